/*
 * This takes linear time however often a name is repeated: each name remembers its last suffix, and
 * the entries that were renamed are found by a hash of their name and sizes.
 */
#include "import/unique-names.h"

#include <inttypes.h>
#include <string.h>

typedef struct {
	pk_listing_entry *first; /* entry with the name */
	uint32_t suffixes;
} name_use;

typedef struct {
	pk_document *document;
	pk_pool *pool;
	pk_names given, variants;
	name_use *uses;             /* by given name */
	pk_listing_entry **renamed; /* by variant */
} name_assigner;

static bool are_equal(const pk_listing_entry *a, const pk_listing_entry *b)
{
	return !a->points && !b->points && a->item.w == b->item.w && a->item.h == b->item.h &&
	       a->item.rotate == b->item.rotate && a->cost == b->cost;
}

/* A sum past the limit stays past it, for the record to refuse. */
static void merge(pk_listing_entry *into, pk_listing_entry *entry)
{
	if (into->item.count == PK_NONE || entry->item.count == PK_NONE)
		into->item.count = PK_NONE;
	else
		into->item.count = (uint32_t)pk_min((pk_len)into->item.count + entry->item.count,
		                                    PK_MOST_COPIES + 1);
	entry->item.count = 0;
}

static const char *with_suffix(name_assigner *assigner, uint32_t given)
{
	char name[PK_MOST_NAME + PK_DECIMAL_SIZE];
	size_t length;

	do {
		length = (size_t)snprintf(name, sizeof name, "%.*s-%" PRIu32, PK_MOST_NAME,
		                          assigner->given.names.at[given],
		                          ++assigner->uses[given].suffixes + 1);
	} while (pk_names_find(&assigner->given, name, length) != PK_NONE);
	return pk_pool_text(assigner->pool, name, length);
}

static bool name_by_number(name_assigner *assigner, pk_listing_entry *entry, const char *prefix,
                           size_t number)
{
	char name[2 * PK_DECIMAL_SIZE];
	size_t length = (size_t)snprintf(name, sizeof name, "%s%zu", prefix, number);
	uint32_t given = pk_names_find(&assigner->given, name, length);

	entry->item.name = given == PK_NONE ? pk_pool_text(assigner->pool, name, length)
	                                    : with_suffix(assigner, given);
	return entry->item.name != NULL;
}

/* The first renamed entry that equals this one, which may be itself; NULL if out of memory. */
static pk_listing_entry *find_variant(name_assigner *assigner, pk_listing_entry *entry,
                                      uint32_t given)
{
	const pk_len traits[] = {given, entry->item.w, entry->item.h, entry->item.rotate,
	                         entry->cost + 1};
	char key[PK_COUNT(traits) * PK_DECIMAL_SIZE], *end = key;

	if (entry->points)
		return entry;
	for (size_t i = 0; i < PK_COUNT(traits); i++) {
		end = pk_format_whole(end, (uint64_t)traits[i]);
		*end++ = ' ';
	}

	size_t length = (size_t)(end - key);
	const char *kept = pk_pool_text(assigner->pool, key, length);
	uint32_t variant = kept ? pk_names_add(&assigner->variants, kept, length) : PK_NONE;
	if (variant == PK_NONE)
		return NULL;
	if (!assigner->renamed[variant])
		assigner->renamed[variant] = entry;
	return assigner->renamed[variant];
}

static bool merge_or_rename(name_assigner *assigner, pk_listing_entry *entry, uint32_t given)
{
	const char *name = entry->item.name;
	pk_listing_entry *first = assigner->uses[given].first;

	if (first == entry)
		return true;

	pk_listing_entry *equal =
		are_equal(first, entry) ? first : find_variant(assigner, entry, given);
	if (equal != entry) {
		if (equal)
			merge(equal, entry);
		return equal != NULL;
	}
	entry->item.name = with_suffix(assigner, given);
	if (entry->item.name)
		pk_remark(assigner->document, entry->item.line,
		          "%s differs from the one on line %" PRIu32 ", and is named %s",
		          pk_quote(name).text, first->item.line, pk_quote(entry->item.name).text);
	return entry->item.name != NULL;
}

pk_status pk_make_names_unique(pk_document *document, pk_pool *pool, pk_listing_entry *entries,
                               size_t count, const char *prefix)
{
	name_assigner assigner = {.document = document,
	                          .pool = pool,
	                          .uses = PK_NEW(pool, name_use, count),
	                          .renamed = PK_NEW(pool, pk_listing_entry *, count)};
	uint32_t *given = PK_NEW(pool, uint32_t, count);
	bool done = !pool->failed;

	/* Names that the file gives are noted first, so that no made-up name takes one of them. */
	for (size_t i = 0; i < count && done; i++) {
		const char *name = entries[i].item.name;
		if (!name)
			continue;
		given[i] = pk_names_add(&assigner.given, name, strlen(name));
		done = given[i] != PK_NONE;
		if (done && !assigner.uses[given[i]].first)
			assigner.uses[given[i]].first = &entries[i];
	}
	for (size_t i = 0; i < count && done; i++)
		done = entries[i].item.name ? merge_or_rename(&assigner, &entries[i], given[i])
		                            : name_by_number(&assigner, &entries[i], prefix, i + 1);
	pk_names_free(&assigner.given);
	pk_names_free(&assigner.variants);
	return done ? PK_OK : pk_out_of_memory(document->context);
}
