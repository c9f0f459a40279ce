/*
 * No engine is best on all boxes, so each gets a lane and a share of the effort, and the first
 * answer counts. Where there are more threads than lanes, a lane that has lasted a while is
 * divided: it sounds its tree for a depth with enough nodes to deal out, and deals them by hash.
 *
 * Shards must all divide the same tree. So each lane also searches one small sample of its tree,
 * and the lane that promises to need the fewest ticks is the only one to go on. Every step of this
 * is counted, not timed, and so comes out alike on every machine. Without shards, scouts run the
 * same race beside the lanes, and its winner gets most of the effort and all of the threads.
 */
#include "exact/question.h"

enum {
	NODES_PER_PART = 512,
	MOST_DEALT = 1 << 23,
	SAMPLES_PER_SHARD = 16,
	SAMPLE_MEMORY = 8 << 20,
	FULL_WEIGHT = 4,
	FAVOURED_WEIGHT = 32,
	SCOUTED_PARTS = 8, /* as if there were so many shards */
	SCOUT_AFTER = 20,  /* times the patience, in one lane */
	TELLING_TICKS = 20000
};

static bool is_shard(const pk_question *question)
{
	return question->strategy.shards > 1;
}

static bool is_racing(const pk_lane *lane)
{
	return lane->stage != PK_RETIRED && !lane->engine->auxiliary && !lane->scout;
}

static bool is_sampler(const pk_question *question, const pk_lane *lane)
{
	return is_shard(question) ? is_racing(lane) : lane->scout && lane->stage != PK_RETIRED;
}

static bool is_in_range(const pk_question *question, const pk_lane *lane)
{
	return !lane->entrant->range || question->puzzle.box.copies <= lane->entrant->range;
}

static unsigned racers(const pk_question *question)
{
	unsigned count = 0;

	for (size_t i = 0; i < question->lane_count; i++)
		count += is_racing(&question->lanes[i]);
	return count;
}

static unsigned threads_for(const pk_question *question, const pk_lane *lane)
{
	unsigned lanes = lane->entrant == question->strategy.favourite ? 1 : racers(question);

	return lanes ? (question->strategy.jobs + lanes - 1) / lanes : 1;
}

static const pk_problem *box_of(const pk_question *question, pk_entrant entrant)
{
	return entrant.flipped ? &question->puzzle.flipped : &question->puzzle.box;
}

static void retire(pk_question *question, pk_lane *lane)
{
	for (unsigned i = 0; i < lane->attempt_count; i++) {
		lane->used += lane->attempts[i].used;
		pk_attempt_close(&lane->attempts[i], question->tally);
	}
	free(lane->attempts);
	lane->attempts = NULL;
	lane->attempt_count = 0;
	lane->stage = PK_RETIRED;
}

static pk_attempt attempt_for(const pk_question *question, const pk_lane *lane, unsigned index)
{
	const pk_strategy *strategy = &question->strategy;
	uint64_t shards = is_shard(question) ? strategy->shards : 1;
	uint64_t parts =
		is_shard(question) ? shards : (uint64_t)pk_max(strategy->jobs, SCOUTED_PARTS);
	pk_attempt attempt =
		pk_attempt_by(lane->engine, box_of(question, *lane->entrant), SAMPLE_MEMORY);
	pk_task *task = &attempt.task;

	task->cuts = strategy->cuts;
	task->seed = strategy->seed + lane->entrant->flipped;
	if (lane->stage == PK_DIVIDED || !is_sampler(question, lane))
		task->memo.most_bytes = strategy->memory / (racers(question) + !is_racing(lane)) /
		                        lane->attempt_count;
	if (lane->stage == PK_WHOLE_TREE) {
		if (is_sampler(question, lane) ||
		    (is_racing(lane) && strategy->jobs > racers(question)))
			attempt.limit = strategy->patience;
	} else if (lane->stage == PK_SOUNDING) {
		task->part = (pk_part){.depth = lane->depth, .index = 1, .count = 1};
		attempt.enough_met =
			(uint64_t)pk_wide_min((pk_wide)parts * NODES_PER_PART, MOST_DEALT);
	} else if (lane->stage == PK_SAMPLING) {
		task->part =
			(pk_part){.depth = lane->depth, .count = parts * SAMPLES_PER_SHARD + 1};
	} else {
		task->part = (pk_part){.depth = lane->depth,
		                       .index = strategy->shard % shards + index * shards,
		                       .count = shards * lane->attempt_count};
	}
	return attempt;
}

