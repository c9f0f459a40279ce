/*
 * Beam search over skylines. A node is a skyline and the copies not yet placed. Each child places
 * one copy in the tightest valley, where a mistake shows soonest; a valley that nothing fits is
 * raised, and counts as waste. Each level keeps its `beam_width` cheapest distinct nodes, at a cost
 * of
 *
 *     waste + predicted waste + area of unplaceable copies + roughness - prices of copies placed,
 *
 * where roughness is a weighted sum of the outline of the free space and the skyline's steps. A
 * copy counts for the area of its smallest mode, and what a larger one takes beyond that is waste.
 * So is what it takes beyond its value, where that is not its area.
 *
 * A child's cost follows from its parent's in constant time, and only the chosen children are
 * built. So a pass takes O(copies * beam_width * kinds).
 */
#include "beam/rect/beam.h"

#include <math.h>
#include <string.h>

#include "beam/candidates.h"
#include "beam/duplicates.h"

/* The fixed ticks for expanding and for building a node, and others per unit; set by trial. */
enum { EXPAND_TICKS = 14, BUILD_TICKS = 8, BYTES_COPIED_PER_TICK = 256, SELECT_TICKS = 3 };

/* A level that lacks no more than one in so many of its nodes is full enough; set by trial. */
enum { VACANCY_DIVISOR = 8 };

/* The table of duplicates serves all levels, so even a narrow beam needs this many slots. */
enum { LEAST_HASH_SLOTS = 64 };

/*
 * How a node comes from its parent: way / 2 valleys are raised, and the copy then goes at the left
 * end of the tightest valley, or at its right end if `way` is odd.
 */
typedef struct {
	uint32_t parent, orientation, way;
} rect_move;

/* In memory a node is followed by the arrays of its pk_rects_left, and then by its steps. */
typedef struct {
	double waste;
	double credit; /* the sum of the prices of the copies placed */
	double left;   /* the value of the others */
	uint64_t hash; /* of the copies placed */
	uint32_t step_count;
	uint32_t trace; /* the index of its move in the trace */
} rect_node;

/* The nodes with one number of copies placed, `stride` bytes apart. */
typedef struct {
	PK_ARRAY(char) bytes;
	size_t stride;
	uint32_t count, most_steps;
} rect_level;

struct pk_rect_beam {
	pk_pool pool;
	pk_rect_beam_plan plan;
	pk_rect_table table;
	double slack;       /* the free area at the start, less the area of all copies */
	size_t step_offset; /* from the start of a node, in bytes */

	rect_level parents, children;
	uint32_t expanded; /* the parents whose children have been listed */
	uint32_t depth;
	pk_candidates shortlist;   /* moves: `choice` is the orientation, `detail` the way */
	pk_node_hashes hashes;     /* never emptied: nodes of different levels differ */
	PK_ARRAY(rect_move) trace; /* the move to each node; `parent` indexes the trace */
	pk_point *steps, *sizes;   /* scratch */
	int64_t ticks;             /* not yet charged to the meter */

	uint32_t best_trace, best_depth;
	double best_left;
	bool out_of_memory;
};

static rect_node *node_at(const rect_level *nodes, uint32_t index)
{
	return (rect_node *)(void *)(nodes->bytes.at + index * nodes->stride);
}

static pk_rects_left rects_left(const pk_rect_beam *beam, rect_node *node)
{
	uint64_t *available = (uint64_t *)(void *)(node + 1);

	return (pk_rects_left){available, (uint32_t *)(available + beam->table.words)};
}

static pk_array_skyline skyline_of(const pk_rect_beam *beam, rect_node *node)
{
	return (pk_array_skyline){(pk_point *)(void *)((char *)node + beam->step_offset),
	                          node->step_count};
}

static pk_array_skyline copy_skyline(pk_point *steps, pk_array_skyline from)
{
	return (pk_array_skyline){memcpy(steps, from.steps, (from.count + 2) * sizeof *steps),
	                          from.count};
}

static pk_len distance(pk_len a, pk_len b)
{
	return a > b ? a - b : b - a;
}

/*
 * The roughness of a skyline plus its predicted waste. The waste across `valley` is left to
 * move_cost(), since it depends on the copy that goes there.
 */
static double skyline_cost(const pk_rect_beam *beam, const pk_array_skyline *skyline,
                           const pk_lookahead *ahead, uint32_t valley)
{
	const pk_point *steps = skyline->steps;
	pk_len top = steps[0].y;
	double outline = (double)(top - steps[1].y), predicted = 0;

	for (uint32_t i = 1; i <= skyline->count; i++) {
		pk_len y = steps[i].y, width = steps[i + 1].x - steps[i].x;
		pk_len depth = pk_min(steps[i - 1].y, steps[i + 1].y) - y;
		outline += (double)(distance(y, steps[i + 1].y) + (y < top ? 2 * width : 0));
		predicted += (double)width * (double)pk_unfillable(&ahead->up, top - y);
		if (depth > 0 && i != valley)
			predicted += (double)depth * (double)pk_unfillable(&ahead->across, width);
	}
	return predicted + beam->plan.per_outline * outline + beam->plan.per_step * skyline->count;
}

