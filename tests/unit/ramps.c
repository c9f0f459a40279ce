/* Functions made of ramps, against pk_curve_cost() at every point. */
#include "support/pairs.h"

enum { FROM = -30, TO = 50 };

static void check_searches(const pk_curve *curve, pk_piecewise f, pk_random *random)
{
	pk_wide level = random_int(random, 0, 8);
	pk_len from = random_int(random, -10, 20), to = from + random_int(random, 0, 15);
	pk_len next = from, previous = to, lowest = from;

	while (next <= TO && pk_curve_cost(curve, next) > level)
		next++;
	while (previous >= FROM && pk_curve_cost(curve, previous) > level)
		previous--;
	for (pk_len x = from; x <= to; x++)
		if (pk_curve_cost(curve, x) <= pk_curve_cost(curve, lowest))
			lowest = x;
	EXPECT(pk_piecewise_next(f, level, from) == (next > TO ? PK_FAR : next));
	EXPECT(pk_piecewise_previous(f, level, to) == (previous < FROM ? -PK_FAR : previous));
	EXPECT(pk_piecewise_lowest(f, from, to) == lowest);
}

static void check_pair_of_curves(const pk_curve curves[2], pk_ramps ramps[4], pk_random *random)
{
	pk_len shift = random_int(random, 1, 5);
	pk_wide least = PK_INFINITE;
	bool risen = false, multimodal = false;

	EXPECT(pk_curve_ramps(&curves[0], &ramps[0]) && pk_curve_ramps(&curves[1], &ramps[1]));
	pk_piecewise f = pk_piecewise_of(&ramps[0]);
	EXPECT(pk_take_max(f, pk_piecewise_of(&ramps[1]), &ramps[2]));
	EXPECT(pk_take_min(pk_piecewise_of(&ramps[2]), shift, &ramps[3]));
	for (pk_len x = FROM; x <= TO; x++) {
		pk_wide cost = pk_curve_cost(curves, x), before = pk_curve_cost(curves, x - 1);
		pk_wide most = pk_wide_max(cost, pk_curve_cost(&curves[1], x));
		least = pk_wide_min(least, most);
		multimodal |= risen && cost < before;
		risen |= cost > before;
		EXPECT(pk_piecewise_value(f, x) == cost);
		EXPECT(pk_piecewise_value(pk_piecewise_of(&ramps[2]), x) == most);
		EXPECT(pk_piecewise_value(pk_piecewise_of(&ramps[3]), x + shift) == least);
	}
	EXPECT(pk_piecewise_is_multimodal(f) == multimodal);
	check_searches(curves, f, random);
}

/* Two long and nearly parallel lines, whose crossing no floating-point number can locate. */
static void check_extremes(pk_ramps ramps[3], pk_random *random)
{
	pk_point points[2][2];
	pk_curve curves[2];
	pk_len rise = pk_random_between(random, 1, PK_MOST_SIZE - 9);

	for (int i = 0; i < 2; i++) {
		points[i][0] = (pk_point){-PK_MOST_COORDINATE + i, rise + random_int(random, 0, 9)};
		points[i][1] = (pk_point){PK_MOST_COORDINATE - i, random_int(random, 0, 9)};
		curves[i] = (pk_curve){.points = points[i], .count = 2, .left = PK_MOST_SIZE};
		EXPECT(pk_curve_ramps(&curves[i], &ramps[i]));
	}
	EXPECT(pk_take_max(pk_piecewise_of(&ramps[0]), pk_piecewise_of(&ramps[1]), &ramps[2]));
	for (size_t i = 0; i < 100; i++) {
		pk_len x = i / 2 < ramps[2].count ? ramps[2].at[i / 2].from - (pk_len)(i % 2)
		                                  : pk_random_between(random, -PK_MOST_COORDINATE,
		                                                      PK_MOST_COORDINATE);
		if (x >= -PK_MOST_COORDINATE)
			EXPECT(pk_piecewise_value(pk_piecewise_of(&ramps[2]), x) ==
			       pk_wide_max(pk_curve_cost(&curves[0], x),
			                   pk_curve_cost(&curves[1], x)));
	}
}

int main(void)
{
	pk_context *context = pk_context_new();
	pk_random random = pk_random_stream(1, 0);
	pk_ramps ramps[4] = {0};

	for (int round = 0; round < 5000; round++) {
		test_text text = {0};
		append(&text, "costs sum\nrect a 1 1\n");
		append_random_curve(&text, &random, 0);
		append_random_curve(&text, &random, 1);
		pk_record *record = parse_record(context, text.at);
		check_pair_of_curves(record->curves.at, ramps, &random);
		if (round % 10 == 0)
			check_extremes(ramps, &random);
		pk_record_free(record);
		free(text.at);
	}
	for (size_t i = 0; i < PK_COUNT(ramps); i++)
		free(ramps[i].at);
	pk_context_free(context);
	return 0;
}
