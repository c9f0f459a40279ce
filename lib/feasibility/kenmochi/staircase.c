/*
 * BB-PP of Kenmochi, Imamichi, Nonobe, Yagiura and Nagamochi 2009, with its three branchings: at
 * the bottom-left point, at the corners of a staircase, and at those of a general staircase that
 * may abandon space. The first two fill the slack with unit squares. An obstacle is a piece that
 * has one place, and that the outline may not otherwise pass.
 *
 * Departures: failed outlines are remembered whatever their number of stairs. A piece is barred
 * from a position already searched only if it abandoned nothing there, and only once the stairs
 * are unlimited; otherwise layouts would be lost.
 */
#include "feasibility/kenmochi/lp-cut.h"
#include "feasibility/preprocess.h"

enum { FIRST_STAIR_LIMIT = 2, LAST_STAIR_LIMIT = 4 };

typedef struct {
	uint32_t piece, orientation, stair;
} move;

typedef struct {
	size_t first_stair, first_bar;
	uint32_t stair_count;
	move next;
	uint32_t piece; /* that led here */
	uint64_t treads, risers;
	pk_wide slack;
	pk_key placed, state;
} step;

/* A place at which a piece has been tried by some step on the path. */
typedef struct {
	pk_box place;
	uint32_t piece, earlier;
} bar;

typedef struct {
	pk_outline outline;
	pk_cover cover;
	PK_ARRAY(step) steps;
	PK_ARRAY(pk_point) stairs;
	PK_ARRAY(bar) bars;
	uint32_t *last_bar;   /* by piece */
	uint32_t stair_limit; /* or PK_NONE */
	bool covering;
} climb;

static void *start(pk_task *task, pk_branching branching)
{
	climb *search = PK_NEW(&task->pool, climb, 1);

	if (!search || !pk_outline_open(&search->outline, task, branching))
		return NULL;
	search->last_bar = PK_NEW(&task->pool, uint32_t, search->outline.piece_count + 1);
	for (uint32_t p = 0; search->last_bar && p <= search->outline.piece_count; p++)
		search->last_bar[p] = PK_NONE;
	if ((pk_wide)task->box->width * task->box->height > PK_MOST_LP_CELLS)
		task->cuts &= ~PK_CUT(PK_CUT_LP);
	if (task->cuts & PK_CUT(PK_CUT_LP))
		pk_cover_allocate(&search->cover, &search->outline, &task->pool);
	search->stair_limit = task->cuts & PK_CUT(PK_CUT_STAIRS) && branching != PK_AT_BOTTOM_LEFT
	                              ? FIRST_STAIR_LIMIT - 1
	                              : LAST_STAIR_LIMIT;
	return task->pool.failed ? NULL : search;
}

static void finish(void *state)
{
	climb *search = state;

	free(search->steps.at);
	free(search->stairs.at);
	free(search->bars.at);
}

static bool begin_pass(climb *search)
{
	const pk_problem *box = search->outline.box;

	search->stair_limit =
		search->stair_limit < LAST_STAIR_LIMIT ? search->stair_limit + 1 : PK_NONE;
	search->stairs.count = 0;
	return PK_PUSH(search->stairs, (pk_point){0, 0}) &&
	       PK_PUSH(search->stairs, (pk_point){box->width, 0}) &&
	       PK_PUSH(search->steps, (step){.stair_count = 1,
	                                     .treads = UINT64_MAX,
	                                     .piece = PK_NONE,
	                                     .slack = pk_slack(box),
	                                     .placed = pk_key_of(-2, search->stair_limit)});
}

static bool is_barred(const climb *search, uint32_t piece, pk_box place)
{
	for (uint32_t at = search->last_bar[piece]; at != PK_NONE;
	     at = search->bars.at[at].earlier) {
		pk_box barred = search->bars.at[at].place;

		if (barred.x0 == place.x0 && barred.y0 == place.y0 && barred.x1 == place.x1 &&
		    barred.y1 == place.y1)
			return true;
	}
	return false;
}

