/* pk_best(): the best layout and the best bound among the records of each job. */
#include <string.h>

#include "base/sort.h"
#include "check/check.h"
#include "check/fingerprint.h"
#include "check/measure.h"
#include "check/shards.h"

typedef struct {
	pk_record *record;
	pk_fingerprint job;
	uint32_t first; /* the first entry that it competes with */
} job_record;

typedef struct {
	pk_record *record;
	pk_measures measures;
} measured_record;

static pk_status worse(pk_status a, pk_status b)
{
	return a > b ? a : b;
}

static int compare_names(const void *entries, uint32_t left, uint32_t right)
{
	const job_record *a = (const job_record *)entries + left,
			 *b = (const job_record *)entries + right;

	if (a->record->name && b->record->name)
		return strcmp(a->record->name, b->record->name);
	if (a->record->name || b->record->name)
		return a->record->name ? 1 : -1;
	return memcmp(&a->job, &b->job, sizeof a->job);
}

static int compare_firsts(const void *entries, uint32_t left, uint32_t right)
{
	const job_record *all = entries;

	return pk_compare(all[left].first, all[right].first);
}

/* Orders the entries so that those of one job stand together, and otherwise as they came. */
static bool group_by_job(job_record *entries, uint32_t *order, uint32_t count)
{
	if (!pk_sort_indices(order, count, compare_names, entries))
		return false;
	for (uint32_t i = 0; i < count; i++) {
		bool same_job = i > 0 && compare_names(entries, order[i - 1], order[i]) == 0;

		entries[order[i]].first = same_job ? entries[order[i - 1]].first : order[i];
	}
	return pk_sort_indices(order, count, compare_firsts, entries);
}

static pk_status require_same_job(pk_context *context, const job_record *first,
                                  const job_record *other)
{
	const char *difference = pk_fingerprint_difference(first->job, other->job);
	const pk_record *record = other->record, *original = first->record;

	if (!difference)
		return PK_OK;
	return pk_fail(
		context, pk_line_of(record, record->line),
		"this instance and the one at %s:%lu are both named '%s', but their %s differ",
		original->file ? original->file : "-", (unsigned long)original->line, record->name,
		difference);
}

static bool beats(const measured_record *a, const measured_record *b)
{
	if (a->measures.missing != b->measures.missing)
		return a->measures.missing < b->measures.missing;
	if (a->measures.value != b->measures.value)
		return a->measures.value < b->measures.value;
	return a->measures.covered > b->measures.covered;
}

/* A claim is a lower bound on the value, or PK_INFINITE for "no layout is complete". */
static pk_wide unless_refuted(pk_context *context, const pk_record *source, pk_wide claim,
                              const measured_record *best)
{
	const pk_record *record = best->record;
	bool counts = best->measures.missing == 0 ||
	              (record->goal->leaves_out && !pk_record_has_profits(record) &&
	               claim != PK_INFINITE);

	if (!counts || claim <= best->measures.value)
		return claim;
	pk_notice(context, pk_line_of(source, source->result.line),
	          "this result is ignored, as a layout of value %s refutes it",
	          pk_show_value(best->measures.value).text);
	return -1;
}

static pk_status conclude(pk_context *context, pk_record *const *group, size_t count,
                          const measured_record *best)
{
	const pk_result *own = &best->record->result;
	pk_wide bound = -1, joined;

	if (pk_join_shards(context, group, count, &joined) != PK_OK)
		return PK_ERROR;
	joined = unless_refuted(context, group[0], joined, best);

	bool infeasible = joined == PK_INFINITE;

	if (!infeasible)
		bound = joined;
	for (size_t i = 0; i < count; i++) {
		const pk_result *result = &group[i]->result;

		if (!result->present)
			continue;
		bound = pk_wide_max(bound, unless_refuted(context, group[i], result->bound, best));
		if (result->status == PK_INFEASIBLE)
			infeasible |= unless_refuted(context, group[i], PK_INFINITE, best) >= 0;
	}
	if (infeasible && best->record->goal->leaves_out)
		bound = pk_wide_max(bound, PK_VALUE_UNIT);
	return pk_record_conclude(context, best->record,
	                          own->present && own->by ? own->by : "pk-best", bound, infeasible);
}

/* Frees all of the group but the winner, which stays NULL if there is none. */
static pk_status judge(pk_context *context, pk_record **group, size_t count, pk_record **winner)
{
	pk_status status = PK_OK;
	measured_record best = {0};
	size_t valid = 0;

	for (size_t i = 0; i < count; i++) {
		measured_record next = {.record = group[i]};
		pk_status checked =
			pk_require_valid(context, next.record, "this layout is left out");

		if (checked == PK_OK && !pk_measure(next.record, &next.measures))
			checked = pk_out_of_memory(context);
		if (checked != PK_OK) {
			status = PK_ERROR;
			pk_record_free(next.record);
			continue;
		}
		group[valid++] = next.record;
		if (!best.record || beats(&next, &best))
			best = next;
	}
	if (best.record && conclude(context, group, valid, &best) == PK_OK)
		*winner = best.record;
	for (size_t i = 0; i < valid; i++)
		if (group[i] != *winner)
			pk_record_free(group[i]);
	return *winner ? worse(status, pk_report_missing(context, *winner)) : PK_ERROR;
}

/* The records of each job are put behind the winners so far, and judged there. */
static pk_status judge_all(pk_context *context, const job_record *entries, const uint32_t *order,
                           pk_record **records, size_t *count)
{
	pk_status status = PK_OK;
	size_t total = *count;

	*count = 0;
	for (size_t i = 0; i < total;) {
		uint32_t first = order[i];
		pk_record **group = records + *count, *winner = NULL;
		pk_status outcome = PK_OK;
		size_t group_size = 0;

		for (; i < total && entries[order[i]].first == first; i++) {
			if (outcome == PK_OK)
				outcome = require_same_job(context, &entries[first],
				                           &entries[order[i]]);
			group[group_size++] = entries[order[i]].record;
		}
		if (outcome == PK_OK)
			outcome = judge(context, group, group_size, &winner);
		else
			while (group_size > 0)
				pk_record_free(group[--group_size]);
		if (winner)
			records[(*count)++] = winner;
		status = worse(status, outcome);
	}
	return status;
}

pk_status pk_best(pk_context *context, pk_record **records, size_t *count)
{
	pk_pool pool = {0};
	job_record *entries = PK_NEW(&pool, job_record, *count);
	uint32_t *order = PK_NEW(&pool, uint32_t, *count);
	pk_status status;

	for (uint32_t i = 0; i < *count && !pool.failed; i++) {
		entries[i] = (job_record){records[i], pk_record_fingerprint(records[i]), i};
		order[i] = i;
	}
	if (!pool.failed && group_by_job(entries, order, (uint32_t)*count)) {
		status = judge_all(context, entries, order, records, count);
	} else {
		status = pk_out_of_memory(context);
		while (*count > 0)
			pk_record_free(records[--*count]);
	}
	pk_pool_free(&pool);
	return pk_answer(context, status);
}
