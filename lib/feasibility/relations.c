/*
 * A search on relative positions (Moffitt and Pollack 2006), for a few shapes of any form and size.
 * For each axis it keeps the least possible offset between every two copies, and copy 0 is the box
 * with its obstacles. Two parts must lie apart in one of four ways. The search settles the pairs
 * that have one way left, then those that overlap when all copies lie as low and left as they may;
 * each way tried is denied to the later ones. When nothing overlaps, the next copy joins, so the
 * small ones cost nothing unless the large ones fit. A node costs the square of the parts.
 */
#include "feasibility/engine.h"

enum { MOST_COPIES = 40, MOST_PARTS = 400, WAYS = 4 };

typedef struct {
	pk_box box;
	uint32_t copy;
} part;

/* Along the axis, copy `to` lies at least `offset` beyond copy `from`. */
typedef struct {
	uint32_t axis, from, to;
	pk_len offset;
} relation;

typedef struct {
	pk_len *entry, was;
} change;

/* It chooses the shape of the next copy, or else one of the ways. */
typedef struct {
	relation ways[WAYS];
	uint32_t choices, next;
	uint32_t copies, parts; /* in play before the choice */
	size_t changes;
	uint64_t path;
	bool joins;
} step;

typedef struct {
	pk_task *task;
	const pk_problem *box;
	pk_len *offsets[2];
	part *parts;
	uint32_t *kinds, *orientations; /* by copy */
	uint32_t copies, part_count, size;
	PK_ARRAY(change) changes;
	PK_ARRAY(step) steps;
	bool started;
} network;

static size_t parts_in(const pk_problem *box)
{
	size_t parts = box->obstacle_count;

	for (const pk_kind *kind = box->kinds; kind < box->kinds + box->kind_count; kind++) {
		pk_len most = 0;

		for (uint32_t s = 0; s < kind->orientation_count; s++)
			most = pk_max(most,
			              box->orientations[kind->first_orientation + s].part_count);
		parts += (size_t)most * kind->count;
	}
	return parts;
}

static void *start(pk_task *task)
{
	const pk_problem *box = task->box;
	network *search = PK_NEW(&task->pool, network, 1);
	size_t size = box->copies + 1, at = 1;

	if (!search)
		return NULL;
	*search = (network){.task = task, .box = box, .copies = 1, .size = (uint32_t)size};
	search->offsets[0] = PK_NEW(&task->pool, pk_len, size * size);
	search->offsets[1] = PK_NEW(&task->pool, pk_len, size * size);
	search->parts = PK_NEW(&task->pool, part, parts_in(box));
	search->kinds = PK_NEW(&task->pool, uint32_t, size);
	search->orientations = PK_NEW(&task->pool, uint32_t, size);
	if (task->pool.failed)
		return NULL;
	search->kinds[0] = PK_NONE;
	for (uint32_t k = 0; k < box->kind_count; k++)
		for (uint32_t copy = 0; copy < box->kinds[k].count; copy++)
			search->kinds[at++] = k;
	for (size_t i = 0; i < box->obstacle_count; i++)
		search->parts[search->part_count++] = (part){box->obstacles[i], 0};
	return search;
}

static void finish(void *state)
{
	network *search = state;

	free(search->changes.at);
	free(search->steps.at);
}

static pk_len *offset(const network *search, uint32_t axis, uint32_t from, uint32_t to)
{
	return &search->offsets[axis][from * search->size + to];
}

static bool is_possible(const network *search, relation way)
{
	return way.offset + *offset(search, way.axis, way.to, way.from) <= 0;
}

/* The list of changes must have room. */
static bool impose(network *search, relation way)
{
	const pk_len *onward = offset(search, way.axis, way.to, 0);

	if (!is_possible(search, way))
		return false;
	for (uint32_t i = 0; i < search->copies; i++) {
		pk_len *row = offset(search, way.axis, i, 0), through = row[way.from] + way.offset;

		if (through <= row[way.to])
			continue;
		for (uint32_t j = 0; j < search->copies; j++)
			if (through + onward[j] > row[j]) {
				search->changes.at[search->changes.count++] =
					(change){&row[j], row[j]};
				row[j] = through + onward[j];
			}
	}
	return true;
}

