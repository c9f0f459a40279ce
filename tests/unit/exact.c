/*
 * Holds the proofs of pk_exact() to brute force, under every goal and method, with gaps, margins,
 * keepouts and blocks; and the same jobs again with fine numbers. Arguments: cases, seed.
 */
#include "exact/exact.h"

#include <string.h>

#include "exact/prover.h"
#include "feasibility/preprocess.h"
#include "solve/trial.h"
#include "support/brute.h"
#include "support/support.h"

enum { AMPLE = 30 };

static const char *const methods[] = {"auto", "g-staircase", "seqpair", "staircase", "bl"};

/* The least value of a complete layout, or PK_INFINITE. */
static pk_wide optimum(const pk_problem *problem)
{
	pk_len widest = pk_min(problem->width, AMPLE),
	       tallest = pk_min(problem->height, BRUTE_SIDE);
	pk_wide best = PK_INFINITE;

	if (problem->misfits)
		return best;
	if (problem->goal->fixed_height)
		return brute_fits(problem, problem->width, problem->height) ? 0 : best;
	for (pk_len width = problem->goal->open_width ? 1 : widest; width <= widest; width++) {
		pk_len least = 1;

		/* A copy that is too wide is not worth a search. */
		for (uint32_t k = 0; k < problem->kind_count; k++) {
			pk_problem alone = *problem;

			alone.kinds += k;
			alone.kind_count = 1;
			alone.area = 0;
			while (least <= tallest && !brute_fits(&alone, width, least))
				least++;
		}
		for (pk_len height = least;
		     height <= tallest && pk_problem_value(problem, width, height) < best; height++)
			if (brute_fits(problem, width, height))
				best = pk_problem_value(problem, width, height);
	}
	return best;
}

static void append_goal(test_text *text, pk_random *random)
{
	int goal = random_int(random, 0, 4), width = random_int(random, 4, 9),
	    height = random_int(random, 4, 9);

	if (goal < 2)
		append(text, "strip %d\n", width);
	else if (goal == 2)
		append(text, "box %d %d\n", width, height);
	else
		append(text, goal == 3 ? "free maxw=%d maxh=%d\n" : "free\n", width, height);
}

static pk_wide proved_value(pk_context *context, const char *text, const char *method, bool bare)
{
	pk_record *record = parse_record(context, text);

	EXPECT(pk_set(context, "exact-method", method) == PK_OK);
	EXPECT(pk_set(context, "exact-bare", bare ? "yes" : "no") == PK_OK);
	pk_status status = pk_exact(context, record);
	pk_result result = record->result;
	EXPECT(status == PK_OK ? result.status == PK_OPTIMAL
	                       : status == PK_NO && result.status == PK_INFEASIBLE);
	pk_record_free(record);
	return status == PK_OK ? result.value : PK_INFINITE;
}

/* With no first layout and no heuristic, and paused as often as can be. */
static void check_method(const pk_problem *problem, pk_wide expected)
{
	pk_worker parent = {.meter = pk_meter_of(INT64_MAX), .jobs = 1};
	pk_trial trial;

	EXPECT(pk_trial_open(&trial, &pk_exact_method, *problem, &parent));
	while (pk_trial_run(&trial, &parent, 1))
		EXPECT(trial.worker.bound <= expected);
	if (expected == PK_INFINITE)
		EXPECT(trial.worker.score.missing &&
		       trial.worker.bound ==
		               (problem->goal->fixed_height ? PK_VALUE_UNIT : PK_INFINITE));
	else
		EXPECT(!trial.worker.score.missing && trial.worker.score.value == expected &&
		       trial.worker.bound == expected);
	pk_trial_close(&trial);
}

