/* The decoders and the encoder, against brute force and the paper's definitions. */
#include "support/pairs.h"

/* No best position lies outside these. */
enum { FROM = -40, TO = 64, SPAN = TO - FROM + 1, FEW = 4 };

/* From the problem, not from the catalogue. */
static pk_wide cost_at(const pair_case *c, pk_axis axis, uint32_t piece, pk_len x)
{
	const pk_problem *problem = &c->fold.problem;
	uint32_t pose = c->pair.pose[piece];
	bool across = axis == PK_X;

	if (pose >= problem->orientation_count) {
		pk_box pin = problem->obstacles[pose - problem->orientation_count];
		return x == (across ? pin.x0 : pin.y0) ? 0 : PK_INFINITE;
	}
	pk_len size = across ? problem->orientations[pose].w : problem->orientations[pose].h;
	if (problem->costs)
		return pk_axis_cost(across ? problem->costs[pose].x : problem->costs[pose].y, x,
		                    size);
	return x + size > (across ? problem->width : problem->height) ? PK_INFINITE
	                                                              : pk_axis_cost(NULL, x, size);
}

/* Tries every position of every piece from this rank on. */
static void try_all(const pair_case *c, pk_axis axis, uint32_t rank, pk_wide peak, pk_len *at,
                    pk_wide *best)
{
	if (peak >= *best)
		return;
	if (rank == c->pair.count) {
		*best = peak;
		return;
	}
	uint32_t piece = c->pair.order[PK_MINUS][rank];
	pk_len first = -3 * FEW;
	for (uint32_t other = 0; other < c->pair.count; other++)
		if (lies_before(&c->pair, axis, other, piece))
			first = pk_max(first, at[other] + side_of(c, axis, other)->size);
	for (at[piece] = first; at[piece] <= 20 + 3 * FEW; at[piece]++)
		try_all(c, axis, rank + 1, pk_wide_max(peak, cost_at(c, axis, piece, at[piece])),
		        at, best);
}

/* Equation (9), by the position at which the piece starts at the latest. */
static void tabulate(const pair_case *c, pk_axis axis, pk_wide least[MOST_PIECES][SPAN])
{
	for (uint32_t rank = 0; rank < c->pair.count; rank++) {
		uint32_t piece = c->pair.order[PK_MINUS][rank];
		for (pk_len i = 0; i < SPAN; i++) {
			pk_wide cost = cost_at(c, axis, piece, FROM + i);
			for (uint32_t other = 0; other < c->pair.count; other++) {
				pk_len latest = i - side_of(c, axis, other)->size;
				if (lies_before(&c->pair, axis, other, piece))
					cost = latest < 0 ? PK_INFINITE
					                  : pk_wide_max(cost, least[other][latest]);
			}
			least[piece][i] = i > 0 ? pk_wide_min(least[piece][i - 1], cost) : cost;
		}
	}
}

static void check_rule_ten(const pair_case *c, pk_axis axis, const pk_packing *packing)
{
	pk_wide least[MOST_PIECES][SPAN], peak = 0;
	const pk_len *at = packing->at[axis];

	tabulate(c, axis, least);
	for (uint32_t piece = 0; piece < c->pair.count; piece++)
		peak = pk_wide_max(peak, least[piece][SPAN - 1]);
	EXPECT(packing->peak[axis] == peak);
	for (uint32_t piece = 0; peak != PK_INFINITE && piece < c->pair.count; piece++) {
		pk_len latest = TO, best;
		for (uint32_t other = 0; other < c->pair.count; other++)
			if (lies_before(&c->pair, axis, piece, other))
				latest = pk_min(latest, at[other] - side_of(c, axis, piece)->size);
		best = latest;
		for (pk_len x = latest;
		     x >= FROM && least[piece][x - FROM] == least[piece][latest - FROM]; x--)
			if (cost_at(c, axis, piece, x) < cost_at(c, axis, piece, best))
				best = x;
		EXPECT(at[piece] == best);
	}
}

