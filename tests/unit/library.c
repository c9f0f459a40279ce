/* The calls of pk.h that build a record, read its result, and stop and resume a context. */
#include <string.h>

#include "support/support.h"

static const int64_t U = PK_UNIT;

static pk_record *built(pk_builder *builder)
{
	pk_record *record;

	EXPECT(pk_builder_close(builder, &record) == PK_OK);
	return record;
}

/* Frees the record. */
static char *text_of(pk_context *context, pk_record *record)
{
	char *text;
	size_t size;
	FILE *file = open_memstream(&text, &size);
	pk_writer *writer = pk_writer_open(context, file, "pk");

	EXPECT(pk_write(writer, record) == PK_OK && pk_writer_close(writer) == PK_OK);
	EXPECT(fclose(file) == 0);
	pk_record_free(record);
	return text;
}

static void expect_record(pk_context *context, pk_builder *builder, const char *text)
{
	char *expected = text_of(context, parse_record(context, text));
	char *actual = text_of(context, built(builder));

	EXPECT(strcmp(actual, expected) == 0);
	free(expected);
	free(actual);
}

static void expect_fault(pk_context *context, pk_builder *builder, const char *start)
{
	pk_record *record;

	EXPECT(pk_builder_close(builder, &record) == PK_ERROR && !record);
	fprintf(stderr, "%s\n", pk_error(context));
	EXPECT(strncmp(pk_error(context), start, strlen(start)) == 0);
}

static void expect_fault_of_text(pk_context *context, pk_builder *builder, const char *text)
{
	pk_reader *reader = pk_reader_open_text(context, text, strlen(text), "job");
	char message[PK_MESSAGE_SIZE];
	pk_record *record;

	EXPECT(pk_read(reader, &record) == PK_ERROR);
	pk_reader_close(reader);
	snprintf(message, sizeof message, "%s", pk_error(context));
	pk_resume(context);
	expect_fault(context, builder, message);
}

static void test_records(pk_context *context)
{
	const int64_t corner[] = {-U, 0, 3 * U, U, -U, 0, U, 5 * U / 2};
	pk_builder *job = pk_builder_open(context, NULL);

	pk_add_stock(job, "ply", 20 * U, 10 * U + 1);
	pk_with_whole(job, "count", 3);
	pk_with_length(job, "cost", U / 4);
	pk_add_line(job, "guillotine first=x");
	pk_with_whole(job, "stages", 2);
	pk_add_line(job, "gap");
	pk_with_length(job, NULL, U / 8);
	pk_add_rect(job, "a \"b\" #c=\\\nend", U, 2 * U);
	pk_with_text(job, "rotate", "yes");
	pk_add_block(job, NULL, corner, 2);
	pk_add_rect(job, NULL, 1, 1);
	expect_record(context, job,
	              "sheet ply 20 10.000001 count=3 cost=0.25\nguillotine stages=2 first=x\n"
	              "gap 0.125\nrect \"a \\\"b\\\" #c=\\\\\\nend\" 1 2 rotate=yes\n"
	              "block 1 -1,0,3,1 -1,0,1,2.5\nrect 2 0.000001 0.000001\n");

	static const struct {
		const char *goal, *text;
		int width, height;
	} goals[] = {
		{"strip", "strip 4", 4, 0},
		{"BOX", "box 4 5", 4, 5},
		{"free", "free", 0, 0},
		{"free", "free maxh=5", 0, 5},
		{"free", "free maxw=4 maxh=5", 4, 5},
	};
	for (size_t i = 0; i < PK_COUNT(goals); i++) {
		job = pk_builder_open(context, NULL);
		pk_add_goal(job, goals[i].goal, goals[i].width * U, goals[i].height * U);
		expect_record(context, job, goals[i].text);
	}

	/* More text than any buffer on its way holds. */
	test_text text = {0};
	job = pk_builder_open(context, NULL);
	for (int i = 0; i < 10000; i++) {
		pk_add_rect(job, NULL, (i + 1) * U, U);
		append(&text, "rect %d %d 1\n", i, i + 1);
	}
	expect_record(context, job, text.at);
	free(text.at);
}

static pk_builder *with_one_item(pk_context *context)
{
	pk_builder *job = pk_builder_open(context, "job");

	pk_add_rect(job, "a", U, U);
	return job;
}