/* Equal copies go from left to right. With mirror images alike, the first keeps low and left. */
static bool join(network *search, uint32_t orientation_index)
{
	const pk_problem *box = search->box;
	const pk_orientation *orientation = &box->orientations[orientation_index];
	uint32_t copy = search->copies++;
	pk_len play[2] = {box->width - orientation->w, box->height - orientation->h};

	search->orientations[copy] = orientation_index;
	for (uint32_t axis = 0; axis < 2; axis++) {
		if (copy == 1 && box->rectangles && !box->obstacle_count)
			play[axis] /= 2;
		for (uint32_t other = 0; other < copy; other++) {
			*offset(search, axis, other, copy) = *offset(search, axis, other, 0);
			*offset(search, axis, copy, other) =
				*offset(search, axis, 0, other) - play[axis];
		}
	}
	for (uint32_t i = 0; i < orientation->part_count; i++)
		search->parts[search->part_count++] =
			(part){pk_orientation_part(orientation, i), copy};
	return search->kinds[copy - 1] != orientation->kind ||
	       impose(search, (relation){0, copy - 1, copy, 0});
}

/* Lists the ways left to two parts; more than WAYS means that they need no attention yet. */
static uint32_t ways_apart(const network *search, const part *a, const part *b, relation ways[WAYS])
{
	const relation all[WAYS] = {{0, a->copy, b->copy, a->box.x1 - b->box.x0},
	                            {1, a->copy, b->copy, a->box.y1 - b->box.y0},
	                            {0, b->copy, a->copy, b->box.x1 - a->box.x0},
	                            {1, b->copy, a->copy, b->box.y1 - a->box.y0}};
	uint32_t count = 0;
	bool apart = false;

	for (const relation *way = all; way < all + WAYS; way++) {
		if (*offset(search, way->axis, way->from, way->to) >= way->offset)
			return WAYS + 1;
		if (!is_possible(search, *way))
			continue;
		ways[count++] = *way;
		apart |= *offset(search, way->axis, 0, way->to) -
		                 *offset(search, way->axis, 0, way->from) >=
		         way->offset;
	}
	return apart && count > 1 ? WAYS + 1 : count;
}

static step next_step(const network *search, uint64_t path, pk_meter *meter)
{
	step best = {.choices = WAYS + 1,
	             .copies = search->copies,
	             .parts = search->part_count,
	             .changes = search->changes.count,
	             .path = path};
	step trial = best;

	for (const part *b = search->parts + search->part_count;
	     b-- > search->parts && b->copy && best.choices > 1;) {
		for (const part *a = search->parts; a->copy < b->copy && best.choices > 1; a++) {
			trial.choices = ways_apart(search, a, b, trial.ways);
			if (trial.choices < best.choices)
				best = trial;
		}
		meter->used += (b - search->parts) / 2;
	}
	best.joins = best.choices > WAYS;
	if (best.joins && search->copies < search->size)
		best.choices = search->box->kinds[search->kinds[search->copies]].orientation_count;
	return best;
}

static bool choose(network *search, step *at)
{
	uint32_t choice = at->next++;

	while (search->changes.count > at->changes) {
		change last = search->changes.at[--search->changes.count];

		*last.entry = last.was;
	}
	search->copies = at->copies;
	search->part_count = at->parts;
	if (at->joins)
		return (at->copies != search->task->part.depth ||
		        pk_part_owns(&search->task->part, pk_mix(at->path + choice))) &&
		       join(search,
		            search->box->kinds[search->kinds[at->copies]].first_orientation +
		                    choice);
	for (const relation *way = at->ways; way < at->ways + choice; way++)
		if (!impose(search, (relation){way->axis, way->to, way->from, 1 - way->offset}))
			return false;
	return impose(search, at->ways[choice]);
}

static pk_answer run(void *state, pk_meter *meter)
{
	network *search = state;

	if (!search->started && !PK_PUSH(search->steps, next_step(search, 0, meter)))
		return PK_NO_MEMORY;
	search->started = true;
	while (search->steps.count) {
		step *top = &search->steps.at[search->steps.count - 1];

		if (top->joins && top->copies == search->size) {
			for (uint32_t copy = 1; copy < search->size; copy++)
				pk_task_put(search->task, search->orientations[copy],
				            *offset(search, 0, 0, copy),
				            *offset(search, 1, 0, copy));
			return PK_FITS;
		}
		if (!pk_spend(meter, 3 + top->copies))
			return PK_UNDECIDED;
		if (top->next == top->choices) {
			search->steps.count--;
			continue;
		}
		if (!PK_RESERVE(search->changes,
		                top->changes + (size_t)WAYS * search->size * search->size))
			return PK_NO_MEMORY;
		search->task->tally.nodes++;
		if (!choose(search, top))
			continue;
		step next = next_step(search, pk_mix(top->path + top->next), meter);
		if (!next.choices)
			pk_cut_off(search->task, PK_CUT_FIT);
		else if (!PK_PUSH(search->steps, next))
			return PK_NO_MEMORY;
	}
	return PK_REFUTED;
}

static bool suits(const pk_problem *box)
{
	return box->copies <= MOST_COPIES && parts_in(box) <= MOST_PARTS;
}

const pk_engine pk_relations_engine = {"relations", suits, start, run, finish, NULL, false};
