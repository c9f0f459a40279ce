/*
 * A node is a profile and the copies not yet placed. Its children each set one copy into the
 * tightest valley, where mistakes show soonest; valleys that nothing fits are given up as waste.
 * Of each generation only the `breadth` cheapest distinct nodes go on, where the cost is
 *
 *     waste + waste foreseen + stranded copies + roughness - the prices of the copies placed.
 *
 * A child's cost is worked out from its parent's in constant time, and only the chosen ones are
 * built. So the search takes O(copies * breadth * lots).
 */
#include "beam/rect/beam.h"

#include <math.h>
#include <string.h>

#include "base/random.h"
#include "beam/candidates.h"

/* How a node comes from its parent: way / 2 valleys are given up, and an odd way goes right. */
typedef struct {
	uint32_t parent, stance, way;
} move;

/* In memory it is followed by its pk_remainder and its ledges. */
typedef struct {
	double waste, gain, left;
	uint64_t hash; /* of the copies placed */
	uint32_t ledge_count, trace;
} node;

typedef struct {
	PK_ARRAY(char) bytes;
	size_t stride;
	uint32_t count, most_ledges;
} generation;

struct pk_beam {
	pk_pool pool;
	pk_beam_task task;
	pk_assortment all;
	double slack; /* the room less the area of all copies */
	size_t ledge_offset;

	generation parents, children;
	uint32_t expanded, depth;
	pk_candidates shortlist;
	uint64_t *seen; /* hashes of recent nodes */
	size_t seen_count;
	PK_ARRAY(move) trace;     /* of every node; here a parent is an index of the trace */
	pk_point *ledges, *rooms; /* scratch */
	int64_t ticks;

	uint32_t best_trace, best_depth;
	double best_left;
	bool out_of_memory;
};

static node *node_at(const generation *nodes, uint32_t index)
{
	return (node *)(void *)(nodes->bytes.at + index * nodes->stride);
}

static pk_remainder remainder_of(const pk_beam *beam, node *n)
{
	uint64_t *alive = (uint64_t *)(void *)(n + 1);

	return (pk_remainder){alive, (uint32_t *)(alive + beam->all.words)};
}

static pk_profile profile_of(const pk_beam *beam, node *n)
{
	return (pk_profile){(pk_point *)(void *)((char *)n + beam->ledge_offset), n->ledge_count};
}

static pk_profile copy_profile(pk_point *ledges, pk_profile from)
{
	return (pk_profile){memcpy(ledges, from.ledges, (from.count + 2) * sizeof *ledges),
	                    from.count};
}

static pk_len distance(pk_len a, pk_len b)
{
	return a > b ? a - b : b - a;
}

/* The roughness of a profile and the waste that it foretells, but for the width of one valley. */
static double profile_cost(const pk_beam *beam, const pk_profile *profile,
                           const pk_outlook *outlook, uint32_t valley)
{
	const pk_point *ledges = profile->ledges;
	pk_len top = ledges[0].y;
	double outline = (double)(top - ledges[1].y), foreseen = 0;

	for (uint32_t i = 1; i <= profile->count; i++) {
		pk_len y = ledges[i].y, width = ledges[i + 1].x - ledges[i].x;
		pk_len depth = pk_min(ledges[i - 1].y, ledges[i + 1].y) - y;
		outline += (double)(distance(y, ledges[i + 1].y) + (y < top ? 2 * width : 0));
		foreseen += (double)width * (double)pk_shortage(&outlook->up, top - y);
		if (depth > 0 && i != valley)
			foreseen += (double)depth * (double)pk_shortage(&outlook->across, width);
	}
	return foreseen + beam->task.per_rise * outline + beam->task.per_ledge * profile->count;
}

/* A valley, with the heights of its walls and of the box taken from its floor. */
typedef struct {
	pk_len width, left, right, headroom, shortage;
} hollow;

