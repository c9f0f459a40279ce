#include "solve/trial.h"

bool pk_trial_open(pk_trial *trial, const pk_method *method, pk_problem problem, pk_worker *parent)
{
	*trial = (pk_trial){.problem = problem, .method = method};
	trial->worker = (pk_worker){
		.problem = &trial->problem,
		.index = parent->index,
		.jobs = parent->jobs,
		.random = {pk_random_bits(&parent->random)},
		.score = PK_NO_SCORE,
		.layout = &trial->worker.found,
		.shortfall = (double)problem.area,
		.keep_filling = true,
	};
	if (pk_has_profits(&problem) && !problem.by_area) /* its methods aim past a layout */
		trial->worker.score = pk_layout_score(&problem, trial->worker.layout);
	if (!method->suits(&trial->problem))
		return true;
	trial->state = method->start(&trial->problem);
	parent->out_of_memory |= !trial->state;
	return trial->state != NULL;
}

bool pk_trial_run(pk_trial *trial, pk_worker *parent, int64_t ticks)
{
	pk_worker *worker = &trial->worker;

	if (!trial->state || pk_worker_settled(worker))
		return false;
	worker->meter = pk_meter_share(&parent->meter, ticks);
	bool more = trial->method->run(trial->state, worker);
	int64_t used = pk_max(worker->meter.used, 1);
	trial->spent += used;
	pk_spend(&parent->meter, used);
	if (worker->meter.paused)
		pk_meter_look(&parent->meter);
	parent->out_of_memory |= worker->out_of_memory;
	return more && !worker->out_of_memory && !pk_worker_settled(worker);
}

void pk_trial_close(pk_trial *trial)
{
	if (trial->state)
		trial->method->finish(trial->state);
	free(trial->worker.found.at);
	*trial = (pk_trial){0};
}
