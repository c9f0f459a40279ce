/* The command line: one list of flags serves both the parser and the help. */
#include <stdlib.h>
#include <string.h>

#include "cli.h"
#include "heap.h"
#include "terminal.h"

enum { MOST_FLAGS = 48, HELP_COLUMN = 24 };

static const struct {
	unsigned group; /* 0 for every tool */
	cli_flag flag;
} shared[] = {
	{CLI_ORDER,
         {.name = "order",
          .argument = "KEY",
          .help = "priority: area (default), bbox, width, height or input"}},
	{CLI_JOB,
         {.name = "width",
          .letter = 'W',
          .argument = "W",
          .help = "pack into a strip of this width"}},
	{CLI_JOB, {.name = "box", .argument = "WxH", .help = "pack into a box"}},
	{CLI_JOB, {.name = "free", .help = "pack into the box of least area"}},
	{CLI_CONSTRAINTS,
         {.name = "max", .argument = "WxH", .help = "such a box, no larger than this"}},
	{CLI_CONSTRAINTS,
         {.name = "aspect",
          .argument = "R",
          .help = "such a box, at most R times as long as it is wide"}},
	{CLI_CONSTRAINTS, {.name = "pow2", .help = "such a box, whose sides are powers of two"}},
	{CLI_JOB,
         {.name = "sheet",
          .argument = "WxH",
          .help = "pack onto as few such sheets as can be",
          .once = "only `sheet` lines give several kinds of stock, not a second"}},
	{CLI_JOB, {.name = "rotate", .letter = 'r', .help = "allow quarter turns"}},
	{CLI_CONSTRAINTS, {.name = "mirror", .help = "allow mirror images"}},
	{CLI_JOB, {.name = "gap", .argument = "G", .help = "keep items this far apart"}},
	{CLI_JOB,
         {.name = "margin", .argument = "M", .help = "keep items this far from the edges"}},
	{CLI_CONSTRAINTS,
         {.name = "align", .argument = "A", .help = "place items at multiples of A"}},
	{CLI_CONSTRAINTS,
         {.name = "guillotine",
          .option = "guillotine-cuts",
          .help = "allow only cuts from edge to edge"}},
	{CLI_CONSTRAINTS,
         {.name = "stages", .argument = "N", .help = "such cuts, in at most N stages"}},
	{CLI_CONSTRAINTS,
         {.name = "first-cut",
          .argument = "AXIS",
          .help = "such cuts, the first of them along x or y"}},
	{CLI_FRESH, {.name = "fresh", .help = "first drop the placements that are not fixed"}},
	{CLI_LIMITS,
         {.name = "time",
          .letter = 't',
          .argument = "SECONDS",
          .help = "time limit for each record"}},
	{CLI_LIMITS,
         {.name = "steps",
          .letter = 'n',
          .argument = "N",
          .help = "limit on counted effort, for runs that repeat"}},
	{CLI_LIMITS,
         {.name = "jobs",
          .letter = 'j',
          .argument = "N",
          .help = "threads (default: all usable processors)"}},
	{CLI_SEED,
         {.name = "seed",
          .letter = 's',
          .argument = "N",
          .help = "seed of the random numbers (default 1)"}},
	{0, {.name = "verbose", .letter = 'v', .help = "report details on standard error"}},
	{0, {.name = "quiet", .letter = 'q', .help = "report nothing but errors"}},
	{0, {.name = "help", .letter = 'h', .help = "show this help"}},
	{0, {.name = "version", .letter = 'V', .help = "show the version"}},
};

typedef struct {
	cli_run *run;
	const cli_flag *flags[MOST_FLAGS + 1]; /* ends with NULL */
	bool given[MOST_FLAGS];
	char **next; /* the arguments not yet read */
} flag_parser;

static void list_flags(flag_parser *parser)
{
	const cli_tool *tool = parser->run->tool;
	const cli_flag **to = parser->flags;

	for (const cli_flag *flag = tool->flags; flag && flag->name; flag++)
		*to++ = flag;
	for (size_t i = 0; i < sizeof shared / sizeof *shared; i++)
		if (shared[i].group == 0 || shared[i].group & tool->shared_flags)
			*to++ = &shared[i].flag;
}

