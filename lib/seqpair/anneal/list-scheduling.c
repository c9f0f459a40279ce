/*
 * A first layout under spatial costs, by list scheduling. It is not in the paper.
 *
 * One axis is taken for time; a position on the other is an offset. The copies are taken in order
 * of their latest cheap start, and each goes to the offset where it can start soonest, after all
 * that is there already. The ends of the placed copies form a skyline. Its steps are merged when
 * there are too many, so the time is nearly linear. Both axes are tried as time, each with several
 * ranges of offsets.
 */
#include "seqpair/anneal/list-scheduling.h"

#include <math.h>
#include <string.h>

#include "base/sort.h"
#include "seqpair/paths.h"

/*
 * The skyline has MOST_WORK / copies steps, within these limits. MOST_WORK is half a second of
 * ticks.
 */
enum { FEWEST_STEPS = 16, MOST_STEPS = 1024, MOST_WORK = 50000000 };

/* The ranges of offsets to try, in square roots of the copies' area. Set by trial. */
static const double SPREADS[] = {1, 0, 0.5, 2, 0.125, 8};

/* No further try begins once this share of the search is spent. Set by trial. */
static const double MOST_SPENT = 0.2;

/* From this offset on, until the next step, the placed copies end at the time `front`. */
typedef struct {
	pk_len from, front;
} schedule_step;

/* A place for a copy. It starts at `start`, and the skyline under it ends at `front`. */
typedef struct {
	pk_len offset, start, front;
} schedule_slot;

typedef struct {
	pk_cost_table table;
	pk_axis time;
	pk_cost_limit limits[2];
	pk_keyed *orientations; /* one for each kind, by its latest cheap start */
	pk_keyed *obstacles;    /* their orientations, by their start */
	pk_len *cleared;        /* by index in `obstacles`: when all up to that one have ended */
	schedule_step *steps;   /* the skyline, and a sentinel after it */
	size_t step_count, most_steps;
	pk_layout layout;
	pk_meter meter;
} list_scheduler;

/* The orientation that would be cheapest if it were alone; of equals, the shortest in time. */
static uint32_t best_orientation(const list_scheduler *scheduler, const pk_kind *kind)
{
	const pk_cost_table *table = &scheduler->table;
	const pk_projection *along = table->projections[scheduler->time];
	uint32_t best = kind->first_orientation;
	pk_wide least = PK_INFINITE, max_cost[2];

	if (kind->orientation_count == 1)
		return best;
	for (uint32_t orientation = best;
	     orientation < kind->first_orientation + kind->orientation_count; orientation++) {
		for (pk_axis axis = PK_X; axis <= PK_Y; axis++)
			max_cost[axis] = pk_wide_max(
				pk_projection_least(&table->projections[axis][orientation]),
				table->min_level[axis]);
		pk_wide value =
			pk_cost_table_value(table, max_cost, pk_mode_cost_of(table, orientation));
		if (value < least ||
		    (value == least && along[orientation].size < along[best].size)) {
			least = value;
			best = orientation;
		}
	}
	return best;
}

/* Takes this axis for time, and sorts the kinds and the obstacles along it. */
static bool choose_time(list_scheduler *scheduler, pk_axis time)
{
	const pk_cost_table *table = &scheduler->table;
	const pk_problem *problem = table->problem;
	const pk_position_window *windows = scheduler->limits[time].windows;

	scheduler->time = time;
	pk_cost_limit_set(&scheduler->limits[time], table->min_level[time]);
	for (uint32_t kind = 0; kind < problem->kind_count; kind++) {
		uint32_t orientation = best_orientation(scheduler, &problem->kinds[kind]);
		scheduler->orientations[kind] = (pk_keyed){windows[orientation].last, orientation};
	}
	for (uint32_t orientation = problem->orientation_count;
	     orientation < table->orientation_count; orientation++)
		scheduler->obstacles[orientation - problem->orientation_count] =
			(pk_keyed){windows[orientation].first, orientation};
	if (!pk_sort_keyed(scheduler->orientations, problem->kind_count) ||
	    !pk_sort_keyed(scheduler->obstacles, table->obstacle_count))
		return false;
	for (uint32_t i = 0; i < table->obstacle_count; i++)
		scheduler->cleared[i] = pk_max(i > 0 ? scheduler->cleared[i - 1] : -PK_FAR,
		                               scheduler->obstacles[i].key +
		                                       windows[scheduler->obstacles[i].value].size);
	return true;
}

/*
 * Sets the limit on the cost of offsets so that every copy may lie `spread` past its cheapest ones.
 */
