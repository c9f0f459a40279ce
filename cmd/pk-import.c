#include "cli/cli.h"

static const cli_flag flags[] = {
	{.name = "format",
         .argument = "F",
         .option = "import-format",
         .help = "csv, list, benchmark, bookshelf, block, corners or drawing"},
	{.name = "columns",
         .argument = "LIST",
         .help = "as in name,length,width,-,count or count=Needed"},
	{.name = "unit", .argument = "U", .help = "mm, cm, m, in or px; other units are converted"},
	{.name = "decimal", .argument = "MARK", .help = "point or comma: settles what 1,250 means"},
	{0},
};

static const cli_tool tool = {
	.name = "pk-import",
	.summary = "Turn cut lists, lists of sizes, benchmarks and floorplans into pk records.",
	.example = "pk-import parts.csv --sheet 2440x1220 --gap 3 -r | pk-pack",
	.shared_flags = CLI_JOB | CLI_CONSTRAINTS,
	.flags = flags,
	.open = pk_reader_import,
};

int main(int argc, char **argv)
{
	return cli_filter(&tool, argc, argv);
}
