#include "export/svg/sawing.h"

#include <inttypes.h>
#include <math.h>

#include "export/steps.h"
#include "export/svg/elements.h"
#include "export/svg/sizes.h"
#include "export/svg/style.h"

/* In pixels, set by eye. */
#define NUMBER_FONT 7.5
#define NUMBER_DEPTH 10.5
#define JUNCTION 5.0 /* a number on the end of another cut could belong to either */
#define PLACE_STEP 2.0
#define SIDE_STEP 9.0

enum { MOST_PLACES = 80, MOST_SIDE_STEPS = 3, MOST_NUMBERED = 999 };

/* A number, and the point of its cut on which it sits, or to which a line leads from it. */
typedef struct {
	pk_pixel_rect room;
	pk_pixels anchor;
	size_t taken; /* cells of other lettering under it */
} number_place;

static pk_drawn_box drawn_offcut(const pk_canvas *canvas, uint32_t index, const pk_viewport *view)
{
	pk_box box = canvas->scene.record->offcuts.at[index].box;

	return (pk_drawn_box){box, pk_view_rect(view, box)};
}

void pk_draw_offcuts(pk_canvas *canvas, const pk_scene_container *container,
                     const pk_viewport *view)
{
	for (size_t i = 0; i < container->offcuts.count && i < PK_MOST_ELEMENTS; i++) {
		pk_drawn_box drawn = drawn_offcut(canvas, container->offcuts.at[i], view);
		pk_text_buffer title = {0};

		pk_append(&title, "offcut: ");
		pk_append_size(&title, pk_box_side(drawn.box, PK_X), pk_box_side(drawn.box, PK_Y),
		               canvas->scene.record->unit, PK_EXACTLY);
		pk_svg_titled_rect(canvas->out, drawn.rect, " class=\"offcut\"" PK_OFFCUT_STYLE,
		                   title.text);
	}
}

void pk_label_offcuts(pk_canvas *canvas, const pk_scene_container *container,
                      const pk_viewport *view)
{
	pk_label_text word = pk_label_text_of("offcut", "", "", canvas->least_font);
	pk_label_text no_word = pk_label_text_of("", "", "", canvas->least_font);

	if (!container->offcuts.count)
		return;
	pk_put(canvas->out, "<g class=\"offcuts\" font-style=\"italic\"" PK_LABELS_STYLE ">\n");
	for (size_t i = 0; i < container->offcuts.count && i < PK_MOST_ELEMENTS; i++) {
		pk_drawn_box drawn = drawn_offcut(canvas, container->offcuts.at[i], view);

		if (!pk_put_between_sizes(canvas, drawn, &word) &&
		    !pk_put_beside_size(canvas, drawn, &word))
			pk_put_beside_size(canvas, drawn, &no_word);
	}
	pk_put(canvas->out, "</g>\n");
}

/* The middle of the band, with a side of 0. */
static pk_pixel_rect cut_line(const pk_canvas *canvas, uint32_t index, const pk_viewport *view)
{
	const pk_saw_cut *cut = &canvas->scene.record->cuts.at[index];
	pk_pixel_rect band = pk_view_rect(view, pk_cut_band(canvas->scene.record, cut));

	return pk_rect_round(pk_rect_centre(band), cut->along == PK_X ? band.w : 0,
	                     cut->along == PK_Y ? band.h : 0);
}

void pk_draw_cuts(pk_canvas *canvas, const pk_scene_container *container, const pk_viewport *view)
{
	pk_path_batch batch = {"", 0};

	if (!container->cuts.count)
		return;
	pk_put(canvas->out, "<g class=\"cuts\"" PK_CUT_STYLE);
	pk_svg_attribute(canvas->out, "stroke-width", canvas->stroke_width);
	pk_put(canvas->out, ">\n");
	for (size_t i = 0; i < container->cuts.count; i++) {
		pk_pixel_rect line = cut_line(canvas, container->cuts.at[i], view);

		pk_batch_add(canvas->out, &batch, 2);
		pk_svg_move(canvas->out, line.x, line.y);
		pk_svg_command(canvas->out, line.w > 0 ? 'h' : 'v', line.w + line.h);
	}
	pk_batch_end(canvas->out, &batch);
	pk_put(canvas->out, "</g>\n");
}

static pk_pixels point_on(pk_pixel_rect line, double share)
{
	return (pk_pixels){line.x + share * line.w, line.y + share * line.h};
}

/* Tries places so far aside of the line. Sizes stand at the middles of sides, so it starts early.
 */
