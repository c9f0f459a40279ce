/*
 * The search for the most profitable rectangles in a box: large neighbourhood search with restarts,
 * as in search.c, by the same beam.
 *
 * The beam thinks in area, so a step converts profits at a rate, which is a Lagrange multiplier for
 * the area of the box. A copy that is worth less than its area then wastes the difference, and one
 * that is worth more loses it when it can no longer be placed. The rate is drawn near the one at
 * which the best copies just fill the box. Each step also draws the copies that it offers to the
 * beam, by their profit per area with some noise.
 *
 * All the constants were set by trial.
 */
#include <math.h>

#include "beam/beam.h"
#include "beam/effort.h"
#include "beam/rect/supply.h"

/* An episode's effort is a share of the ticks so far, drawn from this range. */
static const double LEAST_EFFORT_SHARE = 0.03, MOST_EFFORT_SHARE = 0.3;

/*
 * An episode starts fresh with this chance, and then gives this share of its effort to the first
 * pass. After a gain it goes on for the last share of it.
 */
static const double FRESH_CHANCE = 0.65, FRESH_SHARE = 0.12, PATIENCE = 0.5;

/* How often the settings are drawn anew, rather than varied from the best; and their ranges. */
static const double RANDOM_CHANCE = 0.4;
static const double LEAST_RATE = 0.97, MOST_RATE = 1.05, LEAST_SURPLUS = 0.05, MOST_SURPLUS = 20;
static const double LEAST_NOISE = 0.02, MOST_NOISE = 0.5;
static const double LEAST_URGENCY = 0.003, MOST_URGENCY = 0.2, LEAST_REGRET = 0.003;

/* A fresh packing that is worse than the record lowers that by this share of the difference. */
static const double RECORD_DECAY = 0.1;

/* The range of the annealing temperature, as a share of what the best layout lacks of the bound. */
static const double LEAST_TEMPERATURE = 0.005, MOST_TEMPERATURE = 0.04;

/* A repair removes from LEAST_REMOVED copies up to a share of all, clamped to a range. */
static const double LEAST_REMOVED = 3, REMOVED_SHARE = 0.6;
static const double LEAST_REMOVED_LIMIT = 6, MOST_REMOVED_LIMIT = 5000;

/* A repair's ticks grow with the square of the copies removed, up to a part of the episode's. */
static const double LEAST_REPAIRS = 10, TICKS_PER_REMOVED_SQUARED = 80;

/* A repair gets at least so many ticks for each copy in the box, and an episode so many. */
enum { LEAST_TICKS_PER_COPY = 10, EPISODE_TICKS_PER_COPY = 500 };

/* What a copy is worth beyond its area raises its price, up to so many times that area. */
static const double MOST_URGENT_AREAS = 3;

/* Estimated costs: one turn of the main loop, and drawing the supply, for each kind. */
enum { LOOP_TICKS = 20, KIND_TICKS = 4 };

/* What a step draws, and an episode learns. */
typedef struct {
	pk_rect_weights weights;
	double rate;    /* as a multiple of the critical one */
	double surplus; /* the area offered beyond what is free, as a share of what is cleared */
	double noise;   /* on the profits per area that decide the supply */
	double urgency; /* the share of a copy's worth beyond its area that is added to its price */
	double regret;  /* as in a pk_rect_lns_plan */
} profit_settings;

typedef struct {
	const pk_problem *problem;
	pk_pool pool;
	pk_rect_lns lns;
	pk_layout layout; /* scratch */
	int64_t spent;    /* in ticks */

	pk_rect_supply supply;
	profit_settings best_settings;
	double record;        /* the worth to beat to replace them */
	double offered_worth; /* of the best packing so far */

	/* The episode. */
	pk_rect_packing current;
	double current_worth, most_worth;
	double temperature;
	int64_t effort, ends_at;

	/* The step. */
	pk_rect_lns_plan plan;
	profit_settings settings;
	double *values, *surcharge; /* for the plan */
	double least_worth;         /* that is accepted */
	bool fresh;
} profit_search;

static bool chance(pk_worker *worker, double probability)
{
	return pk_random_fraction(&worker->random) < probability;
}

