#include "export/format.h"

const pk_option pk_export_options[] = {
	{.name = "origin", .type = PK_CHOICE, .choices = PK_ORIGINS},
	{.name = "image", .type = PK_TEXT},
	{.name = "for", .type = PK_CHOICE, .choices = PK_ATLAS_DESCRIPTIONS},
	{.name = "paper", .type = PK_CHOICE, .choices = PK_PAPERS},
	{.name = "bom", .type = PK_SWITCH},
	{.name = "notes-column", .type = PK_SWITCH},
	{.name = "fit", .type = PK_SWITCH},
	{0},
};
