#include "cli/cli.h"

static const cli_tool tool = {
	.name = "pk-render-svg",
	.summary = "Draw layouts and instances as one SVG document.",
	.example = "pk-gen | pk-pbf | pk-render-svg > layout.svg",
	.format = "svg",
};

int main(int argc, char **argv)
{
	return cli_filter(&tool, argc, argv);
}
