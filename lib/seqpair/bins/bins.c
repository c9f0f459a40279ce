/*
 * A step mostly empties a few bins. Each copy then goes where it comes nearest to spanning an
 * opening, with a small chance of passing over each.
 *
 * The numbers were tuned together, as those of guillotine/tuning.c were, on 15 of the jobs of
 * Berkey and Wang and of Martello and Vigo.
 */
#include "seqpair/bins/bins.h"

#include <math.h>

#include "seqpair/bins/openings.h"

enum {
	MOST_RUINED = 6,   /* bins in a step */
	MOST_REMOVED = 40, /* copies, before the last bin */
	MANY_REMOVED = 12, /* from one bin */
	FEW_REMOVED = 3    /* or else up to so many */
};

static const double MANY_ODDS = 0.88;
static const double PASS_ODDS = 0.125; /* of passing over a better opening */
static const double SLIVER_COST = 7.8; /* the smaller strip that a copy leaves in an opening */
static const double LOAD_BONUS = 0.11; /* for the area that its bin holds */
static const double SPARE_MERIT =
	0.22; /* of a bin: its free area, squared, as a share of its own */
static const double OPENING_MERIT = 0.023; /* the area of its largest opening */

static const pk_recreation_tuning TUNING = {.most_noise = 3.4,
                                            .unplaced_lead = 0.9,
                                            .likely_merit = 0.07,
                                            .temperature = 0.021,
                                            .rise = 0.004,
                                            .rise_floor = 0.3,
                                            .decay = 0.007};

/* Estimated costs: of reading a copy, of a pair of ranks, and of trying a bin and an opening. */
enum { READ_WORK = 200, RANKS_WORK = 2, BIN_WORK = 3, OPENING_WORK = 10 };

bool pk_pair_bins_suit(const pk_problem *problem)
{
	return pk_asks_only(problem, PK_STOCK | PK_MODES) && problem->marked_count == 0 &&
	       pk_max(problem->width, problem->height) <= PK_PAIR_BIN_SIDE;
}

void pk_pair_bins_start(pk_pair_bins *bins, const pk_problem *problem, bool by_count)
{
	pk_len least_w = problem->width, least_h = problem->height;

	for (uint32_t i = 0; i < problem->orientation_count; i++) {
		least_w = pk_min(least_w, problem->orientations[i].w);
		least_h = pk_min(least_h, problem->orientations[i].h);
	}
	bins->least_w = (float)least_w;
	bins->least_h = (float)least_h;
	bins->all.count = 0;
	if (!bins->encoder.visibility.boxes)
		bins->encoder =
			(pk_pair_encoder){pk_visibility_new(&bins->pool, PK_PAIR_BIN_COPIES),
		                          pk_pair_new(&bins->pool, PK_PAIR_BIN_COPIES)};
	pk_recreation_start(&bins->recreation, problem, &TUNING, by_count);
	bins->recreation.out_of_memory |= bins->pool.failed;
}

void pk_pair_bins_free(pk_pair_bins *bins)
{
	pk_recreation_free(&bins->recreation);
	free(bins->all.at);
	free(bins->changed.at);
	free(bins->saved.at);
	pk_pool_free(&bins->pool);
}

void pk_pair_bins_clear(pk_pair_bins *bins)
{
	bins->all.count = 0;
	pk_recreation_clear(&bins->recreation);
}

static void list_openings(pk_pair_bins *bins, pk_pair_bin *bin)
{
	pk_list_pair_openings(bin, bins->least_w, bins->least_h);
	bins->recreation.work += PK_CHANGE_WORK + RANKS_WORK * (bin->count + 1) * (bin->count + 1);
}

void pk_pair_bins_add(pk_pair_bins *bins, pk_container container, const pk_layout *spots)
{
	pk_recreation *recreation = &bins->recreation;
	pk_pair_bin bin = {.width = (float)container.width, .height = (float)container.height};
	size_t count = bins->all.count + 1;

	if (recreation->out_of_memory || !PK_RESERVE(bins->all, count) ||
	    !PK_RESERVE(bins->changed, count) || !PK_RESERVE(bins->saved, count) ||
	    !pk_pair_bin_read(&bin, &bins->encoder, recreation->problem, spots)) {
		recreation->out_of_memory = true;
		return;
	}
	list_openings(bins, &bin);
	bins->all.at[bins->all.count++] = bin;
	recreation->work += READ_WORK * (int64_t)spots->count;
}

/* Saves a bin, if the step has not changed it yet, and returns it. */
static pk_pair_bin *change(pk_pair_bins *bins, uint32_t index)
{
	size_t at = 0;

	while (at < bins->changed.count && bins->changed.at[at] != index)
		at++;
	if (at == bins->changed.count) {
		bins->changed.at[bins->changed.count++] = index;
		bins->saved.at[at] = bins->all.at[index];
		bins->recreation.work += PK_CHANGE_WORK;
	}
	return &bins->all.at[index];
}

