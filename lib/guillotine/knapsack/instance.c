#include "guillotine/knapsack/instance.h"

#include "base/bits.h"
#include "base/random.h"

/* Past these, a tally is too long or a pass of the beam too slow. First guesses. */
enum { MOST_ORIENTATIONS = 1000, MOST_PLACED = 2000 };

#define MOST_WORTH (INT64_MAX / 4)

static bool is_optional(const pk_problem *problem, uint32_t kind)
{
	return pk_has_profits(problem) && problem->kinds[kind].optional;
}

static pk_knapsack_kind kind_of(const pk_problem *problem, uint32_t index)
{
	const pk_kind *kind = &problem->kinds[index];
	const pk_orientation *first = &problem->orientations[kind->first_orientation];
	pk_wide area = PK_WIDE_MAX;
	pk_len w = INT64_MAX, h = INT64_MAX;

	for (const pk_orientation *sides = first; sides < first + kind->orientation_count;
	     sides++) {
		area = pk_wide_min(area, (pk_wide)sides->w * sides->h);
		w = pk_min(w, sides->w);
		h = pk_min(h, sides->h);
	}

	pk_wide room = pk_wide_min((pk_wide)problem->width * problem->height / area,
	                           (pk_wide)(problem->width / w) * (problem->height / h));
	bool worthless = is_optional(problem, index) && kind->profit == 0;
	return (pk_knapsack_kind){
		.area = area, .count = worthless ? 0 : (uint32_t)pk_wide_min(kind->count, room)};
}

/* By area. The kinds come by falling area. */
static pk_wide most_placed(const pk_problem *problem)
{
	pk_wide room = (pk_wide)problem->width * problem->height, placed = 0;

	for (uint32_t k = problem->kind_count; k-- > 0;) {
		pk_knapsack_kind kind = kind_of(problem, k);
		pk_wide copies = pk_wide_min(kind.count, room / kind.area);
		placed += copies;
		room -= copies * kind.area;
	}
	return placed;
}

static pk_wide worth_of_required_copy(const pk_problem *problem)
{
	pk_wide worth = 1;

	for (uint32_t k = 0; k < problem->kind_count; k++)
		if (is_optional(problem, k))
			worth += problem->kinds[k].profit * kind_of(problem, k).count;
	return worth;
}

static pk_wide required_copies(const pk_problem *problem)
{
	pk_wide copies = 0;

	for (uint32_t k = 0; k < problem->kind_count; k++)
		copies += is_optional(problem, k) ? 0 : problem->kinds[k].count;
	return copies;
}

bool pk_knapsack_within_limits(const pk_problem *problem)
{
	return problem->fixed.count == 0 && problem->orientation_count <= MOST_ORIENTATIONS &&
	       most_placed(problem) <= MOST_PLACED &&
	       worth_of_required_copy(problem) <= MOST_WORTH / (required_copies(problem) + 1);
}

static void lay_out_tally(pk_knapsack *knapsack)
{
	uint32_t word = 0, shift = 0;

	for (uint32_t k = 0; k < knapsack->kind_count; k++) {
		pk_knapsack_kind *kind = &knapsack->kinds[k];
		uint32_t bits = pk_highest_bit(kind->count | 1) + 1;
		if (shift + bits >= 64) {
			word++;
			shift = 0;
		}
		kind->word = word;
		kind->shift = shift;
		kind->mask = (UINT32_C(1) << bits) - 1;
		knapsack->headroom[word] |= (uint64_t)(kind->mask - kind->count) << shift;
		knapsack->top_bits[word] |= UINT64_C(1) << (shift + bits);
		shift += bits + 1;
	}
	knapsack->words = word + 1;
}

bool pk_knapsack_open(pk_knapsack *knapsack, const pk_problem *problem, pk_pool *pool)
{
	uint32_t count = problem->kind_count, stages = problem->constraints.stages;
	int64_t required = (int64_t)worth_of_required_copy(problem);
	bool limited = stages > 0 && stages < pk_wide_min(problem->copies, MOST_PLACED);

	*knapsack = (pk_knapsack){.problem = problem,
	                          .kinds = PK_NEW(pool, pk_knapsack_kind, count),
	                          .kind_count = count,
	                          .headroom = PK_NEW(pool, uint64_t, count + 1),
	                          .top_bits = PK_NEW(pool, uint64_t, count + 1),
	                          .required_worth = required * (int64_t)required_copies(problem),
	                          .stages = limited ? (uint16_t)stages : 1,
	                          .stages_per_turn = limited};
	if (pool->failed)
		return false;
	for (uint32_t k = 0; k < count; k++) {
		knapsack->kinds[k] = kind_of(problem, k);
		knapsack->kinds[k].worth =
			is_optional(problem, k) ? (int64_t)problem->kinds[k].profit : required;
	}
	lay_out_tally(knapsack);
	return true;
}

int64_t pk_layout_worth(const pk_knapsack *knapsack, const pk_layout *layout)
{
	const pk_orientation *orientations = knapsack->problem->orientations;
	int64_t worth = 0;

	for (size_t i = 0; i < layout->count; i++)
		worth += knapsack->kinds[orientations[layout->at[i].orientation].kind].worth;
	return worth;
}

uint64_t pk_tally_hash(const pk_knapsack *knapsack, const uint64_t *tally)
{
	uint64_t hash = 0;

	for (uint32_t word = 0; word < knapsack->words; word++)
		hash += pk_mix(tally[word] + (word + 1) * UINT64_C(0x9e3779b97f4a7c15));
	return hash;
}
