/* Filling what a profile leaves of a box with rectangles, by beam search. */
#ifndef PK_BEAM_RECT_BEAM_H
#define PK_BEAM_RECT_BEAM_H

#include "base/meter.h"
#include "beam/rect/assortment.h"

typedef struct {
	pk_profile floor;
	const pk_lot *lots;
	uint32_t lot_count, breadth;
	pk_point reach;             /* as for pk_assortment_start() */
	double per_rise, per_ledge; /* what a rough profile costs */
	int chances;      /* how many valleys that could be filled a node tries, giving up each */
	double most_left; /* a filling that leaves out more area is of no interest */
	bool by_count;    /* the best filling is that of most copies, and then most area */
} pk_beam_task;

typedef struct pk_beam pk_beam;

/* The task is copied. NULL means out of memory. */
pk_beam *pk_beam_start(const pk_beam_task *task);

/* True once the search is over; false if the meter paused first. */
bool pk_beam_advance(pk_beam *beam, pk_meter *meter);

/* Appends the best filling, which is empty if none was of interest. False if out of memory. */
bool pk_beam_result(pk_beam *beam, pk_pieces *pieces);
void pk_beam_free(pk_beam *beam);

#endif
