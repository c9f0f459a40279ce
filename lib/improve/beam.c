#include "improve/beam.h"

#include <math.h>
#include <string.h>

#include "base/random.h"
#include "base/sort.h"

/* One orientation of a lot. */
typedef struct {
	pk_len w, h;
	double price, area;
	uint64_t hash;
	uint32_t lot, twin; /* the lot's other orientation, or this one */
} form;

/* How a node comes from its parent: some valleys are abandoned, and the next gets a form. */
typedef struct {
	uint32_t parent, form;
	uint16_t abandoned;
	bool right;
} move;

typedef struct {
	double cost;
	move move;
} candidate;

/* In memory it is followed by a bit for each form, a count for each lot, and its ledges. */
typedef struct {
	double waste, gain, left;
	uint64_t hash; /* of the copies placed */
	uint32_t ledge_count, trace;
} node;

typedef struct {
	PK_ARRAY(char) bytes;
	size_t stride;
	uint32_t count, most_ledges;
} level;

struct pk_beam {
	pk_pool pool;
	pk_beam_task task;
	form *forms; /* by rising width */
	uint32_t *by_height;
	uint32_t form_count, words;
	pk_point largest;
	double slack; /* the room less the area of all copies */
	size_t ledge_offset;

	level levels[2], *now, *next;
	uint32_t expanded, depth;
	candidate *candidates;
	uint32_t candidate_count, candidates_kept;
	double threshold;
	uint64_t *seen;
	uint32_t seen_mask;
	PK_ARRAY(move) trace;
	pk_point *ledges, *rooms; /* scratch */

	uint32_t best_trace, best_depth;
	double best_left;
	bool out_of_memory;
	int64_t ticks;
};

static node *node_at(const level *nodes, uint32_t index)
{
	return (node *)(void *)(nodes->bytes.at + index * nodes->stride);
}

static uint64_t *alive_of(node *n)
{
	return (uint64_t *)(void *)(n + 1);
}

static uint32_t *counts_of(const pk_beam *beam, node *n)
{
	return (uint32_t *)(alive_of(n) + beam->words);
}

static pk_point *ledges_of(const pk_beam *beam, node *n)
{
	return (pk_point *)(void *)((char *)n + beam->ledge_offset);
}

static bool has(const uint64_t *bits, uint32_t index)
{
	return bits[index / 64] >> index % 64 & 1;
}

static bool clear_level(pk_beam *beam, level *nodes, uint32_t most_ledges)
{
	nodes->stride = beam->ledge_offset + (most_ledges + 2) * sizeof(pk_point);
	nodes->count = nodes->most_ledges = 0;
	return PK_RESERVE(nodes->bytes, nodes->stride * beam->task.breadth);
}

/* Moves the cheapest `wanted` to the front. */
static void select_cheapest(candidate *all, int count, int wanted)
{
	for (int low = 0, high = count - 1; low < high;) {
		double pivot = all[wanted - 1].cost;
		int i = low, j = high;
		while (i <= j) {
			while (all[i].cost < pivot)
				i++;
			while (all[j].cost > pivot)
				j--;
			if (i > j)
				break;
			candidate swapped = all[i];
			all[i++] = all[j];
			all[j--] = swapped;
		}
		low = j < wanted - 1 ? i : low;
		high = wanted - 1 < i ? j : high;
	}
}

static void propose(pk_beam *beam, double cost, move how)
{
	uint32_t kept = beam->candidates_kept;

	beam->candidates[beam->candidate_count++] = (candidate){cost, how};
	if (beam->candidate_count < 2 * kept)
		return;
	select_cheapest(beam->candidates, (int)(2 * kept), (int)kept);
	beam->candidate_count = kept;
	beam->threshold = beam->candidates[kept - 1].cost;
	beam->ticks += 2 * kept;
}

static pk_len distance(pk_len a, pk_len b)
{
	return a > b ? a - b : b - a;
}

