/*
 * For hundreds of rectangles or more, whose sides repeat. A beam that packs them all uses up the
 * copies that fit well, and wastes a little everywhere. Here an attempt picks a height, and fills
 * most of that box with shelves that waste nothing (shelves.c). That leaves a corner and one or two
 * hundred small copies, which are few enough for a wide beam; and all the slack is theirs.
 *
 * It gives up on a job that shelves do not suit, or on which other methods do far better. The
 * constants were set by trial.
 */
#include <math.h>

#include "beam/beam.h"
#include "heuristic/heuristic.h"
#include "heuristic/shelves.h"
#include "solve/selection.h"
#include "solve/trial.h"

/* The limit is on copies and orientations together: past it one attempt takes many seconds. */
enum { LEAST_COPIES = 250, MOST_ENTRIES = 600000 };

/* Along one axis at least, there must be so many copies for each length. */
enum { COPIES_PER_LENGTH = 2 };

/* The first attempt has room for so many more copies of the mean area. */
enum { FIRST_SLACK_COPIES = 3 };

/* The breadth of pk_shelves_add() is drawn up to this, and up to the number of attempts. */
static const double MOST_BREADTH = 8;

/* Shelves are removed until the corner has a number of copies drawn from this range. */
static const double LEAST_CORNER_COPIES = 20, MOST_CORNER_COPIES = 100;

/*
 * A corner gets half the ticks that its shelves took, and at least LEAST_EFFORT. If it then wastes
 * no more than the record, which grows with each attempt, it gets PROMOTION times as many.
 */
enum { LEAST_EFFORT = 500000, PROMOTION = 8, LOOP_TICKS = 10 };
static const double RECORD_GROWTH = 1.05;

/* After so many attempts, one must have come within this factor of the best layout's waste. */
enum { PROBATION = 4 };
static const double MOST_WASTE_RATIO = 1.25;

typedef struct {
	const pk_problem *problem;
	pk_pool pool;
	pk_layout layout; /* scratch */
	pk_wide slack;    /* the least spare area for the next attempt */
	double least_waste, record_waste;
	unsigned attempts;
	unsigned misses; /* attempts whose shelves took under half of the area */

	/* The attempt. */
	pk_len height; /* 0 if none is under way */
	unsigned breadth;
	pk_shelves shelves;
	int64_t effort; /* the ticks that the shelves took, and then those for the corner */
	bool promoted;
	pk_selection rest; /* the copies for the corner */
	pk_trial trial;
} shelf_search;

static bool suits(const pk_problem *problem)
{
	return pk_asks_only(problem, PK_FIXED_WIDTH) && problem->copies >= LEAST_COPIES &&
	       problem->copies + problem->orientation_count <= MOST_ENTRIES;
}

static pk_wide slack_at(const pk_problem *problem, pk_len height)
{
	return (pk_wide)problem->width * height - problem->area;
}

static bool is_promising(const shelf_search *search, const pk_worker *worker)
{
	pk_len ceiling = pk_worker_ceiling(worker);

	return slack_at(search->problem, ceiling) >= 0 && 2 * search->misses <= search->attempts &&
	       (search->attempts < PROBATION ||
	        search->least_waste <=
	                MOST_WASTE_RATIO * (double)slack_at(search->problem, ceiling + 1));
}

static bool sides_repeat(const pk_inventory *inventory)
{
	return (size_t)pk_min(inventory->indexes[PK_X].class_count,
	                      inventory->indexes[PK_Y].class_count) *
	               COPIES_PER_LENGTH <=
	       inventory->problem->copies;
}

static void start_attempt(shelf_search *search, pk_worker *worker)
{
	const pk_problem *problem = search->problem;

	search->height = pk_worker_ceiling(worker);
	if (!problem->goal->fixed_height)
		search->height = (pk_len)pk_wide_min(
			search->height,
			pk_divide_up(problem->area + search->slack, problem->width));
	search->attempts++;
	search->breadth = (unsigned)pk_random_log_uniform(&worker->random, 1,
	                                                  fmin(search->attempts, MOST_BREADTH));
	search->effort = 0;
	search->promoted = false;
	pk_shelves_restart(&search->shelves, search->height, &worker->random, &worker->meter);
}

/* The next one aims lower if this height has been reached, and otherwise higher. */
static void end_attempt(shelf_search *search, const pk_worker *worker)
{
	pk_wide slack = slack_at(search->problem, search->height);
	bool reached = search->height > pk_worker_ceiling(worker);

	search->slack = reached ? slack / 2 : 2 * slack + 1;
	if (reached)
		search->record_waste = INFINITY;
	search->height = 0;
	pk_trial_close(&search->trial);
}

