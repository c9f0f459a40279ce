/*
 * Propagation and the bound by wasted space (Korf 2003; Huang and Korf 2013) for intervals of x.
 * An interval shrinks past columns that are too full for its copy. Then, for each k, the loose area
 * of the first k copies must fit the columns that one of them can cover, and a column counts only
 * up to a sum of heights. Unlike in the papers, a copy can cover a column only if it fits a maximal
 * rectangle of the free heights there by its width too. Sets of copies are words, and columns are
 * taken a step at a time, so the cost is linear in the copies.
 */
#include "feasibility/interval-bounds.h"

#include "base/subset-sums.h"

enum { MOST_STEPS = 4 * PK_INTERVAL_COPIES + 3 };

typedef uint64_t copy_set;

/* Of the copies in their first orientation, and in their last. */
typedef struct {
	copy_set first, last;
} oriented_sets;

struct pk_interval_bounds {
	pk_task *task;
	int areas[PK_INTERVAL_COPIES];
	copy_set twins; /* the copies that are of the same kind as the one before */
	oriented_sets no_wider[PK_INTERVAL_WIDTH + 1], no_higher[PK_INTERVAL_HEIGHT + 1];

	/* By copy and height: the most of it that this copy and the later ones can fill. */
	int16_t *fillable[PK_INTERVAL_COPIES + 1];

	/* By x, and all 0 between calls: what changes there. */
	uint64_t edges[PK_INTERVAL_WIDTH / 64 + 1];
	int rises[PK_INTERVAL_WIDTH + 1];
	copy_set toggles[PK_INTERVAL_WIDTH + 1];

	uint32_t last_step;
	copy_set reaching[MOST_STEPS]; /* by step: the open copies that may or may not cover it */
	uint32_t lower_left[MOST_STEPS], lower_right[MOST_STEPS]; /* the nearest lower steps */
};

static copy_set only(uint32_t copy)
{
	return (copy_set)1 << copy;
}

static void accumulate(oriented_sets *sets, pk_len limit)
{
	for (pk_len side = 1; side <= limit; side++) {
		sets[side].first |= sets[side - 1].first;
		sets[side].last |= sets[side - 1].last;
	}
}

pk_interval_bounds *pk_interval_bounds_new(pk_task *task)
{
	const pk_problem *box = task->box;
	size_t heights = (size_t)box->height + 1;
	pk_interval_bounds *bounds = PK_NEW(&task->pool, pk_interval_bounds, 1);
	int16_t *fillable = PK_NEW(&task->pool, int16_t, (box->copies + 1) * heights);
	uint64_t sums[PK_INTERVAL_HEIGHT / 64 + 1] = {1};
	uint32_t copy = (uint32_t)box->copies;

	if (task->pool.failed)
		return NULL;
	bounds->task = task;
	bounds->fillable[copy] = fillable;
	for (const pk_kind *kind = box->kinds + box->kind_count; kind-- > box->kinds;)
		for (uint32_t i = kind->count; i-- > 0;) {
			const pk_orientation *first = &box->orientations[kind->first_orientation];
			const pk_orientation *last = first + kind->orientation_count - 1;

			bounds->areas[--copy] = (int)kind->area;
			bounds->twins |= i ? only(copy) : 0;
			bounds->no_wider[first->w].first |= only(copy);
			bounds->no_wider[last->w].last |= only(copy);
			bounds->no_higher[first->h].first |= only(copy);
			bounds->no_higher[last->h].last |= only(copy);
			pk_sumset_add(sums, pk_sumset_words(box->height), first->h, last->h);
			bounds->fillable[copy] = fillable += heights;
			for (size_t h = 1; h < heights; h++)
				fillable[h] =
					(int16_t)(pk_has_bit(sums, h) ? (int)h : fillable[h - 1]);
		}
	accumulate(bounds->no_wider, box->width);
	accumulate(bounds->no_higher, box->height);
	return bounds;
}

static void add_edge(pk_interval_bounds *bounds, pk_len x, pk_len rise, copy_set toggled)
{
	pk_set_bit(bounds->edges, (size_t)x);
	bounds->rises[x] += (int)rise;
	bounds->toggles[x] ^= toggled;
}

/* False if a column is overfull. */
static bool find_steps(pk_interval_bounds *bounds, pk_x_assignment *at)
{
	const pk_problem *box = bounds->task->box;
	uint32_t step = 0;
	copy_set reaching = 0;
	int free = 0, signs = 0;

	add_edge(bounds, 0, box->height, 0);
	add_edge(bounds, box->width, 0, 0);
	for (const pk_box *o = box->obstacles; o < box->obstacles + box->obstacle_count; o++) {
		add_edge(bounds, o->x0, o->y0 - o->y1, 0);
		add_edge(bounds, o->x1, o->y1 - o->y0, 0);
	}
	for (uint32_t i = 0; i < at->opened; i++) {
		pk_x_interval own = at->intervals[i];

		add_edge(bounds, own.first, 0, only(i));
		add_edge(bounds, own.last, -own.h, only(i));
		add_edge(bounds, own.first + own.w, own.h, only(i));
		add_edge(bounds, own.last + own.w, 0, only(i));
	}
	for (uint32_t word = 0; word <= box->width / 64; bounds->edges[word++] = 0)
		for (uint64_t edges = bounds->edges[word]; edges; edges &= edges - 1) {
			uint32_t x = 64 * word + pk_lowest_bit(edges);

			signs |= free += bounds->rises[x];
			bounds->reaching[++step] = reaching ^= bounds->toggles[x];
			at->steps[step] = (pk_free_step){(int16_t)x, (int16_t)free};
			bounds->rises[x] = 0;
			bounds->toggles[x] = 0;
		}
	at->steps[0].free = at->steps[step].free = -1;
	bounds->last_step = step - 1;
	return signs >= 0;
}

