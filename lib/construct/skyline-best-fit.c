/*
 * Best-fit for rectangles on a skyline (Burke, Kendall and Whitwell 2004), in n log n time (Imahori
 * and Yagiura 2010).
 *
 * Best-fit never places a copy below an earlier one, so in a container that starts empty all the
 * space that can still be used lies above a skyline. The next copy goes to the left end of the
 * lowest step, and is the first by rank that is narrow enough. If there is none, the step is waste
 * up to its lower neighbour. This is exactly the layout of the definition by bottom-left positions.
 */
#include "construct/skyline-best-fit.h"

#include "geometry/skyline.h"

enum {
	FAN = 8,          /* children of a node of the tree: their widths fill one cache line */
	MOST_LEVELS = 12, /* enough for 2^32 ranks */
	ORIENTATION_TICKS = 5, /* the estimated cost of building the tree, for each rank */
	STEP_TICKS = 20        /* and of filling or raising a step */
};

#define GONE INT64_MAX /* the width of a rank that can no longer be placed */

/* All that the loop needs of a rank, in one place: on large jobs it waits mostly for memory. */
typedef struct {
	pk_len w, h;
	uint32_t left; /* copies; kept by the first rank of the kind */
	uint32_t turn; /* its place among the ranks of the kind */
} ranked_rectangle;

/*
 * Finds the first rank that is narrow enough. Each entry of level 0 is the least width of FAN
 * ranks, and each entry of a higher level is the least of FAN entries of the level below.
 */
typedef struct {
	ranked_rectangle *ranks;
	pk_len *levels[MOST_LEVELS];
	int top;
} least_width_tree;

static pk_len least_below(const least_width_tree *tree, int level, size_t at)
{
	pk_len least = GONE;

	if (level == 0)
		for (size_t i = at * FAN; i < (at + 1) * FAN; i++)
			least = pk_min(least, tree->ranks[i].w);
	else
		for (size_t i = at * FAN; i < (at + 1) * FAN; i++)
			least = pk_min(least, tree->levels[level - 1][i]);
	return least;
}

static size_t parent_count(size_t count)
{
	return (count + FAN - 1) / FAN;
}

static bool build_tree(least_width_tree *tree, const pk_ranking *ranking, pk_pool *pool)
{
	size_t count = ranking->problem->orientation_count;

	tree->ranks = PK_NEW(pool, ranked_rectangle, parent_count(count) * FAN);
	if (!tree->ranks)
		return false;
	for (uint32_t rank = 0; rank < count; rank++) {
		const pk_orientation *orientation = pk_ranked(ranking, rank);
		const pk_kind *kind = &ranking->problem->kinds[orientation->kind];
		tree->ranks[rank] =
			(ranked_rectangle){orientation->w, orientation->h, kind->count,
		                           ranking->orientations[rank] - kind->first_orientation};
	}
	for (size_t i = count; i < parent_count(count) * FAN; i++)
		tree->ranks[i].w = GONE;
	for (tree->top = 0;; tree->top++) {
		count = parent_count(count);
		pk_len *level = tree->levels[tree->top] =
			PK_NEW(pool, pk_len, parent_count(count) * FAN);
		if (!level)
			return false;
		for (size_t i = 0; i < parent_count(count) * FAN; i++)
			level[i] = i < count ? least_below(tree, tree->top, i) : GONE;
		if (count == 1)
			return true;
	}
}

static pk_len narrowest(const least_width_tree *tree)
{
	return tree->levels[tree->top][0];
}

/* The first rank of at most this width. There must be one. */
static uint32_t first_within(const least_width_tree *tree, pk_len width)
{
	uint32_t at = 0;

	for (int level = tree->top - 1; level >= 0; level--)
		for (at *= FAN; tree->levels[level][at] > width;)
			at++;
	for (at *= FAN; tree->ranks[at].w > width;)
		at++;
	return at;
}

static void remove_rank(least_width_tree *tree, size_t at)
{
	pk_len gone = tree->ranks[at].w;

	tree->ranks[at].w = GONE;
	for (int level = 0; level <= tree->top && tree->levels[level][at /= FAN] == gone; level++)
		tree->levels[level][at] = least_below(tree, level, at);
}

static void remove_kind(least_width_tree *tree, uint32_t rank, uint32_t rank_count)
{
	do
		remove_rank(tree, rank++);
	while (rank < rank_count && tree->ranks[rank].turn > 0);
}

/* Each spot gets a rank in place of its orientation, for the caller to translate. */
static bool fill(const pk_problem *problem, least_width_tree *tree, pk_skyline *skyline,
                 pk_len height, pk_meter *meter, pk_layout *layout)
{
	while (narrowest(tree) != GONE && !meter->expired) {
		const pk_skyline_step *steps = skyline->steps.at, *low = pk_skyline_lowest(skyline);
		pk_len x = low->x, y = low->y, end = steps[low->next].x;

		pk_spend(meter, STEP_TICKS);
		if (end - x < narrowest(tree)) {
			pk_len neighbour_y = pk_min(steps[low->previous].y, steps[low->next].y);
			if (neighbour_y == PK_WALL)
				break;
			if (!pk_skyline_raise(skyline, x, end, neighbour_y))
				return false;
			continue;
		}
		uint32_t rank = first_within(tree, end - x);
		ranked_rectangle state = tree->ranks[rank];
		if (state.h > height - y) {
			remove_rank(tree, rank);
			continue;
		}
		layout->at[layout->count++] = (pk_spot){x, y, rank, {0, 0}};
		if (!pk_skyline_raise(skyline, x, pk_min(pk_aligned(problem, x + state.w), end),
		                      pk_aligned(problem, y + state.h)))
			return false;
		if (--tree->ranks[rank - state.turn].left == 0)
			remove_kind(tree, rank - state.turn, problem->orientation_count);
	}
	return true;
}

bool pk_skyline_best_fit_suits(const pk_ranking *ranking)
{
	const pk_problem *problem = ranking->problem;

	return problem->rectangles && problem->obstacle_count == 0 &&
	       ranking->group_ends.count == 1;
}

bool pk_skyline_best_fit(const pk_ranking *ranking, pk_len width, pk_len height, pk_meter *meter,
                         pk_layout *layout)
{
	pk_pool pool = {0};
	pk_skyline skyline = {0};
	least_width_tree tree;

	pk_spend(meter, (int64_t)ranking->problem->orientation_count * ORIENTATION_TICKS);
	bool done = build_tree(&tree, ranking, &pool) && pk_skyline_reset(&skyline, width) &&
	            fill(ranking->problem, &tree, &skyline, height, meter, layout);
	for (size_t i = 0; i < layout->count; i++)
		layout->at[i].orientation = ranking->orientations[layout->at[i].orientation];
	pk_skyline_free(&skyline);
	pk_pool_free(&pool);
	return done;
}
