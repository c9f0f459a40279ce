#include "seqpair/workshop.h"

bool pk_workshop_holds(const pk_problem *problem, size_t copies)
{
	return problem->obstacle_count + copies <= PK_MOST_PIECES &&
	       problem->orientation_count <= 4 * PK_MOST_PIECES;
}

bool pk_workshop_open(pk_workshop *shop, const pk_problem *problem, pk_decoding decoding)
{
	size_t pieces = problem->obstacle_count + problem->copies;

	*shop = (pk_workshop){.room = pieces < PK_MOST_PIECES ? (uint32_t)pieces : PK_MOST_PIECES};
	if (!pk_catalogue_open(&shop->catalogue, problem))
		return false;
	shop->decoder = pk_decoder_open(&shop->pool, &shop->catalogue, decoding, shop->room);
	shop->spare = PK_NEW(&shop->pool, uint32_t, problem->kind_count);
	shop->deadlines = PK_NEW(&shop->pool, pk_len, 2 * shop->room);
	return !shop->pool.failed;
}

void pk_workshop_close(pk_workshop *shop)
{
	pk_decoder_close(&shop->decoder);
	pk_catalogue_close(&shop->catalogue);
	pk_pool_free(&shop->pool);
	free(shop->layout.at);
}

bool pk_worker_survives(pk_worker *worker, bool done)
{
	if (!done)
		worker->out_of_memory = worker->meter.paused = true;
	return done;
}

bool pk_workshop_decode(pk_workshop *shop, pk_worker *worker, const pk_pair *pair,
                        pk_packing *packing)
{
	bool done = pk_decode(&shop->decoder, pair, &worker->meter, packing);

	pk_worker_survives(worker, done || worker->meter.expired);
	return done;
}

void pk_workshop_fill(pk_workshop *shop, size_t copies, pk_pair *pair)
{
	const pk_problem *problem = shop->catalogue.problem;
	size_t pieces = shop->catalogue.pins + copies;

	for (uint32_t kind = problem->kind_count; kind-- > 0;)
		for (; shop->spare[kind] > 0 && pair->count < pieces; shop->spare[kind]--)
			pk_pair_append(pair, problem->kinds[kind].first_orientation);
}

bool pk_workshop_load(pk_workshop *shop, pk_worker *worker, bool at_random, size_t copies,
                      pk_pair *pair)
{
	const pk_problem *problem = shop->catalogue.problem;
	const pk_layout none = {0}, *layout = at_random ? &none : worker->layout;

	if (!pk_worker_survives(worker, pk_encode_layout(&shop->decoder, layout, pair)))
		return false;
	pk_spend(&worker->meter, 100 + 12 * (int64_t)pair->count + problem->kind_count);
	for (uint32_t kind = 0; kind < problem->kind_count; kind++)
		shop->spare[kind] = problem->kinds[kind].count;
	for (size_t i = 0; i < layout->count; i++)
		shop->spare[problem->orientations[layout->at[i].orientation].kind]--;
	pk_workshop_fill(shop, copies, pair);
	if (at_random)
		pk_pair_shuffle(pair, &shop->catalogue, &worker->random);
	return true;
}

void pk_workshop_offer(pk_workshop *shop, pk_worker *worker, const pk_pair *pair,
                       const pk_packing *packing)
{
	if (!packing && worker->score.missing == 0)
		return;
	bool done =
		packing ? pk_packing_layout(&shop->catalogue, pair, packing, &shop->layout)
			: pk_salvage(shop->decoder.frames, pair, shop->deadlines, &shop->layout);

	pk_spend(&worker->meter, (packing ? 1 : 3) * (int64_t)pair->count);
	if (pk_worker_survives(worker, done))
		pk_worker_offer(worker, &shop->layout);
}
