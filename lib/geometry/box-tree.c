/*
 * A crit-bit tree on the interleaved bits of (y0, x0) and then on the id, with a bucket of entries
 * in each leaf and a bounding box in each node.
 *
 * The bits that a path tests get ever less significant, so the tree needs no balancing, whatever
 * the order or the scale of the boxes: its depth is about log n, and never more than the key's
 * length. The keys only keep neighbours together; queries look at the bounding boxes alone.
 */
#include "geometry/box-tree.h"

#include "base/bits.h"

/*
 * A level is the number of a bit of the key, from the least significant: first the bits of the id,
 * then those of x0 and y0 alternately. BUCKET, the most entries in a leaf, was set by trial.
 */
enum { BUCKET = 16, ID_LEVELS = 32, LEVELS = ID_LEVELS + 128, LEAF = -1 };

typedef struct pk_box_tree_node {
	pk_box bounds;
	pk_len top_x; /* the greatest x1 among the entries that reach bounds.y1 */
	uint32_t parent, child[2];
	uint32_t bucket, count; /* of a leaf */
	int level;
} box_tree_node;

typedef struct pk_box_tree_bucket {
	pk_box boxes[BUCKET];
	uint32_t ids[BUCKET];
} box_tree_bucket;

/* The highest level at which corners differ, given the bits in which they do. */
static int differing_level(uint64_t x_bits, uint64_t y_bits)
{
	int bit = (int)pk_highest_bit(x_bits | y_bits);

	return ID_LEVELS + 2 * bit + (int)(y_bits >> bit);
}

/* The bit of an entry's key at a level, which is the child that it belongs under. */
static unsigned branch(int level, const pk_box *box, uint32_t id)
{
	if (level < ID_LEVELS)
		return id >> level & 1;
	return (uint64_t)(level & 1 ? box->y0 : box->x0) >> (level - ID_LEVELS) / 2 & 1;
}

/* Whether two corners differ at a higher level than this, given the bits in which they differ. */
static bool differs_above(int level, uint64_t x_bits, uint64_t y_bits)
{
	if (level < ID_LEVELS)
		return x_bits | y_bits;

	int bit = (level - ID_LEVELS) / 2;
	return (x_bits >> bit >> 1) | (y_bits >> bit >> (level & 1));
}

static bool is_higher(pk_len y, pk_len x, pk_len other_y, pk_len other_x)
{
	return (y > other_y) | ((y == other_y) & (x > other_x));
}

/* Grows a node's bounds to hold a box, whose top edge is occupied as far as top_x. */
static void include(box_tree_node *node, pk_box box, pk_len top_x)
{
	node->top_x = is_higher(box.y1, top_x, node->bounds.y1, node->top_x) ? top_x : node->top_x;
	node->bounds = pk_box_around(node->bounds, box);
}

/* Works out a node's bounds afresh, and says whether they changed. */
static bool update_bounds(const pk_box_tree *tree, box_tree_node *node)
{
	box_tree_node fresh;

	if (node->level == LEAF) {
		const pk_box *boxes = tree->buckets.at[node->bucket].boxes;
		fresh = (box_tree_node){.bounds = boxes[0], .top_x = boxes[0].x1};
		for (uint32_t i = 1; i < node->count; i++)
			include(&fresh, boxes[i], boxes[i].x1);
	} else {
		const box_tree_node *other = &tree->nodes.at[node->child[1]];
		fresh = tree->nodes.at[node->child[0]];
		include(&fresh, other->bounds, other->top_x);
	}
	pk_box old = node->bounds, now = fresh.bounds;
	bool changed = (old.x0 ^ now.x0) | (old.y0 ^ now.y0) | (old.x1 ^ now.x1) |
	               (old.y1 ^ now.y1) | (node->top_x ^ fresh.top_x);
	node->bounds = now;
	node->top_x = fresh.top_x;
	return changed;
}

