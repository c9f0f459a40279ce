/* The parts of the default search: see anneal.c. */
#ifndef PK_SEQPAIR_ANNEALER_H
#define PK_SEQPAIR_ANNEALER_H

#include "seqpair/strain.h"
#include "seqpair/workshop.h"

typedef struct {
	pk_workshop shop;
	pk_strain strain;
	pk_packing packing;

	/* The levels of the frames and the price of the poses add up to no more than the target. */
	pk_wide target, price;

	pk_worker *worker; /* the one that it is running on */
	pk_len height;     /* of the problem, when it was read */
	pk_room *rooms;
	uint32_t *twin;        /* by pose: another of its kind and price, or else itself */
	uint32_t *saved_poses; /* by piece */

	double temperature, cooling;
	int64_t run_ticks, stage_ticks; /* the length of the run, and what is left of this stage */
	int64_t ticks_left;             /* of the whole search; INT64_MAX if unknown */
	unsigned runs, stages_left;
	bool random_start, last_run, trades_levels;
	bool priced;    /* some kind has poses that differ in price */
	bool shapeless; /* the run has yet to be given random proportions */
} pk_annealer;

static inline bool pk_holds_all(const pk_annealer *annealer)
{
	const pk_catalogue *catalogue = &annealer->shop.catalogue;

	return annealer->strain.pair.count == catalogue->pins + catalogue->problem->copies;
}

/* False if there is nothing more to try. */
bool pk_begin_run(pk_annealer *annealer);
void pk_next_stage(pk_annealer *annealer);

/* Moves. Each makes one change that costs no more energy than the allowance, or none. */
void pk_try_swap(pk_annealer *annealer, uint32_t piece, double allowance);
void pk_try_neighbour_swap(pk_annealer *annealer, uint32_t piece, double allowance);
void pk_try_shift(pk_annealer *annealer, uint32_t piece, bool both_sequences, double allowance);
void pk_try_spare(pk_annealer *annealer, uint32_t piece, double allowance);
void pk_try_pose(pk_annealer *annealer, uint32_t piece, double allowance);
void pk_try_price(pk_annealer *annealer, uint32_t piece, uint32_t pose, double allowance);

/* Lowers one level by a random share of its span, halved so many times, and raises the other. */
void pk_try_levels(pk_annealer *annealer, unsigned halvings, double allowance);

/* Asks only for finite costs. */
void pk_aim_at_any(pk_annealer *annealer);

/* Asks for a lower value than these peaks give. False if the pair cannot have one. */
bool pk_aim_below(pk_annealer *annealer, const pk_wide peak[2]);
bool pk_target_is_met(const pk_annealer *annealer);

#endif
