/* The guillotine knapsack and its engine, against every tree of cuts on every set of copies. */
#include <string.h>

#include "check/check.h"
#include "feasibility/attempt.h"
#include "guillotine/knapsack/bottom-up.h"
#include "guillotine/knapsack/knapsack.h"
#include "support/support.h"

enum { MOST_COPIES = 7, SETS = 1 << MOST_COPIES, MOST_SIZES = 4, MOST_FRONT = 64, MOST_STAGES = 4 };
enum { MOST_SIDE = 10, MOST_LAYERS = 2 * MOST_SIDE }; /* of a table that is checked */
enum { REQUIRED_WORTH = 1000, MEMORY = 1 << 22 };

typedef struct {
	pk_point sizes[MOST_FRONT];
	int count;
	bool known;
} size_front;

/* Sizes include the gap. */
typedef struct {
	pk_point box, sizes[MOST_COPIES][MOST_SIZES];
	int copies, size_counts[MOST_COPIES], worths[MOST_COPIES];
	int stages, first; /* first: 0 for either, then x and y */
	int required_worth;
	size_front fronts[SETS][2][MOST_COPIES + 1];
	test_text text;
} small_job;

static void add_size(const small_job *job, size_front *front, pk_point size)
{
	int kept = 0;

	if (size.x > job->box.x || size.y > job->box.y)
		return;
	for (int i = 0; i < front->count; i++)
		if (front->sizes[i].x <= size.x && front->sizes[i].y <= size.y)
			return;
	for (int i = 0; i < front->count; i++)
		if (front->sizes[i].x < size.x || front->sizes[i].y < size.y)
			front->sizes[kept++] = front->sizes[i];
	EXPECT(kept < MOST_FRONT);
	front->sizes[kept] = size;
	front->count = kept + 1;
}

static void add_joins(const small_job *job, size_front *front, const size_front *first,
                      const size_front *second, pk_axis axis)
{
	for (const pk_point *a = first->sizes; a < first->sizes + first->count; a++)
		for (const pk_point *b = second->sizes; b < second->sizes + second->count; b++)
			add_size(job, front,
			         axis == PK_X ? (pk_point){a->x + b->x, pk_max(a->y, b->y)}
			                      : (pk_point){pk_max(a->x, b->x), a->y + b->y});
}

/* The least pieces from which so many stages cut the set, if the first parts it along the axis. */
static const size_front *front_of(small_job *job, unsigned set, pk_axis axis, int stages)
{
	size_front *front = &job->fronts[set][axis][stages];

	if (front->known)
		return front;
	if (stages > 0)
		*front = *front_of(job, set, pk_other_axis(axis), stages - 1);
	for (int copy = 0; copy < job->copies; copy++)
		for (int i = 0; set == 1U << copy && i < job->size_counts[copy]; i++)
			add_size(job, front, job->sizes[copy][i]);
	for (unsigned some = (set - 1) & set; stages > 0 && some; some = (some - 1) & set)
		add_joins(job, front, front_of(job, some, pk_other_axis(axis), stages - 1),
		          front_of(job, set - some, axis, stages), axis);
	front->known = true;
	return front;
}

static bool fits(small_job *job, unsigned set)
{
	int stages = job->stages ? job->stages : MOST_COPIES;

	return (job->first != 1 && front_of(job, set, PK_X, stages)->count > 0) ||
	       (job->first != 2 && front_of(job, set, PK_Y, stages)->count > 0);
}

static int best_worth(small_job *job)
{
	int best = 0;

	for (unsigned set = 1; set < 1U << job->copies; set++) {
		int worth = 0;
		for (int copy = 0; copy < job->copies; copy++)
			worth += set >> copy & 1 ? job->worths[copy] : 0;
		if (worth > best && fits(job, set))
			best = worth;
	}
	return best;
}

/* With a large `unit`, sides are a little off its multiples, and so have no common factor. */
static void draw_item(small_job *job, pk_random *random, int unit, int gap, bool optional)
{
	int first = job->copies, count = random_int(random, 1, (int)pk_min(3, MOST_COPIES - first));
	int modes = random_int(random, 0, 4) == 0 ? 2 : 1, profit = random_int(random, 0, 9);
	bool turns = random_int(random, 0, 2) == 0;

	for (int mode = 0; mode < modes; mode++) {
		int w = unit * random_int(random, 1, 5) - random_int(random, 0, unit / 20);
		int h = unit * random_int(random, 1, 5) - random_int(random, 0, unit / 20);
		append(&job->text, "%s i%d %d %d", mode ? "mode" : "rect", first, w, h);
		if (mode == 0)
			append(&job->text, " count=%d rotate=%s", count, turns ? "yes" : "no");
		if (mode == 0 && optional)
			append(&job->text, " profit=%d", profit);
		append(&job->text, "\n");
		for (int copy = first; copy < first + count; copy++) {
			job->sizes[copy][job->size_counts[copy]++] = (pk_point){w + gap, h + gap};
			if (turns)
				job->sizes[copy][job->size_counts[copy]++] =
					(pk_point){h + gap, w + gap};
			job->worths[copy] = optional ? profit : REQUIRED_WORTH;
		}
	}
	job->required_worth += optional ? 0 : count * REQUIRED_WORTH;
	job->copies += count;
}

