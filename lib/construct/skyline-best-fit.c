/*
 * Best-fit for rectangles on a skyline (Burke, Kendall and Whitwell 2004), in n log n time (Imahori
 * and Yagiura 2010).
 *
 * Best-fit never places a copy below an earlier one, so in a container that starts empty all the
 * space that can still be used lies above a skyline. The next copy goes to the left end of the
 * lowest step, and is the first by rank that is narrow enough. If there is none, the step is waste
 * up to its lower neighbour. This is exactly the layout of the definition by bottom-left positions.
 *
 * Levelled best-fit departs from that. It ranks by falling height, and gives up a shallow step that
 * only a lower copy would fit. So steps stay wide, narrow copies are not used up early, and the
 * lowest copies come last and leave a level top: much as bottom-left by height, but several times
 * as fast.
 */
#include "construct/skyline-best-fit.h"

#include "base/sort.h"
#include "geometry/skyline.h"

enum {
	FAN = 8,          /* children of a node of the tree: their widths fill one cache line */
	MOST_LEVELS = 12, /* enough for 2^32 ranks */
	ORIENTATION_TICKS = 5, /* the estimated cost of building the tree, for each rank */
	STEP_TICKS = 20        /* and of filling or raising a step */
};

/* A step is shallow if so many times its depth is within the tallest copy left. Set by trial. */
enum { SHALLOW_DIVISOR = 2 };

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
	uint32_t count;
	uint32_t first; /* no earlier rank is left */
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

/* The orientations are by rank, and those of one kind follow each other. */
static bool build_tree(least_width_tree *tree, const pk_problem *problem,
                       const uint32_t *orientations, pk_pool *pool)
{
	size_t count = tree->count;

	tree->ranks = PK_NEW(pool, ranked_rectangle, parent_count(count) * FAN);
	if (!tree->ranks)
		return false;
	for (uint32_t rank = 0, kind = PK_NONE, turn = 0; rank < count; rank++) {
		const pk_orientation *orientation = &problem->orientations[orientations[rank]];
		turn = orientation->kind == kind ? turn + 1 : 0;
		kind = orientation->kind;
		tree->ranks[rank] = (ranked_rectangle){orientation->w, orientation->h,
		                                       problem->kinds[kind].count, turn};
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

static void remove_kind(least_width_tree *tree, uint32_t rank)
{
	do
		remove_rank(tree, rank++);
	while (rank < tree->count && tree->ranks[rank].turn > 0);
}

/* Whether levelled best-fit gives up a step that some copy fits. */
static bool is_given_up(least_width_tree *tree, pk_len width, pk_len depth)
{
	while (tree->ranks[tree->first].w == GONE)
		tree->first++;
	pk_len tallest = tree->ranks[tree->first].h;

	return depth <= tallest / SHALLOW_DIVISOR &&
	       tree->ranks[first_within(tree, width)].h < tallest;
}

/* Each spot gets a rank in place of its orientation, for the caller to translate. */
static bool fill(const pk_problem *problem, least_width_tree *tree, pk_skyline *skyline,
                 pk_len height, bool levelled, pk_meter *meter, pk_layout *layout)
{
	while (narrowest(tree) != GONE && !meter->expired) {
		const pk_skyline_step *steps = skyline->steps.at, *low = pk_skyline_lowest(skyline);
		pk_len x = low->x, y = low->y, end = steps[low->next].x;
		pk_len neighbour_y = pk_min(steps[low->previous].y, steps[low->next].y);

		pk_spend(meter, STEP_TICKS);
		if (end - x < narrowest(tree) ||
		    (levelled && is_given_up(tree, end - x, neighbour_y - y))) {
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
			remove_kind(tree, rank - state.turn);
	}
	return true;
}

static bool pack(const pk_problem *problem, const uint32_t *orientations, uint32_t count,
                 pk_point sides, bool levelled, pk_meter *meter, pk_layout *layout)
{
	pk_pool pool = {0};
	pk_skyline skyline = {0};
	least_width_tree tree = {.count = count};

	pk_spend(meter, (int64_t)count * ORIENTATION_TICKS);
	bool done = build_tree(&tree, problem, orientations, &pool) &&
	            pk_skyline_reset(&skyline, sides.x) &&
	            fill(problem, &tree, &skyline, sides.y, levelled, meter, layout);
	for (size_t i = 0; i < layout->count; i++)
		layout->at[i].orientation = orientations[layout->at[i].orientation];
	pk_skyline_free(&skyline);
	pk_pool_free(&pool);
	return done;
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
	return pack(ranking->problem, ranking->orientations, ranking->problem->orientation_count,
	            (pk_point){width, height}, false, meter, layout);
}

bool pk_levelled_best_fit_suits(const pk_problem *problem)
{
	return pk_asks_only(problem, PK_FIXED_WIDTH | PK_ALIGN);
}

/*
 * Kinds stand and lie by turns, so that every height has narrow copies for the gaps; but none
 * stands above `height` if it can lie lower.
 */
static uint32_t orientation_for(const pk_problem *problem, uint32_t kind, pk_wide height)
{
	const pk_orientation *all = problem->orientations;
	uint32_t first = problem->kinds[kind].first_orientation,
		 count = problem->kinds[kind].orientation_count;
	uint32_t own = first + kind % count, other = first + (kind + 1) % count;
	bool too_tall =
		all[own].h > height && all[other].h < all[own].h && all[other].w <= problem->width;

	return all[own].w > problem->width || too_tall ? other : own;
}

/* One orientation of each kind, by falling height. NULL means out of memory. */
static uint32_t *rank_by_height(const pk_problem *problem)
{
	pk_keyed *keys = calloc(problem->kind_count, sizeof *keys);
	uint32_t *orientations = NULL;
	pk_wide half_height = problem->area / problem->width / 2;

	for (uint32_t k = 0; keys && k < problem->kind_count; k++) {
		uint32_t own = orientation_for(problem, k, half_height);
		keys[k] = (pk_keyed){-problem->orientations[own].h, own};
	}
	if (keys && pk_sort_keyed(keys, problem->kind_count))
		orientations = calloc(problem->kind_count, sizeof *orientations);
	for (uint32_t k = 0; orientations && k < problem->kind_count; k++)
		orientations[k] = keys[k].value;
	free(keys);
	return orientations;
}

bool pk_levelled_best_fit(const pk_problem *problem, pk_meter *meter, pk_layout *layout)
{
	uint32_t *orientations = rank_by_height(problem);

	layout->count = 0;
	pk_spend(meter, (int64_t)problem->kind_count * ORIENTATION_TICKS);
	bool done = orientations && PK_RESERVE(*layout, problem->copies) &&
	            pack(problem, orientations, problem->kind_count,
	                 (pk_point){problem->width, problem->height}, true, meter, layout);
	free(orientations);
	return done;
}
