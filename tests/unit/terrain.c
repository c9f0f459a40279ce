/* The terrain of the block search, and the footings found on it, against a grid of cells. */
#include <string.h>

#include "beam/block/footing.h"
#include "support/support.h"

enum { SIDE = 24, CASES = 600, MOST_OBSTACLES = 6 };

/* Cell (x, y) is at [y + 1][x + 1], within a solid rim. */
typedef struct {
	bool solid[SIDE + 2][SIDE + 2];
} grid;

static void paint(grid *cells, pk_box box)
{
	box = pk_box_common(box, (pk_box){0, 0, SIDE, SIDE});
	for (pk_len y = box.y0; y < box.y1; y++)
		for (pk_len x = box.x0; x < box.x1; x++)
			cells->solid[y + 1][x + 1] = true;
}

static bool is_free(const grid *cells, pk_box box)
{
	if (box.x0 < 0 || box.y0 < 0 || box.x1 > SIDE || box.y1 > SIDE)
		return false;
	for (pk_len y = box.y0; y < box.y1; y++)
		for (pk_len x = box.x0; x < box.x1; x++)
			if (cells->solid[y + 1][x + 1])
				return false;
	return true;
}

static bool fits(const grid *cells, const pk_block *piece, pk_len x, pk_len y)
{
	for (uint32_t i = 0; i < piece->part_count; i++)
		if (!is_free(cells, pk_box_moved(piece->parts[i].box, x, y)))
			return false;
	return true;
}

static grid grid_of(const pk_terrain *terrain)
{
	grid cells;

	memset(&cells, true, sizeof cells);
	for (int y = 1; y <= SIDE; y++)
		memset(&cells.solid[y][1], false, SIDE);
	for (size_t i = 0; i < terrain->steps.count; i++)
		paint(&cells, terrain->steps.at[i]);
	for (size_t i = 0; i < terrain->ledges.count; i++)
		paint(&cells, terrain->ledges.at[i]);
	for (size_t i = terrain->ledger.admitted; i < terrain->obstacle_count; i++)
		paint(&cells, terrain->obstacles[i]);
	return cells;
}

/* Here `waste` is all that is solid. */
static pk_ledger ledger_of(const grid *cells)
{
	pk_ledger ledger = {0};

	for (int y = 0; y <= SIDE; y++)
		for (int x = 0; x <= SIDE; x++) {
			const bool *low = &cells->solid[y][x], *high = &cells->solid[y + 1][x];
			ledger.waste += low[0];
			ledger.outline += (low[0] != low[1]) + (low[0] != high[0]);
			ledger.corners += (low[0] + low[1] + high[0] + high[1]) % 2;
		}
	return ledger;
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

static pk_block random_piece(pk_random *random, pk_pool *pool)
{
	pk_boxes boxes = random_region(random, random_int(random, 1, 4), 4);
	pk_box all = boxes.at[0];
	pk_block piece;

	for (size_t i = 0; i < boxes.count; i++)
		all = pk_box_around(all, boxes.at[i]);
	for (size_t i = 0; i < boxes.count; i++)
		boxes.at[i] = pk_box_moved(boxes.at[i], -all.x0, -all.y0);
	pk_orientation orientation = {all.x1 - all.x0, all.y1 - all.y0, boxes.at,
	                              (uint32_t)boxes.count, 0};
	EXPECT(pk_block_make(&piece, &orientation, (pk_side)pk_random_below(random, PK_SIDES),
	                     pool));
	free(boxes.at);
	return piece;
}

static bool lists(const pk_footing *footings, size_t count, pk_len x, pk_len y)
{
	for (size_t i = 0; i < count; i++)
		if (footings[i].x == x && footings[i].y == y)
			return true;
	return false;
}

static void expect_outer_footing(const grid *cells, const pk_block *piece, pk_box floor, bool right,
                                 const pk_footing *footings, size_t count)
{
	pk_box foot = piece->parts[right ? piece->foot_count - 1 : 0].box;
	pk_len least = floor.x0 - foot.x0, most = floor.x1 - foot.x1;

	for (pk_len x = right ? most : least; least <= x && x <= most; x += right ? -1 : 1)
		if (fits(cells, piece, x, floor.y1)) {
			EXPECT(lists(footings, count, x, floor.y1));
			return;
		}
}

/* Returns the area that it covers. */
static double try_piece(pk_terrain *terrain, pk_valley *valley, size_t step, const pk_block *piece,
                        pk_random *random)
{
	grid cells = grid_of(terrain);
	pk_footing footings[PK_MOST_FOOTINGS];

	EXPECT(pk_valley_survey(valley, terrain, step));
	size_t count = pk_valley_footings(valley, piece, footings);
	for (size_t i = 0; i < count; i++)
		EXPECT(fits(&cells, piece, footings[i].x, footings[i].y));
	expect_outer_footing(&cells, piece, valley->floor, false, footings, count);
	expect_outer_footing(&cells, piece, valley->floor, true, footings, count);
	if (count == 0) {
		pk_terrain_raise(terrain, step, valley->clearance.height);
		return 0;
	}
	pk_footing footing = footings[pk_random_below(random, (uint32_t)count)];
	double area = 0, before = pk_ledger_cost(terrain->ledger, valley->roughness);
	for (uint32_t i = 0; i < piece->part_count; i++) {
		pk_terrain_cover(terrain, pk_box_moved(piece->parts[i].box, footing.x, footing.y));
		area += (double)pk_box_area(piece->parts[i].box);
	}
	if (valley->clearance.width == 1 && footing.y == valley->floor.y1)
		EXPECT(footing.cost == pk_ledger_cost(terrain->ledger, valley->roughness) - before);
	pk_terrain_land(terrain, footing.x, footing.x + piece->w, valley->clearance.height);
	pk_terrain_close(terrain, valley->clearance);
	return area;
}

static void fill_at_random(pk_random *random)
{
	pk_boxes obstacles = random_region(random, random_int(random, 0, MOST_OBSTACLES), SIDE - 4);
	pk_len gap = random_int(random, 1, 2);
	pk_valley valley = {.size = {SIDE, SIDE},
	                    .reach = {8, 8},
	                    .roughness = {1, 256},
	                    .clearance = {gap, gap}};
	pk_terrain terrain = {0};
	pk_pool pool = {0};
	double covered = 0, slope = random_int(random, 0, 3);

	pk_terrain_reset(&terrain, valley.size, obstacles.at, obstacles.count);
	grid cells = grid_of(&terrain);
	pk_ledger first = ledger_of(&cells);
	pk_terrain_admit(&terrain, SIDE);
	for (size_t step; (step = pk_terrain_valley(&terrain, slope)) != 0;) {
		pk_block piece = random_piece(random, &pool);
		covered += try_piece(&terrain, &valley, step, &piece, random);
		cells = grid_of(&terrain);
		pk_ledger now = ledger_of(&cells);
		EXPECT(now.waste - first.waste == covered + terrain.ledger.waste);
		EXPECT(now.outline - first.outline == terrain.ledger.outline);
		EXPECT(now.corners - first.corners == terrain.ledger.corners);
	}
	EXPECT(!terrain.failed && ledger_of(&cells).outline == 0);
	pk_terrain_free(&terrain);
	pk_pool_free(&pool);
	pk_valley_free(&valley);
	free(obstacles.at);
}

int main(void)
{
	pk_random random = {1};

	for (int i = 0; i < CASES; i++)
		fill_at_random(&random);
	return 0;
}
