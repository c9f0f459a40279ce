#include "import/cutlist/bare-separator.h"

#include <string.h>

#include "import/cutlist/bare-line.h"
#include "import/cutlist/table.h"
#include "import/formats.h"

static bool has_sides(const char *text)
{
	pk_bare_line line = {0};

	pk_tokenize(&line.tokens, text, 0);
	return pk_find_sides(&line);
}

/* Whether a line is like "64 64 a;b", where any separator is part of the name. */
static bool has_name_after_blanks(const char *line)
{
	size_t length = strspn(line, PK_DIGITS ". ");
	const char *blank = strchr(pk_skip_blanks(line), ' ');

	return blank && blank + 1 < line + length && pk_is_digit(*pk_skip_blanks(blank)) &&
	       line[length - 1] == ' ' && !strchr(",;|\t", line[length]);
}

static bool is_plain_number(const char *cell)
{
	const char *start = pk_skip_blanks(cell);
	const char *end = pk_skip_blanks(start + strspn(start, PK_DIGITS ".\""));

	return end > start && (!*end || *end == ',');
}

/* The separator that stands between two numbers of a line, or else between a word and a number. */
static char separator_of(const char *line)
{
	pk_numeral numeral;

	if (has_name_after_blanks(line) || (pk_glyph_of(line) && !strchr(line, '\t')))
		return 0;
	for (const char *at = line; (at = strpbrk(at, ";|\t")); at++)
		if (at > line && pk_is_digit(at[-1]) && pk_is_digit(at[1]))
			return *at;
	for (const char *each = ";|\t"; *each; each++)
		if (strchr(line, *each) && strpbrk(line, PK_DIGITS))
			return *each;
	for (const char *cell = line, *comma; (comma = strchr(cell, ',')); cell = comma + 1) {
		const char *next = comma + 1;

		if (is_plain_number(cell) && is_plain_number(next))
			return ',';
		if (comma > line && !pk_is_digit(comma[-1]) &&
		    pk_scan_numeral(next + (*next == '"'), PK_IN_LINE, &numeral))
			return ',';
	}
	return 0;
}

static bool shows_bare_list(const char *line)
{
	return has_sides(line) || separator_of(line);
}

bool pk_is_bare_list(const pk_document *document)
{
	return pk_document_any_line(document, shows_bare_list);
}

char pk_find_bare_separator(const pk_document *document)
{
	char separator = pk_declared_separator(document);
	uint32_t line = 0;

	while (!separator && (line = pk_document_next(document, line))) {
		const char *text = pk_document_line(document, line);

		separator = separator_of(text);
		if (!separator && has_sides(text))
			break;
	}
	return separator;
}
