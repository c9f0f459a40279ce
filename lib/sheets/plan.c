#include "sheets/plan.h"

#include "base/sort.h"

static bool list_supply(pk_blanks *blanks, uint32_t stock)
{
	const pk_problem *problem = blanks->problem;
	const pk_folded_stock *supply = &problem->stocks[stock];
	uint32_t first = pk_first_marked(problem, (pk_sheet){stock, 0});
	uint32_t end = pk_first_marked(problem, (pk_sheet){stock + 1, 0});
	pk_container plain = pk_sheet_container(problem, (pk_sheet){stock, 0});

	blanks->of_stock[stock] = (uint32_t)blanks->all.count;
	if (!PK_PUSH(blanks->all, (pk_blank){plain, pk_container_room(plain), supply->cost,
	                                     supply->count - (end - first), false}))
		return false;
	for (uint32_t i = first; i < end; i++) {
		pk_container own = pk_sheet_container(problem, problem->marked[i].sheet);
		bool paid = problem->marked[i].used;
		blanks->of_marked[i] = (uint32_t)blanks->all.count;
		blanks->paid += paid ? supply->cost : 0;
		if (!PK_PUSH(blanks->all, (pk_blank){own, pk_container_room(own),
		                                     paid ? 0 : supply->cost, 1, paid}))
			return false;
	}
	return true;
}

bool pk_blanks_list(pk_blanks *blanks, const pk_problem *problem, const uint32_t *stocks)
{
	*blanks = (pk_blanks){
		.problem = problem,
		.of_stock = calloc((size_t)problem->stock_count + 1, sizeof(uint32_t)),
		.of_marked = calloc((size_t)problem->marked_count + 1, sizeof(uint32_t)),
	};
	bool done = blanks->of_stock && blanks->of_marked;

	for (; done && *stocks != PK_NONE; stocks++)
		done = list_supply(blanks, *stocks);
	return done;
}

void pk_blanks_free(pk_blanks *blanks)
{
	free(blanks->all.at);
	free(blanks->of_stock);
	free(blanks->of_marked);
}

static uint32_t blank_of(const pk_blanks *blanks, pk_sheet sheet)
{
	const pk_marked_sheet *marks = pk_sheet_marks(blanks->problem, sheet);

	return marks ? blanks->of_marked[marks - blanks->problem->marked]
	             : blanks->of_stock[sheet.stock];
}

static uint32_t kind_of(const pk_plan *plan, const pk_spot *spot)
{
	return plan->blanks->problem->orientations[spot->orientation].kind;
}

static bool add_spot(const pk_plan *plan, pk_bin *bin, pk_spot spot)
{
	bin->load += plan->blanks->problem->kinds[kind_of(plan, &spot)].area;
	return PK_PUSH(bin->spots, spot);
}

bool pk_plan_add_bin(pk_plan *plan, uint32_t blank)
{
	return PK_PUSH(plan->bins, (pk_bin){.blank = blank});
}

bool pk_plan_add_pattern(pk_plan *plan, uint32_t blank, const pk_layout *spots)
{
	bool done = pk_plan_add_bin(plan, blank);

	for (size_t i = 0; done && i < spots->count; i++)
		done = add_spot(plan, &plan->bins.at[plan->bins.count - 1], spots->at[i]);
	return done;
}

void pk_plan_clear(pk_plan *plan)
{
	for (size_t i = 0; i < plan->bins.count; i++)
		free(plan->bins.at[i].spots.at);
	plan->bins.count = plan->heap.count = 0;
}

bool pk_plan_read(pk_plan *plan, const pk_layout *layout)
{
	const pk_blanks *blanks = plan->blanks;
	pk_keyed *keyed = calloc(layout->count + blanks->all.count + 1, sizeof *keyed);
	size_t count = 0;

	pk_plan_clear(plan);
	if (!keyed)
		return false;
	for (; count < layout->count; count++) {
		pk_sheet on = layout->at[count].on;
		keyed[count] = (pk_keyed){pk_sheet_key((pk_sheet){blank_of(blanks, on), on.number}),
		                          (uint32_t)count};
	}
	for (uint32_t i = 0; i < blanks->all.count; i++)
		if (blanks->all.at[i].paid)
			keyed[count++] = (pk_keyed){
				pk_sheet_key((pk_sheet){i, blanks->all.at[i].container.on.number}),
				PK_NONE};

	bool done = pk_sort_keyed(keyed, count);
	for (size_t i = 0; done && i < count; i++) {
		if (i == 0 || keyed[i].key != keyed[i - 1].key)
			done = pk_plan_add_bin(plan, (uint32_t)(keyed[i].key >> 32));
		if (done && keyed[i].value != PK_NONE)
			done = add_spot(plan, &plan->bins.at[plan->bins.count - 1],
			                layout->at[keyed[i].value]);
	}
	free(keyed);
	return done;
}