static void test_faults_of_the_reader(pk_context *context)
{
	pk_builder *job;

	pk_add_rect(job = with_one_item(context), "a", U, U);
	expect_fault_of_text(context, job, "rect a 1 1\nrect a 1 1");
	pk_add_rect(job = with_one_item(context), "b", INT64_MIN, U);
	expect_fault_of_text(context, job, "rect a 1 1\nrect b -9223372036854.775808 1");
	pk_add_goal(job = with_one_item(context), "box", U, 0);
	expect_fault_of_text(context, job, "rect a 1 1\nbox 1 0");
	pk_add_block(job = with_one_item(context), "b", NULL, 0);
	expect_fault_of_text(context, job, "rect a 1 1\nblock b");
	pk_with_whole(job = with_one_item(context), "count", INT64_MAX);
	expect_fault_of_text(context, job, "rect a 1 1 count=9223372036854775807");
	pk_with_text(job = with_one_item(context), "colour", "red");
	expect_fault_of_text(context, job, "rect a 1 1 colour=red");
	pk_add_line(job = with_one_item(context), "at a 0 0 mode=2");
	expect_fault_of_text(context, job, "rect a 1 1\nat a 0 0 mode=2");
}

static void test_faults_of_calls(pk_context *context)
{
	pk_builder *job;
	pk_record *record;

	pk_add_line(job = with_one_item(context), "gap 1\nmargin 1");
	pk_add_line(job, "");
	expect_fault(context, job, "job:2: the line holds a line end");
	pk_add_line(job = with_one_item(context), "rect b 1 1 # comment");
	expect_fault(context, job, "job:2: the line holds a line end or a #");
	pk_add_rect(job = with_one_item(context), "b\rc", U, U);
	expect_fault(context, job, "job:2: a text holds a carriage return");
	pk_with_whole(job = with_one_item(context), "count=2 group", 1);
	expect_fault(context, job, "job:1: a key is not a bare word");
	pk_add_stock(job = with_one_item(context), NULL, U, U);
	expect_fault(context, job, "job:2: a text is NULL");
	pk_add_goal(job = with_one_item(context), "sheet", U, U);
	expect_fault(context, job, "job:2: pk_add_goal() takes");
	pk_add_goal(job = with_one_item(context), NULL, U, U);
	expect_fault(context, job, "job:2: the line is empty");
	pk_with_whole(job = pk_builder_open(context, NULL), "count", 1);
	expect_fault(context, job, "record: a field comes before any line");

	pk_add_line(job = with_one_item(context), "end");
	pk_add_rect(job, "b", U, U);
	expect_fault(context, job, "job:3: this line follows `end`");
	pk_add_line(job = with_one_item(context), "end");
	pk_add_line(job, "pk 1");
	pk_add_line(job, "end");
	expect_fault(context, job, "job:3: a builder makes only one record");

	pk_add_goal(NULL, "strip", U, 0);
	pk_add_block(NULL, NULL, &U, 1);
	EXPECT(pk_builder_close(NULL, &record) == PK_ERROR && !record);
}

static void test_layout(pk_context *context)
{
	static const int sizes[][3] = {{1, 1, 2}, {9, 9, 3}, {3, 2, 1}, {1, 1, 1}};
	pk_builder *job = pk_builder_open(context, NULL);
	size_t left_out[PK_COUNT(sizes)], placed[PK_COUNT(sizes)] = {0};
	int64_t width, height;

	pk_add_goal(job, "box", 4 * U + 1, 3 * U);
	for (size_t i = 0; i < PK_COUNT(sizes); i++) {
		pk_add_rect(job, NULL, sizes[i][0] * U, sizes[i][1] * U);
		pk_with_whole(job, "count", sizes[i][2]);
	}
	pk_record *record = built(job);
	EXPECT(pk_record_size(record, &width, &height) == PK_NO && width == 0 && height == 0);
	EXPECT(pk_record_number(record, "value") == -1 && pk_record_left_out(record, NULL) == 7);

	EXPECT(pk_pack(context, record) == PK_NO);
	EXPECT(pk_record_size(record, &width, &height) == PK_OK);
	EXPECT(width == 4 * U + 1 && height == 3 * U);
	EXPECT(pk_record_number(record, "value") == 3 && pk_record_number(record, "bound") == 3);
	EXPECT(pk_record_items(record) == 4 && pk_record_left_out(record, left_out) == 3);
	for (size_t i = 0; i < pk_record_placed(record); i++) {
		size_t item = pk_record_item_of(record, i);
		pk_copy copy = pk_record_at(record, i);
		EXPECT(item < PK_COUNT(sizes) && copy.width == sizes[item][0] * U);
		EXPECT(strcmp(copy.item, pk_record_item_name(record, item)) == 0);
		placed[item]++;
	}
	for (size_t i = 0; i < PK_COUNT(sizes); i++)
		EXPECT(left_out[i] == (i == 1 ? 3 : 0) &&
		       placed[i] + left_out[i] == (size_t)sizes[i][2]);
	EXPECT(pk_record_item_of(record, 4) == SIZE_MAX && !pk_record_item_name(record, 4));
	pk_record_free(record);
}

