/*
 * Branch and bound over the sheet of each copy, from the largest (Martello and Vigo 1998).
 *
 * A branch ends when it costs as much as the best layout, or when the exact box search refutes one
 * of its sheets. What cannot be decided quickly counts as fitting, and the smaller copies of a
 * large job are left out, so the cheapest sharing that survives is a lower bound.
 */
#include "sheets/proof.h"

enum { NODE_TICKS = 10, REFUTATION_TICKS = 100000 };

#define KEY_OFFSET UINT64_C(0x5bd1e9955bd1e995) /* keeps clear of answers got with less effort */

static void open_bin(pk_proof *proof, uint32_t blank)
{
	proof->bins[proof->bin_count++] =
		(pk_proof_bin){blank, 0, pk_blank_key(blank) + KEY_OFFSET};
	proof->unused[blank]--;
	proof->cost += proof->blanks->all.at[blank].cost;
}

void pk_proof_start(pk_proof *proof, const pk_blanks *blanks)
{
	const pk_problem *problem = blanks->problem;

	*proof = (pk_proof){.blanks = blanks,
	                    .cost = blanks->paid,
	                    .least = PK_INFINITE,
	                    .over = blanks->all.count > PK_PROOF_BLANKS ||
	                            problem->copies > (size_t)4 * PK_PROOF_COPIES};
	for (uint32_t blank = 0; !proof->over && blank < blanks->all.count; blank++) {
		proof->unused[blank] = blanks->all.at[blank].count;
		if (blanks->all.at[blank].paid)
			open_bin(proof, blank);
	}
	for (uint32_t kind = 0; kind < problem->kind_count; kind++)
		for (uint32_t i = 0;
		     i < problem->kinds[kind].count && proof->count < PK_PROOF_COPIES; i++)
			proof->kinds[proof->count++] = kind;
}

static void descend(pk_proof *proof, uint32_t home)
{
	uint32_t depth = proof->depth++;

	proof->homes[depth] = home;
	proof->bins[home].copies++;
	proof->bins[home].key += pk_kind_key(proof->kinds[depth]);

	/* Equal copies go to their bins in order. */
	bool twin =
		proof->depth < proof->count && proof->kinds[proof->depth] == proof->kinds[depth];
	proof->choices[proof->depth] = twin ? home : 0;
}

static void ascend(pk_proof *proof)
{
	pk_proof_bin *bin = &proof->bins[proof->homes[--proof->depth]];
	const pk_blank *blank = &proof->blanks->all.at[bin->blank];

	bin->key -= pk_kind_key(proof->kinds[proof->depth]);
	if (--bin->copies > 0 || blank->paid)
		return;
	proof->bin_count--;
	proof->unused[bin->blank]++;
	proof->cost -= blank->cost;
}

static bool is_refuted(const pk_proof *proof, uint32_t home, pk_fitter *fitter, pk_ledger *ledger,
                       pk_worker *worker)
{
	const pk_proof_bin *bin = &proof->bins[home];
	pk_recollection *known = pk_ledger_recall(ledger, bin->key);

	if (known->askings > 0)
		return known->fit == PK_FIT_IMPOSSIBLE;
	fitter->copies.count = 0;
	for (uint32_t i = 0; i < proof->depth; i++)
		if (proof->homes[i] == home && !PK_PUSH(fitter->copies, proof->kinds[i]))
			worker->out_of_memory = true;
	known->askings = 1;
	if (pk_fit_exactly(fitter, worker, proof->blanks->all.at[bin->blank].container,
	                   REFUTATION_TICKS) == PK_FIT_IMPOSSIBLE)
		known->fit = PK_FIT_IMPOSSIBLE;
	return known->fit == PK_FIT_IMPOSSIBLE;
}

/* The next bin for the copy in hand, which is opened if it is new; or PK_NONE. */
static uint32_t next_home(pk_proof *proof)
{
	uint32_t *choice = &proof->choices[proof->depth];

	if (*choice < proof->bin_count)
		return (*choice)++;
	while (*choice < proof->bin_count + proof->blanks->all.count) {
		uint32_t blank = (*choice)++ - proof->bin_count;
		if (proof->unused[blank] > 0 &&
		    proof->cost + proof->blanks->all.at[blank].cost < proof->least) {
			open_bin(proof, blank);
			return proof->bin_count - 1;
		}
	}
	return PK_NONE;
}

void pk_proof_run(pk_proof *proof, pk_fitter *fitter, pk_ledger *ledger, pk_worker *worker,
                  int64_t ticks)
{
	int64_t end = worker->meter.used + ticks;

	if (worker->score.missing == 0)
		proof->least = pk_wide_min(proof->least, worker->score.value);
	while (!proof->over && worker->meter.used < end && pk_spend(&worker->meter, NODE_TICKS)) {
		if (proof->depth == proof->count)
			proof->least = pk_wide_min(proof->least, proof->cost);

		uint32_t home = proof->cost < proof->least ? next_home(proof) : PK_NONE;
		if (home != PK_NONE)
			descend(proof, home);
		if (proof->depth == 0)
			pk_worker_prove(worker, proof->least);
		proof->over = proof->depth == 0 || proof->least <= worker->bound;
		if (!proof->over &&
		    (home == PK_NONE || is_refuted(proof, home, fitter, ledger, worker)))
			ascend(proof);
	}
}
