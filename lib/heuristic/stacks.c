/*
 * A stack grows in layers of its own length. A layer is one copy, or else a row of copies of one
 * depth. Copies that close the stack or the row at once are preferred, then pairs that do, and then
 * the deepest that leaves room for another. So a stack has few copies, and the small ones last.
 * There is no backtracking, and a copy costs time linear in the orientations of one length.
 */
#include "heuristic/stacks.h"

#include "base/sort.h"

/* The most layers in a stack and copies in a row, and the depths of row tried. Set by trial. */
enum { MOST_LAYERS = 4, MOST_IN_ROW = 6, ROWS_TRIED = 10 };

/* The ticks for seeking a copy, and the orientations looked at in one; set by trial. */
enum { SEEK_TICKS = 4, LOOKS_PER_TICK = 3 };

static bool open_index(pk_length_index *index, const pk_problem *problem, pk_axis axis,
                       pk_pool *pool)
{
	const pk_orientation *orientations = problem->orientations;
	uint32_t count = problem->orientation_count;
	pk_keyed *keys = calloc(count, sizeof *keys);

	index->all = PK_NEW(pool, pk_stackable, count);
	index->listed = PK_NEW(pool, pk_stackable, count);
	index->classes = PK_NEW(pool, pk_length_class, count);
	for (uint32_t i = 0; keys && i < count; i++)
		keys[i] =
			(pk_keyed){-pk_orientation_side(&orientations[i], pk_other_axis(axis)), i};
	bool done = keys && !pool->failed && pk_sort_keyed(keys, count);
	for (uint32_t i = 0; done && i < count; i++)
		keys[i].key = pk_orientation_side(&orientations[keys[i].value], axis);
	done = done && pk_sort_keyed(keys, count);
	for (uint32_t i = 0; done && i < count; i++) {
		const pk_orientation *own = &orientations[keys[i].value];
		index->all[i] =
			(pk_stackable){keys[i].key, pk_orientation_side(own, pk_other_axis(axis)),
		                       keys[i].value, own->kind};
	}
	free(keys);
	return done;
}

bool pk_inventory_open(pk_inventory *inventory, const pk_problem *problem, pk_pool *pool)
{
	*inventory = (pk_inventory){.problem = problem};
	inventory->left = PK_NEW(pool, uint32_t, problem->kind_count);
	inventory->taken.at = PK_NEW(pool, pk_spot, problem->copies);
	if (!open_index(&inventory->indexes[PK_X], problem, PK_X, pool) ||
	    !open_index(&inventory->indexes[PK_Y], problem, PK_Y, pool))
		return false;
	for (uint32_t k = 0; k < problem->kind_count; k++)
		inventory->left[k] = problem->kinds[k].count;
	pk_inventory_relist(inventory);
	return true;
}

void pk_inventory_relist(pk_inventory *inventory)
{
	for (pk_length_index *index = inventory->indexes; index < inventory->indexes + 2; index++) {
		pk_stackable *to = index->listed;
		index->class_count = 0;
		for (uint32_t i = 0; i < inventory->problem->orientation_count; i++) {
			pk_stackable one = index->all[i];
			if (inventory->left[one.kind] == 0)
				continue;
			if (to == index->listed || to[-1].length != one.length)
				index->classes[index->class_count++] =
					(pk_length_class){one.length, to, to};
			*to++ = one;
			index->classes[index->class_count - 1].end = to;
		}
	}
}

void pk_inventory_take(pk_inventory *inventory, pk_spot spot)
{
	inventory->taken.at[inventory->taken.count++] = spot;
	inventory->left[inventory->problem->orientations[spot.orientation].kind]--;
}

void pk_inventory_put_back(pk_inventory *inventory, size_t kept)
{
	while (inventory->taken.count > kept) {
		pk_spot spot = inventory->taken.at[--inventory->taken.count];
		inventory->left[inventory->problem->orientations[spot.orientation].kind]++;
	}
}

/* How many classes are no longer than this. */
static uint32_t classes_within(const pk_length_index *index, pk_len length)
{
	uint32_t low = 0, high = index->class_count;

	while (low < high) {
		uint32_t middle = (low + high) / 2;
		if (index->classes[middle].length <= length)
			low = middle + 1;
		else
			high = middle;
	}
	return low;
}

static const pk_stackable *first_within(pk_length_class peers, pk_len depth)
{
	while (peers.first < peers.end) {
		pk_stackable *middle = peers.first + (peers.end - peers.first) / 2;
		if (middle->depth > depth)
			peers.first = middle + 1;
		else
			peers.end = middle;
	}
	return peers.first;
}

typedef struct {
	pk_inventory *inventory;
	pk_meter *meter;
	pk_axis axis;
	pk_length_class peers; /* of the stack's length */
	pk_len level, depth;   /* how far it is filled, and is to be */
	size_t limit;          /* on the count of copies taken */
} stack_draft;

