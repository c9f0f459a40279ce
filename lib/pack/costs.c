#include "pack/costs.h"

#include "construct/construct.h"
#include "seqpair/seqpair.h"

bool pk_costs_are_area(const pk_record *record)
{
	for (size_t i = 0; i < record->items.count; i++)
		if (record->items.at[i].extra && record->items.at[i].extra->modes.count > 0)
			return false;
	return record->goal == PK_COSTS && record->combination == PK_PRODUCT;
}

/* What is proved of the bounding boxes does not hold for the blocks, so only a layout returns. */
static pk_status search_boxed(pk_search *search, const pk_problem *boxed)
{
	pk_search inner;
	pk_status status = pk_search_open(&inner, search->context, boxed, search->started, 0);

	inner.deadline = search->deadline;
	inner.name = search->name;
	inner.best.score = pk_layout_score(boxed, &inner.best.layout);
	inner.best.bound = search->best.bound;
	if (status == PK_OK)
		status = pk_ils_search(&inner);
	pk_search_offer(search, &inner.best.layout);
	search->out_of_memory |= inner.out_of_memory;
	pk_search_close(&inner);
	return status;
}

pk_status pk_costs_search(pk_search *search)
{
	if (search->problem->rectangles)
		return pk_ils_search(search);

	pk_pool pool = {0};
	pk_problem boxed = pk_constructible(search->problem, -1, &pool);
	pk_status status =
		pool.failed ? pk_out_of_memory(search->context) : search_boxed(search, &boxed);

	pk_pool_free(&pool);
	return status;
}