/* Every length times a large number: no common factor is taken out, and no layout gets better. */
static void check_magnified(const pk_problem *problem, pk_wide expected)
{
	const pk_len factor = 1000;
	pk_pool pool = {0};
	pk_problem fine = *problem;
	pk_box *obstacles = PK_NEW(&pool, pk_box, problem->obstacle_count);

	fine.kinds = pk_pool_copy(&pool, fine.kinds, fine.kind_count, sizeof(pk_kind));
	fine.orientations = pk_pool_copy(&pool, fine.orientations, fine.orientation_count,
	                                 sizeof(pk_orientation));
	EXPECT(!pool.failed && problem->scale % factor == 0);
	for (uint32_t k = 0; k < fine.kind_count; k++)
		fine.kinds[k].area *= factor * factor;
	for (pk_orientation *orientation = fine.orientations;
	     orientation < fine.orientations + fine.orientation_count; orientation++)
		*orientation = (pk_orientation){orientation->w * factor, orientation->h * factor,
		                                NULL, 1, orientation->kind};
	for (size_t i = 0; i < fine.obstacle_count; i++) {
		pk_box box = problem->obstacles[i];

		obstacles[i] = (pk_box){box.x0 * factor, box.y0 * factor, box.x1 * factor,
		                        box.y1 * factor};
	}
	fine.obstacles = obstacles;
	fine.width *= factor;
	fine.height *= factor;
	fine.area *= factor * factor;
	fine.scale /= factor;
	check_method(&fine, expected);
	pk_pool_free(&pool);
}

/* Trees are divided from the start, among threads and shards. Joined, the parts tell the truth. */
static void check_parts(const pk_problem *problem, pk_exact_choice choice, uint32_t shards,
                        pk_wide expected)
{
	pk_wide bound = PK_INFINITE, best = PK_INFINITE;

	for (uint32_t shard = 0; shard < shards; shard++) {
		pk_worker worker = {
			.problem = problem, .meter = pk_meter_of(INT64_MAX), .score = PK_NO_SCORE};
		pk_strategy strategy = pk_strategy_of(choice);
		pk_prover prover;

		strategy.whole_tree_ticks = 0;
		strategy.jobs = 1 + (shard + 4) * shards % 7;
		strategy.shard = shard;
		strategy.shards = shards;
		pk_prover_open(&prover, problem, &strategy, PK_INFINITE);
		pk_prover_run(&prover, &worker);
		EXPECT(shards == 1 || worker.bound == 0);
		bound = pk_wide_min(bound, pk_prover_bound(&prover));
		best = pk_wide_min(best, pk_complete_value(worker.score));
		pk_prover_close(&prover);
		free(worker.found.at);
	}
	EXPECT(bound == expected && best == expected);
}

static void check_job(pk_context *context, const char *text, long index)
{
	pk_record *record = parse_record(context, text);
	pk_fold fold;

	EXPECT(pk_fold_record(context, record, PK_FOLD_TO_SEARCH, &fold) == PK_OK);
	const pk_problem *problem = &fold.problem;
	if (problem->copies <= 5 && problem->area <= 60 && !problem->misfits) {
		pk_wide expected = optimum(problem);
		size_t suited = strstr(text, "block") || strstr(text, "poly") ? 1
		                : problem->area <= 24                         ? PK_COUNT(methods)
		                                                              : 3;

		check_method(problem, expected);
		check_parts(problem, PK_EXACT_AUTO, 1 + (uint32_t)index % 3, expected);
		if (suited > 1 &&
		    (problem->goal->fixed_height || problem->goal->objective == PK_LEAST_HEIGHT))
			check_parts(problem,
			            index % 2 ? PK_EXACT_GENERAL_STAIRCASE : PK_EXACT_SEQUENCE_PAIR,
			            3, expected);
		if (problem->rectangles && index % 2)
			check_magnified(problem, expected);
		for (size_t i = 0; i < suited; i++)
			EXPECT(proved_value(context, text, methods[i], false) == expected);
		if (suited > 1)
			EXPECT(proved_value(context, text, methods[1 + index % 2], true) ==
			       expected);
	}
	pk_fold_free(&fold);
	pk_record_free(record);
}

int main(int argc, char **argv)
{
	long cases = argc > 1 ? strtol(argv[1], NULL, 10) : 300;
	pk_random random = pk_random_stream(argc > 2 ? strtoull(argv[2], NULL, 10) : 1, 0);
	pk_context *context = pk_context_new();

	EXPECT(pk_set(context, "jobs", "1") == PK_OK);
	for (long i = 0; i < cases; i++) {
		test_text text = {0};
		job_recipe recipe = {5, 4, 2, i % 5 == 0, i % 3 != 0, i % 4 == 1, i % 7 < 2};

		append_goal(&text, &random);
		append_random_job(&text, &random, recipe);
		check_job(context, text.at, i);
		free(text.at);
	}
	pk_context_free(context);
	return 0;
}
