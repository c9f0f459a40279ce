/*
 * Preprocessing after Boschetti and Mingozzi 2003 and Alvarez-Valdes, Parreno and Tamarit 2009.
 * Copies side by side form chains whose widths add up to at most the box's. So the box shrinks to
 * the longest chain that fits, and a copy grows by what every chain through it must leave over.
 * A copy as wide as the box can go to the top, and leaves the problem. The same holds with x and y
 * exchanged. All three need plain rectangles: no obstacles, and no constraints.
 */
#include "feasibility/preprocess.h"

#include "base/sort.h"
#include "bound/normal-patterns.h"

/* Limits that keep preprocessing cheap beside a search; set by trial. */
enum {
	MOST_EFFORT = 1 << 20, /* sums written */
	MOST_PASSES = 8,
	MOST_TIGHTENED = 2000 /* copies */
};

static pk_wide orientation_area(const pk_orientation *orientation)
{
	return orientation->parts ? pk_boxes_area(orientation->parts, orientation->part_count)
	                          : (pk_wide)orientation->w * orientation->h;
}

pk_wide pk_slack(const pk_problem *box)
{
	return (pk_wide)box->width * box->height - box->area -
	       pk_boxes_area(box->obstacles, box->obstacle_count);
}

bool pk_is_symmetric(const pk_problem *problem)
{
	if (!pk_asks_only(problem, PK_ONE_CONTAINER | PK_MODES) ||
	    problem->width != problem->height || problem->padding.x != problem->padding.y)
		return false;
	if (pk_has_modes(problem))
		return pk_kinds_turn_freely(problem);
	for (uint32_t k = 0; k < problem->kind_count; k++) {
		const pk_orientation *first =
			&problem->orientations[problem->kinds[k].first_orientation];
		const pk_orientation *last = first + problem->kinds[k].orientation_count - 1;

		if (first->w != last->h || first->h != last->w)
			return false;
	}
	return true;
}

/* Drops the orientations that do not fit and the kinds without copies, and counts the rest. */
static void drop_unusable(pk_preprocessed *preprocessed)
{
	pk_problem *box = &preprocessed->box;
	uint32_t kinds = 0, orientations = 0;

	box->area = 0;
	box->copies = 0;
	for (uint32_t k = 0; k < box->kind_count; k++) {
		pk_kind old = box->kinds[k];
		pk_kind kind = {
			.area = PK_WIDE_MAX, .count = old.count, .first_orientation = orientations};

		for (uint32_t s = old.first_orientation;
		     s < old.first_orientation + old.orientation_count; s++) {
			pk_orientation orientation = box->orientations[s];

			if (!old.count || orientation.w > box->width || orientation.h > box->height)
				continue;
			orientation.kind = kinds;
			kind.area = pk_wide_min(kind.area, orientation_area(&orientation));
			kind.orientation_count++;
			preprocessed->originals[orientations] = preprocessed->originals[s];
			box->orientations[orientations++] = orientation;
		}
		if (!kind.orientation_count) {
			preprocessed->refuted |= kind.count > 0;
			continue;
		}
		box->kinds[kinds++] = kind;
		box->area += kind.area * kind.count;
		box->copies += kind.count;
	}
	box->kind_count = kinds;
	box->orientation_count = orientations;
	preprocessed->refuted |= pk_slack(box) < 0;
	preprocessed->ticks += orientations;
}

static pk_len *side_of(pk_orientation *orientation, pk_axis axis)
{
	return axis == PK_X ? &orientation->w : &orientation->h;
}

static pk_len *limit_of(pk_problem *box, pk_axis axis)
{
	return axis == PK_X ? &box->width : &box->height;
}

