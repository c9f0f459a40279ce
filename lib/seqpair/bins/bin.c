#include "seqpair/bins/bin.h"

#include "seqpair/p2sp.h"

static pk_paired_copy copy_of(const pk_problem *problem, uint32_t orientation, uint32_t minus_rank)
{
	const pk_orientation *sides = &problem->orientations[orientation];

	return (pk_paired_copy){(float)sides->w, (float)sides->h, orientation, minus_rank};
}

static double area_of(pk_paired_copy copy)
{
	return (double)copy.w * (double)copy.h;
}

bool pk_pair_bin_read(pk_pair_bin *bin, pk_pair_encoder *encoder, const pk_problem *problem,
                      const pk_layout *spots)
{
	pk_pair *pair = &encoder->pair;

	bin->load = 0;
	bin->count = pair->count = (uint32_t)spots->count;
	for (uint32_t i = 0; i < bin->count; i++)
		encoder->visibility.boxes[i] = pk_spot_box(problem, spots->at[i]);
	if (!pk_p2sp2(&encoder->visibility, pair))
		return false;
	for (uint32_t i = 0; i < bin->count; i++) {
		pk_paired_copy copy =
			copy_of(problem, spots->at[i].orientation, pair->rank[PK_MINUS][i]);

		bin->copies[pair->rank[PK_PLUS][i]] = copy;
		bin->load += area_of(copy);
	}
	return true;
}

bool pk_pair_bin_write(const pk_pair_bin *bin, pk_layout *spots)
{
	const pk_paired_copy *copies = bin->copies;

	if (!PK_RESERVE(*spots, spots->count + bin->count))
		return false;
	for (size_t i = 0, first = spots->count; i < bin->count; i++) {
		pk_spot spot = {.orientation = copies[i].orientation};
		for (size_t left = 0; left < i; left++)
			if (copies[left].minus_rank < copies[i].minus_rank)
				spot.x = pk_max(spot.x,
				                spots->at[first + left].x + (pk_len)copies[left].w);
		spots->at[spots->count++] = spot;
	}
	for (size_t i = bin->count, first = spots->count - i; i-- > 0;)
		for (size_t below = i + 1; below < bin->count; below++)
			if (copies[below].minus_rank < copies[i].minus_rank)
				spots->at[first + i].y = pk_max(spots->at[first + i].y,
				                                spots->at[first + below].y +
				                                        (pk_len)copies[below].h);
	return true;
}

void pk_pair_bin_insert(pk_pair_bin *bin, const pk_problem *problem, uint32_t orientation,
                        pk_pair_opening opening)
{
	for (uint32_t i = bin->count++; i-- > 0;) {
		pk_paired_copy copy = bin->copies[i];

		copy.minus_rank += copy.minus_rank >= opening.minus_rank;
		bin->copies[i + (i >= opening.plus_rank)] = copy;
	}
	bin->copies[opening.plus_rank] = copy_of(problem, orientation, opening.minus_rank);
	bin->load += area_of(bin->copies[opening.plus_rank]);
}

void pk_pair_bin_remove(pk_pair_bin *bin, uint32_t plus_rank)
{
	pk_paired_copy removed = bin->copies[plus_rank];

	bin->load -= area_of(removed);
	bin->count--;
	for (uint32_t i = 0; i < bin->count; i++) {
		pk_paired_copy copy = bin->copies[i + (i >= plus_rank)];

		copy.minus_rank -= copy.minus_rank > removed.minus_rank;
		bin->copies[i] = copy;
	}
}
