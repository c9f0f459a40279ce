#include "generate/generate.h"
#include "model/record.h"

const pk_option pk_generate_options[] = {
	{.name = "count", .type = PK_WHOLE, .least = 1, .most = PK_MOST_COPIES},
	{.name = "shapes", .type = PK_WHOLE, .least = 1, .most = PK_MOST_COPIES},
	{.name = "guillotine", .type = PK_SWITCH},
	{.name = "solution", .type = PK_SWITCH},
	{0},
};
