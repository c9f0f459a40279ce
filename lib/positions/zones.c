/* pk_nfp(): the no-fit polygons of a layout or a pair, as `nfp` lines or as overlap numbers. */
#include <string.h>

#include "base/option.h"
#include "geometry/nfp.h"
#include "model/item.h"
#include "positions/mover.h"
#include "text/write.h"

typedef struct {
	pk_item_list moving;
	const pk_placement *fixed;
	size_t fixed_count;
	pk_placement at_origin; /* the fixed copy of a pair */

	pk_mover mover;
	pk_boxes nfp;
	pk_output out;
} survey;

/* A name may hold commas too, so each is tried as the one that divides the pair. */
static pk_status choose_pair(pk_context *context, survey *s, const char *pair)
{
	const pk_record *record = s->mover.record;

	if (pk_option_text(context, "item"))
		return pk_fail(context, PK_NOWHERE, "give an item or a pair, not both");
	for (const char *comma = strchr(pair, ','); comma; comma = strchr(comma + 1, ',')) {
		uint32_t fixed = pk_names_find(&record->item_names, pair, (size_t)(comma - pair));
		uint32_t moving = pk_names_find(&record->item_names, comma + 1, strlen(comma + 1));

		if (fixed == PK_NONE || moving == PK_NONE)
			continue;
		s->at_origin.item = fixed;
		s->fixed = &s->at_origin;
		s->fixed_count = 1;
		return PK_PUSH(s->moving, moving) ? PK_OK : pk_out_of_memory(context);
	}
	return pk_fail(context, pk_line_of(record, record->line),
	               "the pair '%s' does not name two items, as FIXED,MOVING", pair);
}

static pk_status choose(pk_context *context, survey *s)
{
	const pk_record *record = s->mover.record;
	const char *pair = pk_option_text(context, "pair");

	if (pair)
		return choose_pair(context, s, pair);
	if (pk_require_plane(context, record) != PK_OK)
		return PK_ERROR;
	s->fixed = record->placements.at;
	s->fixed_count = record->placements.count;
	return pk_choose_moving(context, record, &s->moving);
}

static bool find_polygon(survey *s, size_t fixed)
{
	s->nfp.count = 0;
	return pk_mover_against(&s->mover, &s->fixed[fixed], &s->nfp);
}

static bool put_overlap_number(survey *s, uint32_t item, pk_len x, pk_len y)
{
	uint64_t overlaps = 0;

	if (!pk_mover_take(&s->mover, item, (pk_turn){0}))
		return false;
	for (size_t fixed = 0; fixed < s->fixed_count; fixed++) {
		bool inside = false;

		if (!find_polygon(s, fixed))
			return false;
		for (size_t i = 0; i < s->nfp.count && !inside; i++)
			inside = pk_nfp_holds(s->nfp.at[i], x, y);
		overlaps += inside;
	}
	pk_put_name(&s->out, s->mover.record->items.at[item].name);
	pk_put_char(&s->out, ' ');
	pk_put_whole(&s->out, overlaps);
	pk_put_char(&s->out, '\n');
	return true;
}

static bool put_polygons(survey *s, uint32_t item, pk_turn turn)
{
	if (!pk_mover_take(&s->mover, item, turn))
		return false;
	for (size_t fixed = 0; fixed < s->fixed_count && !s->out.error; fixed++) {
		if (!find_polygon(s, fixed))
			return false;
		for (size_t i = 0; i < s->nfp.count; i++)
			pk_put_zone(&s->out, s->mover.record,
			            &(pk_zone){s->nfp.at[i], item, s->fixed[fixed].item, turn});
	}
	return true;
}

static bool put_item(survey *s, uint32_t item)
{
	const pk_record *record = s->mover.record;
	pk_turn turns[PK_MOST_TURNS];
	size_t count = pk_item_turns(record, &record->items.at[item], 0, turns);

	for (size_t i = 0; i < count; i++)
		if (!put_polygons(s, item, turns[i]))
			return false;
	return count > 0;
}

static pk_status write_survey(pk_context *context, survey *s)
{
	const pk_record *record = s->mover.record;
	pk_len point[2];
	bool counting = pk_option_pair(context, "at", point);
	bool whole = !counting && !pk_option_on(context, "bare");

	if (whole)
		pk_put_record_head(&s->out, record);
	for (size_t i = 0; i < s->moving.count && !s->out.error; i++) {
		uint32_t item = s->moving.at[i];

		if (counting ? !put_overlap_number(s, item, point[0], point[1])
		             : !put_item(s, item))
			return pk_out_of_memory(context);
	}
	if (whole) {
		for (size_t i = 0; i < record->positions.count; i++)
			pk_put_position(&s->out, record, &record->positions.at[i]);
		pk_put_record_tail(&s->out, record);
	}
	return pk_output_flush(context, &s->out);
}

pk_status pk_nfp(pk_context *context, const pk_record *record, FILE *file)
{
	survey s = {.mover = {.record = record}};
	pk_status status = choose(context, &s);

	pk_output_start(&s.out, file);
	if (status == PK_OK)
		status = write_survey(context, &s);
	pk_mover_free(&s.mover);
	free(s.nfp.at);
	free(s.moving.at);
	return status;
}
