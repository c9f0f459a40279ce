/*
 * For jobs of a few large copies among many small ones. The large ones are searched alone, which
 * is far quicker, and whenever they fit under the ceiling the rest are poured into the holes.
 * The line between large and small is drawn anew at each restart.
 */
#include "beam/beam.h"
#include "construct/construct.h"
#include "heuristic/heuristic.h"
#include "solve/trial.h"

enum { MOST_LARGE = 400, SMALL_PER_LARGE = 4, FIRST_EFFORT = 750000 };

typedef struct {
	const pk_problem *problem;
	pk_trial trial; /* on the large kinds, which are the first */
	int64_t effort;
	pk_boxes obstacles;
	pk_layout layout;
	pk_kind *kinds; /* as the problem's, but with no copies of the large ones */
} search;

/* The line may be drawn after any kind from `first` to before `end`. */
typedef struct {
	uint32_t first, end;
} lines;

static lines possible_lines(const pk_problem *problem)
{
	lines range = {0, 0};
	size_t copies = 0;
	pk_wide area = 0;

	for (; range.end < problem->kind_count; range.end++) {
		const pk_kind *kind = &problem->kinds[range.end];
		copies += kind->count;
		area += kind->area * kind->count;
		if (copies > MOST_LARGE || copies * (SMALL_PER_LARGE + 1) > problem->copies)
			break;
		range.first += area < problem->area / 3 * 2;
	}
	return range;
}

static bool suits(const pk_problem *problem)
{
	lines range = possible_lines(problem);

	return pk_asks_only(problem, PK_FIXED_WIDTH | PK_ANY_GEOMETRY) && range.first < range.end &&
	       problem->copies > MOST_LARGE / 2;
}

static double fall_after(const pk_problem *problem, uint32_t kind)
{
	return (double)problem->kinds[kind].area / (double)problem->kinds[kind + 1].area;
}

/* The first kinds, up to a place where the areas fall steeply. */
static pk_problem large_part(const pk_problem *problem, pk_random *random)
{
	lines range = possible_lines(problem);
	uint32_t last = range.end - 1;
	pk_problem large = *problem;

	for (uint32_t draws = 1 + pk_random_below(random, 2 * (range.end - range.first)); draws > 0;
	     draws--) {
		uint32_t other = range.first + pk_random_below(random, range.end - range.first);
		last = fall_after(problem, other) > fall_after(problem, last) ? other : last;
	}
	large.kind_count = last + 1;
	large.orientation_count = problem->kinds[last + 1].first_orientation;
	large.copies = 0;
	large.area = 0;
	for (uint32_t k = 0; k <= last; k++) {
		large.copies += problem->kinds[k].count;
		large.area += problem->kinds[k].area * problem->kinds[k].count;
	}
	return large;
}

static bool list_obstacles(search *s, const pk_layout *large)
{
	const pk_problem *problem = s->problem;
	bool done = true;

	s->obstacles.count = 0;
	for (size_t i = 0; i < problem->obstacle_count; i++)
		done &= PK_PUSH(s->obstacles, problem->obstacles[i]);
	for (const pk_spot *spot = large->at; spot < large->at + large->count; spot++) {
		const pk_orientation *orientation = &problem->orientations[spot->orientation];
		for (uint32_t part = 0; part < orientation->part_count; part++)
			done &= PK_PUSH(s->obstacles,
			                pk_box_moved(pk_orientation_part(orientation, part),
			                             spot->x, spot->y));
	}
	return done;
}

static bool pour(search *s, pk_worker *worker)
{
	const pk_problem *large = &s->trial.problem;
	const pk_layout *placed = s->trial.worker.layout;
	pk_problem small = *s->problem;

	if (!list_obstacles(s, placed))
		return false;
	for (uint32_t k = 0; k < small.kind_count; k++) {
		s->kinds[k] = small.kinds[k];
		s->kinds[k].count *= k >= large->kind_count;
	}
	small.kinds = s->kinds;
	small.copies -= large->copies;
	small.area -= large->area;
	small.obstacles = s->obstacles.at;
	small.obstacle_count = s->obstacles.count;

	pk_order order = pk_random_below(&worker->random, 2) ? PK_BY_AREA : PK_BY_HEIGHT;
	if (!pk_construct(&small, PK_BOTTOM_LEFT, order, &worker->meter, &s->layout) ||
	    !PK_RESERVE(s->layout, s->layout.count + placed->count))
		return false;
	for (size_t i = 0; i < placed->count; i++)
		s->layout.at[s->layout.count++] = placed->at[i];
	pk_worker_offer(worker, &s->layout);
	return true;
}

static bool restart(search *s, pk_worker *worker)
{
	pk_problem large = large_part(s->problem, &worker->random);

	large.height = pk_worker_ceiling(worker);
	pk_trial_close(&s->trial);
	if (!pk_trial_open(&s->trial, pk_beam_method_for(&large), large, worker))
		return false;
	/* There is no use in packing the large copies lower than all can go. */
	s->trial.worker.bound = large.goal->objective == PK_LEAST_HEIGHT ? worker->bound : 0;
	return true;
}

static bool run(void *state, pk_worker *worker)
{
	search *s = state;
	pk_trial *trial = &s->trial;

	do {
		if (!trial->state && !restart(s, worker))
			return false;
		bool more = pk_trial_run(trial, worker, s->effort - s->trial.spent);
		if (more && s->trial.spent < s->effort)
			continue;
		if (more)
			s->effort = pk_more_effort(s->effort);
		if (trial->worker.score.missing == 0 && !pour(s, worker))
			worker->out_of_memory = true;
		pk_trial_close(trial);
	} while (!worker->out_of_memory && pk_spend(&worker->meter, 100));
	return true;
}

static void finish(void *state)
{
	search *s = state;

	pk_trial_close(&s->trial);
	free(s->obstacles.at);
	free(s->layout.at);
	free(s->kinds);
	free(s);
}

static void *start(const pk_problem *problem)
{
	search *s = malloc(sizeof *s);
	pk_kind *kinds = calloc(problem->kind_count, sizeof *kinds);

	if (s && kinds) {
		*s = (search){.problem = problem, .effort = FIRST_EFFORT, .kinds = kinds};
		return s;
	}
	free(s);
	free(kinds);
	return NULL;
}

const pk_method pk_coarse_method = {"coarse", suits, start, run, finish};