/* A valley. The heights of its walls and its headroom are measured from its floor. */
typedef struct {
	pk_len width, left, right, headroom;
	pk_len unfillable; /* of the headroom */
} rect_valley;

/*
 * The change in cost when a rectangle goes into a valley. It goes against the wall that it is level
 * with, or else the higher one; `right` says which. A gap beside or above it that is too small for
 * any copy counts as filled.
 */
static double move_cost(const pk_rect_beam *beam, const pk_rect_orientation *rect,
                        const rect_valley *in, const pk_lookahead *ahead, bool *right)
{
	pk_len spare = in->width - rect->w, above = in->headroom - rect->h;
	bool reaches_top = above < ahead->up.shortest, spans = spare < ahead->across.shortest;
	pk_len h = reaches_top ? in->headroom : rect->h;

	*right = (h == in->left) != (h == in->right) ? h == in->right : in->right > in->left;
	pk_len near = *right ? in->right : in->left, far = *right ? in->left : in->right;
	pk_len outline = distance(near, h) - near + (spans ? distance(far, h) - far : h) -
	                 (reaches_top ? 2 * rect->w : 0);
	int steps = (spans ? -(far == h) : 1) - (near == h);

	return (double)rect->w * (double)(pk_unfillable(&ahead->up, above) - in->unfillable) +
	       (double)pk_min(h, far) * (double)pk_unfillable(&ahead->across, spare) +
	       beam->plan.per_outline * (double)outline + beam->plan.per_step * steps - rect->price;
}

/* Lists a child for every orientation that fits the valley, and says whether any does. */
static bool try_valley(pk_rect_beam *beam, const uint64_t *available, const rect_valley *in,
                       const pk_lookahead *ahead, pk_candidate base)
{
	bool any = false, right;

	for (uint32_t word = 0; word < beam->table.words; word++) {
		for (uint64_t bits = available[word]; bits; bits &= bits - 1) {
			uint32_t index = 64 * word + pk_lowest_bit(bits);
			const pk_rect_orientation *rect = &beam->table.orientations[index];
			if (rect->w > in->width)
				return any;
			beam->ticks++;
			if (rect->h > in->headroom)
				continue;
			any = true;
			double cost = base.cost + move_cost(beam, rect, in, ahead, &right);
			if (cost < beam->shortlist.threshold)
				pk_candidates_add(&beam->shortlist,
				                  (pk_candidate){cost, base.parent, index,
				                                 base.detail + right});
		}
	}
	return any;
}

static void note_if_best(pk_rect_beam *beam, const rect_node *node)
{
	if (node->left < beam->best_left ||
	    (beam->plan.by_count && beam->depth > beam->best_depth)) {
		beam->best_left = node->left;
		beam->best_trace = node->trace;
		beam->best_depth = beam->depth;
	}
}

/* Lists the children of a parent, for as long as they could leave out less than the best node. */
static void expand(pk_rect_beam *beam, uint32_t index)
{
	rect_node *node = node_at(&beam->parents, index);
	pk_rects_left left = rects_left(beam, node);
	pk_array_skyline skyline = copy_skyline(beam->steps, skyline_of(beam, node));
	pk_lookahead ahead = pk_look_ahead(&beam->table, left, &skyline, beam->sizes);
	int valleys_tried = beam->plan.valleys_tried;
	double waste = node->waste;

	note_if_best(beam, node);
	beam->ticks += EXPAND_TICKS + skyline.count + beam->table.words;
	double most_left = beam->plan.by_count ? INFINITY : beam->best_left;
	for (uint32_t way = 0; fmax(ahead.unplaceable, waste - beam->slack) < most_left; way += 2) {
		uint32_t valley = pk_array_skyline_valley(&skyline);
		if (valley == 0)
			return;
		const pk_point *at = &skyline.steps[valley];
		rect_valley in = {at[1].x - at->x, at[-1].y - at->y, at[1].y - at->y,
		                  skyline.steps[0].y - at->y, 0};
		if (in.width >= ahead.across.shortest && in.headroom >= ahead.up.shortest) {
			double cost = waste + ahead.unplaceable - node->credit +
			              skyline_cost(beam, &skyline, &ahead, valley);
			in.unfillable = pk_unfillable(&ahead.up, in.headroom);
			if (try_valley(beam, left.available, &in, &ahead,
			               (pk_candidate){cost, index, 0, way}) &&
			    --valleys_tried == 0)
				return;
		}
		waste += (double)pk_array_skyline_raise(&skyline, valley);
	}
}

