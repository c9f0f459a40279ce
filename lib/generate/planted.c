/*
 * Instances with a planted solution, from a tiling: perfect packings, and schedules with no
 * lateness. The container is grown by the gap before it is tiled, and each tile is then shrunk by
 * it.
 */
#include <inttypes.h>

#include "generate/kinds.h"
#include "generate/tiling.h"

/* Chosen for instances that are easy to look at. Lengths are in whole units. */
enum {
	USUAL_SIDE = 20, /* of a tile */
	TILES_PER_SHEET = 12,
	HALL_ROWS = 5,  /* how many jobs of a schedule run side by side */
	MOST_SLACK = 12 /* by which a job may start before or after its tile */
};

typedef struct {
	pk_point room; /* within the margin */
	uint32_t sheets;
	pk_boxes tiles;  /* sheet by sheet, without the gap */
	uint32_t *order; /* in which the tiles are written: shuffled, to hide the solution */
} planted_solution;

/* Tiles grow with the gap, so that they are not tiny once it is taken off. */
static pk_len usual_side(const pk_record *record)
{
	return (USUAL_SIDE + 3 * (record->gap / PK_UNIT)) * PK_UNIT;
}

static pk_len whole_units(pk_wide length)
{
	return (pk_len)pk_wide_min(pk_divide_up(length, PK_UNIT) * PK_UNIT, PK_MOST_SIZE);
}

static uint32_t tiles_on_sheet(const pk_generator *generator, const planted_solution *solution,
                               uint32_t sheet)
{
	return (generator->count - sheet + solution->sheets - 1) / solution->sheets;
}

/* The grid of the tiling: whole units, or the coarsest decimal place with room; else 0. */
static pk_len choose_step(pk_box grown, pk_len gap, uint32_t count)
{
	for (pk_len step = PK_UNIT; step > 0; step /= 10)
		if (grown.x1 % step == 0 && grown.y1 % step == 0 &&
		    pk_tiling_capacity(grown, (gap / step + 1) * step) >= count)
			return step;
	return 0;
}

static pk_status tile_room(pk_generator *generator, planted_solution *solution)
{
	pk_len gap = generator->record->gap, margin = generator->record->margin;
	pk_box grown = pk_box_grown((pk_box){0, 0, solution->room.x, solution->room.y}, gap);
	pk_len step = choose_step(grown, gap, tiles_on_sheet(generator, solution, 0));

	if (!step)
		return pk_fail(generator->context, PK_NOWHERE,
		               "the container is too small to cut into %" PRIu32 " items",
		               generator->count);

	pk_tiling_rules rules = {gap / step + 1, pk_option_on(generator->context, "guillotine")};
	pk_box cells = {0, 0, grown.x1 / step, grown.y1 / step};
	for (uint32_t sheet = 0; sheet < solution->sheets; sheet++)
		if (!pk_tile_box(&generator->random, rules, cells,
		                 tiles_on_sheet(generator, solution, sheet), &solution->tiles))
			return pk_out_of_memory(generator->context);
	for (size_t i = 0; i < solution->tiles.count; i++) {
		pk_box *tile = &solution->tiles.at[i];
		pk_box box = {tile->x0 * step, tile->y0 * step, tile->x1 * step, tile->y1 * step};
		*tile = pk_box_moved(pk_box_grown(box, -gap), margin, margin);
	}
	return PK_OK;
}

/* The first sheets hold one tile more than the others. */
static uint32_t sheet_of(const pk_generator *generator, const planted_solution *solution,
                         uint32_t tile)
{
	uint32_t fewest = generator->count / solution->sheets,
		 fuller = generator->count % solution->sheets;

	return tile < fuller * (fewest + 1) ? tile / (fewest + 1) : (tile - fuller) / fewest;
}

typedef pk_status tile_adder(pk_generator *generator, const planted_solution *solution, pk_box tile,
                             pk_placement *placement);

static pk_status add_tiles(pk_generator *generator, planted_solution *solution, tile_adder *add)
{
	pk_record *record = generator->record;
	bool shown = pk_option_on(generator->context, "solution");

	solution->order = malloc(generator->count * sizeof *solution->order);
	if (!solution->order)
		return pk_out_of_memory(generator->context);
	for (uint32_t i = 0; i < generator->count; i++)
		solution->order[i] = i;
	pk_random_shuffle(&generator->random, solution->order, generator->count);
	for (uint32_t i = 0; i < generator->count; i++) {
		pk_box tile = solution->tiles.at[solution->order[i]];
		pk_placement placement = {.x = tile.x0, .y = tile.y0, .item = i};

		if (record->goal->has_stock)
			placement.on.number = sheet_of(generator, solution, solution->order[i]) + 1;
		if (add(generator, solution, tile, &placement))
			return PK_ERROR;
		if (shown && !PK_PUSH(record->placements, placement))
			return pk_out_of_memory(generator->context);
	}
	return PK_OK;
}

