/*
 * First x, then y (Clautiaux, Carlier and Moukrim 2007; Cote, Dell'Amico and Iori 2014). The sweep
 * gives each copy an x such that no column is overfull, and the stacker then seeks the y. In a
 * layout pushed left a copy starts at 0 or where something ends, so at each such station the sweep
 * picks the copies that start there, tallest first, and moves on. Time and memory do not depend on
 * the size of the numbers.
 *
 * The relaxed sweep also leaves out every schedule in which a copy could move left if y did not
 * matter. That is far quicker, and a proof if no schedule at all is found; if one is found that
 * cannot be stacked, it hands over to the full sweep.
 */
#include "base/sort.h"
#include "feasibility/frontier.h"
#include "feasibility/preprocess.h"
#include "feasibility/y-check.h"

enum {
	MOST_BOXES = 2000,
	SCALE_AFTER_NODES = 4000,    /* easy questions do without a scale */
	MOST_RELAXED_FAILURES = 200, /* schedules that could not be stacked */
	STACKING_TICKS = 20000       /* where the stacker's answer can be done without */
};

typedef struct {
	pk_station station;
	pk_len passed;     /* relaxed: copies up to this height could have started earlier */
	pk_wide slack;     /* the area that may yet be lost */
	pk_key placed;     /* of the kinds placed */
	pk_key state;      /* if `remember` */
	uint64_t failures; /* as they stood when it was reached */
	uint32_t next;     /* the pose to try next; shape_count stands for moving on */
	uint32_t pose;     /* that led here, or PK_NONE if it was moving on */
	uint32_t event;    /* where that pose's end is listed */
	bool remember;
} step;

typedef struct {
	pk_frontier frontier;
	pk_stacker stacker;
	pk_key *kind_keys;
	step *steps;
	uint32_t step_count, event_count;
	uint64_t failures;
	int64_t stacking_ticks; /* left to the stacker, while it is at work */
	bool relaxed, stacking, started;
} sweep;

static int taller_first(const void *context, uint32_t a, uint32_t b)
{
	const pk_orientation *orientations = context;

	return orientations[a].h != orientations[b].h
	               ? pk_compare(orientations[b].h, orientations[a].h)
	               : pk_compare(orientations[b].w, orientations[a].w);
}

static bool list_poses(pk_frontier *frontier)
{
	const pk_problem *box = frontier->box;
	uint32_t *order = PK_NEW(&frontier->task->pool, uint32_t, box->orientation_count);

	if (frontier->task->pool.failed)
		return false;
	for (uint32_t s = 0; s < box->orientation_count; s++)
		order[s] = s;
	if (!pk_sort_indices(order, box->orientation_count, taller_first, box->orientations))
		return false;
	for (uint32_t i = 0; i < box->orientation_count; i++) {
		const pk_orientation *orientation = &box->orientations[order[i]];

		frontier->poses[i] =
			(pk_pose){orientation->w, orientation->h, orientation->kind, order[i]};
	}
	return true;
}

/* Of events at one x, those that free height come first. The closing event stays last. */
static uint32_t add_event(sweep *search, pk_event event)
{
	pk_event *events = search->frontier.events;
	uint32_t at = search->event_count++;

	events[at] = events[at - 1];
	for (at--; at && (events[at - 1].x > event.x ||
	                  (events[at - 1].x == event.x && events[at - 1].change < 0));
	     at--)
		events[at] = events[at - 1];
	events[at] = event;
	return at;
}

/* The largest kind, by preference one with a single copy. */
static uint32_t kind_to_mirror(const pk_problem *box)
{
	uint32_t best = 0;

	for (uint32_t k = 1; k < box->kind_count; k++)
		if (box->kinds[k].area / box->kinds[k].count / box->kinds[k].count >
		    box->kinds[best].area / box->kinds[best].count / box->kinds[best].count)
			best = k;
	return box->obstacle_count ? PK_NONE : best;
}

static void *start_sweep(pk_task *task, bool relaxed)
{
	const pk_problem *box = task->box;
	sweep *search = PK_NEW(&task->pool, sweep, 1);

	if (!search)
		return NULL;
	search->relaxed = relaxed;
	search->frontier = (pk_frontier){.task = task, .box = box, .mirrored = kind_to_mirror(box)};
	search->kind_keys = PK_NEW(&task->pool, pk_key, box->kind_count);
	search->steps = PK_NEW(&task->pool, step, 2 * (box->copies + box->obstacle_count + 1));
	pk_frontier_allocate(&search->frontier, &task->pool);
	pk_stacker_open(&search->stacker, box, &task->pool);
	if (!list_poses(&search->frontier))
		return NULL;
	for (uint32_t k = 0; k < box->kind_count; k++) {
		search->frontier.left[k] = box->kinds[k].count;
		search->kind_keys[k] = pk_key_of(-1, k);
	}
	search->frontier.events[search->event_count++] = (pk_event){box->width, 0, PK_NONE};
	for (const pk_box *at = box->obstacles; at < box->obstacles + box->obstacle_count; at++) {
		add_event(search, (pk_event){at->x0, at->y0 - at->y1, PK_NONE});
		add_event(search, (pk_event){at->x1, at->y1 - at->y0, PK_NONE});
	}
	return search;
}

