/*
 * First x, then y (Clautiaux, Carlier and Moukrim 2007; Cote, Dell'Amico and Iori 2014). The sweep
 * gives each copy an x such that no column is overfull, and the y-check then seeks the y. In a
 * layout pushed left a copy starts at 0 or where something ends, so at each such x the sweep picks
 * the copies that start there, tallest first, and advances. Time and memory do not depend on the
 * size of the numbers.
 *
 * The relaxed sweep also leaves out every choice of x in which a copy could move left if y did not
 * matter. That is far quicker, and a proof if it finds no choice at all. If it finds only some that
 * fail the y-check, it hands over to the full sweep.
 */
#include "base/sort.h"
#include "feasibility/preprocess.h"
#include "feasibility/sweep-bounds.h"
#include "feasibility/y-check.h"

/* All set by trial. */
enum {
	MOST_BOXES = 2000,           /* copies and obstacles */
	SCALE_AFTER_NODES = 4000,    /* easy boxes do without a conservative scale */
	MOST_RELAXED_FAILURES = 200, /* failed y-checks, before the relaxed sweep gives up */
	Y_CHECK_TICKS = 20000        /* for a y-check whose answer can be done without */
};

typedef struct {
	pk_sweep_line line;
	pk_len passed_height; /* relaxed: copies up to this height could have started earlier */
	pk_wide slack;        /* the area that may yet be lost */
	pk_state_key placed;  /* of the kinds placed */
	pk_state_key state;   /* if `remember` */
	uint64_t failures;    /* the failed y-checks when it was reached */
	uint32_t next;        /* the rank to try next; orientation_count for advancing the line */
	uint32_t rank;        /* in by_height, of the copy that led here; PK_NONE if the line did */
	uint32_t event;       /* where that copy's end is listed */
	bool remember;
	bool owned; /* by this part; asked after the bounds, which prune most nodes at once */
} sweep_node;

typedef struct {
	pk_sweep_state sweep;
	pk_y_check y_check;
	pk_state_key *kind_keys;
	sweep_node *nodes;
	uint32_t depth, event_count;
	uint64_t failures;     /* of the y-check */
	int64_t y_check_ticks; /* left to the y-check, while it is at work */
	bool relaxed, checking_y, started;
} sweep_search;

static int taller_first(const void *context, uint32_t a, uint32_t b)
{
	const pk_orientation *orientations = context;

	return orientations[a].h != orientations[b].h
	               ? pk_compare(orientations[b].h, orientations[a].h)
	               : pk_compare(orientations[b].w, orientations[a].w);
}

static bool sort_by_height(pk_sweep_state *sweep)
{
	const pk_problem *box = sweep->box;
	uint32_t *order = PK_NEW(&sweep->task->pool, uint32_t, box->orientation_count);

	if (sweep->task->pool.failed)
		return false;
	for (uint32_t s = 0; s < box->orientation_count; s++)
		order[s] = s;
	if (!pk_sort_indices(order, box->orientation_count, taller_first, box->orientations))
		return false;
	for (uint32_t i = 0; i < box->orientation_count; i++) {
		const pk_orientation *orientation = &box->orientations[order[i]];

		sweep->by_height[i] = (pk_sweep_orientation){orientation->w, orientation->h,
		                                             orientation->kind, order[i]};
	}
	return true;
}

/* Of events at one x, those that free height come first. The closing event stays last. */
static uint32_t add_event(sweep_search *search, pk_height_event event)
{
	pk_height_event *events = search->sweep.events;
	uint32_t at = search->event_count++;

	events[at] = events[at - 1];
	for (at--; at && (events[at - 1].x > event.x ||
	                  (events[at - 1].x == event.x && events[at - 1].change < 0));
	     at--)
		events[at] = events[at - 1];
	events[at] = event;
	return at;
}

