/* pk_exact() and pk_pack() with guillotine cuts, against every tree of cuts on a small grid. */
#include <stdlib.h>
#include <string.h>

#include "support/support.h"

enum { MOST_COPIES = 5, WIDEST = 7, TALLEST = 10, ANY_STAGES = MOST_COPIES };

typedef struct {
	int start[2], end[2];
} grid_piece;

typedef struct {
	int size[2];
	int profit;        /* 0 if it is required */
	bool turns, fixed; /* a fixed copy lies at `fixed_at` */
} grid_copy;

typedef struct {
	grid_copy copies[MOST_COPIES];
	grid_piece keepouts[2];
	int copy_count, keepout_count, fixed_at[2];
	int gap, margin, stages, first; /* first: 0 for either, then x and y */
	signed char known[1 << MOST_COPIES][WIDEST + 1][WIDEST + 1][TALLEST + 1][TALLEST + 1][2]
			 [ANY_STAGES + 1];
} grid_job;

static bool is_clear(const grid_job *job, int x, int y, int w, int h)
{
	for (const grid_piece *out = job->keepouts; out < job->keepouts + job->keepout_count; out++)
		if (x < out->end[0] + job->gap && out->start[0] < x + w + job->gap &&
		    y < out->end[1] + job->gap && out->start[1] < y + h + job->gap)
			return false;
	return true;
}

static bool holds_one(const grid_job *job, const grid_copy *copy, grid_piece piece)
{
	for (int turned = 0; turned <= (copy->turns && !copy->fixed); turned++) {
		int w = copy->size[turned], h = copy->size[!turned];
		for (int x = piece.start[0]; x + w <= piece.end[0]; x++)
			for (int y = piece.start[1]; y + h <= piece.end[1]; y++)
				if (is_clear(job, x, y, w, h) &&
				    (!copy->fixed ||
				     (x == job->fixed_at[0] && y == job->fixed_at[1])))
					return true;
	}
	return false;
}

/* Whether so many stages can cut the set from the piece, if the first parts it along the axis. */
static bool can_cut(grid_job *job, unsigned set, grid_piece piece, int axis, int stages)
{
	for (int i = 0; i < job->copy_count; i++)
		if (set == 1U << i)
			return holds_one(job, &job->copies[i], piece);
	if (stages == 0 || piece.start[0] >= piece.end[0] || piece.start[1] >= piece.end[1])
		return false;

	signed char *known = &job->known[set][piece.start[0]][piece.end[0]][piece.start[1]]
	                                [piece.end[1]][axis][stages];
	bool can = *known ? *known > 0 : can_cut(job, set, piece, !axis, stages - 1);
	for (int cut = piece.start[axis] + 1; !*known && !can && cut + job->gap < piece.end[axis];
	     cut++) {
		grid_piece before = piece, after = piece;
		before.end[axis] = cut;
		after.start[axis] = cut + job->gap;
		for (unsigned some = (set - 1) & set; some && !can; some = (some - 1) & set)
			can = can_cut(job, some, before, !axis, stages - 1) &&
			      can_cut(job, set - some, after, axis, stages);
	}
	*known = can ? 1 : -1;
	return can;
}

static bool fits(grid_job *job, unsigned set, int width, int height)
{
	grid_piece all = {{job->margin, job->margin}, {width - job->margin, height - job->margin}};
	int stages = job->stages ? job->stages : ANY_STAGES;

	return (job->first != 1 && can_cut(job, set, all, 0, stages)) ||
	       (job->first != 2 && can_cut(job, set, all, 1, stages));
}

/* More than MOST_COPIES if no number will do. */
static int fewest_sheets(grid_job *job, unsigned set, int width, int height)
{
	int fewest = set ? MOST_COPIES + 1 : 0;

	for (unsigned some = set; some; some = (some - 1) & set)
		if (2 * some > set && fits(job, some, width, height))
			fewest = (int)pk_min(fewest,
			                     1 + fewest_sheets(job, set - some, width, height));
	return fewest;
}

