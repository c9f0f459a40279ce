/* One worker's attempts at a better layout on sheets. */
#ifndef PK_SHEETS_CAMPAIGN_H
#define PK_SHEETS_CAMPAIGN_H

#include "sheets/exchange.h"

typedef enum {
	PK_NO_ATTEMPT,
	PK_COMPLETING, /* to place more copies, at any cost */
	PK_CHEAPENING, /* to place the same copies on a cheaper mix of sheets */
	PK_CLEARING    /* to leave less on the emptiest sheet */
} pk_attempt_kind;

typedef struct {
	pk_exchange exchange;
	pk_layout layout;
	bool clearing; /* for the caller to set, when it is time to stop seeking a lower cost */

	pk_attempt_kind attempt;
	pk_score rival;     /* the best score when the attempt began, or its own since */
	int64_t ticks_left; /* to the attempt */
	uint32_t failures;  /* since the last success */
	size_t stride, unfilled;
	uint32_t last_blank; /* of the sheet that is being cleared */
	pk_wide last_load;
} pk_campaign;

/* To be closed even if this is false, which means out of memory. */
bool pk_campaign_open(pk_campaign *campaign, const pk_blanks *blanks);
void pk_campaign_close(pk_campaign *campaign);

/* Works until the meter pauses, and offers the worker what it finds. */
void pk_campaign_run(pk_campaign *campaign, pk_worker *worker);

#endif
