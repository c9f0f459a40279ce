#include <strings.h>

#include "cli/cli.h"

static const char *format = "csv";

static const cli_flag flags[] = {
	{.name = "format",
         .argument = "F",
         .help = "csv (default), cuts, html, json, dxf, texturepacker, libgdx, css, magick or pl",
         .value = &format},
	{.name = "origin",
         .argument = "CORNER",
         .help = "bottom-left (the default), or top-left with y running down"},
	{.name = "paper", .argument = "SIZE", .help = "for html: a4 (the default) or letter"},
	{.name = "bom", .help = "begin a CSV file with a byte-order mark, as Excel needs"},
	{.name = "notes",
         .help = "give csv a column of notes even if the first record has none",
         .option = "notes-column"},
	{.name = "image", .argument = "NAME", .help = "the page of an atlas; atlas.png by default"},
	{.name = "for",
         .argument = "F",
         .help = "the format whose turns magick draws; texturepacker by default"},
	{0},
};

static const cli_tool tool = {
	.name = "pk-export",
	.summary = "Write layouts for print, spreadsheets, programs, cutting machines and game "
		   "engines.",
	.example = "pk-gen --sheet 300x200 --gap 3 | pk-pbf | pk-export --format dxf > parts.dxf",
	.flags = flags,
};

static bool is_export_format(const char *name)
{
	static const char *const names[] = {"csv",           "cuts",   "html", "json",   "dxf",
	                                    "texturepacker", "libgdx", "css",  "magick", "pl"};

	for (size_t i = 0; i < sizeof names / sizeof *names; i++)
		if (strcasecmp(name, names[i]) == 0)
			return true;
	return false;
}

int main(int argc, char **argv)
{
	cli_run run;

	cli_start(&run, &tool, argc, argv);
	if (!is_export_format(format))
		cli_usage_error(&run,
		                "--format takes csv, cuts, html, json, dxf, texturepacker, libgdx, "
		                "css, magick or pl, not",
		                format);
	cli_write_each(&run, format);
	return cli_finish(&run);
}
