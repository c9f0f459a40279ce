/* pk_block_beam_method on random jobs, against exhaustive search on a grid. */
#include "beam/beam.h"
#include "solve/trial.h"
#include "support/brute.h"
#include "support/support.h"

typedef struct {
	pk_context *context;
	pk_record *record;
	pk_fold fold;
} folded_job;

static folded_job job_of(const char *text)
{
	folded_job made = {.context = pk_context_new()};

	made.record = parse_record(made.context, text);
	EXPECT(pk_fold_record(made.context, made.record, PK_FOLD_TO_SEARCH, &made.fold) == PK_OK);
	return made;
}

static folded_job random_job(pk_random *random, int width, job_recipe recipe)
{
	test_text text = {0};

	append(&text, "strip %d\n", width);
	append_random_job(&text, random, recipe);
	folded_job made = job_of(text.at);
	free(text.at);
	return made;
}

static void free_job(folded_job *done)
{
	pk_fold_free(&done->fold);
	pk_record_free(done->record);
	pk_context_free(done->context);
}

/* Runs the method for `ticks`, pausing after each `slice`. The trial is left open. */
static void search(pk_trial *trial, pk_problem problem, int64_t ticks, int64_t slice)
{
	pk_worker parent = {.problem = &problem, .jobs = 1, .meter = pk_meter_of(ticks)};

	EXPECT(pk_trial_open(trial, &pk_block_beam_method, problem, &parent));
	while (parent.meter.used < ticks && pk_trial_run(trial, &parent, slice))
		continue;
	EXPECT(!parent.out_of_memory);
}

/* Valid for the copies that it has, which are no more than there are. */
static void expect_valid(pk_problem problem, const pk_layout *layout)
{
	pk_pool pool = {0};
	const pk_kind *kinds = problem.kinds;

	problem.kinds = pk_pool_copy(&pool, kinds, problem.kind_count, sizeof *kinds);
	for (uint32_t k = 0; k < problem.kind_count; k++) {
		problem.kinds[k].count = 0;
		for (size_t i = 0; i < layout->count; i++)
			problem.kinds[k].count +=
				problem.orientations[layout->at[i].orientation].kind == k;
		EXPECT(problem.kinds[k].count <= kinds[k].count);
	}
	EXPECT(brute_accepts(&problem, layout, problem.width, problem.height));
	pk_pool_free(&pool);
}

/* It is a heuristic, so a few may be missed. */
static void finds_small_optima(pk_random *random)
{
	int tried = 0, missed = 0;

	while (tried < 200) {
		folded_job small = random_job(random, random_int(random, 5, 8),
		                              (job_recipe){3, 4, 2, true, true, true, false});
		pk_problem problem = small.fold.problem;
		if (problem.copies > 0 && problem.copies <= 4) {
			pk_trial trial;
			problem.height = BRUTE_SIDE;
			search(&trial, problem, 60000, 60000);
			EXPECT(trial.worker.score.missing == 0);
			expect_valid(problem, trial.worker.layout);
			pk_len height = pk_layout_extent(&problem, trial.worker.layout).y;
			missed += brute_fits(&problem, problem.width, height - 1);
			tried++;
			pk_trial_close(&trial);
		}
		free_job(&small);
	}
	EXPECT(missed <= tried / 50);
}

/* Boxes of any size, for which some orientations are too large, filled with many pauses. */
static void stays_valid(pk_random *random, int cases, job_recipe recipe, int least_side)
{
	for (int i = 0; i < cases; i++) {
		folded_job any = random_job(random, BRUTE_SIDE, recipe);
		if (any.fold.problem.copies > 0) {
			pk_len width = pk_min(random_int(random, least_side, BRUTE_SIDE),
			                      any.fold.problem.width);
			pk_problem problem = (i % 4 ? pk_problem_as_box : pk_problem_as_strip)(
				&any.fold.problem, width,
				random_int(random, least_side, BRUTE_SIDE));
			pk_trial trial;
			search(&trial, problem, 4000 * (int64_t)problem.copies,
			       random_int(random, 1, 3000));
			expect_valid(problem, trial.worker.layout);
			EXPECT(trial.worker.shortfall >= 0 &&
			       trial.worker.shortfall <= (double)problem.area);
			pk_trial_close(&trial);
		}
		free_job(&any);
	}
}

/* The large rectangle has the most area too, and the smallest four leave a cell empty. */
static void prefers_copies_then_area(void)
{
	folded_job box =
		job_of("box 4 3\nrotate yes\nrect all 4 3\nblock tromino 0,0,2,1 0,1,1,1 count=3\n"
	               "block tee 0,0,3,1 1,1,1,1\nrect domino 2 1\n");
	pk_trial trial;

	search(&trial, box.fold.problem, 500000, 500000);
	EXPECT(trial.worker.layout->count == 4 && trial.worker.score.tie == 15);
	pk_trial_close(&trial);
	free_job(&box);
}

int main(void)
{
	pk_random random = {1};

	prefers_copies_then_area();
	finds_small_optima(&random);
	stays_valid(&random, 200, (job_recipe){12, 9, 6, true, true, true, true}, 3);
	stays_valid(&random, 8, (job_recipe){6, 2, 1200, true, true, true, false}, 56);
	return 0;
}
