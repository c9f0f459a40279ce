/*
 * FindBL, the incremental sweep of Hu ("Heuristic algorithms for the rectilinear block packing
 * problem", section 4), made lazy.
 *
 * A container only fills, so the bottom-left position of a shape only rises. The paper gives each
 * shape a sweep line, and feeds it the no-fit polygon of every placed copy. Here the sweep is a
 * skyline over the shape's reference points, with no feasible one beneath it. If the shape is
 * blocked at the lowest point, one box of a no-fit polygon holds that point, and the skyline rises
 * to the top of the box. No box is met twice, so m parts among M take at most mM steps as in the
 * paper; but most boxes are hidden behind higher ones, and are never made at all.
 */
#include "geometry/find-bl.h"

#include "geometry/nfp.h"

enum { QUERY_TICKS = 30 }; /* the estimated cost of one query of the placed boxes */

pk_find_bl_state pk_find_bl_start(pk_find_bl *sweep, const pk_orientation *orientation,
                                  pk_len width, pk_len height)
{
	if (orientation->w > width || orientation->h > height)
		return PK_BL_NOWHERE;
	sweep->at = (pk_point){0, 0};
	sweep->orientation = orientation;
	sweep->most_y = height - orientation->h;
	sweep->first_part = 0;
	for (uint32_t part = 1; part < orientation->part_count; part++)
		if (pk_box_area(orientation->parts[part]) >
		    pk_box_area(orientation->parts[sweep->first_part]))
			sweep->first_part = part;
	return pk_skyline_reset(&sweep->ruled_out, width - orientation->w + 1) ? PK_BL_MOVED
	                                                                       : PK_BL_NO_MEMORY;
}

/* Moves past an open box of a no-fit polygon, which holds the present position. */
static pk_find_bl_state rule_out(pk_find_bl *sweep, pk_box open)
{
	if (!pk_skyline_raise(&sweep->ruled_out, open.x0 + 1, open.x1, open.y1))
		return PK_BL_NO_MEMORY;

	const pk_skyline_step *lowest = pk_skyline_lowest(&sweep->ruled_out);
	sweep->at = (pk_point){lowest->x, lowest->y};
	return lowest->y > sweep->most_y ? PK_BL_NOWHERE : PK_BL_MOVED;
}

pk_find_bl_state pk_find_bl_step(pk_find_bl *sweep, const pk_box_tree *taken, pk_meter *meter)
{
	uint32_t count = sweep->orientation->part_count;

	for (uint32_t i = 0; i < count; i++) {
		pk_box part =
			pk_orientation_part(sweep->orientation, (sweep->first_part + i) % count);
		pk_box_entry blocker =
			pk_box_tree_highest(taken, pk_box_moved(part, sweep->at.x, sweep->at.y));

		pk_spend(meter, QUERY_TICKS);
		if (blocker.id != PK_NONE)
			return rule_out(sweep, pk_nfp_box(blocker.box, part));
	}
	return PK_BL_FITS;
}

void pk_find_bl_free(pk_find_bl *sweep)
{
	pk_skyline_free(&sweep->ruled_out);
}
