/* The skyline with overhangs, and the positions of blocks on it, against a grid of cells. */
#include <string.h>

#include "beam/block/positions.h"
#include "support/support.h"

enum { SIDE = 24, CASES = 600, MOST_OBSTACLES = 6 };

/* Cell (x, y) is at [y + 1][x + 1], within a solid rim. */
typedef struct {
	bool solid[SIDE + 2][SIDE + 2];
} solid_cells;

static void paint(solid_cells *cells, pk_box box)
{
	box = pk_box_common(box, (pk_box){0, 0, SIDE, SIDE});
	for (pk_len y = box.y0; y < box.y1; y++)
		for (pk_len x = box.x0; x < box.x1; x++)
			cells->solid[y + 1][x + 1] = true;
}

static bool is_free(const solid_cells *cells, pk_box box)
{
	if (box.x0 < 0 || box.y0 < 0 || box.x1 > SIDE || box.y1 > SIDE)
		return false;
	for (pk_len y = box.y0; y < box.y1; y++)
		for (pk_len x = box.x0; x < box.x1; x++)
			if (cells->solid[y + 1][x + 1])
				return false;
	return true;
}

static bool fits(const solid_cells *cells, const pk_oriented_block *block, pk_len x, pk_len y)
{
	for (uint32_t i = 0; i < block->part_count; i++)
		if (!is_free(cells, pk_box_moved(block->parts[i].box, x, y)))
			return false;
	return true;
}

static solid_cells grid_of(const pk_overhang_skyline *skyline)
{
	solid_cells cells;

	memset(&cells, true, sizeof cells);
	for (int y = 1; y <= SIDE; y++)
		memset(&cells.solid[y][1], false, SIDE);
	for (size_t i = 0; i < skyline->steps.count; i++)
		paint(&cells, skyline->steps.at[i]);
	for (size_t i = 0; i < skyline->overhangs.count; i++)
		paint(&cells, skyline->overhangs.at[i]);
	for (size_t i = skyline->totals.admitted; i < skyline->obstacle_count; i++)
		paint(&cells, skyline->obstacles[i]);
	return cells;
}

/* Here `waste` is all that is solid. */
static pk_space_totals totals_of(const solid_cells *cells)
{
	pk_space_totals totals = {0};

	for (int y = 0; y <= SIDE; y++)
		for (int x = 0; x <= SIDE; x++) {
			const bool *low = &cells->solid[y][x], *high = &cells->solid[y + 1][x];
			totals.waste += low[0];
			totals.outline += (low[0] != low[1]) + (low[0] != high[0]);
			totals.corners += (low[0] + low[1] + high[0] + high[1]) % 2;
		}
	return totals;
}

static pk_box random_box(pk_random *random, int reach, int most_side)
{
	pk_len x = random_int(random, 0, reach), y = random_int(random, 0, reach);
	return (pk_box){x, y, x + random_int(random, 1, most_side),
	                y + random_int(random, 1, most_side)};
}

static pk_boxes random_region(pk_random *random, int count, int reach)
{
	pk_boxes boxes = {0};

	while (count-- > 0)
		EXPECT(PK_PUSH(boxes, random_box(random, reach, 4)));
	EXPECT(pk_boxes_unite(&boxes));
	return boxes;
}

static pk_oriented_block random_block(pk_random *random, pk_pool *pool)
{
	pk_boxes boxes = random_region(random, random_int(random, 1, 4), 4);
	pk_box all = boxes.at[0];
	pk_oriented_block block;

	for (size_t i = 0; i < boxes.count; i++)
		all = pk_box_around(all, boxes.at[i]);
	for (size_t i = 0; i < boxes.count; i++)
		boxes.at[i] = pk_box_moved(boxes.at[i], -all.x0, -all.y0);
	pk_orientation orientation = {all.x1 - all.x0, all.y1 - all.y0, boxes.at,
	                              (uint32_t)boxes.count, 0};
	EXPECT(pk_oriented_block_make(&block, &orientation,
	                              (pk_floor_side)pk_random_below(random, PK_FLOOR_SIDES),
	                              pool));
	free(boxes.at);
	return block;
}

