/* One pass of a beam search that fills a window with as much of a stock as it can. */
#ifndef PK_BEAM_BLOCK_BEAM_H
#define PK_BEAM_BLOCK_BEAM_H

#include "base/meter.h"
#include "beam/block/footing.h"
#include "model/layout.h"

/* The copies of one kind that a pass may place. */
typedef struct {
	uint32_t kind, count;
	double worth; /* the pass returns the layout that is worth most */
	double price; /* the waste that it pays to incur to be rid of a copy */
	double pace;  /* added to the price for each copy by which the kind lags behind the rest */
} pk_block_lot;

typedef struct {
	const pk_problem *problem;
	const pk_block *pieces; /* as seen from `side` */
	pk_side side;
	pk_box window;
	const pk_box *obstacles; /* disjoint, and in the window */
	size_t obstacle_count;
	const pk_block_lot *lots; /* those that come first are tried first */
	uint32_t lot_count;

	uint32_t width; /* states kept for each number of copies placed */
	uint32_t menu;  /* shapes tried in a valley, besides those that suit it well */
	pk_roughness roughness;
	double slope; /* see pk_terrain_valley() */
	double slack; /* waste beyond this makes a state unlikely to be of use */
} pk_pass_plan;

typedef struct pk_block_beam pk_block_beam;

typedef enum { PK_PASS_PAUSED, PK_PASS_DONE, PK_PASS_FAILED } pk_pass_outcome;

/* In all of these, NULL, false and PK_PASS_FAILED mean out of memory. */
pk_block_beam *pk_block_beam_new(void);
void pk_block_beam_free(pk_block_beam *beam);

/* The plan has at least one copy, and its arrays must last until the pass is done. */
bool pk_block_beam_start(pk_block_beam *beam, const pk_pass_plan *plan);
pk_pass_outcome pk_block_beam_run(pk_block_beam *beam, pk_meter *meter);

/* Appends the best spots so far. */
bool pk_block_beam_result(const pk_block_beam *beam, pk_layout *layout);

#endif
