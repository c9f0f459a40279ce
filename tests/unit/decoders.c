/* The decoders and the encoder, against brute force and the paper's definitions. */
#include "support/pairs.h"

/* No best position lies outside these. */
enum { FROM = -40, TO = 64, SPAN = TO - FROM + 1, FEW = 4 };

/* From the problem, not from the cost table. */
static pk_wide cost_at(const pair_case *c, pk_axis axis, uint32_t rect, pk_len x)
{
	const pk_problem *problem = &c->fold.problem;
	uint32_t orientation = c->pair.orientation[rect];
	bool across = axis == PK_X;

	if (orientation >= problem->orientation_count) {
		pk_box obstacle = problem->obstacles[orientation - problem->orientation_count];
		return x == (across ? obstacle.x0 : obstacle.y0) ? 0 : PK_INFINITE;
	}
	pk_len size = across ? problem->orientations[orientation].w
	                     : problem->orientations[orientation].h;
	if (problem->costs)
		return pk_axis_cost(across ? problem->costs[orientation].x
		                           : problem->costs[orientation].y,
		                    x, size);
	return x + size > (across ? problem->width : problem->height) ? PK_INFINITE
	                                                              : pk_axis_cost(NULL, x, size);
}

/* Tries every position of every rectangle from this rank on. */
static void try_all(const pair_case *c, pk_axis axis, uint32_t rank, pk_wide max_cost, pk_len *at,
                    pk_wide *best)
{
	if (max_cost >= *best)
		return;
	if (rank == c->pair.count) {
		*best = max_cost;
		return;
	}
	uint32_t rect = c->pair.order[PK_MINUS][rank];
	pk_len first = -3 * FEW;
	for (uint32_t other = 0; other < c->pair.count; other++)
		if (lies_before(&c->pair, axis, other, rect))
			first = pk_max(first, at[other] + projection_of(c, axis, other)->size);
	for (at[rect] = first; at[rect] <= 20 + 3 * FEW; at[rect]++)
		try_all(c, axis, rank + 1, pk_wide_max(max_cost, cost_at(c, axis, rect, at[rect])),
		        at, best);
}

/* Equation (9), by the position at which the rectangle starts at the latest. */
static void tabulate(const pair_case *c, pk_axis axis, pk_wide least[MOST_RECTS][SPAN])
{
	for (uint32_t rank = 0; rank < c->pair.count; rank++) {
		uint32_t rect = c->pair.order[PK_MINUS][rank];
		for (pk_len i = 0; i < SPAN; i++) {
			pk_wide cost = cost_at(c, axis, rect, FROM + i);
			for (uint32_t other = 0; other < c->pair.count; other++) {
				pk_len latest = i - projection_of(c, axis, other)->size;
				if (lies_before(&c->pair, axis, other, rect))
					cost = latest < 0 ? PK_INFINITE
					                  : pk_wide_max(cost, least[other][latest]);
			}
			least[rect][i] = i > 0 ? pk_wide_min(least[rect][i - 1], cost) : cost;
		}
	}
}

static void check_rule_ten(const pair_case *c, pk_axis axis, const pk_packing *packing)
{
	pk_wide least[MOST_RECTS][SPAN], max_cost = 0;
	const pk_len *at = packing->at[axis];

	tabulate(c, axis, least);
	for (uint32_t rect = 0; rect < c->pair.count; rect++)
		max_cost = pk_wide_max(max_cost, least[rect][SPAN - 1]);
	EXPECT(packing->max_cost[axis] == max_cost);
	for (uint32_t rect = 0; max_cost != PK_INFINITE && rect < c->pair.count; rect++) {
		pk_len latest = TO, best;
		for (uint32_t other = 0; other < c->pair.count; other++)
			if (lies_before(&c->pair, axis, rect, other))
				latest = pk_min(latest,
				                at[other] - projection_of(c, axis, rect)->size);
		best = latest;
		for (pk_len x = latest;
		     x >= FROM && least[rect][x - FROM] == least[rect][latest - FROM]; x--)
			if (cost_at(c, axis, rect, x) < cost_at(c, axis, rect, best))
				best = x;
		EXPECT(at[rect] == best);
	}
}

/* The chain has no finite cost even by itself. */
static void check_chain(pair_case *c, pk_axis axis)
{
	const pk_decoder *decoder = &c->decoders[PK_CMPF];
	uint32_t chain[MOST_RECTS];
	uint32_t count =
		pk_overlong_chain(&decoder->limits[axis], &c->pair, decoder->early[axis], chain);
	pk_len x = -1000;

	EXPECT(count > 0);
	for (uint32_t link = count; link-- > 0;) {
		EXPECT(link == 0 || lies_before(&c->pair, axis, chain[link], chain[link - 1]));
		while (x <= TO && cost_at(c, axis, chain[link], x) == PK_INFINITE)
			x++;
		x += link > 0 ? projection_of(c, axis, chain[link])->size : 0;
	}
	EXPECT(x > TO);
}

