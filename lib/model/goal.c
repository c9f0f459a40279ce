#include "model/goal.h"

const pk_goal pk_goals[PK_GOALS] = {
	[PK_FREE] = {"free", PK_OPEN_SIDES, PK_LEAST_AREA, .open_width = true, .open_height = true},
	[PK_STRIP] = {"strip", PK_OPEN_HEIGHT, PK_LEAST_HEIGHT, .fixed_width = true,
                      .open_height = true},
	[PK_BOX] = {"box", PK_FIXED_SIDES, PK_LEAST_LEFT_OUT, .fixed_width = true,
                    .fixed_height = true, .leaves_out = true, .takes_profits = true},
	[PK_SHEET] = {"sheet", PK_STOCK, PK_LEAST_STOCK_COST, .has_stock = true},
	[PK_COSTS] = {"costs", PK_SPATIAL_COSTS, PK_LEAST_SPATIAL_COST, .has_costs = true},
};
