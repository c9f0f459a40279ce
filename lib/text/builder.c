/*
 * Building a record by calls. Each pk_add_ call writes one line of the pk format into memory, and
 * closing hands the text to the reader. So a built record meets the same checks as one that is
 * read, a message's line number counts the calls, and a new kind of line needs nothing here.
 */
#include <string.h>

#include "text/fields.h"
#include "text/write.h"

struct pk_builder {
	pk_context *context;
	char *name; /* for messages */
	char *text; /* with `size`, set when out.file is closed */
	size_t size;
	size_t items;
	uint32_t lines;
	const char *fault; /* the first that the reader could not see in the text, or NULL */
	uint32_t fault_line;
	pk_output out;
};

static void free_builder(pk_builder *builder)
{
	free(builder->name);
	free(builder->text);
	free(builder);
}

pk_builder *pk_builder_open(pk_context *context, const char *name)
{
	pk_builder *builder = calloc(1, sizeof *builder);
	FILE *file = NULL;

	if (builder && (builder->name = strdup(name ? name : "record")))
		file = open_memstream(&builder->text, &builder->size);
	if (!file) {
		if (builder)
			free_builder(builder);
		pk_out_of_memory(context);
		return NULL;
	}
	builder->context = context;
	pk_output_start(&builder->out, file);
	return builder;
}

static bool is_sound(const pk_builder *builder)
{
	return builder && !builder->fault;
}

/* Returns `condition`. If that is false, the builder ignores all further calls. */
static bool require(pk_builder *builder, bool condition, const char *fault)
{
	if (!condition) {
		builder->fault = fault;
		builder->fault_line = builder->lines;
	}
	return condition;
}

void pk_add_line(pk_builder *builder, const char *text)
{
	if (!is_sound(builder))
		return;
	if (builder->lines++ > 0)
		pk_put_char(&builder->out, '\n');
	/* A comment would swallow the fields that are added later. */
	if (require(builder, text && *text, "the line is empty") &&
	    require(builder, !strpbrk(text, "\n\r#"),
	            "the line holds a line end or a #; give such text to pk_with_text()"))
		pk_put(&builder->out, text);
}

static bool begin_field(pk_builder *builder, const char *key)
{
	if (!is_sound(builder) ||
	    !require(builder, builder->lines > 0, "a field comes before any line") ||
	    !require(builder, !key || !pk_name_needs_quotes(key), "a key is not a bare word"))
		return false;
	pk_put_char(&builder->out, ' ');
	if (key) {
		pk_put(&builder->out, key);
		pk_put_char(&builder->out, '=');
	}
	return true;
}

void pk_with_length(pk_builder *builder, const char *key, int64_t length)
{
	if (begin_field(builder, key))
		pk_put_length(&builder->out, length);
}

void pk_with_whole(pk_builder *builder, const char *key, int64_t number)
{
	if (begin_field(builder, key))
		pk_put_value(&builder->out, number * PK_VALUE_UNIT);
}

void pk_with_text(pk_builder *builder, const char *key, const char *text)
{
	if (begin_field(builder, key) && require(builder, text != NULL, "a text is NULL") &&
	    require(builder, !strchr(text, '\r'), "a text holds a carriage return"))
		pk_put_name(&builder->out, text);
}

void pk_add_goal(pk_builder *builder, const char *goal, int64_t width, int64_t height)
{
	const pk_goal *known = pk_goals;

	while (goal && known < pk_goals + PK_GOALS && !pk_spells(goal, known->word))
		known++;
	pk_add_line(builder, goal);
	if (!is_sound(builder) ||
	    !require(builder, known < pk_goals + PK_GOALS && !known->has_stock && !known->has_costs,
	             "pk_add_goal() takes `strip`, `box` or `free`"))
		return;
	if (known->fixed_width || width != 0)
		pk_with_length(builder, known->fixed_width ? NULL : "maxw", width);
	if (known->fixed_height || height != 0)
		pk_with_length(builder, known->fixed_height ? NULL : "maxh", height);
}

void pk_add_stock(pk_builder *builder, const char *name, int64_t width, int64_t height)
{
	pk_add_line(builder, "sheet");
	pk_with_text(builder, NULL, name);
	pk_with_length(builder, NULL, width);
	pk_with_length(builder, NULL, height);
}

static void begin_item(pk_builder *builder, pk_form form, const char *name)
{
	if (!builder)
		return;
	pk_add_line(builder, pk_form_words[form]);
	if (name)
		pk_with_text(builder, NULL, name);
	else
		pk_with_whole(builder, NULL, (int64_t)builder->items);
	builder->items++;
}

void pk_add_rect(pk_builder *builder, const char *name, int64_t width, int64_t height)
{
	begin_item(builder, PK_RECT, name);
	pk_with_length(builder, NULL, width);
	pk_with_length(builder, NULL, height);
}

void pk_add_block(pk_builder *builder, const char *name, const int64_t *rectangles, size_t count)
{
	begin_item(builder, PK_BLOCK, name);
	for (size_t i = 0; is_sound(builder) && rectangles && i < 4 * count; i++) {
		pk_put_char(&builder->out, i % 4 == 0 ? ' ' : ',');
		pk_put_length(&builder->out, rectangles[i]);
	}
}

static pk_status end_text(pk_builder *builder)
{
	pk_put_char(&builder->out, '\n');

	pk_status status = pk_output_flush(builder->context, &builder->out);
	bool closed = fclose(builder->out.file) == 0 && builder->text;
	if (status == PK_OK && !closed)
		return pk_out_of_memory(builder->context);
	if (status == PK_OK && builder->fault)
		return pk_fail(builder->context, (pk_where){builder->name, builder->fault_line},
		               "%s", builder->fault);
	return status;
}

static pk_status read_text(const pk_builder *builder, pk_record **record)
{
	pk_reader *reader =
		pk_reader_open_text(builder->context, builder->text, builder->size, builder->name);
	pk_record *further = NULL;
	pk_status status = pk_read(reader, record) ? PK_ERROR : pk_read(reader, &further);

	if (further)
		status = pk_fail(builder->context, pk_line_of(further, further->line),
		                 "a builder makes only one record");
	if (status != PK_OK) {
		pk_record_free(*record);
		*record = NULL;
	}
	pk_record_free(further);
	pk_reader_close(reader);
	return status;
}

pk_status pk_builder_close(pk_builder *builder, pk_record **record)
{
	*record = NULL;
	if (!builder)
		return PK_ERROR;

	pk_status status = end_text(builder) ? PK_ERROR : read_text(builder, record);
	free_builder(builder);
	return status;
}
