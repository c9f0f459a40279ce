/*
 * One HTML page for all records, each taken as a material: a summary, a printed page for each
 * distinct sheet, and labels. It has no script and loads nothing, and it is well-formed XML too.
 */
#include "export/html/report.h"

#include "export/export.h"
#include "export/html/markup.h"
#include "export/html/part-labels.h"
#include "export/html/sheet-page.h"
#include "export/html/style-sheet.h"
#include "export/html/summary.h"
#include "export/svg/elements.h"
#include "export/svg/style.h"

#define TITLE "Cutting plan"
#define LEAST_PRINTED_FONT 6.5 /* in pixels, which is about 5 points; set by eye */

static void free_report(pk_report *report)
{
	for (size_t i = 0; report && i < PK_REPORT_SECTIONS; i++)
		pk_spool_close(&report->sections[i]);
	free(report);
}

/* NULL if out of memory. */
static pk_report *open_report(const pk_context *context)
{
	pk_report *report = calloc(1, sizeof *report);

	for (size_t i = 0; report && i < PK_REPORT_SECTIONS; i++) {
		if (!pk_spool_open(&report->sections[i])) {
			free_report(report);
			return NULL;
		}
	}
	if (report) {
		report->letter = pk_option_choice(context, "paper", PK_PAPERS, 0) == 1;
		report->page = pk_page_size(report->letter, report->portrait);
	}
	return report;
}

/* Not every browser can turn single pages, so the first sheet decides for all. */
static void orient_pages(pk_report *report, const pk_scene *scene)
{
	if (report->totals.containers > 0 || scene->record->placements.count == 0)
		return;
	report->portrait = scene->measures.height > scene->measures.width;
	report->page = pk_page_size(report->letter, report->portrait);
}

static bool find_groups(pk_report_record *entry)
{
	pk_scene *scene = &entry->canvas.scene;

	if (scene->record->placements.count == 0)
		return true;
	if (scene->record->goal->has_stock)
		return pk_group_sheets(&entry->canvas, &entry->groups);

	pk_sheet_group only = {scene->containers.at[0], {PK_NEW(&scene->pool, uint32_t, 1), 1}};
	entry->groups = (pk_sheet_groups){pk_pool_copy(&scene->pool, &only, 1, sizeof only), 1};
	return !scene->pool.failed;
}

static bool add_record(pk_report_record *entry)
{
	entry->canvas.least_font = LEAST_PRINTED_FONT;
	entry->canvas.uses_keys = true;
	orient_pages(entry->report, &entry->canvas.scene);

	bool done = find_groups(entry) && pk_add_to_summary(entry);
	for (size_t i = 0; done && i < entry->groups.count; i++)
		done = pk_add_sheet_page(entry, &entry->groups.at[i]);
	return done && pk_add_part_labels(entry);
}

static pk_status write_html(pk_writer *writer, const pk_record *record)
{
	pk_context *context = writer->context;

	if (record->goal->has_costs)
		return pk_fail(context, pk_line_of(record, record->goal_line),
		               "the goal `costs` has nothing to cut; use pk-render-svg");
	if (pk_require_exportable(context, record))
		return PK_ERROR;
	if (!writer->state && !(writer->state = open_report(context)))
		return pk_out_of_memory(context);

	pk_report_record entry = {.report = writer->state};
	if (record->name)
		pk_append(&entry.material, "%s", record->name);
	else
		pk_append(&entry.material, "Material %zu", writer->records + 1);

	/* One record names the plan; several are its materials. */
	entry.report->title = (pk_text_buffer){0};
	pk_append(&entry.report->title, TITLE);
	if (record->name && writer->records == 0)
		pk_append(&entry.report->title, ": %s", record->name);

	bool done = pk_canvas_open(&entry.canvas, &entry.report->sections[PK_SHEET_PAGES].out,
	                           record) &&
	            add_record(&entry);
	pk_canvas_close(&entry.canvas);
	return done ? pk_report_missing(context, record) : pk_out_of_memory(context);
}

static void put_head(pk_output *out, const pk_report *report)
{
	pk_put(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\"/>\n"
	            "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\"/>\n");
	pk_html_text(out, "<title>", report->title.text, "</title>\n");
	pk_put_style_sheet(out, report);
	pk_put(out, "</head>\n<body>\n<svg class=\"defs\" width=\"0\" height=\"0\" "
	            "aria-hidden=\"true\"><defs>\n");
	pk_svg_hatching(out, "hatch", PK_FAINT_INK);
	pk_put(out, "</defs></svg>\n");
}

static pk_status put_report(pk_context *context, pk_output *out, pk_report *report)
{
	put_head(out, report);
	if (pk_put_summary(context, out, report) ||
	    pk_put_spool(context, out, &report->sections[PK_SHEET_PAGES]))
		return PK_ERROR;
	if (report->totals.placed > 0) {
		pk_put(out, "<section class=\"stickers\">\n<h2>Labels</h2>\n<ul>\n");
		if (pk_put_spool(context, out, &report->sections[PK_PART_LABELS]))
			return PK_ERROR;
		pk_put(out, "</ul>\n</section>\n");
	}
	pk_put(out, "</body>\n</html>\n");
	return PK_OK;
}

static pk_status close_html(pk_writer *writer)
{
	pk_status status =
		writer->records ? put_report(writer->context, &writer->out, writer->state) : PK_OK;

	free_report(writer->state);
	return status;
}

const pk_output_format pk_html_format = {"html", write_html, close_html};
