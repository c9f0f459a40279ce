/* Copies: one outline each, in the colour of their item, with a title to hover over. */
#include <inttypes.h>

#include "export/svg/svg.h"

/* Light tints that differ in lightness and along blue to yellow, which colour blindness spares. */
const pk_colour pk_colours[PK_COLOURS] = {
	{" fill=\"#92badf\"", " stroke=\"#1f5c99\""}, {" fill=\"#f3cd8c\"", " stroke=\"#a86a00\""},
	{" fill=\"#8fcdb8\"", " stroke=\"#12775a\""}, {" fill=\"#dcb2cd\"", " stroke=\"#96407a\""},
	{" fill=\"#c4e4f3\"", " stroke=\"#2b88b5\""}, {" fill=\"#efe9ae\"", " stroke=\"#8f8410\""},
	{" fill=\"#b2addb\"", " stroke=\"#4f45a3\""}, {" fill=\"#e6b493\"", " stroke=\"#9c5020\""},
	{" fill=\"#bccb8b\"", " stroke=\"#5c7314\""}, {" fill=\"#c9cfd6\"", " stroke=\"#566270\""},
	{" fill=\"#86b9c4\"", " stroke=\"#17606f\""}, {" fill=\"#dfd1b8\"", " stroke=\"#7d6535\""},
};

void pk_say_size(pk_phrase *phrase, pk_len w, pk_len h, pk_unit unit, pk_precision precision)
{
	pk_say_length(phrase, w, precision);
	pk_say(phrase, " × ");
	pk_say_length(phrase, h, precision);
	if (unit)
		pk_say(phrase, " %s", pk_unit_words[unit]);
}

void pk_say_turn(pk_phrase *phrase, pk_turn turn)
{
	if (turn.mirrored)
		pk_say(phrase, ", mirrored");
	if (turn.quarters)
		pk_say(phrase, ", turned %d°", 90 * turn.quarters);
}

void pk_say_name(pk_phrase *phrase, const pk_canvas *canvas, const pk_figure *figure)
{
	uint32_t left = canvas->plot.left[figure->copy.item];

	pk_say(phrase, "%s", canvas->plot.record->items.at[figure->copy.item].name);
	if (!figure->placed && left > 1)
		pk_say(phrase, " ×%" PRIu32, left);
}

static void put_title(const pk_canvas *canvas, const pk_figure *figure)
{
	const pk_record *record = canvas->plot.record;
	const pk_placement *copy = &figure->copy;
	const pk_item *item = &record->items.at[copy->item];
	pk_mode mode = pk_item_mode(item, copy->mode);
	pk_phrase title = {0};

	pk_say_name(&title, canvas, figure);
	pk_say(&title, ": ");
	pk_say_size(&title, mode.w, mode.h, canvas->schedule ? PK_NO_UNIT : record->unit,
	            PK_EXACTLY);
	if (figure->placed)
		pk_say(&title, " at (%s, %s)", pk_show_length(copy->x).text,
		       pk_show_length(copy->y).text);
	else
		pk_say(&title, ", not placed");
	pk_say_turn(&title, copy->turn);
	if (figure->placed && pk_item_mode_count(item) > 1)
		pk_say(&title, ", mode %" PRIu32 " of %" PRIu32, copy->mode + 1,
		       pk_item_mode_count(item));
	if (copy->fixed)
		pk_say(&title, ", fixed");
	if (canvas->schedule)
		pk_say_timing(&title, record, figure);
	pk_svg_title(canvas->out, title.text);
}

pk_view pk_figure_view(const pk_record *record, const pk_figure *figure)
{
	pk_box box = pk_placement_box(record, &figure->copy);
	pk_area area = figure->area;

	return (pk_view){box,
	                 {area.x, area.y},
	                 {area.w / (double)(box.x1 - box.x0), area.h / (double)(box.y1 - box.y0)}};
}

