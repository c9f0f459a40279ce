/* The options of pk-ils, and the paper's methods: LS, MLS, ILS and WALK. */
#ifndef PK_SEQPAIR_LOCAL_SEARCH_H
#define PK_SEQPAIR_LOCAL_SEARCH_H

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

/* A state for pk_local_search_method. NULL means out of memory. */
void *pk_local_search_start(const pk_ils_plan *plan);

/* How many pairs it has decoded. */
uint64_t pk_local_search_decodes(const void *state);

/* The paper's methods. It has no start(), so its runner must be given a state. */
extern const pk_method pk_local_search_method;

#endif
