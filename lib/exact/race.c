/*
 * No engine is best on all boxes, so each has a run with a weighted share of the effort, and the
 * first answer counts. Where there are more threads than runs, a run that has lasted a while is
 * divided: it finds a depth at which its tree has enough nodes, and deals them out by hash.
 *
 * Shards must all divide the same tree. So each run also searches one small sample of its tree, and
 * the run that promises to need the fewest ticks is the only one to go on. Every step of this is
 * counted, not timed, and so comes out alike on every machine. Without shards, extra runs take the
 * same samples, and the engine that wins is preferred: it gets most of the effort and all of the
 * threads, until it has so far outlasted its estimate that another looks quicker.
 */
#include "exact/race.h"

#include "base/ablation.h"

/* All set by trial. */
enum {
	NODES_PER_PART = 512, /* at the depth of division, so that the parts come out even */
	MOST_DIVIDED_NODES = 1 << 23, /* of all parts together */
	SAMPLES_PER_SHARD = 16,       /* a sample is this fraction of a shard's part */
	SAMPLE_MEMORY = 8 << 20,      /* fixed, so that a sample goes alike in all shards */
	FULL_WEIGHT = 4,              /* samplers, and engines past their usual size, have 1 */
	PREFERRED_WEIGHT = 32,
	SAMPLED_PARTS = 8,        /* without shards, samples are sized as if for so many */
	SAMPLE_AFTER = 20,        /* times whole_tree_ticks, spent in one run */
	OVERRUN_WEIGHT = 3,       /* of the ticks that a run has used beyond its estimate */
	SIGNIFICANT_TICKS = 20000 /* a quicker refutation says little of its engine */
};

static bool is_shard(const pk_race *race)
{
	return race->strategy.shards > 1;
}

static int64_t sampled_parts(const pk_race *race)
{
	return is_shard(race) ? race->strategy.shards : pk_max(race->strategy.jobs, SAMPLED_PARTS);
}

static bool can_refute(const pk_engine_run *run)
{
	return run->stage != PK_CLOSED && !run->engine->auxiliary && !run->sample_only;
}

static bool is_sampler(const pk_race *race, const pk_engine_run *run)
{
	return is_shard(race) ? can_refute(run) : run->sample_only && run->stage != PK_CLOSED;
}

static bool is_of_usual_size(const pk_race *race, const pk_engine_run *run)
{
	return !run->use->usual_copies || race->preprocessed.box.copies <= run->use->usual_copies;
}

static unsigned refuting_runs(const pk_race *race)
{
	unsigned count = 0;

	for (size_t i = 0; i < race->run_count; i++)
		count += can_refute(&race->runs[i]);
	return count;
}

static unsigned threads_for(const pk_race *race, const pk_engine_run *run)
{
	unsigned runs = run->use == race->strategy.preferred ? 1 : refuting_runs(race);

	return runs ? (race->strategy.jobs + runs - 1) / runs : 1;
}

static const pk_problem *box_of(const pk_race *race, pk_engine_use use)
{
	return use.transposed ? &race->preprocessed.transposed : &race->preprocessed.box;
}

static void close_run(pk_race *race, pk_engine_run *run)
{
	for (unsigned i = 0; i < run->attempt_count; i++) {
		run->used += run->attempts[i].used;
		pk_attempt_close(&run->attempts[i], race->counts);
	}
	free(run->attempts);
	run->attempts = NULL;
	run->attempt_count = 0;
	run->stage = PK_CLOSED;
}

