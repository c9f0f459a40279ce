/* The quick bounds and pk_pack() against brute force, and every search on jobs with everything. */
#include <string.h>

#include "bound/bound.h"
#include "support/brute.h"
#include "support/support.h"

enum { MOST_SIDE = 26 };

/* The least value of a complete layout, or PK_INFINITE. */
static pk_wide optimum(const pk_problem *problem)
{
	pk_wide best = PK_INFINITE;
	pk_len widest = pk_min(problem->width, MOST_SIDE);

	if (problem->goal->fixed_height)
		return brute_fits(problem, problem->width, problem->height) ? 0 : PK_INFINITE;
	for (pk_len width = problem->goal->open_width ? 1 : widest; width <= widest; width++)
		for (pk_len height = 1;
		     height <= MOST_SIDE && pk_problem_value(problem, width, height) < best;
		     height++)
			if (brute_fits(problem, width, height))
				best = pk_problem_value(problem, width, height);
	return best;
}

static void append_goal(test_text *text, pk_random *random, int side)
{
	int width = random_int(random, side, 2 * side), height = random_int(random, side, 2 * side);

	switch (random_int(random, 0, 3)) {
	case 0:
		append(text, "box %d %d\n", width, height);
		break;
	case 1:
		append(text, "free\n");
		break;
	case 2:
		append(text, "free maxw=%d\n", width);
		break;
	default:
		append(text, "strip %d\n", width);
	}
}

static bool test_small(pk_context *context, pk_record *record)
{
	pk_fold fold;

	EXPECT(pk_fold_record(context, record, PK_FOLD_TO_SEARCH, &fold) == PK_OK);
	bool suits = fold.problem.misfits == 0 && fold.problem.copies <= 4;
	if (suits) {
		pk_wide best = optimum(&fold.problem);
		EXPECT(pk_value_bound(&fold.problem) <= best);
		EXPECT(pk_pack(context, record) == (best == PK_INFINITE ? PK_NO : PK_OK));
		EXPECT(best == PK_INFINITE || record->result.value == best);
	}
	pk_fold_free(&fold);
	return suits;
}

/* Everything that is written has passed the checker, so a flaw shows as an error. */
static bool test_large(pk_context *context, pk_record *record)
{
	pk_status status = pk_pack(context, record);

	EXPECT(status == PK_OK || (status == PK_NO && record->goal->fixed_height));
	return status == PK_OK;
}

static int run_cases(pk_context *context, int count, job_recipe recipe, int side,
                     bool (*test)(pk_context *, pk_record *))
{
	pk_random random = {(uint64_t)recipe.items};
	int counted = 0;

	for (int round = 0; round < count; round++) {
		test_text text = {0};
		recipe.blocks = round % 3 == 0;
		recipe.keepouts = round % 4 == 0;
		append_goal(&text, &random, side);
		append_random_job(&text, &random, recipe);
		pk_record *record = parse_record(context, text.at);
		counted += test(context, record);
		pk_record_free(record);
		free(text.at);
	}
	return counted;
}

int main(void)
{
	pk_context *context = pk_context_new();

	EXPECT(!pk_set(context, "jobs", "2") && !pk_set(context, "steps", "2000"));
	EXPECT(run_cases(context, 300, (job_recipe){3, 3, 2, .turns = true, .spacing = true}, 5,
	                 test_small) > 150);
	EXPECT(run_cases(context, 30, (job_recipe){30, 9, 3, .turns = true, .spacing = true}, 25,
	                 test_large) > 15);
	EXPECT(run_cases(context, 24, (job_recipe){4, 9, 900, .turns = true, .spacing = true}, 60,
	                 test_large) > 10);
	pk_record *named = parse_record(context, "name shelf\nrect a 1 1\n");
	EXPECT(strcmp(pk_record_name(named), "shelf") == 0);
	pk_record_free(named);
	pk_context_free(context);
	return 0;
}
