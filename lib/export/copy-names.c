#include "export/copy-names.h"

#include <inttypes.h>
#include <string.h>

#include "base/sort.h"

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

/* Takes the next suffix after *number that gives a new name. NULL if out of memory. */
static const char *take_suffix(pk_pool *pool, pk_names *taken, const char *stem, uint32_t *number)
{
	size_t size = strlen(stem) + sizeof "-4294967295", length;
	char *name = PK_NEW(pool, char, size);

	if (!name)
		return NULL;
	do
		length = (size_t)snprintf(name, size, "%s-%" PRIu32, stem, ++*number);
	while (pk_names_find(taken, name, length) != PK_NONE);
	return pk_names_add(taken, name, length) == PK_NONE ? NULL : name;
}

const char **pk_name_copies(pk_pool *pool, const pk_record *record, pk_name_speller *spell)
{
	size_t count = record->placements.count;
	const uint32_t *order = pk_placements_by_item(pool, record);
	const char **names = PK_NEW(pool, const char *, count);
	uint32_t *stems = PK_NEW(pool, uint32_t, record->items.count); /* by item: in `taken` */
	uint32_t *uses = PK_NEW(pool, uint32_t, record->items.count); /* by stem: the last suffix */
	pk_names taken = {0};
	bool ok = order && !pool->failed;

	/* All the items come first, so that no suffix takes the name of one. */
	for (size_t i = 0; ok && i < record->items.count; i++) {
		const char *name = record->items.at[i].name;
		const char *stem = spell ? spell(pool, name) : name;

		stems[i] = stem ? pk_names_add(&taken, stem, strlen(stem)) : PK_NONE;
		ok = stems[i] != PK_NONE;
	}
	for (size_t i = 0; ok && i < count; i++) {
		uint32_t copy = order[i], stem = stems[record->placements.at[copy].item];

		names[copy] = taken.names.at[stem];
		if (uses[stem])
			names[copy] = take_suffix(pool, &taken, names[copy], &uses[stem]);
		else
			uses[stem] = 1;
		ok = names[copy] != NULL;
	}
	pk_names_free(&taken);
	return ok ? names : NULL;
}
