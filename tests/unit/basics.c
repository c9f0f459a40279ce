/* Decimals, sorts, logarithms and regions, each against its definition. */
#include <math.h>
#include <string.h>

#include "base/sort.h"
#include "support/support.h"

enum { SIDE = 8 };

static void test_decimals(pk_random *random)
{
	pk_len length = pk_random_between(random, -PK_MOST_COORDINATE, PK_MOST_COORDINATE), back;
	pk_wide value;

	for (int digits = random_int(random, 0, 18); digits > 0; digits--)
		length /= 10;
	pk_shown shown = pk_show_length(length),
		 long_form = pk_show_value((pk_wide)length * PK_UNIT);
	size_t size = strlen(shown.text);
	EXPECT(strcmp(shown.text, long_form.text) == 0);
	EXPECT(!strchr(shown.text, '.') || shown.text[size - 1] > '0');
	EXPECT(!pk_parse_length(shown.text, size, PK_AS_COORDINATE, &back) && back == length);
	EXPECT(!pk_parse_decimal(shown.text, size, PK_VALUE_PLACES, &value) &&
	       value == (pk_wide)length * PK_UNIT);
}

static int by_key(const void *context, uint32_t a, uint32_t b)
{
	const pk_len *keys = context;

	return pk_compare(keys[a], keys[b]);
}

static void test_sorts(pk_random *random)
{
	enum { MOST = 700 };
	pk_len keys[MOST], step = (pk_len)1 << random_int(random, 0, 55);
	pk_keyed entries[MOST];
	uint32_t order[MOST], count = pk_random_below(random, MOST);

	for (uint32_t i = 0; i < count; i++) {
		keys[i] = pk_random_between(random, -200, 200) * step + random_int(random, 0, 1);
		entries[i] = (pk_keyed){keys[i], i};
		order[i] = i;
	}
	EXPECT(pk_sort_keyed(entries, count) && pk_sort_indices(order, count, by_key, keys));
	for (uint32_t i = 0; i < count; i++) {
		EXPECT(entries[i].value == order[i] && entries[i].key == keys[order[i]]);
		EXPECT(i == 0 || keys[order[i - 1]] < keys[order[i]] ||
		       (keys[order[i - 1]] == keys[order[i]] && order[i - 1] < order[i]));
	}
}

static int cover(const pk_boxes *boxes, pk_len x, pk_len y)
{
	int count = 0;

	for (size_t i = 0; i < boxes->count; i++)
		count += pk_box_overlaps(boxes->at[i], (pk_box){x, y, x + 1, y + 1});
	return count;
}

/* The union of some boxes, and that of the cells which they cover, are the same list. */
static void test_regions(pk_random *random)
{
	pk_boxes boxes = {0}, cells = {0};

	for (int left = random_int(random, 1, 6); left > 0; left--) {
		int x = random_int(random, 0, SIDE - 1), y = random_int(random, 0, SIDE - 1);
		int x1 = random_int(random, x + 1, SIDE);
		EXPECT(PK_PUSH(boxes, (pk_box){x, y, x1, random_int(random, y + 1, SIDE)}));
	}
	for (int x = 0; x < SIDE; x++)
		for (int y = 0; y < SIDE; y++)
			EXPECT(!cover(&boxes, x, y) ||
			       PK_PUSH(cells, (pk_box){x, y, x + 1, y + 1}));
	EXPECT(pk_boxes_unite(&boxes) &&
	       pk_boxes_area(boxes.at, boxes.count) == (pk_wide)cells.count);
	for (size_t i = 0; i < cells.count; i++)
		EXPECT(cover(&boxes, cells.at[i].x0, cells.at[i].y0) == 1);
	EXPECT(pk_boxes_unite(&cells) && cells.at && cells.count == boxes.count);
	EXPECT(memcmp(cells.at, boxes.at, boxes.count * sizeof *boxes.at) == 0);
	free(boxes.at);
	free(cells.at);
}

int main(void)
{
	pk_random random = {1};

	for (int round = 0; round < 2000; round++) {
		double x = ldexp(1 - pk_random_fraction(&random), random_int(&random, -40, 40));
		EXPECT(fabs(pk_logarithm(x) - log(x)) < 1e-8);
		test_decimals(&random);
		test_sorts(&random);
		test_regions(&random);
	}
	return 0;
}
