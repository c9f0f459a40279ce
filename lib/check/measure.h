/* What the layout of a record amounts to, worked out from its `at` lines alone. */
#ifndef PK_CHECK_MEASURE_H
#define PK_CHECK_MEASURE_H

#include "model/record.h"

typedef struct {
	pk_len width, height;   /* of the container, or what is used of it where it has no limit */
	size_t sheets;          /* how many hold a copy */
	pk_wide stock_cost;     /* of those */
	pk_wide covered, space; /* the areas of the placed copies and of what holds them */
	size_t missing;         /* required copies that are left out */
	pk_wide profit;         /* of the placed copies, to 12 places */
	pk_wide value;          /* to 12 places, or PK_INFINITE */
} pk_measures;

bool pk_measure(const pk_record *record, pk_measures *measures); /* false if out of memory */

/* A sheet, or under any other goal the one container. */
pk_box pk_container_frame(const pk_record *record, const pk_measures *measures, pk_sheet sheet);

/* A percentage to 12 places, of which 2 are kept. It is 100 only if nothing is wasted. */
pk_wide pk_fill(pk_wide covered, pk_wide space);

/* The indices of the placements, sheet by sheet, for the caller to free; NULL if out of memory. */
uint32_t *pk_placements_by_sheet(const pk_record *record);

/* Sets the result line. `bound` is a proved lower bound on the value, or -1. */
pk_status pk_record_conclude(pk_context *context, pk_record *record, const char *by, pk_wide bound,
                             bool infeasible);

#endif
