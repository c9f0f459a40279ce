#include "positions/positions.h"

const pk_option pk_positions_options[] = {
	{.name = "item", .type = PK_TEXT},
	{0},
};
