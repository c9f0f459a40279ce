/* The exit status of a run, and how a run ends. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "cli.h"
#include "terminal.h"

pk_status cli_note(cli_run *run, pk_status status)
{
	if (status > run->status)
		run->status = status;
	return status;
}

int cli_finish(cli_run *run)
{
	bool reported = ferror(stdout) && run->status == PK_ERROR;

	cli_erase_progress(run);
	if ((ferror(stdout) || fclose(stdout) != 0) && !reported) {
		fprintf(stderr, "%s: cannot write: %s\n", run->tool->name, strerror(errno));
		cli_note(run, PK_ERROR);
	}
	pk_context_free(run->context);
	return (int)run->status;
}

void cli_usage_error(cli_run *run, const char *what, const char *word)
{
	const char *name = run->tool->name;

	fprintf(stderr, "%s: %s '%s'; see `%s --help`\n", name, what, word, name);
	cli_note(run, PK_ERROR);
	exit(cli_finish(run));
}
