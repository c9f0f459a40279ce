/*
 * Recursive best-fit for guillotine cuts, in O(n log n) time without obstacles.
 *
 * A piece is cut into slices along an axis. Each slice is as thick as the copy that opens it, and
 * its rest is a piece for the next stage, along the other axis. A whole container takes the
 * thickest copy first. A smaller piece takes the one that best fits its breadth, so that little is
 * trimmed. Copies slide past keepouts, and the pieces round fixed copies are filled like any other.
 */
#include "construct/guillotine.h"

#include "construct/size-index.h"
#include "construct/stock.h"
#include "geometry/slicing.h"

/* Set by trial. */
enum {
	MOST_BLOCKED = 32, /* orientations that obstacles keep out, before a piece is given up */
	HEIGHT_HALVINGS = 8,
	COPY_TICKS = 25, /* the estimated cost of indexing an orientation, or of placing a copy */
	TESTS_PER_TICK = 8
};

typedef struct {
	const pk_problem *problem;
	pk_meter *meter;
	pk_layout *layout;
	pk_axis top_axis; /* along which a whole container is sliced, if it may be */
	bool by_area;     /* of the two best fits, a piece takes the larger */
	uint32_t stages;

	pk_size_index longest[2];   /* by axis */
	pk_size_index openers;      /* those that may open a slice of a whole container */
	bool *opens;                /* by orientation */
	uint32_t *left;             /* copies, by kind */
	PK_ARRAY(uint32_t) blocked; /* orientations that are out of the indexes for one piece */

	pk_sheet on;
	pk_boxes obstacles;
	pk_box_entries fixed;
	bool failed;
} guillotine_packer;

/* The obstacles that can meet a piece come first in the packer's list. */
typedef struct {
	pk_box box;
	pk_axis axis;
	uint32_t stage;
	size_t obstacle_count;
	bool top; /* it is cut at the container's first stage */
} piece_to_fill;

static void set_present(guillotine_packer *packer, uint32_t orientation, bool present)
{
	pk_size_index_set(&packer->longest[PK_X], orientation, present);
	pk_size_index_set(&packer->longest[PK_Y], orientation, present);
	pk_size_index_set(&packer->openers, orientation, present && packer->opens[orientation]);
}

static pk_box box_of(const guillotine_packer *packer, uint32_t orientation)
{
	const pk_orientation *sides = &packer->problem->orientations[orientation];

	return (pk_box){0, 0, sides->w, sides->h};
}

static uint32_t choose(const guillotine_packer *packer, const piece_to_fill *piece)
{
	uint32_t thickest = PK_NONE;

	if (piece->top && piece->axis == packer->top_axis)
		thickest = pk_longest_within(&packer->openers, piece->box);
	if (thickest == PK_NONE && (piece->top || packer->by_area))
		thickest = pk_longest_within(&packer->longest[piece->axis], piece->box);
	if (piece->top)
		return thickest;

	uint32_t broadest =
		pk_longest_within(&packer->longest[pk_other_axis(piece->axis)], piece->box);
	return thickest != PK_NONE && pk_box_area(box_of(packer, thickest)) >
	                                      pk_box_area(box_of(packer, broadest))
	               ? thickest
	               : broadest;
}

static void place(guillotine_packer *packer, uint32_t orientation, pk_box box)
{
	uint32_t index = packer->problem->orientations[orientation].kind;
	const pk_kind *kind = &packer->problem->kinds[index];

	packer->layout->at[packer->layout->count++] =
		(pk_spot){box.x0, box.y0, orientation, packer->on};
	if (--packer->left[index] == 0)
		for (uint32_t i = 0; i < kind->orientation_count; i++)
			set_present(packer, kind->first_orientation + i, false);
}

static void gather_obstacles(guillotine_packer *packer, piece_to_fill *piece)
{
	pk_box *obstacles = packer->obstacles.at;
	size_t count = piece->obstacle_count;

	piece->obstacle_count = 0;
	for (size_t i = 0; i < count; i++) {
		pk_box obstacle = obstacles[i];
		if (!pk_box_overlaps(obstacle, piece->box))
			continue;
		obstacles[i] = obstacles[piece->obstacle_count];
		obstacles[piece->obstacle_count++] = obstacle;
	}
	pk_spend(packer->meter, (int64_t)count / TESTS_PER_TICK);
}

/* A part of a piece, at the same stage. */
static piece_to_fill part_of(piece_to_fill piece, pk_len start, pk_len end)
{
	piece.box = pk_box_between(piece.box, piece.axis, start, end);
	return piece;
}

/* A slice of a piece, at the next stage. */
static piece_to_fill slice_of(piece_to_fill piece, pk_len start, pk_len end)
{
	return (piece_to_fill){part_of(piece, start, end).box, pk_other_axis(piece.axis),
	                       piece.stage + 1, piece.obstacle_count, false};
}