static void put_ring(const pk_canvas *canvas, const pk_figure *figure, const pk_ring *ring)
{
	const pk_record *record = canvas->plot.record;
	pk_view view = pk_figure_view(record, figure);
	pk_point last = {0};

	for (size_t i = 0; i < ring->count; i++) {
		pk_point corner = pk_copy_corner(record, &figure->copy, ring, i);
		pk_pixels at = pk_view_point(&view, corner.x, corner.y);

		if (i == 0)
			pk_svg_move(canvas->out, at.x, at.y);
		else if (corner.y == last.y)
			pk_svg_step(canvas->out, 'H', at.x);
		else
			pk_svg_step(canvas->out, 'V', at.y);
		last = corner;
	}
	pk_put_char(canvas->out, 'z');
}

/* Holes run the other way round, so they are left empty under any fill rule. */
static void put_outline(const pk_canvas *canvas, const pk_figure *figure)
{
	pk_outline outline = pk_plot_outline(&canvas->plot, figure->copy.item);

	if (!outline.count)
		pk_svg_box(canvas->out, figure->area);
	for (size_t i = 0; i < outline.count; i++)
		put_ring(canvas, figure, &outline.rings[i]);
}

void pk_draw_shape(pk_canvas *canvas, const pk_figure *figure, const char *style, const char *title)
{
	pk_output *out = canvas->out;
	bool rectangle = !canvas->plot.blocks[figure->copy.item];

	if (rectangle) {
		pk_svg_open_rect(out, figure->area);
	} else {
		pk_put(out, "<path d=\"");
		put_outline(canvas, figure);
		pk_put_char(out, '"');
	}
	pk_put(out, style);
	pk_put_char(out, '>');
	if (title)
		pk_svg_title(out, title);
	else
		put_title(canvas, figure);
	pk_put(out, rectangle ? "</rect>\n" : "</path>\n");
}

bool pk_figure_in_bulk(const pk_canvas *canvas, const pk_figure *figure)
{
	return pk_item_area(&canvas->plot.record->items.at[figure->copy.item], figure->copy.mode) <
	       canvas->least_area;
}

static void draw_in_bulk(pk_canvas *canvas, size_t colour)
{
	pk_bulk bulk = {pk_colours[colour].fill, 0};

	for (size_t i = 0; i < canvas->figures.count; i++) {
		const pk_figure *figure = &canvas->figures.at[i];

		if (figure->copy.item % PK_COLOURS != colour || !pk_figure_in_bulk(canvas, figure))
			continue;

		const pk_item *item = &canvas->plot.record->items.at[figure->copy.item];
		pk_bulk_add(canvas->out, &bulk,
		            pk_item_is_rectangle(item) ? 4 : 4 * (size_t)item->extra->part_count);
		put_outline(canvas, figure);
	}
	pk_bulk_end(canvas->out, &bulk);
}

/* A fixed copy has a heavier outline. */
static void draw_singly(pk_canvas *canvas, bool fixed)
{
	for (size_t i = 0; i < canvas->figures.count; i++) {
		const pk_figure *figure = &canvas->figures.at[i];

		if (figure->copy.fixed == fixed && !pk_figure_in_bulk(canvas, figure))
			pk_draw_shape(canvas, figure,
			              pk_colours[figure->copy.item % PK_COLOURS].fill, NULL);
	}
}

void pk_draw_figures(pk_canvas *canvas)
{
	pk_output *out = canvas->out;
	bool any_fixed = false;

	pk_put(out, "<g class=\"copies\" stroke=\"" PK_INK "\"");
	pk_svg_attribute(out, "stroke-width", canvas->line);
	/* Where copies may hide one another, they let what is below show through. */
	pk_put(out, canvas->flaws.count ? " fill-opacity=\".8\">\n" : ">\n");
	for (size_t colour = 0; canvas->least_area && colour < PK_COLOURS; colour++)
		draw_in_bulk(canvas, colour);
	draw_singly(canvas, false);
	for (size_t i = 0; i < canvas->figures.count; i++)
		any_fixed |= canvas->figures.at[i].copy.fixed;
	if (any_fixed) {
		pk_put(out, "<g class=\"fixed\"");
		pk_svg_attribute(out, "stroke-width", 3 * canvas->line);
		pk_put(out, ">\n");
		draw_singly(canvas, true);
		pk_put(out, "</g>\n");
	}
	pk_put(out, "</g>\n");
}
