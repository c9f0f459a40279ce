/*
 * The weights of the ejection search. A copy's weight starts as its area or its measure, rises
 * while copies of its kind stay unplaced, and decays towards its first value.
 */
#include "sheets/exchange.h"

/* All set by trial. */
enum {
	MOST_RAISED = 32,      /* unplaced copies whose weights rise at one time */
	MOST_DECAYED = 256,    /* kinds whose weights decay at one time */
	RAISES_PER_DRAW = 400, /* after so many the two rates are drawn anew */
	COUNT_WEIGHT = 8 /* mean areas, added to each weight when the number of copies counts */
};

/* The ranges of the rates. */
static const double LEAST_RISE = 0.12, MOST_RISE = 0.5;
static const double LEAST_DECAY = 0.001, MOST_DECAY = 0.1;

/* A rise is in proportion to a blend of the first weight and the mean area. */
static const double OWN_SHARE = 0.8, MEAN_SHARE = 0.2;

bool pk_exchange_open(pk_exchange *exchange, const pk_stock_classes *classes)
{
	*exchange = (pk_exchange){
		.problem = classes->problem,
		.plan.classes = classes,
		.weights = calloc(classes->problem->kind_count, sizeof *exchange->weights)};
	return exchange->weights && pk_fit_cache_open(&exchange->cache, classes->problem->copies);
}

void pk_exchange_close(pk_exchange *exchange)
{
	pk_plan_free(&exchange->plan);
	free(exchange->weights);
	pk_fit_solver_free(&exchange->solver);
	pk_fit_cache_close(&exchange->cache);
	pk_tree_bins_free(&exchange->trees);
	pk_pair_bins_free(&exchange->pairs);
	free(exchange->kept.at);
	free(exchange->saved[0].at);
	free(exchange->saved[1].at);
	free(exchange->swaps.at);
}

static double first_weight(const pk_exchange *exchange, uint32_t kind)
{
	const pk_problem *problem = exchange->problem;
	const pk_sheet_measures *measures = exchange->measures;
	double area = (double)problem->kinds[kind].area;

	if (exchange->by_count)
		return area + (double)COUNT_WEIGHT * pk_mean_copy_area(problem);
	if (!measures)
		return area;
	double measure = (double)measures->kinds[kind].by[measures->strongest] / PK_SHEET_MEASURE *
	                 (double)problem->width * (double)problem->height;
	return area + exchange->measure_share * (measure - area);
}

void pk_exchange_reset_weights(pk_exchange *exchange, bool by_count)
{
	const pk_problem *problem = exchange->problem;
	pk_recreation *recreation = pk_exchange_recreation(exchange);

	exchange->by_count = by_count;
	for (uint32_t kind = 0; kind < problem->kind_count; kind++)
		exchange->weights[kind] = first_weight(exchange, kind);
	if (exchange->moves == PK_BY_EJECTION)
		return;
	if (exchange->moves == PK_BY_TREES)
		pk_tree_bins_start(&exchange->trees, problem, by_count);
	else
		pk_pair_bins_start(&exchange->pairs, problem, by_count);
	for (uint32_t kind = 0; !recreation->out_of_memory && kind < problem->kind_count; kind++)
		recreation->weights[kind] = recreation->values[kind] = exchange->weights[kind];
}

/*
 * If free area is what the job lacks, weights should stay near areas. If copies are awkward to
 * combine, raised weights should last. Which holds is not known, so the rates are drawn at random
 * from time to time.
 */
void pk_exchange_raise_weights(pk_exchange *exchange, pk_worker *worker)
{
	const pk_problem *problem = exchange->problem;
	pk_copy_list *unplaced = &exchange->plan.unplaced;
	size_t count = (size_t)pk_min((pk_len)unplaced->count, MOST_RAISED);
	const uint32_t *kinds = pk_sample_copies(unplaced, count, &worker->random);

	if (exchange->raises++ % RAISES_PER_DRAW == 0) {
		exchange->rise = pk_random_log_uniform(&worker->random, LEAST_RISE, MOST_RISE);
		exchange->decay = pk_random_log_uniform(&worker->random, LEAST_DECAY, MOST_DECAY);
	}
	for (uint32_t i = 0; i < problem->kind_count && i < MOST_DECAYED; i++) {
		uint32_t kind = exchange->last_decayed =
			(exchange->last_decayed + 1) % problem->kind_count;
		exchange->weights[kind] +=
			(first_weight(exchange, kind) - exchange->weights[kind]) * exchange->decay;
	}
	for (size_t i = 0; i < count; i++)
		exchange->weights[kinds[i]] += exchange->rise *
		                               pk_random_fraction(&worker->random) *
		                               (OWN_SHARE * first_weight(exchange, kinds[i]) +
		                                MEAN_SHARE * pk_mean_copy_area(problem));
	pk_spend(&worker->meter, pk_min(problem->kind_count, MOST_DECAYED));
}

void pk_exchange_set_bin(pk_exchange *exchange, pk_worker *worker, size_t bin, const pk_spot *spots,
                         size_t count)
{
	worker->out_of_memory |= !pk_plan_refill(&exchange->plan, bin, spots, count);
}
