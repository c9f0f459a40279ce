/*
 * Counted effort. An algorithm charges ticks for its work, a tick being about 10 ns of it, and
 * pauses when the meter says so. The clock is read only now and then.
 */
#ifndef PK_BASE_METER_H
#define PK_BASE_METER_H

#include <stdatomic.h>

#include "base/number.h"

enum { PK_TICKS_PER_STEP = 1000, PK_TICKS_PER_SECOND = 100000000 };

typedef struct {
	int64_t used, quota, next_look;
	double pause_at, deadline;      /* on pk_clock(); INFINITY if there is none */
	const atomic_bool *stop, *done; /* either may be NULL */
	bool paused, expired;
} pk_meter;

/* Half as much again, up to about a day's worth: attempts that end early may come very often. */
static inline int64_t pk_more_effort(int64_t ticks)
{
	return pk_min(ticks + ticks / 2, INT64_C(100000) * PK_TICKS_PER_SECOND);
}

double pk_clock(void);

/* A meter that only counts. */
pk_meter pk_meter_of(int64_t quota);

/* At most `quota` of the ticks left to the parent, to which the caller then charges `used`. */
pk_meter pk_meter_share(const pk_meter *parent, int64_t quota);

void pk_meter_look(pk_meter *meter);

/*
 * False once it is time to pause, at the next point from which the work can resume. If `expired`
 * is set too then the whole search is over, and work in hand should be dropped.
 */
static inline bool pk_spend(pk_meter *meter, int64_t ticks)
{
	meter->used += ticks;
	if (meter->used >= meter->next_look)
		pk_meter_look(meter);
	return !meter->paused;
}

#endif
