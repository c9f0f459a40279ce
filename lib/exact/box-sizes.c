/*
 * A strip or a box has one range of widths. A free box starts with one too, which is halved
 * whenever it has the least bound, until it is narrow beside the gap between bound and best. One
 * box, of its greatest width and the height that its least width allows, then stands for all its
 * widths. So the number of boxes does not grow with the size of the numbers.
 *
 * Under a rule for the sides, many extents have one value. Ranges are then split between steps, and
 * a box is the highest of its value, so that only admissible boxes are decided.
 */
#include "exact/box-sizes.h"

#include "bound/bound.h"
#include "feasibility/preprocess.h"

/* All set by trial. */
enum {
	STRIDES = 8,        /* in which the low aim crosses the gap */
	RANGES_PER_GAP = 8, /* a range adds at most this fraction of the gap to its box */
	FINEST = 512, /* ranges and fixed steps need not be a smaller fraction of their side */
	MOST_BOUNDED_SIDE = 1 << 14, /* past these two, a free box has only simple bounds */
	MOST_BOUNDED_ORIENTATIONS = 64
};

static pk_len ceiling_at(const pk_box_sizes *sizes, pk_len width)
{
	const pk_problem *problem = sizes->problem;

	if (sizes->best == PK_INFINITE)
		return pk_min(sizes->tallest, problem->height);
	if (problem->goal->fixed_height)
		return -1;
	return pk_min(sizes->tallest, pk_height_below(problem, width, sizes->best));
}

/* Raises `low` to a sum of heights. False if nothing is left of the range. */
static bool update_bound(const pk_box_sizes *sizes, pk_width_range *range)
{
	const pk_problem *problem = sizes->problem;

	range->low = pk_normal_patterns_ceiling(&sizes->heights, range->low);
	if (range->low > range->ceiling)
		return false;
	range->bound = problem->goal->fixed_height
	                       ? 0
	                       : pk_problem_value(problem, range->narrowest, range->low);
	return true;
}

/* pk_height_bound() costs too much for every range of a large job, or one with fine numbers. */
static pk_len height_needed(pk_box_sizes *sizes, pk_len width)
{
	const pk_problem *problem = sizes->problem;
	pk_len by_area =
		(pk_len)pk_wide_min(pk_divide_up(problem->area, width), sizes->tallest + 1);

	/* Formulas (5.5) and (5.6) of the paper, with the maximum that they mean. */
	if (sizes->bare)
		return pk_max(by_area, pk_largest_sides(problem, width).y);
	if (problem->goal->open_width && problem->orientation_count > MOST_BOUNDED_ORIENTATIONS)
		return by_area;
	if (problem->goal->open_width && pk_max(width, sizes->tallest) > MOST_BOUNDED_SIDE)
		return pk_max(by_area, pk_largest_sides(problem, width).y);
	sizes->ticks += 40 * (int64_t)problem->orientation_count;
	return pk_height_bound(problem, width);
}

static void add_range(pk_box_sizes *sizes, pk_len narrowest, pk_len widest, pk_len low)
{
	pk_width_range range = {.narrowest = pk_normal_patterns_ceiling(&sizes->widths, narrowest),
	                        .widest = widest};

	if (range.narrowest > widest)
		return;
	if (pk_normal_patterns_ceiling(&sizes->widths, range.narrowest + 1) > widest)
		range.widest = range.narrowest;
	range.low = pk_max(low, height_needed(sizes, range.widest));
	if (sizes->symmetric)
		range.low = pk_max(range.low, range.narrowest);
	range.ceiling = ceiling_at(sizes, range.narrowest);
	sizes->ticks += 40;
	if (update_bound(sizes, &range) && !PK_PUSH(sizes->ranges, range))
		sizes->out_of_memory = true;
}

