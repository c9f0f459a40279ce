/*
 * Bins are sorted by their contents. Of equal ones, that with the best remainder is pushed and the
 * others take its layout. In a small job a bin is pushed in several ways, down first or left first
 * and after each reflection, and the way that leaves the best remainder is kept. None makes the
 * copies reach further, so none shrinks what one straight cut takes off.
 */
#include "sheets/compaction.h"

#include "base/sort.h"
#include "geometry/push.h"

/* The ways to push a bin are the sums of these. */
enum { LEFT_FIRST = 1, REFLECT_X = 2, REFLECT_Y = 4, WAYS = 8 };

/* Set by trial. */
enum {
	MOST_PARTS_TO_VARY = 2000, /* a larger job is pushed in one way only */
	LEAST_PUSHES = 32,         /* to which a bin is limited, however large the job */
	SPARE_PARTS = 1000000      /* a smaller job may push so many parts more */
};
static const double SECONDS_PER_PART = 2e-6; /* of one way */

typedef struct {
	pk_plan *plan;
	const pk_problem *problem;
	size_t parts; /* of the job */
	pk_pusher pusher;
	pk_layout trial, best;
	PK_ARRAY(pk_keyed) corners;
	PK_ARRAY(pk_len) tops; /* by corner */
	bool out_of_memory;
} bin_compaction;

bool pk_compaction_suits(const pk_problem *problem)
{
	return pk_asks_only(problem, PK_STOCK | PK_ANY_GEOMETRY | PK_MODES);
}

static size_t parts_of(const pk_problem *problem)
{
	size_t parts = problem->obstacle_count + 1;

	for (const pk_kind *kind = problem->kinds; kind < problem->kinds + problem->kind_count;
	     kind++)
		parts += (size_t)kind->count *
		         problem->orientations[kind->first_orientation].part_count;
	return parts;
}

double pk_compaction_seconds(const pk_problem *problem)
{
	size_t parts = pk_compaction_suits(problem) ? parts_of(problem) : 0;

	return SECONDS_PER_PART * (double)(parts <= MOST_PARTS_TO_VARY ? parts * WAYS : parts);
}

static void add_corner(bin_compaction *compaction, pk_len x, pk_len y)
{
	compaction->out_of_memory |=
		!PK_PUSH(compaction->corners, (pk_keyed){-x, (uint32_t)compaction->tops.count}) ||
		!PK_PUSH(compaction->tops, y);
}

/*
 * Rates the free staircase at the top right corner: its area, plus that of its largest rectangle.
 * Obstacles count only on a sheet with a copy that stays, as in remnant.c.
 */
static pk_wide remainder_of(bin_compaction *compaction, const pk_stock_class *stock_class,
                            const pk_layout *spots)
{
	pk_container sheet = stock_class->container;
	pk_wide area = 0, largest = 0;
	pk_len top = 0, right = sheet.width;

	compaction->corners.count = compaction->tops.count = 0;
	add_corner(compaction, 0, 0);
	for (size_t i = 0; stock_class->paid && i < sheet.obstacle_count; i++)
		add_corner(compaction, pk_min(sheet.obstacles[i].x1, sheet.width),
		           pk_min(sheet.obstacles[i].y1, sheet.height));
	for (size_t i = 0; i < spots->count; i++) {
		const pk_orientation *orientation =
			&compaction->problem->orientations[spots->at[i].orientation];
		add_corner(compaction, spots->at[i].x + orientation->w,
		           spots->at[i].y + orientation->h);
	}
	compaction->out_of_memory |=
		!pk_sort_keyed(compaction->corners.at, compaction->corners.count);
	for (size_t i = 0; !compaction->out_of_memory && i < compaction->corners.count; i++) {
		pk_keyed corner = compaction->corners.at[i];
		pk_len x = -corner.key;
		area += (pk_wide)(right - x) * (sheet.height - top);
		largest = pk_wide_max(largest, (pk_wide)(sheet.width - x) * (sheet.height - top));
		top = pk_max(top, compaction->tops.at[corner.value]);
		right = x;
	}
	return area + largest;
}

