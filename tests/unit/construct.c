/* The constructive packers against a slow one that follows the definitions, cell by cell. */
#include <stdio.h>

#include "base/random.h"
#include "construct/shape-queue.h"

enum { SIDE = 24, TALL = 2000, FEW_KINDS = 60, MOST_ORIENTATIONS = 3, CASES = 1500 };

/* Some cases have so many shapes that they are searched in clusters. */
enum { MOST_KINDS = 2 * PK_MOST_SWEEPS, CLUSTERED_CASES = 100 };

typedef struct {
	pk_pool pool;
	pk_random random;
	pk_problem problem;
	pk_rule rule;
	pk_order order;
} construct_case;

typedef struct {
	pk_len width, height;
	uint32_t rows[TALL];
} cell_rows;

static pk_len between(construct_case *e, pk_len least, pk_len most)
{
	return pk_random_between(&e->random, least, most);
}

static const pk_box *random_region(construct_case *e, pk_len count, pk_point reach, pk_len side,
                                   size_t *made)
{
	pk_boxes boxes = {0};

	for (; count > 0; count--) {
		pk_len x = between(e, 0, reach.x - 1), y = between(e, 0, reach.y - 1);
		pk_box box = {x, y, pk_min(x + between(e, 1, side), reach.x),
		              pk_min(y + between(e, 1, side), reach.y)};
		if (!PK_PUSH(boxes, box))
			abort();
	}
	if (!pk_boxes_unite(&boxes))
		abort();
	const pk_box *kept = pk_pool_copy(&e->pool, boxes.at, boxes.count, sizeof *boxes.at);
	*made = boxes.count;
	free(boxes.at);
	return kept;
}

static pk_orientation random_orientation(construct_case *e, pk_len side, bool block)
{
	size_t count;
	const pk_box *parts = random_region(e, 3, (pk_point){side, side}, side, &count);
	pk_box around = parts[0];

	if (!block || count == 1)
		return (pk_orientation){
			.w = between(e, 1, side), .h = between(e, 1, side), .part_count = 1};
	pk_box *moved = PK_NEW(&e->pool, pk_box, count);
	for (size_t i = 1; i < count; i++)
		around = pk_box_around(around, parts[i]);
	for (size_t i = 0; i < count; i++)
		moved[i] = pk_box_moved(parts[i], -around.x0, -around.y0);
	return (pk_orientation){around.x1 - around.x0, around.y1 - around.y0, moved,
	                        (uint32_t)count, 0};
}

/* The orientations of a kind need not be turns of each other here, so its area is their least. */
static void add_kind(construct_case *e, pk_len side, pk_len block_share, pk_len turns,
                     pk_len groups)
{
	pk_problem *p = &e->problem;
	pk_kind kind = {.area = PK_WIDE_MAX,
	                .count = (uint32_t)between(e, 1, p->kind_count < 6 ? 5 : 1),
	                .first_orientation = p->orientation_count,
	                .orientation_count = (uint32_t)between(e, 1, turns),
	                .group = groups && between(e, 0, 5) ? (uint32_t)between(e, 0, groups)
	                                                    : PK_NONE};
	bool block = between(e, 0, 9) < block_share;

	for (uint32_t i = 0; i < kind.orientation_count; i++) {
		bool repeat = p->orientation_count > 0 && between(e, 0, 7) == 0;
		pk_orientation orientation =
			repeat ? p->orientations[between(e, 0, p->orientation_count - 1)]
			       : random_orientation(e, side, block);
		orientation.kind = p->kind_count;
		p->orientations[p->orientation_count++] = orientation;
		p->rectangles &= !orientation.parts;
		kind.area = pk_wide_min(kind.area, orientation.parts
		                                           ? pk_boxes_area(orientation.parts,
		                                                           orientation.part_count)
		                                           : orientation.w * orientation.h);
	}
	/* Large sizes that differ only in their last digits. */
	kind.true_w = p->orientations[kind.first_orientation].w * PK_UNIT + between(e, 0, 1);
	kind.true_h = p->orientations[kind.first_orientation].h * PK_UNIT;
	kind.true_area = kind.area * PK_VALUE_UNIT + between(e, 0, 1);
	p->kinds[p->kind_count++] = kind;
	p->copies += kind.count;
	p->area += kind.area * kind.count;
}

