/* One pass of a beam search that packs as many blocks into a window as it can. */
#ifndef PK_BEAM_BLOCK_BEAM_H
#define PK_BEAM_BLOCK_BEAM_H

#include "base/meter.h"
#include "beam/block/positions.h"
#include "model/layout.h"

/* The copies of one kind that a pass may place. */
typedef struct {
	uint32_t kind, count;
	double worth;     /* of a copy; the pass returns the layout of most worth */
	double price;     /* the area of waste that is worth incurring to place a copy */
	double lag_price; /* added to the price for each copy that the kind lags behind */
} pk_block_demand;

typedef struct {
	const pk_problem *problem;
	const pk_oriented_block *blocks; /* by orientation, as seen from `side` */
	pk_floor_side side;
	pk_box window;
	const pk_box *obstacles; /* disjoint, and in the window */
	size_t obstacle_count;
	const pk_block_demand *demands; /* by falling price, the order in which they are tried */
	uint32_t demand_count;

	uint32_t beam_width; /* the nodes kept at each level */
	uint32_t tries;      /* orientations tried in a valley, besides close fits */
	pk_roughness roughness;
	double slope; /* see pk_overhang_skyline_valley() */
	double slack; /* the waste beyond which not all copies can fit */
} pk_block_beam_plan;

typedef struct pk_block_beam pk_block_beam;

typedef enum { PK_PASS_PAUSED, PK_PASS_DONE, PK_PASS_FAILED } pk_block_pass_outcome;

/* In all of these, NULL, false and PK_PASS_FAILED mean out of memory. */
pk_block_beam *pk_block_beam_new(void);
void pk_block_beam_free(pk_block_beam *beam);

/* The plan has at least one copy, and its arrays must last until the pass is done. */
bool pk_block_beam_start(pk_block_beam *beam, const pk_block_beam_plan *plan);
pk_block_pass_outcome pk_block_beam_run(pk_block_beam *beam, pk_meter *meter);

/* Appends the best layout so far. */
bool pk_block_beam_result(const pk_block_beam *beam, pk_layout *layout);

#endif
