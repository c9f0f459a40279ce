/* Cut boxes against the definitions of a tiling and of guillotine cuts. */
#include "generate/generate.h"
#include "support/support.h"

enum { CASES = 3000, MOST_PIECES = 40 };

static void check_tiling(pk_box box, pk_len least, const pk_boxes *pieces)
{
	EXPECT(pk_boxes_area(pieces->at, pieces->count) == pk_box_area(box));
	for (size_t i = 0; i < pieces->count; i++) {
		pk_box piece = pieces->at[i];

		EXPECT(piece.x1 - piece.x0 >= least && piece.y1 - piece.y0 >= least);
		EXPECT(pk_box_area(pk_box_around(piece, box)) == pk_box_area(box));
		for (size_t j = 0; j < i; j++)
			EXPECT(!pk_box_overlaps(piece, pieces->at[j]));
	}
}

static bool parts_cleanly(const pk_boxes *pieces, pk_box one, pk_box other)
{
	for (size_t i = 0; i < pieces->count; i++)
		if (pk_box_overlaps(pieces->at[i], one) && pk_box_overlaps(pieces->at[i], other))
			return false;
	return pk_box_area(one) > 0 && pk_box_area(other) > 0;
}

/* Makes cuts from edge to edge for as long as there is one, and counts the parts. */
static size_t guillotine_parts(pk_box box, const pk_boxes *pieces)
{
	pk_box parts[MOST_PIECES] = {box};
	size_t count = 1;

	for (size_t part = 0; part < count; part++) {
		for (size_t try = 0; try < 2 * pieces->count; try++) {
			pk_box one = parts[part], other = one, piece = pieces->at[try / 2];

			if (!pk_box_overlaps(piece, one))
				continue;
			if (try % 2)
				one.x1 = other.x0 = piece.x1;
			else
				one.y1 = other.y0 = piece.y1;
			if (parts_cleanly(pieces, one, other)) {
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
	pk_boxes pieces = {0};

	for (int i = 0; i < CASES; i++) {
		bool roomy = i % 3 == 0;
		pk_cutting cutting = {random_int(&random, 1, 3), i % 2};
		int least = roomy ? 1000000 : 3, most = roomy ? 2000000 : 15;
		pk_box box = {0, 0, random_int(&random, least, most),
		              random_int(&random, least, most)};
		int capacity = (int)pk_wide_min(pk_cut_capacity(box, cutting.least), MOST_PIECES);
		int count = i % 5 ? random_int(&random, 1, capacity) : capacity;

		pieces.count = 0;
		EXPECT(pk_cut_box(&random, cutting, box, (uint32_t)count, &pieces));
		EXPECT(pieces.count == (size_t)count);
		check_tiling(box, cutting.least, &pieces);
		if (cutting.guillotine)
			EXPECT(guillotine_parts(box, &pieces) == pieces.count);
		else if (roomy && count >= 5)
			EXPECT(guillotine_parts(box, &pieces) < pieces.count);
	}
	free(pieces.at);
	return 0;
}
