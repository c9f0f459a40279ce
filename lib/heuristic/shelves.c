/*
 * A shelf runs the whole way along the bottom or the left of the empty corner, and is made of
 * stacks (stacks.c) of its own depth. The first stack begins with one of the largest copies left.
 * The others are gathered from large copies to small, and subset sums choose the last few so that
 * the lengths add up exactly. Small copies are what a corner is best filled with, so stacks whose
 * copies are large on average are gathered first.
 *
 * A shelf costs a few attempts at a stack for each orientation left. All the constants were set by
 * trial.
 */
#include "heuristic/shelves.h"

#include <math.h>

#include "base/subset-sums.h"

/* Each restart draws from these ranges the noise on priorities, and the weight of area in them. */
static const double LEAST_NOISE = 0.01, MOST_NOISE = 0.2;
static const double LEAST_AREA_WEIGHT = 0.5, MOST_AREA_WEIGHT = 30;

/* Priorities are sorted as whole numbers, fine enough that the noise tells on small copies. */
enum { KEYS_PER_UNIT = 64 };

/* In each pass, the least mean area of a stack's copies, over that of all the copies left. */
static const double LEAST_MEAN_AREAS[] = {2, 1.4, 1, 0};

/* The orientations tried as the first of a shelf, and the depths for each, from its own up. */
enum { FIRSTS_TRIED = 20, DEPTHS_TRIED = 11 };

/* Subset sums take over once the gap is down to so many times a stack's length, and to MOST_SUM. */
enum { SUMMED_STACKS = 8, MOST_SUM = 1 << 15 };

/* The lists drop what has run out when they have lost one in so many of their copies. */
enum { RELIST_DIVISOR = 5 };

/* The ticks for ranking an orientation, for looking at one, and for a stack that is found. */
enum { RANK_TICKS = 4, LOOK_TICKS = 1, STACK_TICKS = 3 };

bool pk_shelves_open(pk_shelves *shelves, const pk_problem *problem)
{
	pk_pool *pool = &shelves->pool;
	size_t words = pk_sumset_words(pk_min(MOST_SUM, pk_max(problem->width, problem->height)));

	*shelves = (pk_shelves){0};
	shelves->order = PK_NEW(pool, pk_keyed, problem->orientation_count);
	shelves->sums = PK_NEW(pool, uint64_t, words);
	shelves->last_stack = PK_NEW(pool, uint32_t, 64 * words);
	return pk_inventory_open(&shelves->inventory, problem, pool);
}

void pk_shelves_close(pk_shelves *shelves)
{
	free(shelves->marks.at);
	free(shelves->stacks.at);
	free(shelves->tried.layout.at);
	free(shelves->best.layout.at);
	pk_pool_free(&shelves->pool);
}

void pk_shelves_restart(pk_shelves *shelves, pk_len height, pk_random *random, pk_meter *meter)
{
	const pk_problem *problem = shelves->inventory.problem;
	double noise = pk_random_log_uniform(random, LEAST_NOISE, MOST_NOISE);
	double area_weight = pk_random_log_uniform(random, LEAST_AREA_WEIGHT, MOST_AREA_WEIGHT);

	pk_inventory_put_back(&shelves->inventory, 0);
	shelves->corner = (pk_box){0, 0, problem->width, height};
	shelves->marks.count = 0;
	shelves->listed_copies = SIZE_MAX;
	shelves->order_count = problem->orientation_count;
	for (uint32_t i = 0; i < problem->orientation_count; i++) {
		double w = (double)problem->orientations[i].w,
		       h = (double)problem->orientations[i].h;
		double size = sqrt(w * w + h * h + area_weight * w * h) *
		              (1 + noise * pk_random_fraction(random));
		shelves->order[i] = (pk_keyed){-(pk_len)(KEYS_PER_UNIT * size), i};
	}
	shelves->out_of_memory |= !pk_sort_keyed(shelves->order, problem->orientation_count);
	pk_spend(meter, RANK_TICKS * (int64_t)problem->orientation_count);
}

static const pk_orientation *ranked(const pk_shelves *shelves, uint32_t rank)
{
	return &shelves->inventory.problem->orientations[shelves->order[rank].value];
}

static bool has_copies(const pk_shelves *shelves, uint32_t rank)
{
	return shelves->inventory.left[ranked(shelves, rank)->kind] > 0;
}

