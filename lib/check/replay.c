/*
 * A cut names its piece by the two edges between which it runs. Pieces that share those edges do
 * not overlap across them, so a search tree for each axis finds the piece in O(log n), however
 * deep the cuts are nested.
 */
#include "check/replay.h"

#include <search.h>
#include <stdarg.h>

#include "base/sort.h"
#include "check/measure.h"
#include "model/item.h"

typedef struct {
	const pk_record *record;
	pk_replay *replay;
	void *loose[2]; /* for tsearch(): the pieces of one sheet that are not parted yet */
	bool out_of_memory;
} saw_state;

/* Boxes are equal if they have the same edges along the axis, and overlap across it. */
static int compare_along(pk_box a, pk_box b, pk_axis axis)
{
	pk_axis across = pk_other_axis(axis);
	int order = pk_compare(pk_box_low(a, axis), pk_box_low(b, axis));

	if (order == 0)
		order = pk_compare(pk_box_high(a, axis), pk_box_high(b, axis));
	if (order == 0)
		order = (pk_box_low(a, across) >= pk_box_high(b, across)) -
		        (pk_box_high(a, across) <= pk_box_low(b, across));
	return order;
}

static int compare_along_x(const void *a, const void *b)
{
	return compare_along(((const pk_sawn_piece *)a)->box, ((const pk_sawn_piece *)b)->box,
	                     PK_X);
}

static int compare_along_y(const void *a, const void *b)
{
	return compare_along(((const pk_sawn_piece *)a)->box, ((const pk_sawn_piece *)b)->box,
	                     PK_Y);
}

static pk_sawn_piece *find_piece(saw_state *saw, pk_box box, pk_axis along)
{
	pk_sawn_piece key = {.box = box};
	void *node =
		tfind(&key, &saw->loose[along], along == PK_X ? compare_along_x : compare_along_y);

	return node ? *(pk_sawn_piece **)node : NULL;
}

static void remove_piece(saw_state *saw, const pk_sawn_piece *piece)
{
	tdelete(piece, &saw->loose[PK_X], compare_along_x);
	tdelete(piece, &saw->loose[PK_Y], compare_along_y);
}

/* PK_NONE for an empty box. */
static uint32_t add_piece(saw_state *saw, pk_box box, uint32_t made_by)
{
	pk_sawn_piece *piece = &saw->replay->pieces[saw->replay->piece_count];

	if (box.x0 >= box.x1 || box.y0 >= box.y1)
		return PK_NONE;
	*piece = (pk_sawn_piece){box, made_by, PK_NONE, PK_NONE, PK_NONE, 0};
	saw->out_of_memory |= !tsearch(piece, &saw->loose[PK_X], compare_along_x) ||
	                      !tsearch(piece, &saw->loose[PK_Y], compare_along_y);
	return (uint32_t)saw->replay->piece_count++;
}

static void note_fault(saw_state *saw, uint32_t line, const char *format, ...) PK_PRINTF(3);

static void note_fault(saw_state *saw, uint32_t line, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(saw->replay->fault, sizeof saw->replay->fault, format, arguments);
	va_end(arguments);
	saw->replay->fault_line = line;
}

static void make_cut(saw_state *saw, uint32_t index)
{
	const pk_saw_cut *cut = &saw->record->cuts.at[index];
	pk_axis across = pk_other_axis(cut->along);
	pk_len beyond = cut->position + saw->record->gap;
	pk_box band = pk_cut_band(saw->record, cut);
	pk_sawn_piece *piece = find_piece(saw, band, cut->along);

	if (piece) {
		remove_piece(saw, piece);
		piece->parted_by = index;
	}
	if (!piece || find_piece(saw, band, cut->along)) {
		note_fault(saw, cut->line, "this cut does not cross one whole piece of %s",
		           pk_name_container(saw->record, cut->on).text);
		return;
	}

	pk_box box = piece->box;
	pk_saw_step *step = &saw->replay->steps[index];

	step->piece = (uint32_t)(piece - saw->replay->pieces);
	step->sides[0] = add_piece(
		saw, pk_box_between(box, across, pk_box_low(box, across), cut->position), index);
	step->sides[1] = add_piece(
		saw, pk_box_between(box, across, beyond, pk_box_high(box, across)), index);
}

