/*
 * The bounding rules of Kenmochi et al. 2009, sections 4.3.1, 4.3.2, 5.3 and 5.4. The extended DP
 * cut is computed from its proof, not from formula (5.1): pushed up and right, a set of pieces lies
 * in the union of one rectangle for each stair, whose sides are the longest sums of theirs that
 * fit.
 */
#include "feasibility/kenmochi/dp-cut.h"

#include "base/sort.h"
#include "base/subset-sums.h"
#include "feasibility/preprocess.h"

enum { MISSES_PER_LEVEL = 4, MOST_DP_SIDE = 1 << 16 };

static int larger_first(const void *context, uint32_t a, uint32_t b)
{
	const pk_problem *box = context;
	const pk_kind *one = &box->kinds[a], *other = &box->kinds[b];

	return one->area != other->area ? pk_compare(other->area, one->area)
	                                : pk_compare(box->orientations[other->first_orientation].w,
	                                             box->orientations[one->first_orientation].w);
}

static bool list_pieces(pk_outline *outline)
{
	const pk_problem *box = outline->box;
	uint32_t *order = PK_NEW(&outline->task->pool, uint32_t, box->kind_count);
	uint32_t units = outline->branching == PK_AT_GENERAL_STAIRS ? 0 : (uint32_t)pk_slack(box);
	pk_piece *piece = outline->pieces;

	for (uint32_t k = 0; order && k < box->kind_count; k++)
		order[k] = k;
	if (outline->task->pool.failed ||
	    !pk_sort_indices(order, box->kind_count, larger_first, box))
		return false;
	for (uint32_t i = 0; i < box->kind_count; i++) {
		const pk_kind *kind = &box->kinds[order[i]];
		const pk_orientation *one = &box->orientations[kind->first_orientation],
				     *other = one + kind->orientation_count - 1;

		*piece++ = (pk_piece){.sizes = {{one->w, one->h}, {other->w, other->h}},
		                      .orientation_count = kind->orientation_count,
		                      .first_orientation = kind->first_orientation,
		                      .left = kind->count};
	}
	for (const pk_box *at = box->obstacles; at < box->obstacles + box->obstacle_count; at++) {
		pk_point size = {at->x1 - at->x0, at->y1 - at->y0};

		*piece++ = (pk_piece){.sizes = {size, size},
		                      .orientation_count = 1,
		                      .first_orientation = PK_NONE,
		                      .place = at,
		                      .left = 1};
	}
	*piece = (pk_piece){.sizes = {{1, 1}, {1, 1}},
	                    .orientation_count = 1,
	                    .first_orientation = PK_NONE,
	                    .left = units};
	outline->pieces_left = box->copies + box->obstacle_count + units;
	return true;
}

bool pk_outline_open(pk_outline *outline, pk_task *task, pk_branching branching)
{
	const pk_problem *box = task->box;
	uint32_t pieces = box->kind_count + (uint32_t)box->obstacle_count;

	*outline = (pk_outline){
		.task = task, .box = box, .branching = branching, .piece_count = pieces};
	outline->pieces = PK_NEW(&task->pool, pk_piece, pieces + 1);
	if (!list_pieces(outline))
		return false;
	for (uint32_t p = 0; p <= pieces; p++)
		outline->pieces[p].key = pk_key_of(-1, p);
	if (pk_max(box->width, box->height) > MOST_DP_SIDE)
		task->cuts &= ~PK_CUT(PK_CUT_DP);
	if (task->cuts & PK_CUT(PK_CUT_DP)) {
		outline->widths = PK_NEW(&task->pool, uint64_t, pk_sumset_words(box->width));
		outline->heights = PK_NEW(&task->pool, uint64_t, pk_sumset_words(box->height));
		outline->reach = PK_NEW(&task->pool, pk_point, outline->pieces_left + 2);
		outline->corners = PK_NEW(&task->pool, pk_wide, outline->pieces_left + 2);
	}
	return !task->pool.failed;
}

static pk_len units_left(const pk_outline *outline)
{
	return outline->pieces[outline->piece_count].left;
}

static void start_sums(pk_outline *outline)
{
	pk_sumset_start(outline->widths, pk_sumset_words(outline->box->width));
	pk_sumset_start(outline->heights, pk_sumset_words(outline->box->height));
}

static void add_to_sums(pk_outline *outline, const pk_piece *piece, pk_meter *meter)
{
	const pk_point *stairs = outline->stairs;
	bool falling = outline->branching != PK_AT_BOTTOM_LEFT;
	size_t across = pk_sumset_words(outline->box->width - stairs[0].x);
	size_t up = pk_sumset_words(outline->box->height -
	                            (falling ? stairs[outline->stair_count - 1].y : 0));

	for (uint32_t copy = 0; copy < piece->left; copy++) {
		pk_sumset_add(outline->widths, across, piece->sizes[0].x, piece->sizes[1].x);
		pk_sumset_add(outline->heights, up, piece->sizes[0].y, piece->sizes[1].y);
	}
	meter->used += (int64_t)(piece->left * (across + up + 2) / 4);
}

static bool is_filled(const pk_outline *outline, const uint64_t *sums, pk_len gap)
{
	return gap - pk_sumset_floor(sums, gap) <= units_left(outline);
}

