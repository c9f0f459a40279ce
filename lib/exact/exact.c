/* pk_exact(): reads the options, runs the search, and says what it did. */
#include "exact/exact.h"

#include <inttypes.h>
#include <math.h>

#include "construct/first-layout.h"
#include "exact/profit.h"
#include "exact/workers.h"
#include "feasibility/kenmochi/lp-cut.h"
#include "heuristic/heuristic.h"
#include "model/item.h"
#include "solve/portfolio.h"
#include "solve/solve.h"

enum {
	MEMORY = 256 << 20, /* for the failed states of one box; two are open at a time */

	/* To be raised by any change to the boxes or the trees that shards divide. */
	SPLIT_VERSION = 4
};

/* As -v prints them, by pk_pruning_rule. The last is the y-check. */
static const char *const rule_names[PK_PRUNING_RULES] = {
	"dp",     "corners",    "fit",   "symmetry", "lp",
	"stairs", "redundancy", "waste", "scale",    "stacking"};

static pk_exact_choice choice_of(const pk_context *context)
{
	return (pk_exact_choice)pk_option_choice(context, "exact-method", PK_EXACT_METHODS,
	                                         PK_EXACT_AUTO);
}

static pk_strategy strategy_for(const pk_search *search)
{
	pk_strategy strategy = pk_strategy_of(choice_of(search->context));
	pk_len shard[2];

	strategy.pruning.rules =
		pk_option_choices(search->context, "cuts", PK_EXACT_RULES, strategy.pruning.rules) &
		PK_PAPER_RULES;
	strategy.pruning.always_dp = pk_option_on(search->context, "always-dp");
	strategy.pruning.bare = pk_option_on(search->context, "exact-bare");
	strategy.jobs = strategy.pruning.bare ? 1 : search->jobs;
	strategy.memory = MEMORY;
	if (pk_option_part(search->context, "shard", shard)) {
		strategy.shard = (uint32_t)shard[0] - 1;
		strategy.shards = (uint32_t)shard[1];
	}
	strategy.seed = pk_mix(search->seed) + pk_mix(strategy.shard + 1);
	return strategy;
}

static uint64_t digest_box(uint64_t digest, pk_box box)
{
	return pk_mix(digest + pk_state_key_of(box.x0, box.y0).low +
	              pk_state_key_of(box.x1, box.y1).high);
}

/* A digest of everything on which the parts depend. */
static uint64_t split_of(const pk_search *search, const pk_strategy *strategy, pk_wide given)
{
	const pk_problem *problem = search->problem;
	pk_pruning pruning = strategy->pruning;
	unsigned switches = pruning.rules | (unsigned)pruning.always_dp << PK_PRUNING_RULES |
	                    (unsigned)pruning.bare << (PK_PRUNING_RULES + 1);
	uint64_t digest = digest_box(SPLIT_VERSION, (pk_box){choice_of(search->context), switches,
	                                                     problem->width, problem->height});

	digest = pk_mix(pk_mix(digest + (uint64_t)given) + (uint64_t)(given >> 64));
	for (const pk_orientation *orientation = problem->orientations;
	     orientation < problem->orientations + problem->orientation_count; orientation++) {
		digest = pk_mix(digest + pk_state_key_of(orientation->kind,
		                                         problem->kinds[orientation->kind].count)
		                                 .low);
		for (uint32_t part = 0; part < orientation->part_count; part++)
			digest = digest_box(digest, pk_orientation_part(orientation, part));
	}
	for (size_t i = 0; i < problem->obstacle_count; i++)
		digest = digest_box(digest, problem->obstacles[i]);
	if (pk_is_guillotine(&problem->constraints))
		digest = digest_box(digest, (pk_box){problem->constraints.stages,
		                                     problem->constraints.first_cut,
		                                     (pk_len)problem->fixed.count, 0});
	return digest >> 16;
}