static void show_help(const flag_parser *parser)
{
	const cli_tool *tool = parser->run->tool;

	printf("usage: %s [OPTION...] %s\n%s\n\n", tool->name,
	       tool->operands ? tool->operands : "[FILE...]", tool->summary);
	for (const cli_flag *const *flags = parser->flags; *flags; flags++) {
		const cli_flag *flag = *flags;
		int used = flag->letter ? printf("  -%c, ", flag->letter) : printf("      ");
		used += printf("--%s", flag->name);
		if (flag->argument)
			used += printf(" %s", flag->argument);
		if (used >= HELP_COLUMN) {
			putchar('\n');
			used = 0;
		}
		printf("%*s%s\n", HELP_COLUMN - used, "", flag->help);
	}
	printf("\nSee %s(1). Example:\n  %s\n", tool->name, tool->example);
}

static void apply(flag_parser *parser, ptrdiff_t index, const char *value, const char *argument)
{
	const cli_flag *flag = parser->flags[index];
	cli_run *run = parser->run;

	if (flag->argument && !value && !(value = *parser->next++))
		cli_usage_error(run, "a value must follow", argument);
	if (!flag->argument && value)
		cli_usage_error(run, "no value may follow in", argument);
	value = value ? value : "yes";

	if (flag->once && parser->given[index])
		cli_usage_error(run, flag->once, argument);
	parser->given[index] = true;

	switch (flag->letter) {
	case 'h':
		show_help(parser);
		exit(cli_finish(run));
	case 'V':
		printf("%s %s\n", run->tool->name, PK_VERSION);
		exit(cli_finish(run));
	case 'v':
	case 'q':
		run->verbose = flag->letter == 'v';
		run->quiet = flag->letter == 'q';
		return;
	default:
		if (flag->value)
			*flag->value = value;
		else if (cli_note(run, pk_set(run->context,
		                              flag->option ? flag->option : flag->name, value)))
			exit(cli_finish(run));
	}
}

static void parse_long(flag_parser *parser, const char *argument)
{
	const char *name = argument + 2;
	size_t length = strcspn(name, "=");

	for (const cli_flag **flags = parser->flags; *flags; flags++) {
		if (strncmp((*flags)->name, name, length) == 0 && (*flags)->name[length] == '\0') {
			apply(parser, flags - parser->flags,
			      name[length] ? name + length + 1 : NULL, argument);
			return;
		}
	}
	cli_usage_error(parser->run, "unknown option", argument);
}

static void parse_letters(flag_parser *parser, const char *argument)
{
	for (const char *at = argument + 1; *at; at++) {
		const cli_flag **flags = parser->flags;
		while (*flags && (*flags)->letter != *at)
			flags++;
		if (!*flags)
			cli_usage_error(parser->run, "unknown option", argument);
		apply(parser, flags - parser->flags, (*flags)->argument && at[1] ? at + 1 : NULL,
		      argument);
		if ((*flags)->argument)
			return;
	}
}

void cli_start(cli_run *run, const cli_tool *tool, int argc, char **argv)
{
	flag_parser parser = {.run = run, .next = argv + (argc > 0)};
	bool only_operands = false;

	*run = (cli_run){.tool = tool, .context = pk_context_new(), .operands = parser.next};
	if (!run->context) {
		fprintf(stderr, "%s: out of memory\n", tool->name);
		exit(PK_ERROR);
	}
	cli_tune_heap();
	cli_attach_terminal(run);
	list_flags(&parser);
	while (*parser.next) {
		char *argument = *parser.next++;
		if (only_operands || argument[0] != '-' || argument[1] == '\0')
			run->operands[run->operand_count++] = argument;
		else if (strcmp(argument, "--") == 0)
			only_operands = true;
		else if (argument[1] == '-')
			parse_long(&parser, argument);
		else
			parse_letters(&parser, argument);
	}
}