/* From the range, or else near the best, by up to an eighth of the range on a logarithmic scale. */
static double draw(double best, double least, double most, bool anew, pk_random *random)
{
	double factor = sqrt(sqrt(sqrt(most / least)));

	if (anew)
		return pk_random_log_uniform(random, least, most);
	return fmin(most, fmax(least, best * pk_random_log_uniform(random, 1 / factor, factor)));
}

static profit_settings draw_settings(const profit_search *search, pk_worker *worker)
{
	const profit_settings *best = &search->best_settings;
	pk_random *random = &worker->random;
	bool anew = chance(worker, RANDOM_CHANCE);
	profit_settings drawn = {.weights = anew ? pk_rect_weights_random(random)
	                                         : pk_rect_weights_varied(best->weights, random)};

	drawn.rate = draw(best->rate, LEAST_RATE, MOST_RATE, anew, random);
	drawn.surplus =
		draw(best->surplus, LEAST_SURPLUS, MOST_SURPLUS, anew || !search->fresh, random);
	drawn.noise = draw(best->noise, LEAST_NOISE, MOST_NOISE, anew || !search->fresh, random);
	drawn.urgency = draw(best->urgency, LEAST_URGENCY, MOST_URGENCY, anew, random);
	drawn.regret = draw(best->regret, LEAST_REGRET, 1, anew, random);
	return drawn;
}

/* The plan's share and ticks, and `least_worth`, are set. */
static void start_step(profit_search *search, pk_worker *worker)
{
	const pk_problem *problem = search->problem;
	pk_rect_supply *supply = &search->supply;
	profit_settings settings = search->settings = draw_settings(search, worker);
	double rate = supply->critical_rate * settings.rate, offered = 0;

	pk_spend(&worker->meter, KIND_TICKS * (int64_t)problem->kind_count);
	if (!pk_rect_supply_draw(supply, &search->current, search->plan.share, settings.surplus,
	                         settings.noise, &worker->random)) {
		worker->out_of_memory = true;
		return;
	}
	for (uint32_t k = 0; k < problem->kind_count; k++) {
		search->values[k] = supply->worth[k] / rate;
		double beyond = search->values[k] / (double)problem->kinds[k].area - 1;
		search->surcharge[k] = settings.urgency * fmin(fmax(beyond, 0), MOST_URGENT_AREAS);
		offered += supply->worth[k] * supply->counts[k];
	}
	search->plan.weights = settings.weights;
	search->plan.regret = settings.regret;
	/* Half a unit of profit more, so that an equal packing is returned. */
	search->plan.most_left = (offered - search->least_worth + 0.5) / rate;
	worker->out_of_memory |= !pk_rect_lns_start(&search->lns, &search->current, &search->plan,
	                                            &worker->random, &worker->meter);
}

/* The profit that the best layout lacks of the bound; without one, that which is wasted. */
static double gap_of(const profit_search *search, const pk_worker *worker)
{
	const pk_rect_supply *supply = &search->supply;

	if (worker->score.missing > 0)
		return supply->critical_rate * (supply->room - (double)search->current.area);
	return (double)(worker->score.value - worker->bound) / (double)search->problem->profit_unit;
}

static void start_repair(profit_search *search, pk_worker *worker)
{
	double copies = (double)search->current.rects.count + 1;
	double limit = fmax(LEAST_REMOVED_LIMIT, fmin(REMOVED_SHARE * copies, MOST_REMOVED_LIMIT));
	double removed = pk_random_log_uniform(&worker->random, LEAST_REMOVED, limit);
	double ticks = fmin((double)search->effort / LEAST_REPAIRS,
	                    TICKS_PER_REMOVED_SQUARED * removed * removed);
	double tolerance = search->temperature * gap_of(search, worker);

	search->fresh = false;
	search->plan.share = fmin(1, removed / copies);
	search->plan.ticks = (int64_t)fmax(ticks, (double)LEAST_TICKS_PER_COPY * copies);
	search->least_worth =
		search->current_worth - tolerance * pk_random_exponential(&worker->random);
	start_step(search, worker);
}