static void check_layout(const pair_case *c, const pk_layout *layout)
{
	const pk_problem *problem = &c->fold.problem;
	pk_box boxes[MOST_RECTS];
	size_t count = 0;

	for (; count < problem->obstacle_count; count++)
		boxes[count] = problem->obstacles[count];
	for (size_t i = 0; i < layout->count; i++, count++) {
		const pk_spot *spot = &layout->at[i];
		boxes[count] = pk_box_moved(
			pk_orientation_part(&problem->orientations[spot->orientation], 0), spot->x,
			spot->y);
		EXPECT(problem->costs ||
		       (boxes[count].x1 <= problem->width && boxes[count].y1 <= problem->height));
		for (size_t other = 0; other < count; other++)
			EXPECT(!pk_box_overlaps(boxes[other], boxes[count]));
	}
	EXPECT(pk_layout_score(problem, layout).value != PK_INFINITE);
}

/* Conditions (15) and (16), which are all that the simple encoder P2SP-1 asks for. */
static void check_encoding(pair_case *c, const pk_packing *packing)
{
	pk_pair pair = pk_pair_new(&c->pool, MOST_RECTS);
	const pk_box *boxes = c->decoders[PK_CBP].visibility.boxes;

	pk_pair_copy(&pair, &c->pair);
	EXPECT(pk_encode_packing(&c->decoders[PK_CBP], packing, &pair));
	for (uint32_t a = 0; a < pair.count; a++) {
		for (uint32_t b = 0; b < pair.count; b++) {
			if (a == b || boxes[a].x0 >= boxes[b].x1)
				continue;
			EXPECT(boxes[a].y1 <= boxes[b].y0 ||
			       pair.rank[PK_PLUS][a] < pair.rank[PK_PLUS][b]);
			EXPECT(boxes[a].y0 >= boxes[b].y1 ||
			       pair.rank[PK_MINUS][a] < pair.rank[PK_MINUS][b]);
		}
	}
	pk_packing again = decoded(c, PK_CMPF, &pair);
	EXPECT(again.max_cost[PK_X] <= packing->max_cost[PK_X]);
	EXPECT(again.max_cost[PK_Y] <= packing->max_cost[PK_Y]);
}

static void check_axis(pair_case *c, pk_axis axis, const pk_packing packings[3])
{
	const pk_packing *cmpf = &packings[PK_CMPF];
	pk_len at[MOST_RECTS] = {0};
	pk_wide best = PK_INFINITE;

	if (c->pair.count <= FEW) {
		try_all(c, axis, 0, 0, at, &best);
		EXPECT(cmpf->max_cost[axis] == best);
	}
	check_rule_ten(c, axis, cmpf);
	if (cmpf->max_cost[axis] == PK_INFINITE)
		check_chain(c, axis);
	for (uint32_t rect = 0; rect < c->pair.count; rect++)
		EXPECT(packings[PK_NAIVE].at[axis][rect] == cmpf->at[axis][rect]);
	EXPECT(packings[PK_NAIVE].max_cost[axis] == cmpf->max_cost[axis]);
	EXPECT(packings[PK_CBP].max_cost[axis] <= cmpf->max_cost[axis]);
}

static void check_results(pair_case *c, const pk_packing *packing, pk_layout *layout)
{
	pk_len deadlines[2 * MOST_RECTS];

	if (pk_packing_fits(packing)) {
		EXPECT(pk_packing_layout(&c->table, &c->pair, packing, layout));
		EXPECT(pk_layout_score(&c->fold.problem, layout).value ==
		       pk_cost_table_value(&c->table, packing->max_cost,
		                           pk_pair_mode_cost(&c->pair, &c->table)));
		check_encoding(c, packing);
	} else {
		EXPECT(pk_partial_layout(c->decoders[PK_CMPF].limits, &c->pair, deadlines, layout));
		EXPECT(layout->count < c->fold.problem.copies);
	}
	check_layout(c, layout);
}

int main(void)
{
	pk_context *context = pk_context_new();
	pk_random random = pk_random_stream(2, 0);
	pk_layout layout = {0};
	int curved_fits = 0, misfits = 0, bettered = 0;

	for (int round = 0; round < 4000; round++) {
		pair_case c;
		pk_packing packings[3];
		open_pair_case(&c, context, &random, round % 2 ? FEW : MOST_RECTS);
		for (pk_decoding decoding = PK_NAIVE; decoding <= PK_CBP; decoding++)
			packings[decoding] = decoded(&c, decoding, &c.pair);
		check_axis(&c, PK_X, packings);
		check_axis(&c, PK_Y, packings);
		check_results(&c, &packings[PK_CMPF], &layout);
		check_results(&c, &packings[PK_CBP], &layout);
		curved_fits += c.table.curved[PK_X] && pk_packing_fits(&packings[PK_CMPF]);
		misfits += !pk_packing_fits(&packings[PK_CMPF]);
		bettered += packings[PK_CBP].max_cost[PK_X] < packings[PK_CMPF].max_cost[PK_X];
		close_pair_case(&c);
	}
	EXPECT(curved_fits > 500 && misfits > 500 && bettered > 200);
	free(layout.at);
	pk_context_free(context);
	return 0;
}
