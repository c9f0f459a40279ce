/* The head of a panel: the record's name, its figures, and a key to the marks that it uses. */
#include <math.h>
#include <string.h>

#include "export/svg/svg.h"

#define TITLE_TYPE 19.0
#define TYPE 13.0
#define KEY_TYPE 11.5
#define ROW 22.0
#define DOT " · "

enum { MOST_KEYS = 8 };

typedef enum { PATCH, DISC, SPAN } swatch;

typedef struct {
	swatch form;
	const char *style;
	char text[64];
} key;

static const char *plural(size_t count)
{
	return count == 1 ? "" : "s";
}

static void say_cost(pk_phrase *phrase, pk_wide cost, pk_precision precision)
{
	pk_say(phrase, "cost ");
	if (cost == PK_INFINITE)
		pk_say(phrase, "infinite");
	else
		pk_say_value(phrase, cost, precision);
}

static void say_sheets(pk_phrase *phrase, const pk_plot *plot, pk_precision precision)
{
	size_t count = plot->measures.sheets;
	bool priced = false;

	for (size_t i = 0; i < plot->record->stocks.count; i++)
		priced |= plot->record->stocks.at[i].cost >= 0;
	if (count)
		pk_say(phrase, "%zu ", count);
	pk_say(phrase, "sheet%s", plural(count));
	if (count && priced) {
		pk_say(phrase, DOT);
		say_cost(phrase, plot->measures.value, precision);
	}
}

static void say_container(pk_phrase *phrase, const pk_canvas *canvas, pk_precision precision)
{
	const pk_plot *plot = &canvas->plot;
	const pk_record *record = plot->record;
	pk_measures measures = plot->measures;
	bool begun = record->placements.count;

	if (record->goal->has_stock) {
		say_sheets(phrase, plot, precision);
	} else if (record->goal->has_costs && !begun) {
		pk_say(phrase, "costs");
	} else if (record->goal->has_costs) {
		if (!canvas->schedule) {
			pk_say_size(phrase, measures.width, measures.height, record->unit,
			            precision);
			pk_say(phrase, DOT);
		}
		say_cost(phrase, measures.value, precision);
	} else if (begun || record->goal->fixed_height) {
		pk_say(phrase, "%s ", record->goal->open_width ? "free box" : record->goal->word);
		pk_say_size(phrase, measures.width, measures.height, record->unit, precision);
	} else if (record->goal->objective == PK_LEAST_HEIGHT) {
		pk_say(phrase, "strip ");
		pk_say_length(phrase, record->width, precision);
		pk_say(phrase, "%s%s wide", record->unit ? " " : "", pk_unit_words[record->unit]);
	} else {
		pk_say(phrase, "free box");
	}
}

static void say_setting(pk_phrase *phrase, const char *name, pk_len length, pk_precision precision)
{
	if (!length)
		return;
	pk_say(phrase, DOT "%s ", name);
	pk_say_length(phrase, length, precision);
}

static void say_figures(pk_phrase *phrase, const pk_canvas *canvas, pk_precision precision)
{
	const pk_record *record = canvas->plot.record;
	pk_measures measures = canvas->plot.measures;
	pk_verdict verdict = record->result.present ? record->result.status : PK_UNKNOWN;
	size_t placed = record->placements.count;

	say_container(phrase, canvas, precision);
	if (placed && !canvas->schedule)
		pk_say(phrase, DOT "fill %s%%",
		       pk_show_value(pk_fill(measures.covered, measures.space)).text);
	if (placed && placed != record->copies)
		pk_say(phrase, DOT "%zu of %zu placed", placed, record->copies);
	else
		pk_say(phrase, DOT "%zu %s%s", record->copies, canvas->schedule ? "job" : "item",
		       plural(record->copies));
	if (record->goal->open_width) {
		say_setting(phrase, "width up to", record->width, precision);
		say_setting(phrase, "height up to", record->height, precision);
	}
	say_setting(phrase, "gap", record->gap, precision);
	say_setting(phrase, "margin", record->margin, precision);
	if (!canvas->flaws.count && (verdict == PK_OPTIMAL || verdict == PK_INFEASIBLE))
		pk_say(phrase, DOT "%s", pk_verdict_words[verdict]);
	if (!canvas->schedule && canvas->scale.x != canvas->scale.y) {
		bool wider = canvas->scale.x > canvas->scale.y;
		pk_say(phrase, DOT "%s stretched ×%.0f", wider ? "widths" : "heights",
		       wider ? canvas->scale.x / canvas->scale.y
		             : canvas->scale.y / canvas->scale.x);
	}
}

