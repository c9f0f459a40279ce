/* Jobs of few kinds in many copies, as a choice of how often to cut each pattern. */
#ifndef PK_SHEETS_COLUMN_GENERATION_H
#define PK_SHEETS_COLUMN_GENERATION_H

#include "base/simplex.h"
#include "sheets/exchange.h"

/* The linear programme. It has a row for each kind, and then one for each stock class. */
typedef struct {
	pk_exchange *exchange; /* borrowed, to find patterns with */
	pk_pool pool;
	pk_simplex simplex;
	pk_plan_bin *basis;             /* by row; with no spots unless a pattern is basic there */
	pk_simplex_entry *column;       /* scratch */
	double unit_cost;               /* the greatest cost of a sheet, which is the unit */
	double cost;                    /* of the programme, at its last progress */
	int64_t used, used_at_progress; /* ticks: so far, and at the last progress */
	int64_t uncharged; /* ticks of the simplex method that no meter has been charged */
} pk_pattern_lp;

bool pk_pattern_lp_suits(const pk_stock_classes *classes);

/* Starts from the sheets of a layout. To be closed even if false, which means out of memory. */
bool pk_pattern_lp_open(pk_pattern_lp *lp, pk_exchange *exchange, const pk_layout *layout);
void pk_pattern_lp_close(pk_pattern_lp *lp);

/* Seeks better patterns until the meter pauses, or it has long found none. */
void pk_pattern_lp_run(pk_pattern_lp *lp, pk_worker *worker);
bool pk_pattern_lp_stalled(const pk_pattern_lp *lp);

#endif
