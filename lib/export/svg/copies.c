#include "export/svg/copies.h"

#include <inttypes.h>

#include "export/lettering.h"
#include "export/svg/elements.h"
#include "export/svg/schedule.h"
#include "export/svg/style.h"
#include "export/svg/viewport.h"

void pk_append_name(pk_text_buffer *buffer, const pk_canvas *canvas, const pk_drawn_copy *drawn)
{
	uint32_t unplaced = canvas->scene.unplaced[drawn->copy.item];

	pk_append(buffer, "%s", canvas->scene.record->items.at[drawn->copy.item].name);
	if (!drawn->placed && unplaced > 1)
		pk_append(buffer, " ×%" PRIu32, unplaced);
}

static void put_title(const pk_canvas *canvas, const pk_drawn_copy *drawn)
{
	const pk_record *record = canvas->scene.record;
	const pk_placement *copy = &drawn->copy;
	const pk_item *item = &record->items.at[copy->item];
	pk_mode mode = pk_item_mode(item, copy->mode);
	pk_text_buffer title = {0};

	pk_append_name(&title, canvas, drawn);
	pk_append(&title, ": ");
	pk_append_size(&title, mode.w, mode.h, canvas->schedule ? PK_NO_UNIT : record->unit,
	               PK_EXACTLY);
	if (drawn->placed)
		pk_append(&title, " at (%s, %s)", pk_show_length(copy->x).text,
		          pk_show_length(copy->y).text);
	else
		pk_append(&title, ", not placed");
	pk_append_turn(&title, copy->turn);
	if (drawn->placed && pk_item_mode_count(item) > 1)
		pk_append(&title, ", mode %" PRIu32 " of %" PRIu32, copy->mode + 1,
		          pk_item_mode_count(item));
	if (copy->fixed)
		pk_append(&title, ", fixed");
	if (canvas->schedule)
		pk_append_timing(&title, record, drawn);
	if (pk_item_note(item, 0))
		pk_append(&title, "; ");
	pk_append_notes(&title, item);
	pk_svg_title(canvas->out, title.text);
}

pk_drawn_copy pk_drawn_copy_of(const pk_record *record, const pk_viewport *view,
                               const pk_placement *copy)
{
	return (pk_drawn_copy){*copy, pk_view_rect(view, pk_placement_box(record, copy)), true};
}

pk_viewport pk_copy_viewport(const pk_record *record, const pk_drawn_copy *drawn)
{
	pk_box box = pk_placement_box(record, &drawn->copy);
	pk_pixel_rect rect = drawn->rect;

	return (pk_viewport){
		box,
		{rect.x, rect.y},
		{rect.w / (double)(box.x1 - box.x0), rect.h / (double)(box.y1 - box.y0)}};
}

pk_pixel_rect pk_label_rect(const pk_canvas *canvas, const pk_drawn_copy *drawn, size_t index)
{
	pk_viewport view = pk_copy_viewport(canvas->scene.record, drawn);

	return pk_view_rect(&view, pk_copy_label_box(&canvas->scene, &drawn->copy, index));
}

static void put_ring(const pk_canvas *canvas, const pk_drawn_copy *drawn, const pk_ring *ring)
{
	const pk_record *record = canvas->scene.record;
	pk_viewport view = pk_copy_viewport(record, drawn);
	pk_point last = {0};

	for (size_t i = 0; i < ring->count; i++) {
		pk_point corner = pk_copy_corner(record, &drawn->copy, ring, i);
		pk_pixels at = pk_view_point(&view, corner.x, corner.y);

		if (i == 0)
			pk_svg_move(canvas->out, at.x, at.y);
		else if (corner.y == last.y)
			pk_svg_command(canvas->out, 'H', at.x);
		else
			pk_svg_command(canvas->out, 'V', at.y);
		last = corner;
	}
	pk_put_char(canvas->out, 'z');
}

/* Holes run the other way round, so they are left empty under any fill rule. */
static void put_outline(const pk_canvas *canvas, const pk_drawn_copy *drawn)
{
	pk_block_outline outline = pk_scene_outline(&canvas->scene, drawn->copy.item);

	if (!outline.count)
		pk_svg_box(canvas->out, drawn->rect);
	for (size_t i = 0; i < outline.count; i++)
		put_ring(canvas, drawn, &outline.rings[i]);
}

void pk_draw_shape(pk_canvas *canvas, const pk_drawn_copy *drawn, const char *style,
                   const char *title)
{
	pk_output *out = canvas->out;
	bool rectangle = !canvas->scene.blocks[drawn->copy.item];

	if (rectangle) {
		pk_svg_open_rect(out, drawn->rect);
	} else {
		pk_put(out, "<path d=\"");
		put_outline(canvas, drawn);
		pk_put_char(out, '"');
	}
	pk_put(out, style);
	pk_put_char(out, '>');
	if (title)
		pk_svg_title(out, title);
	else
		put_title(canvas, drawn);
	pk_put(out, rectangle ? "</rect>\n" : "</path>\n");
}

bool pk_copy_is_batched(const pk_canvas *canvas, const pk_drawn_copy *drawn)
{
	return pk_item_area(&canvas->scene.record->items.at[drawn->copy.item], drawn->copy.mode) <
	       canvas->batch_below_area;
}

static void draw_batched(pk_canvas *canvas, size_t colour)
{
	pk_path_batch batch = {pk_colours[colour].fill, 0};

	for (size_t i = 0; i < canvas->copies.count; i++) {
		const pk_drawn_copy *drawn = &canvas->copies.at[i];

		if (drawn->copy.item % PK_COLOURS != colour || !pk_copy_is_batched(canvas, drawn))
			continue;

		const pk_item *item = &canvas->scene.record->items.at[drawn->copy.item];
		pk_batch_add(canvas->out, &batch,
		             pk_item_is_rectangle(item) ? 4 : 4 * (size_t)item->extra->part_count);
		put_outline(canvas, drawn);
	}
	pk_batch_end(canvas->out, &batch);
}

/* A fixed copy has a heavier outline. */
static void draw_singly(pk_canvas *canvas, bool fixed)
{
	for (size_t i = 0; i < canvas->copies.count; i++) {
		const pk_drawn_copy *drawn = &canvas->copies.at[i];

		if (drawn->copy.fixed == fixed && !pk_copy_is_batched(canvas, drawn))
			pk_draw_shape(canvas, drawn, pk_colours[drawn->copy.item % PK_COLOURS].fill,
			              NULL);
	}
}

void pk_draw_copies(pk_canvas *canvas)
{
	pk_output *out = canvas->out;
	bool any_fixed = false;

	pk_put(out, "<g class=\"copies\" stroke=\"" PK_INK "\"");
	pk_svg_attribute(out, "stroke-width", canvas->stroke_width);
	/* Where copies may hide one another, they let what is below show through. */
	pk_put(out, canvas->flaws.count ? " fill-opacity=\".8\">\n" : ">\n");
	for (size_t colour = 0; canvas->batch_below_area && colour < PK_COLOURS; colour++)
		draw_batched(canvas, colour);
	draw_singly(canvas, false);
	for (size_t i = 0; i < canvas->copies.count; i++)
		any_fixed |= canvas->copies.at[i].copy.fixed;
	if (any_fixed) {
		pk_put(out, "<g class=\"fixed\"");
		pk_svg_attribute(out, "stroke-width", 3 * canvas->stroke_width);
		pk_put(out, ">\n");
		draw_singly(canvas, true);
		pk_put(out, "</g>\n");
	}
	pk_put(out, "</g>\n");
}
