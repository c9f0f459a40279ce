#include "cli/cli.h"

static const cli_flag flags[] = {
	{.name = "partial", .help = "allow copies to be left out"},
	{0},
};

static const cli_tool tool = {
	.name = "pk-check",
	.summary = "Pass valid layouts through, and say what is wrong with the others.",
	.example = "pk-gen | pk-pbf | pk-check -q && echo valid",
	.flags = flags,
};

static void pass_if_valid(cli_run *run, pk_record *record, void *writer)
{
	if (cli_note(run, pk_check(run->context, record)) == PK_OK && !run->quiet)
		cli_note(run, pk_write(writer, record));
	pk_record_free(record);
}

int main(int argc, char **argv)
{
	cli_run run;

	cli_start(&run, &tool, argc, argv);
	pk_writer *writer = pk_writer_open(run.context, stdout, "pk");
	cli_read_each(&run, pass_if_valid, writer);
	cli_note(&run, pk_writer_close(writer));
	return cli_finish(&run);
}
