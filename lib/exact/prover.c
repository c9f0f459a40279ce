/*
 * Two questions are open at a time and share the effort: one near the bound and one just below the
 * best layout. A strip also gets the bound of a conservative scale.
 *
 * A shard instead asks a fixed sequence of questions, and refutes its own part of each. When one
 * has a layout, or defeats its engine, the shard goes on alone with whole questions. Take the shard
 * that left the sequence first: all shards refuted every question that it relied on, so its bound
 * is true. Hence so is the least of the shards' bounds.
 */
#include "exact/prover.h"

enum { LEAST_SLICE = 2000, SCALE_AFTER_TICKS = 50000, MOST_SCALE_TICKS = 100000000 };

pk_wide pk_complete_value(pk_score score)
{
	return score.missing ? PK_INFINITE : score.value;
}

static bool is_shard(const pk_prover *prover)
{
	return prover->strategy.shards > 1;
}

void pk_prover_open(pk_prover *prover, const pk_problem *problem, const pk_strategy *strategy,
                    pk_wide best)
{
	*prover = (pk_prover){.problem = problem,
	                      .strategy = *strategy,
	                      .best = best,
	                      .partial = strategy->shards > 1};
	pk_front_open(&prover->front, problem, best);
	prover->scale.finished = !strategy->tighten ||
	                         problem->goal->objective != PK_LEAST_HEIGHT ||
	                         !problem->rectangles || is_shard(prover);
}

static void drop(pk_inquiry *inquiry)
{
	if (inquiry->open)
		pk_question_close(&inquiry->question);
	inquiry->open = false;
}

void pk_prover_close(pk_prover *prover)
{
	drop(&prover->inquiries[PK_AIM_LOW]);
	drop(&prover->inquiries[PK_AIM_HIGH]);
	pk_scale_close(&prover->scale);
	pk_puzzle_close(&prover->strip);
	pk_front_close(&prover->front);
}

pk_wide pk_prover_bound(const pk_prover *prover)
{
	return prover->out_of_memory ? 0
	                             : pk_wide_min(pk_front_bound(&prover->front), prover->best);
}

bool pk_prover_going(const pk_prover *prover)
{
	bool asked = false, decidable = false;

	for (const pk_inquiry *inquiry = prover->inquiries; inquiry < prover->inquiries + 2;
	     inquiry++) {
		asked |= inquiry->open;
		decidable |= inquiry->open && pk_question_decidable(&inquiry->question);
	}
	return !prover->out_of_memory && pk_prover_bound(prover) < prover->best &&
	       (decidable || !asked);
}

/* Gives the scale as much effort as the questions have had, until it is finished. */
static void advance_scale(pk_prover *prover, pk_meter *meter)
{
	pk_point size = {prover->problem->width, prover->front.tallest};
	int64_t due = prover->used - prover->scale_used;

	if (prover->scale.finished || due < SCALE_AFTER_TICKS ||
	    prover->scale_used > MOST_SCALE_TICKS)
		return;
	if (!prover->scale.box) {
		if (pk_puzzle_open(&prover->strip, prover->problem, size, false))
			pk_scale_open(&prover->scale, &prover->strip.flipped, &prover->strip.pool);
		prover->out_of_memory |= !prover->scale.box || prover->strip.pool.failed;
		if (prover->out_of_memory)
			return;
	}
	pk_meter share = pk_meter_share(meter, due);
	pk_scale_improve(&prover->scale, &share);
	pk_spend(meter, share.used);
	prover->scale_used += share.used;
	prover->out_of_memory |= prover->scale.out_of_memory;
	pk_front_refute(&prover->front,
	                (pk_point){size.x, pk_min(prover->scale.width - 1, size.y)});
}

static void conclude(pk_prover *prover, pk_inquiry *inquiry, pk_worker *worker)
{
	const pk_question *question = &inquiry->question;

	pk_question_review(&inquiry->question);
	if (question->answer == PK_UNDECIDED)
		return;
	if (question->winner)
		prover->strategy.favourite = question->winner;
	if (question->answer == PK_REFUTED)
		pk_front_refute(&prover->front, question->size);
	else
		prover->strategy.shards = 0;
	if (question->answer == PK_FITS) {
		pk_point extent = pk_layout_extent(prover->problem, &question->layout);

		if (extent.y <= prover->problem->height)
			pk_worker_offer(worker, &question->layout);
		pk_front_divide(&prover->front, extent.x);
	}
	prover->out_of_memory |= question->answer == PK_NO_MEMORY;
	prover->boxes++;
	drop(inquiry);
}

