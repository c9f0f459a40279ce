#include "export/html/summary.h"

#include <inttypes.h>
#include <string.h>

#include "base/sort.h"
#include "export/html/markup.h"
#include "export/svg/grain.h"
#include "export/svg/panel.h"

#define NUMBER_CELL "<td class=\"number\">"

/* The containers of one stock that hold copies. */
typedef struct {
	size_t count;
	pk_box frame;
	pk_wide covered;
	bool holds_grain;
	const pk_stock *stock; /* NULL under a goal with no stock */
} stock_use;

typedef struct {
	pk_box box;
	const pk_sheet_group *group;
} kept_offcut;

static const char *why_unplaced(const pk_record *record, const pk_item *item)
{
	const char *why = pk_why_missing(record, item);

	return *why ? why + strlen(": ") : "no room was found";
}

static void add_unplaced(pk_report_record *entry)
{
	pk_output *out = &entry->report->sections[PK_UNPLACED_ROWS].out;
	const pk_scene *scene = &entry->canvas.scene;

	for (size_t i = 0; i < scene->record->items.count; i++) {
		const pk_item *item = &scene->record->items.at[i];

		if (item->optional || !scene->unplaced[i])
			continue;
		pk_put_format(out, "<tr><td class=\"count\">%" PRIu32 " of %" PRIu32 "</td>",
		              scene->unplaced[i], item->count);
		pk_html_text(out, "<td><b>", item->name, "</b>");
		pk_html_notes(out, item);
		pk_put(out, "</td><td>");
		pk_html_size(out, item->w, item->h, scene->record->unit);
		pk_html_text(out, "</td><td>", entry->material.text, "</td>");
		pk_html_text(out, "<td>", why_unplaced(scene->record, item), "</td></tr>\n");
	}
}

/* With two decimals, or more if it has them. */
static void put_price(pk_output *out, pk_wide price)
{
	pk_shown shown = pk_show_value(price);
	const char *point = strchr(shown.text, '.');

	pk_html_text(out, "", shown.text, !point ? ".00" : !point[2] ? "0" : "");
}

static void put_yield(pk_output *out, double covered, double space)
{
	pk_put(out, NUMBER_CELL);
	pk_html_yield(out, covered, space);
	pk_put(out, "</td>");
}

static void add_stock_row(pk_report_record *entry, stock_use use)
{
	pk_output *out = &entry->report->sections[PK_STOCK_ROWS].out;
	pk_report_totals *totals = &entry->report->totals;
	const pk_record *record = entry->canvas.scene.record;
	double space = (double)(pk_box_area(use.frame) * (pk_wide)use.count);
	double unit = record->unit ? pk_unit_millimetres(record->unit) : 1;

	pk_html_text(out, "<tr><td><b>", entry->material.text, "</b></td><td>");
	pk_html_text(out, "", use.stock ? use.stock->name : record->goal->word, ", ");
	pk_html_size(out, use.frame.x1, use.frame.y1, record->unit);
	pk_put_format(out, "</td>" NUMBER_CELL "<b>%zu</b></td>", use.count);
	put_yield(out, (double)use.covered, space);
	pk_put(out, "<td class=\"number price\">");
	if (use.stock && use.stock->cost >= 0) {
		put_price(out, pk_stock_cost(use.stock));
		pk_put(out, "</td><td class=\"number price\">");
		put_price(out, pk_stock_cost(use.stock) * (pk_wide)use.count);
		totals->cost += pk_stock_cost(use.stock) * (pk_wide)use.count;
	} else {
		pk_put(out, "–</td><td class=\"number price\">–");
		totals->unpriced += use.count;
	}
	pk_put(out, "</td></tr>\n");
	totals->containers += use.count;
	totals->covered += (double)use.covered * unit * unit;
	totals->space += space * unit * unit;
}

/* Boards are sold as "4 x 8", with the grain along the 8; but here it runs along the first side. */
static void warn_of_short_grain(pk_report_record *entry, stock_use use)
{
	pk_output *out = &entry->report->sections[PK_GRAIN_WARNINGS].out;
	pk_unit unit = entry->canvas.scene.record->unit;

	if (!use.stock || !use.holds_grain || use.frame.x1 >= use.frame.y1)
		return;
	pk_html_text(out, "<p class=\"warning\"><b>Check the grain of ", entry->material.text,
	             ".</b>");
	pk_html_text(out, " This plan takes it to run along the short side of ", use.stock->name,
	             ", the ");
	pk_html_side(out, use.frame.x1, unit);
	pk_put(out, ". If it runs along the long side, give the sheet as ");
	pk_html_size(out, use.frame.y1, use.frame.x1, unit);
	pk_put(out, " and pack again.</p>\n");
}

