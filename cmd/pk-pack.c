#include "cli/cli.h"

static const cli_tool tool = {
	.name = "pk-pack",
	.summary = "Find the best layout that the time allows (default 5 seconds), by any method.",
	.example = "pk-gen | pk-pack -t 1 | pk-render-svg > layout.svg",
	.shared_flags = CLI_SEARCH,
	.change = pk_pack,
};

int main(int argc, char **argv)
{
	return cli_filter(&tool, argc, argv);
}
