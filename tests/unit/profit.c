/* Required and optional copies in a box: every search and bound against every choice. */
#include <string.h>

#include "exact/exact.h"
#include "heuristic/heuristic.h"
#include "solve/solve.h"
#include "support/brute.h"
#include "support/support.h"

enum { JOBS = 400, MOST_ITEMS = 4, REQUIRED = -1 };

/* A job without its profits, in which each item that fits is a kind. */
typedef struct {
	pk_record *record;
	pk_fold fold;
	int64_t profits[MOST_ITEMS]; /* by item, or REQUIRED */
} plain_job;

/* The most profit, given the choice among the earlier items, if it beats `best`. */
static int64_t most_profit(plain_job *job, size_t item, int64_t profit, int64_t best)
{
	pk_problem *problem = &job->fold.problem;

	if (item == job->record->items.count) {
		pk_count_copies(problem);
		bool better =
			profit > best && (problem->copies == 0 ||
		                          brute_fits(problem, problem->width, problem->height));
		return better ? profit : best;
	}
	uint32_t kind = job->fold.item_of[item];
	if (job->profits[item] == REQUIRED && kind == PK_NONE)
		return best;
	if (job->profits[item] == REQUIRED || kind == PK_NONE)
		return most_profit(job, item + 1, profit, best);
	for (uint32_t count = 0; count <= job->record->items.at[item].count; count++) {
		problem->kinds[kind].count = count;
		best = most_profit(job, item + 1, profit + count * job->profits[item], best);
	}
	return best;
}

/* Small profits make ties, and large ones do not fit the tables' 32 bits. The last has one. */
static void append_with_profits(test_text *text, const char *plain, pk_random *random,
                                plain_job *job)
{
	int64_t most = random_int(random, 0, 3) ? 6 : INT64_C(100000000000);
	size_t item = 0;

	for (const char *line = plain, *end; (end = strchr(line, '\n')); line = end + 1) {
		append(text, "%.*s", (int)(end - line), line);
		if (strncmp(line, "rect", 4) == 0 || strncmp(line, "block", 5) == 0) {
			bool required =
				item + 1 < job->record->items.count && !random_int(random, 0, 3);
			job->profits[item] =
				required ? REQUIRED : pk_random_between(random, 0, most);
			if (!required)
				append(text, " profit=%lld", (long long)job->profits[item]);
			item++;
		}
		append(text, "\n");
	}
}

static pk_status run_subsets(pk_search *search)
{
	pk_search_with(search, &pk_subsets_method);
	return PK_OK;
}

static pk_status run_heuristics(pk_search *search)
{
	pk_search_with(search, &pk_profit_method);
	return PK_OK;
}

static pk_status solve_by(pk_context *context, pk_record *record, pk_status (*run)(pk_search *))
{
	pk_solver solver = {.tool = "test", .knows = ~0U, .purpose = PK_FOLD_TO_SEARCH, .run = run};

	return pk_solve(context, record, &solver);
}

/* With no first layout, so that a subtree which is wrongly pruned shows. */
static pk_status by_subsets(pk_context *context, pk_record *record)
{
	return solve_by(context, record, run_subsets);
}

static pk_status by_heuristics(pk_context *context, pk_record *record)
{
	return solve_by(context, record, run_heuristics);
}

static const struct {
	pk_status (*pack)(pk_context *context, pk_record *record);
	const char *steps;
	bool proves;
} packers[] = {
	{by_subsets, "100000", true},  {pk_exact, "100000", true}, {pk_pack, "100000", true},
	{by_heuristics, "100", false}, {pk_place, "1", false},     {pk_bestfit, "1", false},
	{pk_pbf, "1", false},
};

/* Says whether the packer found the optimum, which is -1 if the required copies do not fit. */
static bool test_packer(pk_context *context, const char *text, size_t packer, int64_t optimum)
{
	pk_record *record = parse_record(context, text);
	const pk_result *result = &record->result;

	EXPECT(pk_set(context, "steps", packers[packer].steps) == PK_OK);
	pk_status status = packers[packer].pack(context, record);
	pk_wide offered = record->profit * PK_UNIT, best = optimum * PK_VALUE_UNIT;
	bool found = optimum < 0 || (status == PK_OK && result->profit == best);

	EXPECT(status == (pk_record_missing(record) ? PK_NO : PK_OK));
	EXPECT(result->value + result->profit == offered);
	EXPECT(status == PK_NO || result->profit <= best);
	EXPECT(optimum < 0 || (result->status != PK_INFEASIBLE && result->bound <= offered - best));
	if (packers[packer].proves)
		EXPECT(found && result->status == (optimum < 0 ? PK_INFEASIBLE : PK_OPTIMAL));
	pk_record_free(record);
	return found;
}

static void append_job(test_text *text, pk_random *random)
{
	int width = random_int(random, 3, 7);

	append(text, "box %d %d\n", width, random_int(random, 3, 6));
	append_random_job(text, random,
	                  (job_recipe){MOST_ITEMS, 4, 2, !random_int(random, 0, 2),
	                               random_int(random, 0, 1), !random_int(random, 0, 2),
	                               !random_int(random, 0, 4)});
	if (strstr(text->at, "rect i1 ") && !random_int(random, 0, 2))
		append(text, "mode i1 %d 2\n", random_int(random, 1, 4));
}

int main(void)
{
	pk_context *context = pk_context_new();
	pk_random random = pk_random_stream(17, 0);
	int found[PK_COUNT(packers)] = {0}, impossible = 0;

	EXPECT(pk_set(context, "jobs", "1") == PK_OK);
	for (int i = 0; i < JOBS; i++) {
		test_text plain = {0}, text = {0};
		plain_job job;

		append_job(&plain, &random);
		job.record = parse_record(context, plain.at);
		EXPECT(pk_fold_record(context, job.record, PK_FOLD_TO_ADD, &job.fold) == PK_OK);
		append_with_profits(&text, plain.at, &random, &job);

		int64_t optimum = most_profit(&job, 0, 0, -1);
		impossible += optimum < 0;
		for (size_t packer = 0; packer < PK_COUNT(packers); packer++)
			if (optimum >= 0 || packers[packer].pack != pk_pack)
				found[packer] += test_packer(context, text.at, packer, optimum);
		pk_fold_free(&job.fold);
		pk_record_free(job.record);
		free(plain.at);
		free(text.at);
	}
	EXPECT(impossible > JOBS / 50 && impossible < JOBS / 3);
	for (size_t packer = 0; packer < PK_COUNT(packers); packer++)
		EXPECT(packers[packer].pack != by_heuristics || found[packer] > JOBS * 97 / 100);
	pk_context_free(context);
	return 0;
}
