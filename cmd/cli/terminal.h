/* Messages, the progress line and signals. */
#ifndef CLI_TERMINAL_H
#define CLI_TERMINAL_H

#include "cli.h"

void cli_attach_terminal(cli_run *run);
void cli_erase_progress(cli_run *run);

/* In between, SIGINT and SIGTERM stop the search instead of the process. */
void cli_catch_signals(cli_run *run);
void cli_release_signals(void);

#endif
