/*
 * The most profitable copies that fit a box, by branch and bound on their numbers, after Fekete,
 * Schepers and van der Veen (2007). A node fixes how many copies of each of the first kinds are
 * taken. Knapsack problems over resized areas bound what the others can add, and the engines decide
 * whether the copies so far fit. Kinds come by falling area, so a few large copies that do not fit
 * together end a whole subtree.
 *
 * It departs from the paper in two ways. The search is depth first, in passes that each look for a
 * profit above a threshold; that falls from the bound to the best layout, and a pass that ends
 * proves a bound. And the copies of a node need only be decided if they beat the threshold.
 * Otherwise the engines get a share of the effort that its subtree takes, since an answer only
 * saves work.
 */
#include "bound/profit-table.h"
#include "construct/construct.h"
#include "exact/exact.h"
#include "exact/race.h"
#include "solve/selection.h"

/* Set by trial. */
enum {
	FIRST_TICKS = 2000,   /* for the first race of a node; each further one has twice as many */
	RETRY_FACTOR = 4,     /* the next is due when its subtree has had so many times as many */
	SLICE_TICKS = 1000,   /* that an attempt runs between two reviews, at least */
	SLICE_GROWTH = 8,     /* a slice is longer by this fraction of what its race has had */
	FIRST_STEP_PART = 16, /* the first threshold is this fraction of the gap below the bound */
	MEMO_BYTES = 32 << 20, /* for each of the two tables of decided choices */
};

/* Estimated costs: making a box problem, for each kind; and opening a race. */
enum { KINDS_PER_TICK = 4, RACE_TICKS = 300 };

/* A node of the tree. That at depth d has decided the optional copies of the first d kinds. */
typedef struct {
	uint32_t taken; /* optional copies of the last of those */
	uint32_t next;  /* the children still to visit take fewer than so many of the next kind */
	pk_wide profit, bound;
	pk_wide rooms[PK_MOST_MEASURES];
	pk_state_key key;
	bool undecided;         /* it adds copies to its parent's, which are not known to fit */
	int64_t entered, tried; /* ticks: spent when it was entered, and last given to it */
} subset_node;

typedef struct {
	pk_wide bound, threshold, step; /* profits; -1 for no layout with every required copy */
	pk_profit_table table;

	/* The node that is being decided. */
	pk_selection selection;
	pk_race race;
	pk_strategy strategy;
	pk_node_counts counts;
	int64_t race_used;
	pk_layout layout;
	bool racing;
	bool stuck;     /* no engine can decide copies that beat the threshold */
	uint32_t raced; /* its depth */

	const pk_problem *problem;
	pk_pool pool;
	subset_node *path;
	pk_memo fitting, refuted;
	int64_t spent, pass_began; /* in ticks */
	uint32_t length;           /* of the path; 0 between passes */
} subset_search;

static pk_wide best_profit(const pk_worker *worker)
{
	return worker->score.missing > 0 ? -1 : pk_profit_at(worker->problem, worker->score.value);
}

static void close_race(subset_search *search)
{
	if (search->racing)
		pk_race_close(&search->race);
	search->racing = false;
}

/* Acts on the answer for a node. The layout, if any, is that of the selection. */
static void conclude(subset_search *search, pk_worker *worker, uint32_t depth, pk_layout *layout)
{
	if (!layout) {
		pk_memo_add(&search->refuted, search->path[depth].key);
		search->length = depth;
		return;
	}
	pk_selection_restore(&search->selection, layout);
	pk_worker_offer(worker, layout);
	for (uint32_t i = 0; i <= depth; i++) {
		if (search->path[i].undecided)
			pk_memo_add(&search->fitting, search->path[i].key);
		search->path[i].undecided = false;
	}
}

static void select_copies(subset_search *search, uint32_t depth)
{
	const pk_problem *problem = search->problem;

	for (uint32_t k = 0; k < problem->kind_count; k++)
		search->selection.counts[k] = !problem->kinds[k].optional ? problem->kinds[k].count
		                              : k < depth ? search->path[k + 1].taken
		                                          : 0;
	pk_selection_build(&search->selection);
}

