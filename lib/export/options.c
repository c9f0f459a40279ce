#include "export/format.h"

const pk_option pk_export_options[] = {
	{.name = "origin", .type = PK_CHOICE, .choices = PK_ORIGINS},
	{0},
};
