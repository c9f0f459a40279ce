/* A layout in the making: some sheets, what lies on each, and a heap of copies that lie on none. */
#ifndef PK_SHEETS_PLAN_H
#define PK_SHEETS_PLAN_H

#include "base/random.h"
#include "model/layout.h"
#include "model/sheet.h"

/* Sheets that are all alike: the unmarked ones of a stock, or one marked sheet. */
typedef struct {
	pk_container container; /* on sheet number 0, unless it is marked */
	pk_wide room, cost;     /* one that is paid for costs nothing more */
	uint32_t count;
	bool paid;
} pk_blank;

/* The blanks of a problem, in an order that does not depend on that of its supplies. */
typedef struct {
	const pk_problem *problem;
	PK_ARRAY(pk_blank) all;
	uint32_t *of_stock, *of_marked;
	pk_wide paid;
} pk_blanks;

typedef struct {
	uint32_t blank;
	pk_wide load; /* the area of its copies */
	pk_layout spots;
} pk_bin;

typedef PK_ARRAY(uint32_t) pk_kinds; /* an entry for each copy */

/* Starts as {.blanks = ...}. */
typedef struct {
	const pk_blanks *blanks;
	PK_ARRAY(pk_bin) bins;
	pk_kinds heap;
	uint32_t *wanted; /* by kind; all 0 between calls */
} pk_plan;

/* Throughout, false means out of memory, and what was made must still be freed. */
bool pk_blanks_list(pk_blanks *blanks, const pk_problem *problem, const uint32_t *stocks);
void pk_blanks_free(pk_blanks *blanks);

/* A bin for each sheet that the layout uses or that is paid for. The heap is left empty. */
bool pk_plan_read(pk_plan *plan, const pk_layout *layout);

/* Numbers the unmarked sheets of each stock from the fullest, and leaves out the empty ones. */
bool pk_plan_write(const pk_plan *plan, pk_layout *layout);
void pk_plan_clear(pk_plan *plan);
void pk_plan_free(pk_plan *plan);

bool pk_plan_add_missing(pk_plan *plan); /* to the heap */
bool pk_plan_add_bin(pk_plan *plan, uint32_t blank);
bool pk_plan_add_pattern(pk_plan *plan, uint32_t blank,
                         const pk_layout *spots); /* not from the heap */

/* Its copies go to the heap, and the last bin takes its place. */
bool pk_plan_drop_bin(pk_plan *plan, size_t bin);

/* Gives a bin new spots, for copies of its own or from the heap. Those left over go to the heap. */
bool pk_plan_refill(pk_plan *plan, size_t bin, const pk_spot *spots, size_t count);

/* Moves a random choice of the heap's copies to its end, and returns the first of them. */
const uint32_t *pk_draw_kinds(pk_kinds *heap, size_t count, pk_random *random);

/* Appends the kind of each spot. */
bool pk_list_kinds(const pk_problem *problem, const pk_layout *spots, pk_kinds *kinds);

static inline pk_wide pk_bin_spare(const pk_plan *plan, size_t bin)
{
	return plan->blanks->all.at[plan->bins.at[bin].blank].room - plan->bins.at[bin].load;
}

/* The bin with the most to spare. There must be one. */
size_t pk_plan_emptiest(const pk_plan *plan);

#endif
