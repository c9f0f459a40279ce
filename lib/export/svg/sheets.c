#include "export/svg/sheets.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "base/sort.h"
#include "export/lettering.h"
#include "export/svg/container.h"
#include "export/svg/elements.h"
#include "export/svg/grid.h"
#include "export/svg/style.h"
#include "export/svg/viewport.h"

/* In pixels, set by eye. */
#define HEADING 40.0
#define SPACING 26.0
#define NAME_FONT 13.0
#define DETAIL_FONT 11.0

#define HEADING_EMS 16.0 /* the least width for a sheet and its heading */

static int compare_copies(const void *context, uint32_t first, uint32_t second)
{
	const pk_placement *copies = context, *a = &copies[first], *b = &copies[second];
	const pk_len keys[][2] = {{a->y, b->y},
	                          {a->x, b->x},
	                          {a->item, b->item},
	                          {a->mode, b->mode},
	                          {a->turn.quarters, b->turn.quarters},
	                          {a->turn.mirrored, b->turn.mirrored}};

	for (size_t i = 0; i < PK_COUNT(keys); i++)
		if (keys[i][0] != keys[i][1])
			return pk_compare(keys[i][0], keys[i][1]);
	return 0;
}

static int compare_corners(pk_box a, pk_box b)
{
	return memcmp(&a, &b, sizeof a);
}

static int compare_sawing(const pk_record *record, const pk_scene_container *a,
                          const pk_scene_container *b)
{
	int order = a->cuts.count != b->cuts.count ? pk_compare(a->cuts.count, b->cuts.count)
	                                           : pk_compare(a->offcuts.count, b->offcuts.count);

	for (size_t i = 0; !order && i < a->cuts.count; i++) {
		const pk_saw_cut *one = &record->cuts.at[a->cuts.at[i]],
				 *other = &record->cuts.at[b->cuts.at[i]];

		order = compare_corners(pk_cut_band(record, one), pk_cut_band(record, other));
	}
	for (size_t i = 0; !order && i < a->offcuts.count; i++)
		order = compare_corners(record->offcuts.at[a->offcuts.at[i]].box,
		                        record->offcuts.at[b->offcuts.at[i]].box);
	return order;
}

/* The copies of each container must be sorted. */
static int compare_containers(const void *context, uint32_t first, uint32_t second)
{
	const pk_scene *scene = context;
	const pk_scene_container *a = &scene->containers.at[first],
				 *b = &scene->containers.at[second];

	if (a->sheet.stock != b->sheet.stock)
		return pk_compare(a->sheet.stock, b->sheet.stock);
	if (a->placements.count != b->placements.count)
		return a->placements.count < b->placements.count ? -1 : 1;
	for (size_t i = 0; i < a->placements.count; i++) {
		int order = compare_copies(scene->record->placements.at, a->placements.at[i],
		                           b->placements.at[i]);
		if (order)
			return order;
	}
	return compare_sawing(scene->record, a, b);
}

/* A sheet with a keepout or a flaw of its own is like no other. */
static bool is_unique(const pk_scene_container *container, const bool *flawed)
{
	for (size_t i = 0; i < container->placements.count; i++)
		if (flawed[container->placements.at[i]])
			return true;
	return container->keepouts.count;
}

/* Stores each group at the index of its first sheet, and leaves the other places empty. */
static bool group_alike(pk_canvas *canvas, pk_sheet_group *groups)
{
	pk_scene *scene = &canvas->scene;
	const pk_record *record = scene->record;
	uint32_t *order = PK_NEW(&scene->pool, uint32_t, scene->containers.count), count = 0;
	bool *flawed = PK_NEW(&scene->pool, bool, record->placements.count);

	if (scene->pool.failed)
		return false;
	for (size_t i = 0; i < canvas->flaws.count; i++)
		flawed[canvas->flaws.at[i].placement] = true;
	for (uint32_t i = 0, last = (uint32_t)scene->containers.count; i < scene->containers.count;
	     i++) {
		pk_scene_container *container = &scene->containers.at[i];

		if (!pk_sort_indices(container->placements.at, container->placements.count,
		                     compare_copies, record->placements.at))
			return false;
		if (is_unique(container, flawed)) {
			order[--last] = i;
			groups[i] = (pk_sheet_group){*container, {&order[last], 1}};
		} else {
			order[count++] = i;
		}
	}
	if (!pk_sort_indices(order, count, compare_containers, scene))
		return false;
	for (uint32_t first = 0, end = 0; first < count; first = end) {
		while (end < count && !compare_containers(scene, order[first], order[end]))
			end++;
		groups[order[first]] = (pk_sheet_group){scene->containers.at[order[first]],
		                                        {&order[first], end - first}};
	}
	return true;
}

