/*
 * Recursive best-fit goes by size alone. So for a box with profits it is given only the required
 * copies, and the most profitable for their area up to a share of the room. That share falls until
 * all of them are placed, and the best layout is kept.
 */
#include "base/sort.h"
#include "construct/guillotine.h"
#include "construct/ranking.h"
#include "model/sheet.h"

/* First guesses. */
static const double ROOM_SHARES[] = {1.1, 1, 0.93, 0.85, 0.7, 0.5, 0};

static void choose_copies(pk_problem *chosen, const pk_problem *problem, const uint32_t *ranked,
                          double share)
{
	pk_container box = pk_problem_container(problem, problem->width, problem->height);
	pk_wide room = (pk_wide)(share * (double)pk_container_room(box));

	for (uint32_t i = 0; i < problem->kind_count; i++) {
		pk_kind *kind = &chosen->kinds[ranked[i]];
		*kind = problem->kinds[ranked[i]];
		if (kind->optional)
			kind->count = (uint32_t)pk_wide_min(kind->count,
			                                    pk_wide_max(room, 0) / kind->area);
		room -= kind->area * kind->count;
	}
	pk_count_copies(chosen);
}

bool pk_construct_guillotine_for_profit(const pk_problem *problem, pk_rule rule, pk_order order,
                                        pk_meter *meter, pk_layout *layout)
{
	pk_pool pool = {0};
	pk_problem chosen = *problem;
	uint32_t *ranked = PK_NEW(&pool, uint32_t, problem->kind_count);
	pk_layout trial = {0};
	pk_score best = PK_NO_SCORE;

	chosen.kinds = PK_NEW(&pool, pk_kind, problem->kind_count);
	for (uint32_t k = 0; !pool.failed && k < problem->kind_count; k++)
		ranked[k] = k;

	bool done = !pool.failed && pk_sort_indices(ranked, problem->kind_count,
	                                            pk_more_profitable_first, problem->kinds);
	for (size_t i = 0; done && i < PK_COUNT(ROOM_SHARES) && !meter->expired; i++) {
		choose_copies(&chosen, problem, ranked, ROOM_SHARES[i]);
		done = pk_construct_guillotine(&chosen, rule, order, NULL, meter, &trial);

		pk_score score = pk_layout_score(problem, &trial);
		if (done && pk_score_better(score, best)) {
			best = score;
			done = pk_layout_copy(layout, &trial);
		}
		if (trial.count == chosen.copies)
			break;
	}
	free(trial.at);
	pk_pool_free(&pool);
	return done;
}
