/*
 * Best fit over the openings of all bins, with a small chance of passing over each. Among obstacles
 * an opening may turn out not to hold the copy, and then a few random ones are tried.
 */
#include "guillotine/insertion.h"

#include <math.h>

enum { MOST_TRIES = 6, COST_WORK = 4 };

typedef struct {
	double cost;
	uint32_t bin, opening, orientation;
	bool at_random;
} insertion_choice;

/* The area that the opening has left, and more for waste that is hard to use. */
static inline double cost_of(const pk_tree_bins *bins, const pk_opening *opening,
                             const double size[2])
{
	unsigned axis = opening->axis;
	double length = size[axis], breadth = size[!axis];
	double ahead = (double)opening->size[axis] - length,
	       beside = (double)opening->size[!axis] - breadth;
	double strip_ahead = ahead * breadth, strip_beside = beside * length;
	double mismatch = ((double)opening->snug_breadth - breadth) * length;

	return strip_ahead + strip_beside + ahead * beside +
	       bins->tuning.sliver_cost *
	               (strip_ahead < strip_beside ? strip_ahead : strip_beside) +
	       (mismatch > 0 ? bins->tuning.trim_cost : -bins->tuning.growth_cost) * mismatch;
}

static void choose_in(pk_tree_bins *bins, uint32_t bin, uint32_t orientation, pk_random *random,
                      insertion_choice *best)
{
	const pk_openings *openings = &bins->all.at[bin].openings;
	const pk_orientation *sides = &bins->recreation.problem->orientations[orientation];
	const double size[2] = {(double)sides->w, (double)sides->h};

	bins->recreation.work += 2 + (int64_t)openings->count;
	for (uint32_t i = 0; i < openings->count; i++) {
		const pk_opening *opening = &openings->at[i];
		if ((sides->w > opening->size[PK_X]) | (sides->h > opening->size[PK_Y]))
			continue;

		double cost =
			best->at_random ? pk_random_fraction(random) : cost_of(bins, opening, size);
		bins->recreation.work += COST_WORK;
		if (cost < best->cost &&
		    (best->cost == INFINITY || pk_random_fraction(random) > bins->tuning.pass_odds))
			*best = (insertion_choice){cost, bin, i, orientation, best->at_random};
	}
}

static insertion_choice choose(pk_tree_bins *bins, const pk_kind *kind, bool anywhere,
                               bool at_random, pk_random *random)
{
	uint32_t first = kind->first_orientation, end = first + kind->orientation_count;
	insertion_choice best = {.cost = INFINITY, .at_random = at_random};

	if (end - first > 1 && pk_random_fraction(random) < bins->tuning.one_way_odds) {
		first += pk_random_below(random, end - first);
		end = first + 1;
	}
	for (uint32_t orientation = first; orientation < end; orientation++)
		for (uint32_t i = 0; i < (anywhere ? bins->count : bins->changed_count); i++)
			choose_in(bins, anywhere ? i : bins->changed[i], orientation, random,
			          &best);
	return best;
}

bool pk_insert_copy(pk_tree_bins *bins, uint32_t kind, bool anywhere, pk_random *random)
{
	for (int tries = 0; tries < MOST_TRIES && !bins->recreation.out_of_memory; tries++) {
		insertion_choice best = choose(bins, &bins->recreation.problem->kinds[kind],
		                               anywhere, tries > 0, random);
		if (best.cost == INFINITY)
			return false;

		pk_tree_bin *bin = &bins->all.at[best.bin];
		pk_opening opening = bin->openings.at[best.opening];
		bool ordered = pk_tree_is_ordered(&bin->tree);
		if (!pk_tree_bins_save(bins, best.bin))
			return false;
		bins->recreation.out_of_memory |=
			(ordered && !pk_tree_copy(&bins->before_try, &bin->tree)) ||
			!pk_fill_opening(&bin->tree, &opening, best.orientation, random);
		bins->recreation.work += PK_CHANGE_WORK;

		bool kept = !ordered || pk_tree_bin_fits(bins, bin);
		bins->recreation.out_of_memory |=
			!kept && !pk_tree_copy(&bin->tree, &bins->before_try);
		pk_tree_bin_list_openings(bins, bin);
		if (kept)
			return true;
	}
	return false;
}
