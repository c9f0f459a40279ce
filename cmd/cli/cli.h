/* What the tools share: flags, help, the loop over records, messages, progress and signals. */
#ifndef CLI_H
#define CLI_H

#include <stdbool.h>

#include "pk.h"

/* A table of these ends with a NULL name. The value goes to pk_set(); a bare flag's is "yes". */
typedef struct {
	const char *name, *argument, *help;
	char letter;
	const char *option; /* the library's name for it, where that differs */
	const char **value; /* if set, the value goes here and not to the library */
	const char *once;   /* if set, a second use is an error, which these words explain */
} cli_flag;

/* Flags that mean the same in several tools. */
enum {
	CLI_JOB = 1,          /* the goal, --rotate, --gap, --margin */
	CLI_FRESH = 2,        /* --fresh */
	CLI_SEED = 4,         /* --seed */
	CLI_LIMITS = 8,       /* --time, --steps, --jobs; and the best record on a signal */
	CLI_ORDER = 16,       /* --order */
	CLI_CONSTRAINTS = 32, /* --guillotine and the like */
	CLI_PACKER = CLI_JOB | CLI_CONSTRAINTS | CLI_FRESH,
	CLI_SEARCH = CLI_PACKER | CLI_SEED | CLI_LIMITS
};

typedef struct {
	const char *name, *summary, *example;
	const char *operands; /* "[FILE...]" if NULL */
	unsigned shared_flags;
	const cli_flag *flags;

	/* All of these may be NULL. A filter reads a record, changes it, and writes it. */
	pk_reader *(*open)(pk_context *context, int descriptor, const char *name);
	pk_status (*change)(pk_context *context, pk_record *record);
	pk_status (*print)(pk_context *context, const pk_record *record, FILE *file);
	const char *format; /* of the writer, unless print() stands in for it; "pk" if NULL */
} cli_tool;

typedef struct {
	const cli_tool *tool;
	pk_context *context;
	char **operands;
	int operand_count;
	bool verbose, quiet, progress_shown;
	pk_status status; /* the worst so far */
} cli_run;

/* The whole of main() for most tools. */
int cli_filter(const cli_tool *tool, int argc, char **argv);

/* Its steps, for the others. cli_start() exits after help, the version or bad usage. */
void cli_start(cli_run *run, const cli_tool *tool, int argc, char **argv);
void cli_write_each(cli_run *run, const char *format);
int cli_finish(cli_run *run);

/* Hands each record of the operands to take(), which must free it. */
void cli_read_each(cli_run *run, void (*take)(cli_run *run, pk_record *record, void *user),
                   void *user);

/* Keeps the worst status, and returns its argument. */
pk_status cli_note(cli_run *run, pk_status status);
_Noreturn void cli_usage_error(cli_run *run, const char *what, const char *word);

#endif
