/*
 * Branch and bound on the assignment of copies to bins, the largest copy first (Martello and Vigo
 * 1998).
 *
 * A branch ends when it costs as much as the best layout, or when the exact box search refutes one
 * of its bins. Unlike the paper's, this search is mainly for a bound: a bin that cannot be decided
 * quickly counts as fitting, and the smaller copies of a larger job are left out. So no layout
 * costs less than the cheapest assignment that survives. One that holds every copy, and whose bins
 * all get layouts, is offered too.
 */
#include "sheets/assignment-bound.h"

/* Set by trial. */
enum {
	NODE_TICKS = 3,            /* the estimated cost of a node */
	REFUTATION_TICKS = 100000, /* the most for the exact search of one bin */
	MOST_JOB_COPIES =
		4 * PK_ASSIGNED_COPIES /* of more, too many are left out for a useful bound */
};

static void open_bin(pk_assignment_bound *tree, uint32_t stock_class)
{
	tree->bins[tree->bin_count++] =
		(pk_assigned_bin){stock_class, 0, pk_exact_fit_key(stock_class)};
	tree->unused[stock_class]--;
	tree->cost += tree->classes->all.at[stock_class].cost;
}

void pk_assignment_bound_start(pk_assignment_bound *tree, const pk_stock_classes *classes)
{
	const pk_problem *problem = classes->problem;

	*tree = (pk_assignment_bound){.classes = classes,
	                              .cost = classes->paid,
	                              .least = PK_INFINITE,
	                              .finished = classes->all.count > PK_ASSIGNED_CLASSES ||
	                                          problem->copies > MOST_JOB_COPIES};
	for (uint32_t stock_class = 0; !tree->finished && stock_class < classes->all.count;
	     stock_class++) {
		tree->unused[stock_class] = classes->all.at[stock_class].count;
		if (classes->all.at[stock_class].paid)
			open_bin(tree, stock_class);
	}
	for (uint32_t kind = 0; kind < problem->kind_count; kind++)
		for (uint32_t i = 0;
		     i < problem->kinds[kind].count && tree->count < PK_ASSIGNED_COPIES; i++)
			tree->kinds[tree->count++] = kind;
}

static void assign(pk_assignment_bound *tree, uint32_t target)
{
	uint32_t depth = tree->depth++;

	tree->bin_of[depth] = target;
	tree->bins[target].copies++;
	tree->bins[target].key += pk_kind_key(tree->kinds[depth]);

	/* Equal copies go to their bins in order. */
	bool same_kind =
		tree->depth < tree->count && tree->kinds[tree->depth] == tree->kinds[depth];
	tree->choices[tree->depth] = same_kind ? target : 0;
}

static void unassign(pk_assignment_bound *tree)
{
	pk_assigned_bin *bin = &tree->bins[tree->bin_of[--tree->depth]];
	const pk_stock_class *stock_class = &tree->classes->all.at[bin->stock_class];

	bin->key -= pk_kind_key(tree->kinds[tree->depth]);
	if (--bin->copies > 0 || stock_class->paid)
		return;
	tree->bin_count--;
	tree->unused[bin->stock_class]++;
	tree->cost -= stock_class->cost;
}

/* Gives the solver the copies of a bin, and returns its sheet. */
static pk_container list_bin(const pk_assignment_bound *tree, uint32_t bin, pk_fit_solver *solver,
                             pk_worker *worker)
{
	solver->copies.count = 0;
	for (uint32_t i = 0; i < tree->depth; i++)
		if (tree->bin_of[i] == bin && !PK_PUSH(solver->copies, tree->kinds[i]))
			worker->out_of_memory = true;
	return tree->classes->all.at[tree->bins[bin].stock_class].container;
}

static void offer_assignment(const pk_assignment_bound *tree, pk_fit_solver *solver,
                             pk_worker *worker)
{
	pk_plan plan = {.classes = tree->classes};
	pk_layout layout = {0};
	bool fits = true, done = true;

	for (uint32_t bin = 0; fits && done && bin < tree->bin_count; bin++)
		if (tree->bins[bin].copies > 0) {
			pk_container sheet = list_bin(tree, bin, solver, worker);
			fits = pk_fit_exactly(solver, worker, sheet, REFUTATION_TICKS) ==
			       PK_FIT_FOUND;
			done = pk_plan_add_pattern(&plan, tree->bins[bin].stock_class,
			                           &solver->answer);
		}
	done = done && pk_plan_write(&plan, &layout);
	if (fits && done)
		pk_worker_offer(worker, &layout);
	worker->out_of_memory |= !done;
	pk_plan_free(&plan);
	free(layout.at);
}

static bool is_refuted(const pk_assignment_bound *tree, uint32_t target, pk_fit_solver *solver,
                       pk_fit_cache *cache, pk_worker *worker)
{
	pk_container sheet = list_bin(tree, target, solver, worker);

	return pk_cached_refutation(cache, tree->bins[target].key, solver, worker, sheet,
	                            REFUTATION_TICKS);
}

/* The next bin to try for the copy at this depth, which is opened if it is new; or PK_NONE. */
static uint32_t next_bin(pk_assignment_bound *tree)
{
	uint32_t *choice = &tree->choices[tree->depth];

	if (*choice < tree->bin_count)
		return (*choice)++;
	while (*choice < tree->bin_count + tree->classes->all.count) {
		uint32_t stock_class = (*choice)++ - tree->bin_count;
		if (tree->unused[stock_class] > 0 &&
		    tree->cost + tree->classes->all.at[stock_class].cost < tree->least) {
			open_bin(tree, stock_class);
			return tree->bin_count - 1;
		}
	}
	return PK_NONE;
}

void pk_assignment_bound_run(pk_assignment_bound *tree, pk_fit_solver *solver, pk_fit_cache *cache,
                             pk_worker *worker, int64_t ticks)
{
	int64_t end = worker->meter.used + ticks;

	if (worker->score.missing == 0)
		tree->least = pk_wide_min(tree->least, worker->score.value);
	while (!tree->finished && worker->meter.used < end &&
	       pk_spend(&worker->meter, NODE_TICKS)) {
		if (tree->depth == worker->problem->copies && tree->cost < tree->least)
			offer_assignment(tree, solver, worker);
		if (tree->depth == tree->count)
			tree->least = pk_wide_min(tree->least, tree->cost);

		uint32_t target = tree->cost < tree->least ? next_bin(tree) : PK_NONE;
		if (target != PK_NONE)
			assign(tree, target);
		if (tree->depth == 0)
			pk_worker_prove(worker, tree->least);
		tree->finished = tree->depth == 0 || tree->least <= worker->bound;
		if (!tree->finished &&
		    (target == PK_NONE || is_refuted(tree, target, solver, cache, worker)))
			unassign(tree);
	}
}
