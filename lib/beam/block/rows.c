/*
 * Sequential pattern generation, as in cutting stock. A cell gets a sample of the copies left that
 * has nearly its own area, and takes what it can of them; the others go back. So a cell costs the
 * same however large the job, and a job of many copies can afford wide beams, since each layout is
 * repeated. Repeats stop before the copies run out, and the next sample then makes up for any bias
 * in the last.
 *
 * The constants were set by trial.
 */
#include "beam/block/rows.h"

#include <math.h>

/*
 * The copies in a cell. A few kinds do best in small cells, with wide beams; more kinds gain by the
 * choice in a large cell. Every second worker enlarges its cells, unless there are so many kinds
 * that this would be slow.
 */
static const double LEAST_COPIES = 200, COPIES_PER_KIND = 40, MOST_COPIES = 1500;
static const double ENLARGEMENT = 8, MANY_KINDS = 200;

/* A job of up to this many copies, or of up to two cells, has no rows. */
static const double SMALL_JOB = 1000;

/*
 * The rows leave this much height for the last copies, in sides of a square of the mean area; and
 * no less than LEAST_TOP_COPIES copies would fill.
 */
static const double TOP_HEIGHT = 6, LEAST_TOP_COPIES = 50;

/* The share of the copies left that one pattern may use up. */
static const double REPEATED_SHARE = 0.92;

/*
 * A sample's area is less than the cell's by this share of the mean waste. That is more than is
 * likely to fit, so the beam has a choice to the end.
 */
static const double SAMPLE_MARGIN = 0.55;

/* The shares of a cell's budget for all fresh passes, for one of them, and for one repair. */
static const double FRESH_PART = 0.75, FRESH_PASS = 0.25, REPAIR_PASS = 0.003;

/* A pattern serves a cell that is wider by at most one part in so many. */
enum { WIDTH_TOLERANCE = 256 };

/* How many rounds of a loop over the obstacles, or over the kinds, take one tick. */
enum { OBSTACLES_PER_TICK = 4, KINDS_PER_TICK = 2 };

void pk_block_rows_start(pk_block_rows *rows, pk_block_pass *pass, double effort)
{
	const pk_problem *problem = pass->problem;
	if (!rows->pass) {
		rows->left = PK_NEW(&pass->pool, uint32_t, problem->kind_count);
		rows->sample = PK_NEW(&pass->pool, uint32_t, problem->kind_count);
	}
	pass->failed |= pass->pool.failed;
	if (pass->failed)
		return;
	for (uint32_t kind = 0; kind < problem->kind_count; kind++)
		rows->left[kind] = problem->kinds[kind].count;
	rows->pass = pass;
	rows->effort = effort;
	rows->copies = problem->copies;
	rows->area = (double)problem->area;
	rows->cell = (pk_box){0, 0, problem->width, 0};
	rows->layout.count = rows->patterns[0].repeats = rows->patterns[1].repeats = 0;
	rows->searching = false;
}

void pk_block_rows_free(pk_block_rows *rows)
{
	pk_block_lns_free(&rows->lns);
	free(rows->layout.at);
	free(rows->patterns[0].layout.at);
	free(rows->patterns[1].layout.at);
}

/*
 * The copies that samples are drawn from: `first_count` of `first_kind`, and all that are left of
 * the later, smaller kinds. In a box these are only as many as there is room for.
 */
typedef struct {
	uint32_t first_kind, first_count;
	double area, copies;
} eligible_copies;

static uint32_t eligible_count(const pk_block_rows *rows, eligible_copies from, uint32_t kind)
{
	return kind == from.first_kind ? from.first_count : rows->left[kind];
}

