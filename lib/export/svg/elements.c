#include "export/svg/elements.h"

#include <math.h>

#include "base/decimal.h"
#include "base/unicode.h"

enum { MOST_BATCH_CORNERS = 4000 };

/* Not by printf(), whose decimal point follows the caller's locale. */
static void put_number(pk_output *out, double number)
{
	char text[PK_DECIMAL_SIZE];
	char *end = pk_format_decimal(text, (pk_len)floor(number * PK_STEPS_IN_PIXEL + 0.5),
	                              PK_PIXEL_PLACES);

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
void pk_put_markup_text(pk_output *out, const char *text)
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

void pk_svg_hatching(pk_output *out, const char *name, const char *colour)
{
	pk_put_format(out,
	              "<pattern id=\"%s\" width=\"8\" height=\"8\" patternUnits=\"userSpaceOnUse\">"
	              "<path d=\"M0 0h8v8H0z\" fill=\"%s\" fill-opacity=\".15\"/>"
	              "<path d=\"M-2 2l4-4M0 8l8-8M6 10l4-4\" stroke=\"%s\"/></pattern>\n",
	              name, colour, colour);
}

void pk_svg_title(pk_output *out, const char *text)
{
	pk_put(out, "<title>");
	pk_put_markup_text(out, text);
	pk_put(out, "</title>");
}

/* SVG does not draw a rectangle with a side of 0, not even its outline. */
void pk_svg_open_rect(pk_output *out, pk_pixel_rect rect)
{
	pk_put(out, "<rect");
	pk_svg_attribute(out, "x", rect.x);
	pk_svg_attribute(out, "y", rect.y);
	pk_svg_attribute(out, "width", fmax(rect.w, 1.0 / PK_STEPS_IN_PIXEL));
	pk_svg_attribute(out, "height", fmax(rect.h, 1.0 / PK_STEPS_IN_PIXEL));
}

void pk_svg_rect(pk_output *out, pk_pixel_rect rect, const char *style)
{
	pk_svg_open_rect(out, rect);
	pk_put(out, style);
	pk_put(out, "/>\n");
}

void pk_svg_line(pk_output *out, pk_pixels from, pk_pixels to, const char *style)
{
	pk_put(out, "<path d=\"");
	pk_svg_move(out, from.x, from.y);
	pk_svg_command(out, 'L', to.x);
	pk_svg_command(out, ' ', to.y);
	pk_put_char(out, '"');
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
	pk_put_markup_text(out, text);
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
