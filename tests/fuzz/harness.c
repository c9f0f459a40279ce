/*
 * The libFuzzer harness. With --format=pk it feeds the pk reader; with other --format flags it
 * imports each input in those formats, and some in whichever is recognised. Any record that comes
 * of it must be written, read back and written again to the same bytes, and must survive the
 * checker. With --format=image it feeds the readers of image headers.
 */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "import/image/header.h"
#include "import/import.h"

int LLVMFuzzerInitialize(const int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

typedef struct {
	char *text;
	size_t size;
} written_text;

static const char *formats[4];
static size_t format_count;

/* The size of an input picks one of these, so that the seeds can be ordinary files. */
static const char *const options[16][2] = {
	[1] = {"unit", "mm"},
	[2] = {"goal", "box"},
	[3] = {"unit", "in"},
	[4] = {"unit", "px"},
	[5] = {"decimal", "comma"},
	[7] = {"columns", "name,length,width,count"},
	[9] = {"columns", "-,size(cm),grain,type"},
	[10] = {"stock", "tests/fuzz/seeds/table/stock.csv"},
	[11] = {"columns", "count=3,skip=material"},
	[12] = {"notes", "yes"},
	[13] = {"sheet", "100x50"},
};

static void require(bool condition, const char *what, const char *detail)
{
	if (!condition) {
		fprintf(stderr, "%s: %s\n", what, detail);
		abort();
	}
}

static written_text written(pk_context *context, const pk_record *record)
{
	written_text out = {0};
	FILE *file = open_memstream(&out.text, &out.size);
	pk_writer *writer = pk_writer_open(context, file, "pk");

	require(pk_write(writer, record) == PK_OK && pk_writer_close(writer) == PK_OK,
	        "a record cannot be written", pk_error(context));
	fclose(file);
	return out;
}

static void check_record(const pk_record *record)
{
	pk_context *context = pk_context_new();
	written_text first = written(context, record);
	pk_reader *reader = pk_reader_open_text(context, first.text, first.size, "written");
	pk_record *again;

	require(pk_read(reader, &again) == PK_OK && again, "what was written cannot be read",
	        pk_error(context));
	written_text second = written(context, again);
	require(strcmp(first.text, second.text) == 0, first.text, second.text);
	require(pk_check(context, record) == pk_check(context, again), "the verdict changed",
	        first.text);

	free(first.text);
	free(second.text);
	pk_record_free(again);
	pk_reader_close(reader);
	pk_context_free(context);
}

static void read_all(const char *text, size_t size, const char *format)
{
	const char *const *option = options[size % PK_COUNT(options)];
	pk_context *context = pk_context_new();
	pk_reader *reader;
	pk_record *record;
	pk_status status;

	if (format) {
		require(pk_set(context, "import-format", format) == PK_OK &&
		                (!option[0] || pk_set(context, option[0], option[1]) == PK_OK),
		        "an option is refused", pk_error(context));
		reader = pk_import_source(context,
		                          pk_source_open_text(context, text, size, "in.txt"));
	} else {
		reader = pk_reader_open_text(context, text, size, "in.pk");
	}
	while ((status = pk_read(reader, &record)) == PK_OK && record) {
		check_record(record);
		pk_record_free(record);
	}
	require(status == PK_OK || *pk_error(context), "a failure has no message", "");
	pk_reader_close(reader);
	pk_context_free(context);
}

/* An image must read alike from memory and, a window at a time, from a file. */
static void read_image(const uint8_t *data, size_t size)
{
	static FILE *file;
	pk_bytes bytes;

	pk_bytes_of_memory(&bytes, data, size);
	pk_image_header first = pk_read_image_header(&bytes);
	require(first.state != PK_IMAGE_WHOLE || (first.format && first.width && first.height),
	        "a whole image lacks a side", "");

	file = file ? file : tmpfile();
	require(file && pwrite(fileno(file), data, size, 0) == (ssize_t)size &&
	                ftruncate(fileno(file), (off_t)size) == 0,
	        "a scratch file cannot be written", "");
	pk_bytes_of_file(&bytes, fileno(file), size);
	pk_image_header second = pk_read_image_header(&bytes);
	require(first.state == second.state && first.width == second.width &&
	                first.height == second.height && first.reoriented == second.reoriented,
	        "a file reads otherwise than memory", "");
}

int LLVMFuzzerInitialize(const int *argc, char ***argv)
{
	static const char flag[] = "--format=";

	for (int i = 1; i < *argc && format_count < PK_COUNT(formats); i++)
		if (strncmp((*argv)[i], flag, sizeof flag - 1) == 0)
			formats[format_count++] = (*argv)[i] + sizeof flag - 1;
	return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	const char *text = (const char *)data;

	if (format_count == 1 && strcmp(formats[0], "pk") == 0) {
		read_all(text, size, NULL);
		return 0;
	}
	if (format_count == 1 && strcmp(formats[0], "image") == 0) {
		read_image(data, size);
		return 0;
	}
	if (size % 7 == 0) /* trying every format is slow */
		read_all(text, size, "auto");
	for (size_t i = 0; i < format_count; i++)
		read_all(text, size, formats[i]);
	return 0;
}
