/*
 * Beyond the reach of brute force, where memos fill and scales bite, the engines that share no
 * search must agree on the least height of a strip. Arguments: cases, seed.
 */
#include "bound/conservative-scale.h"
#include "feasibility/attempt.h"
#include "feasibility/preprocess.h"
#include "support/brute.h"
#include "support/support.h"

enum { MOST_TICKS = 300000 };

static const pk_engine *const engines[] = {
	&pk_general_staircase_engine, &pk_sweep_engine,     &pk_relaxed_sweep_engine,
	&pk_intervals_engine,         &pk_relations_engine, &pk_cores_engine,
};

static pk_fit_answer answer_of(const pk_problem *problem, pk_len height, const pk_engine *engine,
                               pk_random *random)
{
	pk_preprocessed preprocessed;
	pk_node_counts counts = {0};
	bool transposed = random_int(random, 0, 1);

	EXPECT(pk_preprocess(&preprocessed, problem, (pk_point){problem->width, height},
	                     random_int(random, 0, 1)));
	pk_attempt attempt = pk_attempt_by(
		engine, transposed ? &preprocessed.transposed : &preprocessed.box, 1 << 16);
	pk_meter meter = pk_meter_of(MOST_TICKS);
	attempt.task.pruning.rules = PK_PAPER_RULES & ~PK_RULE_BIT(PK_PRUNE_LP);
	/* With nodes on its count, a sweep finds its scale at once. */
	attempt.task.counts.nodes = (uint64_t)random_int(random, 0, 1) << 20;
	if (preprocessed.refuted || !preprocessed.box.copies)
		attempt.answer = preprocessed.refuted ? PK_REFUTED : PK_FITS;
	else
		pk_attempt_run(&attempt, &meter);
	if (attempt.answer == PK_FITS) {
		EXPECT(pk_preprocessed_restore(&preprocessed, transposed, &attempt.task.layout));
		EXPECT(brute_accepts(problem, &attempt.task.layout, problem->width, height));
	}
	pk_attempt_close(&attempt, &counts);
	pk_preprocessed_close(&preprocessed);
	return attempt.answer;
}

static pk_len height_by_scale(const pk_problem *problem)
{
	pk_meter meter = pk_meter_of(INT64_MAX);
	pk_preprocessed preprocessed;
	pk_conservative_scale scale;

	EXPECT(pk_preprocess(&preprocessed, problem, (pk_point){problem->width, 1000}, false));
	pk_conservative_scale_open(&scale, &preprocessed.transposed, &preprocessed.pool);
	pk_conservative_scale_improve(&scale, &meter);
	pk_conservative_scale_close(&scale);
	pk_preprocessed_close(&preprocessed);
	return scale.width;
}

/* Returns how many times an engine refuted a height that its area allowed. */
static unsigned check_strip(const pk_problem *problem, pk_random *random)
{
	pk_len lowest = (pk_len)pk_divide_up(problem->area, problem->width),
	       scaled = height_by_scale(problem);
	unsigned refutations = 0;

	EXPECT(scaled >= lowest - 1);
	for (pk_len height = lowest; height <= BRUTE_SIDE; height++) {
		unsigned answers[PK_NO_MEMORY + 1] = {0};

		for (size_t i = 0; i < PK_COUNT(engines); i++)
			answers[answer_of(problem, height, engines[i], random)]++;
		refutations += answers[PK_REFUTED];
		if (answers[PK_FITS]) {
			EXPECT(!answers[PK_REFUTED] && height >= scaled);
			break;
		}
	}
	return refutations;
}

int main(int argc, char **argv)
{
	long cases = argc > 1 ? strtol(argv[1], NULL, 10) : 60, refutations = 0;
	pk_random random = pk_random_stream(argc > 2 ? strtoull(argv[2], NULL, 10) : 1, 0);
	pk_context *context = pk_context_new();

	for (long i = 0; i < cases; i++) {
		test_text text = {0};
		pk_fold fold;

		append(&text, "strip %d\nrotate %s\n", random_int(&random, 12, 20),
		       i % 3 ? "no" : "yes");
		if (i % 4 == 0)
			append(&text, "keepout %d %d 3 2\n", random_int(&random, 0, 9),
			       random_int(&random, 0, 9));
		for (int item = random_int(&random, 6, 9); item > 0; item--)
			append(&text, "rect r%d %d %d count=%d\n", item, random_int(&random, 1, 11),
			       random_int(&random, 1, 9), 1 + !random_int(&random, 0, 3));
		pk_record *record = parse_record(context, text.at);
		EXPECT(pk_fold_record(context, record, PK_FOLD_TO_SEARCH, &fold) == PK_OK);
		refutations += check_strip(&fold.problem, &random);
		pk_fold_free(&fold);
		pk_record_free(record);
		free(text.at);
	}
	pk_context_free(context);
	EXPECT(refutations > cases);
	return 0;
}
