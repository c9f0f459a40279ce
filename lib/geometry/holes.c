/*
 * The maximal free rectangles of a container (Jylanki 2010), indexed by place and by size.
 *
 * A rectangle fits just where it lies in a hole, so its bottom-left position is the least corner
 * of a hole that is large enough. A new box cuts each hole that it overlaps into up to four pieces,
 * one on each of its sides. A piece that is not maximal lies in another piece, or in an uncut hole,
 * that touches the same side of the box and ends equally far from it. So only those are compared,
 * and a box that meets k holes costs about k log n rather than the usual n or n squared.
 * Most holes are slivers that are cut again before anything so small is placed, so a hole enters
 * the index by size only once it may be asked for.
 */
#include "geometry/holes.h"

#include "base/random.h"

enum { LEFT, BELOW, RIGHT, ABOVE, SIDES };

typedef struct pk_hole_piece {
	pk_box box;
	uint32_t source; /* its place in holes->near, or PK_NONE for an uncut hole */
	uint32_t next;   /* in its chain */
	int side;
	bool maximal;
} hole_piece;

/* By size, large is low and left, and an early corner is high: see pk_box_tree_highest(). */
static pk_box size_key(pk_box hole)
{
	return (pk_box){hole.x0 - hole.x1, hole.y0 - hole.y1, -hole.x0, -hole.y0};
}

static pk_box at_least(pk_len w, pk_len h)
{
	return (pk_box){INT64_MIN, INT64_MIN, 1 - w, 1 - h};
}

static bool is_useful(const pk_holes *holes, pk_box box)
{
	return box.x1 - box.x0 >= holes->least.x && box.y1 - box.y0 >= holes->least.y;
}

static bool index_size(pk_holes *holes, uint32_t id, pk_box box)
{
	return pk_box_area(box) < holes->least_area ||
	       pk_box_tree_add(&holes->by_size, size_key(box), id);
}

static bool add_hole(pk_holes *holes, pk_box box)
{
	uint32_t id = holes->spare_ids.count ? holes->spare_ids.at[--holes->spare_ids.count]
	                                     : holes->id_count++;

	return pk_box_tree_add(&holes->by_place, box, id) && index_size(holes, id, box);
}

static bool shrink_hole(pk_holes *holes, uint32_t id, pk_box box)
{
	pk_box_tree_resize(&holes->by_place, id, box);
	pk_box_tree_remove(&holes->by_size, id);
	return index_size(holes, id, box);
}

static bool remove_hole(pk_holes *holes, uint32_t id)
{
	pk_box_tree_remove(&holes->by_place, id);
	pk_box_tree_remove(&holes->by_size, id);
	return PK_PUSH(holes->spare_ids, id);
}

bool pk_holes_reset(pk_holes *holes, pk_len width, pk_len height, pk_point least)
{
	pk_box all = {0, 0, width, height};

	pk_box_tree_clear(&holes->by_place);
	pk_box_tree_clear(&holes->by_size);
	holes->spare_ids.count = holes->id_count = 0;
	holes->least = (pk_point){pk_max(least.x, 1), pk_max(least.y, 1)};
	holes->least_area = PK_WIDE_MAX;
	return !is_useful(holes, all) || add_hole(holes, all);
}

/* The limit at least halves each time, so the holes are seldom gone through. */
bool pk_holes_expect(pk_holes *holes, pk_wide area)
{
	pk_wide before = holes->least_area;

	if (area >= before)
		return true;
	holes->least_area = pk_wide_min(area, before / 2);
	if (!pk_box_tree_all(&holes->by_place, (pk_box){0, 0, INT64_MAX, INT64_MAX}, &holes->near))
		return false;
	for (size_t i = 0; i < holes->near.count; i++) {
		pk_boxed hole = holes->near.at[i];
		if (pk_box_area(hole.box) < before && !index_size(holes, hole.id, hole.box))
			return false;
	}
	return true;
}

static bool contains(pk_box outer, pk_box inner)
{
	return outer.x0 <= inner.x0 && outer.y0 <= inner.y0 && inner.x1 <= outer.x1 &&
	       inner.y1 <= outer.y1;
}

/* Adds a piece unless another contains it, and strikes out those that it contains. */
static void offer_piece(pk_holes *holes, pk_box box, int side, uint32_t source)
{
	const pk_len far_edge[SIDES] = {box.x0, box.y0, box.x1, box.y1};
	uint64_t hash = pk_mix((uint64_t)far_edge[side] * SIDES + (uint64_t)side);
	uint32_t *link = &holes->chains.at[hash & (holes->chains.count - 1)];

	while (*link != PK_NONE) {
		hole_piece *other = &holes->pieces.at[*link];
		if (contains(other->box, box))
			return;
		other->maximal = !contains(box, other->box);
		if (other->maximal)
			link = &other->next;
		else
			*link = other->next;
	}
	*link = (uint32_t)holes->pieces.count;
	holes->pieces.at[holes->pieces.count++] = (hole_piece){box, source, PK_NONE, side, true};
}

