/*
 * Guillotine feasibility, by dynamic programming over sets of copies.
 *
 * A subproblem is a set, the corner from which it is laid, and the stages that are left. Its answer
 * is the front of far corners that no other beats in both x and y. That comes from every split of
 * the set into a first slice and the rest, so n different copies take time in proportion to 3^n.
 * Without obstacles the corner is always (0, 0), the order of slices is of no account, and a layout
 * that wastes more than the box can spare is dropped. Under alignment the order does count, since
 * every slice but the last is rounded up.
 *
 * The recursion is kept on a stack of its own, so that it can pause.
 */
#include "base/bits.h"
#include "feasibility/engine.h"
#include "feasibility/preprocess.h"
#include "geometry/slicing.h"

enum {
	SET_BITS = 63,
	MOST_SETS = 1 << 24, /* of more, the splits are too many to go through */
	FIRST_TABLE_SIZE = 64,
	LOOKUP_TICKS = 2,
	PAIRS_PER_TICK = 2
};

/* A set has a bit field for the count of each kind, and then a bit for each fixed copy. */
typedef struct {
	uint64_t set;
	pk_point corner;
	uint32_t stages; /* PK_NONE for any number, and then `axis` is PK_X */
	uint32_t axis;   /* along which its first stage parts it */
} cut_subproblem;

/* A layout of a subproblem: one copy, or two layouts of which the second follows the first. */
typedef struct {
	pk_point reach;
	uint32_t first,
		second; /* of one copy: PK_NONE, and its orientation or PK_NONE if it is fixed */
	pk_axis axis;
} front_point;

typedef struct {
	cut_subproblem problem; /* the set is 0 in an empty slot of the table */
	uint32_t first, count;  /* its front, among the points */
} solved_subproblem;

typedef struct {
	cut_subproblem problem;
	pk_wide most_area; /* of a layout's bounding box */
	pk_axis axis;      /* of the split in hand */
	uint64_t slice;    /* its first set; the whole set stands for no cut at this stage */
	uint32_t done;     /* points of the slice's front that have been joined with the rest */
	size_t front;      /* where its front begins among the open points */
} open_subproblem;

typedef struct {
	pk_task *task;
	bool unobstructed;
	pk_box *obstacles;        /* the box's, aligned */
	uint32_t owner[SET_BITS]; /* by bit: a kind, or the number of kinds plus a fixed copy */
	uint8_t field[SET_BITS];  /* by bit: the lowest bit of its field */
	cut_subproblem whole;
	solved_subproblem *table;
	size_t table_size, solved;
	PK_ARRAY(front_point) points, open_points;
	PK_ARRAY(open_subproblem) stack;
	bool out_of_memory;
} guillotine_table;

static bool is_single(const guillotine_table *search, uint64_t set)
{
	return set == UINT64_C(1) << search->field[pk_lowest_bit(set)];
}

/* The subsets of a set come in falling order. */
static uint64_t next_subset(const guillotine_table *search, uint64_t subset, uint64_t set)
{
	uint64_t one = UINT64_C(1) << search->field[pk_lowest_bit(subset)];

	return (subset - one) | (set & (one - 1));
}

static cut_subproblem subproblem(const guillotine_table *search, uint64_t set, pk_point corner,
                                 uint32_t stages, pk_axis axis)
{
	bool unlimited = stages == PK_NONE || is_single(search, set);

	return (cut_subproblem){set, search->unobstructed ? (pk_point){0, 0} : corner,
	                        unlimited ? PK_NONE : stages, unlimited ? PK_X : axis};
}

static solved_subproblem *slot_of(const guillotine_table *search, cut_subproblem key)
{
	uint64_t rest = (uint64_t)key.corner.x * 0x10001 + (uint64_t)key.corner.y * 0x300000007 +
	                key.stages * 2 + key.axis;

	for (size_t at = pk_mix(key.set * UINT64_C(0x9e3779b97f4a7c15) + rest);; at++) {
		solved_subproblem *slot = &search->table[at & (search->table_size - 1)];
		const cut_subproblem *held = &slot->problem;
		if (held->set == 0 || (held->set == key.set && held->corner.x == key.corner.x &&
		                       held->corner.y == key.corner.y &&
		                       held->stages == key.stages && held->axis == key.axis))
			return slot;
	}
}

