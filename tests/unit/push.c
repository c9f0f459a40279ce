/* Pushing, against moving sets of copies one cell at a time on a grid. */
#include "geometry/push.h"

#include <string.h>

#include "support/support.h"

enum { CASES = 3000, SIDE = 12, MOST_COPIES = 24, MOST_OBSTACLES = 3, FREE = -1, BLOCKED = -2 };

/* Rectangles, an L, a C, and one in two pieces, which hooks round others. */
static const pk_box ell[] = {{0, 0, 3, 1}, {0, 1, 1, 3}};
static const pk_box cee[] = {{0, 0, 3, 1}, {0, 1, 1, 3}, {0, 3, 3, 4}};
static const pk_box apart[] = {{0, 0, 1, 1}, {0, 2, 1, 3}};
static pk_orientation shapes[] = {{1, 1, NULL, 1, 0}, {3, 1, NULL, 1, 0}, {2, 3, NULL, 1, 0},
                                  {3, 3, ell, 2, 0},  {3, 4, cee, 3, 0},  {1, 3, apart, 2, 0}};

typedef struct {
	int owner[SIDE][SIDE];
} push_grid;

/* False if a cell was not free. */
static bool paint(push_grid *grid, pk_box box, int owner)
{
	bool was_free = true;

	for (pk_len x = box.x0; x < box.x1; x++)
		for (pk_len y = box.y0; y < box.y1; y++) {
			was_free &= grid->owner[x][y] == FREE;
			grid->owner[x][y] = owner;
		}
	return was_free;
}

static bool paint_all(push_grid *grid, pk_container container, const pk_layout *layout)
{
	bool valid = true;

	memset(grid, FREE, sizeof *grid);
	for (size_t i = 0; i < container.obstacle_count; i++)
		valid &= paint(grid, container.obstacles[i], BLOCKED);
	for (size_t i = 0; i < layout->count; i++) {
		const pk_spot *spot = &layout->at[i];
		for (uint32_t part = 0; part < shapes[spot->orientation].part_count; part++)
			valid &= paint(
				grid,
				pk_box_moved(pk_orientation_part(&shapes[spot->orientation], part),
			                     spot->x, spot->y),
				(int)i);
	}
	return valid;
}

/* Moves by one cell all copies that do not rest, directly or not, on a wall or an obstacle. */
static bool step(pk_container container, pk_layout *layout, pk_axis axis)
{
	bool rests[MOST_COPIES] = {0}, moved = false;
	push_grid grid;

	paint_all(&grid, container, layout);
	for (bool spreading = true; spreading;) {
		spreading = false;
		for (int cell = 0; cell < SIDE * SIDE; cell++) {
			int x = cell / SIDE, y = cell % SIDE, own = grid.owner[x][y];
			int under = (axis == PK_X ? x : y) == 0
			                    ? BLOCKED
			                    : grid.owner[x - (axis == PK_X)][y - (axis == PK_Y)];
			if (own >= 0 && !rests[own] &&
			    (under == BLOCKED || (under >= 0 && rests[under])))
				spreading = rests[own] = true;
		}
	}
	for (size_t i = 0; i < layout->count; i++) {
		*(axis == PK_X ? &layout->at[i].x : &layout->at[i].y) -= !rests[i];
		moved |= !rests[i];
	}
	return moved;
}

static void push_slowly(pk_container container, pk_layout *layout, pk_axis axis)
{
	for (int idle = 0; idle < 2; axis = axis == PK_X ? PK_Y : PK_X)
		for (idle++; step(container, layout, axis);)
			idle = 0;
}

static void check_case(pk_pusher *pusher, pk_random *random)
{
	pk_box obstacles[MOST_OBSTACLES];
	pk_spot spots[MOST_COPIES], expected[MOST_COPIES];
	pk_container container = {SIDE, SIDE, obstacles,
	                          (size_t)random_int(random, 0, MOST_OBSTACLES), .on = {0, 0}};
	pk_layout layout = {spots, 0, MOST_COPIES};
	pk_axis first = random_int(random, 0, 1) ? PK_X : PK_Y;
	push_grid grid;

	for (size_t i = 0; i < container.obstacle_count; i++)
		obstacles[i] = pk_box_moved((pk_box){0, 0, 2, 1}, random_int(random, 0, SIDE - 2),
		                            4 * (pk_len)i + random_int(random, 0, 3));
	for (int tries = random_int(random, 1, MOST_COPIES); tries > 0; tries--) {
		pk_spot *spot = &spots[layout.count++];
		*spot = (pk_spot){.orientation = pk_random_below(random, PK_COUNT(shapes))};
		spot->x = random_int(random, 0, SIDE - (int)shapes[spot->orientation].w);
		spot->y = random_int(random, 0, SIDE - (int)shapes[spot->orientation].h);
		layout.count -= !paint_all(&grid, container, &layout);
	}
	memcpy(expected, spots, layout.count * sizeof *spots);
	push_slowly(container, &(pk_layout){expected, layout.count, MOST_COPIES}, first);
	EXPECT(pk_push_to_corner(pusher, container, &layout, first, SIZE_MAX));
	for (size_t i = 0; i < layout.count; i++)
		EXPECT(spots[i].x == expected[i].x && spots[i].y == expected[i].y);
}

int main(void)
{
	pk_problem problem = {.orientations = shapes, .orientation_count = PK_COUNT(shapes)};
	pk_meter meter = pk_meter_of(INT64_MAX);
	pk_pusher pusher = {.problem = &problem, .meter = &meter};
	pk_random random = {1};

	for (int i = 0; i < CASES; i++)
		check_case(&pusher, &random);
	pk_pusher_free(&pusher);
	return 0;
}
