#include "cli/cli.h"

static const cli_flag flags[] = {
	{.name = "format",
         .argument = "F",
         .option = "import-format",
         .help = "csv, list, benchmark, bookshelf, block, corners or drawing"},
	{.name = "columns",
         .argument = "LIST",
         .help = "as in name,length,width,-,count or count=Needed"},
	{.name = "unit", .argument = "U", .help = "mm, cm, m, in or px; other units are converted"},
	{.name = "decimal", .argument = "MARK", .help = "point or comma: settles what 1,250 means"},
	{.name = "encoding",
         .argument = "NAME",
         .help = "of files that are not Unicode, as iconv names it"},
	{.name = "notes", .help = "keep the columns that are not otherwise read as notes"},
	{.name = "stock",
         .argument = "FILE",
         .help = "a list of stock, matched by material and thickness"},
	{.name = "stock-columns", .argument = "LIST", .help = "as --columns, for that file"},
	{.name = "goal",
         .argument = "GOAL",
         .help = "strip, box or sheet: what the file's own container is"},
	{0},
};

static const cli_tool tool = {
	.name = "pk-import",
	.summary = "Turn cut lists, lists of sizes, images, benchmarks and floorplans into pk "
		   "records.",
	.example = "pk-import parts.csv --sheet 2440x1220 --gap 3 -r | pk-pack",
	.shared_flags = CLI_JOB | CLI_CONSTRAINTS,
	.flags = flags,
	.open = pk_reader_import,
};

/* Writes the one record of the images, and leaves the other operands. */
static void import_images(cli_run *run)
{
	size_t count = (size_t)run->operand_count;
	pk_record *record;

	cli_note(run,
	         pk_import_images(run->context, (const char **)run->operands, &count, &record));
	run->operand_count = (int)count;
	if (!record)
		return;
	pk_writer *writer = pk_writer_open(run->context, stdout, "pk");
	cli_note(run, pk_write(writer, record));
	cli_note(run, pk_writer_close(writer));
	pk_record_free(record);
}

int main(int argc, char **argv)
{
	cli_run run;

	cli_start(&run, &tool, argc, argv);
	bool reads_standard_input = run.operand_count == 0;
	import_images(&run);
	if (reads_standard_input || run.operand_count > 0)
		cli_write_each(&run, NULL);
	return cli_finish(&run);
}
