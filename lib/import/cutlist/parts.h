/*
 * The rows of a cut list or a bare list, with their numbers still as text: what 1,250 or a size
 * without a unit means can only be settled once every row has been seen.
 */
#ifndef PK_IMPORT_CUTLIST_PARTS_H
#define PK_IMPORT_CUTLIST_PARTS_H

#include "import/listing.h"
#include "model/numeral.h"

/*
 * Likely stock is suggested only by a name or a title. It counts as stock unless all rows are such.
 */
typedef enum { PK_NOT_STOCK, PK_LIKELY_STOCK, PK_SURE_STOCK } pk_stock_certainty;

/* Every text but the sides may be NULL. All of them last as long as the document. */
typedef struct {
	pk_number_text x, y;
	pk_number_text thickness; /* which need not be a numeral */
	const char *count, *cost, *profit, *name, *material;
	const char *notes; /* as in a pk_listing_entry */
	uint32_t line;
	uint8_t rotate, stock; /* a pk_rotation and a pk_stock_certainty */
	bool any_order; /* the thickness is the least of the three sides, wherever it stands */
} pk_listed_part;

typedef struct {
	size_t first_part;
	uint32_t line; /* of its header */
} pk_listed_table;

typedef struct {
	PK_ARRAY(pk_listed_part) rows;
	PK_ARRAY(pk_listed_table) tables; /* those that have parts and a header */
	char separator;                   /* of the file's cells, which hints at its decimal mark */
	pk_numeral_place place;
} pk_listed_parts;

pk_status pk_parts_to_listing(pk_listed_parts *parts, pk_listing *listing);

#endif
