/* Equal kinds become one, and kinds are ordered by their shapes alone. */
#include <string.h>

#include "base/sort.h"
#include "model/folding.h"

typedef struct {
	const pk_fold *fold;
	const pk_record *record;
} sorting;

static int compare_kinds(const pk_problem *problem, uint32_t a, uint32_t b)
{
	const pk_kind *one = &problem->kinds[a], *other = &problem->kinds[b];
	int order = pk_compare(other->area, one->area);

	order = order ? order : pk_compare(one->shape_count, other->shape_count);
	for (uint32_t i = 0; order == 0 && i < one->shape_count; i++)
		order = pk_compare_shapes(problem, one->first_shape + i, other->first_shape + i);
	return order;
}

/* The names decide which of equal items goes where. */
static int compare_members(const void *context, uint32_t a, uint32_t b)
{
	const sorting *s = context;
	const pk_item *items = s->record->items.at;
	int order = compare_kinds(&s->fold->problem, a, b);

	return order ? order
	             : strcmp(items[s->fold->members[a].item].name,
	                      items[s->fold->members[b].item].name);
}

/* A radix sort by area, as far as 63 bits tell, leaves little for the comparisons to do. */
static bool sort_members(const pk_fold *fold, const pk_record *record, pk_keyed *keys,
                         uint32_t *order)
{
	const pk_problem *problem = &fold->problem;
	uint32_t count = problem->kind_count;
	sorting context = {fold, record};
	int shift = 0;

	for (uint32_t i = 0; i < count; i++)
		while (problem->kinds[i].area >> shift > INT64_MAX)
			shift++;
	for (uint32_t i = 0; i < count; i++)
		keys[i] = (pk_keyed){-(pk_len)(problem->kinds[i].area >> shift), i};
	if (!pk_sort_keyed(keys, count))
		return false;
	for (uint32_t first = 0, end = 0; first < count; first = end) {
		for (; end < count && keys[end].key == keys[first].key; end++)
			order[end] = keys[end].value;
		if (!pk_sort_indices(order + first, end - first, compare_members, &context))
			return false;
	}
	return true;
}

static void start_kind(pk_problem *merged, pk_shape_cost *costs, const pk_problem *problem,
                       pk_kind kind)
{
	for (uint32_t i = 0; i < kind.shape_count; i++) {
		merged->shapes[merged->shape_count + i] = problem->shapes[kind.first_shape + i];
		merged->shapes[merged->shape_count + i].kind = merged->kind_count;
		if (costs)
			costs[merged->shape_count + i] = problem->costs[kind.first_shape + i];
	}
	kind.true_w = problem->shapes[kind.first_shape].w * problem->scale - problem->gap;
	kind.true_h = problem->shapes[kind.first_shape].h * problem->scale - problem->gap;
	kind.first_shape = merged->shape_count;
	kind.count = 0;
	kind.group = PK_NONE;
	merged->kinds[merged->kind_count++] = kind;
	merged->shape_count += kind.shape_count;
}

/* Builds the merged arrays in `scratch`, and copies them over the old. */
static bool regroup(pk_fold *fold, const uint32_t *order, pk_pool *scratch)
{
	pk_problem *problem = &fold->problem, merged = {0};
	uint32_t count = problem->kind_count;
	pk_member *members = PK_NEW(scratch, pk_member, count);
	pk_shape_cost *costs =
		problem->costs ? PK_NEW(scratch, pk_shape_cost, problem->shape_count) : NULL;

	merged.kinds = PK_NEW(scratch, pk_kind, count);
	merged.shapes = PK_NEW(scratch, pk_shape, problem->shape_count);
	if (scratch->failed)
		return false;
	for (uint32_t i = 0; i < count; i++) {
		const pk_kind *own = &problem->kinds[order[i]];
		if (i == 0 || compare_kinds(problem, order[i - 1], order[i]) != 0) {
			fold->first_member[merged.kind_count] = i;
			start_kind(&merged, costs, problem, *own);
		}
		pk_kind *kind = &merged.kinds[merged.kind_count - 1];
		kind->count += own->count;
		kind->true_area = pk_wide_min(kind->true_area, own->true_area);
		members[i] = fold->members[order[i]];
		members[i].kind = merged.kind_count - 1;
		fold->member_of[members[i].item] = i;
	}
	fold->first_member[merged.kind_count] = count;
	problem->kind_count = merged.kind_count;
	problem->shape_count = merged.shape_count;
	memcpy(fold->members, members, count * sizeof *members);
	memcpy(problem->kinds, merged.kinds, merged.kind_count * sizeof *merged.kinds);
	memcpy(problem->shapes, merged.shapes, merged.shape_count * sizeof *merged.shapes);
	if (costs)
		problem->costs =
			pk_pool_copy(&fold->pool, costs, merged.shape_count, sizeof *costs);
	return !fold->pool.failed;
}

bool pk_merge_kinds(pk_fold *fold, const pk_record *record)
{
	pk_pool scratch = {0};
	pk_keyed *keys = PK_NEW(&scratch, pk_keyed, fold->problem.kind_count);
	uint32_t *order = PK_NEW(&scratch, uint32_t, fold->problem.kind_count);
	bool done = !scratch.failed && sort_members(fold, record, keys, order) &&
	            regroup(fold, order, &scratch);

	pk_pool_free(&scratch);
	return done;
}
