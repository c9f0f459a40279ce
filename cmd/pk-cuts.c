#include "cli/cli.h"

static const cli_flag flags[] = {
	{.name = "offcut",
         .argument = "L",
         .help = "keep pieces with no side below L (default: a tenth of the sheet's shorter)"},
	{0},
};

static const cli_tool tool = {
	.name = "pk-cuts",
	.summary =
		"List the edge-to-edge cuts of a layout in the order of sawing, and its offcuts.",
	.example = "pk-gen perfect --guillotine --solution | pk-cuts | pk-render-svg > plan.svg",
	.flags = flags,
	.change = pk_cuts,
};

int main(int argc, char **argv)
{
	return cli_filter(&tool, argc, argv);
}
