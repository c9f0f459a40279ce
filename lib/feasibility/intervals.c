/*
 * First x, then y, by intervals of x (Simonis and O'Sullivan 2008; Huang and Korf 2013). A copy is
 * first held to a short interval, so that it covers some columns wherever it ends up: its
 * compulsory part. The interval is halved later. The copy with the most loose area, that outside
 * its compulsory part, goes next. Intervals shrink past columns that are too full, and a node is
 * pruned when the loose area exceeds what the columns that are high enough for it can take. It
 * suits jobs whose sizes differ widely, on a small grid. A node costs the width plus the copies.
 */
#include <string.h>

#include "base/subset-sums.h"
#include "feasibility/y-check.h"

enum {
	/* A node holds arrays of these sizes, and is copied at each branch. */
	MOST_COPIES = 48,
	MOST_WIDTH = 256,
	MOST_HEIGHT = 511,

	/* These were set by trial. */
	Y_CHECK_TICKS = 20000,       /* for a y-check whose answer can be done without */
	FIRST_INTERVAL_PERCENT = 60, /* of the copy's width */
	OPEN_WEIGHT = 4,             /* of loose area, in choosing to open a copy... */
	HALVE_WEIGHT = 3             /* ...or to halve an interval */
};

typedef struct {
	int16_t first, last; /* the least and the greatest x */
	int16_t w, h;        /* until it is opened, h is that of its lowest orientation */
} x_interval;

typedef struct {
	x_interval intervals[MOST_COPIES];
	uint32_t orientations[MOST_COPIES];
	int16_t free[MOST_WIDTH]; /* by column: the height outside all compulsory parts */
} x_assignment;

typedef struct {
	x_assignment assignment;
	uint32_t opened;      /* the copies before this one have an orientation and an interval */
	uint32_t copy;        /* that it branches on */
	uint32_t orientation; /* being tried, if that copy is yet to be opened */
	int next;             /* where the next interval starts */
	uint64_t path;        /* a hash of the choices that led here */
} interval_node;

typedef struct {
	pk_task *task;
	const pk_problem *box;
	const pk_kind *kinds[MOST_COPIES];
	int areas[MOST_COPIES];
	PK_ARRAY(interval_node) nodes;
	pk_y_check y_check;
	int64_t y_check_ticks; /* left to the y-check, while it is at work */
	bool checking_y;
} interval_search;

/* Takes h from the free height of the columns. False if one of them is then overfull. */
static bool occupy(int16_t *free, int from, int to, int h)
{
	int least = 0;

	for (int x = from; x < to; x++)
		least |= free[x] = (int16_t)(free[x] - h);
	return least >= 0;
}

/* Narrows an interval. The compulsory part reaches from `last` to `first` + w. */
static bool narrow(x_assignment *at, x_interval *own, int first, int last)
{
	int end = own->first + own->w, start = own->last;

	if (first > last)
		return false;
	own->first = (int16_t)first;
	own->last = (int16_t)last;
	if (start >= end)
		return occupy(at->free, last, first + own->w, own->h);
	return occupy(at->free, last, start, own->h) &&
	       occupy(at->free, end, first + own->w, own->h);
}

static bool is_blocked(const x_assignment *at, const x_interval *own, int x)
{
	return at->free[x] < own->h && (x < own->last || x >= own->first + own->w);
}

/* Shrinks each interval past full columns, and keeps equal copies in order of x. */
static bool propagate(const interval_search *search, interval_node *at)
{
	for (uint32_t i = at->opened; i-- > 0;) {
		x_interval *own = &at->assignment.intervals[i];
		int first = own->first, last = own->last;

		if (i && search->kinds[i - 1] == search->kinds[i] && first < own[-1].first)
			first = own[-1].first;
		if (i + 1 < at->opened && search->kinds[i + 1] == search->kinds[i] &&
		    last > own[1].last)
			last = own[1].last;
		for (int x = own->first; x < own->last && x < first + own->w; x++)
			if (x >= first && is_blocked(&at->assignment, own, x))
				first = x + 1;
		for (int x = own->last + own->w - 1; x >= own->first + own->w && x >= last; x--)
			if (x < last + own->w && is_blocked(&at->assignment, own, x))
				last = x - own->w;
		if ((first != own->first || last != own->last) &&
		    !narrow(&at->assignment, own, first, last))
			return false;
	}
	return true;
}