static pk_attempt attempt_for(const pk_race *race, const pk_engine_run *run, unsigned index)
{
	const pk_strategy *strategy = &race->strategy;
	uint64_t shards = is_shard(race) ? strategy->shards : 1;
	uint64_t parts = (uint64_t)sampled_parts(race);
	pk_attempt attempt = pk_attempt_by(run->engine, box_of(race, *run->use), SAMPLE_MEMORY);
	pk_task *task = &attempt.task;

	task->pruning = strategy->pruning;
	task->seed = strategy->seed + run->use->transposed;
	if (run->stage == PK_DIVIDED || !is_sampler(race, run))
		task->memo.most_bytes = strategy->memory /
		                        (refuting_runs(race) + !can_refute(run)) /
		                        run->attempt_count;
	if (run->stage == PK_WHOLE_TREE) {
		if (is_sampler(race, run) ||
		    (can_refute(run) && strategy->jobs > refuting_runs(race)))
			attempt.limit = strategy->whole_tree_ticks;
	} else if (run->stage == PK_FINDING_DEPTH) {
		/* It owns no node at that depth, and so only counts them. */
		task->part = (pk_tree_part){.depth = run->depth, .index = 1, .count = 1};
		attempt.enough_seen =
			(uint64_t)pk_wide_min((pk_wide)parts * NODES_PER_PART, MOST_DIVIDED_NODES);
	} else if (run->stage == PK_SAMPLING) {
		task->part =
			(pk_tree_part){.depth = run->depth, .count = parts * SAMPLES_PER_SHARD + 1};
	} else {
		task->part = (pk_tree_part){.depth = run->depth,
		                            .index = strategy->shard % shards + index * shards,
		                            .count = shards * run->attempt_count};
	}
	return attempt;
}

static void enter_stage(pk_race *race, pk_engine_run *run, pk_run_stage stage)
{
	close_run(race, run);
	run->stage = stage;
	unsigned count = stage == PK_DIVIDED ? threads_for(race, run) : 1;
	run->attempts = calloc(count, sizeof(pk_attempt));
	if (!run->attempts) {
		race->answer = PK_NO_MEMORY;
		return;
	}
	run->attempt_count = count;
	for (unsigned i = 0; i < count; i++)
		run->attempts[i] = attempt_for(race, run, i);
}

static bool may_use(pk_engine_use use, const pk_problem *box)
{
	return pk_engine_suits(use.engine, box) && (!use.worthwhile || use.worthwhile(box));
}

void pk_race_open(pk_race *race, const pk_problem *problem, pk_point size,
                  const pk_strategy *strategy, pk_node_counts *counts)
{
	*race = (pk_race){.strategy = *strategy, .counts = counts, .size = size};
	if (!pk_preprocess(&race->preprocessed, problem, size, strategy->tighten))
		race->answer = PK_NO_MEMORY;
	else if (race->preprocessed.refuted)
		race->answer = PK_REFUTED;
	else if (!race->preprocessed.box.copies)
		race->answer = pk_preprocessed_restore(&race->preprocessed, false, &race->layout)
		                       ? PK_FITS
		                       : PK_NO_MEMORY;
	if (race->answer != PK_UNDECIDED)
		return;
	bool symmetric = pk_is_symmetric(&race->preprocessed.box);
	for (const pk_engine_use *use = strategy->uses; use->engine; use++)
		if (!(symmetric && use->transposed) && may_use(*use, box_of(race, *use)) &&
		    pk_is_switched_on(use->engine->name))
			race->runs[race->run_count++] =
				(pk_engine_run){.use = use, .engine = use->engine};
	for (size_t i = 0; i < race->run_count; i++)
		enter_stage(race, &race->runs[i], PK_WHOLE_TREE);
}

void pk_race_close(pk_race *race)
{
	for (size_t i = 0; i < race->run_count; i++)
		close_run(race, &race->runs[i]);
	pk_preprocessed_close(&race->preprocessed);
	free(race->layout.at);
}

static int64_t effort_of(const pk_engine_run *run)
{
	int64_t used = run->used;

	for (unsigned i = 0; i < run->attempt_count; i++)
		used += run->attempts[i].used;
	return used;
}

static void decide(pk_race *race, const pk_engine_run *run, pk_fit_answer answer)
{
	race->answer = answer;
	if (answer == PK_REFUTED && effort_of(run) > SIGNIFICANT_TICKS)
		race->winner = run->use;
}

