/*
 * The plane sweep of Imahori, Yagiura and Ibaraki (2003, appendix A), in O(n log n).
 *
 * As the sweep meets a rectangle, arcs join it to its two neighbours on the sweep line, so there
 * are at most 2n. The paper adds an arc when a rectangle leaves; that follows from the others and
 * is left out. Nothing need then be deleted: a tree over the ranks holds where each rectangle ends,
 * and a neighbour is the nearest rank that has not ended yet.
 */
#include "seqpair/visibility.h"

pk_visibility pk_visibility_new(pk_pool *pool, uint32_t capacity)
{
	pk_visibility visibility = {.boxes = PK_NEW(pool, pk_box, capacity),
	                            .waiting = PK_NEW(pool, uint32_t, capacity),
	                            .tree = pk_max_tree_new(pool, capacity)};

	for (pk_axis axis = PK_X; axis <= PK_Y; axis++) {
		visibility.graphs[axis] = (pk_visibility_graph){
			PK_NEW(pool, pk_visibility_arc, 2 * (size_t)capacity),
			{PK_NEW(pool, uint32_t, capacity), PK_NEW(pool, uint32_t, capacity)}};
		visibility.sorted[axis] = PK_NEW(pool, pk_keyed, capacity);
		visibility.rank[axis] = PK_NEW(pool, uint32_t, capacity);
	}
	return visibility;
}

static bool sort_along(pk_visibility *visibility, pk_axis axis, uint32_t count)
{
	pk_keyed *sorted = visibility->sorted[axis];

	for (uint32_t rect = 0; rect < count; rect++) {
		pk_box box = visibility->boxes[rect];
		sorted[rect] = (pk_keyed){axis == PK_X ? box.x0 : box.y0, rect};
	}
	if (!pk_sort_keyed(sorted, count))
		return false;
	for (uint32_t rank = 0; rank < count; rank++)
		visibility->rank[axis][sorted[rank].value] = rank;
	return true;
}

static void join(pk_visibility_graph *graph, uint32_t arc, uint32_t behind, uint32_t ahead)
{
	graph->arcs[arc] = (pk_visibility_arc){
		{ahead, behind}, {graph->first[PK_AHEAD][behind], graph->first[PK_BEHIND][ahead]}};
	graph->first[PK_AHEAD][behind] = graph->first[PK_BEHIND][ahead] = arc;
}

static void sweep(pk_visibility *visibility, pk_axis axis, uint32_t count)
{
	const pk_keyed *along = visibility->sorted[axis], *events = visibility->sorted[!axis];
	pk_visibility_graph *graph = &visibility->graphs[axis];
	uint32_t arcs = 0;

	pk_max_tree_clear(&visibility->tree, count);
	for (uint32_t i = 0; i < count; i++) {
		uint32_t rect = events[i].value, rank = visibility->rank[axis][rect];
		uint32_t behind = pk_max_tree_nearest(&visibility->tree, rank, true, events[i].key);
		uint32_t ahead = pk_max_tree_nearest(&visibility->tree, rank, false, events[i].key);
		graph->first[PK_AHEAD][rect] = graph->first[PK_BEHIND][rect] = PK_NONE;
		if (behind != PK_NONE)
			join(graph, arcs++, along[behind].value, rect);
		if (ahead != PK_NONE)
			join(graph, arcs++, rect, along[ahead].value);
		pk_box box = visibility->boxes[rect];
		pk_max_tree_set(&visibility->tree, rank, axis == PK_X ? box.y1 : box.x1);
	}
}

bool pk_visibility_along_x(pk_visibility *visibility, const pk_pair *pair)
{
	if (!sort_along(visibility, PK_Y, pair->count))
		return false;
	for (uint32_t rect = 0; rect < pair->count; rect++) {
		uint32_t rank = pair->rank[PK_MINUS][rect];
		visibility->rank[PK_X][rect] = rank;
		visibility->sorted[PK_X][rank].value = rect;
	}
	sweep(visibility, PK_X, pair->count);
	return true;
}

bool pk_visibility_both(pk_visibility *visibility, uint32_t count)
{
	if (!sort_along(visibility, PK_X, count) || !sort_along(visibility, PK_Y, count))
		return false;
	sweep(visibility, PK_X, count);
	sweep(visibility, PK_Y, count);
	return true;
}