static double roughness(const pk_beam *beam, const pk_profile *profile)
{
	const pk_point *ledges = profile->ledges;
	pk_len rises = 0, top = ledges[0].y, open = 0;

	for (uint32_t i = 0; i <= profile->count; i++) {
		rises += distance(ledges[i].y, ledges[i + 1].y);
		open += ledges[i].y < top ? ledges[i + 1].x - ledges[i].x : 0;
	}
	return beam->task.per_rise * (double)(rises + 2 * open) +
	       beam->task.per_ledge * profile->count;
}

/* What the copies that are left can still do. */
typedef struct {
	pk_point least;
	double lost; /* the area of those that fit nowhere */
} outlook;

static bool has_room(const pk_point *rooms, uint32_t count, pk_len w, pk_len h)
{
	for (uint32_t i = 0; i < count; i++)
		if (w <= rooms[i].x)
			return h <= rooms[i].y;
	return false;
}

static double area_lost(pk_beam *beam, node *n, const pk_profile *profile)
{
	uint32_t count = pk_profile_rooms(profile, beam->rooms);
	const uint64_t *alive = alive_of(n);
	double lost = 0;

	if (has_room(beam->rooms, count, beam->largest.x, beam->largest.y))
		return 0;
	for (uint32_t word = 0; word < beam->words; word++) {
		for (uint64_t bits = alive[word]; bits; bits &= bits - 1) {
			uint32_t index = 64 * word + (uint32_t)__builtin_ctzll(bits);
			const form *f = &beam->forms[index];
			if (f->twin >= index && !has_room(beam->rooms, count, f->w, f->h) &&
			    (f->twin == index || !has_room(beam->rooms, count, f->h, f->w)))
				lost += f->area * counts_of(beam, n)[f->lot];
		}
	}
	return lost;
}

static outlook look_ahead(pk_beam *beam, node *n, const pk_profile *profile)
{
	const uint64_t *alive = alive_of(n);
	outlook view = {{INT64_MAX, INT64_MAX}, area_lost(beam, n, profile)};

	for (uint32_t i = 0; i < beam->form_count; i++) {
		if (has(alive, i)) {
			view.least.x = beam->forms[i].w;
			break;
		}
	}
	for (uint32_t i = 0; i < beam->form_count; i++) {
		if (has(alive, beam->by_height[i])) {
			view.least.y = beam->forms[beam->by_height[i]].h;
			break;
		}
	}
	return view;
}

/* The change in cost when a form goes against the wall `near`, with `far` across the valley. */
static double placing_cost(const pk_beam *beam, const form *f, pk_len y, pk_len top, pk_len spare,
                           pk_len near, pk_len far, const outlook *view)
{
	pk_len rises = distance(near, top) - (near - y), ledges = -(near == top);
	double waste = 0;

	if (spare < view->least.x) {
		waste = (double)spare * (double)(pk_min(top, far) - y);
		rises += distance(far, top) - (far - y);
		ledges -= far == top;
	} else {
		rises += top - y;
		ledges++;
	}
	return waste + beam->task.per_rise * (double)rises + beam->task.per_ledge * (double)ledges -
	       f->price;
}

/* Proposes every form that fits the valley, and says whether any does. */
static bool try_valley(pk_beam *beam, node *n, const pk_point *valley, const outlook *view,
                       double base, move how)
{
	const uint64_t *alive = alive_of(n);
	pk_len width = valley[1].x - valley->x, y = valley->y, ceiling = beam->ledges[0].y;
	pk_len left = valley[-1].y, right = valley[1].y;
	bool any = false;

	for (uint32_t word = 0; word < beam->words; word++) {
		for (uint64_t bits = alive[word]; bits; bits &= bits - 1) {
			how.form = 64 * word + (uint32_t)__builtin_ctzll(bits);
			const form *f = &beam->forms[how.form];
			pk_len top = y + f->h, spare = width - f->w;
			if (spare < 0)
				return any;
			beam->ticks++;
			if (top > ceiling)
				continue;
			any = true;
			double cost = base;
			if (ceiling - top < view->least.y) {
				cost += (double)f->w *
				        ((double)(ceiling - top) - 2 * beam->task.per_rise);
				top = ceiling;
			}
			how.right = right > left;
			if (spare > 0 && (top == left) != (top == right))
				how.right = top == right;
			cost += how.right ? placing_cost(beam, f, y, top, spare, right, left, view)
			                  : placing_cost(beam, f, y, top, spare, left, right, view);
			if (cost < beam->threshold)
				propose(beam, cost, how);
		}
	}
	return any;
}