static void *start_sweep(pk_task *task, bool relaxed)
{
	const pk_problem *box = task->box;
	sweep_search *search = PK_NEW(&task->pool, sweep_search, 1);

	if (!search)
		return NULL;
	search->relaxed = relaxed;
	search->sweep = (pk_sweep_state){.task = task, .box = box, .mirrored = PK_NONE};
	search->kind_keys = PK_NEW(&task->pool, pk_state_key, box->kind_count);
	search->nodes =
		PK_NEW(&task->pool, sweep_node, 2 * (box->copies + box->obstacle_count + 1));
	pk_sweep_allocate(&search->sweep, &task->pool);
	pk_y_check_open(&search->y_check, box, &task->pool);
	if (!sort_by_height(&search->sweep))
		return NULL;
	for (uint32_t k = 0; k < box->kind_count; k++) {
		search->sweep.left[k] = box->kinds[k].count;
		search->kind_keys[k] = pk_state_key_of(-1, k);
	}
	search->sweep.events[search->event_count++] = (pk_height_event){box->width, 0, PK_NONE};
	for (const pk_box *at = box->obstacles; at < box->obstacles + box->obstacle_count; at++) {
		add_event(search, (pk_height_event){at->x0, at->y0 - at->y1, PK_NONE});
		add_event(search, (pk_height_event){at->x1, at->y1 - at->y0, PK_NONE});
	}
	return search;
}

static void finish(void *state)
{
	sweep_search *search = state;

	pk_conservative_scale_close(&search->sweep.scale);
	pk_y_check_close(&search->y_check);
}

/* Equal for all ways to reach the same copies left and the same free heights. */
static pk_state_key key_of(const sweep_search *search, const sweep_node *at)
{
	pk_state_key key =
		pk_state_key_sum(at->placed, pk_state_key_of(-2 - at->line.x, at->passed_height));
	pk_len change = 0;

	for (const pk_height_event *event = &search->sweep.events[at->line.first_event];
	     event->change; event++) {
		change += event->change;
		if (event[1].x != event->x || !event[1].change) {
			key = pk_state_key_sum(key, pk_state_key_of(event->x, change));
			change = 0;
		}
	}
	return key;
}

/* Under a reserve, failure also depends on the weights of the copies that cross the line. */
static pk_state_key with_weights(const pk_sweep_state *sweep, pk_sweep_line line, pk_state_key key)
{
	for (const pk_height_event *event = &sweep->events[line.first_event]; event->change;
	     event++)
		key = pk_state_key_sum(key,
		                       pk_state_key_of(sweep->box->width + event->x,
		                                       sweep->scale.weights[event->orientation]));
	return key;
}

/* Moves the line to x, and pushes that node unless it is pruned. */
static void enter_x(sweep_search *search, sweep_node next, pk_len x, pk_meter *meter)
{
	pk_task *task = search->sweep.task;
	const pk_height_event *events = search->sweep.events;

	next.line.x = x;
	while (events[next.line.first_event].x == x)
		next.line.free += events[next.line.first_event++].change;
	task->counts.nodes++;
	if (!pk_sweep_promising(&search->sweep, next.line, meter))
		return;
	next.remember = pk_task_may_remember(task);
	if (next.remember) {
		pk_spend(meter, 8);
		next.state = key_of(search, &next);
		if (!next.owned && !pk_tree_part_owns(&task->part, next.state.high))
			return;
		next.owned = true;
		if (pk_sweep_reserve(&search->sweep, x))
			next.state = with_weights(&search->sweep, next.line, next.state);
		if (pk_memo_has(&task->memo, next.state)) {
			pk_prune(task, PK_PRUNE_REDUNDANCY);
			return;
		}
	}
	next.failures = search->failures;
	next.next = 0;
	next.rank = PK_NONE;
	search->nodes[search->depth++] = next;
}

static bool hole_takes_a_copy(const sweep_search *search, pk_len w, pk_len h)
{
	const pk_sweep_state *sweep = &search->sweep;

	for (uint32_t i = sweep->box->orientation_count; i-- > 0 && sweep->by_height[i].h <= h;)
		if (sweep->by_height[i].w <= w && sweep->left[sweep->by_height[i].kind])
			return true;
	return false;
}

