#include "cli/cli.h"

static const cli_tool tool = {
	.name = "pk-stat",
	.summary = "Write a row of figures for each record, separated by tabs.",
	.example = "pk-gen --records 3 | pk-pbf | pk-stat",
	.format = "stat",
};

int main(int argc, char **argv)
{
	return cli_filter(&tool, argc, argv);
}
