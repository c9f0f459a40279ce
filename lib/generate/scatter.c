/*
 * Rectangles thrown into a box, overlaps and all, and one more that is still to be placed: the
 * setting of Imahori, Chien, Tanaka and Yagiura (2014) for bottom-left stable positions.
 * Unlike there, a spot is kept clear for the last one, so that it has a position.
 */
#include "generate/generate.h"

enum { ROOM_PERCENT = 300, LEAST_SIDE_PERCENT = 25, MOST_THROWS = 200 };

typedef struct {
	pk_recipe *recipe;
	pk_point room;
	pk_len step;
	pk_box clearing, first;
} throwing;

/* Grown by the gap. */
static pk_box throw_item(throwing *state, const pk_item *item)
{
	const pk_record *record = state->recipe->record;
	pk_random *random = &state->recipe->random;
	pk_len x = pk_random_between(random, 0, pk_max(state->room.x - item->w, 0) / state->step);
	pk_len y = pk_random_between(random, 0, pk_max(state->room.y - item->h, 0) / state->step);
	pk_box box = pk_box_grown((pk_box){0, 0, item->w, item->h}, record->gap);

	return pk_box_moved(box, record->margin + x * state->step,
	                    record->margin + y * state->step);
}

/* The second copy aims at the first, so that even a few overlap. */
static bool place_copy(throwing *state, uint32_t item)
{
	pk_record *record = state->recipe->record;
	size_t placed = record->placements.count;
	pk_box box;

	for (int throws = 0; throws < 2 * MOST_THROWS; throws++) {
		bool aims = placed == 1 && throws < MOST_THROWS;

		box = throw_item(state, &record->items.at[item]);
		if (!pk_box_overlaps(box, state->clearing) &&
		    (!aims || pk_box_overlaps(box, state->first)))
			break;
	}
	if (placed == 0)
		state->first = box;
	return PK_PUSH(record->placements, (pk_placement){.x = box.x0,
	                                                  .y = box.y0,
	                                                  .item = item,
	                                                  .on = {0, record->goal == PK_SHEET}});
}

/* The coarsest power of ten, up to a whole unit, that measures all items. */
static pk_len common_step(const pk_record *record)
{
	pk_len step = PK_UNIT;

	for (size_t i = 0; i < record->items.count; i++)
		while (record->items.at[i].w % step || record->items.at[i].h % step)
			step /= 10;
	return step;
}

/* Two thirds of the mean size of the others, so that it has a good many positions. */
static pk_status add_newcomer(pk_recipe *recipe, pk_len step)
{
	pk_record *record = recipe->record;
	pk_point room = pk_recipe_room(recipe);
	pk_wide widths = 0, heights = 0, count = (pk_wide)record->items.count;

	for (size_t i = 0; i < record->items.count; i++) {
		widths += record->items.at[i].w;
		heights += record->items.at[i].h;
	}
	pk_len alone = pk_min(room.x ? room.x : PK_UNIT, room.y ? room.y : PK_MOST_SIZE);
	pk_len w = count ? (pk_len)pk_divide_up(2 * widths, 3 * count * step) * step : alone;
	pk_len h = count ? (pk_len)pk_divide_up(2 * heights, 3 * count * step) * step : alone;
	return pk_record_add_item(recipe->context, record, pk_rect_item("new", w, h, 0));
}

static pk_point choose_room(pk_recipe *recipe)
{
	pk_record *record = recipe->record;
	pk_len side = pk_recipe_square(recipe, ROOM_PERCENT);

	if (record->goal == PK_BOX && !record->width)
		record->width = record->height = side;

	pk_point room = pk_recipe_room(recipe);
	side = pk_max(side - 2 * record->margin, 1);
	if (!room.x)
		room.x = side;
	if (!room.y)
		room.y = (pk_len)pk_wide_min(pk_wide_max((pk_wide)side * side / room.x, side),
		                             PK_MOST_COORDINATE / 2);
	return room;
}

pk_status pk_make_scatter(pk_recipe *recipe)
{
	pk_record *record = recipe->record;

	recipe->count--;
	if (recipe->shapes > recipe->count)
		recipe->shapes = recipe->count;
	if (recipe->count && pk_add_rectangles(recipe, LEAST_SIDE_PERCENT))
		return PK_ERROR;

	throwing state = {.recipe = recipe, .step = common_step(record)};
	if (add_newcomer(recipe, state.step))
		return PK_ERROR;
	state.room = choose_room(recipe);
	state.clearing = throw_item(&state, &record->items.at[recipe->shapes]);
	for (uint32_t item = 0; item < recipe->shapes; item++)
		for (uint32_t copy = 0; copy < record->items.at[item].count; copy++)
			if (!place_copy(&state, item))
				return pk_out_of_memory(recipe->context);
	return PK_OK;
}
