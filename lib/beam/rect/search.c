/*
 * The search for rectangles in a strip or box. It runs in episodes. Each picks a height, fills the
 * box by a beam (or takes the best layout, cut to that height), and then refills parts of it for
 * as long as that pays. Episodes grow with the effort spent, so the search suits any time limit.
 * Between them it learns which weights do well, and which kinds tend to be left out.
 */
#include <math.h>

#include "beam/beam.h"
#include "beam/rect/refill.h"

typedef struct {
	const pk_problem *problem;
	pk_pool pool;
	pk_refill refill;
	pk_layout layout;
	pk_len least_height;
	int64_t spent;

	/* What has been learnt. */
	pk_taste favourite;
	double favourite_left; /* the area that it left out, which fades */
	double *urgency;
	pk_len leap; /* how far below the ceiling to aim */
	unsigned episodes;
	pk_len shortfall_height;

	/* The episode. */
	pk_refill_plan plan;
	uint32_t *wanted;
	pk_wide wanted_area;
	pk_filling current;
	pk_wide most_area; /* that `current` has had */
	bool fresh;        /* the beam under way fills the whole box */
	int64_t effort, ends_at;
} search;

static bool chance(pk_worker *worker, double probability)
{
	return pk_random_fraction(&worker->random) < probability;
}

static double area_left(const search *s)
{
	return (double)(s->wanted_area - s->current.area);
}

static bool is_news(const search *s, const pk_worker *worker, const pk_filling *found)
{
	size_t missing = s->problem->copies - found->pieces.count;
	pk_wide left = s->problem->area - found->area;

	if (missing == 0 || !s->problem->goal->fixed_height)
		return missing == 0;
	if (s->problem->by_area)
		return left < worker->score.value;
	return pk_score_better((pk_score){missing, (pk_wide)missing * PK_VALUE_UNIT, left},
	                       worker->score);
}

static bool offer(search *s, pk_worker *worker, const pk_pieces *pieces)
{
	const pk_problem *problem = s->problem;

	if (!PK_RESERVE(s->layout, pieces->count))
		return false;
	for (size_t i = 0; i < pieces->count; i++) {
		pk_box box = pieces->at[i].box;
		uint32_t orientation = problem->kinds[pieces->at[i].kind].first_orientation;
		orientation += problem->orientations[orientation].w != box.x1 - box.x0;
		s->layout.at[i] = (pk_spot){.x = box.x0, .y = box.y0, .orientation = orientation};
	}
	s->layout.count = pieces->count;
	pk_worker_offer(worker, &s->layout);
	return true;
}

/* Takes the copies of the best layout that lie within the episode's box. */
static bool adopt(search *s, const pk_layout *layout)
{
	if (!PK_RESERVE(s->current.pieces, layout->count))
		return false;
	for (size_t i = 0; i < layout->count; i++) {
		const pk_spot *spot = &layout->at[i];
		const pk_orientation *orientation = &s->problem->orientations[spot->orientation];
		pk_box box = {spot->x, spot->y, spot->x + orientation->w, spot->y + orientation->h};
		if (box.y1 > s->plan.sides.y)
			continue;
		s->current.pieces.at[s->current.pieces.count++] =
			(pk_piece){box, orientation->kind};
		s->current.area += pk_box_area(box);
	}
	return true;
}

/* Kinds come by falling area, so this wants the smallest copies. */
static void want(search *s, size_t copies)
{
	s->wanted_area = 0;
	for (uint32_t k = s->problem->kind_count; k-- > 0;) {
		s->wanted[k] = (uint32_t)pk_min(s->problem->kinds[k].count, (pk_len)copies);
		s->wanted_area += s->problem->kinds[k].area * s->wanted[k];
		copies -= s->wanted[k];
	}
}