static bool is_usable(const guillotine_packer *packer, const piece_to_fill *piece)
{
	return piece->stage <= packer->stages && piece->box.x0 < piece->box.x1 &&
	       piece->box.y0 < piece->box.y1 && !packer->meter->expired && !packer->failed;
}

static void unblock_after(guillotine_packer *packer, size_t kept)
{
	while (packer->blocked.count > kept) {
		uint32_t orientation = packer->blocked.at[--packer->blocked.count];
		set_present(packer, orientation,
		            packer->left[packer->problem->orientations[orientation].kind] > 0);
	}
}

static void fill(guillotine_packer *packer, piece_to_fill piece);

/* Fills the slice that a copy has opened, and any space before it. */
static void fill_beside(guillotine_packer *packer, piece_to_fill piece, pk_box copy)
{
	pk_len start = pk_box_low(copy, piece.axis);
	piece_to_fill slice = slice_of(piece, start, pk_box_high(copy, piece.axis));

	fill(packer,
	     part_of(slice, pk_box_high(copy, slice.axis), pk_box_high(slice.box, slice.axis)));
	fill(packer,
	     part_of(slice, pk_box_low(slice.box, slice.axis), pk_box_low(copy, slice.axis)));
	fill(packer, part_of(piece, pk_box_low(piece.box, piece.axis), start));
}

/* A container that is still empty tries every orientation, or its stock would be given up. */
static void fill(guillotine_packer *packer, piece_to_fill piece)
{
	size_t blocked = packer->blocked.count, placed = packer->layout->count;

	piece.box = pk_aligned_space(packer->problem, piece.box);
	while (is_usable(packer, &piece) && (packer->blocked.count < blocked + MOST_BLOCKED ||
	                                     (piece.top && packer->layout->count == placed))) {
		uint32_t orientation = choose(packer, &piece);
		int64_t tests = 0;
		if (orientation == PK_NONE)
			break;

		pk_box copy = box_of(packer, orientation);
		gather_obstacles(packer, &piece);
		if (pk_find_free_place(&copy, piece.box, piece.axis, packer->obstacles.at,
		                       piece.obstacle_count, &tests)) {
			place(packer, orientation, copy);
			fill_beside(packer, piece, copy);
			piece = part_of(piece,
			                pk_aligned(packer->problem, pk_box_high(copy, piece.axis)),
			                pk_box_high(piece.box, piece.axis));
		} else {
			set_present(packer, orientation, false);
			packer->failed |= !PK_PUSH(packer->blocked, orientation);
		}
		pk_spend(packer->meter, COPY_TICKS + tests / TESTS_PER_TICK);
	}
	unblock_after(packer, blocked);
}

static void fill_round(guillotine_packer *packer, piece_to_fill piece, pk_box_entry *fixed,
                       size_t count)
{
	pk_len reached = pk_box_low(piece.box, piece.axis), end;

	if (!is_usable(packer, &piece) || (count == 1 && pk_box_contains(fixed->box, piece.box)))
		return;
	gather_obstacles(packer, &piece);
	pk_sort_along(fixed, count, piece.axis);
	for (size_t first = 0, size; first < count; first += size) {
		pk_len start = pk_box_low(fixed[first].box, piece.axis);
		size = pk_first_slice(fixed + first, count - first, piece.axis, &end);
		fill(packer, part_of(piece, reached, start));
		fill_round(packer, slice_of(piece, start, end), fixed + first, size);
		reached = end;
	}
	fill(packer, part_of(piece, reached, pk_box_high(piece.box, piece.axis)));
}

static bool fill_container(void *state, pk_container container, pk_layout *layout)
{
	guillotine_packer *packer = state;
	const pk_constraints *constraints = &packer->problem->constraints;
	piece_to_fill top = {{0, 0, container.width, container.height},
	                     packer->top_axis,
	                     .obstacle_count = container.obstacle_count,
	                     .top = true};

	if (!PK_RESERVE(packer->obstacles, container.obstacle_count) ||
	    !PK_RESERVE(packer->fixed, container.fixed.count))
		return false;
	for (size_t i = 0; i < container.obstacle_count; i++)
		packer->obstacles.at[i] =
			pk_aligned_obstacle(packer->problem, container.obstacles[i]);
	for (size_t i = 0; i < container.fixed.count; i++) {
		packer->fixed.at[i] = (pk_box_entry){container.fixed.at[i], 0};
		if (!pk_box_contains(top.box, container.fixed.at[i]))
			return true;
	}
	packer->layout = layout;
	packer->on = container.on;

	/* The fixed copies may keep to the limit on stages along one axis only. */
	for (int tries = 0; tries < 2; tries++, top.axis = pk_other_axis(top.axis)) {
		top.stage = pk_top_stage(constraints, top.axis);
		if (!constraints->stages ||
		    pk_stages_suffice(packer->fixed.at, container.fixed.count, top.axis,
		                      packer->stages + 1 - top.stage)) {
			fill_round(packer, top, packer->fixed.at, container.fixed.count);
			break;
		}
	}
	return !packer->failed;
}

