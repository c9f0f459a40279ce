/*
 * Few methods know alignment, but all can search a rounded problem (fold-align.c). So the solver
 * runs up to three times: on the problem rounded inward, for a layout; rounded outward, for a
 * bound; and, if those do not meet, on the problem itself.
 */
#include "solve/aligned.h"

#include "bound/bound.h"
#include "model/item.h"

/* With more copies a search seldom proves a bound, and rounding loses little. Set by trial. */
enum { MOST_COPIES_PROVED = 60 };

/* Shares of what is left of the limits. Set by trial. */
static const double INWARD_SHARE = 0.5, LARGE_INWARD_SHARE = 0.85, OUTWARD_SHARE = 0.4;

typedef struct {
	pk_search *search;
	const pk_record *record;
	const pk_fold *fold;
	const pk_solver *solver;
} aligned_job;

/*
 * A fixed copy may end before the first aligned position. It is then outside the problem, whose
 * guillotine cuts could not allow for it.
 */
static bool can_search_unrounded(const pk_record *record, pk_len origin)
{
	for (size_t i = 0; pk_is_guillotine(&record->constraints) && i < record->placements.count;
	     i++) {
		pk_box box = pk_placement_box(record, &record->placements.at[i]);
		if (pk_min(box.x1, box.y1) + record->gap <= origin)
			return false;
	}
	return true;
}

/* Rounded copies never overlap each other, so with no obstacles only the edges need a test. */
static bool lies_inside(const pk_problem *problem, const pk_layout *layout)
{
	for (size_t i = 0; i < layout->count; i++) {
		const pk_spot *spot = &layout->at[i];
		const pk_orientation *orientation = &problem->orientations[spot->orientation];
		const pk_folded_stock *stock =
			problem->stock_count ? &problem->stocks[spot->on.stock] : NULL;

		if (spot->x + orientation->w > (stock ? stock->w : problem->width) ||
		    spot->y + orientation->h > (stock ? stock->h : problem->height))
			return false;
	}
	return problem->obstacle_count == 0 && problem->marked_count == 0;
}

/* A layout of the same score is taken too, as it may leave a better remnant of the last sheet. */
static void take_unless_worse(pk_search *search, const pk_layout *layout)
{
	pk_score score = pk_layout_score(search->problem, layout);

	search->out_of_memory |= PK_SCORE_LACKED_MEMORY(search->problem, score);
	if (pk_score_better(search->best.score, score))
		return;
	if (pk_layout_copy(&search->best.layout, layout))
		search->best.score = score;
	else
		search->out_of_memory = true;
}

static pk_status search_inward(const aligned_job *job, double share)
{
	pk_search *search = job->search, part = {0};
	pk_layout layout = {0};
	pk_fold inward;
	pk_status status = pk_fold_rounded(search->context, job->record, job->fold->purpose,
	                                   PK_INWARD, &inward);

	if (status == PK_OK && inward.problem.copies > 0) {
		status = pk_search_open_part(&part, search, &inward.problem, share);
		part.best.bound = pk_value_bound(&inward.problem);
		part.true_bound = &search->best.bound;
		if (pk_refold_layout(job->fold, &search->best.layout, job->record, &inward,
		                     &layout) &&
		    lies_inside(&inward.problem, &layout))
			pk_search_offer(&part, &layout);
		if (status == PK_OK)
			status = job->solver->run(&part);
		if (pk_refold_layout(&inward, &part.best.layout, job->record, job->fold, &layout))
			take_unless_worse(search, &layout);
		else
			search->out_of_memory = true;
		pk_search_close_part(&part, search);
	}
	free(layout.at);
	pk_fold_free(&inward);
	return status;
}

/* With a share of 0 it takes only the bounds that need no search. */
static pk_status bound_outward(const aligned_job *job, double share)
{
	pk_search *search = job->search, part = {0};
	pk_incumbent *best = &search->best;
	pk_fold outward;
	pk_status status = pk_fold_rounded(search->context, job->record, job->fold->purpose,
	                                   PK_OUTWARD, &outward);
	pk_wide bound = status == PK_OK ? pk_value_bound(&outward.problem) : 0;

	best->bound = pk_wide_max(best->bound, bound);
	if (status == PK_OK && share > 0 && pk_search_going(search)) {
		status = pk_search_open_part(&part, search, &outward.problem, share);
		part.best.bound = bound;
		part.true_score = &best->score;
		if (status == PK_OK)
			status = job->solver->run(&part);
		best->bound = pk_wide_max(best->bound, part.best.bound);
		pk_search_close_part(&part, search);
	}
	pk_fold_free(&outward);
	return status;
}

/* It is a search of its own, since a solver may plan its stages by shares of the limit. */
static pk_status search_unrounded(const aligned_job *job)
{
	pk_search *search = job->search, part;
	pk_status status = pk_search_open_part(&part, search, search->problem, 1);

	part.best.bound = search->best.bound;
	pk_search_offer(&part, &search->best.layout);
	if (status == PK_OK)
		status = job->solver->run(&part);
	take_unless_worse(search, &part.best.layout);
	search->best.bound = pk_wide_max(search->best.bound, part.best.bound);
	pk_search_close_part(&part, search);
	return status;
}

pk_status pk_search_aligned(pk_search *search, const pk_record *record, const pk_fold *fold,
                            const pk_solver *solver)
{
	const aligned_job job = {search, record, fold, solver};
	bool unrounded = can_search_unrounded(record, fold->origin);
	bool proves = solver->align_sizes == PK_BOTH_SIZES &&
	              search->problem->copies <= MOST_COPIES_PROVED;
	bool refines = unrounded && solver->align_sizes == PK_BOTH_SIZES;
	double inward_share = refines ? LARGE_INWARD_SHARE : 1, outward_share = 0;

	if (unrounded && solver->align_sizes == PK_TRUE_SIZES)
		return bound_outward(&job, 0) ? PK_ERROR : solver->run(search);
	if (proves) {
		inward_share = INWARD_SHARE;
		outward_share = refines ? OUTWARD_SHARE : 1;
	}
	if (search_inward(&job, inward_share) || bound_outward(&job, outward_share))
		return PK_ERROR;
	if (!unrounded || (search->best.score.missing == 0 && !pk_search_going(search)))
		return PK_OK;
	return search_unrounded(&job);
}
