#include "export/spool.h"

bool pk_spool_open(pk_spool *spool)
{
	pk_output_start(&spool->out, open_memstream(&spool->text, &spool->size));
	return spool->out.file;
}

void pk_spool_close(pk_spool *spool)
{
	if (spool->out.file)
		fclose(spool->out.file);
	free(spool->text);
}

pk_status pk_put_spool(pk_context *context, pk_output *out, pk_spool *spool)
{
	if (pk_output_flush(context, &spool->out))
		return PK_ERROR;
	pk_put_bytes(out, spool->text, spool->size);
	return PK_OK;
}
