/*
 * The DP cut of Kenmochi et al. 2009 (section 4.3.1) with its adaptive control, and the extended DP
 * cut (5.3 and 5.4). In a perfect packing every gap is a sum of sides of the remaining rectangles.
 * Where space may be wasted, the longest sums within the gaps limit the area that those rectangles
 * can cover. A try costs the rectangles times (width + height) / 64.
 *
 * Departure: the extended cut is computed from the proof of Lemma 5, not from formula (5.1). Pushed
 * up and right, a set of rectangles lies in the union of one rectangle for each stair, whose sides
 * are the longest of their sums that fit.
 */
#include "feasibility/kenmochi/dp-cut.h"

#include "base/subset-sums.h"
#include "feasibility/segments.h"

/* The paper's q. Its delta is 1. */
enum { MISSES_PER_LEVEL = 4 };

void pk_dp_cut_allocate(pk_dp_cut *dp, const pk_partial_placement *partial, pk_pool *pool)
{
	*dp = (pk_dp_cut){.partial = partial};
	dp->widths = PK_NEW(pool, uint64_t, pk_sumset_words(partial->box->width));
	dp->heights = PK_NEW(pool, uint64_t, pk_sumset_words(partial->box->height));
	dp->reach = PK_NEW(pool, pk_point, partial->rects_left + 2);
	dp->corners = PK_NEW(pool, pk_wide, partial->rects_left + 2);
}

static pk_len units_left(const pk_partial_placement *partial)
{
	return partial->types[partial->type_count].left;
}

static void start_sums(pk_dp_cut *dp)
{
	const pk_partial_placement *partial = dp->partial;

	pk_sumset_start(dp->widths, pk_sumset_words(partial->box->width));
	pk_sumset_start(dp->heights, pk_sumset_words(partial->box->height));
}

static void add_to_sums(pk_dp_cut *dp, const pk_rect_type *type, pk_meter *meter)
{
	const pk_partial_placement *partial = dp->partial;
	const pk_point *stairs = partial->stairs;
	bool falling = partial->branching != PK_AT_BOTTOM_LEFT;
	size_t across = pk_sumset_words(partial->box->width - stairs[0].x);
	size_t up = pk_sumset_words(partial->box->height -
	                            (falling ? stairs[partial->stair_count - 1].y : 0));

	for (uint32_t copy = 0; copy < type->left; copy++) {
		pk_sumset_add(dp->widths, across, type->sizes[0].x, type->sizes[1].x);
		pk_sumset_add(dp->heights, up, type->sizes[0].y, type->sizes[1].y);
	}
	meter->used += (int64_t)(type->left * (across + up + 2) / 4);
}

/* Unit squares are not in the sums, but can make up what a sum lacks. */
static bool is_realizable(const pk_partial_placement *partial, const uint64_t *sums, pk_len gap)
{
	return gap - pk_sumset_floor(sums, gap) <= units_left(partial);
}

/* Every horizontal and vertical gap must be a sum of sides. */
static bool gaps_are_realizable(pk_dp_cut *dp, pk_meter *meter)
{
	const pk_partial_placement *partial = dp->partial;
	const pk_point *stairs = partial->stairs;

	start_sums(dp);
	for (uint32_t t = 0; t < partial->type_count; t++)
		if (partial->types[t].left)
			add_to_sums(dp, &partial->types[t], meter);
	for (uint32_t k = 0; k < partial->stair_count; k++) {
		if (stairs[k].y == partial->box->height)
			continue;
		if (!is_realizable(partial, dp->heights, partial->box->height - stairs[k].y) ||
		    !is_realizable(partial, dp->widths,
		                   pk_segments_gap(stairs, partial->stair_count, k)))
			return false;
	}
	return true;
}

/* The sum of the `count` smallest; it reorders them. */
static pk_wide smallest_areas(pk_wide *areas, size_t length, size_t count)
{
	pk_wide sum = 0;

	for (; count; count--) {
		size_t least = 0;

		for (size_t i = 1; i < length; i++)
			if (areas[i] < areas[least])
				least = i;
		sum += areas[least];
		areas[least] = areas[--length];
	}
	return sum;
}

/*
 * The area that the rectangles in the sums can cover. If they are fewer than the stairs, some
 * corners stay empty: that is b of formula (5.4).
 */
static pk_wide usable_area(pk_dp_cut *dp, size_t rects)
{
	const pk_partial_placement *partial = dp->partial;
	uint32_t count = partial->stair_count;
	pk_point *reach = dp->reach;
	pk_wide area = 0;

	for (uint32_t k = 0; k < count; k++)
		reach[k] = (pk_point){
			pk_sumset_floor(dp->widths, partial->box->width - partial->stairs[k].x),
			pk_sumset_floor(dp->heights, partial->box->height - partial->stairs[k].y)};
	reach[count].x = 0;
	for (uint32_t k = 0; k < count; k++) {
		pk_wide across = reach[k].x - reach[k + 1].x;

		area += across * reach[k].y;
		dp->corners[k] = across * (reach[k].y - (k ? reach[k - 1].y : 0));
	}
	if (rects < count && partial->task->pruning.rules & PK_RULE_BIT(PK_PRUNE_CORNERS))
		area -= smallest_areas(dp->corners, count, count - rects);
	return area;
}

/* For every t, the first t types that remain must have room: the sets J of section 5.3. */
static bool passes_extended_cut(pk_dp_cut *dp, pk_meter *meter)
{
	const pk_partial_placement *partial = dp->partial;
	pk_wide area = 0;
	size_t count = 0;

	start_sums(dp);
	for (const pk_rect_type *type = partial->types; type < partial->types + partial->type_count;
	     type++) {
		if (!type->left)
			continue;
		add_to_sums(dp, type, meter);
		meter->used += partial->stair_count;
		count += type->left;
		area += type->left * pk_wide_min((pk_wide)type->sizes[0].x * type->sizes[0].y,
		                                 (pk_wide)type->sizes[1].x * type->sizes[1].y);
		if (area > usable_area(dp, count))
			return false;
	}
	return true;
}

/* Adaptive control: `least_depth` falls with each node pruned, and rises after a run of misses. */
bool pk_dp_cut_passes(pk_dp_cut *dp, uint32_t depth, pk_meter *meter)
{
	const pk_partial_placement *partial = dp->partial;
	bool extended = partial->branching == PK_AT_GENERAL_STAIRS ||
	                (partial->branching == PK_AT_STAIRS && units_left(partial));

	if (depth < dp->least_depth && !partial->task->pruning.always_dp)
		return true;
	if (extended ? passes_extended_cut(dp, meter) : gaps_are_realizable(dp, meter)) {
		dp->misses = (dp->misses + 1) % MISSES_PER_LEVEL;
		dp->least_depth += !dp->misses;
		return true;
	}
	dp->misses = 0;
	dp->least_depth -= dp->least_depth > 0;
	return false;
}
