/*
 * A first layout under the goal `costs`, by list scheduling. One axis is taken for time. The copies
 * are taken in order of their latest cheap start, and each goes to the lane where it can start
 * soonest, behind all that is there already. The front is a staircase with a bounded number of
 * steps, so the time is nearly linear. Both axes and several breadths are tried.
 */
#include <math.h>
#include <string.h>

#include "seqpair/methods.h"

enum { FEWEST_STEPS = 16, MOST_STEPS = 1024, MOST_WORK = 50000000 };

/* From this lane on, until the next step, the copies reach as far as `front`. */
typedef struct {
	pk_len from, front;
} step;

typedef struct {
	pk_len lane, start, front;
} berth;

typedef struct {
	pk_catalogue catalogue;
	pk_axis time;
	pk_frame frames[2];
	pk_keyed *poses;     /* one for each kind, in order */
	pk_keyed *obstacles; /* the pins, by their start */
	pk_len *cleared;     /* where all up to that one have ended */
	step *steps;
	size_t step_count, most_steps;
	pk_layout layout;
	pk_meter meter;
} lineup;

/* The pose that would be cheapest if it were alone; of equals, the briefest. */
static uint32_t best_pose(const lineup *line, const pk_kind *kind)
{
	const pk_catalogue *catalogue = &line->catalogue;
	const pk_side *along = catalogue->sides[line->time];
	uint32_t best = kind->first_orientation;
	pk_wide least = PK_INFINITE, peak[2];

	if (kind->orientation_count == 1)
		return best;
	for (uint32_t pose = best; pose < kind->first_orientation + kind->orientation_count;
	     pose++) {
		for (pk_axis axis = PK_X; axis <= PK_Y; axis++)
			peak[axis] = pk_wide_max(pk_side_least(&catalogue->sides[axis][pose]),
			                         catalogue->floor[axis]);
		pk_wide value = pk_catalogue_value(catalogue, peak, pk_pose_price(catalogue, pose));
		if (value < least || (value == least && along[pose].size < along[best].size)) {
			least = value;
			best = pose;
		}
	}
	return best;
}

static bool choose_time(lineup *line, pk_axis time)
{
	const pk_catalogue *catalogue = &line->catalogue;
	const pk_problem *problem = catalogue->problem;
	const pk_window *windows = line->frames[time].windows;

	line->time = time;
	pk_frame_set(&line->frames[time], catalogue->floor[time]);
	for (uint32_t kind = 0; kind < problem->kind_count; kind++) {
		uint32_t pose = best_pose(line, &problem->kinds[kind]);
		line->poses[kind] = (pk_keyed){windows[pose].last, pose};
	}
	for (uint32_t pose = problem->orientation_count; pose < catalogue->poses; pose++)
		line->obstacles[pose - problem->orientation_count] =
			(pk_keyed){windows[pose].first, pose};
	if (!pk_sort_keyed(line->poses, problem->kind_count) ||
	    !pk_sort_keyed(line->obstacles, catalogue->pins))
		return false;
	for (uint32_t i = 0; i < catalogue->pins; i++)
		line->cleared[i] =
			pk_max(i > 0 ? line->cleared[i - 1] : -PK_FAR,
		               line->obstacles[i].key + windows[line->obstacles[i].value].size);
	return true;
}

/* Allows as high a cost across the lanes as lets every copy lie `spread` past its cheapest ones. */
static void choose_breadth(lineup *line, pk_len spread)
{
	const pk_catalogue *catalogue = &line->catalogue;
	pk_frame *frame = &line->frames[!line->time];
	pk_wide level = catalogue->floor[frame->axis];

	pk_frame_set(frame, level);
	for (uint32_t i = 0; i < catalogue->problem->kind_count; i++) {
		uint32_t pose = line->poses[i].value;
		const pk_side *side = &catalogue->sides[frame->axis][pose];
		const pk_window *window = &frame->windows[pose];
		pk_len lane = pk_min(pk_max(window->first, window->last) + spread, side->last);
		if (side->wavy)
			lane = pk_function_previous(side->curve, PK_INFINITE - 1, lane);
		if (pk_side_cost(side, lane) != PK_INFINITE)
			level = pk_wide_max(level, pk_side_cost(side, lane));
		if (pk_side_least(side) != PK_INFINITE)
			level = pk_wide_max(level, pk_side_least(side));
	}
	pk_frame_set(frame, level);
}

