#include "generate/generate.h"

const pk_option pk_generate_options[] = {
	{.name = "count", .type = PK_WHOLE, .least = 1, .most = 10000000},
	{0},
};
