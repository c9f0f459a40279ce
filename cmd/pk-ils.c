#include "cli/cli.h"

static const cli_flag flags[] = {
	{.name = "method",
         .argument = "METHOD",
         .help = "anneal (the default), ls, mls, ils or walk",
         .option = "ils-method"},
	{.name = "moves",
         .argument = "LIST",
         .help = "neighbourhoods, such as union (the default) or swapcri,shiftall"},
	{.name = "decoder", .argument = "NAME", .help = "naive, cmpf (the default) or cbp"},
	{.name = "start", .argument = "FROM", .help = "layout (the default) or random"},
	{0},
};

static const cli_tool tool = {
	.name = "pk-ils",
	.summary = "Improve a layout of rectangles by local search on sequence pairs.",
	.example = "pk-gen schedule | pk-ils -t 2 | pk-render-svg >hall.svg",
	.shared_flags = CLI_SEARCH,
	.flags = flags,
	.change = pk_ils,
};

int main(int argc, char **argv)
{
	return cli_filter(&tool, argc, argv);
}
