#ifndef PK_BASE_PARALLEL_H
#define PK_BASE_PARALLEL_H

enum { PK_MOST_JOBS = 1024 };

/*
 * Calls task(shared, 0) to task(shared, jobs - 1) side by side, and waits for them. Tasks that get
 * no thread run one after another, so none may wait for another.
 */
void pk_parallel(unsigned jobs, void (*task)(void *shared, unsigned index), void *shared);

#endif
