/*
 * The neighbourhoods of Imahori, Yagiura and Ibaraki (2003). A move is named by a neighbourhood, a
 * rectangle, a partner and a number, so a search can list them in any order and stop at any point.
 */
#ifndef PK_SEQPAIR_NEIGHBOURHOOD_H
#define PK_SEQPAIR_NEIGHBOURHOOD_H

#include "seqpair/critical.h"

#define PK_NEIGHBOURHOODS "swapall|swapmax|swapcri|shiftall|shiftmax|shiftcri|swapstar|mode|union"
typedef enum {
	PK_SWAP_ALL,
	PK_SWAP_MAX,
	PK_SWAP_CRI,
	PK_SHIFT_ALL,
	PK_SHIFT_MAX,
	PK_SHIFT_CRI,
	PK_SWAP_STAR,
	PK_CHANGE_MODE,
	PK_UNION /* stands for PK_UNION_BITS */
} pk_neighbourhood;

enum { PK_UNION_BITS = 1 << PK_SWAP_CRI | 1 << PK_SHIFT_MAX | 1 << PK_SWAP_STAR };

/* A pair, and what decoding it has shown. */
typedef struct {
	pk_pair pair;
	pk_packing packing;
	pk_evaluation evaluation;
	uint8_t *marks[2]; /* see pk_mark_critical() */
} pk_pair_solution;

typedef struct {
	pk_neighbourhood neighbourhood;
	uint32_t rect, partner, number;
} pk_pair_move;

/* False if the rectangle has no move in the neighbourhood, whatever its partner. */
bool pk_takes_part(const pk_pair_solution *from, pk_neighbourhood neighbourhood, uint32_t rect);

/*
 * How many moves a rectangle that takes part has with the partner. With `once`, moves that are the
 * same from either side are counted for only one of the two.
 */
uint32_t pk_count_moves(const pk_cost_table *table, const pk_pair_solution *from, pk_pair_move move,
                        bool once);
void pk_make_move(const pk_cost_table *table, pk_pair_move move, pk_pair *pair);

#endif
