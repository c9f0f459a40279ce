#include "cli/cli.h"

static const cli_flag flags[] = {
	{.name = "item", .argument = "NAME", .help = "list only this item's positions"},
	{.name = "first", .help = "stop each list at the bottom-left position"},
	{.name = "bare", .help = "write only the pos lines"},
	{0},
};

static const cli_tool tool = {
	.name = "pk-blpos",
	.summary = "List the bottom-left stable positions of unplaced items.",
	.example = "pk-gen scatter | pk-blpos --bare",
	.flags = flags,
	.print = pk_blpos,
};

int main(int argc, char **argv)
{
	return cli_filter(&tool, argc, argv);
}
