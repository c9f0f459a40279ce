/*
 * A number sits on its cut where that hides no lettering. The others are placed afterwards, clear
 * of all cuts, since on another cut a number would be read as that cut's. A dotted line leads from
 * each to its own. They stand in line with their cuts where they can, so that the numbers of a row
 * of small parts form a row beside it.
 */
#include "export/svg/cut-numbers.h"

#include <inttypes.h>
#include <math.h>

#include "export/steps.h"
#include "export/svg/elements.h"
#include "export/svg/fit-text.h"
#include "export/svg/sawing.h"
#include "export/svg/style.h"

/* In pixels, set by eye. */
#define NUMBER_FONT 7.5
#define NUMBER_DEPTH 10.5
#define JUNCTION 5.0  /* a number on the end of another cut could belong to either */
#define CUT_WIDTH 2.0 /* that a number keeps clear of */
#define PLACE_STEP 2.0
#define LEADER_STEP 3.0

enum { MOST_PLACES = 80, MOST_LEADER_STEPS = 16, MOST_NUMBERED = 999 };

/* A number, and the point of its cut on which it sits, or to which its line leads. */
typedef struct {
	pk_pixel_rect room;
	pk_pixels anchor;
	size_t taken; /* cells under it that are not free */
} number_place;

static pk_pixels point_on(pk_pixel_rect line, double share)
{
	return (pk_pixels){line.x + share * line.w, line.y + share * line.h};
}

static void try_place(const pk_canvas *canvas, pk_pixels anchor, pk_pixels shift,
                      number_place *best)
{
	pk_pixel_rect room = pk_rect_round((pk_pixels){anchor.x + shift.x, anchor.y + shift.y},
	                                   best->room.w, best->room.h);
	size_t taken = pk_occupied(&canvas->lettered, room);

	if (taken < best->taken)
		*best = (number_place){room, anchor, taken};
}

/* Sizes stand at the middles of sides, so on a long line the first place is before its middle. */
static void try_along(const pk_canvas *canvas, pk_pixel_rect line, pk_pixels shift,
                      number_place *best)
{
	int places = (int)fmin((double)MOST_PLACES, 1 + (line.w + line.h) / PLACE_STEP);
	int first = line.w + line.h > 4 * NUMBER_DEPTH ? places / 4 : places / 2;

	for (int i = 0; i < places && best->taken > 0; i++)
		try_place(canvas, point_on(line, ((first + i) % places + 0.5) / places), shift,
		          best);
}

/* The nearest free place beyond an end of the line or beside it, or else the freest. */
static void try_away(const pk_canvas *canvas, pk_pixel_rect line, number_place *best)
{
	pk_pixels along = line.w > 0 ? (pk_pixels){1, 0} : (pk_pixels){0, 1};

	for (int steps = 0; steps <= MOST_LEADER_STEPS && best->taken > 0; steps++) {
		double away = NUMBER_DEPTH + steps * LEADER_STEP;
		pk_pixels shift = {away * along.x, away * along.y};

		try_place(canvas, point_on(line, 1), shift, best);
		try_place(canvas, point_on(line, 0), (pk_pixels){-shift.x, -shift.y}, best);
		try_along(canvas, line, (pk_pixels){shift.y, shift.x}, best);
		try_along(canvas, line, (pk_pixels){-shift.y, -shift.x}, best);
	}
}

/* Dotted, lest it be taken for a cut. */
static void draw_leader(pk_canvas *canvas, number_place place)
{
	pk_svg_line(canvas->out, pk_rect_centre(place.room), place.anchor,
	            " stroke=\"" PK_CUT_INK "\" stroke-width=\".6\" stroke-dasharray=\"1 1\"");
	pk_svg_open_dot(canvas->out, place.anchor, 1.4);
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
	pk_append(&title, ", and put its %s edge against the fence at ", step.edge);
	pk_append_side(&title, step.fence, unit, PK_EXACTLY);
	pk_svg_title(canvas->out, title.text);
}

