/*
 * The weights and prices of the block beam. Lengths are measured by the side of a square of the
 * copies' mean area, so that no weight depends on the unit. Each pass draws its own weights around
 * the constants below, so that passes differ.
 *
 * The weights and prices were first fitted by an evolution strategy on a mix of jobs, and have been
 * refitted since. Neither the program nor the list of jobs was kept, so the fit cannot be repeated:
 * take them as values that worked, and judge a change by counted runs on jobs of blocks. The
 * spreads and limits were set by trial.
 */
#include "beam/block/pass.h"

#include <math.h>

/*
 * The weights of roughness at the usual share of waste. With less waste blocks must fit exactly, so
 * corners weigh more and the outline less. The share is clamped to the range given.
 */
static const double OUTLINE_WEIGHT = 0.047, CORNER_WEIGHT = 0.013;
static const double LEAST_WASTE = 0.005, USUAL_WASTE = 0.05, MOST_WASTE = 0.15;

/*
 * A price rises with a block's area, the empty part of its bounding box, its outline and corners.
 */
static const double AREA_PRICE = 0.04, CONCAVITY_PRICE = 0.01;
static const double OUTLINE_PRICE = 0.87, CORNER_PRICE = 1.1;

/* A price also rises when the kind lags within a pass, and when earlier passes left it out. */
static const double LAG_PRICE = 0.018, SURCHARGE_STEP = 0.075, SURCHARGE_DECAY = 0.1;

/* Which valley to fill, and how many orientations to try in it: more in a wider beam. */
static const double SLOPE = 0.12, LEAST_TRIES = 7, TRIES_PER_NODE = 0.6;

/* How far a pass may stray from the above; see pk_random_factor(). */
static const double WEIGHT_SPREAD = 0.4, PRICE_SPREAD = 3, SLOPE_SPREAD = 20, TRIES_SPREAD = 4;
static const double PRICE_NOISE = 0.01;

/*
 * Bounds a beam's memory. A link is kept for each node of each level, and a node of the current
 * level takes about as much as LINKS_PER_NODE links.
 */
static const double MOST_LINKS = 4e6, LINKS_PER_NODE = 150;

/* The ticks for preparing a demand, and each part of its orientations. */
enum { TICKS_PER_DEMAND = 10, TICKS_PER_PART = 20 };

void pk_block_pass_open(pk_block_pass *pass, const pk_problem *problem)
{
	*pass = (pk_block_pass){.problem = problem, .waste = USUAL_WASTE};
	pass->surcharge = PK_NEW(&pass->pool, double, problem->kind_count);
	pass->beam = pk_block_beam_new();
	pass->failed = !pass->surcharge || !pass->beam;
}

void pk_block_pass_close(pk_block_pass *pass)
{
	pk_block_beam_free(pass->beam);
	pk_pool_free(&pass->pool);
	free(pass->obstacles.at);
	free(pass->demands.at);
}

/* Makes the oriented block if this is its first use. NULL means out of memory. */
static const pk_oriented_block *oriented_block(pk_block_pass *pass, uint32_t orientation,
                                               pk_floor_side side)
{
	if (!pass->blocks[side])
		pass->blocks[side] =
			PK_NEW(&pass->pool, pk_oriented_block, pass->problem->orientation_count);
	pk_oriented_block *block = pass->blocks[side] ? &pass->blocks[side][orientation] : NULL;
	if (block && !block->parts) {
		const pk_orientation *from = &pass->problem->orientations[orientation];
		pass->unpaid_ticks += TICKS_PER_PART * (int64_t)from->part_count;
		block = pk_oriented_block_make(block, from, side, &pass->pool) ? block : NULL;
	}
	pass->failed |= !block;
	return block;
}

static void add_obstacle(pk_block_pass *pass, pk_box box)
{
	if (pk_box_overlaps(box, pass->plan.window))
		pass->failed |= !PK_PUSH(pass->obstacles, pk_box_common(box, pass->plan.window));
}

