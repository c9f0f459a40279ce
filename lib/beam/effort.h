/* What the rectangle beam is expected to cost, for callers that must budget for it. */
#ifndef PK_BEAM_EFFORT_H
#define PK_BEAM_EFFORT_H

#include "base/meter.h"

/* A node takes a fixed number of ticks, and one more for every few kinds. Set by trial. */
enum { PK_BEAM_NODE_TICKS = 25, PK_BEAM_KINDS_PER_TICK = 3 };

static inline double pk_beam_node_ticks(double kinds)
{
	return (double)PK_BEAM_NODE_TICKS + kinds / (double)PK_BEAM_KINDS_PER_TICK;
}

/* The number of kinds to budget for. The figures above allow for two orientations of each. */
static inline uint32_t pk_beam_choices(uint32_t kinds, uint32_t orientations)
{
	return kinds > orientations / 2 ? kinds : orientations / 2;
}

/* A search may begin with a greedy pass that costs no more. Set by trial. */
enum { PK_AFFORDABLE_PASS_TICKS = PK_TICKS_PER_SECOND / 5 };

/* A greedy pass is a beam of width 1, which has one node for each copy. */
static inline int64_t pk_greedy_pass_ticks(size_t copies, uint32_t kinds)
{
	return (int64_t)copies * (int64_t)pk_beam_node_ticks(kinds);
}

#endif