/* After an engine has given up. */
static void hand_over(pk_race *race, pk_engine_run *run)
{
	const pk_engine *successor = run->engine->successor;

	if (is_shard(race) && run->stage == PK_DIVIDED) {
		decide(race, run, PK_GAVE_UP); /* the other shards will not follow */
	} else if (successor) {
		run->engine = successor;
		run->estimate = 0;
		enter_stage(race, run, PK_WHOLE_TREE);
	} else {
		close_run(race, run);
	}
}

/* Goes one level deeper while the levels have too few nodes to divide, but are still growing. */
static void find_depth(pk_race *race, pk_engine_run *run)
{
	const pk_attempt *attempt = run->attempts;
	uint64_t seen = attempt->task.part.seen;

	if (run->stage == PK_WHOLE_TREE)
		seen = run->seen = run->depth = 0;
	if (seen < attempt->enough_seen && seen >= run->seen &&
	    run->depth < attempt->task.box->copies) {
		run->seen = seen;
		run->depth++;
		enter_stage(race, run, PK_FINDING_DEPTH);
	} else {
		enter_stage(race, run, is_sampler(race, run) ? PK_SAMPLING : PK_DIVIDED);
	}
}

static void review_run(pk_race *race, pk_engine_run *run)
{
	unsigned answers[PK_NO_MEMORY + 1] = {0};

	for (pk_attempt *attempt = run->attempts; attempt < run->attempts + run->attempt_count;
	     attempt++) {
		attempt->taken = false;
		answers[attempt->answer]++;
		if (attempt->answer != PK_FITS)
			continue;
		bool kept = pk_layout_copy(&race->layout, &attempt->task.layout) &&
		            pk_preprocessed_restore(&race->preprocessed, run->use->transposed,
		                                    &race->layout);
		decide(race, run, kept ? PK_FITS : PK_NO_MEMORY);
		return;
	}
	if (answers[PK_NO_MEMORY])
		decide(race, run, PK_NO_MEMORY);
	else if (answers[PK_GAVE_UP])
		hand_over(race, run);
	else if (answers[PK_REFUTED] == run->attempt_count &&
	         (run->stage == PK_DIVIDED || !run->attempts->task.part.seen))
		decide(race, run, PK_REFUTED);
	else if (run->stage <= PK_FINDING_DEPTH && !pk_attempt_live(run->attempts))
		find_depth(race, run);
}

static bool has_sample(const pk_engine_run *run)
{
	return run->stage == PK_SAMPLING && !pk_attempt_live(run->attempts);
}

/* The ticks that one shard would need, at least. It never falls. */
static int64_t forecast(const pk_engine_run *run)
{
	return run->stage == PK_SAMPLING ? run->used + SAMPLES_PER_SHARD * run->attempts->used
	                                 : effort_of(run);
}

/* Only the run with the least forecast goes on, once it has finished its sample. */
static void choose_for_shard(pk_race *race)
{
	pk_engine_run *runs = race->runs, *leader = NULL;

	for (pk_engine_run *run = runs; run < runs + race->run_count; run++)
		if (can_refute(run) && (!leader || forecast(run) < forecast(leader)))
			leader = run;
	if (!leader || !has_sample(leader))
		return;
	race->strategy.preferred = leader->use;
	for (pk_engine_run *run = runs; run < runs + race->run_count; run++)
		if (can_refute(run) && run != leader)
			close_run(race, run);
	enter_stage(race, leader, PK_DIVIDED);
}

/* Hands the result of a sampler to the run that it stands for. */
static void take_sample(pk_race *race, pk_engine_run *sampler)
{
	for (pk_engine_run *run = race->runs; run < sampler; run++)
		if (can_refute(run) && run->use == sampler->use && run->engine == sampler->engine) {
			run->estimate = sampled_parts(race) * forecast(sampler);
			run->sampled_depth = sampler->depth;
		}
	close_run(race, sampler);
}