static void test_numbers(pk_context *context)
{
	pk_record *record = parse_record(
		context, "rect a 1 1\nresult value=9007199254740991 bound=0.3 fill=99999.5 "
			 "width=10000000000000 height=1 by=pk-pack");
	int64_t width, height;

	EXPECT(pk_record_number(record, "value") == 9007199254740991.0);
	EXPECT(pk_record_number(record, "bound") == 0.3);
	EXPECT(pk_record_number(record, "fill") == 99999.5);
	EXPECT(pk_record_number(record, "sheets") == -1 && pk_record_number(record, "by") == -1);
	EXPECT(pk_record_size(record, &width, &height) == PK_ERROR);
	pk_record_free(record);
}

static double packed_height(pk_context *context)
{
	pk_record *record;

	EXPECT(pk_generate(context, "random", 0, &record) == PK_OK);
	EXPECT(pk_pack(context, record) == PK_OK);
	double height = pk_record_number(record, "height");
	pk_record_free(record);
	return height;
}

static void make_error(pk_context *context)
{
	EXPECT(pk_set(context, "colour", "red") == PK_ERROR && *pk_error(context));
}

static void test_resuming(pk_context *context)
{
	double searched = packed_height(context);

	pk_stop(context);
	EXPECT(packed_height(context) > searched);
	make_error(context);
	pk_resume(context);
	EXPECT(!*pk_error(context) && packed_height(context) == searched);
}

static void test_negative_answers(pk_context *context)
{
	static pk_status (*const packers[])(pk_context *, pk_record *) = {
		pk_place, pk_bestfit, pk_pbf, pk_seqpair, pk_ils, pk_exact, pk_pack,
	};
	pk_record *record = parse_record(context, "strip 1\nrect a 2 2");
	FILE *file = tmpfile();
	pk_writer *writer = pk_writer_open(context, file, "csv");
	size_t count = 1;

	EXPECT(pk_set(context, "random", "yes") == PK_OK);
	for (size_t i = 0; i < PK_COUNT(packers); i++) {
		make_error(context);
		EXPECT(packers[i](context, record) == PK_NO && !*pk_error(context));
	}
	make_error(context);
	EXPECT(pk_check(context, record) == PK_NO && !*pk_error(context));
	make_error(context);
	EXPECT(pk_blpos(context, record, file) == PK_NO && !*pk_error(context));
	make_error(context);
	EXPECT(pk_write(writer, record) == PK_NO && !*pk_error(context));
	make_error(context);
	EXPECT(pk_best(context, &record, &count) == PK_NO && !*pk_error(context));

	/* A program may tidy up before it asks. */
	make_error(context);
	EXPECT(pk_writer_close(writer) == PK_OK && *pk_error(context));
	fclose(file);
	pk_record_free(record);
}

int main(int argc, char **argv)
{
	pk_context *context = pk_context_new();

	EXPECT(argc == 2 && context);
	EXPECT(pk_set(context, "steps", "3000") == PK_OK && pk_set(context, "jobs", "1") == PK_OK);
	if (strcmp(argv[1], "build") == 0) {
		test_records(context);
		test_faults_of_the_reader(context);
		test_faults_of_calls(context);
	} else if (strcmp(argv[1], "result") == 0) {
		test_layout(context);
		test_numbers(context);
	} else {
		EXPECT(strcmp(argv[1], "context") == 0);
		test_resuming(context);
		test_negative_answers(context);
	}
	pk_context_free(context);
	return 0;
}