static void make_example(construct_case *e, uint64_t seed, bool clustered)
{
	static const pk_goal *goals[] = {&pk_goals[PK_STRIP], &pk_goals[PK_BOX],
	                                 &pk_goals[PK_SHEET]};
	pk_problem *p = &e->problem;

	*e = (construct_case){.random = pk_random_stream(seed, 0)};
	e->rule = (pk_rule)between(e, PK_BOTTOM_LEFT, PK_PARTITION);
	e->order = (pk_order)between(e, PK_BY_AREA, PK_BY_INPUT);
	*p = (pk_problem){.goal = goals[between(e, 0, 2)], .rectangles = true, .scale = 1};
	p->width = between(e, 7, SIDE);
	p->height = p->goal->open_height ? TALL : between(e, 7, SIDE);
	p->kinds = PK_NEW(&e->pool, pk_kind, MOST_KINDS);
	p->orientations = PK_NEW(&e->pool, pk_orientation, (size_t)MOST_KINDS * MOST_ORIENTATIONS);

	pk_len side = between(e, 2, 7), blocks = pk_max(between(e, -8, 10), 0);
	pk_len turns = between(e, 1, MOST_ORIENTATIONS), groups = pk_max(between(e, -8, 8), 0);
	for (pk_len kinds = clustered ? MOST_KINDS : between(e, 1, FEW_KINDS); kinds > 0; kinds--)
		add_kind(e, clustered ? 7 : side, clustered ? 10 - blocks / 4 : blocks, turns,
		         groups);
	if (between(e, 0, 1))
		p->obstacles = random_region(e, between(e, 1, 12),
		                             (pk_point){p->width, pk_min(p->height, SIDE)}, 3,
		                             &p->obstacle_count);
	if (p->goal->has_stock) {
		pk_folded_stock stock = {p->width, p->height, (uint32_t)between(e, 1, 9),
		                         .cost = 1};
		p->stocks = pk_pool_copy(&e->pool, &stock, 1, sizeof stock);
		p->stock_count = 1;
	}
}

/* Says whether any of the cells was taken before. */
static bool cover(cell_rows *g, pk_box box, bool take)
{
	uint32_t cells = (1U << box.x1) - (1U << box.x0), clash = 0;

	for (pk_len y = box.y0; y < box.y1; y++) {
		clash |= g->rows[y] & cells;
		g->rows[y] |= take ? cells : 0;
	}
	return clash;
}

static bool cover_orientation(cell_rows *g, const pk_orientation *orientation, pk_len x, pk_len y,
                              bool take)
{
	bool clash = false;

	for (uint32_t i = 0; i < orientation->part_count; i++)
		clash |= cover(g, pk_box_moved(pk_orientation_part(orientation, i), x, y), take);
	return clash;
}

static bool fits(cell_rows *g, const pk_orientation *orientation, pk_len x, pk_len y)
{
	return x + orientation->w <= g->width && y + orientation->h <= g->height &&
	       !cover_orientation(g, orientation, x, y, false);
}

static bool nests(const pk_problem *p, uint32_t inner)
{
	const pk_kind *kind = &p->kinds[inner];

	for (const pk_orientation *outer = p->orientations;
	     outer < p->orientations + p->orientation_count; outer++) {
		cell_rows g = {outer->w, outer->h, {0}};
		cover_orientation(&g, outer, 0, 0, true);
		for (uint32_t i = 0; i < kind->orientation_count; i++)
			for (pk_len cell = 0; cell < g.width * g.height; cell++)
				if ((outer->kind != inner || kind->count > 1) &&
				    fits(&g, &p->orientations[kind->first_orientation + i],
				         cell % g.width, cell / g.width))
					return true;
	}
	return false;
}

