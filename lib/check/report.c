/* What the checker finds, in words. */
#include <string.h>

#include "base/option.h"
#include "check/check.h"
#include "check/replay.h"
#include "check/stages.h"
#include "model/item.h"

enum { MOST_FLAWS_TOLD = 100 };

static void describe_overlap(const pk_record *record, const pk_flaw *flaw, char *text, size_t size)
{
	pk_box where = flaw->where;
	pk_len gap = record->gap;
	bool touches = where.x1 - where.x0 > gap && where.y1 - where.y0 > gap;
	int used = touches ? snprintf(text, size, "overlaps ")
	                   : snprintf(text, size, "is nearer than the gap of %s to ",
	                              pk_show_length(gap).text);

	if (flaw->type == PK_ON_KEEPOUT) {
		used += snprintf(text + used, size - (size_t)used, "the keepout of line %lu",
		                 (unsigned long)record->keepouts.at[flaw->other].line);
	} else {
		const pk_placement *other = &record->placements.at[flaw->other];
		used += snprintf(text + used, size - (size_t)used, "'%s' at %s,%s",
		                 record->items.at[other->item].name, pk_show_length(other->x).text,
		                 pk_show_length(other->y).text);
	}
	if (touches)
		snprintf(text + used, size - (size_t)used, ", from %s,%s to %s,%s",
		         pk_show_length(where.x0).text, pk_show_length(where.y0).text,
		         pk_show_length(where.x1 - gap).text, pk_show_length(where.y1 - gap).text);
}

/* As in "'a' at 0,0, 'b' at 2,0 and 3 more". */
static void list_unparted(const pk_record *record, const pk_unparted *unparted, char *text,
                          size_t size)
{
	const size_t reserve = 4 * (size_t)PK_DECIMAL_SIZE; /* for the numbers and the ending */
	size_t used = 0;
	uint32_t told = 0;

	for (; told < unparted->count && told < PK_MOST_NAMED; told++) {
		const pk_placement *copy = &record->placements.at[unparted->named[told]];
		const char *name = record->items.at[copy->item].name;
		const char *joint = told + 1 == unparted->count ? " and " : ", ";

		if (used + strlen(name) + reserve > size)
			break;
		used += (size_t)snprintf(text + used, size - used, "%s'%s' at %s,%s",
		                         told ? joint : "", name, pk_show_length(copy->x).text,
		                         pk_show_length(copy->y).text);
	}
	if (told < unparted->count)
		snprintf(text + used, size - used, " and %lu more",
		         (unsigned long)(unparted->count - told));
}

static void describe_unparted(const pk_record *record, const pk_flaw *flaw,
                              char text[PK_MESSAGE_SIZE])
{
	const pk_constraints *rules = &record->constraints;
	pk_sheet_name where = pk_name_container(record, record->placements.at[flaw->placement].on);
	int used;

	if (flaw->unparted.stages == PK_NO_STAGES)
		used = snprintf(text, PK_MESSAGE_SIZE,
		                "%s cannot be cut from edge to edge: no cut parts ", where.text);
	else
		used = snprintf(text, PK_MESSAGE_SIZE,
		                "%s needs %lu stages of cuts%s%s: stage %lu, the last, leaves one "
		                "piece with ",
		                where.text, (unsigned long)flaw->unparted.stages,
		                rules->first_cut ? " with first=" : "",
		                pk_first_cut_words[rules->first_cut], (unsigned long)rules->stages);
	list_unparted(record, &flaw->unparted, text + used, PK_MESSAGE_SIZE - (size_t)used);
}

static const char *lone_flaw(const pk_record *record, const pk_placement *placement,
                             pk_flaw_type type)
{
	switch (type) {
	case PK_TOO_MANY:
		return "is a copy more than its count";
	case PK_BAD_TURN:
		return !pk_item_allows(record, &record->items.at[placement->item],
		                       (pk_turn){0, placement->turn.mirrored})
		               ? "may not be mirrored"
		               : "may not be turned so";
	case PK_BAD_SHEET:
		return placement->on.number ? "is on a sheet past the count of its stock"
		                            : "is on no sheet: it needs on=SHEET:K";
	case PK_OUTSIDE:
		return record->margin ? "is outside the container or in its margin"
		                      : "is outside the container";
	case PK_PAST_CAPS:
		return "needs a box that, with the sides allowed, passes the caps";
	case PK_NOT_ALIGNED:
		return "is not at multiples of `align`";
	default:
		return "lies where its cost is infinite";
	}
}