static void limit_offsets(list_scheduler *scheduler, pk_len spread)
{
	const pk_cost_table *table = &scheduler->table;
	pk_cost_limit *limit = &scheduler->limits[!scheduler->time];
	pk_wide level = table->min_level[limit->axis];

	pk_cost_limit_set(limit, level);
	for (uint32_t i = 0; i < table->problem->kind_count; i++) {
		uint32_t orientation = scheduler->orientations[i].value;
		const pk_projection *projection = &table->projections[limit->axis][orientation];
		const pk_position_window *window = &limit->windows[orientation];
		pk_len offset =
			pk_min(pk_max(window->first, window->last) + spread, projection->last);
		if (projection->multimodal)
			offset = pk_piecewise_previous(projection->curve, PK_INFINITE - 1, offset);
		if (pk_projection_cost(projection, offset) != PK_INFINITE)
			level = pk_wide_max(level, pk_projection_cost(projection, offset));
		if (pk_projection_least(projection) != PK_INFINITE)
			level = pk_wide_max(level, pk_projection_least(projection));
	}
	pk_cost_limit_set(limit, level);
}

/* The first cheap start from `head` on; or else the first of finite cost; or else PK_FAR. */
static pk_len soonest(const list_scheduler *scheduler, uint32_t orientation, pk_len head)
{
	const pk_cost_limit *limit = &scheduler->limits[scheduler->time];
	const pk_projection *projection =
		&scheduler->table.projections[scheduler->time][orientation];
	pk_len start = pk_earliest(limit, &limit->windows[orientation], head);

	if (start > projection->last)
		return PK_FAR;
	return projection->multimodal ? pk_piecewise_next(projection->curve, PK_INFINITE - 1, start)
	                              : start;
}

/* Delays the start until no obstacle is in the way. Returns the first offset past one that was. */
static pk_len avoid_obstacles(list_scheduler *scheduler, uint32_t orientation, schedule_slot *slot)
{
	const pk_projection *along = scheduler->table.projections[scheduler->time];
	const pk_projection *across = scheduler->table.projections[!scheduler->time];
	size_t low = 0, count = scheduler->table.obstacle_count;
	pk_len past = PK_FAR;

	for (size_t high = count; low < high;) {
		size_t middle = (low + high) / 2;
		if (scheduler->cleared[middle] > slot->start)
			high = middle;
		else
			low = middle + 1;
	}
	for (; low < count && scheduler->obstacles[low].key < slot->start + along[orientation].size;
	     low++) {
		uint32_t obstacle = scheduler->obstacles[low].value;
		pk_len end = along[obstacle].first + along[obstacle].size;
		pk_len edge = across[obstacle].first + across[obstacle].size;
		scheduler->meter.used++;
		if (end > slot->start && edge > slot->offset &&
		    across[obstacle].first < slot->offset + across[orientation].size) {
			slot->start = soonest(scheduler, orientation, end);
			past = pk_min(past, edge);
		}
	}
	return past;
}

/* The soonest start; of equals, the one that leaves the least idle time before it. */
static bool is_better(schedule_slot a, schedule_slot b)
{
	return a.start != b.start ? a.start < b.start : a.front > b.front;
}

static schedule_slot find_slot(list_scheduler *scheduler, uint32_t orientation)
{
	const pk_cost_limit *limit = &scheduler->limits[!scheduler->time];
	const pk_position_window *window = &limit->windows[orientation];
	const schedule_step *steps = scheduler->steps;
	schedule_slot best = {.start = PK_FAR, .front = PK_FAR};
	size_t first = 0;

	for (pk_len offset = window->first; offset <= window->last;) {
		while (steps[first + 1].from <= offset)
			first++;
		schedule_slot slot = {offset, .front = -PK_FAR};
		pk_len next = steps[first + 1].from;
		for (size_t i = first; steps[i].from < offset + window->size; i++) {
			slot.front = pk_max(slot.front, steps[i].front);
			if (slot.front > best.start) {
				next = steps[i + 1].from;
				break;
			}
		}
		slot.start = soonest(scheduler, orientation, slot.front);
		if (is_better(slot, best))
			next = pk_min(next, avoid_obstacles(scheduler, orientation, &slot));
		if (is_better(slot, best))
			best = slot;
		offset = pk_earliest(limit, window, next);
	}
	pk_spend(&scheduler->meter, 5 + (int64_t)scheduler->step_count);
	return best;
}

static void replace_steps(list_scheduler *scheduler, size_t first, size_t end,
                          const schedule_step *with, size_t count)
{
	memmove(&scheduler->steps[first + count], &scheduler->steps[end],
	        (scheduler->step_count + 1 - end) * sizeof *with);
	memcpy(&scheduler->steps[first], with, count * sizeof *with);
	scheduler->step_count += first + count - end;
}