static void update_bounds_upward(pk_box_tree *tree, uint32_t at)
{
	while (at && update_bounds(tree, &tree->nodes.at[at]))
		at = tree->nodes.at[at].parent;
}

static uint32_t new_node(pk_box_tree *tree, box_tree_node node)
{
	uint32_t at = tree->free_node;

	if (at)
		tree->free_node = tree->nodes.at[at].parent;
	else
		at = (uint32_t)++tree->nodes.count;
	tree->nodes.at[at] = node;
	return at;
}

static void drop_node(pk_box_tree *tree, uint32_t at)
{
	tree->nodes.at[at].parent = tree->free_node;
	tree->free_node = at;
}

static uint32_t new_leaf(pk_box_tree *tree)
{
	uint32_t bucket = tree->free_bucket;

	if (bucket)
		tree->free_bucket = tree->buckets.at[bucket].ids[0];
	else
		bucket = (uint32_t)++tree->buckets.count;
	return new_node(tree, (box_tree_node){.bucket = bucket, .level = LEAF});
}

static void add_to_leaf(pk_box_tree *tree, uint32_t leaf, pk_box box, uint32_t id)
{
	box_tree_node *node = &tree->nodes.at[leaf];
	box_tree_bucket *bucket = &tree->buckets.at[node->bucket];

	if (node->count == 0) {
		node->bounds = box;
		node->top_x = box.x1;
	}
	include(node, box, box.x1);
	bucket->boxes[node->count] = box;
	bucket->ids[node->count++] = id;
	tree->leaf_of.at[id] = leaf;
}

/* Makes `at` the child of the parent of `old`, or the root, in place of `old`. */
static void replace_child(pk_box_tree *tree, uint32_t old, uint32_t at)
{
	uint32_t parent = tree->nodes.at[old].parent;
	uint32_t *children = tree->nodes.at[parent].child;

	tree->nodes.at[at].parent = parent;
	*(parent ? &children[children[1] == old] : &tree->root) = at;
}

/* Puts a new node above `at`, with `leaf` as its child on the given side. */
static void fork_at(pk_box_tree *tree, uint32_t at, int level, uint32_t leaf, unsigned side)
{
	uint32_t fork = new_node(tree, (box_tree_node){.level = level});
	box_tree_node *nodes = tree->nodes.at;

	replace_child(tree, at, fork);
	nodes[fork].child[side] = leaf;
	nodes[fork].child[!side] = at;
	nodes[at].parent = nodes[leaf].parent = fork;
	update_bounds(tree, &nodes[fork]);
}

/* Shares the entries of a full leaf, and one more, between it and a new one. */
static void split(pk_box_tree *tree, uint32_t at, pk_box box, uint32_t id)
{
	box_tree_bucket old = tree->buckets.at[tree->nodes.at[at].bucket];
	uint64_t x_bits = 0, y_bits = 0, id_bits = 0;

	for (int i = 0; i < BUCKET; i++) {
		x_bits |= (uint64_t)(old.boxes[i].x0 ^ box.x0);
		y_bits |= (uint64_t)(old.boxes[i].y0 ^ box.y0);
		id_bits |= old.ids[i] ^ id;
	}
	int level =
		x_bits | y_bits ? differing_level(x_bits, y_bits) : (int)pk_highest_bit(id_bits);
	uint32_t leaves[2] = {at, new_leaf(tree)};

	tree->nodes.at[at].count = 0;
	for (int i = 0; i < BUCKET; i++)
		add_to_leaf(tree, leaves[branch(level, &old.boxes[i], old.ids[i])], old.boxes[i],
		            old.ids[i]);
	add_to_leaf(tree, leaves[branch(level, &box, id)], box, id);
	fork_at(tree, at, level, leaves[1], 1);
}

