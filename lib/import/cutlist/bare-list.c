/*
 * Lists without a header: W H [COUNT] [NAME], with blanks or a separator between. The name may come
 * first, the sides may be joined as in 600x400, and a count that is marked as one (2x, x2, 2 pcs)
 * may stand anywhere. Where the first number may be a count or a row's number, the user is asked.
 */
#include <string.h>

#include "base/option.h"
#include "import/cutlist/bare-line.h"
#include "import/cutlist/columns.h"
#include "import/cutlist/keywords.h"
#include "import/cutlist/parts.h"
#include "import/formats.h"

/* With fewer rows after it, a first row counts them or differs from them by chance. By trial. */
enum { FEWEST_ROWS_UNDER_HEAD = 3 };

typedef struct {
	pk_document *document;
	pk_cell_table table;
	pk_listed_parts parts;
	bool format_given; /* by --format list */
	bool in_pixels, keeps_notes;
	bool rest_explained, file_explained;
	uint32_t side_cells[2]; /* in the first row that has cells; the second is 0 until then */
	uint32_t cell_count;    /* of that row */
	size_t glyphs,
		digits; /* rows that end in one character other than a digit, and in a digit */

	/* Rows of three plain numbers, and those of them that could be read in another way. */
	size_t triples;
	size_t numbered;       /* the first number is one more than that of the row before */
	size_t count_first;    /* it looks like a count */
	size_t least_first;    /* it is the least of the three, and under half of the last */
	size_t name_first;     /* it may be the end of the name */
	double row_number;     /* the first number of the last such row */
	uint32_t first_triple; /* the line of the first such row */
} bare_list_reader;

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

