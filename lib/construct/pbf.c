/*
 * PBF, partition-based best-fit (Hu, Hashimoto, Imahori and Yagiura, section 4.2): of the copies
 * left in a group, place the one whose bottom-left position is lowest, then leftmost, then first by
 * rank. Bottom-left and best-fit are its extreme cases: see ranking.h.
 *
 * The paper finds every position by FindBL, which passes over the whole layout once for each shape,
 * and so is quadratic when all shapes differ. Here FindBL serves blocks, and rectangles if they are
 * few. Many rectangles instead share one index of the maximal free rectangles, at a cost that does
 * not depend on how many differ. Many blocks are searched in clusters: see cluster-queue.c. Each
 * placement takes the better of the two candidates. Obstacles on two diagonals leave quadratically
 * many maximal rectangles; then rectangles are treated as blocks.
 */
#include "construct/pbf.h"

/* Set by trial. They change the time taken, but not the layout of a given container. */
enum {
	FEW_RECTANGLES = 24, /* FindBL for so many costs about as much as maximal rectangles */
	SMALL_GROUP = 8 /* so few orientations are quicker to look up one by one than to index */
};

/* The maximal rectangles that obstacles may leave: about 20 MB of them, and more for each. */
enum { MOST_MAXRECTS = 100000, MAXRECTS_PER_OBSTACLE = 50 };

/* Estimated costs. */
enum {
	TREE_TICKS = 10,    /* an insertion in a box tree, or a test for any overlap */
	LOOKUP_TICKS = 40,  /* a search of one for the highest entry */
	OCCUPY_TICKS = 150, /* cutting a box out of the maximal rectangles */
	NEAR_TICKS = 20     /* and more for each of them that it touches */
};

#define NO_POSITION ((pk_queued){INT64_MAX, INT64_MAX, PK_NONE})

static bool is_waiting(const pk_pbf_packer *pbf, const pk_orientation *orientation)
{
	return !orientation->parts && pbf->left[orientation->kind] > 0;
}

/*
 * Adds these ranks to `waiting`. An entry's (x0, y0) is its size and its y1 is its negated rank, so
 * that pk_box_tree_highest() finds the first rank that is small enough.
 */
static bool index_ranks(pk_pbf_packer *pbf, uint32_t start, uint32_t end)
{
	for (uint32_t rank = start > pbf->indexed ? start : pbf->indexed; rank < end; rank++) {
		const pk_orientation *orientation = pk_ranked(pbf->ranking, rank);
		pk_box key = {orientation->w, orientation->h, 0, -(pk_len)rank};
		if (is_waiting(pbf, orientation) &&
		    (!pk_box_tree_add(&pbf->waiting, key, rank) ||
		     !pk_maxrects_expect(&pbf->space, (pk_wide)orientation->w * orientation->h)))
			return false;
		pk_spend(pbf->meter, TREE_TICKS);
		pbf->indexed = rank + 1;
	}
	return true;
}

/*
 * The query of `waiting` for the present group's rectangles of at most this size. What is left of
 * earlier groups fits nowhere, so only later groups have to be excluded.
 */
static pk_box group_within(const pk_pbf_packer *pbf, pk_len w, pk_len h)
{
	return (pk_box){-1, -(pk_len)pbf->group_end, w + 1, h + 1};
}

static bool group_fits(void *user, pk_len w, pk_len h)
{
	const pk_pbf_packer *pbf = user;

	pk_spend(pbf->meter, TREE_TICKS);
	return pk_box_tree_any(&pbf->waiting, group_within(pbf, w, h));
}

static bool fits_somewhere(void *user, pk_len w, pk_len h)
{
	const pk_pbf_packer *pbf = user;

	pk_spend(pbf->meter, TREE_TICKS);
	return pk_maxrects_admit(&pbf->space, w, h);
}

static void keep_better(pk_queued *best, pk_point at, uint32_t rank)
{
	pk_queued candidate = {at.y, at.x, rank};

	if (rank != PK_NONE && pk_queued_before(candidate, *best))
		*best = candidate;
}

