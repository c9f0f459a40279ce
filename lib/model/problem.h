/*
 * A job as an algorithm needs it. Lengths are whole numbers with no common factor. The gap is
 * folded into items and obstacles and the margin into the container, so orientations only have to
 * lie in [0, width] x [0, height] without overlap. Under the goal `costs`, lengths stay in
 * millionths and there is no container.
 */
#ifndef PK_MODEL_PROBLEM_H
#define PK_MODEL_PROBLEM_H

#include "model/record.h"

/* One orientation (and mode) of a kind. */
typedef struct {
	pk_len w, h;
	const pk_box *parts; /* as pk_boxes_unite() leaves them; NULL for a rectangle */
	uint32_t part_count; /* 1 for a rectangle */
	uint32_t kind;
} pk_orientation;

/* Copies that are interchangeable. Their orientations are distinct, and each fits the container. */
typedef struct {
	pk_wide area;      /* folded; the least, if it has modes */
	pk_wide true_area; /* these three are the item's own, unturned, in millionths: for sorting
	                    */
	pk_wide profit;    /* of each copy, in units of `profit_unit`; 0 unless it is optional */
	pk_len true_w, true_h;
	uint32_t count;
	uint32_t first_orientation, orientation_count;
	uint32_t group; /* or PK_NONE */
	bool optional;  /* to be read only under PK_PROFITS */
} pk_kind;

/* What an orientation costs under the goal `costs`: see pk_axis_cost(). */
typedef struct {
	const pk_curve *x, *y;
	pk_len mode;
} pk_orientation_cost;

/* A kind of sheet. */
typedef struct {
	pk_len w, h;    /* folded, and 0 where the margin leaves nothing */
	uint32_t count; /* or PK_NONE */
	bool pow2;      /* the last sheet is best if its copies fit a small box with such sides */
	pk_wide cost;
} pk_folded_stock;

/* Under PK_GUILLOTINE, the bounding boxes of the copies that stay, which no cut may cross. */
typedef struct {
	const pk_box *at;
	size_t count;
} pk_fixed_boxes;

/*
 * Obstacles are disjoint unless that takes far more boxes than the record has lines. In the other
 * forms they may overlap, so their areas cannot be added up, and only PBF packs round them.
 */
typedef enum {
	PK_DISJOINT,
	PK_LAYERED,   /* a marked sheet lists only its own, which lie over the problem's */
	PK_AS_WRITTEN /* likewise, and keepouts are not united at all */
} pk_obstacle_form;

/* The obstacles of one sheet; if they are disjoint, those common to all sheets among them. */
typedef struct {
	pk_sheet sheet;
	const pk_box *obstacles;
	size_t obstacle_count;
	pk_fixed_boxes fixed;
	bool used; /* it holds a copy that stays, so it is paid for */
} pk_marked_sheet;

typedef struct {
	const pk_goal *goal;
	pk_len width, height;       /* where the goal sets no limit, the limit on coordinates */
	pk_constraints constraints; /* with PK_MODES and PK_PROFITS too */
	bool by_area;               /* see pk_value_by_area() */
	bool rectangles;            /* no orientation has parts */

	pk_kind *kinds;
	pk_orientation *orientations; /* kind by kind */
	uint32_t kind_count, orientation_count;
	size_t copies;
	size_t misfits; /* required copies too large for the container, which belong to no kind */
	pk_wide area;   /* of all copies */

	/* Under PK_PROFITS, to 12 places: see pk_profit_left_out(). */
	pk_wide profit_unit;
	pk_wide profit_offered; /* also by the copies that cannot fit, which belong to no kind */

	const uint32_t *upright; /* by orientation: how many copies have it as the user drew them */

	const pk_box *obstacles; /* keepouts and copies that stay, clipped */
	size_t obstacle_count;
	pk_fixed_boxes fixed;
	pk_obstacle_form obstacle_form;
	pk_len fixed_w, fixed_h; /* how far the copies that stay reach */

	pk_len scale;           /* millionths in a unit */
	pk_len gap, margin;     /* in millionths */
	pk_point padding;       /* by how much pk_true_extent() is too long, under `align` */
	pk_side_rule side_rule; /* of a free box; `width` and `height` allow for it already */

	/* The stocks are the record's, and `width` and `height` are their largest sides. */
	const pk_folded_stock *stocks;
	const pk_marked_sheet *marked; /* the sheets with obstacles of their own, in order */
	uint32_t stock_count, marked_count;

	const pk_orientation_cost *costs; /* by orientation; NULL under other goals */
	pk_combination combination, mode_combination;
	pk_wide fixed_x_cost, fixed_y_cost, fixed_mode_cost; /* of the copies that stay */
} pk_problem;

static inline pk_len pk_orientation_side(const pk_orientation *orientation, pk_axis axis)
{
	return axis == PK_X ? orientation->w : orientation->h;
}

