#include "cli/cli.h"

static const cli_flag flags[] = {
	{.name = "order",
         .argument = "KEY",
         .help = "largest first by: area (default), bbox, width, height or input"},
	{0},
};

static const cli_tool tool = {
	.name = "pk-place",
	.summary = "Pack items one by one, each at its bottom-left position.",
	.example = "pk-gen | pk-place --order height | pk-render-svg > out.svg",
	.shared_flags = CLI_PACKER,
	.flags = flags,
	.change = pk_place,
};

int main(int argc, char **argv)
{
	return cli_filter(&tool, argc, argv);
}
