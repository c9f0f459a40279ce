/* pk-ils: reads the options, finds a first layout, and runs one method on every worker. */
#include "construct/first-layout.h"
#include "seqpair/anneal/anneal.h"
#include "seqpair/anneal/list-scheduling.h"
#include "seqpair/local-search.h"
#include "seqpair/neighbourhood.h"
#include "seqpair/seqpair.h"
#include "seqpair/workspace.h"
#include "solve/solve.h"

/* Each worker has its own copy of the job, so a huge one gets fewer of them. */
enum { MOST_ORIENTATIONS_IN_ALL = 1000000 };

/*
 * Rough costs of reading a problem: of a rectangle or an orientation, and of a curve beside that.
 */
static const double SECONDS_PER_ENTRY = 1e-6;
enum { ENTRIES_PER_CURVE = 3 };

static pk_ils_plan read_plan(const pk_context *context)
{
	bool by_the_paper = pk_option_text(context, "moves") || pk_option_text(context, "decoder");
	pk_ils_plan plan = {.method = pk_option_choice(context, "ils-method", PK_ILS_METHODS,
	                                               by_the_paper ? PK_ILS : PK_ANNEAL),
	                    .decoding = pk_option_choice(context, "decoder", PK_DECODINGS, PK_CMPF),
	                    .random_start =
	                            pk_option_choice(context, "start", PK_ILS_STARTS, 0) == 1};
	unsigned all = 1 << PK_SWAP_ALL | 1 << PK_SHIFT_ALL | 1 << PK_SWAP_STAR;

	plan.moves = pk_option_choices(context, "moves", PK_NEIGHBOURHOODS,
	                               plan.method == PK_WALK ? all : PK_UNION_BITS);
	plan.moves |= 1 << PK_CHANGE_MODE | (plan.moves & 1 << PK_UNION ? PK_UNION_BITS : 0);
	return plan;
}

/* About the longest that a worker can go without reading the clock. It matters for huge jobs. */
static double unbroken_seconds(const pk_search *search)
{
	const pk_problem *problem = search->problem;
	size_t entries =
		problem->obstacle_count + problem->orientation_count + search->best.layout.count;

	for (uint32_t i = 0; problem->costs && i < problem->orientation_count; i++) {
		entries += problem->costs[i].x ? ENTRIES_PER_CURVE : 0;
		entries += problem->costs[i].y ? ENTRIES_PER_CURVE : 0;
	}
	return SECONDS_PER_ENTRY * (double)entries;
}

static pk_runner start_runner(const pk_ils_plan *plan)
{
	if (plan->method == PK_ANNEAL)
		return (pk_runner){&pk_seqpair_method,
		                   .state = pk_annealer_start(plan->random_start)};
	return (pk_runner){&pk_local_search_method, .state = pk_local_search_start(plan)};
}

static void run_method(pk_search *search, const pk_ils_plan *plan)
{
	pk_len size = (pk_len)search->problem->orientation_count + (pk_len)search->problem->copies;
	unsigned count = (unsigned)pk_min(search->jobs, 1 + MOST_ORIENTATIONS_IN_ALL / size);
	pk_runner *runners = calloc(count, sizeof *runners);
	double started = pk_clock();
	uint64_t decodes = 0;

	if (!runners) {
		search->out_of_memory = true;
		return;
	}
	for (unsigned i = 0; i < count; i++) {
		runners[i] = start_runner(plan);
		search->out_of_memory |= !runners[i].state;
	}
	search->deadline -= unbroken_seconds(search);
	pk_search_with_runners(search, runners, count, PK_ROUND_TICKS);
	for (unsigned i = 0; i < count; i++) {
		if (runners[i].state && plan->method != PK_ANNEAL)
			decodes += pk_local_search_decodes(runners[i].state);
		pk_runner_finish(&runners[i]);
	}
	free(runners);
	if (decodes > 0)
		pk_detail(search->context, "%llu pairs decoded in %.4f s",
		          (unsigned long long)decodes, pk_clock() - started);
}

static void first_layout(pk_search *search)
{
	if (search->problem->goal->has_costs)
		pk_list_schedule(search);
	else
		pk_first_layout(search);
}

pk_status pk_ils_search(pk_search *search)
{
	const pk_problem *problem = search->problem;
	pk_ils_plan plan = read_plan(search->context);

	search->keep_filling |= problem->goal->leaves_out;
	if (!plan.random_start && search->best.score.missing > 0)
		first_layout(search);

	if (!pk_pairs_suit(problem)) { /* what is left of `align` after rounding */
		first_layout(search);
		return PK_OK;
	}

	/* The annealer can work on just the copies that are placed. */
	size_t copies = plan.method == PK_ANNEAL ? search->best.layout.count : problem->copies;
	if (pk_workspace_holds(problem, copies))
		run_method(search, &plan);
	else
		pk_detail(search->context,
		          "the job is too large to search, so the first layout stands");

	/* A random start may have been too far from any layout. */
	if (plan.random_start && search->best.score.missing > 0)
		first_layout(search);
	return PK_OK;
}

pk_status pk_ils(pk_context *context, pk_record *record)
{
	static const pk_solver solver = {
		.tool = "pk-ils",
		.knows = PK_SEQPAIR_FEATURES | PK_ALIGN,
		.align_sizes = PK_ROUNDED_SIZES,
		.purpose = PK_FOLD_TO_SEARCH,
		.default_seconds = 5,
		.run = pk_ils_search,
	};

	if (read_plan(context).method == PK_ANNEAL &&
	    (pk_option_text(context, "moves") || pk_option_text(context, "decoder")))
		return pk_fail(context, PK_NOWHERE,
		               "--moves and --decoder are for the methods ls, mls, ils and walk");
	return pk_solve(context, record, &solver);
}