static void ask(pk_prover *prover, pk_aim aim)
{
	pk_inquiry *inquiry = &prover->inquiries[aim], *other = &prover->inquiries[!aim];
	bool wanted = aim == PK_AIM_LOW ? prover->strategy.aim_low || is_shard(prover)
	                                : prover->strategy.aim_high && !is_shard(prover);
	pk_point size;

	if (inquiry->open && !pk_front_cares(&prover->front, inquiry->question.size))
		drop(inquiry);
	if (inquiry->open || !wanted ||
	    !pk_front_pick(&prover->front, is_shard(prover) ? PK_AIM_FIXED : aim, &size))
		return;
	if (other->open && other->question.size.x == size.x && other->question.size.y == size.y &&
	    pk_front_cares(&prover->front, size))
		return;
	pk_question_open(&inquiry->question, prover->problem, size, &prover->strategy,
	                 &prover->tally);
	prover->front.ticks += 100 + inquiry->question.puzzle.ticks;
	inquiry->open = true;
	inquiry->used = 0;
	if (other->open) /* no credit for having been idle */
		inquiry->turn = pk_max(inquiry->turn, other->turn - PK_ROUND_TICKS);
}

void pk_prover_review(pk_prover *prover, pk_worker *worker)
{
	for (pk_inquiry *inquiry = prover->inquiries; inquiry < prover->inquiries + 2; inquiry++)
		if (inquiry->open)
			conclude(prover, inquiry, worker);
	prover->best = pk_wide_min(prover->best, pk_complete_value(worker->score));
	if (!is_shard(prover))
		pk_front_lower(&prover->front, prover->best);
	advance_scale(prover, &worker->meter);
	ask(prover, PK_AIM_LOW);
	ask(prover, PK_AIM_HIGH);
	pk_spend(&worker->meter, 10 + prover->front.ticks);
	prover->front.ticks = 0;
	prover->out_of_memory |= prover->front.out_of_memory;
	worker->out_of_memory |= prover->out_of_memory;
	if (!prover->partial)
		pk_worker_prove(worker, pk_prover_bound(prover));
}

/* The inquiry that has had less, among those with a question. */
static size_t most_due(const pk_prover *prover)
{
	const pk_inquiry *low = &prover->inquiries[PK_AIM_LOW],
			 *high = &prover->inquiries[PK_AIM_HIGH];

	return !low->open || (high->open && high->turn < low->turn) ? PK_AIM_HIGH : PK_AIM_LOW;
}

int64_t pk_prover_slice(const pk_prover *prover)
{
	const pk_inquiry *inquiry = &prover->inquiries[most_due(prover)];

	return pk_min(LEAST_SLICE + inquiry->used / 8, PK_ROUND_TICKS);
}

pk_attempt *pk_prover_take(pk_prover *prover, int64_t ticks)
{
	size_t first = most_due(prover);

	for (size_t turn = 0; turn < 2; turn++) {
		pk_inquiry *inquiry = &prover->inquiries[first ^ turn];
		pk_attempt *attempt = inquiry->open ? pk_question_take(&inquiry->question) : NULL;

		if (attempt) {
			inquiry->used += ticks;
			inquiry->turn += ticks / pk_question_weight(&inquiry->question);
			prover->used += ticks;
			return attempt;
		}
	}
	return NULL;
}

void pk_prover_run(pk_prover *prover, pk_worker *worker)
{
	pk_prover_review(prover, worker);
	for (bool going = true; going && pk_prover_going(prover);
	     going = pk_spend(&worker->meter, 1)) {
		pk_meter share = pk_meter_share(&worker->meter, pk_prover_slice(prover));
		pk_attempt *attempt = pk_prover_take(prover, pk_max(share.quota, LEAST_SLICE));

		if (attempt)
			pk_attempt_run(attempt, &share);
		pk_spend(&worker->meter, share.used);
		pk_prover_review(prover, worker);
	}
}
