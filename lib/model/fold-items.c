/* Items become kinds: every allowed pose, grown by the gap, that fits the container. */
#include <string.h>

#include "model/folding.h"
#include "model/item.h"

typedef struct {
	pk_fold *fold;
	const pk_record *record;
	pk_shape_cost *costs; /* or NULL */
	pk_boxes parts;
} folder;

static int compare_curves(const pk_curve *a, const pk_curve *b)
{
	return a && b ? strcmp(a->name, b->name) : pk_compare(a != NULL, b != NULL);
}

static int compare_boxes(pk_box a, pk_box b)
{
	pk_len differences[] = {a.y0 - b.y0, a.x0 - b.x0, b.x1 - a.x1, b.y1 - a.y1};

	for (size_t i = 0; i < PK_COUNT(differences); i++)
		if (differences[i] != 0)
			return pk_compare(differences[i], 0);
	return 0;
}

int pk_compare_shapes(const pk_problem *problem, uint32_t a, uint32_t b)
{
	const pk_shape *one = &problem->shapes[a], *other = &problem->shapes[b];
	int order =
		one->w != other->w ? pk_compare(other->w, one->w) : pk_compare(other->h, one->h);

	order = order ? order : pk_compare(one->part_count, other->part_count);
	for (uint32_t i = 0; order == 0 && one->parts && i < one->part_count; i++)
		order = compare_boxes(one->parts[i], other->parts[i]);
	if (order || !problem->costs)
		return order;
	order = pk_compare(problem->costs[a].mode, problem->costs[b].mode);
	order = order ? order : compare_curves(problem->costs[a].x, problem->costs[b].x);
	return order ? order : compare_curves(problem->costs[a].y, problem->costs[b].y);
}

static bool fits(const pk_problem *problem, const pk_shape *shape)
{
	for (uint32_t i = 0; i < problem->supply_count; i++)
		if (shape->w <= problem->supplies[i].w && shape->h <= problem->supplies[i].h)
			return true;
	return problem->supply_count == 0 && shape->w <= problem->width &&
	       shape->h <= problem->height;
}

static void swap_shapes(folder *f, uint32_t a, uint32_t b)
{
	pk_shape *shapes = f->fold->problem.shapes, shape = shapes[a];
	pk_pose *poses = f->fold->poses.at, pose = poses[a];

	shapes[a] = shapes[b];
	shapes[b] = shape;
	poses[a] = poses[b];
	poses[b] = pose;
	if (f->costs) {
		pk_shape_cost cost = f->costs[a];
		f->costs[a] = f->costs[b];
		f->costs[b] = cost;
	}
}

/* Keeps the shape that has just been written past the last, unless the kind has its like. */
static bool keep_shape(folder *f, pk_kind *kind)
{
	pk_problem *problem = &f->fold->problem;
	uint32_t index = problem->shape_count;
	pk_shape *shape = &problem->shapes[index];

	for (uint32_t earlier = kind->first_shape; earlier < index; earlier++)
		if (pk_compare_shapes(problem, earlier, index) == 0)
			return true;
	if (shape->parts)
		shape->parts = pk_pool_copy(&f->fold->pool, shape->parts, shape->part_count,
		                            sizeof *shape->parts);
	if (f->fold->pool.failed)
		return false;
	problem->shape_count++;
	kind->shape_count++;
	f->fold->poses.count++;
	for (; f->fold->purpose == PK_FOLD_TO_SEARCH && index > kind->first_shape &&
	       pk_compare_shapes(problem, index - 1, index) > 0;
	     index--)
		swap_shapes(f, index - 1, index);
	return true;
}

