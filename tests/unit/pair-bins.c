/* The openings of a sequence pair, against inserting a copy at every pair of ranks. */
#include "seqpair/bins/openings.h"
#include "support/support.h"

enum { BINS = 60, STEPS = 30, SIDE = 4, WIDTH = 8, HEIGHT = 7 };

/* Every size up to SIDE by SIDE. */
static pk_problem all_sizes(pk_orientation *orientations)
{
	for (uint32_t i = 0; i < SIDE * SIDE; i++)
		orientations[i] = (pk_orientation){1 + i % SIDE, 1 + i / SIDE, NULL, 1, i};
	return (pk_problem){.orientations = orientations, .orientation_count = SIDE * SIDE};
}

/* Leaves the layout in `spots`. */
static bool is_inside(const pk_pair_bin *bin, const pk_problem *problem, pk_layout *spots)
{
	bool inside = true;

	spots->count = 0;
	EXPECT(pk_pair_bin_write(bin, spots) && spots->count == bin->count);
	for (size_t i = 0; i < spots->count; i++) {
		pk_box box = pk_spot_box(problem, spots->at[i]);

		inside &= pk_box_contains((pk_box){0, 0, WIDTH, HEIGHT}, box);
		for (size_t j = 0; j < i; j++)
			EXPECT(!pk_box_overlaps(box, pk_spot_box(problem, spots->at[j])));
	}
	return inside;
}

static bool fits_at_some_ranks(const pk_pair_bin *bin, const pk_problem *problem, uint32_t size,
                               pk_layout *spots)
{
	for (uint16_t plus = 0; plus <= bin->count; plus++)
		for (uint16_t minus = 0; minus <= bin->count; minus++) {
			pk_pair_bin trial = *bin;

			pk_pair_bin_insert(&trial, problem, size,
			                   (pk_pair_opening){0, 0, plus, minus});
			if (is_inside(&trial, problem, spots))
				return true;
		}
	return false;
}

/* Inserts a copy in a random opening that holds it, if there is one. */
static bool insert(pk_pair_bin *bin, const pk_problem *problem, uint32_t size, pk_random *random)
{
	const pk_orientation *sides = &problem->orientations[size];
	uint32_t first = (uint32_t)random_int(random, 0, PK_PAIR_BIN_OPENINGS);

	for (uint32_t i = 0; i < bin->opening_count; i++) {
		pk_pair_opening opening = bin->openings[(first + i) % bin->opening_count];
		if ((float)sides->w <= opening.w && (float)sides->h <= opening.h) {
			pk_pair_bin_insert(bin, problem, size, opening);
			return true;
		}
	}
	return false;
}

int main(void)
{
	pk_orientation orientations[SIDE * SIDE];
	pk_problem problem = all_sizes(orientations);
	pk_pool pool = {0};
	pk_pair_encoder encoder = {pk_visibility_new(&pool, PK_PAIR_BIN_COPIES),
	                           pk_pair_new(&pool, PK_PAIR_BIN_COPIES)};
	pk_layout spots = {0};
	unsigned refused = 0;

	for (unsigned seed = 1; seed <= BINS; seed++) {
		pk_random random = pk_random_stream(seed, 0);
		pk_pair_bin bin = {.width = WIDTH, .height = HEIGHT};

		for (int step = 0; step < STEPS; step++) {
			uint32_t size = pk_random_below(&random, SIDE * SIDE);
			bool fits = fits_at_some_ranks(&bin, &problem, size, &spots);

			pk_list_pair_openings(&bin, 1, 1);
			EXPECT(insert(&bin, &problem, size, &random) == fits);
			if (!fits && refused++ % 2)
				pk_pair_bin_remove(&bin, pk_random_below(&random, bin.count));
			EXPECT(is_inside(&bin, &problem, &spots));

			double load = bin.load;
			EXPECT(pk_pair_bin_read(&bin, &encoder, &problem, &spots));
			EXPECT(bin.load == load && is_inside(&bin, &problem, &spots));
		}
	}
	EXPECT(refused > BINS);
	free(spots.at);
	pk_pool_free(&pool);
	return 0;
}
