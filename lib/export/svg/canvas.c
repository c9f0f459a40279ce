#include "export/svg/canvas.h"

#include <string.h>

#include "export/svg/schedule.h"

#define LEAST_FONT 6.0 /* in pixels; set by eye */

static bool looks_like_key(const char *name)
{
	return strlen(name) <= 2 && !name[strspn(name, PK_KEY_LETTERS)];
}

bool pk_canvas_open(pk_canvas *canvas, pk_output *out, const pk_record *record)
{
	*canvas = (pk_canvas){.out = out,
	                      .schedule = pk_is_schedule(record),
	                      .stroke_width = 1,
	                      .least_font = LEAST_FONT,
	                      .uses_keys = record->items.count <= PK_MOST_KEYS};
	for (size_t i = 0; i < record->items.count; i++)
		canvas->keys_are_numbers |= looks_like_key(record->items.at[i].name);
	if (!pk_scene_open(&canvas->scene, record))
		return false;
	canvas->keyed = PK_NEW(&canvas->scene.pool, bool, record->items.count);
	return canvas->keyed && pk_find_flaws(record, PK_MOST_ELEMENTS, &canvas->flaws);
}

void pk_canvas_close(pk_canvas *canvas)
{
	pk_scene_close(&canvas->scene);
	free(canvas->flaws.at);
	free(canvas->copies.at);
	free(canvas->lettered.cells.at);
}
