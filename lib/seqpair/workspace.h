/*
 * What every search on sequence pairs needs: to turn its worker's layout into a pair, to decode
 * pairs, and to offer the results.
 */
#ifndef PK_SEQPAIR_WORKSPACE_H
#define PK_SEQPAIR_WORKSPACE_H

#include "seqpair/decode.h"
#include "solve/search.h"

/* Past this a single move takes so long that a search gains nothing. A round figure. */
enum { PK_MOST_RECTS = 150000 };

/* It must not move while it is open. */
typedef struct {
	pk_pool pool;
	pk_cost_table table;
	pk_decoder decoder;
	uint32_t capacity; /* for rectangles */
	uint32_t *unused;  /* by kind: the copies that are not in the pair */
	pk_len *deadlines; /* scratch, for pk_partial_layout() */
	pk_layout layout;  /* scratch, for offers */
} pk_pair_workspace;

/* What it costs to encode a layout of so many rectangles. */
static inline int64_t pk_encoding_ticks(uint32_t count)
{
	return 100 + 12 * (int64_t)count;
}

/* The suits() of every method on sequence pairs. */
bool pk_pairs_suit(const pk_problem *problem);

/* Whether a pair has room for the obstacles and so many copies. */
bool pk_workspace_holds(const pk_problem *problem, size_t copies);

/* To be closed even if this is false, which means out of memory. */
bool pk_workspace_open(pk_pair_workspace *workspace, const pk_problem *problem,
                       pk_decoding decoding);
void pk_workspace_close(pk_pair_workspace *workspace);

/* These are false once the worker must stop, for the time limit or for want of memory. */
bool pk_workspace_decode(pk_pair_workspace *workspace, pk_worker *worker, const pk_pair *pair,
                         pk_packing *packing);

/* The pair of the worker's best layout, or else a random one, filled up to so many copies. */
bool pk_workspace_load(pk_pair_workspace *workspace, pk_worker *worker, bool at_random,
                       size_t copies, pk_pair *pair);

/* Appends the smallest unused copies to the right of the others, until there are so many. */
void pk_workspace_fill(pk_pair_workspace *workspace, size_t copies, pk_pair *pair);

/* Offers the packing; or, if that is NULL, as much of the pair as has a finite cost. */
void pk_workspace_offer(pk_pair_workspace *workspace, pk_worker *worker, const pk_pair *pair,
                        const pk_packing *packing);

/* If `allocated` is false, pauses the worker and notes that memory has run out. Returns it. */
bool pk_note_allocation(pk_worker *worker, bool allocated);

#endif
