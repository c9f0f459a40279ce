/* The overlap tree, EnumerateBL and no-fit polygons, each against a painted grid. */
#include <string.h>

#include "geometry/nfp.h"
#include "positions/enumerate-bl.h"
#include "positions/overlap-tree.h"
#include "support/support.h"

enum { MOST_RANGES = 40, MOST_PARTS = 70 };

/* Whole points have even indices, and those half way between them odd ones. */
typedef struct {
	pk_box bounds;
	size_t width, size;
	bool *covered;
} canvas;

typedef PK_ARRAY(pk_point) points;

static pk_cell_range random_cells(pk_random *random, int cells)
{
	int from = random_int(random, 0, cells - 1);

	if (random_int(random, 0, 2) == 0)
		from -= from % (1 << random_int(random, 6, 12));

	int to = from + random_int(random, 1, 1 << random_int(random, 0, 19));

	if (random_int(random, 0, 2) == 0)
		to += 63 - (to + 63) % 64;
	return (pk_cell_range){(uint32_t)from, (uint32_t)pk_min(to, cells)};
}

static uint32_t slow_seek(const pk_cell_range *held, int count, pk_cell_range range, bool covered)
{
	uint32_t cell = covered ? range.to : range.from;

	for (int i = 0; covered && i < count; i++)
		if (held[i].to > range.from)
			cell = (uint32_t)pk_min(cell, pk_max(held[i].from, range.from));
	for (int i = 0; !covered && i < count; i++) {
		if (held[i].from <= cell && cell < held[i].to) {
			cell = held[i].to;
			i = -1;
		}
	}
	return cell < range.to ? cell : range.to;
}

static void test_overlap_tree(pk_random *random, pk_overlap_tree *tree, int cells)
{
	pk_cell_range held[MOST_RANGES];
	int count = 0;

	EXPECT(pk_overlap_tree_reset(tree, (uint32_t)cells));
	for (int step = 0; step < 4000; step++) {
		int index = random_int(random, 0, MOST_RANGES - 1);
		pk_cell_range range = random_cells(random, cells);

		if (index < count) {
			pk_overlap_tree_remove(tree, held[index]);
			held[index] = held[--count];
		} else {
			pk_overlap_tree_add(tree, held[count++] = random_cells(random, cells));
		}
		EXPECT(pk_overlap_tree_seek(tree, range, true) ==
		       slow_seek(held, count, range, true));
		EXPECT(pk_overlap_tree_seek(tree, range, false) ==
		       slow_seek(held, count, range, false));
	}
}

static bool *spot(const canvas *c, pk_len twice_x, pk_len twice_y)
{
	return &c->covered[(size_t)(twice_y - 2 * c->bounds.y0) * c->width +
	                   (size_t)(twice_x - 2 * c->bounds.x0)];
}

static canvas painted(pk_box bounds, const pk_boxes *boxes)
{
	canvas c = {.bounds = bounds, .width = (size_t)(2 * (bounds.x1 - bounds.x0) + 1)};

	c.size = c.width * (size_t)(2 * (bounds.y1 - bounds.y0) + 1);
	c.covered = calloc(c.size, sizeof *c.covered);
	EXPECT(c.covered);
	for (size_t i = 0; i < boxes->count; i++) {
		pk_box box = boxes->at[i];

		EXPECT(box.x0 >= bounds.x0 && box.y0 >= bounds.y0);
		EXPECT(box.x1 <= bounds.x1 && box.y1 <= bounds.y1);
		for (pk_len y = 2 * box.y0 + 1; y < 2 * box.y1; y++)
			memset(spot(&c, 2 * box.x0 + 1, y), 1, (size_t)(2 * (box.x1 - box.x0) - 1));
	}
	return c;
}

static pk_box random_box(pk_random *random, int width, int height, int most_side)
{
	pk_len x = random_int(random, 0, width), y = random_int(random, 0, height);

	return (pk_box){x, y, x + random_int(random, 1, most_side),
	                y + random_int(random, 1, most_side)};
}

static bool collect(void *list, pk_point point)
{
	return PK_PUSH(*(points *)list, point);
}

static size_t test_sweep(pk_random *random, int count, int width, int height, int most_side)
{
	pk_box window = {2, 2, width, height};
	pk_boxes boxes = {0};
	points found = {0};
	size_t next = 0;

	while (count-- > 0)
		EXPECT(PK_PUSH(boxes, random_box(random, width, height, most_side)));

	canvas c = painted((pk_box){0, 0, width + most_side, height + most_side}, &boxes);

	EXPECT(pk_enumerate_bl(&boxes, window, collect, &found));
	for (pk_len y = window.y0; y <= window.y1; y++) {
		for (pk_len x = window.x0; x <= window.x1; x++) {
			if (*spot(&c, 2 * x, 2 * y) ||
			    (x > window.x0 && !*spot(&c, 2 * x - 1, 2 * y)) ||
			    (y > window.y0 && !*spot(&c, 2 * x, 2 * y - 1)))
				continue;
			EXPECT(next < found.count && found.at[next].x == x &&
			       found.at[next].y == y);
			next++;
		}
	}
	EXPECT(next == found.count);
	free(c.covered);
	free(boxes.at);
	free(found.at);
	return next;
}

static void test_nfp(pk_random *random, int most_parts, int spread, int most_side)
{
	pk_box fixed[MOST_PARTS], moving[MOST_PARTS];
	size_t fixed_count = (size_t)random_int(random, 1, most_parts);
	size_t moving_count = (size_t)random_int(random, 1, most_parts);
	pk_len reach = spread + most_side;
	pk_boxes pairs = {0}, nfp = {0};

	for (size_t i = 0; i < MOST_PARTS; i++) {
		fixed[i] = random_box(random, spread, spread, most_side);
		moving[i] = random_box(random, spread, spread, most_side);
	}
	for (size_t i = 0; i < fixed_count * moving_count; i++)
		EXPECT(PK_PUSH(pairs,
		               pk_nfp_box(fixed[i / moving_count], moving[i % moving_count])));
	EXPECT(pk_nfp_append(&nfp, fixed, fixed_count, moving, moving_count));

	canvas expected = painted((pk_box){-reach, -reach, reach, reach}, &pairs);
	canvas actual = painted(expected.bounds, &nfp);

	EXPECT(nfp.count <= pairs.count);
	EXPECT(memcmp(expected.covered, actual.covered, actual.size) == 0);
	free(expected.covered);
	free(actual.covered);
	free(pairs.at);
	free(nfp.at);
}

int main(void)
{
	static const int sizes[] = {1, 63, 64, 65, 4095, 4096, 4097, 20000, 262144, 300000};
	pk_random random = pk_random_stream(1, 0);
	pk_overlap_tree tree = {0};

	for (size_t i = 0; i < PK_COUNT(sizes); i++)
		test_overlap_tree(&random, &tree, sizes[i]);
	free(tree.nodes.at);

	for (int round = 0; round < 20000; round++)
		test_sweep(&random, round % 16, 2 + round % 7, 2 + round % 5, 4);
	/* Many bands; then few heights, so that bands end among equal edges. */
	EXPECT(test_sweep(&random, 20000, 600, 600, 10) > 1000);
	EXPECT(test_sweep(&random, 30000, 30000, 12, 6) > 1000);

	for (int round = 0; round < 5000; round++)
		test_nfp(&random, 8, 2 + round % 9, 4);
	for (int round = 0; round < 100; round++)
		test_nfp(&random, MOST_PARTS, 10 + round, 1 + round % 6);
	return 0;
}
