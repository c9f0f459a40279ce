#include "export/svg/grain.h"

#include <math.h>

#include "export/svg/copies.h"
#include "export/svg/elements.h"
#include "export/svg/style.h"

/* In pixels, set by eye. */
#define LONG_ARROW 22.0
#define SHORT_ARROW 9.0
#define ARROW_DEPTH 4.0
#define INSET 3.0

bool pk_has_grain(const pk_record *record, const pk_item *item)
{
	bool is_material = record->unit || record->goal->has_stock ||
	                   record->rotate == PK_ROTATE_YES || item->rotate;

	return is_material && record->unit != PK_PX && !record->goal->has_costs &&
	       !pk_item_allows(record, item, (pk_turn){1, false});
}

bool pk_holds_grain(const pk_record *record, const pk_scene_container *container)
{
	for (size_t i = 0; i < container->placements.count; i++) {
		const pk_placement *copy = &record->placements.at[container->placements.at[i]];

		if (pk_has_grain(record, &record->items.at[copy->item]))
			return true;
	}
	return false;
}

void pk_svg_grain_arrow(pk_output *out, pk_pixel_rect rect)
{
	double middle = rect.y + rect.h / 2;

	pk_svg_move(out, rect.x, middle);
	pk_svg_command(out, 'h', rect.w);
	for (int right = 0; right < 2; right++) {
		double tip = rect.x + right * rect.w, back = tip + (right ? -0.7 : 0.7) * rect.h;

		pk_svg_move(out, back, rect.y);
		pk_svg_command(out, 'L', tip);
		pk_svg_command(out, ' ', middle);
		pk_svg_command(out, 'L', back);
		pk_svg_command(out, ' ', rect.y + rect.h);
	}
}

/* In the bottom right corner: as long as it can be, and then as far from the edges. */
static bool find_arrow_room(const pk_canvas *canvas, pk_pixel_rect within, pk_pixel_rect *arrow)
{
	for (int attempt = 0; attempt < 3; attempt++) {
		double inset = fmin(attempt < 2 ? INSET : INSET / 3, (within.h - ARROW_DEPTH) / 2);
		double length = fmin(attempt ? SHORT_ARROW : LONG_ARROW, within.w - 2 * inset);

		*arrow = (pk_pixel_rect){within.x + within.w - inset - length,
		                         within.y + within.h - inset - ARROW_DEPTH, length,
		                         ARROW_DEPTH};
		if (inset > 0 && length > 2 * ARROW_DEPTH &&
		    pk_occupied(&canvas->lettered, *arrow) == 0)
			return true;
	}
	return false;
}

void pk_draw_grain(pk_canvas *canvas)
{
	const pk_record *record = canvas->scene.record;
	pk_path_batch batch = {" class=\"grain\"" PK_GRAIN_STYLE, 0};

	for (size_t i = 0; i < canvas->copies.count; i++) {
		const pk_drawn_copy *drawn = &canvas->copies.at[i];
		pk_pixel_rect arrow;

		if (!pk_has_grain(record, &record->items.at[drawn->copy.item]) ||
		    pk_copy_is_batched(canvas, drawn) ||
		    !find_arrow_room(canvas, pk_label_rect(canvas, drawn, 0), &arrow))
			continue;
		pk_batch_add(canvas->out, &batch, 8);
		pk_svg_grain_arrow(canvas->out, arrow);
		pk_occupy(&canvas->lettered, arrow);
	}
	pk_batch_end(canvas->out, &batch);
}
