#include "export/svg/part-list.h"

#include <inttypes.h>
#include <math.h>

#include "export/lettering.h"
#include "export/svg/elements.h"
#include "export/svg/grain.h"
#include "export/svg/keys.h"
#include "export/svg/style.h"
#include "export/tally.h"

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

enum { KEY, COUNT, NAME, SIZE, NOTES, FIELDS };

static pk_text_buffer field_text(const pk_canvas *canvas, pk_part_count entry, int field)
{
	const pk_record *record = canvas->scene.record;
	const pk_item *item = &record->items.at[entry.item];
	pk_mode mode = pk_item_mode(item, entry.mode);
	pk_text_buffer text = {0};

	if (field == KEY && canvas->keyed[entry.item]) {
		pk_append(&text, "%s", pk_key_of(canvas, entry.item).text);
	} else if (field == COUNT) {
		pk_append(&text, "%" PRIu32 " ×", entry.count);
	} else if (field == NAME) {
		pk_append_shortened(&text, item->name, NAME_EMS);
	} else if (field == SIZE) {
		pk_append_size(&text, mode.w, mode.h, canvas->schedule ? PK_NO_UNIT : record->unit,
		               PK_BRIEFLY);
	} else if (field == NOTES) {
		pk_text_buffer notes = {0};

		pk_append_notes(&notes, item);
		pk_append_shortened(&text, notes.text, NAME_EMS);
	}
	return text;
}

static void draw_part(pk_canvas *canvas, pk_part_count entry, pk_pixels at,
                      const double widths[FIELDS])
{
	static const char *const styles[FIELDS] = {PK_KEY_STYLE, " text-anchor=\"end\"", "", "",
	                                           PK_FAINT};
	const pk_record *record = canvas->scene.record;
	pk_pixel_rect swatch = {at.x, at.y - 10, SWATCH, 12};

	pk_svg_open_rect(canvas->out, swatch);
	pk_put_format(canvas->out, "%s stroke=\"" PK_INK "\" stroke-width=\".6\"/>\n",
	              pk_colours[entry.item % PK_COLOURS].fill);
	if (pk_has_grain(record, &record->items.at[entry.item])) {
		pk_put(canvas->out, "<path d=\"");
		pk_svg_grain_arrow(canvas->out,
		                   pk_rect_round(pk_rect_centre(swatch), SWATCH - 4, 4));
		pk_put(canvas->out, "\"" PK_GRAIN_STYLE "/>\n");
	}
	at.x += SWATCH + SPACING;
	for (int field = 0; field < FIELDS; field++) {
		pk_text_buffer text = field_text(canvas, entry, field);

		if (text.length)
			pk_svg_text(canvas->out,
			            (pk_pixels){at.x + (field == COUNT ? widths[field] : 0), at.y},
			            FONT_SIZE, styles[field], text.text);
		at.x += widths[field];
		at.x += widths[field] > 0 ? SPACING : 0;
	}
}

static void draw_rows(pk_canvas *canvas, const pk_tally *parts, pk_pixel_rect *rect)
{
	double widths[FIELDS] = {0}, column = SWATCH + GUTTER;

	for (int field = 0; field < FIELDS; field++) {
		for (size_t i = 0; i < parts->count; i++)
			widths[field] = fmax(
				widths[field],
				FONT_SIZE * pk_text_width(
						    field_text(canvas, parts->at[i], field).text));
		column += widths[field] > 0 ? SPACING + widths[field] : 0;
	}

	size_t rows =
		(size_t)ceil((double)parts->count / fmax(1, floor((rect->w + GUTTER) / column)));
	pk_put(canvas->out, "<g class=\"parts\">\n");
	pk_svg_text(canvas->out, (pk_pixels){rect->x, rect->y + 13}, 13, PK_BOLD, "Parts");
	for (size_t i = 0; i < parts->count; i++) {
		size_t across = i / rows, down = i % rows;
		pk_pixels at = {rect->x + column * (double)across,
		                rect->y + HEADING + FONT_SIZE + ROW * (double)down};

		draw_part(canvas, parts->at[i], at, widths);
		rect->w = at.x + column - GUTTER - rect->x;
	}
	pk_put(canvas->out, "</g>\n");
	rect->h = HEADING + ROW * (double)rows;
}

bool pk_draw_part_list(pk_canvas *canvas, bool whole, pk_pixel_rect *rect)
{
	pk_tally parts = {0};
	bool done = (!whole && !canvas->uses_keys) ||
	            pk_tally_parts(&parts, canvas->scene.record, NULL);

	if (!whole || parts.count > MOST_PARTS) {
		size_t kept = 0;

		for (size_t i = 0; i < parts.count; i++)
			if (canvas->keyed[parts.at[i].item])
				parts.at[kept++] = parts.at[i];
		parts.count = kept;
	}
	if (done && parts.count > 0)
		draw_rows(canvas, &parts, rect);
	free(parts.at);
	return done;
}
