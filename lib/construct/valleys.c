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

enum { FAN = 8, MOST_LEVELS = 12, SHAPE_TICKS = 2, STEP_TICKS = 15 };

#define GONE INT64_MAX

/* Level 0 holds the width of each rank, and each entry above it the least of FAN below. */
typedef struct {
	pk_len *levels[MOST_LEVELS];
	int top;
} width_tree;

static pk_len least_of(const pk_len *widths)
{
	pk_len least = widths[0];

	for (int i = 1; i < FAN; i++)
		least = pk_min(least, widths[i]);
	return least;
}

static bool build_tree(width_tree *tree, const pk_ranking *ranking, pk_pool *pool)
{
	size_t count = ranking->problem->shape_count;

	for (tree->top = 0;; tree->top++) {
		size_t blocks = (count + FAN - 1) / FAN;
		pk_len *level = tree->levels[tree->top] = PK_NEW(pool, pk_len, blocks * FAN);
		if (!level)
			return false;
		for (size_t i = 0; i < count; i++)
			level[i] = tree->top ? least_of(tree->levels[tree->top - 1] + i * FAN)
			                     : pk_ranked(ranking, (uint32_t)i)->w;
		for (size_t i = count; i < blocks * FAN; i++)
			level[i] = GONE;
		if (count == 1)
			return true;
		count = blocks;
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

static bool fill(const pk_ranking *ranking, width_tree *tree, uint32_t *placed, pk_skyline *skyline,
                 pk_len height, pk_meter *meter, pk_layout *layout)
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
		const pk_shape *shape = pk_ranked(ranking, rank);
		const pk_kind *kind = &ranking->problem->kinds[shape->kind];
		if (shape->h > height - y) {
			strike(tree, rank);
			continue;
		}
		layout->at[layout->count++] = (pk_spot){x, y, ranking->shapes[rank], {0, 0}};
		if (kind->count == 1 || ++placed[shape->kind] == kind->count)
			for (uint32_t i = 0; i < kind->shape_count; i++)
				strike(tree, pk_first_rank(ranking, rank) + i);
		if (!pk_skyline_raise(skyline, x, x + shape->w, y + shape->h))
			return false;
	}
	return true;
}

bool pk_fill_valleys(const pk_ranking *ranking, pk_len width, pk_len height, pk_meter *meter,
                     pk_layout *layout)
{
	pk_pool pool = {0};
	pk_skyline skyline = {0};
	width_tree tree;
	uint32_t *placed = PK_NEW(&pool, uint32_t, ranking->problem->kind_count);

	pk_spend(meter, (int64_t)ranking->problem->shape_count * SHAPE_TICKS);
	bool done = width <= 0 || (placed && build_tree(&tree, ranking, &pool) &&
	                           pk_skyline_reset(&skyline, width) &&
	                           fill(ranking, &tree, placed, &skyline, height, meter, layout));
	pk_skyline_free(&skyline);
	pk_pool_free(&pool);
	return done;
}
