/*
 * Perfect packings of many small rectangles, by short depth-first runs. Each step fills the left
 * end of the narrowest valley of the skyline with one of a few favourites: long rectangles, and
 * those that fit it exactly or come level with a wall. Every gap must remain a sum of sides. Kinds
 * that a run could not place become more urgent in the next (squeaky wheel optimisation: Joslin
 * and Clements 1999). It can find, but never refute. A node costs about the number of copies.
 */
#include <string.h>

#include "base/subset-sums.h"
#include "feasibility/engine.h"
#include "feasibility/preprocess.h"

enum { MOST_COPIES = 1000, MOST_SIDE = 4095, FAVOURITES = 3, NODES_PER_COPY = 4 };

/* Merits, beside the logarithm of a kind's half perimeter. */
#define PER_MATCH 2.0
#define NOISE 0.15
#define SQUEAK 0.04
#define FADING 0.99

typedef struct {
	double merit;
	uint32_t orientation;
} choice;

/* Its skyline is the left end of each ledge, between two walls as high as the box. */
typedef struct {
	size_t left_wall;
	uint32_t ledge_count, valley;
	choice choices[FAVOURITES];
	uint32_t choice_count, next;
} step;

typedef struct {
	pk_task *task;
	const pk_problem *box;
	pk_random random;
	PK_ARRAY(pk_point) ledges;
	step *steps;
	uint32_t step_count;
	uint32_t *left, *fewest_left; /* by kind: now, and where this run got furthest */
	double *urgency, *merits;     /* by kind */
	uint64_t *widths, *heights;   /* subset sums */
	pk_wide area_left, least_area_left;
	int64_t nodes_left;
} filler;

static void *start(pk_task *task)
{
	const pk_problem *box = task->box;
	filler *search = PK_NEW(&task->pool, filler, 1);

	if (!search)
		return NULL;
	*search = (filler){.task = task, .box = box, .random = pk_random_stream(task->seed, 1)};
	search->steps = PK_NEW(&task->pool, step, box->copies + 1);
	search->left = PK_NEW(&task->pool, uint32_t, box->kind_count);
	search->fewest_left = PK_NEW(&task->pool, uint32_t, box->kind_count);
	search->urgency = PK_NEW(&task->pool, double, box->kind_count);
	search->merits = PK_NEW(&task->pool, double, box->kind_count);
	search->widths = PK_NEW(&task->pool, uint64_t, pk_sumset_words(box->width));
	search->heights = PK_NEW(&task->pool, uint64_t, pk_sumset_words(box->height));
	return !task->pool.failed && PK_RESERVE(search->ledges, 3) ? search : NULL;
}

static void finish(void *state)
{
	filler *search = state;

	free(search->ledges.at);
}

static bool has_room(const filler *search, const step *at, const pk_orientation *orientation)
{
	const pk_point *ledges = &search->ledges.at[at->left_wall];
	pk_len from = 0;

	for (uint32_t i = 1; i <= at->ledge_count; i++)
		if (ledges[i].y + orientation->h > search->box->height)
			from = ledges[i + 1].x;
		else if (ledges[i + 1].x - from >= orientation->w)
			return true;
	return false;
}

/* False if a kind has no room left. */
static bool sum_sides(filler *search, const step *at, pk_meter *meter)
{
	const pk_problem *box = search->box;
	size_t across = pk_sumset_words(box->width), up = pk_sumset_words(box->height);

	pk_sumset_start(search->widths, across);
	pk_sumset_start(search->heights, up);
	for (uint32_t k = 0; k < box->kind_count; k++) {
		const pk_orientation *one = &box->orientations[box->kinds[k].first_orientation];
		const pk_orientation *other = one + box->kinds[k].orientation_count - 1;

		if (search->left[k] && !has_room(search, at, one) && !has_room(search, at, other))
			return false;
		for (uint32_t copy = 0; copy < search->left[k]; copy++) {
			pk_sumset_add(search->widths, across, one->w, other->w);
			pk_sumset_add(search->heights, up, one->h, other->h);
		}
	}
	meter->used += (int64_t)((box->copies - search->task->layout.count) * (across + up) / 6);
	return true;
}

static bool can_fill(const filler *search, pk_len width, pk_len height)
{
	return width >= 0 && height >= 0 && pk_has_bit(search->widths, (size_t)width) &&
	       pk_has_bit(search->heights, (size_t)height);
}

/* False if some gap cannot be filled. */
static bool find_valley(const filler *search, step *at)
{
	const pk_point *ledges = &search->ledges.at[at->left_wall];
	pk_len narrowest = INT64_MAX;

	for (uint32_t i = 1; i <= at->ledge_count; i++) {
		uint32_t left = i, right = i + 1;

		if (ledges[i].y == search->box->height)
			continue;
		while (ledges[left - 1].y <= ledges[i].y)
			left--;
		while (ledges[right].y <= ledges[i].y)
			right++;
		pk_len width = ledges[right].x - ledges[left].x;
		if (!can_fill(search, width, search->box->height - ledges[i].y))
			return false;
		if (right == left + 1 && width < narrowest) {
			narrowest = width;
			at->valley = i;
		}
	}
	return true;
}

