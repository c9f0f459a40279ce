/*
 * The box is viewed under a random one of its eight symmetries. The copies that meet a window at
 * the top are removed, with all that lie above them. The others drop straight down, which moves the
 * holes among them up into the cleared part, and the beam starts from their skyline.
 */
#include "beam/rect/lns.h"

#include <math.h>

#include "beam/effort.h"

/*
 * These bound a beam's memory. It keeps a move for every node that it has had; and, in two levels,
 * a count for each demand of each node, whose other fields take about as much as NODE_COUNTS
 * counts.
 */
static const double MOST_NODES = 3e6, MOST_COUNTS = 4e6, NODE_COUNTS = 50;

/*
 * Tables of long subset sums repay their cost only with few kinds, which leave many lengths
 * unfillable. They get an entry for every so many of the step's ticks. Set by trial.
 */
enum { MOST_KINDS_TABULATED = 24, TICKS_PER_TABLE_ENTRY = 32 };

/*
 * With more copies than this the axes are never swapped: the skyline along a long strip has a step
 * for every few copies, and dropping them on it would take quadratic time.
 */
enum { MOST_COPIES_TRANSPOSED = 20000 };

/* The ticks for starting a step: a fixed part, and so many for a copy and a kind; set by trial. */
enum { START_TICKS = 150, TICKS_PER_COPY = 10, TICKS_PER_KIND = 2 };

/*
 * A window's width is drawn up to this multiple of the box's, and then cut to it, so that many span
 * the box. Set by trial.
 */
static const double WIDEST_DRAW = 1.5;

bool pk_rect_packing_read(pk_rect_packing *packing, const pk_problem *problem,
                          const pk_layout *layout, pk_len height)
{
	if (!PK_RESERVE(packing->rects, packing->rects.count + layout->count))
		return false;
	for (size_t i = 0; i < layout->count; i++) {
		pk_placed_rect rect = {pk_spot_box(problem, layout->at[i]),
		                       problem->orientations[layout->at[i].orientation].kind};
		if (rect.box.y1 > height)
			continue;
		packing->rects.at[packing->rects.count++] = rect;
		packing->area += problem->kinds[rect.kind].area;
	}
	return true;
}

bool pk_rect_packing_write(const pk_rect_packing *packing, const pk_problem *problem,
                           pk_layout *layout)
{
	const pk_placed_rects *rects = &packing->rects;

	if (!PK_RESERVE(*layout, rects->count))
		return false;
	for (size_t i = 0; i < rects->count; i++) {
		pk_box box = rects->at[i].box;
		uint32_t orientation = problem->kinds[rects->at[i].kind].first_orientation;
		while (problem->orientations[orientation].w != box.x1 - box.x0 ||
		       problem->orientations[orientation].h != box.y1 - box.y0)
			orientation++;
		layout->at[i] = (pk_spot){.x = box.x0, .y = box.y0, .orientation = orientation};
	}
	layout->count = rects->count;
	return true;
}

/* Fills `seen` with the rectangles as the view shows them, by rising y0. */
static bool enter_view(pk_rect_lns *lns, const pk_placed_rects *rects, pk_box_view view,
                       pk_point sides)
{
	view.swap &= rects->count <= MOST_COPIES_TRANSPOSED;
	lns->view = view;
	lns->sides = pk_sides_in_view(sides, view);
	if (!PK_RESERVE(lns->steps, 2 * rects->count + 3) ||
	    !PK_RESERVE(lns->order, rects->count) || !PK_RESERVE(lns->seen, rects->count))
		return false;
	for (uint32_t i = 0; i < rects->count; i++) {
		pk_box box = pk_box_into_view(rects->at[i].box, view, lns->sides);
		lns->order.at[i] = (pk_keyed){box.y0, i};
	}
	if (!pk_sort_keyed(lns->order.at, rects->count))
		return false;
	for (size_t i = 0; i < rects->count; i++) {
		pk_placed_rect rect = rects->at[lns->order.at[i].value];
		rect.box = pk_box_into_view(rect.box, view, lns->sides);
		lns->seen.at[i] = rect;
	}
	lns->seen.count = rects->count;
	return true;
}

/*
 * Removes the copies that meet a random window at the top, of about that share of the box. The
 * window widens to each copy removed, so that none that lies above it stays.
 */
