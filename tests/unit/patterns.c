/* Measures, pricing and the bound from patterns, against trying every set of copies on a sheet. */
#include "sheets/pattern-bound.h"
#include "support/brute.h"
#include "support/support.h"

enum { JOBS = 300, MOST_KINDS = 6, MOST_COUNT = 2, MOST_SETS = 729, MOST_PRICE = 4 };

/* A set of copies is a number with a digit for each kind. */
typedef struct {
	const pk_problem *problem;
	uint32_t set_count;
	bool fits[MOST_SETS];
	pk_fit_solver solver;
	pk_fit_cache cache;
	pk_worker worker;
} tiny_job;

static uint32_t copies_in(const pk_problem *problem, uint32_t set, uint32_t kind)
{
	for (uint32_t k = 0; k < kind; k++)
		set /= problem->kinds[k].count + 1;
	return set % (problem->kinds[kind].count + 1);
}

static void list_sets(tiny_job *job)
{
	const pk_problem *problem = job->problem;

	job->set_count = 1;
	for (uint32_t k = 0; k < problem->kind_count; k++)
		job->set_count *= problem->kinds[k].count + 1;
	EXPECT(job->set_count <= MOST_SETS);
	for (uint32_t set = 0; set < job->set_count; set++) {
		pk_kind kinds[MOST_KINDS];
		pk_problem part = *problem;

		part.kinds = kinds;
		part.kind_count = 0;
		for (uint32_t k = 0; k < problem->kind_count; k++) {
			kinds[part.kind_count] = problem->kinds[k];
			kinds[part.kind_count].count = copies_in(problem, set, k);
			part.kind_count += kinds[part.kind_count].count > 0;
		}
		pk_count_copies(&part);
		job->fits[set] = brute_fits(&part, problem->width, problem->height);
	}
}

static pk_len least_sheets(const tiny_job *job)
{
	pk_len sheets[MOST_SETS] = {0};

	for (uint32_t set = 1; set < job->set_count; set++) {
		sheets[set] = INT32_MAX;
		for (uint32_t part = 1; part <= set; part++) {
			bool usable = job->fits[part];
			for (uint32_t k = 0; usable && k < job->problem->kind_count; k++)
				usable = copies_in(job->problem, part, k) <=
				         copies_in(job->problem, set, k);
			if (usable)
				sheets[set] = pk_min(sheets[set], sheets[set - part] + 1);
		}
	}
	return sheets[job->set_count - 1];
}

static pk_len dearest_that_fits(const tiny_job *job, const pk_len *prices)
{
	pk_len most = 0;

	for (uint32_t set = 0; set < job->set_count; set++) {
		pk_len price = 0;
		for (uint32_t k = 0; job->fits[set] && k < job->problem->kind_count; k++)
			price += prices[k] * copies_in(job->problem, set, k);
		most = pk_max(most, price);
	}
	return most;
}

static void check_measures(const tiny_job *job, const pk_sheet_measures *measures)
{
	for (uint32_t i = 0; i < measures->count; i++) {
		pk_len sizes[MOST_KINDS] = {0};
		for (uint32_t k = 0; k < job->problem->kind_count; k++)
			sizes[k] = measures->kinds[k].by[i];
		EXPECT(dearest_that_fits(job, sizes) <= PK_SHEET_MEASURE);
	}
}

/* Returns whether it found just the dearest set that fits. It may never find less. */
static bool check_pricing(tiny_job *job, pk_pricing *pricing, pk_random *random)
{
	pk_len limit = 0;

	for (uint32_t k = 0; k < job->problem->kind_count; k++)
		pricing->prices[k] = random_int(random, 0, MOST_PRICE);
	EXPECT(pk_pricing_sort(pricing));
	for (uint32_t k = 0; k < job->problem->kind_count; k++)
		if (pricing->prices[k] > 0) {
			pk_pricing_begin(pricing, k, limit);
			while (pk_pricing_step(pricing, &job->solver, &job->cache, &job->worker))
				continue;
			limit = pricing->limit;
		}
	EXPECT(limit >= dearest_that_fits(job, pricing->prices));
	return limit == dearest_that_fits(job, pricing->prices);
}

typedef struct {
	unsigned priced_exactly, tight, above_measures;
} job_counts;

static void check_job(const pk_problem *problem, pk_random *random, job_counts *counts)
{
	tiny_job job = {.problem = problem,
	                .worker = {.problem = problem,
	                           .meter = pk_meter_of(INT64_MAX),
	                           .score = PK_NO_SCORE}};
	pk_pattern_bound bound;

	list_sets(&job);
	EXPECT(pk_fit_cache_open(&job.cache, problem->copies));
	EXPECT(pk_pattern_bound_open(&bound, problem));
	while (!bound.finished)
		pk_pattern_bound_run(&bound, &job.solver, &job.cache, &job.worker, 1000);

	pk_wide proved = job.worker.bound / problem->stocks->cost, least = least_sheets(&job);
	EXPECT(proved <= least);
	check_measures(&job, &bound.measures);
	counts->tight += proved == least;
	counts->above_measures +=
		(proved - 1) * PK_SHEET_MEASURE >= bound.measures.totals[bound.measures.strongest];
	counts->priced_exactly += check_pricing(&job, bound.pricing, random);
	pk_pattern_bound_close(&bound);
	pk_fit_cache_close(&job.cache);
	pk_fit_solver_free(&job.solver);
}

int main(void)
{
	pk_context *context = pk_context_new();
	job_counts counts = {0};

	for (unsigned seed = 1; seed <= JOBS; seed++) {
		pk_random random = pk_random_stream(seed, 0);
		test_text text = {0};
		pk_fold fold;

		append(&text, "sheet s 6 %d\nrotate %s\n", random_int(&random, 5, 7),
		       seed % 2 ? "yes" : "no");
		for (int i = random_int(&random, 2, MOST_KINDS); i > 0; i--)
			append(&text, "rect r%d %d %d count=%d\n", i, random_int(&random, 2, 5),
			       random_int(&random, 2, 5), random_int(&random, 1, MOST_COUNT));

		pk_record *record = parse_record(context, text.at);
		EXPECT(pk_fold_record(context, record, PK_FOLD_TO_SEARCH, &fold) == PK_OK);
		check_job(&fold.problem, &random, &counts);
		pk_fold_free(&fold);
		pk_record_free(record);
		free(text.at);
	}
	EXPECT(counts.priced_exactly > JOBS * 9 / 10 && counts.tight > JOBS * 9 / 10);
	EXPECT(counts.above_measures > 0);
	pk_context_free(context);
	return 0;
}
