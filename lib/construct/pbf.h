/* Partition-based best-fit (PBF), for rectangles and blocks, and among obstacles. */
#ifndef PK_CONSTRUCT_PBF_H
#define PK_CONSTRUCT_PBF_H

#include "construct/shape-queue.h"
#include "geometry/maximal-rectangles.h"
#include "model/sheet.h"

typedef struct {
	const pk_ranking *ranking;
	pk_meter *meter;
	uint32_t *left; /* copies, by kind */
	size_t copies_left;

	pk_shape_queue shapes;
	pk_box_tree taken; /* the obstacles and placed parts, for FindBL */
	uint32_t taken_count;

	bool by_maxrects; /* whether rectangles are placed by `space`, or are among `shapes` */
	pk_maxrects space;
	pk_point least;                  /* the least width and height of a rectangle */
	pk_box_tree waiting;             /* rectangles with copies left, by size */
	uint32_t indexed;                /* no rank from here on has entered `waiting` */
	uint32_t group_start, group_end; /* the ranks of the group being packed */
} pk_pbf_packer;

/* To be closed even if this is false, which means out of memory. */
bool pk_pbf_open(pk_pbf_packer *pbf, const pk_ranking *ranking, pk_meter *meter);
void pk_pbf_close(pk_pbf_packer *pbf);

/*
 * Appends to the layout, which must have room, as many of the copies left as the rule can place in
 * a fresh container. False means out of memory.
 */
bool pk_pbf_fill(pk_pbf_packer *pbf, pk_container container, pk_layout *layout);

#endif
