#include <string.h>

#include "model/item.h"
#include "solve/fold-steps.h"

/* In millionths. A side of 0 has no limit but that on coordinates. */
static pk_len folded_side(const pk_record *record, pk_len side)
{
	pk_len inner =
		(side ? side : PK_MOST_COORDINATE) - pk_record_origin(record) - record->margin;

	return inner > 0 ? inner + record->gap : 0;
}

static pk_point folded_sides(const pk_fold *fold, const pk_record *record, pk_point sides)
{
	return pk_round_container(&fold->rounding, (pk_point){folded_side(record, sides.x),
	                                                      folded_side(record, sides.y)});
}

static pk_folded_stock *fold_container(pk_fold *fold, const pk_record *record)
{
	pk_problem *problem = &fold->problem;
	pk_folded_stock *stocks = PK_NEW(&fold->pool, pk_folded_stock, record->stocks.count);

	if (!record->goal->has_stock) {
		pk_point sides = folded_sides(fold, record, pk_record_limits(record));
		problem->width = sides.x;
		problem->height = sides.y;
	}
	for (size_t i = 0; stocks && i < record->stocks.count; i++) {
		const pk_stock *stock = &record->stocks.at[i];
		pk_point sides = folded_sides(fold, record, (pk_point){stock->w, stock->h});
		stocks[i] = (pk_folded_stock){sides.x, sides.y, stock->count, stock->pow2,
		                              pk_stock_cost(stock)};
		problem->width = pk_max(problem->width, stocks[i].w);
		problem->height = pk_max(problem->height, stocks[i].h);
	}
	problem->stocks = stocks;
	problem->stock_count = (uint32_t)record->stocks.count;
	return stocks;
}

static bool count_upright(pk_fold *fold)
{
	pk_problem *problem = &fold->problem;
	uint32_t *upright = PK_NEW(&fold->pool, uint32_t, problem->orientation_count);

	for (uint32_t i = 0; upright && i < fold->first_item[problem->kind_count]; i++) {
		const pk_folded_item *folded = &fold->items[i];
		const pk_kind *kind = &problem->kinds[folded->kind];
		for (uint32_t orientation = 0; orientation < kind->orientation_count;
		     orientation++) {
			pk_mode_turn mode_turn =
				fold->mode_turns.at[folded->first_mode_turn + orientation];
			if (mode_turn.mode == 0 && mode_turn.turn.quarters == 0 &&
			    !mode_turn.turn.mirrored)
				upright[kind->first_orientation + orientation] += folded->count;
		}
	}
	problem->upright = upright;
	return upright != NULL;
}

pk_status pk_fold_rounded(pk_context *context, const pk_record *record, pk_fold_purpose purpose,
                          pk_fold_direction direction, pk_fold *fold)
{
	pk_len origin = pk_record_origin(record);

	*fold = (pk_fold){
		.purpose = purpose,
		.origin = origin,
		.problem = {.goal = record->goal,
	                    .constraints = record->constraints,
	                    .rectangles = true,
	                    .gap = record->gap,
	                    .margin = record->margin,
	                    .padding = {record->margin - origin, record->margin - origin},
	                    .side_rule = pk_record_side_rule(record),
	                    .combination = record->combination,
	                    .mode_combination = record->mode_combination},
	};
	if (pk_record_has_profits(record))
		fold->problem.constraints.features |= PK_PROFITS;
	if (direction != PK_UNROUNDED)
		pk_start_rounding(fold, record, direction);

	pk_folded_stock *stocks = fold_container(fold, record);
	if (!stocks || !pk_fold_items(fold, record) || !pk_choose_scale(fold, record) ||
	    !pk_fold_obstacles(fold, record))
		return pk_out_of_memory(context);
	pk_divide_by_scale(&fold->problem);
	if (pk_has_profits(&fold->problem))
		pk_fold_profits(fold);
	if ((purpose == PK_FOLD_TO_SEARCH && !pk_merge_kinds(fold, record)) || !count_upright(fold))
		return pk_out_of_memory(context);
	pk_count_copies(&fold->problem);
	if (fold->problem.copies > PK_MOST_COPIES)
		return pk_fail(context, pk_line_of(record, record->line),
		               "the copies that could fit the box are past the limit of %d",
		               PK_MOST_COPIES);
	for (size_t i = 0; i < record->stocks.count; i++) {
		stocks[i].w /= fold->problem.scale;
		stocks[i].h /= fold->problem.scale;
	}
	return PK_OK;
}