/* Shrinks the box and enlarges the copies along an axis. False if nothing changed. */
static bool enlarge(pk_problem *box, pk_axis axis, pk_normal_patterns *sums)
{
	pk_len *limit = limit_of(box, axis), longest;
	bool changed;

	longest = pk_normal_patterns_greatest(sums, box, axis, *limit, PK_NONE);
	changed = longest < *limit;
	*limit = longest;
	for (uint32_t s = 0; s < box->orientation_count && sums->effort < MOST_EFFORT; s++) {
		uint32_t kind = box->orientations[s].kind;
		pk_len *side = side_of(&box->orientations[s], axis), beside = *limit - *side;

		/* Two copies in one chain could not both take what it leaves over. */
		if (box->kinds[kind].count > 1 && *side <= beside)
			continue;
		longest = pk_normal_patterns_greatest(sums, box, axis, beside, kind);
		changed |= longest < beside;
		*side = *limit - longest;
	}
	return changed;
}

/* Sets aside the kinds that span the box along the axis. */
static bool set_aside(pk_preprocessed *preprocessed, pk_axis axis)
{
	pk_problem *box = &preprocessed->box;
	pk_axis across = axis == PK_X ? PK_Y : PK_X;
	pk_len *rest = limit_of(box, across);
	size_t before = preprocessed->set_aside.count;

	for (uint32_t s = 0; s < box->orientation_count; s++) {
		pk_orientation *orientation = &box->orientations[s];
		pk_kind *kind = &box->kinds[orientation->kind];

		if (kind->orientation_count > 1 ||
		    *side_of(orientation, axis) != *limit_of(box, axis))
			continue;
		for (; kind->count && *side_of(orientation, across) <= *rest; kind->count--) {
			pk_spot spot = {.orientation = preprocessed->originals[s]};

			*rest -= *side_of(orientation, across);
			*(across == PK_X ? &spot.x : &spot.y) = *rest;
			preprocessed->set_aside.at[preprocessed->set_aside.count++] = spot;
		}
	}
	return preprocessed->set_aside.count > before;
}

static void tighten_box(pk_preprocessed *preprocessed)
{
	pk_normal_patterns sums = {0};
	int idle = 0;

	for (int pass = 0; pass < MOST_PASSES && idle < 2 && !preprocessed->refuted; pass++) {
		pk_axis axis = pass % 2 ? PK_Y : PK_X;
		bool enlarged = enlarge(&preprocessed->box, axis, &sums);

		idle = set_aside(preprocessed, axis) || enlarged ? 0 : idle + 1;
		drop_unusable(preprocessed);
	}
	preprocessed->ticks += sums.effort / 3;
	preprocessed->pool.failed |= sums.out_of_memory;
	pk_normal_patterns_free(&sums);
}

static const pk_box *transposed_boxes(pk_pool *pool, const pk_box *boxes, size_t count)
{
	pk_box *transposed = PK_NEW(pool, pk_box, count);

	for (size_t i = 0; transposed && i < count; i++)
		transposed[i] = (pk_box){boxes[i].y0, boxes[i].x0, boxes[i].y1, boxes[i].x1};
	return transposed;
}

static void transpose(pk_preprocessed *preprocessed)
{
	const pk_problem *box = &preprocessed->box;
	pk_orientation *orientations =
		PK_NEW(&preprocessed->pool, pk_orientation, box->orientation_count);

	preprocessed->transposed = *box;
	preprocessed->transposed.width = box->height;
	preprocessed->transposed.height = box->width;
	preprocessed->transposed.orientations = orientations;
	preprocessed->transposed.obstacles =
		transposed_boxes(&preprocessed->pool, box->obstacles, box->obstacle_count);
	for (uint32_t s = 0; orientations && s < box->orientation_count; s++) {
		orientations[s] = box->orientations[s];
		orientations[s].w = box->orientations[s].h;
		orientations[s].h = box->orientations[s].w;
		if (orientations[s].parts)
			orientations[s].parts =
				transposed_boxes(&preprocessed->pool, orientations[s].parts,
			                         orientations[s].part_count);
	}
}

