/*
 * Finds the K overlapping pairs among n boxes in O((n + K) log n).
 *
 * Boxes enter from the bottom up. They are the leaves of a wide tree in order of their left edges,
 * and each node knows how far to the right the entered boxes under it reach. A newcomer visits
 * just those that share some x with it: each overlaps it, or lies wholly below and is removed.
 */
#include "model/overlap.h"

#include "base/sort.h"

enum { FAN_BITS = 3, FAN = 1 << FAN_BITS, MOST_LEVELS = 12 };

#define NOWHERE INT64_MIN

typedef struct {
	pk_len left, reach;
} node;

typedef struct {
	const pk_box *boxes;
	const pk_keyed *leaves;
	node *levels[MOST_LEVELS]; /* from the leaves up, each padded to whole families */
	unsigned top;
	uint32_t newcomer;
	pk_overlap_handler *handler;
	void *user;
	bool ended;
} sweep;

static void build(sweep *s, pk_pool *pool, size_t count)
{
	for (s->top = 0;; s->top++) {
		size_t families = (count + FAN - 1) / FAN;
		node *nodes = s->levels[s->top] = PK_NEW(pool, node, families * FAN);
		if (!nodes)
			return;
		for (size_t i = 0; i < families * FAN; i++) {
			nodes[i] = (node){INT64_MAX, NOWHERE};
			if (i < count)
				nodes[i].left = s->top ? s->levels[s->top - 1][i * FAN].left
				                       : s->leaves[i].key;
		}
		if (families == 1)
			return;
		count = families;
	}
}

/* Returns the reach that the leaf has afterwards. */
static pk_len meet(sweep *s, size_t leaf)
{
	uint32_t other = s->leaves[leaf].value;

	if (s->boxes[other].y1 <= s->boxes[s->newcomer].y0)
		return NOWHERE;
	s->ended = s->ended || !s->handler(s->user, other, s->newcomer);
	return s->boxes[other].x1;
}

/* Returns the reach that the family has afterwards. */
static pk_len visit(sweep *s, unsigned level, size_t family, pk_len x0, pk_len x1)
{
	node *nodes = s->levels[level];
	pk_len reach = NOWHERE;

	for (size_t i = family * FAN; i < (family + 1) * FAN; i++) {
		if (nodes[i].reach > x0 && nodes[i].left < x1)
			nodes[i].reach = level ? visit(s, level - 1, i, x0, x1) : meet(s, i);
		reach = pk_max(reach, nodes[i].reach);
	}
	return reach;
}

static void enter(sweep *s, size_t leaf)
{
	s->newcomer = s->leaves[leaf].value;
	pk_box box = s->boxes[s->newcomer];

	visit(s, s->top, 0, box.x0, box.x1);
	for (unsigned level = 0; level <= s->top; level++, leaf >>= FAN_BITS)
		s->levels[level][leaf].reach = pk_max(s->levels[level][leaf].reach, box.x1);
}

static bool run(sweep *s, pk_pool *pool, size_t count)
{
	pk_keyed *leaves = PK_NEW(pool, pk_keyed, count), *arrivals = PK_NEW(pool, pk_keyed, count);

	if (pool->failed)
		return false;
	for (size_t i = 0; i < count; i++)
		leaves[i] = (pk_keyed){s->boxes[i].x0, (uint32_t)i};
	if (!pk_sort_keyed(leaves, count))
		return false;
	for (size_t i = 0; i < count; i++)
		arrivals[i] = (pk_keyed){s->boxes[leaves[i].value].y0, (uint32_t)i};
	if (!pk_sort_keyed(arrivals, count))
		return false;

	s->leaves = leaves;
	build(s, pool, count);
	for (size_t i = 0; i < count && !pool->failed && !s->ended; i++)
		enter(s, arrivals[i].value);
	return !pool->failed;
}

bool pk_each_overlap(const pk_box *boxes, size_t count, pk_overlap_handler *handler, void *user)
{
	sweep s = {.boxes = boxes, .handler = handler, .user = user};
	pk_pool pool = {0};
	bool done = count < 2 || run(&s, &pool, count);

	pk_pool_free(&pool);
	return done;
}
