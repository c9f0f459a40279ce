/*
 * The y-check of Cote, Dell'Amico and Iori 2014. In the lowest niche of the skyline, it branches on
 * the leftmost slab that rests on the floor, or on there being none; what is passed over is raised
 * and lost. Each column knows how much it can afford to lose. Only layouts in which every copy
 * rests on something are tried, and copies with the same edges are piled in one order.
 */
#include "feasibility/y-check.h"

#include <string.h>

#define UNPLACED (-1)

struct pk_slab {
	uint32_t left, right; /* it covers these columns, but for `right` */
	uint32_t spot;        /* PK_NONE for an obstacle */
	pk_len h, y, due;     /* an obstacle is due at its own y */
};

struct pk_niche {
	uint32_t left, right;
	uint32_t next;   /* the slab to try next; slab_count stands for none */
	uint32_t raised; /* the columns before this one were given up */
	uint32_t slab;   /* the one in place, or PK_NONE */
	pk_len floor;
};

void pk_stacker_open(pk_stacker *stacker, const pk_problem *box, pk_pool *pool)
{
	size_t most = box->copies + box->obstacle_count;

	*stacker = (pk_stacker){.box = box};
	stacker->slabs = PK_NEW(pool, struct pk_slab, most);
	stacker->edges = PK_NEW(pool, pk_len, 2 * most);
	stacker->levels = PK_NEW(pool, pk_len, 2 * most);
	stacker->spare = PK_NEW(pool, pk_len, 2 * most);
}

void pk_stacker_close(pk_stacker *stacker)
{
	free(stacker->niches.at);
}

/* The copies of a layout, and then the obstacles. */
static pk_box box_of(const pk_problem *box, const pk_layout *layout, size_t index)
{
	if (index >= layout->count)
		return box->obstacles[index - layout->count];
	pk_spot spot = layout->at[index];
	return (pk_box){spot.x, 0, spot.x + box->orientations[spot.orientation].w,
	                box->orientations[spot.orientation].h};
}

static uint32_t edges_before(const pk_len *edges, uint32_t count, pk_len x)
{
	while (count && edges[count - 1] >= x)
		count--;
	return count;
}

static uint32_t add_edge(pk_len *edges, uint32_t count, pk_len x)
{
	uint32_t at = edges_before(edges, count, x);

	if (at < count && edges[at] == x)
		return count;
	memmove(edges + at + 1, edges + at, (count - at) * sizeof *edges);
	edges[at] = x;
	return count + 1;
}

static bool comes_before(const struct pk_slab *a, const struct pk_slab *b)
{
	if (a->left != b->left)
		return a->left < b->left;
	return a->right != b->right ? a->right > b->right : a->h > b->h;
}

void pk_stacker_load(pk_stacker *stacker, const pk_layout *layout, pk_meter *meter)
{
	uint32_t count = (uint32_t)(layout->count + stacker->box->obstacle_count), edges = 0;

	for (uint32_t i = 0; i < count; i++) {
		pk_box box = box_of(stacker->box, layout, i);

		edges = add_edge(stacker->edges, add_edge(stacker->edges, edges, box.x0), box.x1);
	}
	for (uint32_t column = 0; column < edges; column++) {
		stacker->levels[column] = 0;
		stacker->spare[column] = stacker->box->height;
	}
	for (uint32_t i = 0; i < count; i++) {
		pk_box box = box_of(stacker->box, layout, i);
		struct pk_slab slab = {edges_before(stacker->edges, edges, box.x0),
		                       edges_before(stacker->edges, edges, box.x1),
		                       i < layout->count ? i : PK_NONE,
		                       box.y1 - box.y0,
		                       UNPLACED,
		                       box.y0};
		uint32_t at = i;

		for (; at && comes_before(&slab, &stacker->slabs[at - 1]); at--)
			stacker->slabs[at] = stacker->slabs[at - 1];
		stacker->slabs[at] = slab;
		for (uint32_t column = slab.left; column < slab.right; column++)
			stacker->spare[column] -= slab.h;
	}
	stacker->slab_count = count;
	stacker->column_count = edges ? edges - 1 : 0;
	stacker->copies_left = (uint32_t)layout->count;
	stacker->niches.count = 0;
	pk_spend(meter, (int64_t)count * (count + 16) / 8);
}

static bool open_niche(pk_stacker *stacker)
{
	const pk_len *levels = stacker->levels;
	uint32_t left = 0, right;

	for (uint32_t column = 1; column < stacker->column_count; column++)
		if (levels[column] < levels[left])
			left = column;
	for (right = left; right < stacker->column_count && levels[right] == levels[left];)
		right++;
	return PK_PUSH(stacker->niches,
	               (struct pk_niche){left, right, 0, left, PK_NONE, levels[left]});
}