static void note_end(pk_beam *beam, const node *n)
{
	bool deeper = beam->task.by_count && beam->depth > beam->best_depth;

	if (deeper || n->left < beam->best_left) {
		beam->best_left = n->left;
		beam->best_trace = n->trace;
		beam->best_depth = beam->depth;
	}
}

static void expand(pk_beam *beam, uint32_t index)
{
	node *n = node_at(beam->now, index);
	pk_profile profile = {beam->ledges, n->ledge_count};
	move how = {.parent = index};
	double waste = n->waste;
	int chances = beam->task.chances;

	note_end(beam, n);
	memcpy(profile.ledges, ledges_of(beam, n), (profile.count + 2) * sizeof *profile.ledges);
	outlook view = look_ahead(beam, n, &profile);
	double most_left = beam->task.by_count ? INFINITY : beam->best_left;
	beam->ticks += 10 + profile.count;

	for (;
	     view.lost < most_left && waste - beam->slack < most_left && how.abandoned < UINT16_MAX;
	     how.abandoned++) {
		uint32_t valley = pk_narrowest_valley(&profile);
		if (valley == 0)
			return;
		const pk_point *at = &profile.ledges[valley];
		if (at[1].x - at->x >= view.least.x &&
		    profile.ledges[0].y - at->y >= view.least.y) {
			double base = waste + view.lost - n->gain + roughness(beam, &profile);
			if (try_valley(beam, n, at, &view, base, how) && --chances == 0)
				return;
		}
		waste += (double)pk_profile_abandon(&profile, valley);
	}
}

static pk_box replay(const pk_beam *beam, pk_profile *profile, move how, double *waste)
{
	const form *f = &beam->forms[how.form];

	for (; how.abandoned > 0; how.abandoned--)
		*waste += (double)pk_profile_abandon(profile, pk_narrowest_valley(profile));
	return pk_profile_cover(profile, pk_narrowest_valley(profile), f->w, f->h, how.right);
}

static bool is_new(pk_beam *beam, uint64_t hash, const pk_profile *profile)
{
	for (uint32_t i = 1; i <= profile->count; i++)
		hash = (hash + (uint64_t)profile->ledges[i].x) * UINT64_C(0x9e3779b97f4a7c15) +
		       (uint64_t)profile->ledges[i].y * UINT64_C(0xbf58476d1ce4e5b9);
	hash = pk_mix(hash);
	uint64_t *slot = &beam->seen[hash & beam->seen_mask];
	bool fresh = *slot != hash;
	*slot = hash;
	return fresh;
}

static void give_birth(pk_beam *beam, move how)
{
	node *parent = node_at(beam->now, how.parent),
	     *child = node_at(beam->next, beam->next->count);
	const form *f = &beam->forms[how.form];
	pk_profile profile = {ledges_of(beam, child), parent->ledge_count};

	memcpy(child, parent, beam->ledge_offset + (profile.count + 2) * sizeof *profile.ledges);
	replay(beam, &profile, how, &child->waste);
	child->hash += f->hash;
	beam->ticks += 8 + (int64_t)beam->next->stride / 256;
	if (!is_new(beam, child->hash, &profile))
		return;

	child->gain += f->price;
	child->left -= f->area;
	child->ledge_count = profile.count;
	if (--counts_of(beam, child)[f->lot] == 0) {
		alive_of(child)[how.form / 64] &= ~(UINT64_C(1) << how.form % 64);
		alive_of(child)[f->twin / 64] &= ~(UINT64_C(1) << f->twin % 64);
	}
	how.parent = parent->trace;
	child->trace = (uint32_t)beam->trace.count;
	beam->trace.at[beam->trace.count++] = how;
	beam->next->count++;
	if (profile.count > beam->next->most_ledges)
		beam->next->most_ledges = profile.count;
}