/* The containers are in the order of their stocks. */
static void add_stock_rows(pk_report_record *entry)
{
	const pk_scene *scene = &entry->canvas.scene;
	const pk_record *record = scene->record;
	stock_use use = {0};

	for (size_t i = 0; record->placements.count > 0 && i < scene->containers.count; i++) {
		const pk_scene_container *container = &scene->containers.at[i];

		use.count++;
		use.covered += container->covered;
		use.frame = container->frame;
		use.holds_grain |= pk_holds_grain(record, container);
		use.stock =
			record->goal->has_stock ? &record->stocks.at[container->sheet.stock] : NULL;
		entry->report->totals.uncut +=
			!scene->has_cuts && container->covered < pk_box_area(use.frame);
		if (i + 1 == scene->containers.count ||
		    container[1].sheet.stock != container->sheet.stock) {
			add_stock_row(entry, use);
			warn_of_short_grain(entry, use);
			use = (stock_use){0};
		}
	}
}

static int compare_offcuts(const void *offcuts, uint32_t a, uint32_t b)
{
	const kept_offcut *all = offcuts;

	return pk_compare(pk_box_area(all[b].box), pk_box_area(all[a].box));
}

static bool holds_keepout(const pk_scene *scene, kept_offcut offcut)
{
	const pk_keepout *keepout;

	for (size_t i = 0; (keepout = pk_container_keepout(scene, &offcut.group->container, i));
	     i++)
		if (pk_box_overlaps(keepout->box, offcut.box))
			return true;
	return false;
}

static void put_offcut(pk_output *out, const pk_scene *scene, kept_offcut offcut)
{
	pk_text_buffer sheets = {0};

	pk_put(out, "<li>");
	if (offcut.group->members.count > 1)
		pk_put_format(out, "%zu of ", offcut.group->members.count);
	pk_html_size(out, pk_box_side(offcut.box, PK_X), pk_box_side(offcut.box, PK_Y),
	             scene->record->unit);
	if (scene->record->goal->has_stock) {
		pk_append_sheet_group(&sheets, scene, offcut.group);
		pk_html_text(out, " <small>from ", sheets.text, "</small>");
	}
	pk_put(out, holds_keepout(scene, offcut) ? " <small>(hatched in part)</small></li>\n"
	                                         : "</li>\n");
}

/* The largest first. */
static bool add_offcuts(pk_report_record *entry)
{
	pk_output *out = &entry->report->sections[PK_OFFCUT_ROWS].out;
	pk_scene *scene = &entry->canvas.scene;
	kept_offcut *offcuts = PK_NEW(&scene->pool, kept_offcut, scene->record->offcuts.count);
	uint32_t *order = PK_NEW(&scene->pool, uint32_t, scene->record->offcuts.count), count = 0;

	if (scene->pool.failed)
		return false;
	for (size_t i = 0; i < entry->groups.count; i++) {
		const pk_sheet_group *group = &entry->groups.at[i];

		for (size_t k = 0; k < group->container.offcuts.count; k++, count++) {
			offcuts[count] = (kept_offcut){
				scene->record->offcuts.at[group->container.offcuts.at[k]].box,
				group};
			order[count] = count;
		}
	}
	if (count == 0)
		return true;
	if (!pk_sort_indices(order, count, compare_offcuts, offcuts))
		return false;
	pk_html_text(out, "<h3>", entry->material.text, "</h3>\n<ul class=\"offcuts\">\n");
	for (uint32_t i = 0; i < count; i++)
		put_offcut(out, scene, offcuts[order[i]]);
	pk_put(out, "</ul>\n");
	entry->report->totals.offcuts += scene->record->offcuts.count;
	return true;
}

bool pk_add_to_summary(pk_report_record *entry)
{
	const pk_scene *scene = &entry->canvas.scene;
	pk_report_totals *totals = &entry->report->totals;
	size_t placed = scene->record->placements.count;

	totals->copies += placed + scene->measures.missing;
	totals->placed += placed;
	totals->has_profits |= pk_record_has_profits(scene->record);
	totals->profit += scene->measures.profit;
	add_unplaced(entry);
	add_stock_rows(entry);
	return add_offcuts(entry);
}

