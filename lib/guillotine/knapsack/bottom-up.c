/*
 * Bottom-up joining of builds, after Viswanathan and Bagchi (1993) and Wang, Baldacci, Liu and Wei
 * (2025). A build is dropped if it is dominated, or if the copies that it leaves cannot make up the
 * target within the capacity round it. Time and memory grow exponentially with the gap between the
 * target and the bound.
 *
 * It departs from them in taking builds by rising size and not best first, so that most of those
 * that dominate a build are known before it is joined. And it does not try all pairs. A build is
 * listed under each breadth to which it could be padded with waste and still reach the target, and
 * only builds in one list are joined. One of the two is a single slice, since a longer run can be
 * added slice by slice.
 */
#include "guillotine/knapsack/bottom-up.h"

/* Work is counted in eighths of a tick. These are estimated costs. */
enum { WORK_PER_TICK = 8, PAIR_WORK = 2, LIST_WORK = 24, JOIN_WORK = 24, LOOKUP_WORK = 70 };

typedef struct {
	int32_t length; /* a point of the grid */
	int32_t weight;
	uint32_t build;
} listed_build;

typedef struct {
	PK_ARRAY(listed_build) all;
	bool unsorted; /* by length */
} build_list;

struct pk_build_line {
	build_list lists[2]
			[2]; /* by whether they are padded, and whether they are runs of slices */
};

static const pk_grid *grid_of(const pk_bottom_up *search)
{
	return search->outer->inner->grid;
}

void pk_bottom_up_raise(pk_bottom_up *search, int64_t target)
{
	if (target <= search->target)
		return;
	search->target = target;
	search->least_total = pk_least_capacity(search->builds.weights, NULL, target);
}

/* On a grid of halved lengths, the area that is left may be the better bound. */
static int64_t capacity_round(const pk_bottom_up *search, const pk_build *build)
{
	const pk_problem *problem = search->builds.knapsack->problem;
	pk_len w = build->size[PK_X], h = build->size[PK_Y];
	double area = (double)(problem->width - w) * (double)problem->height +
	              (double)w * (double)(problem->height - h);

	return pk_min(pk_outer_capacity(search->outer, pk_grid_cell(grid_of(search), w, h)),
	              (int64_t)(search->builds.weights->density * area));
}

static bool could_reach_target(pk_bottom_up *search, const pk_build *build, size_t index)
{
	const pk_builds *builds = &search->builds;
	int64_t capacity = capacity_round(search, build);

	if (build->weight + capacity < search->least_total)
		return false;
	search->work += builds->knapsack->kind_count;
	return pk_least_capacity(builds->weights, pk_build_tally(builds, index),
	                         search->target - build->worth) <= capacity;
}

static void open_build(pk_bottom_up *search, uint32_t index)
{
	const pk_build *build = &search->builds.all.at[index];

	if (build->worth >= search->target) {
		search->best = index;
		search->found = true;
		pk_bottom_up_raise(search, build->worth + 1);
	}
	if (PK_RESERVE(search->open, search->open.count + 1))
		pk_queue_add(&search->open,
		             (pk_queued){pk_grid_index(grid_of(search), PK_Y, build->size[PK_Y]),
		                         build->size[PK_X], index});
	else
		search->builds.out_of_memory = true;
	search->work += LOOKUP_WORK;
}

static void try_join(pk_bottom_up *search, uint32_t first, uint32_t second, pk_axis axis)
{
	pk_builds *builds = &search->builds;
	uint32_t index = (uint32_t)builds->all.count;

	search->work += JOIN_WORK;
	if (!pk_builds_join(builds, first, second, axis) ||
	    !could_reach_target(search, &builds->draft, index))
		return;
	search->work += LOOKUP_WORK;
	if (!pk_build_is_dominated(builds, index) && pk_builds_add_draft(builds))
		open_build(search, index);
}

static int by_length(const void *first, const void *second)
{
	const listed_build *a = first, *b = second;

	return a->length != b->length ? pk_compare(a->length, b->length)
	                              : pk_compare(a->build, b->build);
}

static size_t cell_at(const pk_grid *grid, pk_axis axis, size_t length, size_t breadth)
{
	size_t columns = grid->along[PK_X].count;

	return axis == PK_X ? breadth * columns + length : length * columns + breadth;
}