/* Lists the pieces of the holes near a box, and forgets the ids of those that only touch it. */
static bool cut_pieces(pk_holes *holes, pk_box box)
{
	size_t most = holes->near.count * SIDES, chain_count = 16;

	while (chain_count < most)
		chain_count *= 2;
	if (!PK_RESERVE(holes->pieces, most) || !PK_RESERVE(holes->chains, chain_count))
		return false;
	holes->pieces.count = 0;
	for (holes->chains.count = 0; holes->chains.count < chain_count; holes->chains.count++)
		holes->chains.at[holes->chains.count] = PK_NONE;

	for (uint32_t i = 0; i < holes->near.count; i++) {
		pk_box hole = holes->near.at[i].box;
		if (!pk_box_overlaps(hole, box)) {
			int side = hole.x1 == box.x0   ? LEFT
			           : hole.y1 == box.y0 ? BELOW
			           : hole.x0 == box.x1 ? RIGHT
			                               : ABOVE;
			offer_piece(holes, hole, side, PK_NONE);
			holes->near.at[i].id = PK_NONE;
			continue;
		}
		const pk_box pieces[SIDES] = {
			[LEFT] = {hole.x0, hole.y0, box.x0, hole.y1},
			[BELOW] = {hole.x0, hole.y0, hole.x1, box.y0},
			[RIGHT] = {box.x1, hole.y0, hole.x1, hole.y1},
			[ABOVE] = {hole.x0, box.y1, hole.x1, hole.y1},
		};
		for (int side = 0; side < SIDES; side++)
			if (is_useful(holes, pieces[side]))
				offer_piece(holes, pieces[side], side, i);
	}
	return true;
}

bool pk_holes_occupy(pk_holes *holes, pk_box box)
{
	pk_box reach = {box.x0 - 1, box.y0 - 1, box.x1 + 1, box.y1 + 1};

	if (!pk_box_tree_all(&holes->by_place, reach, &holes->near) || !cut_pieces(holes, box))
		return false;
	for (size_t i = 0; i < holes->pieces.count; i++) {
		const hole_piece *piece = &holes->pieces.at[i];
		if (!piece->maximal || piece->source == PK_NONE)
			continue;

		/* One piece that keeps the corner of its hole can keep its entry too. */
		uint32_t *id = &holes->near.at[piece->source].id;
		bool inherits = piece->side <= BELOW && *id != PK_NONE;
		if (!(inherits ? shrink_hole(holes, *id, piece->box) : add_hole(holes, piece->box)))
			return false;
		if (inherits)
			*id = PK_NONE;
	}
	for (size_t i = 0; i < holes->near.count; i++)
		if (holes->near.at[i].id != PK_NONE && !remove_hole(holes, holes->near.at[i].id))
			return false;
	return true;
}

bool pk_holes_at(pk_holes *holes, pk_point corner)
{
	pk_box square = {corner.x, corner.y, corner.x + 1, corner.y + 1};

	return pk_box_tree_all(&holes->by_place, square, &holes->near);
}

static bool corner_of(pk_boxed sized, pk_point *corner)
{
	*corner = (pk_point){-sized.box.x1, sized.id == PK_NONE ? 0 : -sized.box.y1};
	return sized.id != PK_NONE;
}

bool pk_holes_lowest(const pk_holes *holes, pk_len w, pk_len h, pk_point *corner)
{
	return corner_of(pk_box_tree_highest(&holes->by_size, at_least(w, h)), corner);
}

typedef struct {
	pk_size_test *test;
	void *user;
} size_query;

static bool size_passes(void *user, pk_len x0, pk_len y0)
{
	const size_query *query = user;

	return query->test(query->user, -x0, -y0);
}

bool pk_holes_lowest_passing(const pk_holes *holes, pk_size_test *test, void *user,
                             pk_point *corner)
{
	size_query query = {test, user};

	return corner_of(pk_box_tree_highest_passing(&holes->by_size, size_passes, &query), corner);
}

bool pk_holes_admit(const pk_holes *holes, pk_len w, pk_len h)
{
	return pk_box_tree_any(&holes->by_size, at_least(w, h));
}

void pk_holes_free(pk_holes *holes)
{
	pk_box_tree_free(&holes->by_place);
	pk_box_tree_free(&holes->by_size);
	free(holes->spare_ids.at);
	free(holes->near.at);
	free(holes->pieces.at);
	free(holes->chains.at);
	*holes = (pk_holes){0};
}