static bool spares_obstacles(const pk_outline *outline, const pk_piece *piece, pk_box place)
{
	if (outline->branching == PK_AT_GENERAL_STAIRS)
		place.x0 = place.y0 = 0;
	for (uint32_t p = outline->box->kind_count; p < outline->piece_count; p++) {
		const pk_piece *other = &outline->pieces[p];

		if (other != piece && other->left && pk_box_overlaps(*other->place, place))
			return false;
	}
	return true;
}

/* Where the move puts its piece. False if the branching does not allow it. */
static bool place_of(const climb *search, const step *at, move choice, pk_box *place)
{
	const pk_outline *outline = &search->outline;
	const pk_piece *piece = &outline->pieces[choice.piece];
	const pk_point *stair = &search->stairs.at[at->first_stair + choice.stair];
	pk_point size = piece->sizes[choice.orientation],
		 limit = {stair[1].x, outline->box->height};

	*place = (pk_box){stair->x, stair->y, stair->x + size.x, stair->y + size.y};
	if (outline->branching == PK_AT_GENERAL_STAIRS) {
		limit.x = outline->box->width;
		if (piece->place) {
			*place = *piece->place;
			return !choice.stair;
		}
	} else if (piece->place && (piece->place->x0 != stair->x || piece->place->y0 != stair->y)) {
		return false;
	} else if (outline->branching == PK_AT_STAIRS && choice.stair) {
		limit.y = stair[-1].y;
	}
	return place->x1 <= limit.x && place->y1 <= limit.y;
}

static uint32_t lowest_stair(const pk_point *stairs, uint32_t count)
{
	uint32_t lowest = 0;

	for (uint32_t k = 1; k < count; k++)
		if (stairs[k].y < stairs[lowest].y)
			lowest = k;
	return lowest;
}

/* Whether the outline would have one stair more. */
static bool adds_a_stair(const climb *search, const step *at, uint32_t k, pk_box place)
{
	const pk_point *stair = &search->stairs.at[at->first_stair + k];

	return place.x1 < stair[1].x && place.y1 < (k ? stair[-1].y : search->outline.box->height);
}

static uint64_t mark(pk_len side)
{
	return UINT64_C(1) << (uint64_t)side % 64;
}

/* At the limit a piece must match a tread or a riser, and these marks rule out most at a glance. */
static void mark_matches(const climb *search, step *at)
{
	const pk_point *stairs = &search->stairs.at[at->first_stair];
	bool limited =
		at->stair_count == search->stair_limit && search->outline.branching == PK_AT_STAIRS;

	at->treads = at->risers = limited ? 0 : UINT64_MAX;
	for (uint32_t k = 0; limited && k < at->stair_count; k++) {
		at->treads |= mark(stairs[k + 1].x - stairs[k].x);
		at->risers |=
			mark((k ? stairs[k - 1].y : search->outline.box->height) - stairs[k].y);
	}
}

static bool next_stair(const climb *search, const step *at, move *next, pk_box *place)
{
	const pk_outline *outline = &search->outline;
	uint32_t end = at->stair_count;

	if (outline->branching == PK_AT_BOTTOM_LEFT) {
		end = lowest_stair(&search->stairs.at[at->first_stair], end) + 1;
		next->stair = next->stair ? end : end - 1;
	}
	for (; next->stair < end; next->stair++) {
		if (!place_of(search, at, *next, place) ||
		    !spares_obstacles(outline, &outline->pieces[next->piece], *place))
			continue;
		if (at->stair_count < search->stair_limit ||
		    !adds_a_stair(search, at, next->stair, *place))
			return true;
		pk_cut_off(outline->task, PK_CUT_STAIRS);
	}
	return false;
}