static void enter(pk_question *question, pk_lane *lane, pk_stage stage)
{
	retire(question, lane);
	lane->stage = stage;
	unsigned count = stage == PK_DIVIDED ? threads_for(question, lane) : 1;
	lane->attempts = calloc(count, sizeof(pk_attempt));
	if (!lane->attempts) {
		question->answer = PK_NO_MEMORY;
		return;
	}
	lane->attempt_count = count;
	for (unsigned i = 0; i < count; i++)
		lane->attempts[i] = attempt_for(question, lane, i);
}

static bool may_enter(pk_entrant entrant, const pk_problem *box)
{
	return entrant.engine->suits(box) && (!entrant.worthwhile || entrant.worthwhile(box));
}

void pk_question_open(pk_question *question, const pk_problem *problem, pk_point size,
                      const pk_strategy *strategy, pk_tally *tally)
{
	*question = (pk_question){.strategy = *strategy, .tally = tally, .size = size};
	if (!pk_puzzle_open(&question->puzzle, problem, size, strategy->tighten))
		question->answer = PK_NO_MEMORY;
	else if (question->puzzle.refuted)
		question->answer = PK_REFUTED;
	else if (!question->puzzle.box.copies)
		question->answer = pk_puzzle_restore(&question->puzzle, false, &question->layout)
		                           ? PK_FITS
		                           : PK_NO_MEMORY;
	if (question->answer != PK_UNDECIDED)
		return;
	bool symmetric = pk_is_symmetric(&question->puzzle.box);
	for (const pk_entrant *entrant = strategy->entrants; entrant->engine; entrant++)
		if (!(symmetric && entrant->flipped) &&
		    may_enter(*entrant, box_of(question, *entrant)))
			question->lanes[question->lane_count++] =
				(pk_lane){.entrant = entrant, .engine = entrant->engine};
	for (size_t i = 0; i < question->lane_count; i++)
		enter(question, &question->lanes[i], PK_WHOLE_TREE);
}

void pk_question_close(pk_question *question)
{
	for (size_t i = 0; i < question->lane_count; i++)
		retire(question, &question->lanes[i]);
	pk_puzzle_close(&question->puzzle);
	free(question->layout.at);
}

static int64_t effort_of(const pk_lane *lane)
{
	int64_t used = lane->used;

	for (unsigned i = 0; i < lane->attempt_count; i++)
		used += lane->attempts[i].used;
	return used;
}

static void decide(pk_question *question, const pk_lane *lane, pk_answer answer)
{
	question->answer = answer;
	if (answer == PK_REFUTED && effort_of(lane) > TELLING_TICKS)
		question->winner = lane->entrant;
}

static void hand_over(pk_question *question, pk_lane *lane)
{
	const pk_engine *successor = lane->engine->successor;

	if (is_shard(question) && lane->stage == PK_DIVIDED) {
		decide(question, lane, PK_GAVE_UP); /* the other shards will not follow */
	} else if (successor) {
		lane->engine = successor;
		enter(question, lane, PK_WHOLE_TREE);
	} else {
		retire(question, lane);
	}
}

/* Goes one level deeper while the levels are too thin to deal out, but still growing. */
static void sound(pk_question *question, pk_lane *lane)
{
	const pk_attempt *attempt = lane->attempts;
	uint64_t met = attempt->task.part.met;

	if (lane->stage == PK_WHOLE_TREE)
		met = lane->met = lane->depth = 0;
	if (met < attempt->enough_met && met >= lane->met &&
	    lane->depth < attempt->task.box->copies) {
		lane->met = met;
		lane->depth++;
		enter(question, lane, PK_SOUNDING);
	} else {
		enter(question, lane, is_sampler(question, lane) ? PK_SAMPLING : PK_DIVIDED);
	}
}

static void review_lane(pk_question *question, pk_lane *lane)
{
	unsigned answers[PK_NO_MEMORY + 1] = {0};

	for (pk_attempt *attempt = lane->attempts; attempt < lane->attempts + lane->attempt_count;
	     attempt++) {
		attempt->taken = false;
		answers[attempt->answer]++;
		if (attempt->answer != PK_FITS)
			continue;
		bool kept = pk_layout_copy(&question->layout, &attempt->task.layout) &&
		            pk_puzzle_restore(&question->puzzle, lane->entrant->flipped,
		                              &question->layout);
		decide(question, lane, kept ? PK_FITS : PK_NO_MEMORY);
		return;
	}
	if (answers[PK_NO_MEMORY])
		decide(question, lane, PK_NO_MEMORY);
	else if (answers[PK_GAVE_UP])
		hand_over(question, lane);
	else if (answers[PK_REFUTED] == lane->attempt_count &&
	         (lane->stage == PK_DIVIDED || !lane->attempts->task.part.met))
		decide(question, lane, PK_REFUTED);
	else if (lane->stage <= PK_SOUNDING && !pk_attempt_live(lane->attempts))
		sound(question, lane);
}

