#include "convert/format.h"

const pk_option pk_convert_options[] = {
	{.name = "origin", .type = PK_CHOICE, .choices = "bottom-left|top-left"},
	{0},
};
