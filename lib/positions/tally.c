/*
 * The tree of overlap numbers of Imahori, Chien, Tanaka and Yagiura (2014, section 3.2), with 64
 * children to a node where the paper has two. A range is counted at the children that it spans, in
 * at most two nodes on each level, and a cell's number is the sum of the counts above it.
 *
 * A node keeps its 64 counts in bit planes, so one ripple of carries changes any set of them. As
 * counts are never negative, the paper's least and greatest sums reduce to a bit each: whether all
 * cells under a child are covered, and whether any is. An update ripples through O(log n) planes
 * on each of at most six levels.
 */
#include "positions/tally.h"

#include <string.h>

#include "base/bits.h"

enum { SHIFT = 6, CHILDREN = 1 << SHIFT, PLANES = 32 };

#define ALL UINT64_MAX

/* Each word has a bit for each child. */
typedef struct pk_tally_node {
	uint64_t counted;              /* its count here is above 0 */
	uint64_t all_below, any_below; /* of its cells are covered by counts further down */
	unsigned depth;                /* the planes in use */
	uint64_t planes[PLANES];
} node;

bool pk_tally_reset(pk_tally *tally, uint32_t cells)
{
	size_t starts[PK_TALLY_LEVELS], total = 0, width = cells;
	unsigned levels = 0;

	do {
		width = width / CHILDREN + 1;
		starts[levels++] = total;
		total += width;
	} while (width > 1);
	if (!PK_RESERVE(tally->nodes, total))
		return false;
	memset(tally->nodes.at, 0, total * sizeof(node));
	for (unsigned level = 0; level < levels; level++)
		tally->levels[level] = tally->nodes.at + starts[level];
	tally->top = levels - 1;
	return true;
}

/* Adds one to the counts of the children, or takes one away: a borrow is a carry out of a 0. */
static inline void count(node *at, uint64_t children, bool adding)
{
	uint64_t carry = children, counted = 0;

	for (unsigned plane = 0; plane < at->depth; plane++) {
		uint64_t before = at->planes[plane];

		at->planes[plane] = before ^ carry;
		counted |= before ^ carry;
		carry &= adding ? before : ~before;
	}
	if (carry)
		at->planes[at->depth++] = carry;
	at->counted = counted | carry;
}

/* Counts the children of the nodes `first` and `last` that lie in the range. */
static inline void count_span(node *level, pk_cells range, uint32_t first, uint32_t last,
                              bool adding)
{
	uint64_t head = range.from / CHILDREN == first ? ALL << range.from % CHILDREN : 0;
	uint64_t tail = (UINT64_C(1) << range.to % CHILDREN) - 1;

	if (first == last) {
		count(&level[first], head & tail, adding);
	} else {
		count(&level[first], head, adding);
		count(&level[last], tail, adding);
	}
}

static inline uint64_t with_bit(uint64_t word, uint32_t bit, bool value)
{
	return (word & ~(UINT64_C(1) << bit)) | (uint64_t)value << bit;
}

static inline void tell_parent(pk_tally *tally, unsigned level, uint32_t index)
{
	const node *child = &tally->levels[level][index];
	node *parent = &tally->levels[level + 1][index / CHILDREN];
	uint32_t bit = index % CHILDREN;

	parent->all_below =
		with_bit(parent->all_below, bit, (child->counted | child->all_below) == ALL);
	parent->any_below =
		with_bit(parent->any_below, bit, (child->counted | child->any_below) != 0);
}

/* Climbs from the cell that begins the range and the one after its end, counting what lies between.
 */
static inline void update(pk_tally *tally, pk_cells range, bool adding)
{
	uint32_t first = range.from, last = range.to;

	for (unsigned level = 0;; level++) {
		first /= CHILDREN;
		last /= CHILDREN;
		if (range.from < range.to)
			count_span(tally->levels[level], range, first, last, adding);
		if (level == tally->top)
			return;
		range = (pk_cells){first + 1, last};
		tell_parent(tally, level, first);
		tell_parent(tally, level, last);
	}
}

void pk_tally_add(pk_tally *tally, pk_cells range)
{
	update(tally, range, true);
}

void pk_tally_remove(pk_tally *tally, pk_cells range)
{
	update(tally, range, false);
}

uint32_t pk_tally_seek(const pk_tally *tally, pk_cells range, bool covered)
{
	uint64_t cell = range.from;
	unsigned level = tally->top;

	while (cell < range.to) {
		unsigned shift = SHIFT * level;
		uint64_t child = cell >> shift;
		const node *at = &tally->levels[level][child / CHILDREN];
		uint64_t hopeful =
			covered ? at->counted | at->any_below : ~(at->counted | at->all_below);

		hopeful >>= child % CHILDREN;
		if (!hopeful) {
			cell = (child / CHILDREN + 1) * CHILDREN << shift;
			level = tally->top;
		} else if (!(hopeful & 1)) {
			cell = (child + pk_lowest_bit(hopeful)) << shift;
		} else if (level == 0 || at->counted >> child % CHILDREN & 1) {
			return (uint32_t)cell;
		} else {
			level--;
		}
	}
	return range.to;
}
