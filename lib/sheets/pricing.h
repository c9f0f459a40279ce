/* The search for sets of copies that may fit one sheet, and whose prices add up to more than a
 * limit. */
#ifndef PK_SHEETS_PRICING_H
#define PK_SHEETS_PRICING_H

#include "sheets/fit-cache.h"
#include "sheets/measures.h"

enum { PK_PRICED_KINDS = 200, PK_PRICED_COPIES = 128 }; /* the most in a job, and on a sheet */
enum { PK_PRICING_ORDERS = 3 };

/* The set of the copies chosen down to some depth. */
typedef struct {
	pk_measured room;
	pk_len price;
	uint64_t key;         /* in the cache of fits */
	uint8_t kind, equals; /* of its last copy; and how many it has of that kind */
	uint8_t candidates[PK_PRICED_KINDS]; /* the kinds that may join it, in order */
	uint8_t candidate_count, next;
} pk_pricing_node;

typedef struct {
	pk_len prices[PK_PRICED_KINDS]; /* the input, by kind */

	/* The output: kinds in order. */
	uint8_t best[PK_PRICED_COPIES];
	uint32_t best_count;

	const pk_sheet_measures *measures;
	bool excludes[PK_PRICED_KINDS][PK_PRICED_KINDS];
	uint32_t order_measures[PK_PRICING_ORDERS];
	uint8_t orders[PK_PRICING_ORDERS][PK_PRICED_KINDS]; /* kinds by falling price per measure */
	pk_pricing_node nodes[PK_PRICED_COPIES + 1];
	uint32_t depth;
	pk_len limit;
} pk_pricing;

/* The measures must be complete. */
void pk_pricing_start(pk_pricing *pricing, const pk_sheet_measures *measures);

/* To be called when the prices have been set. False means out of memory. */
bool pk_pricing_sort(pk_pricing *pricing);

/* Begins a search of the sets whose first kind is this one. */
void pk_pricing_begin(pk_pricing *pricing, uint32_t first_kind, pk_len limit);

/*
 * Visits a node, and keeps in `best` the dearest set above the limit so far. False if the search is
 * over: then no other set is dearer.
 */
bool pk_pricing_step(pk_pricing *pricing, pk_fit_solver *solver, pk_fit_cache *cache,
                     pk_worker *worker);

#endif
