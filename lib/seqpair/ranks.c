/* pk-seqpair: from the `seq` lines of a record to its `at` lines, and back. */
#include "bound/bound.h"
#include "check/check.h"
#include "model/item.h"
#include "seqpair/decode.h"
#include "seqpair/seqpair.h"
#include "solve/solve.h"

enum { MOST_LINKS_TOLD = 12, MOST_OF_A_NAME = 200 };

static const pk_solver solver = {.tool = "pk-seqpair",
                                 .knows = PK_ONE_CONTAINER | PK_SPATIAL_COSTS | PK_OBSTACLES};

typedef struct {
	pk_context *context;
	pk_record *record;
	pk_pool pool;
	pk_fold fold;
	pk_catalogue catalogue;
	pk_decoder decoder;
	pk_pair pair;
	pk_rank *ranks; /* kept apart from the record, since a new layout drops them */
	size_t rank_count;
	uint32_t *rank_of; /* by piece */
	pk_incumbent answer;
} decoding;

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
	pk_survey survey = pk_survey_new(&pool, count);
	pk_pair pair = pk_pair_new(&pool, count);
	bool done = !pool.failed && PK_RESERVE(record->ranks, count);

	for (; done && pair.count < count; pair.count++)
		survey.boxes[pair.count] = pk_box_grown(
			pk_placement_box(record, &record->placements.at[pair.count]), record->gap);
	done = done && pk_encode(&survey, &pair);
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

static pk_status make_random_ranks(decoding *d)
{
	const pk_problem *problem = &d->fold.problem;
	pk_random random = pk_random_stream(pk_option_whole(d->context, "seed", 1), 0);

	free(d->ranks);
	d->ranks = calloc(problem->copies + 1, sizeof *d->ranks);
	if (!d->ranks)
		return pk_out_of_memory(d->context);
	for (uint32_t kind = 0; kind < problem->kind_count; kind++)
		for (uint32_t copy = 0; copy < problem->kinds[kind].count; copy++)
			pk_pair_append(&d->pair, problem->kinds[kind].first_orientation);
	pk_pair_shuffle(&d->pair, &d->catalogue, &random);
	for (uint32_t piece = 0; piece < d->pair.count; piece++) {
		uint32_t orientation = d->pair.pose[piece],
			 kind = problem->orientations[orientation].kind;
		const pk_folded_item *folded = &d->fold.items[d->fold.first_item[kind]];
		pk_mode_turn pose = d->fold.mode_turns.at[folded->first_mode_turn + orientation -
		                                          problem->kinds[kind].first_orientation];
		d->ranks[piece] = (pk_rank){folded->item, .plus = d->pair.rank[PK_PLUS][piece],
		                            .minus = d->pair.rank[PK_MINUS][piece],
		                            .mode = pose.mode, .turn = pose.turn};
	}
	d->rank_count = d->pair.count;
	return PK_OK;
}

/* Makes a piece of each `seq` line, except those that are too large for the container. */
static pk_status take_poses(decoding *d, uint32_t *seen)
{
	const pk_record *record = d->record;

	d->pair.count = 0;
	for (uint32_t i = 0; i < d->rank_count; i++) {
		const pk_rank *rank = &d->ranks[i];
		const pk_item *item = &record->items.at[rank->item];
		pk_where where = pk_line_of(record, rank->line);
		if (++seen[rank->item] > item->count)
			return pk_fail(d->context, where, "'%s' has more `seq` lines than copies",
			               item->name);
		if (!pk_item_allows(record, item, rank->turn))
			return pk_fail(d->context, where, "'%s' may not be turned so", item->name);
		uint32_t orientation =
			pk_fold_orientation(&d->fold, record, rank->item, rank->mode, rank->turn);
		if (orientation == PK_NONE) {
			pk_notice(d->context, where, "'%s' is too large for the container",
			          item->name);
			continue;
		}
		d->rank_of[d->pair.count] = i;
		d->pair.pose[d->pair.count++] = orientation;
	}
	return PK_OK;
}

/* Closes up the ranks of copies that are not in the pair. */
static void take_sequences(decoding *d)
{
	for (pk_sequence sequence = PK_PLUS; sequence <= PK_MINUS; sequence++) {
		uint32_t *order = d->pair.order[sequence], taken = 0;
		for (size_t rank = 0; rank < d->record->copies; rank++)
			order[rank] = PK_NONE;
		for (uint32_t piece = 0; piece < d->pair.count; piece++) {
			const pk_rank *rank = &d->ranks[d->rank_of[piece]];
			order[sequence == PK_PLUS ? rank->plus : rank->minus] = piece;
		}
		for (size_t rank = 0; rank < d->record->copies; rank++)
			if (order[rank] != PK_NONE)
				pk_pair_put(&d->pair, sequence, order[rank], taken++);
	}
}