static int loose_area(const interval_search *search, const interval_node *at, uint32_t copy)
{
	const x_interval *own = &at->assignment.intervals[copy];

	return copy < at->opened ? (int)pk_min(own->last - own->first, own->w) * own->h
	                         : search->areas[copy];
}

static bool loose_area_fits(const interval_search *search, const interval_node *at)
{
	int height = (int)search->box->height, waiting = 0, usable = 0;
	int area_by_height[MOST_HEIGHT + 1], count[MOST_HEIGHT + 1];
	uint64_t sums[MOST_HEIGHT / 64 + 1];

	memset(area_by_height, 0, (size_t)(height + 1) * sizeof(int));
	memset(count, 0, (size_t)(height + 1) * sizeof(int));
	pk_sumset_start(sums, pk_sumset_words(height));
	for (uint32_t i = 0; i < search->box->copies; i++) {
		const pk_kind *kind = search->kinds[i];
		const pk_orientation *orientations =
			&search->box->orientations[kind->first_orientation];
		int area = loose_area(search, at, i), h = at->assignment.intervals[i].h;

		area_by_height[h] += area;
		if (i >= at->opened)
			pk_sumset_add(sums, pk_sumset_words(height), orientations->h,
			              orientations[kind->orientation_count - 1].h);
		else if (area)
			pk_sumset_add(sums, pk_sumset_words(height), h, h);
	}
	for (int x = 0; x < search->box->width; x++)
		count[at->assignment.free[x]]++;
	for (int h = 1; h <= height; h++) {
		usable = pk_has_bit(sums, (size_t)h) ? h : usable;
		waiting += area_by_height[h] - usable * count[h];
		waiting = waiting < 0 ? 0 : waiting;
	}
	return !waiting;
}

/* Leaves `copy` at PK_NONE if every x is fixed. */
static void choose_copy(const interval_search *search, interval_node *at)
{
	int most = 0;

	at->copy = PK_NONE;
	for (uint32_t i = 0; i <= at->opened && i < search->box->copies; i++) {
		int priority =
			loose_area(search, at, i) * (i < at->opened ? HALVE_WEIGHT : OPEN_WEIGHT);

		if (priority > most) {
			most = priority;
			at->copy = i;
		}
	}
	at->orientation = 0;
	at->next = at->copy < at->opened ? at->assignment.intervals[at->copy].first : 0;
}

static void *start(pk_task *task)
{
	const pk_problem *box = task->box;
	interval_search *search = PK_NEW(&task->pool, interval_search, 1);
	interval_node root = {0};
	uint32_t copy = 0;

	if (!search)
		return NULL;
	*search = (interval_search){.task = task, .box = box};
	for (const pk_kind *kind = box->kinds; kind < box->kinds + box->kind_count; kind++)
		for (uint32_t i = 0; i < kind->count; i++, copy++) {
			const pk_orientation *orientations =
				&box->orientations[kind->first_orientation];

			search->kinds[copy] = kind;
			search->areas[copy] = (int)kind->area;
			root.assignment.intervals[copy].h = (int16_t)pk_min(
				orientations->h, orientations[kind->orientation_count - 1].h);
		}
	occupy(root.assignment.free, 0, (int)box->width, (int)-box->height);
	for (const pk_box *at = box->obstacles; at < box->obstacles + box->obstacle_count; at++)
		occupy(root.assignment.free, (int)at->x0, (int)at->x1, (int)(at->y1 - at->y0));
	pk_y_check_open(&search->y_check, box, &task->pool);
	return !task->pool.failed && PK_PUSH(search->nodes, root) ? search : NULL;
}

static void finish(void *state)
{
	interval_search *search = state;

	free(search->nodes.at);
	pk_y_check_close(&search->y_check);
}

