#include "export/html/lists.h"

#include <math.h>

#include "export/html/markup.h"
#include "export/html/style-sheet.h"
#include "export/steps.h"
#include "export/svg/grain.h"
#include "export/svg/keys.h"

enum { MOST_TICK_BOXES = 8 }; /* for more copies, one box serves them all */

/* The rows that a text takes in a column so many ems wide. */
static double rows_for(const char *text, double ems)
{
	return ceil(pk_text_width(text) / ems);
}

/* What a cut leaves, waste apart, as in "C, 3b". */
static pk_text_buffer outcome_of(const pk_canvas *canvas, pk_cutting_step step)
{
	pk_text_buffer text = {0};

	for (size_t i = 0; i < 2; i++) {
		pk_piece_fate fate = step.sides[i] ? pk_fate_of(step.sides[i]) : PK_TO_DISCARD;

		if (fate != PK_TO_DISCARD && text.length)
			pk_append(&text, ", ");
		if (fate == PK_TO_CUT)
			pk_append_piece_name(&text, &canvas->scene, step.sides[i]);
		else if (fate == PK_TO_USE)
			pk_append(&text, "%s",
			          pk_key_of(canvas, pk_piece_item(&canvas->scene, step.sides[i]))
			                  .text);
		else if (fate == PK_TO_KEEP)
			pk_append(&text, "offcut");
	}
	return text;
}

static pk_text_buffer piece_size(const pk_canvas *canvas, pk_cutting_step step)
{
	pk_text_buffer text = {0};

	pk_append_sides(&text, pk_box_side(step.piece->box, PK_X),
	                pk_box_side(step.piece->box, PK_Y), canvas->scene.record->unit, PK_EXACTLY);
	return text;
}

static double part_rows(const pk_canvas *canvas, pk_part_count part)
{
	const pk_item *item = &canvas->scene.record->items.at[part.item];
	double rows = fmax(rows_for(item->name, PK_NAME_EMS),
	                   part.count > 4 && part.count <= MOST_TICK_BOXES ? 2 : 1);

	for (size_t i = 0; pk_item_note(item, i); i++)
		rows += rows_for(pk_item_note(item, i), PK_NOTE_EMS);
	return rows;
}

double pk_lists_height(const pk_canvas *canvas, const pk_scene_container *container,
                       const pk_tally *parts)
{
	double rows = container->cuts.count ? 3 : 1; /* the heads */

	for (size_t i = 0; i < parts->count; i++)
		rows += part_rows(canvas, parts->at[i]);
	for (size_t i = 0; i < container->cuts.count; i++) {
		pk_cutting_step step = pk_step_of(&canvas->scene, container->cuts.at[i]);

		rows += fmax(rows_for(piece_size(canvas, step).text, PK_PIECE_EMS),
		             rows_for(outcome_of(canvas, step).text, PK_OUTCOME_EMS));
	}
	return rows * PK_LIST_ROW;
}

static void put_part(const pk_canvas *canvas, pk_part_count part)
{
	const pk_record *record = canvas->scene.record;
	const pk_item *item = &record->items.at[part.item];
	pk_mode mode = pk_item_mode(item, part.mode);
	pk_output *out = canvas->out;

	pk_html_text(out, "<li><b>", pk_key_of(canvas, part.item).text, "</b>");
	pk_html_text(out, "<span>", item->name, "</span><span>");
	pk_html_sides(out, mode.w, mode.h, record->unit);
	pk_put(out, pk_has_grain(record, item) ? "&#160;↔</span><span class=\"count\">"
	                                       : "</span><span class=\"count\">");
	pk_put_whole(out, part.count);
	pk_put(out, "</span><span class=\"ticks\">");
	for (uint32_t i = 0; i < (part.count > MOST_TICK_BOXES ? 1 : part.count); i++)
		pk_put(out, "<input type=\"checkbox\" aria-label=\"cut\"/>");
	pk_put(out, "</span>");
	pk_html_notes(out, item);
	pk_put(out, "</li>\n");
}

static void put_cut(const pk_canvas *canvas, pk_cutting_step step)
{
	pk_output *out = canvas->out;
	pk_unit unit = canvas->scene.record->unit;
	pk_text_buffer name = {0};

	pk_append_piece_name(&name, &canvas->scene, step.piece);
	pk_put(out, "<li><b>");
	pk_put_whole(out, step.number);
	pk_html_text(out, "</b><span>", name.text, "</span><span>");
	pk_html_side(out, pk_box_side(step.piece->box, PK_X), unit);
	pk_put(out, " × "); /* the only place to break, lest a fraction be parted from its number */
	pk_html_side(out, pk_box_side(step.piece->box, PK_Y), unit);
	pk_put(out, "</span><b class=\"fence\">");
	pk_html_side(out, step.fence, unit);
	pk_html_text(out, "</b><span>", step.edge, "</span>");
	pk_html_text(out, "<span>", outcome_of(canvas, step).text, "</span></li>\n");
}

void pk_put_lists(const pk_canvas *canvas, const pk_scene_container *container,
                  const pk_tally *parts)
{
	pk_output *out = canvas->out;

	pk_put(out, "<div class=\"lists\">\n<ul class=\"parts\">\n"
	            "<li class=\"head\"><span>Key</span><span>Part</span><span>Size</span>"
	            "<span class=\"count\">Qty</span><span></span></li>\n");
	for (size_t i = 0; i < parts->count; i++)
		put_part(canvas, parts->at[i]);
	pk_put(out, "</ul>\n");
	if (container->cuts.count) {
		pk_put(out, "<ul class=\"steps\">\n<li class=\"head\"><span>Cut</span>"
		            "<span>Take</span><span></span><span class=\"fence\">Fence</span>"
		            "<span>Edge</span><span>Gives</span></li>\n");
		for (size_t i = 0; i < container->cuts.count; i++)
			put_cut(canvas, pk_step_of(&canvas->scene, container->cuts.at[i]));
		pk_put(out, "</ul>\n");
	}
	pk_put(out, "</div>\n");
}