pk_status pk_fold_record(pk_context *context, const pk_record *record, pk_fold_purpose purpose,
                         pk_fold *fold)
{
	if (record->constraints.align) {
		pk_status status = pk_fold_rounded(context, record, purpose, PK_INWARD, fold);
		if (status != PK_OK || !fold->rounding.lossy)
			return status;
		pk_fold_free(fold);
	}
	return pk_fold_rounded(context, record, purpose, PK_UNROUNDED, fold);
}

void pk_fold_free(pk_fold *fold)
{
	pk_pool_free(&fold->pool);
	free(fold->mode_turns.at);
	free(fold->mode_places.at);
	*fold = (pk_fold){0};
}

static bool look_alike(const pk_record *record, const pk_item *item, pk_mode_turn a, pk_mode_turn b)
{
	pk_boxes these = {0}, those = {0};
	bool alike = pk_folded_parts(record, item, a, &these) &&
	             pk_folded_parts(record, item, b, &those) && these.count == those.count &&
	             memcmp(these.at, those.at, these.count * sizeof *these.at) == 0;

	free(these.at);
	free(those.at);
	return alike;
}

/* The orientation to which a rectangle in this turn is rounded, or PK_NONE. */
static uint32_t rounded_alike(const pk_fold *fold, const pk_item *item, const pk_kind *kind,
                              pk_turn turn)
{
	const pk_problem *problem = &fold->problem;
	pk_orientation own = {.w = (turn.quarters & 1 ? item->h : item->w) + problem->gap,
	                      .h = (turn.quarters & 1 ? item->w : item->h) + problem->gap};

	for (uint32_t i = kind->first_orientation;
	     i < kind->first_orientation + kind->orientation_count; i++)
		if (problem->orientations[i].w * problem->scale ==
		            pk_round_up(own.w, fold->rounding.step) &&
		    problem->orientations[i].h * problem->scale ==
		            pk_round_up(own.h, fold->rounding.step))
			return i;
	return PK_NONE;
}

uint32_t pk_fold_orientation(const pk_fold *fold, const pk_record *record, uint32_t item,
                             uint32_t mode, pk_turn turn)
{
	if (fold->item_of[item] == PK_NONE)
		return PK_NONE;
	const pk_folded_item *folded = &fold->items[fold->item_of[item]];
	const pk_kind *kind = &fold->problem.kinds[folded->kind];
	const pk_mode_turn *mode_turns = &fold->mode_turns.at[folded->first_mode_turn];

	if (pk_item_mode_count(&record->items.at[item]) > 1) {
		uint32_t entry = pk_mode_entry(&record->items.at[item], (pk_mode_turn){mode, turn});
		uint32_t place = fold->mode_places.at[folded->first_mode_place + entry];
		return place == PK_NONE ? PK_NONE : kind->first_orientation + place;
	}
	for (uint32_t i = 0; i < kind->orientation_count; i++)
		if (mode_turns[i].mode == mode && mode_turns[i].turn.quarters == turn.quarters &&
		    mode_turns[i].turn.mirrored == turn.mirrored)
			return kind->first_orientation + i;
	if (fold->rounding.step)
		return rounded_alike(fold, &record->items.at[item], kind, turn);
	for (uint32_t i = 0; i < kind->orientation_count; i++)
		if (look_alike(record, &record->items.at[item], mode_turns[i],
		               (pk_mode_turn){mode, turn}))
			return kind->first_orientation + i;
	return PK_NONE;
}

