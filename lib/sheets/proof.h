/* A bound on the cost of sheets, from all the ways to share out the largest copies. */
#ifndef PK_SHEETS_PROOF_H
#define PK_SHEETS_PROOF_H

#include "sheets/ledger.h"

enum { PK_PROOF_COPIES = 48, PK_PROOF_BLANKS = 32 };

typedef struct {
	uint32_t blank, copies;
	uint64_t key;
} pk_proof_bin;

typedef struct {
	const pk_blanks *blanks;
	uint32_t kinds[PK_PROOF_COPIES], count;

	/* Of each copy: an open bin, or their number plus the blank of a new one. */
	uint32_t choices[PK_PROOF_COPIES + 1], homes[PK_PROOF_COPIES], depth;
	pk_proof_bin bins[PK_PROOF_COPIES + PK_PROOF_BLANKS];
	uint32_t bin_count, unused[PK_PROOF_BLANKS];
	pk_wide cost, least; /* of the open bins, and of any sharing that was not refuted */
	bool over;
} pk_proof;

void pk_proof_start(pk_proof *proof, const pk_blanks *blanks);

/* Goes on for about `ticks`, and tells the worker of the bound once it is over. */
void pk_proof_run(pk_proof *proof, pk_fitter *fitter, pk_ledger *ledger, pk_worker *worker,
                  int64_t ticks);

#endif
