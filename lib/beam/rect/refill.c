/*
 * The box is seen from a random side, and a pit is dug in from there: a window at the top, and all
 * that rests on what is in it. The other pieces fall, which lets the holes among them rise into
 * the pit, and their profile is the floor of the beam.
 */
#include "beam/rect/refill.h"

#include <math.h>

/* A beam keeps a few bytes for each node that it has had, and a few for each lot in two levels. */
static const double MOST_NODES = 3e6, MOST_COUNTS = 4e6;

enum { MOST_LOTS_TABULATED = 24 };

/* Along a long strip a profile has a ledge for every few pieces, and would be slow to drop them on.
 */
enum { MOST_PIECES_TURNED = 20000 };

static pk_box mirrored(pk_box box, pk_view view, pk_point sides)
{
	if (view.mirror_x)
		box = (pk_box){sides.x - box.x1, box.y0, sides.x - box.x0, box.y1};
	if (view.mirror_y)
		box = (pk_box){box.x0, sides.y - box.y1, box.x1, sides.y - box.y0};
	return box;
}

static pk_box swapped(pk_box box, pk_view view)
{
	return view.swap ? (pk_box){box.y0, box.x0, box.y1, box.x1} : box;
}

/* Leaves the pieces in `seen`, as the view shows them, by rising y0. */
static bool look_at(pk_refill *refill, const pk_pieces *pieces, pk_view view, pk_point sides)
{
	view.swap &= pieces->count <= MOST_PIECES_TURNED;
	refill->view = view;
	refill->sides = view.swap ? (pk_point){sides.y, sides.x} : sides;
	if (!PK_RESERVE(refill->ledges, 2 * pieces->count + 3) ||
	    !PK_RESERVE(refill->order, pieces->count) || !PK_RESERVE(refill->seen, pieces->count))
		return false;
	for (uint32_t i = 0; i < pieces->count; i++) {
		pk_box box = mirrored(swapped(pieces->at[i].box, refill->view), refill->view,
		                      refill->sides);
		refill->order.at[i] = (pk_keyed){box.y0, i};
	}
	if (!pk_sort_keyed(refill->order.at, pieces->count))
		return false;
	for (size_t i = 0; i < pieces->count; i++) {
		pk_piece piece = pieces->at[refill->order.at[i].value];
		piece.box = mirrored(swapped(piece.box, refill->view), refill->view, refill->sides);
		refill->seen.at[i] = piece;
	}
	refill->seen.count = pieces->count;
	return true;
}

static void dig(pk_refill *refill, double share, pk_random *random)
{
	double across = share >= 1 ? 1
	                           : fmin(1, pk_random_log_uniform(
						     random, sqrt(share) * sqrt(sqrt(share)), 1.5));
	double from = pk_random_below(random, 2) ? 0 : pk_random_fraction(random) * (1 - across);
	pk_len x0 = (pk_len)(from * (double)refill->sides.x);
	pk_len x1 = x0 + (pk_len)(across * (double)refill->sides.x) + 1;
	pk_len level = (pk_len)((1 - share / across) * (double)refill->sides.y);
	size_t kept = 0;

	for (size_t i = 0; i < refill->seen.count; i++) {
		pk_box box = refill->seen.at[i].box;
		if (box.y1 > level && box.x0 < x1 && box.x1 > x0) {
			x0 = pk_min(x0, box.x0);
			x1 = pk_max(x1, box.x1);
		} else {
			refill->seen.at[kept++] = refill->seen.at[i];
		}
	}
	refill->seen.count = kept;
}

/* Lists the wanted copies that are not in the box, and returns how many they are. */
static double list_lots(pk_refill *refill, const pk_refill_plan *plan, double *area)
{
	const pk_problem *problem = plan->problem;
	pk_lot *lots = refill->lots.at;
	double copies = 0;

	for (uint32_t k = 0; k < problem->kind_count; k++)
		lots[k].count = plan->wanted[k];
	for (size_t i = 0; i < refill->seen.count; i++)
		lots[refill->seen.at[i].kind].count--;
	refill->lots.count = 0;
	for (uint32_t k = 0; k < problem->kind_count; k++) {
		if (lots[k].count == 0)
			continue;
		const pk_orientation *orientation =
			&problem->orientations[problem->kinds[k].first_orientation];
		pk_box box = swapped((pk_box){0, 0, orientation->w, orientation->h}, refill->view);
		pk_lot lot = {box.x1,        box.y1, problem->kinds[k].orientation_count > 1,
		              lots[k].count, k,      0};
		lots[refill->lots.count++] = lot;
		copies += lot.count;
		*area += (double)lot.w * (double)lot.h * lot.count;
	}
	return copies;
}