static bool lists(const pk_block_position *positions, size_t count, pk_len x, pk_len y)
{
	for (size_t i = 0; i < count; i++)
		if (positions[i].x == x && positions[i].y == y)
			return true;
	return false;
}

static void expect_outer_position(const solid_cells *cells, const pk_oriented_block *block,
                                  pk_box floor, bool right, const pk_block_position *positions,
                                  size_t count)
{
	pk_box foot = block->parts[right ? block->foot_count - 1 : 0].box;
	pk_len least = floor.x0 - foot.x0, most = floor.x1 - foot.x1;

	for (pk_len x = right ? most : least; least <= x && x <= most; x += right ? -1 : 1)
		if (fits(cells, block, x, floor.y1)) {
			EXPECT(lists(positions, count, x, floor.y1));
			return;
		}
}

/* Returns the area that it covers. */
static double try_block(pk_overhang_skyline *skyline, pk_block_valley *valley, size_t step,
                        const pk_oriented_block *block, pk_random *random)
{
	solid_cells cells = grid_of(skyline);
	pk_block_position positions[PK_MOST_VALLEY_POSITIONS];

	EXPECT(pk_block_valley_survey(valley, skyline, step));
	size_t count = pk_block_valley_positions(valley, block, positions);
	for (size_t i = 0; i < count; i++)
		EXPECT(fits(&cells, block, positions[i].x, positions[i].y));
	expect_outer_position(&cells, block, valley->floor, false, positions, count);
	expect_outer_position(&cells, block, valley->floor, true, positions, count);
	if (count == 0) {
		pk_overhang_skyline_raise(skyline, step, valley->clearance.height);
		return 0;
	}
	pk_block_position position = positions[pk_random_below(random, (uint32_t)count)];
	double area = 0, before = pk_space_cost(skyline->totals, valley->roughness);
	for (uint32_t i = 0; i < block->part_count; i++) {
		pk_overhang_skyline_cover(
			skyline, pk_box_moved(block->parts[i].box, position.x, position.y));
		area += (double)pk_box_area(block->parts[i].box);
	}
	if (valley->clearance.width == 1 && position.y == valley->floor.y1)
		EXPECT(position.cost == pk_space_cost(skyline->totals, valley->roughness) - before);
	pk_overhang_skyline_merge(skyline, position.x, position.x + block->w,
	                          valley->clearance.height);
	pk_overhang_skyline_raise_narrow(skyline, valley->clearance);
	return area;
}

static void fill_at_random(pk_random *random)
{
	pk_boxes obstacles = random_region(random, random_int(random, 0, MOST_OBSTACLES), SIDE - 4);
	pk_len gap = random_int(random, 1, 2);
	pk_block_valley valley = {.size = {SIDE, SIDE},
	                          .reach = {8, 8},
	                          .roughness = {1, 256},
	                          .clearance = {gap, gap}};
	pk_overhang_skyline skyline = {0};
	pk_pool pool = {0};
	double covered = 0, slope = random_int(random, 0, 3);

	pk_overhang_skyline_reset(&skyline, valley.size, obstacles.at, obstacles.count);
	solid_cells cells = grid_of(&skyline);
	pk_space_totals first = totals_of(&cells);
	pk_overhang_skyline_admit(&skyline, SIDE);
	for (size_t step; (step = pk_overhang_skyline_valley(&skyline, slope)) != 0;) {
		pk_oriented_block block = random_block(random, &pool);
		covered += try_block(&skyline, &valley, step, &block, random);
		cells = grid_of(&skyline);
		pk_space_totals now = totals_of(&cells);
		EXPECT(now.waste - first.waste == covered + skyline.totals.waste);
		EXPECT(now.outline - first.outline == skyline.totals.outline);
		EXPECT(now.corners - first.corners == skyline.totals.corners);
	}
	EXPECT(!skyline.failed && totals_of(&cells).outline == 0);
	pk_overhang_skyline_free(&skyline);
	pk_pool_free(&pool);
	pk_block_valley_free(&valley);
	free(obstacles.at);
}

int main(void)
{
	pk_random random = {1};

	for (int i = 0; i < CASES; i++)
		fill_at_random(&random);
	return 0;
}
