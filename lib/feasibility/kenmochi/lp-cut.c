/*
 * Section 4.3.3 of Kenmochi et al. 2009: place as many pieces as possible, covering no cell more
 * than once. The columns, one for each shape and position, are priced as needed from sums over
 * rectangles. The verdict does not rest on floating point: the cells' prices are rounded to whole
 * tolls, and a node is cut only if its pieces' least tolls add up to more than all cells hold.
 */
#include "feasibility/kenmochi/lp-cut.h"

enum { PIVOTS_PER_ROW = 40 };

#define FULL_TOLL 0x1p30
#define BARRED (INT64_C(1) << 50) /* the toll of a taken cell */

typedef struct {
	pk_box place;
	int64_t toll;
} offer;

void pk_cover_allocate(pk_cover *cover, const pk_outline *outline, pk_pool *pool)
{
	size_t width = (size_t)outline->box->width, height = (size_t)outline->box->height;

	cover->outline = outline;
	pk_simplex_allocate(&cover->simplex, pool, outline->piece_count + width * height);
	cover->column = PK_NEW(pool, pk_simplex_entry, width * height + 1);
	cover->row_of = PK_NEW(pool, uint32_t, width * height);
	cover->tolls = PK_NEW(pool, int64_t, (width + 1) * (height + 1));
}

static bool is_open(const pk_outline *outline, pk_len x, pk_len y)
{
	const pk_point *stair = outline->stairs;

	for (size_t i = 0; i < outline->box->obstacle_count; i++)
		if (pk_box_overlaps(outline->box->obstacles[i], (pk_box){x, y, x + 1, y + 1}))
			return false;
	while (stair[1].x <= x)
		stair++;
	return x >= stair->x && y >= stair->y;
}

void pk_cover_load(pk_cover *cover)
{
	const pk_outline *outline = cover->outline;
	pk_len width = outline->box->width;
	uint32_t rows = outline->piece_count;

	for (pk_len cell = 0; cell < width * outline->box->height; cell++)
		cover->row_of[cell] =
			is_open(outline, cell % width, cell / width) ? rows++ : PK_NONE;
	pk_simplex_reset(&cover->simplex, rows);
	for (uint32_t row = 0; row < rows; row++) {
		double against_ties = (double)(pk_mix(row + 1) >> 54) * 1e-8;

		cover->simplex.values[row] =
			row < outline->piece_count ? outline->pieces[row].left : 1 + against_ties;
		cover->simplex.prices[row] = 0;
	}
	cover->pivots_left = PIVOTS_PER_ROW * rows;
}

/* Returns the tolls of all open cells together. */
static int64_t sum_tolls(pk_cover *cover)
{
	pk_len width = cover->outline->box->width;
	int64_t total = 0;

	for (pk_len y = 0; y < cover->outline->box->height; y++) {
		int64_t *below = &cover->tolls[y * (width + 1) + 1], along = 0;

		for (pk_len x = 0; x < width; x++) {
			uint32_t row = cover->row_of[y * width + x];
			double price = row == PK_NONE ? 0 : cover->simplex.prices[row];
			int64_t toll =
				price > 0 ? (int64_t)((price < 64 ? price : 64) * FULL_TOLL) : 0;

			total += toll;
			along += row == PK_NONE ? BARRED : toll;
			below[x + width + 1] = below[x] + along;
		}
	}
	return total;
}

static offer cheapest_place(const pk_cover *cover, const pk_piece *piece)
{
	const pk_problem *box = cover->outline->box;
	offer best = {.toll = BARRED};

	for (const pk_point *size = piece->sizes; size < piece->sizes + piece->orientation_count;
	     size++)
		for (pk_len y = 0; y + size->y <= box->height; y++) {
			const int64_t *low = &cover->tolls[y * (box->width + 1)];
			const int64_t *high = low + size->y * (box->width + 1);

			for (pk_len x = 0; x + size->x <= box->width; x++) {
				int64_t toll =
					high[x + size->x] - high[x] - (low[x + size->x] - low[x]);

				if (toll < best.toll)
					best = (offer){{x, y, x + size->x, y + size->y}, toll};
			}
		}
	return best;
}

static bool enter_place(pk_cover *cover, uint32_t piece, pk_box place)
{
	size_t count = 0;

	cover->column[count++] = (pk_simplex_entry){piece, 1};
	for (pk_len y = place.y0; y < place.y1; y++)
		for (pk_len x = place.x0; x < place.x1; x++)
			cover->column[count++] = (pk_simplex_entry){
				cover->row_of[y * cover->outline->box->width + x], 1};
	return pk_simplex_enter(&cover->simplex, cover->column, count, 1);
}

static bool enter_slack(pk_simplex *simplex)
{
	pk_simplex_entry unit = {0, 1};

	for (uint32_t row = 1; row < simplex->rows; row++)
		if (simplex->prices[row] < simplex->prices[unit.row])
			unit.row = row;
	return simplex->prices[unit.row] < 0 && pk_simplex_enter(simplex, &unit, 1, 0);
}

static pk_answer pivot(pk_cover *cover)
{
	const pk_outline *outline = cover->outline;
	pk_wide spare = sum_tolls(cover);
	uint32_t best = PK_NONE;
	pk_box place = {0};
	double most_gain = 1e-6;

	for (uint32_t p = 0; p < outline->piece_count; p++) {
		if (!outline->pieces[p].left || outline->pieces[p].place)
			continue;
		offer cheapest = cheapest_place(cover, &outline->pieces[p]);
		double gain = 1 - cover->simplex.prices[p] - (double)cheapest.toll / FULL_TOLL;
		spare -= (pk_wide)cheapest.toll * outline->pieces[p].left;
		if (spare < 0)
			return PK_REFUTED;
		if (gain > most_gain) {
			most_gain = gain;
			best = p;
			place = cheapest.place;
		}
	}
	if (enter_slack(&cover->simplex) || (best != PK_NONE && enter_place(cover, best, place)))
		return PK_UNDECIDED;
	return PK_GAVE_UP;
}

pk_answer pk_cover_run(pk_cover *cover, pk_meter *meter)
{
	size_t rows = cover->simplex.rows;

	pk_spend(meter, (int64_t)(rows * (rows + cover->outline->piece_count) / 12));
	return cover->pivots_left-- ? pivot(cover) : PK_GAVE_UP;
}
