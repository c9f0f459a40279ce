/* What is known of whether some copies fit on a blank. It forgets when it runs short of room. */
#ifndef PK_SHEETS_LEDGER_H
#define PK_SHEETS_LEDGER_H

#include "sheets/fitter.h"

typedef struct {
	uint64_t key;
	uint32_t first_spot; /* in the ledger's spots, if they fit */
	uint16_t askings;
	uint8_t fit;
} pk_recollection;

/* Starts as {0}. */
typedef struct {
	pk_recollection *table;
	size_t size; /* a power of 2 */
	pk_layout spots;
} pk_ledger;

/*
 * The key of a question is the sum of those of its blank and its copies. pk_mix() alone will not
 * do, since it often turns twice a small number into twice its hash.
 */
static inline uint64_t pk_kind_key(uint32_t kind)
{
	return pk_random_bits(&(pk_random){pk_mix((uint64_t)kind * 2 + 2)});
}

static inline uint64_t pk_blank_key(uint32_t blank)
{
	return pk_random_bits(&(pk_random){pk_mix((uint64_t)blank * 2 + 1)});
}

/* In these two, false means out of memory. */
bool pk_ledger_open(pk_ledger *ledger, size_t copies);
bool pk_ledger_keep(pk_ledger *ledger, pk_recollection *entry, const pk_layout *spots);

/* The entry for a key, which is made if there is none. It holds until the next call. */
pk_recollection *pk_ledger_recall(pk_ledger *ledger, uint64_t key);
void pk_ledger_close(pk_ledger *ledger);

#endif