static void clear_window(pk_rect_lns *lns, double share, pk_random *random)
{
	/* At this width, share^(3/4), the window takes share^(1/4) of the height. */
	double narrowest = sqrt(share) * sqrt(sqrt(share));
	double across =
		share >= 1 ? 1 : fmin(1, pk_random_log_uniform(random, narrowest, WIDEST_DRAW));
	double from = pk_random_below(random, 2) ? 0 : pk_random_fraction(random) * (1 - across);
	pk_len x0 = (pk_len)(from * (double)lns->sides.x);
	pk_len x1 = x0 + (pk_len)(across * (double)lns->sides.x) + 1;
	pk_len level = (pk_len)((1 - share / across) * (double)lns->sides.y);
	size_t kept = 0;

	for (size_t i = 0; i < lns->seen.count; i++) {
		pk_box box = lns->seen.at[i].box;
		if (box.y1 > level && box.x0 < x1 && box.x1 > x0) {
			x0 = pk_min(x0, box.x0);
			x1 = pk_max(x1, box.x1);
		} else {
			lns->seen.at[kept++] = lns->seen.at[i];
		}
	}
	lns->seen.count = kept;
}

/* The sides of the first orientation of least area, as the beam sees them. */
static pk_point smallest_size(const pk_rect_demand *demand)
{
	const pk_orientation *least = demand->orientations,
			     *end = least + demand->orientation_count;

	for (const pk_orientation *other = least + 1; other < end; other++)
		if ((pk_wide)other->w * other->h < (pk_wide)least->w * least->h)
			least = other;
	return demand->swapped ? (pk_point){least->h, least->w} : (pk_point){least->w, least->h};
}

/* Lists the wanted copies that are not in the box. Adds up their area, and returns their number. */
static double list_demands(pk_rect_lns *lns, const pk_rect_lns_plan *plan, double *area)
{
	const pk_problem *problem = plan->problem;
	pk_rect_demand *demands = lns->demands.at;
	double copies = 0;

	for (uint32_t k = 0; k < problem->kind_count; k++)
		demands[k].count = plan->wanted[k];
	for (size_t i = 0; i < lns->seen.count; i++)
		demands[lns->seen.at[i].kind].count--;
	lns->demands.count = 0;
	for (uint32_t k = 0; k < problem->kind_count; k++) {
		if (demands[k].count == 0)
			continue;
		const pk_kind *kind = &problem->kinds[k];
		pk_rect_demand demand = {.orientations =
		                                 &problem->orientations[kind->first_orientation],
		                         .orientation_count = kind->orientation_count,
		                         .swapped = lns->view.swap,
		                         .count = demands[k].count,
		                         .kind = k};
		pk_point size = smallest_size(&demand);
		demand.area = demand.value = demand.loss = (double)size.x * (double)size.y;
		copies += demand.count;
		*area += demand.area * demand.count;
		if (plan->values) {
			demand.value = plan->values[k];
			demand.area = fmin(demand.area, demand.value);
			demand.loss = demand.value - (1 - plan->regret) * demand.area;
		}
		demands[lns->demands.count++] = demand;
	}
	return copies;
}

/* The widest beam that the ticks and the memory allow. */
static uint32_t beam_width_for(const pk_rect_lns_plan *plan, double copies, double demands)
{
	double nodes = fmin((double)plan->ticks / pk_beam_node_ticks(demands), MOST_NODES);

	return (uint32_t)fmax(1, fmin(nodes / copies, MOST_COUNTS / (demands + NODE_COUNTS)));
}

/* How far to tabulate the fillable lengths. */
static pk_point reach_for(const pk_rect_lns *lns, const pk_rect_lns_plan *plan)
{
	pk_len reach = lns->demands.count <= MOST_KINDS_TABULATED
	                       ? pk_min(plan->ticks / TICKS_PER_TABLE_ENTRY, UINT16_MAX)
	                       : 0;

	return (pk_point){pk_min(reach, lns->sides.x), pk_min(reach, lns->sides.y)};
}

static double free_area(pk_array_skyline floor)
{
	const pk_point *steps = floor.steps;
	double area = 0;

	for (uint32_t i = 1; i <= floor.count; i++)
		area += (double)(steps[i + 1].x - steps[i].x) * (double)(steps[0].y - steps[i].y);
	return area;
}

