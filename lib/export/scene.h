/*
 * A scene is a record prepared for drawing or export: its copies and cuts grouped by container,
 * and the outlines of its blocks.
 */
#ifndef PK_EXPORT_SCENE_H
#define PK_EXPORT_SCENE_H

#include "check/measure.h"
#include "check/replay.h"
#include "export/outline.h"
#include "model/item.h"

typedef struct {
	uint32_t *at;
	size_t count;
} pk_index_list;

/* A sheet that holds a copy, or under any other goal the one container. */
typedef struct {
	pk_sheet sheet;
	pk_box frame;
	/* In input order. The keepouts are those of this very sheet. */
	pk_index_list placements, keepouts, cuts, offcuts;
	pk_wide covered; /* the area of its copies */
} pk_scene_container;

enum { PK_LABEL_BOXES = 2 };

typedef struct {
	pk_block_outline outline;
	pk_box label_boxes[PK_LABEL_BOXES]; /* the best for a label, of its horizontal and vertical
	                                       slabs */
} pk_block_geometry;

typedef struct {
	const pk_record *record;
	pk_pool pool;
	pk_measures measures;
	PK_ARRAY(pk_scene_container) containers; /* in the order of their sheets */
	pk_index_list common_keepouts;
	const pk_block_geometry **blocks; /* by item, unturned; NULL for a rectangle */
	uint32_t *unplaced;               /* by item: the copies that are not placed */
	bool has_notes;

	/* Cuts that do not match the layout are in no container, and leave `has_cuts` false. */
	bool has_cuts;
	pk_replay replay;
	uint32_t *step_numbers; /* by cut: its place on its sheet, from 1 */
} pk_scene;

/* To be closed even if this is false, which means out of memory. */
bool pk_scene_open(pk_scene *scene, const pk_record *record);
void pk_scene_close(pk_scene *scene);

/* Assigns the keepouts to the containers. Call it again after adding containers. */
bool pk_scene_assign_keepouts(pk_scene *scene);

/* A container's own keepouts, then those of every container, by index. NULL after the last. */
const pk_keepout *pk_container_keepout(const pk_scene *scene, const pk_scene_container *container,
                                       size_t index);

/* Empty for a rectangle. */
static inline pk_block_outline pk_scene_outline(const pk_scene *scene, uint32_t item)
{
	return scene->blocks[item] ? scene->blocks[item]->outline : (pk_block_outline){0};
}

/* A corner of a ring of the copy's item, where it lies. Mirroring keeps the inside on the left. */
pk_point pk_copy_corner(const pk_record *record, const pk_placement *copy, const pk_ring *ring,
                        size_t index);

/* One of the boxes within a copy that have most room for a label. */
pk_box pk_copy_label_box(const pk_scene *scene, const pk_placement *copy, size_t index);

#endif
