#include "export/scene.h"

#include "base/sort.h"

enum { LABEL_ASPECT = 4 }; /* a label's width over its height, set by eye */

static int compare_keepouts(const void *context, uint32_t a, uint32_t b)
{
	const pk_keepout *keepouts = context;

	return pk_sheet_compare(keepouts[a].on, keepouts[b].on);
}

bool pk_scene_assign_keepouts(pk_scene *scene)
{
	const pk_keepout *keepouts = scene->record->keepouts.at;
	size_t count = scene->record->keepouts.count, next = 0;
	uint32_t *common = PK_NEW(&scene->pool, uint32_t, count);
	uint32_t *own = PK_NEW(&scene->pool, uint32_t, count);
	size_t common_count = 0, own_count = 0;

	if (scene->pool.failed)
		return false;
	for (uint32_t i = 0; i < count; i++)
		if (keepouts[i].on.number)
			own[own_count++] = i;
		else
			common[common_count++] = i;
	scene->common_keepouts = (pk_index_list){common, common_count};
	if (!pk_sort_indices(own, own_count, compare_keepouts, keepouts))
		return false;
	for (size_t i = 0; i < scene->containers.count; i++) {
		pk_scene_container *container = &scene->containers.at[i];

		while (next < own_count &&
		       pk_sheet_compare(keepouts[own[next]].on, container->sheet) < 0)
			next++;
		container->keepouts.at = own + next;
		for (; next < own_count &&
		       !pk_sheet_compare(keepouts[own[next]].on, container->sheet);
		     next++)
			container->keepouts.count++;
	}
	return true;
}

static bool add_container(pk_scene *scene, pk_sheet sheet, uint32_t *placements)
{
	pk_scene_container container = {
		.sheet = sheet,
		.frame = pk_container_frame(scene->record, &scene->measures, sheet)};

	container.placements.at = placements;
	return PK_PUSH(scene->containers, container);
}

static bool find_containers(pk_scene *scene)
{
	const pk_record *record = scene->record;
	uint32_t *sorted = pk_placements_by_sheet(record);
	uint32_t *order = sorted ? pk_pool_copy(&scene->pool, sorted, record->placements.count,
	                                        sizeof *sorted)
	                         : NULL;

	free(sorted);
	if (!order || (!record->goal->has_stock && !add_container(scene, (pk_sheet){0}, order)))
		return false;
	for (size_t i = 0; i < record->placements.count; i++) {
		const pk_placement *copy = &record->placements.at[order[i]];
		size_t count = scene->containers.count;
		bool starts_sheet =
			record->goal->has_stock &&
			(!count ||
		         pk_sheet_compare(copy->on, scene->containers.at[count - 1].sheet));

		if (starts_sheet && !add_container(scene, copy->on, order + i))
			return false;

		pk_scene_container *container = &scene->containers.at[scene->containers.count - 1];
		container->placements.count++;
		container->covered += pk_item_area(&record->items.at[copy->item], copy->mode);
	}
	return true;
}

static pk_box transposed(pk_box box)
{
	return (pk_box){box.y0, box.x0, box.y1, box.x1};
}

/* For a line of text along x, which gains nothing from a box that is tall, or very long. */
static pk_box best_label_box(const pk_box *boxes, size_t count)
{
	pk_box best = {0};
	pk_wide most = 0;

	for (size_t i = 0; i < count; i++) {
		pk_len w = boxes[i].x1 - boxes[i].x0, h = boxes[i].y1 - boxes[i].y0;
		pk_wide room = (pk_wide)pk_min(w, LABEL_ASPECT * h) * pk_min(h, w);

		if (room > most) {
			most = room;
			best = boxes[i];
		}
	}
	return best;
}

/* NULL if out of memory. */
static const pk_block_geometry *describe_block(pk_pool *pool, const pk_box *parts, size_t count)
{
	pk_block_geometry *block = PK_NEW(pool, pk_block_geometry, 1);
	pk_boxes upright = {0};
	bool ok = block && pk_trace_outline(pool, parts, count, &block->outline);

	for (size_t i = 0; ok && i < count; i++)
		ok = PK_PUSH(upright, transposed(parts[i]));
	ok = ok && pk_boxes_unite(&upright);
	if (ok) {
		block->label_boxes[0] = best_label_box(parts, count);
		block->label_boxes[1] = transposed(best_label_box(upright.at, upright.count));
	}
	free(upright.at);
	return ok ? block : NULL;
}

static bool describe_items(pk_scene *scene)
{
	const pk_record *record = scene->record;

	scene->blocks = PK_NEW(&scene->pool, const pk_block_geometry *, record->items.count);
	scene->unplaced = pk_record_placed_counts(record);
	if (!scene->blocks || !scene->unplaced)
		return false;
	for (size_t i = 0; i < record->items.count; i++) {
		const pk_item *item = &record->items.at[i];

		scene->unplaced[i] =
			item->count > scene->unplaced[i] ? item->count - scene->unplaced[i] : 0;
		if (pk_item_is_rectangle(item))
			continue;
		scene->blocks[i] =
			describe_block(&scene->pool, item->extra->parts, item->extra->part_count);
		if (!scene->blocks[i])
			return false;
	}
	return true;
}

bool pk_scene_open(pk_scene *scene, const pk_record *record)
{
	*scene = (pk_scene){.record = record};
	return pk_measure(record, &scene->measures) && find_containers(scene) &&
	       pk_scene_assign_keepouts(scene) && describe_items(scene);
}

void pk_scene_close(pk_scene *scene)
{
	free(scene->containers.at);
	free(scene->unplaced);
	pk_pool_free(&scene->pool);
}

const pk_keepout *pk_container_keepout(const pk_scene *scene, const pk_scene_container *container,
                                       size_t index)
{
	const pk_keepout *keepouts = scene->record->keepouts.at;

	if (index < container->keepouts.count)
		return &keepouts[container->keepouts.at[index]];
	index -= container->keepouts.count;
	return index < scene->common_keepouts.count ? &keepouts[scene->common_keepouts.at[index]]
	                                            : NULL;
}

static pk_point place_point(const pk_item *item, const pk_placement *copy, pk_point point)
{
	pk_point size = {item->w, item->h};

	if (copy->turn.mirrored)
		point.x = size.x - point.x;
	for (unsigned i = 0; i < copy->turn.quarters; i++) {
		point = (pk_point){size.y - point.y, point.x};
		size = (pk_point){size.y, size.x};
	}
	return (pk_point){copy->x + point.x, copy->y + point.y};
}

pk_point pk_copy_corner(const pk_record *record, const pk_placement *copy, const pk_ring *ring,
                        size_t index)
{
	pk_point corner = ring->corners[copy->turn.mirrored ? ring->count - 1 - index : index];

	return place_point(&record->items.at[copy->item], copy, corner);
}

pk_box pk_copy_label_box(const pk_scene *scene, const pk_placement *copy, size_t index)
{
	if (!scene->blocks[copy->item])
		return pk_placement_box(scene->record, copy);

	const pk_item *item = &scene->record->items.at[copy->item];
	pk_box part = scene->blocks[copy->item]->label_boxes[index];
	pk_point a = place_point(item, copy, (pk_point){part.x0, part.y0});
	pk_point b = place_point(item, copy, (pk_point){part.x1, part.y1});
	return (pk_box){pk_min(a.x, b.x), pk_min(a.y, b.y), pk_max(a.x, b.x), pk_max(a.y, b.y)};
}