void pk_block_pass_begin(pk_block_pass *pass, pk_box window)
{
	const pk_problem *problem = pass->problem;
	pass->plan = (pk_block_beam_plan){.problem = problem, .window = window};
	pass->obstacles.count = pass->demands.count = pass->copies = 0;
	pass->area = 0;
	for (size_t i = 0; i < problem->obstacle_count; i++)
		add_obstacle(pass, problem->obstacles[i]);
}

void pk_block_pass_avoid(pk_block_pass *pass, pk_spot spot)
{
	const pk_orientation *orientation = &pass->problem->orientations[spot.orientation];
	pk_box bounds = {spot.x, spot.y, spot.x + orientation->w, spot.y + orientation->h};
	if (!pk_box_overlaps(bounds, pass->plan.window))
		return;
	const pk_oriented_block *block = oriented_block(pass, spot.orientation, PK_FROM_BOTTOM);
	for (uint32_t i = 0; block && i < block->part_count; i++)
		add_obstacle(pass, pk_box_moved(block->parts[i].box, spot.x, spot.y));
}

void pk_block_pass_add(pk_block_pass *pass, uint32_t kind, uint32_t count)
{
	if (count == 0)
		return;
	double area = (double)pass->problem->kinds[kind].area;
	pass->failed |= !PK_PUSH(pass->demands,
	                         (pk_block_demand){.kind = kind, .count = count, .worth = area});
	pass->copies += count;
	pass->area += area * count;
}

double pk_block_pass_free_area(const pk_block_pass *pass)
{
	return (double)(pk_box_area(pass->plan.window) -
	                pk_boxes_area(pass->obstacles.at, pass->obstacles.count));
}

pk_floor_side pk_random_floor_side(pk_box window, pk_random *random)
{
	double ratio = (double)(window.y1 - window.y0) / (double)(window.x1 - window.x0);
	bool sideways = pk_random_fraction(random) * (1 + ratio * ratio * ratio) < 1;
	return (pk_floor_side)((sideways ? PK_FROM_LEFT : PK_FROM_BOTTOM) +
	                       pk_random_below(random, 2));
}

double pk_random_factor(pk_random *random, double spread)
{
	double above = 1 + spread * pk_random_fraction(random);
	double below = 1 + spread * pk_random_fraction(random);
	return above / below;
}

static void set_weights(pk_block_pass *pass, pk_random *random)
{
	pk_block_beam_plan *plan = &pass->plan;
	double mean = pass->area / (double)pass->copies;
	double waste = pass->waste / USUAL_WASTE;
	plan->roughness.outline =
		OUTLINE_WEIGHT * sqrt(mean) * pk_random_factor(random, WEIGHT_SPREAD) * sqrt(waste);
	plan->roughness.corner =
		CORNER_WEIGHT * mean * pk_random_factor(random, WEIGHT_SPREAD) / sqrt(waste);
	plan->tries = 1 + (uint32_t)((LEAST_TRIES + TRIES_PER_NODE * plan->beam_width) *
	                             pk_random_factor(random, TRIES_SPREAD));
	plan->slope = SLOPE * pk_random_factor(random, SLOPE_SPREAD);
	plan->slack = fmax(pk_block_pass_free_area(pass) - pass->area, 0);
}

static void set_prices(pk_block_pass *pass, pk_random *random)
{
	const pk_block_beam_plan *plan = &pass->plan;
	double mean = pass->area / (double)pass->copies;
	double scale = pk_random_factor(random, PRICE_SPREAD);
	for (pk_block_demand *demand = pass->demands.at;
	     demand < pass->demands.at + pass->demands.count; demand++) {
		const pk_kind *kind = &pass->problem->kinds[demand->kind];
		const pk_oriented_block *block = &plan->blocks[kind->first_orientation];
		double area = (double)kind->area, size = sqrt(area * mean);
		double noise = PRICE_NOISE * (pk_random_fraction(random) - 0.5);
		demand->price =
			scale * (AREA_PRICE * area +
		                 CONCAVITY_PRICE * ((double)block->w * (double)block->h - area)) +
			OUTLINE_PRICE * plan->roughness.outline * block->outline +
			CORNER_PRICE * plan->roughness.corner * block->corners +
			size * (pass->surcharge[demand->kind] + noise);
		demand->lag_price = demand->count > 1 ? LAG_PRICE * size / sqrt(demand->count) : 0;
	}
}