/* Lowers `best` to the group's best position in the maximal rectangles. False: out of memory. */
static bool best_rectangle(pk_pbf_packer *pbf, pk_queued *best)
{
	pk_point at;

	if (pbf->group_end - pbf->group_start <= SMALL_GROUP) {
		for (uint32_t rank = pbf->group_start; rank < pbf->group_end; rank++) {
			const pk_orientation *orientation = pk_ranked(pbf->ranking, rank);
			if (!is_waiting(pbf, orientation))
				continue;
			pk_spend(pbf->meter, LOOKUP_TICKS);
			if (!pk_maxrects_expect(&pbf->space,
			                        (pk_wide)orientation->w * orientation->h))
				return false;
			if (pk_maxrects_lowest(&pbf->space, orientation->w, orientation->h, &at))
				keep_better(best, at, rank);
		}
		return true;
	}
	if (!index_ranks(pbf, pbf->group_start, pbf->group_end))
		return false;
	if (!pk_maxrects_lowest_passing(&pbf->space, group_fits, pbf, &at))
		return true;
	if (!pk_maxrects_at(&pbf->space, at))
		return false;
	for (size_t i = 0; i < pbf->space.near.count; i++) {
		pk_box free_box = pbf->space.near.at[i].box;
		pk_box query = group_within(pbf, free_box.x1 - at.x, free_box.y1 - at.y);
		pk_spend(pbf->meter, LOOKUP_TICKS);
		keep_better(best, at, pk_box_tree_highest(&pbf->waiting, query).id);
	}
	return true;
}

static bool occupy(pk_pbf_packer *pbf, pk_box box)
{
	box = pk_aligned_obstacle(pbf->ranking->problem, box);
	pk_spend(pbf->meter, TREE_TICKS);
	if (pbf->shapes.all.count && !pk_box_tree_add(&pbf->taken, box, pbf->taken_count++))
		return false;
	if (!pbf->by_maxrects)
		return true;

	bool done = pk_maxrects_occupy(&pbf->space, box);
	pk_spend(pbf->meter, OCCUPY_TICKS + (int64_t)pbf->space.near.count * NEAR_TICKS);
	return done;
}

static void remove_kind(pk_pbf_packer *pbf, uint32_t rank)
{
	const pk_ranking *ranking = pbf->ranking;
	const pk_kind *kind = &ranking->problem->kinds[pk_ranked(ranking, rank)->kind];
	uint32_t first = pk_first_rank(ranking, rank);

	for (rank = first; rank < first + kind->orientation_count; rank++) {
		pk_box_tree_remove(&pbf->waiting, rank);
		pk_shape_queue_remove(&pbf->shapes, rank, pbf->meter);
	}
}

static bool place(pk_pbf_packer *pbf, pk_queued best, pk_sheet on, pk_layout *layout)
{
	const pk_ranking *ranking = pbf->ranking;
	const pk_orientation *orientation = pk_ranked(ranking, best.id);

	layout->at[layout->count++] = (pk_spot){best.x, best.y, ranking->orientations[best.id], on};
	pbf->copies_left--;
	if (--pbf->left[orientation->kind] == 0)
		remove_kind(pbf, best.id);
	for (uint32_t part = 0; part < orientation->part_count; part++)
		if (!occupy(pbf,
		            pk_box_moved(pk_orientation_part(orientation, part), best.x, best.y)))
			return false;
	return true;
}

/* Moves on to the next group that may have something to place. False if there is none. */
static bool next_group(pk_pbf_packer *pbf)
{
	const pk_problem *problem = pbf->ranking->problem;
	uint32_t rank = pbf->by_maxrects ? pbf->group_end : PK_NONE;

	/* A sheet takes few of the rectangles, so skip straight to the first that fits. */
	if (pbf->by_maxrects && problem->goal->has_stock)
		rank = pk_box_tree_highest_passing(&pbf->waiting, fits_somewhere, pbf).id;
	if (pk_shape_queue_next(&pbf->shapes) < rank)
		rank = pk_shape_queue_next(&pbf->shapes);
	if (rank >= problem->orientation_count)
		return false;
	pbf->group_start = rank;
	pbf->group_end = pk_group_end(pbf->ranking, rank);
	pk_shape_queue_start_group(&pbf->shapes, pbf->group_end);
	return true;
}

static bool has_too_many_maxrects(const pk_pbf_packer *pbf, pk_container container)
{
	size_t obstacles = pbf->ranking->problem->obstacle_count + container.obstacle_count;

	return pbf->by_maxrects &&
	       pbf->space.id_count > MOST_MAXRECTS + MAXRECTS_PER_OBSTACLE * obstacles;
}

