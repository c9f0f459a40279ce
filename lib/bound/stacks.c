/*
 * Dynamic programming over the undominated stacks (Nemhauser and Ullmann 1969), so its cost does
 * not depend on the size of numbers. Each copy takes one merge for each of its orientations.
 */
#include "bound/stacks.h"

#include <string.h>

enum { MOST_STACKS = 1 << 19 }; /* it bounds the memory */
enum { MERGED_PER_TICK = 2 };   /* the estimated cost */

/* Merges the undominated stacks with those from before this copy, topped by it. */
static void add_orientation(pk_stacks *stacks, pk_stack copy, pk_len most_height)
{
	const uint32_t *old = stacks->undominated.at, *old_end = old + stacks->undominated.count;
	pk_stack *all = stacks->all.at;
	uint32_t *kept = stacks->merged.at, count = (uint32_t)stacks->all.count;
	pk_len heaviest = -1;

	for (size_t i = 0; i < stacks->before_copy.count; i++) {
		uint32_t below = stacks->before_copy.at[i];
		pk_stack topped = {all[below].height + copy.height, all[below].weight + copy.weight,
		                   below, copy.orientation};

		if (topped.height > most_height)
			break;
		for (; old < old_end && all[*old].height < topped.height; old++)
			if (all[*old].weight > heaviest) {
				heaviest = all[*old].weight;
				*kept++ = *old;
			}
		if (topped.weight <= heaviest ||
		    (old < old_end && all[*old].height == topped.height &&
		     all[*old].weight >= topped.weight))
			continue;
		heaviest = topped.weight;
		*kept++ = count;
		all[count++] = topped;
	}
	for (; old < old_end; old++)
		if (all[*old].weight > heaviest)
			*kept++ = *old;
	stacks->all.count = count;
	stacks->undominated.count = (size_t)(kept - stacks->merged.at);
	memcpy(stacks->undominated.at, stacks->merged.at, stacks->undominated.count * sizeof *kept);
}

static bool add_copy(pk_stacks *stacks, const pk_problem *box, const pk_kind *kind,
                     const pk_len *weights, pk_meter *meter)
{
	size_t count = stacks->undominated.count, topped = kind->orientation_count * count;

	stacks->out_of_memory = !PK_RESERVE(stacks->before_copy, count) ||
	                        !PK_RESERVE(stacks->merged, count + topped) ||
	                        !PK_RESERVE(stacks->undominated, count + topped) ||
	                        !PK_RESERVE(stacks->all, stacks->all.count + topped);
	if (stacks->out_of_memory || stacks->all.count > MOST_STACKS)
		return false;
	memcpy(stacks->before_copy.at, stacks->undominated.at, count * sizeof(uint32_t));
	stacks->before_copy.count = count;
	for (uint32_t s = kind->first_orientation;
	     s < kind->first_orientation + kind->orientation_count; s++)
		if (weights[s] > 0) {
			pk_spend(meter, (int64_t)stacks->undominated.count / MERGED_PER_TICK + 2);
			add_orientation(stacks,
			                (pk_stack){box->orientations[s].h, weights[s], 0, s},
			                box->height);
		}
	return true;
}

bool pk_stacks_find(pk_stacks *stacks, const pk_problem *box, const pk_len *weights,
                    pk_meter *meter)
{
	stacks->all.count = stacks->undominated.count = 0;
	stacks->out_of_memory =
		!PK_PUSH(stacks->all, (pk_stack){0}) || !PK_PUSH(stacks->undominated, 0);
	if (stacks->out_of_memory)
		return false;
	for (const pk_kind *kind = box->kinds; kind < box->kinds + box->kind_count; kind++)
		for (uint32_t copy = 0; copy < kind->count; copy++) {
			size_t before = stacks->all.count;

			if (!add_copy(stacks, box, kind, weights, meter))
				return false;
			if (stacks->all.count == before)
				break;
		}
	return true;
}

const pk_stack *pk_heaviest_stack(const pk_stacks *stacks, pk_len height)
{
	const uint32_t *at = stacks->undominated.at;

	for (size_t count = stacks->undominated.count; count > 1; count -= count / 2)
		at += stacks->all.at[at[count / 2]].height <= height ? count / 2 : 0;
	return &stacks->all.at[*at];
}

void pk_stacks_free(pk_stacks *stacks)
{
	free(stacks->all.at);
	free(stacks->undominated.at);
	free(stacks->before_copy.at);
	free(stacks->merged.at);
}