/* Offers the shelves with a layout of the corner. False means out of memory. */
static bool offer(shelf_search *search, pk_worker *worker, const pk_layout *corner)
{
	const pk_shelves *shelves = &search->shelves;
	pk_layout *layout = &search->layout;

	if (!PK_RESERVE(*layout, search->problem->copies) || !pk_layout_copy(layout, corner))
		return false;
	pk_selection_restore(&search->rest, layout);
	for (size_t i = 0; i < layout->count; i++) {
		layout->at[i].x += shelves->corner.x0;
		layout->at[i].y += shelves->corner.y0;
	}
	for (size_t i = 0; i < shelves->inventory.taken.count; i++)
		layout->at[layout->count++] = shelves->inventory.taken.at[i];
	pk_worker_offer(worker, layout);
	return true;
}

static void open_corner(shelf_search *search, pk_worker *worker)
{
	pk_shelves *shelves = &search->shelves;
	double least =
		pk_random_log_uniform(&worker->random, LEAST_CORNER_COPIES, MOST_CORNER_COPIES);

	while ((double)pk_inventory_copies_left(&shelves->inventory) < least)
		pk_shelves_remove(shelves);
	pk_selection_build(&search->rest);
	pk_problem box = pk_problem_as_box(&search->rest.box, pk_box_side(shelves->corner, PK_X),
	                                   pk_box_side(shelves->corner, PK_Y));
	if (2 * box.area > search->problem->area) {
		search->misses++;
		end_attempt(search, worker);
		return;
	}
	pk_value_by_area(&box);
	search->effort = pk_max(LEAST_EFFORT, search->effort / 2);
	pk_trial_open(&search->trial, &pk_rect_beam_method, box, worker);
}

static void add_shelf(shelf_search *search, pk_worker *worker)
{
	int64_t before = worker->meter.used;
	bool added = pk_shelves_add(&search->shelves, search->breadth, &worker->meter);

	search->effort += worker->meter.used - before;
	if (pk_inventory_copies_left(&search->shelves.inventory) == 0) {
		pk_worker_offer(worker, &search->shelves.inventory.taken);
		end_attempt(search, worker);
	} else if (!added && !worker->meter.expired) {
		open_corner(search, worker);
	}
}

static void fill_corner(shelf_search *search, pk_worker *worker)
{
	pk_trial *trial = &search->trial;
	bool more = pk_trial_run(trial, worker, search->effort - trial->spent);

	if (more && trial->spent < search->effort)
		return;
	double waste = (double)slack_at(search->problem, search->height) + trial->worker.shortfall;
	search->least_waste = fmin(search->least_waste, waste);
	if (more && !search->promoted && waste <= (search->record_waste *= RECORD_GROWTH)) {
		search->record_waste = waste;
		search->promoted = true;
		search->effort *= PROMOTION;
		return;
	}
	if (trial->worker.layout->count == trial->problem.copies ||
	    search->problem->goal->leaves_out)
		worker->out_of_memory |= !offer(search, worker, trial->worker.layout);
	end_attempt(search, worker);
}

static bool run(void *state, pk_worker *worker)
{
	shelf_search *search = state;

	if (search->attempts == 0 && !sides_repeat(&search->shelves.inventory))
		return false;
	do {
		if (search->height == 0 && !is_promising(search, worker))
			return false;
		if (search->height == 0)
			start_attempt(search, worker);
		else if (search->height > pk_worker_ceiling(worker))
			end_attempt(search, worker);
		else if (search->trial.state)
			fill_corner(search, worker);
		else
			add_shelf(search, worker);
		worker->out_of_memory |= search->shelves.out_of_memory;
	} while (!worker->out_of_memory && pk_spend(&worker->meter, LOOP_TICKS));
	return !worker->out_of_memory;
}

static void finish(void *state)
{
	shelf_search *search = state;

	pk_trial_close(&search->trial);
	pk_shelves_close(&search->shelves);
	free(search->layout.at);
	pk_pool_free(&search->pool);
	free(search);
}

static void *start(const pk_problem *problem)
{
	shelf_search *search = calloc(1, sizeof *search);

	if (!search)
		return NULL;
	search->problem = problem;
	search->slack = problem->area / (pk_wide)problem->copies * FIRST_SLACK_COPIES;
	search->least_waste = search->record_waste = INFINITY;
	search->rest = pk_selection_of(problem, &search->pool);
	if (!pk_shelves_open(&search->shelves, problem) || search->pool.failed) {
		finish(search);
		return NULL;
	}
	search->rest.counts = search->shelves.inventory.left;
	return search;
}

const pk_method pk_shelves_method = {"shelves", suits, start, run, finish};
