/* Items become kinds: every allowed orientation, grown by the gap, that fits the container. */
#include <string.h>

#include "model/item.h"
#include "solve/fold-steps.h"

typedef struct {
	pk_fold *fold;
	const pk_record *record;
	pk_orientation_cost *costs; /* or NULL */
	pk_boxes parts;
} item_folding;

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

int pk_compare_orientations(const pk_problem *problem, uint32_t a, uint32_t b)
{
	const pk_orientation *one = &problem->orientations[a], *other = &problem->orientations[b];
	int order =
		one->w != other->w ? pk_compare(other->w, one->w) : pk_compare(other->h, one->h);

	order = order ? order : pk_compare(one->part_count, other->part_count);
	for (uint32_t i = 0; order == 0 && one->parts && i < one->part_count; i++)
		order = compare_boxes(one->parts[i], other->parts[i]);
	if (order || !problem->costs)
		return order;
	order = pk_compare(problem->costs[a].mode, problem->costs[b].mode);
	order = order ? order : compare_curves(problem->costs[a].x, problem->costs[b].x);
	return order ? order : compare_curves(problem->costs[a].y, problem->costs[b].y);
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

static void swap_orientations(item_folding *folding, uint32_t a, uint32_t b)
{
	pk_orientation *orientations = folding->fold->problem.orientations,
		       orientation = orientations[a];
	pk_mode_turn *mode_turns = folding->fold->mode_turns.at, mode_turn = mode_turns[a];

	orientations[a] = orientations[b];
	orientations[b] = orientation;
	mode_turns[a] = mode_turns[b];
	mode_turns[b] = mode_turn;
	if (folding->costs) {
		pk_orientation_cost cost = folding->costs[a];
		folding->costs[a] = folding->costs[b];
		folding->costs[b] = cost;
	}
}

/* Keeps the orientation that has just been written past the last, unless the kind has its like. */
static bool keep_orientation(item_folding *folding, pk_kind *kind)
{
	pk_problem *problem = &folding->fold->problem;
	uint32_t index = problem->orientation_count;
	pk_orientation *orientation = &problem->orientations[index];

	for (uint32_t earlier = kind->first_orientation; earlier < index; earlier++)
		if (pk_compare_orientations(problem, earlier, index) == 0)
			return true;
	if (orientation->parts)
		orientation->parts =
			pk_pool_copy(&folding->fold->pool, orientation->parts,
		                     orientation->part_count, sizeof *orientation->parts);
	if (folding->fold->pool.failed)
		return false;
	problem->orientation_count++;
	kind->orientation_count++;
	folding->fold->mode_turns.count++;
	for (; folding->fold->purpose == PK_FOLD_TO_SEARCH && index > kind->first_orientation &&
	       pk_compare_orientations(problem, index - 1, index) > 0;
	     index--)
		swap_orientations(folding, index - 1, index);
	return true;
}

static bool add_orientation(item_folding *folding, const pk_item *item, pk_mode_turn mode_turn,
                            pk_kind *kind)
{
	pk_problem *problem = &folding->fold->problem;
	pk_mode mode = pk_item_mode(item, mode_turn.mode);
	uint32_t index = problem->orientation_count;
	bool sideways = mode_turn.turn.quarters & 1;

	if (!pk_item_parts(item, mode_turn.mode, mode_turn.turn, problem->gap, &folding->parts))
		return false;
	problem->orientations[index] = (pk_orientation){
		.w = (sideways ? mode.h : mode.w) + problem->gap,
		.h = (sideways ? mode.w : mode.h) + problem->gap,
		.parts = folding->parts.count > 1 ? folding->parts.at : NULL,
		.part_count = (uint32_t)folding->parts.count,
		.kind = problem->kind_count,
	};
	folding->fold->mode_turns.at[index] = mode_turn;
	if (folding->costs)
		folding->costs[index] = (pk_orientation_cost){
			pk_record_curve(folding->record, mode.xcost),
			pk_record_curve(folding->record, mode.ycost), mode.cost};
	return !fits(problem, &problem->orientations[index]) || keep_orientation(folding, kind);
}

static bool add_item(item_folding *folding, uint32_t index, uint32_t count)
{
	pk_problem *problem = &folding->fold->problem;
	const pk_item *item = &folding->record->items.at[index];
	pk_kind kind = {.true_area = pk_item_area(item, 0),
	                .true_w = item->w,
	                .true_h = item->h,
	                .count = count,
	                .first_orientation = problem->orientation_count,
	                .group = item->group};
	pk_turn turns[PK_MOST_TURNS];

	for (uint32_t mode = 0; mode < pk_item_mode_count(item); mode++) {
		size_t turn_count = pk_item_turns(folding->record, item, mode, turns);
		for (size_t i = 0; i < turn_count; i++)
			if (!add_orientation(folding, item, (pk_mode_turn){mode, turns[i]}, &kind))
				return false;
		if (turn_count == 0)
			return false;
	}
	if (kind.orientation_count == 0) {
		problem->misfits += count;
		return true;
	}
	folding->fold->item_of[index] = folding->fold->first_item[problem->kind_count] =
		problem->kind_count;
	folding->fold->items[problem->kind_count] =
		(pk_folded_item){index, problem->kind_count, count, kind.first_orientation};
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
	return done;
}
