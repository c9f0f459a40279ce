/*
 * Perfect packings of many small rectangles, by short depth-first runs. Each node fills the left
 * end of the narrowest valley of the skyline, a segment lower than both its neighbours. It tries
 * only the few rectangles that score best: long ones, and those that fit the valley exactly or come
 * level with a neighbour. Every gap must remain a sum of sides. Kinds that a run could not place
 * get a higher priority in the next, as in squeaky wheel optimisation. It can find, but never
 * refute. A node costs about the number of copies.
 */
#include <string.h>

#include "base/subset-sums.h"
#include "feasibility/engine.h"
#include "feasibility/preprocess.h"
#include "feasibility/segments.h"

/* All set by trial. */
enum {
	MOST_COPIES = 1000,
	MOST_SIDE = 4095,
	MOST_CHOICES = 3,  /* at a node */
	NODES_PER_COPY = 4 /* in a run */
};

/* Terms of a score, beside the logarithm of the kind's relative half perimeter. Set by trial. */
#define MATCH_SCORE 2.0     /* for each edge that meets one of the valley */
#define NOISE 0.15          /* the mean of a random term, drawn for each kind and run */
#define PRIORITY_GAIN 0.04  /* for a kind that a run left out altogether */
#define PRIORITY_DECAY 0.99 /* from one run to the next */

typedef struct {
	double score;
	uint32_t orientation;
} valley_choice;

/* Its skyline is the left end of each segment, between two walls as high as the box. */
typedef struct {
	size_t left_wall; /* where it starts among the search's segments */
	uint32_t segment_count, valley;
	valley_choice choices[MOST_CHOICES];
	uint32_t choice_count, next;
} valley_node;

typedef struct {
	pk_task *task;
	const pk_problem *box;
	pk_random random;
	PK_ARRAY(pk_point) segments;
	valley_node *nodes;
	uint32_t depth;
	uint32_t *left, *fewest_left; /* by kind: now, and where this run got furthest */
	double *priority, *scores;    /* by kind */
	uint64_t *widths, *heights;   /* subset sums */
	pk_wide area_left, least_area_left;
	int64_t nodes_left;
} valley_search;

static void *start(pk_task *task)
{
	const pk_problem *box = task->box;
	valley_search *search = PK_NEW(&task->pool, valley_search, 1);

	if (!search)
		return NULL;
	*search = (valley_search){
		.task = task, .box = box, .random = pk_random_stream(task->seed, 1)};
	search->nodes = PK_NEW(&task->pool, valley_node, box->copies + 1);
	search->left = PK_NEW(&task->pool, uint32_t, box->kind_count);
	search->fewest_left = PK_NEW(&task->pool, uint32_t, box->kind_count);
	search->priority = PK_NEW(&task->pool, double, box->kind_count);
	search->scores = PK_NEW(&task->pool, double, box->kind_count);
	search->widths = PK_NEW(&task->pool, uint64_t, pk_sumset_words(box->width));
	search->heights = PK_NEW(&task->pool, uint64_t, pk_sumset_words(box->height));
	return !task->pool.failed && PK_RESERVE(search->segments, 3) ? search : NULL;
}

static void finish(void *state)
{
	valley_search *search = state;

	free(search->segments.at);
}

static bool has_room(const valley_search *search, const valley_node *at,
                     const pk_orientation *orientation)
{
	const pk_point *segments = &search->segments.at[at->left_wall];
	pk_len from = 0;

	for (uint32_t i = 1; i <= at->segment_count; i++)
		if (segments[i].y + orientation->h > search->box->height)
			from = segments[i + 1].x;
		else if (segments[i + 1].x - from >= orientation->w)
			return true;
	return false;
}

/* False if a kind has no room left. */
static bool sum_sides(valley_search *search, const valley_node *at, pk_meter *meter)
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

static bool can_fill(const valley_search *search, pk_len width, pk_len height)
{
	return width >= 0 && height >= 0 && pk_has_bit(search->widths, (size_t)width) &&
	       pk_has_bit(search->heights, (size_t)height);
}

/* False if some gap cannot be filled. */
static bool find_valley(const valley_search *search, valley_node *at)
{
	const pk_point *segments = &search->segments.at[at->left_wall];
	pk_len narrowest = INT64_MAX;

	for (uint32_t i = 1; i <= at->segment_count; i++) {
		if (segments[i].y == search->box->height)
			continue;
		pk_len width = pk_segments_gap(segments + 1, at->segment_count, i - 1);
		if (!can_fill(search, width, search->box->height - segments[i].y))
			return false;
		if (width == segments[i + 1].x - segments[i].x && width < narrowest) {
			narrowest = width;
			at->valley = i;
		}
	}
	return true;
}