static pk_len choose_height(search *s, const pk_worker *worker)
{
	pk_len ceiling = pk_worker_ceiling(worker), least = s->least_height;

	if (s->problem->goal->fixed_height)
		return ceiling;
	/* Without a layout a strip may be endless, and a beam needs a top. */
	if (worker->score.missing > 0)
		return (pk_len)pk_wide_min(ceiling, (pk_wide)least * (2 + s->episodes));
	s->leap = pk_max(0, pk_min(s->leap, (ceiling - least) / 2));
	return ceiling - s->leap;
}

/* Where not all copies will fit a box, most of them is a different aim from most area. */
static bool choose_copies(search *s, pk_worker *worker)
{
	const pk_problem *problem = s->problem;
	bool counts = problem->goal->fixed_height && !problem->by_area &&
	              worker->score.missing <= problem->copies && worker->score.missing > 1 &&
	              chance(worker, worker->bound > 0 ? 0.9 : 0.4);
	size_t copies = problem->copies;

	s->plan.by_count = counts && chance(worker, 0.3);
	if (counts && !s->plan.by_count) {
		double hoped = (double)worker->score.missing -
		               (double)worker->bound / (double)PK_VALUE_UNIT;
		copies -= worker->score.missing -
		          (size_t)pk_random_log_uniform(&worker->random, 1, fmax(1, hoped * 0.9));
	}
	want(s, copies);
	return counts;
}

static void start_refill(search *s, pk_worker *worker)
{
	if (!pk_refill_start(&s->refill, &s->current, &s->plan, &worker->random, &worker->meter))
		worker->out_of_memory = true;
}

static void start_episode(search *s, pk_worker *worker)
{
	const pk_problem *problem = s->problem;
	int64_t greedy = (int64_t)problem->copies * (25 + problem->kind_count / 3);

	s->plan.sides = (pk_point){problem->width, choose_height(s, worker)};
	s->current.pieces.count = 0;
	s->current.area = s->most_area = 0;
	s->effort =
		(int64_t)((double)s->spent * pk_random_log_uniform(&worker->random, 0.01, 0.15));
	bool counts = choose_copies(s, worker), known = worker->layout->count > 0;
	bool affordable = greedy < pk_max(s->spent, PK_TICKS_PER_SECOND / 5);

	s->fresh = counts || !known || (affordable && (s->episodes == 0 || chance(worker, 0.75)));
	s->episodes++;
	if (!s->fresh) {
		worker->out_of_memory |= !adopt(s, worker->layout);
		s->most_area = s->current.area;
		s->effort = pk_max(s->effort, 500 * (int64_t)problem->copies);
		s->ends_at = s->spent + s->effort;
		return;
	}
	s->effort = pk_max(s->effort, greedy);
	if (s->episodes > 1)
		s->plan.taste = chance(worker, 0.25) ? pk_random_taste(&worker->random)
		                                     : pk_vary_taste(s->favourite, &worker->random);
	s->plan.share = 1;
	s->plan.ticks = s->effort;
	s->plan.most_left = INFINITY;
	start_refill(s, worker);
}

static void start_repair(search *s, pk_worker *worker)
{
	double copies = (double)s->current.pieces.count + 1;
	double cleared =
		pk_random_log_uniform(&worker->random, 4, fmax(6, fmin(0.6 * copies, 5000)));

	s->plan.taste = chance(worker, 0.5) ? pk_random_taste(&worker->random)
	                                    : pk_vary_taste(s->favourite, &worker->random);
	s->plan.share = fmin(1, cleared / copies);
	s->plan.ticks =
		(int64_t)fmax(fmin((double)s->effort / 6, 1000 * cleared * cleared), 10 * copies);
	/* Now and then a slightly worse filling is taken, as in annealing. */
	s->plan.most_left = area_left(s) * (1 + 0.15 * pk_random_exponential(&worker->random));
	s->plan.by_count = false;
	start_refill(s, worker);
}

