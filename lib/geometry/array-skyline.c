#include "geometry/array-skyline.h"

#include <string.h>

/* Joins a step to the one before it, if they are level and neither is a wall. */
static void join(pk_array_skyline *skyline, uint32_t step)
{
	pk_point *steps = skyline->steps;

	if (step < 2 || step > skyline->count || steps[step].y != steps[step - 1].y)
		return;
	for (uint32_t i = step; i <= skyline->count; i++)
		steps[i] = steps[i + 1];
	skyline->count--;
}

pk_box pk_array_skyline_place(pk_array_skyline *skyline, uint32_t step, pk_len w, pk_len h,
                              bool right)
{
	pk_point *steps = skyline->steps;
	pk_len x0 = steps[step].x, x1 = steps[step + 1].x, y = steps[step].y;

	if (w < x1 - x0) {
		for (uint32_t i = ++skyline->count; i >= step; i--)
			steps[i + 1] = steps[i];
		steps[step + 1].x = right ? x1 - w : x0 + w;
		step += right;
	}
	pk_box box = {steps[step].x, y, steps[step].x + w, y + h};
	steps[step].y = box.y1;
	join(skyline, step + 1);
	join(skyline, step);
	return box;
}

pk_wide pk_array_skyline_raise(pk_array_skyline *skyline, uint32_t valley)
{
	const pk_point *at = &skyline->steps[valley];

	return pk_box_area(pk_array_skyline_place(skyline, valley, at[1].x - at->x,
	                                          pk_min(at[-1].y, at[1].y) - at->y, false));
}

uint32_t pk_array_skyline_free_sizes(const pk_array_skyline *skyline, pk_point *sizes)
{
	const pk_point *steps = skyline->steps;
	pk_len top = steps[0].y;
	uint32_t count = 0, kept = 0;

	for (uint32_t i = 1; i <= skyline->count; i++) {
		uint32_t left = i, right = i + 1, at = count;
		if (steps[i].y == top)
			continue;
		while (steps[left - 1].y <= steps[i].y)
			left--;
		while (steps[right].y <= steps[i].y)
			right++;
		pk_point size = {steps[right].x - steps[left].x, top - steps[i].y};
		for (count++; at > 0 && sizes[at - 1].y < size.y; at--)
			sizes[at] = sizes[at - 1];
		sizes[at] = size;
	}
	for (uint32_t i = 0; i < count; i++)
		if (kept == 0 || sizes[i].x > sizes[kept - 1].x)
			sizes[kept++] = sizes[i];
	return kept;
}

/* The step that holds x. */
static uint32_t step_at(const pk_array_skyline *skyline, pk_len x)
{
	uint32_t low = 1, high = skyline->count;

	while (low < high) {
		uint32_t middle = high - (high - low) / 2;
		if (skyline->steps[middle].x <= x)
			low = middle;
		else
			high = middle - 1;
	}
	return low;
}

pk_box pk_array_skyline_drop(pk_array_skyline *skyline, pk_box box)
{
	pk_point *steps = skyline->steps;
	uint32_t first = step_at(skyline, box.x0), end = first;
	pk_len support = 0;

	for (; steps[end].x < box.x1; end++)
		support = pk_max(support, steps[end].y);
	box = pk_box_moved(box, 0, support - box.y0);

	/*
	 * The steps under the box are replaced by its top, and by what sticks out on either side.
	 */
	pk_point remnant = {box.x1, steps[end - 1].y};
	bool sticks_out = box.x1 < steps[end].x;
	uint32_t top = first + (steps[first].x < box.x0), next = top + 1 + sticks_out;
	memmove(&steps[next], &steps[end], (skyline->count + 2 - end) * sizeof *steps);
	skyline->count = skyline->count + next - end;
	steps[top] = (pk_point){box.x0, box.y1};
	if (sticks_out)
		steps[top + 1] = remnant;
	join(skyline, top + 1);
	join(skyline, top);
	return box;
}

pk_array_skyline pk_array_skyline_empty(pk_point *steps, pk_point sides)
{
	steps[0] = (pk_point){0, sides.y};
	steps[1] = (pk_point){0, 0};
	steps[2] = sides;
	return (pk_array_skyline){steps, 1};
}
