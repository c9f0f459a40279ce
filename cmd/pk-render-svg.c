#include "cli/cli.h"

static const cli_flag flags[] = {
	{.name = "fit", .help = "make a picture of ordinary size, not one at true scale"},
	{0},
};

static const cli_tool tool = {
	.name = "pk-render-svg",
	.summary = "Draw layouts and instances as one SVG document.",
	.example = "pk-gen | pk-pbf | pk-render-svg > layout.svg",
	.flags = flags,
	.format = "svg",
};

int main(int argc, char **argv)
{
	return cli_filter(&tool, argc, argv);
}
