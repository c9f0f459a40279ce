/* Jobs of few kinds in many copies, as a choice of how often to cut each pattern. */
#ifndef PK_SHEETS_PATTERNS_H
#define PK_SHEETS_PATTERNS_H

#include "base/simplex.h"
#include "sheets/exchange.h"

/* It has a row for each kind, and then one for each blank. */
typedef struct {
	pk_exchange *exchange; /* borrowed, to find patterns with */
	pk_pool pool;
	pk_simplex simplex;
	pk_bin *basis; /* by row; with no spots unless a pattern is basic there */
	pk_simplex_entry *column;
	double dearest;        /* the cost that counts as 1 */
	double cost;           /* of the programme, when it last fell by much */
	int64_t used, used_at; /* ticks: so far, and until then */
	int64_t unpaid;        /* ticks of the simplex method that no meter has been charged */
} pk_patterns;

bool pk_patterns_suit(const pk_blanks *blanks);

/* Starts from the sheets of a layout. To be closed even if false, which means out of memory. */
bool pk_patterns_open(pk_patterns *patterns, pk_exchange *exchange, const pk_layout *layout);
void pk_patterns_close(pk_patterns *patterns);

/* Seeks better patterns until the meter pauses, or it has long found none. */
void pk_patterns_run(pk_patterns *patterns, pk_worker *worker);
bool pk_patterns_stalled(const pk_patterns *patterns);

/* Leaves whole sheets of the patterns in the exchange's plan. False means out of memory. */
bool pk_patterns_round(const pk_patterns *patterns, pk_worker *worker);

#endif
