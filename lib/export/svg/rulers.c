#include "export/svg/rulers.h"

#include <math.h>

#include "export/lettering.h"
#include "export/svg/elements.h"
#include "export/svg/style.h"
#include "export/svg/viewport.h"

/* In pixels, set by eye. */
#define FONT_SIZE 12.0
#define OFFSET 16.0
#define ROW_SPACING 45.0 /* the least between ticks */
#define COLUMN_SPACING 60.0
#define AXIS_MARGIN 30.0

#define CENTRED " text-anchor=\"middle\""

static pk_text_buffer dimension_text(const pk_record *record, pk_len length)
{
	pk_text_buffer text = {0};

	pk_append_side(&text, length, record->unit, PK_BRIEFLY);
	pk_append_unit(&text, record->unit);
	return text;
}

void pk_draw_dimensions(pk_canvas *canvas, pk_box frame, const pk_viewport *view)
{
	pk_output *out = canvas->out;
	pk_pixel_rect rect = pk_view_rect(view, frame), whole = pk_view_rect(view, view->world);
	pk_pixels outside = {whole.x - OFFSET, whole.y + whole.h + OFFSET};
	pk_text_buffer width = dimension_text(canvas->scene.record, frame.x1);
	pk_text_buffer height = dimension_text(canvas->scene.record, frame.y1);

	if (!frame.x1)
		return;
	pk_put(out,
	       "<g class=\"dimensions\" fill=\"" PK_FAINT_INK
	       "\">\n<path fill=\"none\" stroke=\"" PK_FAINT_INK "\" stroke-width=\".8\" d=\"");
	pk_svg_ticked_line(out, (pk_pixels){rect.x, outside.y}, rect.w, false, 4);
	if (frame.y1)
		pk_svg_ticked_line(out, (pk_pixels){outside.x, rect.y}, rect.h, true, 4);
	pk_put(out, "\"/>\n");

	/* A number that is longer than its side must not run off the panel. */
	double middle = fmax(rect.x + rect.w / 2,
	                     whole.x - OFFSET + pk_text_width(width.text) * FONT_SIZE / 2);
	pk_svg_text(out, (pk_pixels){middle, outside.y + FONT_SIZE + 5}, FONT_SIZE, CENTRED,
	            width.text);
	if (frame.y1 && pk_text_width(height.text) * FONT_SIZE < rect.h + 2 * OFFSET)
		pk_svg_turned_text(out, (pk_pixels){outside.x - 8, rect.y + rect.h / 2}, FONT_SIZE,
		                   CENTRED, height.text);
	pk_put(out, "</g>\n");
}

pk_len pk_round_step(double least)
{
	for (pk_len power = 1; power < PK_MOST_COORDINATE; power *= 10)
		for (pk_len factor = 1; factor <= 5; factor += factor == 1 ? 1 : 3)
			if ((double)(factor * power) >= least)
				return factor * power;
	return PK_MOST_COORDINATE;
}

static pk_len first_tick(pk_len from, pk_len step)
{
	return from / step * step + (from % step > 0 ? step : 0);
}

/* Of the widest number on an axis, in pixels. */
static double tick_width(pk_len from, pk_len to, pk_len step)
{
	double widest = 0;

	for (pk_len i = 0; i < 2; i++) {
		widest =
			fmax(widest,
		             pk_text_width(pk_show_length(first_tick(from, step) + i * step).text));
		widest = fmax(widest,
		              pk_text_width(pk_show_length(first_tick(to, step) - i * step).text));
	}
	return widest * FONT_SIZE;
}

static pk_len row_step(const pk_viewport *view)
{
	return pk_round_step(ROW_SPACING / view->scale.y);
}

double pk_axis_room(const pk_viewport *view)
{
	return AXIS_MARGIN + tick_width(view->world.y0, view->world.y1, row_step(view));
}

static void draw_grid_line(pk_output *out, pk_pixels from, char direction, double length)
{
	pk_put(out, "<path stroke=\"#d3d8de\" d=\"");
	pk_svg_move(out, from.x, from.y);
	pk_svg_command(out, direction, length);
	pk_put(out, "\"/>\n");
}

void pk_draw_axes(pk_canvas *canvas, const pk_viewport *view)
{
	pk_output *out = canvas->out;
	pk_box world = view->world;
	pk_pixel_rect rect = pk_view_rect(view, world);
	double widest =
		tick_width(world.x0, world.x1, pk_round_step(COLUMN_SPACING / view->scale.x));
	pk_len column = pk_round_step(fmax(COLUMN_SPACING, widest + FONT_SIZE) / view->scale.x),
	       row = row_step(view);

	pk_put(out, "<g class=\"axes\" fill=\"" PK_FAINT_INK "\">\n");
	for (pk_len x = first_tick(world.x0, column); x <= world.x1; x += column) {
		pk_pixels at = pk_view_point(view, x, world.y1);

		draw_grid_line(out, at, 'v', rect.h + 5);
		pk_svg_text(out, (pk_pixels){at.x, at.y + rect.h + FONT_SIZE + 7}, FONT_SIZE,
		            CENTRED, pk_show_length(x).text);
	}
	for (pk_len y = first_tick(world.y0, row); y <= world.y1; y += row) {
		pk_pixels at = pk_view_point(view, world.x0, y);

		draw_grid_line(out, (pk_pixels){at.x - 5, at.y}, 'h', rect.w + 5);
		pk_svg_text(out, (pk_pixels){at.x - 8, at.y + FONT_SIZE / 3}, FONT_SIZE,
		            " text-anchor=\"end\"", pk_show_length(y).text);
	}
	if (canvas->schedule) {
		pk_svg_text(out,
		            (pk_pixels){rect.x + rect.w / 2, rect.y + rect.h + 2 * FONT_SIZE + 14},
		            FONT_SIZE, CENTRED, "time");
		pk_svg_turned_text(
			out,
			(pk_pixels){rect.x - pk_axis_room(view) + FONT_SIZE, rect.y + rect.h / 2},
			FONT_SIZE, CENTRED, "position");
	}
	pk_put(out, "</g>\n");
}
