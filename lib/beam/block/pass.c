/*
 * The weights of the beam search. Lengths are measured by the side of a square of the stock's mean
 * area, so that no weight depends on the unit. The constants were fitted by an evolution strategy
 * on a mix of jobs; each pass draws its own around them, so that passes differ.
 */
#include "beam/block/pass.h"

#include <math.h>

/* Roughness. Where little is wasted, pieces must fit exactly, and corners tell the most. */
static const double OUTLINE_WEIGHT = 0.047, CORNER_WEIGHT = 0.013;
static const double LEAST_WASTE = 0.005, USUAL_WASTE = 0.05, MOST_WASTE = 0.15;

/* What makes a piece awkward, and so raises its price. */
static const double AREA_PRICE = 0.04, HOLLOW_PRICE = 0.01;
static const double OUTLINE_PRICE = 0.87, CORNER_PRICE = 1.1;

/* Prices follow how a kind is being used up: within a pass, and from one pass to the next. */
static const double PACE = 0.018, SURCHARGE_STEP = 0.075, SURCHARGE_DECAY = 0.1;

/* Which valley to fill, and how many shapes to try in it. */
static const double SLOPE = 0.12, LEAST_MENU = 7, MENU_PER_STATE = 0.6;

/* How far a pass may stray from the above. */
static const double WEIGHT_SPREAD = 0.4, PRICE_SPREAD = 3, SLOPE_SPREAD = 20, MENU_SPREAD = 4;
static const double PRICE_NOISE = 0.01;

/* Bounds the memory of a beam, which is some 20 bytes for each state and copy. */
static const double MOST_LINKS = 4e6, LINKS_PER_STATE = 150;

void pk_pass_open(pk_pass *pass, const pk_problem *problem)
{
	*pass = (pk_pass){.problem = problem, .waste = USUAL_WASTE};
	pass->surcharge = PK_NEW(&pass->pool, double, problem->kind_count);
	pass->beam = pk_block_beam_new();
	pass->failed = !pass->surcharge || !pass->beam;
}

void pk_pass_close(pk_pass *pass)
{
	pk_block_beam_free(pass->beam);
	pk_pool_free(&pass->pool);
	free(pass->obstacles.at);
	free(pass->lots.at);
}

static const pk_block *piece_of(pk_pass *pass, uint32_t orientation, pk_side side)
{
	if (!pass->pieces[side])
		pass->pieces[side] =
			PK_NEW(&pass->pool, pk_block, pass->problem->orientation_count);
	pk_block *piece = pass->pieces[side] ? &pass->pieces[side][orientation] : NULL;
	if (piece && !piece->parts) {
		const pk_orientation *from = &pass->problem->orientations[orientation];
		pass->unpaid_ticks += 20 * (int64_t)from->part_count;
		piece = pk_block_make(piece, from, side, &pass->pool) ? piece : NULL;
	}
	pass->failed |= !piece;
	return piece;
}

static void block(pk_pass *pass, pk_box box)
{
	if (pk_box_overlaps(box, pass->plan.window))
		pass->failed |= !PK_PUSH(pass->obstacles, pk_box_common(box, pass->plan.window));
}

void pk_pass_begin(pk_pass *pass, pk_box window)
{
	const pk_problem *problem = pass->problem;
	pass->plan = (pk_pass_plan){.problem = problem, .window = window};
	pass->obstacles.count = pass->lots.count = pass->copies = 0;
	pass->area = 0;
	for (size_t i = 0; i < problem->obstacle_count; i++)
		block(pass, problem->obstacles[i]);
}

void pk_pass_avoid(pk_pass *pass, pk_spot spot)
{
	const pk_orientation *orientation = &pass->problem->orientations[spot.orientation];
	pk_box bounds = {spot.x, spot.y, spot.x + orientation->w, spot.y + orientation->h};
	if (!pk_box_overlaps(bounds, pass->plan.window))
		return;
	const pk_block *piece = piece_of(pass, spot.orientation, PK_FROM_BOTTOM);
	for (uint32_t i = 0; piece && i < piece->part_count; i++)
		block(pass, pk_box_moved(piece->parts[i].box, spot.x, spot.y));
}

void pk_pass_supply(pk_pass *pass, uint32_t kind, uint32_t count)
{
	if (count == 0)
		return;
	double area = (double)pass->problem->kinds[kind].area;
	pass->failed |=
		!PK_PUSH(pass->lots, (pk_block_lot){.kind = kind, .count = count, .worth = area});
	pass->copies += count;
	pass->area += area * count;
}

double pk_pass_room(const pk_pass *pass)
{
	return (double)(pk_box_area(pass->plan.window) -
	                pk_boxes_area(pass->obstacles.at, pass->obstacles.count));
}

pk_side pk_short_side(pk_box window, pk_random *random)
{
	double ratio = (double)(window.y1 - window.y0) / (double)(window.x1 - window.x0);
	bool sideways = pk_random_fraction(random) * (1 + ratio * ratio * ratio) < 1;
	return (pk_side)((sideways ? PK_FROM_LEFT : PK_FROM_BOTTOM) + pk_random_below(random, 2));
}

/* A factor that is as likely to be r as 1 / r, and at most 1 + spread. */
static double jitter(pk_random *random, double spread)
{
	return (1 + spread * pk_random_fraction(random)) /
	       (1 + spread * pk_random_fraction(random));
}

