/* The places in a slicing tree where one more copy can go. */
#ifndef PK_GUILLOTINE_OPENINGS_H
#define PK_GUILLOTINE_OPENINGS_H

#include "guillotine/tree.h"

/* A copy of up to this size can follow the node along the axis, if all else makes way for it. */
typedef struct {
	pk_len size[2];
	pk_len snug_breadth; /* across the axis: that of what the copy would lie beside */
	uint32_t node;       /* PK_NONE in an empty tree */
	uint8_t axis;
	bool spans_siblings; /* the copy also lies beside some siblings that follow the node */
} pk_opening;

typedef PK_ARRAY(pk_opening) pk_openings;

/* The least and the greatest sides of the copies that may come, by axis. */
typedef struct {
	pk_len least[2], most[2];
} pk_side_range;

/* Replaces the list, in time linear in the tree. False means out of memory, here and below. */
bool pk_list_openings(const pk_slicing_tree *tree, const pk_side_range *sides,
                      pk_openings *openings);

/* Adds a copy that fits the opening. Among obstacles, pk_tree_fits() must then be asked. */
bool pk_fill_opening(pk_slicing_tree *tree, const pk_opening *opening, uint32_t orientation,
                     pk_random *random);

#endif