static void descend(pk_beam *beam)
{
	uint32_t breadth = beam->task.breadth;
	level *next = beam->next;

	beam->out_of_memory = !clear_level(beam, next, beam->now->most_ledges + 1) ||
	                      !PK_RESERVE(beam->trace, beam->trace.count + breadth);
	/* Twins leave places free, which the next cheapest then take. */
	for (uint32_t done = 0; !beam->out_of_memory && done < beam->candidate_count &&
	                        next->count + breadth / 8 < breadth;) {
		uint32_t rest = beam->candidate_count - done;
		uint32_t wanted = (uint32_t)pk_min(rest, breadth - next->count);
		select_cheapest(beam->candidates + done, (int)rest, (int)wanted);
		beam->ticks += rest;
		for (; wanted > 0; wanted--)
			give_birth(beam, beam->candidates[done++].move);
	}
	beam->next = beam->now;
	beam->now = next;
	beam->depth++;
	beam->expanded = beam->candidate_count = 0;
	beam->threshold = INFINITY;
}

bool pk_beam_advance(pk_beam *beam, pk_meter *meter)
{
	while (beam->now->count > 0) {
		beam->ticks = 0;
		if (beam->expanded < beam->now->count)
			expand(beam, beam->expanded++);
		else
			descend(beam);
		if (!pk_spend(meter, beam->ticks))
			break;
	}
	return beam->now->count == 0;
}

static bool list_forms(pk_beam *beam, const pk_lot *lots, uint32_t lot_count)
{
	pk_keyed *keys = PK_NEW(&beam->pool, pk_keyed, 2 * (size_t)lot_count);
	uint32_t *first = PK_NEW(&beam->pool, uint32_t, lot_count), count = 0;

	beam->forms = PK_NEW(&beam->pool, form, 2 * (size_t)lot_count);
	beam->by_height = PK_NEW(&beam->pool, uint32_t, 2 * (size_t)lot_count);
	if (beam->pool.failed)
		return false;
	for (uint32_t i = 0; i < lot_count; i++) {
		first[i] = PK_NONE;
		keys[count++] = (pk_keyed){lots[i].w, 2 * i};
		if (lots[i].turns)
			keys[count++] = (pk_keyed){lots[i].h, 2 * i + 1};
	}
	if (!pk_sort_keyed(keys, count))
		return false;
	for (uint32_t i = 0; i < count; i++) {
		uint32_t index = keys[i].value / 2;
		const pk_lot *lot = &lots[index];
		first[index] = first[index] == PK_NONE ? i : first[index];
		beam->forms[i] = (form){keys[i].key,       keys[i].value % 2 ? lot->w : lot->h,
		                        lot->price,        (double)lot->w * (double)lot->h,
		                        pk_mix(index + 1), index,
		                        first[index]};
		beam->forms[first[index]].twin = i;
		keys[i] = (pk_keyed){beam->forms[i].h, i};
		beam->largest =
			(pk_point){beam->forms[i].w, pk_max(beam->largest.y, beam->forms[i].h)};
	}
	beam->form_count = count;
	beam->words = (count + 63) / 64;
	if (!pk_sort_keyed(keys, count))
		return false;
	for (uint32_t i = 0; i < count; i++)
		beam->by_height[i] = keys[i].value;
	return true;
}

