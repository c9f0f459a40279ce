#include <stdlib.h>

#include "cli/cli.h"

static const cli_tool tool = {
	.name = "pk-best",
	.summary = "Keep the best record of each name, and join shards.",
	.example = "for seed in 1 2 3; do pk-pack -s $seed job.pk; done | pk-best",
};

typedef struct {
	pk_record **at;
	size_t count, room;
} record_list;

static void keep(cli_run *run, pk_record *record, void *user)
{
	record_list *list = user;

	if (list->count == list->room) {
		list->room = 2 * list->room + 16;
		list->at = realloc(list->at, list->room * sizeof(pk_record *));
	}
	if (!list->at) {
		fprintf(stderr, "%s: out of memory\n", run->tool->name);
		exit(PK_ERROR);
	}
	list->at[list->count++] = record;
}

static void write_and_free(cli_run *run, const record_list *list)
{
	pk_writer *writer = pk_writer_open(run->context, stdout, "pk");

	for (size_t i = 0; i < list->count; i++) {
		cli_note(run, pk_write(writer, list->at[i]));
		pk_record_free(list->at[i]);
	}
	cli_note(run, pk_writer_close(writer));
}

int main(int argc, char **argv)
{
	cli_run run;
	record_list list = {0};

	cli_start(&run, &tool, argc, argv);
	cli_read_each(&run, keep, &list);
	cli_note(&run, pk_best(run.context, list.at, &list.count));
	write_and_free(&run, &list);
	free(list.at);
	return cli_finish(&run);
}