static void consider(valley_node *at, valley_choice offered)
{
	uint32_t i = at->choice_count;

	if (i == MOST_CHOICES && at->choices[--i].score >= offered.score)
		return;
	at->choice_count = i + 1;
	for (; i && at->choices[i - 1].score < offered.score; i--)
		at->choices[i] = at->choices[i - 1];
	at->choices[i] = offered;
}

static void list_choices(const valley_search *search, valley_node *at)
{
	const pk_problem *box = search->box;
	const pk_point *floor = &search->segments.at[at->left_wall + at->valley];

	for (uint32_t i = 0; i < box->orientation_count; i++) {
		const pk_orientation *orientation = &box->orientations[i];
		pk_len beside = floor[1].x - floor->x - orientation->w,
		       top = floor->y + orientation->h;

		if (!search->left[orientation->kind] ||
		    !can_fill(search, beside, box->height - top))
			continue;
		int matches = (top == floor[-1].y) + (beside ? 0 : 1 + (top == floor[1].y));
		consider(at, (valley_choice){
				     search->scores[orientation->kind] + MATCH_SCORE * matches, i});
	}
}

static void open_node(valley_search *search, valley_node next, pk_meter *meter)
{
	search->task->counts.nodes++;
	search->nodes_left--;
	meter->used += 6 + search->box->orientation_count / 2;
	if (sum_sides(search, &next, meter) && find_valley(search, &next))
		list_choices(search, &next);
	if (next.choice_count && search->area_left < search->least_area_left) {
		search->least_area_left = search->area_left;
		memcpy(search->fewest_left, search->left,
		       search->box->kind_count * sizeof(uint32_t));
	}
	search->nodes[search->depth++] = next;
}

static void begin_run(valley_search *search, pk_meter *meter)
{
	const pk_problem *box = search->box;

	for (uint32_t k = 0; k < box->kind_count; k++) {
		const pk_orientation *orientation =
			&box->orientations[box->kinds[k].first_orientation];
		double reach = (double)orientation->w / (double)box->width +
		               (double)orientation->h / (double)box->height;

		search->left[k] = box->kinds[k].count;
		search->priority[k] = search->priority[k] * PRIORITY_DECAY +
		                      PRIORITY_GAIN * search->fewest_left[k] / search->left[k];
		search->scores[k] = pk_logarithm(reach) + search->priority[k] +
		                    NOISE * pk_random_exponential(&search->random);
	}
	search->segments.at[0] = (pk_point){0, box->height};
	search->segments.at[1] = (pk_point){0, 0};
	search->segments.at[2] = (pk_point){box->width, box->height};
	search->task->layout.count = search->depth = 0;
	search->area_left = search->least_area_left = box->area;
	search->nodes_left = NODES_PER_COPY * (int64_t)box->copies;
	open_node(search, (valley_node){.segment_count = 1}, meter);
}

static void place(valley_search *search, valley_node *from, pk_meter *meter)
{
	uint32_t index = from->choices[from->next++].orientation;
	const pk_orientation *orientation = &search->box->orientations[index];
	valley_node next = {.left_wall = from->left_wall + from->segment_count + 2,
	                    .segment_count = from->segment_count};
	const pk_point *old = &search->segments.at[from->left_wall];
	pk_point *segments = &search->segments.at[next.left_wall];
	pk_point at = old[from->valley];

	segments[0] = old[0];
	pk_segments_raise(old + 1, &next.segment_count, at.x,
	                  (pk_point){at.x + orientation->w, at.y + orientation->h}, segments + 1);
	pk_task_put(search->task, index, at.x, at.y);
	search->left[orientation->kind]--;
	search->area_left -= search->box->kinds[orientation->kind].area;
	open_node(search, next, meter);
}

static void backtrack(valley_search *search)
{
	pk_layout *layout = &search->task->layout;

	if (!--search->depth)
		return;
	uint32_t kind = search->box->orientations[layout->at[--layout->count].orientation].kind;
	search->left[kind]++;
	search->area_left += search->box->kinds[kind].area;
}

static pk_fit_answer run(void *state, pk_meter *meter)
{
	valley_search *search = state;

	while (search->task->layout.count < search->box->copies) {
		if (!pk_spend(meter, 1))
			return PK_UNDECIDED;
		if (!search->depth || search->nodes_left < 0)
			begin_run(search, meter);
		valley_node *top = &search->nodes[search->depth - 1];
		if (top->next == top->choice_count)
			backtrack(search);
		else if (PK_RESERVE(search->segments, top->left_wall + 2 * top->segment_count + 5))
			place(search, top, meter);
		else
			return PK_NO_MEMORY;
	}
	return PK_FITS;
}

static bool within_limits(const pk_problem *box)
{
	return box->copies <= MOST_COPIES && pk_max(box->width, box->height) <= MOST_SIDE &&
	       pk_slack(box) == 0;
}

const pk_engine pk_valleys_engine = {
	.name = "valleys",
	.knows = 0,
	.within_limits = within_limits,
	.start = start,
	.run = run,
	.finish = finish,
	.auxiliary = true,
};
