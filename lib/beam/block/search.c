/*
 * The search for any shapes in a strip or box. A small job is left to blocks-fitting.c for as long
 * as there is time. A large one goes in rounds of growing effort: blocks-rows.c packs most of it,
 * and blocks-fitting.c fits the rest on top.
 */
#include <math.h>

#include "beam/beam.h"
#include "beam/block/fitting.h"
#include "beam/block/rows.h"

/* The first round takes about this many ticks, and so many more for each kind. */
static const double FIRST_TICKS = 1e6, FIRST_TICKS_PER_KIND = 100;
static const double EFFORT_GROWTH = 2.5, MOST_EFFORT = 1e9;

/* The top gets this share of the ticks that the rows took. */
static const double TOP_SHARE = 0.25;

typedef struct {
	pk_pass pass;
	pk_rows rows;
	pk_fitting top;
	bool on_top;
	double row_ticks;
} blocks;

static void finish(void *state)
{
	blocks *search = state;
	pk_drafter_free(&search->top.drafter);
	pk_rows_free(&search->rows);
	pk_pass_close(&search->pass);
	free(search);
}

static void *start(const pk_problem *problem)
{
	blocks *search = calloc(1, sizeof *search);
	if (!search)
		return NULL;
	double ticks = FIRST_TICKS + FIRST_TICKS_PER_KIND * problem->kind_count;
	pk_pass_open(&search->pass, problem);
	pk_rows_start(&search->rows, &search->pass, ticks / (double)(problem->copies + 1));
	if (!search->pass.failed)
		return search;
	finish(search);
	return NULL;
}

static void lay_rows(blocks *search, pk_worker *worker)
{
	pk_rows *rows = &search->rows;
	int64_t before = worker->meter.used;
	search->on_top = !pk_rows_step(rows, worker);
	search->row_ticks += (double)(worker->meter.used - before);
	if (search->on_top)
		pk_fitting_start(&search->top, &search->pass, &rows->layout, rows->cell.y1,
		                 rows->left);
}

/* False if there is nothing more to try. */
static bool fit_top(blocks *search, pk_worker *worker)
{
	pk_fitting *top = &search->top;
	bool hopeful = pk_fitting_step(top, worker);
	if (search->rows.cell.y1 == 0)
		return hopeful;
	if (!hopeful || (!top->running && pk_fitting_is_tight(top, worker) &&
	                 pk_fitting_ticks(top) > TOP_SHARE * search->row_ticks)) {
		pk_rows_start(&search->rows, &search->pass,
		              fmin(EFFORT_GROWTH * search->rows.effort, MOST_EFFORT));
		search->on_top = false;
		search->row_ticks = 0;
	}
	return true;
}

static bool is_hopeless(const pk_problem *problem, pk_len ceiling)
{
	if (problem->copies == 0 || problem->width <= 0)
		return true;
	return !problem->goal->fixed_height &&
	       (ceiling < problem->fixed_h || (pk_wide)ceiling * problem->width < problem->area);
}

static bool run(void *state, pk_worker *worker)
{
	blocks *search = state;
	while (!search->pass.failed && !pk_worker_settled(worker) &&
	       !is_hopeless(search->pass.problem, pk_worker_ceiling(worker))) {
		if (!pk_spend(&worker->meter, 1))
			return true;
		if (!search->on_top)
			lay_rows(search, worker);
		else if (!fit_top(search, worker))
			break;
	}
	worker->out_of_memory |= search->pass.failed;
	return false;
}

static bool suits(const pk_problem *problem)
{
	return pk_asks_only(problem, PK_FIXED_WIDTH | PK_ANY_GEOMETRY);
}

const pk_method pk_block_beam_method = {"blocks", suits, start, run, finish};
