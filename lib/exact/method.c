/* The exact search as one method among those of pk-pack. */
#include "bound/bound.h"
#include "exact/exact.h"
#include "exact/prover.h"

/* Numbers of copies up to which the search tends to pay. They and the shares were set by trial. */
enum {
	QUICK_PROOF = 12,
	LIKELY_PROOF = 24,
	RARE_PROOF = 60,
	SMALL_PERFECT = 120,
	LARGE_PERFECT = 4000
};

typedef struct {
	pk_prover prover;
	bool open;
} exact_state;

/* Whether the copies could fill the container, or a strip to some height, with nothing to spare. */
static bool may_be_perfect(const pk_problem *problem)
{
	if (problem->goal->fixed_height)
		return pk_slack(problem) == 0;
	return problem->goal->fixed_width && problem->area % problem->width == 0 &&
	       (problem->obstacle_count > 0 ||
	        pk_height_bound(problem, problem->width) <= problem->area / problem->width);
}

static bool suits(const pk_problem *problem)
{
	return pk_asks_only(problem, PK_ONE_CONTAINER | PK_ANY_GEOMETRY | PK_MODES | PK_ALIGN |
	                                     PK_GUILLOTINE);
}

double pk_exact_promise(const pk_problem *problem)
{
	size_t copies = problem->copies;

	if (!suits(problem))
		return 0;
	if (copies <= QUICK_PROOF)
		return 0.5;
	if (pk_is_guillotine(&problem->constraints))
		return copies <= LIKELY_PROOF ? 0.2 : 0.04 * (copies <= RARE_PROOF);
	if (copies <= LARGE_PERFECT && may_be_perfect(problem))
		return copies <= SMALL_PERFECT ? 0.5 : 0.4;
	if (copies <= LIKELY_PROOF)
		return problem->rectangles ? 0.3 : 0.1;
	return problem->rectangles && copies <= RARE_PROOF ? 0.05 : 0;
}

static void *start(const pk_problem *problem)
{
	(void)problem;
	return calloc(1, sizeof(exact_state));
}

static bool run(void *state, pk_worker *worker)
{
	exact_state *exact = state;

	if (!exact->open) {
		pk_strategy strategy = pk_strategy_of(PK_EXACT_AUTO);

		strategy.seed = pk_random_bits(&worker->random);
		pk_prover_open(&exact->prover, worker->problem, &strategy,
		               pk_complete_value(worker->score));
		exact->prover.scale.finished |= pk_strip_scale_method.suits(worker->problem);
		exact->open = true;
	}
	pk_prover_adopt_bound(&exact->prover, worker->bound);
	pk_prover_run(&exact->prover, worker);
	return pk_prover_going(&exact->prover);
}

static void finish(void *state)
{
	exact_state *exact = state;

	if (exact->open)
		pk_prover_close(&exact->prover);
	free(exact);
}

const pk_method pk_exact_method = {"exact", suits, start, run, finish};
