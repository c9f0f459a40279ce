/* A first layout, from the constructive packers. */
#include "construct/construct.h"
#include "improve/improve.h"
#include "model/bound.h"

static void construct(pk_search *search, const pk_problem *problem, pk_rule rule, pk_order order,
                      pk_meter *meter)
{
	pk_layout layout = {0};

	if (pk_construct(problem, rule, order, meter, &layout))
		pk_search_offer(search, &layout);
	else
		search->out_of_memory = true;
	free(layout.at);
}

/* A strip in which the copies make about a square, as far as the caps allow. */
static pk_problem squarish(const pk_problem *problem)
{
	pk_wide roomy = problem->area + problem->area / 16;
	pk_wide width = pk_wide_max(pk_square_root(roomy), roomy / problem->height);
	pk_len widest = problem->fixed_w;

	for (uint32_t k = 0; k < problem->kind_count; k++)
		widest = pk_max(widest, problem->shapes[problem->kinds[k].first_shape].w);
	width = pk_wide_min(pk_wide_max(width, widest), problem->width);
	return pk_problem_within(problem, PK_STRIP, (pk_len)width, problem->height);
}

void pk_first_layout(pk_search *search)
{
	static const struct {
		pk_rule rule;
		pk_order order;
	} others[] = {{PK_BEST_FIT, PK_BY_AREA},
	              {PK_BOTTOM_LEFT, PK_BY_AREA},
	              {PK_BOTTOM_LEFT, PK_BY_HEIGHT}};
	const pk_problem *whole = search->problem;
	pk_problem problem = whole->goal == PK_FREE ? squarish(whole) : *whole;
	pk_meter meter = pk_meter_of(INT64_MAX);

	construct(search, &problem, PK_BEST_FIT, whole->rectangles ? PK_BY_WIDTH : PK_BY_AREA,
	          &meter);
	if (search->best.score.missing > 0 && problem.width < whole->width) {
		problem = pk_problem_within(whole, PK_BOX, whole->width, whole->height);
		construct(search, &problem, PK_BEST_FIT, PK_BY_AREA, &meter);
	}

	meter.deadline = search->deadline;
	meter.stop = &search->context->stopped;
	for (size_t i = !whole->rectangles; i < PK_COUNT(others); i++)
		if (meter.used < PK_TICKS_PER_SECOND / 5 && pk_search_going(search))
			construct(search, &problem, others[i].rule, others[i].order, &meter);
}