static void join_with_list(pk_bottom_up *search, listed_build own, build_list *list, pk_axis axis,
                           uint32_t breadth)
{
	const pk_grid *grid = grid_of(search);
	const pk_grid_axis *line = &grid->along[axis];
	const listed_build *others = list->all.at;
	int32_t room = line->length - own.length;
	size_t i = 0;

	if (list->unsorted) {
		qsort(list->all.at, list->all.count, sizeof *others, by_length);
		search->work += LOOKUP_WORK * (int64_t)list->all.count;
		list->unsorted = false;
	}
	while (i < list->all.count && others[i].length <= room) {
		int32_t length = others[i].length;
		size_t cell = cell_at(grid, axis, line->floor[own.length + length], breadth);
		int64_t wanted =
			search->least_total - own.weight - pk_outer_capacity(search->outer, cell);
		for (; i < list->all.count && others[i].length == length; i++)
			if (others[i].weight >= wanted)
				try_join(search, own.build, others[i].build, axis);
	}
	search->work += PAIR_WORK * (int64_t)i;
}

static void add_to_list(pk_bottom_up *search, build_list *list, listed_build own)
{
	list->unsorted |=
		list->all.count > 0 && own.length < list->all.at[list->all.count - 1].length;
	search->builds.out_of_memory |= !PK_PUSH(list->all, own);
	search->listed++;
	search->work += LIST_WORK;
}

/* Two builds meet at the breadth of the broader, where that one is not padded. */
static void join_along(pk_bottom_up *search, uint32_t index, pk_axis axis)
{
	const pk_grid *grid = grid_of(search);
	pk_build build = search->builds.all.at[index];
	pk_axis across = pk_other_axis(axis);
	uint32_t length = pk_grid_index(grid, axis, build.size[axis]);
	uint32_t least = pk_grid_index(grid, across, build.size[across]);
	listed_build own = {grid->along[axis].points[length], build.weight, index};
	bool is_run = build.first != PK_NONE && build.axis == axis;

	if (length + 1 == grid->along[axis].count)
		return;
	for (uint32_t breadth = least; breadth < grid->along[across].count; breadth++) {
		struct pk_build_line *line = &search->lines[axis][breadth];
		bool is_padded = breadth > least;
		if (build.weight +
		            pk_outer_capacity(search->outer, cell_at(grid, axis, length, breadth)) <
		    search->least_total)
			break;
		add_to_list(search, &line->lists[is_padded][is_run], own);
		for (int padded = 0; padded <= !is_padded; padded++)
			for (int runs = 0; runs <= !is_run; runs++)
				join_with_list(search, own, &line->lists[padded][runs], axis,
				               breadth);
	}
}

static size_t bytes_used(const pk_bottom_up *search)
{
	return pk_builds_bytes(&search->builds) + search->listed * sizeof(listed_build) +
	       search->open.room * sizeof(pk_queued);
}

pk_joining_outcome pk_bottom_up_run(pk_bottom_up *search, pk_meter *meter)
{
	pk_builds *builds = &search->builds;

	for (;;) {
		bool going = pk_spend(meter, search->work / WORK_PER_TICK + 1);
		search->work = 0;
		if (builds->out_of_memory)
			return PK_JOINING_FAILED;
		if (search->found) {
			search->found = false;
			return PK_JOINING_FOUND;
		}
		if (search->open.count == 0)
			return PK_JOINING_ENDED;
		if (bytes_used(search) > search->most_bytes)
			return PK_JOINING_FULL;
		if (!going)
			return PK_JOINING_PAUSED;

		uint32_t index = search->open.at[0].id;
		pk_queue_remove(&search->open, 0);
		search->work += 3 * LOOKUP_WORK;
		if (could_reach_target(search, &builds->all.at[index], index) &&
		    !pk_build_is_dominated(builds, index))
			for (pk_axis axis = PK_X; axis <= PK_Y; axis++)
				join_along(search, index, axis);
	}
}

bool pk_bottom_up_begin(pk_bottom_up *search, const pk_outer_table *outer, int64_t target,
                        size_t most_bytes)
{
	const pk_grid_axis *along = outer->inner->grid->along;

	*search = (pk_bottom_up){.outer = outer,
	                         .lines = {calloc(along[PK_Y].count, sizeof(struct pk_build_line)),
	                                   calloc(along[PK_X].count, sizeof(struct pk_build_line))},
	                         .most_bytes = most_bytes};
	if (!search->lines[PK_X] || !search->lines[PK_Y] ||
	    !pk_builds_start(&search->builds, &outer->inner->weights))
		return false;
	pk_bottom_up_raise(search, target);
	for (uint32_t i = 0; i < search->builds.all.count; i++)
		open_build(search, i);
	return !search->builds.out_of_memory;
}

void pk_bottom_up_end(pk_bottom_up *search)
{
	for (pk_axis axis = PK_X; axis <= PK_Y; axis++) {
		struct pk_build_line *lines = search->lines[axis];
		for (uint32_t i = 0; lines && i < grid_of(search)->along[pk_other_axis(axis)].count;
		     i++)
			for (int list = 0; list < 4; list++)
				free(lines[i].lists[list / 2][list % 2].all.at);
		free(lines);
	}
	free(search->open.at);
	pk_builds_free(&search->builds);
	*search = (pk_bottom_up){0};
}
