/*
 * Partition-based best-fit (Hu, Hashimoto, Imahori and Yagiura 2012): of the copies left in a
 * group, place the one whose bottom-left position is lowest, then leftmost, then first by rank.
 *
 * Two engines bid for each placement. A cursor passes over the whole layout once, so it suits few
 * shapes in many copies, and it serves all blocks. Where there are many rectangles, they instead
 * share one index of the holes, at a cost that does not depend on how many differ. A job of t
 * blocks and any number of rectangles, n copies in all, thus takes about t n log n.
 */
#include "construct/filler.h"

enum {
	FEW_RECTANGLES = 24, /* so many cursors cost about as much as keeping the holes */
	SMALL_GROUP = 8,     /* its shapes are quicker to look up one by one than to index */
	TAKE_TICKS = 10,
	OCCUPY_TICKS = 150,
	HOLE_TICKS = 20,
	LOOKUP_TICKS = 40
};

#define NO_BID ((pk_queued){INT64_MAX, INT64_MAX, PK_NONE})

static bool is_waiting(const pk_filler *filler, const pk_orientation *orientation)
{
	return !orientation->parts && filler->left[orientation->kind] > 0;
}

/* In `waiting`, small is low and left, and an early rank is high: see pk_box_tree_highest(). */
static bool index_ranks(pk_filler *filler, uint32_t start, uint32_t end)
{
	for (uint32_t rank = start > filler->indexed ? start : filler->indexed; rank < end;
	     rank++) {
		const pk_orientation *orientation = pk_ranked(filler->ranking, rank);
		pk_box key = {orientation->w, orientation->h, 0, -(pk_len)rank};
		if (is_waiting(filler, orientation) &&
		    (!pk_box_tree_add(&filler->waiting, key, rank) ||
		     !pk_holes_expect(&filler->holes, (pk_wide)orientation->w * orientation->h)))
			return false;
		pk_spend(filler->meter, TAKE_TICKS);
		filler->indexed = rank + 1;
	}
	return true;
}

/* Whatever is left of earlier groups fits no hole, so only the end of this one matters. */
static pk_box group_within(const pk_filler *filler, pk_len w, pk_len h)
{
	return (pk_box){-1, -(pk_len)filler->group_end, w + 1, h + 1};
}

static bool group_fits(void *user, pk_len w, pk_len h)
{
	const pk_filler *filler = user;

	pk_spend(filler->meter, TAKE_TICKS);
	return pk_box_tree_any(&filler->waiting, group_within(filler, w, h));
}

static bool fits_a_hole(void *user, pk_len w, pk_len h)
{
	const pk_filler *filler = user;

	pk_spend(filler->meter, TAKE_TICKS);
	return pk_holes_admit(&filler->holes, w, h);
}

static void bid(pk_queued *best, pk_point at, uint32_t rank)
{
	pk_queued offer = {at.y, at.x, rank};

	if (rank != PK_NONE && pk_queued_before(offer, *best))
		*best = offer;
}

static bool rectangles_bid(pk_filler *filler, pk_queued *best)
{
	pk_point at;

	if (filler->group_end - filler->group_start <= SMALL_GROUP) {
		for (uint32_t rank = filler->group_start; rank < filler->group_end; rank++) {
			const pk_orientation *orientation = pk_ranked(filler->ranking, rank);
			if (!is_waiting(filler, orientation))
				continue;
			pk_spend(filler->meter, LOOKUP_TICKS);
			if (!pk_holes_expect(&filler->holes,
			                     (pk_wide)orientation->w * orientation->h))
				return false;
			if (pk_holes_lowest(&filler->holes, orientation->w, orientation->h, &at))
				bid(best, at, rank);
		}
		return true;
	}
	if (!index_ranks(filler, filler->group_start, filler->group_end))
		return false;
	if (!pk_holes_lowest_passing(&filler->holes, group_fits, filler, &at))
		return true;
	if (!pk_holes_at(&filler->holes, at))
		return false;
	for (size_t i = 0; i < filler->holes.near.count; i++) {
		pk_box hole = filler->holes.near.at[i].box;
		pk_box query = group_within(filler, hole.x1 - at.x, hole.y1 - at.y);
		pk_spend(filler->meter, LOOKUP_TICKS);
		bid(best, at, pk_box_tree_highest(&filler->waiting, query).id);
	}
	return true;
}

static bool take(pk_filler *filler, pk_box box)
{
	pk_spend(filler->meter, TAKE_TICKS);
	if (filler->forms.all.count && !pk_box_tree_add(&filler->taken, box, filler->taken_count++))
		return false;
	if (!filler->by_holes)
		return true;

	bool done = pk_holes_occupy(&filler->holes, box);
	pk_spend(filler->meter, OCCUPY_TICKS + (int64_t)filler->holes.near.count * HOLE_TICKS);
	return done;
}

