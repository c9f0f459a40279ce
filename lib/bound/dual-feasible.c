#include "bound/dual-feasible.h"

/* Limits on the parameters tried, set by trial. Fewer would only weaken the bounds. */
enum { MOST_STEPS = 8, MOST_ORIENTATIONS_SAMPLED = 1024 };

pk_len pk_dual_size(pk_dual dual, pk_len length)
{
	pk_len k = dual.parameter, capacity = dual.capacity;

	switch (dual.family) {
	case PK_DUAL_STEPS: {
		pk_len steps = (k + 1) * length / capacity;
		return steps * capacity == (k + 1) * length ? k * steps : (k + 1) * steps;
	}
	case PK_DUAL_THRESHOLD:
		return length > capacity - k ? capacity : length < k ? 0 : length;
	case PK_DUAL_COUNTING:
		if (2 * length > capacity)
			return 2 * (capacity / k - (capacity - length) / k);
		return 2 * length == capacity ? capacity / k : 2 * (length / k);
	default:
		return length;
	}
}

static bool is_listed(const pk_dual *duals, size_t count, pk_len parameter)
{
	for (size_t i = 0; i < count; i++)
		if (duals[i].family == PK_DUAL_THRESHOLD && duals[i].parameter == parameter)
			return true;
	return false;
}

size_t pk_list_duals(const pk_problem *problem, bool heights, pk_len capacity, pk_dual *duals,
                     size_t most)
{
	uint32_t stride = problem->orientation_count / MOST_ORIENTATIONS_SAMPLED + 1;
	size_t count = 0;

	duals[count++] = (pk_dual){PK_DUAL_SAME, 0, capacity};
	/* Beyond the sizes that items have, a capacity is no real limit, and sums might overflow.
	 */
	if (capacity < 2 || capacity > 2 * PK_MOST_SIZE)
		return count;
	for (pk_len k = 1; k <= MOST_STEPS && count < most && count <= most / 3 + 1; k++)
		duals[count++] = (pk_dual){PK_DUAL_STEPS, k, capacity};
	for (uint32_t i = 0; i < problem->orientation_count && count + 2 <= most; i += stride) {
		pk_len length = heights ? problem->orientations[i].h : problem->orientations[i].w;
		pk_len k = 2 * length <= capacity ? length : capacity - length + 1;
		if (k < 1 || 2 * k > capacity || is_listed(duals, count, k))
			continue;
		duals[count++] = (pk_dual){PK_DUAL_THRESHOLD, k, capacity};
		duals[count++] = (pk_dual){PK_DUAL_COUNTING, k, capacity};
	}
	return count;
}

/* The parts of a block are rectangles that must not overlap either. */
pk_wide pk_dual_area(const pk_problem *problem, const pk_kind *kind, pk_dual across, pk_dual up)
{
	pk_wide least = PK_INFINITE;

	for (uint32_t i = 0; i < kind->orientation_count; i++) {
		const pk_orientation *orientation =
			&problem->orientations[kind->first_orientation + i];
		pk_wide area = 0;
		if (orientation->w > across.capacity || orientation->h > up.capacity)
			continue;
		for (uint32_t part = 0; part < orientation->part_count; part++) {
			pk_box box = pk_orientation_part(orientation, part);
			area += (pk_wide)pk_dual_size(across, box.x1 - box.x0) *
			        pk_dual_size(up, box.y1 - box.y0);
		}
		least = pk_wide_min(least, area);
	}
	return least;
}
