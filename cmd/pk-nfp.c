#include "cli/cli.h"

static const cli_flag flags[] = {
	{.name = "item", .argument = "NAME", .help = "move only this item"},
	{.name = "pair",
         .argument = "FIXED,MOVING",
         .help = "one polygon, with FIXED at the origin"},
	{.name = "at",
         .argument = "X,Y",
         .help = "print how many copies each item would overlap there"},
	{.name = "bare", .help = "write only the nfp lines"},
	{0},
};

static const cli_tool tool = {
	.name = "pk-nfp",
	.summary = "Write the no-fit polygons of unplaced items against the placed copies.",
	.example = "pk-gen scatter | pk-nfp | pk-blpos | pk-render-svg > positions.svg",
	.flags = flags,
	.print = pk_nfp,
};

int main(int argc, char **argv)
{
	return cli_filter(&tool, argc, argv);
}
