/*
 * Rules of symmetry and dominance drop layouts, so a fault in one shows only where layouts are few.
 * So the engines that have such rules must fill strips to the least height that brute force finds,
 * and the gaps at the walls are held to their definition. Arguments: cases, seed.
 */
#include "feasibility/attempt.h"
#include "feasibility/preprocess.h"
#include "feasibility/wall-gap.h"
#include "support/brute.h"
#include "support/support.h"

enum { MOST_KINDS = 6, PARTS = 2 };

static bool finds_layout(const pk_engine *engine, const pk_problem *box, uint32_t depth)
{
	pk_node_counts counts = {0};
	bool found = false;

	for (uint32_t part = 0; part < PARTS && !found; part++) {
		pk_attempt attempt = pk_attempt_by(engine, box, 1 << 14);
		pk_meter meter = pk_meter_of(INT64_MAX);

		attempt.task.part = (pk_tree_part){.depth = depth, .index = part, .count = PARTS};
		attempt.task.counts.nodes = 1 << 20; /* so that a sweep finds its scale at once */
		pk_attempt_run(&attempt, &meter);
		found = attempt.answer == PK_FITS ||
		        (attempt.answer == PK_GAVE_UP && finds_layout(engine->successor, box, 0));
		pk_attempt_close(&attempt, &counts);
	}
	return found;
}

/* All other copies that could reach into the gap must be of later kinds, and fit it together. */
static void check_gap(const pk_problem *box, const pk_orientation *beside, pk_len gap)
{
	pk_kind kinds[MOST_KINDS];
	pk_problem narrow = *box;
	pk_preprocessed within;

	narrow.kinds = kinds;
	for (uint32_t k = 0; k < box->kind_count; k++) {
		const pk_orientation *first = &box->orientations[box->kinds[k].first_orientation];

		kinds[k] = box->kinds[k];
		kinds[k].count -= k == beside->kind;
		if (pk_min(first->w, first[kinds[k].orientation_count - 1].w) > gap)
			kinds[k].count = 0;
		EXPECT(k > beside->kind || !kinds[k].count);
	}
	EXPECT(pk_preprocess(&within, &narrow, (pk_point){gap, beside->h}, false));
	EXPECT(!within.refuted && brute_fits(&within.box, gap, beside->h));
	pk_preprocessed_close(&within);
}

/* Returns the number of dominated gaps. */
static long check_box(const pk_problem *box, pk_random *random)
{
	const pk_engine *engines[] = {&pk_relaxed_sweep_engine, &pk_sweep_engine,
	                              &pk_intervals_engine};
	long gaps = 0;

	for (size_t i = 0; i < PK_COUNT(engines); i++)
		EXPECT(finds_layout(engines[i], box, (uint32_t)random_int(random, 0, 3)));
	for (uint32_t s = 0; s < box->orientation_count; s++)
		for (pk_len gap = pk_dominated_wall_gap(box, &box->orientations[s]); gap > 0;
		     gap--, gaps++)
			check_gap(box, &box->orientations[s], gap);
	return gaps;
}

static long check_strip(const pk_problem *problem, pk_random *random)
{
	pk_point size = {problem->width, (pk_len)pk_divide_up(problem->area, problem->width)};
	pk_preprocessed least;

	while (!brute_fits(problem, size.x, size.y))
		size.y++;
	EXPECT(pk_preprocess(&least, problem, size, false) && !least.refuted);
	long gaps = check_box(&least.box, random) + check_box(&least.transposed, random);
	pk_preprocessed_close(&least);
	return gaps;
}

int main(int argc, char **argv)
{
	long cases = argc > 1 ? strtol(argv[1], NULL, 10) : 1000, gaps = 0;
	pk_random random = pk_random_stream(argc > 2 ? strtoull(argv[2], NULL, 10) : 1, 0);
	pk_context *context = pk_context_new();

	for (long i = 0; i < cases; i++) {
		test_text text = {0};
		pk_fold fold;

		append(&text, "strip %d\n", random_int(&random, 5, 8));
		if (i % 8 == 0)
			append(&text, "keepout %d %d 1 2\n", random_int(&random, 0, 4),
			       random_int(&random, 0, 4));
		for (int copies = 0, count; copies < MOST_KINDS; copies += count) {
			count = 1 + (copies < MOST_KINDS - 1 && !random_int(&random, 0, 3));
			append(&text, "rect r%d %d %d count=%d rotate=%s\n", copies,
			       random_int(&random, 1, 5), random_int(&random, 1, 5), count,
			       random_int(&random, 0, 3) ? "no" : "yes");
		}
		pk_record *record = parse_record(context, text.at);
		EXPECT(pk_fold_record(context, record, PK_FOLD_TO_SEARCH, &fold) == PK_OK);
		gaps += check_strip(&fold.problem, &random);
		pk_fold_free(&fold);
		pk_record_free(record);
		free(text.at);
	}
	pk_context_free(context);
	EXPECT(gaps > cases);
	return 0;
}
