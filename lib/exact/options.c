#include "exact/exact.h"

const pk_option pk_exact_options[] = {
	{.name = "shard", .type = PK_PART, .most = 1000000},
	{0},
};