/* The y of the lowest obstacle that waits over the columns, if that is below `limit`. */
static pk_len below_obstacles(const pk_stacker *stacker, uint32_t left, uint32_t right,
                              pk_len limit)
{
	for (uint32_t i = 0; stacker->box->obstacle_count && i < stacker->slab_count; i++) {
		const struct pk_slab *slab = &stacker->slabs[i];

		if (slab->spot == PK_NONE && slab->y == UNPLACED && slab->left < right &&
		    left < slab->right)
			limit = pk_min(limit, slab->due);
	}
	return limit;
}

/* Gives up the niche's columns before `right`, up to the next thing that could carry a slab. */
static bool give_up(pk_stacker *stacker, struct pk_niche *niche, uint32_t right, pk_len neighbour)
{
	if (right == niche->left)
		return true;
	pk_len level =
		niche->left ? pk_min(neighbour, stacker->levels[niche->left - 1]) : neighbour;
	level = below_obstacles(stacker, niche->left, right, level);
	if (level <= niche->floor)
		return false;
	for (uint32_t column = niche->left; column < right; column++)
		if (stacker->spare[column] < level - niche->floor)
			return false;
	for (uint32_t column = niche->left; column < right; column++) {
		stacker->spare[column] -= level - niche->floor;
		stacker->levels[column] = level;
	}
	niche->raised = right;
	return true;
}

static bool same_edges(const struct pk_slab *a, const struct pk_slab *b)
{
	return a->left == b->left && a->right == b->right && a->spot != PK_NONE &&
	       b->spot != PK_NONE;
}

static bool may_rest(const pk_stacker *stacker, const struct pk_slab *slab, pk_len floor)
{
	bool carried = floor == 0;

	if (slab->spot == PK_NONE)
		return slab->due == floor;
	if (slab > stacker->slabs && same_edges(slab, slab - 1) && slab[-1].h == slab->h &&
	    slab[-1].y == UNPLACED)
		return false;
	for (const struct pk_slab *other = stacker->slabs;
	     other < stacker->slabs + stacker->slab_count; other++) {
		if (other->y == UNPLACED || other->y + other->h != floor)
			continue;
		if (same_edges(slab, other) && other->h < slab->h)
			return false;
		carried |= other->left < slab->right && slab->left < other->right;
	}
	return carried && below_obstacles(stacker, slab->left, slab->right, floor + slab->h) ==
	                          floor + slab->h;
}

static void undo(pk_stacker *stacker, struct pk_niche *niche)
{
	for (uint32_t column = niche->left; column < niche->right; column++) {
		if (column < niche->raised)
			stacker->spare[column] += stacker->levels[column] - niche->floor;
		stacker->levels[column] = niche->floor;
	}
	niche->raised = niche->left;
	if (niche->slab != PK_NONE) {
		stacker->slabs[niche->slab].y = UNPLACED;
		stacker->copies_left += stacker->slabs[niche->slab].spot != PK_NONE;
		niche->slab = PK_NONE;
	}
}

static bool next_branch(pk_stacker *stacker, struct pk_niche *niche)
{
	while (niche->next < stacker->slab_count) {
		struct pk_slab *slab = &stacker->slabs[niche->next++];

		if (slab->y != UNPLACED || slab->left < niche->left || slab->right > niche->right ||
		    !may_rest(stacker, slab, niche->floor) ||
		    !give_up(stacker, niche, slab->left, niche->floor + slab->h))
			continue;
		for (uint32_t column = slab->left; column < slab->right; column++)
			stacker->levels[column] = niche->floor + slab->h;
		slab->y = niche->floor;
		stacker->copies_left -= slab->spot != PK_NONE;
		niche->slab = niche->next - 1;
		return true;
	}
	return niche->next++ == stacker->slab_count &&
	       give_up(stacker, niche, niche->right,
	               niche->right < stacker->column_count ? stacker->levels[niche->right]
	                                                    : stacker->box->height);
}

pk_answer pk_stacker_run(pk_stacker *stacker, pk_layout *layout, pk_meter *meter)
{
	if (stacker->copies_left && !stacker->niches.count && !open_niche(stacker))
		return PK_NO_MEMORY;
	while (stacker->copies_left) {
		struct pk_niche *niche = &stacker->niches.at[stacker->niches.count - 1];

		if (!pk_spend(meter, 3 + stacker->slab_count / 4))
			return PK_UNDECIDED;
		undo(stacker, niche);
		if (!next_branch(stacker, niche)) {
			if (!--stacker->niches.count)
				return PK_REFUTED;
		} else if (!open_niche(stacker)) {
			return PK_NO_MEMORY;
		}
	}
	for (uint32_t i = 0; i < stacker->slab_count; i++)
		if (stacker->slabs[i].spot != PK_NONE)
			layout->at[stacker->slabs[i].spot].y = stacker->slabs[i].y;
	return PK_FITS;
}
