/*
 * Rectangles or blocks on a small grid, as in the classic search for polyomino tilings (Scott
 * 1958): the first open cell is either covered by the first cell of some orientation, or wasted
 * while the slack lasts. A row of the grid is one word. The search remembers failed states, and
 * prunes a node that has isolated more open cells than it can waste. A node costs the orientations
 * times their height.
 */
#include "base/bits.h"
#include "feasibility/engine.h"
#include "feasibility/preprocess.h"

enum {
	MOST_COLUMNS = 64,       /* the bits of a word */
	MOST_CELLS = 1 << 16,    /* bounds the depth of the tree */
	MOST_ORIENTATIONS = 4096 /* each is tried at every node */
};

/* The cells of an orientation. */
typedef struct {
	uint64_t *rows;
	uint32_t anchor; /* the column of the first cell in its bottom row */
} cell_mask;

typedef struct {
	uint32_t x, y;
	uint32_t next; /* the orientation to try next; orientation_count for wasting the cell */
	bool applied;  /* the choice before `next` is on the grid */
	pk_state_key placed, state;
} cell_node;

typedef struct {
	pk_task *task;
	const pk_problem *box;
	uint64_t *rows; /* a bit for each cell that is taken or outside, and one full row on top */
	cell_mask *masks;
	uint32_t *left; /* by kind */
	cell_node *nodes;
	uint32_t depth, tallest;
	int64_t slack;
	bool has_isolated_cells; /* some block has a cell without a neighbour */
} cell_search;

static void fill_cells(uint64_t *rows, pk_box box)
{
	for (pk_len y = box.y0; y < box.y1; y++)
		rows[y] |= UINT64_MAX >> (64 - (box.x1 - box.x0)) << box.x0;
}

static bool make_mask(cell_search *search, uint32_t index)
{
	const pk_orientation *orientation = &search->box->orientations[index];
	uint64_t *rows = PK_NEW(&search->task->pool, uint64_t, (size_t)orientation->h + 1);

	if (!rows)
		return false;
	for (uint32_t part = 0; part < orientation->part_count; part++)
		fill_cells(rows, pk_orientation_part(orientation, part));
	for (pk_len y = 0; y < orientation->h; y++)
		if (rows[y] & ~(rows[y] << 1 | rows[y] >> 1 | rows[y + 1] | (y ? rows[y - 1] : 0)))
			search->has_isolated_cells = true;
	search->masks[index] = (cell_mask){rows, pk_lowest_bit(rows[0])};
	search->tallest = (uint32_t)pk_max(search->tallest, orientation->h);
	return true;
}

/* Whether more open cells have no open neighbour than may be wasted. */
static bool isolates_too_many(const cell_search *search, uint32_t y, uint32_t end)
{
	const uint64_t *rows = search->rows;
	uint64_t below = UINT64_MAX;
	int64_t lost = 0;

	for (; y < end && !search->has_isolated_cells; below = rows[y++]) {
		uint64_t open = ~rows[y];

		for (open &= ~(open << 1 | open >> 1) & below & rows[y + 1]; open; open &= open - 1)
			lost++;
	}
	return lost > search->slack;
}

/*
 * Pushes a node for the first open cell from row y up, unless it is pruned. `by_copy` says that a
 * copy led here, and not a wasted cell.
 */
static bool open_node(cell_search *search, uint32_t y, pk_state_key placed, bool by_copy)
{
	pk_task *task = search->task;

	while (y < search->box->height && search->rows[y] == UINT64_MAX)
		y++;
	task->counts.nodes++;
	uint32_t end = (uint32_t)pk_min(y + search->tallest, search->box->height);
	if (y == end || isolates_too_many(search, y, end))
		return pk_prune(task, PK_PRUNE_WASTE);
	pk_state_key state = placed;
	for (uint32_t row = y; row < end; row++)
		state = pk_state_key_sum(state, pk_state_key_of(row, (pk_len)search->rows[row]));
	if (by_copy && task->layout.count == task->part.depth &&
	    !pk_tree_part_owns(&task->part, state.high))
		return false;
	if (pk_memo_has(&task->memo, state))
		return pk_prune(task, PK_PRUNE_REDUNDANCY);
	search->nodes[search->depth++] =
		(cell_node){pk_lowest_bit(~search->rows[y]), y, 0, false, placed, state};
	return true;
}