static bool occupy_all(pk_pbf_packer *pbf, pk_container container, const pk_box *boxes,
                       size_t count)
{
	for (size_t i = 0;
	     i < count && !pbf->meter->expired && !has_too_many_maxrects(pbf, container); i++)
		if (!occupy(pbf, boxes[i]))
			return false;
	return true;
}

static bool start_container(pk_pbf_packer *pbf, pk_container container)
{
	const pk_problem *problem = pbf->ranking->problem;

	pk_box_tree_clear(&pbf->taken);
	pbf->taken_count = pbf->group_end = 0;
	pk_spend(pbf->meter, TREE_TICKS);
	if (!pk_shape_queue_start_container(&pbf->shapes, container.width, container.height,
	                                    pbf->meter))
		return false;
	if (pbf->by_maxrects &&
	    !pk_maxrects_reset(&pbf->space, container.width, container.height, pbf->least))
		return false;
	if (pbf->indexed > 0 && !pk_maxrects_expect(&pbf->space, 0))
		return false;
	if (problem->obstacle_form != PK_DISJOINT && pk_sheet_marks(problem, container.on) &&
	    !occupy_all(pbf, container, problem->obstacles, problem->obstacle_count))
		return false;
	return occupy_all(pbf, container, container.obstacles, container.obstacle_count);
}

static bool switch_to_find_bl(pk_pbf_packer *pbf)
{
	pbf->by_maxrects = false;
	pbf->indexed = 0;
	pk_shape_queue_close(&pbf->shapes);
	pbf->shapes = (pk_shape_queue){0};
	return pk_shape_queue_open(&pbf->shapes, pbf->ranking, pbf->left, true, pbf->meter);
}

bool pk_pbf_fill(pk_pbf_packer *pbf, pk_container container, pk_layout *layout)
{
	if (!start_container(pbf, container))
		return false;
	if (has_too_many_maxrects(pbf, container) &&
	    !(switch_to_find_bl(pbf) && start_container(pbf, container)))
		return false;
	while (pbf->copies_left > 0 && !pbf->meter->expired && next_group(pbf))
		while (!pbf->meter->expired) {
			pk_queued best = NO_POSITION;
			if ((pbf->by_maxrects && !best_rectangle(pbf, &best)) ||
			    !pk_shape_queue_best(&pbf->shapes, &pbf->taken, pbf->meter, &best))
				return false;
			if (best.id == PK_NONE)
				break;
			if (!place(pbf, best, container.on, layout))
				return false;
		}
	return true;
}

bool pk_pbf_open(pk_pbf_packer *pbf, const pk_ranking *ranking, pk_meter *meter)
{
	const pk_problem *problem = ranking->problem;
	uint32_t rectangles = 0;

	*pbf = (pk_pbf_packer){.ranking = ranking,
	                       .meter = meter,
	                       .left = calloc(problem->kind_count, sizeof *pbf->left),
	                       .copies_left = problem->copies,
	                       .least = {INT64_MAX, INT64_MAX}};
	if (!pbf->left)
		return false;
	for (uint32_t kind = 0; kind < problem->kind_count; kind++)
		pbf->left[kind] = problem->kinds[kind].count;
	for (uint32_t i = 0; i < problem->orientation_count; i++) {
		const pk_orientation *orientation = &problem->orientations[i];
		if (orientation->parts)
			continue;
		rectangles++;
		pbf->least.x = pk_min(pbf->least.x, orientation->w);
		pbf->least.y = pk_min(pbf->least.y, orientation->h);
	}
	/* A lattice of keepouts has a maximal rectangle in each cell. */
	pbf->by_maxrects = rectangles > FEW_RECTANGLES && problem->obstacle_form != PK_AS_WRITTEN;
	if (pbf->by_maxrects && problem->goal->has_stock &&
	    !index_ranks(pbf, 0, problem->orientation_count))
		return false;
	return pk_shape_queue_open(&pbf->shapes, ranking, pbf->left, !pbf->by_maxrects, meter);
}

void pk_pbf_close(pk_pbf_packer *pbf)
{
	free(pbf->left);
	pk_shape_queue_close(&pbf->shapes);
	pk_box_tree_free(&pbf->taken);
	pk_maxrects_free(&pbf->space);
	pk_box_tree_free(&pbf->waiting);
}