static void plant_root(pk_beam *beam)
{
	const pk_beam_task *task = &beam->task;
	const pk_point *ledges = task->floor.ledges;
	node *root = memset(node_at(beam->now, 0), 0, beam->now->stride);

	for (uint32_t i = 0; i < beam->form_count; i++)
		alive_of(root)[i / 64] |= UINT64_C(1) << i % 64;
	for (uint32_t i = 0; i < task->lot_count; i++) {
		counts_of(beam, root)[i] = task->lots[i].count;
		root->left +=
			(double)task->lots[i].w * (double)task->lots[i].h * task->lots[i].count;
	}
	beam->slack = -root->left;
	for (uint32_t i = 1; i <= task->floor.count; i++)
		beam->slack += (double)(ledges[i + 1].x - ledges[i].x) *
		               (double)(ledges[0].y - ledges[i].y);
	memcpy(ledges_of(beam, root), ledges, (task->floor.count + 2) * sizeof *ledges);
	root->ledge_count = beam->now->most_ledges = task->floor.count;
	root->trace = PK_NONE;
	beam->now->count = 1;
}

static bool prepare(pk_beam *beam)
{
	pk_beam_task *task = &beam->task;
	size_t most_ledges = task->floor.count + 3, slots = 64;

	for (uint32_t i = 0; i < task->lot_count; i++)
		most_ledges += task->lots[i].count;
	while (slots < 4 * (size_t)task->breadth)
		slots *= 2;
	beam->seen_mask = (uint32_t)slots - 1;
	beam->candidates_kept = task->breadth + task->breadth / 2;

	task->lots = pk_pool_copy(&beam->pool, task->lots, task->lot_count, sizeof *task->lots);
	task->floor.ledges = pk_pool_copy(&beam->pool, task->floor.ledges, task->floor.count + 2,
	                                  sizeof(pk_point));
	beam->seen = PK_NEW(&beam->pool, uint64_t, slots);
	beam->candidates = PK_NEW(&beam->pool, candidate, 2 * (size_t)beam->candidates_kept);
	beam->ledges = PK_NEW(&beam->pool, pk_point, most_ledges);
	beam->rooms = PK_NEW(&beam->pool, pk_point, most_ledges);
	if (beam->pool.failed || !list_forms(beam, task->lots, task->lot_count))
		return false;
	beam->ledge_offset =
		sizeof(node) + (beam->words + (task->lot_count + 1) / 2) * sizeof(uint64_t);
	return clear_level(beam, beam->now, task->floor.count);
}

pk_beam *pk_beam_start(const pk_beam_task *task)
{
	pk_beam *beam = malloc(sizeof *beam);

	if (!beam)
		return NULL;
	*beam = (pk_beam){.task = *task,
	                  .now = &beam->levels[0],
	                  .next = &beam->levels[1],
	                  .threshold = INFINITY,
	                  .best_trace = PK_NONE,
	                  .best_left = task->most_left};
	if (!prepare(beam)) {
		pk_beam_free(beam);
		return NULL;
	}
	plant_root(beam);
	return beam;
}

bool pk_beam_result(pk_beam *beam, pk_pieces *pieces)
{
	pk_profile profile = {beam->ledges, beam->task.floor.count};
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
	memcpy(profile.ledges, beam->task.floor.ledges,
	       (profile.count + 2) * sizeof *profile.ledges);
	for (uint32_t at = first; at != PK_NONE; at = trace[at].parent)
		pieces->at[pieces->count++] =
			(pk_piece){replay(beam, &profile, trace[at], &waste),
		                   beam->task.lots[beam->forms[trace[at].form].lot].kind};
	return true;
}

void pk_beam_free(pk_beam *beam)
{
	if (!beam)
		return;
	free(beam->levels[0].bytes.at);
	free(beam->levels[1].bytes.at);
	free(beam->trace.at);
	pk_pool_free(&beam->pool);
	free(beam);
}
