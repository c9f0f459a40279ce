/*
 * A copy that takes the ranks (i, j) has the others on its four sides, each by the quadrant in
 * which its own ranks lie. The longest chain in a quadrant grows row by row, so the width and the
 * height that the chains leave are found for all ranks in O(n^2).
 *
 * Rows are worked on in whole groups of LANES and without branches, for vector instructions.
 */
#include "seqpair/bins/openings.h"

enum { LANES = 4, MOST = PK_PAIR_BIN_COPIES };

/* A table has a border round its ranks, so that each has four neighbours. */
enum { TOP = 1, LEFT = LANES, ROWS = TOP + MOST + 2, COLUMNS = LEFT + MOST + 2 * LANES };

typedef float rank_table[ROWS][COLUMNS];

/* Raises to `length` the entries of a row after this minus rank, or else those up to it. */
static inline void extend(float *restrict to, const float *restrict from, int count, int rank,
                          bool after, float length)
{
	for (int group = 0; group <= count; group += LANES)
		for (int lane = 0; lane < LANES; lane++) {
			float raised = (group + lane > rank) == after ? length : 0;
			to[group + lane] =
				from[group + lane] > raised ? from[group + lane] : raised;
		}
}

static inline void fill(float *row, int count, float value)
{
	for (int group = 0; group <= count; group += LANES)
		for (int lane = 0; lane < LANES; lane++)
			row[group + lane] = value;
}

static inline void leave(float *restrict row, const float *restrict opposite, int count, float side)
{
	for (int group = 0; group <= count; group += LANES)
		for (int lane = 0; lane < LANES; lane++)
			row[group + lane] = side - row[group + lane] - opposite[group + lane];
}

/* The tables first hold the chains to the left and above, and then what is free. */
static void measure_ranks(const pk_pair_bin *bin, rank_table w, rank_table h)
{
	rank_table right, below;
	int count = (int)bin->count;

	fill(&w[TOP][LEFT], count, 0);
	fill(&h[TOP][LEFT], count, 0);
	fill(right[count], count, 0);
	fill(below[count], count, 0);
	for (int i = 0, k = count - 1; i < count; i++, k--) {
		pk_paired_copy early = bin->copies[i], late = bin->copies[k];
		const float *left = &w[TOP + i][LEFT], *above = &h[TOP + i][LEFT];
		int rank = (int)early.minus_rank;

		extend(&w[TOP + i + 1][LEFT], left, count, rank, true, left[rank] + early.w);
		extend(&h[TOP + i + 1][LEFT], above, count, rank, false, above[rank] + early.h);
		rank = (int)late.minus_rank;
		extend(right[k], right[k + 1], count, rank, false, right[k + 1][rank] + late.w);
		extend(below[k], below[k + 1], count, rank, true, below[k + 1][rank] + late.h);
	}
	for (int i = 0; i <= count; i++) {
		leave(&w[TOP + i][LEFT], right[i], count, bin->width);
		leave(&h[TOP + i][LEFT], below[i], count, bin->height);
	}
}

static void clear_border(rank_table table, int count)
{
	fill(&table[0][LEFT], count, -1);
	fill(&table[TOP + count + 1][LEFT], count, -1);
	for (int row = TOP; row <= TOP + count; row++) {
		table[row][LEFT - 1] = -1;
		fill(&table[row][LEFT + count + 1], 0, -1);
	}
}

static inline int covers(float w, float h, float other_w, float other_h)
{
	return (w >= other_w) & (h >= other_h);
}

static inline int exceeds(float w, float h, float other_w, float other_h)
{
	return covers(w, h, other_w, other_h) & (w + h > other_w + other_h);
}

/* Of equal neighbours the first counts. */
static inline int is_local_maximum(rank_table w, rank_table h, int row, int column)
{
	float own_w = w[row][column], own_h = h[row][column];

	return !(covers(w[row - 1][column], h[row - 1][column], own_w, own_h) |
	         covers(w[row][column - 1], h[row][column - 1], own_w, own_h) |
	         exceeds(w[row + 1][column], h[row + 1][column], own_w, own_h) |
	         exceeds(w[row][column + 1], h[row][column + 1], own_w, own_h));
}

static void add_opening(pk_pair_bin *bin, pk_pair_opening opening)
{
	double area = (double)opening.w * (double)opening.h;
	int needless = bin->opening_count == PK_PAIR_BIN_OPENINGS;

	for (uint32_t i = 0; i < bin->opening_count; i++)
		needless |= covers(bin->openings[i].w, bin->openings[i].h, opening.w, opening.h);
	if (!needless)
		bin->openings[bin->opening_count++] = opening;
	bin->largest_opening = area > bin->largest_opening ? area : bin->largest_opening;
}

void pk_list_pair_openings(pk_pair_bin *bin, float least_w, float least_h)
{
	rank_table w, h;
	uint16_t maxima[(MOST + 1) * (MOST + 1)];
	int count = (int)bin->count, found = 0;

	bin->opening_count = 0;
	bin->largest_opening = 0;
	if (count == MOST)
		return;
	measure_ranks(bin, w, h);
	clear_border(w, count);
	clear_border(h, count);
	for (int i = 0; i <= count; i++) {
		int wanted[COLUMNS];

		for (int group = 0; group <= count; group += LANES)
			for (int lane = 0; lane < LANES; lane++) {
				int row = TOP + i, column = LEFT + group + lane;
				wanted[group + lane] =
					covers(w[row][column], h[row][column], least_w, least_h) &
					is_local_maximum(w, h, row, column);
			}
		for (int j = 0; j <= count; j++) {
			maxima[found] = (uint16_t)(i * MOST + j);
			found += wanted[j];
		}
	}
	for (int at = 0; at < found; at++) {
		uint16_t i = maxima[at] / MOST, j = maxima[at] % MOST;
		add_opening(bin,
		            (pk_pair_opening){w[TOP + i][LEFT + j], h[TOP + i][LEFT + j], i, j});
	}
}
