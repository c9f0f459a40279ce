#include "solve/selection.h"

pk_selection pk_selection_of(const pk_problem *whole, pk_pool *pool)
{
	pk_selection selection = {.whole = whole};

	selection.counts = PK_NEW(pool, uint32_t, whole->kind_count);
	selection.box.kinds = PK_NEW(pool, pk_kind, whole->kind_count);
	selection.box.orientations = PK_NEW(pool, pk_orientation, whole->orientation_count);
	selection.origins = PK_NEW(pool, uint32_t, whole->orientation_count);
	return selection;
}

static void add_kind(pk_selection *selection, uint32_t index)
{
	pk_problem *box = &selection->box;
	pk_kind kind = selection->whole->kinds[index];

	for (uint32_t i = 0; i < kind.orientation_count; i++) {
		pk_orientation *orientation = &box->orientations[box->orientation_count + i];
		*orientation = selection->whole->orientations[kind.first_orientation + i];
		orientation->kind = box->kind_count;
		selection->origins[box->orientation_count + i] = kind.first_orientation + i;
		box->rectangles &= !orientation->parts;
	}
	kind.count = selection->counts[index];
	kind.first_orientation = box->orientation_count;
	kind.optional = false;
	kind.profit = 0;
	box->orientation_count += kind.orientation_count;
	box->kinds[box->kind_count++] = kind;
}

void pk_selection_build(pk_selection *selection)
{
	const pk_problem *whole = selection->whole;
	pk_problem box = pk_problem_as_box(whole, whole->width, whole->height);

	box.kinds = selection->box.kinds;
	box.orientations = selection->box.orientations;
	box.kind_count = box.orientation_count = 0;
	box.rectangles = true;
	box.misfits = 0;
	box.upright = NULL;
	selection->box = box;
	for (uint32_t k = 0; k < whole->kind_count; k++)
		if (selection->counts[k] > 0)
			add_kind(selection, k);
	pk_count_copies(&selection->box);
}

void pk_selection_restore(const pk_selection *selection, pk_layout *layout)
{
	for (size_t i = 0; i < layout->count; i++)
		layout->at[i].orientation = selection->origins[layout->at[i].orientation];
}