/* The change in cost when a stance goes into a valley, and whether it goes to the right. */
static double move_cost(const pk_beam *beam, const pk_stance *s, const hollow *in,
                        const pk_outlook *outlook, bool *right)
{
	pk_len spare = in->width - s->w, above = in->headroom - s->h;
	bool closes = above < outlook->up.shortest, fills = spare < outlook->across.shortest;
	pk_len h = closes ? in->headroom : s->h;

	*right = (h == in->left) != (h == in->right) ? h == in->right : in->right > in->left;
	pk_len near = *right ? in->right : in->left, far = *right ? in->left : in->right;
	pk_len outline = distance(near, h) - near + (fills ? distance(far, h) - far : h) -
	                 (closes ? 2 * s->w : 0);
	int ledges = (fills ? -(far == h) : 1) - (near == h);

	return (double)s->w * (double)(pk_shortage(&outlook->up, above) - in->shortage) +
	       (double)pk_min(h, far) * (double)pk_shortage(&outlook->across, spare) +
	       beam->task.per_rise * (double)outline + beam->task.per_ledge * ledges - s->price;
}

/* Lists a child for every stance that fits, and says whether any does. */
static bool try_valley(pk_beam *beam, const uint64_t *alive, const hollow *in,
                       const pk_outlook *outlook, pk_candidate base)
{
	bool any = false, right;

	for (uint32_t word = 0; word < beam->all.words; word++) {
		for (uint64_t bits = alive[word]; bits; bits &= bits - 1) {
			uint32_t index = 64 * word + pk_lowest_bit(bits);
			const pk_stance *s = &beam->all.stances[index];
			if (s->w > in->width)
				return any;
			beam->ticks++;
			if (s->h > in->headroom)
				continue;
			any = true;
			double cost = base.cost + move_cost(beam, s, in, outlook, &right);
			if (cost < beam->shortlist.threshold)
				pk_candidates_add(&beam->shortlist,
				                  (pk_candidate){cost, base.parent, index,
				                                 base.detail + right});
		}
	}
	return any;
}

static void note_if_best(pk_beam *beam, const node *n)
{
	if (n->left < beam->best_left || (beam->task.by_count && beam->depth > beam->best_depth)) {
		beam->best_left = n->left;
		beam->best_trace = n->trace;
		beam->best_depth = beam->depth;
	}
}

static void expand(pk_beam *beam, uint32_t index)
{
	node *n = node_at(&beam->parents, index);
	pk_remainder left = remainder_of(beam, n);
	pk_profile profile = copy_profile(beam->ledges, profile_of(beam, n));
	pk_outlook outlook = pk_look_ahead(&beam->all, left, &profile, beam->rooms);
	int chances = beam->task.chances;
	double waste = n->waste;

	note_if_best(beam, n);
	beam->ticks += 14 + profile.count + beam->all.words;
	double most_left = beam->task.by_count ? INFINITY : beam->best_left;
	for (uint32_t way = 0; fmax(outlook.stranded, waste - beam->slack) < most_left; way += 2) {
		uint32_t valley = pk_tightest_valley(&profile);
		if (valley == 0)
			return;
		const pk_point *at = &profile.ledges[valley];
		hollow in = {at[1].x - at->x, at[-1].y - at->y, at[1].y - at->y,
		             profile.ledges[0].y - at->y, 0};
		if (in.width >= outlook.across.shortest && in.headroom >= outlook.up.shortest) {
			double cost = waste + outlook.stranded - n->gain +
			              profile_cost(beam, &profile, &outlook, valley);
			in.shortage = pk_shortage(&outlook.up, in.headroom);
			if (try_valley(beam, left.alive, &in, &outlook,
			               (pk_candidate){cost, index, 0, way}) &&
			    --chances == 0)
				return;
		}
		waste += (double)pk_profile_abandon(&profile, valley);
	}
}

static pk_box replay(const pk_beam *beam, pk_profile *profile, move how, double *waste)
{
	const pk_stance *s = &beam->all.stances[how.stance];

	for (uint32_t abandoned = 0; abandoned < how.way / 2; abandoned++)
		*waste += (double)pk_profile_abandon(profile, pk_tightest_valley(profile));
	return pk_profile_cover(profile, pk_tightest_valley(profile), s->w, s->h, how.way % 2);
}

