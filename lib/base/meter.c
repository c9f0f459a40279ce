#include "base/meter.h"

#include <math.h>
#include <time.h>

/* About 80 microseconds, beside which a reading of the clock costs little. */
enum { TICKS_BETWEEN_LOOKS = 8192 };

double pk_clock(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

pk_meter pk_meter_of(int64_t quota)
{
	return (pk_meter){.quota = quota, .pause_at = INFINITY, .deadline = INFINITY};
}

pk_meter pk_meter_share(const pk_meter *parent, int64_t quota)
{
	pk_meter meter = *parent;

	meter.quota = pk_min(quota, parent->quota - parent->used);
	meter.used = meter.next_look = 0;
	return meter;
}

static bool is_raised(const atomic_bool *flag)
{
	return flag && atomic_load_explicit(flag, memory_order_relaxed);
}

void pk_meter_look(pk_meter *meter)
{
	double now = isinf(meter->pause_at) && isinf(meter->deadline) ? 0 : pk_clock();

	if (now >= meter->deadline || is_raised(meter->stop) || is_raised(meter->done))
		meter->expired = true;
	if (meter->expired || now >= meter->pause_at || meter->used >= meter->quota)
		meter->paused = true;
	meter->next_look = meter->used + TICKS_BETWEEN_LOOKS;
	if (!meter->paused)
		meter->next_look = pk_min(meter->next_look, meter->quota);
}
