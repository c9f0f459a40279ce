/* Shelves and levelled best-fit against their definitions, cell by cell. */
#include "construct/skyline-best-fit.h"
#include "heuristic/shelves.h"
#include "support/support.h"

enum { CASES = 300, MOST_SIDE = 9, MOST_WIDTH = 60, MOST_KINDS = 40, MOST_COUNT = 6 };

/* Each cell outside the corner is covered once, each within it never, and no copy is made up. */
static void expect_tiled(const pk_shelves *shelves, pk_len height)
{
	const pk_problem *problem = shelves->inventory.problem;
	const pk_layout *layout = &shelves->inventory.taken;
	pk_box whole = {0, 0, problem->width, height};
	uint8_t *covers = calloc((size_t)(problem->width * height), 1);
	uint32_t placed[MOST_KINDS] = {0};

	EXPECT(covers);
	for (size_t i = 0; i < layout->count; i++) {
		pk_box box = pk_spot_box(problem, layout->at[i]);
		EXPECT(pk_box_contains(whole, box));
		placed[problem->orientations[layout->at[i].orientation].kind]++;
		for (pk_len y = box.y0; y < box.y1; y++)
			for (pk_len x = box.x0; x < box.x1; x++)
				covers[y * problem->width + x]++;
	}
	for (pk_len y = 0; y < height; y++)
		for (pk_len x = 0; x < problem->width; x++)
			EXPECT(covers[y * problem->width + x] ==
			       (x < shelves->corner.x0 || y < shelves->corner.y0));
	for (uint32_t k = 0; k < problem->kind_count; k++)
		EXPECT((uint64_t)placed[k] + shelves->inventory.left[k] == problem->kinds[k].count);
	free(covers);
}

/* Returns how many copies went on shelves. */
static size_t test_shelves(const pk_problem *problem, pk_random *random)
{
	pk_len height = (pk_len)pk_divide_up(problem->area, problem->width);
	pk_meter meter = pk_meter_of(INT64_MAX);
	pk_shelves shelves;
	size_t shelved = 0;

	EXPECT(pk_shelves_open(&shelves, problem));
	for (unsigned breadth = 1; breadth <= 2; breadth++) {
		pk_shelves_restart(&shelves, height, random, &meter);
		while (pk_shelves_add(&shelves, breadth, &meter))
			expect_tiled(&shelves, height);
		shelved = shelves.inventory.taken.count;
		if (shelves.marks.count > 0)
			pk_shelves_remove(&shelves);
		expect_tiled(&shelves, height);
	}
	pk_shelves_close(&shelves);
	return shelved;
}

/* The first of the tallest kinds that are left and no wider than this, or NULL. */
static const pk_orientation *tallest_within(const pk_problem *problem, const uint32_t *left,
                                            pk_len width)
{
	const pk_orientation *best = NULL;

	for (uint32_t k = 0; k < problem->kind_count; k++) {
		const pk_orientation *own = &problem->orientations[k];
		if (left[k] > 0 && own->w <= width && (!best || own->h > best->h))
			best = own;
	}
	return best;
}

/* For a problem without turns. */
static void expect_levelled(const pk_problem *problem, const pk_layout *layout)
{
	pk_len tops[MOST_WIDTH] = {0};
	uint32_t left[MOST_KINDS];

	for (uint32_t k = 0; k < problem->kind_count; k++)
		left[k] = problem->kinds[k].count;
	for (size_t placed = 0; placed < layout->count;) {
		pk_len x0 = 0, x1;
		for (pk_len x = 1; x < problem->width; x++)
			x0 = tops[x] < tops[x0] ? x : x0;
		for (x1 = x0; x1 < problem->width && tops[x1] == tops[x0];)
			x1++;
		pk_len y = tops[x0], top = pk_min(x0 > 0 ? tops[x0 - 1] : INT32_MAX,
		                                  x1 < problem->width ? tops[x1] : INT32_MAX);
		pk_len tallest = tallest_within(problem, left, problem->width)->h;
		const pk_orientation *next = tallest_within(problem, left, x1 - x0);
		if (next && (next->h == tallest || 2 * (top - y) > tallest)) {
			pk_spot spot = layout->at[placed++];
			EXPECT(spot.x == x0 && spot.y == y && spot.orientation == next->kind);
			left[next->kind]--;
			x1 = x0 + next->w;
			top = y + next->h;
		}
		while (x0 < x1)
			tops[x0++] = top;
	}
}

static void test_levelled(const pk_problem *problem)
{
	pk_meter meter = pk_meter_of(INT64_MAX);
	pk_layout layout = {0};

	EXPECT(pk_levelled_best_fit(problem, &meter, &layout) && layout.count == problem->copies);
	if (problem->orientation_count == problem->kind_count)
		expect_levelled(problem, &layout);
	free(layout.at);
}

int main(void)
{
	pk_context *context = pk_context_new();
	pk_random random = {1};
	size_t copies = 0, shelved = 0;

	for (int round = 0; round < CASES; round++) {
		test_text text = {0};
		pk_fold fold;
		append(&text, "strip %d\n", random_int(&random, MOST_SIDE, MOST_WIDTH));
		append_random_job(
			&text, &random,
			(job_recipe){MOST_KINDS, MOST_SIDE, MOST_COUNT, .turns = round % 2});
		pk_record *record = parse_record(context, text.at);
		EXPECT(pk_fold_record(context, record, PK_FOLD_TO_SEARCH, &fold) == PK_OK);
		copies += fold.problem.copies;
		shelved += test_shelves(&fold.problem, &random);
		test_levelled(&fold.problem);
		pk_fold_free(&fold);
		pk_record_free(record);
		free(text.at);
	}
	EXPECT(2 * shelved > copies);
	pk_context_free(context);
	return 0;
}
