/*
 * Profits become whole numbers with no common factor, and an optional kind keeps no more copies
 * than could fit. So a count that stands for "as many as you like" costs nothing.
 */
#include "solve/fold-steps.h"

/* By area, and for a rectangle that cannot turn by rows and columns. At least 1. */
static pk_wide most_that_fit(const pk_problem *problem, const pk_kind *kind)
{
	const pk_orientation *only = &problem->orientations[kind->first_orientation];

	if (kind->orientation_count == 1 && !only->parts)
		return (pk_wide)(problem->width / only->w) * (problem->height / only->h);
	return (pk_wide)problem->width * problem->height / kind->area;
}

uint32_t pk_capped_count(const pk_problem *problem, const pk_kind *kind, size_t count)
{
	if (!kind->optional)
		return (uint32_t)count;
	return (uint32_t)pk_wide_min(pk_wide_min((pk_wide)count, most_that_fit(problem, kind)),
	                             PK_MOST_OPTIONAL_COUNT);
}

void pk_fold_profits(pk_fold *fold)
{
	pk_problem *problem = &fold->problem;
	pk_len factor = 0;

	for (uint32_t k = 0; k < problem->kind_count; k++)
		factor = pk_gcd(factor, (pk_len)problem->kinds[k].profit);
	factor = pk_max(factor, 1);
	problem->profit_unit = (pk_wide)factor * PK_UNIT;
	for (uint32_t k = 0; k < problem->kind_count; k++) {
		pk_kind *kind = &problem->kinds[k];
		kind->profit /= factor;
		kind->count = fold->items[k].count = pk_capped_count(problem, kind, kind->count);
	}
}