static int by_falling_price(const void *a, const void *b)
{
	const pk_block_demand *first = a, *second = b;
	if (first->price != second->price)
		return first->price > second->price ? -1 : 1;
	return pk_compare(first->kind, second->kind);
}

void pk_block_pass_launch(pk_block_pass *pass, pk_floor_side side, double nodes, bool by_count,
                          pk_random *random)
{
	double copies = fmax((double)pass->copies, 1);
	pass->plan.side = side;
	pass->plan.beam_width =
		1 + (uint32_t)fmin(nodes / copies, MOST_LINKS / (copies + LINKS_PER_NODE));
	pass->random = (pk_random){pk_random_bits(random)};
	pass->prepared = 0;
	pass->started = false;
	/* One more copy then outweighs any difference in area. */
	for (size_t i = 0; by_count && i < pass->demands.count; i++)
		pass->demands.at[i].worth += pass->area;
}

/* Makes the oriented blocks of the next demand. False at a pause or a failure. */
static bool prepare(pk_block_pass *pass, pk_meter *meter)
{
	const pk_kind *kind = &pass->problem->kinds[pass->demands.at[pass->prepared++].kind];
	for (uint32_t i = 0; i < kind->orientation_count; i++)
		oriented_block(pass, kind->first_orientation + i, pass->plan.side);
	int64_t ticks = TICKS_PER_DEMAND + pass->unpaid_ticks;
	pass->unpaid_ticks = 0;
	return pk_spend(meter, ticks) && !pass->failed;
}

static void start_beam(pk_block_pass *pass)
{
	pk_block_beam_plan *plan = &pass->plan;
	plan->blocks = pass->blocks[plan->side];
	plan->obstacles = pass->obstacles.at;
	plan->obstacle_count = pass->obstacles.count;
	plan->demands = pass->demands.at;
	plan->demand_count = (uint32_t)pass->demands.count;
	set_weights(pass, &pass->random);
	set_prices(pass, &pass->random);
	qsort(pass->demands.at, pass->demands.count, sizeof(pk_block_demand), by_falling_price);
	pass->failed = !pk_block_beam_start(pass->beam, plan);
	pass->started = true;
}

bool pk_block_pass_run(pk_block_pass *pass, pk_meter *meter, pk_layout *layout)
{
	if (pass->failed || pass->copies == 0)
		return !pass->failed;
	while (pass->prepared < pass->demands.count)
		if (!prepare(pass, meter))
			return false;
	if (!pass->started)
		start_beam(pass);
	pk_block_pass_outcome outcome =
		pass->failed ? PK_PASS_FAILED : pk_block_beam_run(pass->beam, meter);
	if (outcome == PK_PASS_PAUSED)
		return false;
	pass->failed = outcome == PK_PASS_FAILED || !pk_block_beam_result(pass->beam, layout);
	return !pass->failed;
}

void pk_block_pass_learn(pk_block_pass *pass, const uint32_t *left)
{
	double covered = 0;
	for (size_t i = 0; i < pass->demands.count; i++) {
		pk_block_demand demand = pass->demands.at[i];
		double *surcharge = &pass->surcharge[demand.kind];
		*surcharge += SURCHARGE_STEP * sqrt((double)left[demand.kind] / demand.count) -
		              SURCHARGE_DECAY * *surcharge;
		covered += demand.worth * (demand.count - left[demand.kind]);
	}
	if (covered > 0) {
		double waste = fmin(fmax(1 - covered / pk_block_pass_free_area(pass), LEAST_WASTE),
		                    MOST_WASTE);
		pass->waste += (waste - pass->waste) / 2;
	}
}