bool pk_preprocess(pk_preprocessed *preprocessed, const pk_problem *problem, pk_point size,
                   bool tighten)
{
	pk_box whole = {0, 0, size.x, size.y};
	pk_problem *box = &preprocessed->box;
	pk_pool *pool = &preprocessed->pool;

	*preprocessed = (pk_preprocessed){
		.problem = problem,
		.box = {.goal = &pk_goals[PK_BOX], .width = size.x, .height = size.y, .scale = 1}};
	pk_box *obstacles = PK_NEW(pool, pk_box, problem->obstacle_count);
	box->kinds = pk_pool_copy(pool, problem->kinds, problem->kind_count, sizeof(pk_kind));
	box->orientations = pk_pool_copy(pool, problem->orientations, problem->orientation_count,
	                                 sizeof(pk_orientation));
	preprocessed->originals = PK_NEW(pool, uint32_t, problem->orientation_count);
	if (pool->failed || !PK_RESERVE(preprocessed->set_aside,
	                                (size_t)pk_min((pk_len)problem->copies, MOST_TIGHTENED)))
		return false;
	box->kind_count = problem->kind_count;
	box->rectangles = problem->rectangles;
	box->constraints = problem->constraints;
	box->obstacles = obstacles;
	box->fixed = problem->fixed;
	for (uint32_t s = 0; s < problem->orientation_count; s++)
		preprocessed->originals[s] = s;
	for (size_t i = 0; i < problem->obstacle_count; i++)
		if (pk_box_overlaps(problem->obstacles[i], whole))
			obstacles[box->obstacle_count++] =
				pk_box_common(problem->obstacles[i], whole);
	drop_unusable(preprocessed);
	preprocessed->tightened = tighten && pk_asks_only(box, PK_FIXED_SIDES | PK_MODES) &&
	                          box->copies <= MOST_TIGHTENED;
	if (preprocessed->tightened)
		tighten_box(preprocessed);
	transpose(preprocessed);
	return !pool->failed;
}

void pk_preprocessed_close(pk_preprocessed *preprocessed)
{
	free(preprocessed->set_aside.at);
	pk_pool_free(&preprocessed->pool);
}

/* Pushes rectangles towards 0, to close the spaces that their enlarged sizes took. */
static bool compact(const pk_problem *problem, pk_layout *layout, pk_axis axis)
{
	pk_keyed *order = calloc(layout->count + 1, sizeof *order);
	bool upright = axis == PK_Y, sorted;

	for (uint32_t i = 0; order && i < layout->count; i++)
		order[i] = (pk_keyed){upright ? layout->at[i].y : layout->at[i].x, i};
	sorted = order && pk_sort_keyed(order, layout->count);
	for (size_t i = 0; sorted && i < layout->count; i++) {
		pk_spot *spot = &layout->at[order[i].value];
		pk_box own = pk_spot_box(problem, *spot);
		pk_len stop = 0;

		for (size_t j = 0; j < i; j++) {
			pk_box other = pk_spot_box(problem, layout->at[order[j].value]);

			if (upright ? other.x0 < own.x1 && own.x0 < other.x1
			            : other.y0 < own.y1 && own.y0 < other.y1)
				stop = pk_max(stop, upright ? other.y1 : other.x1);
		}
		*(upright ? &spot->y : &spot->x) = stop;
	}
	free(order);
	return sorted;
}

bool pk_preprocessed_restore(const pk_preprocessed *preprocessed, bool transposed,
                             pk_layout *layout)
{
	for (size_t i = 0; i < layout->count; i++) {
		pk_spot spot = layout->at[i];

		layout->at[i] = (pk_spot){.x = transposed ? spot.y : spot.x,
		                          .y = transposed ? spot.x : spot.y,
		                          .orientation = preprocessed->originals[spot.orientation]};
	}
	for (size_t i = 0; i < preprocessed->set_aside.count; i++)
		if (!PK_PUSH(*layout, preprocessed->set_aside.at[i]))
			return false;
	return !preprocessed->tightened || (compact(preprocessed->problem, layout, PK_Y) &&
	                                    compact(preprocessed->problem, layout, PK_X));
}