static size_t copies_allowed(const stack_draft *draft)
{
	return draft->limit - draft->inventory->taken.count;
}

/*
 * A copy of the class that fills a gap in depth, alone or with another; then `closes` is set.
 * Failing that, the deepest that leaves room for another, or NULL.
 */
static const pk_stackable *next_copy(const stack_draft *draft, pk_length_class peers, pk_len gap,
                                     bool *closes)
{
	const uint32_t *left = draft->inventory->left;
	const pk_stackable *deep = first_within(peers, gap), *end = peers.end, *opening = NULL;
	int64_t looks = 0;

	while (deep < end && deep->depth == gap && left[deep->kind] == 0)
		deep++;
	*closes = deep < end && deep->depth == gap;
	for (; !*closes && deep < end && copies_allowed(draft) > 1; looks++) {
		const pk_stackable *shallow = end - 1;
		pk_len pair = deep->depth + shallow->depth;
		if (left[shallow->kind] <= (shallow->kind == deep->kind)) {
			end--;
		} else if (left[deep->kind] == 0 || pair > gap) {
			deep++;
		} else if (pair < gap) {
			opening = opening ? opening : deep;
			end--;
		} else {
			*closes = true;
		}
	}
	pk_spend(draft->meter, SEEK_TICKS + looks / LOOKS_PER_TICK);
	return *closes ? deep : copies_allowed(draft) > 2 ? opening : NULL;
}

static void take(const stack_draft *draft, uint32_t orientation, pk_len along)
{
	pk_inventory_take(draft->inventory,
	                  (pk_spot){.x = draft->axis == PK_X ? along : draft->level,
	                            .y = draft->axis == PK_X ? draft->level : along,
	                            .orientation = orientation});
}

/* Takes a layer from a class of the other axis, or nothing. */
static bool take_row(const stack_draft *draft, pk_length_class row)
{
	size_t before = draft->inventory->taken.count;
	pk_len length = draft->peers.length;
	bool closes;

	for (pk_len along = 0, count = 0; count < MOST_IN_ROW && copies_allowed(draft) > 0;
	     count++) {
		const pk_stackable *next = next_copy(draft, row, length - along, &closes);
		if (!next)
			break;
		take(draft, next->orientation, along);
		along += next->depth;
		if (along == length)
			return true;
	}
	pk_inventory_put_back(draft->inventory, before);
	return false;
}

/* Takes a row that closes the stack, or else the deepest found. Returns its depth, or 0. */
static pk_len take_deepest_row(const stack_draft *draft, bool must_close)
{
	const pk_length_index *rows = &draft->inventory->indexes[pk_other_axis(draft->axis)];
	pk_len gap = draft->depth - draft->level;
	int tries = 0;

	for (uint32_t at = classes_within(rows, gap); at-- > 0 && tries < ROWS_TRIED;) {
		pk_len depth = rows->classes[at].length;
		if (depth < gap && must_close)
			break;
		if (depth < gap && depth + rows->classes[0].length > gap)
			continue;
		if (take_row(draft, rows->classes[at]))
			return depth;
		tries++;
	}
	return 0;
}

/* Returns its depth, or 0 if it finds none. */
static pk_len take_layer(const stack_draft *draft)
{
	bool closes;
	const pk_stackable *next =
		next_copy(draft, draft->peers, draft->depth - draft->level, &closes);

	if (!closes && copies_allowed(draft) > 1) {
		pk_len depth = take_deepest_row(draft, next || copies_allowed(draft) == 2);
		if (depth > 0)
			return depth;
	}
	if (!next)
		return 0;
	take(draft, next->orientation, 0);
	return next->depth;
}

bool pk_take_stack(pk_inventory *inventory, pk_stack_plan plan, pk_meter *meter)
{
	const pk_length_index *index = &inventory->indexes[plan.axis];
	const pk_orientation *first = &inventory->problem->orientations[plan.first];
	pk_len length = pk_orientation_side(first, plan.axis),
	       layer = pk_orientation_side(first, pk_other_axis(plan.axis));
	size_t before = inventory->taken.count;

	if (plan.most_copies < (layer < plan.depth ? 2U : 1U))
		return false;
	stack_draft draft = {inventory,
	                     meter,
	                     plan.axis,
	                     index->classes[classes_within(index, length) - 1],
	                     0,
	                     plan.depth,
	                     before + plan.most_copies};
	take(&draft, plan.first, 0);
	for (int layers = 1; layer > 0; layers++) {
		draft.level += layer;
		if (draft.level == draft.depth)
			return true;
		layer = layers < MOST_LAYERS && copies_allowed(&draft) > 0 ? take_layer(&draft) : 0;
	}
	pk_inventory_put_back(inventory, before);
	return false;
}
