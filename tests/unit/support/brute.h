/* Packing by the definition: every copy is tried on every cell. */
#ifndef TESTS_BRUTE_H
#define TESTS_BRUTE_H

#include "model/layout.h"

enum { BRUTE_SIDE = 64 };

/* Whether all copies fit a box of these sides, neither above BRUTE_SIDE. */
bool brute_fits(const pk_problem *problem, pk_len width, pk_len height);

/* Whether the layout holds every copy, within the box and without overlap. */
bool brute_accepts(const pk_problem *problem, const pk_layout *layout, pk_len width, pk_len height);

#endif