static bool next_move(const climb *search, step *at, move *choice, pk_box *place, pk_meter *meter)
{
	move next = at->next;

	for (; next.piece <= search->outline.piece_count; next.piece++, next.orientation = 0) {
		const pk_piece *piece = &search->outline.pieces[next.piece];

		for (; piece->left && next.orientation < piece->orientation_count;
		     next.orientation++, next.stair = 0) {
			pk_point size = piece->sizes[next.orientation];

			if (!(mark(size.x) & at->treads) && !(mark(size.y) & at->risers))
				continue;
			meter->used++;
			if (next_stair(search, at, &next, place)) {
				*choice = next;
				next.stair++;
				at->next = next;
				return true;
			}
		}
	}
	return false;
}

static uint32_t add_stair(const pk_outline *outline, pk_point *stairs, uint32_t count,
                          pk_point stair)
{
	if (count ? stairs[count - 1].y == stair.y
	          : stair.y == outline->box->height && outline->branching != PK_AT_BOTTOM_LEFT)
		return count;
	stairs[count] = stair;
	return count + 1;
}

/* Writes the outline with the place covered after the old one, and returns the area gained. */
static pk_wide cover_place(climb *search, const step *from, step *to, pk_box place)
{
	const pk_outline *outline = &search->outline;
	const pk_point *old = &search->stairs.at[from->first_stair];
	pk_point *stairs = &search->stairs.at[to->first_stair];
	pk_len start = outline->branching == PK_AT_GENERAL_STAIRS ? 0 : place.x0;
	uint32_t count = 0;
	pk_wide gained = 0;

	for (const pk_point *end = old + from->stair_count; old < end; old++) {
		if (old->x >= start && old->x < place.x1 && old->y < place.y1) {
			gained += (pk_wide)(pk_min(old[1].x, place.x1) - old->x) *
			          (place.y1 - old->y);
			count = add_stair(outline, stairs, count, (pk_point){old->x, place.y1});
			if (place.x1 < old[1].x)
				count = add_stair(outline, stairs, count,
				                  (pk_point){place.x1, old->y});
		} else {
			count = add_stair(outline, stairs, count, *old);
		}
	}
	stairs[count] = (pk_point){outline->box->width, 0};
	to->stair_count = count;
	return gained;
}

static void step_back(climb *search, bool searched)
{
	pk_outline *outline = &search->outline;
	const step *last = &search->steps.at[--search->steps.count];

	while (search->bars.count > last->first_bar) {
		const bar *lifted = &search->bars.at[--search->bars.count];

		search->last_bar[lifted->piece] = lifted->earlier;
	}
	if (last->piece == PK_NONE)
		return;
	if (searched && outline->task->cuts & PK_CUT(PK_CUT_REDUNDANCY) &&
	    pk_task_may_remember(outline->task))
		pk_memo_add(&outline->task->memo, last->state);
	outline->pieces[last->piece].left++;
	outline->pieces_left++;
	outline->task->layout.count -= outline->pieces[last->piece].first_orientation != PK_NONE;
}

static bool survives(climb *search, step *at, pk_meter *meter)
{
	pk_outline *outline = &search->outline;
	pk_task *task = outline->task;

	if (at->slack < 0 || !at->stair_count)
		return pk_cut_off(task, PK_CUT_WASTE);
	if (at->stair_count > search->stair_limit)
		return pk_cut_off(task, PK_CUT_STAIRS);
	outline->stairs = &search->stairs.at[at->first_stair];
	outline->stair_count = at->stair_count;
	outline->origin = search->steps.at[1].piece;
	at->state = at->placed;
	for (uint32_t k = 0; k < at->stair_count; k++)
		at->state = pk_key_sum(at->state,
		                       pk_key_of(outline->stairs[k].x, outline->stairs[k].y));
	if (outline->pieces[at->piece].first_orientation != PK_NONE &&
	    task->layout.count == task->part.depth && !pk_part_owns(&task->part, at->state.high))
		return false;
	if (pk_memo_has(&task->memo, at->state))
		return pk_cut_off(task, PK_CUT_REDUNDANCY);
	return pk_outline_promising(outline, (uint32_t)search->steps.count - 1, meter);
}

