#include "export/svg/part-list.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "export/lettering.h"
#include "export/svg/elements.h"
#include "export/svg/style.h"

/* In pixels, unless named as ems. Set by eye. */
#define HEADING 22.0
#define FONT_SIZE 11.0
#define ROW 17.0
#define SWATCH 16.0
#define SPACING 8.0
#define GUTTER 30.0
#define NAME_EMS 30.0

/* Nobody would read a longer list. */
enum { MOST_PARTS = 120 };

/* The copies of an item in one mode. */
typedef struct {
	uint32_t item, mode, count;
} part_row;

typedef struct {
	part_row at[MOST_PARTS];
	size_t count;
} part_rows;

enum { COUNT, NAME, SIZE, FIELDS };

static bool precedes(part_row entry, const pk_placement *copy)
{
	return entry.item != copy->item ? entry.item < copy->item : entry.mode < copy->mode;
}

/* In the order of the items. False if there are too many. */
static bool count_copy(part_rows *parts, const pk_placement *copy)
{
	size_t place = 0;

	while (place < parts->count && precedes(parts->at[place], copy))
		place++;

	part_row *entry = &parts->at[place];
	if (place == parts->count || entry->item != copy->item || entry->mode != copy->mode) {
		if (parts->count == MOST_PARTS)
			return false;
		memmove(entry + 1, entry, (parts->count++ - place) * sizeof *entry);
		*entry = (part_row){copy->item, copy->mode, 0};
	}
	entry->count++;
	return true;
}

static pk_text_buffer field_text(const pk_record *record, part_row entry, int field)
{
	const pk_item *item = &record->items.at[entry.item];
	pk_mode mode = pk_item_mode(item, entry.mode);
	pk_text_buffer text = {0};

	if (field == COUNT)
		pk_append(&text, "%" PRIu32 " ×", entry.count);
	else if (field == NAME)
		pk_append_shortened(&text, item->name, NAME_EMS);
	else
		pk_append_size(&text, mode.w, mode.h, record->unit, PK_BRIEFLY);
	return text;
}

static void draw_part(pk_canvas *canvas, part_row entry, pk_pixels at, const double widths[FIELDS])
{
	static const char *const styles[FIELDS] = {" text-anchor=\"end\"", "", ""};

	pk_svg_open_rect(canvas->out, (pk_pixel_rect){at.x, at.y - 10, SWATCH, 12});
	pk_put_format(canvas->out, "%s stroke=\"" PK_INK "\" stroke-width=\".6\"/>\n",
	              pk_colours[entry.item % PK_COLOURS].fill);
	at.x += SWATCH + SPACING;
	for (int field = 0; field < FIELDS; field++) {
		pk_svg_text(canvas->out,
		            (pk_pixels){at.x + (field == COUNT ? widths[field] : 0), at.y},
		            FONT_SIZE, styles[field],
		            field_text(canvas->scene.record, entry, field).text);
		at.x += widths[field] + SPACING;
	}
}

void pk_draw_part_list(pk_canvas *canvas, pk_pixel_rect *rect)
{
	const pk_record *record = canvas->scene.record;
	part_rows parts = {0};
	double widths[FIELDS] = {0}, column = SWATCH + GUTTER;

	for (size_t i = 0; i < record->placements.count; i++)
		if (!count_copy(&parts, &record->placements.at[i]))
			return;
	if (!parts.count)
		return;
	for (int field = 0; field < FIELDS; field++) {
		for (size_t i = 0; i < parts.count; i++)
			widths[field] = fmax(
				widths[field],
				FONT_SIZE *
					pk_text_width(field_text(record, parts.at[i], field).text));
		column += SPACING + widths[field];
	}

	size_t rows =
		(size_t)ceil((double)parts.count / fmax(1, floor((rect->w + GUTTER) / column)));
	pk_put(canvas->out, "<g class=\"parts\">\n");
	pk_svg_text(canvas->out, (pk_pixels){rect->x, rect->y + 13}, 13, PK_BOLD, "Parts");
	for (size_t i = 0; i < parts.count; i++) {
		size_t across = i / rows, down = i % rows;
		pk_pixels at = {rect->x + column * (double)across,
		                rect->y + HEADING + FONT_SIZE + ROW * (double)down};

		draw_part(canvas, parts.at[i], at, widths);
		rect->w = at.x + column - GUTTER - rect->x;
	}
	pk_put(canvas->out, "</g>\n");
	rect->h = HEADING + ROW * (double)rows;
}