static pk_shown number_of(const pk_canvas *canvas, uint32_t cut)
{
	return pk_show_length(canvas->scene.step_numbers[cut] * PK_UNIT);
}

static void draw_number(pk_canvas *canvas, uint32_t cut, pk_pixel_rect room)
{
	pk_svg_open_rect(canvas->out, room);
	pk_svg_attribute(canvas->out, "rx", NUMBER_DEPTH / 2);
	pk_put(canvas->out, " fill=\"" PK_CUT_INK "\">");
	put_number_title(canvas, pk_step_of(&canvas->scene, cut));
	pk_put(canvas->out, "</rect>\n");
	pk_put_centred(canvas, pk_rect_centre(room), NUMBER_FONT, false, " pointer-events=\"none\"",
	               number_of(canvas, cut).text);
}

/* The middle of the line, which any place that is tried will beat. */
static number_place first_place(const pk_canvas *canvas, uint32_t cut, pk_pixel_rect line)
{
	double width = NUMBER_FONT * (pk_text_width(number_of(canvas, cut).text) + 0.3);
	pk_pixels middle = point_on(line, 0.5);

	return (number_place){pk_rect_round(middle, fmax(NUMBER_DEPTH, width), NUMBER_DEPTH),
	                      middle, SIZE_MAX};
}

/* A place that is not free is not kept: it is left for place_away(). */
static void place_on_cuts(pk_canvas *canvas, pk_index_list cuts, const pk_viewport *view,
                          number_place *places)
{
	for (size_t i = 0; i < cuts.count; i++) {
		pk_pixel_rect line = pk_cut_line(canvas, cuts.at[i], view);

		for (int end = 0; end < 2; end++)
			pk_occupy(&canvas->lettered,
			          pk_rect_round(point_on(line, end), JUNCTION, JUNCTION));
	}
	for (size_t i = 0; i < cuts.count; i++) {
		pk_pixel_rect line = pk_cut_line(canvas, cuts.at[i], view);

		places[i] = first_place(canvas, cuts.at[i], line);
		try_along(canvas, line, (pk_pixels){0, 0}, &places[i]);
		if (places[i].taken == 0)
			pk_occupy(&canvas->lettered, places[i].room);
	}
}

/* Draws the lines too, which so lie beneath all numbers. */
static void place_away(pk_canvas *canvas, pk_index_list cuts, const pk_viewport *view,
                       number_place *places)
{
	for (size_t i = 0; i < cuts.count; i++)
		pk_occupy(&canvas->lettered,
		          pk_rect_widened(pk_cut_line(canvas, cuts.at[i], view), CUT_WIDTH / 2));
	for (size_t i = 0; i < cuts.count; i++) {
		if (places[i].taken == 0)
			continue;
		places[i].taken = SIZE_MAX;
		try_away(canvas, pk_cut_line(canvas, cuts.at[i], view), &places[i]);
		pk_occupy(&canvas->lettered, places[i].room);
		draw_leader(canvas, places[i]);
	}
}

bool pk_number_cuts(pk_canvas *canvas, const pk_scene_container *container, const pk_viewport *view)
{
	pk_index_list cuts = container->cuts;

	if (!cuts.count || cuts.count > MOST_NUMBERED || canvas->batch_below_area)
		return true;

	number_place *places = calloc(cuts.count, sizeof *places);
	if (!places)
		return false;
	pk_put(canvas->out,
	       "<g class=\"numbers\" text-anchor=\"middle\" fill=\"#fff\"" PK_BOLD ">\n");
	place_on_cuts(canvas, cuts, view, places);
	place_away(canvas, cuts, view, places);
	for (size_t i = 0; i < cuts.count; i++)
		draw_number(canvas, cuts.at[i], places[i].room);
	pk_put(canvas->out, "</g>\n");
	free(places);
	return true;
}
