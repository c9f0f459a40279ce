/*
 * The local search of Imahori, Yagiura and Ibaraki (2003), and the three methods built on it.
 *
 * LS takes the first move that improves the evaluation, and ends when it has been through every
 * piece without finding one. MLS then starts again at random; ILS starts from its best solution
 * after a few random moves. WALK makes the best move of one critical piece, even for the worse.
 * Every move is decoded in full. The packing that CBP finds need not obey its pair, so it is
 * encoded again whenever the search moves to it.
 */
#include "seqpair/methods.h"
#include "seqpair/neighbourhood.h"
#include "seqpair/workshop.h"

enum { MOST_KICKS = 3 };

typedef struct {
	pk_workshop shop;
	pk_ils_plan plan;
	pk_worker *worker;
	pk_solution current, trial;
	pk_solution kept; /* ILS: the best so far; WALK: the best move of this piece */
	bool started, has_kept;
	uint64_t decodes;

	/* Pieces, neighbourhoods and partners are each gone through from a random point. */
	uint32_t *pieces, neighbourhoods[PK_UNION], neighbourhood_count;
	uint32_t piece_index, pieces_left, neighbourhoods_left, partners_left, moves_left;
	pk_move move;
} descent;

static pk_solution new_solution(pk_pool *pool, uint32_t room)
{
	return (pk_solution){pk_pair_new(pool, room), pk_packing_new(pool, room),
	                     .marks = {PK_NEW(pool, uint8_t, room), PK_NEW(pool, uint8_t, room)}};
}

static void finish(void *state)
{
	pk_workshop_close(&((descent *)state)->shop);
	free(state);
}

void *pk_descent_start(const pk_problem *problem, const pk_ils_plan *plan)
{
	descent *d = calloc(1, sizeof *d);

	if (!d)
		return NULL;
	pk_pool *pool = &d->shop.pool;
	bool opened = pk_workshop_open(&d->shop, problem, plan->decoding);
	d->plan = *plan;
	d->current = new_solution(pool, d->shop.room);
	d->trial = new_solution(pool, d->shop.room);
	d->kept = new_solution(pool, d->shop.room);
	d->pieces = PK_NEW(pool, uint32_t, d->shop.room);
	if (!opened || pool->failed) {
		finish(d);
		return NULL;
	}
	for (uint32_t piece = 0; piece < d->shop.room; piece++)
		d->pieces[piece] = piece;
	for (uint32_t neighbourhood = 0; neighbourhood < PK_UNION; neighbourhood++)
		if (plan->moves >> neighbourhood & 1)
			d->neighbourhoods[d->neighbourhood_count++] = neighbourhood;
	return d;
}

uint64_t pk_descent_decodes(const void *state)
{
	return ((const descent *)state)->decodes;
}

static void exchange(pk_solution *a, pk_solution *b)
{
	pk_solution former = *a;

	*a = *b;
	*b = former;
}

static bool evaluate_trial(descent *d)
{
	if (!pk_workshop_decode(&d->shop, d->worker, &d->trial.pair, &d->trial.packing))
		return false;
	d->trial.evaluation = pk_evaluate(&d->shop.catalogue, &d->trial.pair, &d->trial.packing);
	pk_spend(&d->worker->meter, d->trial.pair.count);
	d->decodes++;
	return true;
}

static void move_to(descent *d, pk_solution *next)
{
	pk_solution *current = &d->current;
	pk_decoder *decoder = &d->shop.decoder;

	exchange(current, next);
	bool fits = pk_packing_fits(&current->packing);
	if (fits && d->plan.decoding == PK_CBP) {
		pk_worker_survives(d->worker,
		                   pk_encode_packing(decoder, &current->packing, &current->pair));
		pk_spend(&d->worker->meter, 100 + 12 * (int64_t)current->pair.count);
	}
	pk_workshop_offer(&d->shop, d->worker, &current->pair, fits ? &current->packing : NULL);
	pk_mark_critical(decoder, &current->pair, &current->packing, current->marks);
	pk_spend(&d->worker->meter, 5 * (int64_t)current->pair.count);
	d->pieces_left = d->plan.method == PK_WALK ? 1 : current->pair.count;
	d->neighbourhoods_left = d->partners_left = d->moves_left = 0;
}

static uint32_t draw(descent *d, uint32_t limit)
{
	return pk_random_below(&d->worker->random, limit);
}

