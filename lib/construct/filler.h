/* Best-fit, group by group, for any shapes and among obstacles. */
#ifndef PK_CONSTRUCT_FILLER_H
#define PK_CONSTRUCT_FILLER_H

#include "construct/forms.h"
#include "geometry/holes.h"
#include "model/sheet.h"

typedef struct {
	const pk_ranking *ranking;
	pk_meter *meter;
	uint32_t *left; /* copies, by kind */
	size_t copies_left;

	pk_forms forms;
	pk_box_tree taken; /* for the forms' cursors */
	uint32_t taken_count;

	bool by_holes; /* whether the rectangles look for holes, or are forms too */
	pk_holes holes;
	pk_point least;      /* sides of a rectangle */
	pk_box_tree waiting; /* rectangles with copies left, by size */
	uint32_t indexed;    /* no rank from here on has entered `waiting` */
	uint32_t group_start, group_end;
} pk_filler;

/* To be closed even if this is false, which means out of memory. */
bool pk_filler_open(pk_filler *filler, const pk_ranking *ranking, pk_meter *meter);
void pk_filler_close(pk_filler *filler);

/*
 * Appends to the layout, which must have room, as many of the copies left as the rule can place in
 * a fresh container. False means out of memory.
 */
bool pk_filler_fill(pk_filler *filler, pk_container container, pk_layout *layout);

#endif
