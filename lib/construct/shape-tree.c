/*
 * A k-d tree (Bentley 1975) on a few measures of each shape, split at the mean of the one that
 * varies most. A cluster's kernel is the intersection of its children's, so it grows as shapes are
 * removed. The measures only decide how large the kernels are, and never what fits.
 *
 * Shapes are aligned at their anchors because all then share a box there, which is where a low
 * position is likeliest to be blocked. Building takes about n log n, and a removal log n.
 */
#include "construct/shape-tree.h"

/* Set by trial. */
enum {
	MOST_PARTS = 16, /* only the lowest are looked at, as the cost is their number squared */
	WIDTH_WEIGHT = 3 /* of a measure along x, against one along y */
};

enum { MERGE_TICKS = 10, SPLIT_TICKS = 3 }; /* estimated: for a cluster, and for a shape in it */

/* The foot is the box at the anchor, and an overhang is a part that reaches past its side. */
enum {
	FOOT_WIDTH,
	LEFT_REACH,
	RIGHT_REACH,
	FOOT_HEIGHT,
	HEIGHT,
	LEFT_OVERHANG_Y,
	RIGHT_OVERHANG_Y,
	MEASURES
};

typedef struct {
	pk_len measures[MEASURES];
	uint32_t rank;
} measured_shape;

static uint32_t parts_looked_at(const pk_orientation *shape)
{
	return shape->part_count < MOST_PARTS ? shape->part_count : MOST_PARTS;
}

static bool spans(pk_box wider, pk_box box)
{
	return wider.x0 <= box.x0 && box.x1 <= wider.x1;
}

/* A part, lengthened up and down through those that span it. Parts come in order of y0. */
static pk_box stretched_part(const pk_orientation *shape, uint32_t part)
{
	pk_box box = pk_orientation_part(shape, part);

	for (uint32_t i = part + 1; i < parts_looked_at(shape); i++)
		if (shape->parts[i].y0 == box.y1 && spans(shape->parts[i], box))
			box.y1 = shape->parts[i].y1;
	for (uint32_t i = part; i-- > 0;)
		if (shape->parts[i].y1 == box.y0 && spans(shape->parts[i], box))
			box.y0 = shape->parts[i].y0;
	return box;
}

/* Keeps the largest boxes, and none that lies in another. */
static void add_to_kernel(pk_cluster *cluster, pk_box box)
{
	pk_box *kernel = cluster->kernel;
	uint32_t at = 0;

	if (pk_box_is_empty(box))
		return;
	for (uint32_t i = 0; i < cluster->kernel_count; i++)
		if (pk_box_contains(kernel[i], box))
			return;
	for (uint32_t i = 0; i < cluster->kernel_count; i++)
		if (!pk_box_contains(box, kernel[i]))
			kernel[at++] = kernel[i];
	cluster->kernel_count = at + (at < PK_KERNEL_BOXES);
	for (; at > 0 && pk_box_area(kernel[at - 1]) < pk_box_area(box); at--)
		if (at < PK_KERNEL_BOXES)
			kernel[at] = kernel[at - 1];
	if (at < PK_KERNEL_BOXES)
		kernel[at] = box;
}

static pk_cluster leaf(const pk_orientation *shape, uint32_t rank)
{
	pk_len anchor = pk_orientation_part(shape, 0).x0;
	pk_box bounds = {-anchor, 0, shape->w - anchor, shape->h};
	pk_cluster cluster = {
		.inner = bounds, .outer = bounds, .first_rank = rank, .child = {PK_NONE, PK_NONE}};

	for (uint32_t i = 0; i < parts_looked_at(shape); i++)
		add_to_kernel(&cluster, pk_box_moved(stretched_part(shape, i), -anchor, 0));
	return cluster;
}

static void merge_children(const pk_shape_tree *tree, pk_cluster *cluster, pk_meter *meter)
{
	const pk_cluster *a = &tree->clusters.at[cluster->child[0]],
			 *b = &tree->clusters.at[cluster->child[1]];

	if (a->first_rank == PK_NONE)
		a = b;
	if (b->first_rank == PK_NONE)
		b = a;
	cluster->first_rank = a->first_rank < b->first_rank ? a->first_rank : b->first_rank;
	cluster->inner = pk_box_common(a->inner, b->inner);
	cluster->outer = pk_box_around(a->outer, b->outer);
	cluster->kernel_count = 0;
	for (uint32_t i = 0; i < a->kernel_count; i++)
		for (uint32_t j = 0; j < b->kernel_count; j++)
			add_to_kernel(cluster, pk_box_common(a->kernel[i], b->kernel[j]));
	pk_spend(meter, MERGE_TICKS);
}

