/*
 * The maximal free rectangles of a container (MaxRects, Jylanki 2010), indexed by place and by
 * size.
 *
 * An item fits just where it lies in a maximal rectangle, so its bottom-left position is the least
 * corner of one that is large enough. A new box cuts each rectangle that it overlaps into up to
 * four pieces, one on each of its sides. A piece that is not maximal lies in another piece, or in
 * an uncut rectangle, that touches the same side of the box and ends equally far from it. So only
 * those are compared, and a box that meets k rectangles costs about k log n rather than the usual n
 * or n squared. They are found by hashing the side and that distance.
 *
 * Most rectangles are slivers that are cut again before anything so small is placed, so each enters
 * the index by size only once an item of no more than its area is expected.
 */
#include "geometry/maximal-rectangles.h"

#include "base/random.h"

enum { LEFT, BELOW, RIGHT, ABOVE, SIDES };
enum { LEAST_CHAINS = 16 }; /* any small power of 2 will do */

typedef struct pk_maxrects_piece {
	pk_box box;
	uint32_t source; /* its index in `near`, or PK_NONE if it is uncut */
	uint32_t next;   /* in its hash chain */
	int side;        /* of the new box */
	bool maximal;
} maxrects_piece;

/*
 * The entry in by_size. Its (x0, y0) is the negated size and its (x1, y1) the negated corner, so
 * that pk_box_tree_highest() finds the lowest, leftmost rectangle that is large enough.
 */
static pk_box size_key(pk_box rectangle)
{
	return (pk_box){rectangle.x0 - rectangle.x1, rectangle.y0 - rectangle.y1, -rectangle.x0,
	                -rectangle.y0};
}

/* The query of by_size that overlaps the keys of all rectangles of at least this size. */
static pk_box at_least(pk_len w, pk_len h)
{
	return (pk_box){INT64_MIN, INT64_MIN, 1 - w, 1 - h};
}

static bool is_useful(const pk_maxrects *space, pk_box box)
{
	return box.x1 - box.x0 >= space->least.x && box.y1 - box.y0 >= space->least.y;
}

static bool index_size(pk_maxrects *space, uint32_t id, pk_box box)
{
	return pk_box_area(box) < space->least_area ||
	       pk_box_tree_add(&space->by_size, size_key(box), id);
}

static bool add_rectangle(pk_maxrects *space, pk_box box)
{
	uint32_t id = space->spare_ids.count ? space->spare_ids.at[--space->spare_ids.count]
	                                     : space->id_count++;

	return pk_box_tree_add(&space->by_place, box, id) && index_size(space, id, box);
}

static bool shrink_rectangle(pk_maxrects *space, uint32_t id, pk_box box)
{
	pk_box_tree_resize(&space->by_place, id, box);
	pk_box_tree_remove(&space->by_size, id);
	return index_size(space, id, box);
}

static bool remove_rectangle(pk_maxrects *space, uint32_t id)
{
	pk_box_tree_remove(&space->by_place, id);
	pk_box_tree_remove(&space->by_size, id);
	return PK_PUSH(space->spare_ids, id);
}

bool pk_maxrects_reset(pk_maxrects *space, pk_len width, pk_len height, pk_point least)
{
	pk_box all = {0, 0, width, height};

	pk_box_tree_clear(&space->by_place);
	pk_box_tree_clear(&space->by_size);
	space->spare_ids.count = space->id_count = 0;
	space->least = (pk_point){pk_max(least.x, 1), pk_max(least.y, 1)};
	space->least_area = PK_WIDE_MAX;
	return !is_useful(space, all) || add_rectangle(space, all);
}

/* The limit at least halves each time, so the pass over all rectangles is rare. */
bool pk_maxrects_expect(pk_maxrects *space, pk_wide area)
{
	pk_wide before = space->least_area;

	if (area >= before)
		return true;
	space->least_area = pk_wide_min(area, before / 2);
	if (!pk_box_tree_all(&space->by_place, (pk_box){0, 0, INT64_MAX, INT64_MAX}, &space->near))
		return false;
	for (size_t i = 0; i < space->near.count; i++) {
		pk_box_entry rectangle = space->near.at[i];
		if (pk_box_area(rectangle.box) < before &&
		    !index_size(space, rectangle.id, rectangle.box))
			return false;
	}
	return true;
}

/* Adds a piece unless another contains it, and marks those that it contains as not maximal. */
static void add_piece(pk_maxrects *space, pk_box box, int side, uint32_t source)
{
	const pk_len far_edge[SIDES] = {box.x0, box.y0, box.x1, box.y1};
	uint64_t hash = pk_mix((uint64_t)far_edge[side] * SIDES + (uint64_t)side);
	uint32_t *link = &space->chains.at[hash & (space->chains.count - 1)];

	while (*link != PK_NONE) {
		maxrects_piece *other = &space->pieces.at[*link];
		if (pk_box_contains(other->box, box))
			return;
		other->maximal = !pk_box_contains(box, other->box);
		if (other->maximal)
			link = &other->next;
		else
			*link = other->next;
	}
	*link = (uint32_t)space->pieces.count;
	space->pieces.at[space->pieces.count++] =
		(maxrects_piece){box, source, PK_NONE, side, true};
}