static pk_status plant(pk_generator *generator, pk_point room, tile_adder *add)
{
	planted_solution solution = {.room = room, .sheets = 1};

	if (generator->record->goal->has_stock)
		solution.sheets = (generator->count + TILES_PER_SHEET - 1) / TILES_PER_SHEET;

	pk_status status = tile_room(generator, &solution);
	if (!status)
		status = add_tiles(generator, &solution, add);
	free(solution.tiles.at);
	free(solution.order);
	return status;
}

/* Where items may turn, half of them are written turned. */
static pk_status add_rectangle(pk_generator *generator, const planted_solution *solution,
                               pk_box tile, pk_placement *placement)
{
	pk_len w = tile.x1 - tile.x0, h = tile.y1 - tile.y0;
	bool turned = generator->record->rotate == PK_ROTATE_YES &&
	              pk_random_below(&generator->random, 2);
	pk_shown name = pk_serial_name("r", placement->item);

	(void)solution;
	placement->turn.quarters = turned;
	return pk_record_add_item(generator->context, generator->record,
	                          pk_rect_item(name.text, turned ? h : w, turned ? w : h, 0));
}

/* A square, or a strip as high as its tiles need. */
static pk_point perfect_room(const pk_generator *generator)
{
	const pk_record *record = generator->record;
	pk_point room = pk_usable_sides(generator);
	pk_len side = usual_side(record);

	if (!room.x)
		room.x =
			pk_min(whole_units(pk_square_root((pk_wide)side * side * generator->count)),
		               PK_MOST_SIZE - 2 * record->margin);
	if (!room.y) {
		side = pk_min(side, room.x / 3 + 2 * record->gap);
		room.y = whole_units(
			pk_wide_max(room.x, (pk_wide)side * side * generator->count / room.x));
	}
	return room;
}

pk_status pk_make_perfect(pk_generator *generator)
{
	pk_record *record = generator->record;
	pk_point room = perfect_room(generator);

	if (record->goal->fixed_width)
		record->width = room.x + 2 * record->margin;
	pk_detail(generator->context, "%s is cut from %s x %s", record->name,
	          pk_show_length(room.x + 2 * record->margin).text,
	          pk_show_length(room.y + 2 * record->margin).text);
	return plant(generator, room, add_rectangle);
}

/*
 * Adds a curve that is 0 from `from` to `to`. Outside, it has the slope, or forbids if that is 0.
 */
static pk_status add_window(pk_generator *generator, pk_shown name, pk_len from, pk_len to,
                            pk_len slope)
{
	pk_point points[] = {{from, 0}, {to, 0}};
	pk_curve curve = {
		.name = name.text, .points = points, .count = 2, .left = slope, .right = slope};

	return pk_record_add_curve(generator->context, generator->record, curve);
}

static pk_len random_units(pk_random *random, pk_len most)
{
	return pk_random_between(random, 0, most / PK_UNIT) * PK_UNIT;
}

/* A job is a little smaller than its tile, and may start a little before or after it. */
static pk_status add_job(pk_generator *generator, const planted_solution *solution, pk_box tile,
                         pk_placement *placement)
{
	pk_random *random = &generator->random;
	uint32_t job = placement->item;
	pk_mode mode = {tile.x1 - tile.x0, tile.y1 - tile.y0, 0, 2 * job, 2 * job + 1};

	mode.w -= random_units(random, mode.w / 4);
	mode.h -= random_units(random, mode.h / 4);

	pk_len ready = pk_max(tile.x0 - random_units(random, MOST_SLACK * PK_UNIT), 0);
	pk_len latest = tile.x0 + random_units(random, MOST_SLACK * PK_UNIT);
	pk_shown name = pk_serial_name("job", job);
	if (add_window(generator, pk_serial_name("time", job), ready, latest, PK_UNIT) ||
	    add_window(generator, pk_serial_name("hall", job), 0, solution->room.y - mode.h, 0) ||
	    pk_record_add_item(generator->context, generator->record,
	                       pk_rect_item(name.text, mode.w, mode.h, 0)))
		return PK_ERROR;
	return pk_record_add_mode(generator->context, generator->record, job, mode, true);
}

pk_status pk_make_schedule(pk_generator *generator)
{
	pk_record *record = generator->record;
	pk_len side = usual_side(record);
	pk_len rows = pk_min(HALL_ROWS, pk_square_root(generator->count));

	/* Only the goal `costs` has curves. Under any other, just the rectangles are left. */
	if (!record->goal->has_costs)
		return pk_make_perfect(generator);
	record->combination = PK_SUM;
	return plant(generator,
	             (pk_point){whole_units((pk_wide)side * generator->count / rows),
	                        whole_units((pk_wide)side * rows)},
	             add_job);
}