static void report_part(pk_search *search, pk_wide bound)
{
	pk_wide best = pk_complete_value(search->best.score);
	bool impossible = search->problem->misfits ||
	                  (search->problem->goal->leaves_out && search->best.bound > 0);

	search->shard.bound = impossible
	                              ? PK_INFINITE
	                              : pk_wide_min(pk_wide_max(bound, search->best.bound), best);
	search->shard.finished = search->shard.bound >= best;
}

static void report_effort(pk_context *context, const pk_prover *prover)
{
	char rules[PK_PRUNING_RULES * 40] = "";
	size_t length = 0;

	for (size_t rule = 0; rule < PK_PRUNING_RULES; rule++)
		if (prover->counts.pruned[rule])
			length += (size_t)snprintf(rules + length, sizeof rules - length,
			                           " %s=%" PRIu64, rule_names[rule],
			                           prover->counts.pruned[rule]);
	pk_detail(context, "boxes=%" PRIu64 " nodes=%" PRIu64 " cuts:%s", prover->boxes,
	          prover->counts.nodes, length ? rules : " none");
}

/* Of the largest box that the search may decide; in a bare one without a height, the least. */
static pk_wide cells_of(const pk_search *search, bool bare)
{
	const pk_problem *problem = search->problem;
	pk_point extent = pk_layout_extent(problem, &search->best.layout);

	if (search->best.score.missing && bare && !problem->goal->fixed_height)
		return problem->area;
	if (search->best.score.missing)
		return (pk_wide)problem->width * problem->height;
	return problem->goal->open_width ? (pk_wide)extent.x * extent.y
	                                 : (pk_wide)problem->width * (extent.y - 1);
}

static bool heuristics_suit(const pk_problem *problem)
{
	return pk_heuristic_method.suits(problem);
}

static void *start_beside_prover(const pk_problem *problem)
{
	const pk_member members[] = {{&pk_heuristic_method, 1}, {&pk_relaxation_method, 1}};

	return pk_portfolio_start(problem, members, PK_COUNT(members));
}

static const pk_method beside_prover = {"beside the prover", heuristics_suit, start_beside_prover,
                                        pk_portfolio_run, pk_portfolio_finish};

/* Under `guillotine`, blocks are folded into their bounding boxes unless there are keepouts. */
static void report_no_proof(const pk_search *search)
{
	const pk_problem *problem = search->problem;
	const char *why = "the job is too large for a proof by search";

	if (choice_of(search->context) != PK_EXACT_AUTO)
		why = "the job is too large for this method; try --method auto";
	else if (pk_is_guillotine(&problem->constraints) && !problem->rectangles)
		why = "no proof: no search decides whether blocks can be cut among keepouts";
	pk_notice(search->context, PK_NOWHERE, "%s%s%s", search->name ? search->name : "",
	          search->name ? ": " : "", why);
}

static pk_status run_for_profit(pk_search *search)
{
	pk_first_layout(search);
	if (!search->problem->misfits && !pk_prove_profit(search))
		report_no_proof(search);
	return PK_OK;
}

