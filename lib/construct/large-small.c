/*
 * The Large/Small partition for PBF (Hu, Hashimoto, Imahori and Yagiura, section 5).
 *
 * A kind nests if it fits in the empty part of the bounding box of another copy, the outer block.
 * The Small kinds are those of less area than any kind that does not nest. The paper tests every
 * pair. Here a rectangle is never tried as the outer block, a kind no smaller than one that has
 * failed is not tested, and the block that last held a kind is tried first.
 */
#include "construct/large-small.h"

#include "geometry/find-bl.h"

enum { PART_TICKS = 5 }; /* the estimated cost of adding a part to a box tree */

typedef struct {
	const pk_problem *problem;
	pk_meter *meter;
	PK_ARRAY(uint32_t) blocks; /* their orientations, the last to hold a kind first */
	uint32_t loaded;           /* the block whose parts are in `taken` */
	pk_box_tree taken;
	pk_find_bl sweep;
	bool out_of_memory;
} nesting_test;

static void load_block(nesting_test *nest, uint32_t block)
{
	const pk_orientation *orientation = &nest->problem->orientations[block];

	pk_box_tree_clear(&nest->taken);
	for (uint32_t part = 0; part < orientation->part_count; part++)
		nest->out_of_memory |=
			!pk_box_tree_add(&nest->taken, orientation->parts[part], part);
	pk_spend(nest->meter, (int64_t)orientation->part_count * PART_TICKS);
	nest->loaded = block;
}

/* Whether the kind `inner` fits within the bounding box of the orientation `block`. */
static bool nests_in(nesting_test *nest, uint32_t inner, uint32_t block)
{
	const pk_problem *problem = nest->problem;
	const pk_orientation *outer = &problem->orientations[block];
	const pk_kind *kind = &problem->kinds[inner];

	if ((outer->kind == inner && kind->count == 1) ||
	    kind->area + problem->kinds[outer->kind].area > (pk_wide)outer->w * outer->h)
		return false;
	for (uint32_t i = 0; i < kind->orientation_count; i++) {
		pk_find_bl_state state = pk_find_bl_start(
			&nest->sweep, &problem->orientations[kind->first_orientation + i], outer->w,
			outer->h);
		if (state == PK_BL_MOVED && nest->loaded != block)
			load_block(nest, block);
		while (state == PK_BL_MOVED && !nest->meter->expired)
			state = pk_find_bl_step(&nest->sweep, &nest->taken, nest->meter);
		nest->out_of_memory |= state == PK_BL_NO_MEMORY;
		if (state == PK_BL_FITS)
			return true;
	}
	return false;
}

static bool nests(nesting_test *nest, uint32_t inner)
{
	uint32_t *blocks = nest->blocks.at;

	for (size_t i = 0; i < nest->blocks.count && !nest->meter->expired; i++) {
		uint32_t block = blocks[i];
		pk_spend(nest->meter, 1);
		if (nests_in(nest, inner, block)) {
			for (; i > 0; i--)
				blocks[i] = blocks[i - 1];
			blocks[0] = block;
			return true;
		}
	}
	return false;
}

bool pk_least_large_area(const pk_problem *problem, pk_meter *meter, pk_wide *area)
{
	nesting_test nest = {.problem = problem, .meter = meter, .loaded = PK_NONE};

	for (uint32_t orientation = 0; orientation < problem->orientation_count; orientation++)
		if (problem->orientations[orientation].parts)
			nest.out_of_memory |= !PK_PUSH(nest.blocks, orientation);

	/* Kinds often come by falling area, and an early failure spares the larger ones. */
	*area = PK_WIDE_MAX;
	for (uint32_t kind = problem->kind_count; kind-- > 0 && !nest.out_of_memory;)
		if (problem->kinds[kind].true_area < *area && !nests(&nest, kind))
			*area = problem->kinds[kind].true_area;
	free(nest.blocks.at);
	pk_box_tree_free(&nest.taken);
	pk_find_bl_free(&nest.sweep);
	return !nest.out_of_memory;
}
