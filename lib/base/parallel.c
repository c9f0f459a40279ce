#include "base/parallel.h"

#include <pthread.h>
#include <stdbool.h>

/* Some C libraries give a thread only 128 KiB. */
enum { STACK_SIZE = 8 << 20 };

typedef struct {
	void (*task)(void *shared, unsigned index);
	void *shared;
	unsigned index;
	bool started;
	pthread_t thread;
} thread_task;

static void *perform(void *argument)
{
	const thread_task *self = argument;

	self->task(self->shared, self->index);
	return NULL;
}

static bool launch(thread_task *self)
{
	pthread_attr_t attributes;

	if (pthread_attr_init(&attributes) != 0)
		return false;
	pthread_attr_setstacksize(&attributes, STACK_SIZE);
	bool started = pthread_create(&self->thread, &attributes, perform, self) == 0;
	pthread_attr_destroy(&attributes);
	return started;
}

void pk_parallel(unsigned jobs, void (*task)(void *shared, unsigned index), void *shared)
{
	thread_task all[PK_MOST_JOBS];

	for (unsigned i = 0; i < jobs; i++) {
		all[i] = (thread_task){.task = task, .shared = shared, .index = i};
		all[i].started = i > 0 && launch(&all[i]);
	}
	for (unsigned i = 0; i < jobs; i++) {
		if (all[i].started)
			pthread_join(all[i].thread, NULL);
		else
			task(shared, i);
	}
}
