#include "export/format.h"

const pk_option pk_convert_options[] = {
	{.name = "origin", .type = PK_CHOICE, .choices = PK_ORIGINS},
	{0},
};