/* Makes a move on a skyline, adds to the waste, and returns where the copy went. */
static pk_box replay(const pk_rect_beam *beam, pk_array_skyline *skyline, rect_move move,
                     double *waste)
{
	const pk_rect_orientation *rect = &beam->table.orientations[move.orientation];

	for (uint32_t raised = 0; raised < move.way / 2; raised++)
		*waste += (double)pk_array_skyline_raise(skyline, pk_array_skyline_valley(skyline));
	return pk_array_skyline_place(skyline, pk_array_skyline_valley(skyline), rect->w, rect->h,
	                              move.way % 2);
}

/* False if a node has had the same skyline and copies placed, as far as a hash can tell. */
static bool is_new(pk_rect_beam *beam, uint64_t hash, const pk_array_skyline *skyline)
{
	for (uint32_t i = 1; i <= skyline->count; i++)
		hash = (hash + (uint64_t)skyline->steps[i].x) * UINT64_C(0x9e3779b97f4a7c15) +
		       (uint64_t)skyline->steps[i].y * UINT64_C(0xbf58476d1ce4e5b9);
	return pk_node_hashes_add(&beam->hashes, hash);
}

static void build_child(pk_rect_beam *beam, rect_move move)
{
	rect_level *children = &beam->children;
	rect_node *parent = node_at(&beam->parents, move.parent),
		  *child = node_at(children, children->count);
	const pk_rect_orientation *rect = &beam->table.orientations[move.orientation];

	memcpy(child, parent, beam->step_offset + (parent->step_count + 2) * sizeof(pk_point));
	pk_array_skyline skyline = skyline_of(beam, child);
	replay(beam, &skyline, move, &child->waste);
	child->hash += pk_demand_hash(rect->demand);
	beam->ticks += BUILD_TICKS + (int64_t)children->stride / BYTES_COPIED_PER_TICK;
	if (!is_new(beam, child->hash, &skyline))
		return;

	pk_rects_left left = rects_left(beam, child);
	const pk_rect_demand *demand = &beam->plan.demands[rect->demand];
	if (--left.counts[rect->demand] == 0)
		for (uint32_t i = move.orientation; pk_has_bit(left.available, i);
		     i = beam->table.orientations[i].sibling)
			pk_clear_bit(left.available, i);
	child->waste += pk_excess_area(demand, rect->w, rect->h);
	child->credit += demand->price;
	child->left -= demand->value;
	child->step_count = skyline.count;
	child->trace = (uint32_t)beam->trace.count;
	beam->trace.at[beam->trace.count++] =
		(rect_move){parent->trace, move.orientation, move.way};
	children->count++;
	children->most_steps = (uint32_t)pk_max(children->most_steps, skyline.count);
}

static bool clear_level(const pk_rect_beam *beam, rect_level *nodes, uint32_t most_steps)
{
	nodes->stride = beam->step_offset + (most_steps + 2) * sizeof(pk_point);
	nodes->count = nodes->most_steps = 0;
	return PK_RESERVE(nodes->bytes, nodes->stride * beam->plan.beam_width);
}

/* Builds the cheapest children. Duplicates are dropped, and the next cheapest take their places. */
static void build_children(pk_rect_beam *beam)
{
	uint32_t beam_width = beam->plan.beam_width, rest = beam->shortlist.count;
	pk_candidate *next = beam->shortlist.at;

	while (rest > 0 && beam->children.count + beam_width / VACANCY_DIVISOR < beam_width) {
		uint32_t wanted = (uint32_t)pk_min(rest, beam_width - beam->children.count);
		pk_select_cheapest(next, rest, wanted);
		beam->ticks += SELECT_TICKS * (int64_t)rest;
		for (rest -= wanted; wanted > 0; wanted--, next++)
			build_child(beam, (rect_move){next->parent, next->choice, next->detail});
	}
}

static void next_level(pk_rect_beam *beam)
{
	rect_level parents = beam->parents;

	beam->out_of_memory = !clear_level(beam, &beam->children, parents.most_steps + 1) ||
	                      !PK_RESERVE(beam->trace, beam->trace.count + beam->plan.beam_width);
	if (!beam->out_of_memory)
		build_children(beam);
	beam->parents = beam->children;
	beam->children = parents;
	beam->depth++;
	beam->expanded = 0;
	pk_candidates_clear(&beam->shortlist);
}

