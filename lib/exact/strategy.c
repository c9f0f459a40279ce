#include "exact/strategy.h"

#include "feasibility/preprocess.h"

/* All set by trial. */
enum {
	MODEST_MEMORY = 16 << 20,
	WHOLE_TREE_TICKS = 200000,
	SEARCHABLE = 28,   /* copies, with which a complete search still often ends */
	FEW_FOR_CORES = 8, /* copies, up to which that engine is not used */
	FEW_FOR_VALLEYS = 16
};

static bool has_blocks(const pk_problem *box)
{
	return !box->rectangles;
}

/* The sweeps know neither blocks nor alignment. */
static bool is_beyond_sweeps(const pk_problem *box)
{
	return has_blocks(box) || box->constraints.align;
}

/* Grids are best filled along their shorter side, where dead ends show soonest. */
static bool is_upright(const pk_problem *box)
{
	return box->width <= box->height;
}

static bool has_blocks_in_short_rows(const pk_problem *box)
{
	return has_blocks(box) && is_upright(box);
}

static bool has_many_copies(const pk_problem *box)
{
	return box->copies > FEW_FOR_VALLEYS;
}

/* Whether the smallest fifth of the copies would fit into the slack, by area. */
static bool has_room_for_small_copies(const pk_problem *box)
{
	pk_wide slack = pk_slack(box);
	size_t copies = 0;

	for (uint32_t k = box->kind_count; k-- > 0 && 5 * copies < box->copies;) {
		slack -= box->kinds[k].area * box->kinds[k].count;
		copies += box->kinds[k].count;
	}
	return slack >= 0 && box->copies > FEW_FOR_CORES;
}

static bool is_perfect(const pk_problem *box)
{
	return pk_slack(box) == 0;
}

static const pk_engine_use automatic[] = {
	{&pk_joins_engine, NULL, 0, false},
	{&pk_relaxed_sweep_engine, NULL, SEARCHABLE, true},
	{&pk_relaxed_sweep_engine, NULL, SEARCHABLE, false},
	{&pk_cores_engine, has_room_for_small_copies, 0, true},
	{&pk_cores_engine, has_room_for_small_copies, 0, false},
	{&pk_intervals_engine, is_upright, SEARCHABLE, false},
	{&pk_intervals_engine, is_upright, SEARCHABLE, true},
	{&pk_staircase_engine, is_perfect, 2 * SEARCHABLE, false},
	{&pk_valleys_engine, has_many_copies, 0, false},
	{&pk_valleys_engine, has_many_copies, 0, true},
	{&pk_cells_engine, has_blocks_in_short_rows, SEARCHABLE, false},
	{&pk_cells_engine, has_blocks_in_short_rows, SEARCHABLE, true},
	{&pk_relations_engine, is_beyond_sweeps, SEARCHABLE, false},
	{&pk_guillotine_engine, NULL, 0, false},
	{&pk_builds_engine, NULL, 0, false},
	{0},
};

static const pk_engine_use single[][2] = {
	[PK_EXACT_BOTTOM_LEFT] = {{.engine = &pk_bottom_left_engine}},
	[PK_EXACT_STAIRCASE] = {{.engine = &pk_staircase_engine}},
	[PK_EXACT_GENERAL_STAIRCASE] = {{.engine = &pk_general_staircase_engine}},
	[PK_EXACT_SEQUENCE_PAIR] = {{.engine = &pk_sequence_pair_engine}},
};

pk_strategy pk_strategy_of(pk_exact_choice choice)
{
	return (pk_strategy){
		.uses = choice == PK_EXACT_AUTO ? automatic : single[choice],
		.pruning.rules = PK_PAPER_RULES & ~PK_RULE_BIT(PK_PRUNE_LP),
		.tighten = choice == PK_EXACT_AUTO,
		.aim_low = choice != PK_EXACT_SEQUENCE_PAIR,
		.aim_high = choice == PK_EXACT_SEQUENCE_PAIR || choice == PK_EXACT_AUTO,
		.jobs = 1,
		.whole_tree_ticks = WHOLE_TREE_TICKS,
		.memory = MODEST_MEMORY,
	};
}
