#include "bound/side-sums.h"

/* Words shifted for one set: a few milliseconds. */
enum { MOST_WORK = 1 << 21 };

static pk_len side(const pk_orientation *orientation, bool heights)
{
	return heights ? orientation->h : orientation->w;
}

bool pk_sums_of(const pk_problem *problem, bool heights, pk_len limit, pk_sums *sums)
{
	pk_len words = limit / 64 + 1, work = 0;

	*sums = (pk_sums){NULL, limit};
	if (!problem->rectangles || problem->obstacle_count > 0 || problem->costs ||
	    problem->constraints.align || words > MOST_WORK / (problem->orientation_count + 1) ||
	    !(sums->bits = calloc((size_t)words, sizeof *sums->bits)))
		return false;

	sums->bits[0] = 1;
	for (uint32_t k = 0; k < problem->kind_count; k++) {
		const pk_kind *kind = &problem->kinds[k];
		const pk_orientation *orientations =
			&problem->orientations[kind->first_orientation];

		for (uint32_t copy = 0; copy < kind->count && work <= MOST_WORK; copy++) {
			work += words * kind->orientation_count;
			if (!pk_sums_add(sums, orientations, kind->orientation_count, heights))
				break;
		}
	}
	if (work > MOST_WORK) {
		free(sums->bits);
		sums->bits = NULL;
	}
	return sums->bits != NULL;
}

pk_len pk_sum_at_most(const pk_problem *problem, bool heights, pk_len length)
{
	pk_sums sums;

	if (!pk_sums_of(problem, heights, length, &sums))
		return length;
	length = pk_sumset_floor(sums.bits, length);
	free(sums.bits);
	return length;
}

pk_len pk_sum_at_least(const pk_problem *problem, bool heights, pk_len length)
{
	pk_len longest = 0, sum = length;
	pk_sums sums;

	for (uint32_t i = 0; i < problem->orientation_count; i++)
		longest = pk_max(longest, side(&problem->orientations[i], heights));
	if (!pk_sums_of(problem, heights, length + longest, &sums))
		return length;
	while (sum <= sums.limit && !pk_sums_has(&sums, sum))
		sum++;
	free(sums.bits);
	return sum <= sums.limit ? sum : length;
}