static bool place(pk_filler *filler, pk_queued best, pk_sheet on, pk_layout *layout)
{
	const pk_ranking *ranking = filler->ranking;
	const pk_orientation *orientation = pk_ranked(ranking, best.id);

	layout->at[layout->count++] = (pk_spot){best.x, best.y, ranking->orientations[best.id], on};
	filler->copies_left--;
	if (--filler->left[orientation->kind] == 0)
		for (uint32_t i = 0;
		     i < ranking->problem->kinds[orientation->kind].orientation_count; i++)
			pk_box_tree_remove(&filler->waiting, pk_first_rank(ranking, best.id) + i);
	for (uint32_t part = 0; part < orientation->part_count; part++)
		if (!take(filler,
		          pk_box_moved(pk_orientation_part(orientation, part), best.x, best.y)))
			return false;
	return true;
}

/* Moves on to the next group that may have something to place. False if there is none. */
static bool next_group(pk_filler *filler)
{
	const pk_problem *problem = filler->ranking->problem;
	uint32_t rank = filler->by_holes ? filler->group_end : PK_NONE;

	/* A sheet takes few of the rectangles, so it must not visit each. */
	if (filler->by_holes && problem->goal->has_stock)
		rank = pk_box_tree_highest_passing(&filler->waiting, fits_a_hole, filler).id;
	if (pk_forms_next(&filler->forms) < rank)
		rank = pk_forms_next(&filler->forms);
	if (rank >= problem->orientation_count)
		return false;
	filler->group_start = rank;
	filler->group_end = pk_group_end(filler->ranking, rank);
	pk_forms_start_group(&filler->forms, filler->group_end);
	return true;
}

static bool start_container(pk_filler *filler, pk_container container)
{
	pk_box_tree_clear(&filler->taken);
	filler->taken_count = filler->group_end = 0;
	pk_forms_start_container(&filler->forms, container.width, container.height);
	pk_spend(filler->meter, TAKE_TICKS + (int64_t)filler->forms.all.count);
	if (filler->by_holes &&
	    !pk_holes_reset(&filler->holes, container.width, container.height, filler->least))
		return false;
	if (filler->indexed > 0 && !pk_holes_expect(&filler->holes, 0))
		return false;
	for (size_t i = 0; i < container.obstacle_count && !filler->meter->expired; i++)
		if (!take(filler, container.obstacles[i]))
			return false;
	return true;
}

bool pk_filler_fill(pk_filler *filler, pk_container container, pk_layout *layout)
{
	if (!start_container(filler, container))
		return false;
	while (filler->copies_left > 0 && !filler->meter->expired && next_group(filler))
		while (!filler->meter->expired) {
			pk_queued best = NO_BID;
			if ((filler->by_holes && !rectangles_bid(filler, &best)) ||
			    !pk_forms_bid(&filler->forms, &filler->taken, filler->meter, &best))
				return false;
			if (best.id == PK_NONE)
				break;
			if (!place(filler, best, container.on, layout))
				return false;
		}
	return true;
}

bool pk_filler_open(pk_filler *filler, const pk_ranking *ranking, pk_meter *meter)
{
	const pk_problem *problem = ranking->problem;
	uint32_t rectangles = 0;

	*filler = (pk_filler){.ranking = ranking,
	                      .meter = meter,
	                      .left = calloc(problem->kind_count, sizeof *filler->left),
	                      .copies_left = problem->copies,
	                      .least = {INT64_MAX, INT64_MAX}};
	if (!filler->left)
		return false;
	for (uint32_t kind = 0; kind < problem->kind_count; kind++)
		filler->left[kind] = problem->kinds[kind].count;
	for (uint32_t i = 0; i < problem->orientation_count; i++) {
		const pk_orientation *orientation = &problem->orientations[i];
		if (orientation->parts)
			continue;
		rectangles++;
		filler->least.x = pk_min(filler->least.x, orientation->w);
		filler->least.y = pk_min(filler->least.y, orientation->h);
	}
	filler->by_holes = rectangles > FEW_RECTANGLES;
	if (filler->by_holes && problem->goal->has_stock &&
	    !index_ranks(filler, 0, problem->orientation_count))
		return false;
	return pk_forms_open(&filler->forms, ranking, filler->left, !filler->by_holes);
}

void pk_filler_close(pk_filler *filler)
{
	free(filler->left);
	pk_forms_close(&filler->forms);
	pk_box_tree_free(&filler->taken);
	pk_holes_free(&filler->holes);
	pk_box_tree_free(&filler->waiting);
}
