/*
 * Bounds for the sweep. Right of x the free height is a step function. Each copy that is left must
 * find a step high enough and early enough; each column and each row can be filled only up to a
 * sum of their sides; a step can take area only from copies that it admits (Korf 2003); and the
 * same must hold for the weights of a conservative scale. All of them hold for the relaxation
 * too, since rows can be dealt to the copies of any schedule. The cost is linear in the copies.
 */
#include "feasibility/frontier.h"

#include "base/subset-sums.h"

enum { MOST_BITS = 1024 };

/* The sides of the shapes in which a kind can still be placed. */
struct pk_viable {
	const pk_pose *one, *other;
};

void pk_frontier_allocate(pk_frontier *frontier, pk_pool *pool)
{
	const pk_problem *box = frontier->box;
	size_t events = box->copies + 2 * box->obstacle_count + 1;

	frontier->poses = PK_NEW(pool, pk_pose, box->orientation_count);
	frontier->left = PK_NEW(pool, uint32_t, box->kind_count);
	frontier->events = PK_NEW(pool, pk_event, events);
	frontier->viable = PK_NEW(pool, struct pk_viable, box->kind_count);
	frontier->supply = PK_NEW(pool, pk_wide, events);
	if (box->width < MOST_BITS && !box->obstacle_count)
		frontier->widths = PK_NEW(pool, uint64_t, pk_sumset_words(box->width));
	if (box->height < MOST_BITS)
		frontier->heights = PK_NEW(pool, uint64_t, pk_sumset_words(box->height));
}

static bool is_last(const pk_frontier *frontier, const pk_event *event)
{
	return event->x == frontier->box->width;
}

/* Credits the area of each kind to the first step that admits it. False if none admits one. */
static bool admit(pk_frontier *frontier, pk_station station)
{
	const pk_problem *box = frontier->box;
	uint32_t event = station.first_event;
	size_t admitted = 0;

	for (uint32_t k = 0; k < box->kind_count; k++)
		frontier->viable[k].one = NULL;
	for (uint32_t i = event; frontier->supply[i] = 0, !is_last(frontier, &frontier->events[i]);)
		i++;
	for (const pk_pose *pose = frontier->poses + box->orientation_count;
	     pose-- > frontier->poses;) {
		struct pk_viable *viable = &frontier->viable[pose->kind];
		uint32_t left = frontier->left[pose->kind];

		if (!left)
			continue;
		while (station.free < pose->h && !is_last(frontier, &frontier->events[event])) {
			station.x = frontier->events[event].x;
			station.free += frontier->events[event++].change;
		}
		if (station.free < pose->h || station.x + pose->w > box->width)
			continue;
		viable->other = pose;
		if (viable->one)
			continue;
		viable->one = pose;
		frontier->supply[event] += box->kinds[pose->kind].area * left;
		admitted += left;
	}
	return admitted + frontier->task->layout.count == box->copies;
}

static void sum_sides(const pk_frontier *frontier, uint64_t *bits, pk_len limit, bool upright)
{
	size_t words = pk_sumset_words(limit);

	pk_sumset_start(bits, words);
	for (uint32_t k = frontier->box->kind_count; k-- > 0;) {
		struct pk_viable viable = frontier->viable[k];

		for (uint32_t copy = 0; copy < frontier->left[k]; copy++)
			pk_sumset_add(bits, words, upright ? viable.one->h : viable.one->w,
			              upright ? viable.other->h : viable.other->w);
	}
}

static bool columns_suffice(const pk_frontier *frontier, pk_station station)
{
	pk_wide waiting = 0;

	if (frontier->heights)
		sum_sides(frontier, frontier->heights, frontier->box->height, true);
	for (uint32_t i = station.first_event;; i++) {
		const pk_event *event = &frontier->events[i];

		waiting += frontier->supply[i];
		if (event->x > station.x) {
			pk_len usable = frontier->heights
			                        ? pk_sumset_floor(frontier->heights, station.free)
			                        : station.free;
			waiting =
				pk_wide_max(0, waiting - (pk_wide)usable * (event->x - station.x));
		}
		if (is_last(frontier, event))
			return waiting == 0;
		station.x = event->x;
		station.free += event->change;
	}
}

static bool rows_suffice(const pk_frontier *frontier, pk_station station)
{
	pk_len width = frontier->box->width;

	if (!frontier->widths)
		return true;
	sum_sides(frontier, frontier->widths, width - station.x, false);
	pk_wide room = (pk_wide)station.free * pk_sumset_floor(frontier->widths, width - station.x);
	for (uint32_t i = station.first_event;; i++) {
		const pk_event *event = &frontier->events[i];

		room -= frontier->supply[i];
		if (is_last(frontier, event))
			return room >= 0;
		room += (pk_wide)event->change *
		        pk_sumset_floor(frontier->widths, width - event->x);
	}
}

static bool weight_suffices(const pk_frontier *frontier, pk_station station)
{
	const pk_problem *box = frontier->box;
	const pk_len *weights = frontier->scale.weights;
	pk_wide room = (pk_wide)frontier->scale.capacity * (box->width - station.x);

	if (!frontier->scale.width)
		return true;
	for (const pk_event *event = &frontier->events[station.first_event]; event->change; event++)
		if (event->orientation != PK_NONE)
			room -= (pk_wide)weights[event->orientation] * (event->x - station.x);
	for (uint32_t k = 0; k < box->kind_count; k++) {
		const pk_pose *one = frontier->viable[k].one, *other = frontier->viable[k].other;

		if (one)
			room -= pk_wide_min((pk_wide)weights[one->orientation] * one->w,
			                    (pk_wide)weights[other->orientation] * other->w) *
			        frontier->left[k];
	}
	return room >= 0;
}

/* The mirror image of a layout is one too, so one kind may be held to the left half. */
static bool keeps_left(const pk_frontier *frontier, pk_len x)
{
	uint32_t k = frontier->mirrored;

	return k == PK_NONE || frontier->left[k] < frontier->box->kinds[k].count ||
	       2 * x + pk_min(frontier->viable[k].one->w, frontier->viable[k].other->w) <=
	               frontier->box->width;
}

bool pk_frontier_promising(pk_frontier *frontier, pk_station station, pk_meter *meter)
{
	const pk_problem *box = frontier->box;
	pk_task *task = frontier->task;
	size_t words = (frontier->widths ? pk_sumset_words(box->width) : 0) +
	               (frontier->heights ? pk_sumset_words(box->height) : 0);

	pk_spend(meter, 3 + box->orientation_count / 3);
	if (!admit(frontier, station))
		return pk_cut_off(task, PK_CUT_FIT);
	if (!keeps_left(frontier, station.x))
		return pk_cut_off(task, PK_CUT_SYMMETRY);
	if (!weight_suffices(frontier, station))
		return pk_cut_off(task, PK_CUT_SCALE);
	pk_spend(meter, (int64_t)(4 + (box->copies - task->layout.count) * words / 6));
	if (!columns_suffice(frontier, station) || !rows_suffice(frontier, station))
		return pk_cut_off(task, PK_CUT_DP);
	return true;
}
