#include "cli/cli.h"

static const cli_flag flags[] = {
	{.name = "method",
         .argument = "NAME",
         .help = "auto (default), bl, staircase, g-staircase or seqpair",
         .option = "exact-method"},
	{.name = "cuts",
         .argument = "LIST",
         .help = "none, or some of dp,corners,fit,symmetry,lp,stairs,redundancy"},
	{.name = "bare",
         .help = "run the method as published: no first layout or extra bounds",
         .option = "exact-bare"},
	{.name = "always-dp", .help = "try the DP cut at every node, without adaptive control"},
	{.name = "shard", .argument = "I/N", .help = "search part I of N; pk-best joins the parts"},
	{0},
};

static const cli_tool tool = {
	.name = "pk-exact",
	.summary = "Find the best layout and prove it, or prove that the items do not fit.",
	.example = "pk-gen squares -c 12 | pk-exact --free | pk-stat",
	.shared_flags = CLI_SEARCH,
	.flags = flags,
	.change = pk_exact,
};

int main(int argc, char **argv)
{
	return cli_filter(&tool, argc, argv);
}
