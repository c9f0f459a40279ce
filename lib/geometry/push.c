/*
 * One-dimensional compaction, along each axis in turn. In a push all copies fall at once, each as
 * far as it can: no further than to the floor, nor than the gap to a part beneath it plus that
 * part's own fall. These are shortest paths, found by Dijkstra's method. Blocks that are hooked
 * into each other thus fall together, which moving one copy at a time would not achieve.
 *
 * Only parts that see each other constrain each other. Among n parts there are O(n) such pairs, and
 * each is one query of a box tree, so a push takes about n log n.
 */
#include "geometry/push.h"

enum { PART_TICKS = 40 }; /* the estimated cost of one part in one push */

/* The box with the axis pointing down, so that the tree's highest box is the nearest one above. */
static pk_box upside_down(pk_box box, pk_axis axis)
{
	return axis == PK_Y ? (pk_box){box.x0, -box.y1, box.x1, -box.y0}
	                    : (pk_box){box.y0, -box.x1, box.y1, -box.x0};
}

static pk_box part_at(const pk_pusher *pusher, const pk_spot *spot, uint32_t part, pk_axis axis)
{
	const pk_orientation *orientation = &pusher->problem->orientations[spot->orientation];

	return upside_down(pk_box_moved(pk_orientation_part(orientation, part), spot->x, spot->y),
	                   axis);
}

static uint32_t part_count_at(const pk_pusher *pusher, const pk_spot *spot)
{
	return pusher->problem->orientations[spot->orientation].part_count;
}

static bool add_part(pk_pusher *pusher, pk_box part, uint32_t owner)
{
	return pk_box_tree_add(&pusher->parts, part, (uint32_t)pusher->owners.count) &&
	       PK_PUSH(pusher->owners, owner);
}

/* Indexes all parts, and lets each copy fall to the floor. */
static bool start_push(pk_pusher *pusher, pk_container container, const pk_layout *layout,
                       pk_axis axis)
{
	pk_box_tree_clear(&pusher->parts);
	pusher->owners.count = pusher->falls.count = 0;
	if (!PK_RESERVE(pusher->falls, layout->count) || !PK_RESERVE(pusher->slots, layout->count))
		return false;
	pusher->falls.slots = pusher->slots.at;
	for (size_t i = 0; i < container.obstacle_count; i++)
		if (!add_part(pusher, upside_down(container.obstacles[i], axis), PK_NONE))
			return false;
	for (uint32_t i = 0; i < layout->count; i++) {
		const pk_spot *spot = &layout->at[i];
		for (uint32_t part = 0; part < part_count_at(pusher, spot); part++)
			if (!add_part(pusher, part_at(pusher, spot, part, axis), i))
				return false;
		pk_queue_add(&pusher->falls, (pk_queued){axis == PK_Y ? spot->y : spot->x, 0, i});
	}
	return true;
}

static void limit_fall(pk_pusher *pusher, uint32_t spot, pk_len fall)
{
	uint32_t slot = spot == PK_NONE ? PK_NONE : pusher->slots.at[spot];

	if (slot != PK_NONE && fall < pusher->falls.at[slot].y)
		pk_queue_replace(&pusher->falls, slot, (pk_queued){fall, 0, spot});
}

/*
 * Limits the falls of the copies that a part sees above it. A window is a stretch of the part's top
 * that is yet to be looked along; the nearest part in it leaves a window on either side.
 */
static bool support(pk_pusher *pusher, pk_box part, pk_len fall)
{
	pk_boxes *windows = &pusher->windows;

	windows->count = 0;
	if (!PK_PUSH(*windows, (pk_box){part.x0, INT64_MIN, part.x1, part.y0}))
		return false;
	while (windows->count > 0) {
		pk_box left = windows->at[--windows->count], right = left;
		pk_box_entry above = pk_box_tree_highest(&pusher->parts, left);

		if (above.id == PK_NONE)
			continue;
		limit_fall(pusher, pusher->owners.at[above.id], fall + part.y0 - above.box.y1);
		left.x1 = above.box.x0;
		right.x0 = above.box.x1;
		if ((left.x0 < left.x1 && !PK_PUSH(*windows, left)) ||
		    (right.x0 < right.x1 && !PK_PUSH(*windows, right)))
			return false;
	}
	return true;
}

static bool push_along(pk_pusher *pusher, pk_container container, pk_layout *layout, pk_axis axis,
                       bool *moved)
{
	bool done = start_push(pusher, container, layout, axis);

	for (size_t i = 0; done && i < container.obstacle_count; i++)
		done = support(pusher, upside_down(container.obstacles[i], axis), 0);
	while (done && pusher->falls.count > 0) {
		pk_queued least = pusher->falls.at[0];
		pk_spot *spot = &layout->at[least.id];

		pk_queue_remove(&pusher->falls, 0);
		pusher->slots.at[least.id] = PK_NONE;
		for (uint32_t part = 0; done && part < part_count_at(pusher, spot); part++)
			done = support(pusher, part_at(pusher, spot, part, axis), least.y);
		*(axis == PK_Y ? &spot->y : &spot->x) -= least.y;
		*moved |= least.y > 0;
	}
	pk_spend(pusher->meter, PART_TICKS * (int64_t)pusher->owners.count);
	return done;
}

bool pk_push_to_corner(pk_pusher *pusher, pk_container container, pk_layout *layout, pk_axis first,
                       size_t most_pushes)
{
	pk_axis axis = first;

	for (size_t pushes = 0; pushes < most_pushes && !pusher->meter->expired; pushes++) {
		bool moved = false;

		if (!push_along(pusher, container, layout, axis, &moved))
			return false;
		if (!moved && pushes > 0)
			break;
		axis = axis == PK_X ? PK_Y : PK_X;
	}
	return true;
}

void pk_pusher_free(pk_pusher *pusher)
{
	pk_box_tree_free(&pusher->parts);
	free(pusher->owners.at);
	free(pusher->falls.at);
	free(pusher->slots.at);
	free(pusher->windows.at);
}
