#include "geometry/slicing.h"

static int by_x(const void *first, const void *second)
{
	const pk_box *a = first, *b = second;

	return a->x0 != b->x0 ? pk_compare(a->x0, b->x0) : pk_compare(a->y0, b->y0);
}

static int by_y(const void *first, const void *second)
{
	const pk_box *a = first, *b = second;

	return a->y0 != b->y0 ? pk_compare(a->y0, b->y0) : pk_compare(a->x0, b->x0);
}

void pk_sort_along(pk_box_entry *boxes, size_t count, pk_axis axis)
{
	if (count > 1)
		qsort(boxes, count, sizeof *boxes, axis == PK_X ? by_x : by_y);
}

size_t pk_first_slice(const pk_box_entry *boxes, size_t count, pk_axis axis, pk_len *end)
{
	size_t taken = 1;

	*end = pk_box_high(boxes[0].box, axis);
	for (; taken < count && pk_box_low(boxes[taken].box, axis) < *end; taken++)
		*end = pk_max(*end, pk_box_high(boxes[taken].box, axis));
	return taken;
}

static bool suffice(pk_box_entry *boxes, size_t count, pk_axis axis, uint32_t stages, bool must_cut)
{
	pk_len end;

	if (count < 2)
		return true;
	if (stages == 0)
		return false;
	pk_sort_along(boxes, count, axis);
	for (size_t first = 0, size; first < count; first += size) {
		size = pk_first_slice(boxes + first, count - first, axis, &end);
		if ((must_cut && size == count) ||
		    !suffice(boxes + first, size, pk_other_axis(axis), stages - 1, true))
			return false;
	}
	return true;
}

bool pk_stages_suffice(pk_box_entry *boxes, size_t count, pk_axis axis, uint32_t stages)
{
	return suffice(boxes, count, axis, stages, false);
}

static pk_box moved_to(pk_box box, pk_axis axis, pk_len start)
{
	return pk_box_between(box, axis, start, start + pk_box_side(box, axis));
}

/* The box slides across until it is clear. Failing that, it passes the first blocker to end. */
bool pk_find_free_place(pk_box *box, pk_box window, pk_axis axis, const pk_box *obstacles,
                        size_t count, int64_t *work)
{
	pk_axis across = pk_other_axis(axis);

	if (pk_box_side(*box, across) > pk_box_side(window, across))
		return false;
	for (pk_len start = pk_box_low(window, axis);
	     start <= pk_box_high(window, axis) - pk_box_side(*box, axis);) {
		*box = moved_to(moved_to(*box, axis, start), across, pk_box_low(window, across));
		start = INT64_MAX;
		while (pk_box_high(*box, across) <= pk_box_high(window, across)) {
			size_t blocker = 0;
			while (blocker < count && !pk_box_overlaps(obstacles[blocker], *box))
				blocker++;
			*work += (int64_t)blocker;
			if (blocker == count)
				return true;
			start = pk_min(start, pk_box_high(obstacles[blocker], axis));
			*box = moved_to(*box, across, pk_box_high(obstacles[blocker], across));
		}
	}
	return false;
}
