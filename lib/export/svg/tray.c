/* The items with copies left, once each and in rows, at the scale of the container. */
#include <math.h>

#include "base/sort.h"
#include "export/svg/svg.h"

#define HEADING 26.0
#define NAME_TYPE 11.0
#define DETAIL_TYPE 9.5
#define TAG_HEIGHT 28.0
#define TAG_EMS 14.0

/* So few items have tags below them, where even the smallest has room for its name. */
enum { MOST_TAGS = 120 };

typedef struct {
	pk_phrase name, detail;
} tag;

static tag tag_of(const pk_canvas *canvas, const pk_figure *figure)
{
	pk_phrase name = {0};
	tag result = {0};

	pk_say_name(&name, canvas, figure);
	pk_say_within(&result.name, name.text, fmax(TAG_EMS, figure->area.w / NAME_TYPE));
	pk_say_detail(&result.detail, canvas, figure);
	return result;
}

/* Tallest first, which keeps the rows tidy. */
static bool list_figures(pk_canvas *canvas)
{
	const pk_record *record = canvas->plot.record;
	pk_keyed *order = PK_NEW(&canvas->plot.pool, pk_keyed, record->items.count);
	size_t count = 0;

	for (uint32_t i = 0; order && i < record->items.count; i++)
		if (canvas->plot.left[i])
			order[count++] = (pk_keyed){-record->items.at[i].h, i};
	if (!order || !pk_sort_keyed(order, count) || !PK_RESERVE(canvas->figures, count))
		return false;
	canvas->figures.count = count;
	for (size_t i = 0; i < count; i++) {
		const pk_item *item = &record->items.at[order[i].value];
		pk_area area = {0, 0, (double)item->w * canvas->scale.x,
		                (double)item->h * canvas->scale.y};

		canvas->figures.at[i] = (pk_figure){.copy.item = order[i].value, .area = area};
	}
	return true;
}

static pk_area cell_of(const pk_canvas *canvas, const pk_figure *figure, bool tagged)
{
	pk_area cell = figure->area;

	if (tagged) {
		tag text = tag_of(canvas, figure);
		cell.w = fmax(cell.w, fmax(pk_text_width(text.name.text) * NAME_TYPE,
		                           pk_text_width(text.detail.text) * DETAIL_TYPE));
		cell.h += TAG_HEIGHT;
	}
	return cell;
}

static void draw_tags(pk_canvas *canvas)
{
	for (size_t i = 0; i < canvas->figures.count; i++) {
		const pk_figure *figure = &canvas->figures.at[i];
		tag text = tag_of(canvas, figure);
		pk_pixels at = {figure->area.x, figure->area.y + figure->area.h + NAME_TYPE + 3};

		pk_svg_text(canvas->out, at, NAME_TYPE, "", text.name.text);
		at.y += NAME_TYPE + 1;
		pk_svg_text(canvas->out, at, DETAIL_TYPE, PK_FAINT, text.detail.text);
	}
}

/* The rows are as long as `room.x`, or as they must be for the tray to be about `room.y` high. */
bool pk_draw_tray(pk_canvas *canvas, pk_pixels room, pk_area *area)
{
	if (!list_figures(canvas))
		return false;

	size_t count = canvas->figures.count;
	bool tagged = count <= MOST_TAGS;
	double spacing = tagged ? 14 : 4 * canvas->line, taken = 0;
	pk_area *cells = PK_NEW(&canvas->plot.pool, pk_area, count);

	if (!cells)
		return false;
	for (size_t i = 0; i < count; i++) {
		cells[i] = cell_of(canvas, &canvas->figures.at[i], tagged);
		taken += (cells[i].w + spacing) * (cells[i].h + spacing);
	}

	double width = fmax(room.x, 1.3 * taken / fmax(room.y, sqrt(taken)));
	pk_pixels size = pk_flow(cells, count, width, spacing);
	for (size_t i = 0, tallest = 0; i < count; i++) {
		if (cells[i].x == 0)
			tallest = i;
		canvas->figures.at[i].area.x = area->x + cells[i].x;
		canvas->figures.at[i].area.y =
			area->y + HEADING + cells[i].y + cells[tallest].h - cells[i].h;
	}
	pk_put(canvas->out, "<g class=\"unplaced\">\n");
	pk_svg_text(canvas->out, (pk_pixels){area->x, area->y + 13}, 13, PK_BOLD, "Not placed");
	pk_draw_figures(canvas);
	if (tagged)
		draw_tags(canvas);
	else
		pk_label_figures(canvas, canvas->figures.at, count);
	pk_put(canvas->out, "</g>\n");
	area->w = fmax(size.x, 90);
	area->h = size.y + HEADING;
	return true;
}
