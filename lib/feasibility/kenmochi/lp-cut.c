/*
 * The LP cut of Kenmochi et al. 2009, section 4.3.3: place as many rectangles as possible, in
 * fractions, covering no cell more than once. A pivot costs the square of the cells.
 *
 * Departures: the columns, one for each orientation and position, are generated as needed. The
 * verdict does not rest on floating point: the cells' dual prices are rounded to whole numbers, and
 * a node is pruned only if the cheapest places of its rectangles cost more than all open cells
 * together.
 */
#include "feasibility/kenmochi/lp-cut.h"

#include <math.h>

enum {
	PIVOTS_PER_ROW = 40, /* ends a simplex that cycles; set by trial */
	MOST_PRICE = 64      /* keeps the sums of prices below TAKEN_PRICE */
};

#define LEAST_GAIN 1e-6                /* of a column worth entering; less is rounding error */
#define PRICE_UNIT 0x1p30              /* a dual price of 1, as a whole number */
#define TAKEN_PRICE (INT64_C(1) << 50) /* of a cell that is not open */

typedef struct {
	pk_box place;
	int64_t price;
} priced_place;

void pk_lp_cut_allocate(pk_lp_cut *lp, const pk_partial_placement *partial, pk_pool *pool)
{
	size_t width = (size_t)partial->box->width, height = (size_t)partial->box->height;

	lp->partial = partial;
	pk_simplex_allocate(&lp->simplex, pool, partial->type_count + width * height);
	lp->column = PK_NEW(pool, pk_simplex_entry, width * height + 1);
	lp->row_of = PK_NEW(pool, uint32_t, width * height);
	lp->price_sums = PK_NEW(pool, int64_t, (width + 1) * (height + 1));
}

static bool is_open(const pk_partial_placement *partial, pk_len x, pk_len y)
{
	const pk_point *stair = partial->stairs;

	for (size_t i = 0; i < partial->box->obstacle_count; i++)
		if (pk_box_overlaps(partial->box->obstacles[i], (pk_box){x, y, x + 1, y + 1}))
			return false;
	while (stair[1].x <= x)
		stair++;
	return x >= stair->x && y >= stair->y;
}

void pk_lp_cut_load(pk_lp_cut *lp)
{
	const pk_partial_placement *partial = lp->partial;
	pk_len width = partial->box->width;
	uint32_t rows = partial->type_count;

	for (pk_len cell = 0; cell < width * partial->box->height; cell++)
		lp->row_of[cell] = is_open(partial, cell % width, cell / width) ? rows++ : PK_NONE;
	pk_simplex_reset(&lp->simplex, rows);
	for (uint32_t row = 0; row < rows; row++) {
		/* Up to 1e-5, so that rows seldom run out together and stall the simplex. */
		double against_ties = (double)(pk_mix(row + 1) >> 54) * 1e-8;

		lp->simplex.values[row] =
			row < partial->type_count ? partial->types[row].left : 1 + against_ties;
		lp->simplex.prices[row] = 0;
	}
	lp->pivots_left = PIVOTS_PER_ROW * rows;
}

/* Fills in `price_sums`, and returns the price of all open cells together. */
static int64_t sum_prices(pk_lp_cut *lp)
{
	pk_len width = lp->partial->box->width;
	int64_t total = 0;

	for (pk_len y = 0; y < lp->partial->box->height; y++) {
		int64_t *below = &lp->price_sums[y * (width + 1) + 1], along = 0;

		for (pk_len x = 0; x < width; x++) {
			uint32_t row = lp->row_of[y * width + x];
			double dual = row == PK_NONE ? 0 : lp->simplex.prices[row];
			int64_t price =
				dual > 0 ? (int64_t)(fmin(dual, MOST_PRICE) * (double)PRICE_UNIT)
					 : 0;

			total += price;
			along += row == PK_NONE ? TAKEN_PRICE : price;
			below[x + width + 1] = below[x] + along;
		}
	}
	return total;
}

static priced_place cheapest_place(const pk_lp_cut *lp, const pk_rect_type *type)
{
	const pk_problem *box = lp->partial->box;
	priced_place best = {.price = TAKEN_PRICE};

	for (const pk_point *size = type->sizes; size < type->sizes + type->orientation_count;
	     size++)
		for (pk_len y = 0; y + size->y <= box->height; y++) {
			const int64_t *low = &lp->price_sums[y * (box->width + 1)];
			const int64_t *high = low + size->y * (box->width + 1);

			for (pk_len x = 0; x + size->x <= box->width; x++) {
				int64_t price =
					high[x + size->x] - high[x] - (low[x + size->x] - low[x]);

				if (price < best.price)
					best = (priced_place){{x, y, x + size->x, y + size->y},
					                      price};
			}
		}
	return best;
}

static bool enter_place(pk_lp_cut *lp, uint32_t type, pk_box place)
{
	size_t count = 0;

	lp->column[count++] = (pk_simplex_entry){type, 1};
	for (pk_len y = place.y0; y < place.y1; y++)
		for (pk_len x = place.x0; x < place.x1; x++)
			lp->column[count++] =
				(pk_simplex_entry){lp->row_of[y * lp->partial->box->width + x], 1};
	return pk_simplex_enter(&lp->simplex, lp->column, count, 1);
}

/* Enters the slack variable of the row with the most negative price, if there is one. */
static bool enter_slack(pk_simplex *simplex)
{
	pk_simplex_entry unit = {0, 1};

	for (uint32_t row = 1; row < simplex->rows; row++)
		if (simplex->prices[row] < simplex->prices[unit.row])
			unit.row = row;
	return simplex->prices[unit.row] < 0 && pk_simplex_enter(simplex, &unit, 1, 0);
}

static pk_fit_answer pivot(pk_lp_cut *lp)
{
	const pk_partial_placement *partial = lp->partial;
	pk_wide spare = sum_prices(lp);
	uint32_t best = PK_NONE;
	pk_box place = {0};
	double most_gain = LEAST_GAIN;

	for (uint32_t t = 0; t < partial->type_count; t++) {
		if (!partial->types[t].left || partial->types[t].place)
			continue;
		priced_place cheapest = cheapest_place(lp, &partial->types[t]);
		double gain = 1 - lp->simplex.prices[t] - (double)cheapest.price / PRICE_UNIT;
		spare -= (pk_wide)cheapest.price * partial->types[t].left;
		if (spare < 0)
			return PK_REFUTED;
		if (gain > most_gain) {
			most_gain = gain;
			best = t;
			place = cheapest.place;
		}
	}
	if (enter_slack(&lp->simplex) || (best != PK_NONE && enter_place(lp, best, place)))
		return PK_UNDECIDED;
	return PK_GAVE_UP;
}

pk_fit_answer pk_lp_cut_run(pk_lp_cut *lp, pk_meter *meter)
{
	size_t rows = lp->simplex.rows;

	pk_spend(meter, (int64_t)(rows * (rows + lp->partial->type_count) / 12));
	return lp->pivots_left-- ? pivot(lp) : PK_GAVE_UP;
}
