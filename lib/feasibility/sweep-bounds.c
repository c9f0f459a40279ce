/*
 * Bounds for the sweep. Right of the line the free height is a step function. Each copy that is
 * left must find a step high enough and early enough; each column and each row can be filled only
 * up to a sum of their sides; a step can take area only from copies that fit it (Korf 2003); and
 * the same must hold for the weights of a conservative scale. All of them hold for the relaxed
 * sweep too, since a copy need not have the same rows in each of its columns. The cost is linear in
 * the copies.
 */
#include "feasibility/sweep-bounds.h"

#include "bound/side-sums.h"

/* Set by trial. */
enum {
	MOST_BITS = 1024, /* longer sides go without subset sums, which cost a word for each 64 */
	LEAST_SPARE_FRACTION = 16 /* of a column: with less to spare, a reserve prunes little */
};

/*
 * The orientations in which a kind can still be placed; equal if there is only one. For a kind with
 * more than two, the bounds take all of them as viable.
 */
struct pk_viable_orientations {
	const pk_sweep_orientation *one, *other;
};

void pk_sweep_allocate(pk_sweep_state *sweep, pk_pool *pool)
{
	const pk_problem *box = sweep->box;
	size_t events = box->copies + 2 * box->obstacle_count + 1;

	sweep->by_height = PK_NEW(pool, pk_sweep_orientation, box->orientation_count);
	sweep->left = PK_NEW(pool, uint32_t, box->kind_count);
	sweep->events = PK_NEW(pool, pk_height_event, events);
	sweep->viable = PK_NEW(pool, struct pk_viable_orientations, box->kind_count);
	sweep->admitted_area = PK_NEW(pool, pk_wide, events);
	if (box->width < MOST_BITS && !box->obstacle_count)
		sweep->widths = PK_NEW(pool, uint64_t, pk_sumset_words(box->width));
	if (box->height < MOST_BITS)
		sweep->heights = PK_NEW(pool, uint64_t, pk_sumset_words(box->height));
}

static bool has_many(const pk_sweep_state *sweep, uint32_t kind)
{
	return pk_has_modes(sweep->box) && sweep->box->kinds[kind].orientation_count > 2;
}

static bool is_last(const pk_sweep_state *sweep, const pk_height_event *event)
{
	return event->x == sweep->box->width;
}

/* Credits the area of each kind to the first step that admits it. False if none admits one. */
static bool admit(pk_sweep_state *sweep, pk_sweep_line line)
{
	const pk_problem *box = sweep->box;
	uint32_t event = line.first_event;
	size_t admitted = 0;

	for (uint32_t k = 0; k < box->kind_count; k++)
		sweep->viable[k].one = NULL;
	for (uint32_t i = event; sweep->admitted_area[i] = 0, !is_last(sweep, &sweep->events[i]);)
		i++;
	for (const pk_sweep_orientation *orientation = sweep->by_height + box->orientation_count;
	     orientation-- > sweep->by_height;) {
		struct pk_viable_orientations *viable = &sweep->viable[orientation->kind];
		uint32_t left = sweep->left[orientation->kind];

		if (!left)
			continue;
		while (line.free < orientation->h && !is_last(sweep, &sweep->events[event])) {
			line.x = sweep->events[event].x;
			line.free += sweep->events[event++].change;
		}
		if (line.free < orientation->h || line.x + orientation->w > box->width)
			continue;
		viable->other = orientation;
		if (viable->one)
			continue;
		viable->one = orientation;
		sweep->admitted_area[event] += box->kinds[orientation->kind].area * left;
		admitted += left;
	}
	return admitted + sweep->task->layout.count == box->copies;
}

static void sum_sides(const pk_sweep_state *sweep, uint64_t *bits, pk_len limit, bool upright)
{
	size_t words = pk_sumset_words(limit);

	pk_sumset_start(bits, words);
	for (uint32_t k = sweep->box->kind_count; k-- > 0;) {
		struct pk_viable_orientations viable = sweep->viable[k];
		const pk_kind *kind = &sweep->box->kinds[k];

		for (uint32_t copy = 0; copy < sweep->left[k]; copy++)
			if (has_many(sweep, k))
				pk_sums_add(&(pk_sums){bits, limit},
				            &sweep->box->orientations[kind->first_orientation],
				            kind->orientation_count, upright);
			else
				pk_sumset_add(bits, words, upright ? viable.one->h : viable.one->w,
				              upright ? viable.other->h : viable.other->w);
	}
}

static bool columns_suffice(const pk_sweep_state *sweep, pk_sweep_line line)
{
	pk_wide waiting = 0;

	if (sweep->heights)
		sum_sides(sweep, sweep->heights, sweep->box->height, true);
	for (uint32_t i = line.first_event;; i++) {
		const pk_height_event *event = &sweep->events[i];

		waiting += sweep->admitted_area[i];
		if (event->x > line.x) {
			pk_len usable = sweep->heights ? pk_sumset_floor(sweep->heights, line.free)
			                               : line.free;
			waiting = pk_wide_max(0, waiting - (pk_wide)usable * (event->x - line.x));
		}
		if (is_last(sweep, event))
			return waiting == 0;
		line.x = event->x;
		line.free += event->change;
	}
}