/* Merges the two neighbouring steps between which the least area is lost. */
static void merge_steps(list_scheduler *scheduler)
{
	const schedule_step *steps = scheduler->steps;
	double least = INFINITY;
	size_t best = 0;

	for (size_t i = 0; i + 1 < scheduler->step_count; i++) {
		size_t low = i + (steps[i + 1].front < steps[i].front);
		double lost = fabs((double)(steps[i].front - steps[i + 1].front)) *
		              (double)(steps[low + 1].from - steps[low].from);
		if (lost < least) {
			least = lost;
			best = i;
		}
	}
	schedule_step level = {steps[best].from, pk_max(steps[best].front, steps[best + 1].front)};
	replace_steps(scheduler, best, best + 2, &level, 1);
}

static void raise_skyline(list_scheduler *scheduler, pk_len from, pk_len to, pk_len front)
{
	const schedule_step *steps = scheduler->steps;
	size_t first = 1, end;

	while (steps[first].from < from)
		first++;
	for (end = first; steps[end].from <= to;)
		end++;
	const schedule_step raised[2] = {{from, front}, {to, steps[end - 1].front}};
	replace_steps(scheduler, first, end, raised, 2);
	while (scheduler->step_count > scheduler->most_steps)
		merge_steps(scheduler);
}

static void schedule_all(list_scheduler *scheduler)
{
	const pk_cost_table *table = &scheduler->table;
	pk_axis time = scheduler->time;

	scheduler->steps[0] = (schedule_step){-PK_FAR, -PK_FAR};
	scheduler->steps[1] = (schedule_step){PK_FAR, PK_FAR};
	scheduler->step_count = 1;
	scheduler->layout.count = 0;
	for (uint32_t i = 0; i < table->problem->kind_count; i++) {
		uint32_t orientation = scheduler->orientations[i].value;
		for (uint32_t left = pk_kind_of(table, orientation)->count; left > 0; left--) {
			schedule_slot slot = find_slot(scheduler, orientation);
			if (scheduler->meter.expired)
				return;
			if (slot.start == PK_FAR)
				break;
			raise_skyline(scheduler, slot.offset,
			              slot.offset + table->projections[!time][orientation].size,
			              slot.start + table->projections[time][orientation].size);
			scheduler->layout.at[scheduler->layout.count++] =
				time == PK_X ? (pk_spot){slot.start, slot.offset,
			                                 .orientation = orientation}
					     : (pk_spot){slot.offset, slot.start,
			                                 .orientation = orientation};
		}
	}
}

static bool prepare(list_scheduler *scheduler, pk_pool *pool, const pk_problem *problem)
{
	if (!pk_cost_table_open(&scheduler->table, problem))
		return false;
	scheduler->most_steps = (size_t)pk_min(
		pk_max(MOST_WORK / (pk_len)problem->copies, FEWEST_STEPS), MOST_STEPS);
	scheduler->steps = PK_NEW(pool, schedule_step, scheduler->most_steps + 3);
	scheduler->orientations = PK_NEW(pool, pk_keyed, problem->kind_count);
	scheduler->obstacles = PK_NEW(pool, pk_keyed, problem->obstacle_count);
	scheduler->cleared = PK_NEW(pool, pk_len, problem->obstacle_count);
	for (pk_axis axis = PK_X; axis <= PK_Y; axis++)
		scheduler->limits[axis] = pk_cost_limit_new(pool, &scheduler->table, axis, 0);
	return !pool->failed && PK_RESERVE(scheduler->layout, problem->copies);
}

/* Only the first try is free of the search's limits, and the others get a small share of them. */
static bool try_all(list_scheduler *scheduler, pk_search *search)
{
	const pk_cost_table *table = &scheduler->table;
	double scale = sqrt((double)search->problem->area);
	pk_axis likelier = table->max_level[PK_X] > table->min_level[PK_X] ? PK_X : PK_Y;

	for (size_t i = 0; i < 2 * PK_COUNT(SPREADS); i++) {
		if (i > 0 && (!pk_search_going(search) || pk_search_spent(search) > MOST_SPENT))
			break;
		if (!choose_time(scheduler, i % 2 ? !likelier : likelier))
			return false;
		limit_offsets(scheduler, (pk_len)fmin(scale * SPREADS[i / 2], PK_MOST_COORDINATE));
		scheduler->meter = pk_meter_of(INT64_MAX);
		scheduler->meter.deadline = i > 0 ? search->deadline : INFINITY;
		scheduler->meter.stop = i > 0 ? &search->context->stopped : NULL;
		schedule_all(scheduler);
		search->ticks_used +=
			scheduler->meter.used + 30 * (int64_t)table->orientation_count;
		if (!scheduler->meter.expired)
			pk_search_offer(search, &scheduler->layout);
	}
	return true;
}

void pk_list_schedule(pk_search *search)
{
	pk_pool pool = {0};
	list_scheduler scheduler = {0};

	if (!prepare(&scheduler, &pool, search->problem) || !try_all(&scheduler, search))
		search->out_of_memory = true;
	pk_cost_table_close(&scheduler.table);
	pk_pool_free(&pool);
	free(scheduler.layout.at);
}
