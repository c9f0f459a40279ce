#include <errno.h>
#include <stdlib.h>

#include "cli/cli.h"

static const char *records = "1";

static const cli_flag flags[] = {
	{.name = "count", .letter = 'c', .argument = "N", .help = "make N items, counting copies"},
	{.name = "shapes", .argument = "T", .help = "of at most T different shapes"},
	{.name = "records", .argument = "N", .help = "make N records", .value = &records},
	{.name = "guillotine", .help = "perfect, schedule: cut only from edge to edge"},
	{.name = "solution", .help = "perfect, schedule: include an optimal layout"},
	{0},
};

static const cli_tool tool = {
	.name = "pk-gen",
	.summary = "Make instances. KIND is blocks (the default), random, perfect, squares,\n"
		   "pentominoes, scatter or schedule.",
	.example = "pk-gen blocks -c 200 --shapes 20 | pk-pbf | pk-render-svg > blocks.svg",
	.operands = "[KIND]",
	.shared_flags = CLI_JOB | CLI_SEED,
	.flags = flags,
};

static uint64_t record_count(cli_run *run)
{
	char *end;

	errno = 0;
	uint64_t count = strtoull(records, &end, 10);
	if (*records < '0' || *records > '9' || *end || errno || count == 0)
		cli_usage_error(run, "--records takes a whole number from 1, not", records);
	return count;
}

int main(int argc, char **argv)
{
	cli_run run;

	cli_start(&run, &tool, argc, argv);
	if (run.operand_count > 1)
		cli_usage_error(&run, "only one kind may be given, not also", run.operands[1]);

	const char *kind = run.operand_count ? run.operands[0] : NULL;
	uint64_t count = record_count(&run);
	pk_writer *writer = pk_writer_open(run.context, stdout, "pk");
	for (uint64_t index = 0; index < count && run.status == PK_OK; index++) {
		pk_record *record;

		if (cli_note(&run, pk_generate(run.context, kind, index, &record)) == PK_OK)
			cli_note(&run, pk_write(writer, record));
		pk_record_free(record);
	}
	cli_note(&run, pk_writer_close(writer));
	return cli_finish(&run);
}
