#include "check/shards.h"

#include <inttypes.h>
#include <string.h>

enum { LIST_SIZE = 200, RANGE_SIZE = 32 };

/* Numbers in rising order, worded as "2, 5-9". */
typedef struct {
	char text[LIST_SIZE];
	size_t last_start; /* where the last range begins in the text */
	uint32_t from, to;
	bool cut_short;
} number_list;

typedef struct {
	number_list missing, unfinished;
	pk_wide bound;
} split_state;

static void list_range(number_list *list, uint32_t from, uint32_t to)
{
	if (from > to || list->cut_short)
		return;
	if (!list->from || from != list->to + 1) {
		list->last_start = strlen(list->text);
		list->from = from;
	}
	list->to = to;

	char *end = list->text + list->last_start;
	const char *comma = list->last_start ? ", " : "";

	list->cut_short = list->last_start + RANGE_SIZE > LIST_SIZE;
	if (list->cut_short)
		snprintf(end, LIST_SIZE - list->last_start, ", ...");
	else if (list->from == to)
		snprintf(end, RANGE_SIZE, "%s%" PRIu32, comma, to);
	else
		snprintf(end, RANGE_SIZE, "%s%" PRIu32 "-%" PRIu32, comma, list->from, to);
}

static bool same_split(const pk_shard *a, const pk_shard *b)
{
	return a->count == b->count && a->split == b->split;
}

/* By split, then by index, and of the runs of one shard the best first. */
static int compare_shards(const void *left, const void *right)
{
	const pk_shard *a = left, *b = right;

	if (!same_split(a, b))
		return a->count != b->count ? pk_compare(a->count, b->count)
		                            : pk_compare(a->split, b->split);
	if (a->index != b->index)
		return pk_compare(a->index, b->index);
	return a->finished != b->finished ? pk_compare(b->finished, a->finished)
	                                  : pk_compare(b->bound, a->bound);
}

/* Surveys the split that the sorted shards begin with, and returns how many belong to it. */
static size_t survey_split(const pk_shard *shards, size_t most, split_state *state)
{
	uint32_t seen = 0;
	size_t count = 0;

	*state = (split_state){.bound = PK_INFINITE};
	for (; count < most && same_split(&shards[count], shards); count++) {
		const pk_shard *shard = &shards[count];

		if (shard->index == seen)
			continue;
		list_range(&state->missing, seen + 1, shard->index - 1);
		if (!shard->finished)
			list_range(&state->unfinished, shard->index, shard->index);
		state->bound = pk_wide_min(state->bound, shard->bound);
		seen = shard->index;
	}
	if (seen < shards->count)
		list_range(&state->missing, seen + 1, shards->count);
	if (state->missing.from)
		state->bound = -1;
	return count;
}

static void report(pk_context *context, const pk_record *record, uint32_t count, const char *what,
                   const number_list *list)
{
	if (list->from)
		pk_notice(context, pk_line_of(record, record->line),
		          "%s%s%s shards of %" PRIu32 ": %s", record->name ? record->name : "",
		          record->name ? ": " : "", what, count, list->text);
}

static pk_wide join_splits(pk_context *context, const pk_record *record, const pk_shard *shards,
                           size_t count)
{
	pk_wide bound = -1;
	bool finished = false;
	size_t splits = 0;
	split_state state;

	for (size_t i = 0; i < count; splits++) {
		i += survey_split(shards + i, count - i, &state);
		bound = pk_wide_max(bound, state.bound);
		finished |= !state.missing.from && !state.unfinished.from;
	}
	if (finished)
		return bound;
	if (splits > 1)
		pk_notice(context, pk_line_of(record, record->line),
		          "the shards come from %zu different splits, which cannot be joined",
		          splits);
	for (size_t i = 0; i < count;) {
		uint32_t parts = shards[i].count;

		i += survey_split(shards + i, count - i, &state);
		report(context, record, parts, "missing", &state.missing);
		report(context, record, parts, "unfinished", &state.unfinished);
	}
	return bound;
}

pk_status pk_join_shards(pk_context *context, pk_record *const *records, size_t count,
                         pk_wide *bound)
{
	pk_shard *shards = calloc(count, sizeof *shards);
	size_t shard_count = 0;

	if (!shards)
		return pk_out_of_memory(context);
	for (size_t i = 0; i < count; i++)
		if (records[i]->result.present && records[i]->result.shard.count)
			shards[shard_count++] = records[i]->result.shard;
	qsort(shards, shard_count, sizeof *shards, compare_shards);
	*bound = join_splits(context, records[0], shards, shard_count);
	free(shards);
	return PK_OK;
}
