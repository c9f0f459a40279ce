/*
 * A search on relative positions (Moffitt and Pollack 2006), for a few rectangles or blocks of any
 * size. For each axis it keeps the least possible offset between every two copies, and copy 0 is
 * the box with its obstacles. Two parts must lie apart in one of four ways. The search settles the
 * pairs that have one way left, then those that overlap when all copies lie as low and left as they
 * may; each way tried is denied to the later ones. When nothing overlaps, the next copy is added,
 * so the small ones cost nothing unless the large ones fit. A node costs the square of the parts.
 *
 * Aligned copies differ by multiples of the step, so each offset is rounded up to one.
 */
#include "feasibility/engine.h"

enum {
	MOST_COPIES = 40, /* these two keep a node cheap; set by trial */
	MOST_PARTS = 400,
	WAYS = 4 /* left, below, right, above */
};

typedef struct {
	pk_box box;
	uint32_t copy;
} copy_part;

/* Along the axis, copy `to` lies at least `offset` beyond copy `from`. */
typedef struct {
	uint32_t axis, from, to;
	pk_len offset;
} offset_relation;

/* For undoing. */
typedef struct {
	pk_len *entry, was;
} offset_change;

/* It chooses the orientation of the next copy, or else one of the ways. */
typedef struct {
	offset_relation ways[WAYS];
	uint32_t choices, next;
	uint32_t copies, parts; /* added before the choice */
	size_t changes;
	uint64_t path; /* a hash of the choices that led here */
	bool adds_copy;
} relation_node;

typedef struct {
	pk_task *task;
	const pk_problem *box;
	pk_len *offsets[2];
	copy_part *parts;
	uint32_t *kinds, *orientations; /* by copy */
	uint32_t copies, part_count, size;
	PK_ARRAY(offset_change) changes;
	PK_ARRAY(relation_node) nodes;
	bool started;
} relation_search;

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
	relation_search *search = PK_NEW(&task->pool, relation_search, 1);
	size_t size = box->copies + 1, at = 1;

	if (!search)
		return NULL;
	*search = (relation_search){.task = task, .box = box, .copies = 1, .size = (uint32_t)size};
	search->offsets[0] = PK_NEW(&task->pool, pk_len, size * size);
	search->offsets[1] = PK_NEW(&task->pool, pk_len, size * size);
	search->parts = PK_NEW(&task->pool, copy_part, parts_in(box));
	search->kinds = PK_NEW(&task->pool, uint32_t, size);
	search->orientations = PK_NEW(&task->pool, uint32_t, size);
	if (task->pool.failed)
		return NULL;
	search->kinds[0] = PK_NONE;
	for (uint32_t k = 0; k < box->kind_count; k++)
		for (uint32_t copy = 0; copy < box->kinds[k].count; copy++)
			search->kinds[at++] = k;
	for (size_t i = 0; i < box->obstacle_count; i++)
		search->parts[search->part_count++] = (copy_part){box->obstacles[i], 0};
	return search;
}

static void finish(void *state)
{
	relation_search *search = state;

	free(search->changes.at);
	free(search->nodes.at);
}

static pk_len *offset(const relation_search *search, uint32_t axis, uint32_t from, uint32_t to)
{
	return &search->offsets[axis][from * search->size + to];
}

static bool is_possible(const relation_search *search, offset_relation way)
{
	return way.offset + *offset(search, way.axis, way.to, way.from) <= 0;
}

/* Adds a relation and all that follows from it, if it can hold. `changes` must have room. */
static bool impose(relation_search *search, offset_relation way)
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
					(offset_change){&row[j], row[j]};
				row[j] = through + onward[j];
			}
	}
	return true;
}

/* Equal copies go from left to right. With mirror images alike, the first keeps low and left. */
static bool add_copy(relation_search *search, uint32_t orientation_index)
{
	const pk_problem *box = search->box;
	const pk_orientation *orientation = &box->orientations[orientation_index];
	uint32_t copy = search->copies++;
	pk_len leeway[2] = {box->width - orientation->w, box->height - orientation->h};

	search->orientations[copy] = orientation_index;
	for (uint32_t axis = 0; axis < 2; axis++) {
		if (box->constraints.align)
			leeway[axis] = pk_round_down(leeway[axis], box->constraints.align);
		else if (copy == 1 && box->rectangles && !box->obstacle_count)
			leeway[axis] /= 2;
		for (uint32_t other = 0; other < copy; other++) {
			*offset(search, axis, other, copy) = *offset(search, axis, other, 0);
			*offset(search, axis, copy, other) =
				*offset(search, axis, 0, other) - leeway[axis];
		}
	}
	for (uint32_t i = 0; i < orientation->part_count; i++)
		search->parts[search->part_count++] =
			(copy_part){pk_orientation_part(orientation, i), copy};
	return search->kinds[copy - 1] != orientation->kind ||
	       impose(search, (offset_relation){0, copy - 1, copy, 0});
}

