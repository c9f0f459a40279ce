/*
 * What a file holds, in a form that is common to all formats, before it becomes records. Names may
 * still be missing or repeated.
 */
#ifndef PK_IMPORT_LISTING_H
#define PK_IMPORT_LISTING_H

#include "base/words.h"
#include "import/document.h"
#include "model/record.h"

/* An item, or a kind of stock. */
typedef struct {
	pk_item item;           /* the name may be NULL, and the count of stock PK_NONE */
	const pk_point *points; /* a shape's corners, or the sides of a rectangle's other modes */
	const char *notes;      /* each ends in a NUL, and an empty one ends them; or NULL */
	pk_len cost;            /* of stock; -1 for the area */
	uint32_t point_count;
	uint32_t next; /* in its chain */
} pk_listing_entry;

typedef struct {
	uint32_t first, last; /* a linked list of entries, counted from 1; 0 for none */
} pk_listing_chain;

/*
 * The entries of one material and thickness, or of one job of a benchmark. Each that has items
 * becomes a record.
 */
typedef struct {
	const char *name; /* NULL for the name of the file */
	pk_listing_chain items, stock;
	uint32_t suitable[5]; /* the materials whose stock suits it, from 1; then 0 */
	pk_len strip_width;   /* of this job alone, or 0 */
} pk_material;

typedef struct pk_listing {
	pk_document *document;
	PK_ARRAY(pk_listing_entry) entries;
	PK_ARRAY(pk_material) materials;
	const pk_goal *goal; /* unless there is stock */
	pk_len width, height;
	pk_unit unit;
	bool has_grain; /* a cut list locks some part so that its grain runs along x */

	pk_names keys;                  /* by material, if the format has materials */
	bool by_material, by_thickness; /* whether any item has one */

	/* Under --stock there are two listings, and each points to the other. */
	const struct pk_listing *stock_file, *parts_file;
} pk_listing;

/* These add to the last material, and copy the name, which may be empty, and the points. */
pk_status pk_listing_add(pk_listing *listing, pk_item item, pk_substring name,
                         const pk_point *points, size_t count);

/* Adds a polygon, as a rectangle if it is one. The first corner may be repeated at the end. */
pk_status pk_listing_add_polygon(pk_listing *listing, uint32_t line, pk_substring name,
                                 const pk_point *corners, size_t count);

pk_status pk_listing_append(pk_listing *listing, pk_listing_chain *chain, pk_listing_entry entry);

bool pk_listing_has_stock(const pk_listing *listing);

/* The name of a file without its folder and its ending. Streams have none. */
pk_substring pk_file_stem(const char *file);

/* Reads a plain decimal, as pk(5) has them. */
pk_status pk_listing_length(const pk_listing *listing, uint32_t line, pk_substring word,
                            pk_range range, pk_len *length);

/* Makes the record of one material. The caller frees it whatever the status. */
pk_status pk_listing_record(const pk_listing *listing, const pk_material *material,
                            pk_record **record);
void pk_listing_free(pk_listing *listing);

#endif