/* The chain has no finite cost even by itself. */
static void check_chain(pair_case *c, pk_axis axis)
{
	const pk_decoder *decoder = &c->decoders[PK_CMPF];
	uint32_t chain[MOST_PIECES];
	uint32_t count =
		pk_overlong_chain(&decoder->frames[axis], &c->pair, decoder->early[axis], chain);
	pk_len x = -1000;

	EXPECT(count > 0);
	for (uint32_t link = count; link-- > 0;) {
		EXPECT(link == 0 || lies_before(&c->pair, axis, chain[link], chain[link - 1]));
		while (x <= TO && cost_at(c, axis, chain[link], x) == PK_INFINITE)
			x++;
		x += link > 0 ? side_of(c, axis, chain[link])->size : 0;
	}
	EXPECT(x > TO);
}

static void check_layout(const pair_case *c, const pk_layout *layout)
{
	const pk_problem *problem = &c->fold.problem;
	pk_box boxes[MOST_PIECES];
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
	pk_pair pair = pk_pair_new(&c->pool, MOST_PIECES);
	const pk_box *boxes = c->decoders[PK_CBP].survey.boxes;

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
	EXPECT(again.peak[PK_X] <= packing->peak[PK_X]);
	EXPECT(again.peak[PK_Y] <= packing->peak[PK_Y]);
}

static void check_axis(pair_case *c, pk_axis axis, const pk_packing packings[3])
{
	const pk_packing *cmpf = &packings[PK_CMPF];
	pk_len at[MOST_PIECES] = {0};
	pk_wide best = PK_INFINITE;

	if (c->pair.count <= FEW) {
		try_all(c, axis, 0, 0, at, &best);
		EXPECT(cmpf->peak[axis] == best);
	}
	check_rule_ten(c, axis, cmpf);
	if (cmpf->peak[axis] == PK_INFINITE)
		check_chain(c, axis);
	for (uint32_t piece = 0; piece < c->pair.count; piece++)
		EXPECT(packings[PK_NAIVE].at[axis][piece] == cmpf->at[axis][piece]);
	EXPECT(packings[PK_NAIVE].peak[axis] == cmpf->peak[axis]);
	EXPECT(packings[PK_CBP].peak[axis] <= cmpf->peak[axis]);
}

static void check_results(pair_case *c, const pk_packing *packing, pk_layout *layout)
{
	pk_len deadlines[2 * MOST_PIECES];

	if (pk_packing_fits(packing)) {
		EXPECT(pk_packing_layout(&c->catalogue, &c->pair, packing, layout));
		EXPECT(pk_layout_score(&c->fold.problem, layout).value ==
		       pk_catalogue_value(&c->catalogue, packing->peak,
		                          pk_pair_price(&c->pair, &c->catalogue)));
		check_encoding(c, packing);
	} else {
		EXPECT(pk_salvage(c->decoders[PK_CMPF].frames, &c->pair, deadlines, layout));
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
		open_pair_case(&c, context, &random, round % 2 ? FEW : MOST_PIECES);
		for (pk_decoding decoding = PK_NAIVE; decoding <= PK_CBP; decoding++)
			packings[decoding] = decoded(&c, decoding, &c.pair);
		check_axis(&c, PK_X, packings);
		check_axis(&c, PK_Y, packings);
		check_results(&c, &packings[PK_CMPF], &layout);
		check_results(&c, &packings[PK_CBP], &layout);
		curved_fits += c.catalogue.curved[PK_X] && pk_packing_fits(&packings[PK_CMPF]);
		misfits += !pk_packing_fits(&packings[PK_CMPF]);
		bettered += packings[PK_CBP].peak[PK_X] < packings[PK_CMPF].peak[PK_X];
		close_pair_case(&c);
	}
	EXPECT(curved_fits > 500 && misfits > 500 && bettered > 200);
	free(layout.at);
	pk_context_free(context);
	return 0;
}
