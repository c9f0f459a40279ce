/* Profiles against a height for each column, and shortages against every choice of copies. */
#include "beam/rect/assortment.h"
#include "support/support.h"

enum { SIDE = 12, LOTS = 4, LONGEST_GAP = 300 };

static void expect_columns(const pk_profile *profile, const pk_len *columns)
{
	for (uint32_t i = 1; i <= profile->count; i++) {
		EXPECT(i == 1 || profile->ledges[i].y != profile->ledges[i - 1].y);
		for (pk_len x = profile->ledges[i].x; x < profile->ledges[i + 1].x; x++)
			EXPECT(columns[x] == profile->ledges[i].y);
	}
}

static void expect_rooms(const pk_profile *profile, const pk_len *columns)
{
	pk_point rooms[SIDE];
	uint32_t count = pk_profile_rooms(profile, rooms);

	for (int width = 1; width <= SIDE; width++) {
		pk_len tallest = 0, listed = 0;
		for (int x = 0; x + width <= SIDE; x++) {
			pk_len floor = 0;
			for (int i = x; i < x + width; i++)
				floor = pk_max(floor, columns[i]);
			tallest = pk_max(tallest, SIDE - floor);
		}
		for (uint32_t i = 0; i < count; i++)
			listed = pk_max(listed, rooms[i].x >= width ? rooms[i].y : 0);
		EXPECT(listed == tallest);
	}
}

static void test_profile(pk_random *random)
{
	pk_point ledges[SIDE + 2] = {{0, SIDE}, {0, 0}, {SIDE, SIDE}};
	pk_profile profile = {ledges, 1};
	pk_len columns[SIDE] = {0};

	for (uint32_t at;
	     (at = pk_tightest_valley(&profile)) != 0 && random_int(random, 0, 20) > 0;) {
		pk_len w = pk_random_between(random, 1, ledges[at + 1].x - ledges[at].x);
		pk_len h = pk_random_between(random, 1, pk_min(3, SIDE - ledges[at].y));
		pk_box box = pk_profile_cover(&profile, at, w, h, random_int(random, 0, 1));
		for (pk_len x = box.x0; x < box.x1; x++) {
			EXPECT(columns[x] == box.y0);
			columns[x] = box.y1;
		}
		expect_columns(&profile, columns);
		expect_rooms(&profile, columns);
	}
}

static void test_drops(pk_random *random)
{
	pk_point ledges[SIDE + 2];
	pk_profile profile = pk_empty_profile(ledges, (pk_point){SIDE, 100});
	pk_len columns[SIDE] = {0};

	for (int drops = 0; drops < 20; drops++) {
		int x0 = random_int(random, 0, SIDE - 1),
		    x1 = random_int(random, x0 + 1, (int)pk_min(x0 + 4, SIDE));
		pk_box box = pk_profile_drop(&profile,
		                             (pk_box){x0, 90, x1, 90 + random_int(random, 1, 2)});
		pk_len rest = 0;
		for (int x = x0; x < x1; x++) {
			rest = pk_max(rest, columns[x]);
			columns[x] = box.y1;
		}
		EXPECT(box.y0 == rest);
		expect_columns(&profile, columns);
	}
}

static pk_len longest_row(const pk_lot *lots, int count, pk_len gap)
{
	pk_len longest = 0;

	for (pk_len copies = 0; count > 0 && copies <= lots->count && copies * lots->w <= gap;
	     copies++)
		longest = pk_max(longest, copies * lots->w + longest_row(lots + 1, count - 1,
		                                                         gap - copies * lots->w));
	return longest;
}

static void test_shortages(pk_random *random)
{
	pk_point ledges[] = {{0, SIDE}, {0, 0}, {SIDE, SIDE}}, rooms[1];
	uint64_t alive = (1 << LOTS) - 1;
	int longest = random_int(random, 2, 150);
	uint32_t counts[LOTS];
	pk_lot lots[LOTS];
	pk_assortment all;
	pk_pool pool = {0};

	for (int i = 0; i < LOTS; i++) {
		counts[i] = (uint32_t)random_int(random, 1, 4);
		lots[i] = (pk_lot){.w = random_int(random, 1, longest), .h = 1, .count = counts[i]};
	}
	EXPECT(pk_assortment_start(&all, lots, LOTS, (pk_point){LONGEST_GAP, 0}, &pool));
	pk_outlook outlook = pk_look_ahead(&all, (pk_remainder){&alive, counts},
	                                   &(pk_profile){ledges, 1}, rooms);
	for (pk_len gap = 0; gap <= LONGEST_GAP; gap++)
		EXPECT(pk_shortage(&outlook.across, gap) == gap - longest_row(lots, LOTS, gap));

	for (int i = 0; i < LOTS; i++)
		outlook.stranded -= lots[i].w > SIDE ? (double)lots[i].w * counts[i] : 0;
	EXPECT(outlook.stranded == 0);
	pk_pool_free(&pool);
}

int main(void)
{
	pk_random random = {1};

	for (int round = 0; round < 500; round++) {
		test_profile(&random);
		test_drops(&random);
		test_shortages(&random);
	}
	return 0;
}
