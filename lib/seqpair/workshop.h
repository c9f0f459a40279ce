/* What every search on sequence pairs needs: to take up a layout, and to hand one in. */
#ifndef PK_SEQPAIR_WORKSHOP_H
#define PK_SEQPAIR_WORKSHOP_H

#include "seqpair/decode.h"
#include "solve/search.h"

/* Past this a single move takes so long that a search gains nothing. */
enum { PK_MOST_PIECES = 150000 };

/* It must not move while it is open. */
typedef struct {
	pk_pool pool;
	pk_catalogue catalogue;
	pk_decoder decoder;
	uint32_t room;   /* for pieces */
	uint32_t *spare; /* by kind: the copies that are not in the pair */
	pk_len *deadlines;
	pk_layout layout;
} pk_workshop;

/* Whether a pair has room for the obstacles and so many copies. */
bool pk_workshop_holds(const pk_problem *problem, size_t copies);

/* To be closed even if this is false, which means out of memory. */
bool pk_workshop_open(pk_workshop *shop, const pk_problem *problem, pk_decoding decoding);
void pk_workshop_close(pk_workshop *shop);

/* These are false once the worker must stop, for the time limit or for want of memory. */
bool pk_workshop_decode(pk_workshop *shop, pk_worker *worker, const pk_pair *pair,
                        pk_packing *packing);

/* The pair of the worker's best layout, or else a random one, filled up to so many copies. */
bool pk_workshop_load(pk_workshop *shop, pk_worker *worker, bool at_random, size_t copies,
                      pk_pair *pair);

/* Adds the smallest spare copies to the right of the others. */
void pk_workshop_fill(pk_workshop *shop, size_t copies, pk_pair *pair);

/* Offers the packing; or, if that is NULL, as much of the pair as has a finite cost. */
void pk_workshop_offer(pk_workshop *shop, pk_worker *worker, const pk_pair *pair,
                       const pk_packing *packing);

/* Notes that memory has run out, unless `done`; and returns that. */
bool pk_worker_survives(pk_worker *worker, bool done);

#endif
