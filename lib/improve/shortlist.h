/* Keeps the cheapest few of many entries, in a heap. The caller stores each entry in its slot. */
#ifndef PK_IMPROVE_SHORTLIST_H
#define PK_IMPROVE_SHORTLIST_H

#include "base/memory.h"
#include "base/number.h"

typedef struct {
	double cost;
	uint32_t slot;
} pk_listed;

/* Starts as {0}, and ends with free(list.entries.at). */
typedef struct {
	PK_ARRAY(pk_listed) entries;
	uint32_t most;
	double bar; /* only what costs less gets in */
} pk_shortlist;

/* Empties the list. Slots will be below `most`. False means out of memory. */
bool pk_shortlist_reset(pk_shortlist *list, uint32_t most);

/* For a cost below the bar. Returns a free slot, or that of the entry which it pushes out. */
uint32_t pk_shortlist_add(pk_shortlist *list, double cost);

/* Puts the cheapest first. Nothing may be added afterwards. */
void pk_shortlist_sort(pk_shortlist *list);

#endif
