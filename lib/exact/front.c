/*
 * A strip or a box is one span. A free box starts as one too, which is halved whenever it is the
 * most promising, until it is narrow beside the gap between bound and best. One question, of its
 * greatest width and the height that its least width allows, then covers all its widths. So the
 * number of questions does not grow with the size of the numbers.
 */
#include "exact/front.h"

#include "bound/bound.h"
#include "feasibility/preprocess.h"

enum {
	STRIDES = 8,       /* in which the low aim crosses the gap */
	SPANS_PER_GAP = 8, /* a span adds at most this fraction of the gap to its box */
	FINEST = 512,      /* spans and fixed steps need not be a smaller fraction of their side */
	COARSE = 1 << 14,
	FEW_ORIENTATIONS = 64
};

static pk_len ceiling_at(const pk_front *front, pk_len width)
{
	const pk_problem *problem = front->problem;

	if (front->best == PK_INFINITE)
		return pk_min(front->tallest, problem->height);
	if (problem->goal->fixed_height)
		return -1;
	return pk_min(front->tallest, pk_height_below(problem, width, front->best));
}

/* False if nothing is left of it. */
static bool settle(const pk_front *front, pk_span *span)
{
	const pk_problem *problem = front->problem;

	span->low = pk_normals_ceiling(&front->heights, span->low);
	if (span->low > span->ceiling)
		return false;
	span->bound = problem->goal->fixed_height
	                      ? 0
	                      : pk_problem_value(problem, span->narrowest, span->low);
	return true;
}

/* The better bound costs too much to spend on every span of a large job, or one with fine numbers.
 */
static pk_len height_needed(pk_front *front, pk_len width)
{
	const pk_problem *problem = front->problem;

	if (problem->goal->open_width && (pk_max(width, front->tallest) > COARSE ||
	                                  problem->orientation_count > FEW_ORIENTATIONS))
		return (pk_len)pk_wide_min(pk_divide_up(problem->area, width), front->tallest + 1);
	front->ticks += 40 * (int64_t)problem->orientation_count;
	return pk_height_bound(problem, width);
}

static void add_span(pk_front *front, pk_len narrowest, pk_len widest, pk_len low)
{
	pk_span span = {.narrowest = pk_normals_ceiling(&front->widths, narrowest),
	                .widest = widest};

	if (span.narrowest > widest)
		return;
	if (pk_normals_ceiling(&front->widths, span.narrowest + 1) > widest)
		span.widest = span.narrowest;
	span.low = pk_max(low, height_needed(front, span.widest));
	if (front->symmetric)
		span.low = pk_max(span.low, span.narrowest);
	span.ceiling = ceiling_at(front, span.narrowest);
	front->ticks += 40;
	if (settle(front, &span) && !PK_PUSH(front->spans, span))
		front->out_of_memory = true;
}

/* The least width of a box, and the sides of one that takes all copies in a row or in a pile. */
static pk_len measure(const pk_problem *problem, pk_point *ample)
{
	pk_wide row = 0, pile = 0;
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
		row += (pk_wide)most.x * kind->count;
		pile += (pk_wide)most.y * kind->count;
	}
	for (size_t i = 0; i < problem->obstacle_count; i++)
		reach = (pk_point){pk_max(reach.x, problem->obstacles[i].x1),
		                   pk_max(reach.y, problem->obstacles[i].y1)};
	*ample = (pk_point){(pk_len)pk_wide_min(reach.x + row, problem->width),
	                    (pk_len)pk_wide_min(reach.y + pile, problem->height)};
	return narrowest;
}

void pk_front_open(pk_front *front, const pk_problem *problem, pk_wide best)
{
	pk_point ample;
	pk_len narrowest = measure(problem, &ample);

	*front = (pk_front){.problem = problem, .tallest = ample.y, .best = best};
	if (problem->goal->open_width) {
		front->symmetric = pk_is_symmetric(problem);
		pk_normals_find(&front->widths, problem, PK_X, ample.x);
	} else {
		narrowest = ample.x = problem->width;
	}
	if (!problem->goal->fixed_height)
		pk_normals_find(&front->heights, problem, PK_Y,
		                pk_max(0, ceiling_at(front, narrowest)));
	front->out_of_memory = front->widths.out_of_memory || front->heights.out_of_memory;
	front->ticks = (front->widths.effort + front->heights.effort) / 3;
	add_span(front, narrowest, ample.x, pk_min(problem->fixed_h, ample.y));
}

