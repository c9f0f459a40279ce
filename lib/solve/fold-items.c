/* Items become kinds: every allowed orientation, grown by the gap, that fits the container. */
#include <string.h>

#include "base/sort.h"
#include "model/item.h"
#include "solve/fold-steps.h"

/* A mode and turn of the item in hand that fits the container. */
typedef struct {
	pk_orientation orientation;
	pk_orientation_cost cost;
	pk_mode_turn mode_turn;
	uint32_t first_like; /* the first candidate of the same form and costs, which is kept */
	uint32_t place;      /* of a kept one, among the orientations of its kind */
} orientation_candidate;

typedef struct {
	pk_fold *fold;
	const pk_record *record;
	pk_orientation_cost *costs; /* or NULL */
	pk_boxes parts;
	PK_ARRAY(orientation_candidate) candidates;
	PK_ARRAY(uint32_t) order; /* of the candidates */
} item_folding;

/*
 * Guillotine cuts make a block its bounding box. A keepout may still lie in that box, beside the
 * block, so where there are any the bounds need its true parts.
 */
bool pk_folded_parts(const pk_record *record, const pk_item *item, pk_mode_turn mode_turn,
                     pk_boxes *parts)
{
	if (!pk_item_parts(item, mode_turn.mode, mode_turn.turn, record->gap, parts))
		return false;
	if (pk_is_guillotine(&record->constraints) && record->keepouts.count == 0)
		for (; parts->count > 1; parts->count--)
			parts->at[0] = pk_box_around(parts->at[0], parts->at[parts->count - 1]);
	return true;
}

static int compare_curves(const pk_curve *a, const pk_curve *b)
{
	return a && b ? strcmp(a->name, b->name) : pk_compare(a != NULL, b != NULL);
}

static int compare_boxes(pk_box a, pk_box b)
{
	pk_len differences[] = {a.y0 - b.y0, a.x0 - b.x0, b.x1 - a.x1, b.y1 - a.y1};

	for (size_t i = 0; i < PK_COUNT(differences); i++)
		if (differences[i] != 0)
			return pk_compare(differences[i], 0);
	return 0;
}

static int compare_forms(const pk_orientation *one, const pk_orientation *other)
{
	int order =
		one->w != other->w ? pk_compare(other->w, one->w) : pk_compare(other->h, one->h);

	order = order ? order : pk_compare(one->part_count, other->part_count);
	for (uint32_t i = 0; order == 0 && one->parts && i < one->part_count; i++)
		order = compare_boxes(one->parts[i], other->parts[i]);
	return order;
}

static int compare_costs(const pk_orientation_cost *one, const pk_orientation_cost *other)
{
	int order = pk_compare(one->mode, other->mode);

	order = order ? order : compare_curves(one->x, other->x);
	return order ? order : compare_curves(one->y, other->y);
}

int pk_compare_orientations(const pk_problem *problem, uint32_t a, uint32_t b)
{
	int order = compare_forms(&problem->orientations[a], &problem->orientations[b]);

	return order || !problem->costs ? order
	                                : compare_costs(&problem->costs[a], &problem->costs[b]);
}

static int compare_candidates(const void *context, uint32_t a, uint32_t b)
{
	const orientation_candidate *candidates = context;
	int order = compare_forms(&candidates[a].orientation, &candidates[b].orientation);

	return order ? order : compare_costs(&candidates[a].cost, &candidates[b].cost);
}

static bool fits(const pk_problem *problem, const pk_orientation *orientation)
{
	for (uint32_t i = 0; i < problem->stock_count; i++)
		if (orientation->w <= problem->stocks[i].w &&
		    orientation->h <= problem->stocks[i].h)
			return true;
	return problem->stock_count == 0 && orientation->w <= problem->width &&
	       orientation->h <= problem->height;
}

