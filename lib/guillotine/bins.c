#include "guillotine/bins.h"

#include <math.h>

#include "guillotine/tree-layout.h"

enum { READ_WORK = 200 }; /* the estimated cost of reading a copy into a tree */

void pk_tree_bins_clear(pk_tree_bins *bins)
{
	bins->count = 0;
	pk_recreation_clear(&bins->recreation);
}

void pk_tree_bins_start(pk_tree_bins *bins, const pk_problem *problem, bool by_count)
{
	const pk_tree_tuning *tuning = pk_tree_tuning_for(
		fmin((double)problem->width * (double)problem->height / pk_mean_copy_area(problem),
	             (double)problem->copies));

	pk_recreation_start(&bins->recreation, problem, &tuning->recreation, by_count);
	bins->tuning = *tuning;
	bins->count = 0;
	bins->sides = (pk_side_range){.least = {INT64_MAX, INT64_MAX}};
	for (uint32_t i = 0; i < problem->orientation_count; i++)
		for (pk_axis axis = PK_X; axis <= PK_Y; axis++) {
			pk_len side = pk_orientation_side(&problem->orientations[i], axis);
			bins->sides.least[axis] = pk_min(bins->sides.least[axis], side);
			bins->sides.most[axis] = pk_max(bins->sides.most[axis], side);
		}
}

static void free_bin(pk_tree_bin *bin)
{
	free(bin->tree.nodes.at);
	free(bin->openings.at);
}

void pk_tree_bins_free(pk_tree_bins *bins)
{
	for (size_t i = 0; i < bins->all.count; i++)
		free_bin(&bins->all.at[i]);
	for (size_t i = 0; i < PK_MOST_CHANGED_BINS; i++)
		free_bin(&bins->saved[i]);
	free(bins->all.at);
	pk_recreation_free(&bins->recreation);
	free(bins->before_try.nodes.at);
}

void pk_tree_bin_list_openings(pk_tree_bins *bins, pk_tree_bin *bin)
{
	bins->recreation.out_of_memory |=
		!pk_list_openings(&bin->tree, &bins->sides, &bin->openings);
	bins->recreation.work += PK_NODE_WORK * (2 * (int64_t)bin->tree.copies + 4);
}

/* Waste is of more use when it is in few bins, and in one opening. */
double pk_tree_bin_merit(const pk_tree_bins *bins, const pk_tree_bin *bin)
{
	double room = (double)bin->tree.container.width * (double)bin->tree.container.height + 1;
	double spare = room - bin->tree.load, largest = 0;

	if (bins->tidiness)
		return bins->tidiness(&bin->tree) * bins->recreation.mean_area;
	for (size_t i = 0; i < bin->openings.count; i++) {
		const pk_len *size = bin->openings.at[i].size;
		double area = (double)size[PK_X] * (double)size[PK_Y];
		largest = area > largest ? area : largest;
	}
	return bins->tuning.spare_merit * spare * spare / room +
	       bins->tuning.opening_merit * largest;
}

static void update(pk_tree_bins *bins, pk_tree_bin *bin)
{
	pk_tree_bin_list_openings(bins, bin);
	bin->merit = pk_tree_bin_merit(bins, bin);
}

void pk_tree_bins_add(pk_tree_bins *bins, pk_container container, pk_constraints constraints,
                      const pk_spot *spots, size_t count)
{
	bool all_read;

	if (bins->count == bins->all.count)
		bins->recreation.out_of_memory |= !PK_PUSH(bins->all, (pk_tree_bin){0});
	if (bins->recreation.out_of_memory)
		return;

	pk_tree_bin *bin = &bins->all.at[bins->count++];
	pk_tree_reset(&bin->tree, bins->recreation.problem, container, constraints);
	bins->recreation.out_of_memory |= !pk_tree_read(&bin->tree, spots, count, &all_read);
	for (size_t i = 0; !all_read && i < count; i++)
		pk_leave_unplaced(
			&bins->recreation,
			bins->recreation.problem->orientations[spots[i].orientation].kind);
	update(bins, bin);
	bins->recreation.work += READ_WORK * (int64_t)count;
}

/* Among obstacles even the removal of a copy can spoil the greedy laying of the rest. */
bool pk_tree_bin_fits(pk_tree_bins *bins, const pk_tree_bin *bin)
{
	const pk_slicing_tree *tree = &bin->tree;

	if (pk_tree_is_ordered(tree)) {
		bins->recreation.work += PK_NODE_WORK * (int64_t)tree->nodes.count;
		return pk_tree_fits(tree, &bins->recreation.work);
	}
	return tree->root == PK_NONE ||
	       tree->nodes.at[tree->root].size[PK_Y] <= tree->container.height;
}

/* A random leaf on a chain of copies that makes the tree as high as it is. */
static uint32_t critical_leaf(const pk_slicing_tree *tree, pk_random *random)
{
	const pk_slicing_node *nodes = tree->nodes.at;
	uint32_t node = tree->root;

	while (nodes[node].type == PK_INNER_NODE) {
		uint32_t chosen = nodes[node].child, seen = 1;
		for (uint32_t child = nodes[chosen].next;
		     nodes[node].axis == PK_Y && child != PK_NONE; child = nodes[child].next)
			chosen = pk_random_below(random, ++seen) == 0 ? child : chosen;
		node = chosen;
	}
	return node;
}

void pk_tree_bins_lower(pk_tree_bins *bins, uint32_t index, pk_len height, pk_random *random)
{
	pk_tree_bin *bin = &bins->all.at[index];
	pk_slicing_tree *tree = &bin->tree;

	tree->container.height = pk_min(height, tree->container.height);
	bins->recreation.removed.count = 0;
	while (!bins->recreation.out_of_memory && tree->copies > 0 &&
	       !pk_tree_bin_fits(bins, bin)) {
		uint32_t leaf = pk_tree_is_ordered(tree) ? pk_tree_random_copy(tree, random)
		                                         : critical_leaf(tree, random);
		bins->recreation.out_of_memory |=
			!pk_tree_remove(tree, leaf, &bins->recreation.removed);
	}
	for (size_t i = 0; i < bins->recreation.removed.count; i++)
		pk_leave_unplaced(&bins->recreation, bins->recreation.removed.at[i]);
	update(bins, bin);
}

/* The saved bin takes the list of openings, so the caller must list them again. */
bool pk_tree_bins_save(pk_tree_bins *bins, uint32_t index)
{
	for (uint32_t i = 0; i < bins->changed_count; i++)
		if (bins->changed[i] == index)
			return true;
	if (bins->changed_count == PK_MOST_CHANGED_BINS)
		return false;

	pk_tree_bin *bin = &bins->all.at[index], *saved = &bins->saved[bins->changed_count];
	pk_openings unused = saved->openings;
	bins->recreation.out_of_memory |= !pk_tree_copy(&saved->tree, &bin->tree);
	if (bins->recreation.out_of_memory)
		return false;
	saved->openings = bin->openings;
	saved->merit = bin->merit;
	bin->openings = unused;
	bin->openings.count = 0;
	bins->changed[bins->changed_count++] = index;
	bins->recreation.work += (int64_t)bin->tree.nodes.count;
	return true;
}
