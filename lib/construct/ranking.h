/* The order in which a rule tries orientations: group by group, and by priority within a group. */
#ifndef PK_CONSTRUCT_RANKING_H
#define PK_CONSTRUCT_RANKING_H

#include "construct/construct.h"

/*
 * An orientation's rank is its place in that order; those of one kind have successive ranks. All
 * three rules are best-fit on each group in turn: bottom-left has a group for each kind, and
 * best-fit one for all.
 */
typedef struct {
	const pk_problem *problem;
	uint32_t *orientations;        /* by rank */
	PK_ARRAY(uint32_t) group_ends; /* the rank after each group */
} pk_ranking;

/* To be freed even if this is false, which means out of memory. */
bool pk_rank_orientations(pk_ranking *ranking, const pk_problem *problem, pk_rule rule,
                          pk_order order, pk_meter *meter);
void pk_ranking_free(pk_ranking *ranking);

/* The rank after the group of this one. */
uint32_t pk_group_end(const pk_ranking *ranking, uint32_t rank);

static inline const pk_orientation *pk_ranked(const pk_ranking *ranking, uint32_t rank)
{
	return &ranking->problem->orientations[ranking->orientations[rank]];
}

/* The first rank of the same kind. */
static inline uint32_t pk_first_rank(const pk_ranking *ranking, uint32_t rank)
{
	const pk_kind *kind = &ranking->problem->kinds[pk_ranked(ranking, rank)->kind];

	return rank - (ranking->orientations[rank] - kind->first_orientation);
}

/* Compares two of the kinds in `context`: required ones first, and then by falling profit per area.
 */
int pk_more_profitable_first(const void *context, uint32_t a, uint32_t b);

#endif