static bool meets_obstacle(pk_container sheet, pk_box box)
{
	for (size_t i = 0; i < sheet.obstacle_count; i++)
		if (pk_box_overlaps(sheet.obstacles[i], box))
			return true;
	return false;
}

/* Within the box round the copies. False if there is a block, or a copy lands on an obstacle. */
static bool reflect(const pk_problem *problem, pk_container sheet, pk_layout *spots, unsigned way)
{
	pk_problem alone = *problem;

	alone.fixed_w = alone.fixed_h = 0;
	pk_point extent = pk_layout_extent(&alone, spots);
	for (pk_spot *spot = spots->at; spot < spots->at + spots->count; spot++) {
		const pk_orientation *orientation = &problem->orientations[spot->orientation];
		spot->x = way & REFLECT_X ? extent.x - spot->x - orientation->w : spot->x;
		spot->y = way & REFLECT_Y ? extent.y - spot->y - orientation->h : spot->y;
		if (orientation->parts ||
		    meets_obstacle(sheet, pk_box_moved(pk_orientation_part(orientation, 0), spot->x,
		                                       spot->y)))
			return false;
	}
	return true;
}

/* Sets `best` to the pushed layout. */
static void push_best_way(bin_compaction *compaction, const pk_stock_class *stock_class,
                          const pk_layout *spots)
{
	unsigned ways = compaction->parts <= MOST_PARTS_TO_VARY ? WAYS : 1;
	size_t most_pushes = LEAST_PUSHES + SPARE_PARTS / compaction->parts;
	pk_wide largest = -1;

	for (unsigned way = 0; way < ways && !compaction->out_of_memory; way++) {
		if (!pk_layout_copy(&compaction->trial, spots)) {
			compaction->out_of_memory = true;
			return;
		}
		if (way & (REFLECT_X | REFLECT_Y) &&
		    !reflect(compaction->problem, stock_class->container, &compaction->trial, way))
			continue;
		compaction->out_of_memory |= !pk_push_to_corner(
			&compaction->pusher, stock_class->container, &compaction->trial,
			way & LEFT_FIRST ? PK_X : PK_Y, most_pushes);

		pk_wide remainder = remainder_of(compaction, stock_class, &compaction->trial);
		if (remainder > largest) {
			pk_layout former = compaction->best;
			compaction->best = compaction->trial;
			compaction->trial = former;
			largest = remainder;
		}
	}
}

/* Gives one pushed layout to bins of equal contents. */
static void compact_alike(bin_compaction *compaction, pk_plan_bin *bins, size_t count)
{
	const pk_stock_class *stock_class = &compaction->plan->classes->all.at[bins->stock_class];
	const pk_layout *chosen = &bins->spots;
	pk_wide largest = -1;

	for (size_t i = 0; count > 1 && i < count; i++) {
		pk_wide remainder = remainder_of(compaction, stock_class, &bins[i].spots);
		chosen = remainder > largest ? &bins[i].spots : chosen;
		largest = pk_wide_max(largest, remainder);
	}
	push_best_way(compaction, stock_class, chosen);
	for (size_t i = 0; i < count && !compaction->out_of_memory; i++)
		compaction->out_of_memory = !pk_layout_copy(&bins[i].spots, &compaction->best);
}

bool pk_compact_plan(pk_plan *plan, pk_meter *meter)
{
	const pk_problem *problem = plan->classes->problem;
	bin_compaction compaction = {.plan = plan,
	                             .problem = problem,
	                             .parts = parts_of(problem),
	                             .pusher = {.problem = problem, .meter = meter},
	                             .out_of_memory = !pk_plan_sort_by_contents(plan)};

	for (uint32_t first = 0, end = 0;
	     first < plan->bins.count && !compaction.out_of_memory && !meter->expired;
	     first = end) {
		while (end < plan->bins.count && pk_compare_bin_contents(plan, first, end) == 0)
			end++;
		if (plan->bins.at[first].spots.count > 0)
			compact_alike(&compaction, &plan->bins.at[first], end - first);
	}
	pk_pusher_free(&compaction.pusher);
	free(compaction.trial.at);
	free(compaction.best.at);
	free(compaction.corners.at);
	free(compaction.tops.at);
	return !compaction.out_of_memory;
}
