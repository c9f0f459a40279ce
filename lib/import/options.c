#include "import/options.h"

const pk_option pk_import_options[] = {
	{.name = "import-format", .type = PK_CHOICE, .choices = PK_IMPORT_FORMATS},
	{.name = "columns", .type = PK_TEXT},
	{.name = "unit", .type = PK_CHOICE, .choices = PK_IMPORT_UNITS},
	{.name = "decimal", .type = PK_CHOICE, .choices = PK_IMPORT_DECIMALS},
	{0},
};