/* Every copy fits the box by itself. */
static void draw_job(small_job *job, pk_random *random, bool has_profits)
{
	static const char *const firsts[] = {"", " first=x", " first=y"};
	int unit = random_int(random, 0, 3) == 0 ? 30000 : 1, gap = random_int(random, 0, 3) == 0;
	int most = has_profits ? 9 : 11;
	int w = unit * random_int(random, 5, most), h = unit * random_int(random, 5, most);

	free(job->text.at);
	memset(job, 0, sizeof *job);
	job->box = (pk_point){w + gap, h + gap};
	job->stages = random_int(random, 0, 1) ? random_int(random, 1, MOST_STAGES) : 0;
	job->first = random_int(random, 0, 2);
	append(&job->text, "box %d %d\ngap %d\nguillotine%s", w, h, gap, firsts[job->first]);
	append(&job->text, job->stages ? " stages=%d\n" : "\n", job->stages);
	while (job->copies < MOST_COPIES)
		draw_item(job, random, unit, gap,
		          has_profits && (job->copies == 0 || random_int(random, 0, 3) > 0));
}

/* Has the checker judge the layout, and returns its worth as the job counts it. */
static int checked_worth(pk_context *context, const small_job *job, const pk_fold *fold,
                         const pk_layout *layout)
{
	pk_record *record = parse_record(context, job->text.at);
	int worth = 0;

	EXPECT(pk_unfold_layout(context, fold, layout, record) == PK_OK);
	EXPECT(pk_require_valid(context, record, "") == PK_OK);
	for (size_t i = 0; i < record->placements.count; i++) {
		const pk_item *item = &record->items.at[record->placements.at[i].item];
		worth += item->optional ? (int)(item->profit / PK_UNIT) : REQUIRED_WORTH;
	}
	pk_record_free(record);
	return worth;
}

/* The table by its definition, over all lengths. `known` holds each capacity plus 1. */
static int64_t slow_capacity(const pk_knapsack_weights *weights,
                             int64_t (*known)[MOST_SIDE + 1][2][MOST_LAYERS + 1], pk_len w,
                             pk_len h, pk_axis axis, int stages)
{
	const pk_problem *problem = weights->knapsack->problem;
	int64_t best = 0;

	if (known[w][h][axis][stages])
		return known[w][h][axis][stages] - 1;
	for (uint32_t i = 0; i < problem->orientation_count; i++)
		if (problem->orientations[i].w <= w && problem->orientations[i].h <= h)
			best = pk_max(best, weights->of[problem->orientations[i].kind]);
	for (pk_len cut = 1; stages > 0 && cut <= (axis == PK_X ? w : h); cut++) {
		pk_point slice = axis == PK_X ? (pk_point){cut, h} : (pk_point){w, cut};
		pk_point rest = axis == PK_X ? (pk_point){w - cut, h} : (pk_point){w, h - cut};
		best = pk_max(best,
		              slow_capacity(weights, known, slice.x, slice.y, pk_other_axis(axis),
		                            stages - 1) +
		                      slow_capacity(weights, known, rest.x, rest.y, axis, stages));
	}
	known[w][h][axis][stages] = best + 1;
	return best;
}

static void check_full_table(const pk_capacity_table *table)
{
	const pk_knapsack *knapsack = table->weights.knapsack;
	const pk_problem *problem = knapsack->problem;
	int64_t known[MOST_SIDE + 1][MOST_SIDE + 1][2][MOST_LAYERS + 1] = {0}, best = 0;
	double counts[MOST_COPIES], traced = 0;

	pk_table_trace(table, counts);
	for (uint32_t k = 0; k < knapsack->kind_count; k++)
		traced += counts[k] * table->weights.of[k];
	EXPECT(traced == pk_box_capacity(table));
	if (problem->width > MOST_SIDE || problem->height > MOST_SIDE)
		return;
	for (pk_axis axis = PK_X; axis <= PK_Y; axis++)
		if (pk_may_part_first(&problem->constraints, axis))
			best = pk_max(best, slow_capacity(&table->weights, known, problem->width,
			                                  problem->height, axis,
			                                  table->layered ? knapsack->stages
			                                                 : MOST_LAYERS));
	EXPECT(best == pk_box_capacity(table));
}