/* Tries best-fit the first time, and otherwise opens a race with more effort than the last. */
static void begin_deciding(subset_search *search, pk_worker *worker, uint32_t depth)
{
	const pk_problem *box = &search->selection.box;
	subset_node *node = &search->path[depth];

	select_copies(search, depth);
	pk_spend(&worker->meter, search->problem->kind_count / KINDS_PER_TICK);
	if (node->tried == 0) {
		worker->out_of_memory |= !pk_construct(box, PK_BEST_FIT, PK_BY_AREA, &worker->meter,
		                                       &search->layout);
		if (!worker->out_of_memory && search->layout.count == box->copies) {
			conclude(search, worker, depth, &search->layout);
			return;
		}
	}
	node->tried = pk_max(FIRST_TICKS, pk_min(2 * node->tried, INT64_MAX / 4 / RETRY_FACTOR));
	pk_race_open(&search->race, box, (pk_point){box->width, box->height}, &search->strategy,
	             &search->counts);
	pk_spend(&worker->meter, RACE_TICKS + search->race.preprocessed.ticks);
	search->racing = true;
	search->raced = depth;
	search->race_used = 0;
}

static void run_race(subset_search *search, pk_worker *worker)
{
	pk_race *race = &search->race;
	pk_attempt *attempt = race->answer == PK_UNDECIDED ? pk_race_take(race) : NULL;

	if (attempt) {
		pk_meter share = pk_meter_share(&worker->meter,
		                                SLICE_TICKS + search->race_used / SLICE_GROWTH);
		pk_attempt_run(attempt, &share);
		pk_spend(&worker->meter, share.used);
		search->race_used += share.used;
	}
	pk_race_review(race);
	if (race->answer == PK_FITS || race->answer == PK_REFUTED) {
		if (race->winner)
			search->strategy.preferred = race->winner;
		conclude(search, worker, search->raced,
		         race->answer == PK_FITS ? &race->layout : NULL);
	}
	worker->out_of_memory |= race->answer == PK_NO_MEMORY;
	search->stuck = !pk_race_decidable(race) && !attempt &&
	                search->path[search->raced].profit > search->threshold;
	if (!attempt || race->answer != PK_UNDECIDED ||
	    search->race_used >= search->path[search->raced].tried)
		close_race(search);
}

/* Puts a node on the path, unless it cannot beat the threshold or is known not to fit. */
static void enter(subset_search *search, subset_node *node, bool adds_copies)
{
	for (size_t i = 0; i < search->table.count; i++)
		if (node->rooms[i] < 0)
			return;
	node->bound =
		node->profit + pk_profit_table_bound(&search->table, search->length, node->rooms);
	if (node->bound <= search->threshold ||
	    (adds_copies && pk_memo_has(&search->refuted, node->key)))
		return;

	const pk_problem *problem = search->problem;
	const pk_kind *next = &problem->kinds[search->length];
	node->next = search->length == problem->kind_count ? 0
	             : next->profit > 0                    ? next->count + 1
	                                                   : 1;
	node->undecided = adds_copies && !pk_memo_has(&search->fitting, node->key);
	node->entered = search->spent;
	node->tried = 0;
	search->length++;
}

static void enter_child(subset_search *search)
{
	uint32_t kind = search->length - 1;
	subset_node *parent = &search->path[kind], *child = parent + 1;

	for (size_t i = 0; i < search->table.count; i++) {
		pk_wide area = search->table.measures[i].areas[kind];
		if (area > parent->rooms[i] || area * (parent->next - 1) > parent->rooms[i])
			parent->next =
				(uint32_t)pk_wide_min(parent->next, parent->rooms[i] / area + 1);
	}
	child->taken = --parent->next;
	child->profit = parent->profit + search->problem->kinds[kind].profit * child->taken;
	child->key = child->taken
	                     ? pk_state_key_sum(parent->key, pk_state_key_of(kind, child->taken))
	                     : parent->key;
	for (size_t i = 0; i < search->table.count; i++)
		child->rooms[i] =
			parent->rooms[i] - search->table.measures[i].areas[kind] * child->taken;
	enter(search, child, child->taken > 0);
}

