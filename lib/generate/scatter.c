/*
 * Rectangles at random places in a box, overlaps allowed, and one more that is still to be placed:
 * the setting of Imahori, Chien, Tanaka and Yagiura (2014) for bottom-left stable positions. Unlike
 * there, a spot is kept clear for the last one, so that it has a position. In a box so crowded that
 * chance leaves none, the copies are moved out of one corner.
 */
#include "generate/kinds.h"
#include "geometry/maximal-rectangles.h"
#include "model/item.h"

/* Set by trial. */
enum {
	ROOM_PERCENT = 300,      /* the area of the box, against that of the items */
	LEAST_SIDE_PERCENT = 25, /* of the longest side */
	MOST_TRIES = 200         /* to find a place that avoids a given box */
};

typedef struct {
	pk_generator *generator;
	pk_point room;
	pk_len step;
	pk_box pair;       /* round the first two copies */
	pk_box kept_clear; /* for the unplaced item */
} scatter_state;

/* The item, grown by the gap, so many steps from the margin or as far as the room allows. */
static pk_box item_at(const scatter_state *state, const pk_item *item, pk_len across, pk_len up)
{
	const pk_record *record = state->generator->record;
	pk_len x = pk_min(across * state->step, pk_max(state->room.x - item->w, 0));
	pk_len y = pk_min(up * state->step, pk_max(state->room.y - item->h, 0));
	pk_box box = pk_box_grown((pk_box){0, 0, item->w, item->h}, record->gap);

	return pk_box_moved(box, record->margin + x, record->margin + y);
}

static pk_box place_at_random(scatter_state *state, const pk_item *item, pk_box avoided)
{
	pk_random *random = &state->generator->random;

	for (int tries = 1;; tries++) {
		pk_len across = pk_random_between(random, 0,
		                                  pk_max(state->room.x - item->w, 0) / state->step);
		pk_len up = pk_random_between(random, 0,
		                              pk_max(state->room.y - item->h, 0) / state->step);
		pk_box box = item_at(state, item, across, up);

		if (!pk_box_overlaps(box, avoided) || tries == MOST_TRIES)
			return box;
	}
}

/* The second copy starts in the middle of the first, so that even a few overlap. */
static pk_box next_box(scatter_state *state, const pk_item *item)
{
	const pk_record *record = state->generator->record;

	if (record->placements.count == 0)
		return state->pair = place_at_random(state, item, (pk_box){0});
	if (record->placements.count > 1)
		return place_at_random(state, item, state->kept_clear);

	pk_box first = pk_box_moved(pk_placement_box(record, record->placements.at),
	                            -record->margin, -record->margin);
	pk_box box = item_at(state, item, (first.x0 + first.x1) / 2 / state->step,
	                     (first.y0 + first.y1) / 2 / state->step);
	state->pair = pk_box_around(state->pair, box);
	state->kept_clear =
		place_at_random(state, &record->items.at[record->items.count - 1], state->pair);
	return box;
}

static bool place_copy(scatter_state *state, uint32_t item)
{
	pk_record *record = state->generator->record;
	pk_box box = next_box(state, &record->items.at[item]);
	pk_sheet sheet = {0, record->goal->has_stock};

	return PK_PUSH(record->placements,
	               (pk_placement){.x = box.x0, .y = box.y0, .item = item, .on = sheet});
}

/* The coarsest power of ten, up to a whole unit, that divides the sides of all items. */
static pk_len common_step(const pk_record *record)
{
	pk_len step = PK_UNIT;

	for (size_t i = 0; i < record->items.count; i++)
		while (record->items.at[i].w % step || record->items.at[i].h % step)
			step /= 10;
	return step;
}

/* Two thirds of the mean size of the others, so that it has a good many positions. */
static pk_status add_unplaced_item(pk_generator *generator, pk_len step)
{
	pk_record *record = generator->record;
	pk_point room = pk_usable_sides(generator);
	pk_wide widths = 0, heights = 0, count = (pk_wide)record->items.count;

	for (size_t i = 0; i < record->items.count; i++) {
		widths += record->items.at[i].w;
		heights += record->items.at[i].h;
	}
	pk_len alone = pk_min(room.x ? room.x : PK_UNIT, room.y ? room.y : PK_MOST_SIZE);
	pk_len w = count ? (pk_len)pk_divide_up(2 * widths, 3 * count * step) * step : alone;
	pk_len h = count ? (pk_len)pk_divide_up(2 * heights, 3 * count * step) * step : alone;
	return pk_record_add_item(generator->context, record, pk_rect_item("new", w, h, 0));
}