static void consider(step *at, choice offered)
{
	uint32_t i = at->choice_count;

	if (i == FAVOURITES && at->choices[--i].merit >= offered.merit)
		return;
	at->choice_count = i + 1;
	for (; i && at->choices[i - 1].merit < offered.merit; i--)
		at->choices[i] = at->choices[i - 1];
	at->choices[i] = offered;
}

static void list_choices(const filler *search, step *at)
{
	const pk_problem *box = search->box;
	const pk_point *floor = &search->ledges.at[at->left_wall + at->valley];

	for (uint32_t s = 0; s < box->orientation_count; s++) {
		const pk_orientation *orientation = &box->orientations[s];
		pk_len beside = floor[1].x - floor->x - orientation->w,
		       top = floor->y + orientation->h;

		if (!search->left[orientation->kind] ||
		    !can_fill(search, beside, box->height - top))
			continue;
		int matches = (top == floor[-1].y) + (beside ? 0 : 1 + (top == floor[1].y));
		consider(at, (choice){search->merits[orientation->kind] + PER_MATCH * matches, s});
	}
}

static void open_step(filler *search, step next, pk_meter *meter)
{
	search->task->tally.nodes++;
	search->nodes_left--;
	meter->used += 6 + search->box->orientation_count / 2;
	if (sum_sides(search, &next, meter) && find_valley(search, &next))
		list_choices(search, &next);
	if (next.choice_count && search->area_left < search->least_area_left) {
		search->least_area_left = search->area_left;
		memcpy(search->fewest_left, search->left,
		       search->box->kind_count * sizeof(uint32_t));
	}
	search->steps[search->step_count++] = next;
}

static void begin_run(filler *search, pk_meter *meter)
{
	const pk_problem *box = search->box;

	for (uint32_t k = 0; k < box->kind_count; k++) {
		const pk_orientation *orientation =
			&box->orientations[box->kinds[k].first_orientation];
		double reach = (double)orientation->w / (double)box->width +
		               (double)orientation->h / (double)box->height;

		search->left[k] = box->kinds[k].count;
		search->urgency[k] = search->urgency[k] * FADING +
		                     SQUEAK * search->fewest_left[k] / search->left[k];
		search->merits[k] = pk_logarithm(reach) + search->urgency[k] +
		                    NOISE * pk_random_exponential(&search->random);
	}
	search->ledges.at[0] = (pk_point){0, box->height};
	search->ledges.at[1] = (pk_point){0, 0};
	search->ledges.at[2] = (pk_point){box->width, box->height};
	search->task->layout.count = search->step_count = 0;
	search->area_left = search->least_area_left = box->area;
	search->nodes_left = NODES_PER_COPY * (int64_t)box->copies;
	open_step(search, (step){.ledge_count = 1}, meter);
}

static void add_ledge(pk_point *ledges, uint32_t *count, pk_point ledge)
{
	if (!*count || ledges[*count].y != ledge.y)
		ledges[++*count] = ledge;
}

static void place(filler *search, step *from, pk_meter *meter)
{
	uint32_t index = from->choices[from->next++].orientation;
	const pk_orientation *orientation = &search->box->orientations[index];
	step next = {.left_wall = from->left_wall + from->ledge_count + 2};
	const pk_point *old = &search->ledges.at[from->left_wall];
	pk_point *ledges = &search->ledges.at[next.left_wall];

	ledges[0] = old[0];
	for (uint32_t i = 1; i <= from->ledge_count; i++) {
		pk_point rest = old[i];

		if (i == from->valley) {
			pk_task_put(search->task, index, rest.x, rest.y);
			add_ledge(ledges, &next.ledge_count,
			          (pk_point){rest.x, rest.y + orientation->h});
			rest.x += orientation->w;
		}
		if (rest.x < old[i + 1].x)
			add_ledge(ledges, &next.ledge_count, rest);
	}
	ledges[next.ledge_count + 1] = old[from->ledge_count + 1];
	search->left[orientation->kind]--;
	search->area_left -= search->box->kinds[orientation->kind].area;
	open_step(search, next, meter);
}

static void step_back(filler *search)
{
	pk_layout *layout = &search->task->layout;

	if (!--search->step_count)
		return;
	uint32_t kind = search->box->orientations[layout->at[--layout->count].orientation].kind;
	search->left[kind]++;
	search->area_left += search->box->kinds[kind].area;
}

static pk_answer run(void *state, pk_meter *meter)
{
	filler *search = state;

	while (search->task->layout.count < search->box->copies) {
		if (!pk_spend(meter, 1))
			return PK_UNDECIDED;
		if (!search->step_count || search->nodes_left < 0)
			begin_run(search, meter);
		step *top = &search->steps[search->step_count - 1];
		if (top->next == top->choice_count)
			step_back(search);
		else if (PK_RESERVE(search->ledges, top->left_wall + 2 * top->ledge_count + 5))
			place(search, top, meter);
		else
			return PK_NO_MEMORY;
	}
	return PK_FITS;
}

static bool suits(const pk_problem *box)
{
	return box->rectangles && !box->obstacle_count && box->copies <= MOST_COPIES &&
	       pk_max(box->width, box->height) <= MOST_SIDE && pk_slack(box) == 0;
}

const pk_engine pk_valleys_engine = {"valleys", suits, start, run, finish, NULL, true};