static void finish(void *state)
{
	sweep *search = state;

	pk_scale_close(&search->frontier.scale);
	pk_stacker_close(&search->stacker);
}

/* Equal for all ways to reach the same copies left and the same free heights. */
static pk_key key_of(const sweep *search, const step *at)
{
	pk_key key = pk_key_sum(at->placed, pk_key_of(-2 - at->station.x, at->passed));
	pk_len change = 0;

	for (const pk_event *event = &search->frontier.events[at->station.first_event];
	     event->change; event++) {
		change += event->change;
		if (event[1].x != event->x || !event[1].change) {
			key = pk_key_sum(key, pk_key_of(event->x, change));
			change = 0;
		}
	}
	return key;
}

/* Makes a station of x, and pushes it unless it is hopeless. */
static void arrive(sweep *search, step next, pk_len x, pk_meter *meter)
{
	pk_task *task = search->frontier.task;
	const pk_event *events = search->frontier.events;

	next.station.x = x;
	while (events[next.station.first_event].x == x)
		next.station.free += events[next.station.first_event++].change;
	task->tally.nodes++;
	if (!pk_frontier_promising(&search->frontier, next.station, meter))
		return;
	next.remember = pk_task_may_remember(task);
	if (next.remember) {
		pk_spend(meter, 8);
		next.state = key_of(search, &next);
		if (pk_memo_has(&task->memo, next.state)) {
			pk_cut_off(task, PK_CUT_REDUNDANCY);
			return;
		}
	}
	next.failures = search->failures;
	next.next = 0;
	next.pose = PK_NONE;
	search->steps[search->step_count++] = next;
}

static bool hole_takes_a_copy(const sweep *search, pk_len w, pk_len h)
{
	const pk_frontier *frontier = &search->frontier;

	for (uint32_t i = frontier->box->orientation_count; i-- > 0 && frontier->poses[i].h <= h;)
		if (frontier->poses[i].w <= w && frontier->left[frontier->poses[i].kind])
			return true;
	return false;
}

static void move_on(sweep *search, const step *from, pk_meter *meter)
{
	pk_station station = from->station;
	pk_len x = search->frontier.events[station.first_event].x;
	pk_wide lost = (pk_wide)station.free * (x - station.x);

	if (lost > from->slack || x == search->frontier.box->width) {
		pk_cut_off(search->frontier.task, PK_CUT_WASTE);
		return;
	}
	if (search->relaxed && hole_takes_a_copy(search, x - station.x, station.free))
		return;
	step next = *from;
	next.slack -= lost;
	next.passed = search->relaxed ? station.free : 0;
	arrive(search, next, x, meter);
}

/* Only obstacles can make the free height fall again. */
static bool clears_obstacles(const sweep *search, pk_station station, const pk_pose *pose)
{
	for (const pk_event *event = &search->frontier.events[station.first_event];
	     event->x < station.x + pose->w; event++)
		if ((station.free += event->change) < pose->h)
			return false;
	return true;
}

static uint32_t next_pose(const sweep *search, const step *at)
{
	const pk_frontier *frontier = &search->frontier;
	const pk_problem *box = frontier->box;

	for (uint32_t i = at->next; i < box->orientation_count && frontier->poses[i].h > at->passed;
	     i++) {
		const pk_pose *pose = &frontier->poses[i];

		if (pose->h <= at->station.free && frontier->left[pose->kind] &&
		    at->station.x + pose->w <= box->width &&
		    (!box->obstacle_count || clears_obstacles(search, at->station, pose)))
			return i;
	}
	return box->orientation_count;
}

static void step_back(sweep *search)
{
	const step *last = &search->steps[--search->step_count];
	pk_frontier *frontier = &search->frontier;

	if (last->remember && last->failures == search->failures)
		pk_memo_add(&frontier->task->memo, last->state);
	if (last->pose == PK_NONE)
		return;
	frontier->left[frontier->poses[last->pose].kind]++;
	frontier->task->layout.count--;
	search->event_count--;
	for (uint32_t i = last->event; i < search->event_count; i++)
		frontier->events[i] = frontier->events[i + 1];
}

static void start_stacking(sweep *search, int64_t ticks, pk_meter *meter)
{
	search->stacking = true;
	search->stacking_ticks = ticks;
	pk_stacker_load(&search->stacker, &search->frontier.task->layout, meter);
}

