/*
 * Gives every piece a name of its own, in linear time however often a name is repeated: each name
 * remembers its last suffix, and each different piece of that name is found by a hash.
 */
#include <inttypes.h>
#include <string.h>

#include "import/listing.h"

typedef struct {
	pk_piece *first; /* to bear the name */
	uint32_t suffixes;
} bearer;

typedef struct {
	pk_document *document;
	pk_pool *pool;
	pk_names given, variants;
	bearer *bearers;    /* by given name */
	pk_piece **renamed; /* by variant */
} namer;

static bool are_equal(const pk_piece *a, const pk_piece *b)
{
	return !a->points && !b->points && a->item.w == b->item.w && a->item.h == b->item.h &&
	       a->item.rotate == b->item.rotate && a->cost == b->cost;
}

/* A sum past the limit stays past it, for the record to refuse. */
static void merge(pk_piece *into, pk_piece *piece)
{
	if (into->item.count == PK_NONE || piece->item.count == PK_NONE)
		into->item.count = PK_NONE;
	else
		into->item.count = (uint32_t)pk_min((pk_len)into->item.count + piece->item.count,
		                                    PK_MOST_COPIES + 1);
	piece->item.count = 0;
}

static const char *with_suffix(namer *naming, uint32_t given)
{
	char name[PK_MOST_NAME + PK_DECIMAL_SIZE];
	size_t length;

	do {
		length = (size_t)snprintf(name, sizeof name, "%.*s-%" PRIu32, PK_MOST_NAME,
		                          naming->given.names.at[given],
		                          ++naming->bearers[given].suffixes + 1);
	} while (pk_names_find(&naming->given, name, length) != PK_NONE);
	return pk_pool_text(naming->pool, name, length);
}

static bool name_by_number(namer *naming, pk_piece *piece, const char *prefix, size_t number)
{
	char name[2 * PK_DECIMAL_SIZE];
	size_t length = (size_t)snprintf(name, sizeof name, "%s%zu", prefix, number);
	uint32_t given = pk_names_find(&naming->given, name, length);

	piece->item.name = given == PK_NONE ? pk_pool_text(naming->pool, name, length)
	                                    : with_suffix(naming, given);
	return piece->item.name != NULL;
}

/* The first renamed piece that equals this one, which may be itself; NULL if out of memory. */
static pk_piece *find_variant(namer *naming, pk_piece *piece, uint32_t given)
{
	const pk_len traits[] = {given, piece->item.w, piece->item.h, piece->item.rotate,
	                         piece->cost + 1};
	char key[PK_COUNT(traits) * PK_DECIMAL_SIZE], *end = key;

	if (piece->points)
		return piece;
	for (size_t i = 0; i < PK_COUNT(traits); i++) {
		end = pk_format_whole(end, (uint64_t)traits[i]);
		*end++ = ' ';
	}

	size_t length = (size_t)(end - key);
	const char *kept = pk_pool_text(naming->pool, key, length);
	uint32_t variant = kept ? pk_names_add(&naming->variants, kept, length) : PK_NONE;
	if (variant == PK_NONE)
		return NULL;
	if (!naming->renamed[variant])
		naming->renamed[variant] = piece;
	return naming->renamed[variant];
}

static bool settle_name(namer *naming, pk_piece *piece, uint32_t given)
{
	const char *name = piece->item.name;
	pk_piece *first = naming->bearers[given].first;

	if (first == piece)
		return true;

	pk_piece *twin = are_equal(first, piece) ? first : find_variant(naming, piece, given);
	if (twin != piece) {
		if (twin)
			merge(twin, piece);
		return twin != NULL;
	}
	piece->item.name = with_suffix(naming, given);
	if (piece->item.name)
		pk_remark(naming->document, piece->item.line,
		          "%s differs from the one on line %" PRIu32 ", and is named %s",
		          pk_quote(name).text, first->item.line, pk_quote(piece->item.name).text);
	return piece->item.name != NULL;
}

pk_status pk_name_pieces(pk_document *document, pk_pool *pool, pk_piece *pieces, size_t count,
                         const char *prefix)
{
	namer naming = {.document = document,
	                .pool = pool,
	                .bearers = PK_NEW(pool, bearer, count),
	                .renamed = PK_NEW(pool, pk_piece *, count)};
	uint32_t *given = PK_NEW(pool, uint32_t, count);
	bool done = !pool->failed;

	/* Names that the file gives are noted first, so that no made-up name takes one of them. */
	for (size_t i = 0; i < count && done; i++) {
		const char *name = pieces[i].item.name;
		if (!name)
			continue;
		given[i] = pk_names_add(&naming.given, name, strlen(name));
		done = given[i] != PK_NONE;
		if (done && !naming.bearers[given[i]].first)
			naming.bearers[given[i]].first = &pieces[i];
	}
	for (size_t i = 0; i < count && done; i++)
		done = pieces[i].item.name ? settle_name(&naming, &pieces[i], given[i])
		                           : name_by_number(&naming, &pieces[i], prefix, i + 1);
	pk_names_free(&naming.given);
	pk_names_free(&naming.variants);
	return done ? PK_OK : pk_out_of_memory(document->context);
}
