/*
 * Perfect packings from the bottom up. Two rectangles with an equal side make a larger one, and so
 * do five in a pinwheel; a rectangle that spans the box is set aside, and the box shrinks. Many
 * perfect packings are built of nothing else: they are the floorplans of order 5. Many possible
 * joins belong to no perfect packing, so the search anneals: it takes a few groups apart, joins at
 * random until nothing more can be joined, and prefers to be left with few groups. It can find, but
 * never refute.
 *
 * A pinwheel seldom arises by chance, but chance pairs would use up its members. So runs of growing
 * effort take turns to allow pairs, pinwheels, or both.
 */
#include <string.h>

#include "feasibility/perfect/groups.h"
#include "feasibility/preprocess.h"

/* All set by trial, as is the temperature. */
enum {
	FIRST_RUN_TICKS = 30000, /* the nth run has n times as many */
	MOST_TAKEN_APART = 6,    /* groups, in one move */
	REDRAWS = 4              /* to find a group that is more than one copy */
};
typedef enum { PAIRS, PINWHEELS, BOTH } join_rule;

#define TEMPERATURE 0.7 /* in joins */

typedef struct {
	uint32_t *at;
	uint32_t count;
} group_list;

typedef struct {
	pk_tile tile;
	pk_point at;
} spanning_tile;

typedef struct {
	pk_task *task;
	pk_random random;
	pk_joined_group *groups;
	group_list unused, made, broken; /* free slots; groups made and taken apart in this move */
	group_list loose, kept;          /* the outermost groups: now, and as last accepted */
	spanning_tile *spanning;         /* of the first groups in `loose` */
	uint32_t spanning_count, kept_cost, runs;
	pk_tiles tiles; /* of the others */
	join_rule rule;
	int64_t ticks_left; /* to this run */
} join_search;

static void append(group_list *to, uint32_t value)
{
	to->at[to->count++] = value;
}

static void append_all(group_list *to, const group_list *from)
{
	memcpy(to->at + to->count, from->at, from->count * sizeof *to->at);
	to->count += from->count;
}

static uint32_t *find(const group_list *among, uint32_t value)
{
	uint32_t *at = among->at;

	while (*at != value)
		at++;
	return at;
}

static void *start(pk_task *task)
{
	join_search *search = PK_NEW(&task->pool, join_search, 1);
	size_t copies = task->box->copies;

	if (!search)
		return NULL;
	*search = (join_search){.task = task, .random = pk_random_stream(task->seed, 0)};
	group_list *lists[] = {&search->unused, &search->made, &search->broken, &search->loose,
	                       &search->kept};
	for (size_t i = 0; i < PK_COUNT(lists); i++)
		lists[i]->at = PK_NEW(&task->pool, uint32_t, 2 * copies);
	search->groups = PK_NEW(&task->pool, pk_joined_group, 3 * copies);
	search->spanning = PK_NEW(&task->pool, spanning_tile, copies);
	pk_tiles_allocate(&search->tiles, copies, &task->pool);
	return task->pool.failed ? NULL : search;
}

/* A copy as a group. An orientation that was enlarged has no place in a perfect packing. */
static pk_joined_group copy_of(const pk_problem *box, const pk_kind *kind)
{
	uint32_t one = kind->first_orientation, other = one + kind->orientation_count - 1;

	if ((pk_wide)box->orientations[one].w * box->orientations[one].h > kind->area)
		one = other;
	const pk_orientation *orientation = &box->orientations[one];
	return (pk_joined_group){.w = orientation->w,
	                         .h = orientation->h,
	                         .orientations = {one, other},
	                         .turns = orientation->w == box->orientations[other].h &&
	                                  orientation->h == box->orientations[other].w};
}

static void begin_run(join_search *search)
{
	const pk_problem *box = search->task->box;

	search->kept.count = search->unused.count = 0;
	for (const pk_kind *kind = box->kinds; kind < box->kinds + box->kind_count; kind++)
		for (uint32_t i = 0; i < kind->count; i++) {
			search->groups[search->kept.count] = copy_of(box, kind);
			append(&search->kept, search->kept.count);
		}
	for (size_t i = box->copies; i < 3 * box->copies; i++)
		append(&search->unused, (uint32_t)i);
	search->rule = (join_rule)(search->runs % (BOTH + 1));
	search->ticks_left = (int64_t)FIRST_RUN_TICKS * (1 + search->runs++);
	search->kept_cost = PK_NONE;
}

