/* pk-seqpair: from the `seq` lines of a record to its `at` lines, and back. */
#include "bound/bound.h"
#include "check/check.h"
#include "model/item.h"
#include "seqpair/decode.h"
#include "seqpair/p2sp.h"
#include "seqpair/seqpair.h"
#include "solve/solve.h"

/* A message about a chain lists at most so many names, of at most so many bytes. */
enum { MOST_NAMES = 12, MOST_NAME_BYTES = 200 };

static const pk_solver solver = {.tool = "pk-seqpair", .knows = PK_SEQPAIR_FEATURES};

typedef struct {
	pk_context *context;
	pk_record *record;
	pk_pool pool;
	pk_fold fold;
	pk_cost_table table;
	pk_decoder decoder;
	pk_pair pair;
	pk_rank *ranks; /* kept apart from the record, since a new layout drops them */
	size_t rank_count;
	uint32_t *rank_of; /* by rectangle: its index in `ranks` */
	pk_incumbent answer;
} seq_job;

static pk_status refuse_obstacles(pk_context *context, const pk_record *record)
{
	const char *why = "a sequence pair has no place for %s; use pk-ils";

	if (record->keepouts.count > 0)
		return pk_fail(context, pk_line_of(record, record->keepouts.at[0].line), why,
		               "a keepout");
	for (size_t i = 0; i < record->placements.count; i++)
		if (record->placements.at[i].fixed)
			return pk_fail(context, pk_line_of(record, record->placements.at[i].line),
			               why, "a fixed copy");
	return PK_OK;
}

static pk_status encode_record(pk_context *context, pk_record *record)
{
	uint32_t count = (uint32_t)record->placements.count;
	pk_pool pool = {0};
	pk_visibility visibility = pk_visibility_new(&pool, count);
	pk_pair pair = pk_pair_new(&pool, count);
	bool done = !pool.failed && PK_RESERVE(record->ranks, count);

	for (; done && pair.count < count; pair.count++)
		visibility.boxes[pair.count] = pk_box_grown(
			pk_placement_box(record, &record->placements.at[pair.count]), record->gap);
	done = done && pk_p2sp2(&visibility, &pair);
	for (uint32_t i = 0; done && i < count; i++) {
		const pk_placement *at = &record->placements.at[i];
		record->ranks.at[i] = (pk_rank){at->item, .plus = pair.rank[PK_PLUS][i],
		                                .minus = pair.rank[PK_MINUS][i], .mode = at->mode,
		                                .turn.quarters = at->turn.quarters % 2};
	}
	record->ranks.count = done ? count : 0;
	pk_pool_free(&pool);
	return done ? PK_OK : pk_out_of_memory(context);
}

static pk_status make_random_ranks(seq_job *job)
{
	const pk_problem *problem = &job->fold.problem;
	pk_random random = pk_random_stream(pk_option_whole(job->context, "seed", 1), 0);

	free(job->ranks);
	job->ranks = calloc(problem->copies + 1, sizeof *job->ranks);
	if (!job->ranks)
		return pk_out_of_memory(job->context);
	for (uint32_t kind = 0; kind < problem->kind_count; kind++)
		for (uint32_t copy = 0; copy < problem->kinds[kind].count; copy++)
			pk_pair_append(&job->pair, problem->kinds[kind].first_orientation);
	pk_pair_shuffle(&job->pair, &job->table, &random);
	for (uint32_t rect = 0; rect < job->pair.count; rect++) {
		uint32_t orientation = job->pair.orientation[rect],
			 kind = problem->orientations[orientation].kind;
		const pk_folded_item *folded = &job->fold.items[job->fold.first_item[kind]];
		pk_mode_turn chosen =
			job->fold.mode_turns.at[folded->first_mode_turn + orientation -
		                                problem->kinds[kind].first_orientation];
		job->ranks[rect] = (pk_rank){folded->item, .plus = job->pair.rank[PK_PLUS][rect],
		                             .minus = job->pair.rank[PK_MINUS][rect],
		                             .mode = chosen.mode, .turn = chosen.turn};
	}
	job->rank_count = job->pair.count;
	return PK_OK;
}

/* Makes a rectangle of each `seq` line, except those that are too large for the container. */
static pk_status take_orientations(seq_job *job, uint32_t *seen)
{
	const pk_record *record = job->record;

	job->pair.count = 0;
	for (uint32_t i = 0; i < job->rank_count; i++) {
		const pk_rank *rank = &job->ranks[i];
		const pk_item *item = &record->items.at[rank->item];
		pk_where where = pk_line_of(record, rank->line);
		if (++seen[rank->item] > item->count)
			return pk_fail(job->context, where, "'%s' has more `seq` lines than copies",
			               item->name);
		if (!pk_item_allows(record, item, rank->turn))
			return pk_fail(job->context, where, "'%s' may not be turned so",
			               item->name);
		uint32_t orientation =
			pk_fold_orientation(&job->fold, record, rank->item, rank->mode, rank->turn);
		if (orientation == PK_NONE) {
			pk_notice(job->context, where, "'%s' is too large for the container",
			          item->name);
			continue;
		}
		job->rank_of[job->pair.count] = i;
		job->pair.orientation[job->pair.count++] = orientation;
	}
	return PK_OK;
}

/* Closes up the ranks of copies that are not in the pair. */
static void take_sequences(seq_job *job)
{
	for (pk_sequence sequence = PK_PLUS; sequence <= PK_MINUS; sequence++) {
		uint32_t *order = job->pair.order[sequence], taken = 0;
		for (size_t rank = 0; rank < job->record->copies; rank++)
			order[rank] = PK_NONE;
		for (uint32_t rect = 0; rect < job->pair.count; rect++) {
			const pk_rank *rank = &job->ranks[job->rank_of[rect]];
			order[sequence == PK_PLUS ? rank->plus : rank->minus] = rect;
		}
		for (size_t rank = 0; rank < job->record->copies; rank++)
			if (order[rank] != PK_NONE)
				pk_pair_put(&job->pair, sequence, order[rank], taken++);
	}
}

