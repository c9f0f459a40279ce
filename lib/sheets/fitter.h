/* Questions about one sheet, put to the box searches as problems of their own. */
#ifndef PK_SHEETS_FITTER_H
#define PK_SHEETS_FITTER_H

#include "sheets/plan.h"
#include "solve/search.h"

typedef enum { PK_FIT_UNKNOWN, PK_FIT_FOUND, PK_FIT_IMPOSSIBLE } pk_fit;

/* Starts as {0}. Running out of memory is noted in the worker. */
typedef struct {
	pk_kinds copies;  /* the question: for the caller to fill in, in any order */
	pk_layout answer; /* with the shapes of the whole problem */

	pk_problem box;
	PK_ARRAY(pk_kind) kinds;
	PK_ARRAY(pk_orientation) orientations;
	PK_ARRAY(uint32_t) origins; /* of the shapes */
	pk_boxes obstacles;
} pk_fitter;

/* Do all the copies fit? It spends about `ticks` at most. */
pk_fit pk_fit_all(pk_fitter *fitter, pk_worker *worker, pk_container container, int64_t ticks);

/* The same, by the search that is likelier to refute than to find. */
pk_fit pk_fit_exactly(pk_fitter *fitter, pk_worker *worker, pk_container container, int64_t ticks);

/* Answers with as much of their area as it can fit. */
void pk_fit_most(pk_fitter *fitter, pk_worker *worker, pk_container container, int64_t ticks);

/* Do they fit among these spots, which stay? If so the answer has those too. */
bool pk_fit_among(pk_fitter *fitter, pk_worker *worker, pk_container container,
                  const pk_layout *kept);
void pk_fitter_free(pk_fitter *fitter);

#endif
