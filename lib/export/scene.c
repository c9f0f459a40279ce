#include "export/scene.h"

#include "base/sort.h"

enum { LABEL_ASPECT = 4 }; /* a label's width over its height, set by eye */

/*
 * Hands lines to their containers, in order. A line is its sheet's key and its own index, and
 * list_of() says where a container keeps such lines.
 */
static bool assign_lines(pk_scene *scene, pk_keyed *lines, size_t count,
                         pk_index_list *(*list_of)(pk_scene_container *container))
{
	uint32_t *indices = PK_NEW(&scene->pool, uint32_t, count);
	size_t next = 0;

	if (!indices || !pk_sort_keyed(lines, count))
		return false;
	for (size_t i = 0; i < scene->containers.count; i++) {
		pk_index_list *list = list_of(&scene->containers.at[i]);
		pk_len key = pk_sheet_key(scene->containers.at[i].sheet);

		while (next < count && lines[next].key < key)
			next++;
		*list = (pk_index_list){indices + next, 0};
		for (; next < count && lines[next].key == key; next++)
			list->at[list->count++] = lines[next].value;
	}
	return true;
}

static pk_index_list *keepouts_of(pk_scene_container *container)
{
	return &container->keepouts;
}

static pk_index_list *cuts_of(pk_scene_container *container)
{
	return &container->cuts;
}

static pk_index_list *offcuts_of(pk_scene_container *container)
{
	return &container->offcuts;
}

bool pk_scene_assign_keepouts(pk_scene *scene)
{
	const pk_keepout *keepouts = scene->record->keepouts.at;
	size_t count = scene->record->keepouts.count, own_count = 0;
	pk_index_list common = {PK_NEW(&scene->pool, uint32_t, count), 0};
	pk_keyed *own = PK_NEW(&scene->pool, pk_keyed, count);

	if (scene->pool.failed)
		return false;
	for (uint32_t i = 0; i < count; i++)
		if (keepouts[i].on.number)
			own[own_count++] = (pk_keyed){pk_sheet_key(keepouts[i].on), i};
		else
			common.at[common.count++] = i;
	scene->common_keepouts = common;
	return assign_lines(scene, own, own_count, keepouts_of);
}

static bool assign_cuts(pk_scene *scene)
{
	const pk_record *record = scene->record;

	if (!pk_has_cuts(record))
		return true;
	if (!pk_replay_cuts(record, &scene->replay))
		return false;
	if (scene->replay.fault[0])
		return true;

	pk_keyed *cuts = PK_NEW(&scene->pool, pk_keyed, record->cuts.count);
	pk_keyed *offcuts = PK_NEW(&scene->pool, pk_keyed, record->offcuts.count);
	scene->step_numbers = PK_NEW(&scene->pool, uint32_t, record->cuts.count);
	if (scene->pool.failed)
		return false;
	for (uint32_t i = 0; i < record->cuts.count; i++)
		cuts[i] = (pk_keyed){pk_sheet_key(record->cuts.at[i].on), i};
	for (uint32_t i = 0; i < record->offcuts.count; i++)
		offcuts[i] = (pk_keyed){pk_sheet_key(record->offcuts.at[i].on), i};
	if (!assign_lines(scene, cuts, record->cuts.count, cuts_of) ||
	    !assign_lines(scene, offcuts, record->offcuts.count, offcuts_of))
		return false;
	for (size_t i = 0; i < scene->containers.count; i++)
		for (uint32_t j = 0; j < scene->containers.at[i].cuts.count; j++)
			scene->step_numbers[scene->containers.at[i].cuts.at[j]] = j + 1;
	scene->has_cuts = true;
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
		scene->has_notes |= pk_item_note(item, 0) != NULL;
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
	       pk_scene_assign_keepouts(scene) && assign_cuts(scene) && describe_items(scene);
}

void pk_scene_close(pk_scene *scene)
{
	free(scene->containers.at);
	free(scene->unplaced);
	pk_pool_free(&scene->replay.pool);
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
