/*
 * First x, then y, with the largest copies first (Simonis and O'Sullivan 2008; Huang and Korf
 * 2013). A copy is first held to a short range of x, so that some columns are its own wherever it
 * ends up, and its range is halved later. The copy with the most area not yet tied to columns goes
 * next. Ranges shrink past columns that are too full, and a node dies when the loose area cannot be
 * poured into the columns that admit it. It suits jobs whose sizes differ widely, on a small grid.
 * A node costs the width plus the copies.
 */
#include <string.h>

#include "base/subset-sums.h"
#include "feasibility/y-check.h"

enum { MOST_COPIES = 48, MOST_WIDTH = 256, MOST_HEIGHT = 511, STACKING_TICKS = 20000 };

typedef struct {
	int16_t first, last; /* the range of its x */
	int16_t w, h;        /* until it is opened, those of its lowest shape */
} span;

typedef struct {
	span spans[MOST_COPIES];
	uint32_t orientations[MOST_COPIES];
	int16_t free[MOST_WIDTH];
} plan;

typedef struct {
	plan plan;
	uint32_t opened;      /* the copies before this one have a shape and a range */
	uint32_t copy;        /* that it branches on */
	uint32_t orientation; /* if that is yet to be opened, the shape that is being tried */
	int next;             /* where the next range starts */
	uint64_t path;
} step;

typedef struct {
	pk_task *task;
	const pk_problem *box;
	const pk_kind *kinds[MOST_COPIES];
	int areas[MOST_COPIES];
	PK_ARRAY(step) steps;
	pk_stacker stacker;
	int64_t stacking_ticks; /* left to the stacker, while it is at work */
	bool stacking;
} columns;

static bool take(int16_t *free, int from, int to, int h)
{
	int least = 0;

	for (int x = from; x < to; x++)
		least |= free[x] = (int16_t)(free[x] - h);
	return least >= 0;
}

/* Narrows a range. Its own columns are those from its last x to the end of its first place. */
static bool narrow(plan *at, span *own, int first, int last)
{
	int end = own->first + own->w, start = own->last;

	if (first > last)
		return false;
	own->first = (int16_t)first;
	own->last = (int16_t)last;
	if (start >= end)
		return take(at->free, last, first + own->w, own->h);
	return take(at->free, last, start, own->h) && take(at->free, end, first + own->w, own->h);
}

static bool is_blocked(const plan *at, const span *own, int x)
{
	return at->free[x] < own->h && (x < own->last || x >= own->first + own->w);
}

static bool propagate(const columns *search, step *at)
{
	for (uint32_t i = at->opened; i-- > 0;) {
		span *own = &at->plan.spans[i];
		int first = own->first, last = own->last;

		if (i && search->kinds[i - 1] == search->kinds[i] && first < own[-1].first)
			first = own[-1].first;
		if (i + 1 < at->opened && search->kinds[i + 1] == search->kinds[i] &&
		    last > own[1].last)
			last = own[1].last;
		for (int x = own->first; x < own->last && x < first + own->w; x++)
			if (x >= first && is_blocked(&at->plan, own, x))
				first = x + 1;
		for (int x = own->last + own->w - 1; x >= own->first + own->w && x >= last; x--)
			if (x < last + own->w && is_blocked(&at->plan, own, x))
				last = x - own->w;
		if ((first != own->first || last != own->last) &&
		    !narrow(&at->plan, own, first, last))
			return false;
	}
	return true;
}

static int loose_area(const columns *search, const step *at, uint32_t copy)
{
	const span *own = &at->plan.spans[copy];

	return copy < at->opened ? (int)pk_min(own->last - own->first, own->w) * own->h
	                         : search->areas[copy];
}

