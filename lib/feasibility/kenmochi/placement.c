/* Step 0 of BB-PP, and the unit squares that make any box a perfect packing (section 5.1). */
#include "feasibility/kenmochi/placement.h"

#include "base/sort.h"
#include "feasibility/preprocess.h"

static int larger_first(const void *context, uint32_t a, uint32_t b)
{
	const pk_problem *box = context;
	const pk_kind *one = &box->kinds[a], *other = &box->kinds[b];

	return one->area != other->area ? pk_compare(other->area, one->area)
	                                : pk_compare(box->orientations[other->first_orientation].w,
	                                             box->orientations[one->first_orientation].w);
}

static bool list_types(pk_partial_placement *partial)
{
	const pk_problem *box = partial->box;
	uint32_t *order = PK_NEW(&partial->task->pool, uint32_t, box->kind_count);
	uint32_t units = partial->branching == PK_AT_GENERAL_STAIRS ? 0 : (uint32_t)pk_slack(box);
	pk_rect_type *type = partial->types;

	for (uint32_t k = 0; order && k < box->kind_count; k++)
		order[k] = k;
	if (partial->task->pool.failed ||
	    !pk_sort_indices(order, box->kind_count, larger_first, box))
		return false;
	for (uint32_t i = 0; i < box->kind_count; i++) {
		const pk_kind *kind = &box->kinds[order[i]];
		const pk_orientation *one = &box->orientations[kind->first_orientation],
				     *other = one + kind->orientation_count - 1;

		*type++ = (pk_rect_type){.sizes = {{one->w, one->h}, {other->w, other->h}},
		                         .orientation_count = kind->orientation_count,
		                         .first_orientation = kind->first_orientation,
		                         .left = kind->count};
	}
	for (const pk_box *at = box->obstacles; at < box->obstacles + box->obstacle_count; at++) {
		pk_point size = {at->x1 - at->x0, at->y1 - at->y0};

		*type++ = (pk_rect_type){.sizes = {size, size},
		                         .orientation_count = 1,
		                         .first_orientation = PK_NONE,
		                         .place = at,
		                         .left = 1};
	}
	*type = (pk_rect_type){.sizes = {{1, 1}, {1, 1}},
	                       .orientation_count = 1,
	                       .first_orientation = PK_NONE,
	                       .left = units};
	partial->rects_left = box->copies + box->obstacle_count + units;
	return true;
}

bool pk_partial_open(pk_partial_placement *partial, pk_task *task, pk_branching branching)
{
	const pk_problem *box = task->box;
	uint32_t types = box->kind_count + (uint32_t)box->obstacle_count;

	*partial = (pk_partial_placement){
		.task = task, .box = box, .branching = branching, .type_count = types};
	partial->types = PK_NEW(&task->pool, pk_rect_type, types + 1);
	if (!list_types(partial))
		return false;
	for (uint32_t t = 0; t <= types; t++)
		partial->types[t].key = pk_state_key_of(-1, t);
	return true;
}