/* Every horizontal and vertical gap must be a sum of sides. */
static bool gaps_can_be_filled(pk_outline *outline, pk_meter *meter)
{
	const pk_point *stairs = outline->stairs;

	start_sums(outline);
	for (uint32_t p = 0; p < outline->piece_count; p++)
		if (outline->pieces[p].left)
			add_to_sums(outline, &outline->pieces[p], meter);
	for (uint32_t k = 0; k < outline->stair_count; k++) {
		uint32_t left = k, right = k + 1;

		if (stairs[k].y == outline->box->height)
			continue;
		while (left && stairs[left - 1].y <= stairs[k].y)
			left--;
		while (right < outline->stair_count && stairs[right].y <= stairs[k].y)
			right++;
		if (!is_filled(outline, outline->heights, outline->box->height - stairs[k].y) ||
		    !is_filled(outline, outline->widths, stairs[right].x - stairs[left].x))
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

/* The area that the pieces in the sums can cover, if they are so many. */
static pk_wide usable_area(pk_outline *outline, size_t pieces)
{
	uint32_t count = outline->stair_count;
	pk_point *reach = outline->reach;
	pk_wide area = 0;

	for (uint32_t k = 0; k < count; k++)
		reach[k] = (pk_point){pk_sumset_floor(outline->widths,
		                                      outline->box->width - outline->stairs[k].x),
		                      pk_sumset_floor(outline->heights,
		                                      outline->box->height - outline->stairs[k].y)};
	reach[count].x = 0;
	for (uint32_t k = 0; k < count; k++) {
		pk_wide across = reach[k].x - reach[k + 1].x;

		area += across * reach[k].y;
		outline->corners[k] = across * (reach[k].y - (k ? reach[k - 1].y : 0));
	}
	if (pieces < count && outline->task->cuts & PK_CUT(PK_CUT_CORNERS))
		area -= smallest_areas(outline->corners, count, count - pieces);
	return area;
}

/* The first t pieces that are left must have room, for every t. */
static bool leading_pieces_have_room(pk_outline *outline, pk_meter *meter)
{
	pk_wide area = 0;
	size_t count = 0;

	start_sums(outline);
	for (const pk_piece *piece = outline->pieces;
	     piece < outline->pieces + outline->piece_count; piece++) {
		if (!piece->left)
			continue;
		add_to_sums(outline, piece, meter);
		meter->used += outline->stair_count;
		count += piece->left;
		area += piece->left * pk_wide_min((pk_wide)piece->sizes[0].x * piece->sizes[0].y,
		                                  (pk_wide)piece->sizes[1].x * piece->sizes[1].y);
		if (area > usable_area(outline, count))
			return false;
	}
	return true;
}

/* The cut is tried only from a depth that follows its successes. */
static bool passes_dp(pk_outline *outline, uint32_t depth, pk_meter *meter)
{
	bool extended = outline->branching == PK_AT_GENERAL_STAIRS ||
	                (outline->branching == PK_AT_STAIRS && units_left(outline));

	if (depth < outline->dp_depth)
		return true;
	if (extended ? leading_pieces_have_room(outline, meter)
	             : gaps_can_be_filled(outline, meter)) {
		outline->dp_misses = (outline->dp_misses + 1) % MISSES_PER_LEVEL;
		outline->dp_depth += !outline->dp_misses;
		return true;
	}
	outline->dp_misses = 0;
	outline->dp_depth -= outline->dp_depth > 0;
	return false;
}

static bool has_a_corner(const pk_outline *outline, const pk_piece *piece)
{
	for (const pk_point *stair = outline->stairs;
	     stair < outline->stairs + outline->stair_count; stair++)
		for (uint32_t s = 0; s < piece->orientation_count; s++)
			if (stair->x + piece->sizes[s].x <= outline->box->width &&
			    stair->y + piece->sizes[s].y <= outline->box->height)
				return true;
	return false;
}

static bool all_have_corners(const pk_outline *outline, pk_meter *meter)
{
	meter->used += outline->piece_count / 4;
	for (uint32_t p = 0; p < outline->piece_count; p++)
		if (outline->pieces[p].left && !has_a_corner(outline, &outline->pieces[p]))
			return false;
	return true;
}

/* If the last piece must precede the first, the layout was met before, turned half round. */
static bool is_new_when_turned(const pk_outline *outline)
{
	if (outline->origin == PK_NONE || outline->box->obstacle_count)
		return true;
	for (uint32_t p = outline->origin; p <= outline->piece_count; p++)
		if (outline->pieces[p].left)
			return true;
	return false;
}

bool pk_outline_promising(pk_outline *outline, uint32_t depth, pk_meter *meter)
{
	pk_task *task = outline->task;
	unsigned cuts = task->cuts;

	if (outline->branching == PK_AT_BOTTOM_LEFT)
		cuts &= PK_CUT(PK_CUT_DP);
	if (cuts & PK_CUT(PK_CUT_CORNERS) && outline->branching == PK_AT_STAIRS &&
	    outline->pieces_left < outline->stair_count)
		return pk_cut_off(task, PK_CUT_CORNERS);
	if (cuts & PK_CUT(PK_CUT_SYMMETRY) && !is_new_when_turned(outline))
		return pk_cut_off(task, PK_CUT_SYMMETRY);
	if (cuts & PK_CUT(PK_CUT_FIT) && !all_have_corners(outline, meter))
		return pk_cut_off(task, PK_CUT_FIT);
	if (cuts & PK_CUT(PK_CUT_DP) && !passes_dp(outline, depth, meter))
		return pk_cut_off(task, PK_CUT_DP);
	return true;
}
