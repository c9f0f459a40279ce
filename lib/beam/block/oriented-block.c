/*
 * Measures an orientation for the beam search: its feet, outline, corners and least thickness. For
 * p parts that takes O(p^3), which PK_MOST_PARTS bounds.
 */
#include "beam/block/oriented-block.h"

#include "beam/view.h"

/*
 * Too many parts are snapped to a grid of this many cells a side, then of half as many, and so on.
 */
enum { FINEST_GRID = 64 };

static pk_box_view view_from(pk_floor_side side)
{
	return (pk_box_view){.swap = side == PK_FROM_LEFT || side == PK_FROM_RIGHT,
	                     .mirror_y = side == PK_FROM_TOP || side == PK_FROM_RIGHT};
}

static pk_point sides_seen(pk_box window, pk_box_view view)
{
	return pk_sides_in_view((pk_point){window.x1 - window.x0, window.y1 - window.y0}, view);
}

pk_box pk_box_into_side_view(pk_box box, pk_box window, pk_floor_side side)
{
	pk_box_view view = view_from(side);
	box = pk_box_moved(box, -window.x0, -window.y0);
	return pk_box_into_view(box, view, sides_seen(window, view));
}

pk_box pk_box_out_of_side_view(pk_box box, pk_box window, pk_floor_side side)
{
	pk_box_view view = view_from(side);
	box = pk_box_out_of_view(box, view, sides_seen(window, view));
	return pk_box_moved(box, window.x0, window.y0);
}

/* Grows the boxes outwards to the lines of a grid of at most cells x cells. */
static void snap(pk_boxes *boxes, pk_point size, pk_len cells)
{
	pk_len x = (size.x + cells - 1) / cells, y = (size.y + cells - 1) / cells;
	for (size_t i = 0; i < boxes->count; i++) {
		pk_box box = boxes->at[i];
		boxes->at[i] = (pk_box){box.x0 / x * x, box.y0 / y * y,
		                        pk_min((box.x1 + x - 1) / x * x, size.x),
		                        pk_min((box.y1 + y - 1) / y * y, size.y)};
	}
}

/* Lists the parts as seen from a side, in the order of pk_boxes_unite(); at most PK_MOST_PARTS. */
static bool list_parts(const pk_orientation *orientation, pk_floor_side side, pk_point size,
                       pk_boxes *boxes)
{
	if (!PK_RESERVE(*boxes, orientation->part_count))
		return false;
	pk_box whole = {0, 0, orientation->w, orientation->h};
	boxes->count = orientation->part_count;
	for (uint32_t i = 0; i < orientation->part_count; i++)
		boxes->at[i] =
			pk_box_into_side_view(pk_orientation_part(orientation, i), whole, side);
	if (side != PK_FROM_BOTTOM && boxes->count > 1 && !pk_boxes_unite(boxes))
		return false;
	for (pk_len cells = FINEST_GRID; boxes->count > PK_MOST_PARTS; cells /= 2) {
		snap(boxes, size, cells);
		if (!pk_boxes_unite(boxes))
			return false;
	}
	return true;
}

/* The thickness of the block just right of x, upwards from the bottom of part `first`. */
static pk_len thickness(const pk_boxes *boxes, size_t first, pk_len x)
{
	pk_len top = boxes->at[first].y1;
	for (size_t i = 0; i < boxes->count; i++) {
		pk_box box = boxes->at[i];
		if (box.x0 > x || x >= box.x1)
			continue;
		if (box.y1 == boxes->at[first].y0)
			return PK_UNBOUNDED; /* it is measured from the part below */
		if (box.y0 == top)
			top = box.y1;
	}
	return top - boxes->at[first].y0;
}

static pk_len least_thickness(const pk_boxes *boxes)
{
	pk_len shortest = PK_UNBOUNDED;
	for (size_t i = 0; i < boxes->count; i++) {
		pk_box box = boxes->at[i];
		shortest = pk_min(shortest, thickness(boxes, i, box.x0));
		for (size_t j = 0; j < boxes->count; j++) {
			pk_box other = boxes->at[j];
			if (box.x0 < other.x1 && other.x1 < box.x1)
				shortest = pk_min(shortest, thickness(boxes, i, other.x1));
		}
	}
	return shortest;
}

static void measure(pk_oriented_block *block, pk_block_part *parts, const pk_boxes *boxes)
{
	for (size_t i = 0; i < boxes->count; i++) {
		pk_box box = boxes->at[i];
		unsigned corners = 0;
		block->outline += 2 * (double)(box.x1 - box.x0 + box.y1 - box.y0);
		for (size_t j = 0; j < boxes->count; j++) {
			pk_box common = pk_box_common(box, boxes->at[j]);
			corners ^= pk_shared_corners(box, boxes->at[j]);
			if (common.y0 == common.y1)
				block->outline -= (double)pk_max(common.x1 - common.x0, 0);
		}
		parts[i] = (pk_block_part){box, corners};
		block->corners += pk_corner_count(corners);
		block->foot_count += box.y0 == 0;
	}
	pk_box first = boxes->at[0], last = boxes->at[block->foot_count - 1];
	block->needs.width = pk_min(first.x1 - first.x0, last.x1 - last.x0);
	block->needs.height = least_thickness(boxes);
	block->parts = parts;
	block->part_count = (uint32_t)boxes->count;
}

bool pk_oriented_block_make(pk_oriented_block *block, const pk_orientation *orientation,
                            pk_floor_side side, pk_pool *pool)
{
	pk_box whole = {0, 0, orientation->w, orientation->h};
	pk_box seen = pk_box_into_side_view(whole, whole, side);
	pk_boxes boxes = {0};
	pk_block_part *parts = NULL;
	if (list_parts(orientation, side, (pk_point){seen.x1, seen.y1}, &boxes) && boxes.count > 0)
		parts = PK_NEW(pool, pk_block_part, boxes.count);
	if (parts) {
		*block = (pk_oriented_block){.w = seen.x1, .h = seen.y1};
		measure(block, parts, &boxes);
	}
	free(boxes.at);
	return parts != NULL;
}
