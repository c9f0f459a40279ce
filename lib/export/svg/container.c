#include "export/svg/container.h"

#include "export/lettering.h"
#include "export/svg/copies.h"
#include "export/svg/cut-numbers.h"
#include "export/svg/elements.h"
#include "export/svg/grain.h"
#include "export/svg/labels.h"
#include "export/svg/overlays.h"
#include "export/svg/rulers.h"
#include "export/svg/sawing.h"
#include "export/svg/schedule.h"
#include "export/svg/style.h"
#include "export/svg/viewport.h"

/* What is farther away than so many container sizes is cut off, or it would dwarf the container. */
enum { MOST_REACH = 2 };

static pk_box widened(pk_box box, pk_len by)
{
	return (pk_box){box.x0 - by, box.y0 - by, box.x1 + by, box.y1 + by};
}

static pk_box copies_box(const pk_record *record, const pk_scene_container *container, pk_box start)
{
	for (size_t i = 0; i < container->placements.count; i++)
		start = pk_box_around(
			start,
			pk_placement_box(record,
		                         &record->placements.at[container->placements.at[i]]));
	return start;
}

/* Where the goal lets copies lie. */
static pk_box goal_limits(const pk_record *record, const pk_scene_container *container)
{
	const pk_len far = 2 * PK_MOST_COORDINATE;
	pk_point limits = pk_record_limits(record);

	if (record->goal->has_stock)
		return container->frame;
	if (record->goal->has_costs)
		return (pk_box){-far, -far, far, far};
	return (pk_box){0, 0, limits.x ? limits.x : far, limits.y ? limits.y : far};
}

/* Before anything is placed, the open sides are as long as the area of the items will need. */
static pk_box expected_box(const pk_record *record)
{
	pk_wide area = 0;
	pk_len tallest = 1;

	for (size_t i = 0; i < record->items.count; i++) {
		const pk_item *item = &record->items.at[i];
		area += pk_item_area(item, 0) * item->count;
		tallest = pk_max(tallest, pk_min(item->w, item->h));
	}
	pk_len side = area ? pk_square_root(area) : PK_UNIT;
	pk_len width = record->goal->open_width || !record->width ? side : record->width;
	pk_len height = area ? (pk_len)pk_wide_min(area / width, PK_MOST_COORDINATE) : width / 4;

	return (pk_box){0, 0, width + 2 * record->margin,
	                pk_max(height, tallest) + 2 * record->margin};
}

/* The container, or for lack of one the bounding box of the copies. */
static pk_box core_box(const pk_canvas *canvas, const pk_scene_container *container)
{
	const pk_record *record = canvas->scene.record;
	pk_box box = container->frame;

	if (record->goal->fixed_height || record->goal->has_stock)
		return box;
	if (!container->placements.count)
		box = pk_box_common(expected_box(record), goal_limits(record, container));
	else if (canvas->schedule)
		box = copies_box(record, container,
		                 pk_placement_box(record, record->placements.at));
	else if (record->goal->has_costs || box.x1 <= 0 || box.y1 <= 0)
		box = copies_box(record, container,
		                 (pk_box){0, 0, pk_max(box.x1, 0), pk_max(box.y1, 0)});
	return canvas->schedule ? pk_schedule_world(record, box) : box;
}

pk_box pk_container_world(const pk_canvas *canvas, const pk_scene_container *container)
{
	const pk_record *record = canvas->scene.record;
	pk_box core = core_box(canvas, container), world = copies_box(record, container, core);
	pk_box limits = goal_limits(record, container);
	pk_len size = pk_min(pk_max(core.x1 - core.x0, core.y1 - core.y0), PK_MOST_COORDINATE / 2);
	pk_box reach = widened(core, MOST_REACH * size);
	const pk_keepout *keepout;

	for (size_t i = 0; (keepout = pk_container_keepout(&canvas->scene, container, i)); i++)
		if (pk_box_overlaps(keepout->box, pk_box_common(limits, reach)))
			world = pk_box_around(world, pk_box_common(keepout->box, limits));
	world = pk_box_common(world, reach);
	for (size_t i = 0; i < record->zones.count; i++)
		world = pk_box_around(world, record->zones.at[i].box);
	for (size_t i = 0; i < record->positions.count; i++) {
		pk_box box = pk_placement_box(record, &record->positions.at[i]);
		world = pk_box_around(world, i ? (pk_box){box.x0, box.y0, box.x0, box.y0} : box);
	}
	return world;
}

