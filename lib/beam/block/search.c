/*
 * The search for blocks, or among obstacles, in a strip or box. A small job is left to
 * height-search.c for as long as there is time. A large one goes in rounds of growing effort:
 * rows.c packs most of it, and height-search.c packs the rest on top.
 *
 * The constants were set by trial.
 */
#include <math.h>

#include "beam/beam.h"
#include "beam/block/height-search.h"
#include "beam/block/rows.h"

/* The first round takes about this many ticks, and so many more for each kind. */
static const double FIRST_TICKS = 1e6, FIRST_TICKS_PER_KIND = 100;

/* The ticks for a copy grow by this factor with each round, up to a limit. */
static const double EFFORT_GROWTH = 2.5, MOST_EFFORT = 1e9;

/* The top gets this share of the ticks that the rows took. */
static const double TOP_SHARE = 0.25;

typedef struct {
	pk_block_pass pass;
	pk_block_rows rows;
	pk_height_search top;
	bool on_top;      /* this round's rows are done */
	double row_ticks; /* what they took */
} block_search;

static void finish(void *state)
{
	block_search *search = state;
	pk_block_lns_free(&search->top.lns);
	pk_block_rows_free(&search->rows);
	pk_block_pass_close(&search->pass);
	free(search);
}

static void *start(const pk_problem *problem)
{
	block_search *search = calloc(1, sizeof *search);
	if (!search)
		return NULL;
	double ticks = FIRST_TICKS + FIRST_TICKS_PER_KIND * problem->kind_count;
	pk_block_pass_open(&search->pass, problem);
	pk_block_rows_start(&search->rows, &search->pass, ticks / (double)(problem->copies + 1));
	if (!search->pass.failed)
		return search;
	finish(search);
	return NULL;
}

static void pack_rows(block_search *search, pk_worker *worker)
{
	pk_block_rows *rows = &search->rows;
	int64_t before = worker->meter.used;
	search->on_top = !pk_block_rows_step(rows, worker);
	search->row_ticks += (double)(worker->meter.used - before);
	if (search->on_top)
		pk_height_search_start(&search->top, &search->pass, &rows->layout, rows->cell.y1,
		                       rows->left);
}

/* Works on the top, and starts the next round once that stalls. False if nothing is left to try. */
static bool pack_top(block_search *search, pk_worker *worker)
{
	pk_height_search *top = &search->top;
	bool can_improve = pk_height_search_step(top, worker);
	if (search->rows.cell.y1 == 0)
		return can_improve;
	if (!can_improve || (!top->running && pk_height_search_is_tight(top, worker) &&
	                     pk_height_search_ticks(top) > TOP_SHARE * search->row_ticks)) {
		pk_block_rows_start(&search->rows, &search->pass,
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
	return !problem->goal->leaves_out &&
	       (ceiling < problem->fixed_h || (pk_wide)ceiling * problem->width < problem->area);
}

static bool run(void *state, pk_worker *worker)
{
	block_search *search = state;
	while (!search->pass.failed && !pk_worker_settled(worker) &&
	       !is_hopeless(search->pass.problem, pk_worker_ceiling(worker))) {
		if (!pk_spend(&worker->meter, 1))
			return true;
		if (!search->on_top)
			pack_rows(search, worker);
		else if (!pack_top(search, worker))
			break;
	}
	worker->out_of_memory |= search->pass.failed;
	return false;
}

static bool suits(const pk_problem *problem)
{
	return pk_asks_only(problem,
	                    PK_FIXED_WIDTH | PK_ANY_GEOMETRY | PK_MODES | pk_area_profits(problem));
}

const pk_method pk_block_beam_method = {"blocks", suits, start, run, finish};
