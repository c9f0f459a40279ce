/*
 * Holds every engine to brute force on tight little boxes: each way round, with and without
 * preprocessing, under each pruning rule alone and in sets, whole and in parts. Arguments: cases,
 * seed.
 */
#include "feasibility/attempt.h"
#include "feasibility/preprocess.h"
#include "support/brute.h"
#include "support/support.h"

typedef struct {
	const pk_engine *engine;
	pk_pruning pruning;
	bool transposed, tighten;
	uint32_t depth, parts;
	uint64_t nodes; /* counted before it starts, which makes a sweep find its scale at once */
} engine_setting;

static const pk_engine *const plain[] = {
	&pk_relaxed_sweep_engine, &pk_sweep_engine,     &pk_intervals_engine,
	&pk_cells_engine,         &pk_relations_engine, &pk_sequence_pair_engine,
	&pk_joins_engine,         &pk_valleys_engine,   &pk_cores_engine};
static const pk_engine *const with_rules[] = {&pk_bottom_left_engine, &pk_staircase_engine,
                                              &pk_general_staircase_engine};

/* What shows that an engine did its work, and did not merely avoid a wrong answer. */
typedef struct {
	const pk_engine *engine;
	unsigned found;   /* boxes for which it found a layout */
	unsigned divided; /* those of them that it refuted in another part */
} engine_totals;

typedef struct {
	engine_totals engines[PK_COUNT(plain) + PK_COUNT(with_rules)];
	pk_random random;
	pk_node_counts counts;
	unsigned answers[PK_NO_MEMORY + 1];
} test_totals;

/* Draws items until the next would not fit by area, so that many boxes are close calls. */
static void append_tight_box(test_text *text, pk_random *random)
{
	int width = random_int(random, 3, 8), height = random_int(random, 3, 8);
	int room = width * height, turning = random_int(random, 0, 2);
	bool blocks = random_int(random, 0, 4) == 0;

	append(text, "box %d %d\n", width, height);
	for (int left = random_int(random, -3, 2); left > 0; left--) {
		int w = random_int(random, 1, 2), h = random_int(random, 1, 2);

		append(text, "keepout %d %d %d %d\n", random_int(random, 0, width - w),
		       random_int(random, 0, height - h), w, h);
		room -= w * h;
	}
	room = room < 4 ? 4 : room;
	for (int draw = 0, copies = 0; (draw < 30 && copies < 7) || !copies; draw++) {
		int w = random_int(random, 1, width < 5 ? width : 5),
		    h = random_int(random, 1, height < 5 ? height : 5);
		int count = random_int(random, 0, 2) ? 1 : random_int(random, 2, 3);
		bool bent = blocks && w > 1 && h > 1;
		int area = (bent ? w + h - 1 : w * h) * count;

		if (area > room || (w * h < 3 && draw < 20))
			continue;
		room -= area;
		copies += count;
		if (bent)
			append(text, "block i%d 0,%d,%d,1 %d,0,1,%d", draw,
			       random_int(random, 0, h - 1), w, random_int(random, 0, w - 1), h);
		else
			append(text, "rect i%d %d %d", draw, w, h);
		append(text, " count=%d rotate=%s\n", count,
		       random_int(random, 1, 2) <= turning ? "yes" : "no");
	}
}

static pk_fit_answer attempt_part(test_totals *all, const pk_preprocessed *preprocessed,
                                  engine_setting how, uint32_t part)
{
	const pk_problem *problem = preprocessed->problem;
	pk_attempt attempt = {.engine = how.engine,
	                      .limit = how.engine->auxiliary ? 2000 : INT64_MAX,
	                      .enough_seen = UINT64_MAX};

	attempt.task =
		(pk_task){.box = how.transposed ? &preprocessed->transposed : &preprocessed->box,
	                  .part = {.depth = how.depth, .index = part, .count = how.parts},
	                  .pruning = how.pruning,
	                  .memo.most_bytes = 1 << 14,
	                  .counts.nodes = how.nodes};
	while (pk_attempt_live(&attempt)) {
		pk_meter meter = pk_meter_of(1);

		pk_attempt_run(&attempt, &meter);
	}
	if (attempt.answer == PK_FITS) {
		EXPECT(pk_preprocessed_restore(preprocessed, how.transposed, &attempt.task.layout));
		EXPECT(brute_accepts(problem, &attempt.task.layout, problem->width,
		                     problem->height));
	}
	pk_attempt_close(&attempt, &all->counts);
	return attempt.answer;
}

static engine_totals *totals_of(test_totals *all, const pk_engine *engine)
{
	engine_totals *totals = all->engines;

	while (totals->engine && totals->engine != engine)
		totals++;
	totals->engine = engine;
	return totals;
}

static void check_setting(test_totals *all, const pk_problem *problem, engine_setting how,
                          bool fits)
{
	pk_preprocessed preprocessed;
	unsigned answers[PK_NO_MEMORY + 1] = {0};

	EXPECT(pk_preprocess(&preprocessed, problem, (pk_point){problem->width, problem->height},
	                     how.tighten));
	if (preprocessed.refuted || !preprocessed.box.copies) {
		EXPECT(fits == !preprocessed.refuted);
	} else if (pk_engine_suits(how.engine,
	                           how.transposed ? &preprocessed.transposed : &preprocessed.box)) {
		for (uint32_t part = 0; part < how.parts; part++)
			answers[attempt_part(all, &preprocessed, how, part)]++;
		EXPECT(!answers[PK_NO_MEMORY]);
		if (how.engine->auxiliary)
			EXPECT(!fits || !answers[PK_REFUTED]);
		else if (answers[PK_GAVE_UP])
			EXPECT(how.engine->successor);
		else
			EXPECT(fits == (answers[PK_FITS] > 0));
		all->answers[fits ? PK_FITS : PK_REFUTED]++;
		totals_of(all, how.engine)->found += answers[PK_FITS] > 0;
		totals_of(all, how.engine)->divided += answers[PK_FITS] && answers[PK_REFUTED];
	}
	pk_preprocessed_close(&preprocessed);
}