static bool is_new(pk_beam *beam, uint64_t hash, const pk_profile *profile)
{
	for (uint32_t i = 1; i <= profile->count; i++)
		hash = (hash + (uint64_t)profile->ledges[i].x) * UINT64_C(0x9e3779b97f4a7c15) +
		       (uint64_t)profile->ledges[i].y * UINT64_C(0xbf58476d1ce4e5b9);
	hash = pk_mix(hash);

	uint64_t *slot = &beam->seen[hash & (beam->seen_count - 1)];
	bool fresh = *slot != hash;
	*slot = hash;
	return fresh;
}

static void build_child(pk_beam *beam, move how)
{
	generation *children = &beam->children;
	node *parent = node_at(&beam->parents, how.parent),
	     *child = node_at(children, children->count);
	const pk_stance *s = &beam->all.stances[how.stance];

	memcpy(child, parent, beam->ledge_offset + (parent->ledge_count + 2) * sizeof(pk_point));
	pk_profile profile = profile_of(beam, child);
	replay(beam, &profile, how, &child->waste);
	child->hash += pk_random_bits(&(pk_random){s->lot});
	beam->ticks += 8 + (int64_t)children->stride / 256;
	if (!is_new(beam, child->hash, &profile))
		return;

	pk_remainder left = remainder_of(beam, child);
	if (--left.counts[s->lot] == 0) {
		pk_clear_bit(left.alive, how.stance);
		pk_clear_bit(left.alive, s->twin);
	}
	child->gain += s->price;
	child->left -= (double)s->w * (double)s->h;
	child->ledge_count = profile.count;
	child->trace = (uint32_t)beam->trace.count;
	beam->trace.at[beam->trace.count++] = (move){parent->trace, how.stance, how.way};
	children->count++;
	children->most_ledges = (uint32_t)pk_max(children->most_ledges, profile.count);
}

static bool clear_generation(const pk_beam *beam, generation *nodes, uint32_t most_ledges)
{
	nodes->stride = beam->ledge_offset + (most_ledges + 2) * sizeof(pk_point);
	nodes->count = nodes->most_ledges = 0;
	return PK_RESERVE(nodes->bytes, nodes->stride * beam->task.breadth);
}

/* Twins leave places free, which the next cheapest then take. */
static void build_children(pk_beam *beam)
{
	uint32_t breadth = beam->task.breadth, rest = beam->shortlist.count;
	pk_candidate *next = beam->shortlist.at;

	while (rest > 0 && beam->children.count + breadth / 8 < breadth) {
		uint32_t wanted = (uint32_t)pk_min(rest, breadth - beam->children.count);
		pk_select_cheapest(next, rest, wanted);
		beam->ticks += 3 * (int64_t)rest;
		for (rest -= wanted; wanted > 0; wanted--, next++)
			build_child(beam, (move){next->parent, next->choice, next->detail});
	}
}

static void descend(pk_beam *beam)
{
	generation parents = beam->parents;

	beam->out_of_memory = !clear_generation(beam, &beam->children, parents.most_ledges + 1) ||
	                      !PK_RESERVE(beam->trace, beam->trace.count + beam->task.breadth);
	if (!beam->out_of_memory)
		build_children(beam);
	beam->parents = beam->children;
	beam->children = parents;
	beam->depth++;
	beam->expanded = 0;
	pk_candidates_clear(&beam->shortlist);
}

bool pk_beam_advance(pk_beam *beam, pk_meter *meter)
{
	for (bool going = true; going && beam->parents.count > 0;
	     going = pk_spend(meter, beam->ticks)) {
		beam->ticks = 0;
		if (beam->expanded < beam->parents.count)
			expand(beam, beam->expanded++);
		else
			descend(beam);
	}
	return beam->parents.count == 0;
}

