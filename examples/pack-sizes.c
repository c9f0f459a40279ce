/*
 * Packs an array of sizes into a strip 128 wide, and prints where each goes.
 *
 *     cc pack-sizes.c $(pkg-config --cflags --libs libpk) -o pack-sizes
 */
#include <pk.h>

static const int sizes[][2] = {{64, 64}, {32, 48}, {96, 32}, {64, 16}, {32, 48}, {32, 32}};

int main(void)
{
	pk_context *context = pk_context_new();
	pk_builder *job = context ? pk_builder_open(context, "sizes") : NULL;
	pk_record *record;

	pk_add_goal(job, "strip", 128 * PK_UNIT, 0);
	for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++)
		pk_add_rect(job, NULL, sizes[i][0] * PK_UNIT, sizes[i][1] * PK_UNIT);
	int failed = pk_builder_close(job, &record) || pk_set(context, "time", "1") ||
	             pk_pack(context, record) == PK_ERROR;

	for (size_t i = 0; !failed && i < pk_record_placed(record); i++) {
		pk_copy copy = pk_record_at(record, i);
		printf("sizes[%zu] at %g, %g\n", pk_record_item_of(record, i),
		       (double)copy.x / PK_UNIT, (double)copy.y / PK_UNIT);
	}
	if (failed)
		fprintf(stderr, "%s\n", context ? pk_error(context) : "out of memory");
	else
		printf("height %g\n", pk_record_number(record, "height"));
	pk_record_free(record);
	pk_context_free(context);
	return failed;
}