/* With `flat`, a kind opens slices only in its thinnest orientation. */
static void choose_openers(guillotine_packer *packer, bool flat)
{
	const pk_problem *problem = packer->problem;

	for (const pk_kind *kind = problem->kinds; kind < problem->kinds + problem->kind_count;
	     kind++) {
		uint32_t end = kind->first_orientation + kind->orientation_count;
		pk_len thinnest = INT64_MAX;
		for (uint32_t i = kind->first_orientation; i < end; i++)
			if (problem->orientations[i].w <= problem->width &&
			    problem->orientations[i].h <= problem->height)
				thinnest = pk_min(thinnest,
				                  pk_box_side(box_of(packer, i), packer->top_axis));
		for (uint32_t i = kind->first_orientation; i < end; i++)
			packer->opens[i] = !flat || pk_box_side(box_of(packer, i),
			                                        packer->top_axis) == thinnest;
	}
}

static void restock(guillotine_packer *packer, pk_layout *layout)
{
	const pk_problem *problem = packer->problem;

	layout->count = 0;
	for (uint32_t kind = 0; kind < problem->kind_count; kind++)
		packer->left[kind] = problem->kinds[kind].count;
	for (uint32_t i = 0; i < problem->orientation_count; i++)
		set_present(packer, i, packer->left[problem->orientations[i].kind] > 0);
	pk_spend(packer->meter, (int64_t)problem->orientation_count * COPY_TICKS);
}

static bool fill_to_height(guillotine_packer *packer, pk_len height, pk_layout *layout)
{
	restock(packer, layout);
	return fill_container(packer,
	                      pk_problem_container(packer->problem, packer->problem->width, height),
	                      layout);
}

/* Columns need a top. Doubling finds a height that takes every copy, and halving lowers it. */
static bool fill_columns(guillotine_packer *packer, pk_layout *layout)
{
	const pk_problem *problem = packer->problem;
	pk_len low = (pk_len)pk_wide_min(problem->area / pk_max(problem->width, 1),
	                                 problem->height),
	       high = low;
	bool done;

	do {
		high = pk_min(2 * high + 1, problem->height);
		done = fill_to_height(packer, high, layout);
	} while (done && layout->count < problem->copies && high < problem->height &&
	         !packer->meter->expired);
	if (!done || layout->count < problem->copies)
		return done;

	pk_layout trial = {0};
	done = PK_RESERVE(trial, problem->copies);
	for (int i = 0; done && i < HEIGHT_HALVINGS && low + 1 < high; i++) {
		pk_len middle = low + (high - low) / 2;
		done = fill_to_height(packer, middle, &trial) &&
		       (trial.count < problem->copies || pk_layout_copy(layout, &trial));
		*(trial.count < problem->copies ? &low : &high) = middle;
	}
	free(trial.at);
	return done;
}

static pk_axis top_axis_for(const pk_constraints *constraints, pk_order order)
{
	pk_axis axis = order == PK_BY_HEIGHT || order == PK_BY_BBOX ? PK_X : PK_Y;

	return constraints->stages && !pk_may_part_first(constraints, axis) ? pk_other_axis(axis)
	                                                                    : axis;
}

bool pk_construct_guillotine(const pk_problem *problem, pk_rule rule, pk_order order,
                             const uint32_t *stocks, pk_meter *meter, pk_layout *layout)
{
	pk_pool pool = {0};
	guillotine_packer packer = {
		.problem = problem,
		.meter = meter,
		.top_axis = top_axis_for(&problem->constraints, order),
		.by_area = rule != PK_BEST_FIT,
		.stages = pk_searched_stages(&problem->constraints),
		.opens = PK_NEW(&pool, bool, problem->orientation_count),
		.left = PK_NEW(&pool, uint32_t, problem->kind_count),
	};
	bool done = pk_size_index_open(&packer.longest[PK_X], problem, PK_X, &pool) &&
	            pk_size_index_open(&packer.longest[PK_Y], problem, PK_Y, &pool) &&
	            pk_size_index_open(&packer.openers, problem, packer.top_axis, &pool) &&
	            PK_RESERVE(*layout, problem->copies);

	if (done)
		choose_openers(&packer, order == PK_BY_WIDTH || order == PK_BY_HEIGHT);
	if (done && problem->goal->has_stock) {
		restock(&packer, layout);
		done = pk_fill_each_sheet(problem, stocks, fill_container, &packer, meter, layout);
	} else if (done) {
		done = problem->goal->open_height && packer.top_axis == PK_X
		               ? fill_columns(&packer, layout)
		               : fill_to_height(&packer, problem->height, layout);
	}
	free(packer.blocked.at);
	free(packer.obstacles.at);
	free(packer.fixed.at);
	pk_pool_free(&pool);
	return done;
}