static void slow_order(const construct_case *e, uint32_t *sorted, uint32_t *groups)
{
	const pk_problem *p = &e->problem;
	pk_wide sizes[MOST_KINDS], least_large = PK_WIDE_MAX;
	bool given = false;

	for (uint32_t i = 0; i < p->kind_count; i++) {
		const pk_kind *k = &p->kinds[i];
		const pk_wide keys[] = {k->true_area, (pk_wide)k->true_w * k->true_h, k->true_w,
		                        k->true_h, 0};
		uint32_t at = i;
		sizes[i] = keys[e->order];
		for (; at > 0 && sizes[sorted[at - 1]] < sizes[i]; at--)
			sorted[at] = sorted[at - 1];
		sorted[at] = i;
		given |= k->group != PK_NONE;
		if (e->rule == PK_PARTITION && !nests(p, i))
			least_large = pk_wide_min(least_large, k->true_area);
	}
	for (uint32_t i = 0; i < p->kind_count; i++) {
		const pk_kind *k = &p->kinds[sorted[i]];
		const uint32_t by_rule[] = {i, 0, given ? k->group : k->true_area < least_large};
		groups[i] = (uint32_t)pk_min(by_rule[e->rule], MOST_KINDS);
	}
}

/* Best-fit on one group: at each point in turn, the first orientation that fits there. */
static void slow_group(const pk_problem *p, cell_rows *g, const uint32_t *members, size_t count,
                       uint32_t *left, pk_sheet on, pk_layout *layout)
{
	size_t waiting = 0;

	for (size_t i = 0; i < count; i++)
		waiting += left[members[i]];
	for (pk_len cell = 0; waiting > 0 && cell < g->width * g->height; cell++)
		for (size_t i = 0; i < count; i++) {
			const pk_kind *kind = &p->kinds[members[i]];
			for (uint32_t s = kind->first_orientation;
			     s < kind->first_orientation + kind->orientation_count; s++) {
				pk_spot spot = {cell % g->width, cell / g->width, s, on};
				if (left[members[i]] == 0 ||
				    !fits(g, &p->orientations[s], spot.x, spot.y))
					continue;
				cover_orientation(g, &p->orientations[s], spot.x, spot.y, true);
				left[members[i]]--;
				waiting--;
				if (!PK_PUSH(*layout, spot))
					abort();
			}
		}
}

static void slow_construct(const construct_case *e, pk_layout *layout)
{
	const pk_problem *p = &e->problem;
	uint32_t sorted[MOST_KINDS], groups[MOST_KINDS], left[MOST_KINDS], members[MOST_KINDS];

	slow_order(e, sorted, groups);
	for (uint32_t i = 0; i < p->kind_count; i++)
		left[i] = p->kinds[i].count;
	for (uint32_t number = 1; number <= (p->stocks ? p->stocks->count : 1); number++) {
		cell_rows g = {p->width, p->height, {0}};
		for (size_t i = 0; i < p->obstacle_count; i++)
			cover(&g, p->obstacles[i], true);
		for (uint32_t group = 0; group <= MOST_KINDS; group++) {
			size_t count = 0;
			for (uint32_t i = 0; i < p->kind_count; i++)
				if (groups[i] == group)
					members[count++] = sorted[i];
			slow_group(p, &g, members, count, left,
			           (pk_sheet){0, p->stocks ? number : 0}, layout);
		}
	}
}

static bool same_layouts(const pk_layout *a, const pk_layout *b)
{
	for (size_t i = 0; i < a->count && i < b->count; i++)
		if (a->at[i].x != b->at[i].x || a->at[i].y != b->at[i].y ||
		    a->at[i].orientation != b->at[i].orientation ||
		    pk_sheet_compare(a->at[i].on, b->at[i].on) != 0)
			return false;
	return a->count == b->count;
}

int main(void)
{
	int failures = 0;

	for (unsigned seed = 1; seed <= CASES + CLUSTERED_CASES; seed++) {
		construct_case e;
		pk_layout fast = {0}, slow = {0};
		pk_meter meter = pk_meter_of(0); /* which pauses at once, to no effect */

		make_example(&e, seed, seed > CASES);
		slow_construct(&e, &slow);
		if (!pk_construct(&e.problem, e.rule, e.order, &meter, &fast) ||
		    !same_layouts(&fast, &slow)) {
			printf("seed %u: the layout is not that of the definition\n", seed);
			failures++;
		}
		free(fast.at);
		free(slow.at);
		pk_pool_free(&e.pool);
	}
	return failures > 0;
}