/*
 * Lists the pieces of the rectangles in `near`. Those that only touch the box stay as they are,
 * which is marked by an id of PK_NONE in `near`.
 */
static bool cut_pieces(pk_maxrects *space, pk_box box)
{
	size_t most = space->near.count * SIDES, chain_count = LEAST_CHAINS;

	while (chain_count < most)
		chain_count *= 2;
	if (!PK_RESERVE(space->pieces, most) || !PK_RESERVE(space->chains, chain_count))
		return false;
	space->pieces.count = 0;
	for (space->chains.count = 0; space->chains.count < chain_count; space->chains.count++)
		space->chains.at[space->chains.count] = PK_NONE;

	for (uint32_t i = 0; i < space->near.count; i++) {
		pk_box rectangle = space->near.at[i].box;
		if (!pk_box_overlaps(rectangle, box)) {
			int side = rectangle.x1 == box.x0   ? LEFT
			           : rectangle.y1 == box.y0 ? BELOW
			           : rectangle.x0 == box.x1 ? RIGHT
			                                    : ABOVE;
			add_piece(space, rectangle, side, PK_NONE);
			space->near.at[i].id = PK_NONE;
			continue;
		}
		const pk_box pieces[SIDES] = {
			[LEFT] = {rectangle.x0, rectangle.y0, box.x0, rectangle.y1},
			[BELOW] = {rectangle.x0, rectangle.y0, rectangle.x1, box.y0},
			[RIGHT] = {box.x1, rectangle.y0, rectangle.x1, rectangle.y1},
			[ABOVE] = {rectangle.x0, box.y1, rectangle.x1, rectangle.y1},
		};
		for (int side = 0; side < SIDES; side++)
			if (is_useful(space, pieces[side]))
				add_piece(space, pieces[side], side, i);
	}
	return true;
}

bool pk_maxrects_occupy(pk_maxrects *space, pk_box box)
{
	pk_box reach = {box.x0 - 1, box.y0 - 1, box.x1 + 1, box.y1 + 1};

	if (!pk_box_tree_all(&space->by_place, reach, &space->near) || !cut_pieces(space, box))
		return false;
	for (size_t i = 0; i < space->pieces.count; i++) {
		const maxrects_piece *piece = &space->pieces.at[i];
		if (!piece->maximal || piece->source == PK_NONE)
			continue;

		/* One piece with the same corner as its rectangle can reuse its entry. */
		uint32_t *id = &space->near.at[piece->source].id;
		bool inherits = piece->side <= BELOW && *id != PK_NONE;
		if (!(inherits ? shrink_rectangle(space, *id, piece->box)
		               : add_rectangle(space, piece->box)))
			return false;
		if (inherits)
			*id = PK_NONE;
	}
	for (size_t i = 0; i < space->near.count; i++)
		if (space->near.at[i].id != PK_NONE &&
		    !remove_rectangle(space, space->near.at[i].id))
			return false;
	return true;
}

bool pk_maxrects_at(pk_maxrects *space, pk_point corner)
{
	pk_box square = {corner.x, corner.y, corner.x + 1, corner.y + 1};

	return pk_box_tree_all(&space->by_place, square, &space->near);
}

static bool corner_of(pk_box_entry sized, pk_point *corner)
{
	*corner = (pk_point){-sized.box.x1, sized.id == PK_NONE ? 0 : -sized.box.y1};
	return sized.id != PK_NONE;
}

bool pk_maxrects_lowest(const pk_maxrects *space, pk_len w, pk_len h, pk_point *corner)
{
	return corner_of(pk_box_tree_highest(&space->by_size, at_least(w, h)), corner);
}

typedef struct {
	pk_size_test *test;
	void *user;
} maxrects_size_query;

static bool size_passes(void *user, pk_len x0, pk_len y0)
{
	const maxrects_size_query *query = user;

	return query->test(query->user, -x0, -y0);
}

bool pk_maxrects_lowest_passing(const pk_maxrects *space, pk_size_test *test, void *user,
                                pk_point *corner)
{
	maxrects_size_query query = {test, user};

	return corner_of(pk_box_tree_highest_passing(&space->by_size, size_passes, &query), corner);
}

bool pk_maxrects_admit(const pk_maxrects *space, pk_len w, pk_len h)
{
	return pk_box_tree_any(&space->by_size, at_least(w, h));
}

void pk_maxrects_free(pk_maxrects *space)
{
	pk_box_tree_free(&space->by_place);
	pk_box_tree_free(&space->by_size);
	free(space->spare_ids.at);
	free(space->near.at);
	free(space->pieces.at);
	free(space->chains.at);
	*space = (pk_maxrects){0};
}