/* With random weights and no layout to start from, so that no heuristic hides a build it lost. */
static void search_bottom_up(const pk_problem *problem, pk_random *random, pk_layout *layout)
{
	pk_pool pool = {0};
	pk_meter meter = pk_meter_of(INT64_MAX);
	pk_knapsack knapsack;
	pk_grid grid;
	pk_table_sweep sweep;
	pk_capacity_table table;
	pk_outer_table outer;
	pk_bottom_up search;
	double shares[MOST_COPIES];

	EXPECT(pk_knapsack_open(&knapsack, problem, &pool));
	for (uint32_t k = 0; k < problem->kind_count; k++)
		shares[k] = (double)knapsack.kinds[k].area * random_int(random, 0, 4);
	EXPECT(pk_grid_open(&grid, problem, 1 << 16, &pool) &&
	       pk_sweep_open(&sweep, &grid, &pool) &&
	       pk_table_open(&table, &knapsack, &grid, &pool) &&
	       pk_outer_open(&outer, &table, &pool) &&
	       pk_weights_set(&table.weights, &grid, shares));

	bool full = random_int(random, 0, 1);
	EXPECT(pk_table_fill(&table, full ? INT64_MAX : 20, &sweep, &meter));
	if (full)
		check_full_table(&table);

	/* The targets fall one by one, so the first that is reached has the tightest pruning. */
	uint32_t marginal;
	int64_t target = pk_most_worth(&table.weights, pk_box_capacity(&table), &marginal);
	for (layout->count = 0; layout->count == 0 && target > 0; target--) {
		outer.step = 0;
		EXPECT(pk_outer_fill(&outer, pk_least_capacity(&table.weights, NULL, target),
		                     &sweep, &meter));
		EXPECT(pk_bottom_up_begin(&search, &outer, target, MEMORY));
		if (pk_bottom_up_run(&search, &meter) == PK_JOINING_FOUND)
			EXPECT(pk_build_write(&search.builds, search.best, (pk_point){0, 0},
			                      layout));
		pk_bottom_up_end(&search);
	}
	free(sweep.in_columns.at);
	pk_pool_free(&pool);
}

/* In turns so short that every part of it must pause and resume. */
static void run_method(pk_worker *worker)
{
	pk_runner runner = {.method = &pk_knapsack_method};

	worker->layout = &worker->found;
	worker->score = pk_layout_score(worker->problem, worker->layout);
	do
		worker->meter = pk_meter_of(50);
	while (pk_runner_run(&runner, worker));
	EXPECT(!worker->out_of_memory);
	pk_runner_finish(&runner);
}

/* Says whether the required copies fit. */
static bool test_profit(pk_context *context, small_job *job, const pk_fold *fold, pk_random *random)
{
	pk_worker worker = {.problem = &fold->problem, .jobs = 1, .keep_filling = true};
	int best = best_worth(job);

	run_method(&worker);
	EXPECT(checked_worth(context, job, fold, worker.layout) == best);
	EXPECT(best >= job->required_worth ? worker.bound == worker.score.value
	                                   : worker.bound == PK_INFINITE);
	search_bottom_up(&fold->problem, random, &worker.found);
	EXPECT(checked_worth(context, job, fold, &worker.found) == best);
	free(worker.found.at);
	return best >= job->required_worth;
}

/* Says whether all copies fit. */
static bool test_engine(pk_context *context, small_job *job, const pk_fold *fold)
{
	pk_attempt attempt = pk_attempt_by(&pk_builds_engine, &fold->problem, MEMORY);
	pk_meter meter = pk_meter_of(INT64_MAX);
	bool all_fit = fits(job, SETS - 1);

	EXPECT(pk_engine_suits(&pk_builds_engine, &fold->problem));
	pk_attempt_run(&attempt, &meter);
	EXPECT(attempt.answer == (all_fit ? PK_FITS : PK_REFUTED));
	if (all_fit)
		EXPECT(checked_worth(context, job, fold, &attempt.task.layout) ==
		       job->required_worth);
	pk_attempt_close(&attempt, &(pk_node_counts){0});
	return all_fit;
}

int main(int argc, char **argv)
{
	pk_context *context = pk_context_new();
	small_job *job = calloc(1, sizeof *job);
	pk_random random = {1};
	int rounds = argc > 1 ? (int)strtol(argv[1], NULL, 10) : 400, fitted[2] = {0};

	EXPECT(context && job);
	for (int round = 0; round < 2 * rounds; round++) {
		bool has_profits = round % 2;
		pk_fold fold;
		draw_job(job, &random, has_profits);

		pk_record *record = parse_record(context, job->text.at);
		EXPECT(pk_fold_record(context, record, PK_FOLD_TO_SEARCH, &fold) == PK_OK);
		fitted[has_profits] += has_profits ? test_profit(context, job, &fold, &random)
		                                   : test_engine(context, job, &fold);
		pk_fold_free(&fold);
		pk_record_free(record);
	}
	for (int has_profits = 0; has_profits < 2; has_profits++)
		EXPECT(fitted[has_profits] > rounds / 10 && fitted[has_profits] < rounds * 19 / 20);
	free(job->text.at);
	free(job);
	pk_context_free(context);
	return 0;
}
