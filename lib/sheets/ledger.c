#include "sheets/ledger.h"

enum { MOST_ENTRIES = 1 << 19, ENTRIES_PER_PAIR = 64, WAYS = 4, MOST_SPOTS = 1 << 19 };

bool pk_ledger_open(pk_ledger *ledger, size_t copies)
{
	for (ledger->size = WAYS;
	     ledger->size < MOST_ENTRIES && ledger->size / ENTRIES_PER_PAIR / copies < copies;)
		ledger->size *= 2;
	ledger->table = calloc(ledger->size, sizeof *ledger->table);
	return ledger->table != NULL;
}

pk_recollection *pk_ledger_recall(pk_ledger *ledger, uint64_t key)
{
	pk_recollection *ways = &ledger->table[key & (ledger->size - WAYS)], *least = ways;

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
		for (size_t i = 0; i < ledger->size; i++)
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
