#include "cli/cli.h"

static const cli_tool tool = {
	.name = "pk-place",
	.summary = "Pack items one by one, each at its bottom-left position.",
	.example = "pk-gen | pk-place --order height | pk-render-svg > out.svg",
	.shared_flags = CLI_PACKER | CLI_ORDER,
	.change = pk_place,
};

int main(int argc, char **argv)
{
	return cli_filter(&tool, argc, argv);
}