static key counted_key(swatch form, const char *style, const char *before, size_t count,
                       const char *noun, const char *after)
{
	key result = {form, style, ""};

	snprintf(result.text, sizeof result.text, "%s%zu %s%s%s", before, count, noun,
	         plural(count), after);
	return result;
}

static size_t list_keys(const pk_canvas *canvas, key keys[MOST_KEYS])
{
	const pk_record *record = canvas->plot.record;
	size_t count = 0, flaws = canvas->flaws.count, overlaps = 0;
	size_t untimely = canvas->schedule ? pk_count_untimely(record) : 0;

	for (size_t i = 0; i < flaws; i++)
		overlaps += canvas->flaws.at[i].type == PK_OVERLAP;
	if (record->keepouts.count)
		keys[count++] = (key){PATCH, PK_KEEPOUT_STYLE, "keepout"};
	if (record->zones.count)
		keys[count++] = (key){PATCH, PK_ZONE_STYLE, "no-fit polygon"};
	if (record->positions.count) {
		keys[count++] = counted_key(DISC, PK_DOT_STYLE, "", record->positions.count,
		                            "stable position", "");
		keys[count++] = (key){PATCH, PK_GHOST_STYLE, "the item at the first"};
	}
	if (canvas->schedule && record->placements.count)
		keys[count++] = (key){SPAN, pk_colours[0].stroke, "window, from ready to due"};
	if (untimely)
		keys[count++] =
			counted_key(PATCH, PK_LATE_STYLE, "", untimely, "job", " late or early");
	if (flaws >= PK_MOST_ELEMENTS)
		keys[count++] = counted_key(PATCH, PK_FLAW_STYLE, "the first ", flaws, "flaw", "");
	else if (flaws)
		keys[count++] = overlaps == flaws ? (key){PATCH, PK_FLAW_STYLE, "overlap"}
		                                  : (key){PATCH, PK_FLAW_STYLE, "invalid"};
	return count;
}

/* Returns where it ends. */
static double draw_key(pk_output *out, const key *entry, pk_pixels at)
{
	if (entry->form == PATCH) {
		pk_svg_open_rect(out, (pk_area){at.x, at.y - 10, 18, 12});
	} else if (entry->form == DISC) {
		pk_svg_open_dot(out, (pk_pixels){at.x + 13, at.y - 4}, 5);
	} else {
		pk_put(out, "<path d=\"");
		pk_svg_span(out, (pk_pixels){at.x, at.y - 4}, 18, false, 3);
		pk_put_char(out, '"');
	}
	pk_put_format(out, "%s/>\n", entry->style);
	pk_svg_text(out, (pk_pixels){at.x + 24, at.y}, KEY_TYPE, PK_FAINT, entry->text);
	return at.x + 36 + pk_text_width(entry->text) * KEY_TYPE;
}

void pk_draw_caption(pk_canvas *canvas, pk_area *area)
{
	const pk_record *record = canvas->plot.record;
	pk_phrase title = {0}, figures = {0}, exact = {0};
	key keys[MOST_KEYS];
	size_t key_count = list_keys(canvas, keys);
	pk_pixels at = {area->x, area->y + TYPE};

	say_figures(&figures, canvas, PK_BRIEFLY);
	say_figures(&exact, canvas, PK_EXACTLY);
	pk_put(canvas->out, "<g class=\"caption\">");
	if (strcmp(figures.text, exact.text) != 0)
		pk_svg_title(canvas->out, exact.text);
	pk_put_char(canvas->out, '\n');
	if (record->name) {
		pk_say_within(&title, record->name, area->w / TITLE_TYPE / PK_BOLD_WIDTH);
		pk_svg_text(canvas->out, at, TITLE_TYPE, PK_BOLD, title.text);
		at.y += ROW;
	}
	pk_svg_text(canvas->out, at, TYPE, PK_FAINT, figures.text);
	if (key_count)
		at.y += ROW;
	for (size_t i = 0; i < key_count; i++)
		at.x = draw_key(canvas->out, &keys[i], at);
	pk_put(canvas->out, "</g>\n");
	area->w = fmax(at.x - area->x, fmax(pk_text_width(title.text) * TITLE_TYPE * PK_BOLD_WIDTH,
	                                    pk_text_width(figures.text) * TYPE));
	area->h = at.y - area->y;
}
