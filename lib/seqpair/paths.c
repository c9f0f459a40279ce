/*
 * The pieces are visited in the minus sequence, and a tree over the plus sequence holds the far
 * edges so far, so each push takes O(n log n) time and allocates nothing (Takahashi 1996; Tang,
 * Tian and Wong 2000). Edges stop at PK_FAR, so that no chain overflows.
 */
#include "seqpair/paths.h"

#include "seqpair/maxima.h"

pk_frame pk_frame_new(pk_pool *pool, const pk_catalogue *catalogue, pk_axis axis, uint32_t room)
{
	pk_frame frame = {catalogue, axis, .windows = PK_NEW(pool, pk_window, catalogue->poses),
	                  .tree = PK_NEW(pool, pk_len, room)};

	if (!pool->failed)
		pk_frame_set(&frame, catalogue->top[axis]);
	return frame;
}

static pk_window curved_window(const pk_side *side, pk_wide level)
{
	pk_len first = pk_function_next(side->curve, level, -PK_FAR);

	/* A pose that always costs too much lies at its cheapest, and misses by its own size. */
	if (first == PK_FAR)
		return (pk_window){side->size, side->cheapest, side->cheapest - side->size, NULL};
	return (pk_window){side->size, first, pk_function_previous(side->curve, level, PK_FAR),
	                   side->wavy ? &side->curve : NULL};
}

void pk_frame_set(pk_frame *frame, pk_wide level)
{
	const pk_catalogue *catalogue = frame->catalogue;
	pk_len edge = (pk_len)pk_wide_min(level, PK_FAR);

	frame->level = level;
	for (uint32_t pose = 0; pose < catalogue->poses; pose++) {
		const pk_side *side = &catalogue->sides[frame->axis][pose];
		frame->windows[pose] =
			side->curve.count
				? curved_window(side, level)
				: (pk_window){side->size, side->first,
		                              pk_min(side->last, edge - side->length), NULL};
	}
	frame->from = PK_MOST_COORDINATE;
	frame->to = -PK_MOST_COORDINATE;
	for (uint32_t pose = 0; !pk_is_pin(catalogue, pose); pose++) {
		const pk_window *window = &frame->windows[pose];
		frame->from = pk_min(frame->from, window->first);
		frame->to = pk_max(frame->to, window->last + window->size);
	}
}

double pk_push_early(const pk_frame *frame, const pk_pair *pair, double enough, pk_pushed *early)
{
	const pk_pair known = *pair;
	const pk_window *windows = frame->windows;
	pk_len *tree = frame->tree;
	pk_axis axis = frame->axis;
	double excess = 0;

	pk_maxima_clear(tree, known.count);
	for (uint32_t rank = 0; rank < known.count; rank++) {
		uint32_t piece = known.order[PK_MINUS][rank], lane = pk_lane(&known, axis, piece);
		const pk_window *window = &windows[known.pose[piece]];
		pk_len head = pk_maxima_before(tree, lane),
		       start = pk_earliest(frame, window, head);
		pk_len end = start + window->size;
		if (start > window->last) {
			excess += (double)(start - window->last) + frame->notch;
			if (excess > enough)
				break;
			end = pk_min(end, PK_FAR);
		}
		early[piece] = (pk_pushed){head, end};
		pk_maxima_raise(tree, known.count, lane, end);
	}
	return excess;
}

pk_len pk_pushed_extent(const pk_frame *frame, const pk_pair *pair)
{
	return pk_maxima_before(frame->tree, pair->count);
}

void pk_push_late(const pk_frame *frame, const pk_pair *pair, pk_pushed *late)
{
	const pk_pair known = *pair;
	const pk_window *windows = frame->windows;
	pk_len *tree = frame->tree;
	pk_axis other = !frame->axis; /* its lanes run the other way */

	pk_maxima_clear(tree, known.count);
	for (uint32_t rank = known.count; rank-- > 0;) {
		uint32_t piece = known.order[PK_MINUS][rank], lane = pk_lane(&known, other, piece);
		const pk_window *window = &windows[known.pose[piece]];
		pk_len tail = -pk_maxima_before(tree, lane);
		pk_len start = pk_max(pk_min(tail - window->size, window->last), -PK_FAR);
		if (window->gaps && start > window->first && start < window->last)
			start = pk_function_previous(*window->gaps, frame->level, start);
		late[piece] = (pk_pushed){tail, start};
		pk_maxima_raise(tree, known.count, lane, -start);
	}
}

uint32_t pk_overlong_chain(const pk_frame *frame, const pk_pair *pair, const pk_pushed *early,
                           uint32_t *chain)
{
	const uint32_t *order = pair->order[PK_MINUS];
	uint32_t rank = 0, count = 0;

	for (; rank < pair->count && count == 0; rank++) {
		const pk_window *window = &frame->windows[pair->pose[order[rank]]];
		if (pk_earliest(frame, window, early[order[rank]].stop) > window->last)
			chain[count++] = order[rank];
	}
	while (count > 0 && rank-- > 0) {
		uint32_t pushed = chain[count - 1], piece = order[rank];
		if (early[pushed].stop <= frame->windows[pair->pose[pushed]].first)
			break;
		if (early[piece].reach == early[pushed].stop &&
		    pk_precedes(pair, frame->axis, piece, pushed))
			chain[count++] = piece;
	}
	return count;
}

/* The near edge of the nearest pin that each piece precedes. */
static void find_deadlines(const pk_frame *frame, const pk_pair *pair, pk_len *deadlines)
{
	pk_maxima_clear(frame->tree, pair->count);
	for (uint32_t rank = pair->count; rank-- > 0;) {
		uint32_t piece = pair->order[PK_MINUS][rank];
		uint32_t lane = pk_lane(pair, !frame->axis, piece);
		deadlines[piece] = -pk_maxima_before(frame->tree, lane);
		if (piece < frame->catalogue->pins)
			pk_maxima_raise(frame->tree, pair->count, lane,
			                -frame->windows[pair->pose[piece]].first);
	}
	pk_maxima_clear(frame->tree, pair->count);
}

bool pk_salvage(const pk_frame frames[2], const pk_pair *pair, pk_len *deadlines, pk_layout *layout)
{
	pk_len *deadline[2] = {deadlines, deadlines + pair->count};

	layout->count = 0;
	if (!PK_RESERVE(*layout, pair->count))
		return false;
	for (pk_axis axis = PK_X; axis <= PK_Y; axis++)
		find_deadlines(&frames[axis], pair, deadline[axis]);
	for (uint32_t rank = 0; rank < pair->count; rank++) {
		uint32_t piece = pair->order[PK_MINUS][rank], pose = pair->pose[piece];
		bool pin = piece < frames->catalogue->pins, fits = true;
		pk_len at[2];
		for (pk_axis axis = PK_X; axis <= PK_Y; axis++) {
			const pk_window *window = &frames[axis].windows[pose];
			pk_len head =
				pk_maxima_before(frames[axis].tree, pk_lane(pair, axis, piece));
			at[axis] = pin ? window->first : pk_earliest(&frames[axis], window, head);
			fits &= at[axis] <= window->last &&
			        at[axis] + window->size <= deadline[axis][piece];
		}
		for (pk_axis axis = PK_X; axis <= PK_Y && (fits || pin); axis++)
			pk_maxima_raise(frames[axis].tree, pair->count, pk_lane(pair, axis, piece),
			                at[axis] + frames[axis].windows[pose].size);
		if (fits && !pin)
			layout->at[layout->count++] = (pk_spot){at[0], at[1], .orientation = pose};
	}
	return true;
}
