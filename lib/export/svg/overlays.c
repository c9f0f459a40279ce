#include "export/svg/overlays.h"

#include <math.h>

#include "export/lettering.h"
#include "export/svg/copies.h"
#include "export/svg/elements.h"
#include "export/svg/labels.h"
#include "export/svg/style.h"
#include "export/svg/viewport.h"

/* In pixels, set by eye. Dots shrink with the square root of their number. */
#define FLAW_STROKE 1.5
#define LEAST_RADIUS 0.3
#define LARGEST_RADIUS 5.0
#define RADIUS_SCALE 60.0

enum { MANY_FLAWS = 100 }; /* these get thin outlines */

/*
 * The checker gives the overlap of two boxes that are grown by the gap. This is their true overlap
 * or, if they are only too near, the space between them.
 */
static pk_box without_gap(pk_box grown, pk_len gap)
{
	pk_box box = pk_box_grown(grown, -gap);

	return (pk_box){pk_min(box.x0, box.x1), pk_min(box.y0, box.y1), pk_max(box.x0, box.x1),
	                pk_max(box.y0, box.y1)};
}

static void draw_flaw(pk_canvas *canvas, const pk_viewport *view, const pk_flaw *flaw)
{
	const pk_record *record = canvas->scene.record;
	char text[PK_MESSAGE_SIZE];

	pk_describe_flaw(record, flaw, text);
	if (flaw->type == PK_OVERLAP || flaw->type == PK_ON_KEEPOUT) {
		pk_svg_titled_rect(canvas->out,
		                   pk_view_rect(view, without_gap(flaw->where, record->gap)),
		                   " class=\"overlap\"", text);
	} else if (flaw->type == PK_NOT_PARTED) {
		pk_svg_titled_rect(canvas->out, pk_view_rect(view, flaw->where),
		                   " class=\"unparted\" fill-opacity=\".25\" stroke-width=\"2.5\"",
		                   text);
	} else {
		pk_drawn_copy drawn =
			pk_drawn_copy_of(record, view, &record->placements.at[flaw->placement]);
		pk_draw_shape(canvas, &drawn, " fill-opacity=\".25\" stroke-width=\"2.5\"", text);
	}
}

void pk_draw_flaws(pk_canvas *canvas, const pk_scene_container *container, const pk_viewport *view)
{
	const pk_record *record = canvas->scene.record;

	if (!canvas->flaws.count)
		return;
	pk_put(canvas->out, "<g class=\"flaws\"" PK_FLAW_STYLE);
	pk_svg_attribute(canvas->out, "stroke-width",
	                 canvas->flaws.count < MANY_FLAWS ? FLAW_STROKE : canvas->stroke_width);
	pk_put(canvas->out, ">\n");
	for (size_t i = 0; i < canvas->flaws.count; i++) {
		const pk_flaw *flaw = &canvas->flaws.at[i];

		if (!pk_sheet_compare(record->placements.at[flaw->placement].on, container->sheet))
			draw_flaw(canvas, view, flaw);
	}
	pk_put(canvas->out, "</g>\n");
}

static void draw_zone(pk_canvas *canvas, const pk_viewport *view, const pk_zone *zone)
{
	const pk_item *items = canvas->scene.record->items.at;
	pk_text_buffer title = {0};

	pk_append(&title, "%s is in the way of %s", items[zone->fixed].name,
	          items[zone->moving].name);
	pk_append_turn(&title, zone->turn);
	pk_svg_titled_rect(canvas->out, pk_view_rect(view, zone->box), "", title.text);
}

void pk_draw_zones(pk_canvas *canvas, const pk_viewport *view)
{
	const pk_record *record = canvas->scene.record;
	pk_path_batch batch = {"", 0};

	if (!record->zones.count)
		return;
	pk_put(canvas->out, "<g class=\"nfp\"" PK_ZONE_STYLE);
	pk_svg_attribute(canvas->out, "stroke-width", canvas->stroke_width);
	pk_put(canvas->out, ">\n");
	for (size_t i = 0; i < record->zones.count; i++) {
		if (record->zones.count <= PK_MOST_ELEMENTS) {
			draw_zone(canvas, view, &record->zones.at[i]);
			continue;
		}
		pk_batch_add(canvas->out, &batch, 4);
		pk_svg_box(canvas->out, pk_view_rect(view, record->zones.at[i].box));
	}
	pk_batch_end(canvas->out, &batch);
	pk_put(canvas->out, "</g>\n");
}

static void draw_dot(pk_canvas *canvas, const pk_viewport *view, const pk_placement *position,
                     double radius)
{
	pk_text_buffer title = {0};

	pk_append(&title, "%s fits at (%s, %s)",
	          canvas->scene.record->items.at[position->item].name,
	          pk_show_length(position->x).text, pk_show_length(position->y).text);
	pk_append_turn(&title, position->turn);
	pk_svg_open_dot(canvas->out, pk_view_point(view, position->x, position->y), radius);
	pk_put_char(canvas->out, '>');
	pk_svg_title(canvas->out, title.text);
	pk_put(canvas->out, "</circle>\n");
}

/* The item, dashed, at its first position. */
static bool draw_preview(pk_canvas *canvas, const pk_viewport *view)
{
	const pk_record *record = canvas->scene.record;
	pk_drawn_copy preview = pk_drawn_copy_of(record, view, record->positions.at);

	pk_draw_shape(canvas, &preview, " class=\"ghost\" stroke-width=\"1.5\"" PK_PREVIEW_STYLE,
	              NULL);
	return pk_label_copies(canvas, &preview, 1, false);
}

bool pk_draw_positions(pk_canvas *canvas, const pk_viewport *view)
{
	const pk_record *record = canvas->scene.record;
	size_t count = record->positions.count;
	double radius =
		fmax(LEAST_RADIUS, fmin(LARGEST_RADIUS, RADIUS_SCALE / sqrt((double)count + 1)));
	pk_path_batch batch = {" stroke=\"none\"", 0};

	if (!count)
		return true;
	if (!draw_preview(canvas, view))
		return false;
	pk_put(canvas->out, "<g class=\"positions\"" PK_DOT_STYLE);
	pk_svg_attribute(canvas->out, "stroke-width", radius / 3);
	pk_put(canvas->out, ">\n");
	for (size_t i = 0; i < count; i++) {
		const pk_placement *position = &record->positions.at[i];

		if (count <= PK_MOST_ELEMENTS) {
			draw_dot(canvas, view, position, radius);
			continue;
		}
		pk_pixels at = pk_view_point(view, position->x, position->y);
		pk_batch_add(canvas->out, &batch, 4);
		pk_svg_box(canvas->out,
		           (pk_pixel_rect){at.x - radius, at.y - radius, 2 * radius, 2 * radius});
	}
	pk_batch_end(canvas->out, &batch);
	pk_put(canvas->out, "</g>\n");
	return true;
}