static void set_weights(pk_pass *pass, pk_random *random)
{
	pk_pass_plan *plan = &pass->plan;
	double mean = pass->area / (double)pass->copies;
	double waste = pass->waste / USUAL_WASTE;
	plan->roughness.outline =
		OUTLINE_WEIGHT * sqrt(mean) * jitter(random, WEIGHT_SPREAD) * sqrt(waste);
	plan->roughness.corner = CORNER_WEIGHT * mean * jitter(random, WEIGHT_SPREAD) / sqrt(waste);
	plan->menu = 1 + (uint32_t)((LEAST_MENU + MENU_PER_STATE * plan->width) *
	                            jitter(random, MENU_SPREAD));
	plan->slope = SLOPE * jitter(random, SLOPE_SPREAD);
	plan->slack = fmax(pk_pass_room(pass) - pass->area, 0);
}

static void set_prices(pk_pass *pass, pk_random *random)
{
	const pk_pass_plan *plan = &pass->plan;
	double mean = pass->area / (double)pass->copies;
	double scale = jitter(random, PRICE_SPREAD);
	for (pk_block_lot *lot = pass->lots.at; lot < pass->lots.at + pass->lots.count; lot++) {
		const pk_kind *kind = &pass->problem->kinds[lot->kind];
		const pk_block *piece = &plan->pieces[kind->first_orientation];
		double area = (double)kind->area, size = sqrt(area * mean);
		double noise = PRICE_NOISE * (pk_random_fraction(random) - 0.5);
		lot->price = scale * (AREA_PRICE * area +
		                      HOLLOW_PRICE * ((double)piece->w * (double)piece->h - area)) +
		             OUTLINE_PRICE * plan->roughness.outline * piece->outline +
		             CORNER_PRICE * plan->roughness.corner * piece->corners +
		             size * (pass->surcharge[lot->kind] + noise);
		lot->pace = lot->count > 1 ? PACE * size / sqrt(lot->count) : 0;
	}
}

static int by_falling_price(const void *a, const void *b)
{
	const pk_block_lot *first = a, *second = b;
	if (first->price != second->price)
		return first->price > second->price ? -1 : 1;
	return pk_compare(first->kind, second->kind);
}

void pk_pass_launch(pk_pass *pass, pk_side side, double states, bool by_count, pk_random *random)
{
	double copies = fmax((double)pass->copies, 1);
	pass->plan.side = side;
	pass->plan.width =
		1 + (uint32_t)fmin(states / copies, MOST_LINKS / (copies + LINKS_PER_STATE));
	pass->random = (pk_random){pk_random_bits(random)};
	pass->prepared = 0;
	pass->started = false;
	for (size_t i = 0; by_count && i < pass->lots.count; i++)
		pass->lots.at[i].worth += pass->area;
}

/* Makes the pieces of the next lot. False at a pause or a failure. */
static bool prepare(pk_pass *pass, pk_meter *meter)
{
	const pk_kind *kind = &pass->problem->kinds[pass->lots.at[pass->prepared++].kind];
	for (uint32_t i = 0; i < kind->orientation_count; i++)
		piece_of(pass, kind->first_orientation + i, pass->plan.side);
	int64_t ticks = 10 + pass->unpaid_ticks;
	pass->unpaid_ticks = 0;
	return pk_spend(meter, ticks) && !pass->failed;
}

static void start_beam(pk_pass *pass)
{
	pk_pass_plan *plan = &pass->plan;
	plan->pieces = pass->pieces[plan->side];
	plan->obstacles = pass->obstacles.at;
	plan->obstacle_count = pass->obstacles.count;
	plan->lots = pass->lots.at;
	plan->lot_count = (uint32_t)pass->lots.count;
	set_weights(pass, &pass->random);
	set_prices(pass, &pass->random);
	qsort(pass->lots.at, pass->lots.count, sizeof(pk_block_lot), by_falling_price);
	pass->failed = !pk_block_beam_start(pass->beam, plan);
	pass->started = true;
}

bool pk_pass_run(pk_pass *pass, pk_meter *meter, pk_layout *layout)
{
	if (pass->failed || pass->copies == 0)
		return !pass->failed;
	while (pass->prepared < pass->lots.count)
		if (!prepare(pass, meter))
			return false;
	if (!pass->started)
		start_beam(pass);
	pk_pass_outcome outcome =
		pass->failed ? PK_PASS_FAILED : pk_block_beam_run(pass->beam, meter);
	if (outcome == PK_PASS_PAUSED)
		return false;
	pass->failed = outcome == PK_PASS_FAILED || !pk_block_beam_result(pass->beam, layout);
	return !pass->failed;
}

void pk_pass_learn(pk_pass *pass, const uint32_t *left)
{
	double covered = 0;
	for (size_t i = 0; i < pass->lots.count; i++) {
		pk_block_lot lot = pass->lots.at[i];
		double *surcharge = &pass->surcharge[lot.kind];
		*surcharge += SURCHARGE_STEP * sqrt((double)left[lot.kind] / lot.count) -
		              SURCHARGE_DECAY * *surcharge;
		covered += lot.worth * (lot.count - left[lot.kind]);
	}
	if (covered > 0) {
		double waste =
			fmin(fmax(1 - covered / pk_pass_room(pass), LEAST_WASTE), MOST_WASTE);
		pass->waste += (waste - pass->waste) / 2;
	}
}
