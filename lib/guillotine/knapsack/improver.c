/*
 * Passes on the whole box grow ever wider. Between them, a large neighbourhood search empties a few
 * subtrees of a layout, and has a narrower beam fill their pieces again. That layout is the best
 * one, or else what the last whole pass made from nothing.
 *
 * The table cannot tell that copies run out, and the weights hide that some are worth more than
 * their room. Bonuses make up for both, and each pass draws their sizes at random.
 *
 * The constants are first guesses. Those that were then varied on the knapsack benchmarks made no
 * clear difference.
 */
#include "guillotine/knapsack/improver.h"

#include <math.h>

#include "guillotine/knapsack/catalogue.h"
#include "guillotine/tree-layout.h"

enum {
	LEAST_COPIES = 4,     /* in a layout of which parts are searched, and in such a part */
	MOST_EMPTIED = 60,    /* copies */
	MOST_NODES = 1 << 17, /* of a pass */
	PART_TICKS = 2,       /* for each that is spent on the whole */
	LEAST_CATALOGUE = 50,
	MOST_CATALOGUE = 2000,
	READ_TICKS = 40 /* the estimated cost of reading a copy into a tree */
};

static const double WIDENING = 1.3, RESTART_ODDS = 0.5;
static const double PART_WIDTH = 0.5;       /* at most, as a share of the last whole pass's */
static const double CATALOGUE_FACTOR = 0.1; /* its size over the square root of the ticks so far */

/* The ranges of the parts of a bonus. */
static const double SURPLUS_SHARES[] = {0.05, 1}; /* of its worth beyond its weight */
static const double COPY_COSTS[] = {0.001, 0.03}; /* in mean weights, so that small copies last */
static const double NOISES[] = {0.001,
                                0.02}; /* as a share of the weight that its area could hold */
static const double MOST_SURPLUS = 3;  /* likewise; a required copy has that much */

void pk_improver_use(pk_knapsack_improver *improver, const pk_capacity_table *table)
{
	improver->table = table;
	improver->catalogue_size = 0;
}

/* A layout that is no guillotine one is passed over. */
static void adopt(pk_knapsack_improver *improver, const pk_layout *layout, pk_worker *worker)
{
	const pk_knapsack *knapsack = improver->table->weights.knapsack;
	const pk_problem *problem = knapsack->problem;
	pk_slicing_tree tree = {0};
	bool whole = false;

	pk_tree_reset(&tree, problem,
	              pk_problem_container(problem, problem->width, problem->height),
	              problem->constraints);
	worker->out_of_memory |= !pk_tree_read(&tree, layout->at, layout->count, &whole) ||
	                         (whole && !pk_tree_copy(&improver->tree, &tree));
	if (whole)
		improver->worth = pk_layout_worth(knapsack, layout);
	pk_spend(&worker->meter, READ_TICKS * (int64_t)layout->count);
	free(tree.nodes.at);
}

/* It is made again when it would be half as large again. */
static bool renew_catalogue(pk_knapsack_improver *improver, pk_worker *worker)
{
	double spent = (double)(improver->spent[false] + improver->spent[true]);
	uint32_t size = (uint32_t)fmin(
		fmax((double)CATALOGUE_FACTOR * sqrt(spent), LEAST_CATALOGUE), MOST_CATALOGUE);

	if (2 * size < 3 * improver->catalogue_size)
		return true;
	improver->catalogue_size = size;
	return pk_make_catalogue(&improver->catalogue, improver->table, size, &worker->meter);
}

static double draw_from(const double range[2], pk_random *random)
{
	return pk_random_log_uniform(random, range[0], range[1]);
}

static void draw_bonuses(pk_knapsack_improver *improver, pk_random *random)
{
	const pk_knapsack_weights *weights = &improver->table->weights;
	const pk_knapsack *knapsack = weights->knapsack;
	int32_t capacity = pk_box_capacity(improver->table);
	double surplus_share = draw_from(SURPLUS_SHARES, random);
	double copy_cost = draw_from(COPY_COSTS, random) * capacity / (improver->tree.copies + 1);
	double noise = draw_from(NOISES, random);
	uint32_t marginal = 0;

	pk_most_worth(weights, capacity, &marginal);

	double weight_per_worth =
		weights->of[marginal] / (double)pk_max(knapsack->kinds[marginal].worth, 1);
	for (uint32_t k = 0; k < knapsack->kind_count; k++) {
		double room = weights->density * (double)knapsack->kinds[k].area;
		double surplus =
			(double)knapsack->kinds[k].worth * weight_per_worth - weights->of[k];
		improver->bonuses.at[k] = surplus_share * fmin(surplus, MOST_SURPLUS * room) -
		                          copy_cost +
		                          noise * room * (pk_random_fraction(random) - 0.5);
	}
}