/* The first cheap start from `head` on; or else the first of finite cost; or else PK_FAR. */
static pk_len soonest(const lineup *line, uint32_t pose, pk_len head)
{
	const pk_frame *frame = &line->frames[line->time];
	const pk_side *side = &line->catalogue.sides[line->time][pose];
	pk_len start = pk_earliest(frame, &frame->windows[pose], head);

	if (start > side->last)
		return PK_FAR;
	return side->wavy ? pk_function_next(side->curve, PK_INFINITE - 1, start) : start;
}

/* Delays the start until no obstacle is in the way. Returns the first lane past one that was. */
static pk_len dodge(lineup *line, uint32_t pose, berth *place)
{
	const pk_side *along = line->catalogue.sides[line->time];
	const pk_side *across = line->catalogue.sides[!line->time];
	size_t low = 0, count = line->catalogue.pins;
	pk_len past = PK_FAR;

	for (size_t high = count; low < high;) {
		size_t middle = (low + high) / 2;
		if (line->cleared[middle] > place->start)
			high = middle;
		else
			low = middle + 1;
	}
	for (; low < count && line->obstacles[low].key < place->start + along[pose].size; low++) {
		uint32_t pin = line->obstacles[low].value;
		pk_len end = along[pin].first + along[pin].size;
		pk_len edge = across[pin].first + across[pin].size;
		line->meter.used++;
		if (end > place->start && edge > place->lane &&
		    across[pin].first < place->lane + across[pose].size) {
			place->start = soonest(line, pose, end);
			past = pk_min(past, edge);
		}
	}
	return past;
}

/* The soonest start; of equals, the one that wastes least behind it. */
static bool is_better(berth a, berth b)
{
	return a.start != b.start ? a.start < b.start : a.front > b.front;
}

static berth find_berth(lineup *line, uint32_t pose)
{
	const pk_frame *frame = &line->frames[!line->time];
	const pk_window *window = &frame->windows[pose];
	const step *steps = line->steps;
	berth best = {.start = PK_FAR, .front = PK_FAR};
	size_t first = 0;

	for (pk_len lane = window->first; lane <= window->last;) {
		while (steps[first + 1].from <= lane)
			first++;
		berth place = {lane, .front = -PK_FAR};
		pk_len next = steps[first + 1].from;
		for (size_t i = first; steps[i].from < lane + window->size; i++) {
			place.front = pk_max(place.front, steps[i].front);
			if (place.front > best.start) {
				next = steps[i + 1].from;
				break;
			}
		}
		place.start = soonest(line, pose, place.front);
		if (is_better(place, best))
			next = pk_min(next, dodge(line, pose, &place));
		if (is_better(place, best))
			best = place;
		lane = pk_earliest(frame, window, next);
	}
	pk_spend(&line->meter, 5 + (int64_t)line->step_count);
	return best;
}

static void replace_steps(lineup *line, size_t first, size_t end, const step *with, size_t count)
{
	memmove(&line->steps[first + count], &line->steps[end],
	        (line->step_count + 1 - end) * sizeof *with);
	memcpy(&line->steps[first], with, count * sizeof *with);
	line->step_count += first + count - end;
}

/* Levels the two neighbouring steps between which the least room is lost. */
static void simplify(lineup *line)
{
	const step *steps = line->steps;
	double least = INFINITY;
	size_t best = 0;

	for (size_t i = 0; i + 1 < line->step_count; i++) {
		size_t low = i + (steps[i + 1].front < steps[i].front);
		double lost = fabs((double)(steps[i].front - steps[i + 1].front)) *
		              (double)(steps[low + 1].from - steps[low].from);
		if (lost < least) {
			least = lost;
			best = i;
		}
	}
	step level = {steps[best].from, pk_max(steps[best].front, steps[best + 1].front)};
	replace_steps(line, best, best + 2, &level, 1);
}