static bool loose_area_fits(const columns *search, const step *at)
{
	int height = (int)search->box->height, waiting = 0, usable = 0;
	int supply[MOST_HEIGHT + 1], count[MOST_HEIGHT + 1];
	uint64_t sums[MOST_HEIGHT / 64 + 1];

	memset(supply, 0, (size_t)(height + 1) * sizeof(int));
	memset(count, 0, (size_t)(height + 1) * sizeof(int));
	pk_sumset_start(sums, pk_sumset_words(height));
	for (uint32_t i = 0; i < search->box->copies; i++) {
		const pk_kind *kind = search->kinds[i];
		const pk_orientation *orientations =
			&search->box->orientations[kind->first_orientation];
		int area = loose_area(search, at, i), h = at->plan.spans[i].h;

		supply[h] += area;
		if (i >= at->opened)
			pk_sumset_add(sums, pk_sumset_words(height), orientations->h,
			              orientations[kind->orientation_count - 1].h);
		else if (area)
			pk_sumset_add(sums, pk_sumset_words(height), h, h);
	}
	for (int x = 0; x < search->box->width; x++)
		count[at->plan.free[x]]++;
	for (int h = 1; h <= height; h++) {
		usable = pk_has_bit(sums, (size_t)h) ? h : usable;
		waiting += supply[h] - usable * count[h];
		waiting = waiting < 0 ? 0 : waiting;
	}
	return !waiting;
}

/* Leaves `copy` at PK_NONE if every x is fixed. */
static void choose_copy(const columns *search, step *at)
{
	int most = 0;

	at->copy = PK_NONE;
	for (uint32_t i = 0; i <= at->opened && i < search->box->copies; i++) {
		int urgency = loose_area(search, at, i) * (i < at->opened ? 3 : 4);

		if (urgency > most) {
			most = urgency;
			at->copy = i;
		}
	}
	at->orientation = 0;
	at->next = at->copy < at->opened ? at->plan.spans[at->copy].first : 0;
}

static void *start(pk_task *task)
{
	const pk_problem *box = task->box;
	columns *search = PK_NEW(&task->pool, columns, 1);
	step root = {0};
	uint32_t copy = 0;

	if (!search)
		return NULL;
	*search = (columns){.task = task, .box = box};
	for (const pk_kind *kind = box->kinds; kind < box->kinds + box->kind_count; kind++)
		for (uint32_t i = 0; i < kind->count; i++, copy++) {
			const pk_orientation *orientations =
				&box->orientations[kind->first_orientation];

			search->kinds[copy] = kind;
			search->areas[copy] = (int)kind->area;
			root.plan.spans[copy].h = (int16_t)pk_min(
				orientations->h, orientations[kind->orientation_count - 1].h);
		}
	take(root.plan.free, 0, (int)box->width, (int)-box->height);
	for (const pk_box *at = box->obstacles; at < box->obstacles + box->obstacle_count; at++)
		take(root.plan.free, (int)at->x0, (int)at->x1, (int)(at->y1 - at->y0));
	pk_stacker_open(&search->stacker, box, &task->pool);
	return !task->pool.failed && PK_PUSH(search->steps, root) ? search : NULL;
}

static void finish(void *state)
{
	columns *search = state;

	free(search->steps.at);
	pk_stacker_close(&search->stacker);
}

/* The next short range of the next shape. The first copy keeps to the left half, if it may. */
static bool open_range(const columns *search, step *at, span *range)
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
			if (at->plan.free[x] < orientation->h)
				first = x + 1;
		if (first > limit)
			continue;
		for (last = first; last < limit && last - first < w * 3 / 5 &&
		                   at->plan.free[last + w] >= orientation->h;)
			last++;
		at->next = last + 1;
		*range = (span){(int16_t)first, (int16_t)last, (int16_t)w, (int16_t)orientation->h};
		return true;
	}
	return false;
}

static bool next_range(const columns *search, step *at, span *range)
{
	if (at->copy == at->opened)
		return open_range(search, at, range);
	*range = at->plan.spans[at->copy];
	if (at->next > range->last)
		return false;
	if (at->next == range->first)
		range->last = (int16_t)((range->first + range->last) / 2);
	else
		range->first = (int16_t)at->next;
	at->next = range->last + 1;
	return true;
}