/* That of the layout in hand, with these bonuses. */
static double loss_rate(const pk_knapsack_improver *improver)
{
	const pk_slicing_tree *tree = &improver->tree;
	double gained = 0;

	if (tree->copies == 0)
		return 0;
	for (const pk_slicing_node *node = tree->nodes.at;
	     node < tree->nodes.at + tree->nodes.count; node++)
		if (node->type == PK_COPY_NODE) {
			uint32_t kind = tree->problem->orientations[node->content].kind;
			gained += improver->table->weights.of[kind] + improver->bonuses.at[kind];
		}
	return 1 - gained / (pk_box_capacity(improver->table) + 1);
}

/* A pass has a level for each copy that it is likely to place. */
static bool choose_start(pk_knapsack_improver *improver, pk_top_down_pass *pass, pk_random *random)
{
	const pk_knapsack *knapsack = improver->table->weights.knapsack;
	double copies = fmax(improver->tree.copies, LEAST_COPIES);

	if (improver->whole) {
		improver->whole_width =
			fmin(improver->whole_width * WIDENING + 1, (double)MOST_NODES / copies);
		pass->width = (uint32_t)improver->whole_width;
		pass->levels = (uint32_t)copies;
		pass->target = pk_random_fraction(random) < RESTART_ODDS ? 1 : improver->worth;
		return pk_partial_of_nothing(&improver->start, knapsack, random);
	}
	pass->width =
		(uint32_t)pk_random_log_uniform(random, 2, 2 + PART_WIDTH * improver->whole_width);
	pass->levels =
		(uint32_t)pk_random_log_uniform(random, LEAST_COPIES, fmin(copies, MOST_EMPTIED));
	pass->target = improver->worth;
	return pk_partial_of_tree(&improver->start, knapsack, &improver->tree, pass->levels,
	                          random);
}

static bool begin_pass(pk_knapsack_improver *improver, pk_worker *worker)
{
	const pk_knapsack *knapsack = improver->table->weights.knapsack;
	int64_t best = pk_layout_worth(knapsack, worker->layout);
	pk_top_down_pass pass = {.table = improver->table,
	                         .catalogue = &improver->catalogue,
	                         .start = &improver->start};

	improver->whole = improver->tree.copies <= LEAST_COPIES ||
	                  PART_TICKS * improver->spent[true] <= improver->spent[false];
	if (best > improver->worth && (improver->whole || best > improver->best_seen))
		adopt(improver, worker->layout, worker);
	improver->best_seen = best;
	if (worker->out_of_memory || !renew_catalogue(improver, worker) ||
	    !PK_RESERVE(improver->bonuses, knapsack->kind_count) ||
	    !choose_start(improver, &pass, &worker->random))
		return false;
	draw_bonuses(improver, &worker->random);
	pass.bonuses = improver->bonuses.at;
	pass.loss_rate = loss_rate(improver);
	return pk_top_down_begin(&improver->beam, pass);
}

void pk_improver_run(pk_knapsack_improver *improver, pk_worker *worker)
{
	int64_t before = worker->meter.used;

	if (!improver->in_pass && !begin_pass(improver, worker)) {
		worker->out_of_memory = true;
		return;
	}
	improver->in_pass = !pk_top_down_run(&improver->beam, &worker->meter);
	if (!improver->in_pass && pk_top_down_write(&improver->beam, &improver->layout)) {
		pk_worker_offer(worker, &improver->layout);
		adopt(improver, &improver->layout, worker);
	}
	improver->spent[improver->whole] += worker->meter.used - before;
	worker->out_of_memory |= improver->beam.out_of_memory;
}

void pk_improver_free(pk_knapsack_improver *improver)
{
	pk_builds_free(&improver->catalogue);
	pk_top_down_free(&improver->beam);
	pk_partial_free(&improver->start);
	free(improver->tree.nodes.at);
	free(improver->layout.at);
	free(improver->bonuses.at);
}
