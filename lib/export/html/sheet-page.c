/*
 * On paper the lists take the room that they need, and the browser gives the drawing the rest. So
 * an estimate of the lists is enough: it picks their place, and the scale at which the drawing's
 * lettering comes out at its intended size.
 */
#include "export/html/sheet-page.h"

#include <math.h>

#include "export/html/lists.h"
#include "export/html/markup.h"
#include "export/html/style-sheet.h"
#include "export/svg/container.h"
#include "export/svg/cut-numbers.h"
#include "export/svg/elements.h"
#include "export/svg/grain.h"
#include "export/svg/rulers.h"
#include "export/svg/style.h"

#define PIXELS_IN_MM (96 / 25.4)

/* Set by eye. */
#define HEADING_HEIGHT 16.0 /* in millimetres */
#define RULER_ROOM 36.0     /* in pixels */
#define LEAST_SIDE 150.0    /* in pixels, for the text of a ruler */
#define LEAST_FIGURE 40.0   /* in millimetres, as in the style sheet */

/* Of its scale on a page of its own. Below these, lists are set denser, and then moved off. */
#define GOOD_SHARE 0.55
#define LEAST_SHARE 0.45

typedef struct {
	const char *place; /* of the lists, as a class of the style sheet; NULL for further pages */
	bool dense;
	double scale; /* pixels in a millionth */
} page_plan;

static double scale_within(pk_box world, double width, double height)
{
	double border = RULER_ROOM + PK_NUMBER_ROOM;

	return fmin((width * PIXELS_IN_MM - border) / (double)pk_box_side(world, PK_X),
	            (height * PIXELS_IN_MM - border) / (double)pk_box_side(world, PK_Y));
}

/* The place for the lists that leaves the largest drawing on the same page. */
static page_plan share_page(pk_pixels room, pk_box world, double list_height, bool dense)
{
	double share = dense ? PK_DENSE_SHARE : 1, width = share * PK_LIST_WIDTH;
	double columns = floor(room.x / width),
	       below = share * (list_height / columns + PK_LIST_ROW);
	page_plan best = {
		"below", dense,
		below + LEAST_FIGURE < room.y ? scale_within(world, room.x, room.y - below) : 0};

	for (int beside = 1; beside <= 2 && beside < columns; beside++) {
		double scale = scale_within(world, room.x - beside * width, room.y);

		if (share * (list_height / beside + PK_LIST_ROW) < room.y && scale > best.scale)
			best = (page_plan){beside == 1 ? "beside" : "beside two", dense, scale};
	}
	return best;
}

static page_plan plan_page(pk_pixels page, pk_box world, double list_height)
{
	pk_pixels room = {page.x, page.y - HEADING_HEIGHT};
	page_plan alone = {NULL, false, scale_within(world, room.x, room.y)};
	page_plan plan = share_page(room, world, list_height, false);

	if (plan.scale < GOOD_SHARE * alone.scale)
		plan = share_page(room, world, list_height, true);
	return plan.scale < LEAST_SHARE * alone.scale ? alone : plan;
}

static void put_fact(pk_output *out, const char *name, pk_len length, pk_unit unit)
{
	if (!length)
		return;
	pk_put(out, name);
	pk_html_side(out, length, unit);
}

static void put_title(pk_output *out, const pk_report_record *entry, const pk_sheet_group *group)
{
	pk_text_buffer sheets = {0};

	pk_put_markup_text(out, entry->material.text);
	if (!entry->canvas.scene.record->goal->has_stock)
		return;
	pk_append_sheet_group(&sheets, &entry->canvas.scene, group);
	pk_html_text(out, group->members.count > 1 ? " · sheets " : " · sheet ", sheets.text, "");
}

static void put_heading(pk_output *out, const pk_report_record *entry, const pk_sheet_group *group)
{
	const pk_record *record = entry->canvas.scene.record;
	const pk_scene_container *container = &group->container;

	pk_put(out, "<header>\n<h2>");
	put_title(out, entry, group);
	pk_put(out, "</h2>\n<p class=\"times\">Cut ");
	pk_html_count(out, group->members.count, "sheet");
	pk_put(out, "</p>\n<p>");
	pk_html_size(out, container->frame.x1, container->frame.y1, record->unit);
	if (pk_holds_grain(record, container))
		put_fact(out, " · ↔ grain along the ", container->frame.x1, record->unit);
	put_fact(out, " · kerf ", record->gap, record->unit);
	put_fact(out, " · margin ", record->margin, record->unit);
	pk_put(out, " · ");
	pk_html_count(out, container->placements.count, "part");
	pk_put(out, group->members.count > 1 ? " on each · yield " : " · yield ");
	pk_html_yield(out, (double)container->covered, (double)pk_box_area(container->frame));
	pk_put(out, "</p>\n</header>\n");
}

static bool put_drawing(pk_canvas *canvas, const pk_scene_container *container, pk_box world,
                        double scale)
{
	pk_viewport view = {world, {RULER_ROOM, PK_NUMBER_ROOM}, {scale, scale}};
	pk_pixel_rect rect = pk_view_rect(&view, world);
	pk_output *out = canvas->out;

	canvas->scale = view.scale;
	canvas->batch_below_area =
		pk_batching_area(container->placements.count, container->covered);
	pk_put(out, "<figure><svg role=\"img\" aria-label=\"The layout of the sheet\" "
	            "preserveAspectRatio=\"xMidYMin\" viewBox=\"0 0");
	pk_svg_command(out, ' ', fmax(LEAST_SIDE, rect.x + rect.w + PK_NUMBER_ROOM));
	pk_svg_command(out, ' ', rect.y + rect.h + RULER_ROOM);
	pk_put(out, "\"" PK_DRAWING_STYLE ">\n");
	if (canvas->scene.record->goal->has_stock)
		pk_draw_dimensions(canvas, container->frame, &view);

	bool done = pk_draw_container(canvas, container, &view);
	pk_put(out, "</svg></figure>\n");
	return done;
}

bool pk_add_sheet_page(pk_report_record *entry, const pk_sheet_group *group)
{
	pk_canvas *canvas = &entry->canvas;
	const pk_scene_container *container = &group->container;
	pk_box world = pk_container_world(canvas, container);
	pk_tally parts = {0};
	bool done = pk_tally_parts(&parts, canvas->scene.record, container);

	if (done) {
		page_plan plan = plan_page(entry->report->page, world,
		                           pk_lists_height(canvas, container, &parts));

		pk_put_format(canvas->out, "<section class=\"sheet %s%s\">\n",
		              plan.place ? plan.place : "after", plan.dense ? " dense" : "");
		put_heading(canvas->out, entry, group);
		done = put_drawing(canvas, container, world, plan.scale);
		if (!plan.place) {
			pk_put(canvas->out, "<h3 class=\"continued\">");
			put_title(canvas->out, entry, group);
			pk_put(canvas->out, ", continued</h3>\n");
		}
		pk_put_lists(canvas, container, &parts);
		pk_put(canvas->out, "</section>\n");
	}
	free(parts.at);
	return done;
}
