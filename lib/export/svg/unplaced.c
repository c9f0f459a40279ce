#include "export/svg/unplaced.h"

#include <math.h>

#include "base/sort.h"
#include "export/lettering.h"
#include "export/svg/copies.h"
#include "export/svg/elements.h"
#include "export/svg/grain.h"
#include "export/svg/grid.h"
#include "export/svg/labels.h"
#include "export/svg/style.h"

/* In pixels, unless named as ems. Set by eye. */
#define HEADING 26.0
#define NAME_FONT 11.0
#define DETAIL_FONT 9.5
#define TAG_HEIGHT 28.0
#define TAG_EMS 14.0
#define TAG_SPACING 14.0
#define LEAST_WIDTH 90.0 /* which the heading needs */
#define ROW_SLACK 1.3    /* the area of the rows over that of their items */

/* Up to so many items, each has its name and size on a tag below it instead of a label inside. */
enum { MOST_TAGS = 120 };

typedef struct {
	pk_text_buffer name, detail;
} unplaced_tag;

static unplaced_tag tag_of(const pk_canvas *canvas, const pk_drawn_copy *drawn)
{
	const pk_record *record = canvas->scene.record;
	const pk_item *item = &record->items.at[drawn->copy.item];
	pk_text_buffer name = {0};
	unplaced_tag result = {0};

	pk_append_name(&name, canvas, drawn);
	pk_append_shortened(&result.name, name.text, fmax(TAG_EMS, drawn->rect.w / NAME_FONT));
	pk_append_sides(&result.detail, item->w, item->h,
	                canvas->schedule ? PK_NO_UNIT : record->unit, PK_BRIEFLY);
	if (item->optional) {
		pk_append(&result.detail, ", worth ");
		pk_append_value(&result.detail, (pk_wide)item->profit * PK_UNIT, PK_BRIEFLY);
	}
	return result;
}

/* Tallest first, which keeps the rows tidy. */
static bool list_copies(pk_canvas *canvas)
{
	const pk_record *record = canvas->scene.record;
	pk_keyed *order = PK_NEW(&canvas->scene.pool, pk_keyed, record->items.count);
	size_t count = 0;

	for (uint32_t i = 0; order && i < record->items.count; i++)
		if (canvas->scene.unplaced[i])
			order[count++] = (pk_keyed){-record->items.at[i].h, i};
	if (!order || !pk_sort_keyed(order, count) || !PK_RESERVE(canvas->copies, count))
		return false;
	canvas->copies.count = count;
	for (size_t i = 0; i < count; i++) {
		const pk_item *item = &record->items.at[order[i].value];
		pk_pixel_rect rect = {0, 0, (double)item->w * canvas->scale.x,
		                      (double)item->h * canvas->scale.y};

		canvas->copies.at[i] = (pk_drawn_copy){.copy.item = order[i].value, .rect = rect};
	}
	return true;
}

static pk_pixel_rect cell_of(const pk_canvas *canvas, const pk_drawn_copy *drawn, bool tagged)
{
	pk_pixel_rect cell = drawn->rect;

	if (tagged) {
		unplaced_tag text = tag_of(canvas, drawn);
		cell.w = fmax(cell.w, fmax(pk_text_width(text.name.text) * NAME_FONT,
		                           pk_text_width(text.detail.text) * DETAIL_FONT));
		cell.h += TAG_HEIGHT;
	}
	return cell;
}

static void draw_tags(pk_canvas *canvas)
{
	for (size_t i = 0; i < canvas->copies.count; i++) {
		const pk_drawn_copy *drawn = &canvas->copies.at[i];
		unplaced_tag text = tag_of(canvas, drawn);
		pk_pixels at = {drawn->rect.x, drawn->rect.y + drawn->rect.h + NAME_FONT + 3};

		pk_svg_text(canvas->out, at, NAME_FONT, "", text.name.text);
		at.y += NAME_FONT + 1;
		pk_svg_text(canvas->out, at, DETAIL_FONT, PK_FAINT, text.detail.text);
	}
}

bool pk_draw_unplaced(pk_canvas *canvas, pk_pixels room, pk_pixel_rect *rect)
{
	if (!list_copies(canvas))
		return false;

	size_t count = canvas->copies.count;
	bool tagged = count <= MOST_TAGS;
	double spacing = tagged ? TAG_SPACING : 4 * canvas->stroke_width, taken = 0;
	pk_pixel_rect *cells = PK_NEW(&canvas->scene.pool, pk_pixel_rect, count);

	if (!cells)
		return false;
	for (size_t i = 0; i < count; i++) {
		cells[i] = cell_of(canvas, &canvas->copies.at[i], tagged);
		taken += (cells[i].w + spacing) * (cells[i].h + spacing);
	}

	double width = fmax(room.x, ROW_SLACK * taken / fmax(room.y, sqrt(taken)));
	pk_pixels size = pk_arrange_in_rows(cells, count, width, spacing);
	for (size_t i = 0, tallest = 0; i < count; i++) {
		if (cells[i].x == 0)
			tallest = i;
		canvas->copies.at[i].rect.x = rect->x + cells[i].x;
		canvas->copies.at[i].rect.y =
			rect->y + HEADING + cells[i].y + cells[tallest].h - cells[i].h;
	}
	pk_put(canvas->out, "<g class=\"unplaced\">\n");
	pk_svg_text(canvas->out, (pk_pixels){rect->x, rect->y + 13}, 13, PK_BOLD,
	            canvas->scene.measures.missing > 0 ? "Not placed" : "Not chosen");
	pk_draw_copies(canvas);
	rect->w = fmax(size.x, LEAST_WIDTH);
	rect->h = size.y + HEADING;
	if (tagged)
		draw_tags(canvas);

	bool done = pk_occupancy_reset(&canvas->lettered, *rect) &&
	            (tagged || pk_label_copies(canvas, canvas->copies.at, count, false));
	if (done)
		pk_draw_grain(canvas);
	pk_put(canvas->out, "</g>\n");
	return done;
}
