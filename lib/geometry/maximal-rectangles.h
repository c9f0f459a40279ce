/* The free space of a container, kept as its maximal rectangles. */
#ifndef PK_GEOMETRY_MAXIMAL_RECTANGLES_H
#define PK_GEOMETRY_MAXIMAL_RECTANGLES_H

#include "geometry/box-tree.h"

/* Starts as {0}. */
typedef struct {
	pk_box_tree by_place, by_size;
	PK_ARRAY(uint32_t) spare_ids;
	uint32_t id_count;
	pk_point least;     /* narrower or lower rectangles are not kept */
	pk_wide least_area; /* smaller ones are not in by_size */

	pk_box_entries near; /* the rectangles that the last call looked at */
	PK_ARRAY(struct pk_maxrects_piece) pieces;
	PK_ARRAY(uint32_t) chains; /* by hash: the first piece */
} pk_maxrects;

/* In these four, false means out of memory. The first leaves an empty container. */
bool pk_maxrects_reset(pk_maxrects *space, pk_len width, pk_len height, pk_point least);
bool pk_maxrects_occupy(pk_maxrects *space, pk_box box);

/* Must be called before any query for an item of so small an area. */
bool pk_maxrects_expect(pk_maxrects *space, pk_wide area);

/* Lists in `near` the rectangles that cover the unit square at this corner. */
bool pk_maxrects_at(pk_maxrects *space, pk_point corner);

/* The bottom-left position of a w by h item. False if it has none. */
bool pk_maxrects_lowest(const pk_maxrects *space, pk_len w, pk_len h, pk_point *corner);

/* The least corner of a rectangle whose size passes a test. Any larger size must pass too. */
typedef bool pk_size_test(void *user, pk_len w, pk_len h);

bool pk_maxrects_lowest_passing(const pk_maxrects *space, pk_size_test *test, void *user,
                                pk_point *corner);

/* Whether a w by h item fits anywhere. */
bool pk_maxrects_admit(const pk_maxrects *space, pk_len w, pk_len h);

void pk_maxrects_free(pk_maxrects *space);

#endif
