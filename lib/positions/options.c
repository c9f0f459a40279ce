#include "positions/positions.h"

const pk_option pk_positions_options[] = {
	{.name = "item", .type = PK_TEXT},   {.name = "pair", .type = PK_TEXT},
	{.name = "at", .type = PK_POINT},    {.name = "first", .type = PK_SWITCH},
	{.name = "bare", .type = PK_SWITCH}, {0},
};