static void advance_line(sweep_search *search, const sweep_node *from, pk_meter *meter)
{
	pk_sweep_line line = from->line;
	pk_len x = search->sweep.events[line.first_event].x;
	pk_wide lost = (pk_wide)line.free * (x - line.x);

	if (lost > from->slack || x == search->sweep.box->width) {
		pk_prune(search->sweep.task, PK_PRUNE_WASTE);
		return;
	}
	if (search->relaxed && hole_takes_a_copy(search, x - line.x, line.free))
		return;
	sweep_node next = *from;
	next.slack -= lost;
	next.passed_height = search->relaxed ? line.free : 0;
	enter_x(search, next, x, meter);
}

/* Only obstacles can make the free height fall again. */
static bool clears_obstacles(const sweep_search *search, pk_sweep_line line,
                             const pk_sweep_orientation *orientation)
{
	for (const pk_height_event *event = &search->sweep.events[line.first_event];
	     event->x < line.x + orientation->w; event++)
		if ((line.free += event->change) < orientation->h)
			return false;
	return true;
}

static uint32_t next_orientation(const sweep_search *search, const sweep_node *at)
{
	const pk_sweep_state *sweep = &search->sweep;
	const pk_problem *box = sweep->box;

	for (uint32_t i = at->next;
	     i < box->orientation_count && sweep->by_height[i].h > at->passed_height; i++) {
		const pk_sweep_orientation *orientation = &sweep->by_height[i];

		if (orientation->h <= at->line.free && sweep->left[orientation->kind] &&
		    at->line.x + orientation->w <= box->width &&
		    (!box->obstacle_count || clears_obstacles(search, at->line, orientation)))
			return i;
	}
	return box->orientation_count;
}

/* A failed y-check depends on more than the key holds, so no node above one is remembered. */
static void backtrack(sweep_search *search)
{
	const sweep_node *last = &search->nodes[--search->depth];
	pk_sweep_state *sweep = &search->sweep;

	if (last->remember && last->failures == search->failures)
		pk_memo_add(&sweep->task->memo, last->state);
	if (last->rank == PK_NONE)
		return;
	sweep->left[sweep->by_height[last->rank].kind]++;
	sweep->task->layout.count--;
	search->event_count--;
	for (uint32_t i = last->event; i < search->event_count; i++)
		sweep->events[i] = sweep->events[i + 1];
}

static void start_y_check(sweep_search *search, int64_t ticks, pk_meter *meter)
{
	search->checking_y = true;
	search->y_check_ticks = ticks;
	pk_y_check_load(&search->y_check, &search->sweep.task->layout, meter);
}

static void place(sweep_search *search, const sweep_node *from, uint32_t index, pk_meter *meter)
{
	pk_task *task = search->sweep.task;
	const pk_sweep_orientation *orientation = &search->sweep.by_height[index];
	sweep_node *next = &search->nodes[search->depth++];

	*next = *from;
	next->line.free -= orientation->h;
	next->slack -=
		(pk_wide)orientation->w * orientation->h - task->box->kinds[orientation->kind].area;
	next->placed = pk_state_key_sum(from->placed, search->kind_keys[orientation->kind]);
	next->next = next->rank = index;
	next->event = add_event(search, (pk_height_event){from->line.x + orientation->w,
	                                                  orientation->h, orientation->index});
	next->remember = false;
	search->sweep.left[orientation->kind]--;
	pk_task_put(task, orientation->index, from->line.x, 0);
	task->counts.nodes++;
	if (task->layout.count == task->box->copies)
		start_y_check(search, search->relaxed ? Y_CHECK_TICKS : INT64_MAX, meter);
}

/*
 * Goes on with the y-check. If it fails, the last copy is taken back and the rest are checked, and
 * so on, so as to backtrack to the cause at once.
 */