/* The piece that is just this box, if no copy or offcut has claimed it. */
static pk_sawn_piece *find_unclaimed(saw_state *saw, pk_box box)
{
	pk_sawn_piece *piece = find_piece(saw, box, PK_X);

	if (!piece || piece->box.y0 != box.y0 || piece->box.y1 != box.y1)
		return NULL;
	return piece->placement == PK_NONE && piece->offcut == PK_NONE ? piece : NULL;
}

static void claim_copy(saw_state *saw, uint32_t index)
{
	const pk_record *record = saw->record;
	const pk_placement *copy = &record->placements.at[index];
	pk_sawn_piece *piece = find_unclaimed(saw, pk_placement_box(record, copy));

	if (!piece) {
		note_fault(saw, copy->line,
		           "the cuts of %s do not leave '%s' at %s,%s as a piece of its own size",
		           pk_name_container(record, copy->on).text,
		           record->items.at[copy->item].name, pk_show_length(copy->x).text,
		           pk_show_length(copy->y).text);
		return;
	}
	piece->placement = index;
	piece->copies = 1;
}

static void claim_offcut(saw_state *saw, uint32_t index)
{
	const pk_offcut *offcut = &saw->record->offcuts.at[index];
	pk_sawn_piece *piece = find_unclaimed(saw, offcut->box);

	if (piece)
		piece->offcut = index;
	else
		note_fault(saw, offcut->line, "this offcut is not a piece that is left over of %s",
		           pk_name_container(saw->record, offcut->on).text);
}

static bool goes_on(const saw_state *saw)
{
	return !saw->out_of_memory && !saw->replay->fault[0];
}

/* `lines` number the cuts, then the placements, then the offcuts. */
static void saw_sheet(saw_state *saw, const pk_keyed *lines, size_t count, pk_box sheet)
{
	pk_replay *replay = saw->replay;
	uint32_t cuts = (uint32_t)saw->record->cuts.count;
	uint32_t copies = (uint32_t)saw->record->placements.count;
	size_t first = replay->piece_count;

	add_piece(saw, sheet, PK_NONE);
	for (size_t i = 0; i < count && goes_on(saw); i++) {
		uint32_t line = lines[i].value;

		if (line < cuts)
			make_cut(saw, line);
		else if (line < cuts + copies)
			claim_copy(saw, line - cuts);
		else
			claim_offcut(saw, line - cuts - copies);
	}
	for (size_t i = replay->piece_count; i-- > first;) {
		const pk_sawn_piece *piece = &replay->pieces[i];

		if (piece->parted_by == PK_NONE)
			remove_piece(saw, piece);
		if (piece->made_by != PK_NONE)
			replay->pieces[replay->steps[piece->made_by].piece].copies += piece->copies;
	}
}

/* Empty for a sheet that holds no copy, so that no cut or offcut finds a piece there. */
static pk_box whole_sheet(const pk_record *record, const pk_measures *measures,
                          const pk_keyed *lines, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		size_t copy = lines[i].value - record->cuts.count;

		if (lines[i].value >= record->cuts.count && copy < record->placements.count)
			return pk_container_frame(record, measures, record->placements.at[copy].on);
	}
	return (pk_box){0};
}

