/*
 * The constructive packers as a source of layouts for a search: one at once, and then the other
 * pairs of a rule and an order as time allows.
 */
#include "construct/first-layout.h"
#include "construct/construct.h"
#include "construct/skyline-best-fit.h"

/* Set by trial. */
enum {
	MOST_COPIES_BOTTOM_LEFT = 100000, /* it is the slower rule by far, and cannot pause */
	WASTE_PART = 16,                  /* a free box is expected to waste 1 part in so many */
	FIRST_BLOCK_TICKS = PK_TICKS_PER_SECOND / 10, /* for pk_constructible(), at first */
	LATER_BLOCK_TICKS = PK_TICKS_PER_SECOND       /* and in the method */
};

typedef struct {
	pk_rule rule;
	pk_order order;
	bool levelled;
} construction;

/*
 * Both lists are in the order of trying. With many rectangles time may allow only a few, so the
 * quick ones come first, and among equals the tools' default order.
 */
enum { VARIANT_COUNT = 6 };

static const construction usual_variants[VARIANT_COUNT] = {
	{PK_BEST_FIT, PK_BY_WIDTH, false},     {PK_BOTTOM_LEFT, PK_BY_AREA, false},
	{PK_BEST_FIT, PK_BY_HEIGHT, false},    {PK_BEST_FIT, PK_BY_AREA, false},
	{PK_BOTTOM_LEFT, PK_BY_HEIGHT, false}, {PK_PARTITION, PK_BY_AREA, false},
};

static const construction many_rectangle_variants[VARIANT_COUNT] = {
	{PK_BEST_FIT, PK_BY_HEIGHT, true},     {PK_BEST_FIT, PK_BY_AREA, false},
	{PK_BEST_FIT, PK_BY_WIDTH, false},     {PK_BEST_FIT, PK_BY_HEIGHT, false},
	{PK_BOTTOM_LEFT, PK_BY_HEIGHT, false}, {PK_BOTTOM_LEFT, PK_BY_AREA, false},
};

static bool has_many_rectangles(const pk_problem *problem)
{
	return problem->copies > PK_FEW_COPIES && pk_levelled_best_fit_suits(problem);
}

static construction variant_of(const pk_problem *problem, size_t variant)
{
	return (has_many_rectangles(problem) ? many_rectangle_variants : usual_variants)[variant];
}

/* Past its limit, bottom-left repays its time only on rectangles that may all fit. */
static bool is_affordable(const pk_problem *problem, size_t variant)
{
	return variant_of(problem, variant).rule == PK_BEST_FIT ||
	       problem->copies <= MOST_COPIES_BOTTOM_LEFT ||
	       (has_many_rectangles(problem) &&
	        problem->area <= (pk_wide)problem->width * problem->height);
}

static bool construct(const pk_problem *problem, size_t variant, pk_meter *meter, pk_layout *layout)
{
	construction way = variant_of(problem, variant);

	return way.levelled ? pk_levelled_best_fit(problem, meter, layout)
	                    : pk_construct(problem, way.rule, way.order, meter, layout);
}

/* A strip in which the copies make about a square, as far as the caps allow. */
static pk_problem square_strip(const pk_problem *problem)
{
	pk_wide with_waste = problem->area + problem->area / WASTE_PART;
	pk_wide width = pk_wide_max(pk_square_root(with_waste), with_waste / problem->height);

	width = pk_wide_max(width, problem->fixed_w);
	for (uint32_t k = 0; k < problem->kind_count; k++)
		width = pk_wide_max(width,
		                    problem->orientations[problem->kinds[k].first_orientation].w);
	return pk_problem_as_strip(problem, (pk_len)pk_wide_min(width, problem->width),
	                           problem->height);
}

static void offer(pk_search *search, const pk_problem *problem, size_t variant, pk_meter *meter)
{
	pk_layout layout = {0};

	if (construct(problem, variant, meter, &layout))
		pk_search_offer(search, &layout);
	else
		search->out_of_memory = true;
	free(layout.at);
}

static void offer_all(pk_search *search, const pk_problem *whole)
{
	/* One strip seldom suits a rule for the sides, so pk_construct() then seeks the width. */
	bool as_strip =
		whole->goal->open_width && !whole->side_rule.aspect && !whole->side_rule.pow2;
	pk_problem problem = as_strip ? square_strip(whole) : *whole;
	pk_meter meter = pk_meter_of(PK_ROUND_TICKS);
	bool has_layout = search->best.score.missing == 0 && !pk_has_profits(whole);

	if (!has_layout)
		offer(search, &problem, 0, &meter);
	if (whole->goal->open_width && search->best.score.missing > 0) {
		problem = pk_problem_as_box(whole, whole->width, whole->height);
		offer(search, &problem, 0, &meter);
	}

	/* The other variants, on a small job and for one round at most. */
	meter.deadline = search->deadline;
	meter.stop = &search->context->stopped;
	for (size_t next = !has_layout; next < VARIANT_COUNT && whole->copies <= PK_FEW_COPIES;
	     next++)
		if (pk_spend(&meter, 0) && !pk_search_settled(search))
			offer(search, &problem, next, &meter);
}

void pk_first_layout(pk_search *search)
{
	pk_pool pool = {0};
	pk_problem problem = pk_constructible(search->problem, FIRST_BLOCK_TICKS, &pool);

	search->out_of_memory |= pool.failed;
	if (!pool.failed)
		offer_all(search, &problem);
	pk_pool_free(&pool);
}

typedef struct {
	size_t done; /* the variants that this worker has run */
	bool had_layout;
} construction_progress;

static void *start(const pk_problem *problem)
{
	(void)problem;
	return calloc(1, sizeof(construction_progress));
}

/*
 * The workers share out the variants. A layout that they start with most likely came from the
 * first, which then goes last.
 */
static bool run(void *state, pk_worker *worker)
{
	construction_progress *progress = state;
	pk_layout layout = {0};
	pk_pool pool = {0};

	if (progress->done == 0)
		progress->had_layout = worker->layout->count > 0;
	size_t next = worker->index + progress->done++ * worker->jobs;
	if (next >= VARIANT_COUNT)
		return false;
	next = (next + progress->had_layout) % VARIANT_COUNT;
	if (!is_affordable(worker->problem, next))
		return true;
	pk_problem problem = pk_constructible(worker->problem, LATER_BLOCK_TICKS, &pool);
	if (!pool.failed && construct(&problem, next, &worker->meter, &layout))
		pk_worker_offer(worker, &layout);
	else
		worker->out_of_memory = true;
	free(layout.at);
	pk_pool_free(&pool);
	return true;
}

static bool suits(const pk_problem *problem)
{
	return pk_asks_only(problem, PK_FIXED_WIDTH | PK_ANY_GEOMETRY | PK_MODES | PK_ALIGN |
	                                     PK_GUILLOTINE | PK_PROFITS);
}

const pk_method pk_constructions_method = {"constructions", suits, start, run, free};