static pk_fit_answer check_y(sweep_search *search, pk_meter *meter)
{
	pk_task *task = search->sweep.task;
	bool complete = task->layout.count == task->box->copies;
	pk_meter share = pk_meter_share(meter, search->y_check_ticks);
	pk_fit_answer answer = pk_y_check_run(&search->y_check, &task->layout, &share);

	pk_spend(meter, share.used + 1);
	search->y_check_ticks -= share.used;
	if (answer == PK_NO_MEMORY || (answer == PK_FITS && complete) ||
	    (answer == PK_UNDECIDED && search->y_check_ticks > 0))
		return answer;
	search->checking_y = false;
	if (answer != PK_REFUTED && !complete)
		return PK_UNDECIDED;
	pk_prune(task, PK_PRUNE_Y_CHECK);
	search->failures++;
	for (size_t count = task->layout.count; task->layout.count == count;)
		backtrack(search);
	if (search->relaxed && search->failures > MOST_RELAXED_FAILURES)
		return PK_GAVE_UP;
	if (answer == PK_REFUTED)
		start_y_check(search, Y_CHECK_TICKS, meter);
	return PK_UNDECIDED;
}

static void branch(sweep_search *search, pk_meter *meter)
{
	sweep_node *top = &search->nodes[search->depth - 1];
	uint32_t count = search->sweep.box->orientation_count;

	if (top->next > count) {
		backtrack(search);
		return;
	}
	uint32_t rank = next_orientation(search, top);
	pk_spend(meter, (rank - top->next) / 8);
	top->next = rank + 1;
	if (rank < count)
		place(search, top, rank, meter);
	else
		advance_line(search, top, meter);
}

static pk_fit_answer find_scale(sweep_search *search, pk_meter *meter)
{
	pk_sweep_state *sweep = &search->sweep;

	if (!sweep->scale.box)
		pk_conservative_scale_open(&sweep->scale, sweep->box, &sweep->task->pool);
	if (sweep->task->pool.failed)
		return PK_NO_MEMORY;
	pk_conservative_scale_improve(&sweep->scale, meter);
	if (sweep->scale.out_of_memory)
		return PK_NO_MEMORY;
	if (sweep->scale.finished)
		pk_sweep_break_symmetry(sweep);
	return sweep->scale.width > sweep->box->width ? PK_REFUTED : PK_UNDECIDED;
}

static pk_fit_answer run(void *state, pk_meter *meter)
{
	sweep_search *search = state;
	pk_task *task = search->sweep.task;
	pk_fit_answer answer = PK_UNDECIDED;

	if (!search->started) {
		sweep_node root = {.line.free = task->box->height, .slack = pk_slack(task->box)};

		root.owned = !task->part.depth;
		search->started = true;
		enter_x(search, root, 0, meter);
	}
	while (answer == PK_UNDECIDED && pk_spend(meter, 2)) {
		if (!search->depth)
			answer = search->relaxed && search->failures ? PK_GAVE_UP : PK_REFUTED;
		else if (search->checking_y)
			answer = check_y(search, meter);
		else if (task->counts.nodes > SCALE_AFTER_NODES && !search->sweep.scale.finished)
			answer = find_scale(search, meter);
		else
			branch(search, meter);
	}
	return answer;
}

static bool within_limits(const pk_problem *box)
{
	return box->copies + box->obstacle_count <= MOST_BOXES;
}

static void *start_full(pk_task *task)
{
	return start_sweep(task, false);
}

static void *start_relaxed(pk_task *task)
{
	return start_sweep(task, true);
}

const pk_engine pk_sweep_engine = {
	.name = "sweep",
	.knows = PK_OBSTACLES | PK_MODES,
	.within_limits = within_limits,
	.start = start_full,
	.run = run,
	.finish = finish,
};

const pk_engine pk_relaxed_sweep_engine = {
	.name = "relaxed sweep",
	.knows = PK_OBSTACLES | PK_MODES,
	.within_limits = within_limits,
	.start = start_relaxed,
	.run = run,
	.finish = finish,
	.successor = &pk_sweep_engine,
};
