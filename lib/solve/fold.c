#include <string.h>

#include "model/item.h"
#include "solve/fold-steps.h"

/* In millionths. A side of 0 has no limit but that on coordinates. */
static pk_len folded_side(const pk_record *record, pk_len side)
{
	pk_len inner = (side ? side : PK_MOST_COORDINATE) - 2 * record->margin;

	return inner > 0 ? inner + record->gap : 0;
}

static pk_folded_stock *fold_container(pk_fold *fold, const pk_record *record)
{
	pk_problem *problem = &fold->problem;
	pk_folded_stock *stocks = PK_NEW(&fold->pool, pk_folded_stock, record->stocks.count);

	if (!record->goal->has_stock) {
		pk_point limits = pk_record_limits(record);
		problem->width = folded_side(record, limits.x);
		problem->height = folded_side(record, limits.y);
	}
	for (size_t i = 0; stocks && i < record->stocks.count; i++) {
		const pk_stock *stock = &record->stocks.at[i];
		stocks[i] = (pk_folded_stock){folded_side(record, stock->w),
		                              folded_side(record, stock->h), stock->count,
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

pk_status pk_fold_record(pk_context *context, const pk_record *record, pk_fold_purpose purpose,
                         pk_fold *fold)
{
	*fold = (pk_fold){
		.purpose = purpose,
		.problem = {.goal = record->goal,
	                    .constraints = record->constraints,
	                    .rectangles = true,
	                    .gap = record->gap,
	                    .margin = record->margin,
	                    .side_rule = pk_record_side_rule(record),
	                    .combination = record->combination,
	                    .mode_combination = record->mode_combination},
	};
	pk_folded_stock *stocks = fold_container(fold, record);

	if (!stocks || !pk_fold_items(fold, record) || !pk_fold_space(fold, record) ||
	    (purpose == PK_FOLD_TO_SEARCH && !pk_merge_kinds(fold, record)) || !count_upright(fold))
		return pk_out_of_memory(context);
	for (size_t i = 0; i < record->stocks.count; i++) {
		stocks[i].w /= fold->problem.scale;
		stocks[i].h /= fold->problem.scale;
	}
	return PK_OK;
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
	bool alike = pk_item_parts(item, a.mode, a.turn, record->gap, &these) &&
	             pk_item_parts(item, b.mode, b.turn, record->gap, &those) &&
	             these.count == those.count &&
	             memcmp(these.at, those.at, these.count * sizeof *these.at) == 0;

	free(these.at);
	free(those.at);
	return alike;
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

bool pk_fold_layout(const pk_fold *fold, const pk_record *record, pk_layout *layout)
{
	const pk_problem *problem = &fold->problem;

	layout->count = 0;
	for (size_t i = 0; i < record->placements.count; i++) {
		const pk_placement *at = &record->placements.at[i];
		if (pk_stays(fold, at))
			continue;
		pk_spot spot = {(at->x - problem->margin) / problem->scale,
		                (at->y - problem->margin) / problem->scale,
		                pk_fold_orientation(fold, record, at->item, at->mode, at->turn),
		                at->on};
		if (spot.orientation == PK_NONE || !PK_PUSH(*layout, spot))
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
	*at = (pk_placement){.x = spot->x * problem->scale + problem->margin,
	                     .y = spot->y * problem->scale + problem->margin,
	                     .item = folded->item,
	                     .on = spot->on,
	                     .mode = mode_turn.mode,
	                     .turn = mode_turn.turn};
	if (++next->copies_done == folded->count)
		*next = (next_item){next->items_done + 1, 0};
	return true;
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
