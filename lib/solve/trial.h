/* A method at work on a problem of its own, such as one width or one sheet, inside a search. */
#ifndef PK_SOLVE_TRIAL_H
#define PK_SOLVE_TRIAL_H

#include "solve/search.h"

/* It must not move while it is open. */
typedef struct {
	pk_problem problem; /* its height may be lowered between runs */
	pk_worker worker;   /* holds the best layout, its score and the shortfall */
	const pk_method *method;
	void *state;
	int64_t spent; /* in ticks */
} pk_trial;

/* To be closed even if this is false, which means out of memory and is noted in the parent. */
bool pk_trial_open(pk_trial *trial, const pk_method *method, pk_problem problem, pk_worker *parent);

/* Spends up to `ticks` of the parent's. False if the trial is settled or has nothing to try. */
bool pk_trial_run(pk_trial *trial, pk_worker *parent, int64_t ticks);
void pk_trial_close(pk_trial *trial);

#endif
