/*
 * Packs sheets one at a time, each with the copies that are left. The order of the stocks
 * does not depend on the order of their lines in the record.
 */
#include "construct/stock.h"

#include "base/sort.h"

/*
 * Cost for each unit of area. The area includes the margin, so that all stocks at their default
 * cost tie.
 */
static double price_of(const pk_problem *problem, const pk_folded_stock *stock)
{
	pk_wide area =
		(pk_wide)pk_true_extent(problem, stock->w) * pk_true_extent(problem, stock->h);

	return (double)stock->cost / (double)area;
}

/* Stocks that tie in all else differ only by their marked sheets. */
static int compare_marks(const pk_problem *problem, uint32_t a, uint32_t b)
{
	uint32_t i = pk_first_marked(problem, (pk_sheet){a, 0}),
		 i_end = pk_first_marked(problem, (pk_sheet){a + 1, 0});
	uint32_t j = pk_first_marked(problem, (pk_sheet){b, 0}),
		 j_end = pk_first_marked(problem, (pk_sheet){b + 1, 0});
	int order = pk_compare(i_end - i, j_end - j);

	for (; !order && i < i_end; i++, j++) {
		const pk_marked_sheet *p = &problem->marked[i], *q = &problem->marked[j];
		order = pk_compare(q->sheet.number, p->sheet.number);
		if (!order)
			order = pk_compare(pk_boxes_area(p->obstacles, p->obstacle_count),
			                   pk_boxes_area(q->obstacles, q->obstacle_count));
	}
	return order;
}

static int cheaper_first(const void *context, uint32_t a, uint32_t b)
{
	const pk_problem *problem = context;
	const pk_folded_stock *p = &problem->stocks[a], *q = &problem->stocks[b];
	double p_price = price_of(problem, p), q_price = price_of(problem, q);
	const int orders[] = {(p_price > q_price) - (p_price < q_price),
	                      pk_compare((pk_wide)q->w * q->h, (pk_wide)p->w * p->h),
	                      pk_compare(q->w, p->w), pk_compare(p->cost, q->cost),
	                      pk_compare(p->count, q->count)};

	for (size_t i = 0; i < PK_COUNT(orders); i++)
		if (orders[i])
			return orders[i];
	return compare_marks(problem, a, b);
}

uint32_t *pk_stocks_by_price(const pk_problem *problem)
{
	uint32_t *stocks = calloc((size_t)problem->stock_count + 1, sizeof *stocks), count = 0;

	if (!stocks)
		return NULL;
	for (uint32_t i = 0; i < problem->stock_count; i++)
		if (problem->stocks[i].w > 0 && problem->stocks[i].h > 0)
			stocks[count++] = i;
	stocks[count] = PK_NONE;
	if (pk_sort_indices(stocks, count, cheaper_first, problem))
		return stocks;
	free(stocks);
	return NULL;
}

typedef struct {
	const pk_problem *problem;
	pk_sheet_filler *fill;
	void *packer;
	const pk_meter *meter;
	pk_layout *layout;
} sheet_filling;

static bool has_copies_left(const sheet_filling *filling)
{
	return filling->layout->count < filling->problem->copies;
}

static bool fill_sheet(const sheet_filling *filling, pk_sheet sheet)
{
	return filling->fill(filling->packer, pk_sheet_container(filling->problem, sheet),
	                     filling->layout);
}

/* The sheets that hold a copy that stays. */
static bool fill_paid(const sheet_filling *filling, uint32_t stock)
{
	const pk_problem *problem = filling->problem;
	uint32_t end = pk_first_marked(problem, (pk_sheet){stock + 1, 0});

	for (uint32_t i = pk_first_marked(problem, (pk_sheet){stock, 0}); i < end; i++) {
		const pk_marked_sheet *marks = &problem->marked[i];
		if (marks->used && has_copies_left(filling) && !fill_sheet(filling, marks->sheet))
			return false;
	}
	return true;
}

/* The other sheets. If an unmarked one takes nothing, the stock is given up. */
static bool fill_unpaid(const sheet_filling *filling, uint32_t stock)
{
	const pk_problem *problem = filling->problem;

	for (pk_sheet sheet = {stock, 1}; sheet.number <= problem->stocks[stock].count &&
	                                  has_copies_left(filling) && !filling->meter->expired;
	     sheet.number++) {
		const pk_marked_sheet *marks = pk_sheet_marks(problem, sheet);
		size_t before = filling->layout->count;
		if (marks && marks->used)
			continue;
		if (!fill_sheet(filling, sheet))
			return false;
		if (!marks && filling->layout->count == before)
			break;
	}
	return true;
}

bool pk_fill_each_sheet(const pk_problem *problem, const uint32_t *stocks, pk_sheet_filler *fill,
                        void *packer, const pk_meter *meter, pk_layout *layout)
{
	sheet_filling filling = {problem, fill, packer, meter, layout};
	bool done = true;

	for (const uint32_t *stock = stocks; done && *stock != PK_NONE; stock++)
		done = fill_paid(&filling, *stock);
	for (const uint32_t *stock = stocks; done && *stock != PK_NONE; stock++)
		done = fill_unpaid(&filling, *stock);
	return done;
}
