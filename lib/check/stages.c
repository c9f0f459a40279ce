/*
 * Parts boxes by edge-to-edge cuts, in the fewest stages for a given first axis. A cut never harms
 * a later one, so each stage makes all that it can.
 *
 * With the boxes of a group sorted by their low edges, a cut fits before a box just when no earlier
 * box reaches within a gap of it. A segment tree for each axis counts those that do. Of the
 * children of a group, the one that spans most of the sorted list keeps the trees, from which the
 * others are deleted; each of those gets new trees later, at most half as large. So the cost is
 * O(n log² n) at any depth, where sorting each group anew would be quadratic for a spiral.
 */
#include "check/stages.h"

#include "base/sort.h"

enum { DELETED = 1 << 30, MOST_LEVELS = 64 };

/* The boxes along one axis. A slot is a place in their sorted list. */
typedef struct {
	pk_keyed *sorted;    /* the low edge and the index of a box */
	uint32_t *slot_of;   /* by box */
	uint32_t *reach;     /* by slot: the first slot that lies a gap or more beyond its box */
	uint32_t begin, end; /* the slots of the group at hand, some of them deleted */

	/* A slot's count is the sum of the nodes from its leaf to the root. Of any two siblings the
	 * lesser is 0, so the sum above a node is the least count below it. */
	int32_t *nodes;
	uint32_t leaves;
} axis_index;

typedef struct {
	pk_stage_tree *tree;
	const pk_box *boxes;
	pk_len gap;
	axis_index axes[2];
	bool *deleted;              /* by box */
	uint32_t *starts;           /* the slots at which the children of a group begin */
	PK_ARRAY(uint32_t) pending; /* groups that need new trees */
} stage_builder;

static void lift_minimum(int32_t *nodes, size_t parent)
{
	int32_t least = (int32_t)pk_min(nodes[2 * parent], nodes[2 * parent + 1]);

	nodes[2 * parent] -= least;
	nodes[2 * parent + 1] -= least;
	nodes[parent] += least;
}

static void add_to_slots(axis_index *index, uint32_t begin, uint32_t end, int32_t amount)
{
	size_t first = (size_t)index->leaves + begin, last = (size_t)index->leaves + end - 1;

	if (begin >= end)
		return;
	for (size_t low = first, high = last + 1; low < high; low /= 2, high /= 2) {
		if (low % 2)
			index->nodes[low++] += amount;
		if (high % 2)
			index->nodes[--high] += amount;
	}
	while (first > 1) {
		lift_minimum(index->nodes, first /= 2);
		lift_minimum(index->nodes, last /= 2);
	}
}

/* Lists the slots of the group that have a count of 0, in order, and returns how many. */
static uint32_t find_starts(const axis_index *index, uint32_t *starts)
{
	struct subtree {
		uint32_t node, first, size;
	} stack[MOST_LEVELS] = {{1, 0, index->leaves}};
	uint32_t count = 0;

	for (size_t depth = 1; depth > 0;) {
		struct subtree at = stack[--depth];
		uint32_t half = at.size / 2;

		if (index->nodes[at.node] > 0 || at.first >= index->end ||
		    at.first + at.size <= index->begin)
			continue;
		if (at.size == 1) {
			starts[count++] = at.first;
			continue;
		}
		stack[depth++] = (struct subtree){2 * at.node + 1, at.first + half, half};
		stack[depth++] = (struct subtree){2 * at.node, at.first, half};
	}
	return count;
}

static uint32_t first_slot_from(const axis_index *index, uint32_t low, pk_len edge)
{
	uint32_t high = index->end;

	while (low < high) {
		uint32_t middle = low + (high - low) / 2;
		if (index->sorted[middle].key < edge)
			low = middle + 1;
		else
			high = middle;
	}
	return low;
}

