/*
 * Lists without a header: W H [COUNT] [NAME], with blanks or a separator between. The name may come
 * first, the sides may be joined as in 600x400, and a count that is marked as one (2x, x2, 2 pcs)
 * may stand anywhere. Where the first number may be a count or a row's number, the user is asked.
 */
#include <string.h>

#include "base/option.h"
#include "import/cutlist/bare-doubts.h"
#include "import/cutlist/bare-separator.h"
#include "import/cutlist/columns.h"
#include "import/cutlist/keywords.h"
#include "import/cutlist/parts.h"
#include "import/formats.h"

typedef struct {
	pk_document *document;
	pk_cell_table table;
	pk_listed_parts parts;
	bool format_given; /* by --format list */
	bool in_pixels, keeps_notes;
	bool rest_explained, file_explained;
	uint32_t side_cells[2]; /* in the first row that has cells; the second is 0 until then */
	uint32_t cell_count;    /* of that row */
	size_t glyphs, digits;  /* rows named by one character: not a digit, and a digit */
	bool glyphs_lead; /* in pixels, some row is like A 9 17; so # and - are glyphs there too */
	pk_triples triples;
} bare_list_reader;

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
		                 "the sides are not in the same columns as in the first row; in "
		                 "one of the two, a side is missing or is no number");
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
	pk_note_triple(&list->triples, line, line_number);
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

static pk_status add_glyph(bare_list_reader *list, const char *text, uint32_t line, bool name_first)
{
	pk_pool *pool = &list->document->pool;
	const char *words[3];

	for (size_t i = 0; i < PK_COUNT(words); i++) {
		size_t length = strcspn(text, PK_BLANKS);

		words[i] = pk_pool_text(pool, text, length);
		text = pk_skip_blanks(text + length);
	}

	pk_listed_part part = {.x.text = words[name_first],
	                       .y.text = words[name_first + 1],
	                       .name = words[name_first ? 0 : 2],
	                       .line = line};
	return pool->failed || !PK_PUSH(list->parts.rows, part)
	               ? pk_out_of_memory(list->document->context)
	               : PK_OK;
}

/* A row without sides is left out, unless it looks like a mistyped part or a header. */
static pk_status read_other_row(bare_list_reader *list, const pk_table_row *row, const char *text,
                                const pk_tokens *tokens)
{
	bool at_top = !list->parts.rows.count, digits = strpbrk(text, PK_DIGITS);
	bool numbers = false, hardware = false;

	for (const pk_token *token = tokens->at; token < tokens->at + tokens->count; token++) {
		numbers |= token->number.text != NULL;
		hardware |= pk_substring_among(token->substring, "n/a");
	}
	if (at_top && !numbers && row->line < PK_SAMPLE_LINES && is_unknown_header(list, tokens))
		return pk_refuse(list->document, row->line,
		                 "the header is not understood, or the rows do not match "
		                 "it; " PK_ADVISE_COLUMNS_OR_LIST);
	if (digits && !hardware && !pk_is_total(text, true) &&
	    (!at_top || pk_is_digit(*text) || *text == '#' || row->count > 1))
		return pk_refuse(list->document, row->line, "%s has no width and height",
		                 pk_quote(text).text);
	pk_remark(list->document, row->line, "%s is left out: it is no part%s", pk_quote(text).text,
	          at_top && tokens->count > 1 ? "; if it is a header, " PK_ADVISE_COLUMNS : "");
	return PK_OK;
}

/* Whether a comment is like "#3 60 40" or "# 9 17", where the sign may be part of a name. */
static bool may_be_row(const char *comment)
{
	return pk_is_blank(comment[1]) ? pk_begins_with_glyph(comment)
	                               : strpbrk(comment, PK_DIGITS) != NULL;
}

static pk_status read_row(bare_list_reader *list, const pk_table_row *row)
{
	const char *text = pk_skip_blanks(pk_document_line(list->document, row->line));
	pk_bare_line line;

	if (list->glyphs_lead && pk_begins_with_glyph(text))
		return add_glyph(list, text, row->line, true);
	if (pk_is_comment(text)) {
		if (may_be_row(text))
			pk_remark(list->document, row->line, "%s is left out: a comment",
			          pk_quote(text).text);
		return PK_OK;
	}
	if (is_glyph(list, pk_glyph_of(text)))
		return add_glyph(list, text, row->line, false);
	line.tokens.count = 0;
	if (list->table.separator)
		tokenize_cells(&list->table, row, &line.tokens);
	else
		pk_tokenize(&line.tokens, text, 0);
	if (*text != '#' && pk_find_sides(&line))
		return add_part(list, &line, row);
	return read_other_row(list, row, text, &line.tokens);
}

static pk_status read_rows(bare_list_reader *list)
{
	pk_status status = PK_OK;

	for (size_t i = 0; i < list->table.rows.count && list->in_pixels; i++) {
		const char *text = pk_skip_blanks(
			pk_document_line(list->document, list->table.rows.at[i].line));
		const char *glyph = pk_glyph_of(text);

		list->glyphs_lead |= pk_begins_with_glyph(text) && !strchr("#-*", *text);
		if (glyph)
			++*(pk_is_digit(*glyph) ? &list->digits : &list->glyphs);
	}
	for (size_t i = 0; i < list->table.rows.count && status == PK_OK; i++)
		status = read_row(list, &list->table.rows.at[i]);
	if (status != PK_OK || list->format_given)
		return status;
	return pk_raise_doubts(list->document, &list->parts, &list->triples);
}

pk_status pk_read_bare_list(pk_listing *listing)
{
	pk_document *document = listing->document;
	char separator = pk_find_bare_separator(document);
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
