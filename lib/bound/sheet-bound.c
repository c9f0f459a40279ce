/*
 * Lower bounds on the cost of sheets.
 *
 * Each comes from a measure by which no sheet holds more than its own size: the copies make a
 * demand, and the bound is the least cost of sheets that cover it. The measures are areas after
 * both axes are resized by dual feasible functions. These are superadditive, so one made for the
 * largest sheet also serves the smaller. If all sheets are square, a layout stays one when it is
 * reflected in the diagonal, so a copy that may turn counts for the mean of its two orientations
 * rather than the lesser (Clautiaux, Jouglet and El Hayek 2007).
 */
#include "bound/bound.h"
#include "bound/covering.h"
#include "bound/dual-feasible.h"
#include "model/sheet.h"

enum { MOST_DUALS = 160 }; /* for each axis; set by trial */

#define MOST_REFLECTED_SIDE (INT64_C(1) << 48) /* so that doubled areas cannot overflow */

typedef struct {
	pk_dual across, up;
	bool reflected; /* add the measure with the axes exchanged */
} area_measure;

typedef struct {
	const pk_problem *problem;
	pk_sheet_offer *offers; /* room for the stocks */
	pk_wide paid, more;     /* for the sheets that hold a copy that stays, and for the others */
	int64_t work;
} sheet_bounding;

static pk_wide size_of(const area_measure *by, pk_box box)
{
	pk_len w = box.x1 - box.x0, h = box.y1 - box.y0;
	pk_wide size = (pk_wide)pk_dual_size(by->across, w) * pk_dual_size(by->up, h);

	return size +
	       (by->reflected ? (pk_wide)pk_dual_size(by->across, h) * pk_dual_size(by->up, w) : 0);
}

static pk_wide size_of_kind(const pk_problem *problem, const area_measure *by, const pk_kind *kind)
{
	pk_wide least = PK_INFINITE;

	for (uint32_t i = 0; i < kind->orientation_count; i++) {
		const pk_orientation *orientation =
			&problem->orientations[kind->first_orientation + i];
		pk_wide size = 0;
		for (uint32_t part = 0; part < orientation->part_count; part++)
			size += size_of(by, pk_orientation_part(orientation, part));
		least = pk_wide_min(least, size);
	}
	return least * kind->count;
}

static pk_wide room_on(const pk_problem *problem, const area_measure *by, pk_sheet sheet)
{
	pk_container container = pk_sheet_container(problem, sheet);
	pk_box all = {0, 0, container.width, container.height};
	pk_wide room = size_of(by, all);

	for (size_t i = 0; problem->obstacle_form == PK_DISJOINT && i < container.obstacle_count;
	     i++)
		if (pk_box_overlaps(container.obstacles[i], all))
			room -= size_of(by, pk_box_common(container.obstacles[i], all));
	return room;
}

static bool is_within(const pk_folded_stock *stock, pk_len w, pk_len h)
{
	return stock->w <= w && stock->h <= h;
}

/* Sheets that are no larger than `useless` take no part. */
static void cover(sheet_bounding *bounding, const area_measure *by, pk_wide demand,
                  pk_point useless)
{
	const pk_problem *problem = bounding->problem;

	for (uint32_t i = 0; i < problem->stock_count; i++) {
		const pk_folded_stock *stock = &problem->stocks[i];
		bool counts = !is_within(stock, useless.x, useless.y);
		bounding->offers[i] =
			(pk_sheet_offer){counts ? room_on(problem, by, (pk_sheet){i, 0}) : 0,
		                         stock->cost, stock->count};
	}
	for (uint32_t i = 0; i < problem->marked_count; i++) {
		pk_sheet sheet = problem->marked[i].sheet;
		pk_sheet_offer *offer = &bounding->offers[sheet.stock];
		if (!problem->marked[i].used)
			continue;
		offer->count -= offer->count > 0;
		if (offer->room > 0 && demand > 0)
			demand -= room_on(problem, by, sheet);
	}
	/* No layout has more sheets than copies, and this keeps sums of costs in range. */
	for (uint32_t i = 0; i < problem->stock_count; i++)
		bounding->offers[i].count =
			(uint32_t)pk_min(bounding->offers[i].count, (pk_len)problem->copies);
	bounding->more =
		pk_wide_max(bounding->more, pk_cover_cost(bounding->offers, problem->stock_count,
	                                                  demand, bounding->more, &bounding->work));
}

