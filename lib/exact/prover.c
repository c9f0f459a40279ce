/*
 * Two races are open at a time: one for a box near the bound, and one for a box just below the best
 * layout. With only the first, this is the loop over heights of Kenmochi et al. 2009, section 5.5.
 * A strip also gets the bound of a conservative scale. The races share the effort by their weights,
 * as the engines within one do; but it is charged when it is dealt out, so that one round can deal
 * to both, and it carries over from one box to the next.
 *
 * A shard instead takes a fixed sequence of boxes, and refutes its own part of each. When one has a
 * layout, or its engine gives up, the shard goes on alone with whole trees. Take the shard that
 * left the sequence first: all shards refuted every box that it relied on, so its bound is true.
 * Hence so is the least of the shards' bounds.
 */
#include "exact/prover.h"

/* In ticks; all set by trial. */
enum {
	LEAST_SLICE = 2000,        /* that an attempt runs between two reviews */
	SLICE_GROWTH = 8,          /* a slice is longer by this fraction of what its race has had */
	SCALE_AFTER_TICKS = 50000, /* by which the races must be ahead of the scale */
	MOST_SCALE_TICKS = 100000000
};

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
	pk_box_sizes_open(&prover->sizes, problem, best, strategy->pruning.bare);
	prover->scale.finished = !strategy->tighten ||
	                         problem->goal->objective != PK_LEAST_HEIGHT ||
	                         !problem->rectangles || is_shard(prover);
}

static void close_race(pk_race_slot *slot)
{
	if (slot->open)
		pk_race_close(&slot->race);
	slot->open = false;
}

void pk_prover_close(pk_prover *prover)
{
	close_race(&prover->slots[PK_AIM_LOW]);
	close_race(&prover->slots[PK_AIM_HIGH]);
	pk_strip_scale_close(&prover->scale);
	pk_box_sizes_close(&prover->sizes);
}

pk_wide pk_prover_bound(const pk_prover *prover)
{
	return prover->out_of_memory
	               ? 0
	               : pk_wide_min(pk_box_sizes_bound(&prover->sizes), prover->best);
}

bool pk_prover_going(const pk_prover *prover)
{
	bool any_open = false, decidable = false;

	for (const pk_race_slot *slot = prover->slots; slot < prover->slots + 2; slot++) {
		any_open |= slot->open;
		decidable |= slot->open && pk_race_decidable(&slot->race);
	}
	return !prover->out_of_memory && pk_prover_bound(prover) < prover->best &&
	       (decidable || !any_open);
}

/* Takes note that no layout of a strip is lower than this. */
static void raise_height(pk_prover *prover, pk_len height)
{
	pk_box_sizes_refute(&prover->sizes, (pk_point){prover->problem->width,
	                                               pk_min(height - 1, prover->sizes.tallest)});
}

/* Gives the scale as much effort as the races have had, until it is finished. */
static void advance_scale(pk_prover *prover, pk_meter *meter)
{
	pk_strip_scale *scale = &prover->scale;
	int64_t due = prover->used - scale->used;

	if (scale->finished || due < SCALE_AFTER_TICKS || scale->used > MOST_SCALE_TICKS)
		return;
	pk_meter share = pk_meter_share(meter, due);
	raise_height(prover, pk_strip_scale_improve(scale, prover->problem, &share));
	pk_spend(meter, share.used);
	prover->out_of_memory |= scale->out_of_memory;
}

void pk_prover_adopt_bound(pk_prover *prover, pk_wide bound)
{
	const pk_problem *problem = prover->problem;

	if (problem->goal->objective == PK_LEAST_HEIGHT)
		raise_height(prover, pk_height_below(problem, problem->width, bound) + 1);
}

