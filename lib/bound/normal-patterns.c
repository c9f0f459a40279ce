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
	MOST_ORIENTATIONS = 64, /* of one kind */
	MOST_OBSTACLES = 1 << 8,
	MOST_EFFORT = 1 << 19 /* entries written for one list */
};

#define NO_MORE INT64_MAX

static pk_len side(const pk_orientation *orientation, pk_axis axis)
{
	return axis == PK_X ? orientation->w : orientation->h;
}

/* Merges into the list the sums of `from` with one length added, and with the other. */
static bool merge(pk_normal_patterns *sums, pk_sum_list from, pk_len one, pk_len other,
                  pk_len limit)
{
	pk_sum_list own = sums->list;
	size_t count = 0, plain = 0, first = 0, second = 0;

	sums->out_of_memory |= !PK_RESERVE(sums->spare, own.count + 2 * from.count);
	if (sums->out_of_memory || own.count > MOST_SUMS)
		return false;
	for (;;) {
		pk_len a = plain < own.count ? own.at[plain] : NO_MORE;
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
	sums->spare = own;
	sums->effort += (int64_t)count;
	return true;
}

/* Takes the orientations two at a time, from both ends. */
static bool add_copy(pk_normal_patterns *sums, const pk_orientation *orientations, uint32_t count,
                     pk_axis axis, pk_len limit)
{
	pk_sum_list from = sums->list;

	if (count > MOST_ORIENTATIONS)
		return false;
	if (count > 2) {
		sums->out_of_memory |= !PK_RESERVE(sums->former, from.count);
		if (sums->out_of_memory)
			return false;
		from.at = memcpy(sums->former.at, from.at, from.count * sizeof *from.at);
	}
	for (uint32_t i = 0; 2 * i < count; i++)
		if (!merge(sums, from, side(&orientations[i], axis),
		           side(&orientations[count - 1 - i], axis), limit))
			return false;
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

	if (!pk_asks_only(problem, PK_ONE_CONTAINER | PK_OBSTACLES | PK_MODES) ||
	    !list_starts(sums, problem, axis, limit))
		return false;
	for (uint32_t k = 0; k < problem->kind_count; k++) {
		const pk_kind *kind = &problem->kinds[k];
		const pk_orientation *orientations =
			&problem->orientations[kind->first_orientation];

		for (uint32_t copy = k == without; copy < kind->count; copy++) {
			size_t before = sums->list.count;

			if (sums->effort > most_effort ||
			    !add_copy(sums, orientations, kind->orientation_count, axis, limit))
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
	free(sums->former.at);
}
