#include "export/svg/sawing.h"

#include "export/lettering.h"
#include "export/svg/elements.h"
#include "export/svg/sizes.h"
#include "export/svg/style.h"

static pk_drawn_box drawn_offcut(const pk_canvas *canvas, uint32_t index, const pk_viewport *view)
{
	pk_box box = canvas->scene.record->offcuts.at[index].box;

	return (pk_drawn_box){box, pk_view_rect(view, box)};
}

void pk_draw_offcuts(pk_canvas *canvas, const pk_scene_container *container,
                     const pk_viewport *view)
{
	for (size_t i = 0; i < container->offcuts.count && i < PK_MOST_ELEMENTS; i++) {
		pk_drawn_box drawn = drawn_offcut(canvas, container->offcuts.at[i], view);
		pk_text_buffer title = {0};

		pk_append(&title, "offcut: ");
		pk_append_size(&title, pk_box_side(drawn.box, PK_X), pk_box_side(drawn.box, PK_Y),
		               canvas->scene.record->unit, PK_EXACTLY);
		pk_svg_titled_rect(canvas->out, drawn.rect, " class=\"offcut\"" PK_OFFCUT_STYLE,
		                   title.text);
	}
}

void pk_label_offcuts(pk_canvas *canvas, const pk_scene_container *container,
                      const pk_viewport *view)
{
	pk_label_text word = pk_label_text_of("offcut", "", "", canvas->least_font);
	pk_label_text no_word = pk_label_text_of("", "", "", canvas->least_font);

	if (!container->offcuts.count)
		return;
	pk_put(canvas->out, "<g class=\"offcuts\" font-style=\"italic\"" PK_LABELS_STYLE ">\n");
	for (size_t i = 0; i < container->offcuts.count && i < PK_MOST_ELEMENTS; i++) {
		pk_drawn_box drawn = drawn_offcut(canvas, container->offcuts.at[i], view);

		if (!pk_put_between_sizes(canvas, drawn, &word) &&
		    !pk_put_beside_size(canvas, drawn, &word))
			pk_put_beside_size(canvas, drawn, &no_word);
	}
	pk_put(canvas->out, "</g>\n");
}

pk_pixel_rect pk_cut_line(const pk_canvas *canvas, uint32_t index, const pk_viewport *view)
{
	const pk_saw_cut *cut = &canvas->scene.record->cuts.at[index];
	pk_pixel_rect band = pk_view_rect(view, pk_cut_band(canvas->scene.record, cut));

	return pk_rect_round(pk_rect_centre(band), cut->along == PK_X ? band.w : 0,
	                     cut->along == PK_Y ? band.h : 0);
}

void pk_draw_cuts(pk_canvas *canvas, const pk_scene_container *container, const pk_viewport *view)
{
	pk_path_batch batch = {"", 0};

	if (!container->cuts.count)
		return;
	pk_put(canvas->out, "<g class=\"cuts\"" PK_CUT_STYLE);
	pk_svg_attribute(canvas->out, "stroke-width", canvas->stroke_width);
	pk_put(canvas->out, ">\n");
	for (size_t i = 0; i < container->cuts.count; i++) {
		pk_pixel_rect line = pk_cut_line(canvas, container->cuts.at[i], view);

		pk_batch_add(canvas->out, &batch, 2);
		pk_svg_move(canvas->out, line.x, line.y);
		pk_svg_command(canvas->out, line.w > 0 ? 'h' : 'v', line.w + line.h);
	}
	pk_batch_end(canvas->out, &batch);
	pk_put(canvas->out, "</g>\n");
}