static int fuller_first(const void *context, uint32_t a, uint32_t b)
{
	const pk_bin *bins = ((const pk_plan *)context)->bins.at;

	return bins[a].blank != bins[b].blank ? pk_compare(bins[a].blank, bins[b].blank)
	                                      : pk_compare(bins[b].load, bins[a].load);
}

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
	            PK_RESERVE(*layout, plan->blanks->problem->copies);
	layout->count = 0;
	for (size_t i = 0; done && i < plan->bins.count; i++) {
		const pk_bin *bin = &plan->bins.at[order[i]];
		pk_sheet own = plan->blanks->all.at[bin->blank].container.on;
		bool first = i == 0 || plan->bins.at[order[i - 1]].blank != bin->blank;

		on = own.number ? own : next_unmarked(plan->blanks->problem, first ? own : on);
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
	free(plan->heap.at);
	free(plan->wanted);
}

bool pk_plan_add_missing(pk_plan *plan)
{
	const pk_problem *problem = plan->blanks->problem;
	uint32_t *placed = calloc(problem->kind_count, sizeof *placed);
	bool done = placed != NULL;

	for (size_t i = 0; done && i < plan->bins.count; i++)
		for (size_t spot = 0; spot < plan->bins.at[i].spots.count; spot++)
			placed[kind_of(plan, &plan->bins.at[i].spots.at[spot])]++;
	for (uint32_t kind = 0; done && kind < problem->kind_count; kind++)
		for (; done && placed[kind] < problem->kinds[kind].count; placed[kind]++)
			done = PK_PUSH(plan->heap, kind);
	free(placed);
	return done;
}

bool pk_list_kinds(const pk_problem *problem, const pk_layout *spots, pk_kinds *kinds)
{
	if (!PK_RESERVE(*kinds, kinds->count + spots->count))
		return false;
	for (size_t i = 0; i < spots->count; i++)
		kinds->at[kinds->count++] = problem->orientations[spots->at[i].orientation].kind;
	return true;
}

bool pk_plan_drop_bin(pk_plan *plan, size_t bin)
{
	if (!pk_list_kinds(plan->blanks->problem, &plan->bins.at[bin].spots, &plan->heap))
		return false;
	free(plan->bins.at[bin].spots.at);
	plan->bins.at[bin] = plan->bins.at[--plan->bins.count];
	return true;
}

bool pk_plan_refill(pk_plan *plan, size_t index, const pk_spot *spots, size_t count)
{
	const pk_problem *problem = plan->blanks->problem;
	pk_bin *bin = &plan->bins.at[index];
	pk_kinds *heap = &plan->heap;

	if (!plan->wanted)
		plan->wanted = calloc(problem->kind_count, sizeof *plan->wanted);
	if (!plan->wanted || !pk_list_kinds(problem, &bin->spots, heap) ||
	    !PK_RESERVE(bin->spots, count))
		return false;
	bin->spots.count = 0;
	bin->load = 0;
	for (size_t i = 0; i < count; i++) {
		add_spot(plan, bin, spots[i]);
		plan->wanted[kind_of(plan, &spots[i])]++;
	}
	/* From the end, where the bin's own copies and those last drawn from the heap lie. */
	for (size_t i = heap->count; count > 0 && i-- > 0;)
		if (plan->wanted[heap->at[i]] > 0) {
			plan->wanted[heap->at[i]]--;
			heap->at[i] = heap->at[--heap->count];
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

const uint32_t *pk_draw_kinds(pk_kinds *heap, size_t count, pk_random *random)
{
	for (size_t end = heap->count; end > heap->count - count; end--) {
		uint32_t *chosen = &heap->at[pk_random_below(random, (uint32_t)end)],
			 kind = *chosen;
		*chosen = heap->at[end - 1];
		heap->at[end - 1] = kind;
	}
	return heap->at + heap->count - count;
}
