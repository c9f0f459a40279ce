#include "seqpair/workspace.h"

/* Each limit on the cost is turned into a window for every orientation, so they count too. */
enum { MOST_ORIENTATIONS = 4 * PK_MOST_RECTS };

bool pk_pairs_suit(const pk_problem *problem)
{
	return pk_asks_only(problem, PK_SEQPAIR_FEATURES);
}

bool pk_workspace_holds(const pk_problem *problem, size_t copies)
{
	return problem->obstacle_count + copies <= PK_MOST_RECTS &&
	       problem->orientation_count <= MOST_ORIENTATIONS;
}

bool pk_workspace_open(pk_pair_workspace *workspace, const pk_problem *problem,
                       pk_decoding decoding)
{
	size_t rects = problem->obstacle_count + problem->copies;

	*workspace = (pk_pair_workspace){.capacity = rects < PK_MOST_RECTS ? (uint32_t)rects
	                                                                   : PK_MOST_RECTS};
	if (!pk_cost_table_open(&workspace->table, problem))
		return false;
	workspace->decoder =
		pk_decoder_open(&workspace->pool, &workspace->table, decoding, workspace->capacity);
	workspace->unused = PK_NEW(&workspace->pool, uint32_t, problem->kind_count);
	workspace->deadlines = PK_NEW(&workspace->pool, pk_len, 2 * workspace->capacity);
	return !workspace->pool.failed;
}

void pk_workspace_close(pk_pair_workspace *workspace)
{
	pk_decoder_close(&workspace->decoder);
	pk_cost_table_close(&workspace->table);
	pk_pool_free(&workspace->pool);
	free(workspace->layout.at);
}

bool pk_note_allocation(pk_worker *worker, bool allocated)
{
	if (!allocated)
		worker->out_of_memory = worker->meter.paused = true;
	return allocated;
}

bool pk_workspace_decode(pk_pair_workspace *workspace, pk_worker *worker, const pk_pair *pair,
                         pk_packing *packing)
{
	bool done = pk_decode(&workspace->decoder, pair, &worker->meter, packing);

	pk_note_allocation(worker, done || worker->meter.expired);
	return done;
}

void pk_workspace_fill(pk_pair_workspace *workspace, size_t copies, pk_pair *pair)
{
	const pk_problem *problem = workspace->table.problem;
	size_t rects = workspace->table.obstacle_count + copies;

	for (uint32_t kind = problem->kind_count; kind-- > 0;)
		for (; workspace->unused[kind] > 0 && pair->count < rects;
		     workspace->unused[kind]--)
			pk_pair_append(pair, problem->kinds[kind].first_orientation);
}

bool pk_workspace_load(pk_pair_workspace *workspace, pk_worker *worker, bool at_random,
                       size_t copies, pk_pair *pair)
{
	const pk_problem *problem = workspace->table.problem;
	const pk_layout none = {0}, *layout = at_random ? &none : worker->layout;

	if (!pk_note_allocation(worker, pk_encode_layout(&workspace->decoder, layout, pair)))
		return false;
	pk_spend(&worker->meter, pk_encoding_ticks(pair->count) + problem->kind_count);
	for (uint32_t kind = 0; kind < problem->kind_count; kind++)
		workspace->unused[kind] = problem->kinds[kind].count;
	for (size_t i = 0; i < layout->count; i++)
		workspace->unused[problem->orientations[layout->at[i].orientation].kind]--;
	pk_workspace_fill(workspace, copies, pair);
	if (at_random)
		pk_pair_shuffle(pair, &workspace->table, &worker->random);
	return true;
}

void pk_workspace_offer(pk_pair_workspace *workspace, pk_worker *worker, const pk_pair *pair,
                        const pk_packing *packing)
{
	if (!packing && worker->score.missing == 0)
		return;
	bool done =
		packing ? pk_packing_layout(&workspace->table, pair, packing, &workspace->layout)
			: pk_partial_layout(workspace->decoder.limits, pair, workspace->deadlines,
	                                    &workspace->layout);

	pk_spend(&worker->meter, (packing ? 1 : 3) * (int64_t)pair->count);
	if (pk_note_allocation(worker, done))
		pk_worker_offer(worker, &workspace->layout);
}
