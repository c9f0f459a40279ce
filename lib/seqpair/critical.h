/* The evaluation of a packing and its critical paths (Imahori, Yagiura and Ibaraki 2003). */
#ifndef PK_SEQPAIR_CRITICAL_H
#define PK_SEQPAIR_CRITICAL_H

#include "seqpair/decode.h"

/* Less is better, in the order of the fields. The paper has the last three. */
typedef struct {
	double excess;
	pk_wide value;
	uint32_t at_peak; /* pieces whose cost is the largest on an axis */
	pk_wide total;    /* of all costs of positions */
} pk_evaluation;

pk_evaluation pk_evaluate(const pk_catalogue *catalogue, const pk_pair *pair,
                          const pk_packing *packing);
bool pk_evaluation_better(pk_evaluation a, pk_evaluation b);

/*
 * The marks of a piece along an axis. A chain of touching pieces is critical if its first cannot
 * move back and its last cannot move on without costing the peak, and one of them costs it now.
 */
enum {
	PK_AT_PEAK = 1,
	PK_FROM_SOURCE = 2, /* a chain leads here from a piece that cannot move back */
	PK_FROM_PEAK = 4,   /* by way of one that is at the peak */
	PK_TO_SINK = 8,
	PK_TO_PEAK = 16
};

/* Sets marks[axis][piece]. An axis whose peak cannot lower the value gets none. */
void pk_mark_critical(pk_decoder *decoder, const pk_pair *pair, const pk_packing *packing,
                      uint8_t *const marks[2]);

/* Whether a critical path runs from a piece with the first marks to one with the second. */
static inline bool pk_marks_join(unsigned from, unsigned to)
{
	return (from & PK_FROM_PEAK && to & PK_TO_SINK) ||
	       (from & PK_FROM_SOURCE && to & PK_TO_PEAK);
}

static inline bool pk_is_critical(unsigned marks)
{
	return pk_marks_join(marks, marks);
}

#endif
