/*
 * BB-PP, the depth-first branch and bound of Kenmochi, Imamichi, Nonobe, Yagiura and Nagamochi 2009
 * (section 4.1), with its limit on the number of stairs and its redundancy checks (4.2.2). By its
 * branching it is BL-PP, STAIRCASE or G-STAIRCASE; the first two fill the slack with unit squares.
 * The branchings and the bounding operations have a file each in this folder.
 *
 * Departures: unless it runs bare, failed placements are remembered whatever their number of
 * stairs, and under every branching. A position counts as searched only if the rectangle abandoned
 * nothing there, and only once the stairs are unlimited; otherwise layouts would be lost. The last
 * pass has no limit on stairs, where the paper has n / 2. Equal rectangles are one branch.
 */
#include "feasibility/kenmochi/bounding.h"
#include "feasibility/kenmochi/branching.h"
#include "feasibility/kenmochi/dp-cut.h"
#include "feasibility/kenmochi/lp-cut.h"
#include "feasibility/preprocess.h"

enum {
	FIRST_STAIR_LIMIT = 2, /* these three are the paper's */
	LAST_STAIR_LIMIT = 4,
	MOST_REMEMBERED_STAIRS = 2,
	MOST_RECTS = 20000, /* these two bound the depth of the tree, and so the memory */
	MOST_UNIT_SQUARES = 100000
};

typedef struct {
	size_t first_stair, first_searched; /* where its entries start in the lists of the search */
	uint32_t stair_count;
	pk_branches branches;
	uint32_t type;       /* of the rectangle placed last; PK_NONE at the root */
	pk_wide slack;       /* the area that may yet be abandoned */
	pk_state_key placed; /* of the rectangles placed and the stair limit */
	pk_state_key state;  /* of those and the stairs */
} bb_pp_node;

/* An entry of the paper's list L: a node on the path has already tried the type at this place. */
typedef struct {
	pk_box place;
	uint32_t type;
	uint32_t earlier; /* the entry before it of the same type, or PK_NONE */
} searched_position;

typedef struct {
	pk_partial_placement partial;
	pk_dp_cut dp;
	pk_lp_cut lp;
	PK_ARRAY(bb_pp_node) nodes; /* the path from the root */
	PK_ARRAY(pk_point) stairs;  /* of each of those nodes in turn */
	PK_ARRAY(searched_position) searched;
	uint32_t *last_searched; /* by type */
	bool solving_lp;         /* for the last node; the search may pause in that */
} bb_pp_search;

static void *start(pk_task *task, pk_branching branching)
{
	bb_pp_search *search = PK_NEW(&task->pool, bb_pp_search, 1);

	if (!search || !pk_partial_open(&search->partial, task, branching))
		return NULL;
	search->last_searched = PK_NEW(&task->pool, uint32_t, search->partial.type_count + 1);
	for (uint32_t t = 0; search->last_searched && t <= search->partial.type_count; t++)
		search->last_searched[t] = PK_NONE;
	if (pk_max(task->box->width, task->box->height) > PK_MOST_DP_SIDE)
		task->pruning.rules &= ~PK_RULE_BIT(PK_PRUNE_DP);
	if (task->pruning.rules & PK_RULE_BIT(PK_PRUNE_DP))
		pk_dp_cut_allocate(&search->dp, &search->partial, &task->pool);
	if ((pk_wide)task->box->width * task->box->height > PK_MOST_LP_CELLS)
		task->pruning.rules &= ~PK_RULE_BIT(PK_PRUNE_LP);
	if (task->pruning.rules & PK_RULE_BIT(PK_PRUNE_LP))
		pk_lp_cut_allocate(&search->lp, &search->partial, &task->pool);
	search->partial.stair_limit =
		task->pruning.rules & PK_RULE_BIT(PK_PRUNE_STAIRS) && branching != PK_AT_BOTTOM_LEFT
			? FIRST_STAIR_LIMIT - 1
			: LAST_STAIR_LIMIT;
	return task->pool.failed ? NULL : search;
}

static void finish(void *state)
{
	bb_pp_search *search = state;

	free(search->nodes.at);
	free(search->stairs.at);
	free(search->searched.at);
}

