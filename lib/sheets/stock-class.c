#include "sheets/stock-class.h"

/* Adds a class for the unmarked sheets of a stock, and one for each of its marked sheets. */
static bool add_classes(pk_stock_classes *classes, uint32_t stock)
{
	const pk_problem *problem = classes->problem;
	const pk_folded_stock *folded = &problem->stocks[stock];
	uint32_t first = pk_first_marked(problem, (pk_sheet){stock, 0});
	uint32_t end = pk_first_marked(problem, (pk_sheet){stock + 1, 0});
	pk_container plain = pk_sheet_container(problem, (pk_sheet){stock, 0});

	classes->of_stock[stock] = (uint32_t)classes->all.count;
	if (!PK_PUSH(classes->all, (pk_stock_class){plain, pk_container_room(plain), folded->cost,
	                                            folded->count - (end - first), false}))
		return false;
	for (uint32_t i = first; i < end; i++) {
		pk_container own = pk_sheet_container(problem, problem->marked[i].sheet);
		bool paid = problem->marked[i].used;
		classes->of_marked[i] = (uint32_t)classes->all.count;
		classes->paid += paid ? folded->cost : 0;
		if (!PK_PUSH(classes->all, (pk_stock_class){own, pk_container_room(own),
		                                            paid ? 0 : folded->cost, 1, paid}))
			return false;
	}
	return true;
}

bool pk_stock_classes_list(pk_stock_classes *classes, const pk_problem *problem,
                           const uint32_t *stocks)
{
	*classes = (pk_stock_classes){
		.problem = problem,
		.of_stock = calloc((size_t)problem->stock_count + 1, sizeof(uint32_t)),
		.of_marked = calloc((size_t)problem->marked_count + 1, sizeof(uint32_t)),
	};
	bool done = classes->of_stock && classes->of_marked;

	for (; done && *stocks != PK_NONE; stocks++)
		done = add_classes(classes, *stocks);
	return done;
}

void pk_stock_classes_free(pk_stock_classes *classes)
{
	free(classes->all.at);
	free(classes->of_stock);
	free(classes->of_marked);
}

uint32_t pk_stock_class_of(const pk_stock_classes *classes, pk_sheet sheet)
{
	const pk_marked_sheet *marks = pk_sheet_marks(classes->problem, sheet);

	return marks ? classes->of_marked[marks - classes->problem->marked]
	             : classes->of_stock[sheet.stock];
}