static void *start(pk_task *task)
{
	const pk_problem *box = task->box;
	cell_search *search = PK_NEW(&task->pool, cell_search, 1);

	if (!search)
		return NULL;
	*search = (cell_search){.task = task, .box = box, .slack = (int64_t)pk_slack(box)};
	search->rows = PK_NEW(&task->pool, uint64_t, (size_t)box->height + 1);
	search->masks = PK_NEW(&task->pool, cell_mask, box->orientation_count);
	search->left = PK_NEW(&task->pool, uint32_t, box->kind_count);
	search->nodes = PK_NEW(&task->pool, cell_node, box->copies + (size_t)search->slack + 1);
	if (task->pool.failed)
		return NULL;
	for (uint32_t s = 0; s < box->orientation_count; s++)
		if (!make_mask(search, s))
			return NULL;
	for (uint32_t k = 0; k < box->kind_count; k++)
		search->left[k] = box->kinds[k].count;
	if (box->width < MOST_COLUMNS)
		fill_cells(search->rows, (pk_box){box->width, 0, MOST_COLUMNS, box->height});
	search->rows[box->height] = UINT64_MAX;
	for (size_t i = 0; i < box->obstacle_count; i++)
		fill_cells(search->rows, box->obstacles[i]);
	open_node(search, 0, (pk_state_key){0, 0}, false);
	return search;
}

static bool fits(const cell_search *search, const cell_node *at, uint32_t index)
{
	const pk_orientation *orientation = &search->box->orientations[index];
	const cell_mask *cells = &search->masks[index];

	if (!search->left[orientation->kind] || cells->anchor > at->x ||
	    at->x - cells->anchor + orientation->w > search->box->width ||
	    at->y + orientation->h > search->box->height)
		return false;
	for (pk_len y = 0; y < orientation->h; y++)
		if (search->rows[at->y + y] & cells->rows[y] << (at->x - cells->anchor))
			return false;
	return true;
}

/* Puts the node's latest choice on the grid, or takes it off. */
static void toggle(cell_search *search, cell_node *at)
{
	uint32_t index = at->next - 1;

	at->applied = !at->applied;
	if (index == search->box->orientation_count) {
		search->rows[at->y] ^= UINT64_C(1) << at->x;
		search->slack += at->applied ? -1 : 1;
		return;
	}
	const pk_orientation *orientation = &search->box->orientations[index];
	const cell_mask *cells = &search->masks[index];
	for (pk_len y = 0; y < orientation->h; y++)
		search->rows[at->y + y] ^= cells->rows[y] << (at->x - cells->anchor);
	if (at->applied) {
		search->left[orientation->kind]--;
		pk_task_put(search->task, index, at->x - cells->anchor, at->y);
	} else {
		search->left[orientation->kind]++;
		search->task->layout.count--;
	}
}

static pk_fit_answer run(void *state, pk_meter *meter)
{
	cell_search *search = state;
	pk_task *task = search->task;
	uint32_t orientations = search->box->orientation_count;

	while (search->depth) {
		cell_node *top = &search->nodes[search->depth - 1];

		if (!pk_spend(meter, 3 + orientations / 16 + search->tallest / 2))
			return PK_UNDECIDED;
		if (top->applied)
			toggle(search, top);
		while (top->next < orientations && !fits(search, top, top->next))
			top->next++;
		if (top->next > orientations || (top->next == orientations && !search->slack)) {
			if (pk_task_may_remember(task))
				pk_memo_add(&task->memo, top->state);
			search->depth--;
			continue;
		}
		bool by_copy = top->next++ < orientations;
		toggle(search, top);
		if (task->layout.count == search->box->copies)
			return PK_FITS;
		pk_state_key placed = top->placed;
		if (by_copy)
			placed = pk_state_key_sum(
				placed,
				pk_state_key_of(-1, search->box->orientations[top->next - 1].kind));
		open_node(search, top->y, placed, by_copy);
	}
	return PK_REFUTED;
}

static bool within_limits(const pk_problem *box)
{
	return box->width <= MOST_COLUMNS && box->height <= MOST_CELLS / box->width &&
	       box->orientation_count <= MOST_ORIENTATIONS;
}

const pk_engine pk_cells_engine = {
	.name = "cells",
	.knows = PK_ANY_GEOMETRY,
	.within_limits = within_limits,
	.start = start,
	.run = run,
};
