/* The options of pk-place, pk-bestfit and pk-pbf. The choices are in the order of pk_order. */
#include "construct/construct.h"

const pk_option pk_construct_options[] = {
	{.name = "order", .type = PK_CHOICE, .choices = "area|bbox|width|height|input"},
	{0},
};