static bool enlarge_table(guillotine_table *search)
{
	solved_subproblem *old = search->table;
	size_t old_size = search->table_size, size = old ? 2 * old_size : FIRST_TABLE_SIZE;
	solved_subproblem *table = calloc(size, sizeof *table);

	if (!table)
		return false;
	search->table = table;
	search->table_size = size;
	for (size_t i = 0; old && i < old_size; i++)
		if (old[i].problem.set)
			*slot_of(search, old[i].problem) = old[i];
	free(old);
	return true;
}

static open_subproblem *top_of(const guillotine_table *search)
{
	return &search->stack.at[search->stack.count - 1];
}

static void add_point(guillotine_table *search, front_point point)
{
	const open_subproblem *open = top_of(search);
	front_point *points = search->open_points.at;
	size_t kept = open->front;

	if (point.reach.x > search->task->box->width || point.reach.y > search->task->box->height ||
	    (pk_wide)point.reach.x * point.reach.y > open->most_area)
		return;
	for (size_t i = open->front; i < search->open_points.count; i++)
		if (points[i].reach.x <= point.reach.x && points[i].reach.y <= point.reach.y)
			return;
	for (size_t i = open->front; i < search->open_points.count; i++)
		if (points[i].reach.x < point.reach.x || points[i].reach.y < point.reach.y)
			points[kept++] = points[i];
	search->open_points.count = kept;
	search->out_of_memory |= !PK_PUSH(search->open_points, point);
}

/* The lowest place of each orientation, then the lowest further left, and so on. */
static void place_single(guillotine_table *search, cut_subproblem problem, pk_meter *meter)
{
	const pk_problem *box = search->task->box;
	uint32_t owner = search->owner[pk_lowest_bit(problem.set)];
	pk_box all = {problem.corner.x, problem.corner.y, box->width, box->height};
	int64_t work = 0;

	if (owner >= box->kind_count) {
		pk_box fixed = box->fixed.at[owner - box->kind_count];
		if (pk_box_contains(all, fixed))
			add_point(search,
			          (front_point){{fixed.x1, fixed.y1}, PK_NONE, PK_NONE, PK_X});
		return;
	}
	all = pk_aligned_space(box, all);
	for (uint32_t i = 0; i < box->kinds[owner].orientation_count; i++) {
		uint32_t orientation = box->kinds[owner].first_orientation + i;
		pk_box copy = {0, 0, box->orientations[orientation].w,
		               box->orientations[orientation].h};
		for (pk_box window = all; pk_find_free_place(&copy, window, PK_Y, search->obstacles,
		                                             box->obstacle_count, &work);
		     window.x1 = copy.x1 - 1)
			add_point(search,
			          (front_point){{copy.x1, copy.y1}, PK_NONE, orientation, PK_X});
	}
	pk_spend(meter, work / PAIRS_PER_TICK);
}

static pk_wide most_area_of(const guillotine_table *search, uint64_t set)
{
	const pk_problem *box = search->task->box;
	pk_wide area = pk_slack(box);

	for (; search->unobstructed && set; set &= set - 1) {
		uint32_t bit = pk_lowest_bit(set);
		area += box->kinds[search->owner[bit]].area << (bit - search->field[bit]);
	}
	return search->unobstructed ? area : PK_WIDE_MAX;
}

/* The answer to a subproblem; or NULL, and then it has been put on the stack. */
static const solved_subproblem *require(guillotine_table *search, cut_subproblem problem,
                                        pk_meter *meter)
{
	const solved_subproblem *slot = slot_of(search, problem);
	bool single = is_single(search, problem.set);

	pk_spend(meter, LOOKUP_TICKS);
	if (slot->problem.set)
		return slot;
	search->task->counts.nodes++;
	if (!PK_PUSH(search->stack,
	             (open_subproblem){problem, most_area_of(search, problem.set), problem.axis,
	                               single || problem.stages == 0 ? 0 : problem.set, 0,
	                               search->open_points.count}))
		search->out_of_memory = true;
	else if (single)
		place_single(search, problem, meter);
	return NULL;
}