static measured_shape measure(const pk_orientation *shape, uint32_t rank)
{
	pk_box foot = stretched_part(shape, 0);
	pk_len left_y = shape->h, right_y = shape->h;

	for (uint32_t i = parts_looked_at(shape); i-- > 1;) {
		pk_box part = shape->parts[i];
		left_y = part.x0 < foot.x0 ? part.y0 : left_y;
		right_y = part.x1 > foot.x1 ? part.y0 : right_y;
	}
	return (measured_shape){{[FOOT_WIDTH] = (foot.x1 - foot.x0) * WIDTH_WEIGHT,
	                         [LEFT_REACH] = foot.x0 * WIDTH_WEIGHT,
	                         [RIGHT_REACH] = (shape->w - foot.x0) * WIDTH_WEIGHT,
	                         [FOOT_HEIGHT] = foot.y1,
	                         [HEIGHT] = shape->h,
	                         [LEFT_OVERHANG_Y] = left_y,
	                         [RIGHT_OVERHANG_Y] = right_y},
	                        rank};
}

/* Moves the shapes of the first child to the front, and returns their number. */
static size_t split(measured_shape *shapes, size_t count)
{
	pk_wide most_spread = 0;
	pk_len threshold = 0;
	size_t by = 0, low = 0;

	for (size_t m = 0; m < MEASURES; m++) {
		pk_wide sum = 0, spread = 0;
		for (size_t i = 0; i < count; i++)
			sum += shapes[i].measures[m];
		pk_len mean = (pk_len)(sum / pk_max((pk_len)count, 1));
		for (size_t i = 0; i < count; i++)
			spread += llabs(shapes[i].measures[m] - mean);
		if (spread > most_spread) {
			most_spread = spread;
			threshold = mean;
			by = m;
		}
	}
	if (most_spread == 0)
		return count / 2;
	for (size_t i = 0; i < count; i++)
		if (shapes[i].measures[by] <= threshold) {
			measured_shape moved = shapes[i];
			shapes[i] = shapes[low];
			shapes[low++] = moved;
		}
	return low;
}

static uint32_t build(pk_shape_tree *tree, const pk_ranking *ranking, measured_shape *shapes,
                      size_t count, uint32_t parent, pk_meter *meter)
{
	uint32_t at = (uint32_t)tree->clusters.count++;
	pk_cluster *cluster = &tree->clusters.at[at];

	pk_spend(meter, (int64_t)count * SPLIT_TICKS);
	if (count == 1) {
		*cluster = leaf(pk_ranked(ranking, shapes->rank), shapes->rank);
		tree->leaf_of[shapes->rank] = at;
	} else {
		size_t low = split(shapes, count);
		cluster->child[0] = build(tree, ranking, shapes, low, at, meter);
		cluster->child[1] = build(tree, ranking, shapes + low, count - low, at, meter);
		merge_children(tree, cluster, meter);
	}
	cluster->parent = parent;
	return at;
}

bool pk_shape_tree_open(pk_shape_tree *tree, const pk_ranking *ranking, bool rectangles,
                        pk_meter *meter)
{
	uint32_t ranks = ranking->problem->orientation_count;
	measured_shape *shapes = calloc(ranks, sizeof *shapes);
	size_t count = 0;

	tree->leaf_of = calloc(ranks, sizeof *tree->leaf_of);
	bool done = shapes && tree->leaf_of;
	for (uint32_t rank = 0; done && rank < ranks; rank++) {
		tree->leaf_of[rank] = PK_NONE;
		if (rectangles || pk_ranked(ranking, rank)->parts)
			shapes[count++] = measure(pk_ranked(ranking, rank), rank);
	}
	done = done && count > 0 && PK_RESERVE(tree->clusters, 2 * count);
	if (done)
		build(tree, ranking, shapes, count, PK_NONE, meter);
	free(shapes);
	return done;
}

void pk_shape_tree_close(pk_shape_tree *tree)
{
	free(tree->clusters.at);
	free(tree->leaf_of);
}

void pk_shape_tree_remove(pk_shape_tree *tree, uint32_t rank, pk_meter *meter)
{
	pk_cluster *clusters = tree->clusters.at;
	uint32_t at = tree->leaf_of[rank];

	if (at == PK_NONE)
		return;
	clusters[at].first_rank = PK_NONE;
	while ((at = clusters[at].parent) != PK_NONE)
		merge_children(tree, &clusters[at], meter);
}
