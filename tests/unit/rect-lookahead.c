/*
 * Array skylines against a height for each column, and the look-ahead of the rectangle beam against
 * every choice of copies.
 */
#include "beam/rect/lookahead.h"
#include "support/support.h"

enum { SIDE = 12, KINDS = 4, LONGEST_GAP = 300 };

static void expect_columns(const pk_array_skyline *skyline, const pk_len *columns)
{
	for (uint32_t i = 1; i <= skyline->count; i++) {
		EXPECT(i == 1 || skyline->steps[i].y != skyline->steps[i - 1].y);
		for (pk_len x = skyline->steps[i].x; x < skyline->steps[i + 1].x; x++)
			EXPECT(columns[x] == skyline->steps[i].y);
	}
}

static void expect_free_sizes(const pk_array_skyline *skyline, const pk_len *columns)
{
	pk_point sizes[SIDE];
	uint32_t count = pk_array_skyline_free_sizes(skyline, sizes);

	for (int width = 1; width <= SIDE; width++) {
		pk_len tallest = 0, listed = 0;
		for (int x = 0; x + width <= SIDE; x++) {
			pk_len floor = 0;
			for (int i = x; i < x + width; i++)
				floor = pk_max(floor, columns[i]);
			tallest = pk_max(tallest, SIDE - floor);
		}
		for (uint32_t i = 0; i < count; i++)
			listed = pk_max(listed, sizes[i].x >= width ? sizes[i].y : 0);
		EXPECT(listed == tallest);
	}
}

static void test_placements(pk_random *random)
{
	pk_point steps[SIDE + 2] = {{0, SIDE}, {0, 0}, {SIDE, SIDE}};
	pk_array_skyline skyline = {steps, 1};
	pk_len columns[SIDE] = {0};

	for (uint32_t at;
	     (at = pk_array_skyline_valley(&skyline)) != 0 && random_int(random, 0, 20) > 0;) {
		pk_len w = pk_random_between(random, 1, steps[at + 1].x - steps[at].x);
		pk_len h = pk_random_between(random, 1, pk_min(3, SIDE - steps[at].y));
		pk_box box = pk_array_skyline_place(&skyline, at, w, h, random_int(random, 0, 1));
		for (pk_len x = box.x0; x < box.x1; x++) {
			EXPECT(columns[x] == box.y0);
			columns[x] = box.y1;
		}
		expect_columns(&skyline, columns);
		expect_free_sizes(&skyline, columns);
	}
}

static void test_drops(pk_random *random)
{
	pk_point steps[SIDE + 2];
	pk_array_skyline skyline = pk_array_skyline_empty(steps, (pk_point){SIDE, 100});
	pk_len columns[SIDE] = {0};

	for (int drops = 0; drops < 20; drops++) {
		int x0 = random_int(random, 0, SIDE - 1),
		    x1 = random_int(random, x0 + 1, (int)pk_min(x0 + 4, SIDE));
		pk_box box = pk_array_skyline_drop(
			&skyline, (pk_box){x0, 90, x1, 90 + random_int(random, 1, 2)});
		pk_len rest = 0;
		for (int x = x0; x < x1; x++) {
			rest = pk_max(rest, columns[x]);
			columns[x] = box.y1;
		}
		EXPECT(box.y0 == rest);
		expect_columns(&skyline, columns);
	}
}

static pk_len longest_row(const pk_rect_demand *demands, int count, pk_len gap)
{
	pk_len longest = 0;

	for (pk_len copies = 0; count > 0 && copies <= demands->count; copies++) {
		pk_len row = copies * demands->orientations->w;
		if (row <= gap)
			longest = pk_max(longest,
			                 row + longest_row(demands + 1, count - 1, gap - row));
	}
	return longest;
}

static void test_lookahead(pk_random *random)
{
	pk_point steps[] = {{0, SIDE}, {0, 0}, {SIDE, SIDE}}, sizes[1];
	uint64_t available = (1 << KINDS) - 1;
	int longest = random_int(random, 2, 150);
	uint32_t counts[KINDS];
	pk_orientation rects[KINDS];
	pk_rect_demand demands[KINDS];
	pk_rect_table table;
	pk_pool pool = {0};

	for (int i = 0; i < KINDS; i++) {
		counts[i] = (uint32_t)random_int(random, 1, 4);
		rects[i] = (pk_orientation){.w = random_int(random, 1, longest), .h = 1};
		demands[i] = (pk_rect_demand){&rects[i], 1, .count = counts[i],
		                              .area = (double)rects[i].w, .loss = i + 1};
	}
	EXPECT(pk_rect_table_make(&table, demands, KINDS, (pk_point){LONGEST_GAP, 0}, &pool));
	pk_lookahead ahead = pk_look_ahead(&table, (pk_rects_left){&available, counts},
	                                   &(pk_array_skyline){steps, 1}, sizes);
	for (pk_len gap = 0; gap <= LONGEST_GAP; gap++)
		EXPECT(pk_unfillable(&ahead.across, gap) == gap - longest_row(demands, KINDS, gap));

	for (int i = 0; i < KINDS; i++)
		ahead.unplaceable -= rects[i].w > SIDE ? demands[i].loss * counts[i] : 0;
	EXPECT(ahead.unplaceable == 0);
	pk_pool_free(&pool);
}

int main(void)
{
	pk_random random = {1};

	for (int round = 0; round < 500; round++) {
		test_placements(&random);
		test_drops(&random);
		test_lookahead(&random);
	}
	return 0;
}
