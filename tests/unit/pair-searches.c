/* The methods of pk-ils on tiny jobs, against the best of all sequence pairs and orientations. */
#include "seqpair/pair.h"
#include "support/pairs.h"

enum { THOROUGH_METHODS = 4 }; /* so many of the list restart, and must find the optimum */

static pk_wide best_of_orientations(pair_case *c, uint32_t rect, pk_packing *packing)
{
	pk_meter meter = pk_meter_of(INT64_MAX);
	pk_wide best = PK_INFINITE;

	if (rect == c->pair.count) {
		EXPECT(pk_decode(&c->decoders[PK_CMPF], &c->pair, &meter, packing));
		return pk_cost_table_value(&c->table, packing->max_cost,
		                           pk_pair_mode_cost(&c->pair, &c->table));
	}
	const pk_kind *kind = pk_kind_of(&c->table, c->pair.orientation[rect]);
	for (uint32_t i = 0; i < kind->orientation_count; i++) {
		c->pair.orientation[rect] = kind->first_orientation + i;
		best = pk_wide_min(best, best_of_orientations(c, rect + 1, packing));
	}
	return best;
}

/* The places of both sequences are numbered through; those before `place` are settled. */
static pk_wide best_of_pairs(pair_case *c, uint32_t place, pk_packing *packing)
{
	uint32_t count = c->pair.count;
	pk_wide best = PK_INFINITE;

	if (place == 2 * count)
		return best_of_orientations(c, c->table.obstacle_count, packing);
	pk_sequence sequence = place / count;
	for (uint32_t rank = place % count; rank < count; rank++) {
		uint32_t a = c->pair.order[sequence][place % count],
			 b = c->pair.order[sequence][rank];
		pk_pair_swap(&c->pair, sequence, a, b);
		best = pk_wide_min(best, best_of_pairs(c, place + 1, packing));
		pk_pair_swap(&c->pair, sequence, a, b);
	}
	return best;
}

static pk_wide searched(pk_context *context, pk_record *record)
{
	pk_status status = pk_ils(context, record);

	EXPECT(status != PK_ERROR);
	return status == PK_OK ? record->result.value : PK_INFINITE;
}

int main(void)
{
	static const char *const methods[] = {"anneal", "anneal", "anneal", "mls",
	                                      "ils",    "walk",   "ls"};
	pk_context *context = pk_context_new();
	pk_random random = pk_random_stream(4, 0);

	EXPECT(!pk_set(context, "jobs", "1") && !pk_set(context, "steps", "300") &&
	       !pk_set(context, "fresh", "yes"));
	for (size_t round = 0; round < 280; round++) {
		size_t method = round % PK_COUNT(methods);
		pair_case c;
		open_pair_case(&c, context, &random, 4);
		pk_packing packing = pk_packing_new(&c.pool, MOST_RECTS);
		pk_wide best = best_of_pairs(&c, 0, &packing);
		EXPECT(!pk_set(context, "ils-method", methods[method]));
		EXPECT(!pk_set(context, "start", round % 2 ? "random" : "layout"));
		pk_wide found = searched(context, c.record);
		EXPECT(found >= best);
		EXPECT(found == best || method >= THOROUGH_METHODS);
		close_pair_case(&c);
	}
	pk_context_free(context);
	return 0;
}