static pk_point choose_room(pk_generator *generator)
{
	pk_record *record = generator->record;
	/* A few rectangles need more, or the last would not fit beside them. */
	pk_len side =
		pk_square_side(generator, ROOM_PERCENT + ROOM_PERCENT / (generator->count + 1));

	if (record->goal->fixed_height && !record->width)
		record->width = record->height = side;

	pk_point room = pk_usable_sides(generator);
	side = pk_max(side - 2 * record->margin, 1);
	if (!room.x)
		room.x = side;
	if (!room.y)
		room.y = (pk_len)pk_wide_min(pk_wide_max((pk_wide)side * side / room.x, side),
		                             PK_MOST_COORDINATE / 2);
	return room;
}

static pk_box grown_copy(const pk_record *record, size_t copy)
{
	return pk_box_grown(pk_placement_box(record, &record->placements.at[copy]), record->gap);
}

static bool stayed_clear(const scatter_state *state)
{
	const pk_record *record = state->generator->record;

	for (size_t i = 0; i < record->placements.count; i++)
		if (pk_box_overlaps(grown_copy(record, i), state->kept_clear))
			return false;
	return record->placements.count != 1; /* the spot is chosen with the second copy */
}

/* Sets *found if the unplaced item fits anywhere. False means out of memory. */
static bool seek_position(const scatter_state *state, bool *found)
{
	const pk_record *record = state->generator->record;
	const pk_item *last = &record->items.at[record->items.count - 1];
	pk_len gap = record->gap, w = last->w + gap, h = last->h + gap, least = pk_min(w, h);
	pk_maxrects space = {0};
	bool done = pk_maxrects_reset(&space, state->room.x + gap, state->room.y + gap,
	                              (pk_point){least, least});

	for (size_t i = 0; done && i < record->placements.count; i++)
		done = pk_maxrects_occupy(&space, pk_box_moved(grown_copy(record, i),
		                                               -record->margin, -record->margin));
	done = done && pk_maxrects_expect(&space, (pk_wide)w * h);
	*found = done && (pk_maxrects_admit(&space, w, h) ||
	                  (pk_item_allows(record, last, (pk_turn){1, false}) &&
	                   pk_maxrects_admit(&space, h, w)));
	pk_maxrects_free(&space);
	return done;
}

/*
 * Clears the bottom-left corner by moving copies along the longer side of the room. Where that side
 * cannot hold a copy, the gap and the unplaced item, they are shortened.
 */
static pk_status clear_corner(const scatter_state *state)
{
	pk_record *record = state->generator->record;
	pk_item *last = &record->items.at[record->items.count - 1];
	bool along_x = state->room.x >= state->room.y;
	pk_len spare = (along_x ? state->room.x : state->room.y) - record->gap, step = state->step;
	pk_len *side = along_x ? &last->w : &last->h;

	if (spare < 2)
		return pk_fail(state->generator->context, PK_NOWHERE,
		               "the gap leaves no room for two items");
	while (spare < 2 * step)
		step /= 10;
	*side = pk_min(*side, spare / 2 / step * step);

	pk_box corner = item_at(state, last, 0, 0);
	for (size_t i = 0; i < record->placements.count; i++) {
		pk_placement *copy = &record->placements.at[i];
		pk_item *item = &record->items.at[copy->item];
		pk_len *length = along_x ? &item->w : &item->h;

		if (!pk_box_overlaps(grown_copy(record, i), corner))
			continue;
		*length = pk_min(*length, spare - *side);
		if (along_x)
			copy->x = corner.x1;
		else
			copy->y = corner.y1;
	}
	return PK_OK;
}

static pk_status ensure_position(const scatter_state *state)
{
	pk_point sides = pk_usable_sides(state->generator);
	bool found = !sides.x || !sides.y || stayed_clear(state);

	if (!found && !seek_position(state, &found))
		return pk_out_of_memory(state->generator->context);
	return found ? PK_OK : clear_corner(state);
}

pk_status pk_make_scatter(pk_generator *generator)
{
	pk_record *record = generator->record;

	generator->count--;
	if (generator->shapes > generator->count)
		generator->shapes = generator->count;
	if (generator->count && pk_add_rectangles(generator, LEAST_SIDE_PERCENT))
		return PK_ERROR;

	scatter_state state = {.generator = generator, .step = common_step(record)};
	if (add_unplaced_item(generator, state.step))
		return PK_ERROR;
	state.room = choose_room(generator);
	for (uint32_t item = 0; item < generator->shapes; item++)
		for (uint32_t copy = 0; copy < record->items.at[item].count; copy++)
			if (!place_copy(&state, item))
				return pk_out_of_memory(generator->context);
	return ensure_position(&state);
}
