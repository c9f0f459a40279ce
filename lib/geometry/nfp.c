/*
 * The no-fit polygon of two unions of boxes is the union of one open box for each pair of parts
 * (Imahori, Chien, Tanaka and Yagiura 2014, section 5). The paper keeps them all; here the list is
 * shortened by steps that leave the open union exactly as it is, so the line between two boxes that
 * only touch, which is a slot that the shape fits exactly, stays free.
 *
 * Large shapes are halved again and again, and the halves' lists are shortened before they are
 * joined. With n and m parts that takes O(nm log nm) time, and memory for little more than the
 * answer.
 */
#include "geometry/nfp.h"

/* Both were set by trial. They change the time and the length of the list, never its union. */
enum {
	MOST_TO_COMPARE = 64, /* boxes in a list that is shortened pair by pair */
	MOST_PAIRS = 1024     /* of parts, in shapes that are not halved */
};

typedef struct {
	const pk_box *at;
	size_t count;
} nfp_parts;

typedef enum {
	NO_MEMORY,
	FRAGMENTS, /* cutting the union afresh would more than double the list */
	COMPACT
} nfp_outcome;

/* Lengthens a box through one that it runs into along the whole of a side. */
static pk_box stretched(pk_box box, pk_box other)
{
	pk_box around = pk_box_around(box, other);

	if (!pk_box_overlaps(box, other))
		return box;
	if (other.x0 <= box.x0 && box.x1 <= other.x1)
		return (pk_box){box.x0, around.y0, box.x1, around.y1};
	if (other.y0 <= box.y0 && box.y1 <= other.y1)
		return (pk_box){around.x0, box.y0, around.x1, box.y1};
	return box;
}

/* Stretches each box as far as it goes, and drops those that it then contains. */
static size_t absorb(pk_box *boxes, size_t count)
{
	for (bool changed = true; changed;) {
		changed = false;
		for (size_t i = 0; i < count; i++) {
			pk_box box = boxes[i];
			size_t kept = 0, self = 0;

			for (size_t j = 0; j < count; j++)
				box = stretched(box, boxes[j]);
			changed |= !pk_box_contains(boxes[i], box);
			boxes[i] = box;
			for (size_t j = 0; j < count; j++) {
				if (j == i)
					self = kept;
				if (j == i || !pk_box_contains(box, boxes[j]))
					boxes[kept++] = boxes[j];
			}
			count = kept;
			i = self;
		}
	}
	return count;
}

/*
 * With coordinates doubled, an even cell stands for a whole-numbered point and an odd cell for the
 * interval between two. So an open box becomes an ordinary box of cells.
 */
static pk_box to_cells(pk_box open)
{
	return (pk_box){2 * open.x0 + 1, 2 * open.y0 + 1, 2 * open.x1, 2 * open.y1};
}

/*
 * A box of cells that ends on a line, rather than short of it, must reach past the line to be open.
 * The union does so too, at least as far as the next multiple of `step`. Cells are cut as wide as
 * they can be, so this happens only at the bottom and the top.
 */
static pk_box from_cells(pk_box cells, pk_len step)
{
	return (pk_box){(cells.x0 - 1) / 2, cells.y0 % 2 ? (cells.y0 - 1) / 2 : cells.y0 / 2 - step,
	                cells.x1 / 2, cells.y1 % 2 ? (cells.y1 - 1) / 2 + step : cells.y1 / 2};
}

/* The greatest length that divides the distances between all top and bottom edges. */
static pk_len common_step(const pk_box *boxes, size_t count)
{
	pk_len step = boxes[0].y1 - boxes[0].y0;

	for (size_t i = 1; i < count && step > 1; i++) {
		step = pk_gcd(boxes[i].y1 - boxes[i].y0, step);
		step = pk_gcd(llabs(boxes[i].y0 - boxes[0].y0), step);
	}
	return step;
}

/* Cuts the union of the boxes from `first` on afresh, unless that makes more of them. */
static nfp_outcome recut(pk_boxes *nfp, size_t first)
{
	size_t count = nfp->count - first;
	pk_boxes cells = {0};
	pk_unite_allowance allowance = {2 * (int64_t)count, INT64_MAX};
	nfp_outcome result = NO_MEMORY;

	if (!PK_RESERVE(cells, count))
		return NO_MEMORY;
	for (cells.count = 0; cells.count < count; cells.count++)
		cells.at[cells.count] = to_cells(nfp->at[first + cells.count]);
	if (pk_boxes_unite_within(&cells, &allowance))
		result = pk_is_overdrawn(allowance) ? FRAGMENTS : COMPACT;
	if (result == COMPACT && cells.count < count) {
		pk_len step = common_step(nfp->at + first, count);

		nfp->count = first;
		for (size_t i = 0; i < cells.count; i++)
			nfp->at[nfp->count++] = from_cells(cells.at[i], step);
	}
	free(cells.at);
	return result;
}

static nfp_outcome append_pairs(pk_boxes *nfp, nfp_parts fixed, nfp_parts moving)
{
	if (!PK_RESERVE(*nfp, nfp->count + fixed.count * moving.count))
		return NO_MEMORY;
	for (size_t i = 0; i < fixed.count; i++)
		for (size_t j = 0; j < moving.count; j++)
			nfp->at[nfp->count++] = pk_nfp_box(fixed.at[i], moving.at[j]);
	return COMPACT;
}

/* Splits off the first half of the parts, and returns it. */
static nfp_parts take_half(nfp_parts *whole)
{
	nfp_parts half = {whole->at, whole->count / 2};

	whole->at += half.count;
	whole->count -= half.count;
	return half;
}

/*
 * Boxes that cross like a lattice fall into quadratically many pieces, so a list is not cut again
 * once a part of it has given FRAGMENTS. The depth is at most log2 of the number of pairs.
 */
static nfp_outcome append(pk_boxes *nfp, nfp_parts fixed, nfp_parts moving)
{
	size_t first = nfp->count;
	nfp_outcome result, other = COMPACT;

	if (fixed.count * moving.count <= MOST_PAIRS) {
		result = append_pairs(nfp, fixed, moving);
	} else {
		bool by_fixed = fixed.count >= moving.count;
		nfp_parts half = take_half(by_fixed ? &fixed : &moving);

		other = by_fixed ? append(nfp, half, moving) : append(nfp, fixed, half);
		result = other == NO_MEMORY ? NO_MEMORY : append(nfp, fixed, moving);
	}
	if (result != COMPACT)
		return result;
	return other == COMPACT && nfp->count - first > MOST_TO_COMPARE ? recut(nfp, first) : other;
}

bool pk_nfp_append(pk_boxes *nfp, const pk_box *fixed, size_t fixed_count, const pk_box *moving,
                   size_t moving_count)
{
	size_t first = nfp->count;

	if (append(nfp, (nfp_parts){fixed, fixed_count}, (nfp_parts){moving, moving_count}) ==
	    NO_MEMORY)
		return false;

	size_t count = nfp->count - first;

	if (count > 1 && count <= MOST_TO_COMPARE)
		nfp->count = first + absorb(nfp->at + first, count);
	return true;
}
