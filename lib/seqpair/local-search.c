/*
 * The local search of Imahori, Yagiura and Ibaraki (2003, section 4), and the three metaheuristics
 * built on it.
 *
 * LS takes the first move that improves the evaluation, and ends when it has been through every
 * rectangle without finding one. MLS then starts again at random; ILS starts from its best solution
 * after a few random moves. WALK makes the best move of one critical rectangle, even for the worse.
 * Every move is decoded in full. The packing that CBP finds need not obey its pair, so it is
 * encoded again whenever the search moves to it.
 */
#include "seqpair/local-search.h"
#include "seqpair/neighbourhood.h"
#include "seqpair/workspace.h"

enum {
	MOST_PERTURBATIONS = 3, /* ILS: the paper says only "a few" random moves */
	DRAWS_PER_RECT = 4      /* WALK: enough to hit a lone critical rectangle 98 times in 100 */
};

typedef struct {
	pk_pair_workspace workspace;
	pk_ils_plan plan;
	pk_worker *worker;
	pk_pair_solution current, tried;
	pk_pair_solution kept; /* ILS: the best so far; WALK: the best move of this rectangle */
	bool opened, started, has_kept;
	uint64_t decodes;

	/*
	 * The scan of the moves is four nested loops, over rectangles, neighbourhoods, partners and
	 * move numbers. Their state is kept here so that the search can pause. The first three
	 * start at random.
	 */
	uint32_t *rects, neighbourhoods[PK_UNION], neighbourhood_count;
	uint32_t rect_index, rects_left, neighbourhoods_left, partners_left, moves_left;
	pk_pair_move move;
} local_search;

static pk_pair_solution new_solution(pk_pool *pool, uint32_t capacity)
{
	return (pk_pair_solution){
		pk_pair_new(pool, capacity), pk_packing_new(pool, capacity),
		.marks = {PK_NEW(pool, uint8_t, capacity), PK_NEW(pool, uint8_t, capacity)}};
}

static void finish(void *state)
{
	pk_workspace_close(&((local_search *)state)->workspace);
	free(state);
}

void *pk_local_search_start(const pk_ils_plan *plan)
{
	local_search *search = calloc(1, sizeof *search);

	if (search)
		search->plan = *plan;
	return search;
}

/* This waits for the first run, so that it happens on the worker's own thread. */
static bool read_problem(local_search *search, const pk_problem *problem)
{
	pk_pool *pool = &search->workspace.pool;

	if (!pk_workspace_open(&search->workspace, problem, search->plan.decoding))
		return false;
	search->current = new_solution(pool, search->workspace.capacity);
	search->tried = new_solution(pool, search->workspace.capacity);
	search->kept = new_solution(pool, search->workspace.capacity);
	search->rects = PK_NEW(pool, uint32_t, search->workspace.capacity);
	if (pool->failed)
		return false;
	for (uint32_t rect = 0; rect < search->workspace.capacity; rect++)
		search->rects[rect] = rect;
	for (uint32_t neighbourhood = 0; neighbourhood < PK_UNION; neighbourhood++)
		if (search->plan.moves >> neighbourhood & 1)
			search->neighbourhoods[search->neighbourhood_count++] = neighbourhood;
	search->opened = true;
	return true;
}

uint64_t pk_local_search_decodes(const void *state)
{
	return ((const local_search *)state)->decodes;
}

static void exchange(pk_pair_solution *a, pk_pair_solution *b)
{
	pk_pair_solution former = *a;

	*a = *b;
	*b = former;
}

static bool evaluate_tried(local_search *search)
{
	if (!pk_workspace_decode(&search->workspace, search->worker, &search->tried.pair,
	                         &search->tried.packing))
		return false;
	search->tried.evaluation =
		pk_evaluate(&search->workspace.table, &search->tried.pair, &search->tried.packing);
	pk_spend(&search->worker->meter, search->tried.pair.count);
	search->decodes++;
	return true;
}

/* Makes `next` the current solution, offers it, and starts the scan of its moves. */
static void move_to(local_search *search, pk_pair_solution *next)
{
	pk_pair_solution *current = &search->current;
	pk_decoder *decoder = &search->workspace.decoder;

	exchange(current, next);
	bool fits = pk_packing_fits(&current->packing);
	if (fits && search->plan.decoding == PK_CBP) {
		pk_note_allocation(search->worker,
		                   pk_encode_packing(decoder, &current->packing, &current->pair));
		pk_spend(&search->worker->meter, pk_encoding_ticks(current->pair.count));
	}
	pk_workspace_offer(&search->workspace, search->worker, &current->pair,
	                   fits ? &current->packing : NULL);
	pk_mark_critical(decoder, &current->pair, &current->packing, current->marks);
	pk_spend(&search->worker->meter, 5 * (int64_t)current->pair.count);
	search->rects_left = search->plan.method == PK_WALK ? 1 : current->pair.count;
	search->neighbourhoods_left = search->partners_left = search->moves_left = 0;
}