static bool start_beam(pk_rect_lns *lns, const pk_rect_lns_plan *plan, pk_array_skyline floor)
{
	double area = 0, copies = fmax(1, list_demands(lns, plan, &area)),
	       side = sqrt(area / copies);
	uint32_t orientations = 0;

	/* The beam ends when the box is full, which with profits is long before the copies are. */
	if (plan->values && area > 0)
		copies = fmax(1, copies * fmin(1, free_area(floor) / area));
	for (size_t i = 0; i < lns->demands.count; i++) {
		pk_rect_demand *demand = &lns->demands.at[i];
		pk_point size = smallest_size(demand);
		double w = (double)size.x, h = (double)size.y;
		orientations += demand->orientation_count;
		demand->price = pk_rect_price(&plan->weights, w, h, side) +
		                (plan->by_count ? -1 : plan->surcharge[demand->kind]) * w * h;
	}
	lns->beam = pk_rect_beam_start(&(pk_rect_beam_plan){
		.floor = floor,
		.demands = lns->demands.at,
		.demand_count = (uint32_t)lns->demands.count,
		.beam_width = beam_width_for(
			plan, copies, pk_beam_choices((uint32_t)lns->demands.count, orientations)),
		.reach = reach_for(lns, plan),
		.per_outline = plan->weights.outline * side,
		.per_step = plan->weights.step * side * side,
		.valleys_tried = plan->weights.valleys_tried,
		.most_left = plan->most_left,
		.by_count = plan->by_count,
	});
	return lns->beam != NULL;
}

static pk_array_skyline drop_all(pk_rect_lns *lns)
{
	pk_array_skyline skyline = pk_array_skyline_empty(lns->steps.at, lns->sides);

	for (size_t i = 0; i < lns->seen.count; i++)
		lns->seen.at[i].box = pk_array_skyline_drop(&skyline, lns->seen.at[i].box);
	return skyline;
}

/* Moves `seen` into a packing, in the box's own coordinates. */
static void leave_view(pk_rect_lns *lns, pk_rect_packing *packing)
{
	pk_placed_rects spare = packing->rects;

	*packing = (pk_rect_packing){lns->seen, 0};
	lns->seen = spare;
	for (size_t i = 0; i < packing->rects.count; i++) {
		pk_box *box = &packing->rects.at[i].box;
		*box = pk_box_out_of_view(*box, lns->view, lns->sides);
		packing->area += lns->kinds[packing->rects.at[i].kind].area;
	}
}

bool pk_rect_lns_start(pk_rect_lns *lns, const pk_rect_packing *from, const pk_rect_lns_plan *plan,
                       pk_random *random, pk_meter *meter)
{
	uint32_t symmetry = pk_random_below(random, 8);

	lns->kinds = plan->problem->kinds;
	if (!enter_view(lns, &from->rects, (pk_box_view){symmetry & 1, symmetry & 2, symmetry & 4},
	                plan->sides) ||
	    !PK_RESERVE(lns->demands, plan->problem->kind_count))
		return false;
	clear_window(lns, plan->share, random);
	pk_spend(meter, START_TICKS + TICKS_PER_COPY * (int64_t)from->rects.count +
	                        TICKS_PER_KIND * (int64_t)plan->problem->kind_count);
	return start_beam(lns, plan, drop_all(lns));
}

bool pk_rect_lns_finish(pk_rect_lns *lns)
{
	bool done = pk_rect_beam_result(lns->beam, &lns->seen);

	pk_rect_beam_free(lns->beam);
	lns->beam = NULL;
	leave_view(lns, &lns->packing);
	return done;
}

bool pk_rect_lns_compact(pk_rect_lns *lns, pk_point sides)
{
	/* Down, left and down again; or only down, where the axes may not be swapped. */
	for (int pass = lns->packing.rects.count > MOST_COPIES_TRANSPOSED ? 2 : 0; pass < 3;
	     pass++) {
		if (!enter_view(lns, &lns->packing.rects, (pk_box_view){.swap = pass == 1}, sides))
			return false;
		drop_all(lns);
		leave_view(lns, &lns->packing);
	}
	return true;
}

void pk_rect_lns_free(pk_rect_lns *lns)
{
	pk_rect_beam_free(lns->beam);
	free(lns->packing.rects.at);
	free(lns->seen.at);
	free(lns->order.at);
	free(lns->steps.at);
	free(lns->demands.at);
}
