/*
 * Hill climbing on the order of bottom-left packing, for jobs among many obstacles: there no
 * profile describes the free space, while bottom-left finds every hole. A step shakes all the
 * priorities a little, and raises those of the kinds that end highest or are left out.
 */
#include <string.h>

#include "construct/construct.h"
#include "heuristic/heuristic.h"

enum { FEW_OBSTACLES = 16, COPIES_PER_OBSTACLE = 8, MOST_COPIES = 20000 };

typedef struct {
	const pk_problem *problem;
	pk_pool pool;
	double *kept, *tried; /* priorities, by kind */
	uint32_t *settled; /* by kind: its copies that lie well below the top in the kept order */
	pk_kind *kinds;    /* as the problem's, with the priorities for true areas */
	pk_score score;
	pk_layout layout;
} search;

static bool suits(const pk_problem *problem)
{
	return pk_asks_only(problem, PK_FIXED_WIDTH | PK_ANY_GEOMETRY) &&
	       problem->obstacle_count > FEW_OBSTACLES && problem->copies <= MOST_COPIES &&
	       problem->copies < COPIES_PER_OBSTACLE * problem->obstacle_count;
}

static void shake(search *s, pk_random *random)
{
	double noise = pk_random_log_uniform(random, 0.003, 0.3),
	       boost = pk_random_log_uniform(random, 0.03, 1);
	double tallness = (pk_random_fraction(random) - 0.5) * noise, largest = 0;

	for (uint32_t k = 0; k < s->problem->kind_count; k++) {
		const pk_kind *kind = &s->kinds[k];
		double slant = (double)(kind->true_h - kind->true_w) /
		               (double)(kind->true_h + kind->true_w);
		s->tried[k] =
			s->kept[k] * (1 + noise * pk_random_fraction(random) + tallness * slant +
		                      (s->settled[k] < kind->count ? boost : 0));
		largest = s->tried[k] > largest ? s->tried[k] : largest;
	}
	for (uint32_t k = 0; k < s->problem->kind_count; k++) {
		s->tried[k] /= largest;
		s->kinds[k].true_area = (pk_len)(s->tried[k] * 0x1p60);
	}
}

static void keep(search *s, pk_score score)
{
	const pk_problem *problem = s->problem;
	pk_len top = pk_layout_extent(problem, &s->layout).y;

	s->score = score;
	memcpy(s->kept, s->tried, problem->kind_count * sizeof *s->kept);
	memset(s->settled, 0, problem->kind_count * sizeof *s->settled);
	for (const pk_spot *spot = s->layout.at; spot < s->layout.at + s->layout.count; spot++) {
		const pk_orientation *orientation = &problem->orientations[spot->orientation];
		s->settled[orientation->kind] +=
			score.missing > 0 || spot->y + orientation->h + orientation->h / 4 < top;
	}
}

static bool run(void *state, pk_worker *worker)
{
	search *s = state;
	pk_problem ranked = *s->problem;

	ranked.kinds = s->kinds;
	do {
		shake(s, &worker->random);
		if (!pk_construct(&ranked, PK_BOTTOM_LEFT, PK_BY_AREA, &worker->meter,
		                  &s->layout)) {
			worker->out_of_memory = true;
			return false;
		}
		pk_score score = pk_layout_score(s->problem, &s->layout);
		if (!pk_score_better(s->score, score))
			keep(s, score);
		pk_worker_offer(worker, &s->layout);
	} while (pk_spend(&worker->meter, s->problem->kind_count));
	return true;
}

static void finish(void *state)
{
	search *s = state;

	free(s->layout.at);
	pk_pool_free(&s->pool);
	free(s);
}

static void *start(const pk_problem *problem)
{
	search *s = malloc(sizeof *s);

	if (!s)
		return NULL;
	*s = (search){.problem = problem, .score = PK_NO_SCORE};
	s->kept = PK_NEW(&s->pool, double, problem->kind_count);
	s->tried = PK_NEW(&s->pool, double, problem->kind_count);
	s->settled = PK_NEW(&s->pool, uint32_t, problem->kind_count);
	s->kinds = pk_pool_copy(&s->pool, problem->kinds, problem->kind_count, sizeof *s->kinds);
	if (s->pool.failed) {
		finish(s);
		return NULL;
	}
	for (uint32_t k = 0; k < problem->kind_count; k++)
		s->kept[k] = (double)problem->kinds[k].area;
	return s;
}

const pk_method pk_priorities_method = {"priorities", suits, start, run, finish};