/* Starts from the empty box with the next limit on stairs. */
static bool begin_pass(bb_pp_search *search)
{
	const pk_problem *box = search->partial.box;

	search->partial.stair_limit = search->partial.stair_limit < LAST_STAIR_LIMIT
	                                      ? search->partial.stair_limit + 1
	                                      : PK_NONE;
	search->stairs.count = 0;
	return PK_PUSH(search->stairs, (pk_point){0, 0}) &&
	       PK_PUSH(search->stairs, (pk_point){box->width, 0}) &&
	       PK_PUSH(search->nodes,
	               (bb_pp_node){.stair_count = 1,
	                            .branches.width_marks = UINT64_MAX,
	                            .type = PK_NONE,
	                            .slack = pk_slack(box),
	                            .placed = pk_state_key_of(-2, search->partial.stair_limit)});
}

static bool was_searched(const bb_pp_search *search, uint32_t type, pk_box place)
{
	for (uint32_t at = search->last_searched[type]; at != PK_NONE;
	     at = search->searched.at[at].earlier) {
		pk_box tried = search->searched.at[at].place;

		if (tried.x0 == place.x0 && tried.y0 == place.y0 && tried.x1 == place.x1 &&
		    tried.y1 == place.y1)
			return true;
	}
	return false;
}

static bool may_remember(const pk_partial_placement *partial, const bb_pp_node *node)
{
	const pk_pruning *pruning = &partial->task->pruning;

	if (pruning->bare &&
	    (partial->branching == PK_AT_BOTTOM_LEFT || node->stair_count > MOST_REMEMBERED_STAIRS))
		return false;
	return pruning->rules & PK_RULE_BIT(PK_PRUNE_REDUNDANCY) &&
	       pk_task_may_remember(partial->task);
}

/* `failed` says that the node was searched to the end, and so is worth remembering. */
static void backtrack(bb_pp_search *search, bool failed)
{
	pk_partial_placement *partial = &search->partial;
	const bb_pp_node *last = &search->nodes.at[--search->nodes.count];

	while (search->searched.count > last->first_searched) {
		const searched_position *dropped = &search->searched.at[--search->searched.count];

		search->last_searched[dropped->type] = dropped->earlier;
	}
	if (last->type == PK_NONE)
		return;
	if (failed && may_remember(partial, last))
		pk_memo_add(&partial->task->memo, last->state);
	partial->types[last->type].left++;
	partial->rects_left++;
	partial->task->layout.count -= partial->types[last->type].first_orientation != PK_NONE;
}

/* Step 2 of BB-PP, but for the LP cut. */
static bool survives(bb_pp_search *search, bb_pp_node *at, pk_meter *meter)
{
	pk_partial_placement *partial = &search->partial;
	pk_task *task = partial->task;

	if (at->slack < 0 || !at->stair_count)
		return pk_prune(task, PK_PRUNE_WASTE);
	if (at->stair_count > search->partial.stair_limit)
		return pk_prune(task, PK_PRUNE_STAIRS);
	partial->origin = search->nodes.at[1].type;
	at->state = at->placed;
	for (uint32_t k = 0; k < at->stair_count; k++)
		at->state = pk_state_key_sum(
			at->state, pk_state_key_of(partial->stairs[k].x, partial->stairs[k].y));
	if (partial->types[at->type].first_orientation != PK_NONE &&
	    task->layout.count == task->part.depth &&
	    !pk_tree_part_owns(&task->part, at->state.high))
		return false;
	if (pk_memo_has(&task->memo, at->state))
		return pk_prune(task, PK_PRUNE_REDUNDANCY);
	if (!pk_staircase_rules_pass(partial, meter))
		return false;
	if (task->pruning.rules & PK_RULE_BIT(PK_PRUNE_DP) &&
	    !pk_dp_cut_passes(&search->dp, (uint32_t)search->nodes.count - 1, meter))
		return pk_prune(task, PK_PRUNE_DP);
	return true;
}

static void descend(bb_pp_search *search, pk_branch choice, pk_box place)
{
	pk_partial_placement *partial = &search->partial;
	pk_rect_type *type = &partial->types[choice.type];
	const bb_pp_node *from = &search->nodes.at[search->nodes.count - 1];
	bb_pp_node to = {.first_stair = from->first_stair + from->stair_count + 1,
	                 .type = choice.type,
	                 .placed = pk_state_key_sum(from->placed, type->key)};

	partial->stairs = &search->stairs.at[from->first_stair];
	pk_wide abandoned = pk_cover_place(partial, place, &search->stairs.at[to.first_stair]);

	if (!abandoned && search->partial.stair_limit == PK_NONE &&
	    partial->branching != PK_AT_BOTTOM_LEFT &&
	    partial->task->pruning.rules & PK_RULE_BIT(PK_PRUNE_REDUNDANCY)) {
		search->searched.at[search->searched.count] =
			(searched_position){place, choice.type, search->last_searched[choice.type]};
		search->last_searched[choice.type] = (uint32_t)search->searched.count++;
	}
	to.stair_count = partial->stair_count;
	to.branches = pk_branches_of(partial);
	to.first_searched = search->searched.count;
	to.slack = from->slack - abandoned;
	search->nodes.at[search->nodes.count++] = to;
	type->left--;
	partial->rects_left--;
	partial->task->counts.nodes++;
	if (type->first_orientation != PK_NONE)
		pk_task_put(partial->task, type->first_orientation + choice.orientation, place.x0,
		            place.y0);
}

