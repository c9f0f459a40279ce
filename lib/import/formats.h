/*
 * The formats that can be imported. Each has a test of whether a file looks like it, and a reader.
 */
#ifndef PK_IMPORT_FORMATS_H
#define PK_IMPORT_FORMATS_H

#include "import/listing.h"

bool pk_is_bookshelf(const pk_document *document);
pk_status pk_read_bookshelf(pk_listing *listing);

bool pk_is_block_file(const pk_document *document);
pk_status pk_read_block_file(pk_listing *listing);

bool pk_is_drawing(const pk_document *document);
pk_status pk_read_drawing(pk_listing *listing);

bool pk_is_image_listing(const pk_document *document);
pk_status pk_read_image_listing(pk_listing *listing);

bool pk_is_benchmark(const pk_document *document);
pk_status pk_read_benchmark(pk_listing *listing);

bool pk_is_cut_list(const pk_document *document);
pk_status pk_read_cut_list(pk_listing *listing);

bool pk_is_corner_list(const pk_document *document);
pk_status pk_read_corner_list(pk_listing *listing);

bool pk_is_bare_list(const pk_document *document);
pk_status pk_read_bare_list(pk_listing *listing);

/* Whether a path ends as that of an image does, in any format. */
bool pk_has_image_ending(const char *path);

#endif