static bool add_candidate(item_folding *folding, const pk_item *item, pk_mode_turn mode_turn)
{
	const pk_problem *problem = &folding->fold->problem;
	pk_mode mode = pk_item_mode(item, mode_turn.mode);
	bool sideways = mode_turn.turn.quarters & 1;
	orientation_candidate candidate = {
		.orientation = {.w = (sideways ? mode.h : mode.w) + problem->gap,
	                        .h = (sideways ? mode.w : mode.h) + problem->gap,
	                        .kind = problem->kind_count},
		.mode_turn = mode_turn};

	if (folding->fold->rounding.step) {
		if (!pk_record_has_room(folding->record, sideways ? mode.h : mode.w,
		                        sideways ? mode.w : mode.h))
			return true;
		pk_round_orientation(folding->fold, &candidate.orientation);
	}
	if (!fits(problem, &candidate.orientation))
		return true;
	if (!pk_folded_parts(folding->record, item, mode_turn, &folding->parts))
		return false;
	candidate.orientation.part_count = (uint32_t)folding->parts.count;
	if (folding->parts.count > 1)
		candidate.orientation.parts = pk_pool_copy(&folding->fold->pool, folding->parts.at,
		                                           folding->parts.count, sizeof(pk_box));
	if (folding->costs)
		candidate.cost = (pk_orientation_cost){pk_record_curve(folding->record, mode.xcost),
		                                       pk_record_curve(folding->record, mode.ycost),
		                                       mode.cost};
	return !folding->fold->pool.failed &&
	       PK_PUSH(folding->order, (uint32_t)folding->candidates.count) &&
	       PK_PUSH(folding->candidates, candidate);
}

/* Makes an orientation of the first of each set of like candidates: sorted, if for a search. */
static bool keep_distinct(item_folding *folding, pk_kind *kind)
{
	pk_fold *fold = folding->fold;
	orientation_candidate *candidates = folding->candidates.at;
	uint32_t *order = folding->order.at, count = (uint32_t)folding->candidates.count;

	if (!pk_sort_indices(order, count, compare_candidates, candidates))
		return false;
	for (uint32_t i = 0; i < count; i++)
		candidates[order[i]].first_like =
			i > 0 && compare_candidates(candidates, order[i - 1], order[i]) == 0
				? candidates[order[i - 1]].first_like
				: order[i];
	for (uint32_t i = 0; i < count; i++) {
		uint32_t next = fold->purpose == PK_FOLD_TO_SEARCH ? order[i] : i;
		orientation_candidate *candidate = &candidates[next];
		if (candidate->first_like != next)
			continue;
		candidate->place = kind->orientation_count++;
		if (folding->costs)
			folding->costs[fold->problem.orientation_count] = candidate->cost;
		fold->problem.orientations[fold->problem.orientation_count++] =
			candidate->orientation;
		fold->mode_turns.at[fold->mode_turns.count++] = candidate->mode_turn;
	}
	return true;
}

/* Appends the item's entries to `mode_places`. */
static bool list_mode_places(item_folding *folding, const pk_item *item)
{
	pk_fold *fold = folding->fold;
	const orientation_candidate *candidates = folding->candidates.at;
	size_t first = fold->mode_places.count;

	for (uint32_t i = 0; i < 2 * pk_item_mode_count(item); i++)
		if (!PK_PUSH(fold->mode_places, PK_NONE))
			return false;
	for (size_t i = 0; i < folding->candidates.count; i++)
		fold->mode_places.at[first + pk_mode_entry(item, candidates[i].mode_turn)] =
			candidates[candidates[i].first_like].place;
	return true;
}

/* Whether a kind of rectangles has more than one shape and its quarter turn. */
static bool has_modes(const pk_problem *problem, const pk_kind *kind)
{
	const pk_orientation *first = &problem->orientations[kind->first_orientation];

	return kind->orientation_count > 2 ||
	       (kind->orientation_count == 2 &&
	        (first[0].w != first[1].h || first[0].h != first[1].w));
}