static void make_move(climb *search, move choice, pk_box place)
{
	pk_outline *outline = &search->outline;
	pk_piece *piece = &outline->pieces[choice.piece];
	const step *from = &search->steps.at[search->steps.count - 1];
	step to = {.first_stair = from->first_stair + from->stair_count + 1,
	           .piece = choice.piece,
	           .placed = pk_key_sum(from->placed, piece->key)};
	pk_wide abandoned = cover_place(search, from, &to, place) - pk_box_area(place);

	if (!abandoned && search->stair_limit == PK_NONE &&
	    outline->branching != PK_AT_BOTTOM_LEFT &&
	    outline->task->cuts & PK_CUT(PK_CUT_REDUNDANCY)) {
		search->bars.at[search->bars.count] =
			(bar){place, choice.piece, search->last_bar[choice.piece]};
		search->last_bar[choice.piece] = (uint32_t)search->bars.count++;
	}
	mark_matches(search, &to);
	to.first_bar = search->bars.count;
	to.slack = from->slack - abandoned;
	search->steps.at[search->steps.count++] = to;
	piece->left--;
	outline->pieces_left--;
	outline->task->tally.nodes++;
	if (piece->first_orientation != PK_NONE)
		pk_task_put(outline->task, piece->first_orientation + choice.orientation, place.x0,
		            place.y0);
}

static pk_answer branch(climb *search, pk_meter *meter)
{
	pk_task *task = search->outline.task;
	step *top = &search->steps.at[search->steps.count - 1];
	move choice;
	pk_box place;

	if (!next_move(search, top, &choice, &place, meter)) {
		step_back(search, true);
		return PK_UNDECIDED;
	}
	if (is_barred(search, choice.piece, place)) {
		pk_cut_off(task, PK_CUT_REDUNDANCY);
		return PK_UNDECIDED;
	}
	size_t stairs = top->first_stair + 2 * (size_t)top->stair_count + 3;
	if (!PK_RESERVE(search->stairs, stairs) ||
	    !PK_RESERVE(search->bars, search->bars.count + 1) ||
	    !PK_RESERVE(search->steps, search->steps.count + 1))
		return PK_NO_MEMORY;
	make_move(search, choice, place);
	if (task->layout.count == task->box->copies)
		return PK_FITS;
	if (!survives(search, &search->steps.at[search->steps.count - 1], meter))
		step_back(search, false);
	else if ((search->covering = task->cuts & PK_CUT(PK_CUT_LP)))
		pk_cover_load(&search->cover);
	return PK_UNDECIDED;
}

static void try_cover(climb *search, pk_meter *meter)
{
	pk_answer answer = pk_cover_run(&search->cover, meter);

	search->covering = answer == PK_UNDECIDED;
	if (answer == PK_REFUTED) {
		pk_cut_off(search->outline.task, PK_CUT_LP);
		step_back(search, true);
	}
}

static pk_answer run(void *state, pk_meter *meter)
{
	climb *search = state;
	pk_answer answer = PK_UNDECIDED;

	while (answer == PK_UNDECIDED && pk_spend(meter, 8 + search->outline.piece_count / 16)) {
		if (search->covering)
			try_cover(search, meter);
		else if (search->steps.count)
			answer = branch(search, meter);
		else if (search->stair_limit == PK_NONE)
			answer = PK_REFUTED;
		else if (!begin_pass(search))
			answer = PK_NO_MEMORY;
	}
	return answer;
}

static bool suits_general(const pk_problem *box)
{
	return box->rectangles && box->copies + box->obstacle_count <= PK_MOST_STAIRCASE_PIECES;
}

static bool suits_perfect(const pk_problem *box)
{
	return suits_general(box) && pk_slack(box) <= PK_MOST_UNIT_SQUARES;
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

const pk_engine pk_bottom_left_engine = {"bl", suits_perfect, start_bottom_left, run, finish,
                                         NULL, false};
const pk_engine pk_staircase_engine = {"staircase", suits_perfect, start_stairs, run,
                                       finish,      NULL,          false};
const pk_engine pk_general_staircase_engine = {"g-staircase", suits_general, start_general, run,
                                               finish,        NULL,          false};