static bool add_shape(folder *f, const pk_item *item, pk_pose pose, pk_kind *kind)
{
	pk_problem *problem = &f->fold->problem;
	pk_mode mode = pk_item_mode(item, pose.mode);
	uint32_t index = problem->shape_count;
	bool sideways = pose.turn.quarters & 1;

	if (!pk_item_parts(item, pose.mode, pose.turn, problem->gap, &f->parts))
		return false;
	problem->shapes[index] = (pk_shape){
		.w = (sideways ? mode.h : mode.w) + problem->gap,
		.h = (sideways ? mode.w : mode.h) + problem->gap,
		.parts = f->parts.count > 1 ? f->parts.at : NULL,
		.part_count = (uint32_t)f->parts.count,
		.kind = problem->kind_count,
	};
	f->fold->poses.at[index] = pose;
	if (f->costs)
		f->costs[index] =
			(pk_shape_cost){pk_record_curve(f->record, mode.xcost),
		                        pk_record_curve(f->record, mode.ycost), mode.cost};
	return !fits(problem, &problem->shapes[index]) || keep_shape(f, kind);
}

static bool add_item(folder *f, uint32_t index, uint32_t count)
{
	pk_problem *problem = &f->fold->problem;
	const pk_item *item = &f->record->items.at[index];
	pk_kind kind = {.true_area = pk_item_area(item, 0),
	                .true_w = item->w,
	                .true_h = item->h,
	                .count = count,
	                .first_shape = problem->shape_count,
	                .group = item->group};
	pk_turn turns[PK_MOST_TURNS];

	for (uint32_t mode = 0; mode < pk_item_mode_count(item); mode++) {
		size_t turn_count = pk_item_turns(f->record, item, mode, turns);
		for (size_t i = 0; i < turn_count; i++)
			if (!add_shape(f, item, (pk_pose){mode, turns[i]}, &kind))
				return false;
		if (turn_count == 0)
			return false;
	}
	if (kind.shape_count == 0) {
		problem->misfits += count;
		return true;
	}
	f->fold->member_of[index] = f->fold->first_member[problem->kind_count] =
		problem->kind_count;
	f->fold->members[problem->kind_count] =
		(pk_member){index, problem->kind_count, count, kind.first_shape};
	problem->kinds[problem->kind_count++] = kind;
	problem->copies += count;
	return true;
}

static size_t most_shapes(const pk_record *record, const pk_item *item)
{
	if (!pk_item_is_rectangle(item))
		return PK_MOST_TURNS;
	return (size_t)pk_item_mode_count(item)
	       << pk_item_allows(record, item, (pk_turn){1, false});
}

static bool add_items(folder *f, uint32_t *left)
{
	const pk_record *record = f->record;
	pk_fold *fold = f->fold;
	size_t items = 0, shapes = 1;

	for (size_t i = 0; i < record->items.count; i++)
		left[i] = record->items.at[i].count;
	for (size_t i = 0; i < record->placements.count; i++)
		left[record->placements.at[i].item] -= pk_stays(fold, &record->placements.at[i]);
	for (size_t i = 0; i < record->items.count; i++) {
		items += left[i] > 0;
		shapes += left[i] > 0 ? most_shapes(record, &record->items.at[i]) : 0;
	}
	fold->problem.kinds = PK_NEW(&fold->pool, pk_kind, items);
	fold->problem.shapes = PK_NEW(&fold->pool, pk_shape, shapes);
	if (record->goal == PK_COSTS)
		fold->problem.costs = f->costs = PK_NEW(&fold->pool, pk_shape_cost, shapes);
	fold->members = PK_NEW(&fold->pool, pk_member, items);
	fold->first_member = PK_NEW(&fold->pool, uint32_t, items + 1);
	fold->member_of = PK_NEW(&fold->pool, uint32_t, record->items.count);
	if (fold->pool.failed || !PK_RESERVE(fold->poses, shapes))
		return false;

	for (uint32_t i = 0; i < record->items.count; i++) {
		fold->member_of[i] = PK_NONE;
		if (left[i] > 0 && !add_item(f, i, left[i]))
			return false;
	}
	fold->first_member[fold->problem.kind_count] = fold->problem.kind_count;
	return true;
}

bool pk_fold_items(pk_fold *fold, const pk_record *record)
{
	folder f = {.fold = fold, .record = record};
	uint32_t *left = calloc(record->items.count + 1, sizeof *left);
	bool done = left && add_items(&f, left);

	free(left);
	free(f.parts.at);
	return done;
}
