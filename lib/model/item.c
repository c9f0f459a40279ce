#include "model/item.h"

#include <string.h>

uint32_t pk_item_mode_count(const pk_item *item)
{
	return item->extra && item->extra->modes.count ? (uint32_t)item->extra->modes.count : 1;
}

pk_mode pk_item_mode(const pk_item *item, uint32_t mode)
{
	if (item->extra && item->extra->modes.count)
		return item->extra->modes.at[mode];
	return (pk_mode){item->w, item->h, 0, PK_NONE, PK_NONE};
}

bool pk_item_has_costs(const pk_item *item)
{
	for (size_t i = 0; item->extra && i < item->extra->modes.count; i++) {
		pk_mode mode = item->extra->modes.at[i];
		if (mode.cost || mode.xcost != PK_NONE || mode.ycost != PK_NONE)
			return true;
	}
	return false;
}

bool pk_item_is_rectangle(const pk_item *item)
{
	return !item->extra || item->extra->part_count <= 1;
}

pk_wide pk_item_area(const pk_item *item, uint32_t mode)
{
	if (!pk_item_is_rectangle(item))
		return pk_boxes_area(item->extra->parts, item->extra->part_count);
	pk_mode sides = pk_item_mode(item, mode);
	return (pk_wide)sides.w * sides.h;
}

bool pk_item_allows(const pk_record *record, const pk_item *item, pk_turn turn)
{
	pk_rotation rotation = item->rotate ? (pk_rotation)item->rotate : record->rotate;
	pk_mirroring mirroring = item->mirror ? (pk_mirroring)item->mirror : record->mirror;

	if (turn.mirrored && mirroring != PK_MIRROR_YES)
		return false;
	return turn.quarters == 0 || rotation == PK_ROTATE_YES ||
	       (turn.quarters == 2 && rotation == PK_ROTATE_180);
}

/* Where a part of a w by h shape lies once the shape is turned. */
static pk_box turned(pk_box part, pk_len w, pk_len h, pk_turn turn)
{
	if (turn.mirrored)
		part = (pk_box){w - part.x1, part.y0, w - part.x0, part.y1};
	if (turn.quarters & 2)
		part = (pk_box){w - part.x1, h - part.y1, w - part.x0, h - part.y0};
	if (turn.quarters & 1)
		part = (pk_box){h - part.y1, part.x0, h - part.y0, part.x1};
	return part;
}

static pk_box bounds_of(const pk_item *item, uint32_t mode, pk_turn turn)
{
	pk_mode sides = pk_item_mode(item, mode);

	return turn.quarters & 1 ? (pk_box){0, 0, sides.h, sides.w}
	                         : (pk_box){0, 0, sides.w, sides.h};
}

bool pk_item_parts(const pk_item *item, uint32_t mode, pk_turn turn, pk_len gap, pk_boxes *parts)
{
	parts->count = 0;
	if (pk_item_is_rectangle(item))
		return PK_PUSH(*parts, pk_box_grown(bounds_of(item, mode, turn), gap));

	for (uint32_t i = 0; i < item->extra->part_count; i++) {
		pk_box part = turned(item->extra->parts[i], item->w, item->h, turn);
		if (!PK_PUSH(*parts, pk_box_grown(part, gap)))
			return false;
	}
	return (gap == 0 && turn.quarters == 0 && !turn.mirrored) || pk_boxes_unite(parts);
}

static size_t block_turns(const pk_record *record, const pk_item *item,
                          pk_turn turns[PK_MOST_TURNS])
{
	pk_boxes shapes[PK_MOST_TURNS] = {{0}};
	size_t count = 0;

	for (int code = 0; code < PK_MOST_TURNS; code++) {
		pk_turn turn = {(uint8_t)(code & 3), code >= 4};
		pk_boxes *shape = &shapes[count];
		if (!pk_item_allows(record, item, turn))
			continue;
		if (!pk_item_parts(item, 0, turn, 0, shape)) {
			count = 0;
			break;
		}
		const pk_boxes *twin = shapes;
		while (twin->count != shape->count ||
		       memcmp(twin->at, shape->at, shape->count * sizeof *shape->at) != 0)
			twin++;
		if (twin == shape)
			turns[count++] = turn;
	}
	for (size_t i = 0; i < PK_MOST_TURNS; i++)
		free(shapes[i].at);
	return count;
}

size_t pk_item_turns(const pk_record *record, const pk_item *item, uint32_t mode,
                     pk_turn turns[PK_MOST_TURNS])
{
	if (!pk_item_is_rectangle(item))
		return block_turns(record, item, turns);

	pk_mode sides = pk_item_mode(item, mode);
	turns[0] = (pk_turn){0, false};
	turns[1] = (pk_turn){1, false};
	return sides.w != sides.h && pk_item_allows(record, item, turns[1]) ? 2 : 1;
}

pk_box pk_placement_box(const pk_record *record, const pk_placement *placement)
{
	pk_box bounds =
		bounds_of(&record->items.at[placement->item], placement->mode, placement->turn);

	return pk_box_moved(bounds, placement->x, placement->y);
}

bool pk_placement_parts(const pk_record *record, const pk_placement *placement, pk_len gap,
                        pk_boxes *parts)
{
	const pk_item *item = &record->items.at[placement->item];

	if (!pk_item_parts(item, placement->mode, placement->turn, gap, parts))
		return false;
	for (size_t i = 0; i < parts->count; i++)
		parts->at[i] = pk_box_moved(parts->at[i], placement->x, placement->y);
	return true;
}

const pk_curve *pk_record_curve(const pk_record *record, uint32_t curve)
{
	return curve == PK_NONE ? NULL : &record->curves.at[curve];
}

pk_costs pk_placement_costs(const pk_record *record, const pk_placement *placement)
{
	pk_mode mode = pk_item_mode(&record->items.at[placement->item], placement->mode);
	pk_box box = pk_placement_box(record, placement);

	return (pk_costs){
		pk_axis_cost(pk_record_curve(record, mode.xcost), box.x0, box.x1 - box.x0),
		pk_axis_cost(pk_record_curve(record, mode.ycost), box.y0, box.y1 - box.y0),
		mode.cost};
}
