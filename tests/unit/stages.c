/* The checker's verdict on edge-to-edge cuts, against a search of all cut trees. */
#include "check/stages.h"

#include "check/adopt.h"
#include "check/check.h"
#include "support/support.h"

enum { SIDE = 9, MOST_COPIES = 9, CASES = 3000, NEVER = 100 };

typedef struct {
	pk_box boxes[MOST_COPIES];
	int count, gap;
	int known[2][1 << MOST_COPIES]; /* the answers of fewest_stages(), plus 1 */
} small_layout;

/*
 * How many stages, this one included, part a set of copies if the present one cuts across `axis`
 * at least once. Every position of that cut is tried; either side may go on in this stage or in
 * the next.
 */
static int fewest_stages(small_layout *layout, unsigned set, pk_axis axis)
{
	int best = NEVER;

	if (layout->known[axis][set])
		return layout->known[axis][set] - 1;
	for (int at = 0; at < SIDE; at++) {
		unsigned sides[2] = {0, 0};
		int worst = 1;

		for (int i = 0; i < layout->count; i++) {
			sides[0] |= (unsigned)(pk_box_high(layout->boxes[i], axis) <= at) << i;
			sides[1] |=
				(unsigned)(pk_box_low(layout->boxes[i], axis) >= at + layout->gap)
				<< i;
		}
		if (!(sides[0] & set) || !(sides[1] & set) || (set & ~(sides[0] | sides[1])))
			continue;
		for (int i = 0; i < 2; i++) {
			unsigned side = sides[i] & set;

			if (side & (side - 1))
				worst = (int)pk_max(worst,
				                    pk_min(fewest_stages(layout, side, axis),
				                           1 + fewest_stages(layout, side,
				                                             pk_other_axis(axis))));
		}
		best = (int)pk_min(best, worst);
	}
	layout->known[axis][set] = best + 1;
	return best;
}

static int stages_from(small_layout *layout, pk_axis axis)
{
	unsigned all = (1U << layout->count) - 1;

	if (layout->count == 1)
		return 0;
	return (int)pk_min(fewest_stages(layout, all, axis),
	                   1 + fewest_stages(layout, all, pk_other_axis(axis)));
}

static void scatter(small_layout *layout, pk_random *random)
{
	*layout = (small_layout){.gap = random_int(random, 0, 1)};
	for (int tries = random_int(random, 1, 150); tries > 0 && layout->count < MOST_COPIES;
	     tries--) {
		int w = random_int(random, 1, 5), h = random_int(random, 1, 6 - w);
		int x = random_int(random, 0, SIDE - w), y = random_int(random, 0, SIDE - h);
		pk_box box = {x, y, x + w, y + h};
		bool clear = true;

		for (int i = 0; i < layout->count; i++)
			clear &= !pk_box_overlaps(pk_box_grown(box, layout->gap),
			                          pk_box_grown(layout->boxes[i], layout->gap));
		if (clear)
			layout->boxes[layout->count++] = box;
	}
}

/* The same rules, given as options, must drop the layout just if it is against them. */
static void expect_adoption(pk_record *record, bool valid)
{
	pk_context *context = pk_context_new();
	pk_constraints rules = record->constraints;

	EXPECT(pk_set(context, "guillotine-cuts", "yes") == PK_OK);
	EXPECT(!rules.stages ||
	       pk_set(context, "stages", pk_show_length(rules.stages * PK_UNIT).text) == PK_OK);
	EXPECT(!rules.first_cut ||
	       pk_set(context, "first-cut", pk_first_cut_words[rules.first_cut]) == PK_OK);
	record->constraints = (pk_constraints){0};
	record->result.present = true;
	EXPECT(pk_adopt_settings(context, record) == PK_OK);
	EXPECT(record->placements.count == (valid ? record->copies : 0) && !record->result.present);
	pk_context_free(context);
}

/* Returns 0 for a valid layout, 1 for one with too many stages, and 2 for one that no cuts part. */
static int judge_case(pk_context *context, pk_random *random)
{
	static const char *const firsts[] = {"", " first=x", " first=y"};
	int limit = random_int(random, 0, 4), first = random_int(random, 0, 2);
	small_layout layout;
	test_text text = {0};
	pk_flaws flaws = {0};

	scatter(&layout, random);
	append(&text, "gap %d\nguillotine%s", layout.gap, firsts[first]);
	if (limit)
		append(&text, " stages=%d", limit);
	for (int i = 0; i < layout.count; i++) {
		pk_box box = layout.boxes[i];
		append(&text, "\nrect r%d %d %d\nat r%d %d %d", i, (int)(box.x1 - box.x0),
		       (int)(box.y1 - box.y0), i, (int)box.x0, (int)box.y0);
	}

	pk_record *record = parse_record(context, text.at);
	int needed = (int)pk_min(first == PK_X_FIRST ? NEVER : stages_from(&layout, PK_X),
	                         first == PK_Y_FIRST ? NEVER : stages_from(&layout, PK_Y));
	int verdict = needed >= NEVER ? 2 : limit && needed > limit;

	EXPECT(pk_find_flaws(record, SIZE_MAX, &flaws));
	EXPECT((flaws.count > 0) == (verdict > 0));
	for (size_t i = 0; i < flaws.count; i++) {
		const pk_unparted *unparted = &flaws.at[i].unparted;
		unsigned set = 0;

		EXPECT(flaws.at[i].type == PK_NOT_PARTED && unparted->count > 1);
		EXPECT(unparted->stages == (verdict == 2 ? PK_NO_STAGES : (uint32_t)needed));
		if (verdict == 1 || unparted->count > PK_MOST_NAMED)
			continue;
		for (uint32_t k = 0; k < unparted->count; k++)
			set |= 1U << unparted->named[k];
		EXPECT(fewest_stages(&layout, set, PK_X) >= NEVER);
		EXPECT(fewest_stages(&layout, set, PK_Y) >= NEVER);
	}
	expect_adoption(record, verdict == 0);
	free(flaws.at);
	free(text.at);
	pk_record_free(record);
	return verdict;
}

/* Each stage takes one box from the outside, on the four sides in turn. */
static void test_spiral(uint32_t count)
{
	pk_box *boxes = calloc(count, sizeof *boxes), rest = {0, 0, count, count};
	pk_stage_tree tree = {0};

	EXPECT(boxes);
	for (uint32_t i = 0; i < count; i++) {
		pk_axis axis = i % 2 ? PK_Y : PK_X;
		pk_len low = pk_box_low(rest, axis), high = pk_box_high(rest, axis);

		boxes[i] = i % 4 < 2 ? pk_box_between(rest, axis, low, low + 1)
		                     : pk_box_between(rest, axis, high - 1, high);
		rest = pk_box_between(rest, axis, low + (i % 4 < 2), high - (i % 4 >= 2));
	}
	EXPECT(pk_stage_tree_build(&tree, boxes, count, 0, PK_X));
	EXPECT(tree.groups.at[0].stages_left == count - 1);
	pk_stage_tree_free(&tree);
	free(boxes);
}

int main(void)
{
	pk_context *context = pk_context_new();
	pk_random random = pk_random_stream(1, 0);
	int seen[3] = {0};

	for (int i = 0; i < CASES; i++)
		seen[judge_case(context, &random)]++;
	EXPECT(seen[0] > CASES / 20 && seen[1] > CASES / 20 && seen[2] > CASES / 20);
	test_spiral(100000);
	pk_context_free(context);
	return 0;
}
