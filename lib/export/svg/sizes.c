#include "export/svg/sizes.h"

#include <math.h>
#include <string.h>

#include "export/lettering.h"
#include "export/svg/copies.h"

/* Set by eye. Fonts are in pixels. */
#define LARGEST_SIZE_FONT 11.0
#define EDGE_FONT 8.0
#define FONT_STEP 0.5
#define BAND 1.45      /* the depth that a size takes, in ems */
#define END_ROOM 0.3   /* in ems, left over along a side */
#define END_SHARE 0.85 /* of the least font, for the short side of a thin box */

#define SIZE_STYLE " class=\"size\""

enum { MOST_MEASURED_PARTS = 12 }; /* the lengths of a more intricate block would only clutter it */

static pk_text_buffer side_text(const pk_canvas *canvas, pk_len length)
{
	pk_text_buffer text = {0};

	pk_append_side(&text, length, canvas->scene.record->unit, PK_BRIEFLY);
	return text;
}

bool pk_put_between_sizes(pk_canvas *canvas, pk_drawn_box drawn, const pk_label_text *label)
{
	pk_text_buffer width = side_text(canvas, pk_box_side(drawn.box, PK_X));
	pk_text_buffer height = side_text(canvas, pk_box_side(drawn.box, PK_Y));
	pk_pixel_rect rect = drawn.rect;
	double largest = fmin(LARGEST_SIZE_FONT,
	                      fmin(rect.w / (pk_text_width(width.text) + BAND + END_ROOM),
	                           rect.h / (pk_text_width(height.text) + BAND + END_ROOM)));

	for (int steps = (int)floor((largest - canvas->least_font) / FONT_STEP); steps >= 0;
	     steps--) {
		double font = canvas->least_font + steps * FONT_STEP, band = BAND * font;
		pk_pixel_rect inner = {rect.x + band, rect.y + band, rect.w - band, rect.h - band};
		pk_text_fit fit = pk_fit_text(label, inner);

		if (fit.font < font)
			continue;
		pk_put_fitted(canvas, label, fit);
		pk_put_centred(canvas, (pk_pixels){fit.centre.x, rect.y + band / 2}, font, false,
		               SIZE_STYLE, width.text);
		pk_put_centred(canvas, (pk_pixels){rect.x + band / 2, fit.centre.y}, font, true,
		               SIZE_STYLE, height.text);
		return true;
	}
	return false;
}

/* "Rail 600 · 564" would read as two sides. */
static bool ends_in_digit(const char *text)
{
	return *text && strchr("0123456789", text[strlen(text) - 1]);
}

/* The name, a dot and the size, on one line and in one direction. */
static pk_label_text joined_label(pk_text_buffer *line, const pk_label_text *label,
                                  const char *size, bool turned)
{
	pk_append(line, "%s%s%s%s%s", label->text, *label->detail ? ", " : "", label->detail,
	          *label->text ? " · " : "", size);
	if (ends_in_digit(*label->detail ? label->detail : label->text))
		pk_append(line, " long");

	pk_label_text joined = pk_label_text_of(line->text, "", label->style, label->least_font);
	joined.first_line = 0;
	joined.may_level = !turned;
	joined.may_turn = turned;
	return joined;
}

bool pk_put_beside_size(pk_canvas *canvas, pk_drawn_box drawn, const pk_label_text *label)
{
	pk_pixel_rect rect = drawn.rect, rest = rect;
	bool turned = rect.h > rect.w;
	pk_text_buffer along = side_text(canvas, pk_box_side(drawn.box, turned ? PK_Y : PK_X));
	pk_text_buffer across = side_text(canvas, pk_box_side(drawn.box, turned ? PK_X : PK_Y));
	pk_text_buffer line = {0};
	pk_label_text joined = joined_label(&line, label, along.text, turned);
	double end_font =
		fmin(EDGE_FONT, fmin(rect.w, rect.h) / (pk_text_width(across.text) + END_ROOM));
	double band = end_font >= END_SHARE * canvas->least_font ? BAND * end_font : 0;

	*(turned ? &rest.y : &rest.x) += band;
	*(turned ? &rest.h : &rest.w) -= band;

	pk_text_fit fit = pk_fit_text(&joined, rest);
	if (fit.font == 0)
		return false;
	fit.font = fmin(fit.font, LARGEST_SIZE_FONT);
	pk_put_fitted(canvas, &joined, fit);
	if (band > 0)
		pk_put_centred(canvas,
		               turned ? (pk_pixels){fit.centre.x, rect.y + band / 2}
		                      : (pk_pixels){rect.x + band / 2, fit.centre.y},
		               end_font, !turned, SIZE_STYLE, across.text);
	return true;
}

pk_pixel_rect pk_within_edge_lengths(pk_pixel_rect rect)
{
	return pk_rect_widened(rect, -BAND * EDGE_FONT);
}

static bool lies_within(pk_pixel_rect rect, const pk_viewport *view, const pk_boxes *parts)
{
	double covered = 0;

	for (size_t i = 0; i < parts->count; i++) {
		pk_pixel_rect part = pk_view_rect(view, parts->at[i]);

		covered += fmax(0, fmin(rect.x + rect.w, part.x + part.w) - fmax(rect.x, part.x)) *
		           fmax(0, fmin(rect.y + rect.h, part.y + part.h) - fmax(rect.y, part.y));
	}
	return covered > 0.999 * rect.w * rect.h;
}

/* The inside of the block is to the left of the edge. */
static void put_edge_length(pk_canvas *canvas, const pk_viewport *view, const pk_boxes *parts,
                            pk_point from, pk_point to)
{
	bool turned = from.x == to.x;
	pk_len signed_length = turned ? to.y - from.y : to.x - from.x;
	pk_text_buffer text = side_text(canvas, pk_max(signed_length, -signed_length));
	pk_pixels a = pk_view_point(view, from.x, from.y), b = pk_view_point(view, to.x, to.y);
	pk_pixels centre = {(a.x + b.x) / 2, (a.y + b.y) / 2};

	*(turned ? &centre.x : &centre.y) += (signed_length > 0 ? -1 : 1) * BAND * EDGE_FONT / 2;

	pk_pixel_rect room = pk_line_rect(centre, EDGE_FONT, turned, text.text);
	if ((turned ? room.h : room.w) + END_ROOM * EDGE_FONT <=
	            fabs(a.x - b.x) + fabs(a.y - b.y) &&
	    lies_within(room, view, parts) && pk_occupied(&canvas->lettered, room) == 0)
		pk_put_centred(canvas, centre, EDGE_FONT, turned, SIZE_STYLE, text.text);
}

bool pk_put_edge_lengths(pk_canvas *canvas, const pk_drawn_copy *drawn)
{
	const pk_record *record = canvas->scene.record;
	pk_block_outline outline = pk_scene_outline(&canvas->scene, drawn->copy.item);
	pk_viewport view = pk_copy_viewport(record, drawn);
	pk_boxes parts = {0};

	if (record->items.at[drawn->copy.item].extra->part_count > MOST_MEASURED_PARTS)
		return true;

	bool done = pk_placement_parts(record, &drawn->copy, 0, &parts);
	for (size_t i = 0; done && i < outline.count; i++) {
		const pk_ring *ring = &outline.rings[i];

		for (size_t k = 0; k < ring->count; k++)
			put_edge_length(
				canvas, &view, &parts,
				pk_copy_corner(record, &drawn->copy, ring, k),
				pk_copy_corner(record, &drawn->copy, ring, (k + 1) % ring->count));
	}
	free(parts.at);
	return done;
}
