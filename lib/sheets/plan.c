/* Changes to a plan, and its conversion from and to a layout. */
#include "sheets/plan.h"

#include "base/sort.h"

static bool add_spot(const pk_plan *plan, pk_plan_bin *bin, pk_spot spot)
{
	bin->load += plan->classes->problem->kinds[pk_kind_in(plan->classes->problem, &spot)].area;
	return PK_PUSH(bin->spots, spot);
}

bool pk_plan_add_bin(pk_plan *plan, uint32_t stock_class)
{
	return PK_PUSH(plan->bins, (pk_plan_bin){.stock_class = stock_class});
}

/* With room for just so many spots: a growing array would take eight, in each of very many bins. */
static bool add_bin_for(pk_plan *plan, uint32_t stock_class, size_t spots)
{
	if (!pk_plan_add_bin(plan, stock_class))
		return false;

	pk_layout *own = &plan->bins.at[plan->bins.count - 1].spots;
	own->at = spots ? malloc(spots * sizeof *own->at) : NULL;
	own->room = own->at ? spots : 0;
	return own->room == spots;
}

bool pk_plan_add_pattern(pk_plan *plan, uint32_t stock_class, const pk_layout *spots)
{
	bool done = add_bin_for(plan, stock_class, spots->count);

	for (size_t i = 0; done && i < spots->count; i++)
		done = add_spot(plan, &plan->bins.at[plan->bins.count - 1], spots->at[i]);
	return done;
}

void pk_plan_clear(pk_plan *plan)
{
	for (size_t i = 0; i < plan->bins.count; i++)
		free(plan->bins.at[i].spots.at);
	plan->bins.count = plan->unplaced.count = 0;
}

bool pk_plan_read(pk_plan *plan, const pk_layout *layout)
{
	const pk_stock_classes *classes = plan->classes;
	pk_keyed *keyed = calloc(layout->count + classes->all.count + 1, sizeof *keyed);
	size_t count = 0;

	pk_plan_clear(plan);
	if (!keyed)
		return false;
	/* Sort the spots by class and sheet number. A paid sheet gets a bin even if empty. */
	for (; count < layout->count; count++) {
		pk_sheet on = layout->at[count].on;
		keyed[count] = (pk_keyed){
			pk_sheet_key((pk_sheet){pk_stock_class_of(classes, on), on.number}),
			(uint32_t)count};
	}
	for (uint32_t i = 0; i < classes->all.count; i++)
		if (classes->all.at[i].paid)
			keyed[count++] = (pk_keyed){
				pk_sheet_key((pk_sheet){i, classes->all.at[i].container.on.number}),
				PK_NONE};

	bool done = pk_sort_keyed(keyed, count);
	for (size_t first = 0, end = 0; done && first < count; first = end) {
		while (end < count && keyed[end].key == keyed[first].key)
			end++;
		done = add_bin_for(plan, (uint32_t)(keyed[first].key >> 32), end - first);
		for (size_t i = first; done && i < end; i++)
			if (keyed[i].value != PK_NONE)
				done = add_spot(plan, &plan->bins.at[plan->bins.count - 1],
				                layout->at[keyed[i].value]);
	}
	free(keyed);
	return done;
}

static int fuller_first(const void *context, uint32_t a, uint32_t b)
{
	const pk_plan_bin *bins = ((const pk_plan *)context)->bins.at;

	return bins[a].stock_class != bins[b].stock_class
	               ? pk_compare(bins[a].stock_class, bins[b].stock_class)
	               : pk_compare(bins[b].load, bins[a].load);
}

/* The next sheet of the same stock that has no obstacles of its own. */
static pk_sheet next_unmarked(const pk_problem *problem, pk_sheet sheet)
{
	do
		sheet.number++;
	while (pk_sheet_marks(problem, sheet));
	return sheet;
}

bool pk_plan_write(const pk_plan *plan, pk_layout *layout)
{
	uint32_t *order = calloc(plan->bins.count + 1, sizeof *order);
	pk_sheet on = {0, 0};

	for (uint32_t i = 0; order && i < plan->bins.count; i++)
		order[i] = i;
	bool done = order && pk_sort_indices(order, plan->bins.count, fuller_first, plan) &&
	            PK_RESERVE(*layout, plan->classes->problem->copies);
	layout->count = 0;
	for (size_t i = 0; done && i < plan->bins.count; i++) {
		const pk_plan_bin *bin = &plan->bins.at[order[i]];
		pk_sheet own = plan->classes->all.at[bin->stock_class].container.on;
		bool first = i == 0 || plan->bins.at[order[i - 1]].stock_class != bin->stock_class;

		on = own.number ? own : next_unmarked(plan->classes->problem, first ? own : on);
		for (size_t spot = 0; spot < bin->spots.count; spot++) {
			layout->at[layout->count] = bin->spots.at[spot];
			layout->at[layout->count++].on = on;
		}
	}
	free(order);
	return done;
}

