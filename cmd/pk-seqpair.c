#include "cli/cli.h"

static const cli_flag flags[] = {
	{.name = "decoder", .argument = "NAME", .help = "naive, cmpf (the default) or cbp"},
	{.name = "encode", .help = "go the other way: add seq lines to a layout"},
	{.name = "random", .help = "decode a random pair instead of the seq lines"},
	{0},
};

static const cli_tool tool = {
	.name = "pk-seqpair",
	.summary = "Turn a sequence pair into its cheapest layout, or a layout into a pair.",
	.example = "pk-gen random | pk-bestfit | pk-seqpair --encode | pk-seqpair --decoder cbp",
	.shared_flags = CLI_PACKER | CLI_SEED,
	.flags = flags,
	.change = pk_seqpair,
};

int main(int argc, char **argv)
{
	return cli_filter(&tool, argc, argv);
}
