/* SVG elements, and the little geometry of the page. */
#include <math.h>

#include "export/svg/svg.h"

enum { PLACES = 3, STEPS_IN_PIXEL = 1000, MOST_BATCH_CORNERS = 4000 };

static double snapped(double pixels)
{
	return floor(pixels * STEPS_IN_PIXEL + 0.5) / STEPS_IN_PIXEL;
}

pk_pixels pk_view_point(const pk_viewport *view, pk_len x, pk_len y)
{
	pk_box world = view->world;
	pk_len across = pk_min(pk_max(x, world.x0), world.x1) - world.x0;
	pk_len down = world.y1 - pk_min(pk_max(y, world.y0), world.y1);

	return (pk_pixels){snapped(view->corner.x + (double)across * view->scale.x),
	                   snapped(view->corner.y + (double)down * view->scale.y)};
}

pk_pixel_rect pk_view_rect(const pk_viewport *view, pk_box box)
{
	pk_pixels from = pk_view_point(view, box.x0, box.y1),
		  to = pk_view_point(view, box.x1, box.y0);

	return (pk_pixel_rect){from.x, from.y, to.x - from.x, to.y - from.y};
}

pk_pixels pk_arrange_in_rows(pk_pixel_rect *rects, size_t count, double width, double spacing)
{
	pk_pixels next = {0, 0}, size = {0, 0};

	for (size_t i = 0; i < count; i++) {
		if (next.x > 0 && next.x + rects[i].w > width)
			next = (pk_pixels){0, size.y + spacing};
		rects[i].x = next.x;
		rects[i].y = next.y;
		size = (pk_pixels){fmax(size.x, next.x + rects[i].w),
		                   fmax(size.y, next.y + rects[i].h)};
		next.x += rects[i].w + spacing;
	}
	return size;
}

double pk_grid_width(const pk_pixel_rect *rects, size_t count, double spacing)
{
	double widest = 0, heights = 0;

	for (size_t i = 0; i < count; i++) {
		widest = fmax(widest, rects[i].w + spacing);
		heights += rects[i].h + spacing;
	}
	double columns = fmax(1, floor(sqrt(1.3 * heights / widest) + 0.5));
	double rows = ceil((double)count / columns);
	return ceil((double)count / rows) * widest;
}

/* Not by printf(), whose decimal point follows the caller's locale. */
static void put_number(pk_output *out, double number)
{
	char text[PK_DECIMAL_SIZE];
	char *end = pk_format_decimal(text, (pk_len)floor(number * STEPS_IN_PIXEL + 0.5), PLACES);

	pk_put_bytes(out, text, (size_t)(end - text));
}

void pk_svg_attribute(pk_output *out, const char *name, double number)
{
	pk_put_char(out, ' ');
	pk_put(out, name);
	pk_put(out, "=\"");
	put_number(out, number);
	pk_put_char(out, '"');
}

/* XML has no way to write most control characters, nor U+FFFE and U+FFFF. */
static void put_escaped(pk_output *out, const char *text)
{
	while (*text) {
		const char *start = text;
		uint32_t code = pk_next_character(&text);

		if (code == '&' || code == '<' || code == '>')
			pk_put(out, code == '&' ? "&amp;" : code == '<' ? "&lt;" : "&gt;");
		else if (code == '\n' || code == '\t')
			pk_put_char(out, ' ');
		else if (code < ' ' || (code >= PK_REPLACEMENT && code <= 0xffff))
			pk_put(out, "\xef\xbf\xbd");
		else
			pk_put_bytes(out, start, (size_t)(text - start));
	}
}

void pk_svg_title(pk_output *out, const char *text)
{
	pk_put(out, "<title>");
	put_escaped(out, text);
	pk_put(out, "</title>");
}

/* A side of 0 would hide the outline too. */
void pk_svg_open_rect(pk_output *out, pk_pixel_rect rect)
{
	pk_put(out, "<rect");
	pk_svg_attribute(out, "x", rect.x);
	pk_svg_attribute(out, "y", rect.y);
	pk_svg_attribute(out, "width", fmax(rect.w, 1.0 / STEPS_IN_PIXEL));
	pk_svg_attribute(out, "height", fmax(rect.h, 1.0 / STEPS_IN_PIXEL));
}

void pk_svg_rect(pk_output *out, pk_pixel_rect rect, const char *style)
{
	pk_svg_open_rect(out, rect);
	pk_put(out, style);
	pk_put(out, "/>\n");
}

void pk_svg_titled_rect(pk_output *out, pk_pixel_rect rect, const char *style, const char *title)
{
	pk_svg_open_rect(out, rect);
	pk_put(out, style);
	pk_put_char(out, '>');
	pk_svg_title(out, title);
	pk_put(out, "</rect>\n");
}

void pk_svg_open_dot(pk_output *out, pk_pixels centre, double radius)
{
	pk_put(out, "<circle");
	pk_svg_attribute(out, "cx", centre.x);
	pk_svg_attribute(out, "cy", centre.y);
	pk_svg_attribute(out, "r", radius);
}

static void finish_text(pk_output *out, double size, const char *style, const char *text)
{
	pk_svg_attribute(out, "font-size", size);
	pk_put(out, style);
	pk_put_char(out, '>');
	put_escaped(out, text);
	pk_put(out, "</text>\n");
}

void pk_svg_text(pk_output *out, pk_pixels at, double size, const char *style, const char *text)
{
	pk_put(out, "<text");
	pk_svg_attribute(out, "x", at.x);
	pk_svg_attribute(out, "y", at.y);
	finish_text(out, size, style, text);
}

void pk_svg_turned_text(pk_output *out, pk_pixels at, double size, const char *style,
                        const char *text)
{
	pk_put(out, "<text transform=\"rotate(-90)\"");
	pk_svg_attribute(out, "x", -at.y);
	pk_svg_attribute(out, "y", at.x);
	finish_text(out, size, style, text);
}

void pk_svg_command(pk_output *out, char command, double number)
{
	pk_put_char(out, command);
	put_number(out, number);
}

void pk_svg_move(pk_output *out, double x, double y)
{
	pk_svg_command(out, 'M', x);
	pk_svg_command(out, ' ', y);
}

void pk_svg_box(pk_output *out, pk_pixel_rect rect)
{
	pk_svg_move(out, rect.x, rect.y);
	pk_svg_command(out, 'v', rect.h);
	pk_svg_command(out, 'h', rect.w);
	pk_svg_command(out, 'v', -rect.h);
	pk_put_char(out, 'z');
}

/* A line with a tick across each end. */
void pk_svg_ticked_line(pk_output *out, pk_pixels from, double length, bool upright, double tick)
{
	char along = upright ? 'v' : 'h', across = upright ? 'h' : 'v';

	pk_svg_move(out, from.x, from.y);
	pk_svg_command(out, along, length);
	for (int end = 0; end < 2; end++) {
		if (upright)
			pk_svg_move(out, from.x - tick, from.y + end * length);
		else
			pk_svg_move(out, from.x + end * length, from.y - tick);
		pk_svg_command(out, across, 2 * tick);
	}
}

void pk_batch_add(pk_output *out, pk_path_batch *batch, size_t corners)
{
	if (batch->corners > MOST_BATCH_CORNERS)
		pk_batch_end(out, batch);
	if (!batch->corners)
		pk_put_format(out, "<path%s d=\"", batch->style);
	batch->corners += corners;
}

void pk_batch_end(pk_output *out, pk_path_batch *batch)
{
	if (batch->corners)
		pk_put(out, "\"/>\n");
	batch->corners = 0;
}
