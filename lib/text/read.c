/* Reading the pk format: where a record begins and ends, and which parser gets each line. */
#include "model/settings.h"
#include "text/lines.h"
#include "text/reader.h"

typedef struct {
	pk_parse_state state;
	bool first;  /* the first record of its input */
	bool opened; /* by `pk 1` */
	bool closed;
	size_t bytes;
	const pk_line_kind *last;            /* lines of a kind tend to come together */
	PK_ARRAY(const pk_line_kind *) seen; /* of those that may come only once */
} record_parser;

static const pk_line_kind *find_kind(const pk_line_kind *kinds, const char *keyword)
{
	while (kinds->keyword && !pk_spells(keyword, kinds->keyword))
		kinds++;
	return kinds->keyword ? kinds : NULL;
}

static void note_once(record_parser *parser, const pk_line_kind *kind)
{
	for (size_t i = 0; i < parser->seen.count; i++)
		if (parser->seen.at[i] == kind)
			pk_fields_refuse(&parser->state.fields, "`%s` is given twice",
			                 kind->keyword);
	if (!PK_PUSH(parser->seen, kind))
		pk_fields_refuse(&parser->state.fields, "out of memory");
}

static void parse_content(record_parser *parser)
{
	pk_fields *fields = &parser->state.fields;
	const char *keyword = fields->words.at[0].text;
	const pk_line_kind *kind = parser->last;
	size_t words = fields->words.count - 1;

	if (!kind || !pk_spells(keyword, kind->keyword))
		kind = find_kind(pk_job_lines, keyword);
	if (!kind)
		kind = find_kind(pk_layout_lines, keyword);
	if (!kind) {
		pk_fields_refuse_form(fields, "unknown keyword '%.200s'", keyword);
		return;
	}
	if (words < kind->least || words > kind->most) {
		pk_fields_refuse_form(fields, "too %s fields: the line is `%s %s`",
		                      words < kind->least ? "few" : "many", kind->keyword,
		                      kind->usage);
		return;
	}
	if (kind->once)
		note_once(parser, kind);
	kind->parse(&parser->state, fields->words.at + 1);
	parser->last = kind;
}

static void parse_header(record_parser *parser, bool begins)
{
	pk_fields *fields = &parser->state.fields;

	if (!begins)
		pk_fields_refuse(fields, "a record opens here, but that of line %lu has no `end`",
		                 (unsigned long)parser->state.record->line);
	else if (fields->words.count != 2)
		pk_fields_refuse(fields, "the line is `pk 1`");
	else if (!pk_spells(fields->words.at[1].text, "1"))
		pk_fields_refuse(fields,
		                 "this is version %.200s of the format, and only `pk 1` is known",
		                 fields->words.at[1].text);
	parser->opened = true;
}

static void parse_line(record_parser *parser)
{
	pk_fields *fields = &parser->state.fields;
	pk_record *record = parser->state.record;
	bool begins = record->line == 0;

	if (fields->words.count == 0) {
		pk_fields_refuse_form(fields, "the line has no keyword");
		return;
	}
	const char *keyword = fields->words.at[0].text;
	if (pk_spells(keyword, "pk"))
		parse_header(parser, begins);
	else if (begins && !parser->first)
		pk_fields_refuse(fields,
		                 "this line follows `end`; a further record opens with `pk 1`");
	else if (!pk_spells(keyword, "end"))
		parse_content(parser);
	else if (begins || fields->words.count > 1)
		pk_fields_refuse(fields, "`end` stands alone, after the lines of a record");
	else
		parser->closed = true;
	pk_refuse_other_options(fields);
	fields->may_be_foreign = false;
	if (begins)
		record->line = fields->where.line;
}

static pk_status parse_record(record_parser *parser, pk_source *source)
{
	pk_fields *fields = &parser->state.fields;
	pk_context *context = fields->context;
	pk_record *record = parser->state.record;
	pk_line line = {0};

	while (!parser->closed) {
		if (pk_source_line(source, &line))
			return PK_ERROR;
		if (!line.text)
			break;
		parser->bytes += line.length + 1;
		if (parser->bytes > PK_MOST_TEXT)
			return pk_fail(context, line.where,
			               "the record is past the limit of 1 GiB of text");
		pk_fields_split(fields, line);
		if (!fields->failed && fields->words.count + fields->options.count > 0)
			parse_line(parser);
		if (fields->failed)
			return PK_ERROR;
	}
	if (parser->opened && !parser->closed)
		return pk_fail(context, line.where,
		               "the input is cut off: the record of line %lu has no `end`",
		               (unsigned long)record->line);
	if (record->line == 0 && parser->first)
		return pk_fail(context,
		               (pk_where){line.where.file, line.where.line + !line.where.line},
		               "the input holds no record");
	if (record->pool.failed)
		return pk_out_of_memory(context);
	return pk_require_consistent(context, record) ? PK_ERROR
	                                              : pk_check_layout_lines(context, record);
}

static pk_status next_record(pk_reader *reader, pk_record **result)
{
	pk_record *record = pk_record_new(pk_source_name(reader->source));
	bool first = reader->records == 0;
	record_parser parser = {
		.state.record = record,
		.state.fields = {.context = reader->context, .may_be_foreign = first},
		.first = first};

	if (!record)
		return pk_out_of_memory(reader->context);
	pk_status status = parse_record(&parser, reader->source);
	free(parser.state.fields.words.at);
	free(parser.state.fields.options.at);
	free(parser.state.points.at);
	free(parser.seen.at);
	if (status == PK_OK && record->line > 0)
		*result = record;
	else
		pk_record_free(record);
	return status;
}

pk_reader *pk_reader_open(pk_context *context, int descriptor, const char *name)
{
	return pk_reader_new(context, pk_source_open(context, descriptor, name), next_record);
}

pk_reader *pk_reader_open_text(pk_context *context, const char *text, size_t size, const char *name)
{
	return pk_reader_new(context, pk_source_open_text(context, text, size, name), next_record);
}
