#include "export/cells.h"

#include <string.h>

bool pk_starts_like_formula(const char *text)
{
	const char *start = text + strspn(text, " \t\r\n");

	return (*start && strchr("=+-@", *start)) || *text == '\t' || *text == '\r';
}

void pk_put_csv_header(pk_writer *writer, const char *header)
{
	if (pk_option_on(writer->context, "bom"))
		pk_put(&writer->out, "\xef\xbb\xbf");
	pk_put(&writer->out, header);
}

void pk_put_lines_cell(pk_output *out, const char *const *lines, size_t count)
{
	bool quoted = count > 1 || (count == 1 && strpbrk(lines[0], ",;\" \t\r\n"));
	size_t blank = 0;

	while (blank + 1 < count && !lines[blank][strspn(lines[blank], " \t\r\n")])
		blank++;
	if (quoted)
		pk_put_char(out, '"');
	if (count > 0 && pk_starts_like_formula(lines[blank]))
		pk_put_char(out, '\'');
	for (size_t i = 0; i < count; i++) {
		if (i > 0)
			pk_put_char(out, '\n');
		for (const char *text = lines[i]; *text; text++) {
			if (*text == '"')
				pk_put_char(out, '"');
			pk_put_char(out, *text);
		}
	}
	if (quoted)
		pk_put_char(out, '"');
}

void pk_put_cell(pk_output *out, const char *text)
{
	pk_put_lines_cell(out, &text, 1);
}

void pk_put_length_cells(pk_output *out, const pk_len *lengths, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		pk_put_char(out, ',');
		pk_put_length(out, lengths[i]);
	}
}
