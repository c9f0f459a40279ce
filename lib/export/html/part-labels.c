#include "export/html/part-labels.h"

#include "export/html/markup.h"
#include "export/svg/grain.h"
#include "export/svg/keys.h"
#include "export/tally.h"

/* `ordinal` counts the copies of the item, from 1. */
static void put_part_label(const pk_report_record *entry, pk_sheet sheet, pk_part_count part,
                           uint32_t ordinal)
{
	pk_output *out = &entry->report->sections[PK_PART_LABELS].out;
	const pk_record *record = entry->canvas.scene.record;
	const pk_item *item = &record->items.at[part.item];
	pk_mode mode = pk_item_mode(item, part.mode);

	pk_html_text(out, "<li class=\"label\"><b class=\"key\">",
	             pk_key_of(&entry->canvas, part.item).text, "</b>");
	pk_html_text(out, "<h3>", item->name, "</h3><p class=\"measure\">");
	pk_html_size(out, mode.w, mode.h, record->unit);
	pk_put(out, "</p>");
	if (pk_has_grain(record, item)) {
		pk_put(out, "<p>↔ grain along the ");
		pk_html_side(out, mode.w, record->unit);
		pk_put(out, "</p>");
	}
	pk_html_text(out, "<p>", entry->material.text, "</p><p>");
	if (record->goal->has_stock)
		pk_html_text(out, "Sheet ", pk_name_sheet(record, sheet).text, " · ");
	pk_put_whole(out, ordinal);
	pk_put(out, " of ");
	pk_put_whole(out,
	             item->count - (item->optional ? entry->canvas.scene.unplaced[part.item] : 0));
	pk_put(out, "</p>");
	pk_html_notes(out, item);
	pk_put(out, "</li>\n");
}

bool pk_add_part_labels(pk_report_record *entry)
{
	pk_scene *scene = &entry->canvas.scene;
	uint32_t *labelled = PK_NEW(&scene->pool, uint32_t, scene->record->items.count);
	pk_tally parts = {0};
	bool done = labelled;

	for (size_t i = 0; done && i < scene->containers.count; i++) {
		done = pk_tally_parts(&parts, scene->record, &scene->containers.at[i]);
		for (size_t k = 0; done && k < parts.count; k++)
			for (uint32_t copy = 0; copy < parts.at[k].count; copy++)
				put_part_label(entry, scene->containers.at[i].sheet, parts.at[k],
				               ++labelled[parts.at[k].item]);
	}
	free(parts.at);
	return done;
}
