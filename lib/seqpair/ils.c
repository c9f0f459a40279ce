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

typedef struct {
	void *state;
	bool finished;
} runner;

typedef struct {
	pk_ils_plan plan;
	const pk_method *method;
	runner *runners;    /* by worker */
	unsigned size;      /* the workers that take part */
	int64_t ticks_left; /* for each worker, or INT64_MAX if that is not known yet */
} team;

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

static void work(pk_worker *worker, void *shared)
{
	const team *crew = shared;
	runner *own = &crew->runners[worker->index];
	bool annealing = crew->plan.method == PK_ANNEAL;

	own->finished |= worker->index >= crew->size;
	if (own->finished)
		return;
	if (!own->state)
		own->state = annealing ? pk_annealer_start(crew->plan.random_start)
		                       : pk_local_search_start(worker->problem, &crew->plan);
	if (!pk_note_allocation(worker, own->state != NULL))
		return;
	if (annealing)
		pk_annealer_expect(own->state, crew->ticks_left);
	own->finished = !crew->method->run(own->state, worker);
}

/* Under a time limit the rounds so far tell how fast ticks come. */
static int64_t ticks_left(const pk_search *search, unsigned workers, int64_t ticks_before,
                          double time_before)
{
	double left = (double)(search->ticks_allowed - search->ticks_used), now = pk_clock();

	if (search->ticks_allowed == INT64_MAX) {
		double used = (double)(search->ticks_used - ticks_before);
		left = (search->deadline - now) * (used > 0
		                                           ? used / (now - time_before)
		                                           : (double)PK_TICKS_PER_SECOND * workers);
	}
	return left < 1e18 ? (int64_t)left / workers : INT64_MAX;
}

/* About the longest that a worker can go without reading the clock. It matters for huge jobs. */
static double unbroken_seconds(const pk_search *search)
{
	const pk_problem *problem = search->problem;
	size_t work =
		problem->obstacle_count + problem->orientation_count + search->best.layout.count;

	for (uint32_t orientation = 0; problem->costs && orientation < problem->orientation_count;
	     orientation++)
		work += (problem->costs[orientation].x ? 3U : 0) +
		        (problem->costs[orientation].y ? 3U : 0);
	return 1e-6 * (double)work;
}

static void run_rounds(pk_search *search, team *crew)
{
	int64_t ticks_before = search->ticks_used;
	double time_before = pk_clock();

	search->deadline -= unbroken_seconds(search);

	for (bool busy = true; busy && pk_search_going(search);) {
		crew->ticks_left = ticks_left(search, crew->size, ticks_before, time_before);
		pk_search_round(search, PK_ROUND_TICKS, work, crew);
		busy = false;
		for (unsigned i = 0; i < search->jobs; i++)
			busy |= !crew->runners[i].finished;
	}
}

static void disband(pk_search *search, team *crew, double seconds)
{
	uint64_t decodes = 0;

	for (unsigned i = 0; i < search->jobs; i++) {
		void *state = crew->runners[i].state;
		if (state && crew->plan.method != PK_ANNEAL)
			decodes += pk_local_search_decodes(state);
		if (state)
			crew->method->finish(state);
	}
	free(crew->runners);
	if (decodes > 0)
		pk_detail(search->context, "%llu pairs decoded in %.4f s",
		          (unsigned long long)decodes, seconds);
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
	team crew = {read_plan(search->context),
	             .runners = calloc(search->jobs, sizeof *crew.runners)};
	bool annealing = crew.plan.method == PK_ANNEAL;

	if (!crew.runners)
		return pk_out_of_memory(search->context);
	crew.size = (unsigned)pk_min(
		search->jobs, 1 + MOST_ORIENTATIONS_IN_ALL / ((pk_len)problem->orientation_count +
	                                                      (pk_len)problem->copies));
	search->keep_filling |= problem->goal->leaves_out;
	crew.method = annealing ? &pk_seqpair_method : &pk_local_search_method;
	if (!crew.plan.random_start && search->best.score.missing > 0)
		first_layout(search);

	double started = pk_clock();
	if (pk_workspace_holds(problem, annealing ? search->best.layout.count : problem->copies))
		run_rounds(search, &crew);
	else
		pk_detail(search->context,
		          "the job is too large to search, so the first layout stands");
	disband(search, &crew, pk_clock() - started);

	/* A random start may have been too far from any layout. */
	if (crew.plan.random_start && search->best.score.missing > 0)
		first_layout(search);
	return PK_OK;
}

pk_status pk_ils(pk_context *context, pk_record *record)
{
	static const pk_solver solver = {
		.tool = "pk-ils",
		.knows = PK_SEQPAIR_FEATURES,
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
