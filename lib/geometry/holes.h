/* Free space, kept as its maximal rectangles: the holes. */
#ifndef PK_GEOMETRY_HOLES_H
#define PK_GEOMETRY_HOLES_H

#include "geometry/box-tree.h"

/* Starts as {0}. */
typedef struct {
	pk_box_tree by_place, by_size;
	PK_ARRAY(uint32_t) spare_ids;
	uint32_t id_count;
	pk_point least;     /* narrower or lower holes are not kept */
	pk_wide least_area; /* smaller ones are not in by_size */

	pk_boxed_list near;
	PK_ARRAY(struct pk_hole_piece) pieces;
	PK_ARRAY(uint32_t) chains;
} pk_holes;

/* In these four, false means out of memory. The first leaves an empty container. */
bool pk_holes_reset(pk_holes *holes, pk_len width, pk_len height, pk_point least);
bool pk_holes_occupy(pk_holes *holes, pk_box box);

/* Must come before any question about a rectangle of so small an area. */
bool pk_holes_expect(pk_holes *holes, pk_wide area);

/* Leaves in holes->near the holes that cover the unit square at this corner. */
bool pk_holes_at(pk_holes *holes, pk_point corner);

/* The bottom-left position of a rectangle. False if it has none. */
bool pk_holes_lowest(const pk_holes *holes, pk_len w, pk_len h, pk_point *corner);

/* The same for holes whose size passes a test, which must also pass any larger size. */
typedef bool pk_size_test(void *user, pk_len w, pk_len h);

bool pk_holes_lowest_passing(const pk_holes *holes, pk_size_test *test, void *user,
                             pk_point *corner);
bool pk_holes_admit(const pk_holes *holes, pk_len w, pk_len h);

void pk_holes_free(pk_holes *holes);

#endif
