/*
 * From a linear programme's fractions of patterns to whole sheets: the fractions are rounded down,
 * the larger ones then up where enough copies remain, and the rest go on sheets of their own.
 */
#include "sheets/patterns.h"

#include <math.h>

typedef struct {
	pk_plan *plan;
	uint32_t *left, *unused; /* copies by kind, and sheets by blank */
	pk_layout spots;
} rounding;

/* Cuts a sheet to a pattern, less the copies that are not wanted, unless too many are not. */
static bool cut(rounding *r, const pk_bin *pattern, size_t least_wanted)
{
	const pk_problem *problem = r->plan->blanks->problem;

	r->spots.count = 0;
	if (!PK_RESERVE(r->spots, pattern->spots.count))
		return false;
	for (size_t i = 0; i < pattern->spots.count; i++) {
		uint32_t *left =
			&r->left[problem->orientations[pattern->spots.at[i].orientation].kind];
		if (*left > 0) {
			--*left;
			r->spots.at[r->spots.count++] = pattern->spots.at[i];
		}
	}
	if (r->spots.count < least_wanted || r->unused[pattern->blank] == 0) {
		for (size_t i = 0; i < r->spots.count; i++)
			r->left[problem->orientations[r->spots.at[i].orientation].kind]++;
		return true;
	}
	r->unused[pattern->blank]--;
	return pk_plan_add_pattern(r->plan, pattern->blank, &r->spots);
}

static bool cut_all(rounding *r, const pk_patterns *patterns)
{
	const pk_simplex *simplex = &patterns->simplex;
	double most = (double)r->plan->blanks->problem->copies;
	bool done = true;

	for (size_t row = 0; row < simplex->rows; row++)
		for (size_t cuts = 1; done && patterns->basis[row].spots.count > 0 &&
		                      (double)cuts <= fmin(simplex->values[row] + 1e-6, most);
		     cuts++)
			done = cut(r, &patterns->basis[row], 1);
	for (int tenths = 9; tenths >= 5; tenths--)
		for (size_t row = 0; done && row < simplex->rows; row++) {
			const pk_bin *pattern = &patterns->basis[row];
			double value = simplex->values[row] + 1e-6;
			if (pattern->spots.count > 0 &&
			    floor(10 * (value - floor(value))) == tenths)
				done = cut(r, pattern, pattern->spots.count);
		}
	return done;
}

/* Takes the blanks in turn, as the constructive packers do. */
static bool cut_rest(rounding *r, pk_exchange *exchange, pk_worker *worker)
{
	pk_plan *plan = r->plan;

	for (uint32_t blank = 0; blank < plan->blanks->all.count; blank++)
		for (bool gained = true; gained && r->unused[blank] > 0 && plan->heap.count > 0;
		     r->unused[blank]--) {
			if (!pk_plan_add_bin(plan, blank))
				return false;
			gained = pk_exchange_refill(exchange, worker, plan->bins.count - 1);
		}
	return true;
}

bool pk_patterns_round(const pk_patterns *patterns, pk_worker *worker)
{
	pk_exchange *exchange = patterns->exchange;
	const pk_blanks *blanks = exchange->plan.blanks;
	uint32_t kinds = blanks->problem->kind_count;
	rounding r = {.plan = &exchange->plan,
	              .left = calloc(kinds + blanks->all.count, sizeof *r.left)};

	if (!r.left)
		return false;
	r.unused = r.left + kinds;
	for (uint32_t kind = 0; kind < kinds; kind++)
		r.left[kind] = blanks->problem->kinds[kind].count;
	for (size_t blank = 0; blank < blanks->all.count; blank++)
		r.unused[blank] = blanks->all.at[blank].count;
	pk_plan_clear(r.plan);
	pk_exchange_reweigh(exchange, false);
	pk_spend(&worker->meter, (int64_t)blanks->problem->copies * 5);

	bool done = cut_all(&r, patterns) && pk_plan_add_missing(r.plan) &&
	            cut_rest(&r, exchange, worker);
	free(r.left);
	free(r.spots.at);
	return done;
}
