/*
 * Normal patterns (Herz 1972; Christofides and Whitlock 1977): in a layout pushed down and left,
 * every edge lies at a sum of sides, counted from 0 or from the far edge of an obstacle. The sums
 * are kept sorted, and each copy is one merge.
 */
#include "bound/normal-patterns.h"

#include <string.h>

/* Past these the sums are not listed. Set by trial. */
enum {
	MOST_SUMS = 1 << 13,
	MOST_OBSTACLES = 1 << 8,
	MOST_EFFORT = 1 << 19 /* entries written for one list */
};

#define NO_MORE INT64_MAX

static pk_len side(const pk_orientation *orientation, pk_axis axis)
{
	return axis == PK_X ? orientation->w : orientation->h;
}

static bool add_copy(pk_normal_patterns *sums, pk_len one, pk_len other, pk_len limit)
{
	pk_sum_list from = sums->list;
	size_t count = 0, plain = 0, first = 0, second = 0;

	sums->out_of_memory |= !PK_RESERVE(sums->spare, 3 * from.count);
	if (sums->out_of_memory || from.count > MOST_SUMS)
		return false;
	for (;;) {
		pk_len a = plain < from.count ? from.at[plain] : NO_MORE;
		pk_len b = first < from.count ? from.at[first] + one : NO_MORE;
		pk_len c = second < from.count ? from.at[second] + other : NO_MORE;
		pk_len least = pk_min(a, pk_min(b, c));

		if (least > limit)
			break;
		sums->spare.at[count++] = least;
		plain += a == least;
		first += b == least;
		second += c == least;
	}
	sums->list = sums->spare;
	sums->list.count = count;
	sums->spare = from;
	sums->effort += (int64_t)count;
	return true;
}

static pk_len last(const pk_normal_patterns *sums)
{
	return sums->list.at[sums->list.count - 1];
}

/* Adds a sum to the list, unless it is there already or past the limit. */
static void insert_sum(pk_normal_patterns *sums, pk_len sum, pk_len limit)
{
	pk_sum_list *list = &sums->list;
	size_t at = list->count;

	while (at > 0 && list->at[at - 1] > sum)
		at--;
	if (sum > limit || (at > 0 && list->at[at - 1] == sum))
		return;
	sums->out_of_memory |= !PK_RESERVE(*list, list->count + 1);
	if (sums->out_of_memory)
		return;
	memmove(list->at + at + 1, list->at + at, (list->count++ - at) * sizeof *list->at);
	list->at[at] = sum;
}

/* Lists the places at which a row can start. */
static bool list_starts(pk_normal_patterns *sums, const pk_problem *problem, pk_axis axis,
                        pk_len limit)
{
	sums->list.count = 0;
	sums->out_of_memory |= !PK_PUSH(sums->list, 0);
	if (problem->obstacle_count > MOST_OBSTACLES)
		return false;
	for (size_t i = 0; i < problem->obstacle_count; i++)
		insert_sum(sums, axis == PK_X ? problem->obstacles[i].x1 : problem->obstacles[i].y1,
		           limit);
	return !sums->out_of_memory;
}

/* Stops early once `enough` is a sum. */
static bool list_sums(pk_normal_patterns *sums, const pk_problem *problem, pk_axis axis,
                      pk_len limit, uint32_t without, pk_len enough)
{
	int64_t most_effort = sums->effort + MOST_EFFORT;

	if (!pk_asks_only(problem, PK_ONE_CONTAINER | PK_OBSTACLES) ||
	    !list_starts(sums, problem, axis, limit))
		return false;
	for (uint32_t k = 0; k < problem->kind_count; k++) {
		const pk_kind *kind = &problem->kinds[k];
		const pk_orientation *orientations =
			&problem->orientations[kind->first_orientation];
		pk_len one = side(orientations, axis),
		       other = side(&orientations[kind->orientation_count - 1], axis);

		for (uint32_t copy = k == without; copy < kind->count; copy++) {
			size_t before = sums->list.count;

			if (sums->effort > most_effort || !add_copy(sums, one, other, limit))
				return false;
			if (last(sums) == enough)
				return true;
			if (sums->list.count == before)
				break;
		}
	}
	return true;
}

void pk_normal_patterns_find(pk_normal_patterns *sums, const pk_problem *problem, pk_axis axis,
                             pk_len limit)
{
	sums->listed = list_sums(sums, problem, axis, limit, PK_NONE, -1);
}

pk_len pk_normal_patterns_greatest(pk_normal_patterns *sums, const pk_problem *problem,
                                   pk_axis axis, pk_len limit, uint32_t without)
{
	sums->listed = false;
	return list_sums(sums, problem, axis, limit, without, limit) ? last(sums) : limit;
}

pk_len pk_normal_patterns_ceiling(const pk_normal_patterns *sums, pk_len length)
{
	size_t low = 0, high = sums->list.count;

	if (!sums->listed)
		return length;
	while (low < high) {
		size_t middle = low + (high - low) / 2;

		if (sums->list.at[middle] < length)
			low = middle + 1;
		else
			high = middle;
	}
	return low < sums->list.count ? sums->list.at[low] : NO_MORE;
}

void pk_normal_patterns_free(pk_normal_patterns *sums)
{
	free(sums->list.at);
	free(sums->spare.at);
}
