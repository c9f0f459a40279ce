/*
 * Runs a constructive rule under each goal. A strip or box is filled once, by skyline best-fit
 * where that applies and otherwise by PBF, and sheets are filled in turn. The papers treat only
 * strips; a free box is packed as strips of several widths, as many as a fixed amount of counted
 * effort allows. Where its sides go in steps, each strip has the full width of its step.
 */
#include "construct/construct.h"

#include "construct/guillotine.h"
#include "construct/pbf.h"
#include "construct/skyline-best-fit.h"
#include "construct/stock.h"

/* Set by trial. */
enum {
	MOST_WIDTHS = 1024,     /* to try for a free box */
	WIDTHS_TICKS = 5000000, /* to spend on them all */
	WIDTH_RANGE = 2, /* they lie within this factor of the first width that takes every copy */
	FIRST_WIDENING = 16, /* a width that leaves copies out first grows by 1 part in so many */
	MOST_BALANCINGS = 4, /* strips tried, whatever they cost, to suit a rule for the sides */
	PASS_TICKS = 20      /* the cost of FindBL, for each block and each placed copy */
};

/* With an aspect, widths go this factor past those at which the box needs no padding. By trial. */
static const double ASPECT_LEEWAY = 1.1;

static bool fill_strip(const pk_ranking *ranking, pk_len width, pk_meter *meter, pk_layout *layout)
{
	const pk_problem *problem = ranking->problem;
	pk_container container = pk_problem_container(problem, width, problem->height);
	pk_pbf_packer pbf;

	layout->count = 0;
	if (width <= 0)
		return true;
	if (pk_skyline_best_fit_suits(ranking))
		return pk_skyline_best_fit(ranking, width, problem->height, meter, layout);

	bool done = pk_pbf_open(&pbf, ranking, meter) && pk_pbf_fill(&pbf, container, layout);
	pk_pbf_close(&pbf);
	return done;
}

typedef struct {
	const pk_problem *problem;
	pk_rule rule;
	pk_order order;
	const pk_ranking *ranking; /* by those two; not used under PK_GUILLOTINE */
	pk_meter *meter;
	pk_layout *best, trial;
	pk_score score;
	pk_len least, most; /* the range of useful widths */
	pk_point reached; /* by the last trial; any width from this up to its own gives the same */
	bool complete;    /* the last trial placed every copy */
} free_box_widths;

static bool fill_trial(free_box_widths *search, pk_len width)
{
	pk_problem strip = pk_problem_as_strip(search->problem, width, search->problem->height);

	if (pk_is_guillotine(&strip.constraints))
		return pk_construct_guillotine(&strip, search->rule, search->order, NULL,
		                               search->meter, &search->trial);
	return PK_RESERVE(search->trial, strip.copies) &&
	       fill_strip(search->ranking, width, search->meter, &search->trial);
}

static bool try_width(free_box_widths *search, pk_len width)
{
	const pk_problem *problem = search->problem;

	if (!fill_trial(search, pk_full_width(problem, width)))
		return false;

	pk_score score = pk_layout_score(problem, &search->trial);
	search->reached = pk_layout_extent(problem, &search->trial);
	search->complete = search->trial.count == problem->copies;
	if (pk_score_better(score, search->score)) {
		pk_layout kept = search->trial;
		search->trial = *search->best;
		*search->best = kept;
		search->score = score;
	}
	return true;
}

/*
 * The narrowest useful strip just admits each kind and the area. The widest holds one row of all.
 */
static void limit_widths(free_box_widths *search)
{
	const pk_problem *problem = search->problem;
	pk_wide least = pk_max(problem->fixed_w, 1), row = 0;
	pk_len start = problem->fixed_w;

	for (size_t i = 0; i < problem->obstacle_count; i++)
		start = pk_max(start, problem->obstacles[i].x1);
	for (uint32_t i = 0; i < problem->kind_count; i++) {
		const pk_kind *kind = &problem->kinds[i];
		pk_len narrowest = INT64_MAX, widest = 0;
		for (uint32_t turn = 0; turn < kind->orientation_count; turn++) {
			narrowest = pk_min(narrowest,
			                   problem->orientations[kind->first_orientation + turn].w);
			widest = pk_max(widest,
			                problem->orientations[kind->first_orientation + turn].w);
		}
		least = pk_wide_max(least, narrowest);
		row += (pk_wide)pk_aligned(problem, widest) * kind->count;
	}
	least = pk_wide_max(least, pk_divide_up(problem->area, pk_max(problem->height, 1)));
	search->most = (pk_len)pk_wide_min(pk_aligned(problem, start) + row, problem->width);
	search->least = (pk_len)pk_wide_min(least, search->most);
}

static pk_len clamp_width(const free_box_widths *search, pk_wide width)
{
	return (pk_len)pk_wide_min(pk_wide_max(width, search->least), search->most);
}

/* Spreads trials over a range of widths, from the widest down. */
static bool try_range(free_box_widths *search, pk_len low, pk_len high, int64_t trials)
{
	for (pk_len width = high; trials > 0 && width >= low && !search->meter->expired; trials--) {
		if (!try_width(search, width))
			return false;
		width = pk_previous_width(search->problem, pk_min(width, search->reached.x));
		if (trials > 1 && width > low)
			width -= (width - low) / (trials - 1);
	}
	return true;
}

/*
 * Moves the width towards that of a square, where the aspect would pad the box; or tries the powers
 * of two on each side of it.
 */
