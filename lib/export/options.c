#include "export/format.h"

const pk_option pk_export_options[] = {
	{.name = "origin", .type = PK_CHOICE, .choices = PK_ORIGINS},
	{.name = "image", .type = PK_TEXT},
	{.name = "for", .type = PK_CHOICE, .choices = PK_ATLAS_DESCRIPTIONS},
	{0},
};
