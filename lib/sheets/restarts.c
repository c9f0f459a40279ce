/*
 * Each attempt starts from the best layout, makes some copies unplaced by changing the mix of bins,
 * and runs a local search to place them. A hard mix cannot be told from an impossible one, so
 * attempts are cut off after the lengths of Luby, Sinclair and Zuckerman (1993).
 */
#include "sheets/restarts.h"

#include "base/ablation.h"
#include "sheets/mix.h"
#include "sheets/recreate.h"
#include "sheets/refill.h"

/* Set by trial. */
enum {
	ATTEMPT_TICKS = 100000, /* the length of the shortest attempt */
	COPY_TICKS = 2000,      /* and more for each copy that it is likely to move, */
	BASE_MOVED = 100,       /* of which there are so many, */
	MOVED_PER_UNPLACED = 4, /* and so many for each that is unplaced */
	ONE_CLASS_FACTOR = 100, /* attempts are so much longer if there is no other mix to try */
	LAST_BIN_TICKS = 2000,  /* for each copy, to fit the unplaced ones in the cleared bin */
	MOST_RECREATED_COPIES = 1000, /* in a job without guillotine cuts */
	MOST_IN_SMALL_BIN = 20,       /* copies, in the mean */
	BINS_PER_DROP = 200           /* an attempt drops one bin, or at most one in so many */
};

/* Estimated costs. */
enum {
	BEGIN_TICKS = 1000, /* choosing a mix */
	CONVERT_TICKS = 6,  /* reading or writing a plan, for each copy */
	AREAS_PER_TICK = 4  /* summing areas */
};

bool pk_restarts_open(pk_restarts *restarts, const pk_stock_classes *classes)
{
	*restarts = (pk_restarts){.drops_wanted = 1};
	return pk_exchange_open(&restarts->exchange, classes);
}

void pk_restarts_close(pk_restarts *restarts)
{
	pk_exchange_close(&restarts->exchange);
	free(restarts->layout.at);
}

/* 1, 1, 2, 1, 1, 2, 4, ... from index 0. */
static int64_t luby(uint32_t index)
{
	int64_t rest = (int64_t)index + 1;

	for (;;) {
		int64_t power = 1;
		while (2 * power <= rest)
			power *= 2;
		if (rest == 2 * power - 1)
			return power;
		rest -= power - 1;
	}
}

/* Drops the emptiest bin, to see how much of its load the others can take. */
static bool start_clearing(pk_restarts *restarts)
{
	pk_plan *plan = &restarts->exchange.plan;

	if (plan->bins.count < 2)
		return true;

	size_t last = pk_plan_emptiest(plan);
	restarts->attempt = PK_CLEARING;
	restarts->last_class = plan->bins.at[last].stock_class;
	restarts->last_load = plan->bins.at[last].load;
	return pk_plan_drop_bin(plan, last);
}

/*
 * Chooses what the attempt is for, and changes the bins to suit. While copies are missing, every
 * other attempt tries to place them. If there is no cheaper mix, it tries clearing.
 */
static bool choose_attempt(pk_restarts *restarts, pk_worker *worker)
{
	pk_plan *plan = &restarts->exchange.plan;
	bool found = false;

	if (worker->score.missing > 0 && !restarts->clearing && restarts->failures % 2 == 0) {
		restarts->attempt = PK_COMPLETING;
		return pk_plan_add_missing(plan) && pk_mix_widen(plan);
	}
	if (!restarts->clearing) {
		if (restarts->drops_wanted > plan->bins.count / BINS_PER_DROP)
			restarts->drops_wanted = plan->bins.count / BINS_PER_DROP;
		pk_mix_request request = {worker->score.missing > 0 ? 0 : worker->bound,
		                          restarts->drops_wanted, restarts->failures > 0};
		if (!pk_mix_cheapen(plan, request, &worker->random, &found))
			return false;
	}
	restarts->attempt = found ? PK_CHEAPENING : PK_NO_ATTEMPT;
	return found || start_clearing(restarts);
}

/*
 * Each search finds what the others miss, so they take turns. Sequence pairs do best in small bins.
 * Guillotine layouts serve a job without that constraint too.
 */
static pk_exchange_moves choose_moves(const pk_restarts *restarts, const pk_worker *worker)
{
	static const pk_exchange_moves IN_SMALL_BINS[] = {PK_BY_PAIRS, PK_BY_PAIRS, PK_BY_PAIRS,
	                                                  PK_BY_TREES, PK_BY_PAIRS, PK_BY_EJECTION};
	const pk_problem *problem = worker->problem;
	uint32_t turn = worker->index + restarts->failures;

	if (pk_is_guillotine(&problem->constraints))
		return PK_BY_TREES;
	if (!pk_asks_only(problem, PK_STOCK | PK_MODES) || restarts->attempt != PK_CHEAPENING ||
	    problem->copies > MOST_RECREATED_COPIES)
		return PK_BY_EJECTION;
	if (pk_pair_bins_suit(problem) &&
	    problem->copies <= MOST_IN_SMALL_BIN * restarts->exchange.plan.bins.count &&
	    pk_is_switched_on("pair bins"))
		return IN_SMALL_BINS[turn % PK_COUNT(IN_SMALL_BINS)];
	return turn % 2 ? PK_BY_TREES : PK_BY_EJECTION;
}

