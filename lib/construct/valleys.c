/*
 * Best-fit for rectangles on a skyline (Burke, Kendall and Whitwell 2004), in n log n time (Imahori
 * and Yagiura 2010).
 *
 * Best-fit never places a copy below an earlier one, so in a container that starts empty all the
 * space that can still be used lies above a skyline. The next copy goes to the left end of the
 * lowest step, and is the first by rank that is narrow enough. If there is none, the step is waste
 * up to its lower neighbour. This is exactly the layout of the definition by bottom-left positions.
 */
#include "construct/valleys.h"

#include "geometry/skyline.h"

enum { FAN = 8, MOST_LEVELS = 12, SHAPE_TICKS = 5, STEP_TICKS = 20 };

#define GONE INT64_MAX

/* Level 0 holds the width of each rank, and each entry above it the least of FAN below. */
typedef struct {
	pk_len *levels[MOST_LEVELS];
	int top;
} width_tree;

/* All else that the loop needs of a rank, in one place: on large jobs it waits mostly for memory.
 */
typedef struct {
	pk_len h;
	uint32_t left;        /* copies; kept by the first rank of the kind */
	uint16_t turn, turns; /* its place among the ranks of the kind, and their number */
} rank_state;

static pk_len least_of(const pk_len *widths)
{
	pk_len least = widths[0];

	for (int i = 1; i < FAN; i++)
		least = pk_min(least, widths[i]);
	return least;
}

static bool build_tree(width_tree *tree, size_t count, pk_pool *pool)
{
	for (tree->top = 0;; tree->top++) {
		size_t blocks = (count + FAN - 1) / FAN;
		pk_len *level = tree->levels[tree->top] = PK_NEW(pool, pk_len, blocks * FAN);
		if (!level)
			return false;
		for (size_t i = count; i < blocks * FAN; i++)
			level[i] = GONE;
		if (count == 1)
			return true;
		count = blocks;
	}
}

static void load_ranks(const pk_ranking *ranking, width_tree *tree, rank_state *ranks)
{
	size_t count = ranking->problem->shape_count;

	for (uint32_t rank = 0; rank < count; rank++) {
		const pk_shape *shape = pk_ranked(ranking, rank);
		const pk_kind *kind = &ranking->problem->kinds[shape->kind];
		tree->levels[0][rank] = shape->w;
		ranks[rank] = (rank_state){shape->h, kind->count,
		                           (uint16_t)(ranking->shapes[rank] - kind->first_shape),
		                           (uint16_t)kind->shape_count};
	}
	for (int level = 1; level <= tree->top; level++) {
		count = (count + FAN - 1) / FAN;
		for (size_t i = 0; i < count; i++)
			tree->levels[level][i] = least_of(tree->levels[level - 1] + i * FAN);
	}
}

static pk_len narrowest(const width_tree *tree)
{
	return tree->levels[tree->top][0];
}

/* There must be one. */
static uint32_t first_within(const width_tree *tree, pk_len width)
{
	uint32_t at = 0;

	for (int level = tree->top - 1; level >= 0; level--)
		for (at *= FAN; tree->levels[level][at] > width;)
			at++;
	return at;
}

static void strike(width_tree *tree, size_t at)
{
	pk_len least = GONE;

	for (int level = 0; level <= tree->top && tree->levels[level][at] != least; level++) {
		tree->levels[level][at] = least;
		at /= FAN;
		least = least_of(tree->levels[level] + at * FAN);
	}
}

/* The spots get ranks for their shapes. */
static bool fill(width_tree *tree, rank_state *ranks, pk_skyline *skyline, pk_len height,
                 pk_meter *meter, pk_layout *layout)
{
	while (narrowest(tree) != GONE && !meter->expired) {
		const pk_step *steps = skyline->steps.at, *low = pk_skyline_lowest(skyline);
		pk_len x = low->x, y = low->y, end = steps[low->next].x;

		pk_spend(meter, STEP_TICKS);
		if (end - x < narrowest(tree)) {
			pk_len rim = pk_min(steps[low->previous].y, steps[low->next].y);
			if (rim == PK_WALL)
				break;
			if (!pk_skyline_raise(skyline, x, end, rim))
				return false;
			continue;
		}
		uint32_t rank = first_within(tree, end - x);
		rank_state state = ranks[rank];
		if (state.h > height - y) {
			strike(tree, rank);
			continue;
		}
		layout->at[layout->count++] = (pk_spot){x, y, rank, {0, 0}};
		if (!pk_skyline_raise(skyline, x, x + tree->levels[0][rank], y + state.h))
			return false;
		if (--ranks[rank - state.turn].left == 0)
			for (uint32_t i = 0; i < state.turns; i++)
				strike(tree, rank - state.turn + i);
	}
	return true;
}

bool pk_fill_valleys(const pk_ranking *ranking, pk_len width, pk_len height, pk_meter *meter,
                     pk_layout *layout)
{
	uint32_t count = ranking->problem->shape_count;
	pk_pool pool = {0};
	pk_skyline skyline = {0};
	width_tree tree;
	rank_state *ranks = PK_NEW(&pool, rank_state, count);
	bool done = ranks && build_tree(&tree, count, &pool) && pk_skyline_reset(&skyline, width);

	pk_spend(meter, (int64_t)count * SHAPE_TICKS);
	if (done) {
		load_ranks(ranking, &tree, ranks);
		done = fill(&tree, ranks, &skyline, height, meter, layout);
	}
	for (size_t i = 0; i < layout->count; i++)
		layout->at[i].shape = ranking->shapes[layout->at[i].shape];
	pk_skyline_free(&skyline);
	pk_pool_free(&pool);
	return done;
}
