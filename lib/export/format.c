#include "export/format.h"

#include <strings.h>

#include "text/write.h"

static pk_status write_pk(pk_writer *writer, const pk_record *record)
{
	pk_put_record(&writer->out, record);
	return PK_OK;
}

static const pk_output_format pk_own_format = {"pk", write_pk, NULL};

static const pk_output_format *const formats[] = {
	&pk_own_format,           &pk_stat_format,   &pk_svg_format,
	&pk_csv_format,           &pk_json_format,   &pk_dxf_format,
	&pk_texturepacker_format, &pk_libgdx_format, &pk_css_format,
	&pk_magick_format,        &pk_pl_format,     &pk_cuts_format,
	&pk_html_format,
};

pk_writer *pk_writer_open(pk_context *context, FILE *file, const char *format)
{
	size_t index = 0;

	while (index < PK_COUNT(formats) && strcasecmp(formats[index]->name, format) != 0)
		index++;
	if (index == PK_COUNT(formats)) {
		pk_fail(context, PK_NOWHERE, "unknown format '%s'", format);
		return NULL;
	}
	pk_writer *writer = calloc(1, sizeof *writer);
	if (!writer) {
		pk_out_of_memory(context);
		return NULL;
	}
	writer->context = context;
	writer->format = formats[index];
	pk_output_start(&writer->out, file);
	return writer;
}

pk_status pk_write(pk_writer *writer, const pk_record *record)
{
	if (!writer || writer->out.error)
		return PK_ERROR;
	pk_status status = writer->format->write(writer, record);
	writer->records += status != PK_ERROR;
	if (pk_output_flush(writer->context, &writer->out))
		return PK_ERROR;
	return pk_answer(writer->context, status);
}

pk_status pk_writer_close(pk_writer *writer)
{
	if (!writer)
		return PK_ERROR;
	bool reported = writer->out.error != 0;
	pk_status status = writer->format->close ? writer->format->close(writer) : PK_OK;

	if (reported || pk_output_flush(writer->context, &writer->out))
		status = PK_ERROR;
	free(writer);
	return status;
}