static eligible_copies eligible_for(const pk_block_rows *rows, pk_box cell)
{
	const pk_problem *problem = rows->pass->problem;
	eligible_copies all = {0, rows->left[0], rows->area, (double)rows->copies};
	if (!problem->goal->leaves_out)
		return all;
	pk_wide room = pk_box_area((pk_box){0, cell.y0, problem->width, problem->height}) -
	               pk_box_area((pk_box){0, cell.y0, cell.x0, cell.y1});
	double most = (double)room * (1 - rows->pass->waste);
	eligible_copies some = {problem->kind_count, 0, 0, 0};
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

/* The least size of a cell that takes the lowest orientation of every eligible kind. */
static pk_point largest_copy(const pk_block_rows *rows, eligible_copies from)
{
	const pk_problem *problem = rows->pass->problem;
	pk_point largest = {0, 0};
	for (uint32_t kind = from.first_kind; kind < problem->kind_count; kind++) {
		const pk_orientation *orientations =
			&problem->orientations[problem->kinds[kind].first_orientation];
		pk_point lowest = {0, PK_UNBOUNDED};
		for (uint32_t i = 0; i < problem->kinds[kind].orientation_count; i++)
			if (orientations[i].w <= problem->width && orientations[i].h < lowest.y)
				lowest = (pk_point){orientations[i].w, orientations[i].h};
		if (eligible_count(rows, from, kind) > 0)
			largest = (pk_point){pk_max(largest.x, lowest.x),
			                     pk_max(largest.y, lowest.y)};
	}
	return largest;
}

/*
 * Keeps the former size if it is within a factor of 1.5 of the one wanted, so that patterns can be
 * repeated.
 */
static pk_len stable_size(pk_len former, pk_len wanted, pk_len least)
{
	bool near = 3 * former > 2 * wanted && 2 * former < 3 * wanted;
	return near && former >= least ? former : pk_max(wanted, least);
}

/* The copies that a cell should hold, or 0 if the job is too small for rows. */
static double cell_copies(const pk_block_rows *rows, double copies, unsigned worker)
{
	double kinds = rows->pass->problem->kind_count;
	double wanted = fmin(fmax(COPIES_PER_KIND * kinds, LEAST_COPIES), MOST_COPIES);
	if (kinds <= MANY_KINDS && worker % 2)
		wanted *= ENLARGEMENT;
	if (copies <= (rows->cell.y1 > 0 ? LEAST_COPIES : fmax(SMALL_JOB, 2 * wanted)))
		return 0;
	return kinds > MANY_KINDS ? fmin(wanted, LEAST_COPIES + rows->effort / 2) : wanted;
}

/* Chooses the next row's height and the width of its cells. False if the rows are to end here. */
static bool open_row(pk_block_rows *rows, unsigned worker)
{
	const pk_problem *problem = rows->pass->problem;
	pk_len floor = rows->cell.y1;
	eligible_copies from = eligible_for(rows, (pk_box){0, floor, 0, floor});
	double copies = cell_copies(rows, from.copies, worker);
	if (copies == 0 || (floor > 0 && rows->layout.count == rows->row_start))
		return false;
	double mean = from.area / from.copies, width = (double)problem->width;
	pk_point largest = largest_copy(rows, from);
	double wanted = fmax(sqrt(copies * mean), copies * mean / width);
	pk_len height = stable_size(floor - rows->cell.y0,
	                            (pk_len)fmin(wanted, (double)problem->height), largest.y);
	double top = fmax(TOP_HEIGHT * sqrt(mean), LEAST_TOP_COPIES * mean / width);
	double spare = fmin(from.area / width, (double)(problem->height - floor)) - top;
	/* Less than a third of a row is too little for one, and is added to the row before. */
	if (spare < (double)largest.y || spare < (double)height / 3)
		return false;
	if (spare < (double)height * 4 / 3)
		height = (pk_len)spare;
	double cells = fmax(width / fmax(copies * mean / (double)height, (double)largest.x), 1);
	rows->cell_width = stable_size(height == floor - rows->cell.y0 ? rows->cell_width : 0,
	                               problem->width / (pk_len)cells, largest.x);
	rows->cell = (pk_box){0, floor, 0, floor + height};
	rows->row_start = rows->layout.count;
	return true;
}

/* Moves on to the next cell. The last of a row takes what is left, up to one and a half widths. */
static bool next_cell(pk_block_rows *rows, unsigned worker)
{
	pk_len width = rows->pass->problem->width;
	if (rows->cell.x1 == width && !open_row(rows, worker))
		return false;
	pk_len x = rows->cell.x0 = rows->cell.x1;
	rows->cell.x1 = 2 * (width - x) < 3 * rows->cell_width ? width : x + rows->cell_width;
	return true;
}

/*
 * Samples each kind in proportion to its copies left, and estimates the uses of the cell's layout.
 * Counts are rounded up and the excess carried on, so rare large kinds go into the first cells.
 */
static void draw_sample(pk_block_rows *rows)
{
	const pk_problem *problem = rows->pass->problem;
	eligible_copies from = eligible_for(rows, rows->cell);
	double room = (1 - SAMPLE_MARGIN * rows->pass->waste) * pk_block_pass_free_area(rows->pass);
	double share = room / fmax(from.area, 1), owed = 0;
	rows->uses = rows->obstructed ? 1 : fmax(REPEATED_SHARE * fmin(1 / share, from.copies), 1);
	for (uint32_t kind = 0; kind < problem->kind_count; kind++) {
		uint32_t offered = kind < from.first_kind ? 0 : eligible_count(rows, from, kind);
		rows->sample[kind] = 0;
		if (offered == 0)
			continue;
		double each = (double)problem->kinds[kind].area;
		owed += share * each * offered;
		if (owed <= 0)
			continue;
		rows->sample[kind] = (uint32_t)fmin(ceil(owed / each), offered);
		rows->uses = fmin(rows->uses, (double)rows->left[kind] / rows->sample[kind]);
		owed -= each * rows->sample[kind];
	}
}

/* Whether a pattern of this width fits the cell and nearly spans it. */
static bool spans(pk_len width, pk_box cell)
{
	return width <= cell.x1 - cell.x0 && cell.x1 - cell.x0 <= width + width / WIDTH_TOLERANCE;
}

static pk_cell_pattern *pattern_for(pk_block_rows *rows)
{
	return &rows->patterns[!spans(rows->cell_width, rows->cell)];
}

/* Places a pattern in the current cell; or nothing, returning false, if too few copies are left. */
static bool place_pattern(pk_block_rows *rows, const pk_cell_pattern *pattern)
{
	const pk_problem *problem = rows->pass->problem;
	const pk_spot *spots = pattern->layout.at;
	for (size_t i = 0; i < pattern->layout.count; i++) {
		if (rows->left[problem->orientations[spots[i].orientation].kind] == 0) {
			while (i-- > 0)
				rows->left[problem->orientations[spots[i].orientation].kind]++;
			return false;
		}
		rows->left[problem->orientations[spots[i].orientation].kind]--;
	}
	for (size_t i = 0; i < pattern->layout.count; i++) {
		pk_spot spot = spots[i];
		spot.x += rows->cell.x0 - pattern->cell.x0;
		spot.y += rows->cell.y0 - pattern->cell.y0;
		rows->pass->failed |= !PK_PUSH(rows->layout, spot);
		rows->area -=
			(double)problem->kinds[problem->orientations[spot.orientation].kind].area;
	}
	rows->copies -= pattern->layout.count;
	return true;
}

/* Fills the current cell with a kept pattern, if one serves. */
static bool repeat(pk_block_rows *rows)
{
	pk_cell_pattern *pattern = pattern_for(rows);
	pk_box cell = rows->cell, former = pattern->cell;
	if (pattern->repeats == 0 || rows->obstructed || !spans(former.x1 - former.x0, cell) ||
	    former.y1 - former.y0 != cell.y1 - cell.y0)
		return false;
	pattern->repeats--;
	return place_pattern(rows, pattern);
}

/*
 * Launches the cell's next pass; false if it needs no more or has had its budget. A layout that
 * will be used only once gets one pass, from below.
 */
static bool launch(pk_block_rows *rows, pk_random *random)
{
	pk_block_lns *lns = &rows->lns;
	double spent = lns->fresh_ticks + lns->repair_ticks;
	if (spent > 0 && (spent > rows->budget || rows->uses < 2 || lns->current.missing == 0))
		return false;
	if (rows->uses < 2)
		pk_block_lns_fresh(lns, lns->copies, PK_FROM_BOTTOM, rows->budget, random);
	else if (spent < FRESH_PART * rows->budget || lns->current.layout.count == 0)
		pk_block_lns_fresh(lns, lns->copies, pk_random_floor_side(rows->cell, random),
		                   FRESH_PASS * rows->budget, random);
	else
		pk_block_lns_repair(lns, REPAIR_PASS * rows->budget, random);
	return true;
}

static void begin_cell(pk_block_rows *rows, pk_meter *meter, pk_random *random)
{
	pk_block_pass *pass = rows->pass;
	pk_block_pass_begin(pass, rows->cell);
	rows->obstructed = pass->obstacles.count > 0;
	pk_spend(meter, (int64_t)(pattern_for(rows)->layout.count +
	                          pass->problem->obstacle_count / OBSTACLES_PER_TICK));
	if (repeat(rows))
		return;
	draw_sample(rows);
	pk_block_lns_start(&rows->lns, pass, rows->sample, rows->cell);
	rows->budget = rows->effort * rows->uses * (double)rows->lns.copies;
	rows->searching = !pass->failed && launch(rows, random);
	pk_spend(meter, pass->problem->kind_count / KINDS_PER_TICK);
}

static void end_cell(pk_block_rows *rows)
{
	pk_cell_pattern *pattern = pattern_for(rows);
	pattern->cell = rows->cell;
	pattern->repeats = (size_t)rows->uses - 1;
	if (pk_layout_copy(&pattern->layout, &rows->lns.current.layout))
		place_pattern(rows, pattern);
	else
		rows->pass->failed = true;
}

bool pk_block_rows_step(pk_block_rows *rows, pk_worker *worker)
{
	if (!rows->searching) {
		if (!next_cell(rows, worker->index))
			return false;
		begin_cell(rows, &worker->meter, &worker->random);
	} else if (pk_block_lns_run(&rows->lns, &worker->meter)) {
		if (pk_block_lns_next_is_as_good(&rows->lns))
			pk_block_lns_accept(&rows->lns);
		rows->searching = launch(rows, &worker->random);
		if (!rows->searching)
			end_cell(rows);
	}
	return true;
}
