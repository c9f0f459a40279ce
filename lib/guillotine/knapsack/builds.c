#include "guillotine/knapsack/builds.h"

#include <string.h>

enum { LEAST_SLOTS = 256 };

static uint32_t hash_of(const pk_builds *builds, size_t index)
{
	return (uint32_t)pk_tally_hash(builds->knapsack, pk_build_tally(builds, index));
}

static void put_slot(pk_build_slot *slots, size_t count, pk_build_slot slot)
{
	size_t at = slot.hash & (count - 1);

	while (slots[at].number)
		at = (at + 1) & (count - 1);
	slots[at] = slot;
}

static bool enlarge_slots(pk_builds *builds)
{
	size_t count = builds->slots.count ? 2 * builds->slots.count : LEAST_SLOTS;
	pk_build_slot *slots = calloc(count, sizeof *slots);

	if (!slots)
		return false;
	for (size_t i = 0; i < builds->slots.count; i++)
		if (builds->slots.at[i].number)
			put_slot(slots, count, builds->slots.at[i]);
	free(builds->slots.at);
	builds->slots.at = slots;
	builds->slots.count = count;
	return true;
}

bool pk_builds_add_draft(pk_builds *builds)
{
	size_t index = builds->all.count;

	builds->out_of_memory |=
		!PK_RESERVE(builds->tallies, (index + 2) * builds->knapsack->words) ||
		(2 * index >= builds->slots.count && !enlarge_slots(builds)) ||
		!PK_PUSH(builds->all, builds->draft);
	if (builds->out_of_memory)
		return false;
	put_slot(builds->slots.at, builds->slots.count,
	         (pk_build_slot){hash_of(builds, index), (uint32_t)index + 1});
	return true;
}

bool pk_builds_start(pk_builds *builds, const pk_knapsack_weights *weights)
{
	const pk_knapsack *knapsack = weights->knapsack;
	const pk_problem *problem = knapsack->problem;

	builds->weights = weights;
	builds->knapsack = knapsack;
	builds->all.count = builds->slots.count = 0;
	builds->out_of_memory |=
		!PK_RESERVE(builds->tallies, knapsack->words) || !enlarge_slots(builds);
	for (uint32_t i = 0; i < problem->orientation_count && !builds->out_of_memory; i++) {
		const pk_orientation *sides = &problem->orientations[i];
		const pk_knapsack_kind *kind = &knapsack->kinds[sides->kind];
		uint64_t *tally = pk_build_tally(builds, builds->all.count);
		builds->draft = (pk_build){{sides->w, sides->h},
		                           kind->worth,
		                           weights->of[sides->kind],
		                           .first = PK_NONE,
		                           .second = i};
		memset(tally, 0, knapsack->words * sizeof *tally);
		pk_tally_add_copy(kind, tally);
		if (kind->count > 0 && !pk_build_is_dominated(builds, builds->all.count))
			pk_builds_add_draft(builds);
	}
	return !builds->out_of_memory;
}

void pk_builds_free(pk_builds *builds)
{
	free(builds->all.at);
	free(builds->tallies.at);
	free(builds->slots.at);
	*builds = (pk_builds){0};
}

size_t pk_builds_bytes(const pk_builds *builds)
{
	return builds->all.count * (sizeof(pk_build) + builds->knapsack->words * sizeof(uint64_t)) +
	       builds->slots.count * sizeof(pk_build_slot);
}

static bool keeps_to_stages(const pk_knapsack *knapsack, const pk_build *build, pk_axis axis)
{
	return build->stages[axis] <= knapsack->stages &&
	       pk_may_part_first(&knapsack->problem->constraints, axis);
}

bool pk_builds_join(pk_builds *builds, uint32_t first, uint32_t second, pk_axis axis)
{
	const pk_knapsack *knapsack = builds->knapsack;
	const pk_build *a = &builds->all.at[first], *b = &builds->all.at[second];
	pk_build *draft = &builds->draft;
	pk_axis across = pk_other_axis(axis);

	if (!pk_tally_sum(knapsack, pk_build_tally(builds, first), pk_build_tally(builds, second),
	                  pk_build_tally(builds, builds->all.count)))
		return false;
	*draft = (pk_build){.worth = a->worth + b->worth,
	                    .weight = a->weight + b->weight,
	                    .first = first,
	                    .second = second,
	                    .axis = (uint8_t)axis};
	draft->size[axis] = a->size[axis] + b->size[axis];
	draft->size[across] = pk_max(a->size[across], b->size[across]);
	draft->stages[axis] = (uint16_t)pk_max(pk_max(a->stages[axis], b->stages[axis]),
	                                       knapsack->stages_per_turn);
	draft->stages[across] = (uint16_t)(draft->stages[axis] + knapsack->stages_per_turn);
	return draft->size[PK_X] <= knapsack->problem->width &&
	       draft->size[PK_Y] <= knapsack->problem->height &&
	       (keeps_to_stages(knapsack, draft, PK_X) || keeps_to_stages(knapsack, draft, PK_Y));
}

static bool is_no_worse(const pk_build *a, const pk_build *b)
{
	return a->size[PK_X] <= b->size[PK_X] && a->size[PK_Y] <= b->size[PK_Y] &&
	       a->stages[PK_X] <= b->stages[PK_X] && a->stages[PK_Y] <= b->stages[PK_Y];
}

bool pk_build_is_dominated(const pk_builds *builds, size_t index)
{
	const pk_build *build = index < builds->all.count ? &builds->all.at[index] : &builds->draft;
	const pk_build_slot *slots = builds->slots.at;
	size_t last = builds->slots.count - 1;
	uint32_t hash = hash_of(builds, index);

	for (size_t at = hash & last; slots[at].number; at = (at + 1) & last) {
		size_t other = slots[at].number - 1;
		if (slots[at].hash == hash && other != index &&
		    is_no_worse(&builds->all.at[other], build) &&
		    !memcmp(pk_build_tally(builds, other), pk_build_tally(builds, index),
		            builds->knapsack->words * sizeof(uint64_t)))
			return true;
	}
	return false;
}

bool pk_build_write(const pk_builds *builds, uint32_t index, pk_point corner, pk_layout *layout)
{
	const pk_build *build = &builds->all.at[index];

	for (; build->first != PK_NONE; build = &builds->all.at[build->second]) {
		if (!pk_build_write(builds, build->first, corner, layout))
			return false;
		*(build->axis == PK_X ? &corner.x : &corner.y) +=
			builds->all.at[build->first].size[build->axis];
	}
	return PK_PUSH(*layout,
	               (pk_spot){.x = corner.x, .y = corner.y, .orientation = build->second});
}
