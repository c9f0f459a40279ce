/*
 * Dynamic programming over the undominated piles (Nemhauser and Ullmann 1969), so its cost does
 * not depend on the size of numbers. Each copy takes one merge for each of its orientations.
 */
#include "bound/piles.h"

#include <string.h>

enum { MOST_PILES = 1 << 19 }; /* it bounds the memory */
enum { MERGED_PER_TICK = 2 };  /* the estimated cost */

/* Merges the undominated piles with those from before this copy, topped by it. */
static void add_orientation(pk_piles *piles, pk_pile copy, pk_len most_height)
{
	const uint32_t *old = piles->undominated.at, *old_end = old + piles->undominated.count;
	pk_pile *all = piles->all.at;
	uint32_t *kept = piles->merged.at, count = (uint32_t)piles->all.count;
	pk_len heaviest = -1;

	for (size_t i = 0; i < piles->before_copy.count; i++) {
		uint32_t below = piles->before_copy.at[i];
		pk_pile topped = {all[below].height + copy.height, all[below].weight + copy.weight,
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
	piles->all.count = count;
	piles->undominated.count = (size_t)(kept - piles->merged.at);
	memcpy(piles->undominated.at, piles->merged.at, piles->undominated.count * sizeof *kept);
}

static bool add_copy(pk_piles *piles, const pk_problem *box, const pk_kind *kind,
                     const pk_len *weights, pk_meter *meter)
{
	size_t count = piles->undominated.count, topped = kind->orientation_count * count;

	piles->out_of_memory = !PK_RESERVE(piles->before_copy, count) ||
	                       !PK_RESERVE(piles->merged, count + topped) ||
	                       !PK_RESERVE(piles->undominated, count + topped) ||
	                       !PK_RESERVE(piles->all, piles->all.count + topped);
	if (piles->out_of_memory || piles->all.count > MOST_PILES)
		return false;
	memcpy(piles->before_copy.at, piles->undominated.at, count * sizeof(uint32_t));
	piles->before_copy.count = count;
	for (uint32_t s = kind->first_orientation;
	     s < kind->first_orientation + kind->orientation_count; s++)
		if (weights[s] > 0) {
			pk_spend(meter, (int64_t)piles->undominated.count / MERGED_PER_TICK + 2);
			add_orientation(piles, (pk_pile){box->orientations[s].h, weights[s], 0, s},
			                box->height);
		}
	return true;
}

bool pk_piles_find(pk_piles *piles, const pk_problem *box, const pk_len *weights, pk_meter *meter)
{
	piles->all.count = piles->undominated.count = 0;
	piles->out_of_memory =
		!PK_PUSH(piles->all, (pk_pile){0}) || !PK_PUSH(piles->undominated, 0);
	if (piles->out_of_memory)
		return false;
	for (const pk_kind *kind = box->kinds; kind < box->kinds + box->kind_count; kind++)
		for (uint32_t copy = 0; copy < kind->count; copy++) {
			size_t before = piles->all.count;

			if (!add_copy(piles, box, kind, weights, meter))
				return false;
			if (piles->all.count == before)
				break;
		}
	return true;
}

const pk_pile *pk_heaviest_pile(const pk_piles *piles, pk_len height)
{
	const uint32_t *at = piles->undominated.at;

	for (size_t count = piles->undominated.count; count > 1; count -= count / 2)
		at += piles->all.at[at[count / 2]].height <= height ? count / 2 : 0;
	return &piles->all.at[*at];
}

void pk_piles_free(pk_piles *piles)
{
	free(piles->all.at);
	free(piles->undominated.at);
	free(piles->before_copy.at);
	free(piles->merged.at);
}
