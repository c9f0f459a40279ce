#include "construct/construct.h"

const pk_option pk_construct_options[] = {
	{.name = "order", .type = PK_CHOICE, .choices = "area|bbox|width|height|input"},
	{0},
};
