/* Where a pass of the beam starts: some copies that stay, and the empty pieces between them. */
#ifndef PK_GUILLOTINE_KNAPSACK_PARTIAL_H
#define PK_GUILLOTINE_KNAPSACK_PARTIAL_H

#include "guillotine/knapsack/piece.h"
#include "guillotine/tree.h"

/* Starts as {0}. */
typedef struct {
	pk_layout kept;
	PK_ARRAY(pk_empty_piece) pieces; /* by falling area */
	PK_ARRAY(uint8_t) marks;         /* by node of a tree */
} pk_partial_layout;

/* Throughout, false means out of memory. The first takes an axis that may be first, at random. */
bool pk_partial_of_nothing(pk_partial_layout *partial, const pk_knapsack *knapsack,
                           pk_random *random);

/* Leaves out random subtrees of about so many copies in all, and gives their pieces the waste. */
bool pk_partial_of_tree(pk_partial_layout *partial, const pk_knapsack *knapsack,
                        const pk_slicing_tree *tree, uint32_t copies, pk_random *random);

void pk_partial_free(pk_partial_layout *partial);

#endif