static int compare_spots(const void *a, const void *b)
{
	const pk_spot *one = a, *other = b;
	const int orders[] = {pk_sheet_compare(one->on, other->on), pk_compare(one->y, other->y),
	                      pk_compare(one->x, other->x),
	                      pk_compare(one->orientation, other->orientation)};

	for (size_t i = 0; i < PK_COUNT(orders); i++)
		if (orders[i])
			return orders[i];
	return 0;
}

static bool add_spot(const pk_fold *fold, const pk_record *record, const pk_placement *at,
                     pk_layout *layout)
{
	pk_spot spot = {(at->x - fold->origin) / fold->problem.scale,
	                (at->y - fold->origin) / fold->problem.scale,
	                pk_fold_orientation(fold, record, at->item, at->mode, at->turn), at->on};

	return spot.orientation != PK_NONE && PK_PUSH(*layout, spot);
}

bool pk_fold_layout(const pk_fold *fold, const pk_record *record, pk_layout *layout)
{
	layout->count = 0;
	for (size_t i = 0; i < record->placements.count; i++) {
		const pk_placement *at = &record->placements.at[i];
		if (!pk_stays(fold, at) && !add_spot(fold, record, at, layout))
			return false;
	}
	if (layout->count > 1)
		qsort(layout->at, layout->count, sizeof *layout->at, compare_spots);
	return true;
}

/* Which of a kind's items the next copy belongs to. */
typedef struct {
	uint32_t items_done, copies_done;
} next_item;

static bool unfold_spot(const pk_fold *fold, const pk_spot *spot, next_item *next_items,
                        pk_placement *at)
{
	const pk_problem *problem = &fold->problem;
	uint32_t kind = problem->orientations[spot->orientation].kind;
	next_item *next = &next_items[kind];
	uint32_t index = fold->first_item[kind] + next->items_done;

	if (index == fold->first_item[kind + 1])
		return false;
	const pk_folded_item *folded = &fold->items[index];
	pk_mode_turn mode_turn = fold->mode_turns.at[folded->first_mode_turn + spot->orientation -
	                                             problem->kinds[kind].first_orientation];
	*at = (pk_placement){.x = spot->x * problem->scale + fold->origin,
	                     .y = spot->y * problem->scale + fold->origin,
	                     .item = folded->item,
	                     .on = spot->on,
	                     .mode = mode_turn.mode,
	                     .turn = mode_turn.turn};
	if (++next->copies_done == folded->count)
		*next = (next_item){next->items_done + 1, 0};
	return true;
}

bool pk_refold_layout(const pk_fold *from, const pk_layout *layout, const pk_record *record,
                      const pk_fold *to, pk_layout *restated)
{
	next_item *next_items = calloc((size_t)from->problem.kind_count + 1, sizeof *next_items);
	bool done = next_items != NULL;
	pk_placement at;

	restated->count = 0;
	for (size_t i = 0; done && i < layout->count; i++)
		done = unfold_spot(from, &layout->at[i], next_items, &at) &&
		       add_spot(to, record, &at, restated);
	free(next_items);
	return done;
}

pk_status pk_unfold_layout(pk_context *context, const pk_fold *fold, const pk_layout *layout,
                           pk_record *record)
{
	next_item *next_items = calloc((size_t)fold->problem.kind_count + 1, sizeof *next_items);
	size_t done = 0;

	if (fold->purpose == PK_FOLD_TO_SEARCH)
		pk_record_drop_unfixed(record);
	if (!next_items ||
	    !PK_RESERVE(record->placements, record->placements.count + layout->count)) {
		free(next_items);
		return pk_out_of_memory(context);
	}
	while (done < layout->count &&
	       unfold_spot(fold, &layout->at[done], next_items,
	                   &record->placements.at[record->placements.count])) {
		record->placements.count++;
		done++;
	}
	free(next_items);
	if (done < layout->count)
		return pk_fail(context, pk_line_of(record, record->line),
		               "a layout has more copies than the job; this is a fault in pk");
	return PK_OK;
}
