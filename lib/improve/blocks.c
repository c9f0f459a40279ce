/*
 * The search for any shapes in a strip or box. A small job is left to blocks-fitting.c for as long
 * as there is time. A large one goes in rounds of growing effort: blocks-rows.c packs most of it
 * in rows, and blocks-fitting.c fits the rest on top.
 */
#include "improve/blocks-fitting.h"
#include "improve/blocks-rows.h"
#include "improve/improve.h"

#include <math.h>

/* In ticks for each copy. The top gets that much effort, and a share of what the rows took. */
static const double FIRST_EFFORT = 100, EFFORT_GROWTH = 2.5, TOP_EFFORT = 1.5, TOP_SHARE = 0.1;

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
	pk_fitting_free(&search->top);
	pk_rows_free(&search->rows);
	pk_pass_close(&search->pass);
	free(search);
}

static void *start(const pk_problem *problem)
{
	blocks *search = calloc(1, sizeof *search);
	if (search && !(pk_pass_open(&search->pass, problem) &&
	                pk_rows_start(&search->rows, &search->pass, FIRST_EFFORT))) {
		finish(search);
		return NULL;
	}
	return search;
}

static void lay_rows(blocks *search, pk_worker *worker)
{
	pk_rows *rows = &search->rows;
	int64_t before = worker->meter.used;
	search->on_top = !pk_rows_step(rows, &worker->meter, &worker->random);
	search->row_ticks += (double)(worker->meter.used - before);
	if (search->on_top)
		search->pass.failed |= !pk_fitting_start(&search->top, &search->pass, &rows->layout,
		                                         rows->cell.y1, rows->left);
}

static bool top_has_had_its_turn(const blocks *search, const pk_worker *worker)
{
	const pk_fitting *top = &search->top;
	double allowed = TOP_SHARE * search->row_ticks +
	                 TOP_EFFORT * search->rows.effort * (double)top->copies;
	bool nearing = top->roomy_lid < pk_worker_ceiling(worker) || top->boldness > 0.1;
	return !top->running && !nearing &&
	       (double)(top->fresh_ticks + top->repair_ticks) > allowed;
}

/* False if there is nothing more to try. */
static bool fit_top(blocks *search, pk_worker *worker)
{
	bool hopeful = pk_fitting_step(&search->top, worker);
	if (search->top.floor == 0)
		return hopeful;
	if (!hopeful || top_has_had_its_turn(search, worker)) {
		double effort = fmin(EFFORT_GROWTH * search->rows.effort, 1e12);
		search->pass.failed |= !pk_rows_start(&search->rows, &search->pass, effort);
		search->on_top = false;
		search->row_ticks = 0;
	}
	return true;
}

static bool run(void *state, pk_worker *worker)
{
	blocks *search = state;
	const pk_problem *problem = search->pass.problem;
	if (problem->goal != PK_BOX &&
	    (pk_wide)pk_worker_ceiling(worker) * problem->width < problem->area)
		return false;
	while (!search->pass.failed && !pk_worker_settled(worker)) {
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

const pk_method pk_blocks_method = {"blocks", start, run, finish};
