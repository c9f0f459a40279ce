/* A first layout under spatial costs. */
#ifndef PK_SEQPAIR_ANNEAL_LIST_SCHEDULING_H
#define PK_SEQPAIR_ANNEAL_LIST_SCHEDULING_H

#include "solve/search.h"

/* Offers the search a layout at once, whatever its limits. */
void pk_list_schedule(pk_search *search);

#endif
