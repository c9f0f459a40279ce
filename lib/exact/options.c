#include "exact/exact.h"
#include "exact/strategy.h"

const pk_option pk_exact_options[] = {
	{.name = "exact-method", .type = PK_CHOICE, .choices = PK_EXACT_METHODS},
	{.name = "cuts", .type = PK_CHOICES, .choices = PK_EXACT_RULES},
	{.name = "exact-bare", .type = PK_SWITCH},
	{.name = "always-dp", .type = PK_SWITCH},
	{.name = "shard", .type = PK_PART, .most = 1000000},
	{0},
};
