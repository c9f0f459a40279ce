/*
 * A plan is a partial layout: some bins, and the copies that are unplaced. A bin is a sheet in a
 * plan. It has a stock class and a valid layout of its own, but gets a sheet number only when the
 * plan is written.
 */
#ifndef PK_SHEETS_PLAN_H
#define PK_SHEETS_PLAN_H

#include "model/copy-list.h"
#include "model/layout.h"
#include "sheets/stock-class.h"

typedef struct {
	uint32_t stock_class;
	pk_wide load; /* the area of its copies */
	pk_layout spots;
} pk_plan_bin;

/* Starts as {.classes = ...}. */
typedef struct {
	const pk_stock_classes *classes;
	PK_ARRAY(pk_plan_bin) bins;
	pk_copy_list unplaced;
	uint32_t *wanted; /* scratch for pk_plan_refill(), by kind; all 0 between calls */
} pk_plan;

/* Throughout, false means out of memory, and the plan must still be freed. */

/* Makes a bin for each sheet that the layout uses or that is paid for, and no unplaced copies. */
bool pk_plan_read(pk_plan *plan, const pk_layout *layout);

/* Gives the bins of each class sheet numbers, the fullest first, and leaves out the empty ones. */
bool pk_plan_write(const pk_plan *plan, pk_layout *layout);
void pk_plan_clear(pk_plan *plan);
void pk_plan_free(pk_plan *plan);

/* Lists as unplaced every copy of the problem that is in no bin. None may be listed yet. */
bool pk_plan_add_missing(pk_plan *plan);

/* These add a bin, empty or with the given spots. Neither changes the unplaced copies. */
bool pk_plan_add_bin(pk_plan *plan, uint32_t stock_class);
bool pk_plan_add_pattern(pk_plan *plan, uint32_t stock_class, const pk_layout *spots);

/* Removes a bin, whose copies become unplaced. The last bin takes its index. */
bool pk_plan_drop_bin(pk_plan *plan, size_t bin);

/* Gives a bin new spots, for its own copies or unplaced ones. Those left over become unplaced. */
bool pk_plan_refill(pk_plan *plan, size_t bin, const pk_spot *spots, size_t count);

/* Appends the kind of each spot. */
bool pk_list_kinds(const pk_problem *problem, const pk_layout *spots, pk_copy_list *kinds);

static inline uint32_t pk_kind_in(const pk_problem *problem, const pk_spot *spot)
{
	return problem->orientations[spot->orientation].kind;
}

static inline void pk_plan_swap_bins(pk_plan *plan, size_t a, size_t b)
{
	pk_plan_bin bin = plan->bins.at[a];

	plan->bins.at[a] = plan->bins.at[b];
	plan->bins.at[b] = bin;
}

/* The free area of a bin. */
static inline pk_wide pk_bin_spare(const pk_plan *plan, size_t bin)
{
	return plan->classes->all.at[plan->bins.at[bin].stock_class].room - plan->bins.at[bin].load;
}

/* Sorts the spots of each bin by kind, and then the bins by their class and their copies. */
bool pk_plan_sort_by_contents(pk_plan *plan);
int pk_compare_bin_contents(const void *context, uint32_t a, uint32_t b); /* of a plan so sorted */

/* The bin with the most free area. The plan must have a bin. */
size_t pk_plan_emptiest(const pk_plan *plan);

#endif
