/* Of the boxes of one area whose sides are powers of two, a user wants the squarest. */
#ifndef PK_PACK_SQUARER_H
#define PK_PACK_SQUARER_H

#include "solve/search.h"

/* Runs the method for most of the limit, and then seeks a squarer box of the best area. */
void pk_search_then_square(pk_search *search, const pk_method *method);

#endif
