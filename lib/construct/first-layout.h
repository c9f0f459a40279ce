/* The constructive packers as a source of layouts for a search. */
#ifndef PK_CONSTRUCT_FIRST_LAYOUT_H
#define PK_CONSTRUCT_FIRST_LAYOUT_H

#include "solve/search.h"

/* Up to so many copies, all the constructions together take next to no time. Set by trial. */
enum { PK_FEW_COPIES = 2000 };

/* Gives a search in one container its first layout at once, whatever its limits. */
void pk_first_layout(pk_search *search);

/* Tries the other rules and orders. */
extern const pk_method pk_constructions_method;

#endif