static uint32_t next_piece(descent *d)
{
	uint32_t count = d->current.pair.count, piece = 0;

	if (d->plan.method != PK_WALK)
		return d->pieces[d->piece_index = (d->piece_index + 1) % count];
	for (uint32_t tries = 0; tries < 4 * count; tries++)
		if (pk_takes_part(&d->current, PK_SHIFT_CRI, piece = draw(d, count)))
			break;
	return piece;
}

/* Advances the innermost of the four loops that has something left. False if none has. */
static bool advance(descent *d)
{
	pk_move *move = &d->move;
	uint32_t count = d->current.pair.count;

	if (d->partners_left > 0) {
		d->partners_left--;
		move->partner = (move->partner + 1) % count;
		d->moves_left = pk_count_moves(&d->shop.catalogue, &d->current, *move,
		                               d->plan.method != PK_WALK);
	} else if (d->neighbourhoods_left > 0) {
		move->neighbourhood = d->neighbourhoods[--d->neighbourhoods_left];
		move->partner = draw(d, count);
		if (pk_takes_part(&d->current, move->neighbourhood, move->piece))
			d->partners_left = count;
	} else if (d->pieces_left > 0) {
		d->pieces_left--;
		move->piece = next_piece(d);
		d->neighbourhoods_left = d->neighbourhood_count;
		pk_random_shuffle(&d->worker->random, d->neighbourhoods, d->neighbourhood_count);
	} else {
		return false;
	}
	pk_spend(&d->worker->meter, 1);
	return true;
}

static void try_move(descent *d)
{
	d->move.number = --d->moves_left;
	pk_pair_copy(&d->trial.pair, &d->current.pair);
	pk_make_move(&d->shop.catalogue, d->move, &d->trial.pair);
	if (!evaluate_trial(d))
		return;
	if (d->plan.method != PK_WALK) {
		if (pk_evaluation_better(d->trial.evaluation, d->current.evaluation))
			move_to(d, &d->trial);
	} else if (!d->has_kept || pk_evaluation_better(d->trial.evaluation, d->kept.evaluation)) {
		exchange(&d->kept, &d->trial);
		d->has_kept = true;
	}
}

static void kick(descent *d, pk_pair *pair)
{
	static const pk_neighbourhood kinds[] = {PK_SWAP_ALL, PK_SHIFT_ALL, PK_CHANGE_MODE};

	for (uint32_t kicks = 1 + draw(d, MOST_KICKS); kicks > 0; kicks--) {
		pk_move move = {kinds[draw(d, PK_COUNT(kinds))], .piece = 0};
		move.piece = draw(d, pair->count);
		move.partner =
			move.neighbourhood == PK_CHANGE_MODE ? move.piece : draw(d, pair->count);
		uint32_t moves = pk_count_moves(&d->shop.catalogue, &d->kept, move, false);
		move.number = draw(d, moves);
		if (moves > 0)
			pk_make_move(&d->shop.catalogue, move, pair);
	}
}

static void begin_descent(descent *d)
{
	pk_worker *worker = d->worker;

	if (d->started && d->plan.method == PK_ILS) {
		pk_pair_copy(&d->trial.pair, &d->kept.pair);
		kick(d, &d->trial.pair);
	} else if (!pk_workshop_load(&d->shop, worker, d->started || d->plan.random_start,
	                             worker->problem->copies, &d->trial.pair)) {
		return;
	}
	if (!evaluate_trial(d))
		return;
	pk_random_shuffle(&worker->random, d->pieces, d->trial.pair.count);
	move_to(d, &d->trial);
	d->started = true;
}

/* What follows when the current solution has no moves left to try. */
static void carry_on(descent *d)
{
	if (d->plan.method == PK_WALK) {
		if (d->has_kept)
			move_to(d, &d->kept);
		d->has_kept = false;
		d->pieces_left = 1;
		return;
	}
	if (!d->has_kept || !pk_evaluation_better(d->kept.evaluation, d->current.evaluation))
		exchange(&d->kept, &d->current);
	d->has_kept = true;
	begin_descent(d);
}

static bool run(void *state, pk_worker *worker)
{
	descent *d = state;

	d->worker = worker;
	while (!worker->meter.paused) {
		if (!d->started)
			begin_descent(d);
		else if (d->moves_left > 0)
			try_move(d);
		else if (advance(d))
			continue;
		else if (d->plan.method == PK_LS)
			return false;
		else
			carry_on(d);
	}
	return true;
}

static bool suits(const pk_problem *problem)
{
	return pk_asks_only(problem, PK_ONE_CONTAINER | PK_SPATIAL_COSTS | PK_OBSTACLES);
}

const pk_method pk_descent_method = {"local search", suits, NULL, run, finish};