static pk_status run(pk_search *search)
{
	pk_strategy strategy = strategy_for(search);
	pk_wide given = pk_complete_value(search->best.score);
	bool automatic = choice_of(search->context) == PK_EXACT_AUTO;
	bool bare = strategy.pruning.bare;
	pk_wide known = search->best.bound;
	pk_prover prover;

	if (!automatic && pk_is_guillotine(&search->problem->constraints))
		return pk_fail(search->context, PK_NOWHERE,
		               "`guillotine` is not for this method; use --method auto");
	if (bare)
		search->best.bound = 0; /* or it could end the search before the method does */
	else
		pk_first_layout(search);
	if (strategy.pruning.rules & PK_RULE_BIT(PK_PRUNE_LP) &&
	    cells_of(search, bare) > PK_MOST_LP_CELLS)
		return pk_fail(search->context, PK_NOWHERE,
		               "the grid is too large for the lp cut, which takes up to %d cells",
		               PK_MOST_LP_CELLS);
	pk_prover_open(&prover, search->problem, &strategy,
	               strategy.shards > 1 ? given : pk_complete_value(search->best.score));
	if (!search->problem->misfits)
		pk_exact_search(search, &prover, automatic ? &beside_prover : NULL);

	search->best.bound = pk_wide_max(search->best.bound, known);
	pk_wide bound = pk_prover_bound(&prover);
	if (!prover.partial && !search->problem->misfits)
		search->best.bound = pk_raised_bound(search->problem, search->best.bound, bound);
	if (!pk_prover_going(&prover) && !pk_search_settled(search) && bound < prover.best &&
	    !prover.out_of_memory)
		report_no_proof(search);
	if (strategy.shards) {
		search->shard = (pk_shard){.index = strategy.shard + 1,
		                           .count = strategy.shards,
		                           .split = split_of(search, &strategy, given)};
		report_part(search, bound);
	}
	search->out_of_memory |= prover.out_of_memory;
	pk_prover_close(&prover);
	report_effort(search->context, &prover);
	return PK_OK;
}

static pk_status check_options(pk_context *context, const pk_record *record)
{
	pk_exact_choice choice = choice_of(context);
	bool bb_pp = choice != PK_EXACT_AUTO && choice != PK_EXACT_SEQUENCE_PAIR;

	if (pk_option_text(context, "cuts") && !bb_pp)
		return pk_fail(context, PK_NOWHERE,
		               "--cuts needs --method bl, staircase or g-staircase");
	if (pk_option_on(context, "always-dp") && !bb_pp)
		return pk_fail(context, PK_NOWHERE,
		               "--always-dp needs --method bl, staircase or g-staircase");
	if (pk_option_on(context, "exact-bare") && choice == PK_EXACT_AUTO)
		return pk_fail(context, PK_NOWHERE,
		               "--bare needs --method bl, staircase, g-staircase or seqpair");
	if (pk_record_has_profits(record) && choice != PK_EXACT_AUTO)
		return pk_fail(context, pk_line_of(record, record->line),
		               "profits are not for this method; use --method auto");
	if (pk_record_has_profits(record) && pk_option_text(context, "shard"))
		return pk_fail(context, pk_line_of(record, record->line),
		               "profits are not for --shard; use pk-exact without it");
	for (const pk_item *item = record->items.at;
	     choice != PK_EXACT_AUTO && item < record->items.at + record->items.count; item++) {
		if (bb_pp && pk_item_mode_count(item) > 1)
			return pk_fail(
				context, pk_line_of(record, item->line),
				"the modes of '%s' are not for this method; use --method auto",
				item->name);
		if (!pk_item_is_rectangle(item))
			return pk_fail(
				context, pk_line_of(record, item->line),
				"'%s' is not a rectangle, as this method needs; use --method auto",
				item->name);
	}
	return PK_OK;
}

pk_status pk_exact(pk_context *context, pk_record *record)
{
	const pk_solver solver = {
		.tool = "pk-exact",
		.knows = PK_ONE_CONTAINER | PK_ANY_GEOMETRY | PK_MODES | PK_ALIGN | PK_GUILLOTINE |
	                 PK_PROFITS,
		/* Shards must all divide one search. */
		.align_sizes = pk_option_text(context, "shard") ? PK_TRUE_SIZES : PK_BOTH_SIZES,
		.purpose = PK_FOLD_TO_SEARCH,
		.default_seconds = INFINITY,
		.run = pk_record_has_profits(record) ? run_for_profit : run,
	};

	if (check_options(context, record))
		return PK_ERROR;
	pk_status status = pk_solve(context, record, &solver);
	const pk_result *result = &record->result;

	/* A shard that finished has done its work, though the layout may be another's to find. */
	return status == PK_NO && result->shard.finished && result->status != PK_INFEASIBLE
	               ? PK_OK
	               : status;
}
