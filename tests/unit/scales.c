/* Piles and conservative scales, against trying every set of copies. */
#include "bound/conservative-scale.h"
#include "support/support.h"

enum { JOBS = 400, MOST_KINDS = 5 };

typedef struct {
	pk_problem box;
	pk_kind kinds[MOST_KINDS];
	pk_orientation orientations[2 * MOST_KINDS];
} tiny_box;

static void make_box(tiny_box *tiny, pk_random *random, bool turns)
{
	pk_problem *box = &tiny->box;

	*box = (pk_problem){.height = random_int(random, 6, 12),
	                    .kinds = tiny->kinds,
	                    .orientations = tiny->orientations,
	                    .kind_count = (uint32_t)random_int(random, 1, MOST_KINDS)};
	for (uint32_t k = 0; k < box->kind_count; k++) {
		pk_len w = random_int(random, 1, 6), h = random_int(random, 1, 6);

		box->kinds[k] = (pk_kind){.count = (uint32_t)random_int(random, 1, 3),
		                          .first_orientation = box->orientation_count,
		                          .orientation_count = turns ? 2 : 1};
		box->orientations[box->orientation_count++] = (pk_orientation){w, h, NULL, 1, k};
		if (turns)
			box->orientations[box->orientation_count++] =
				(pk_orientation){h, w, NULL, 1, k};
	}
}

/* Of the kinds from this one on, of which `used` copies are piled already. */
static pk_len heaviest(const pk_problem *box, const pk_len *weights, uint32_t kind, uint32_t used,
                       pk_len height)
{
	if (kind == box->kind_count)
		return 0;

	const pk_kind *own = &box->kinds[kind];
	pk_len most = heaviest(box, weights, kind + 1, 0, height);
	for (uint32_t i = 0; used < own->count && i < own->orientation_count; i++) {
		uint32_t s = own->first_orientation + i;
		pk_len rest = height - box->orientations[s].h;
		if (rest >= 0)
			most = pk_max(most,
			              weights[s] + heaviest(box, weights, kind, used + 1, rest));
	}
	return most;
}

static void check_piles(const pk_problem *box, pk_random *random)
{
	pk_meter meter = pk_meter_of(INT64_MAX);
	pk_len weights[2 * MOST_KINDS] = {0};
	pk_piles piles = {0};

	for (uint32_t s = 0; s < box->orientation_count; s++)
		weights[s] = random_int(random, 0, 4);
	EXPECT(pk_piles_find(&piles, box, weights, &meter));
	for (pk_len height = 0; height <= box->height; height++) {
		const pk_pile *pile = pk_heaviest_pile(&piles, height);
		EXPECT(pile->height <= height);
		EXPECT(pile->weight == heaviest(box, weights, 0, 0, height));
	}
	pk_piles_free(&piles);
}

/* Returns whether the scale is stronger than area. */
static bool check_scale(const pk_problem *box)
{
	pk_meter meter = pk_meter_of(INT64_MAX);
	pk_conservative_scale scale;
	pk_pool pool = {0};
	pk_wide area = 0, total = 0;

	pk_conservative_scale_open(&scale, box, &pool);
	pk_conservative_scale_improve(&scale, &meter);
	EXPECT(scale.finished && scale.capacity == heaviest(box, scale.weights, 0, 0, box->height));
	for (const pk_kind *kind = box->kinds; kind < box->kinds + box->kind_count; kind++) {
		uint32_t first = kind->first_orientation,
			 last = first + kind->orientation_count - 1;

		area += kind->count * box->orientations[first].w * box->orientations[first].h;
		total += kind->count * pk_min(scale.weights[first] * box->orientations[first].w,
		                              scale.weights[last] * box->orientations[last].w);
	}
	EXPECT(scale.width == pk_divide_up(total, scale.capacity));
	EXPECT(scale.width >= pk_divide_up(area, box->height));
	pk_conservative_scale_close(&scale);
	pk_pool_free(&pool);
	return scale.width > pk_divide_up(area, box->height);
}

int main(void)
{
	unsigned stronger = 0;

	for (unsigned seed = 1; seed <= JOBS; seed++) {
		pk_random random = pk_random_stream(seed, 0);
		tiny_box tiny;

		make_box(&tiny, &random, seed % 2);
		check_piles(&tiny.box, &random);
		stronger += check_scale(&tiny.box);
	}
	EXPECT(stronger > JOBS / 4);
	return 0;
}
