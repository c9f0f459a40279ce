/*
 * Branch and bound on sequence pairs (Murata et al. 1996; section 7 of Kenmochi et al. 2009 gives
 * no details). The rectangles are inserted into both sequences one at a time, largest first. An
 * insertion keeps all earlier relations, so the longest chains only grow, and a node is pruned when
 * one is longer than the box. An obstacle is a rectangle whose chains start and end at its own
 * place. Only sums and comparisons of sides are used, so the size of the numbers does not matter. A
 * node costs n^2, and trying one insertion n.
 */
#include "feasibility/engine.h"

/* Copies and obstacles; far more than it can finish on. */
enum { MOST_BOXES = 100 };

/* The longest chains before a rectangle, and from its lower left corner on. */
typedef struct {
	pk_point size, head, tail;
	uint32_t plus, minus; /* its ranks; left: both smaller, below: plus larger, minus smaller */
} ranked_rect;

typedef struct {
	uint32_t kind; /* PK_NONE for an obstacle */
	uint32_t next; /* counts through the orientations and the pairs of ranks */
	uint32_t orientation;
	uint64_t path; /* a hash of the choices that led here */
} insertion_level;

typedef struct {
	pk_task *task;
	const pk_problem *box;
	ranked_rect *rects;
	insertion_level *levels;
	uint32_t *by_minus;
	uint32_t count, total;
} insertion_search;

static void *start(pk_task *task)
{
	const pk_problem *box = task->box;
	insertion_search *search = PK_NEW(&task->pool, insertion_search, 1);
	uint32_t total = (uint32_t)(box->copies + box->obstacle_count), at = 0;

	if (!search)
		return NULL;
	*search = (insertion_search){.task = task, .box = box, .total = total};
	search->rects = PK_NEW(&task->pool, ranked_rect, total);
	search->levels = PK_NEW(&task->pool, insertion_level, total + 1);
	search->by_minus = PK_NEW(&task->pool, uint32_t, total);
	if (task->pool.failed)
		return NULL;
	while (at < box->obstacle_count)
		search->levels[at++].kind = PK_NONE;
	for (uint32_t k = 0; k < box->kind_count; k++)
		for (uint32_t copy = 0; copy < box->kinds[k].count; copy++)
			search->levels[at++].kind = k;
	return search;
}

/* Lengthens the chains of one rectangle by those of another. */
static void lengthen(ranked_rect *own, const ranked_rect *other, bool plus_before,
                     bool minus_before)
{
	if (minus_before && plus_before)
		own->head.x = pk_max(own->head.x, other->head.x + other->size.x);
	else if (minus_before)
		own->head.y = pk_max(own->head.y, other->head.y + other->size.y);
	else if (plus_before)
		own->tail.y = pk_max(own->tail.y, other->tail.y + own->size.y);
	else
		own->tail.x = pk_max(own->tail.x, other->tail.x + own->size.x);
}

static void reset_chains(const insertion_search *search, ranked_rect *own)
{
	size_t index = (size_t)(own - search->rects);

	own->head = (pk_point){0, 0};
	own->tail = own->size;
	if (index < search->box->obstacle_count) {
		own->head = (pk_point){search->box->obstacles[index].x0,
		                       search->box->obstacles[index].y0};
		own->tail = (pk_point){search->box->width - own->head.x,
		                       search->box->height - own->head.y};
	}
}

static void measure_chains(insertion_search *search, pk_meter *meter)
{
	ranked_rect *rects = search->rects;
	const uint32_t *order = search->by_minus;

	for (uint32_t i = 0; i < search->count; i++) {
		search->by_minus[rects[i].minus] = i;
		reset_chains(search, &rects[i]);
	}
	for (uint32_t i = 0; i < search->count; i++)
		for (uint32_t j = 0; j < i; j++) {
			ranked_rect *early = &rects[order[i]],
				    *late = &rects[order[search->count - 1 - i]];
			const ranked_rect *before = &rects[order[j]],
					  *after = &rects[order[search->count - 1 - j]];

			lengthen(early, before, before->plus < early->plus, true);
			lengthen(late, after, after->plus < late->plus, false);
		}
	pk_spend(meter, search->count * search->count / 4);
}

