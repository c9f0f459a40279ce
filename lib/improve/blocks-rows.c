/*
 * A cell is dealt a sample of the copies left that has the cell's own area, and a pass packs what
 * it can of them; the others go back to the stock. So a pass costs the same however large the job,
 * and a job of many copies can afford wide beams, since each layout is repeated. Repeats stop
 * before the stock runs out, and the next sample then makes up for any bias in the last. This is
 * sequential pattern generation, as in cutting stock (Haessler 1971).
 */
#include "improve/blocks-rows.h"

#include <math.h>

/* Sides are in those of a square of the mean area. */
static const double CELL_COPIES = 600, ROW_HEIGHT = 12, TOP_HEIGHT = 6;
static const double REPEATED_SHARE = 0.8, SAMPLE_SHARE = 0.99;
static const double SMALL_JOB = 1500;

bool pk_rows_start(pk_rows *rows, pk_pass *pass, double effort)
{
	const pk_problem *problem = pass->problem;
	if (!rows->pass) {
		rows->left = PK_NEW(&pass->pool, uint32_t, problem->kind_count);
		rows->tally = PK_NEW(&pass->pool, uint32_t, problem->kind_count);
	}
	if (pass->pool.failed)
		return false;
	for (uint32_t kind = 0; kind < problem->kind_count; kind++)
		rows->left[kind] = problem->kinds[kind].count;
	rows->pass = pass;
	rows->effort = effort;
	rows->copies = problem->copies;
	rows->area = (double)problem->area;
	rows->cell = (pk_box){0, 0, problem->width, 0};
	rows->layout.count = rows->patterns[0].repeats = rows->patterns[1].repeats = 0;
	rows->running = false;
	return true;
}

void pk_rows_free(pk_rows *rows)
{
	free(rows->layout.at);
	free(rows->patterns[0].layout.at);
	free(rows->patterns[1].layout.at);
}

/* The copies that rows draw on: in a box, only as many of the smallest as there is room for. */
typedef struct {
	uint32_t first_kind, first_count;
	double area, copies;
} supply;

static uint32_t on_offer(const pk_rows *rows, supply from, uint32_t kind)
{
	return kind == from.first_kind ? from.first_count : rows->left[kind];
}

static supply supply_from(const pk_rows *rows, pk_box cell)
{
	const pk_problem *problem = rows->pass->problem;
	supply all = {0, rows->left[0], rows->area, (double)rows->copies};
	if (problem->goal != PK_BOX)
		return all;
	pk_wide room = pk_box_area((pk_box){0, cell.y0, problem->width, problem->height}) -
	               pk_box_area((pk_box){0, cell.y0, cell.x0, cell.y1});
	double most = (double)room * (1 - rows->pass->waste);
	supply some = {problem->kind_count, 0, 0, 0};
	while (some.first_kind > 0) {
		uint32_t kind = --some.first_kind;
		double each = (double)problem->kinds[kind].area;
		some.first_count =
			(uint32_t)fmin(fmax(most - some.area, 0) / each, rows->left[kind]);
		some.area += each * some.first_count;
		some.copies += some.first_count;
		if (some.first_count < rows->left[kind])
			break;
	}
	return some;
}

/* A cell of this size takes the flattest shape of every kind. */
static pk_point largest_copy(const pk_rows *rows, supply from)
{
	const pk_problem *problem = rows->pass->problem;
	pk_point largest = {0, 0};
	for (uint32_t kind = from.first_kind; kind < problem->kind_count; kind++) {
		const pk_shape *shapes = &problem->shapes[problem->kinds[kind].first_shape];
		pk_point flattest = {0, PK_SKY};
		for (uint32_t i = 0; i < problem->kinds[kind].shape_count; i++)
			if (shapes[i].w <= problem->width && shapes[i].h < flattest.y)
				flattest = (pk_point){shapes[i].w, shapes[i].h};
		if (on_offer(rows, from, kind) > 0)
			largest = (pk_point){pk_max(largest.x, flattest.x),
			                     pk_max(largest.y, flattest.y)};
	}
	return largest;
}

/* Rows keep their size unless the stock has changed much, so that patterns can be repeated. */
static pk_len steady(pk_len former, double wanted, pk_len least)
{
	bool near = (double)former > wanted / 1.5 && (double)former < wanted * 1.5;
	return near && former >= least ? former : pk_max((pk_len)fmin(wanted + 1, 1e18), least);
}

static bool open_row(pk_rows *rows)
{
	const pk_problem *problem = rows->pass->problem;
	pk_len floor = rows->cell.y1;
	supply from = supply_from(rows, (pk_box){0, floor, 0, floor});
	if (from.copies <= (floor > 0 ? CELL_COPIES : SMALL_JOB) ||
	    (floor > 0 && rows->layout.count == rows->row_start))
		return false;
	double mean = from.area / from.copies, width = (double)problem->width;
	pk_point largest = largest_copy(rows, from);
	pk_len height =
		steady(floor - rows->cell.y0,
	               fmax(ROW_HEIGHT * sqrt(mean), CELL_COPIES * mean / width), largest.y);
	double top = fmax(TOP_HEIGHT * sqrt(mean), CELL_COPIES / 4 * mean / width);
	if ((double)height + top > fmin(from.area / width, (double)(problem->height - floor)))
		return false;
	rows->cell_width = steady(rows->cell_width, CELL_COPIES * mean / (double)height, largest.x);
	rows->cell = (pk_box){0, floor, 0, floor + height};
	rows->row_start = rows->layout.count;
	return true;
}

