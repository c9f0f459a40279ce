/*
 * Instances that are built round a solution: perfect packings, and schedules with no lateness.
 * The container is grown by the gap before it is cut, and each piece gives the gap back.
 */
#include <inttypes.h>

#include "generate/generate.h"

enum { USUAL_SIDE = 20, PIECES_PER_SHEET = 12, HALL_ROWS = 5, MOST_SLACK = 12 };

typedef struct {
	pk_point room; /* within the margin */
	uint32_t sheets;
	pk_boxes pieces; /* sheet by sheet, without the gap */
	uint32_t *order; /* in which they are written, so that it gives nothing away */
} plan;

/* A gap widens the pieces, so that what is left of them stays of a fair size. */
static pk_len usual_side(const pk_record *record)
{
	return (USUAL_SIDE + 3 * (record->gap / PK_UNIT)) * PK_UNIT;
}

static pk_len whole_units(pk_wide length)
{
	return (pk_len)pk_wide_min(pk_divide_up(length, PK_UNIT) * PK_UNIT, PK_MOST_SIZE);
}

static uint32_t pieces_on_sheet(const pk_recipe *recipe, const plan *solution, uint32_t sheet)
{
	return (recipe->count - sheet + solution->sheets - 1) / solution->sheets;
}

/* Cuts at whole units, or at the coarsest decimal place that leaves room. 0 if none does. */
static pk_len choose_step(pk_box grown, pk_len gap, uint32_t count)
{
	for (pk_len step = PK_UNIT; step > 0; step /= 10)
		if (grown.x1 % step == 0 && grown.y1 % step == 0 &&
		    pk_cut_capacity(grown, (gap / step + 1) * step) >= count)
			return step;
	return 0;
}

static pk_status cut_room(pk_recipe *recipe, plan *solution)
{
	pk_len gap = recipe->record->gap, margin = recipe->record->margin;
	pk_box grown = pk_box_grown((pk_box){0, 0, solution->room.x, solution->room.y}, gap);
	pk_len step = choose_step(grown, gap, pieces_on_sheet(recipe, solution, 0));

	if (!step)
		return pk_fail(recipe->context, PK_NOWHERE,
		               "the container is too small to cut into %" PRIu32 " items",
		               recipe->count);

	pk_cutting cutting = {gap / step + 1, pk_option_on(recipe->context, "guillotine")};
	pk_box cells = {0, 0, grown.x1 / step, grown.y1 / step};
	for (uint32_t sheet = 0; sheet < solution->sheets; sheet++)
		if (!pk_cut_box(&recipe->random, cutting, cells,
		                pieces_on_sheet(recipe, solution, sheet), &solution->pieces))
			return pk_out_of_memory(recipe->context);
	for (size_t i = 0; i < solution->pieces.count; i++) {
		pk_box *piece = &solution->pieces.at[i];
		pk_box box = {piece->x0 * step, piece->y0 * step, piece->x1 * step,
		              piece->y1 * step};
		*piece = pk_box_moved(pk_box_grown(box, -gap), margin, margin);
	}
	return PK_OK;
}

/* The first sheets hold one piece more than the others. */
static uint32_t sheet_of(const pk_recipe *recipe, const plan *solution, uint32_t piece)
{
	uint32_t fewest = recipe->count / solution->sheets,
		 fuller = recipe->count % solution->sheets;

	return piece < fuller * (fewest + 1) ? piece / (fewest + 1) : (piece - fuller) / fewest;
}

typedef pk_status piece_adder(pk_recipe *recipe, const plan *solution, pk_box piece,
                              pk_placement *placement);

static pk_status add_pieces(pk_recipe *recipe, plan *solution, piece_adder *add)
{
	pk_record *record = recipe->record;
	bool shown = pk_option_on(recipe->context, "solution");

	solution->order = malloc(recipe->count * sizeof *solution->order);
	if (!solution->order)
		return pk_out_of_memory(recipe->context);
	for (uint32_t i = 0; i < recipe->count; i++)
		solution->order[i] = i;
	pk_random_shuffle(&recipe->random, solution->order, recipe->count);
	for (uint32_t i = 0; i < recipe->count; i++) {
		pk_box piece = solution->pieces.at[solution->order[i]];
		pk_placement placement = {.x = piece.x0, .y = piece.y0, .item = i};

		if (record->goal->has_stock)
			placement.on.number = sheet_of(recipe, solution, solution->order[i]) + 1;
		if (add(recipe, solution, piece, &placement))
			return PK_ERROR;
		if (shown && !PK_PUSH(record->placements, placement))
			return pk_out_of_memory(recipe->context);
	}
	return PK_OK;
}

