/* The loop over the records of the operands. */
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "cli.h"
#include "terminal.h"

typedef void record_taker(cli_run *run, pk_record *record, void *user);

static void read_file(cli_run *run, const char *path, record_taker *take, void *user)
{
	bool standard = strcmp(path, "-") == 0;
	int descriptor = standard ? STDIN_FILENO : open(path, O_RDONLY);
	pk_record *record;

	if (descriptor < 0) {
		fprintf(stderr, "%s: %s: %s\n", run->tool->name, path, strerror(errno));
		cli_note(run, PK_ERROR);
		return;
	}
	pk_reader *reader = (run->tool->open ? run->tool->open : pk_reader_open)(
		run->context, descriptor, standard ? "stdin" : path);
	while (!ferror(stdout) && cli_note(run, pk_read(reader, &record)) != PK_ERROR && record)
		take(run, record, user);
	pk_reader_close(reader);
	if (!standard)
		close(descriptor);
}

void cli_read_each(cli_run *run, record_taker *take, void *user)
{
	if (run->tool->shared_flags == 0 && !run->tool->print)
		cli_outlast_interrupt();
	if (run->operand_count == 0)
		read_file(run, "-", take, user);
	for (int i = 0; i < run->operand_count; i++)
		read_file(run, run->operands[i], take, user);
}

static void change_and_write(cli_run *run, pk_record *record, void *writer)
{
	const cli_tool *tool = run->tool;
	bool searches = tool->shared_flags & CLI_LIMITS;

	if (searches)
		cli_catch_signals(run);
	pk_status status = tool->change ? cli_note(run, tool->change(run->context, record)) : PK_OK;
	cli_erase_progress(run);
	if (status != PK_ERROR)
		cli_note(run, tool->print ? tool->print(run->context, record, stdout)
		                          : pk_write(writer, record));
	if (searches)
		cli_release_signals();
	pk_record_free(record);
}

void cli_write_each(cli_run *run, const char *format)
{
	pk_writer *writer = pk_writer_open(run->context, stdout, format ? format : "pk");

	if (writer)
		cli_read_each(run, change_and_write, writer);
	cli_note(run, pk_writer_close(writer));
}

int cli_filter(const cli_tool *tool, int argc, char **argv)
{
	cli_run run;

	cli_start(&run, tool, argc, argv);
	cli_write_each(&run, tool->format);
	return cli_finish(&run);
}