/* Step 3 of BB-PP, one child at a time. */
static pk_fit_answer branch(bb_pp_search *search, pk_meter *meter)
{
	pk_task *task = search->partial.task;
	bb_pp_node *top = &search->nodes.at[search->nodes.count - 1];
	pk_branch choice;
	pk_box place;

	search->partial.stairs = &search->stairs.at[top->first_stair];
	search->partial.stair_count = top->stair_count;
	if (!pk_next_branch(&search->partial, &top->branches, &choice, &place, meter)) {
		backtrack(search, true);
		return PK_UNDECIDED;
	}
	if (was_searched(search, choice.type, place)) {
		pk_prune(task, PK_PRUNE_REDUNDANCY);
		return PK_UNDECIDED;
	}
	size_t stairs = top->first_stair + 2 * (size_t)top->stair_count + 3;
	if (!PK_RESERVE(search->stairs, stairs) ||
	    !PK_RESERVE(search->searched, search->searched.count + 1) ||
	    !PK_RESERVE(search->nodes, search->nodes.count + 1))
		return PK_NO_MEMORY;
	descend(search, choice, place);
	if (task->layout.count == task->box->copies)
		return PK_FITS;
	if (!survives(search, &search->nodes.at[search->nodes.count - 1], meter))
		backtrack(search, false);
	else if ((search->solving_lp = task->pruning.rules & PK_RULE_BIT(PK_PRUNE_LP)))
		pk_lp_cut_load(&search->lp);
	return PK_UNDECIDED;
}

static void continue_lp_cut(bb_pp_search *search, pk_meter *meter)
{
	pk_fit_answer answer = pk_lp_cut_run(&search->lp, meter);

	search->solving_lp = answer == PK_UNDECIDED;
	if (answer == PK_REFUTED) {
		pk_prune(search->partial.task, PK_PRUNE_LP);
		backtrack(search, true);
	}
}

static pk_fit_answer run(void *state, pk_meter *meter)
{
	bb_pp_search *search = state;
	pk_fit_answer answer = PK_UNDECIDED;

	while (answer == PK_UNDECIDED && pk_spend(meter, 8 + search->partial.type_count / 16)) {
		if (search->solving_lp)
			continue_lp_cut(search, meter);
		else if (search->nodes.count)
			answer = branch(search, meter);
		else if (search->partial.stair_limit == PK_NONE)
			answer = PK_REFUTED;
		else if (!begin_pass(search))
			answer = PK_NO_MEMORY;
	}
	return answer;
}

static bool within_limits(const pk_problem *box)
{
	return box->copies + box->obstacle_count <= MOST_RECTS;
}

static bool within_limits_with_units(const pk_problem *box)
{
	return within_limits(box) && pk_slack(box) <= MOST_UNIT_SQUARES;
}

static void *start_bottom_left(pk_task *task)
{
	return start(task, PK_AT_BOTTOM_LEFT);
}

static void *start_stairs(pk_task *task)
{
	return start(task, PK_AT_STAIRS);
}

static void *start_general(pk_task *task)
{
	return start(task, PK_AT_GENERAL_STAIRS);
}

const pk_engine pk_bottom_left_engine = {
	.name = "bl",
	.knows = PK_OBSTACLES,
	.within_limits = within_limits_with_units,
	.start = start_bottom_left,
	.run = run,
	.finish = finish,
};

const pk_engine pk_staircase_engine = {
	.name = "staircase",
	.knows = PK_OBSTACLES,
	.within_limits = within_limits_with_units,
	.start = start_stairs,
	.run = run,
	.finish = finish,
};

const pk_engine pk_general_staircase_engine = {
	.name = "g-staircase",
	.knows = PK_OBSTACLES,
	.within_limits = within_limits,
	.start = start_general,
	.run = run,
	.finish = finish,
};