pk_where pk_describe_flaw(const pk_record *record, const pk_flaw *flaw, char text[PK_MESSAGE_SIZE])
{
	const pk_placement *placement = &record->placements.at[flaw->placement];
	size_t used = (size_t)snprintf(
		text, PK_MESSAGE_SIZE, "'%s' at %s,%s ", record->items.at[placement->item].name,
		pk_show_length(placement->x).text, pk_show_length(placement->y).text);

	if (flaw->type == PK_NOT_PARTED)
		describe_unparted(record, flaw, text);
	else if (flaw->other != PK_NONE)
		describe_overlap(record, flaw, text + used, PK_MESSAGE_SIZE - used);
	else
		snprintf(text + used, PK_MESSAGE_SIZE - used, "%s",
		         lone_flaw(record, placement, flaw->type));
	return pk_line_of(record, placement->line);
}

/* No advice helps where the fixed copies themselves are at fault. */
static const char *advice_for(const pk_record *record, const pk_flaw *flaw, const char *advice)
{
	const pk_placement *copies = record->placements.at;

	if (flaw->type == PK_NOT_PARTED)
		return flaw->unparted.fixed ? "and they are fixed there" : advice;
	if (copies[flaw->placement].fixed &&
	    (flaw->type != PK_OVERLAP || copies[flaw->other].fixed))
		return "and it is fixed there";
	return advice;
}

pk_status pk_refuse_flaw(pk_context *context, const pk_record *record, const pk_flaw *flaw,
                         const char *advice)
{
	char text[PK_MESSAGE_SIZE];
	pk_where where = pk_describe_flaw(record, flaw, text);

	return pk_fail(context, where, "%s; %s", text, advice_for(record, flaw, advice));
}

pk_status pk_require_valid(pk_context *context, const pk_record *record, const char *advice)
{
	pk_flaws flaws = {0};
	pk_status status = pk_find_flaws(record, 1, &flaws) ? PK_OK : pk_out_of_memory(context);

	if (status == PK_OK && flaws.count > 0)
		status = pk_refuse_flaw(context, record, flaws.at, advice);
	free(flaws.at);
	return status;
}

const char *pk_why_missing(const pk_record *record, const pk_item *item)
{
	bool if_turned = false;

	for (uint32_t i = 0; i < pk_item_mode_count(item); i++) {
		pk_mode mode = pk_item_mode(item, i);
		if (pk_record_has_room(record, mode.w, mode.h))
			return "";
		if_turned |= pk_record_has_room(record, mode.h, mode.w);
	}
	if (!if_turned)
		return ": it is too large";
	return pk_item_allows(record, item, (pk_turn){1, false}) ? ""
	                                                         : ": it would fit only if turned";
}

pk_status pk_report_missing(pk_context *context, const pk_record *record)
{
	uint32_t *placed = pk_record_placed_counts(record);
	pk_status status = PK_OK;

	if (!placed)
		return pk_out_of_memory(context);
	for (size_t i = 0; i < record->items.count; i++) {
		const pk_item *item = &record->items.at[i];
		if (item->optional || placed[i] >= item->count)
			continue;
		pk_notice(context, pk_line_of(record, item->line),
		          "'%s' (%s x %s): %lu of %lu not placed%s", item->name,
		          pk_show_length(item->w).text, pk_show_length(item->h).text,
		          (unsigned long)(item->count - placed[i]), (unsigned long)item->count,
		          pk_why_missing(record, item));
		status = PK_NO;
	}
	free(placed);
	return status;
}

static bool repeats_a_pair(const pk_flaw *flaws, size_t index)
{
	const pk_flaw *flaw = &flaws[index];

	for (const pk_flaw *early = flaws; early < flaw; early++)
		if (early->type == flaw->type && early->placement == flaw->placement &&
		    early->other == flaw->other)
			return true;
	return false;
}

void pk_report_flaws(pk_context *context, const pk_record *record, const pk_flaws *flaws)
{
	char text[PK_MESSAGE_SIZE];
	size_t told = 0;

	for (size_t i = 0; i < flaws->count; i++) {
		if (repeats_a_pair(flaws->at, i))
			continue;
		if (told++ == MOST_FLAWS_TOLD) {
			pk_notice(context, pk_line_of(record, record->line),
			          "the record has more faults than these %d", MOST_FLAWS_TOLD);
			return;
		}
		pk_where where = pk_describe_flaw(record, &flaws->at[i], text);
		pk_notice(context, where, "%s", text);
	}
}

pk_status pk_check(pk_context *context, const pk_record *record)
{
	pk_flaws flaws = {0};
	bool done = pk_find_flaws(record, PK_MOST_FLAWS_SOUGHT, &flaws);

	if (done)
		pk_report_flaws(context, record, &flaws);
	free(flaws.at);
	if (!done)
		return pk_out_of_memory(context);

	pk_status status =
		pk_option_on(context, "partial") ? PK_OK : pk_report_missing(context, record);
	if (status == PK_ERROR)
		return PK_ERROR;

	pk_status cuts = flaws.count > 0 ? PK_NO : pk_report_cuts(context, record);
	return pk_answer(context, cuts == PK_OK ? status : cuts);
}
