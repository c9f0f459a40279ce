#include "terminal.h"

#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

enum { SIGNALS = 2, USUAL_COLUMNS = 80 };

static const int signals[SIGNALS] = {SIGINT, SIGTERM};
static struct sigaction former[SIGNALS];
static pk_context *_Atomic searching;

void cli_erase_progress(cli_run *run)
{
	if (run->progress_shown)
		fputs("\r\033[K", stderr);
	run->progress_shown = false;
}

static void show_message(void *user, pk_level level, const char *text)
{
	cli_run *run = user;

	if ((level == PK_DETAIL && !run->verbose) || (level == PK_NOTICE && run->quiet))
		return;
	cli_erase_progress(run);
	fprintf(stderr, "%s: %s\n", run->tool->name, text);
}

static void show_progress(void *user, const char *text)
{
	cli_run *run = user;
	struct winsize size;

	if (run->quiet)
		return;
	/* A line that wrapped could not be written over. */
	int columns = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0
	                      ? size.ws_col
	                      : USUAL_COLUMNS;
	int room = columns - (int)strlen(run->tool->name) - 3;
	fprintf(stderr, "\r%s: %.*s\033[K", run->tool->name, room > 0 ? room : 0, text);
	run->progress_shown = true;
}

void cli_attach_terminal(cli_run *run)
{
	pk_on_message(run->context, show_message, run);
	if (isatty(STDERR_FILENO))
		pk_on_progress(run->context, show_progress, run);
}

static void stop_search(int number)
{
	(void)number;
	pk_stop(searching);
}

void cli_catch_signals(cli_run *run)
{
	struct sigaction action = {.sa_handler = stop_search, .sa_flags = SA_RESTART};

	searching = run->context;
	sigemptyset(&action.sa_mask);
	/* A shell has its background jobs ignore SIGINT, so that Ctrl-C does not reach them. */
	for (int i = 0; i < SIGNALS; i++)
		if (sigaction(signals[i], NULL, &former[i]) == 0 && former[i].sa_handler != SIG_IGN)
			sigaction(signals[i], &action, NULL);
}

void cli_release_signals(void)
{
	for (int i = 0; i < SIGNALS; i++)
		sigaction(signals[i], &former[i], NULL);
}

static void do_nothing(int number)
{
	(void)number;
}

void cli_outlast_interrupt(void)
{
	struct sigaction action = {.sa_handler = do_nothing,
	                           .sa_flags = (int)(SA_RESTART | SA_RESETHAND)};
	struct sigaction inherited;
	struct stat input;

	sigemptyset(&action.sa_mask);
	if (isatty(STDERR_FILENO) && fstat(STDIN_FILENO, &input) == 0 && S_ISFIFO(input.st_mode) &&
	    sigaction(SIGINT, NULL, &inherited) == 0 && inherited.sa_handler == SIG_DFL)
		sigaction(SIGINT, &action, NULL);
}
