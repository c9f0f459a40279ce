/*
 * Packs a job held in memory and prints where each copy goes.
 *
 *     cc pack-in-memory.c $(pkg-config --cflags --libs libpk) -o pack-in-memory
 */
#include <pk.h>
#include <stdio.h>
#include <string.h>

static const char job[] = "strip 10\n"
			  "rect shelf 10 2 count=2\n"
			  "rect door 3 5 count=2 rotate=yes\n";

static pk_status print_layout(const pk_record *record)
{
	char height[64];

	for (size_t i = 0; i < pk_record_placed(record); i++) {
		pk_copy copy = pk_record_at(record, i);

		printf("%s at %g, %g, turned by %u\n", copy.item, (double)copy.x / PK_UNIT,
		       (double)copy.y / PK_UNIT, (unsigned)copy.turn);
	}
	if (pk_record_result(record, "height", height, sizeof height) != PK_OK)
		return PK_ERROR;
	printf("height %s\n", height);
	return PK_OK;
}

int main(void)
{
	pk_context *context = pk_context_new();

	if (!context)
		return PK_ERROR;

	pk_reader *reader = pk_reader_open_text(context, job, strlen(job), "job");
	pk_record *record = NULL;
	pk_status status = reader ? pk_read(reader, &record) : PK_ERROR;

	if (status == PK_OK)
		status = pk_set(context, "time", "1");
	if (status == PK_OK)
		status = pk_pack(context, record);
	if (status == PK_OK)
		status = print_layout(record);
	if (status == PK_ERROR)
		fprintf(stderr, "%s\n", pk_error(context));

	pk_record_free(record);
	pk_reader_close(reader);
	pk_context_free(context);
	return (int)status;
}
