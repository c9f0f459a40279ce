/* Pushing the copies in a container down and left, among its obstacles. */
#ifndef PK_GEOMETRY_PUSH_H
#define PK_GEOMETRY_PUSH_H

#include "base/meter.h"
#include "geometry/box-tree.h"
#include "geometry/queue.h"
#include "model/layout.h"
#include "model/sheet.h"

/* Starts as {.problem = ..., .meter = ...}. The rest is scratch, which is kept between calls. */
typedef struct {
	const pk_problem *problem;
	pk_meter *meter;
	pk_box_tree parts;
	PK_ARRAY(uint32_t) owners; /* by part: its spot, or PK_NONE for an obstacle */
	pk_queue falls;            /* the spots that are not settled, by how far they could fall */
	PK_ARRAY(uint32_t) slots; /* by spot: its place in `falls`, or PK_NONE once it is settled */
	pk_boxes windows;
} pk_pusher;

/*
 * Pushes along each axis in turn until no copy can move, `most_pushes` are made or the meter
 * expires. The layout stays valid, and keeps its order. False means out of memory.
 */
bool pk_push_to_corner(pk_pusher *pusher, pk_container container, pk_layout *layout, pk_axis first,
                       size_t most_pushes);
void pk_pusher_free(pk_pusher *pusher);

#endif