static void undo(void *state)
{
	pk_pair_bins *bins = state;

	for (size_t i = 0; i < bins->changed.count; i++)
		bins->all.at[bins->changed.at[i]] = bins->saved.at[i];
}

/* The copies that leave a bin are next to each other in the plus sequence, and so mostly in it. */
static bool ruin(void *state, pk_random *random)
{
	pk_pair_bins *bins = state;
	pk_recreation *recreation = &bins->recreation;
	uint32_t wanted = 1 + pk_random_below(random, MOST_REMOVED);

	bins->changed.count = 0;
	for (uint32_t left = 1 + pk_random_below(random, MOST_RUINED);
	     left > 0 && recreation->removed.count < wanted; left--) {
		pk_pair_bin *bin = change(bins, pk_random_below(random, (uint32_t)bins->all.count));
		uint32_t count = pk_random_fraction(random) < MANY_ODDS
		                         ? MANY_REMOVED
		                         : 1 + pk_random_below(random, FEW_REMOVED);

		count = (uint32_t)pk_min(count, bin->count);
		for (uint32_t first = pk_random_below(random, bin->count - count + 1); count > 0;
		     count--) {
			uint32_t orientation = bin->copies[first].orientation;
			recreation->out_of_memory |=
				!PK_PUSH(recreation->removed,
			                 recreation->problem->orientations[orientation].kind);
			pk_pair_bin_remove(bin, first);
		}
		list_openings(bins, bin);
	}
	return true;
}

typedef struct {
	double cost;
	uint32_t bin, opening, orientation;
} pair_insertion;

static void choose_in(pk_pair_bins *bins, uint32_t index, uint32_t orientation, pk_random *random,
                      pair_insertion *best)
{
	const pk_pair_bin *bin = &bins->all.at[index];
	const pk_orientation *sides = &bins->recreation.problem->orientations[orientation];
	double w = (double)sides->w, h = (double)sides->h;

	bins->recreation.work += BIN_WORK;
	if (w * h > bin->largest_opening)
		return;
	bins->recreation.work += OPENING_WORK * (int64_t)bin->opening_count;
	for (uint32_t i = 0; i < bin->opening_count; i++) {
		double beside = (double)bin->openings[i].w - w,
		       above = (double)bin->openings[i].h - h;
		if ((beside < 0) | (above < 0))
			continue;

		double sliver = beside * h < above * w ? beside * h : above * w;
		double cost = (w + beside) * (h + above) - w * h + SLIVER_COST * sliver -
		              LOAD_BONUS * bin->load;
		if (cost < best->cost &&
		    (best->cost == INFINITY || pk_random_fraction(random) > PASS_ODDS))
			*best = (pair_insertion){cost, index, i, orientation};
	}
}

static bool insert(void *state, uint32_t kind, bool anywhere, pk_random *random)
{
	pk_pair_bins *bins = state;
	const pk_problem *problem = bins->recreation.problem;
	uint32_t first = problem->kinds[kind].first_orientation;
	pair_insertion best = {.cost = INFINITY};

	for (uint32_t s = first; s < first + problem->kinds[kind].orientation_count; s++)
		for (uint32_t i = 0; i < (anywhere ? bins->all.count : bins->changed.count); i++)
			choose_in(bins, anywhere ? i : bins->changed.at[i], s, random, &best);
	if (best.cost == INFINITY)
		return false;

	pk_pair_bin *bin = change(bins, best.bin);
	pk_pair_bin_insert(bin, problem, best.orientation, bin->openings[best.opening]);
	list_openings(bins, bin);
	return true;
}

/* Waste is of more use when it is in few bins, and in one opening. */
static double merit_of(const pk_pair_bin *bin)
{
	double room = (double)bin->width * (double)bin->height + 1, spare = room - bin->load;

	return SPARE_MERIT * spare * spare / room + OPENING_MERIT * bin->largest_opening;
}

static double merit_gained(void *state)
{
	const pk_pair_bins *bins = state;
	double gained = 0;

	for (size_t i = 0; i < bins->changed.count; i++)
		gained +=
			merit_of(&bins->all.at[bins->changed.at[i]]) - merit_of(&bins->saved.at[i]);
	return gained;
}

void pk_pair_bins_step(pk_pair_bins *bins, pk_random *random, pk_meter *meter)
{
	static const pk_bin_moves MOVES = {ruin, insert, merit_gained, undo};

	pk_ruin_and_recreate(&bins->recreation, &MOVES, bins, random, meter);
}