static bool balance(free_box_widths *search, pk_len *width)
{
	const pk_problem *problem = search->problem;
	pk_side_rule rule = problem->side_rule;

	if (rule.pow2)
		return try_width(search, clamp_width(search, pk_previous_width(problem, *width))) &&
		       try_width(search, clamp_width(search, pk_full_width(problem, *width) + 1));
	for (int i = 0; i < MOST_BALANCINGS && rule.aspect && search->complete; i++) {
		pk_point reached = search->reached;
		if ((pk_wide)pk_max(reached.x, reached.y) * PK_UNIT <=
		    (pk_wide)pk_min(reached.x, reached.y) * rule.aspect)
			break;
		*width = clamp_width(search, pk_square_root((pk_wide)*width * reached.y) + 1);
		if (!try_width(search, *width))
			return false;
	}
	return true;
}

static bool try_widths(free_box_widths *search)
{
	const pk_problem *problem = search->problem;
	int64_t before = search->meter->used;

	limit_widths(search);
	pk_len width = clamp_width(search, pk_square_root(problem->area));
	if (!try_width(search, width))
		return false;
	int64_t trials = pk_min(WIDTHS_TICKS / (search->meter->used - before + 1), MOST_WIDTHS);

	/* A cap on the height, or a keepout, may call for more than the area does. */
	for (pk_wide step = width / FIRST_WIDENING + 1;
	     !search->complete && width < search->most && !search->meter->expired; step *= 2) {
		width = clamp_width(search, width + step);
		if (!try_width(search, width))
			return false;
	}
	if (!balance(search, &width))
		return false;
	pk_wide low = width / WIDTH_RANGE, high = (pk_wide)width * WIDTH_RANGE;
	if (problem->side_rule.aspect) {
		double range = pk_aspect_root(problem, WIDTH_RANGE) * ASPECT_LEEWAY;
		low = (pk_len)((double)width / range);
		high = (pk_len)((double)width * range) + 1;
	}
	return try_range(search, clamp_width(search, low), clamp_width(search, high), trials);
}

static bool fill_by_pbf(void *pbf, pk_container container, pk_layout *layout)
{
	return pk_pbf_fill(pbf, container, layout);
}

bool pk_construct_sheets(const pk_problem *problem, pk_rule rule, pk_order order,
                         const uint32_t *stocks, pk_meter *meter, pk_layout *layout)
{
	pk_ranking ranking;
	pk_pbf_packer pbf;

	layout->count = 0;
	if (pk_is_guillotine(&problem->constraints))
		return pk_construct_guillotine(problem, rule, order, stocks, meter, layout);

	bool done = pk_rank_orientations(&ranking, problem, rule, order, meter) &&
	            PK_RESERVE(*layout, problem->copies);
	if (done) {
		done = pk_pbf_open(&pbf, &ranking, meter) &&
		       pk_fill_each_sheet(problem, stocks, fill_by_pbf, &pbf, meter, layout);
		pk_pbf_close(&pbf);
	}
	pk_ranking_free(&ranking);
	return done;
}

bool pk_construct(const pk_problem *problem, pk_rule rule, pk_order order, pk_meter *meter,
                  pk_layout *layout)
{
	bool guillotine = pk_is_guillotine(&problem->constraints);
	pk_ranking ranking = {0};

	layout->count = 0;
	if (problem->copies == 0)
		return true;
	if (problem->goal->has_stock) {
		uint32_t *stocks = pk_stocks_by_price(problem);
		bool filled =
			stocks && pk_construct_sheets(problem, rule, order, stocks, meter, layout);
		free(stocks);
		return filled;
	}
	if (guillotine && pk_has_profits(problem) && !problem->by_area)
		return pk_construct_guillotine_for_profit(problem, rule, order, meter, layout);
	if (guillotine && !problem->goal->open_width)
		return pk_construct_guillotine(problem, rule, order, NULL, meter, layout);

	bool done = guillotine || pk_rank_orientations(&ranking, problem, rule, order, meter);
	if (done && problem->goal->open_width) {
		free_box_widths search = {problem,
		                          rule,
		                          order,
		                          &ranking,
		                          meter,
		                          .best = layout,
		                          .score = PK_NO_SCORE};
		done = try_widths(&search);
		free(search.trial.at);
	} else if (done) {
		done = PK_RESERVE(*layout, problem->copies) &&
		       fill_strip(&ranking, problem->width, meter, layout);
	}
	pk_ranking_free(&ranking);
	return done;
}

pk_problem pk_constructible(const pk_problem *problem, int64_t ticks, pk_pool *pool)
{
	pk_problem boxed = *problem;
	pk_len blocks = 0;

	for (uint32_t i = 0; i < problem->orientation_count; i++)
		blocks += problem->orientations[i].parts != NULL;

	/* In clusters, the passes over the layout grow only as the root of the number of blocks. */
	pk_len passes = pk_min(blocks, pk_square_root((pk_wide)blocks * PK_MOST_SWEEPS));
	if ((pk_wide)passes * problem->copies * PASS_TICKS <= ticks)
		return *problem;
	boxed.orientations = pk_pool_copy(pool, problem->orientations, problem->orientation_count,
	                                  sizeof *boxed.orientations);
	if (!boxed.orientations)
		return *problem;
	for (pk_orientation *orientation = boxed.orientations;
	     orientation < boxed.orientations + boxed.orientation_count; orientation++)
		*orientation = (pk_orientation){orientation->w, orientation->h, NULL, 1,
		                                orientation->kind};
	boxed.rectangles = true;
	return boxed;
}
