#include "import/options.h"

const pk_option pk_import_options[] = {
	{.name = "import-format", .type = PK_CHOICE, .choices = PK_IMPORT_FORMATS},
	{.name = "columns", .type = PK_TEXT},
	{.name = "unit", .type = PK_CHOICE, .choices = PK_IMPORT_UNITS},
	{.name = "decimal", .type = PK_CHOICE, .choices = PK_IMPORT_DECIMALS},
	{.name = "encoding", .type = PK_TEXT},
	{.name = "goal", .type = PK_CHOICE, .choices = PK_IMPORT_GOALS},
	{.name = "stock", .type = PK_TEXT},
	{.name = "stock-columns", .type = PK_TEXT},
	{.name = "notes", .type = PK_SWITCH},
	{0},
};

const char *pk_container_option(const pk_context *context)
{
	static const char *const names[] = {"width", "box", "sheet", "max"};

	for (size_t i = 0; i < PK_COUNT(names); i++)
		if (pk_option_text(context, names[i]))
			return pk_option_text(context, names[i]);
	return pk_option_on(context, "free") || pk_option_text(context, "aspect") ? "" : NULL;
}

bool pk_reads_profits(const pk_context *context)
{
	return pk_option_choice(context, "goal", "|box", 0) == 1;
}
