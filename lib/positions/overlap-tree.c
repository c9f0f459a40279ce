/*
 * The tree of overlap numbers of Imahori, Chien, Tanaka and Yagiura (2014, section 3.2), with 64
 * children to a node where the paper has two. A range is counted at the children that it spans, in
 * at most two nodes on each level, and a cell's number is the sum of the counts above it.
 *
 * A node keeps its 64 counts bit-sliced: plane k holds bit k of each. So one ripple-carry addition
 * changes any set of them. As counts are never negative, the paper's least and greatest sums reduce
 * to a bit each: whether all cells under a child are covered, and whether any is. An update goes
 * through O(log n) planes on each of at most six levels.
 */
#include "positions/overlap-tree.h"

#include <string.h>

#include "base/bits.h"

enum { SHIFT = 6, CHILDREN = 1 << SHIFT, PLANES = 32 };

#define ALL UINT64_MAX

/* Each word has a bit for each child. */
typedef struct pk_overlap_tree_node {
	uint64_t counted;   /* its count here is above 0 */
	uint64_t all_below; /* all its cells are covered by counts further down */
	uint64_t any_below; /* some are */
	unsigned depth;     /* the planes in use */
	uint64_t planes[PLANES];
} overlap_node;

bool pk_overlap_tree_reset(pk_overlap_tree *tree, uint32_t cells)
{
	size_t starts[PK_OVERLAP_LEVELS], total = 0, width = cells;
	unsigned levels = 0;

	do {
		width = width / CHILDREN + 1;
		starts[levels++] = total;
		total += width;
	} while (width > 1);
	if (!PK_RESERVE(tree->nodes, total))
		return false;
	memset(tree->nodes.at, 0, total * sizeof(overlap_node));
	for (unsigned level = 0; level < levels; level++)
		tree->levels[level] = tree->nodes.at + starts[level];
	tree->top = levels - 1;
	return true;
}

/* Adds one to the counts of the children, or takes one away: a borrow is a carry out of a 0. */
static inline void count(overlap_node *at, uint64_t children, bool adding)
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
static inline void count_span(overlap_node *level, pk_cell_range range, uint32_t first,
                              uint32_t last, bool adding)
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

static inline void update_parent(pk_overlap_tree *tree, unsigned level, uint32_t index)
{
	const overlap_node *child = &tree->levels[level][index];
	overlap_node *parent = &tree->levels[level + 1][index / CHILDREN];
	uint32_t bit = index % CHILDREN;

	parent->all_below =
		with_bit(parent->all_below, bit, (child->counted | child->all_below) == ALL);
	parent->any_below =
		with_bit(parent->any_below, bit, (child->counted | child->any_below) != 0);
}

/*
 * UpdateValues: climbs from the range's first cell and the one after its last, and counts the
 * children between the two paths.
 */
static inline void update_values(pk_overlap_tree *tree, pk_cell_range range, bool adding)
{
	uint32_t first = range.from, last = range.to;

	for (unsigned level = 0;; level++) {
		first /= CHILDREN;
		last /= CHILDREN;
		if (range.from < range.to)
			count_span(tree->levels[level], range, first, last, adding);
		if (level == tree->top)
			return;
		range = (pk_cell_range){first + 1, last};
		update_parent(tree, level, first);
		update_parent(tree, level, last);
	}
}

void pk_overlap_tree_add(pk_overlap_tree *tree, pk_cell_range range)
{
	update_values(tree, range, true);
}

void pk_overlap_tree_remove(pk_overlap_tree *tree, pk_cell_range range)
{
	update_values(tree, range, false);
}

uint32_t pk_overlap_tree_seek(const pk_overlap_tree *tree, pk_cell_range range, bool covered)
{
	uint64_t cell = range.from;
	unsigned level = tree->top;

	while (cell < range.to) {
		unsigned shift = SHIFT * level;
		uint64_t child = cell >> shift;
		const overlap_node *at = &tree->levels[level][child / CHILDREN];
		uint64_t candidates =
			covered ? at->counted | at->any_below : ~(at->counted | at->all_below);

		candidates >>= child % CHILDREN;
		if (!candidates) {
			cell = (child / CHILDREN + 1) * CHILDREN << shift;
			level = tree->top;
		} else if (!(candidates & 1)) {
			cell = (child + pk_lowest_bit(candidates)) << shift;
		} else if (level == 0 || at->counted >> child % CHILDREN & 1) {
			return (uint32_t)cell;
		} else {
			level--;
		}
	}
	return range.to;
}
