#include "pack/costs.h"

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
	pk_problem boxed = *search->problem;

	if (boxed.rectangles)
		return pk_ils_search(search);

	boxed.shapes = calloc(boxed.shape_count, sizeof *boxed.shapes);
	if (!boxed.shapes)
		return pk_out_of_memory(search->context);
	for (uint32_t i = 0; i < boxed.shape_count; i++) {
		const pk_shape *shape = &search->problem->shapes[i];
		boxed.shapes[i] = (pk_shape){shape->w, shape->h, NULL, 1, shape->kind};
	}
	boxed.rectangles = true;
	pk_status status = search_boxed(search, &boxed);
	free(boxed.shapes);
	return status;
}
