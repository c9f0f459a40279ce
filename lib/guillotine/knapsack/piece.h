/* An empty piece of the box, and the two that are left when a build is cut from its corner. */
#ifndef PK_GUILLOTINE_KNAPSACK_PIECE_H
#define PK_GUILLOTINE_KNAPSACK_PIECE_H

#include "guillotine/knapsack/builds.h"
#include "guillotine/knapsack/table.h"

typedef struct {
	pk_len corner[2], size[2];
	uint16_t stages; /* that are left to cut it; with none it is waste */
	uint8_t axis;    /* along which the first of them parts it */
} pk_empty_piece;

/*
 * A slice as thick as the build is cut along an axis, which leaves a piece ahead of the build and
 * one beside it. These are their stages. With none ahead, the cut is not allowed.
 */
typedef struct {
	uint16_t ahead, beside;
} pk_stages_left;

static inline int32_t pk_piece_capacity(const pk_capacity_table *table, const pk_empty_piece *piece)
{
	size_t cell = pk_grid_cell(table->grid, piece->size[PK_X], piece->size[PK_Y]);

	return piece->stages > 0 ? pk_table_layer(table, piece->stages, piece->axis)[cell] : 0;
}

static inline pk_stages_left pk_stages_after_cut(const pk_knapsack *knapsack,
                                                 const pk_empty_piece *piece, unsigned axis)
{
	unsigned turn = knapsack->stages_per_turn;
	unsigned ahead = piece->stages - (axis != piece->axis ? turn : 0);

	return (pk_stages_left){(uint16_t)ahead, (uint16_t)(ahead > 0 ? ahead - turn : 0)};
}

/* A build that needs all the stages of its slice leaves only waste beside it. */
static inline bool pk_may_fill_beside(pk_stages_left stages, const pk_build *build, unsigned axis)
{
	return stages.beside > 0 && build->stages[!axis] <= stages.beside;
}

/* Sets `rest` to the pieces ahead and beside. */
static inline void pk_cut_round(const pk_knapsack *knapsack, const pk_empty_piece *piece,
                                const pk_build *build, unsigned axis, pk_empty_piece rest[2])
{
	pk_stages_left stages = pk_stages_after_cut(knapsack, piece, axis);
	pk_empty_piece *ahead = &rest[0], *beside = &rest[1];

	*ahead = *beside = *piece;
	ahead->corner[axis] += build->size[axis];
	ahead->size[axis] -= build->size[axis];
	ahead->stages = stages.ahead;
	ahead->axis = (uint8_t)axis;
	beside->corner[!axis] += build->size[!axis];
	beside->size[!axis] -= build->size[!axis];
	beside->size[axis] = build->size[axis];
	beside->stages = pk_may_fill_beside(stages, build, axis) ? stages.beside : 0;
	beside->axis = !axis;
}

#endif
