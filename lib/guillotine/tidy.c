/*
 * Ruin and recreate with every copy kept in place, and the work at the saw for its objective. Equal
 * copies side by side need no trimming and no new setting of the fence, so they gather.
 */
#include "guillotine/tidy.h"

#include <math.h>

#include "guillotine/guillotine.h"
#include "guillotine/tree-layout.h"

/* For one container; set by trial. */
enum { MOST_COPIES = 2000, COPY_TICKS = 30000 };
static const double TIDY_SHARE = 0.02;

/* In cuts, and set by eye: moving the fence, and an offcut as large as the whole container. */
static const double FENCE_CUTS = 0.5, WHOLE_OFFCUT_CUTS = 60;

/* In mean areas; a few times the temperature. */
static const double CUT_MERIT = 0.05;

typedef struct {
	double cuts, offcut; /* the area of the largest */
} saw_work;

static void cut_off(saw_work *work, pk_len length, pk_len breadth)
{
	work->cuts += length > 0 ? 1 + FENCE_CUTS : 0;
	work->offcut = fmax(work->offcut, (double)length * (double)breadth);
}

/* Cuts a node from a piece that is `length` along its axis, and `breadth` across. */
static void cut_node(const pk_slicing_node *nodes, const pk_slicing_node *node, pk_len length,
                     pk_len breadth, saw_work *work)
{
	unsigned axis = node->axis;
	pk_len fence = 0;

	for (uint32_t at = node->child; at != PK_NONE; at = nodes[at].next) {
		const pk_slicing_node *child = &nodes[at];
		if (child->next != PK_NONE || length > node->size[axis])
			work->cuts += 1 + (child->size[axis] != fence ? FENCE_CUTS : 0);
		fence = child->size[axis];
		if (child->type == PK_INNER_NODE)
			cut_node(nodes, child, breadth, fence, work);
		else
			cut_off(work, breadth - child->size[!axis], fence);
	}
	work->offcut = fmax(work->offcut, (double)(length - node->size[axis]) * (double)breadth);
}

/* The waste beside the whole tree may be cut off first, in one piece, or slice by slice. */
static double tidiness(const pk_slicing_tree *tree)
{
	const pk_len room[2] = {tree->container.width, tree->container.height};
	double cut_area = (double)room[PK_X] * (double)room[PK_Y] / WHOLE_OFFCUT_CUTS;
	saw_work by_slices = {0}, first = {0};

	if (tree->root == PK_NONE || tree->nodes.at[tree->root].type != PK_INNER_NODE)
		return 0;

	const pk_slicing_node *root = &tree->nodes.at[tree->root];
	unsigned axis = root->axis;
	cut_node(tree->nodes.at, root, room[axis], room[!axis], &by_slices);
	cut_off(&first, room[!axis] - root->size[!axis], room[axis]);
	cut_node(tree->nodes.at, root, room[axis], root->size[!axis], &first);
	return CUT_MERIT * fmax(by_slices.offcut / cut_area - by_slices.cuts,
	                        first.offcut / cut_area - first.cuts);
}

bool pk_tidy_container(pk_tree_bins *bins, pk_container container, pk_layout *spots, int64_t ticks,
                       pk_random *random, pk_meter *meter)
{
	int64_t end = meter->used + ticks;
	double best = -INFINITY;

	bins->tidiness = tidiness;
	pk_tree_bins_clear(bins);
	pk_tree_bins_add(bins, container, bins->recreation.problem->constraints, spots->at,
	                 spots->count);
	while (!bins->recreation.out_of_memory && bins->recreation.unplaced.count == 0) {
		const pk_tree_bin *bin = bins->all.at;
		if (bin->merit > best) {
			best = bin->merit;
			spots->count = 0;
			bins->recreation.out_of_memory |=
				!pk_tree_write(&bin->tree, (pk_point){0, 0}, spots);
		}
		if (spots->count < 2 || meter->used >= end || meter->expired)
			break;
		pk_tree_bins_step(bins, random, meter);
	}
	bins->tidiness = NULL;
	return !bins->recreation.out_of_memory;
}

void pk_search_and_tidy(pk_search *search, const pk_method *method)
{
	const pk_problem *problem = search->problem;
	pk_layout *layout = &search->best.layout;
	double deadline = search->deadline;
	pk_tree_bins bins = {0};

	search->deadline = search->started + (1 - TIDY_SHARE) * (deadline - search->started);
	pk_search_with(search, method);
	search->deadline = deadline;
	if (layout->count > MOST_COPIES)
		return;

	pk_worker worker = pk_search_lone_worker(search, TIDY_SHARE);
	pk_point reach = pk_layout_extent(problem, layout);
	pk_container container =
		pk_problem_container(problem, problem->goal->open_width ? reach.x : problem->width,
	                             problem->goal->open_height ? reach.y : problem->height);
	pk_tree_bins_start(&bins, problem, false);
	search->out_of_memory |=
		bins.recreation.out_of_memory ||
		!pk_tidy_container(
			&bins, container, layout,
			pk_search_ticks_in(search, TIDY_SHARE, COPY_TICKS * (int64_t)layout->count),
			&worker.random, &worker.meter);
	search->best.score = pk_layout_score(problem, layout);
	pk_tree_bins_free(&bins);
}