void pk_front_close(pk_front *front)
{
	free(front->spans.at);
	pk_normals_free(&front->widths);
	pk_normals_free(&front->heights);
}

static void remove_span(pk_front *front, size_t index)
{
	front->spans.at[index] = front->spans.at[--front->spans.count];
}

void pk_front_lower(pk_front *front, pk_wide best)
{
	if (best >= front->best && front->tallest <= front->problem->height)
		return;
	front->best = pk_wide_min(front->best, best);
	front->tallest = pk_min(front->tallest, front->problem->height);
	for (size_t i = front->spans.count; i-- > 0;) {
		pk_span *span = &front->spans.at[i];

		span->ceiling = ceiling_at(front, span->narrowest);
		if (span->low > span->ceiling)
			remove_span(front, i);
		else
			span->stride = pk_min(span->stride, (span->ceiling - span->low) / STRIDES);
	}
}

static size_t most_promising(const pk_front *front)
{
	size_t best = 0;

	for (size_t i = 1; i < front->spans.count; i++)
		if (front->spans.at[i].bound < front->spans.at[best].bound)
			best = i;
	return best;
}

pk_wide pk_front_bound(const pk_front *front)
{
	return front->spans.count ? front->spans.at[most_promising(front)].bound : front->best;
}

/* The second half starts at `width`. */
static void split(pk_front *front, size_t index, pk_len width)
{
	pk_span span = front->spans.at[index];

	remove_span(front, index);
	add_span(front, span.narrowest, width - 1, span.low);
	add_span(front, width, span.widest, span.low);
}

static bool is_narrow(const pk_span *span, pk_aim aim)
{
	pk_wide spread = span->widest - span->narrowest;

	return spread * FINEST <= span->narrowest ||
	       (aim != PK_AIM_FIXED &&
	        spread * SPANS_PER_GAP * span->ceiling <=
	                (pk_wide)span->narrowest * (span->ceiling - span->low));
}

bool pk_front_pick(pk_front *front, pk_aim aim, pk_point *size)
{
	while (front->spans.count && !front->out_of_memory) {
		size_t index = most_promising(front);
		const pk_span *span = &front->spans.at[index];
		pk_len rise = aim == PK_AIM_LOW ? span->stride : span->low / FINEST;

		front->ticks += (int64_t)front->spans.count / 4;
		if (is_narrow(span, aim)) {
			bool high = aim == PK_AIM_HIGH || front->problem->goal->fixed_height;

			*size = (pk_point){span->widest,
			                   high ? span->ceiling
			                        : pk_min(span->low + rise, span->ceiling)};
			return true;
		}
		split(front, index, pk_square_root((pk_wide)span->narrowest * span->widest) + 1);
	}
	return false;
}

bool pk_front_cares(const pk_front *front, pk_point size)
{
	for (const pk_span *span = front->spans.at; span < front->spans.at + front->spans.count;
	     span++)
		if (span->widest == size.x)
			return span->low <= size.y && size.y <= span->ceiling;
	return false;
}

void pk_front_refute(pk_front *front, pk_point size)
{
	for (size_t i = front->spans.count; i-- > 0;) {
		pk_span *span = &front->spans.at[i];

		if (span->widest > size.x || span->low > size.y)
			continue;
		span->low = size.y + 1;
		if (!settle(front, span))
			remove_span(front, i);
		else if (!span->stride)
			span->stride = (span->ceiling - span->low) / STRIDES;
	}
}

void pk_front_divide(pk_front *front, pk_len width)
{
	for (size_t i = 0; i < front->spans.count; i++)
		if (front->spans.at[i].narrowest < width && width <= front->spans.at[i].widest) {
			split(front, i, width);
			return;
		}
}