/* Names the items of a chain that is too long for the axis. */
static void report_chain(seq_job *job, pk_axis axis)
{
	uint32_t *chain = job->decoder.successors;
	uint32_t count = pk_overlong_chain(&job->decoder.limits[axis], &job->pair,
	                                   job->decoder.early[axis], chain);
	char text[MOST_NAMES * (MOST_NAME_BYTES + 32)] = "";
	size_t used = 0;

	for (uint32_t link = count; link-- > 0;) {
		const pk_rank *rank = &job->ranks[job->rank_of[chain[link]]];
		used += (size_t)snprintf(text + used, sizeof text - used, "'%.*s'%s",
		                         MOST_NAME_BYTES, job->record->items.at[rank->item].name,
		                         link ? ", " : "");
		if (count - link == MOST_NAMES - 1 && link > 1) {
			used += (size_t)snprintf(text + used, sizeof text - used, "%lu more, ",
			                         (unsigned long)link - 1);
			link = 1;
		}
	}
	pk_notice(job->context, pk_line_of(job->record, job->ranks[job->rank_of[chain[0]]].line),
	          "the pair has no finite cost: there is no room %s for the chain %s",
	          axis == PK_X ? "from left to right" : "from bottom to top", text);
}

/* Where the pair does not fit, the answer is as much of it as does. */
static bool decode_pair(seq_job *job)
{
	pk_packing packing = pk_packing_new(&job->pool, job->pair.count);
	pk_len *deadlines = PK_NEW(&job->pool, pk_len, 2 * (size_t)job->pair.count);
	pk_meter meter = pk_meter_of(INT64_MAX);

	if (job->pool.failed || !pk_decode(&job->decoder, &job->pair, &meter, &packing))
		return false;
	if (pk_packing_fits(&packing))
		return pk_packing_layout(&job->table, &job->pair, &packing, &job->answer.layout);
	for (pk_axis axis = PK_X; axis <= PK_Y; axis++)
		if (packing.excess[axis] > 0)
			report_chain(job, axis);
	return pk_partial_layout(job->decoder.limits, &job->pair, deadlines, &job->answer.layout);
}

/* The layout of CBP need not obey the pair, so it gets one of its own. */
static pk_status restore_ranks(seq_job *job)
{
	pk_record *record = job->record;

	if (job->decoder.decoding == PK_CBP && record->placements.count == job->rank_count)
		return encode_record(job->context, record);
	free(record->ranks.at);
	record->ranks.at = job->ranks;
	record->ranks.count = record->ranks.room = job->rank_count;
	job->ranks = NULL;
	return PK_OK;
}

static pk_status decode_record(seq_job *job)
{
	pk_context *context = job->context;
	pk_record *record = job->record;
	uint32_t capacity = (uint32_t)record->copies;

	if (pk_admit(context, record, &solver) ||
	    pk_fold_record(context, record, PK_FOLD_TO_ADD, &job->fold))
		return PK_ERROR;
	if (!pk_cost_table_open(&job->table, &job->fold.problem))
		return pk_out_of_memory(context);
	job->decoder = pk_decoder_open(&job->pool, &job->table,
	                               pk_option_choice(context, "decoder", PK_DECODINGS, PK_CMPF),
	                               capacity);
	job->pair = pk_pair_new(&job->pool, capacity);
	job->rank_of = PK_NEW(&job->pool, uint32_t, capacity);
	uint32_t *seen = PK_NEW(&job->pool, uint32_t, record->items.count);
	if (job->pool.failed)
		return pk_out_of_memory(context);

	if (pk_option_on(context, "random")) {
		if (make_random_ranks(job))
			return PK_ERROR;
	} else if (job->rank_count == 0 && capacity > 0) {
		return pk_fail(context, pk_line_of(record, record->line),
		               "the record has no `seq` lines; --encode or --random makes some");
	}
	if (take_orientations(job, seen))
		return PK_ERROR;
	take_sequences(job);
	if (!decode_pair(job))
		return pk_out_of_memory(context);
	job->answer.bound = pk_value_bound(&job->fold.problem);
	pk_status status = pk_deliver(context, record, &job->fold, &job->answer, solver.tool);
	return status == PK_ERROR || restore_ranks(job) ? PK_ERROR : status;
}

pk_status pk_seqpair(pk_context *context, pk_record *record)
{
	bool encoding = pk_option_on(context, "encode");

	if (encoding && (pk_option_on(context, "random") || pk_option_text(context, "decoder")))
		return pk_fail(context, PK_NOWHERE,
		               "--encode does not go with --random or --decoder");
	if (refuse_obstacles(context, record))
		return PK_ERROR;
	if (encoding)
		return pk_admit(context, record, &solver) || encode_record(context, record)
		               ? PK_ERROR
		               : pk_answer(context, pk_report_missing(context, record));

	/* The old layout is about to be replaced, so it need not be valid any more. */
	seq_job job = {context, record, .ranks = record->ranks.at,
	               .rank_count = record->ranks.count};
	record->ranks.at = NULL;
	record->ranks.count = record->ranks.room = 0;
	pk_record_drop_unfixed(record);
	pk_status status = decode_record(&job);
	pk_decoder_close(&job.decoder);
	pk_cost_table_close(&job.table);
	pk_fold_free(&job.fold);
	pk_pool_free(&job.pool);
	free(job.answer.layout.at);
	free(job.ranks);
	return pk_answer(context, status);
}