static void check_stage(saw_state *saw, uint32_t index)
{
	const pk_constraints *rules = &saw->record->constraints;
	const pk_saw_cut *cut = &saw->record->cuts.at[index];
	pk_axis first = cut->stage % 2 ? cut->along : pk_other_axis(cut->along);

	if (cut->stage > 0 && !pk_may_part_first(rules, pk_other_axis(first)))
		note_fault(saw, cut->line, "with first=%s, no cut of stage %lu runs this way",
		           pk_first_cut_words[rules->first_cut], (unsigned long)cut->stage);
	else if (rules->stages && cut->stage > rules->stages &&
	         saw->replay->pieces[saw->replay->steps[index].piece].copies > 1)
		note_fault(
			saw, cut->line,
			"this cut is past stage %lu, the last, but its piece holds several copies",
			(unsigned long)rules->stages);
}

/* Sorted by sheet, and otherwise in order. NULL if out of memory. */
static pk_keyed *sorted_lines(const pk_record *record, pk_pool *pool, size_t count)
{
	pk_keyed *lines = PK_NEW(pool, pk_keyed, count);
	uint32_t next = 0;

	if (!lines)
		return NULL;
	for (size_t i = 0; i < record->cuts.count; i++, next++)
		lines[next] = (pk_keyed){pk_sheet_key(record->cuts.at[i].on), next};
	for (size_t i = 0; i < record->placements.count; i++, next++)
		lines[next] = (pk_keyed){pk_sheet_key(record->placements.at[i].on), next};
	for (size_t i = 0; i < record->offcuts.count; i++, next++)
		lines[next] = (pk_keyed){pk_sheet_key(record->offcuts.at[i].on), next};
	return pk_sort_keyed(lines, count) ? lines : NULL;
}

bool pk_replay_cuts(const pk_record *record, pk_replay *replay)
{
	size_t cuts = record->cuts.count;
	size_t count = cuts + record->placements.count + record->offcuts.count;
	saw_state saw = {.record = record, .replay = replay};
	pk_measures measures;

	*replay = (pk_replay){0};
	if (!pk_measure(record, &measures))
		return false;
	replay->pieces = PK_NEW(&replay->pool, pk_sawn_piece, 2 * cuts + measures.sheets + 2);
	replay->steps = PK_NEW(&replay->pool, pk_saw_step, cuts);

	const pk_keyed *lines = sorted_lines(record, &replay->pool, count);
	if (!lines || replay->pool.failed)
		return false;
	for (size_t first = 0, end = 0; first < count && goes_on(&saw); first = end) {
		while (end < count && lines[end].key == lines[first].key)
			end++;
		saw_sheet(&saw, lines + first, end - first,
		          whole_sheet(record, &measures, lines + first, end - first));
	}
	for (uint32_t i = 0; i < cuts && goes_on(&saw); i++)
		check_stage(&saw, i);
	return !saw.out_of_memory;
}

/* PK_NO leaves the fault in the replay. */
static pk_status judge_cuts(pk_context *context, const pk_record *record, pk_replay *replay)
{
	if (!pk_has_cuts(record))
		return PK_OK;

	bool done = pk_replay_cuts(record, replay);
	pk_pool_free(&replay->pool);
	if (!done)
		return pk_out_of_memory(context);
	return replay->fault[0] ? PK_NO : PK_OK;
}

pk_status pk_report_cuts(pk_context *context, const pk_record *record)
{
	pk_replay replay = {0};
	pk_status status = judge_cuts(context, record, &replay);

	if (status == PK_NO)
		pk_notice(context, pk_line_of(record, replay.fault_line), "%s", replay.fault);
	return status;
}

pk_status pk_require_true_cuts(pk_context *context, const pk_record *record, const char *advice)
{
	pk_replay replay = {0};
	pk_status status = judge_cuts(context, record, &replay);

	if (status != PK_NO)
		return status;
	return pk_fail(context, pk_line_of(record, replay.fault_line), "%s; %s", replay.fault,
	               advice);
}

pk_status pk_drop_stale_cuts(pk_context *context, pk_record *record)
{
	pk_replay replay = {0};
	pk_status status = judge_cuts(context, record, &replay);

	if (status == PK_NO)
		pk_record_drop_cuts(record);
	return status == PK_ERROR ? PK_ERROR : PK_OK;
}