static pk_status plant(pk_recipe *recipe, pk_point room, piece_adder *add)
{
	plan solution = {.room = room, .sheets = 1};

	if (recipe->record->goal->has_stock)
		solution.sheets = (recipe->count + PIECES_PER_SHEET - 1) / PIECES_PER_SHEET;

	pk_status status = cut_room(recipe, &solution);
	if (!status)
		status = add_pieces(recipe, &solution, add);
	free(solution.pieces.at);
	free(solution.order);
	return status;
}

/* Where items may turn, half of them are written turned. */
static pk_status add_rectangle(pk_recipe *recipe, const plan *solution, pk_box piece,
                               pk_placement *placement)
{
	pk_len w = piece.x1 - piece.x0, h = piece.y1 - piece.y0;
	bool turned =
		recipe->record->rotate == PK_ROTATE_YES && pk_random_below(&recipe->random, 2);
	pk_shown name = pk_serial_name("r", placement->item);

	(void)solution;
	placement->turn.quarters = turned;
	return pk_record_add_item(recipe->context, recipe->record,
	                          pk_rect_item(name.text, turned ? h : w, turned ? w : h, 0));
}

/* A square, or a strip as high as its pieces need. */
static pk_point perfect_room(const pk_recipe *recipe)
{
	const pk_record *record = recipe->record;
	pk_point room = pk_recipe_room(recipe);
	pk_len side = usual_side(record);

	if (!room.x)
		room.x = pk_min(whole_units(pk_square_root((pk_wide)side * side * recipe->count)),
		                PK_MOST_SIZE - 2 * record->margin);
	if (!room.y) {
		side = pk_min(side, room.x / 3 + 2 * record->gap);
		room.y = whole_units(
			pk_wide_max(room.x, (pk_wide)side * side * recipe->count / room.x));
	}
	return room;
}

pk_status pk_make_perfect(pk_recipe *recipe)
{
	pk_record *record = recipe->record;
	pk_point room = perfect_room(recipe);

	if (record->goal->objective == PK_LEAST_HEIGHT)
		record->width = room.x + 2 * record->margin;
	pk_detail(recipe->context, "%s is cut from %s x %s", record->name,
	          pk_show_length(room.x + 2 * record->margin).text,
	          pk_show_length(room.y + 2 * record->margin).text);
	return plant(recipe, room, add_rectangle);
}

/* No cost from `from` to `to`, and beyond them the slope, or no way at all if that is 0. */
static pk_status add_window(pk_recipe *recipe, pk_shown name, pk_len from, pk_len to, pk_len slope)
{
	pk_point points[] = {{from, 0}, {to, 0}};
	pk_curve curve = {
		.name = name.text, .points = points, .count = 2, .left = slope, .right = slope};

	return pk_record_add_curve(recipe->context, recipe->record, curve);
}

static pk_len random_units(pk_random *random, pk_len most)
{
	return pk_random_between(random, 0, most / PK_UNIT) * PK_UNIT;
}

/* A job is a little smaller than its piece of the hall, and may start a little to either side. */
static pk_status add_job(pk_recipe *recipe, const plan *solution, pk_box piece,
                         pk_placement *placement)
{
	pk_random *random = &recipe->random;
	uint32_t job = placement->item;
	pk_mode mode = {piece.x1 - piece.x0, piece.y1 - piece.y0, 0, 2 * job, 2 * job + 1};

	mode.w -= random_units(random, mode.w / 4);
	mode.h -= random_units(random, mode.h / 4);

	pk_len ready = pk_max(piece.x0 - random_units(random, MOST_SLACK * PK_UNIT), 0);
	pk_len latest = piece.x0 + random_units(random, MOST_SLACK * PK_UNIT);
	pk_shown name = pk_serial_name("job", job);
	if (add_window(recipe, pk_serial_name("time", job), ready, latest, PK_UNIT) ||
	    add_window(recipe, pk_serial_name("hall", job), 0, solution->room.y - mode.h, 0) ||
	    pk_record_add_item(recipe->context, recipe->record,
	                       pk_rect_item(name.text, mode.w, mode.h, 0)))
		return PK_ERROR;
	return pk_record_add_mode(recipe->context, recipe->record, job, mode, true);
}

pk_status pk_make_schedule(pk_recipe *recipe)
{
	pk_record *record = recipe->record;
	pk_len side = usual_side(record);
	pk_len rows = pk_min(HALL_ROWS, pk_square_root(recipe->count));

	/* Only the goal `costs` has curves. Under any other, just the rectangles are left. */
	if (!record->goal->has_costs)
		return pk_make_perfect(recipe);
	record->combination = PK_SUM;
	return plant(recipe,
	             (pk_point){whole_units((pk_wide)side * recipe->count / rows),
	                        whole_units((pk_wide)side * rows)},
	             add_job);
}
