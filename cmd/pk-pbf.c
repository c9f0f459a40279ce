#include "cli/cli.h"

static const cli_tool tool = {
	.name = "pk-pbf",
	.summary = "Pack by best-fit, group by group: large items first, then small.",
	.example = "pk-gen | pk-pbf | pk-render-svg > out.svg",
	.shared_flags = CLI_PACKER | CLI_ORDER,
	.change = pk_pbf,
};

int main(int argc, char **argv)
{
	return cli_filter(&tool, argc, argv);
}