static void relist(pk_shelves *shelves, pk_meter *meter)
{
	size_t left = pk_inventory_copies_left(&shelves->inventory);
	uint32_t kept = 0;

	if (left >= shelves->listed_copies - shelves->listed_copies / RELIST_DIVISOR)
		return;
	for (uint32_t rank = 0; rank < shelves->order_count; rank++)
		if (has_copies(shelves, rank))
			shelves->order[kept++] = shelves->order[rank];
	shelves->order_count = kept;
	shelves->listed_copies = left;
	pk_inventory_relist(&shelves->inventory);
	pk_spend(meter, shelves->inventory.problem->orientation_count);
}

typedef struct {
	pk_axis axis;
	pk_len depth;
	double copies_per_length; /* the most that a stack may have */
	size_t settled;           /* the first so many stacks belong to the shelf for certain */
	pk_len gap;               /* the length that they leave, for the others to make up */
	bool closed;              /* they can */
} shelf_draft;

/* Settles the last stack or adds it to the subset sums. False if it makes no new sum. */
static bool count_in(pk_shelves *shelves, shelf_draft *draft, pk_meter *meter)
{
	uint32_t last = (uint32_t)shelves->stacks.count - 1;
	pk_len length = shelves->stacks.at[last].length;
	size_t words = pk_sumset_words(draft->gap);
	bool gained = false;

	if (last == draft->settled) {
		if (last == 0 || draft->gap > pk_min(MOST_SUM, SUMMED_STACKS * length)) {
			draft->settled++;
			draft->gap -= length;
			draft->closed = draft->gap == 0;
			return true;
		}
		pk_sumset_start(shelves->sums, words);
	}
	pk_spend(meter, (int64_t)words);
	while (words-- > 0) {
		uint64_t fresh =
			pk_sumset_shifted(shelves->sums, words, length) & ~shelves->sums[words];
		shelves->sums[words] |= fresh;
		gained |= fresh != 0;
		for (; fresh; fresh &= fresh - 1)
			shelves->last_stack[64 * words + pk_lowest_bit(fresh)] = last;
	}
	draft->closed = pk_has_bit(shelves->sums, (size_t)draft->gap);
	return gained;
}

/* Gathers a stack that begins with the orientation of this rank, if there is one of any use. */
static bool gather(pk_shelves *shelves, shelf_draft *draft, uint32_t rank, pk_meter *meter)
{
	pk_inventory *inventory = &shelves->inventory;
	pk_len length = pk_orientation_side(ranked(shelves, rank), draft->axis),
	       depth = pk_orientation_side(ranked(shelves, rank), pk_other_axis(draft->axis));
	double most_copies = draft->copies_per_length * (double)length;
	size_t before = inventory->taken.count;

	/* The last test skips a first copy that is itself below the mean area wanted. */
	if (!has_copies(shelves, rank) || length > draft->gap || depth > draft->depth ||
	    most_copies * (double)depth < (double)draft->depth)
		return false;
	pk_stack_plan plan = {draft->axis, shelves->order[rank].value, draft->depth,
	                      (size_t)fmin(most_copies, UINT16_MAX)};
	if (!pk_take_stack(inventory, plan, meter))
		return false;
	pk_spend(meter, STACK_TICKS);
	if (!PK_PUSH(shelves->stacks, (pk_shelf_stack){before, inventory->taken.count, length}))
		shelves->out_of_memory = true;
	else if (count_in(shelves, draft, meter))
		return true;
	else
		shelves->stacks.count--;
	pk_inventory_put_back(inventory, before);
	return false;
}

/* Appends a stack to `tried`, at a distance along the shelf, and returns its length. */
static pk_len write_stack(pk_shelves *shelves, size_t index, pk_axis axis, pk_len along)
{
	pk_shelf_stack stack = shelves->stacks.at[index];

	for (size_t i = stack.first; i < stack.end; i++) {
		pk_spot spot = shelves->inventory.taken.at[i];
		spot.x += shelves->corner.x0 + (axis == PK_X ? along : 0);
		spot.y += shelves->corner.y0 + (axis == PK_X ? 0 : along);
		shelves->out_of_memory |= !PK_PUSH(shelves->tried.layout, spot);
	}
	return stack.length;
}

/*
 * Sets `tried` from a closed draft. Its merit is the mean of width plus height over its area, with
 * a bias towards the shelf that leaves the corner squarer.
 */
