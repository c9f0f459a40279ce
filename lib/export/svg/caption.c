#include "export/svg/caption.h"

#include <math.h>
#include <string.h>

#include "export/lettering.h"
#include "export/svg/elements.h"
#include "export/svg/grain.h"
#include "export/svg/schedule.h"
#include "export/svg/style.h"

/* In pixels, set by eye. */
#define TITLE_FONT 19.0
#define FONT_SIZE 13.0
#define LEGEND_FONT 11.5
#define ROW 22.0

#define DOT " · "

enum { MOST_LEGEND_ENTRIES = 12 };

typedef enum { PATCH, DISC, SPAN, ARROW } legend_symbol;

typedef struct {
	legend_symbol symbol;
	const char *style;
	char text[64];
} legend_entry;

static const char *plural(size_t count)
{
	return count == 1 ? "" : "s";
}

static void append_cost(pk_text_buffer *buffer, pk_wide cost, pk_precision precision)
{
	pk_append(buffer, "cost ");
	if (cost == PK_INFINITE)
		pk_append(buffer, "infinite");
	else
		pk_append_value(buffer, cost, precision);
}

static void append_sheets(pk_text_buffer *buffer, const pk_scene *scene, pk_precision precision)
{
	size_t count = scene->measures.sheets;
	bool priced = false;

	for (size_t i = 0; i < scene->record->stocks.count; i++)
		priced |= scene->record->stocks.at[i].cost >= 0;
	if (count)
		pk_append(buffer, "%zu ", count);
	pk_append(buffer, "sheet%s", plural(count));
	if (count && priced) {
		pk_append(buffer, DOT);
		append_cost(buffer, scene->measures.value, precision);
	}
}

static void append_container(pk_text_buffer *buffer, const pk_canvas *canvas,
                             pk_precision precision)
{
	const pk_scene *scene = &canvas->scene;
	const pk_record *record = scene->record;
	pk_measures measures = scene->measures;
	bool any_placed = record->placements.count;

	if (record->goal->has_stock) {
		append_sheets(buffer, scene, precision);
	} else if (record->goal->has_costs && !any_placed) {
		pk_append(buffer, "costs");
	} else if (record->goal->has_costs) {
		if (!canvas->schedule) {
			pk_append_size(buffer, measures.width, measures.height, record->unit,
			               precision);
			pk_append(buffer, DOT);
		}
		append_cost(buffer, measures.value, precision);
	} else if (any_placed || record->goal->fixed_height) {
		pk_append(buffer, "%s ",
		          record->goal->open_width ? "free box" : record->goal->word);
		pk_append_size(buffer, measures.width, measures.height, record->unit, precision);
	} else if (record->goal->fixed_width) {
		pk_append(buffer, "strip ");
		pk_append_side(buffer, record->width, record->unit, precision);
		pk_append_unit(buffer, record->unit);
		pk_append(buffer, " wide");
	} else {
		pk_append(buffer, "free box");
	}
}

static void append_setting(pk_text_buffer *buffer, const char *name, pk_len length, pk_unit unit,
                           pk_precision precision)
{
	if (!length)
		return;
	pk_append(buffer, DOT "%s ", name);
	pk_append_side(buffer, length, unit, precision);
}

static void append_profit(pk_text_buffer *buffer, const pk_scene *scene, pk_precision precision)
{
	pk_append(buffer, DOT "profit ");
	pk_append_value(buffer, scene->measures.profit, precision);
	pk_append(buffer, DOT "%zu placed", scene->record->placements.count);
	if (scene->measures.missing > 0)
		pk_append(buffer, DOT "%zu required but not placed", scene->measures.missing);
}

static void append_summary(pk_text_buffer *buffer, const pk_canvas *canvas, pk_precision precision)
{
	const pk_record *record = canvas->scene.record;
	pk_measures measures = canvas->scene.measures;
	pk_verdict verdict = record->result.present ? record->result.status : PK_UNKNOWN;
	size_t placed = record->placements.count;

	append_container(buffer, canvas, precision);
	if (placed && !canvas->schedule)
		pk_append(buffer, DOT "fill %s%%",
		          pk_show_value(pk_fill(measures.covered, measures.space)).text);
	if (placed && pk_record_has_profits(record))
		append_profit(buffer, &canvas->scene, precision);
	else if (placed && placed != record->copies)
		pk_append(buffer, DOT "%zu of %zu placed", placed, record->copies);
	else
		pk_append(buffer, DOT "%zu %s%s", record->copies, canvas->schedule ? "job" : "item",
		          plural(record->copies));
	if (record->goal->open_width) {
		append_setting(buffer, "width up to", record->width, record->unit, precision);
		append_setting(buffer, "height up to", record->height, record->unit, precision);
	}
	append_setting(buffer, "gap", record->gap, record->unit, precision);
	append_setting(buffer, "margin", record->margin, record->unit, precision);
	if (!canvas->flaws.count && (verdict == PK_OPTIMAL || verdict == PK_INFEASIBLE))
		pk_append(buffer, DOT "%s", pk_verdict_words[verdict]);
	if (!canvas->schedule && canvas->scale.x != canvas->scale.y) {
		bool wider = canvas->scale.x > canvas->scale.y;
		pk_append(buffer, DOT "%s stretched ×%.0f", wider ? "widths" : "heights",
		          wider ? canvas->scale.x / canvas->scale.y
		                : canvas->scale.y / canvas->scale.x);
	}
}

static legend_entry counted_entry(legend_symbol symbol, const char *style, const char *before,
                                  size_t count, const char *noun, const char *after)
{
	legend_entry result = {symbol, style, ""};

	snprintf(result.text, sizeof result.text, "%s%zu %s%s%s", before, count, noun,
	         plural(count), after);
	return result;
}

