#include "text/reader.h"

pk_reader *pk_reader_new(pk_context *context, pk_source *source,
                         pk_status (*next)(pk_reader *reader, pk_record **record))
{
	if (!source)
		return NULL;
	pk_reader *reader = malloc(sizeof *reader);
	if (!reader) {
		pk_source_close(source);
		pk_out_of_memory(context);
		return NULL;
	}
	*reader = (pk_reader){.context = context, .source = source, .next = next};
	return reader;
}

pk_status pk_read(pk_reader *reader, pk_record **record)
{
	*record = NULL;
	if (!reader || reader->failed)
		return PK_ERROR;
	pk_status status = reader->next(reader, record);
	reader->failed = status == PK_ERROR;
	reader->records += *record != NULL;
	return status;
}

void pk_reader_close(pk_reader *reader)
{
	if (!reader)
		return;
	if (reader->release && reader->state)
		reader->release(reader->state);
	pk_source_close(reader->source);
	free(reader);
}