static void tell_chain(decoding *d, pk_axis axis)
{
	uint32_t *chain = d->decoder.successors;
	uint32_t count = pk_overlong_chain(&d->decoder.frames[axis], &d->pair,
	                                   d->decoder.early[axis], chain);
	char text[MOST_LINKS_TOLD * (MOST_OF_A_NAME + 32)] = "";
	size_t used = 0;

	for (uint32_t link = count; link-- > 0;) {
		const pk_rank *rank = &d->ranks[d->rank_of[chain[link]]];
		used += (size_t)snprintf(text + used, sizeof text - used, "'%.*s'%s",
		                         MOST_OF_A_NAME, d->record->items.at[rank->item].name,
		                         link ? ", " : "");
		if (count - link == MOST_LINKS_TOLD - 1 && link > 1) {
			used += (size_t)snprintf(text + used, sizeof text - used, "%lu more, ",
			                         (unsigned long)link - 1);
			link = 1;
		}
	}
	pk_notice(d->context, pk_line_of(d->record, d->ranks[d->rank_of[chain[0]]].line),
	          "the pair has no finite cost: there is no room %s for the chain %s",
	          axis == PK_X ? "from left to right" : "from bottom to top", text);
}

/* Where the pair does not fit, the answer is as much of it as does. */
static bool decode_pair(decoding *d)
{
	pk_packing packing = pk_packing_new(&d->pool, d->pair.count);
	pk_len *deadlines = PK_NEW(&d->pool, pk_len, 2 * (size_t)d->pair.count);
	pk_meter meter = pk_meter_of(INT64_MAX);

	if (d->pool.failed || !pk_decode(&d->decoder, &d->pair, &meter, &packing))
		return false;
	if (pk_packing_fits(&packing))
		return pk_packing_layout(&d->catalogue, &d->pair, &packing, &d->answer.layout);
	for (pk_axis axis = PK_X; axis <= PK_Y; axis++)
		if (packing.excess[axis] > 0)
			tell_chain(d, axis);
	return pk_salvage(d->decoder.frames, &d->pair, deadlines, &d->answer.layout);
}

/* The layout of CBP need not obey the pair, so it gets one of its own. */
static pk_status restore_ranks(decoding *d)
{
	pk_record *record = d->record;

	if (d->decoder.decoding == PK_CBP && record->placements.count == d->rank_count)
		return encode_record(d->context, record);
	free(record->ranks.at);
	record->ranks.at = d->ranks;
	record->ranks.count = record->ranks.room = d->rank_count;
	d->ranks = NULL;
	return PK_OK;
}

static pk_status decode_record(decoding *d)
{
	pk_context *context = d->context;
	pk_record *record = d->record;
	uint32_t room = (uint32_t)record->copies;

	if (pk_admit(context, record, &solver) ||
	    pk_fold_record(context, record, PK_FOLD_TO_ADD, &d->fold))
		return PK_ERROR;
	if (!pk_catalogue_open(&d->catalogue, &d->fold.problem))
		return pk_out_of_memory(context);
	d->decoder =
		pk_decoder_open(&d->pool, &d->catalogue,
	                        pk_option_choice(context, "decoder", PK_DECODINGS, PK_CMPF), room);
	d->pair = pk_pair_new(&d->pool, room);
	d->rank_of = PK_NEW(&d->pool, uint32_t, room);
	uint32_t *seen = PK_NEW(&d->pool, uint32_t, record->items.count);
	if (d->pool.failed)
		return pk_out_of_memory(context);

	if (pk_option_on(context, "random")) {
		if (make_random_ranks(d))
			return PK_ERROR;
	} else if (d->rank_count == 0 && room > 0) {
		return pk_fail(context, pk_line_of(record, record->line),
		               "the record has no `seq` lines; --encode or --random makes some");
	}
	if (take_poses(d, seen))
		return PK_ERROR;
	take_sequences(d);
	if (!decode_pair(d))
		return pk_out_of_memory(context);
	d->answer.bound = pk_value_bound(&d->fold.problem);
	pk_status status = pk_deliver(context, record, &d->fold, &d->answer, solver.tool);
	return status == PK_ERROR || restore_ranks(d) ? PK_ERROR : status;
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
		               : pk_report_missing(context, record);

	/* The old layout is about to be replaced, so it need not be valid any more. */
	decoding d = {context, record, .ranks = record->ranks.at,
	              .rank_count = record->ranks.count};
	record->ranks.at = NULL;
	record->ranks.count = record->ranks.room = 0;
	pk_record_drop_unfixed(record);
	pk_status status = decode_record(&d);
	pk_decoder_close(&d.decoder);
	pk_catalogue_close(&d.catalogue);
	pk_fold_free(&d.fold);
	pk_pool_free(&d.pool);
	free(d.answer.layout.at);
	free(d.ranks);
	return status;
}