/* The least width of a box, and the sides of one that takes all copies in a row or a column. */
static pk_len measure(const pk_problem *problem, pk_point *ample)
{
	pk_wide row = 0, column = 0;
	pk_point reach = {problem->fixed_w, problem->fixed_h};
	pk_len narrowest = problem->fixed_w;

	for (const pk_kind *kind = problem->kinds; kind < problem->kinds + problem->kind_count;
	     kind++) {
		pk_point most = {0, 0};
		pk_len least = INT64_MAX;

		for (uint32_t s = kind->first_orientation;
		     s < kind->first_orientation + kind->orientation_count; s++) {
			most = (pk_point){pk_max(most.x, problem->orientations[s].w),
			                  pk_max(most.y, problem->orientations[s].h)};
			least = pk_min(least, problem->orientations[s].w);
		}
		narrowest = pk_max(narrowest, least);
		row += (pk_wide)pk_aligned(problem, most.x) * kind->count;
		column += (pk_wide)pk_aligned(problem, most.y) * kind->count;
	}
	for (size_t i = 0; i < problem->obstacle_count; i++)
		reach = (pk_point){pk_max(reach.x, problem->obstacles[i].x1),
		                   pk_max(reach.y, problem->obstacles[i].y1)};
	*ample = (pk_point){
		(pk_len)pk_wide_min(pk_aligned(problem, reach.x) + row, problem->width),
		(pk_len)pk_wide_min(pk_aligned(problem, reach.y) + column, problem->height)};
	return narrowest;
}

void pk_box_sizes_open(pk_box_sizes *sizes, const pk_problem *problem, pk_wide best, bool bare)
{
	pk_point ample;
	pk_len narrowest = measure(problem, &ample);

	*sizes = (pk_box_sizes){.problem = problem, .tallest = ample.y, .best = best, .bare = bare};
	if (problem->goal->open_width) {
		sizes->symmetric = pk_is_symmetric(problem);
		pk_normal_patterns_find(&sizes->widths, problem, PK_X, ample.x);
	} else {
		narrowest = ample.x = problem->width;
	}
	if (!problem->goal->fixed_height && !bare)
		pk_normal_patterns_find(&sizes->heights, problem, PK_Y,
		                        pk_max(0, ceiling_at(sizes, narrowest)));
	sizes->out_of_memory = sizes->widths.out_of_memory || sizes->heights.out_of_memory;
	sizes->ticks = (sizes->widths.effort + sizes->heights.effort) / 3;
	add_range(sizes, narrowest, ample.x, pk_min(problem->fixed_h, ample.y));
}

void pk_box_sizes_close(pk_box_sizes *sizes)
{
	free(sizes->ranges.at);
	pk_normal_patterns_free(&sizes->widths);
	pk_normal_patterns_free(&sizes->heights);
}

static void remove_range(pk_box_sizes *sizes, size_t index)
{
	sizes->ranges.at[index] = sizes->ranges.at[--sizes->ranges.count];
}

void pk_box_sizes_lower(pk_box_sizes *sizes, pk_wide best)
{
	if (best >= sizes->best && sizes->tallest <= sizes->problem->height)
		return;
	sizes->best = pk_wide_min(sizes->best, best);
	sizes->tallest = pk_min(sizes->tallest, sizes->problem->height);
	for (size_t i = sizes->ranges.count; i-- > 0;) {
		pk_width_range *range = &sizes->ranges.at[i];

		range->ceiling = ceiling_at(sizes, range->narrowest);
		if (range->low > range->ceiling)
			remove_range(sizes, i);
		else
			range->stride =
				pk_min(range->stride, (range->ceiling - range->low) / STRIDES);
	}
}

static size_t most_promising(const pk_box_sizes *sizes)
{
	size_t best = 0;
	const pk_width_range *ranges = sizes->ranges.at;
	bool padded = sizes->problem->side_rule.aspect; /* to refute a wider box may settle both */

	for (size_t i = 1; i < sizes->ranges.count; i++)
		if (ranges[i].bound < ranges[best].bound ||
		    (padded && ranges[i].bound == ranges[best].bound &&
		     ranges[i].widest > ranges[best].widest))
			best = i;
	return best;
}

