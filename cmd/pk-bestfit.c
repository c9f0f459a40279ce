#include "cli/cli.h"

static const cli_tool tool = {
	.name = "pk-bestfit",
	.summary = "Pack whichever item can go lowest, again and again.",
	.example = "pk-gen random -c 100000 | pk-bestfit --rotate | pk-stat",
	.shared_flags = CLI_PACKER | CLI_ORDER,
	.change = pk_bestfit,
};

int main(int argc, char **argv)
{
	return cli_filter(&tool, argc, argv);
}
