#include "support.h"

#include <stdarg.h>
#include <string.h>

static char last_parsed[1 << 14];

void fail_at(const char *file, int line, const char *condition)
{
	fprintf(stderr, "%s:%d: expected %s\n%s", file, line, condition, last_parsed);
	exit(1);
}

void append(test_text *text, const char *format, ...)
{
	char piece[4096];
	va_list arguments;

	va_start(arguments, format);
	size_t length = (size_t)vsnprintf(piece, sizeof piece, format, arguments);
	va_end(arguments);
	EXPECT(length < sizeof piece && PK_RESERVE(*text, text->count + length + 1));
	memcpy(text->at + text->count, piece, length + 1);
	text->count += length;
}

pk_record *parse_record(pk_context *context, const char *text)
{
	pk_reader *reader = pk_reader_open_text(context, text, strlen(text), "test");
	pk_record *record;

	snprintf(last_parsed, sizeof last_parsed, "%s", text);
	if (pk_read(reader, &record) != PK_OK)
		fail_at(__FILE__, __LINE__, pk_error(context));
	pk_reader_close(reader);
	return record;
}

int random_int(pk_random *random, int least, int most)
{
	return (int)pk_random_between(random, least, most);
}

static void append_shape(test_text *text, pk_random *random, int index, job_recipe recipe)
{
	int side = recipe.most_side;

	if (!recipe.blocks || random_int(random, 0, 2) == 0) {
		int w = random_int(random, 1, side);
		append(text, "rect i%d %d %d", index, w, random_int(random, 1, side));
		return;
	}
	append(text, "block i%d", index);
	for (int parts = random_int(random, 2, 4); parts > 0; parts--) {
		int x = random_int(random, 0, side - 1), y = random_int(random, 0, side - 1);
		int w = random_int(random, 1, side - x);
		append(text, " %d,%d,%d,%d", x, y, w, random_int(random, 1, side - y));
	}
}

void append_random_job(test_text *text, pk_random *random, job_recipe recipe)
{
	static const char *const turns[] = {"", " rotate=yes", " rotate=yes mirror=yes",
	                                    " rotate=180"};
	int reach = 2 * recipe.most_side;

	if (recipe.spacing) {
		append(text, "gap %d\n", random_int(random, 0, 1));
		append(text, "margin %d\n", random_int(random, 0, 1));
	}
	for (int left = recipe.keepouts ? random_int(random, 0, 3) : 0; left > 0; left--) {
		int x = random_int(random, -1, reach), y = random_int(random, -1, reach);
		int w = random_int(random, 1, 3);
		append(text, "keepout %d %d %d %d\n", x, y, w, random_int(random, 1, 3));
	}
	for (int index = random_int(random, 1, recipe.items); index > 0; index--) {
		append_shape(text, random, index, recipe);
		append(text, " count=%d", random_int(random, 1, recipe.most_count));
		append(text, "%s\n", turns[recipe.turns ? random_int(random, 0, 3) : 0]);
	}
}