static void plant_root(pk_beam *beam)
{
	const pk_beam_task *task = &beam->task;
	const pk_point *ledges = task->floor.ledges;
	node *root = memset(node_at(&beam->parents, 0), 0, beam->parents.stride);
	pk_remainder left = remainder_of(beam, root);

	for (uint32_t i = 0; i < beam->all.count; i++)
		pk_set_bit(left.alive, i);
	for (uint32_t i = 0; i < task->lot_count; i++) {
		left.counts[i] = task->lots[i].count;
		root->left +=
			(double)task->lots[i].w * (double)task->lots[i].h * task->lots[i].count;
	}
	beam->slack = -root->left;
	for (uint32_t i = 1; i <= task->floor.count; i++)
		beam->slack += (double)(ledges[i + 1].x - ledges[i].x) *
		               (double)(ledges[0].y - ledges[i].y);
	copy_profile(profile_of(beam, root).ledges, task->floor);
	root->ledge_count = beam->parents.most_ledges = task->floor.count;
	root->trace = PK_NONE;
	beam->parents.count = 1;
}

static bool prepare(pk_beam *beam)
{
	pk_beam_task *task = &beam->task;
	pk_pool *pool = &beam->pool;
	size_t most_ledges = task->floor.count + 3;

	for (uint32_t i = 0; i < task->lot_count; i++)
		most_ledges += task->lots[i].count;
	for (beam->seen_count = 64; beam->seen_count < 4 * (size_t)task->breadth;)
		beam->seen_count *= 2;
	beam->shortlist.wanted = task->breadth + task->breadth / 2;

	task->lots = pk_pool_copy(pool, task->lots, task->lot_count, sizeof *task->lots);
	task->floor.ledges =
		pk_pool_copy(pool, task->floor.ledges, task->floor.count + 2, sizeof(pk_point));
	beam->seen = PK_NEW(pool, uint64_t, beam->seen_count);
	beam->shortlist.at = PK_NEW(pool, pk_candidate, 2 * (size_t)beam->shortlist.wanted);
	beam->ledges = PK_NEW(pool, pk_point, most_ledges);
	beam->rooms = PK_NEW(pool, pk_point, most_ledges);
	if (pool->failed ||
	    !pk_assortment_start(&beam->all, task->lots, task->lot_count, task->reach, pool))
		return false;
	beam->ledge_offset =
		sizeof(node) + (beam->all.words + (task->lot_count + 1) / 2) * sizeof(uint64_t);
	return clear_generation(beam, &beam->parents, task->floor.count);
}

pk_beam *pk_beam_start(const pk_beam_task *task)
{
	pk_beam *beam = malloc(sizeof *beam);

	if (!beam)
		return NULL;
	*beam = (pk_beam){.task = *task, .best_trace = PK_NONE, .best_left = task->most_left};
	if (!prepare(beam)) {
		pk_beam_free(beam);
		return NULL;
	}
	pk_candidates_clear(&beam->shortlist);
	plant_root(beam);
	return beam;
}

bool pk_beam_result(pk_beam *beam, pk_pieces *pieces)
{
	pk_profile profile = copy_profile(beam->ledges, beam->task.floor);
	move *trace = beam->trace.at;
	uint32_t first = PK_NONE;
	double waste = 0;

	if (beam->out_of_memory || !PK_RESERVE(*pieces, pieces->count + beam->best_depth))
		return false;
	/* Turns the chain of parents round, to replay it from the root. */
	while (beam->best_trace != PK_NONE) {
		uint32_t parent = trace[beam->best_trace].parent;
		trace[beam->best_trace].parent = first;
		first = beam->best_trace;
		beam->best_trace = parent;
	}
	for (uint32_t at = first; at != PK_NONE; at = trace[at].parent) {
		const pk_lot *lot = &beam->task.lots[beam->all.stances[trace[at].stance].lot];
		pieces->at[pieces->count++] =
			(pk_piece){replay(beam, &profile, trace[at], &waste), lot->kind};
	}
	return true;
}

void pk_beam_free(pk_beam *beam)
{
	if (!beam)
		return;
	free(beam->parents.bytes.at);
	free(beam->children.bytes.at);
	free(beam->trace.at);
	pk_pool_free(&beam->pool);
	free(beam);
}