static bool rows_suffice(const pk_sweep_state *sweep, pk_sweep_line line)
{
	pk_len width = sweep->box->width;

	if (!sweep->widths)
		return true;
	sum_sides(sweep, sweep->widths, width - line.x, false);
	pk_wide room = (pk_wide)line.free * pk_sumset_floor(sweep->widths, width - line.x);
	for (uint32_t i = line.first_event;; i++) {
		const pk_height_event *event = &sweep->events[i];

		room -= sweep->admitted_area[i];
		if (is_last(sweep, event))
			return room >= 0;
		room += (pk_wide)event->change * pk_sumset_floor(sweep->widths, width - event->x);
	}
}

/* The least width of a viable orientation of the kind, times its weight if there are weights. */
static pk_wide least_width(const pk_sweep_state *sweep, uint32_t k, const pk_len *weights)
{
	const pk_kind *kind = &sweep->box->kinds[k];
	const pk_sweep_orientation *one = sweep->viable[k].one, *other = sweep->viable[k].other;
	pk_wide least = PK_WIDE_MAX;

	if (!has_many(sweep, k))
		return weights ? pk_wide_min((pk_wide)weights[one->index] * one->w,
		                             (pk_wide)weights[other->index] * other->w)
		               : pk_min(one->w, other->w);
	for (uint32_t s = kind->first_orientation;
	     s < kind->first_orientation + kind->orientation_count; s++)
		least = pk_wide_min(least, (pk_wide)(weights ? weights[s] : 1) *
		                                   sweep->box->orientations[s].w);
	return least;
}

static bool weight_suffices(const pk_sweep_state *sweep, pk_sweep_line line)
{
	const pk_problem *box = sweep->box;
	const pk_len *weights = sweep->scale.weights;
	pk_wide room = (pk_wide)sweep->scale.capacity * (box->width - line.x);

	if (!sweep->scale.width)
		return true;
	for (const pk_height_event *event = &sweep->events[line.first_event]; event->change;
	     event++)
		if (event->orientation != PK_NONE)
			room -= (pk_wide)weights[event->orientation] * (event->x - line.x);
	for (uint32_t k = 0; k < box->kind_count; k++)
		if (sweep->viable[k].one)
			room -= least_width(sweep, k, weights) * sweep->left[k];
	return room >= pk_sweep_reserve(sweep, line.x);
}

/* The largest kind, by preference one with a single copy. */
static uint32_t kind_to_mirror(const pk_problem *box)
{
	uint32_t best = 0;

	for (uint32_t k = 1; k < box->kind_count; k++)
		if (box->kinds[k].area / box->kinds[k].count / box->kinds[k].count >
		    box->kinds[best].area / box->kinds[best].count / box->kinds[best].count)
			best = k;
	return best;
}

/*
 * A layout or its mirror image has at most half of the weight in the right half, and moving copies
 * left keeps that so. The left half may then waste only half of what can be spared. That saves far
 * more than half of the tree, whose size grows as a high power of the waste allowed.
 */
void pk_sweep_break_symmetry(pk_sweep_state *sweep)
{
	const pk_problem *box = sweep->box;
	pk_wide room = (pk_wide)sweep->scale.capacity * box->width;

	if (box->obstacle_count)
		return;
	for (const pk_kind *kind = box->kinds; kind < box->kinds + box->kind_count; kind++) {
		pk_wide most = 0;

		for (uint32_t s = kind->first_orientation;
		     s < kind->first_orientation + kind->orientation_count; s++)
			most = pk_wide_max(most, (pk_wide)sweep->scale.weights[s] *
			                                 box->orientations[s].w);
		room -= most * kind->count;
	}
	if (sweep->scale.width && room * LEAST_SPARE_FRACTION >= sweep->scale.capacity)
		sweep->reserve = room / 2;
	else
		sweep->mirrored = kind_to_mirror(box);
}

/* Where there is no reserve, one kind is held to the left half instead. */
static bool keeps_left(const pk_sweep_state *sweep, pk_len x)
{
	uint32_t k = sweep->mirrored;

	return k == PK_NONE || sweep->left[k] < sweep->box->kinds[k].count ||
	       least_width(sweep, k, NULL) + 2 * (pk_wide)x <= sweep->box->width;
}

bool pk_sweep_promising(pk_sweep_state *sweep, pk_sweep_line line, pk_meter *meter)
{
	const pk_problem *box = sweep->box;
	pk_task *task = sweep->task;
	size_t words = (sweep->widths ? pk_sumset_words(box->width) : 0) +
	               (sweep->heights ? pk_sumset_words(box->height) : 0);

	pk_spend(meter, 3 + box->orientation_count / 3);
	if (!admit(sweep, line))
		return pk_prune(task, PK_PRUNE_FIT);
	if (!keeps_left(sweep, line.x))
		return pk_prune(task, PK_PRUNE_SYMMETRY);
	if (!weight_suffices(sweep, line))
		return pk_prune(task, PK_PRUNE_SCALE);
	pk_spend(meter, (int64_t)(4 + (box->copies - task->layout.count) * words / 6));
	if (!columns_suffice(sweep, line) || !rows_suffice(sweep, line))
		return pk_prune(task, PK_PRUNE_DP);
	return true;
}