/* If the race has an answer, acts on it and closes the race. */
static void conclude(pk_prover *prover, pk_race_slot *slot, pk_worker *worker)
{
	const pk_race *race = &slot->race;

	pk_race_review(&slot->race);
	if (race->answer == PK_UNDECIDED)
		return;
	if (race->winner)
		prover->strategy.preferred = race->winner;
	if (race->answer == PK_REFUTED)
		pk_box_sizes_refute(&prover->sizes, race->size);
	else
		prover->strategy.shards = 0;
	if (race->answer == PK_FITS) {
		pk_point extent = pk_layout_extent(prover->problem, &race->layout);

		if (extent.y <= prover->problem->height)
			pk_worker_offer(worker, &race->layout);
		pk_box_sizes_divide(&prover->sizes, extent.x);
	}
	prover->out_of_memory |= race->answer == PK_NO_MEMORY;
	prover->boxes++;
	close_race(slot);
}

/* Gives the slot a box that is still worth deciding, unless the other slot has the same one. */
static void open_race(pk_prover *prover, pk_aim aim)
{
	pk_race_slot *slot = &prover->slots[aim], *other = &prover->slots[!aim];
	bool wanted = aim == PK_AIM_LOW ? prover->strategy.aim_low || is_shard(prover)
	                                : prover->strategy.aim_high && !is_shard(prover);
	pk_point size;

	if (slot->open && !pk_box_sizes_include(&prover->sizes, slot->race.size))
		close_race(slot);
	if (slot->open || !wanted ||
	    !pk_box_sizes_pick(&prover->sizes, is_shard(prover) ? PK_AIM_FIXED : aim, &size))
		return;
	if (other->open && other->race.size.x == size.x && other->race.size.y == size.y &&
	    pk_box_sizes_include(&prover->sizes, size))
		return;
	pk_race_open(&slot->race, prover->problem, size, &prover->strategy, &prover->counts);
	prover->sizes.ticks += 100 + slot->race.preprocessed.ticks;
	slot->open = true;
	slot->used = 0;
	if (other->open) /* no credit for having been idle */
		slot->weighted_ticks =
			pk_max(slot->weighted_ticks, other->weighted_ticks - PK_ROUND_TICKS);
}

void pk_prover_review(pk_prover *prover, pk_worker *worker)
{
	for (pk_race_slot *slot = prover->slots; slot < prover->slots + 2; slot++)
		if (slot->open)
			conclude(prover, slot, worker);
	prover->best = pk_wide_min(prover->best, pk_complete_value(worker->score));
	if (!is_shard(prover))
		pk_box_sizes_lower(&prover->sizes, prover->best);
	advance_scale(prover, &worker->meter);
	open_race(prover, PK_AIM_LOW);
	open_race(prover, PK_AIM_HIGH);
	pk_spend(&worker->meter, 10 + prover->sizes.ticks);
	prover->sizes.ticks = 0;
	prover->out_of_memory |= prover->sizes.out_of_memory;
	worker->out_of_memory |= prover->out_of_memory;
	if (!prover->partial)
		pk_worker_prove(worker, pk_prover_bound(prover));
}

/* The slot that has had less effort for its weight, among those with a race. */
static size_t most_due(const pk_prover *prover)
{
	const pk_race_slot *low = &prover->slots[PK_AIM_LOW], *high = &prover->slots[PK_AIM_HIGH];

	return !low->open || (high->open && high->weighted_ticks < low->weighted_ticks)
	               ? PK_AIM_HIGH
	               : PK_AIM_LOW;
}

int64_t pk_prover_slice(const pk_prover *prover)
{
	const pk_race_slot *slot = &prover->slots[most_due(prover)];

	return pk_min(LEAST_SLICE + slot->used / SLICE_GROWTH, PK_ROUND_TICKS);
}

pk_attempt *pk_prover_take(pk_prover *prover, int64_t ticks)
{
	size_t first = most_due(prover);

	for (size_t i = 0; i < 2; i++) {
		pk_race_slot *slot = &prover->slots[first ^ i];
		pk_attempt *attempt = slot->open ? pk_race_take(&slot->race) : NULL;

		if (attempt) {
			slot->used += ticks;
			slot->weighted_ticks += ticks / pk_race_weight(&slot->race);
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
