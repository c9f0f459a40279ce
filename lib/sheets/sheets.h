/* The search of pk-pack for the goal sheet. */
#ifndef PK_SHEETS_SHEETS_H
#define PK_SHEETS_SHEETS_H

#include "solve/search.h"

bool pk_sheets_suit(const pk_problem *problem);

/* For a problem that suits it, folded by PK_FOLD_TO_SEARCH. It makes its own first layout. */
pk_status pk_sheets_search(pk_search *search);

#endif
