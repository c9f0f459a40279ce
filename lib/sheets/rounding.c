/*
 * Rounds the number of sheets of each pattern down. Then it rounds up those with a fraction of a
 * half or more, the largest first, where enough copies remain. The rest go into new bins.
 */
#include "sheets/rounding.h"

#include <math.h>

#include "sheets/refill.h"

enum { COPY_TICKS = 5 }; /* the estimated cost, for each copy */

/* A value this little below a whole number is that number, with rounding error. */
static const double TOLERANCE = 1e-6;

typedef struct {
	pk_plan *plan;
	uint32_t *left, *unused; /* copies by kind, and sheets by stock class */
	pk_layout spots;
} pattern_rounding;

/*
 * Adds a bin with the pattern, less the copies of kinds that have run out. It adds none if fewer
 * than `least_wanted` copies remain in it, or its class has no sheet left.
 */
static bool add_bin(pattern_rounding *rounding, const pk_plan_bin *pattern, size_t least_wanted)
{
	const pk_problem *problem = rounding->plan->classes->problem;

	rounding->spots.count = 0;
	if (!PK_RESERVE(rounding->spots, pattern->spots.count))
		return false;
	for (size_t i = 0; i < pattern->spots.count; i++) {
		uint32_t *left = &rounding->left[pk_kind_in(problem, &pattern->spots.at[i])];
		if (*left > 0) {
			--*left;
			rounding->spots.at[rounding->spots.count++] = pattern->spots.at[i];
		}
	}
	if (rounding->spots.count < least_wanted || rounding->unused[pattern->stock_class] == 0) {
		for (size_t i = 0; i < rounding->spots.count; i++)
			rounding->left[pk_kind_in(problem, &rounding->spots.at[i])]++;
		return true;
	}
	rounding->unused[pattern->stock_class]--;
	return pk_plan_add_pattern(rounding->plan, pattern->stock_class, &rounding->spots);
}

static bool round_basis(pattern_rounding *rounding, const pk_pattern_lp *lp)
{
	const pk_simplex *simplex = &lp->simplex;
	double most = (double)rounding->plan->classes->problem->copies;
	bool done = true;

	for (size_t row = 0; row < simplex->rows; row++)
		for (size_t cuts = 1; done && lp->basis[row].spots.count > 0 &&
		                      (double)cuts <= fmin(simplex->values[row] + TOLERANCE, most);
		     cuts++)
			done = add_bin(rounding, &lp->basis[row], 1);
	for (int tenths = 9; tenths >= 5; tenths--)
		for (size_t row = 0; done && row < simplex->rows; row++) {
			const pk_plan_bin *pattern = &lp->basis[row];
			double value = simplex->values[row] + TOLERANCE;
			if (pattern->spots.count > 0 &&
			    floor(10 * (value - floor(value))) == tenths)
				done = add_bin(rounding, pattern, pattern->spots.count);
		}
	return done;
}

/* Puts the unplaced copies in new bins, class by class, as the constructive packers do. */
static bool place_rest(pattern_rounding *rounding, pk_exchange *exchange, pk_worker *worker)
{
	pk_plan *plan = rounding->plan;

	for (uint32_t stock_class = 0; stock_class < plan->classes->all.count; stock_class++)
		for (bool gained = true;
		     gained && rounding->unused[stock_class] > 0 && plan->unplaced.count > 0;
		     rounding->unused[stock_class]--) {
			if (!pk_plan_add_bin(plan, stock_class))
				return false;
			gained = pk_refill_bin(exchange, worker, plan->bins.count - 1);
		}
	return true;
}

bool pk_pattern_lp_round(const pk_pattern_lp *lp, pk_worker *worker)
{
	pk_exchange *exchange = lp->exchange;
	const pk_stock_classes *classes = exchange->plan.classes;
	uint32_t kinds = classes->problem->kind_count;
	pattern_rounding rounding = {
		.plan = &exchange->plan,
		.left = calloc(kinds + classes->all.count, sizeof *rounding.left)};

	if (!rounding.left)
		return false;
	rounding.unused = rounding.left + kinds;
	for (uint32_t kind = 0; kind < kinds; kind++)
		rounding.left[kind] = classes->problem->kinds[kind].count;
	for (size_t stock_class = 0; stock_class < classes->all.count; stock_class++)
		rounding.unused[stock_class] = classes->all.at[stock_class].count;
	pk_plan_clear(rounding.plan);
	pk_exchange_reset_weights(exchange, false);
	pk_spend(&worker->meter, (int64_t)classes->problem->copies * COPY_TICKS);

	bool done = round_basis(&rounding, lp) && pk_plan_add_missing(rounding.plan) &&
	            place_rest(&rounding, exchange, worker);
	free(rounding.left);
	free(rounding.spots.at);
	return done;
}