static bool index_group(stage_builder *builder, const pk_stage_group *group, pk_axis axis)
{
	axis_index *index = &builder->axes[axis];
	const uint32_t *members = builder->tree->order.at + group->first;

	for (uint32_t i = 0; i < group->count; i++) {
		index->sorted[i] =
			(pk_keyed){pk_box_low(builder->boxes[members[i]], axis), members[i]};
		builder->deleted[members[i]] = false;
	}
	if (!pk_sort_keyed(index->sorted, group->count))
		return false;
	index->begin = 0;
	index->end = group->count;
	for (index->leaves = 1; index->leaves <= group->count;)
		index->leaves *= 2;

	int32_t *counts = index->nodes + index->leaves;
	for (size_t node = 0; node < 2 * (size_t)index->leaves; node++)
		index->nodes[node] = 0;
	for (uint32_t slot = 0; slot < group->count; slot++) {
		uint32_t box = index->sorted[slot].value;
		pk_len edge = pk_box_high(builder->boxes[box], axis) + builder->gap;

		index->slot_of[box] = slot;
		index->reach[slot] = first_slot_from(index, slot + 1, edge);
		counts[index->reach[slot]]--;
		counts[slot + 1] += counts[slot] + 1;
	}
	for (size_t node = index->leaves - 1; node > 0; node--)
		lift_minimum(index->nodes, node);
	return true;
}

/* Copies out the boxes that remain in some slots, and returns how many. */
static uint32_t list_boxes(const stage_builder *builder, pk_axis axis, uint32_t begin, uint32_t end,
                           uint32_t *boxes)
{
	uint32_t count = 0;

	for (uint32_t slot = begin; slot < end; slot++)
		if (!builder->deleted[builder->axes[axis].sorted[slot].value])
			boxes[count++] = builder->axes[axis].sorted[slot].value;
	return count;
}

static void delete_box(stage_builder *builder, pk_axis axis, uint32_t box)
{
	axis_index *index = &builder->axes[axis];
	uint32_t slot = index->slot_of[box];

	builder->deleted[box] = true;
	add_to_slots(index, slot, slot + 1, DELETED);
	add_to_slots(index, slot + 1, index->reach[slot], -1);
}

static uint32_t count_boxes(const stage_builder *builder, pk_axis axis, uint32_t begin,
                            uint32_t end)
{
	uint32_t count = 0;

	for (uint32_t slot = begin; slot < end; slot++)
		count += !builder->deleted[builder->axes[axis].sorted[slot].value];
	return count;
}

/* Gives the group a child for each start, and moves on to the one that keeps the trees. */
static bool part_group(stage_builder *builder, uint32_t *group, pk_axis axis, uint32_t count)
{
	pk_stage_tree *tree = builder->tree;
	const uint32_t *starts = builder->starts;
	uint32_t first_child = (uint32_t)tree->groups.count, kept = 0;

	if (!PK_RESERVE(tree->groups, tree->groups.count + count) ||
	    !PK_RESERVE(builder->pending, builder->pending.count + count))
		return false;

	pk_stage_group *parent = &tree->groups.at[*group],
		       *children = &tree->groups.at[first_child];
	uint32_t first = parent->first, kept_count = parent->count;

	for (uint32_t i = 1; i < count; i++)
		if (starts[i + 1] - starts[i] > starts[kept + 1] - starts[kept])
			kept = i;
	for (uint32_t i = 0; i < count; i++)
		if (i != kept)
			kept_count -= count_boxes(builder, axis, starts[i], starts[i + 1]);
	for (uint32_t i = 0; i < count; first += children[i++].count) {
		uint32_t *members = tree->order.at + first;

		children[i] = (pk_stage_group){
			.first = first, .count = kept_count, .stage = parent->stage + 1};
		if (i == kept)
			continue;
		children[i].count = list_boxes(builder, axis, starts[i], starts[i + 1], members);
		for (uint32_t k = 0; k < children[i].count; k++)
			delete_box(builder, pk_other_axis(axis), members[k]);
		if (children[i].count > 1)
			builder->pending.at[builder->pending.count++] = first_child + i;
	}
	builder->axes[axis].begin = starts[kept];
	builder->axes[axis].end = starts[kept + 1];
	parent->first_child = first_child;
	parent->child_count = count;
	tree->groups.count += count;
	*group = first_child + kept;
	return true;
}

