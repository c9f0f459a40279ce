/*
 * This takes linear time however often a name is repeated: each name remembers its last suffix, and
 * the entries of a repeated name are found by a hash of all that they hold.
 */
#include "import/unique-names.h"

#include <inttypes.h>
#include <string.h>

typedef struct {
	pk_listing_entry *first; /* entry with the name */
	uint32_t suffixes;
	bool repeated;
} name_use;

typedef struct {
	pk_document *document;
	pk_pool *pool;
	pk_names given, variants;
	name_use *uses;            /* by given name */
	pk_listing_entry **firsts; /* by variant */
	PK_ARRAY(char) key;
} name_assigner;

/* A sum past the limit stays past it, for the record to refuse. */
static void merge(pk_listing_entry *into, pk_listing_entry *entry)
{
	if (into->item.count == PK_NONE || entry->item.count == PK_NONE)
		into->item.count = PK_NONE;
	else
		into->item.count = (uint32_t)pk_min((pk_len)into->item.count + entry->item.count,
		                                    PK_MOST_OPTIONAL_COUNT + 1);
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

static size_t length_of_notes(const char *notes)
{
	size_t length = 0;

	while (notes && notes[length])
		length += strlen(notes + length) + 1;
	return length;
}

/* Writes a text that is the same for equal entries. A polygon may lie at any origin. */
static bool write_key(name_assigner *assigner, const pk_listing_entry *entry, uint32_t given)
{
	const pk_item *item = &entry->item;
	const pk_len traits[] = {
		given,       item->form,         item->w,        item->h,     item->rotate,
		entry->cost, entry->point_count, item->optional, item->profit};
	pk_point origin = item->form == PK_POLY ? entry->points[0] : (pk_point){0, 0};
	size_t notes = length_of_notes(entry->notes),
	       numbers = PK_COUNT(traits) + 2 * (size_t)entry->point_count;

	if (!PK_RESERVE(assigner->key, numbers * (PK_DECIMAL_SIZE + 1) + notes))
		return false;

	char *end = assigner->key.at;
	for (size_t i = 0; i < PK_COUNT(traits); i++) {
		end = pk_format_whole(end, (uint64_t)traits[i]);
		*end++ = ' ';
	}
	for (uint32_t i = 0; i < entry->point_count; i++) {
		end = pk_format_whole(end, (uint64_t)(entry->points[i].x - origin.x));
		*end++ = ',';
		end = pk_format_whole(end, (uint64_t)(entry->points[i].y - origin.y));
		*end++ = ' ';
	}
	for (size_t i = 0; i < notes; i++)
		*end++ = (char)(entry->notes[i] ? entry->notes[i] : '\r');
	assigner->key.count = (size_t)(end - assigner->key.at);
	return true;
}

/* The first entry that equals this one, which may be itself; NULL if out of memory. */
static pk_listing_entry *find_variant(name_assigner *assigner, pk_listing_entry *entry,
                                      uint32_t given)
{
	if (!write_key(assigner, entry, given))
		return NULL;

	uint32_t variant =
		pk_names_find(&assigner->variants, assigner->key.at, assigner->key.count);
	if (variant != PK_NONE)
		return assigner->firsts[variant];

	const char *kept = pk_pool_text(assigner->pool, assigner->key.at, assigner->key.count);
	variant = kept ? pk_names_add(&assigner->variants, kept, assigner->key.count) : PK_NONE;
	return variant == PK_NONE ? NULL : (assigner->firsts[variant] = entry);
}

static bool merge_or_rename(name_assigner *assigner, pk_listing_entry *entry, uint32_t given)
{
	const char *name = entry->item.name;
	pk_listing_entry *first = assigner->uses[given].first;
	pk_listing_entry *equal =
		assigner->uses[given].repeated ? find_variant(assigner, entry, given) : entry;

	if (equal == first && entry == first)
		return true;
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
	                          .firsts = PK_NEW(pool, pk_listing_entry *, count)};
	uint32_t *given = PK_NEW(pool, uint32_t, count);
	bool done = !pool->failed;

	/* Names that the file gives are noted first, so that no made-up name takes one of them. */
	for (size_t i = 0; i < count && done; i++) {
		const char *name = entries[i].item.name;
		if (!name)
			continue;
		given[i] = pk_names_add(&assigner.given, name, strlen(name));
		done = given[i] != PK_NONE;
		if (done && assigner.uses[given[i]].first)
			assigner.uses[given[i]].repeated = true;
		else if (done)
			assigner.uses[given[i]].first = &entries[i];
	}
	for (size_t i = 0; i < count && done; i++)
		done = entries[i].item.name ? merge_or_rename(&assigner, &entries[i], given[i])
		                            : name_by_number(&assigner, &entries[i], prefix, i + 1);
	pk_names_free(&assigner.given);
	pk_names_free(&assigner.variants);
	free(assigner.key.at);
	return done ? PK_OK : pk_out_of_memory(document->context);
}