/* Before anything is placed, one sheet of each stock shows what there is to cut. */
static bool add_empty_sheets(pk_scene *scene)
{
	for (uint32_t i = 0; i < scene->record->stocks.count; i++) {
		const pk_stock *stock = &scene->record->stocks.at[i];

		if (!PK_PUSH(scene->containers,
		             (pk_scene_container){.sheet = {i, 1},
		                                  .frame = {0, 0, stock->w, stock->h}}))
			return false;
	}
	return pk_scene_assign_keepouts(scene);
}

bool pk_group_sheets(pk_canvas *canvas, pk_sheet_groups *groups)
{
	pk_scene *scene = &canvas->scene;

	if (!scene->containers.count && !add_empty_sheets(scene))
		return false;
	*groups =
		(pk_sheet_groups){PK_NEW(&scene->pool, pk_sheet_group, scene->containers.count), 0};
	if (!groups->at || !group_alike(canvas, groups->at))
		return false;
	for (size_t i = 0; i < scene->containers.count; i++)
		if (groups->at[i].members.count)
			groups->at[groups->count++] = groups->at[i];
	return true;
}

void pk_append_sheet_group(pk_text_buffer *buffer, const pk_scene *scene,
                           const pk_sheet_group *group)
{
	enum { MOST_RUNS = 6 };
	const pk_scene_container *containers = scene->containers.at;
	pk_index_list members = group->members;

	pk_append(buffer, "%s", scene->record->stocks.at[group->container.sheet.stock].name);
	for (size_t i = 0, runs = 0; group->container.placements.count && i < members.count; i++) {
		uint32_t first = containers[members.at[i]].sheet.number, last = first;

		if (runs++ == MOST_RUNS) {
			pk_append(buffer, ", …");
			break;
		}
		for (; i + 1 < members.count &&
		       containers[members.at[i + 1]].sheet.number == last + 1;
		     i++)
			last++;
		pk_append(buffer, "%s%" PRIu32, runs == 1 ? ":" : ", ", first);
		if (last > first)
			pk_append(buffer, "–%" PRIu32, last);
	}
}

static pk_text_buffer sheet_detail(const pk_record *record, const pk_scene_container *container)
{
	uint32_t in_stock = record->stocks.at[container->sheet.stock].count;
	pk_text_buffer detail = {0};

	pk_append_size(&detail, container->frame.x1, container->frame.y1, record->unit, PK_BRIEFLY);
	if (container->placements.count)
		pk_append(&detail, " · fill %s%%",
		          pk_show_value(pk_fill(container->covered, pk_box_area(container->frame)))
		                  .text);
	else if (in_stock != PK_NONE)
		pk_append(&detail, " · %" PRIu32 " in stock", in_stock);
	return detail;
}

static bool draw_group(pk_canvas *canvas, const pk_sheet_group *group, pk_pixel_rect cell)
{
	pk_viewport view = {pk_container_world(canvas, &group->container),
	                    {cell.x, cell.y + HEADING},
	                    canvas->scale};
	pk_text_buffer name = {0}, shortened = {0};

	pk_append_sheet_group(&name, &canvas->scene, group);
	if (group->members.count > 1)
		pk_append(&name, " (×%zu)", group->members.count);
	pk_append_shortened(&shortened, name.text, cell.w / NAME_FONT / PK_BOLD_WIDTH);
	pk_put(canvas->out, "<g class=\"sheet\">\n");
	pk_svg_text(canvas->out, (pk_pixels){cell.x, cell.y + NAME_FONT}, NAME_FONT, PK_BOLD,
	            shortened.text);
	pk_svg_text(canvas->out, (pk_pixels){cell.x, cell.y + HEADING - 11}, DETAIL_FONT, PK_FAINT,
	            sheet_detail(canvas->scene.record, &group->container).text);

	bool ok = pk_draw_container(canvas, &group->container, &view);
	pk_put(canvas->out, "</g>\n");
	return ok;
}

bool pk_draw_sheets(pk_canvas *canvas, pk_sheet_groups groups, pk_pixel_rect *rect)
{
	pk_pixel_rect *cells = PK_NEW(&canvas->scene.pool, pk_pixel_rect, groups.count);

	if (!cells)
		return false;
	for (size_t i = 0; i < groups.count; i++) {
		pk_viewport view = {.world = pk_container_world(canvas, &groups.at[i].container),
		                    .scale = canvas->scale};
		pk_pixel_rect sheet = pk_view_rect(&view, view.world);
		pk_text_buffer detail = sheet_detail(canvas->scene.record, &groups.at[i].container);

		cells[i].w =
			fmax(sheet.w, fmax(pk_text_width(detail.text), HEADING_EMS) * DETAIL_FONT);
		cells[i].h = HEADING + sheet.h;
	}

	pk_pixels size = pk_arrange_in_rows(cells, groups.count,
	                                    pk_grid_width(cells, groups.count, SPACING), SPACING);
	for (size_t i = 0; i < groups.count; i++) {
		cells[i].x += rect->x;
		cells[i].y += rect->y;
		if (!draw_group(canvas, &groups.at[i], cells[i]))
			return false;
	}
	rect->w = size.x;
	rect->h = size.y;
	return true;
}
