/* Random tilings against the definitions of a tiling and of guillotine cuts. */
#include "generate/tiling.h"
#include "support/support.h"

enum { CASES = 3000, MOST_TILES = 40 };

static void check_tiling(pk_box box, pk_len least, const pk_boxes *tiles)
{
	EXPECT(pk_boxes_area(tiles->at, tiles->count) == pk_box_area(box));
	for (size_t i = 0; i < tiles->count; i++) {
		pk_box tile = tiles->at[i];

		EXPECT(tile.x1 - tile.x0 >= least && tile.y1 - tile.y0 >= least);
		EXPECT(pk_box_area(pk_box_around(tile, box)) == pk_box_area(box));
		for (size_t j = 0; j < i; j++)
			EXPECT(!pk_box_overlaps(tile, tiles->at[j]));
	}
}

static bool parts_cleanly(const pk_boxes *tiles, pk_box one, pk_box other)
{
	for (size_t i = 0; i < tiles->count; i++)
		if (pk_box_overlaps(tiles->at[i], one) && pk_box_overlaps(tiles->at[i], other))
			return false;
	return pk_box_area(one) > 0 && pk_box_area(other) > 0;
}

/* Makes cuts from edge to edge for as long as there is one, and counts the parts. */
static size_t guillotine_parts(pk_box box, const pk_boxes *tiles)
{
	pk_box parts[MOST_TILES] = {box};
	size_t count = 1;

	for (size_t part = 0; part < count; part++) {
		for (size_t try = 0; try < 2 * tiles->count; try++) {
			pk_box one = parts[part], other = one, tile = tiles->at[try / 2];

			if (!pk_box_overlaps(tile, one))
				continue;
			if (try % 2)
				one.x1 = other.x0 = tile.x1;
			else
				one.y1 = other.y0 = tile.y1;
			if (parts_cleanly(tiles, one, other)) {
				parts[part--] = one;
				parts[count++] = other;
				break;
			}
		}
	}
	return count;
}

int main(void)
{
	pk_random random = {1};
	pk_boxes tiles = {0};

	for (int i = 0; i < CASES; i++) {
		bool roomy = i % 3 == 0;
		pk_tiling_rules rules = {random_int(&random, 1, 3), i % 2};
		int least = roomy ? 1000000 : 3, most = roomy ? 2000000 : 15;
		pk_box box = {0, 0, random_int(&random, least, most),
		              random_int(&random, least, most)};
		int capacity = (int)pk_wide_min(pk_tiling_capacity(box, rules.least), MOST_TILES);
		int count = i % 5 ? random_int(&random, 1, capacity) : capacity;

		tiles.count = 0;
		EXPECT(pk_tile_box(&random, rules, box, (uint32_t)count, &tiles));
		EXPECT(tiles.count == (size_t)count);
		check_tiling(box, rules.least, &tiles);
		if (rules.guillotine)
			EXPECT(guillotine_parts(box, &tiles) == tiles.count);
		else if (roomy && count >= 5)
			EXPECT(guillotine_parts(box, &tiles) < tiles.count);
	}
	free(tiles.at);
	return 0;
}
