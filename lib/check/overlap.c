/*
 * Finds the K overlapping pairs among n boxes in O((n + K) log n).
 *
 * Boxes enter from the bottom up. They are the leaves of a wide tree in order of their left edges,
 * and each node knows how far to the right the entered boxes under it reach. A box that enters
 * visits just those that share some x with it: each overlaps it, or lies wholly below and is
 * removed. The tree is built afresh for each band of entering boxes and the boxes that reach into
 * it, so that it stays in the cache. Keepouts have a tree of their own, so that pairs which are not
 * wanted cost nothing.
 */
#include "check/overlap.h"

#include "base/sort.h"

enum { FAN_BITS = 3, FAN = 1 << FAN_BITS, MOST_LEVELS = 12, LEAST_BAND = 2048 };

#define NOWHERE INT64_MIN

typedef struct {
	pk_len left, reach;
} reach_node;

typedef struct {
	reach_node *levels[MOST_LEVELS]; /* from the leaves up, each padded to whole families */
} reach_tree;

typedef struct {
	pk_overlap_query query;
	pk_boxes boxes;             /* of the band: those carried over, and then those that enter */
	PK_ARRAY(uint32_t) indices; /* of the same */
	const pk_keyed *leaves;
	reach_tree copies, keepouts;
	unsigned top;
	uint32_t entering;
	pk_overlap_handler *handler;
	void *user;
	bool ended;
} overlap_sweep;

static void build(overlap_sweep *sweep, reach_tree *tree, pk_pool *pool, size_t count)
{
	for (sweep->top = 0;; sweep->top++) {
		size_t families = (count + FAN - 1) / FAN;
		reach_node *nodes = tree->levels[sweep->top] =
			PK_NEW(pool, reach_node, families * FAN);
		if (!nodes)
			return;
		for (size_t i = 0; i < families * FAN; i++) {
			nodes[i] = (reach_node){INT64_MAX, NOWHERE};
			if (i < count)
				nodes[i].left = sweep->top
				                        ? tree->levels[sweep->top - 1][i * FAN].left
				                        : sweep->leaves[i].key;
		}
		if (families == 1)
			return;
		count = families;
	}
}

/* Returns the reach that the leaf has afterwards. */
static pk_len meet(overlap_sweep *sweep, size_t leaf)
{
	uint32_t other = sweep->leaves[leaf].value;

	if (sweep->boxes.at[other].y1 <= sweep->boxes.at[sweep->entering].y0)
		return NOWHERE;
	sweep->ended = sweep->ended || !sweep->handler(sweep->user, sweep->indices.at[other],
	                                               sweep->indices.at[sweep->entering]);
	return sweep->boxes.at[other].x1;
}

/* Returns the reach that the family has afterwards. */
static pk_len visit(overlap_sweep *sweep, const reach_tree *tree, unsigned level, size_t family,
                    pk_len x0, pk_len x1)
{
	reach_node *nodes = tree->levels[level];
	pk_len reach = NOWHERE;

	for (size_t i = family * FAN; i < (family + 1) * FAN; i++) {
		if (nodes[i].reach > x0 && nodes[i].left < x1)
			nodes[i].reach =
				level ? visit(sweep, tree, level - 1, i, x0, x1) : meet(sweep, i);
		reach = pk_max(reach, nodes[i].reach);
	}
	return reach;
}

/* A box that is carried over has met the earlier ones already. */
static void enter(overlap_sweep *sweep, size_t leaf, bool carried)
{
	pk_box box = sweep->boxes.at[sweep->entering];
	bool is_keepout = sweep->indices.at[sweep->entering] < sweep->query.keepouts;
	const reach_tree *own = is_keepout ? &sweep->keepouts : &sweep->copies;

	if (!carried && !is_keepout && sweep->query.keepouts > 0)
		visit(sweep, &sweep->keepouts, sweep->top, 0, box.x0, box.x1);
	if (!carried && (is_keepout || sweep->query.among_copies))
		visit(sweep, &sweep->copies, sweep->top, 0, box.x0, box.x1);
	for (unsigned level = 0; level <= sweep->top; level++, leaf >>= FAN_BITS)
		own->levels[level][leaf].reach = pk_max(own->levels[level][leaf].reach, box.x1);
}

static bool sweep_band(overlap_sweep *sweep, size_t carried)
{
	size_t count = sweep->boxes.count;
	pk_pool pool = {0};
	pk_keyed *leaves = PK_NEW(&pool, pk_keyed, count);
	uint32_t *leaf_of = PK_NEW(&pool, uint32_t, count);

	for (size_t i = 0; !pool.failed && i < count; i++)
		leaves[i] = (pk_keyed){sweep->boxes.at[i].x0, (uint32_t)i};
	bool done = !pool.failed && pk_sort_keyed(leaves, count);
	sweep->leaves = leaves;
	if (done)
		build(sweep, &sweep->copies, &pool, count);
	if (done && sweep->query.keepouts > 0)
		build(sweep, &sweep->keepouts, &pool, count);
	done = done && !pool.failed;
	for (uint32_t i = 0; done && i < count; i++)
		leaf_of[leaves[i].value] = i;
	for (sweep->entering = 0; done && sweep->entering < count && !sweep->ended;
	     sweep->entering++)
		enter(sweep, leaf_of[sweep->entering], sweep->entering < carried);
	pk_pool_free(&pool);
	return done;
}

/* Keeps the boxes that reach above y, and returns how many. */
static size_t carry_over(overlap_sweep *sweep, pk_len y)
{
	size_t kept = 0;

	for (size_t i = 0; i < sweep->boxes.count; i++) {
		sweep->indices.at[kept] = sweep->indices.at[i];
		sweep->boxes.at[kept] = sweep->boxes.at[i];
		kept += sweep->boxes.at[i].y1 > y;
	}
	return sweep->boxes.count = sweep->indices.count = kept;
}

bool pk_each_overlap(const pk_box *boxes, size_t count, pk_overlap_query query,
                     pk_overlap_handler *handler, void *user)
{
	overlap_sweep sweep = {.query = query, .handler = handler, .user = user};
	pk_keyed *arrivals = malloc((count + 1) * sizeof *arrivals);

	for (size_t i = 0; arrivals && i < count; i++)
		arrivals[i] = (pk_keyed){boxes[i].y0, (uint32_t)i};
	bool done = arrivals && pk_sort_keyed(arrivals, count);
	for (size_t next = 0; done && next < count && !sweep.ended;) {
		size_t carried = carry_over(&sweep, arrivals[next].key);
		size_t end =
			(size_t)pk_min((pk_len)count, (pk_len)(next + LEAST_BAND + 2 * carried));
		for (; done && next < end; next++)
			done = PK_PUSH(sweep.boxes, boxes[arrivals[next].value]) &&
			       PK_PUSH(sweep.indices, arrivals[next].value);
		done = done && sweep_band(&sweep, carried);
	}
	free(arrivals);
	free(sweep.boxes.at);
	free(sweep.indices.at);
	return done;
}