/* The ticks that one shard would need, at least. It never falls. */
static int64_t forecast(const pk_lane *lane)
{
	return lane->stage == PK_SAMPLING ? lane->used + SAMPLES_PER_SHARD * lane->attempts->used
	                                  : effort_of(lane);
}

/* The race is won once the lane with the least forecast has finished its sample. */
static void judge_samples(pk_question *question)
{
	pk_lane *lanes = question->lanes, *leader = NULL;

	for (pk_lane *lane = lanes; lane < lanes + question->lane_count; lane++)
		if (is_sampler(question, lane) && (!leader || forecast(lane) < forecast(leader)))
			leader = lane;
	if (!leader || leader->stage != PK_SAMPLING || pk_attempt_live(leader->attempts))
		return;
	question->strategy.favourite = leader->entrant;
	for (pk_lane *lane = lanes; lane < lanes + question->lane_count; lane++)
		if (is_sampler(question, lane) && (lane != leader || lane->scout))
			retire(question, lane);
	for (pk_lane *lane = lanes; lane < lanes + question->lane_count; lane++)
		if (is_racing(lane) && lane->entrant == leader->entrant &&
		    lane->engine == leader->engine &&
		    (is_shard(question) || question->strategy.jobs > 1)) {
			lane->depth = leader->depth;
			enter(question, lane, PK_DIVIDED);
		}
}

static void send_scouts(pk_question *question)
{
	pk_lane *end = question->lanes + question->lane_count;

	for (const pk_lane *lane = question->lanes; lane < end; lane++)
		question->scouted |= is_racing(lane) &&
		                     effort_of(lane) >= SCOUT_AFTER * question->strategy.patience;
	for (const pk_lane *lane = question->lanes; question->scouted && lane < end; lane++)
		if (is_racing(lane) && is_in_range(question, lane)) {
			pk_lane *scout = &question->lanes[question->lane_count++];

			*scout = (pk_lane){
				.entrant = lane->entrant, .engine = lane->engine, .scout = true};
			enter(question, scout, PK_WHOLE_TREE);
		}
}

void pk_question_review(pk_question *question)
{
	for (size_t i = 0; i < question->lane_count && question->answer == PK_UNDECIDED; i++)
		if (question->lanes[i].stage != PK_RETIRED)
			review_lane(question, &question->lanes[i]);
	if (question->answer == PK_UNDECIDED)
		judge_samples(question);
	if (question->answer == PK_UNDECIDED && !question->scouted && racers(question) > 1 &&
	    !is_shard(question))
		send_scouts(question);
}

static unsigned weight_of(const pk_question *question, const pk_lane *lane)
{
	if (lane->scout)
		return 1;
	if (lane->entrant == question->strategy.favourite)
		return FAVOURED_WEIGHT;
	return is_in_range(question, lane) ? FULL_WEIGHT : 1;
}

unsigned pk_question_weight(const pk_question *question)
{
	unsigned weight = 1;

	for (const pk_lane *lane = question->lanes; lane < question->lanes + question->lane_count;
	     lane++)
		weight += lane->stage == PK_RETIRED ? 0 : weight_of(question, lane);
	return weight;
}

pk_attempt *pk_question_take(pk_question *question)
{
	pk_attempt *due = NULL;
	int64_t least = INT64_MAX;

	for (pk_lane *lane = question->lanes; lane < question->lanes + question->lane_count;
	     lane++) {
		pk_attempt *next = NULL;

		for (unsigned i = 0; i < lane->attempt_count; i++) {
			pk_attempt *attempt = &lane->attempts[i];

			if (!attempt->taken && pk_attempt_live(attempt) &&
			    (!next || attempt->used < next->used))
				next = attempt;
		}
		if (next && effort_of(lane) / weight_of(question, lane) < least) {
			least = effort_of(lane) / weight_of(question, lane);
			due = next;
		}
	}
	if (due)
		due->taken = true;
	return due;
}

bool pk_question_decidable(const pk_question *question)
{
	return question->answer != PK_UNDECIDED || racers(question) > 0;
}
