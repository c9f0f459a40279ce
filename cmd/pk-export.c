#include <strings.h>

#include "cli/cli.h"

static const char *format = "csv";

static const cli_flag flags[] = {
	{.name = "format",
         .argument = "F",
         .help = "csv (the default), json or dxf",
         .value = &format},
	{.name = "origin",
         .argument = "CORNER",
         .help = "bottom-left (the default), or top-left with y running down"},
	{0},
};

static const cli_tool tool = {
	.name = "pk-export",
	.summary = "Write layouts for spreadsheets, programs and cutting machines.",
	.example = "pk-gen --sheet 300x200 --gap 3 | pk-pbf | pk-export --format dxf > parts.dxf",
	.flags = flags,
};

int main(int argc, char **argv)
{
	cli_run run;

	cli_start(&run, &tool, argc, argv);
	if (strcasecmp(format, "csv") != 0 && strcasecmp(format, "json") != 0 &&
	    strcasecmp(format, "dxf") != 0)
		cli_usage_error(&run, "--format takes csv, json or dxf, not", format);
	cli_write_each(&run, format);
	return cli_finish(&run);
}