static void bound_by(sheet_bounding *bounding, area_measure by)
{
	pk_wide demand = 0;

	for (uint32_t k = 0; k < bounding->problem->kind_count; k++)
		demand += size_of_kind(bounding->problem, &by, &bounding->problem->kinds[k]);
	cover(bounding, &by, demand, (pk_point){0, 0});
}

/* The copies that are too large for one stock must all go on others. */
static void bound_without(sheet_bounding *bounding, area_measure by, const pk_folded_stock *stock)
{
	const pk_problem *problem = bounding->problem;
	pk_wide demand = 0;

	for (uint32_t k = 0; k < problem->kind_count; k++) {
		const pk_kind *kind = &problem->kinds[k];
		bool fits = false;
		for (uint32_t i = kind->first_orientation;
		     i < kind->first_orientation + kind->orientation_count; i++)
			fits |= problem->orientations[i].w <= stock->w &&
			        problem->orientations[i].h <= stock->h;
		demand += fits ? 0 : size_of_kind(problem, &by, kind);
	}
	cover(bounding, &by, demand, (pk_point){stock->w, stock->h});
}

/* What it takes to apply one measure. */
static int64_t pass_work(const pk_problem *problem)
{
	size_t work = problem->stock_count * (problem->obstacle_count + 8);

	for (uint32_t i = 0; i < problem->orientation_count; i++)
		work += problem->orientations[i].part_count;
	for (uint32_t i = 0; i < problem->marked_count; i++)
		work += problem->marked[i].obstacle_count + 1;
	return (int64_t)work + 1;
}

static bool can_reflect(const pk_problem *problem)
{
	bool square = problem->width < MOST_REFLECTED_SIDE;
	bool turns = problem->orientation_count > problem->kind_count;

	for (uint32_t i = 0; i < problem->stock_count; i++)
		square &= problem->stocks[i].w == problem->stocks[i].h;
	return square && turns;
}

pk_wide pk_sheet_bound(const pk_problem *problem, int64_t work)
{
	sheet_bounding bounding = {
		.problem = problem,
		.offers = calloc((size_t)problem->stock_count + 1, sizeof *bounding.offers),
		.work = work};
	int64_t passes = work / pass_work(problem);
	size_t most = (size_t)pk_min(pk_max(pk_square_root(passes), 1), MOST_DUALS);
	pk_dual across[MOST_DUALS], up[MOST_DUALS];
	size_t columns = pk_list_duals(problem, false, problem->width, across, most);
	size_t rows = pk_list_duals(problem, true, problem->height, up, most);
	bool reflected = can_reflect(problem);

	for (uint32_t i = 0; i < problem->marked_count; i++)
		if (problem->marked[i].used)
			bounding.paid += problem->stocks[problem->marked[i].sheet.stock].cost;
	if (!bounding.offers)
		return bounding.paid;
	for (size_t i = 0; i < columns * rows && bounding.more != PK_INFINITE; i++)
		bound_by(&bounding, (area_measure){across[i / rows], up[i % rows], reflected});
	for (uint32_t i = 0; i < pk_min(problem->stock_count, passes + 1); i++)
		bound_without(&bounding, (area_measure){across[0], up[0], false},
		              &problem->stocks[i]);
	free(bounding.offers);
	return bounding.more == PK_INFINITE ? PK_INFINITE : bounding.paid + bounding.more;
}