static void check_engine(test_totals *all, const pk_problem *problem, const pk_engine *engine,
                         unsigned rules, bool fits)
{
	engine_setting how = {engine, {.rules = rules}, .parts = 1};

	how.transposed = random_int(&all->random, 0, 1);
	how.pruning.always_dp = random_int(&all->random, 0, 1);
	how.pruning.bare = pk_slack(problem) <= 3 && random_int(&all->random, 0, 1);
	how.tighten = !random_int(&all->random, 0, 2);
	how.nodes = (uint64_t)random_int(&all->random, 0, 1) << 20;
	if (!random_int(&all->random, 0, 2)) {
		how.depth = (uint32_t)random_int(&all->random, 1, 4);
		how.parts = (uint32_t)random_int(&all->random, 2, 3);
	}
	check_setting(all, problem, how, fits);
}

static void check_box(test_totals *all, const pk_problem *problem, bool with_lp)
{
	bool fits = brute_fits(problem, problem->width, problem->height);
	unsigned allowed = with_lp ? PK_PAPER_RULES : PK_PAPER_RULES & ~PK_RULE_BIT(PK_PRUNE_LP);

	for (size_t i = 0; i < 2 * PK_COUNT(plain); i++)
		check_engine(all, problem, plain[i / 2], 0, fits);
	for (size_t i = 0; i < PK_COUNT(with_rules); i++) {
		/* With many unit squares, and little to prune them, a search takes long. */
		unsigned needed =
			pk_slack(problem) > 3 && i < 2 ? PK_RULE_BIT(PK_PRUNE_REDUNDANCY) : 0;
		unsigned one = PK_RULE_BIT(random_int(&all->random, 0, PK_PRUNE_WASTE));
		unsigned some = (unsigned)pk_random_bits(&all->random);

		check_engine(all, problem, with_rules[i], needed | (one & allowed), fits);
		check_engine(all, problem, with_rules[i], needed | (some & allowed), fits);
		check_engine(all, problem, with_rules[i], allowed, fits);
	}
}

/* No engine may take a box with a constraint that it has not heard of, nor may it be tightened. */
static void check_unknown_constraint(pk_context *context)
{
	pk_record *record =
		parse_record(context, "box 5 4\nrect a 2 3 count=2\nrect b 1 3\nrect c 5 1\n");
	pk_fold fold;

	EXPECT(pk_fold_record(context, record, PK_FOLD_TO_SEARCH, &fold) == PK_OK);
	for (unsigned unknown = 0; unknown < 2; unknown++) {
		pk_point size = {fold.problem.width, fold.problem.height};
		pk_preprocessed as_given, tight;

		fold.problem.constraints.features = unknown << 31;
		EXPECT(pk_preprocess(&as_given, &fold.problem, size, false));
		EXPECT(pk_preprocess(&tight, &fold.problem, size, true));
		EXPECT(tight.tightened == !unknown);
		for (size_t i = 0; i < PK_COUNT(plain); i++)
			EXPECT(pk_engine_suits(plain[i], &as_given.box) == !unknown);
		for (size_t i = 0; i < PK_COUNT(with_rules); i++)
			EXPECT(pk_engine_suits(with_rules[i], &as_given.transposed) == !unknown);
		pk_preprocessed_close(&as_given);
		pk_preprocessed_close(&tight);
	}
	pk_fold_free(&fold);
	pk_record_free(record);
}

int main(int argc, char **argv)
{
	long cases = argc > 1 ? strtol(argv[1], NULL, 10) : 600;
	test_totals all = {.random =
	                           pk_random_stream(argc > 2 ? strtoull(argv[2], NULL, 10) : 1, 0)};
	pk_context *context = pk_context_new();

	for (long i = 0; i < cases; i++) {
		test_text text = {0};
		pk_fold fold;

		append_tight_box(&text, &all.random);
		pk_record *record = parse_record(context, text.at);
		EXPECT(pk_fold_record(context, record, PK_FOLD_TO_SEARCH, &fold) == PK_OK);
		if (!fold.problem.misfits)
			check_box(&all, &fold.problem, i % 4 == 0);
		pk_fold_free(&fold);
		pk_record_free(record);
		free(text.at);
	}
	check_unknown_constraint(context);
	pk_context_free(context);
	EXPECT(all.answers[PK_FITS] > cases && all.answers[PK_REFUTED] > cases);
	for (size_t rule = 0; rule < PK_PRUNING_RULES; rule++)
		EXPECT(all.counts.pruned[rule] > 0);
	for (const engine_totals *totals = all.engines;
	     totals < all.engines + PK_COUNT(all.engines); totals++)
		EXPECT(totals->found > 0 && (totals->engine->auxiliary || totals->divided > 0));
	return 0;
}
