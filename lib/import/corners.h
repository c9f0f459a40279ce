/* Reading the corners of a polygon, for the formats that list them. */
#ifndef PK_IMPORT_CORNERS_H
#define PK_IMPORT_CORNERS_H

#include "import/listing.h"

typedef PK_ARRAY(pk_point) pk_corner_array;

/* Adds the pairs of numbers in a text, whatever brackets and commas stand round them. */
pk_status pk_read_corners(const pk_listing *listing, uint32_t line, const char *text,
                          pk_corner_array *corners);

#endif
