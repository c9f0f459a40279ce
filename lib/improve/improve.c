/* Which heuristic suits a problem. */
#include "improve/improve.h"

typedef struct {
	const pk_method *method;
	void *state;
} choice;

static void *idle_start(const pk_problem *problem)
{
	return (void *)problem;
}
static bool idle_run(void *state, pk_worker *worker)
{
	return !state && !worker;
}
static void idle_finish(void *state)
{
	(void)state;
}
static const pk_method idle_method = {"idle", idle_start, idle_run, idle_finish};

static const pk_method *method_for(const pk_problem *problem)
{
	if (problem->goal == PK_FREE)
		return &pk_widths_method;
	return problem->rectangles && problem->obstacle_count == 0 ? &pk_rectangles_method
	                                                           : &idle_method;
}

static void *start(const pk_problem *problem)
{
	choice *chosen = malloc(sizeof *chosen);

	if (!chosen)
		return NULL;
	chosen->method = method_for(problem);
	chosen->state = chosen->method->start(problem);
	if (chosen->state)
		return chosen;
	free(chosen);
	return NULL;
}

static bool run(void *state, pk_worker *worker)
{
	const choice *chosen = state;

	return chosen->method->run(chosen->state, worker);
}

static void finish(void *state)
{
	choice *chosen = state;

	chosen->method->finish(chosen->state);
	free(chosen);
}

const pk_method pk_improve_method = {"improve", start, run, finish};