static pk_status put_unplaced(pk_context *context, pk_output *out, pk_report *report)
{
	pk_put(out, "<div class=\"unplaced\">\n<h2>Not placed: ");
	pk_html_count(out, report->totals.copies - report->totals.placed, "part");
	pk_put(out, "</h2>\n<p>These are on no sheet of this plan, and have no label.</p>\n"
	            "<table>\n<thead><tr><th>Missing</th><th>Part</th><th>Size</th>"
	            "<th>Material</th><th>Why</th></tr></thead>\n<tbody>\n");
	if (pk_put_spool(context, out, &report->sections[PK_UNPLACED_ROWS]))
		return PK_ERROR;
	pk_put(out, "</tbody>\n</table>\n</div>\n");
	return PK_OK;
}

static pk_status put_stock(pk_context *context, pk_output *out, pk_report *report)
{
	const pk_report_totals *totals = &report->totals;
	bool priced = totals->unpriced < totals->containers;

	pk_put(out, priced ? "<h2>To buy</h2>\n<table class=\"stock\">\n"
	                   : "<h2>To buy</h2>\n<table class=\"stock unpriced\">\n");
	pk_put(out, "<thead><tr><th>Material</th><th>Stock</th><th class=\"number\">Sheets</th>"
	            "<th class=\"number\">Yield</th><th class=\"number price\">Each</th>"
	            "<th class=\"number price\">Cost</th></tr></thead>\n<tbody>\n");
	if (pk_put_spool(context, out, &report->sections[PK_STOCK_ROWS]))
		return PK_ERROR;
	pk_put_format(out,
	              "<tr class=\"total\"><td colspan=\"2\">Total%s</td>" NUMBER_CELL "%zu</td>",
	              priced && totals->unpriced ? " (some sheets have no price)" : "",
	              totals->containers);
	put_yield(out, totals->covered, totals->space);
	pk_put(out, "<td class=\"price\"></td><td class=\"number price\">");
	if (priced)
		put_price(out, totals->cost);
	pk_put(out, "</td></tr>\n</tbody>\n</table>\n");
	return PK_OK;
}

static void put_guide(pk_output *out, bool with_cuts)
{
	pk_put(out, "<p class=\"guide\"><b>How to read the sheets.</b> "
	            "Each size stands along the side that it measures. "
	            "A part too small for its name shows its key. "
	            "↔ marks the grain of a part that must not be turned. "
	            "Grey is waste, but for the paler offcuts, and hatching is to be avoided.");
	if (with_cuts)
		pk_put(out, " Make the cuts in the order of their numbers. "
		            "Take the piece, and put the named edge, as drawn, against the fence. "
		            "The setting is from the fence to the near side of the blade. "
		            "Cut 3 gives piece 3a at the fence, and 3b beyond the blade: "
		            "mark them so, with an arrow to the top of the drawing.");
	pk_put(out, "</p>\n");
}

pk_status pk_put_summary(pk_context *context, pk_output *out, pk_report *report)
{
	const pk_report_totals *totals = &report->totals;

	pk_html_text(out, "<section class=\"summary\">\n<h1>", report->title.text, "</h1>\n<p>");
	if (totals->placed < totals->copies)
		pk_put_format(out, "%zu of ", totals->placed);
	pk_html_count(out, totals->copies, "part");
	pk_put(out, " on ");
	pk_html_count(out, totals->containers, "sheet");
	if (totals->has_profits)
		pk_html_text(out, ", for a profit of <b>", pk_show_value(totals->profit).text,
		             "</b>");
	pk_put(out, ".</p>\n");
	if ((totals->placed < totals->copies && put_unplaced(context, out, report)) ||
	    pk_put_spool(context, out, &report->sections[PK_GRAIN_WARNINGS]) ||
	    (totals->containers > 0 && put_stock(context, out, report)))
		return PK_ERROR;
	if (totals->containers > 0)
		pk_put(out, "<h2>Offcuts to keep</h2>\n");
	if (pk_put_spool(context, out, &report->sections[PK_OFFCUT_ROWS]))
		return PK_ERROR;
	if (totals->uncut > 0) {
		pk_put(out, "<p>Cuts and offcuts are not listed for ");
		pk_html_count(out, totals->uncut, "sheet");
		pk_put(out,
		       ". pk-cuts adds them to a layout that can be cut from edge to edge.</p>\n");
	} else if (totals->containers > 0 && totals->offcuts == 0) {
		pk_put(out, "<p>None is large enough.</p>\n");
	}
	if (totals->containers > 0)
		put_guide(out, totals->uncut < totals->containers);
	pk_put(out, "</section>\n");
	return PK_OK;
}