/* False if nothing is left of the interval. */
static bool narrow(pk_x_interval *own, pk_len first, pk_len last)
{
	own->first = (int16_t)pk_max(own->first, first);
	own->last = (int16_t)pk_min(own->last, last);
	return own->first <= own->last;
}

/* Equal copies are kept in order of x. */
static bool order_twins(const pk_interval_bounds *bounds, pk_x_assignment *at)
{
	for (copy_set rest = bounds->twins & (only(at->opened) - 1); rest; rest &= rest - 1) {
		pk_x_interval *own = &at->intervals[pk_lowest_bit(rest)];

		if (!narrow(own, own[-1].first, own->last) || !narrow(own - 1, 0, own->last))
			return false;
	}
	return true;
}

typedef enum { UNCHANGED, SHRUNK, EMPTIED } shrinking;

static shrinking shrink_intervals(const pk_interval_bounds *bounds, pk_x_assignment *at)
{
	const pk_orientation *orientations = bounds->task->box->orientations;
	copy_set turned = 0;
	shrinking result = UNCHANGED;

	for (uint32_t i = 0; i < at->opened; i++) {
		uint32_t s = at->intervals[i].orientation;

		turned |= (copy_set)(s && orientations[s].kind == orientations[s - 1].kind) << i;
	}
	for (uint32_t k = 1; k <= bounds->last_step; k++) {
		const pk_free_step *step = &at->steps[k];
		oriented_sets low = bounds->no_higher[step->free];

		for (copy_set blocked =
		             bounds->reaching[k] & ~((low.first & ~turned) | (low.last & turned));
		     blocked; blocked &= blocked - 1) {
			pk_x_interval *own = &at->intervals[pk_lowest_bit(blocked)];

			if (step->x < own->last ? !narrow(own, step[1].x, own->last)
			                        : !narrow(own, 0, step->x - own->w))
				return EMPTIED;
			result = SHRUNK;
		}
	}
	return result;
}

/* By step, the copies that could cover it if they were not open. Returns all of them. */
static copy_set find_covers(pk_interval_bounds *bounds, const pk_free_step *steps, copy_set *covers)
{
	uint32_t *left = bounds->lower_left, *right = bounds->lower_right,
		 end = bounds->last_step + 1;
	copy_set anywhere = 0;

	/* The nearest lower steps bound a maximal rectangle, and theirs span this step too. */
	for (uint32_t k = 1; k < end; k++)
		for (left[k] = k - 1; steps[left[k]].free >= steps[k].free;)
			left[k] = left[left[k]];
	covers[0] = covers[end] = 0;
	for (uint32_t k = end; --k > 0;) {
		for (right[k] = k + 1; steps[right[k]].free >= steps[k].free;)
			right[k] = right[right[k]];
		oriented_sets slim = bounds->no_wider[steps[right[k]].x - steps[left[k] + 1].x];
		oriented_sets low = bounds->no_higher[steps[k].free];

		covers[k] = covers[right[k]] | (slim.first & low.first) | (slim.last & low.last);
		anywhere |= covers[k];
	}
	for (uint32_t k = 1; k < end; k++)
		covers[k] |= covers[left[k]];
	return anywhere;
}

static bool loose_area_fits(pk_interval_bounds *bounds, const pk_x_assignment *at)
{
	uint32_t copies = (uint32_t)bounds->task->box->copies;
	copy_set covers[MOST_STEPS], waiting = only(copies) - only(at->opened);
	int rooms[PK_INTERVAL_COPIES + 1] = {0}, spare = 0, signs = 0;

	if (waiting & ~find_covers(bounds, at->steps, covers))
		return false;
	for (uint32_t k = 1; k <= bounds->last_step; k++) {
		const pk_free_step *step = &at->steps[k];
		uint32_t first =
			pk_lowest_bit(bounds->reaching[k] | (covers[k] & waiting) | only(copies));
		int usable = bounds->fillable[first][step->free];

		rooms[first] += usable * (step[1].x - step->x);
	}
	for (uint32_t i = 0; i < at->opened; i++)
		signs |= spare += rooms[i] - pk_loose_area(&at->intervals[i]);
	for (uint32_t i = at->opened; i < copies; i++)
		signs |= spare += rooms[i] - bounds->areas[i];
	return signs >= 0;
}

bool pk_intervals_promising(pk_interval_bounds *bounds, pk_x_assignment *at, pk_meter *meter)
{
	shrinking result = SHRUNK;

	while (result == SHRUNK) {
		pk_spend(meter, 3 + at->opened * 3 / 4);
		result = order_twins(bounds, at) && find_steps(bounds, at)
		                 ? shrink_intervals(bounds, at)
		                 : EMPTIED;
	}
	if (result == EMPTIED)
		return pk_prune(bounds->task, PK_PRUNE_FIT);
	pk_spend(meter, 3 + bounds->last_step * 3 / 4);
	return loose_area_fits(bounds, at) || pk_prune(bounds->task, PK_PRUNE_WASTE);
}