/* Equal copies keep their order, and of a layout and its half turn only one is tried. */
static bool follows_previous(const insertion_search *search)
{
	const insertion_level *own = &search->levels[search->count];

	if (search->count <= search->box->obstacle_count)
		return false;
	return own->kind == own[-1].kind ||
	       (search->count == 1 && search->box->kinds[own->kind].count == 1);
}

static bool can_insert(insertion_search *search, uint32_t choice)
{
	insertion_level *at = &search->levels[search->count];
	ranked_rect *own = &search->rects[search->count];
	uint32_t ranks = search->count + 1;

	*own = (ranked_rect){.plus = choice % ranks, .minus = choice / ranks % ranks};
	if (follows_previous(search) && own->minus <= own[-1].minus)
		return pk_prune(search->task, PK_PRUNE_SYMMETRY);
	if (at->kind == PK_NONE) {
		pk_box place = search->box->obstacles[search->count];

		own->size = (pk_point){place.x1 - place.x0, place.y1 - place.y0};
	} else {
		at->orientation =
			search->box->kinds[at->kind].first_orientation + choice / ranks / ranks;
		own->size = (pk_point){search->box->orientations[at->orientation].w,
		                       search->box->orientations[at->orientation].h};
	}
	reset_chains(search, own);
	for (const ranked_rect *other = search->rects; other < own; other++)
		lengthen(own, other, other->plus < own->plus, other->minus < own->minus);
	if (own->head.x + own->tail.x > search->box->width ||
	    own->head.y + own->tail.y > search->box->height)
		return pk_prune(search->task, PK_PRUNE_FIT);
	return true;
}

static void insert(insertion_search *search, pk_meter *meter)
{
	ranked_rect *own = &search->rects[search->count++];

	for (ranked_rect *other = search->rects; other < own; other++) {
		other->plus += other->plus >= own->plus;
		other->minus += other->minus >= own->minus;
	}
	search->levels[search->count].next = 0;
	search->task->counts.nodes++;
	measure_chains(search, meter);
}

static void take_out(insertion_search *search, pk_meter *meter)
{
	const ranked_rect *own = &search->rects[--search->count];

	for (ranked_rect *other = search->rects; other < own; other++) {
		other->plus -= other->plus > own->plus;
		other->minus -= other->minus > own->minus;
	}
	measure_chains(search, meter);
}

static pk_fit_answer run(void *state, pk_meter *meter)
{
	insertion_search *search = state;
	pk_task *task = search->task;

	while (search->count < search->total) {
		insertion_level *at = &search->levels[search->count];
		uint32_t ranks = search->count + 1;
		uint32_t orientations =
			at->kind == PK_NONE ? 1 : search->box->kinds[at->kind].orientation_count;

		if (!pk_spend(meter, 2 + ranks / 4))
			return PK_UNDECIDED;
		if (at->next == orientations * ranks * ranks) {
			if (!search->count)
				return PK_REFUTED;
			take_out(search, meter);
		} else if (can_insert(search, at->next++)) {
			at[1].path = pk_mix(at->path + at->next);
			if (at->kind == PK_NONE ||
			    ranks != task->part.depth + search->box->obstacle_count ||
			    pk_tree_part_owns(&task->part, at[1].path))
				insert(search, meter);
		}
	}
	for (size_t i = search->box->obstacle_count; i < search->total; i++)
		pk_task_put(task, search->levels[i].orientation, search->rects[i].head.x,
		            search->rects[i].head.y);
	return PK_FITS;
}

static bool within_limits(const pk_problem *box)
{
	return box->copies + box->obstacle_count <= MOST_BOXES;
}

const pk_engine pk_sequence_pair_engine = {
	.name = "seqpair",
	.knows = PK_OBSTACLES | PK_MODES,
	.within_limits = within_limits,
	.start = start,
	.run = run,
};