static void write_shelf(pk_shelves *shelves, const shelf_draft *draft)
{
	pk_shelf *shelf = &shelves->tried;
	pk_axis across = pk_other_axis(draft->axis);
	pk_len length = pk_box_side(shelves->corner, draft->axis), along = 0;
	double sizes = 0;

	shelf->layout.count = 0;
	for (size_t i = 0; i < draft->settled; i++)
		along += write_stack(shelves, i, draft->axis, along);
	while (along < length)
		along += write_stack(shelves, shelves->last_stack[length - along], draft->axis,
		                     along);
	for (size_t i = 0; i < shelf->layout.count; i++) {
		const pk_orientation *sides =
			&shelves->inventory.problem->orientations[shelf->layout.at[i].orientation];
		sizes += (double)sides->w * (double)sides->h * (double)(sides->w + sides->h);
	}
	shelf->merit = sizes / (double)length / (double)draft->depth *
	               sqrt(sqrt((double)pk_box_side(shelves->corner, across) / (double)length));
	shelf->corner = pk_box_between(shelves->corner, across,
	                               pk_box_low(shelves->corner, across) + draft->depth,
	                               pk_box_high(shelves->corner, across));
}

/* Sets `tried` to a shelf that begins with the orientation of rank `first`, if it finds one. */
static bool try_shelf(pk_shelves *shelves, uint32_t first, pk_axis axis, pk_len depth,
                      pk_meter *meter)
{
	shelf_draft draft = {axis, depth, INFINITY, .gap = pk_box_side(shelves->corner, axis)};
	size_t before = shelves->inventory.taken.count;
	double mean_area = (double)pk_box_area(shelves->corner) /
	                   (double)pk_inventory_copies_left(&shelves->inventory);

	shelves->stacks.count = 0;
	if (depth > pk_box_side(shelves->corner, pk_other_axis(axis)) ||
	    !gather(shelves, &draft, first, meter))
		return false;
	for (size_t pass = 0; pass < PK_COUNT(LEAST_MEAN_AREAS) && !draft.closed && !meter->expired;
	     pass++) {
		double least = LEAST_MEAN_AREAS[pass] * mean_area;
		uint32_t rank = 0;
		draft.copies_per_length = least > 0 ? (double)depth / least : INFINITY;
		while (rank < shelves->order_count && !draft.closed)
			rank += !gather(shelves, &draft, rank, meter);
		pk_spend(meter, LOOK_TICKS * (int64_t)rank);
	}
	if (draft.closed)
		write_shelf(shelves, &draft);
	pk_inventory_put_back(&shelves->inventory, before);
	return draft.closed;
}

/* Keeps the shallowest shelf found that begins with this rank, if it beats `best`. */
static void try_depths(pk_shelves *shelves, uint32_t first, pk_axis axis, pk_meter *meter)
{
	pk_len depth = pk_orientation_side(ranked(shelves, first), pk_other_axis(axis));

	for (int tries = 1; !try_shelf(shelves, first, axis, depth++, meter); tries++)
		if (tries == DEPTHS_TRIED)
			return;
	if (shelves->tried.merit > shelves->best.merit) {
		pk_shelf former = shelves->best;
		shelves->best = shelves->tried;
		shelves->tried = former;
	}
}

bool pk_shelves_add(pk_shelves *shelves, unsigned breadth, pk_meter *meter)
{
	pk_shelf *best = &shelves->best;
	unsigned firsts = 0;

	relist(shelves, meter);
	best->merit = 0;
	for (uint32_t rank = 0;
	     rank < shelves->order_count && firsts < (best->merit > 0 ? breadth : FIRSTS_TRIED);
	     rank++) {
		if (!has_copies(shelves, rank))
			continue;
		try_depths(shelves, rank, PK_X, meter);
		try_depths(shelves, rank, PK_Y, meter);
		firsts++;
	}
	if (best->merit == 0)
		return false;
	shelves->out_of_memory |= !PK_PUSH(
		shelves->marks, (pk_shelf_mark){shelves->corner, shelves->inventory.taken.count});
	if (shelves->out_of_memory)
		return false;
	for (size_t i = 0; i < best->layout.count; i++)
		pk_inventory_take(&shelves->inventory, best->layout.at[i]);
	shelves->corner = best->corner;
	return true;
}

void pk_shelves_remove(pk_shelves *shelves)
{
	pk_shelf_mark mark = shelves->marks.at[--shelves->marks.count];

	pk_inventory_put_back(&shelves->inventory, mark.taken);
	shelves->corner = mark.corner;
}
