/*
 * A step removes a few random subtrees. Unlike those of Gardeyn and Wauters (2022), the trees hold
 * no waste, so a copy can use all that could be pushed together.
 */
#include "guillotine/moves.h"

#include "guillotine/insertion.h"

/* False if a tree no longer fits. */
static bool ruin(void *state, pk_random *random)
{
	pk_tree_bins *bins = state;
	uint32_t wanted = 1 + pk_random_below(random, (uint32_t)bins->tuning.most_removed),
		 index = 0;
	bool fits = true;

	bins->changed_count = 0;
	for (uint32_t tries = 0; tries < wanted && bins->recreation.removed.count < wanted;
	     tries++) {
		if (tries == 0 || pk_random_fraction(random) < bins->tuning.new_bin_odds)
			index = pk_random_below(random, bins->count);

		pk_slicing_tree *tree = &bins->all.at[index].tree;
		if (tree->copies == 0 || !pk_tree_bins_save(bins, index))
			continue;

		uint32_t node = pk_tree_random_copy(tree, random);
		while (tree->nodes.at[node].parent != PK_NONE &&
		       pk_random_fraction(random) < bins->tuning.parent_odds)
			node = tree->nodes.at[node].parent;
		bins->recreation.out_of_memory |=
			!pk_tree_remove(tree, node, &bins->recreation.removed);
		bins->recreation.work += PK_CHANGE_WORK;
	}
	for (uint32_t i = 0; i < bins->changed_count; i++) {
		fits &= pk_tree_bin_fits(bins, &bins->all.at[bins->changed[i]]);
		pk_tree_bin_list_openings(bins, &bins->all.at[bins->changed[i]]);
	}
	return fits;
}

static bool insert(void *bins, uint32_t kind, bool anywhere, pk_random *random)
{
	return pk_insert_copy(bins, kind, anywhere, random);
}

static double merit_gained(void *state)
{
	pk_tree_bins *bins = state;
	double gained = 0;

	for (uint32_t i = 0; i < bins->changed_count; i++) {
		pk_tree_bin *bin = &bins->all.at[bins->changed[i]];
		bin->merit = pk_tree_bin_merit(bins, bin);
		gained += bin->merit - bins->saved[i].merit;
	}
	return gained;
}

static void undo(void *state)
{
	pk_tree_bins *bins = state;

	for (uint32_t i = 0; i < bins->changed_count; i++) {
		pk_tree_bin *bin = &bins->all.at[bins->changed[i]], changed = *bin;
		*bin = bins->saved[i];
		bins->saved[i] = changed;
	}
}

void pk_tree_bins_step(pk_tree_bins *bins, pk_random *random, pk_meter *meter)
{
	static const pk_bin_moves MOVES = {ruin, insert, merit_gained, undo};

	bins->recreation.must_place_all = bins->tidiness != NULL;
	pk_ruin_and_recreate(&bins->recreation, &MOVES, bins, random, meter);
}