static void start_episode(profit_search *search, pk_worker *worker)
{
	const pk_problem *problem = search->problem;
	pk_random *random = &worker->random;
	int64_t greedy = pk_greedy_pass_ticks(
		(size_t)search->supply.capacity,
		pk_beam_choices(problem->kind_count, problem->orientation_count));

	search->current.rects.count = 0;
	search->current.area = 0;
	search->temperature = pk_random_log_uniform(random, LEAST_TEMPERATURE, MOST_TEMPERATURE);
	search->effort = (int64_t)fmax(
		(double)EPISODE_TICKS_PER_COPY * search->supply.capacity,
		(double)search->spent *
			pk_random_log_uniform(random, LEAST_EFFORT_SHARE, MOST_EFFORT_SHARE));
	search->ends_at = search->spent + search->effort;
	search->fresh = greedy < pk_max(search->spent, PK_AFFORDABLE_PASS_TICKS) &&
	                chance(worker, FRESH_CHANCE);
	if (!search->fresh)
		worker->out_of_memory |= !pk_rect_packing_read(&search->current, problem,
		                                               worker->layout, problem->height);
	search->current_worth = search->most_worth =
		pk_rect_supply_worth(&search->supply, &search->current);
	if (!search->fresh) {
		start_repair(search, worker);
		return;
	}
	search->plan.share = 1;
	search->plan.ticks = (int64_t)(FRESH_SHARE * (double)search->effort);
	search->least_worth = 0;
	start_step(search, worker);
}

static void start_next(profit_search *search, pk_worker *worker)
{
	if (search->spent < search->ends_at)
		start_repair(search, worker);
	else
		start_episode(search, worker);
}

static void finish_step(profit_search *search, pk_worker *worker)
{
	pk_rect_packing *found = &search->lns.packing, former = search->current;

	worker->out_of_memory |= !pk_rect_lns_finish(&search->lns);
	double worth = pk_rect_supply_worth(&search->supply, found);
	if (search->fresh) {
		search->record -= (search->record - worth) * RECORD_DECAY;
		if (worth >= search->record) {
			search->record = worth;
			search->best_settings = search->settings;
		}
	}
	if (worth < search->least_worth)
		return;
	if (worth > search->offered_worth) {
		search->offered_worth = worth;
		if (pk_rect_lns_compact(&search->lns, search->plan.sides) &&
		    pk_rect_packing_write(found, search->problem, &search->layout))
			pk_worker_offer(worker, &search->layout);
		else
			worker->out_of_memory = true;
	}
	search->current = *found;
	*found = former;
	search->current_worth = worth;
	if (worth > search->most_worth) {
		search->most_worth = worth;
		search->ends_at =
			pk_max(search->ends_at,
		               search->spent + (int64_t)(PATIENCE * (double)search->effort));
	}
}

static bool run(void *state, pk_worker *worker)
{
	profit_search *search = state;
	pk_meter *meter = &worker->meter;

	while (!worker->out_of_memory) {
		int64_t before = meter->used;
		if (!search->lns.beam)
			start_next(search, worker);
		if (search->lns.beam && pk_rect_beam_run(search->lns.beam, meter))
			finish_step(search, worker);
		search->spent += meter->used - before;
		if (!pk_spend(meter, LOOP_TICKS))
			return true;
	}
	return false;
}

static void finish(void *state)
{
	profit_search *search = state;

	pk_rect_lns_free(&search->lns);
	free(search->layout.at);
	free(search->current.rects.at);
	pk_pool_free(&search->pool);
	free(search);
}

static void *start(const pk_problem *problem)
{
	profit_search *search = calloc(1, sizeof *search);

	if (!search)
		return NULL;
	search->problem = problem;
	search->best_settings = (profit_settings){
		pk_rect_weights_default(), .rate = 1,    .surplus = 0.3, .noise = 0.1,
		.urgency = 0.05,           .regret = 0.1};
	search->values = PK_NEW(&search->pool, double, problem->kind_count);
	search->surcharge = PK_NEW(&search->pool, double, problem->kind_count);
	if (!pk_rect_supply_open(&search->supply, problem, &search->pool)) {
		finish(search);
		return NULL;
	}
	search->plan = (pk_rect_lns_plan){.problem = problem,
	                                  .sides = {problem->width, problem->height},
	                                  .wanted = search->supply.counts,
	                                  .surcharge = search->surcharge,
	                                  .values = search->values};
	return search;
}

static bool suits(const pk_problem *problem)
{
	return pk_has_profits(problem) &&
	       pk_asks_only(problem, PK_FIXED_SIDES | PK_MODES | PK_PROFITS);
}

const pk_method pk_rect_profit_method = {"profit beam", suits, start, run, finish};
