#include "export/copy-names.h"

#include <inttypes.h>
#include <string.h>

#include "base/sort.h"

/* An item's name as it is spelt. Items that are spelt alike share the index. */
typedef struct {
	const char *text;
	uint32_t index;
} name_stem;

static int compare_items(const void *context, uint32_t a, uint32_t b)
{
	const pk_placement *copies = context;

	return pk_compare(copies[a].item, copies[b].item);
}

uint32_t *pk_placements_by_item(pk_pool *pool, const pk_record *record)
{
	size_t count = record->placements.count;
	uint32_t *order = PK_NEW(pool, uint32_t, count);

	if (!order)
		return NULL;
	for (uint32_t i = 0; i < count; i++)
		order[i] = i;
	return pk_sort_indices(order, count, compare_items, record->placements.at) ? order : NULL;
}

/* Raises *number until its suffix gives a new name, and takes that. NULL if out of memory. */
static const char *take_suffix(pk_pool *pool, pk_names *taken, const char *stem, uint32_t *number)
{
	size_t size = strlen(stem) + sizeof "-4294967295", length;
	char *name = PK_NEW(pool, char, size);

	if (!name)
		return NULL;
	for (;; ++*number) {
		length = (size_t)snprintf(name, size, "%s-%" PRIu32, stem, *number);
		if (pk_names_find(taken, name, length) == PK_NONE)
			break;
	}
	return pk_names_add(taken, name, length) == PK_NONE ? NULL : name;
}

const char **pk_name_copies(pk_pool *pool, const pk_record *record, pk_name_speller *spell)
{
	size_t count = record->placements.count;
	const uint32_t *order = pk_placements_by_item(pool, record);
	const char **names = PK_NEW(pool, const char *, count);
	name_stem *stems = PK_NEW(pool, name_stem, record->items.count);
	uint32_t *last_numbers =
		PK_NEW(pool, uint32_t, record->items.count); /* by a stem's index */
	pk_names taken = {0};
	bool ok = order && !pool->failed;

	/* All the items come first, so that no suffix takes the name of one. */
	for (size_t i = 0; ok && i < record->items.count; i++) {
		const char *name = record->items.at[i].name;
		const char *text = spell ? spell(pool, name) : name;

		stems[i] = (name_stem){text,
		                       text ? pk_names_add(&taken, text, strlen(text)) : PK_NONE};
		ok = stems[i].index != PK_NONE;
	}
	for (size_t i = 0; ok && i < count; i++) {
		name_stem stem = stems[record->placements.at[order[i]].item];
		uint32_t *number = &last_numbers[stem.index];

		names[order[i]] =
			++*number == 1 ? stem.text : take_suffix(pool, &taken, stem.text, number);
		ok = names[order[i]] != NULL;
	}
	pk_names_free(&taken);
	return ok ? names : NULL;
}
