/*
 * The incremental sweep of Hu, Hashimoto, Imahori and Yagiura (2012), made lazy.
 *
 * A container only fills, so the bottom-left position of a shape only rises. The paper gives each
 * shape a sweep line, and feeds it the no-fit polygon of every placed copy. Here the sweep is a
 * skyline over the shape's reference points, with no feasible one beneath it. If the shape is
 * blocked at the lowest point, one box of a no-fit polygon holds that point, and the skyline rises
 * to the top of the box. No box is met twice, so m parts among M take at most mM steps as in the
 * paper; but most boxes are hidden behind higher ones, and are never made at all.
 */
#include "geometry/cursor.h"

#include "geometry/nfp.h"

enum { QUERY_TICKS = 30 };

pk_cursor_state pk_cursor_start(pk_cursor *cursor, const pk_orientation *orientation, pk_len width,
                                pk_len height)
{
	if (orientation->w > width || orientation->h > height)
		return PK_CURSOR_ENDED;
	cursor->at = (pk_point){0, 0};
	cursor->orientation = orientation;
	cursor->most_y = height - orientation->h;
	cursor->first_part = 0;
	for (uint32_t part = 1; part < orientation->part_count; part++)
		if (pk_box_area(orientation->parts[part]) >
		    pk_box_area(orientation->parts[cursor->first_part]))
			cursor->first_part = part;
	return pk_skyline_reset(&cursor->ruled_out, width - orientation->w + 1) ? PK_CURSOR_MOVED
	                                                                        : PK_CURSOR_FAILED;
}

static pk_cursor_state rule_out(pk_cursor *cursor, pk_box open)
{
	if (!pk_skyline_raise(&cursor->ruled_out, open.x0 + 1, open.x1, open.y1))
		return PK_CURSOR_FAILED;

	const pk_step *lowest = pk_skyline_lowest(&cursor->ruled_out);
	cursor->at = (pk_point){lowest->x, lowest->y};
	return lowest->y > cursor->most_y ? PK_CURSOR_ENDED : PK_CURSOR_MOVED;
}

pk_cursor_state pk_cursor_step(pk_cursor *cursor, const pk_box_tree *taken, pk_meter *meter)
{
	uint32_t count = cursor->orientation->part_count;

	for (uint32_t i = 0; i < count; i++) {
		pk_box part =
			pk_orientation_part(cursor->orientation, (cursor->first_part + i) % count);
		pk_boxed blocker =
			pk_box_tree_highest(taken, pk_box_moved(part, cursor->at.x, cursor->at.y));

		pk_spend(meter, QUERY_TICKS);
		if (blocker.id != PK_NONE)
			return rule_out(cursor, pk_nfp_box(blocker.box, part));
	}
	return PK_CURSOR_FITS;
}

void pk_cursor_free(pk_cursor *cursor)
{
	pk_skyline_free(&cursor->ruled_out);
}