static inline pk_box pk_orientation_part(const pk_orientation *orientation, uint32_t part)
{
	return orientation->parts ? orientation->parts[part]
	                          : (pk_box){0, 0, orientation->w, orientation->h};
}

static inline double pk_mean_copy_area(const pk_problem *problem)
{
	return (double)problem->area / (double)problem->copies;
}

static inline bool pk_has_modes(const pk_problem *problem)
{
	return problem->constraints.features & PK_MODES;
}

static inline bool pk_has_profits(const pk_problem *problem)
{
	return problem->constraints.features & PK_PROFITS;
}

/* The value of a layout whose copies have this profit in all. */
static inline pk_wide pk_profit_left_out(const pk_problem *problem, pk_wide profit)
{
	return problem->profit_offered - profit * problem->profit_unit;
}

/* The reverse: the profit of a layout of this value, or the most that this bound allows. */
static inline pk_wide pk_profit_at(const pk_problem *problem, pk_wide value)
{
	return (problem->profit_offered - value) / problem->profit_unit;
}

/* Whether the value counts copies left out. Then a bound above 0 says that not all fit. */
static inline bool pk_counts_left_out(const pk_problem *problem)
{
	return problem->goal->leaves_out && !pk_has_profits(problem);
}

/* The first position from `at` on where a copy may lie. */
static inline pk_len pk_aligned(const pk_problem *problem, pk_len at)
{
	return problem->constraints.align ? pk_round_up(at, problem->constraints.align) : at;
}

/* What a box keeps copies out of. Positions found against its far edges are then aligned. */
static inline pk_box pk_aligned_obstacle(const pk_problem *problem, pk_box box)
{
	return (pk_box){box.x0, box.y0, pk_aligned(problem, box.x1), pk_aligned(problem, box.y1)};
}

/* The part of a free space that copies can use. */
static inline pk_box pk_aligned_space(const pk_problem *problem, pk_box box)
{
	return (pk_box){pk_aligned(problem, box.x0), pk_aligned(problem, box.y0), box.x1, box.y1};
}

/* A side of the container as the user measures it, in millionths. */
static inline pk_len pk_true_extent(const pk_problem *problem, pk_len extent)
{
	return extent > 0 ? extent * problem->scale - problem->gap + 2 * problem->margin : 0;
}

/* The sides, in millionths, of the least free box round copies that reach so far. */
pk_point pk_problem_sides(const pk_problem *problem, pk_len width, pk_len height);

/* How far copies may reach in a box with these sides, in millionths. */
pk_point pk_extent_within(const pk_problem *problem, pk_point sides);

/* The value of a strip or free layout whose copies reach so far. It never falls as they grow. */
pk_wide pk_problem_value(const pk_problem *problem, pk_len width, pk_len height);

/* The greatest height within the container at which that value is below `value`, or -1. */
pk_len pk_height_below(const pk_problem *problem, pk_len width, pk_wide value);

/*
 * The sides of a free box may go in steps. These are the greatest width, within the container, that
 * is on the step of `width`; and the greatest on a lower step, or 0.
 */
pk_len pk_full_width(const pk_problem *problem, pk_len width);
pk_len pk_previous_width(const pk_problem *problem, pk_len width);

/* The square root of the greatest ratio of a free box's sides, or `most` if that is less. */
double pk_aspect_root(const pk_problem *problem, double most);

/* Whether each kind is known to have, with every orientation, the one with its sides exchanged. */
bool pk_kinds_turn_freely(const pk_problem *problem);

/* Sets `copies` and `area` from the kinds. */
void pk_count_copies(pk_problem *problem);

/*
 * Makes every copy of a box optional, with its area for its profit. That changes the kinds. Methods
 * that know nothing of profits fill a box with area anyway, so they may know this one case.
 */
void pk_value_by_area(pk_problem *box);

/* For such a method to add to the features that it knows. */
static inline pk_features pk_area_profits(const pk_problem *problem)
{
	return problem->by_area ? PK_PROFITS : 0U;
}

/*
 * The problem under another goal, with the given sides or caps, and with every copy required. It
 * shares the original's arrays.
 */
pk_problem pk_problem_as_strip(const pk_problem *problem, pk_len width, pk_len height);
pk_problem pk_problem_as_box(const pk_problem *problem, pk_len width, pk_len height);
pk_problem pk_problem_as_free(const pk_problem *problem, pk_len width, pk_len height);

/* Whether the problem has no features but these. Every test of what suits it begins so. */
static inline bool pk_asks_only(const pk_problem *problem, pk_features known)
{
	pk_features asked = problem->goal->feature | problem->constraints.features |
	                    (problem->rectangles ? 0U : PK_BLOCKS) |
	                    (problem->obstacle_count ? PK_OBSTACLES : 0U) |
	                    (problem->obstacle_form != PK_DISJOINT ? PK_OVERLAPPING_OBSTACLES : 0U);

	return (asked & ~known) == 0;
}

#endif