static uint32_t breadth_for(const pk_refill_plan *plan, double copies, double lots)
{
	double nodes = fmin((double)plan->ticks / (25 + lots / 3), MOST_NODES);

	return (uint32_t)fmax(1, fmin(nodes / copies, MOST_COUNTS / (lots + 50)));
}

/* Tables of sums repay their making where few sizes leave many gaps unfillable. */
static pk_point reach_for(const pk_refill *refill, const pk_refill_plan *plan)
{
	pk_len reach = refill->lots.count <= MOST_LOTS_TABULATED
	                       ? pk_min(plan->ticks / 32, UINT16_MAX)
	                       : 0;

	return (pk_point){pk_min(reach, refill->sides.x), pk_min(reach, refill->sides.y)};
}

static bool start_beam(pk_refill *refill, const pk_refill_plan *plan, pk_profile floor)
{
	double area = 0, copies = fmax(1, list_lots(refill, plan, &area)),
	       side = sqrt(area / copies);

	for (size_t i = 0; i < refill->lots.count; i++) {
		pk_lot *lot = &refill->lots.at[i];
		double w = (double)lot->w, h = (double)lot->h;
		lot->price = pk_price(&plan->taste, w, h, side) +
		             (plan->by_count ? -1 : plan->urgency[lot->kind]) * w * h;
	}
	refill->beam = pk_beam_start(&(pk_beam_task){
		.floor = floor,
		.lots = refill->lots.at,
		.lot_count = (uint32_t)refill->lots.count,
		.breadth = breadth_for(plan, copies, (double)refill->lots.count),
		.reach = reach_for(refill, plan),
		.per_rise = plan->taste.rise * side,
		.per_ledge = plan->taste.ledge * side * side,
		.chances = plan->taste.chances,
		.most_left = plan->most_left,
		.by_count = plan->by_count,
	});
	return refill->beam != NULL;
}

static pk_profile let_fall(pk_refill *refill)
{
	pk_profile profile = pk_empty_profile(refill->ledges.at, refill->sides);

	for (size_t i = 0; i < refill->seen.count; i++)
		refill->seen.at[i].box = pk_profile_drop(&profile, refill->seen.at[i].box);
	return profile;
}

/* Makes a filling of what is seen. */
static void look_back(pk_refill *refill, pk_filling *filling)
{
	pk_pieces spare = filling->pieces;

	*filling = (pk_filling){refill->seen, 0};
	refill->seen = spare;
	for (size_t i = 0; i < filling->pieces.count; i++) {
		pk_box *box = &filling->pieces.at[i].box;
		*box = swapped(mirrored(*box, refill->view, refill->sides), refill->view);
		filling->area += pk_box_area(*box);
	}
}

bool pk_refill_start(pk_refill *refill, const pk_filling *from, const pk_refill_plan *plan,
                     pk_random *random, pk_meter *meter)
{
	uint32_t way = pk_random_below(random, 8);

	if (!look_at(refill, &from->pieces, (pk_view){way & 1, way & 2, way & 4}, plan->sides) ||
	    !PK_RESERVE(refill->lots, plan->problem->kind_count))
		return false;
	dig(refill, plan->share, random);
	pk_spend(meter,
	         150 + 10 * (int64_t)from->pieces.count + 2 * (int64_t)plan->problem->kind_count);
	return start_beam(refill, plan, let_fall(refill));
}

bool pk_refill_finish(pk_refill *refill)
{
	bool done = pk_beam_result(refill->beam, &refill->seen);

	pk_beam_free(refill->beam);
	refill->beam = NULL;
	look_back(refill, &refill->filling);
	return done;
}

bool pk_refill_compact(pk_refill *refill, pk_point sides)
{
	for (int pass = refill->filling.pieces.count > MOST_PIECES_TURNED ? 2 : 0; pass < 3;
	     pass++) {
		if (!look_at(refill, &refill->filling.pieces, (pk_view){.swap = pass == 1}, sides))
			return false;
		let_fall(refill);
		look_back(refill, &refill->filling);
	}
	return true;
}

void pk_refill_free(pk_refill *refill)
{
	pk_beam_free(refill->beam);
	free(refill->filling.pieces.at);
	free(refill->seen.at);
	free(refill->order.at);
	free(refill->ledges.at);
	free(refill->lots.at);
}