static bool shows_grain(const pk_record *record)
{
	for (size_t i = 0; i < record->items.count; i++)
		if (pk_has_grain(record, &record->items.at[i]))
			return true;
	return false;
}

/* Adds what a workshop needs to know to the legend, and returns how many entries. */
static size_t list_sawing(const pk_scene *scene, legend_entry *legend)
{
	const pk_record *record = scene->record;
	size_t count = 0;

	if (shows_grain(record))
		legend[count++] = (legend_entry){ARROW, PK_GRAIN_STYLE, "grain: not to be turned"};
	if (scene->has_cuts)
		legend[count++] = counted_entry(DISC, " fill=\"" PK_CUT_INK "\"", "",
		                                record->cuts.count, "cut", ", in order of sawing");
	else if (pk_has_cuts(record))
		legend[count++] =
			(legend_entry){PATCH, PK_FLAW_STYLE,
		                       "the cuts do not match the layout, and are not drawn"};
	return count;
}

static size_t list_legend(const pk_canvas *canvas, legend_entry legend[MOST_LEGEND_ENTRIES])
{
	const pk_record *record = canvas->scene.record;
	size_t count = list_sawing(&canvas->scene, legend), flaws = canvas->flaws.count,
	       overlaps = 0;
	size_t late_or_early = canvas->schedule ? pk_count_late_or_early(record) : 0;

	for (size_t i = 0; i < flaws; i++)
		overlaps += canvas->flaws.at[i].type == PK_OVERLAP;
	if (record->keepouts.count)
		legend[count++] = (legend_entry){PATCH, PK_KEEPOUT_STYLE, "keepout"};
	if (record->zones.count)
		legend[count++] = (legend_entry){PATCH, PK_ZONE_STYLE, "no-fit polygon"};
	if (record->positions.count) {
		legend[count++] = counted_entry(DISC, PK_DOT_STYLE, "", record->positions.count,
		                                "stable position", "");
		legend[count++] = (legend_entry){PATCH, PK_PREVIEW_STYLE, "the item at the first"};
	}
	if (canvas->schedule && record->placements.count)
		legend[count++] =
			(legend_entry){SPAN, pk_colours[0].stroke, "window, from ready to due"};
	if (late_or_early)
		legend[count++] = counted_entry(PATCH, PK_LATE_STYLE, "", late_or_early, "job",
		                                " late or early");
	if (flaws >= PK_MOST_ELEMENTS)
		legend[count++] =
			counted_entry(PATCH, PK_FLAW_STYLE, "the first ", flaws, "flaw", "");
	else if (flaws)
		legend[count++] = overlaps == flaws
		                          ? (legend_entry){PATCH, PK_FLAW_STYLE, "overlap"}
		                          : (legend_entry){PATCH, PK_FLAW_STYLE, "invalid"};
	return count;
}

/* Returns where it ends. */
static double draw_legend_entry(pk_output *out, const legend_entry *entry, pk_pixels at)
{
	if (entry->symbol == PATCH) {
		pk_svg_open_rect(out, (pk_pixel_rect){at.x, at.y - 10, 18, 12});
	} else if (entry->symbol == DISC) {
		pk_svg_open_dot(out, (pk_pixels){at.x + 13, at.y - 4}, 5);
	} else {
		pk_put(out, "<path d=\"");
		if (entry->symbol == ARROW)
			pk_svg_grain_arrow(out, (pk_pixel_rect){at.x, at.y - 6, 18, 4});
		else
			pk_svg_ticked_line(out, (pk_pixels){at.x, at.y - 4}, 18, false, 3);
		pk_put_char(out, '"');
	}
	pk_put_format(out, "%s/>\n", entry->style);
	pk_svg_text(out, (pk_pixels){at.x + 24, at.y}, LEGEND_FONT, PK_FAINT, entry->text);
	return at.x + 36 + pk_text_width(entry->text) * LEGEND_FONT;
}

void pk_draw_caption(pk_canvas *canvas, pk_pixel_rect *rect)
{
	const pk_record *record = canvas->scene.record;
	pk_text_buffer title = {0}, summary = {0}, exact = {0};
	legend_entry legend[MOST_LEGEND_ENTRIES];
	size_t legend_count = list_legend(canvas, legend);
	pk_pixels at = {rect->x, rect->y + FONT_SIZE};

	append_summary(&summary, canvas, PK_BRIEFLY);
	append_summary(&exact, canvas, PK_EXACTLY);
	pk_put(canvas->out, "<g class=\"caption\">");
	if (strcmp(summary.text, exact.text) != 0)
		pk_svg_title(canvas->out, exact.text);
	pk_put_char(canvas->out, '\n');
	if (record->name) {
		pk_append_shortened(&title, record->name, rect->w / TITLE_FONT / PK_BOLD_WIDTH);
		pk_svg_text(canvas->out, at, TITLE_FONT, PK_BOLD, title.text);
		at.y += ROW;
	}
	pk_svg_text(canvas->out, at, FONT_SIZE, PK_FAINT, summary.text);
	if (legend_count)
		at.y += ROW;
	for (size_t i = 0; i < legend_count; i++)
		at.x = draw_legend_entry(canvas->out, &legend[i], at);
	pk_put(canvas->out, "</g>\n");
	rect->w = fmax(at.x - rect->x, fmax(pk_text_width(title.text) * TITLE_FONT * PK_BOLD_WIDTH,
	                                    pk_text_width(summary.text) * FONT_SIZE));
	rect->h = at.y - rect->y;
}
