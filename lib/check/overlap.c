/*
 * Finds the K overlapping pairs among n boxes in O((n + K) log n).
 *
 * Boxes enter from the bottom up. They are the leaves of a wide tree in order of their left edges,
 * and each node knows how far to the right the entered boxes under it reach. A newcomer visits
 * just those that share some x with it: each overlaps it, or lies wholly below and is removed.
 * The tree is built afresh for each band of newcomers and the boxes that reach into it, so that it
 * stays in the cache.
 */
#include "check/overlap.h"

#include "base/sort.h"

enum { FAN_BITS = 3, FAN = 1 << FAN_BITS, MOST_LEVELS = 12, LEAST_BAND = 2048 };

#define NOWHERE INT64_MIN

typedef struct {
	pk_len left, reach;
} node;

typedef struct {
	pk_boxes boxes;             /* of the band: those carried over, and then its newcomers */
	PK_ARRAY(uint32_t) indices; /* of the same */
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

	if (s->boxes.at[other].y1 <= s->boxes.at[s->newcomer].y0)
		return NOWHERE;
	s->ended =
		s->ended || !s->handler(s->user, s->indices.at[other], s->indices.at[s->newcomer]);
	return s->boxes.at[other].x1;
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

static bool sweep_band(sweep *s, size_t carried)
{
	size_t count = s->boxes.count;
	pk_pool pool = {0};
	pk_keyed *leaves = PK_NEW(&pool, pk_keyed, count);
	uint32_t *leaf_of = PK_NEW(&pool, uint32_t, count);

	for (size_t i = 0; !pool.failed && i < count; i++)
		leaves[i] = (pk_keyed){s->boxes.at[i].x0, (uint32_t)i};
	bool done = !pool.failed && pk_sort_keyed(leaves, count);
	s->leaves = leaves;
	if (done)
		build(s, &pool, count);
	done = done && !pool.failed;
	for (uint32_t i = 0; done && i < count; i++)
		leaf_of[leaves[i].value] = i;
	for (s->newcomer = 0; done && s->newcomer < count && !s->ended; s->newcomer++) {
		pk_box box = s->boxes.at[s->newcomer];
		size_t at = leaf_of[s->newcomer];
		if (s->newcomer >= carried)
			visit(s, s->top, 0, box.x0, box.x1);
		for (unsigned level = 0; level <= s->top; level++, at >>= FAN_BITS)
			s->levels[level][at].reach = pk_max(s->levels[level][at].reach, box.x1);
	}
	pk_pool_free(&pool);
	return done;
}

/* Keeps the boxes that reach above y, and returns how many. */
static size_t carry_over(sweep *s, pk_len y)
{
	size_t kept = 0;

	for (size_t i = 0; i < s->boxes.count; i++) {
		s->indices.at[kept] = s->indices.at[i];
		s->boxes.at[kept] = s->boxes.at[i];
		kept += s->boxes.at[i].y1 > y;
	}
	return s->boxes.count = s->indices.count = kept;
}

bool pk_each_overlap(const pk_box *boxes, size_t count, pk_overlap_handler *handler, void *user)
{
	sweep s = {.handler = handler, .user = user};
	pk_keyed *arrivals = malloc((count + 1) * sizeof *arrivals);

	for (size_t i = 0; arrivals && i < count; i++)
		arrivals[i] = (pk_keyed){boxes[i].y0, (uint32_t)i};
	bool done = arrivals && pk_sort_keyed(arrivals, count);
	for (size_t next = 0; done && next < count && !s.ended;) {
		size_t carried = carry_over(&s, arrivals[next].key);
		size_t end =
			(size_t)pk_min((pk_len)count, (pk_len)(next + LEAST_BAND + 2 * carried));
		for (; done && next < end; next++)
			done = PK_PUSH(s.boxes, boxes[arrivals[next].value]) &&
			       PK_PUSH(s.indices, arrivals[next].value);
		done = done && sweep_band(&s, carried);
	}
	free(arrivals);
	free(s.boxes.at);
	free(s.indices.at);
	return done;
}