pk_wide pk_box_sizes_bound(const pk_box_sizes *sizes)
{
	return sizes->ranges.count ? sizes->ranges.at[most_promising(sizes)].bound : sizes->best;
}

/* The second half starts at `width`. */
static void split(pk_box_sizes *sizes, size_t index, pk_len width)
{
	pk_width_range range = sizes->ranges.at[index];

	remove_range(sizes, index);
	add_range(sizes, range.narrowest, width - 1, range.low);
	add_range(sizes, width, range.widest, range.low);
}

static bool is_narrow(const pk_width_range *range, pk_aim aim)
{
	pk_wide spread = range->widest - range->narrowest;

	return spread * FINEST <= range->narrowest ||
	       (aim != PK_AIM_FIXED &&
	        spread * RANGES_PER_GAP * range->ceiling <=
	                (pk_wide)range->narrowest * (range->ceiling - range->low));
}

/* Where a range is halved, if it has widths on two steps. */
static pk_len middle_of(const pk_problem *problem, const pk_width_range *range)
{
	pk_len root = pk_square_root((pk_wide)range->narrowest * range->widest);

	return pk_min(pk_full_width(problem, root), pk_previous_width(problem, range->widest)) + 1;
}

/* The greatest height at which the range's narrowest box has the value that it has at this one. */
static pk_len full_height(const pk_problem *problem, const pk_width_range *range, pk_len height)
{
	if (pk_admits_every_box(problem->side_rule))
		return height;
	return pk_height_below(problem, range->narrowest,
	                       pk_problem_value(problem, range->narrowest, height) + 1);
}

bool pk_box_sizes_pick(pk_box_sizes *sizes, pk_aim aim, pk_point *size)
{
	const pk_problem *problem = sizes->problem;

	while (sizes->ranges.count && !sizes->out_of_memory) {
		size_t index = most_promising(sizes);
		const pk_width_range *range = &sizes->ranges.at[index];
		pk_len rise = sizes->bare         ? 0
		              : aim == PK_AIM_LOW ? range->stride
		                                  : range->low / FINEST;

		sizes->ticks += (int64_t)sizes->ranges.count / 4;
		if (is_narrow(range, aim) ||
		    pk_full_width(problem, range->narrowest) >= range->widest) {
			*size = (pk_point){range->widest, range->ceiling};
			if (aim != PK_AIM_HIGH && !problem->goal->fixed_height)
				size->y = pk_min(size->y,
				                 full_height(problem, range,
				                             pk_min(range->low + rise, size->y)));
			return true;
		}
		split(sizes, index, middle_of(problem, range));
	}
	return false;
}

bool pk_box_sizes_include(const pk_box_sizes *sizes, pk_point size)
{
	for (const pk_width_range *range = sizes->ranges.at;
	     range < sizes->ranges.at + sizes->ranges.count; range++)
		if (range->widest == size.x)
			return range->low <= size.y && size.y <= range->ceiling;
	return false;
}

void pk_box_sizes_refute(pk_box_sizes *sizes, pk_point size)
{
	for (size_t i = sizes->ranges.count; i-- > 0;) {
		pk_width_range *range = &sizes->ranges.at[i];

		if (range->widest > size.x || range->low > size.y)
			continue;
		range->low = size.y + 1;
		if (!update_bound(sizes, range))
			remove_range(sizes, i);
		else if (!range->stride)
			range->stride = (range->ceiling - range->low) / STRIDES;
	}
}

void pk_box_sizes_divide(pk_box_sizes *sizes, pk_len width)
{
	if (sizes->problem->goal->open_width)
		width = pk_previous_width(sizes->problem, width) + 1;
	for (size_t i = 0; i < sizes->ranges.count; i++)
		if (sizes->ranges.at[i].narrowest < width && width <= sizes->ranges.at[i].widest) {
			split(sizes, i, width);
			return;
		}
}
