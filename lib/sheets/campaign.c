/*
 * An attempt starts from the best layout, puts some copies on the heap, and leaves it to the
 * exchange to place them. Attempts are cut off after the lengths of Luby, Sinclair and Zuckerman
 * (1993), since there is no telling a hard mix of sheets from an impossible one.
 */
#include "sheets/campaign.h"

#include "sheets/mix.h"

enum {
	ATTEMPT_TICKS = 100000,
	COPY_TICKS = 2000,
	READ_TICKS = 6,
	LAST_SHEET_TICKS = 2000,
	BINS_PER_STRIDE = 200
};

bool pk_campaign_open(pk_campaign *campaign, const pk_blanks *blanks)
{
	*campaign = (pk_campaign){.stride = 1};
	return pk_exchange_open(&campaign->exchange, blanks);
}

void pk_campaign_close(pk_campaign *campaign)
{
	pk_exchange_close(&campaign->exchange);
	free(campaign->layout.at);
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

static bool aim_at_clearing(pk_campaign *campaign)
{
	pk_plan *plan = &campaign->exchange.plan;

	if (plan->bins.count < 2)
		return true;

	size_t last = pk_plan_emptiest(plan);
	campaign->attempt = PK_CLEARING;
	campaign->last_blank = plan->bins.at[last].blank;
	campaign->last_load = plan->bins.at[last].load;
	return pk_plan_drop_bin(plan, last);
}

static bool take_aim(pk_campaign *campaign, pk_worker *worker)
{
	pk_plan *plan = &campaign->exchange.plan;
	bool found = false;

	if (worker->score.missing > 0 && !campaign->clearing && campaign->failures % 2 == 0) {
		campaign->attempt = PK_COMPLETING;
		return pk_plan_add_missing(plan) && pk_mix_widen(plan);
	}
	if (!campaign->clearing) {
		if (campaign->stride > plan->bins.count / BINS_PER_STRIDE)
			campaign->stride = plan->bins.count / BINS_PER_STRIDE;
		pk_mix_aim aim = {worker->score.missing > 0 ? 0 : worker->bound, campaign->stride,
		                  campaign->failures > 0};
		if (!pk_mix_cheapen(plan, aim, &worker->random, &found))
			return false;
	}
	campaign->attempt = found ? PK_CHEAPENING : PK_NO_ATTEMPT;
	return found || aim_at_clearing(campaign);
}

static bool begin(pk_campaign *campaign, pk_worker *worker)
{
	pk_plan *plan = &campaign->exchange.plan;
	int64_t copies = (int64_t)worker->problem->copies;

	pk_spend(&worker->meter, ATTEMPT_TICKS / 100 + copies * READ_TICKS);
	if (!pk_plan_read(plan, worker->layout) || !take_aim(campaign, worker))
		return false;
	pk_exchange_reweigh(&campaign->exchange,
	                    campaign->attempt == PK_COMPLETING && worker->bound == PK_INFINITE);
	campaign->rival = worker->score;
	campaign->unfilled = plan->bins.count;

	/* With one blank there is no other mix to try. */
	int64_t patience = plan->blanks->all.count == 1 && campaign->stride <= 1 ? 64 : 1;
	campaign->ticks_left =
		(ATTEMPT_TICKS + pk_min(copies, 100 + (int64_t)plan->heap.count * 4) * COPY_TICKS) *
		patience * luby(campaign->failures);
	return true;
}

static bool offer(pk_campaign *campaign, pk_worker *worker)
{
	pk_spend(&worker->meter, (int64_t)worker->problem->copies * READ_TICKS);
	if (!pk_plan_write(&campaign->exchange.plan, &campaign->layout))
		return false;
	pk_worker_offer(worker, &campaign->layout);
	campaign->rival = worker->score;
	return true;
}

static pk_wide heap_area(const pk_plan *plan)
{
	pk_wide area = 0;

	for (size_t i = 0; i < plan->heap.count; i++)
		area += plan->blanks->problem->kinds[plan->heap.at[i]].area;
	return area;
}

/* If the heap is less than the last sheet held, and fits on it, then that is a better layout. */
static bool try_last_sheet(pk_campaign *campaign, pk_worker *worker)
{
	pk_plan *plan = &campaign->exchange.plan;
	pk_fitter *fitter = &campaign->exchange.fitter;
	pk_wide load = heap_area(plan);

	pk_spend(&worker->meter, (int64_t)plan->heap.count / 4);
	if (load >= campaign->last_load)
		return true;
	if (!PK_RESERVE(fitter->copies, plan->heap.count))
		return false;
	for (fitter->copies.count = 0; fitter->copies.count < plan->heap.count;
	     fitter->copies.count++)
		fitter->copies.at[fitter->copies.count] = plan->heap.at[fitter->copies.count];
	if (pk_fit_all(fitter, worker, plan->blanks->all.at[campaign->last_blank].container,
	               LAST_SHEET_TICKS * (int64_t)plan->heap.count) != PK_FIT_FOUND)
		return true;

	size_t last = plan->bins.count;
	campaign->last_load = load;
	return pk_plan_add_bin(plan, campaign->last_blank) &&
	       pk_plan_refill(plan, last, fitter->answer.at, fitter->answer.count) &&
	       offer(campaign, worker) && pk_plan_drop_bin(plan, last);
}

static bool advance(pk_campaign *campaign, pk_worker *worker)
{
	pk_exchange *exchange = &campaign->exchange;
	pk_plan *plan = &exchange->plan;
	int64_t before = worker->meter.used;
	bool changed = false, done = true;

	/* Bins that the mix added come last, and are filled first. */
	if (plan->heap.count > 0 && campaign->unfilled > 0 &&
	    plan->bins.at[campaign->unfilled - 1].load == 0)
		changed = pk_exchange_refill(exchange, worker, --campaign->unfilled);
	else if (plan->heap.count > 0 && plan->bins.count > 0)
		changed = pk_exchange_step(exchange, worker);
	else
		campaign->ticks_left = 0;

	if (plan->heap.count == 0) {
		done = offer(campaign, worker);
		campaign->stride += campaign->stride / 2 + 1;
		campaign->failures = campaign->attempt == PK_CLEARING ? campaign->failures + 1 : 0;
		campaign->attempt = PK_NO_ATTEMPT;
		return done;
	}
	if (campaign->attempt == PK_COMPLETING && plan->heap.count < worker->score.missing)
		done = offer(campaign, worker);
	if (campaign->attempt == PK_CLEARING && changed)
		done = try_last_sheet(campaign, worker);
	campaign->ticks_left -= worker->meter.used - before;
	if (campaign->ticks_left <= 0) {
		campaign->attempt = PK_NO_ATTEMPT;
		campaign->failures++;
		campaign->stride /= 2;
	}
	return done;
}

/* Whether another worker has done what this attempt is for, or its time has passed. */
static bool is_overtaken(const pk_campaign *campaign, pk_score best)
{
	if (campaign->attempt == PK_CLEARING)
		return pk_score_better(best, campaign->rival);
	return campaign->clearing || best.missing < campaign->rival.missing ||
	       best.value < campaign->rival.value;
}

void pk_campaign_run(pk_campaign *campaign, pk_worker *worker)
{
	if (is_overtaken(campaign, worker->score))
		campaign->attempt = PK_NO_ATTEMPT;
	while (pk_spend(&worker->meter, 1) && !worker->out_of_memory) {
		bool done = campaign->attempt == PK_NO_ATTEMPT ? begin(campaign, worker)
		                                               : advance(campaign, worker);
		worker->out_of_memory |= !done;
	}
}