/* Whether the goal and the layout give the container all four sides. */
static bool has_frame(const pk_record *record, const pk_scene_container *container)
{
	if (record->goal->fixed_height || record->goal->has_stock)
		return true;
	return !record->goal->has_costs && container->placements.count && container->frame.x1 > 0 &&
	       container->frame.y1 > 0;
}

static void draw_background(pk_canvas *canvas, const pk_scene_container *container,
                            const pk_viewport *view)
{
	const pk_record *record = canvas->scene.record;
	pk_box background = pk_box_common(goal_limits(record, container), view->world);
	pk_box inner = widened(has_frame(record, container) ? container->frame : background,
	                       -record->margin);

	pk_svg_rect(canvas->out, pk_view_rect(view, background),
	            " class=\"floor\" fill=\"" PK_BACKGROUND "\" stroke=\"#aab3bc\"");
	if (record->margin && inner.x0 < inner.x1 && inner.y0 < inner.y1)
		pk_svg_rect(canvas->out, pk_view_rect(view, inner),
		            " class=\"margin\" fill=\"none\" stroke=\"#aab3bc\" "
		            "stroke-dasharray=\"4 3\"");
}

static void draw_keepouts(pk_canvas *canvas, const pk_scene_container *container,
                          const pk_viewport *view)
{
	const pk_record *record = canvas->scene.record;
	pk_box background = pk_box_common(goal_limits(record, container), view->world);
	const pk_keepout *keepout;

	for (size_t i = 0; (keepout = pk_container_keepout(&canvas->scene, container, i)); i++) {
		pk_box box = keepout->box;
		pk_text_buffer title = {0};

		if (!pk_box_overlaps(box, background))
			continue;
		pk_append(&title, "keepout: ");
		pk_append_size(&title, box.x1 - box.x0, box.y1 - box.y0, record->unit, PK_EXACTLY);
		pk_append(&title, " at (%s, %s)", pk_show_length(box.x0).text,
		          pk_show_length(box.y0).text);
		pk_svg_titled_rect(canvas->out, pk_view_rect(view, pk_box_common(box, background)),
		                   " class=\"keepout\"" PK_KEEPOUT_STYLE, title.text);
	}
}

static bool draw_lettering(pk_canvas *canvas, const pk_scene_container *container,
                           const pk_viewport *view)
{
	pk_pixel_rect area = pk_rect_widened(pk_view_rect(view, view->world), PK_NUMBER_ROOM);

	if (!pk_occupancy_reset(&canvas->lettered, area))
		return false;
	pk_label_offcuts(canvas, container, view);
	if (!pk_label_copies(canvas, canvas->copies.at, canvas->copies.count, true))
		return false;
	pk_draw_grain(canvas);
	return pk_number_cuts(canvas, container, view);
}

/* From the back to the front. */
bool pk_draw_container(pk_canvas *canvas, const pk_scene_container *container,
                       const pk_viewport *view)
{
	const pk_record *record = canvas->scene.record;
	bool framed = has_frame(record, container);
	pk_len given_width = record->goal->fixed_width ? record->width : 0;

	if (!PK_RESERVE(canvas->copies, container->placements.count))
		return false;
	canvas->copies.count = container->placements.count;
	for (size_t i = 0; i < container->placements.count; i++)
		canvas->copies.at[i] = pk_drawn_copy_of(
			record, view, &record->placements.at[container->placements.at[i]]);

	draw_background(canvas, container, view);
	if (record->goal->has_costs)
		pk_draw_axes(canvas, view);
	else if (!record->goal->has_stock)
		pk_draw_dimensions(
			canvas, framed ? container->frame : (pk_box){0, 0, given_width, 0}, view);
	pk_draw_offcuts(canvas, container, view);
	draw_keepouts(canvas, container, view);
	pk_draw_zones(canvas, view);
	pk_draw_copies(canvas);
	if (framed)
		pk_svg_rect(canvas->out, pk_view_rect(view, container->frame),
		            " class=\"container\" fill=\"none\" stroke=\"" PK_INK
		            "\" stroke-width=\"1.4\"");
	if (canvas->schedule)
		pk_draw_windows(canvas, view);
	pk_draw_cuts(canvas, container, view);
	pk_draw_flaws(canvas, container, view);
	return draw_lettering(canvas, container, view) && pk_draw_positions(canvas, view);
}