/* Moves towards a taste that did well, and makes what it left out dearer. */
static void learn(search *s, pk_worker *worker)
{
	const pk_problem *problem = s->problem;
	const pk_pieces *pieces = &s->current.pieces;
	double rate = 0.05 * pk_random_fraction(&worker->random);

	s->favourite_left *= 1.1;
	if (area_left(s) <= s->favourite_left) {
		s->favourite = s->plan.taste;
		s->favourite_left = fmax(area_left(s), 0.001 * (double)problem->area);
	}
	for (uint32_t k = 0; k < problem->kind_count; k++)
		s->urgency[k] = s->urgency[k] * 0.9 + rate;
	for (size_t i = 0; i < pieces->count; i++)
		s->urgency[pieces->at[i].kind] -= rate / problem->kinds[pieces->at[i].kind].count;
}

static void finish_refill(search *s, pk_worker *worker)
{
	pk_filling *found = &s->refill.filling, former = s->current;

	worker->out_of_memory |= !pk_refill_finish(&s->refill);
	if (is_news(s, worker, found))
		worker->out_of_memory |= !pk_refill_compact(&s->refill, s->plan.sides) ||
		                         !offer(s, worker, &found->pieces);
	if ((double)(s->wanted_area - found->area) <= s->plan.most_left) {
		s->current = *found;
		*found = former;
	}
	if (s->current.area > s->most_area) {
		s->most_area = s->current.area;
		s->ends_at = s->spent + s->effort / 2;
	}
	if (s->fresh && s->wanted_area == s->problem->area && !s->plan.by_count)
		learn(s, worker);
	s->fresh = false;

	if (s->plan.sides.y != s->shortfall_height)
		worker->shortfall = (double)s->problem->area;
	s->shortfall_height = s->plan.sides.y;
	worker->shortfall = fmin(worker->shortfall, (double)(s->problem->area - s->current.area));
}

static void start_next(search *s, pk_worker *worker)
{
	bool won = s->current.area == s->wanted_area;
	bool overtaken = s->plan.sides.y > pk_worker_ceiling(worker);

	if (!won && !overtaken && s->spent < s->ends_at) {
		start_repair(s, worker);
		return;
	}
	if (won && s->episodes > 0)
		s->leap = pk_min(s->leap, INT64_MAX / 4) * 2 + 1;
	else if (!overtaken)
		s->leap /= 3;
	start_episode(s, worker);
}

static bool run(void *state, pk_worker *worker)
{
	search *s = state;
	pk_meter *meter = &worker->meter;

	while (!worker->out_of_memory && pk_worker_ceiling(worker) >= s->least_height) {
		int64_t before = meter->used;
		if (!s->refill.beam)
			start_next(s, worker);
		bool over = s->refill.beam && pk_beam_advance(s->refill.beam, meter);
		s->spent += meter->used - before;
		if (over)
			finish_refill(s, worker);
		if (!pk_spend(meter, 20))
			return true;
	}
	return false;
}

static void finish(void *state)
{
	search *s = state;

	pk_refill_free(&s->refill);
	free(s->layout.at);
	free(s->current.pieces.at);
	pk_pool_free(&s->pool);
	free(s);
}

static void *start(const pk_problem *problem)
{
	search *s = calloc(1, sizeof *s);

	if (!s)
		return NULL;
	s->problem = problem;
	s->wanted = PK_NEW(&s->pool, uint32_t, problem->kind_count);
	s->urgency = PK_NEW(&s->pool, double, problem->kind_count);
	s->favourite = pk_usual_taste();
	s->favourite_left = INFINITY;
	s->leap = INT64_MAX;
	s->plan = (pk_refill_plan){.problem = problem,
	                           .wanted = s->wanted,
	                           .urgency = s->urgency,
	                           .taste = s->favourite};
	if (problem->goal->objective == PK_LEAST_HEIGHT)
		s->least_height = (pk_len)pk_wide_min(pk_divide_up(problem->area, problem->width),
		                                      PK_MOST_COORDINATE);
	if (!s->pool.failed)
		return s;
	finish(s);
	return NULL;
}

static bool suits(const pk_problem *problem)
{
	return pk_asks_only(problem, PK_FIXED_WIDTH);
}

const pk_method pk_rect_beam_method = {"beam", suits, start, run, finish};