static void draw_job(grid_job *job, pk_random *random)
{
	memset(job, 0, sizeof *job);
	job->gap = random_int(random, 0, 2) == 0;
	job->margin = random_int(random, 0, 5) == 0;
	job->stages = random_int(random, 0, 3);
	job->first = random_int(random, 0, 2);
	job->keepout_count = (int)pk_max(random_int(random, -3, 2), 0);
	for (grid_piece *out = job->keepouts; out < job->keepouts + job->keepout_count; out++)
		for (int axis = 0; axis < 2; axis++) {
			out->start[axis] = random_int(random, 0, 5);
			out->end[axis] = out->start[axis] + random_int(random, 1, 2);
		}
	job->copy_count = random_int(random, 3, MOST_COPIES);
	for (grid_copy *copy = job->copies; copy < job->copies + job->copy_count; copy++) {
		for (int axis = 0; axis < 2; axis++)
			copy->size[axis] = random_int(random, 1, 4 - job->gap);
		copy->turns = random_int(random, 0, 2) == 0;
	}
	for (int axis = 0; axis < 2; axis++)
		job->fixed_at[axis] = job->margin + random_int(random, 0, 2);

	/* The first copy is tried where it is to be fixed, and stays so only if it may lie there.
	 */
	job->copies[0].fixed = true;
	job->copies[0].fixed =
		random_int(random, 0, 3) == 0 && fits(job, 1, WIDEST - 1, WIDEST - 1);
}

static void append_job(test_text *text, const grid_job *job, bool on_sheets)
{
	static const char *const firsts[] = {"", " first=x", " first=y"};

	append(text, "gap %d\nmargin %d\nguillotine%s", job->gap, job->margin, firsts[job->first]);
	if (job->stages)
		append(text, " stages=%d", job->stages);
	append(text, "\n");
	for (const grid_piece *out = job->keepouts; out < job->keepouts + job->keepout_count; out++)
		append(text, "keepout %d %d %d %d\n", out->start[0], out->start[1],
		       out->end[0] - out->start[0], out->end[1] - out->start[1]);
	for (int i = 0; i < job->copy_count; i++) {
		append(text, "rect i%d %d %d rotate=%s", i, job->copies[i].size[0],
		       job->copies[i].size[1], job->copies[i].turns ? "yes" : "no");
		append(text, job->copies[i].profit ? " profit=%d\n" : "\n", job->copies[i].profit);
	}
	if (job->copies[0].fixed)
		append(text, "at i0 %d %d fixed=yes%s\n", job->fixed_at[0], job->fixed_at[1],
		       on_sheets ? " on=s:1" : "");
}

typedef enum { IN_BOX, IN_STRIP, IN_FREE_BOX, ON_SHEETS, GRID_GOALS } grid_goal;

/* Appends the goal, and returns the best value; or -1 if no layout on the grid is complete. */
static int best_value(test_text *text, grid_job *job, grid_goal goal, int width, int height)
{
	unsigned all = (1U << job->copy_count) - 1;
	int best = -1;

	if (goal == IN_BOX) {
		append(text, "box %d %d\n", width, height);
		return fits(job, all, width, height) ? 0 : -1;
	}
	if (goal == ON_SHEETS) {
		append(text, "sheet s %d %d cost=1\n", width, height);
		best = fewest_sheets(job, all, width, height);
		return best > MOST_COPIES ? -1 : best;
	}
	if (goal == IN_STRIP)
		append(text, "strip %d\n", width);
	else
		append(text, "free maxw=%d maxh=%d\n", width, TALLEST);
	for (int w = goal == IN_STRIP ? width : 1; w <= width; w++)
		for (int h = 1; h <= TALLEST; h++) {
			int value = goal == IN_STRIP ? h : w * h;
			if ((best < 0 || value < best) && fits(job, all, w, h))
				best = value;
		}
	return best;
}