/* A sample may miss the few large subtrees, so ticks beyond the estimate count heavily. */
static int64_t expected_ticks(const pk_race *race, const pk_engine_run *run)
{
	if (run->sample_only)
		return sampled_parts(race) * forecast(run);
	return run->estimate + OVERRUN_WEIGHT * pk_max(0, effort_of(run) - run->estimate);
}

/* Prefers the run that should need the fewest ticks, unless a sampler may yet beat it. */
static void choose_preferred(pk_race *race)
{
	pk_engine_run *runs = race->runs, *leader = NULL;

	for (pk_engine_run *run = runs; run < runs + race->run_count; run++)
		if (run->sample_only && has_sample(run))
			take_sample(race, run);
	for (pk_engine_run *run = runs; run < runs + race->run_count; run++)
		if (run->stage != PK_CLOSED && (run->sample_only || run->estimate) &&
		    (!leader || expected_ticks(race, run) < expected_ticks(race, leader)))
			leader = run;
	if (!leader || leader->sample_only)
		return;
	race->strategy.preferred = leader->use;
	if (leader->attempt_count < race->strategy.jobs) {
		leader->depth = leader->sampled_depth;
		enter_stage(race, leader, PK_DIVIDED);
	}
}

static void start_samplers(pk_race *race)
{
	pk_engine_run *end = race->runs + race->run_count;

	for (const pk_engine_run *run = race->runs; run < end; run++)
		race->sampling_started |=
			can_refute(run) &&
			effort_of(run) >= SAMPLE_AFTER * race->strategy.whole_tree_ticks;
	for (const pk_engine_run *run = race->runs; race->sampling_started && run < end; run++)
		if (can_refute(run) && is_of_usual_size(race, run)) {
			pk_engine_run *sampler = &race->runs[race->run_count++];

			*sampler = (pk_engine_run){
				.use = run->use, .engine = run->engine, .sample_only = true};
			enter_stage(race, sampler, PK_WHOLE_TREE);
		}
}

void pk_race_review(pk_race *race)
{
	for (size_t i = 0; i < race->run_count && race->answer == PK_UNDECIDED; i++)
		if (race->runs[i].stage != PK_CLOSED)
			review_run(race, &race->runs[i]);
	if (race->answer != PK_UNDECIDED)
		return;
	if (is_shard(race))
		choose_for_shard(race);
	else if (race->sampling_started)
		choose_preferred(race);
	else if (refuting_runs(race) > 1)
		start_samplers(race);
}

static unsigned weight_of(const pk_race *race, const pk_engine_run *run)
{
	if (run->sample_only)
		return 1;
	if (run->use == race->strategy.preferred)
		return PREFERRED_WEIGHT;
	return is_of_usual_size(race, run) ? FULL_WEIGHT : 1;
}

unsigned pk_race_weight(const pk_race *race)
{
	unsigned weight = 1;

	for (const pk_engine_run *run = race->runs; run < race->runs + race->run_count; run++)
		weight += run->stage == PK_CLOSED ? 0 : weight_of(race, run);
	return weight;
}

pk_attempt *pk_race_take(pk_race *race)
{
	pk_attempt *due = NULL;
	int64_t least = INT64_MAX;

	for (pk_engine_run *run = race->runs; run < race->runs + race->run_count; run++) {
		pk_attempt *next = NULL;

		for (unsigned i = 0; i < run->attempt_count; i++) {
			pk_attempt *attempt = &run->attempts[i];

			if (!attempt->taken && pk_attempt_live(attempt) &&
			    (!next || attempt->used < next->used))
				next = attempt;
		}
		if (next && effort_of(run) / weight_of(race, run) < least) {
			least = effort_of(run) / weight_of(race, run);
			due = next;
		}
	}
	if (due)
		due->taken = true;
	return due;
}

bool pk_race_decidable(const pk_race *race)
{
	return race->answer != PK_UNDECIDED || refuting_runs(race) > 0;
}