static void join(guillotine_table *search, uint32_t first, const solved_subproblem *rest,
                 pk_axis axis)
{
	pk_point a = search->points.at[first].reach;
	pk_len start = pk_aligned(search->task->box, axis == PK_X ? a.x : a.y);

	for (uint32_t second = rest->first; second < rest->first + rest->count; second++) {
		pk_point b = search->points.at[second].reach;
		if (search->unobstructed)
			b = axis == PK_X ? (pk_point){b.x + start, b.y}
			                 : (pk_point){b.x, b.y + start};
		add_point(search,
		          (front_point){{pk_max(a.x, b.x), pk_max(a.y, b.y)}, first, second, axis});
	}
}

/* False if it must wait for a subproblem. */
static bool try_split(guillotine_table *search, pk_meter *meter)
{
	open_subproblem *open = top_of(search);
	cut_subproblem own = open->problem;
	uint64_t rest_set = own.set - open->slice;
	bool limited = own.stages != PK_NONE;

	if (rest_set == 0 && !limited)
		return true;
	if (search->unobstructed && !search->task->box->constraints.align &&
	    search->field[pk_highest_bit(open->slice)] != search->field[pk_highest_bit(own.set)])
		return true; /* some slice holds a copy of the last kind, and can come first */

	const solved_subproblem *slice =
		require(search,
	                subproblem(search, open->slice, own.corner, own.stages - limited,
	                           pk_other_axis(open->axis)),
	                meter);
	if (!slice)
		return false;
	for (; open->done < slice->count; open->done++) {
		front_point point = search->points.at[slice->first + open->done];
		if (rest_set == 0) {
			add_point(search, point);
			continue;
		}
		pk_point corner = open->axis == PK_X ? (pk_point){point.reach.x, own.corner.y}
		                                     : (pk_point){own.corner.x, point.reach.y};
		const solved_subproblem *rest = require(
			search, subproblem(search, rest_set, corner, own.stages, open->axis),
			meter);
		if (!rest)
			return false;
		join(search, slice->first + open->done, rest, open->axis);
		pk_spend(meter, rest->count / PAIRS_PER_TICK);
	}
	return true;
}

static void next_split(const guillotine_table *search, open_subproblem *open)
{
	bool both_axes = open->problem.stages == PK_NONE;

	open->done = 0;
	if (both_axes)
		open->axis = pk_other_axis(open->axis);
	if (!both_axes || open->axis == PK_X)
		open->slice = next_subset(search, open->slice, open->problem.set);
}

static void close_top(guillotine_table *search)
{
	open_subproblem open = search->stack.at[--search->stack.count];
	size_t count = search->open_points.count - open.front;

	if (!PK_RESERVE(search->points, search->points.count + count) ||
	    (2 * ++search->solved >= search->table_size && !enlarge_table(search))) {
		search->out_of_memory = true;
		return;
	}
	*slot_of(search, open.problem) =
		(solved_subproblem){open.problem, (uint32_t)search->points.count, (uint32_t)count};
	for (size_t i = 0; i < count; i++)
		search->points.at[search->points.count++] = search->open_points.at[open.front + i];
	search->open_points.count = open.front;
}

static void put_copies(guillotine_table *search, front_point point, pk_point shift)
{
	if (point.first != PK_NONE) {
		front_point first = search->points.at[point.first];
		put_copies(search, first, shift);
		if (search->unobstructed)
			*(point.axis == PK_X ? &shift.x : &shift.y) +=
				pk_aligned(search->task->box,
			                   point.axis == PK_X ? first.reach.x : first.reach.y);
		put_copies(search, search->points.at[point.second], shift);
	} else if (point.second != PK_NONE) {
		const pk_orientation *sides = &search->task->box->orientations[point.second];
		pk_task_put(search->task, point.second, shift.x + point.reach.x - sides->w,
		            shift.y + point.reach.y - sides->h);
	}
}

