/*
 * Hill climbing on the order of bottom-left packing, for jobs among many obstacles: there a skyline
 * describes the free space badly, while bottom-left finds every hole. A step perturbs the priority
 * of every kind, and raises those of the kinds that end highest or are left out, as in squeaky
 * wheel optimisation. It is kept if the layout is no worse. It also serves under PK_ALIGN, which
 * the beams do not know.
 *
 * The constants were set by trial.
 */
#include <string.h>

#include "construct/construct.h"
#include "heuristic/heuristic.h"

/* A job needs more than FEW_OBSTACLES, and limited copies: for each obstacle, and in all. */
enum { FEW_OBSTACLES = 16, COPIES_PER_OBSTACLE = 8, MOST_COPIES = 20000 };

/* Each step draws from these ranges the relative noise on all priorities, and the rise of some. */
static const double LEAST_NOISE = 0.003, MOST_NOISE = 0.3, LEAST_BOOST = 0.03, MOST_BOOST = 1;

typedef struct {
	const pk_problem *problem;
	pk_pool pool;
	double *kept, *tried; /* priorities, by kind */
	uint32_t *settled;    /* by kind: its copies that need no boost; see keep() */
	pk_kind *kinds;       /* as the problem's, with priorities in place of `true_area` */
	pk_score score;       /* of the kept priorities */
	pk_layout layout;
} priority_search;

static bool suits(const pk_problem *problem)
{
	bool crowded = problem->obstacle_count > FEW_OBSTACLES &&
	               problem->copies < COPIES_PER_OBSTACLE * problem->obstacle_count;

	return pk_asks_only(problem, PK_FIXED_WIDTH | PK_ANY_GEOMETRY | PK_MODES | PK_ALIGN |
	                                     pk_area_profits(problem)) &&
	       problem->copies <= MOST_COPIES && (crowded || problem->constraints.align);
}

/*
 * Draws the priorities to try, with a random bias towards tall or wide kinds. They are stored as
 * the key that PK_BY_AREA sorts on.
 */
static void perturb(priority_search *search, pk_random *random)
{
	double noise = pk_random_log_uniform(random, LEAST_NOISE, MOST_NOISE),
	       boost = pk_random_log_uniform(random, LEAST_BOOST, MOST_BOOST);
	double tall_bias = (pk_random_fraction(random) - 0.5) * noise, largest = 0;

	for (uint32_t k = 0; k < search->problem->kind_count; k++) {
		const pk_kind *kind = &search->kinds[k];
		double tallness = (double)(kind->true_h - kind->true_w) /
		                  (double)(kind->true_h + kind->true_w);
		search->tried[k] = search->kept[k] *
		                   (1 + noise * pk_random_fraction(random) + tall_bias * tallness +
		                    (search->settled[k] < kind->count ? boost : 0));
		largest = search->tried[k] > largest ? search->tried[k] : largest;
	}
	for (uint32_t k = 0; k < search->problem->kind_count; k++) {
		search->tried[k] /= largest;
		search->kinds[k].true_area = (pk_len)(search->tried[k] * 0x1p60);
	}
}

/*
 * Keeps the priorities tried. If some copies are left out, only those need a boost; otherwise those
 * that end within a quarter of their height of the top.
 */
static void keep(priority_search *search, pk_score score)
{
	const pk_problem *problem = search->problem;
	pk_len top = pk_layout_extent(problem, &search->layout).y;

	search->score = score;
	memcpy(search->kept, search->tried, problem->kind_count * sizeof *search->kept);
	memset(search->settled, 0, problem->kind_count * sizeof *search->settled);
	for (const pk_spot *spot = search->layout.at;
	     spot < search->layout.at + search->layout.count; spot++) {
		const pk_orientation *orientation = &problem->orientations[spot->orientation];
		search->settled[orientation->kind] +=
			search->layout.count < problem->copies ||
			spot->y + orientation->h + orientation->h / 4 < top;
	}
}

static bool run(void *state, pk_worker *worker)
{
	priority_search *search = state;
	pk_problem ranked = *search->problem;

	ranked.kinds = search->kinds;
	do {
		perturb(search, &worker->random);
		if (!pk_construct(&ranked, PK_BOTTOM_LEFT, PK_BY_AREA, &worker->meter,
		                  &search->layout)) {
			worker->out_of_memory = true;
			return false;
		}
		pk_score score = pk_layout_score(search->problem, &search->layout);
		if (!pk_score_better(search->score, score))
			keep(search, score);
		pk_worker_offer(worker, &search->layout);
	} while (pk_spend(&worker->meter, search->problem->kind_count));
	return true;
}

static void finish(void *state)
{
	priority_search *search = state;

	free(search->layout.at);
	pk_pool_free(&search->pool);
	free(search);
}

static void *start(const pk_problem *problem)
{
	priority_search *search = malloc(sizeof *search);

	if (!search)
		return NULL;
	*search = (priority_search){.problem = problem, .score = PK_NO_SCORE};
	search->kept = PK_NEW(&search->pool, double, problem->kind_count);
	search->tried = PK_NEW(&search->pool, double, problem->kind_count);
	search->settled = PK_NEW(&search->pool, uint32_t, problem->kind_count);
	search->kinds = pk_pool_copy(&search->pool, problem->kinds, problem->kind_count,
	                             sizeof *search->kinds);
	if (search->pool.failed) {
		finish(search);
		return NULL;
	}
	for (uint32_t k = 0; k < problem->kind_count; k++)
		search->kept[k] = (double)problem->kinds[k].area;
	return search;
}

const pk_method pk_priorities_method = {"priorities", suits, start, run, finish};