/* The next interval to open a copy with. Without obstacles the first keeps to the left half. */
static bool next_first_interval(const interval_search *search, interval_node *at,
                                x_interval *interval)
{
	const pk_problem *box = search->box;
	const pk_kind *kind = search->kinds[at->copy];

	for (; at->orientation < kind->orientation_count; at->orientation++, at->next = 0) {
		const pk_orientation *orientation =
			&box->orientations[kind->first_orientation + at->orientation];
		int w = (int)orientation->w,
		    limit = (int)(box->width - w) / (at->copy || box->obstacle_count ? 1 : 2);
		int first = at->next, last, x = first;

		for (; x < first + w && first <= limit; x++)
			if (at->assignment.free[x] < orientation->h)
				first = x + 1;
		if (first > limit)
			continue;
		for (last = first; last < limit &&
		                   last - first < w * FIRST_INTERVAL_PERCENT / 100 &&
		                   at->assignment.free[last + w] >= orientation->h;)
			last++;
		at->next = last + 1;
		*interval = (x_interval){(int16_t)first, (int16_t)last, (int16_t)w,
		                         (int16_t)orientation->h};
		return true;
	}
	return false;
}

static bool next_interval(const interval_search *search, interval_node *at, x_interval *interval)
{
	if (at->copy == at->opened)
		return next_first_interval(search, at, interval);
	*interval = at->assignment.intervals[at->copy];
	if (at->next > interval->last)
		return false;
	if (at->next == interval->first)
		interval->last = (int16_t)((interval->first + interval->last) / 2);
	else
		interval->first = (int16_t)at->next;
	at->next = interval->last + 1;
	return true;
}

static bool descend(interval_search *search, const interval_node *from, interval_node *to,
                    x_interval interval)
{
	pk_task *task = search->task;
	x_interval *own = &to->assignment.intervals[from->copy];

	*to = *from;
	to->path = pk_mix(from->path + (uint64_t)from->next * 2 + from->orientation);
	task->counts.nodes++;
	if (from->copy == from->opened) {
		if (++to->opened == task->part.depth && !pk_tree_part_owns(&task->part, to->path))
			return false;
		*own = interval;
		to->assignment.orientations[from->copy] =
			search->kinds[from->copy]->first_orientation + from->orientation;
		occupy(to->assignment.free, interval.last, interval.first + interval.w, interval.h);
	} else if (!narrow(&to->assignment, own, interval.first, interval.last)) {
		return pk_prune(task, PK_PRUNE_FIT);
	}
	if (!propagate(search, to))
		return pk_prune(task, PK_PRUNE_FIT);
	if (!loose_area_fits(search, to))
		return pk_prune(task, PK_PRUNE_WASTE);
	choose_copy(search, to);
	return true;
}

/* Of the copies whose x is fixed. */
static void start_y_check(interval_search *search, int64_t ticks, pk_meter *meter)
{
	const interval_node *top = &search->nodes.at[search->nodes.count - 1];

	search->task->layout.count = 0;
	for (uint32_t i = 0; i < top->opened; i++)
		if (top->assignment.intervals[i].first == top->assignment.intervals[i].last)
			pk_task_put(search->task, top->assignment.orientations[i],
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
	x_interval interval;

	if (!PK_RESERVE(search->nodes, search->nodes.count + 1))
		return PK_NO_MEMORY;
	interval_node *top = &search->nodes.at[search->nodes.count - 1];
	if (!next_interval(search, top, &interval))
		return --search->nodes.count ? PK_UNDECIDED : PK_REFUTED;
	pk_spend(meter, (search->box->width + search->box->height) / 10 +
	                        (int64_t)search->box->copies / 2);
	if (descend(search, top, top + 1, interval)) {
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

	while (answer == PK_UNDECIDED && pk_spend(meter, 2))
		answer = search->checking_y ? check_y(search, meter) : branch(search, meter);
	return answer;
}

static bool within_limits(const pk_problem *box)
{
	return box->copies + box->obstacle_count <= MOST_COPIES && box->width <= MOST_WIDTH &&
	       box->height <= MOST_HEIGHT;
}

const pk_engine pk_intervals_engine = {
	.name = "intervals",
	.knows = PK_OBSTACLES,
	.within_limits = within_limits,
	.start = start,
	.run = run,
	.finish = finish,
};