static void improve_place(const pk_canvas *canvas, pk_pixel_rect line, double aside,
                          number_place *best)
{
	int places = (int)fmin(MOST_PLACES, 1 + (line.w + line.h) / PLACE_STEP);
	int first = line.w + line.h > 4 * NUMBER_DEPTH ? places / 4 : places / 2;

	for (int i = 0; i < places && best->taken > 0; i++) {
		pk_pixels anchor = point_on(line, ((first + i) % places + 0.5) / places),
			  centre = anchor;

		*(line.w > 0 ? &centre.y : &centre.x) += aside;

		pk_pixel_rect room = pk_rect_round(centre, best->room.w, best->room.h);
		size_t taken = pk_occupied(&canvas->lettered, room);
		if (taken < best->taken)
			*best = (number_place){room, anchor, taken};
	}
}

/* On the line if there is room, and otherwise as near to it as there is. */
static number_place place_number(const pk_canvas *canvas, pk_pixel_rect line, double width)
{
	pk_pixels middle = point_on(line, 0.5);
	number_place best = {pk_rect_round(middle, width, NUMBER_DEPTH), middle, SIZE_MAX};

	improve_place(canvas, line, 0, &best);
	for (int steps = 1; steps <= MOST_SIDE_STEPS; steps++) {
		improve_place(canvas, line, -steps * SIDE_STEP, &best);
		improve_place(canvas, line, steps * SIDE_STEP, &best);
	}
	return best;
}

static void draw_leader(pk_canvas *canvas, pk_pixels from, pk_pixels to)
{
	if (fabs(from.x - to.x) + fabs(from.y - to.y) < 1)
		return;
	pk_svg_line(canvas->out, from, to, " stroke=\"" PK_CUT_INK "\" stroke-width=\".6\"");
	pk_svg_open_dot(canvas->out, to, 1.4);
	pk_put(canvas->out, " fill=\"" PK_CUT_INK "\"/>\n");
}

static void put_number_title(const pk_canvas *canvas, pk_cutting_step step)
{
	pk_unit unit = canvas->scene.record->unit;
	pk_text_buffer title = {0};

	pk_append(&title, "cut %" PRIu32 ", stage %" PRIu32 ": take the piece of ", step.number,
	          step.cut->stage);
	pk_append_size(&title, pk_box_side(step.piece->box, PK_X),
	               pk_box_side(step.piece->box, PK_Y), unit, PK_EXACTLY);
	pk_append(&title, ", and set the fence ");
	pk_append_side(&title, step.fence, unit, PK_EXACTLY);
	pk_append(&title, " from its %s edge", step.edge);
	pk_svg_title(canvas->out, title.text);
}

static void number_cut(pk_canvas *canvas, uint32_t index, const pk_viewport *view)
{
	pk_cutting_step step = pk_step_of(&canvas->scene, index);
	pk_shown number = pk_show_length(step.number * PK_UNIT);
	double width = fmax(NUMBER_DEPTH, NUMBER_FONT * (pk_text_width(number.text) + 0.3));
	number_place place = place_number(canvas, cut_line(canvas, index, view), width);
	pk_pixel_rect room = place.room;

	draw_leader(canvas, pk_rect_centre(room), place.anchor);
	pk_svg_open_rect(canvas->out, room);
	pk_svg_attribute(canvas->out, "rx", NUMBER_DEPTH / 2);
	pk_put(canvas->out, " fill=\"" PK_CUT_INK "\">");
	put_number_title(canvas, step);
	pk_put(canvas->out, "</rect>\n");
	pk_put_centred(canvas, pk_rect_centre(room), NUMBER_FONT, false, " pointer-events=\"none\"",
	               number.text);
	pk_occupy(&canvas->lettered, room);
}

void pk_number_cuts(pk_canvas *canvas, const pk_scene_container *container, const pk_viewport *view)
{
	if (!container->cuts.count || container->cuts.count > MOST_NUMBERED ||
	    canvas->batch_below_area)
		return;
	for (size_t i = 0; i < container->cuts.count; i++) {
		pk_pixel_rect line = cut_line(canvas, container->cuts.at[i], view);

		for (int end = 0; end < 2; end++)
			pk_occupy(&canvas->lettered,
			          pk_rect_round(point_on(line, end), JUNCTION, JUNCTION));
	}
	pk_put(canvas->out,
	       "<g class=\"numbers\" text-anchor=\"middle\" fill=\"#fff\"" PK_BOLD ">\n");
	for (size_t i = 0; i < container->cuts.count; i++)
		number_cut(canvas, container->cuts.at[i], view);
	pk_put(canvas->out, "</g>\n");
}
