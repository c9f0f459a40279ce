/* Runs of neighbours and skipped positions are from Christiaens and Vanden Berghe 2020. */
#include "heuristic/drop-moves.h"

/* All set by trial. */
enum {
	MOST_REMOVED = 6,
	TOURNAMENT = 8 /* draws, for a copy of like width or a nearly level cut */
};

static const double MIRROR_CHANCE = 0.1;                             /* of a move */
static const double NEIGHBOUR_CHANCE = 0.7, LIKE_WIDTH_CHANCE = 0.5; /* of the next to take out */
static const double SKIP_CHANCE = 0.05;                              /* of a position */

typedef struct {
	pk_drop_order *order;
	pk_dropped removed[MOST_REMOVED];
	uint32_t count;
} drop_move;

static void take_out(drop_move *move, uint32_t index)
{
	move->removed[move->count++] = pk_drop_order_remove(move->order, index);
}

static uint32_t copy_of_like_width(const pk_drop_order *order, pk_len width, pk_random *random)
{
	uint32_t best = pk_random_below(random, order->count);

	for (int i = 0; i < TOURNAMENT; i++) {
		uint32_t other = pk_random_below(random, order->count);

		if (llabs(order->copies[other].w - width) < llabs(order->copies[best].w - width))
			best = other;
	}
	return best;
}

/* Takes out runs of neighbours. Copies of like width are apt to take each other's places. */
static void take_out_runs(drop_move *move, pk_random *random)
{
	pk_drop_order *order = move->order;
	pk_len count = pk_min(pk_random_between(random, 2, MOST_REMOVED), order->count);
	uint32_t index = pk_random_below(random, order->count);

	for (take_out(move, index); move->count < count; take_out(move, index)) {
		pk_len width = move->removed[pk_random_below(random, move->count)].w;

		if (pk_random_fraction(random) < NEIGHBOUR_CHANCE)
			index -= index == order->count || (index > 0 && pk_random_below(random, 2));
		else if (pk_random_fraction(random) < LIKE_WIDTH_CHANCE)
			index = copy_of_like_width(order, width, random);
		else
			index = pk_random_below(random, order->count);
	}
}

/* Mirrors the copies between two nearly level cuts, and takes out up to two at those cuts. */
static void mirror_part(drop_move *move, pk_random *random)
{
	pk_drop_order *order = move->order;
	const pk_len *heights = pk_drop_order_parted_heights(order);
	uint32_t cuts[2], axes = 1 + pk_random_below(random, 3);

	for (uint32_t *cut = cuts; cut < cuts + 2; cut++) {
		*cut = pk_random_below(random, order->count + 1);
		for (int i = 0; i < TOURNAMENT; i++) {
			uint32_t other = pk_random_below(random, order->count + 1);

			*cut = heights[other] < heights[*cut] ? other : *cut;
		}
	}
	bool falling = cuts[1] < cuts[0];
	pk_drop_order_mirror(order, cuts[falling], cuts[!falling], axes & 1, axes & 2);
	for (uint32_t left = pk_random_below(random, 3); left > 0; left--) {
		uint32_t index = cuts[pk_random_below(random, 2)];

		index -= pk_random_below(random, 2);
		if (index < order->count)
			take_out(move, index);
	}
}

/* By falling width, area, roughly area, or at random. False if the height passes the limit. */
static bool put_back(drop_move *move, pk_len limit, pk_random *random)
{
	const pk_problem *problem = move->order->problem;
	uint32_t rule = pk_random_below(random, 4), count = move->count;
	double sizes[MOST_REMOVED];

	for (uint32_t i = 0; i < count; i++)
		sizes[i] = (rule < 3 ? (double)move->removed[i].w : 1) *
		           (rule == 1 || rule == 2 ? (double)move->removed[i].h : 1) *
		           (rule >= 2 ? 1 + 3 * pk_random_fraction(random) : 1);
	for (uint32_t left = count; left > 0; left--) {
		uint32_t next = 0;

		for (uint32_t i = 1; i < count; i++)
			next = sizes[i] > sizes[next] ? i : next;
		sizes[next] = 0;

		uint32_t kind = problem->orientations[move->removed[next].orientation].kind;
		if (!pk_drop_order_insert(move->order, kind, limit, SKIP_CHANCE, random))
			return false;
	}
	return count > 0 || pk_drop_order_measure(move->order) <= limit;
}

bool pk_drop_order_move(pk_drop_order *order, pk_len limit, pk_random *random)
{
	drop_move move = {.order = order};

	if (pk_random_fraction(random) < MIRROR_CHANCE)
		mirror_part(&move, random);
	else
		take_out_runs(&move, random);
	return put_back(&move, limit, random);
}

/* Moves left the copies whose middles lie left of half of `divide`, unless they touch a wall. */
static void push_left(pk_drop_order *order, const pk_len *twice_y, pk_len divide)
{
	pk_dropped *copies = order->copies;
	uint32_t *by_x = order->by_x;

	for (uint32_t i = 0, at; i < order->count; by_x[at] = i++)
		for (at = i; at > 0 && copies[by_x[at - 1]].x > copies[i].x; at--)
			by_x[at] = by_x[at - 1];
	for (uint32_t i = 0; i < order->count; i++) {
		pk_dropped *copy = &copies[by_x[i]];
		pk_len y = twice_y[by_x[i]];

		if (copy->x == 0 || copy->x + copy->w == order->problem->width ||
		    2 * copy->x + copy->w > divide)
			continue;
		copy->x = 0;
		for (const uint32_t *other = by_x; other < by_x + i; other++)
			if (twice_y[*other] < y + 2 * copy->h &&
			    y < twice_y[*other] + 2 * copies[*other].h)
				copy->x = pk_max(copy->x, copies[*other].x + copies[*other].w);
	}
	order->ticks += order->count * order->count / 24;
}

void pk_drop_order_vary(pk_drop_order *order, bool push, pk_random *random)
{
	pk_len *twice_y = order->lengths, width = order->problem->width;
	pk_len height = pk_drop_order_measure(order), lift = pk_random_below(random, 3);
	pk_dropped *copies = order->copies;

	/* All copies lie lowest, highest or midway, and are sorted by their middles. */
	pk_drop_order_update_depths(order);
	for (uint32_t i = 0; i < order->count; i++) {
		pk_dropped copy = copies[i];
		pk_len y = (2 - lift) * copy.depth[PK_FLOOR] +
		           lift * (height - copy.depth[PK_CEILING] - copy.h);
		uint32_t at = i;

		for (; at > 0 && twice_y[at - 1] + copies[at - 1].h > y + copy.h; at--) {
			copies[at] = copies[at - 1];
			twice_y[at] = twice_y[at - 1];
		}
		copies[at] = copy;
		twice_y[at] = y;
	}
	order->ticks += order->count;
	pk_drop_order_outdate(order, 0, 0);
	if (push) {
		pk_len divide = width / 2 + pk_random_between(random, 0, width);

		push_left(order, twice_y, divide);
		pk_drop_order_mirror(order, 0, order->count, true, false);
		push_left(order, twice_y, 2 * width - divide);
	}
	pk_drop_order_measure(order);
}