/* Lists the ways left to two parts; more than WAYS means that they need no attention yet. */
static uint32_t ways_apart(const relation_search *search, const copy_part *a, const copy_part *b,
                           offset_relation ways[WAYS])
{
	offset_relation all[WAYS] = {{0, a->copy, b->copy, a->box.x1 - b->box.x0},
	                             {1, a->copy, b->copy, a->box.y1 - b->box.y0},
	                             {0, b->copy, a->copy, b->box.x1 - a->box.x0},
	                             {1, b->copy, a->copy, b->box.y1 - a->box.y0}};
	uint32_t count = 0;
	bool apart = false;

	for (offset_relation *way = all; way < all + WAYS; way++) {
		way->offset = pk_aligned(search->box, way->offset);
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

/* Branches on the pair of parts with the fewest ways left; if none needs it, on the next copy. */
static relation_node next_node(const relation_search *search, uint64_t path, pk_meter *meter)
{
	relation_node best = {.choices = WAYS + 1,
	                      .copies = search->copies,
	                      .parts = search->part_count,
	                      .changes = search->changes.count,
	                      .path = path};
	relation_node trial = best;

	for (const copy_part *b = search->parts + search->part_count;
	     b-- > search->parts && b->copy && best.choices > 1;) {
		for (const copy_part *a = search->parts; a->copy < b->copy && best.choices > 1;
		     a++) {
			trial.choices = ways_apart(search, a, b, trial.ways);
			if (trial.choices < best.choices)
				best = trial;
		}
		meter->used += (b - search->parts) / 2;
	}
	best.adds_copy = best.choices > WAYS;
	if (best.adds_copy && search->copies < search->size)
		best.choices = search->box->kinds[search->kinds[search->copies]].orientation_count;
	return best;
}

static bool choose(relation_search *search, relation_node *at)
{
	uint32_t choice = at->next++;

	while (search->changes.count > at->changes) {
		offset_change last = search->changes.at[--search->changes.count];

		*last.entry = last.was;
	}
	search->copies = at->copies;
	search->part_count = at->parts;
	if (at->adds_copy)
		return (at->copies != search->task->part.depth ||
		        pk_tree_part_owns(&search->task->part, pk_mix(at->path + choice))) &&
		       add_copy(search,
		                search->box->kinds[search->kinds[at->copies]].first_orientation +
		                        choice);
	for (const offset_relation *way = at->ways; way < at->ways + choice; way++)
		if (!impose(search, (offset_relation){way->axis, way->to, way->from,
		                                      pk_aligned(search->box, 1 - way->offset)}))
			return false;
	return impose(search, at->ways[choice]);
}

static pk_fit_answer run(void *state, pk_meter *meter)
{
	relation_search *search = state;

	if (!search->started && !PK_PUSH(search->nodes, next_node(search, 0, meter)))
		return PK_NO_MEMORY;
	search->started = true;
	while (search->nodes.count) {
		relation_node *top = &search->nodes.at[search->nodes.count - 1];

		if (top->adds_copy && top->copies == search->size) {
			for (uint32_t copy = 1; copy < search->size; copy++)
				pk_task_put(search->task, search->orientations[copy],
				            *offset(search, 0, 0, copy),
				            *offset(search, 1, 0, copy));
			return PK_FITS;
		}
		if (!pk_spend(meter, 3 + top->copies))
			return PK_UNDECIDED;
		if (top->next == top->choices) {
			search->nodes.count--;
			continue;
		}
		if (!PK_RESERVE(search->changes,
		                top->changes + (size_t)WAYS * search->size * search->size))
			return PK_NO_MEMORY;
		search->task->counts.nodes++;
		if (!choose(search, top))
			continue;
		relation_node next = next_node(search, pk_mix(top->path + top->next), meter);
		if (!next.choices)
			pk_prune(search->task, PK_PRUNE_FIT);
		else if (!PK_PUSH(search->nodes, next))
			return PK_NO_MEMORY;
	}
	return PK_REFUTED;
}

static bool within_limits(const pk_problem *box)
{
	return box->copies <= MOST_COPIES && parts_in(box) <= MOST_PARTS;
}

const pk_engine pk_relations_engine = {
	.name = "relations",
	.knows = PK_ANY_GEOMETRY | PK_MODES | PK_ALIGN,
	.within_limits = within_limits,
	.start = start,
	.run = run,
	.finish = finish,
};