/* The character after the sides in a line such as 9 17 ", or NULL if the line is not so. */
static const char *glyph_of(const char *text)
{
	for (int side = 0; side < 2; side++) {
		size_t digits = strspn(text, PK_DIGITS);

		if (!digits || !pk_is_blank(text[digits]))
			return NULL;
		text = pk_skip_blanks(text + digits);
	}

	const char *end = text;
	return pk_next_letter(&end) && !*pk_skip_blanks(end) ? text : NULL;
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

	if (has_name_after_blanks(line) || (glyph_of(line) && !strchr(line, '\t')))
		return 0;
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

static char find_separator(const pk_document *document)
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

/*
 * A cell is a single word unless it is all numbers. Numbers with only blanks between them are a
 * word too, unless tabs separate the cells.
 */
static void tokenize_cells(const pk_cell_table *table, const pk_table_row *row, pk_tokens *tokens)
{
	for (uint32_t i = 0; i < row->count && tokens->count < PK_MOST_TOKENS; i++) {
		const char *cell = pk_cell(table, row, i);
		size_t first = tokens->count;
		bool numbers = true;

		pk_tokenize(tokens, cell, i);
		for (size_t j = first; j < tokens->count && row->count > 1; j++)
			numbers &= tokens->at[j].number.text &&
			           (j == first || table->separator == '\t' ||
			            pk_pairing_of(&tokens->at[j - 1], &tokens->at[j]) !=
			                    PK_SIDE_BY_SIDE);
		if (!numbers) {
			tokens->at[first] =
				(pk_token){.substring = {cell, strlen(cell)}, .cell = i};
			tokens->count = first + 1;
		}
	}
}

/* The tokens from `first` on that are neither a side nor the count, as one note. */
static const char *write_note(const bare_list_reader *list, const pk_bare_line *line, size_t first)
{
	const pk_token *at = line->tokens.at;
	size_t size = 2;

	for (size_t i = first; i < line->tokens.count; i++)
		size += at[i].substring.length + 1;

	char *note = PK_NEW(&list->document->pool, char, size), *end = note;
	for (size_t i = first; i < line->tokens.count && note; i++) {
		if (i == line->x || i == line->x + 1 || i == line->count)
			continue;
		if (end > note)
			*end++ = ' ';
		end = stpncpy(end, at[i].substring.text, at[i].substring.length);
	}
	return note;
}

/* The name is the first stretch of other tokens, within one cell. */
static const char *read_name(bare_list_reader *list, const pk_bare_line *line, pk_listed_part *part)
{
	const pk_token *at = line->tokens.at;
	size_t first = SIZE_MAX, last = 0;
	bool ended = false;

	for (size_t i = 0; i < line->tokens.count; i++) {
		if (i == line->x || i == line->x + 1 || i == line->count) {
			ended = first != SIZE_MAX;
		} else if (first == SIZE_MAX) {
			first = last = i;
		} else if (!ended && at[i].cell == at[first].cell) {
			last = i;
		} else if (list->keeps_notes) {
			part->notes = write_note(list, line, i);
			break;
		} else if (!list->rest_explained) {
			pk_explain(list->document, part->line,
			           "%s and the like are not read; see --columns and --notes",
			           pk_quote_substring(at[i].substring).text);
			list->rest_explained = true;
		}
	}
	if (first == SIZE_MAX)
		return NULL;

	const char *start = at[first].substring.text,
		   *end = at[last].substring.text + at[last].substring.length;
	end -= first < line->x && end - start > 1 && strchr(":,", end[-1]);
	bool quoted = end - start > 2 && *start == '"' && end[-1] == '"';
	return pk_pool_text(&list->document->pool, start + quoted,
	                    (size_t)(end - start - 2 * quoted));
}

static void note_triple(bare_list_reader *list, const pk_bare_line *line, uint32_t line_number)
{
	const pk_token *at = line->tokens.at;
	size_t lead = line->x < line->count ? line->x : line->count;

	if (line->count == SIZE_MAX || !pk_may_be_count(line, lead) ||
	    pk_is_marked_as_count(line, line->count))
		return;
	if (at[lead].sign_after)
		return;

	double value = pk_token_value(line, lead);
	list->numbered += list->triples ? value == list->row_number + 1 : value <= 1;
	list->count_first +=
		lead == line->x && pk_is_likelier_count(line, lead, lead + 1, lead + 2);
	list->least_first += lead == line->x && value < pk_token_value(line, lead + 1) &&
	                     2 * value < pk_token_value(line, lead + 2);
	list->name_first +=
		lead > 0 && line->pairing == PK_SIDE_BY_SIDE && at[0].cell == at[lead].cell;
	list->row_number = value;
	if (!list->triples++)
		list->first_triple = line_number;
}

/* Without this test, an empty cell would let the next number pass for a side. */
static bool sides_in_usual_cells(bare_list_reader *list, const pk_bare_line *line,
                                 uint32_t cell_count)
{
	uint32_t x = line->tokens.at[line->x].cell, y = line->tokens.at[line->x + 1].cell;
	bool aligned_by_tabs =
		list->table.separator == '\t' && line->x > 0 && cell_count != list->cell_count;

	if (x == y)
		return true;
	if (!list->side_cells[1]) {
		list->side_cells[0] = x;
		list->side_cells[1] = y;
		list->cell_count = cell_count;
	}
	return y - x == list->side_cells[1] - list->side_cells[0] &&
	       (aligned_by_tabs || x == list->side_cells[0]);
}

static pk_status add_part(bare_list_reader *list, pk_bare_line *line, const pk_table_row *row)
{
	uint32_t line_number = row->line;
	const char *ambiguity = pk_find_count(line, list->format_given);
	const pk_token *sides = &line->tokens.at[line->x];
	pk_listed_part part = {.x = sides[0].number, .y = sides[1].number, .line = line_number};

	if (ambiguity)
		return pk_refuse(list->document, line_number, "%s", ambiguity);
	if (!sides_in_usual_cells(list, line, row->count))
		return pk_refuse(list->document, line_number,
		                 "the sides are not in the same columns as in the first row");
	if (!part.x.unit && sides[0].cell == sides[1].cell)
		part.x.unit = part.y.unit;
	if (line->count != SIZE_MAX)
		part.count = line->tokens.at[line->count].number.text;
	part.name = read_name(list, line, &part);
	if (part.name && line->x > 0) {
		if (pk_is_among(part.name, "length|width|height"))
			return pk_refuse(
				list->document, line_number,
				"the parts run across the table; give each a row of its own");
		if (pk_is_total(part.name, false)) {
			pk_remark(list->document, line_number, "%s is left out: a row of totals",
			          pk_quote(part.name).text);
			return PK_OK;
		}
		part.stock = pk_names_stock(part.name) ? PK_LIKELY_STOCK : PK_NOT_STOCK;
	}
	const char *dot =
		part.name && line->x == 0 && line->count == 2 ? strrchr(part.name, '.') : NULL;
	if (dot && pk_is_among(dot + 1, "png|jpg|jpeg|gif|bmp|tga|webp") && !list->file_explained) {
		pk_explain(list->document, line_number,
		           "the third number is read as a count; if it begins the file's name, "
		           "give --columns width,height,name");
		list->file_explained = true;
	}
	note_triple(list, line, line_number);
	if (list->document->pool.failed || !PK_PUSH(list->parts.rows, part))
		return pk_out_of_memory(list->document->context);
	return PK_OK;
}

/* A header that was not understood leaves the order of the columns unknown. */
static bool is_unknown_header(const bare_list_reader *list, const pk_tokens *words)
{
	pk_known_headings known;
	bool header = words->count > 1 && words->at[0].cell != words->at[words->count - 1].cell;
	bool open = pk_known_headings_open(&known);

	for (size_t i = 0; i < words->count && words->count > 1 && open && !header; i++) {
		pk_heading heading =
			pk_heading_of(&known, pk_quote_substring(words->at[i].substring).text);

		header = heading.priority >= PK_PLAIN &&
		         (heading.role == PK_ROLE_COUNT ||
		          (heading.role >= PK_ROLE_LENGTH && heading.role <= PK_ROLE_HEIGHT));
	}
	pk_known_headings_close(&known);
	return header && !list->format_given;
}

/* Any character may name a glyph. A digit does in pixels, where most rows are named so. */
static bool is_glyph(const bare_list_reader *list, const char *name)
{
	return name && (!pk_is_digit(*name) || (list->in_pixels && list->glyphs > list->digits));
}

static pk_status add_glyph(bare_list_reader *list, const char *text, uint32_t line)
{
	pk_pool *pool = &list->document->pool;
	const char *words[3];

	for (size_t i = 0; i < PK_COUNT(words); i++) {
		size_t length = strcspn(text, PK_BLANKS);

		words[i] = pk_pool_text(pool, text, length);
		text = pk_skip_blanks(text + length);
	}

	pk_listed_part part = {
		.x.text = words[0], .y.text = words[1], .name = words[2], .line = line};
	return pool->failed || !PK_PUSH(list->parts.rows, part)
	               ? pk_out_of_memory(list->document->context)
	               : PK_OK;
}

static pk_status read_row(bare_list_reader *list, const pk_table_row *row)
{
	const char *text = pk_skip_blanks(pk_document_line(list->document, row->line));
	bool at_top = !list->parts.rows.count;
	pk_bare_line line;

	if (pk_is_comment(text) && (pk_is_blank(text[1]) || !strpbrk(text, PK_DIGITS)))
		return PK_OK;
	if (pk_is_comment(text)) {
		pk_remark(list->document, row->line, "%s is left out: a comment",
		          pk_quote(text).text);
		return PK_OK;
	}
	if (is_glyph(list, glyph_of(text)))
		return add_glyph(list, text, row->line);
	line.tokens.count = 0;
	if (list->table.separator)
		tokenize_cells(&list->table, row, &line.tokens);
	else
		pk_tokenize(&line.tokens, text, 0);
	if (*text != '#' && pk_find_sides(&line))
		return add_part(list, &line, row);

	bool digits = strpbrk(text, PK_DIGITS);
	if (at_top && row->line < PK_SAMPLE_LINES && is_unknown_header(list, &line.tokens))
		return pk_refuse(list->document, row->line,
		                 "the header is not understood, or the rows do not match "
		                 "it; " PK_ADVISE_COLUMNS_OR_LIST);
	if (digits && !pk_is_total(text, true) &&
	    (!at_top || pk_is_digit(*text) || *text == '#' || row->count > 1))
		return pk_refuse(list->document, row->line, "%s has no width and height",
		                 pk_quote(text).text);
	pk_remark(list->document, row->line, "%s is left out: it is no part%s", pk_quote(text).text,
	          at_top && line.tokens.count > 1 ? "; if it is a header, " PK_ADVISE_COLUMNS : "");
	return PK_OK;
}

static double value_of(const char *number)
{
	return number ? pk_estimate_number((pk_number_text){number, NULL}, PK_IN_LINE) : 0;
}

/* Whether a first row without a name counts the others, or is alone in its shape. */
static bool may_have_head(const pk_listed_parts *parts)
{
	const pk_listed_part *first = parts->rows.at, *end = first + parts->rows.count;
	double others = (double)parts->rows.count - 1;
	double x = value_of(first->x.text), y = value_of(first->y.text);
	bool counts =
		x == others || y == others || x + y == others || value_of(first->count) == others;
	bool largest = true, all_named = true, alone = true;

	for (const pk_listed_part *part = first + 1;
	     part < end && (all_named || alone || (counts && largest)); part++) {
		largest &= value_of(part->x.text) <= x && value_of(part->y.text) <= y;
		all_named &= part->name != NULL;
		alone &= !part->count != !first->count;
	}
	if (others >= FEWEST_ROWS_UNDER_HEAD)
		return counts || alone || all_named;
	return others > 1 && largest && (counts || alone);
}

static pk_status read_rows(bare_list_reader *list)
{
	pk_status status = PK_OK;

	for (size_t i = 0; i < list->table.rows.count && list->in_pixels; i++) {
		const char *glyph = glyph_of(pk_skip_blanks(
			pk_document_line(list->document, list->table.rows.at[i].line)));

		if (glyph)
			++*(pk_is_digit(*glyph) ? &list->digits : &list->glyphs);
	}
	for (size_t i = 0; i < list->table.rows.count && status == PK_OK; i++)
		status = read_row(list, &list->table.rows.at[i]);
	if (status != PK_OK || list->format_given)
		return status;
	if (list->triples >= 3 && list->numbered == list->triples)
		return pk_refuse(
			list->document, list->first_triple,
			"the first column may number the rows; " PK_ADVISE_COLUMNS_OR_LIST);
	if (list->triples && list->count_first == list->triples)
		return pk_refuse(list->document, list->first_triple,
		                 "the first column may be the count; " PK_ADVISE_COLUMNS_OR_LIST);
	if (list->parts.rows.count && !list->parts.rows.at[0].name && !list->document->is_stock &&
	    may_have_head(&list->parts))
		pk_explain(list->document, list->parts.rows.at[0].line,
		           "this row is read as an item; if it is a head, give --format benchmark, "
		           "or delete it");
	if (list->name_first || (list->triples && list->least_first == list->triples))
		pk_explain(list->document, list->first_triple,
		           "three numbers are read as width, height and count; see --columns");
	return PK_OK;
}

pk_status pk_read_bare_list(pk_listing *listing)
{
	pk_document *document = listing->document;
	char separator = find_separator(document);
	bare_list_reader list = {.document = document,
	                         .parts = {.separator = separator, .place = PK_IN_LINE},
	                         .format_given = document->format_given,
	                         .in_pixels = listing->unit == PK_PX,
	                         .keeps_notes = pk_option_on(document->context, "notes")};
	pk_status status = pk_table_read(&list.table, document, separator);

	if (status == PK_OK)
		status = read_rows(&list);
	pk_table_free(&list.table);
	if (status == PK_OK)
		status = pk_parts_to_listing(&list.parts, listing);
	free(list.parts.rows.at);
	return status;
}
