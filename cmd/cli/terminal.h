/* Messages, the progress line and signals. */
#ifndef CLI_TERMINAL_H
#define CLI_TERMINAL_H

#include "cli.h"

void cli_attach_terminal(cli_run *run);
void cli_erase_progress(cli_run *run);

/* In between, SIGINT and SIGTERM stop the search instead of the process. */
void cli_catch_signals(cli_run *run);
void cli_release_signals(void);

/* Ctrl-C reaches a whole pipeline. Its last tools sit out the first, to get the search's record. */
void cli_outlast_interrupt(void);

#endif