static pk_result result_of(pk_context *context, const char *text,
                           pk_status (*packer)(pk_context *, pk_record *))
{
	pk_record *record = parse_record(context, text);

	EXPECT(packer(context, record) != PK_ERROR);
	pk_result result = record->result;
	pk_record_free(record);
	return result;
}

/* Says whether the job has a complete layout. */
static bool test_job(pk_context *context, grid_job *job, grid_goal goal, pk_random *random)
{
	test_text text = {0};
	int width = random_int(random, job->copies[0].fixed ? 6 : 4, WIDEST);
	int best = best_value(&text, job, goal, width,
	                      random_int(random, job->copies[0].fixed ? 6 : 4, 8));

	append_job(&text, job, goal == ON_SHEETS);
	if (goal != ON_SHEETS) {
		pk_result exact = result_of(context, text.at, pk_exact);
		if (best >= 0)
			EXPECT(exact.status == PK_OPTIMAL && exact.value == best * PK_VALUE_UNIT);
		else
			EXPECT(exact.status == PK_INFEASIBLE ||
			       (goal == IN_STRIP && exact.value > TALLEST * PK_VALUE_UNIT));
	}
	if (best >= 0) {
		pk_result packed = result_of(context, text.at, pk_pack);
		EXPECT(packed.value == best * PK_VALUE_UNIT);
	}
	free(text.at);
	return best >= 0;
}

/* The least profit that a layout with all required copies leaves out, or -1 if there is none. */
static int least_left_out(grid_job *job, int width, int height)
{
	int least = -1;

	for (unsigned set = 0; set < 1U << job->copy_count; set++) {
		int left_out = 0;
		bool complete = true;
		for (int i = 0; i < job->copy_count; i++) {
			left_out += set >> i & 1 ? 0 : job->copies[i].profit;
			complete &= set >> i & 1 || job->copies[i].profit > 0;
		}
		if (complete && (least < 0 || left_out < least) &&
		    (!set || fits(job, set, width, height)))
			least = left_out;
	}
	return least;
}

/* Says whether the best layout is complete but leaves out a copy. */
static bool test_profits(pk_context *context, grid_job *job, pk_random *random)
{
	test_text text = {0};
	int least_side = job->copies[0].fixed ? 6 : 4;
	int width = random_int(random, least_side, 6), height = random_int(random, least_side, 6);

	for (int i = job->copies[0].fixed; i < job->copy_count; i++)
		job->copies[i].profit = random_int(random, i == 1, 4);
	append(&text, "box %d %d\n", width, height);
	append_job(&text, job, false);

	int best = least_left_out(job, width, height);
	pk_result exact = result_of(context, text.at, pk_exact);
	EXPECT(best < 0 ? exact.status == PK_INFEASIBLE
	                : exact.status == PK_OPTIMAL && exact.value == best * PK_VALUE_UNIT);
	EXPECT(best < 0 || result_of(context, text.at, pk_pack).value == best * PK_VALUE_UNIT);
	free(text.at);
	return best > 0;
}

int main(int argc, char **argv)
{
	pk_context *context = pk_context_new();
	grid_job *job = malloc(sizeof *job);
	pk_random random = {1};
	int rounds = argc > 1 ? (int)strtol(argv[1], NULL, 10) : 400, feasible = 0;

	EXPECT(job && !pk_set(context, "jobs", "1") && !pk_set(context, "steps", "3000"));
	for (int round = 0; round < rounds; round++) {
		draw_job(job, &random);
		feasible += test_job(context, job, (grid_goal)(round % GRID_GOALS), &random);
	}
	EXPECT(feasible > rounds / 3 && feasible < rounds * 9 / 10);

	int chosen = 0;
	for (int round = 0; round < rounds / 2; round++) {
		draw_job(job, &random);
		chosen += test_profits(context, job, &random);
	}
	EXPECT(chosen > rounds / 8);
	free(job);
	pk_context_free(context);
	return 0;
}