static bool set_aside_spanning(join_search *search)
{
	pk_tiles *tiles = &search->tiles;

	for (const pk_tile *tile = tiles->tiles + 1; tile <= tiles->tiles + tiles->count; tile++) {
		pk_point at = {0, 0};

		if (tile->w == tiles->room.x)
			at.y = tiles->room.y -= tile->h;
		else if (tile->h == tiles->room.y)
			at.x = tiles->room.x -= tile->w;
		else
			continue;
		*find(&search->loose, tile->group) = search->loose.at[search->spanning_count];
		search->loose.at[search->spanning_count] = tile->group;
		search->spanning[search->spanning_count++] = (spanning_tile){*tile, at};
		return true;
	}
	return false;
}

static bool join(join_search *search, pk_meter *meter)
{
	pk_joined_group whole;

	if (!(search->rule != PAIRS && pk_tiles_find_pinwheel(&search->tiles, &whole, meter)) &&
	    !(search->rule != PINWHEELS && pk_tiles_find_pair(&search->tiles, &whole, meter)))
		return false;
	whole.turns = true;
	for (const pk_tile *member = whole.members; member < whole.members + whole.member_count;
	     member++) {
		uint32_t *place = find(&search->loose, member->group);

		*place = search->loose.at[--search->loose.count];
		whole.turns &= search->groups[member->group].turns;
	}
	uint32_t index = search->unused.at[--search->unused.count];
	search->groups[index] = whole;
	append(&search->made, index);
	append(&search->loose, index);
	return true;
}

/* Takes a group apart, perhaps one of its members too, and so on. */
static void take_apart(join_search *search)
{
	group_list *loose = &search->loose;
	uint32_t at = pk_random_below(&search->random, loose->count);

	for (int tries = 0; tries < REDRAWS && !search->groups[loose->at[at]].member_count; tries++)
		at = pk_random_below(&search->random, loose->count);
	while (search->groups[loose->at[at]].member_count) {
		const pk_joined_group *group = &search->groups[loose->at[at]];

		append(&search->broken, loose->at[at]);
		loose->at[at] = loose->at[--loose->count];
		at = loose->count + pk_random_below(&search->random, group->member_count);
		for (uint32_t i = 0; i < group->member_count; i++)
			append(loose, group->members[i].group);
		if (pk_random_below(&search->random, 2))
			break;
	}
}

/* Returns how many groups are left over, or PK_NONE if one of them cannot fit. */
static uint32_t rebuild(join_search *search, pk_meter *meter)
{
	search->spanning_count = 0;
	search->tiles.room = (pk_point){search->task->box->width, search->task->box->height};
	for (;;) {
		uint32_t *rest = search->loose.at + search->spanning_count;
		uint32_t count = search->loose.count - search->spanning_count;

		meter->used += 8 + count;
		pk_random_shuffle(&search->random, rest, count);
		if (!pk_tiles_list(&search->tiles, search->groups, rest, count))
			return PK_NONE;
		if (!set_aside_spanning(search) && !join(search, meter))
			return count;
	}
}

/* One move. True once every group is set aside, which is a perfect packing. */
static bool anneal(join_search *search, pk_meter *meter)
{
	double temperature = TEMPERATURE * (search->rule == PINWHEELS ? PK_PINWHEEL - 1 : 1);

	search->loose.count = search->made.count = search->broken.count = 0;
	append_all(&search->loose, &search->kept);
	for (uint32_t i = pk_random_below(&search->random, MOST_TAKEN_APART) + 1; i > 0; i--)
		take_apart(search);
	uint32_t cost = rebuild(search, meter);
	bool accepted =
		cost <= search->kept_cost + temperature * pk_random_exponential(&search->random);
	append_all(&search->unused, accepted ? &search->broken : &search->made);
	if (accepted) {
		search->kept.count = 0;
		append_all(&search->kept, &search->loose);
		search->kept_cost = cost;
	}
	search->task->counts.nodes++;
	return cost == 0;
}

static pk_fit_answer run(void *state, pk_meter *meter)
{
	join_search *search = state;
	bool found = false;

	while (!found) {
		int64_t before = meter->used;

		if (!pk_spend(meter, 10))
			return PK_UNDECIDED;
		if (search->ticks_left <= 0)
			begin_run(search);
		found = anneal(search, meter);
		search->ticks_left -= meter->used - before;
	}
	for (const spanning_tile *at = search->spanning;
	     at < search->spanning + search->spanning_count; at++)
		pk_tile_lay(search->task, search->groups, at->tile, at->at);
	return PK_FITS;
}

static bool within_limits(const pk_problem *box)
{
	return box->copies <= PK_MOST_JOINED && pk_slack(box) == 0;
}

const pk_engine pk_joins_engine = {
	.name = "joins",
	.knows = 0,
	.within_limits = within_limits,
	.start = start,
	.run = run,
	.auxiliary = true,
};
