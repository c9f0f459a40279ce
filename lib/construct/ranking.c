/*
 * Sorts the kinds by falling size, with ties in the order of the problem, and groups them by the
 * rule. It takes linear time unless sizes differ only past their leading bits, or there are
 * profits.
 */
#include "construct/ranking.h"

#include "base/sort.h"
#include "construct/large-small.h"

enum {
	SORTED_BITS = 32, /* the leading bits of a size, which the radix sort takes */
	KIND_TICKS = 8    /* the estimated cost of ranking a kind */
};

typedef struct {
	const pk_kind *kinds;
	pk_order order;
} kind_ordering;

static pk_wide size_of(const kind_ordering *by, uint32_t index)
{
	const pk_kind *kind = &by->kinds[index];

	switch (by->order) {
	case PK_BY_AREA:
		return kind->true_area;
	case PK_BY_BBOX:
		return (pk_wide)kind->true_w * kind->true_h;
	case PK_BY_WIDTH:
		return kind->true_w;
	case PK_BY_HEIGHT:
		return kind->true_h;
	case PK_BY_INPUT:
		break;
	}
	return 0;
}

static int larger_first(const void *by, uint32_t a, uint32_t b)
{
	return pk_compare(size_of(by, b), size_of(by, a));
}

/* Sizes have up to 100 bits, so comparisons break the ties that the radix sort leaves. */
static bool sort_by_size(const kind_ordering *by, uint32_t count, pk_keyed *keyed, uint32_t *sorted)
{
	pk_wide largest = 0;
	int shift = 0;

	for (uint32_t i = 0; i < count; i++)
		largest = pk_wide_max(largest, size_of(by, i));
	while (largest >> shift >> SORTED_BITS)
		shift++;
	for (uint32_t i = 0; i < count; i++)
		keyed[i] = (pk_keyed){(pk_len)((largest - size_of(by, i)) >> shift), i};
	if (!pk_sort_keyed(keyed, count))
		return false;

	for (uint32_t start = 0, end = 0; start < count; start = end) {
		bool in_order = true;
		for (; end < count && keyed[end].key == keyed[start].key; end++) {
			sorted[end] = keyed[end].value;
			if (shift > 0 && end > start)
				in_order &= larger_first(by, sorted[end - 1], sorted[end]) <= 0;
		}
		if (!in_order && !pk_sort_indices(sorted + start, end - start, larger_first, by))
			return false;
	}
	return true;
}

/* Keys each sorted kind by its group. Under group=, those that have none come last. */
static bool partition(const pk_problem *problem, pk_meter *meter, pk_keyed *keyed)
{
	bool given = false;
	pk_wide least_large = 0;

	for (uint32_t i = 0; i < problem->kind_count; i++)
		given |= problem->kinds[i].group != PK_NONE;
	if (!given && problem->rectangles)
		return true;
	if (!given && !pk_least_large_area(problem, meter, &least_large))
		return false;
	for (uint32_t i = 0; i < problem->kind_count; i++) {
		const pk_kind *kind = &problem->kinds[keyed[i].value];
		keyed[i].key = given ? kind->group : kind->true_area < least_large;
	}
	return pk_sort_keyed(keyed, problem->kind_count);
}

int pk_more_profitable_first(const void *context, uint32_t a, uint32_t b)
{
	const pk_kind *one = (const pk_kind *)context + a, *other = (const pk_kind *)context + b;

	if (one->optional != other->optional)
		return pk_compare(one->optional, other->optional);
	double first = (double)one->profit / (double)one->area,
	       second = (double)other->profit / (double)other->area;
	return (first < second) - (first > second);
}

/*
 * Reorders the grouped kinds: the required ones first, as they were, and then the others by falling
 * profit per area. Kinds stay in one group only if they are equal in that. `scratch` is by kind.
 */
static bool order_by_profit(const pk_problem *problem, pk_keyed *keyed, uint32_t *scratch)
{
	uint32_t count = problem->kind_count;
	pk_len *groups = calloc((size_t)count + 1, sizeof *groups), group = 0;

	for (uint32_t i = 0; groups && i < count; i++)
		groups[scratch[i] = keyed[i].value] = keyed[i].key;
	bool done =
		groups && pk_sort_indices(scratch, count, pk_more_profitable_first, problem->kinds);
	for (uint32_t i = 0; done && i < count; i++) {
		group += i > 0 &&
		         (groups[scratch[i - 1]] != groups[scratch[i]] ||
		          pk_more_profitable_first(problem->kinds, scratch[i - 1], scratch[i]));
		keyed[i] = (pk_keyed){group, scratch[i]};
	}
	free(groups);
	return done;
}

static bool list_orientations(pk_ranking *ranking, const pk_keyed *keyed)
{
	const pk_problem *problem = ranking->problem;
	uint32_t rank = 0;

	for (uint32_t i = 0; i < problem->kind_count; i++) {
		const pk_kind *kind = &problem->kinds[keyed[i].value];
		for (uint32_t orientation = 0; orientation < kind->orientation_count; orientation++)
			ranking->orientations[rank++] = kind->first_orientation + orientation;
		bool last = i + 1 == problem->kind_count || keyed[i + 1].key != keyed[i].key;
		if (last && !PK_PUSH(ranking->group_ends, rank))
			return false;
	}
	return true;
}

bool pk_rank_orientations(pk_ranking *ranking, const pk_problem *problem, pk_rule rule,
                          pk_order order, pk_meter *meter)
{
	uint32_t count = problem->kind_count;
	pk_keyed *keyed = calloc((size_t)count + 1, sizeof *keyed);
	uint32_t *orientations =
		calloc((size_t)problem->orientation_count + 1, sizeof *orientations);

	*ranking = (pk_ranking){.problem = problem, .orientations = orientations};
	pk_spend(meter, (int64_t)count * KIND_TICKS);

	/* Until the orientations are listed, their array holds the sorted kinds. */
	bool done =
		keyed && orientations &&
		sort_by_size(&(kind_ordering){problem->kinds, order}, count, keyed, orientations);
	for (uint32_t i = 0; done && i < count; i++)
		keyed[i] = (pk_keyed){rule == PK_BOTTOM_LEFT ? i : 0, orientations[i]};
	done = done && (rule != PK_PARTITION || partition(problem, meter, keyed)) &&
	       (!pk_has_profits(problem) || problem->by_area ||
	        order_by_profit(problem, keyed, orientations)) &&
	       list_orientations(ranking, keyed);
	free(keyed);
	return done;
}

void pk_ranking_free(pk_ranking *ranking)
{
	free(ranking->orientations);
	free(ranking->group_ends.at);
}

uint32_t pk_group_end(const pk_ranking *ranking, uint32_t rank)
{
	size_t low = 0, high = ranking->group_ends.count - 1;

	while (low < high) {
		size_t middle = (low + high) / 2;
		if (ranking->group_ends.at[middle] > rank)
			high = middle;
		else
			low = middle + 1;
	}
	return ranking->group_ends.at[low];
}
