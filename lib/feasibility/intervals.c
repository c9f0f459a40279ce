/*
 * First x, then y, by intervals of x (Simonis and O'Sullivan 2008; Huang and Korf 2013). A copy is
 * first held to a short interval, so that it covers some columns wherever it ends up: its
 * compulsory part. The interval is halved later. The copy with the most loose area, that outside
 * its compulsory part, goes next, so the small copies are seldom reached. It suits jobs whose sizes
 * differ widely, on a small grid. A node is linear in the copies.
 */
#include <string.h>

#include "feasibility/interval-bounds.h"
#include "feasibility/wall-gap.h"
#include "feasibility/y-check.h"

/* All set by trial. */
enum {
	Y_CHECK_TICKS = 20000,       /* for a y-check whose answer can be done without */
	FIRST_INTERVAL_PERCENT = 70, /* of the copy's width, at most; below 100 */
	OPEN_WEIGHT = 4,             /* of loose area, in choosing to open a copy... */
	HALVE_WEIGHT = 3             /* ...or to halve an interval */
};

typedef struct {
	pk_x_assignment assignment;
	uint32_t copy;        /* that it branches on */
	uint32_t orientation; /* being tried, if that copy is yet to be opened */
	int next;             /* where the next interval starts */
	uint64_t path;        /* a hash of the choices that led here */
} interval_node;

typedef struct {
	pk_task *task;
	const pk_problem *box;
	const pk_kind *kinds[PK_INTERVAL_COPIES];
	int wall_gaps[2 * PK_INTERVAL_COPIES]; /* by orientation */
	pk_interval_bounds *bounds;
	PK_ARRAY(interval_node) nodes;
	pk_y_check y_check;
	int64_t y_check_ticks; /* left to the y-check, while it is at work */
	bool checking_y, started;
} interval_search;

/* Leaves `copy` at PK_NONE if every x is fixed. */
static void choose_copy(const interval_search *search, interval_node *at)
{
	const pk_x_interval *intervals = at->assignment.intervals;
	uint32_t opened = at->assignment.opened, copy = PK_NONE;
	int most = 0;

	for (uint32_t i = 0; i < opened; i++)
		if (pk_loose_area(&intervals[i]) > most) {
			most = pk_loose_area(&intervals[i]);
			copy = i;
		}
	if (opened < search->box->copies &&
	    (int)search->kinds[opened]->area * OPEN_WEIGHT > most * HALVE_WEIGHT)
		copy = opened;
	at->copy = copy;
	at->orientation = 0;
	at->next = copy < opened ? intervals[copy].first : 0;
}

static void *start(pk_task *task)
{
	const pk_problem *box = task->box;
	interval_search *search = PK_NEW(&task->pool, interval_search, 1);
	uint32_t copy = 0;

	if (!search)
		return NULL;
	*search = (interval_search){.task = task, .box = box};
	for (const pk_kind *kind = box->kinds; kind < box->kinds + box->kind_count; kind++)
		for (uint32_t i = 0; i < kind->count; i++)
			search->kinds[copy++] = kind;
	for (uint32_t s = 0; s < box->orientation_count; s++)
		search->wall_gaps[s] = (int)pk_dominated_wall_gap(box, &box->orientations[s]);
	search->bounds = pk_interval_bounds_new(task);
	pk_y_check_open(&search->y_check, box, &task->pool);
	return !task->pool.failed && PK_PUSH(search->nodes, (interval_node){0}) ? search : NULL;
}

static void finish(void *state)
{
	interval_search *search = state;

	free(search->nodes.at);
	pk_y_check_close(&search->y_check);
}

/* Sets the interval to the first run of x, from its `first` on, at which the copy fits. */
static bool find_room(const pk_free_step *step, pk_x_interval *own)
{
	for (step++; step->free >= 0; step++) {
		if (step->free < own->h)
			continue;
		own->first = (int16_t)pk_max(own->first, step->x);
		while (step[1].free >= own->h)
			step++;
		own->last = (int16_t)(step[1].x - own->w);
		if (own->first <= own->last)
			return true;
	}
	return false;
}

/* The nearest x from this one on that leaves no dominated gap. */
static int16_t past_gaps(const interval_search *search, const pk_x_interval *own, int x)
{
	int gap = search->wall_gaps[own->orientation], wall = (int)search->box->width - own->w;

	if (x > 0 && x < wall)
		x = pk_max(x, gap + 1) < wall - gap ? (int)pk_max(x, gap + 1) : wall;
	return (int16_t)x;
}

/* Ends the interval at `last` or before. False if nothing is left of it. */
static bool end_by(const interval_search *search, pk_x_interval *own, pk_len last)
{
	int wall = (int)search->box->width - own->w;

	own->last = (int16_t)(wall - past_gaps(search, own, wall - (int)pk_min(own->last, last)));
	return own->first <= own->last;
}

/* The next interval to open a copy with, in one orientation. A run of x is divided evenly. */
static bool next_opening(const interval_search *search, const interval_node *at, pk_x_interval *own)
{
	int wall = (int)search->box->width - own->w, first;

	/* The mirror image of a layout is one too. */
	int limit = at->copy || search->box->obstacle_count ? wall : wall / 2;

	do {
		first = own->first = past_gaps(search, own, own->first);
		if (!find_room(at->assignment.steps, own))
			return false;
	} while (own->first != first);
	if (first > limit)
		return false;
	int run = (int)pk_min(limit, own->last) - first;
	int intervals = run / (own->w * FIRST_INTERVAL_PERCENT / 100 + 1) + 1;

	return end_by(search, own, first + run / intervals);
}

