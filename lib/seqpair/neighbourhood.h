/*
 * The neighbourhoods of Imahori, Yagiura and Ibaraki (2003). A move is named by a neighbourhood, a
 * piece, a partner and a number, so a search can list them in any order and stop at any point.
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

typedef struct {
	pk_pair pair;
	pk_packing packing;
	pk_evaluation evaluation;
	uint8_t *marks[2];
} pk_solution;

typedef struct {
	pk_neighbourhood neighbourhood;
	uint32_t piece, partner, number;
} pk_move;

/* False if the piece has no move in the neighbourhood, whatever its partner. */
bool pk_takes_part(const pk_solution *from, pk_neighbourhood neighbourhood, uint32_t piece);

/*
 * How many moves a piece that takes part has with the partner. With `once`, a partner whose moves
 * with the piece are the same ones may be left to count them.
 */
uint32_t pk_count_moves(const pk_catalogue *catalogue, const pk_solution *from, pk_move move,
                        bool once);
void pk_make_move(const pk_catalogue *catalogue, pk_move move, pk_pair *pair);

#endif
