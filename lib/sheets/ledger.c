#include "sheets/ledger.h"

enum { ENTRIES = 1 << 19, WAYS = 4, MOST_SPOTS = 1 << 19 };

bool pk_ledger_open(pk_ledger *ledger)
{
	ledger->table = calloc(ENTRIES, sizeof *ledger->table);
	return ledger->table != NULL;
}

pk_recollection *pk_ledger_recall(pk_ledger *ledger, uint64_t key)
{
	pk_recollection *ways = &ledger->table[key % (ENTRIES / WAYS) * WAYS], *least = ways;

	for (pk_recollection *way = ways; way < ways + WAYS; way++) {
		if (way->key == key)
			return way;
		if (way->askings < least->askings)
			least = way;
	}
	*least = (pk_recollection){.key = key, .fit = PK_FIT_UNKNOWN};
	return least;
}

bool pk_ledger_keep(pk_ledger *ledger, pk_recollection *entry, const pk_layout *spots)
{
	entry->fit = PK_FIT_UNKNOWN;
	if (ledger->spots.count > MOST_SPOTS) {
		for (size_t i = 0; i < ENTRIES; i++)
			if (ledger->table[i].fit == PK_FIT_FOUND)
				ledger->table[i] = (pk_recollection){0};
		ledger->spots.count = 0;
	}
	if (!PK_RESERVE(ledger->spots, ledger->spots.count + spots->count))
		return false;

	entry->fit = PK_FIT_FOUND;
	entry->first_spot = (uint32_t)ledger->spots.count;
	for (size_t i = 0; i < spots->count; i++)
		ledger->spots.at[ledger->spots.count++] = spots->at[i];
	return true;
}

void pk_ledger_close(pk_ledger *ledger)
{
	free(ledger->table);
	free(ledger->spots.at);
}