static bool next_half(const interval_search *search, const interval_node *at, pk_x_interval *own)
{
	*own = at->assignment.intervals[at->copy];
	bool left = at->next == own->first;

	own->first = past_gaps(search, own, at->next);
	return end_by(search, own, own->last) &&
	       (!left || end_by(search, own, (own->first + own->last) / 2));
}

static bool next_interval(const interval_search *search, interval_node *at, pk_x_interval *own)
{
	const pk_kind *kind = search->kinds[at->copy];

	if (at->copy < at->assignment.opened)
		return next_half(search, at, own);
	for (; at->orientation < kind->orientation_count; at->orientation++, at->next = 0) {
		uint32_t s = kind->first_orientation + at->orientation;

		*own = (pk_x_interval){.first = (int16_t)at->next,
		                       .w = (int16_t)search->box->orientations[s].w,
		                       .h = (int16_t)search->box->orientations[s].h,
		                       .orientation = s};
		if (next_opening(search, at, own))
			return true;
	}
	return false;
}

static bool descend(interval_search *search, const interval_node *from, interval_node *to,
                    pk_x_interval interval, pk_meter *meter)
{
	pk_task *task = search->task;
	pk_x_assignment *assignment = &to->assignment;

	assignment->opened = from->assignment.opened;
	memcpy(assignment->intervals, from->assignment.intervals,
	       assignment->opened * sizeof interval);
	assignment->intervals[from->copy] = interval;
	to->path = pk_mix(from->path + (uint64_t)from->next * 2 + from->orientation);
	task->counts.nodes++;
	if (from->copy == assignment->opened && ++assignment->opened == task->part.depth &&
	    !pk_tree_part_owns(&task->part, to->path))
		return false;
	if (!pk_intervals_promising(search->bounds, assignment, meter))
		return false;
	choose_copy(search, to);
	return true;
}

/* Of the copies whose x is fixed. */
static void start_y_check(interval_search *search, int64_t ticks, pk_meter *meter)
{
	const interval_node *top = &search->nodes.at[search->nodes.count - 1];

	search->task->layout.count = 0;
	for (uint32_t i = 0; i < top->assignment.opened; i++)
		if (top->assignment.intervals[i].first == top->assignment.intervals[i].last)
			pk_task_put(search->task, top->assignment.intervals[i].orientation,
			            top->assignment.intervals[i].first, 0);
	search->checking_y = true;
	search->y_check_ticks = ticks;
	pk_y_check_load(&search->y_check, &search->task->layout, meter);
}

/* Goes on with the y-check. If a node fails it, its parent is checked too, and so on. */
static pk_fit_answer check_y(interval_search *search, pk_meter *meter)
{
	pk_task *task = search->task;
	pk_meter share = pk_meter_share(meter, search->y_check_ticks);
	pk_fit_answer answer = pk_y_check_run(&search->y_check, &task->layout, &share);

	pk_spend(meter, share.used + 1);
	search->y_check_ticks -= share.used;
	if (answer == PK_NO_MEMORY ||
	    (answer == PK_FITS && task->layout.count == task->box->copies) ||
	    (answer == PK_UNDECIDED && search->y_check_ticks > 0))
		return answer;
	search->checking_y = false;
	if (answer == PK_REFUTED) {
		pk_prune(task, PK_PRUNE_Y_CHECK);
		search->nodes.count--;
		start_y_check(search, Y_CHECK_TICKS, meter);
	}
	return PK_UNDECIDED;
}

static pk_fit_answer branch(interval_search *search, pk_meter *meter)
{
	pk_x_interval interval;

	if (!PK_RESERVE(search->nodes, search->nodes.count + 1))
		return PK_NO_MEMORY;
	interval_node *top = &search->nodes.at[search->nodes.count - 1];
	if (!next_interval(search, top, &interval))
		return --search->nodes.count ? PK_UNDECIDED : PK_REFUTED;
	top->next = interval.last + 1;
	if (descend(search, top, top + 1, interval, meter)) {
		search->nodes.count++;
		if (top[1].copy == PK_NONE)
			start_y_check(search, INT64_MAX, meter);
	}
	return PK_UNDECIDED;
}

static pk_fit_answer run(void *state, pk_meter *meter)
{
	interval_search *search = state;
	pk_fit_answer answer = PK_UNDECIDED;

	if (!search->started) {
		search->started = true;
		pk_spend(meter, (int64_t)search->box->copies * (search->box->height / 8 + 10));
		if (!pk_intervals_promising(search->bounds, &search->nodes.at->assignment, meter))
			return PK_REFUTED;
	}
	while (answer == PK_UNDECIDED && pk_spend(meter, 2))
		answer = search->checking_y ? check_y(search, meter) : branch(search, meter);
	return answer;
}

static bool within_limits(const pk_problem *box)
{
	return box->copies + box->obstacle_count <= PK_INTERVAL_COPIES &&
	       box->width <= PK_INTERVAL_WIDTH && box->height <= PK_INTERVAL_HEIGHT;
}

const pk_engine pk_intervals_engine = {
	.name = "intervals",
	.knows = PK_OBSTACLES,
	.within_limits = within_limits,
	.start = start,
	.run = run,
	.finish = finish,
};