/* Parts a group, then its child that keeps the trees, and so on down. */
static bool descend(stage_builder *builder, uint32_t group)
{
	pk_stage_tree *tree = builder->tree;

	if (!index_group(builder, &tree->groups.at[group], PK_X) ||
	    !index_group(builder, &tree->groups.at[group], PK_Y))
		return false;
	for (;;) {
		const pk_stage_group *at = &tree->groups.at[group];
		pk_axis axis = pk_stage_axis(tree, at);
		const axis_index *index = &builder->axes[axis];
		uint32_t count = find_starts(index, builder->starts);

		if (count == 1 && group > 0) {
			list_boxes(builder, axis, index->begin, index->end,
			           tree->order.at + at->first);
			return true;
		}
		builder->starts[count] = index->end;
		if (!part_group(builder, &group, axis, count))
			return false;
	}
}

/* Children come after their parents, so one pass backwards does it. */
static void measure_groups(pk_stage_tree *tree, const pk_box *boxes)
{
	for (size_t i = tree->groups.count; i-- > 0;) {
		pk_stage_group *group = &tree->groups.at[i];
		uint32_t most = group->child_count ? 0 : PK_NO_STAGES;

		group->bounds = boxes[tree->order.at[group->first]];
		for (uint32_t k = 1; !group->child_count && k < group->count; k++)
			group->bounds = pk_box_around(group->bounds,
			                              boxes[tree->order.at[group->first + k]]);
		for (uint32_t k = 0; k < group->child_count; k++) {
			const pk_stage_group *child = &tree->groups.at[group->first_child + k];

			group->bounds = pk_box_around(group->bounds, child->bounds);
			most = (uint32_t)pk_max(most, child->stages_left);
		}
		group->stages_left = group->count == 1 ? 0 : most + (most != PK_NO_STAGES);
	}
}

static bool part_all(stage_builder *builder, size_t count)
{
	pk_pool pool = {0};

	for (pk_axis axis = PK_X; axis <= PK_Y; axis++)
		builder->axes[axis] = (axis_index){.sorted = PK_NEW(&pool, pk_keyed, count),
		                                   .slot_of = PK_NEW(&pool, uint32_t, count),
		                                   .reach = PK_NEW(&pool, uint32_t, count),
		                                   .nodes = PK_NEW(&pool, int32_t, 4 * count)};
	builder->deleted = PK_NEW(&pool, bool, count);
	builder->starts = PK_NEW(&pool, uint32_t, count + 1);

	bool done = !pool.failed && descend(builder, 0);
	while (done && builder->pending.count > 0)
		done = descend(builder, builder->pending.at[--builder->pending.count]);
	free(builder->pending.at);
	pk_pool_free(&pool);
	return done;
}

bool pk_stage_tree_build(pk_stage_tree *tree, const pk_box *boxes, size_t count, pk_len gap,
                         pk_axis axis)
{
	stage_builder builder = {.tree = tree, .boxes = boxes, .gap = gap};

	tree->axis = axis;
	tree->groups.count = 0;
	if (!PK_RESERVE(tree->order, count) ||
	    !PK_PUSH(tree->groups, (pk_stage_group){.count = (uint32_t)count}))
		return false;
	tree->order.count = count;
	for (uint32_t i = 0; i < count; i++)
		tree->order.at[i] = i;
	if (count > 1 && !part_all(&builder, count))
		return false;
	measure_groups(tree, boxes);
	return true;
}

void pk_stage_tree_free(pk_stage_tree *tree)
{
	free(tree->groups.at);
	free(tree->order.at);
}