static void place(sweep *search, const step *from, uint32_t index, pk_meter *meter)
{
	pk_task *task = search->frontier.task;
	const pk_pose *pose = &search->frontier.poses[index];
	step *next = &search->steps[search->step_count++];

	*next = *from;
	next->station.free -= pose->h;
	next->slack -= (pk_wide)pose->w * pose->h - task->box->kinds[pose->kind].area;
	next->placed = pk_key_sum(from->placed, search->kind_keys[pose->kind]);
	next->next = next->pose = index;
	next->event = add_event(search,
	                        (pk_event){from->station.x + pose->w, pose->h, pose->orientation});
	next->remember = false;
	search->frontier.left[pose->kind]--;
	pk_task_put(task, pose->orientation, from->station.x, 0);
	task->tally.nodes++;
	if (task->layout.count == task->part.depth &&
	    !pk_part_owns(&task->part, key_of(search, next).high))
		step_back(search);
	else if (task->layout.count == task->box->copies)
		start_stacking(search, search->relaxed ? STACKING_TICKS : INT64_MAX, meter);
}

/* If the copies placed cannot be stacked, it asks the same of all but the last, and so on. */
static pk_answer stack(sweep *search, pk_meter *meter)
{
	pk_task *task = search->frontier.task;
	bool complete = task->layout.count == task->box->copies;
	pk_meter share = pk_meter_share(meter, search->stacking_ticks);
	pk_answer answer = pk_stacker_run(&search->stacker, &task->layout, &share);

	pk_spend(meter, share.used + 1);
	search->stacking_ticks -= share.used;
	if (answer == PK_NO_MEMORY || (answer == PK_FITS && complete) ||
	    (answer == PK_UNDECIDED && search->stacking_ticks > 0))
		return answer;
	search->stacking = false;
	if (answer != PK_REFUTED && !complete)
		return PK_UNDECIDED;
	pk_cut_off(task, PK_CUT_STACKING);
	search->failures++;
	for (size_t count = task->layout.count; task->layout.count == count;)
		step_back(search);
	if (search->relaxed && search->failures > MOST_RELAXED_FAILURES)
		return PK_GAVE_UP;
	if (answer == PK_REFUTED)
		start_stacking(search, STACKING_TICKS, meter);
	return PK_UNDECIDED;
}

static void branch(sweep *search, pk_meter *meter)
{
	step *top = &search->steps[search->step_count - 1];
	uint32_t poses = search->frontier.box->orientation_count;

	if (top->next > poses) {
		step_back(search);
		return;
	}
	uint32_t pose = next_pose(search, top);
	pk_spend(meter, (pose - top->next) / 8);
	top->next = pose + 1;
	if (pose < poses)
		place(search, top, pose, meter);
	else
		move_on(search, top, meter);
}

static pk_answer find_scale(sweep *search, pk_meter *meter)
{
	pk_frontier *frontier = &search->frontier;

	if (!frontier->scale.box)
		pk_scale_open(&frontier->scale, frontier->box, &frontier->task->pool);
	if (frontier->task->pool.failed)
		return PK_NO_MEMORY;
	pk_scale_improve(&frontier->scale, meter);
	if (frontier->scale.out_of_memory)
		return PK_NO_MEMORY;
	return frontier->scale.width > frontier->box->width ? PK_REFUTED : PK_UNDECIDED;
}

static pk_answer run(void *state, pk_meter *meter)
{
	sweep *search = state;
	pk_task *task = search->frontier.task;
	pk_answer answer = PK_UNDECIDED;

	if (!search->started) {
		step root = {.station.free = task->box->height, .slack = pk_slack(task->box)};

		search->started = true;
		arrive(search, root, 0, meter);
	}
	while (answer == PK_UNDECIDED && pk_spend(meter, 2)) {
		if (!search->step_count)
			answer = search->relaxed && search->failures ? PK_GAVE_UP : PK_REFUTED;
		else if (search->stacking)
			answer = stack(search, meter);
		else if (task->tally.nodes > SCALE_AFTER_NODES && !search->frontier.scale.finished)
			answer = find_scale(search, meter);
		else
			branch(search, meter);
	}
	return answer;
}

static bool suits(const pk_problem *box)
{
	return box->rectangles && box->copies + box->obstacle_count <= MOST_BOXES;
}

static void *start_full(pk_task *task)
{
	return start_sweep(task, false);
}

static void *start_relaxed(pk_task *task)
{
	return start_sweep(task, true);
}

const pk_engine pk_sweep_engine = {"sweep", suits, start_full, run, finish, NULL, false};
const pk_engine pk_relaxed_sweep_engine = {"relaxed sweep",  suits, start_relaxed, run, finish,
                                           &pk_sweep_engine, false};