/* The step from one threshold to the next doubles while passes do not double the effort. */
static void begin_pass(subset_search *search, const pk_worker *worker)
{
	subset_node *root = search->path;
	pk_wide best = best_profit(worker);

	if (search->step == 0)
		search->step = (search->bound - best) / FIRST_STEP_PART + 1;
	else if (search->spent < 2 * search->pass_began)
		search->step = pk_wide_min(2 * search->step, search->bound + 1);
	search->threshold = best < 0 ? -1 : pk_wide_max(search->bound - search->step, best);
	search->pass_began = search->spent;
	*root = (subset_node){.key = pk_state_key_of(-1, -1)};
	for (size_t i = 0; i < search->table.count; i++)
		root->rooms[i] = search->table.measures[i].room;
	enter(search, root, best < 0);
}

/*
 * The depth of the node to decide now, or PK_NONE. A last node that beats the threshold is always
 * due, but those above it go first when their turn comes.
 */
static uint32_t node_due(const subset_search *search)
{
	const subset_node *last = &search->path[search->length - 1];

	for (uint32_t depth = 0; depth < search->length; depth++) {
		const subset_node *node = &search->path[depth];
		if (node->undecided &&
		    (search->spent - node->entered >= RETRY_FACTOR * node->tried ||
		     (node == last && last->profit > search->threshold)))
			return depth;
	}
	return PK_NONE;
}

static void advance(subset_search *search, pk_worker *worker)
{
	const subset_node *last = &search->path[search->length - 1];

	pk_spend(&worker->meter,
	         2 * (int64_t)search->table.count + search->length / KINDS_PER_TICK);
	if (last->bound <= search->threshold) {
		search->length--;
		return;
	}
	uint32_t due = node_due(search);
	if (due != PK_NONE)
		begin_deciding(search, worker, due);
	else if (last->next > 0)
		enter_child(search);
	else
		search->length--;
}

static void end_pass(subset_search *search, pk_worker *worker)
{
	search->bound = pk_wide_min(search->bound, search->threshold);
	pk_worker_prove(worker, search->bound < 0
	                                ? PK_INFINITE
	                                : pk_profit_left_out(search->problem, search->bound));
}

static bool run(void *state, pk_worker *worker)
{
	subset_search *search = state;

	if (worker->index > 0 || worker->bound == PK_INFINITE)
		return false;
	if (!search->table.problem) {
		pk_profit_table_make(&search->table, search->problem, &search->pool);
		pk_spend(&worker->meter, search->table.ticks);
		search->strategy.seed = pk_random_bits(&worker->random);
	}
	search->bound = pk_profit_at(search->problem, worker->bound);
	for (bool going = true; going; going = pk_spend(&worker->meter, 1)) {
		int64_t before = worker->meter.used;

		worker->out_of_memory |= search->pool.failed;
		if (worker->out_of_memory || search->stuck || search->bound <= best_profit(worker))
			return false;
		search->threshold = pk_wide_max(search->threshold, best_profit(worker));
		if (search->racing)
			run_race(search, worker);
		else if (search->length > 0)
			advance(search, worker);
		else
			begin_pass(search, worker);
		search->spent += worker->meter.used - before;
		if (search->length == 0 && !worker->out_of_memory)
			end_pass(search, worker);
	}
	return true;
}

static void finish(void *state)
{
	subset_search *search = state;

	close_race(search);
	free(search->fitting.slots);
	free(search->refuted.slots);
	free(search->layout.at);
	pk_pool_free(&search->pool);
	free(search);
}

static void *start(const pk_problem *problem)
{
	subset_search *search = calloc(1, sizeof *search);

	if (!search)
		return NULL;
	search->problem = problem;
	search->path = PK_NEW(&search->pool, subset_node, (size_t)problem->kind_count + 1);
	search->selection = pk_selection_of(problem, &search->pool);
	search->fitting.most_bytes = search->refuted.most_bytes = MEMO_BYTES;
	search->strategy = pk_strategy_of(PK_EXACT_AUTO);
	return search;
}

static bool suits(const pk_problem *problem)
{
	return pk_has_profits(problem) && pk_profit_table_suits(problem) &&
	       pk_asks_only(problem, PK_FIXED_SIDES | PK_ANY_GEOMETRY | PK_MODES | PK_ALIGN |
	                                     PK_GUILLOTINE | PK_PROFITS);
}

const pk_method pk_subsets_method = {"subsets", suits, start, run, finish};
