#include "base/names.h"

#include <string.h>

#include "base/random.h"

struct pk_name_slot {
	uint32_t hash;
	uint32_t number; /* the index plus 1, or 0 if the slot is empty */
};

static uint32_t hash_of(const char *name, size_t length)
{
	uint64_t hash = length;

	for (size_t i = 0; i < length; i++)
		hash = (hash + (unsigned char)name[i]) * UINT64_C(0x100000001b3);
	return (uint32_t)pk_mix(hash);
}

/* The name's slot, or the empty one where it belongs. */
static struct pk_name_slot *probe(const pk_names *table, const char *name, size_t length,
                                  uint32_t hash)
{
	for (size_t at = hash;; at++) {
		struct pk_name_slot *slot = &table->slots[at & (table->slot_count - 1)];
		if (slot->number == 0)
			return slot;
		if (slot->hash != hash)
			continue;
		const char *held = table->names.at[slot->number - 1];
		if (strncmp(held, name, length) == 0 && held[length] == '\0')
			return slot;
	}
}

static bool enlarge(pk_names *table)
{
	size_t count = table->slot_count ? 2 * table->slot_count : 16;
	struct pk_name_slot *slots = calloc(count, sizeof *slots);

	if (!slots)
		return false;
	for (size_t i = 0; i < table->slot_count; i++) {
		if (table->slots[i].number == 0)
			continue;
		size_t at = table->slots[i].hash;
		while (slots[at & (count - 1)].number != 0)
			at++;
		slots[at & (count - 1)] = table->slots[i];
	}
	free(table->slots);
	table->slots = slots;
	table->slot_count = count;
	return true;
}

uint32_t pk_names_find(const pk_names *table, const char *name, size_t length)
{
	if (table->slot_count == 0)
		return PK_NONE;
	return probe(table, name, length, hash_of(name, length))->number - 1;
}

uint32_t pk_names_add(pk_names *table, const char *name, size_t length)
{
	if (table->names.count >= table->slot_count / 4 * 3 && !enlarge(table))
		return PK_NONE;

	uint32_t hash = hash_of(name, length);
	struct pk_name_slot *slot = probe(table, name, length, hash);
	if (slot->number == 0 && PK_PUSH(table->names, name))
		*slot = (struct pk_name_slot){hash, (uint32_t)table->names.count};
	return slot->number - 1;
}

void pk_names_free(pk_names *table)
{
	free(table->names.at);
	free(table->slots);
	*table = (pk_names){0};
}
