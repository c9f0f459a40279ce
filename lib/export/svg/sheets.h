/* Sheets in a grid, each under its name and fill. Those that are cut alike are drawn once. */
#ifndef PK_EXPORT_SVG_SHEETS_H
#define PK_EXPORT_SVG_SHEETS_H

#include "export/lettering.h"
#include "export/svg/canvas.h"

/* Sheets of one stock with the same layout. */
typedef struct {
	pk_scene_container container;
	pk_index_list members; /* indices into the scene's containers */
} pk_sheet_group;

typedef struct {
	pk_sheet_group *at;
	size_t count;
} pk_sheet_groups;

/* The groups lie in the scene's pool. False means out of memory, here and below. */
bool pk_group_sheets(pk_canvas *canvas, pk_sheet_groups *groups);

/* As in "ply:1–3, 7". */
void pk_append_sheet_group(pk_text_buffer *buffer, const pk_scene *scene,
                           const pk_sheet_group *group);

/* Draws from the top left corner of `rect`, and sets its size. */
bool pk_draw_sheets(pk_canvas *canvas, pk_sheet_groups groups, pk_pixel_rect *rect);

#endif