static bool begin_attempt(pk_restarts *restarts, pk_worker *worker)
{
	pk_plan *plan = &restarts->exchange.plan;
	int64_t copies = (int64_t)worker->problem->copies;

	pk_spend(&worker->meter, BEGIN_TICKS + copies * CONVERT_TICKS);
	if (!pk_plan_read(plan, worker->layout) || !choose_attempt(restarts, worker))
		return false;
	restarts->exchange.moves = choose_moves(restarts, worker);
	restarts->exchange.measure_share = pk_random_fraction(&worker->random);
	pk_exchange_reset_weights(&restarts->exchange, restarts->attempt == PK_COMPLETING &&
	                                                       worker->bound == PK_INFINITE);
	restarts->to_beat = worker->score;
	restarts->unfilled = plan->bins.count;

	int64_t factor =
		plan->classes->all.count == 1 && restarts->drops_wanted <= 1 ? ONE_CLASS_FACTOR : 1;
	restarts->ticks_left =
		(ATTEMPT_TICKS +
	         pk_min(copies, BASE_MOVED + (int64_t)plan->unplaced.count * MOVED_PER_UNPLACED) *
	                 COPY_TICKS) *
		factor * luby(restarts->failures);
	return true;
}

static bool offer(pk_restarts *restarts, pk_worker *worker)
{
	pk_spend(&worker->meter, (int64_t)worker->problem->copies * CONVERT_TICKS);
	if (!pk_plan_write(&restarts->exchange.plan, &restarts->layout))
		return false;
	pk_worker_offer(worker, &restarts->layout);
	restarts->to_beat = worker->score;
	return true;
}

static pk_wide unplaced_area(const pk_plan *plan)
{
	pk_wide area = 0;

	for (size_t i = 0; i < plan->unplaced.count; i++)
		area += plan->classes->problem->kinds[plan->unplaced.at[i]].area;
	return area;
}

/*
 * If the unplaced copies have less area than the cleared bin held, and fit in it, that is a better
 * layout. It is offered, and the bin is dropped again.
 */
static bool try_last_bin(pk_restarts *restarts, pk_worker *worker)
{
	pk_plan *plan = &restarts->exchange.plan;
	pk_fit_solver *solver = &restarts->exchange.solver;
	pk_wide load = unplaced_area(plan);

	pk_spend(&worker->meter, (int64_t)plan->unplaced.count / AREAS_PER_TICK);
	if (load >= restarts->last_load)
		return true;
	if (!PK_RESERVE(solver->copies, plan->unplaced.count))
		return false;
	for (solver->copies.count = 0; solver->copies.count < plan->unplaced.count;
	     solver->copies.count++)
		solver->copies.at[solver->copies.count] = plan->unplaced.at[solver->copies.count];
	if (pk_fit_all(solver, worker, plan->classes->all.at[restarts->last_class].container,
	               LAST_BIN_TICKS * (int64_t)plan->unplaced.count) != PK_FIT_FOUND)
		return true;

	size_t last = plan->bins.count;
	restarts->last_load = load;
	return pk_plan_add_bin(plan, restarts->last_class) &&
	       pk_plan_refill(plan, last, solver->answer.at, solver->answer.count) &&
	       offer(restarts, worker) && pk_plan_drop_bin(plan, last);
}

/* With no other mix to try, and no use for a partial success. */
static bool is_patient(const pk_restarts *restarts)
{
	return restarts->attempt == PK_CHEAPENING &&
	       restarts->exchange.plan.classes->all.count == 1;
}

/* Makes one move, and ends the attempt if it has succeeded or used up its ticks. */
static bool advance(pk_restarts *restarts, pk_worker *worker)
{
	pk_exchange *exchange = &restarts->exchange;
	pk_plan *plan = &exchange->plan;
	int64_t before = worker->meter.used;
	bool changed = false, done = true;

	/* Bins that the mix added come last, and are filled first. */
	if (plan->unplaced.count > 0 && restarts->unfilled > 0 &&
	    plan->bins.at[restarts->unfilled - 1].load == 0)
		changed = pk_refill_bin(exchange, worker, --restarts->unfilled);
	else if (plan->unplaced.count > 0 && plan->bins.count > 0)
		changed = exchange->moves == PK_BY_EJECTION
		                  ? pk_ejection_step(&restarts->ejection, exchange, worker)
		                  : pk_recreate_bins(exchange, worker, is_patient(restarts));
	else
		restarts->ticks_left = 0;

	if (plan->unplaced.count == 0) {
		done = offer(restarts, worker);
		restarts->drops_wanted += restarts->drops_wanted / 2 + 1;
		restarts->failures = restarts->attempt == PK_CLEARING ? restarts->failures + 1 : 0;
		restarts->attempt = PK_NO_ATTEMPT;
		return done;
	}
	if (restarts->attempt == PK_COMPLETING && plan->unplaced.count < worker->score.missing)
		done = offer(restarts, worker);
	if (restarts->attempt == PK_CLEARING && changed)
		done = try_last_bin(restarts, worker);
	restarts->ticks_left -= worker->meter.used - before;
	if (restarts->ticks_left <= 0) {
		restarts->attempt = PK_NO_ATTEMPT;
		restarts->failures++;
		restarts->drops_wanted /= 2;
	}
	return done;
}

/* Whether another worker has done what this attempt is for, or the stage that it is for is over. */
static bool is_obsolete(const pk_restarts *restarts, pk_score best)
{
	if (restarts->attempt == PK_CLEARING)
		return pk_score_better(best, restarts->to_beat);
	return restarts->clearing || best.missing < restarts->to_beat.missing ||
	       best.value < restarts->to_beat.value;
}

void pk_restarts_run(pk_restarts *restarts, pk_worker *worker)
{
	if (is_obsolete(restarts, worker->score))
		restarts->attempt = PK_NO_ATTEMPT;
	while (pk_spend(&worker->meter, 1) && !worker->out_of_memory) {
		bool done = restarts->attempt == PK_NO_ATTEMPT ? begin_attempt(restarts, worker)
		                                               : advance(restarts, worker);
		worker->out_of_memory |= !done;
	}
}
