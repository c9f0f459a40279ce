/*
 * An atlas is a layout as pages of sprites, in whole pixels and with y running down. The layout's
 * origin is the top left of a page, so the coordinates are the record's own: what is aligned stays
 * so, and a page can be cut down without moving a sprite.
 *
 * Only the rectangle of a copy matters. A sprite lies upright or is turned a quarter, in the one
 * direction that its format knows, however the copy is turned or mirrored.
 */
#ifndef PK_EXPORT_ATLAS_ATLAS_H
#define PK_EXPORT_ATLAS_ATLAS_H

#include "export/copy-names.h"
#include "export/export.h"

typedef struct {
	const pk_item *item;
	uint32_t placement;
	pk_len x, y;          /* its top left on the page */
	pk_len width, height; /* as it stands upright */
	bool turned;
} pk_sprite;

typedef struct {
	const char *image; /* the name of its file */
	pk_len width, height;
	pk_sprite *sprites; /* in the order of their items */
	size_t sprite_count;
} pk_page;

typedef struct {
	pk_context *context;
	const pk_record *record;
	pk_pool pool;
	pk_page *pages;
	size_t page_count;
	const pk_sprite *turned; /* one that is, or NULL */
} pk_atlas;

/* Writes nothing if it fails. */
typedef pk_status pk_atlas_writer(pk_output *out, pk_atlas *atlas);

/* Like pk_export(), but also refuses a layout that is no atlas. */
pk_status pk_export_atlas(pk_writer *writer, const pk_record *record, pk_atlas_writer *put);

/* Fails if a sprite is turned, as CSS cannot show one. */
pk_status pk_require_upright(const pk_atlas *atlas);

/* The dot before the ending of a file's name, or else the end of the path. */
const char *pk_path_ending(const char *path);

#endif
