/* The searches of pk-ils, and the layout that they start from under the goal `costs`. */
#ifndef PK_SEQPAIR_METHODS_H
#define PK_SEQPAIR_METHODS_H

#include "seqpair/decode.h"
#include "solve/search.h"

#define PK_ILS_METHODS "anneal|ls|mls|ils|walk"
typedef enum { PK_ANNEAL, PK_LS, PK_MLS, PK_ILS, PK_WALK } pk_ils_method;

#define PK_ILS_STARTS "layout|random"

typedef struct {
	pk_ils_method method;
	pk_decoding decoding;
	unsigned moves; /* a bit for each pk_neighbourhood */
	bool random_start;
} pk_ils_plan;

/* States for pk_seqpair_method and pk_descent_method. NULL means out of memory. */
void *pk_annealer_start(bool random_start);
void *pk_descent_start(const pk_problem *problem, const pk_ils_plan *plan);

/* The annealer does best if it knows how many ticks it has left. */
void pk_annealer_expect(void *state, int64_t ticks);

uint64_t pk_descent_decodes(const void *state);

/* The paper's methods. It has no start() but the one above. */
extern const pk_method pk_descent_method;

/* Offers the search a layout at once, whatever its limits. */
void pk_line_up(pk_search *search);

#endif
