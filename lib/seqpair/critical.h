/* The evaluation of a packing and its critical paths (Imahori, Yagiura and Ibaraki 2003). */
#ifndef PK_SEQPAIR_CRITICAL_H
#define PK_SEQPAIR_CRITICAL_H

#include "seqpair/decode.h"

/*
 * The paper's function eval, with the excess put first. Less is better, in the order of the fields.
 */
typedef struct {
	double excess;
	pk_wide value;
	uint32_t at_max; /* rectangles whose cost is the maximum on an axis */
	pk_wide total;   /* of all costs of positions */
} pk_evaluation;

pk_evaluation pk_evaluate(const pk_cost_table *table, const pk_pair *pair,
                          const pk_packing *packing);
bool pk_evaluation_better(pk_evaluation a, pk_evaluation b);

/*
 * The marks of a rectangle along an axis. A chain of touching rectangles is critical if one of them
 * has the maximum cost, and neither its first (a source) can move back nor its last (a sink) move
 * on without costing as much.
 */
enum {
	PK_AT_MAX = 1,
	PK_FROM_SOURCE = 2, /* a chain leads here from a source */
	PK_FROM_MAX = 4,    /* and passes a rectangle at the maximum */
	PK_TO_SINK = 8,     /* a chain leads from here to a sink */
	PK_TO_MAX = 16      /* and passes a rectangle at the maximum */
};

/* Sets marks[axis][rect]. An axis gets none if lowering its maximum cannot lower the value. */
void pk_mark_critical(pk_decoder *decoder, const pk_pair *pair, const pk_packing *packing,
                      uint8_t *const marks[2]);

/* Whether a critical path runs from a rectangle with the first marks to one with the second. */
static inline bool pk_marks_join(unsigned from, unsigned to)
{
	return (from & PK_FROM_MAX && to & PK_TO_SINK) || (from & PK_FROM_SOURCE && to & PK_TO_MAX);
}

static inline bool pk_is_critical(unsigned marks)
{
	return pk_marks_join(marks, marks);
}

#endif