static bool next_cell(pk_rows *rows)
{
	pk_len width = rows->pass->problem->width;
	if (rows->cell.x1 == width && !open_row(rows))
		return false;
	pk_len x = rows->cell.x0 = rows->cell.x1;
	rows->cell.x1 = 2 * (width - x) < 3 * rows->cell_width ? width : x + rows->cell_width;
	return true;
}

/* Rounds up and carries the excess on, so large kinds that are rare go into the first cells. */
static void deal(pk_rows *rows)
{
	const pk_problem *problem = rows->pass->problem;
	supply from = supply_from(rows, rows->cell);
	double share = SAMPLE_SHARE * pk_pass_room(rows->pass) / fmax(from.area, 1), owed = 0;
	for (uint32_t kind = from.first_kind; kind < problem->kind_count; kind++) {
		double each = (double)problem->kinds[kind].area;
		uint32_t offered = on_offer(rows, from, kind);
		owed += share * each * offered;
		if (owed <= 0 || offered == 0)
			continue;
		uint32_t count = (uint32_t)fmin(ceil(owed / each), offered);
		pk_pass_supply(rows->pass, kind, count);
		rows->tally[kind] = count;
		owed -= each * count;
	}
}

static pk_pattern *pattern_for(pk_rows *rows)
{
	return &rows->patterns[rows->cell.x1 == rows->pass->problem->width];
}

static bool can_repeat(pk_rows *rows)
{
	const pk_pattern *pattern = pattern_for(rows);
	pk_box cell = rows->cell;
	if (pattern->repeats == 0 || rows->pass->obstacles.count > 0 ||
	    pattern->size.x != cell.x1 - cell.x0 || pattern->size.y != cell.y1 - cell.y0)
		return false;
	const pk_shape *shapes = rows->pass->problem->shapes;
	bool enough = true;
	for (size_t i = 0; i < pattern->layout.count; i++)
		rows->tally[shapes[pattern->layout.at[i].shape].kind] = 0;
	for (size_t i = 0; i < pattern->layout.count; i++) {
		uint32_t kind = shapes[pattern->layout.at[i].shape].kind;
		enough &= ++rows->tally[kind] <= rows->left[kind];
	}
	return enough;
}

static void lay(pk_rows *rows, const pk_layout *pattern)
{
	const pk_problem *problem = rows->pass->problem;
	for (size_t i = 0; i < pattern->count; i++) {
		pk_spot spot = pattern->at[i];
		uint32_t kind = problem->shapes[spot.shape].kind;
		spot.x += rows->cell.x0;
		spot.y += rows->cell.y0;
		rows->pass->failed |= !PK_PUSH(rows->layout, spot);
		rows->left[kind]--;
		rows->copies--;
		rows->area -= (double)problem->kinds[kind].area;
	}
}

/* Makes a pattern of what the pass has found. */
static void conclude(pk_rows *rows, pk_pattern *pattern)
{
	pk_pass *pass = rows->pass;
	pk_box cell = rows->cell;
	for (size_t i = 0; i < pattern->layout.count; i++) {
		pattern->layout.at[i].x -= cell.x0;
		pattern->layout.at[i].y -= cell.y0;
		rows->tally[pass->problem->shapes[pattern->layout.at[i].shape].kind]--;
	}
	pk_pass_learn(pass, rows->tally);
	pattern->size = (pk_point){cell.x1 - cell.x0, cell.y1 - cell.y0};
	double uses = supply_from(rows, cell).area / (double)pk_box_area(cell);
	pattern->repeats = pass->obstacles.count > 0 ? 0 : (size_t)(REPEATED_SHARE * uses);
}

bool pk_rows_step(pk_rows *rows, pk_meter *meter, pk_random *random)
{
	pk_pass *pass = rows->pass;
	if (!rows->running) {
		if (!next_cell(rows))
			return false;
		pk_pattern *pattern = pattern_for(rows);
		pk_pass_begin(pass, rows->cell);
		pk_spend(meter,
		         (int64_t)(pattern->layout.count + pass->problem->obstacle_count / 4));
		if (can_repeat(rows)) {
			pattern->repeats--;
			lay(rows, &pattern->layout);
			return true;
		}
		deal(rows);
		pattern->layout.count = 0;
		pk_pass_launch(pass, pk_short_side(rows->cell, random),
		               rows->effort * (double)pass->copies, false, random);
		pk_spend(meter, pass->problem->kind_count / 2);
	}
	pk_pattern *pattern = pattern_for(rows);
	rows->running = !pk_pass_run(pass, meter, &pattern->layout);
	if (!rows->running) {
		conclude(rows, pattern);
		lay(rows, &pattern->layout);
	}
	return true;
}