/* Starts on the whole set with the next first axis that is allowed. False if there is none. */
static bool start_whole(guillotine_table *search, pk_meter *meter)
{
	const pk_constraints *constraints = &search->task->box->constraints;
	cut_subproblem *whole = &search->whole;

	while (whole->axis <= PK_Y) {
		pk_axis axis = whole->axis++;
		if (pk_may_part_first(constraints, axis) &&
		    !require(search,
		             subproblem(search, whole->set, whole->corner, whole->stages, axis),
		             meter))
			return true;
	}
	return false;
}

static size_t bytes_used(const guillotine_table *search)
{
	return search->table_size * sizeof *search->table +
	       search->points.count * sizeof *search->points.at;
}

static pk_fit_answer run(void *state, pk_meter *meter)
{
	guillotine_table *search = state;

	while (!search->out_of_memory && pk_spend(meter, 1)) {
		if (search->stack.count == 0 && !start_whole(search, meter))
			return PK_REFUTED;
		if (search->out_of_memory)
			break;
		if (top_of(search)->problem.set == search->whole.set &&
		    search->open_points.count > 0) {
			put_copies(search, search->open_points.at[0], (pk_point){0, 0});
			return PK_FITS;
		}
		if (bytes_used(search) > search->task->memo.most_bytes)
			return PK_GAVE_UP;
		if (top_of(search)->slice == 0)
			close_top(search);
		else if (try_split(search, meter))
			next_split(search, top_of(search));
	}
	return search->out_of_memory ? PK_NO_MEMORY : PK_UNDECIDED;
}

static uint32_t count_of(const pk_problem *box, size_t owner)
{
	return owner < box->kind_count ? box->kinds[owner].count : 1;
}

static void *start(pk_task *task)
{
	const pk_problem *box = task->box;
	guillotine_table *search = PK_NEW(&task->pool, guillotine_table, 1);
	pk_box *obstacles = PK_NEW(&task->pool, pk_box, box->obstacle_count);
	uint32_t stages = box->constraints.stages, bit = 0;

	if (task->pool.failed)
		return NULL;
	*search = (guillotine_table){.task = task,
	                             .unobstructed =
	                                     box->obstacle_count == 0 && box->fixed.count == 0,
	                             .obstacles = obstacles};
	for (size_t i = 0; i < box->obstacle_count; i++)
		obstacles[i] = pk_aligned_obstacle(box, box->obstacles[i]);
	for (uint32_t owner = 0; owner < box->kind_count + box->fixed.count; owner++) {
		uint32_t count = count_of(box, owner);
		search->whole.set |= (uint64_t)count << bit;
		for (uint32_t first = bit; bit <= first + pk_highest_bit(count); bit++) {
			search->owner[bit] = owner;
			search->field[bit] = (uint8_t)first;
		}
	}
	search->whole.stages =
		stages > 0 && stages < box->copies + box->fixed.count ? stages : PK_NONE;
	return enlarge_table(search) ? search : NULL;
}

static void finish(void *state)
{
	guillotine_table *search = state;

	free(search->table);
	free(search->points.at);
	free(search->open_points.at);
	free(search->stack.at);
}

/* A field of b bits holds at least 2^(b - 1) + 1 counts, so these sets have at most 48 bits. */
static bool within_limits(const pk_problem *box)
{
	uint64_t sets = 1;

	for (size_t owner = 0; sets <= MOST_SETS && owner < box->kind_count + box->fixed.count;
	     owner++)
		sets *= count_of(box, owner) + 1;
	return pk_is_guillotine(&box->constraints) && sets <= MOST_SETS &&
	       box->copies <= PK_MOST_SEARCHED_STAGES;
}

const pk_engine pk_guillotine_engine = {.name = "guillotine",
                                        .knows = PK_OBSTACLES | PK_MODES | PK_ALIGN | PK_GUILLOTINE,
                                        .within_limits = within_limits,
                                        .start = start,
                                        .run = run,
                                        .finish = finish};