static bool add_item(item_folding *folding, uint32_t index, uint32_t count)
{
	pk_problem *problem = &folding->fold->problem;
	const pk_item *item = &folding->record->items.at[index];
	pk_kind kind = {.true_area = pk_item_area(item, 0),
	                .profit = item->profit,
	                .true_w = item->w,
	                .true_h = item->h,
	                .count = count,
	                .first_orientation = problem->orientation_count,
	                .group = item->group,
	                .optional = item->optional};
	uint32_t first_mode_place = (uint32_t)folding->fold->mode_places.count;
	pk_turn turns[PK_MOST_TURNS];

	folding->candidates.count = folding->order.count = 0;
	for (uint32_t mode = 0; mode < pk_item_mode_count(item); mode++) {
		size_t turn_count = pk_item_turns(folding->record, item, mode, turns);
		for (size_t i = 0; i < turn_count; i++)
			if (!add_candidate(folding, item, (pk_mode_turn){mode, turns[i]}))
				return false;
		if (turn_count == 0)
			return false;
		if (mode > 0 && !folding->costs)
			kind.true_area = pk_wide_min(kind.true_area, pk_item_area(item, mode));
	}
	problem->profit_offered += (pk_wide)item->profit * PK_UNIT * count;
	if (folding->candidates.count == 0) {
		problem->misfits += item->optional ? 0 : count;
		return true;
	}
	if (!keep_distinct(folding, &kind) ||
	    (pk_item_mode_count(item) > 1 && !list_mode_places(folding, item)))
		return false;
	if (!folding->costs && pk_item_is_rectangle(item) && has_modes(problem, &kind))
		problem->constraints.features |= PK_MODES;
	folding->fold->item_of[index] = folding->fold->first_item[problem->kind_count] =
		problem->kind_count;
	folding->fold->items[problem->kind_count] = (pk_folded_item){
		index, problem->kind_count, count, kind.first_orientation, first_mode_place};
	problem->kinds[problem->kind_count++] = kind;
	problem->copies += count;
	return true;
}

static size_t most_orientations(const pk_record *record, const pk_item *item)
{
	if (!pk_item_is_rectangle(item))
		return PK_MOST_TURNS;
	return (size_t)pk_item_mode_count(item)
	       << pk_item_allows(record, item, (pk_turn){1, false});
}

static bool add_items(item_folding *folding, uint32_t *left)
{
	const pk_record *record = folding->record;
	pk_fold *fold = folding->fold;
	size_t items = 0, orientations = 1;

	for (size_t i = 0; i < record->items.count; i++)
		left[i] = record->items.at[i].count;
	for (size_t i = 0; i < record->placements.count; i++)
		left[record->placements.at[i].item] -= pk_stays(fold, &record->placements.at[i]);
	for (size_t i = 0; i < record->items.count; i++) {
		items += left[i] > 0;
		orientations += left[i] > 0 ? most_orientations(record, &record->items.at[i]) : 0;
	}
	fold->problem.kinds = PK_NEW(&fold->pool, pk_kind, items);
	fold->problem.orientations = PK_NEW(&fold->pool, pk_orientation, orientations);
	if (record->goal->has_costs)
		fold->problem.costs = folding->costs =
			PK_NEW(&fold->pool, pk_orientation_cost, orientations);
	fold->items = PK_NEW(&fold->pool, pk_folded_item, items);
	fold->first_item = PK_NEW(&fold->pool, uint32_t, items + 1);
	fold->item_of = PK_NEW(&fold->pool, uint32_t, record->items.count);
	if (fold->pool.failed || !PK_RESERVE(fold->mode_turns, orientations))
		return false;

	for (uint32_t i = 0; i < record->items.count; i++) {
		fold->item_of[i] = PK_NONE;
		if (left[i] > 0 && !add_item(folding, i, left[i]))
			return false;
	}
	fold->first_item[fold->problem.kind_count] = fold->problem.kind_count;
	return true;
}

bool pk_fold_items(pk_fold *fold, const pk_record *record)
{
	item_folding folding = {.fold = fold, .record = record};
	uint32_t *left = calloc(record->items.count + 1, sizeof *left);
	bool done = left && add_items(&folding, left);

	free(left);
	free(folding.parts.at);
	free(folding.candidates.at);
	free(folding.order.at);
	return done;
}
