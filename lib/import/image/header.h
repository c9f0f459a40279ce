/* The size of an image, from its header. */
#ifndef PK_IMPORT_IMAGE_HEADER_H
#define PK_IMPORT_IMAGE_HEADER_H

#include "import/image/bytes.h"

typedef enum {
	PK_IMAGE_WHOLE,
	PK_IMAGE_CUT_OFF,
	PK_IMAGE_DAMAGED,
	PK_IMAGE_UNKNOWN
} pk_image_state;

typedef struct {
	pk_image_state state;
	const char *format;     /* such as "PNG"; NULL if it is unknown */
	uint32_t width, height; /* as stored; above 0 in a whole image */
	bool reoriented;        /* Exif data asks a viewer to turn or mirror it */
} pk_image_header;

pk_image_header pk_read_image_header(pk_bytes *bytes);

#endif