static void advance_front(lineup *line, pk_len from, pk_len to, pk_len front)
{
	const step *steps = line->steps;
	size_t first = 1, end;

	while (steps[first].from < from)
		first++;
	for (end = first; steps[end].from <= to;)
		end++;
	const step raised[2] = {{from, front}, {to, steps[end - 1].front}};
	replace_steps(line, first, end, raised, 2);
	while (line->step_count > line->most_steps)
		simplify(line);
}

static void line_up(lineup *line)
{
	const pk_catalogue *catalogue = &line->catalogue;
	pk_axis time = line->time;

	line->steps[0] = (step){-PK_FAR, -PK_FAR};
	line->steps[1] = (step){PK_FAR, PK_FAR};
	line->step_count = 1;
	line->layout.count = 0;
	for (uint32_t i = 0; i < catalogue->problem->kind_count; i++) {
		uint32_t pose = line->poses[i].value;
		for (uint32_t left = pk_pose_kind(catalogue, pose)->count; left > 0; left--) {
			berth place = find_berth(line, pose);
			if (line->meter.expired)
				return;
			if (place.start == PK_FAR)
				break;
			advance_front(line, place.lane,
			              place.lane + catalogue->sides[!time][pose].size,
			              place.start + catalogue->sides[time][pose].size);
			line->layout.at[line->layout.count++] =
				time == PK_X
					? (pk_spot){place.start, place.lane, .orientation = pose}
					: (pk_spot){place.lane, place.start, .orientation = pose};
		}
	}
}

static bool prepare(lineup *line, pk_pool *pool, const pk_problem *problem)
{
	if (!pk_catalogue_open(&line->catalogue, problem))
		return false;
	line->most_steps = (size_t)pk_min(pk_max(MOST_WORK / (pk_len)problem->copies, FEWEST_STEPS),
	                                  MOST_STEPS);
	line->steps = PK_NEW(pool, step, line->most_steps + 3);
	line->poses = PK_NEW(pool, pk_keyed, problem->kind_count);
	line->obstacles = PK_NEW(pool, pk_keyed, problem->obstacle_count);
	line->cleared = PK_NEW(pool, pk_len, problem->obstacle_count);
	for (pk_axis axis = PK_X; axis <= PK_Y; axis++)
		line->frames[axis] = pk_frame_new(pool, &line->catalogue, axis, 0);
	return !pool->failed && PK_RESERVE(line->layout, problem->copies);
}

/* Only the first try is free of the search's limits, and the others get a small share of them. */
static bool try_all(lineup *line, pk_search *search)
{
	static const double spreads[] = {1, 0, 0.5, 2, 0.125, 8};
	const pk_catalogue *catalogue = &line->catalogue;
	double side = sqrt((double)search->problem->area);
	pk_axis likelier = catalogue->top[PK_X] > catalogue->floor[PK_X] ? PK_X : PK_Y;

	for (size_t i = 0; i < 2 * PK_COUNT(spreads); i++) {
		if (i > 0 && (!pk_search_going(search) || pk_search_spent(search) > 0.2))
			break;
		if (!choose_time(line, i % 2 ? !likelier : likelier))
			return false;
		choose_breadth(line, (pk_len)fmin(side * spreads[i / 2], PK_MOST_COORDINATE));
		line->meter = pk_meter_of(INT64_MAX);
		line->meter.deadline = i > 0 ? search->deadline : INFINITY;
		line->meter.stop = i > 0 ? &search->context->stopped : NULL;
		line_up(line);
		search->ticks_used += line->meter.used + 30 * (int64_t)catalogue->poses;
		if (!line->meter.expired)
			pk_search_offer(search, &line->layout);
	}
	return true;
}

void pk_line_up(pk_search *search)
{
	pk_pool pool = {0};
	lineup line = {0};

	if (!prepare(&line, &pool, search->problem) || !try_all(&line, search))
		search->out_of_memory = true;
	pk_catalogue_close(&line.catalogue);
	pk_pool_free(&pool);
	free(line.layout.at);
}