static bool descend(columns *search, const step *from, step *to, span range)
{
	pk_task *task = search->task;
	span *own = &to->plan.spans[from->copy];

	*to = *from;
	to->path = pk_mix(from->path + (uint64_t)from->next * 2 + from->orientation);
	task->tally.nodes++;
	if (from->copy == from->opened) {
		if (++to->opened == task->part.depth && !pk_part_owns(&task->part, to->path))
			return false;
		*own = range;
		to->plan.orientations[from->copy] =
			search->kinds[from->copy]->first_orientation + from->orientation;
		take(to->plan.free, range.last, range.first + range.w, range.h);
	} else if (!narrow(&to->plan, own, range.first, range.last)) {
		return pk_cut_off(task, PK_CUT_FIT);
	}
	if (!propagate(search, to))
		return pk_cut_off(task, PK_CUT_FIT);
	if (!loose_area_fits(search, to))
		return pk_cut_off(task, PK_CUT_WASTE);
	choose_copy(search, to);
	return true;
}

/* Of the copies whose x is fixed. */
static void start_stacking(columns *search, int64_t ticks, pk_meter *meter)
{
	const step *top = &search->steps.at[search->steps.count - 1];

	search->task->layout.count = 0;
	for (uint32_t i = 0; i < top->opened; i++)
		if (top->plan.spans[i].first == top->plan.spans[i].last)
			pk_task_put(search->task, top->plan.orientations[i],
			            top->plan.spans[i].first, 0);
	search->stacking = true;
	search->stacking_ticks = ticks;
	pk_stacker_load(&search->stacker, &search->task->layout, meter);
}

/* If a step cannot be stacked, it asks the same of the one before. */
static pk_answer stack(columns *search, pk_meter *meter)
{
	pk_task *task = search->task;
	pk_meter share = pk_meter_share(meter, search->stacking_ticks);
	pk_answer answer = pk_stacker_run(&search->stacker, &task->layout, &share);

	pk_spend(meter, share.used + 1);
	search->stacking_ticks -= share.used;
	if (answer == PK_NO_MEMORY ||
	    (answer == PK_FITS && task->layout.count == task->box->copies) ||
	    (answer == PK_UNDECIDED && search->stacking_ticks > 0))
		return answer;
	search->stacking = false;
	if (answer == PK_REFUTED) {
		pk_cut_off(task, PK_CUT_STACKING);
		search->steps.count--;
		start_stacking(search, STACKING_TICKS, meter);
	}
	return PK_UNDECIDED;
}

static pk_answer branch(columns *search, pk_meter *meter)
{
	span range;

	if (!PK_RESERVE(search->steps, search->steps.count + 1))
		return PK_NO_MEMORY;
	step *top = &search->steps.at[search->steps.count - 1];
	if (!next_range(search, top, &range))
		return --search->steps.count ? PK_UNDECIDED : PK_REFUTED;
	pk_spend(meter, (search->box->width + search->box->height) / 10 +
	                        (int64_t)search->box->copies / 2);
	if (descend(search, top, top + 1, range)) {
		search->steps.count++;
		if (top[1].copy == PK_NONE)
			start_stacking(search, INT64_MAX, meter);
	}
	return PK_UNDECIDED;
}

static pk_answer run(void *state, pk_meter *meter)
{
	columns *search = state;
	pk_answer answer = PK_UNDECIDED;

	while (answer == PK_UNDECIDED && pk_spend(meter, 2))
		answer = search->stacking ? stack(search, meter) : branch(search, meter);
	return answer;
}

static bool suits(const pk_problem *box)
{
	return box->rectangles && box->copies + box->obstacle_count <= MOST_COPIES &&
	       box->width <= MOST_WIDTH && box->height <= MOST_HEIGHT;
}

const pk_engine pk_columns_engine = {"columns", suits, start, run, finish, NULL, false};