/* Reserves enough for one more entry. Index 0 means none, so it is neither used nor counted. */
static bool make_room(pk_box_tree *tree, uint32_t id)
{
	if (!PK_RESERVE(tree->nodes, tree->nodes.count + 3) ||
	    !PK_RESERVE(tree->buckets, tree->buckets.count + 2) ||
	    !PK_RESERVE(tree->leaf_of, (size_t)id + 1))
		return false;
	while (tree->leaf_of.count <= id)
		tree->leaf_of.at[tree->leaf_of.count++] = 0;
	return true;
}

bool pk_box_tree_add(pk_box_tree *tree, pk_box box, uint32_t id)
{
	if (!make_room(tree, id))
		return false;
	if (!tree->root)
		tree->root = new_leaf(tree);

	uint32_t at = tree->root;
	box_tree_node *node = &tree->nodes.at[at];
	while (node->level != LEAF) {
		uint64_t x_bits = (uint64_t)(node->bounds.x0 ^ box.x0);
		uint64_t y_bits = (uint64_t)(node->bounds.y0 ^ box.y0);
		if (differs_above(node->level, x_bits, y_bits)) {
			int level = differing_level(x_bits, y_bits);
			uint32_t leaf = new_leaf(tree);
			add_to_leaf(tree, leaf, box, id);
			fork_at(tree, at, level, leaf, branch(level, &box, id));
			return true;
		}
		include(node, box, box.x1);
		at = node->child[branch(node->level, &box, id)];
		node = &tree->nodes.at[at];
	}
	if (node->count < BUCKET)
		add_to_leaf(tree, at, box, id);
	else
		split(tree, at, box, id);
	return true;
}

static uint32_t slot_of(const box_tree_bucket *bucket, uint32_t id)
{
	uint32_t slot = 0;

	while (bucket->ids[slot] != id)
		slot++;
	return slot;
}

static void drop_leaf(pk_box_tree *tree, uint32_t at)
{
	const box_tree_node *nodes = tree->nodes.at;
	uint32_t parent = nodes[at].parent;

	tree->buckets.at[nodes[at].bucket].ids[0] = tree->free_bucket;
	tree->free_bucket = nodes[at].bucket;
	drop_node(tree, at);
	if (!parent) {
		tree->root = 0;
		return;
	}
	uint32_t sibling = nodes[parent].child[nodes[parent].child[0] == at];
	replace_child(tree, parent, sibling);
	drop_node(tree, parent);
	update_bounds_upward(tree, nodes[sibling].parent);
}

void pk_box_tree_remove(pk_box_tree *tree, uint32_t id)
{
	uint32_t at = id < tree->leaf_of.count ? tree->leaf_of.at[id] : 0;

	if (!at)
		return;

	box_tree_node *leaf = &tree->nodes.at[at];
	box_tree_bucket *bucket = &tree->buckets.at[leaf->bucket];
	uint32_t slot = slot_of(bucket, id), last = --leaf->count;

	bucket->boxes[slot] = bucket->boxes[last];
	bucket->ids[slot] = bucket->ids[last];
	tree->leaf_of.at[id] = 0;
	if (leaf->count > 0)
		update_bounds_upward(tree, at);
	else
		drop_leaf(tree, at);
}

void pk_box_tree_resize(pk_box_tree *tree, uint32_t id, pk_box box)
{
	uint32_t at = tree->leaf_of.at[id];
	box_tree_bucket *bucket = &tree->buckets.at[tree->nodes.at[at].bucket];

	bucket->boxes[slot_of(bucket, id)] = box;
	update_bounds_upward(tree, at);
}

void pk_box_tree_clear(pk_box_tree *tree)
{
	tree->nodes.count = tree->buckets.count = tree->leaf_of.count = 0;
	tree->root = tree->free_node = tree->free_bucket = 0;
}

void pk_box_tree_free(pk_box_tree *tree)
{
	free(tree->nodes.at);
	free(tree->buckets.at);
	free(tree->leaf_of.at);
	*tree = (pk_box_tree){0};
}