static uint32_t draw(local_search *search, uint32_t limit)
{
	return pk_random_below(&search->worker->random, limit);
}

static uint32_t next_rect(local_search *search)
{
	uint32_t count = search->current.pair.count, rect = 0;

	if (search->plan.method != PK_WALK)
		return search->rects[search->rect_index = (search->rect_index + 1) % count];
	for (uint32_t tries = 0; tries < DRAWS_PER_RECT * count; tries++)
		if (pk_takes_part(&search->current, PK_SHIFT_CRI, rect = draw(search, count)))
			break;
	return rect;
}

/* Advances the innermost of the four loops that has something left. False if none has. */
static bool advance(local_search *search)
{
	pk_pair_move *move = &search->move;
	uint32_t count = search->current.pair.count;

	if (search->partners_left > 0) {
		search->partners_left--;
		move->partner = (move->partner + 1) % count;
		search->moves_left = pk_count_moves(&search->workspace.table, &search->current,
		                                    *move, search->plan.method != PK_WALK);
	} else if (search->neighbourhoods_left > 0) {
		move->neighbourhood = search->neighbourhoods[--search->neighbourhoods_left];
		move->partner = draw(search, count);
		if (pk_takes_part(&search->current, move->neighbourhood, move->rect))
			search->partners_left = count;
	} else if (search->rects_left > 0) {
		search->rects_left--;
		move->rect = next_rect(search);
		search->neighbourhoods_left = search->neighbourhood_count;
		pk_random_shuffle(&search->worker->random, search->neighbourhoods,
		                  search->neighbourhood_count);
	} else {
		return false;
	}
	pk_spend(&search->worker->meter, 1);
	return true;
}

static void try_move(local_search *search)
{
	search->move.number = --search->moves_left;
	pk_pair_copy(&search->tried.pair, &search->current.pair);
	pk_make_move(&search->workspace.table, search->move, &search->tried.pair);
	if (!evaluate_tried(search))
		return;
	if (search->plan.method != PK_WALK) {
		if (pk_evaluation_better(search->tried.evaluation, search->current.evaluation))
			move_to(search, &search->tried);
	} else if (!search->has_kept ||
	           pk_evaluation_better(search->tried.evaluation, search->kept.evaluation)) {
		exchange(&search->kept, &search->tried);
		search->has_kept = true;
	}
}

/* ILS's perturbation of its best pair. */
static void perturb(local_search *search, pk_pair *pair)
{
	static const pk_neighbourhood neighbourhoods[] = {PK_SWAP_ALL, PK_SHIFT_ALL,
	                                                  PK_CHANGE_MODE};

	for (uint32_t left = 1 + draw(search, MOST_PERTURBATIONS); left > 0; left--) {
		pk_pair_move move = {neighbourhoods[draw(search, PK_COUNT(neighbourhoods))],
		                     .rect = 0};
		move.rect = draw(search, pair->count);
		move.partner = move.neighbourhood == PK_CHANGE_MODE ? move.rect
		                                                    : draw(search, pair->count);
		uint32_t moves =
			pk_count_moves(&search->workspace.table, &search->kept, move, false);
		move.number = draw(search, moves);
		if (moves > 0)
			pk_make_move(&search->workspace.table, move, pair);
	}
}

static void begin_descent(local_search *search)
{
	pk_worker *worker = search->worker;

	if (search->started && search->plan.method == PK_ILS) {
		pk_pair_copy(&search->tried.pair, &search->kept.pair);
		perturb(search, &search->tried.pair);
	} else if (!pk_workspace_load(&search->workspace, worker,
	                              search->started || search->plan.random_start,
	                              worker->problem->copies, &search->tried.pair)) {
		return;
	}
	if (!evaluate_tried(search))
		return;
	pk_random_shuffle(&worker->random, search->rects, search->tried.pair.count);
	move_to(search, &search->tried);
	search->started = true;
}

/* What follows when the current solution has no moves left to try. */
static void end_scan(local_search *search)
{
	if (search->plan.method == PK_WALK) {
		if (search->has_kept)
			move_to(search, &search->kept);
		search->has_kept = false;
		search->rects_left = 1;
		return;
	}
	if (!search->has_kept ||
	    !pk_evaluation_better(search->kept.evaluation, search->current.evaluation))
		exchange(&search->kept, &search->current);
	search->has_kept = true;
	begin_descent(search);
}

static bool run(void *state, pk_worker *worker)
{
	local_search *search = state;

	search->worker = worker;
	if (!search->opened && !pk_note_allocation(worker, read_problem(search, worker->problem)))
		return false;
	while (!worker->meter.paused) {
		if (!search->started)
			begin_descent(search);
		else if (search->moves_left > 0)
			try_move(search);
		else if (advance(search))
			continue;
		else if (search->plan.method == PK_LS)
			return false;
		else
			end_scan(search);
	}
	return true;
}

const pk_method pk_local_search_method = {"local search", pk_pairs_suit, NULL, run, finish};
