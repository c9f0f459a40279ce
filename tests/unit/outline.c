/* Outlines against the cells of a small grid, where parts often touch at just a corner. */
#include <string.h>

#include "export/scene.h"
#include "support/support.h"

enum { SIDE = 7, CASES = 1500 };

/* With an empty border, so cell (x, y) is at [x + 1][y + 1]. */
typedef struct {
	bool filled[SIDE + 2][SIDE + 2];
} cell_grid;

static cell_grid grid_of(const pk_boxes *parts)
{
	cell_grid cells = {0};

	for (size_t i = 0; i < parts->count; i++)
		for (pk_len x = parts->at[i].x0; x < parts->at[i].x1; x += PK_UNIT)
			for (pk_len y = parts->at[i].y0; y < parts->at[i].y1; y += PK_UNIT)
				cells.filled[x / PK_UNIT + 1][y / PK_UNIT + 1] = true;
	return cells;
}

static int perimeter(const cell_grid *cells)
{
	int length = 0;

	for (int x = 0; x <= SIDE; x++)
		for (int y = 0; y <= SIDE; y++)
			length += (cells->filled[x][y] != cells->filled[x + 1][y]) +
			          (cells->filled[x][y] != cells->filled[x][y + 1]);
	return length;
}

/* Each step must have a filled cell on its left and an empty one on its right. */
static int walk_edge(const cell_grid *cells, pk_point from, pk_point to)
{
	int dx = pk_compare(to.x, from.x), dy = pk_compare(to.y, from.y), steps = 0;

	EXPECT((dx == 0) != (dy == 0));
	for (pk_len x = from.x / PK_UNIT, y = from.y / PK_UNIT;
	     x != to.x / PK_UNIT || y != to.y / PK_UNIT; x += dx, y += dy) {
		EXPECT(cells->filled[x + (dx - dy > 0)][y + (dx + dy > 0)]);
		EXPECT(!cells->filled[x + (dx + dy > 0)][y + (dy - dx > 0)]);
		steps++;
	}
	return steps;
}

static int walk_ring(const cell_grid *cells, const pk_record *record, const pk_ring *ring)
{
	const pk_placement *copy = record->placements.at;
	pk_wide area = 0;
	int steps = 0;

	for (size_t i = 0; i < ring->count; i++) {
		pk_point a = pk_copy_corner(record, copy, ring, i);
		pk_point b = pk_copy_corner(record, copy, ring, (i + 1) % ring->count);
		pk_point c = pk_copy_corner(record, copy, ring, (i + 2) % ring->count);

		EXPECT((a.x == b.x) != (b.x == c.x));
		steps += walk_edge(cells, a, b);
		area += (pk_wide)a.x * b.y - (pk_wide)b.x * a.y;
	}
	EXPECT(ring->hole == (area < 0));
	return steps;
}

static void check_case(pk_context *context, const char *text)
{
	pk_record *record = parse_record(context, text);
	const pk_placement *copy = record->placements.at;
	pk_boxes parts = {0};
	pk_scene scene;
	int steps = 0;

	EXPECT(pk_scene_open(&scene, record) && pk_placement_parts(record, copy, 0, &parts));
	cell_grid cells = grid_of(&parts);
	pk_block_outline outline = pk_scene_outline(&scene, 0);
	for (size_t i = 0; i < outline.count; i++)
		steps += walk_ring(&cells, record, &outline.rings[i]);
	EXPECT(steps == (parts.count > 1 ? perimeter(&cells) : 0));

	/* The boxes for labels lie within the copy. */
	for (size_t i = 0; i < PK_LABEL_BOXES; i++) {
		pk_box space = pk_copy_label_box(&scene, copy, i);
		EXPECT(pk_box_area(space) > 0 && PK_PUSH(parts, space));
	}
	cell_grid same = grid_of(&parts);
	EXPECT(memcmp(&same, &cells, sizeof cells) == 0);

	free(parts.at);
	pk_scene_close(&scene);
	pk_record_free(record);
}

/* Squares that touch at a corner are separate pieces, each with four corners. */
static void check_chequers(void)
{
	const pk_box boxes[] = {{1, 0, 2, 1}, {0, 1, 1, 2}, {2, 1, 3, 2}, {1, 2, 2, 3}};
	pk_pool pool = {0};
	pk_block_outline outline;

	EXPECT(pk_trace_outline(&pool, boxes, PK_COUNT(boxes), &outline) && outline.count == 4);
	for (size_t i = 0; i < outline.count; i++)
		EXPECT(outline.rings[i].count == 4 && !outline.rings[i].hole);
	pk_pool_free(&pool);
}

int main(void)
{
	pk_context *context = pk_context_new();
	pk_random random = {1};

	check_chequers();
	for (int i = 0; i < CASES; i++) {
		test_text text = {0};

		append(&text, "block b");
		for (int parts = random_int(&random, 1, 30); parts > 0; parts--) {
			int w = random_int(&random, 1, 2), h = random_int(&random, 1, 2);
			int x = random_int(&random, 0, SIDE - w),
			    y = random_int(&random, 0, SIDE - h);
			append(&text, " %d,%d,%d,%d", x, y, w, h);
		}
		append(&text, "\nat b 0 0 turn=%d mirror=%s\n", i % 4 * 90, i & 4 ? "yes" : "no");
		check_case(context, text.at);
		free(text.at);
	}
	pk_context_free(context);
	return 0;
}
