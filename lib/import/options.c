#include "import/import.h"

const pk_option pk_import_options[] = {
	{.name = "columns", .type = PK_TEXT},
	{0},
};