/* As pk_box_overlaps(), with no branches to mispredict. */
static unsigned overlaps(const pk_box *a, pk_box b)
{
	return (a->x0 < b.x1) & (b.x0 < a->x1) & (a->y0 < b.y1) & (b.y0 < a->y1);
}

bool pk_box_tree_all(const pk_box_tree *tree, pk_box query, pk_box_entries *found)
{
	const box_tree_node *nodes = tree->nodes.at;
	uint32_t stack[LEVELS + 2];
	size_t depth = tree->root != 0;

	stack[0] = tree->root;
	found->count = 0;
	while (depth > 0) {
		const box_tree_node *node = &nodes[stack[--depth]];
		if (node->level != LEAF) {
			for (int side = 0; side < 2; side++) {
				stack[depth] = node->child[side];
				depth += overlaps(&nodes[node->child[side]].bounds, query);
			}
			continue;
		}
		const box_tree_bucket *bucket = &tree->buckets.at[node->bucket];
		if (!PK_RESERVE(*found, found->count + BUCKET))
			return false;
		for (uint32_t i = 0; i < node->count; i++) {
			found->at[found->count] = (pk_box_entry){bucket->boxes[i], bucket->ids[i]};
			found->count += overlaps(&bucket->boxes[i], query);
		}
	}
	return true;
}

/*
 * The highest entry that overlaps the query and passes the test, if one is given. This is a branch
 * and bound that visits the higher child first.
 */
static inline pk_box_entry find_highest(const pk_box_tree *tree, pk_box query, bool any_will_do,
                                        pk_corner_test *test, void *user)
{
	const box_tree_node *nodes = tree->nodes.at;
	pk_box_entry best = {{0, 0, INT64_MAX, query.y0}, PK_NONE};
	uint32_t stack[LEVELS + 2];
	size_t depth = tree->root && overlaps(&nodes[tree->root].bounds, query);

	stack[0] = tree->root;
	while (depth > 0 && !(any_will_do && best.id != PK_NONE)) {
		const box_tree_node *node = &nodes[stack[--depth]];
		if (!is_higher(node->bounds.y1, node->top_x, best.box.y1, best.box.x1) ||
		    (test && !test(user, node->bounds.x0, node->bounds.y0)))
			continue;
		if (node->level != LEAF) {
			const box_tree_node *a = &nodes[node->child[0]],
					    *b = &nodes[node->child[1]];
			bool lower = is_higher(a->bounds.y1, a->top_x, b->bounds.y1, b->top_x);
			unsigned met[2] = {overlaps(&a->bounds, query),
			                   overlaps(&b->bounds, query)};
			stack[depth] = node->child[lower];
			depth += met[lower];
			stack[depth] = node->child[!lower];
			depth += met[!lower];
			continue;
		}
		const box_tree_bucket *bucket = &tree->buckets.at[node->bucket];
		for (uint32_t i = 0; i < node->count; i++) {
			const pk_box *box = &bucket->boxes[i];
			if (overlaps(box, query) &&
			    is_higher(box->y1, box->x1, best.box.y1, best.box.x1) &&
			    (!test || test(user, box->x0, box->y0)))
				best = (pk_box_entry){*box, bucket->ids[i]};
		}
	}
	return best;
}

bool pk_box_tree_any(const pk_box_tree *tree, pk_box query)
{
	return find_highest(tree, query, true, NULL, NULL).id != PK_NONE;
}

pk_box_entry pk_box_tree_highest(const pk_box_tree *tree, pk_box query)
{
	return find_highest(tree, query, false, NULL, NULL);
}

pk_box_entry pk_box_tree_highest_passing(const pk_box_tree *tree, pk_corner_test *test, void *user)
{
	return find_highest(tree, (pk_box){INT64_MIN, INT64_MIN, INT64_MAX, INT64_MAX}, false, test,
	                    user);
}