void pk_plan_free(pk_plan *plan)
{
	pk_plan_clear(plan);
	free(plan->bins.at);
	free(plan->unplaced.at);
	free(plan->wanted);
}

bool pk_plan_add_missing(pk_plan *plan)
{
	const pk_problem *problem = plan->classes->problem;
	uint32_t *placed = calloc(problem->kind_count, sizeof *placed);
	bool done = placed != NULL;

	for (size_t i = 0; done && i < plan->bins.count; i++)
		for (size_t spot = 0; spot < plan->bins.at[i].spots.count; spot++)
			placed[pk_kind_in(plan->classes->problem,
			                  &plan->bins.at[i].spots.at[spot])]++;
	for (uint32_t kind = 0; done && kind < problem->kind_count; kind++)
		for (; done && placed[kind] < problem->kinds[kind].count; placed[kind]++)
			done = PK_PUSH(plan->unplaced, kind);
	free(placed);
	return done;
}

bool pk_list_kinds(const pk_problem *problem, const pk_layout *spots, pk_copy_list *kinds)
{
	if (!PK_RESERVE(*kinds, kinds->count + spots->count))
		return false;
	for (size_t i = 0; i < spots->count; i++)
		kinds->at[kinds->count++] = pk_kind_in(problem, &spots->at[i]);
	return true;
}

bool pk_plan_drop_bin(pk_plan *plan, size_t bin)
{
	if (!pk_list_kinds(plan->classes->problem, &plan->bins.at[bin].spots, &plan->unplaced))
		return false;
	free(plan->bins.at[bin].spots.at);
	plan->bins.at[bin] = plan->bins.at[--plan->bins.count];
	return true;
}

bool pk_plan_refill(pk_plan *plan, size_t index, const pk_spot *spots, size_t count)
{
	const pk_problem *problem = plan->classes->problem;
	pk_plan_bin *bin = &plan->bins.at[index];
	pk_copy_list *unplaced = &plan->unplaced;

	if (!plan->wanted)
		plan->wanted = calloc(problem->kind_count, sizeof *plan->wanted);
	if (!plan->wanted || !pk_list_kinds(problem, &bin->spots, unplaced) ||
	    !PK_RESERVE(bin->spots, count))
		return false;
	bin->spots.count = 0;
	bin->load = 0;
	for (size_t i = 0; i < count; i++) {
		add_spot(plan, bin, spots[i]);
		plan->wanted[pk_kind_in(plan->classes->problem, &spots[i])]++;
	}
	/* From the end, where the bin's own copies and those last drawn lie. */
	for (size_t i = unplaced->count; count > 0 && i-- > 0;)
		if (plan->wanted[unplaced->at[i]] > 0) {
			plan->wanted[unplaced->at[i]]--;
			unplaced->at[i] = unplaced->at[--unplaced->count];
			count--;
		}
	return true;
}

size_t pk_plan_emptiest(const pk_plan *plan)
{
	size_t emptiest = 0;

	for (size_t i = 1; i < plan->bins.count; i++)
		if (pk_bin_spare(plan, i) > pk_bin_spare(plan, emptiest))
			emptiest = i;
	return emptiest;
}

/* Orientations are numbered kind by kind, so this sorts a bin's copies by kind. */
static int compare_bin_spots(const void *a, const void *b)
{
	const pk_spot *one = a, *other = b;
	int order = pk_compare(one->orientation, other->orientation);

	order = order ? order : pk_compare(one->y, other->y);
	return order ? order : pk_compare(one->x, other->x);
}

int pk_compare_bin_contents(const void *context, uint32_t a, uint32_t b)
{
	const pk_plan *plan = context;
	const pk_plan_bin *one = &plan->bins.at[a], *other = &plan->bins.at[b];
	int order = pk_compare(one->stock_class, other->stock_class);

	order = order ? order : pk_compare(one->spots.count, other->spots.count);
	for (size_t i = 0; order == 0 && i < one->spots.count; i++)
		order = pk_compare(pk_kind_in(plan->classes->problem, &one->spots.at[i]),
		                   pk_kind_in(plan->classes->problem, &other->spots.at[i]));
	return order;
}

bool pk_plan_sort_by_contents(pk_plan *plan)
{
	pk_pool pool = {0};
	size_t count = plan->bins.count;
	uint32_t *order = PK_NEW(&pool, uint32_t, count);
	const pk_plan_bin *unsorted = pk_pool_copy(&pool, plan->bins.at, count, sizeof *unsorted);

	for (uint32_t i = 0; !pool.failed && i < count; i++) {
		const pk_layout *spots = &plan->bins.at[i].spots;
		if (spots->count > 1)
			qsort(spots->at, spots->count, sizeof *spots->at, compare_bin_spots);
		order[i] = i;
	}
	bool done = !pool.failed && pk_sort_indices(order, count, pk_compare_bin_contents, plan);
	for (size_t i = 0; done && i < count; i++)
		plan->bins.at[i] = unsorted[order[i]];
	pk_pool_free(&pool);
	return done;
}
