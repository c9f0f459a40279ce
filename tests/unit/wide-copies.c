/* Holds the drop order to its definition, and the methods for wide copies to brute force. */
#include <string.h>

#include "exact/exact.h"
#include "heuristic/drop-moves.h"
#include "heuristic/heuristic.h"
#include "solve/trial.h"
#include "support/brute.h"
#include "support/support.h"

enum { CASES = 300, MOST_COPIES = 16, TICKS = 100000, TICKS_PER_RUN = 50 };

/* Drops the copies in turn, each against all before it. */
static pk_len slow_height(const pk_dropped *copies, uint32_t count)
{
	pk_len tops[MOST_COPIES], height = 0;

	for (uint32_t i = 0; i < count; i++) {
		pk_len y = 0;

		for (uint32_t j = 0; j < i; j++)
			if (copies[j].x < copies[i].x + copies[i].w &&
			    copies[i].x < copies[j].x + copies[j].w)
				y = pk_max(y, tops[j]);
		tops[i] = y + copies[i].h;
		height = pk_max(height, tops[i]);
	}
	return height;
}

/* Tries every orientation, x and place in the order. */
static pk_len slow_insertion(const pk_drop_order *order, const pk_kind *kind)
{
	pk_dropped copies[MOST_COPIES];
	pk_len least = INT64_MAX;

	for (uint32_t at = 0; at <= order->count; at++) {
		memcpy(copies, order->copies, at * sizeof *copies);
		memcpy(copies + at + 1, order->copies + at, (order->count - at) * sizeof *copies);
		for (uint32_t i = 0; i < kind->orientation_count; i++) {
			pk_orientation sides =
				order->problem->orientations[kind->first_orientation + i];

			for (pk_len x = 0; x + sides.w <= order->problem->width; x++) {
				copies[at] = (pk_dropped){.x = x, .w = sides.w, .h = sides.h};
				least = pk_min(least, slow_height(copies, order->count + 1));
			}
		}
	}
	return least;
}

static void check_insertion(pk_drop_order *order, uint32_t kind, pk_random *random)
{
	pk_len least = slow_insertion(order, &order->problem->kinds[kind]);

	EXPECT(!pk_drop_order_insert(order, kind, least - 1, 0, random));
	EXPECT(pk_drop_order_insert(order, kind, least + random_int(random, 0, 3), 0, random));
	EXPECT(order->height == least && slow_height(order->copies, order->count) == least);
}

static void check_drop_order(const pk_problem *problem, pk_random *random)
{
	pk_pool pool = {0};
	pk_drop_order order = pk_drop_order_of(problem, &pool);
	pk_layout layout = {.at = PK_NEW(&pool, pk_spot, problem->copies)};

	EXPECT(!pool.failed);
	for (uint32_t k = 0; k < problem->kind_count; k++)
		for (uint32_t i = 0; i < problem->kinds[k].count; i++)
			check_insertion(&order, k, random);
	for (int move = 0; move < 20; move++) {
		uint32_t index = pk_random_below(random, order.count);

		pk_drop_order_mirror(&order, pk_random_below(random, index + 1), index + 1,
		                     move & 1, move & 2);
		pk_dropped removed =
			pk_drop_order_remove(&order, pk_random_below(random, order.count));
		check_insertion(&order, problem->orientations[removed.orientation].kind, random);

		pk_len before = order.height;
		pk_drop_order_vary(&order, move & 4, random);
		EXPECT(order.height <= before &&
		       order.height == slow_height(order.copies, order.count));
		EXPECT(pk_drop_order_parted_heights(&order)[0] == order.height);
		pk_drop_order_write(&order, &layout);
		EXPECT(brute_accepts(problem, &layout, problem->width, order.height));
		before = order.height;
		pk_drop_order_read(&order, &layout);
		EXPECT(order.height == before);
	}
	pk_pool_free(&pool);
}

/* Runs a method alone, with many pauses. The caller closes the trial. */
static void run_alone(pk_trial *trial, const pk_method *method, const pk_problem *problem)
{
	pk_worker parent = {.meter = pk_meter_of(INT64_MAX), .jobs = 1};

	EXPECT(pk_trial_open(trial, method, *problem, &parent));
	while (trial->spent < TICKS && pk_trial_run(trial, &parent, TICKS_PER_RUN))
		continue;
}

typedef struct {
	int jobs, found, scale_exact, cores_beat_scale;
} tally;

static void check_methods(const pk_problem *problem, tally *count)
{
	pk_len least = (pk_len)(problem->area / problem->width);
	pk_trial annealing, scale, cores;

	while (!brute_fits(problem, problem->width, least))
		least++;
	pk_wide optimum = pk_problem_value(problem, 0, least);
	run_alone(&annealing, &pk_reinsertion_method, problem);
	run_alone(&scale, &pk_strip_scale_method, problem);
	run_alone(&cores, &pk_strip_cores_method, problem);
	EXPECT(brute_accepts(problem, annealing.worker.layout, problem->width, BRUTE_SIDE));
	EXPECT(scale.worker.bound <= optimum && cores.worker.bound <= optimum);
	count->jobs++;
	count->found += annealing.worker.score.value == optimum;
	count->scale_exact += scale.worker.bound == optimum;
	count->cores_beat_scale += cores.worker.bound > scale.worker.bound;
	pk_trial_close(&annealing);
	pk_trial_close(&scale);
	pk_trial_close(&cores);
}

int main(void)
{
	pk_context *context = pk_context_new();
	pk_random random = {1};
	tally count = {0};

	for (int i = 0; i < CASES; i++) {
		bool small = i % 2;
		test_text text = {0};
		pk_fold fold;

		append(&text, "strip %d\n", random_int(&random, 7, 9));
		append_random_job(&text, &random,
		                  (job_recipe){.items = small ? 6 : 5,
		                               .most_side = small ? 5 : 3,
		                               .most_count = small ? 1 : 3,
		                               .turns = true,
		                               .spacing = true});
		pk_record *record = parse_record(context, text.at);
		EXPECT(pk_fold_record(context, record, PK_FOLD_TO_SEARCH, &fold) == PK_OK);
		const pk_problem *problem = &fold.problem;

		check_drop_order(problem, &random);
		if (small && problem->copies > 1)
			check_methods(problem, &count);
		pk_fold_free(&fold);
		pk_record_free(record);
		free(text.at);
	}
	EXPECT(count.found == count.jobs && 2 * count.scale_exact > count.jobs &&
	       count.cores_beat_scale > 0);
	pk_context_free(context);
	return 0;
}