bool pk_rect_beam_run(pk_rect_beam *beam, pk_meter *meter)
{
	for (bool going = true; going && beam->parents.count > 0;
	     going = pk_spend(meter, beam->ticks)) {
		beam->ticks = 0;
		if (beam->expanded < beam->parents.count)
			expand(beam, beam->expanded++);
		else
			next_level(beam);
	}
	return beam->parents.count == 0;
}

static void make_root(pk_rect_beam *beam)
{
	const pk_rect_beam_plan *plan = &beam->plan;
	const pk_point *steps = plan->floor.steps;
	rect_node *root = memset(node_at(&beam->parents, 0), 0, beam->parents.stride);
	pk_rects_left left = rects_left(beam, root);

	for (uint32_t i = 0; i < beam->table.count; i++)
		pk_set_bit(left.available, i);
	for (uint32_t i = 0; i < plan->demand_count; i++) {
		left.counts[i] = plan->demands[i].count;
		root->left += plan->demands[i].value * plan->demands[i].count;
		beam->slack -= plan->demands[i].area * plan->demands[i].count;
	}
	for (uint32_t i = 1; i <= plan->floor.count; i++)
		beam->slack +=
			(double)(steps[i + 1].x - steps[i].x) * (double)(steps[0].y - steps[i].y);
	copy_skyline(skyline_of(beam, root).steps, plan->floor);
	root->step_count = beam->parents.most_steps = plan->floor.count;
	root->trace = PK_NONE;
	beam->parents.count = 1;
}

static bool prepare(pk_rect_beam *beam)
{
	pk_rect_beam_plan *plan = &beam->plan;
	pk_pool *pool = &beam->pool;
	size_t most_steps = plan->floor.count + 3;

	for (uint32_t i = 0; i < plan->demand_count; i++)
		most_steps += plan->demands[i].count;
	/* Half as many again, to take the places of duplicates. */
	beam->shortlist.wanted = plan->beam_width + plan->beam_width / 2;

	plan->demands =
		pk_pool_copy(pool, plan->demands, plan->demand_count, sizeof *plan->demands);
	plan->floor.steps =
		pk_pool_copy(pool, plan->floor.steps, plan->floor.count + 2, sizeof(pk_point));
	beam->shortlist.at = PK_NEW(pool, pk_candidate, 2 * (size_t)beam->shortlist.wanted);
	beam->steps = PK_NEW(pool, pk_point, most_steps);
	beam->sizes = PK_NEW(pool, pk_point, most_steps);
	if (pool->failed ||
	    !pk_node_hashes_reset(&beam->hashes, plan->beam_width, LEAST_HASH_SLOTS) ||
	    !pk_rect_table_make(&beam->table, plan->demands, plan->demand_count, plan->reach, pool))
		return false;
	beam->step_offset = sizeof(rect_node) +
	                    (beam->table.words + (plan->demand_count + 1) / 2) * sizeof(uint64_t);
	return clear_level(beam, &beam->parents, plan->floor.count);
}

pk_rect_beam *pk_rect_beam_start(const pk_rect_beam_plan *plan)
{
	pk_rect_beam *beam = malloc(sizeof *beam);

	if (!beam)
		return NULL;
	*beam = (pk_rect_beam){.plan = *plan, .best_trace = PK_NONE, .best_left = plan->most_left};
	if (!prepare(beam)) {
		pk_rect_beam_free(beam);
		return NULL;
	}
	pk_candidates_clear(&beam->shortlist);
	make_root(beam);
	return beam;
}

bool pk_rect_beam_result(pk_rect_beam *beam, pk_placed_rects *rects)
{
	pk_array_skyline skyline = copy_skyline(beam->steps, beam->plan.floor);
	rect_move *trace = beam->trace.at;
	uint32_t first = PK_NONE;
	double waste = 0;

	if (beam->out_of_memory || !PK_RESERVE(*rects, rects->count + beam->best_depth))
		return false;
	/* Reverses the chain of parents, to replay it from the root. */
	while (beam->best_trace != PK_NONE) {
		uint32_t parent = trace[beam->best_trace].parent;
		trace[beam->best_trace].parent = first;
		first = beam->best_trace;
		beam->best_trace = parent;
	}
	for (uint32_t at = first; at != PK_NONE; at = trace[at].parent) {
		const pk_rect_demand *demand =
			&beam->plan.demands[beam->table.orientations[trace[at].orientation].demand];
		rects->at[rects->count++] =
			(pk_placed_rect){replay(beam, &skyline, trace[at], &waste), demand->kind};
	}
	return true;
}

void pk_rect_beam_free(pk_rect_beam *beam)
{
	if (!beam)
		return;
	free(beam->parents.bytes.at);
	free(beam->children.bytes.at);
	free(beam->trace.at);
	free(beam->hashes.at);
	pk_pool_free(&beam->pool);
	free(beam);
}
