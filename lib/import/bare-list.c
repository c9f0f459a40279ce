/*
 * Lists without a header: W H [COUNT] [NAME], with blanks or a separator between. The name may come
 * first, the sides may be joined as in 600x400, and a count that is marked as one (2x, x2, 2 pcs)
 * may stand anywhere. Where the first number may be a count or a row's number, the user is asked.
 */
#include <string.h>

#include "import/answers.h"
#include "import/columns.h"
#include "import/formats.h"
#include "import/parts.h"
#include "import/tokens.h"

#define ASK "name the columns with --columns"
#define OFFER ASK ", or give --format list for W H COUNT NAME"

/* How firmly two numbers in a row are bound together as the sides. */
typedef enum { UNRELATED, LEANING, SIDE_BY_SIDE, JOINED, TOUCHING } bond;

typedef struct {
	pk_document *document;
	pk_table table;
	pk_parts parts;
	bool insisted; /* by --format list */
	bool rest_explained;
	uint32_t side_cells[2]; /* in the first row that has cells; the second is 0 until then */

	/* Rows of three plain numbers, and those of them that could be read in another way. */
	size_t triples, numbered, count_first, least_first, name_first;
	double row_number;
	uint32_t first_triple;
} bare_list;

/* The parts of a line, as indices of its tokens. */
typedef struct {
	pk_tokens tokens;
	size_t x;     /* y is the next */
	size_t count; /* or SIZE_MAX */
	bond firmness;
} entry;

static bond bond_between(const pk_token *a, const pk_token *b)
{
	if (!a->figure.text || !b->figure.text || a->counted || b->counted)
		return UNRELATED;
	if (b->sign_apart || (a->figure.scale && b->figure.scale && !a->sign_after))
		return JOINED;
	if (a->sign_after != b->sign_before)
		return LEANING;
	return a->sign_after ? TOUCHING : SIDE_BY_SIDE;
}

/* The sides are the best bound pair in the first run of numbers. */
static bool find_sides(entry *line)
{
	line->firmness = UNRELATED;
	for (size_t i = 0; i + 1 < line->tokens.count; i++) {
		bond here = bond_between(&line->tokens.at[i], &line->tokens.at[i + 1]);

		if (here == UNRELATED && line->firmness != UNRELATED)
			break;
		if (here > line->firmness) {
			line->firmness = here;
			line->x = i;
		}
	}
	return line->firmness != UNRELATED;
}

static bool shows_entry(const char *text)
{
	entry line = {0};

	pk_tokenize(&line.tokens, text, 0);
	return find_sides(&line);
}

/* Whether a line is like "64 64 a;b", where any separator is part of the name. */
static bool has_name_after_blanks(const char *line)
{
	size_t length = strspn(line, PK_DIGITS ". ");
	const char *blank = strchr(pk_skip_blanks(line), ' ');

	return blank && blank + 1 < line + length && pk_is_digit(*pk_skip_blanks(blank)) &&
	       line[length - 1] == ' ' && !strchr(",;|\t", line[length]);
}

/* The separator that stands between two numbers of a line, or else between a word and a number. */
static char separator_of(const char *line)
{
	pk_numeral numeral;

	if (has_name_after_blanks(line))
		return 0;

	for (const char *each = ";|\t"; *each; each++)
		if (strchr(line, *each) && strpbrk(line, PK_DIGITS))
			return *each;
	for (const char *cell = line, *comma; (comma = strchr(cell, ',')); cell = comma + 1) {
		pk_span before = pk_trim(cell, comma), after;
		const char *next = comma + 1;

		after = pk_trim(next, next + strcspn(next, ","));
		bool plain = before.length && after.length &&
		             strspn(before.text, PK_DIGITS ".\"") >= before.length &&
		             strspn(after.text, PK_DIGITS ".\"") >= after.length;
		if (plain || (comma > line && !pk_is_digit(comma[-1]) && !pk_is_blank(*next) &&
		              pk_scan_numeral(next + (*next == '"'), PK_IN_LINE, &numeral)))
			return ',';
	}
	return 0;
}

static bool shows_bare_list(const char *line)
{
	return shows_entry(line) || separator_of(line);
}

bool pk_is_bare_list(const pk_document *document)
{
	return pk_document_shows(document, shows_bare_list);
}

static char find_separator(const pk_document *document)
{
	char separator = pk_declared_separator(document);
	uint32_t line = 0;

	while (!separator && (line = pk_document_next(document, line))) {
		const char *text = pk_document_line(document, line);

		separator = separator_of(text);
		if (!separator && shows_entry(text))
			break;
	}
	return separator;
}

/* A cell is one word unless it is all numbers, and then blanks alone do not divide it. */
static void tokenize_cells(const pk_table *table, const pk_row *row, pk_tokens *tokens)
{
	for (uint32_t i = 0; i < row->count && tokens->count < PK_MOST_TOKENS; i++) {
		const char *cell = pk_cell(table, row, i);
		size_t first = tokens->count;
		bool numbers = true;

		pk_tokenize(tokens, cell, i);
		for (size_t j = first; j < tokens->count && row->count > 1; j++)
			numbers &=
				tokens->at[j].figure.text &&
				(j == first || table->separator == '\t' ||
			         bond_between(&tokens->at[j - 1], &tokens->at[j]) != SIDE_BY_SIDE);
		if (!numbers) {
			tokens->at[first] = (pk_token){.span = {cell, strlen(cell)}, .cell = i};
			tokens->count = first + 1;
		}
	}
}

static double value_of(const entry *line, size_t index)
{
	return pk_figure_estimate(line->tokens.at[index].figure, PK_IN_LINE);
}

static bool can_count(const entry *line, size_t index)
{
	return index < line->tokens.count && line->tokens.at[index].figure.text &&
	       !line->tokens.at[index].figure.scale;
}

/* Whether a number is marked as a count, rather than joined to its neighbour. */
static bool is_marked(const entry *line, size_t index)
{
	const pk_token *token = &line->tokens.at[index];
	bool joined_back = index > 0 && bond_between(token - 1, token) == TOUCHING;
	bool joined_on = index + 1 < line->tokens.count && bond_between(token, token + 1) >= JOINED;

	return can_count(line, index) && !joined_back && !joined_on &&
	       (token->counted || token->sign_before || token->sign_after || token->sign_apart);
}

/* 2 600 400 would make more sense with the count first, and 600 400 x 2 with it last. */
static bool is_likelier_count(const entry *line, size_t small, size_t large, size_t other)
{
	return can_count(line, small) && value_of(line, small) <= 12 &&
	       value_of(line, large) >= 100 && value_of(line, other) >= 100;
}

/* Returns NULL, or why the count cannot be told. */
static const char *find_count(entry *line, bool insisted)
{
	const pk_token *at = line->tokens.at;
	size_t x = line->x, after = x + 2, last = line->tokens.count - 1;
	bool number_before = x > 0 && can_count(line, x - 1);

	line->count = can_count(line, after) ? after : SIZE_MAX;
	if (after <= last && line->firmness >= JOINED && !at[after].counted &&
	    bond_between(&at[x + 1], &at[after]) == line->firmness)
		return "of three sizes one may be a thickness or a count; say which with "
		       "--columns, as "
		       "in --columns width,height,count";
	if (number_before && (x == 1 || at[x - 1].counted || at[x - 1].sign_after)) {
		if (line->count != SIZE_MAX ||
		    (line->firmness == JOINED && is_likelier_count(line, x + 1, x, x - 1)))
			return "either end of this row may be its count; " ASK;
		line->count = x - 1;
	} else if (line->count == SIZE_MAX && last > x + 1 && is_marked(line, last)) {
		line->count = last;
	} else if (line->count == SIZE_MAX && x > 0 && is_marked(line, 0)) {
		line->count = 0;
	} else if (number_before && line->count == SIZE_MAX) {
		return "the number before the sizes may be a count or end the name; " ASK;
	}
	if (insisted || line->count != after)
		return NULL;
	if (can_count(line, after + 1) &&
	    (after + 1 == last || at[after + 1].cell != at[after].cell ||
	     line->firmness == SIDE_BY_SIDE))
		return "the row has more numbers than two sides and a count; " OFFER;
	if ((x > 0 || line->firmness == JOINED) && line->firmness != TOUCHING &&
	    is_likelier_count(line, x, x + 1, after))
		return "the first number may be a side, a count or part of the name; " OFFER;
	return NULL;
}

/* The name is the first stretch of other tokens, within one cell. */
static const char *read_name(bare_list *list, const entry *line, uint32_t number)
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
		} else if (!list->rest_explained) {
			pk_explain(list->document, number,
			           "%s and the like are not read; see --columns",
			           pk_quote_span(at[i].span).text);
			list->rest_explained = true;
		}
	}
	if (first == SIZE_MAX)
		return NULL;

	const char *start = at[first].span.text, *end = at[last].span.text + at[last].span.length;
	end -= first < line->x && end - start > 1 && strchr(":,", end[-1]);
	bool quoted = end - start > 2 && *start == '"' && end[-1] == '"';
	return pk_pool_text(&list->document->pool, start + quoted,
	                    (size_t)(end - start - 2 * quoted));
}

static void note_triple(bare_list *list, const entry *line, uint32_t number)
{
	const pk_token *at = line->tokens.at;
	size_t lead = line->x < line->count ? line->x : line->count;

	if (line->count == SIZE_MAX || !can_count(line, lead) || is_marked(line, line->count))
		return;
	if (at[lead].sign_after)
		return;

	double value = value_of(line, lead);
	list->numbered += list->triples ? value == list->row_number + 1 : value <= 1;
	list->count_first += lead == line->x && is_likelier_count(line, lead, lead + 1, lead + 2);
	list->least_first += lead == line->x && value < value_of(line, lead + 1) &&
	                     2 * value < value_of(line, lead + 2);
	list->name_first +=
		lead > 0 && line->firmness == SIDE_BY_SIDE && at[0].cell == at[lead].cell;
	list->row_number = value;
	if (!list->triples++)
		list->first_triple = number;
}

/* Where a cell is empty, the numbers of its row would otherwise close up. */
static bool keeps_columns(bare_list *list, const entry *line)
{
	uint32_t x = line->tokens.at[line->x].cell, y = line->tokens.at[line->x + 1].cell;
	bool aligned_by_tabs = list->table.separator == '\t' && line->x > 0;

	if (x == y)
		return true;
	if (!list->side_cells[1]) {
		list->side_cells[0] = x;
		list->side_cells[1] = y;
	}
	return y - x == list->side_cells[1] - list->side_cells[0] &&
	       (aligned_by_tabs || x == list->side_cells[0]);
}

static pk_status add_entry(bare_list *list, entry *line, uint32_t number)
{
	const char *doubt = find_count(line, list->insisted);
	const pk_token *sides = &line->tokens.at[line->x];
	pk_part part = {.x = sides[0].figure, .y = sides[1].figure, .line = number};

	if (doubt)
		return pk_refuse(list->document, number, "%s", doubt);
	if (!keeps_columns(list, line))
		return pk_refuse(list->document, number,
		                 "the sides are not in the same columns as in the first row");
	if (!part.x.scale && (line->firmness >= JOINED || strpbrk(part.y.text, PK_BLANKS)))
		part.x.scale = part.y.scale;
	if (line->count != SIZE_MAX)
		part.count = line->tokens.at[line->count].figure.text;
	part.name = read_name(list, line, number);
	if (part.name && line->x > 0) {
		if (pk_is_among(part.name, "length|width|height"))
			return pk_refuse(
				list->document, number,
				"the parts run across the table; give each a row of its own");
		if (pk_is_total(part.name, false)) {
			pk_remark(list->document, number, "%s is left out: a row of totals",
			          pk_quote(part.name).text);
			return PK_OK;
		}
		part.stock = pk_names_stock(part.name) ? PK_LIKELY_STOCK : PK_NOT_STOCK;
	}
	note_triple(list, line, number);
	if (list->document->pool.failed || !PK_PUSH(list->parts.rows, part))
		return pk_out_of_memory(list->document->context);
	return PK_OK;
}

/* Words over the columns are a header that was not understood, and so the order is in doubt. */
static bool is_unknown_header(const bare_list *list, const pk_tokens *words)
{
	pk_glossary glossary;
	bool header = words->count > 1 && words->at[0].cell != words->at[words->count - 1].cell;
	bool open = pk_glossary_open(&glossary);

	for (size_t i = 0; i < words->count && words->count > 1 && open && !header; i++) {
		pk_heading heading =
			pk_heading_of(&glossary, pk_quote_span(words->at[i].span).text);

		header = heading.rank >= PK_PLAIN &&
		         (heading.role == PK_ROLE_COUNT ||
		          (heading.role >= PK_ROLE_LENGTH && heading.role <= PK_ROLE_HEIGHT));
	}
	pk_glossary_close(&glossary);
	return header && !list->insisted;
}

static pk_status read_row(bare_list *list, const pk_row *row)
{
	const char *text = pk_skip_blanks(pk_document_line(list->document, row->line));
	bool at_top = !list->parts.rows.count;
	entry line;

	if (pk_is_comment(text) && (pk_is_blank(text[1]) || !strpbrk(text, PK_DIGITS)))
		return PK_OK;
	if (pk_is_comment(text)) {
		pk_remark(list->document, row->line, "%s is left out: a comment",
		          pk_quote(text).text);
		return PK_OK;
	}
	line.tokens.count = 0;
	if (list->table.separator)
		tokenize_cells(&list->table, row, &line.tokens);
	else
		pk_tokenize(&line.tokens, text, 0);
	if (*text != '#' && find_sides(&line))
		return add_entry(list, &line, row->line);

	bool digits = strpbrk(text, PK_DIGITS);
	if (digits && !pk_is_total(text, true) &&
	    (!at_top || pk_is_digit(*text) || *text == '#' || row->count > 1))
		return pk_refuse(list->document, row->line, "%s has no width and height",
		                 pk_quote(text).text);
	if (at_top && row->line < PK_SAMPLE_LINES && is_unknown_header(list, &line.tokens))
		return pk_refuse(
			list->document, row->line,
			"the header is not understood, or the rows do not match it; " OFFER);
	pk_remark(list->document, row->line, "%s is left out: it is no part", pk_quote(text).text);
	return PK_OK;
}

static pk_status read_rows(bare_list *list)
{
	pk_status status = PK_OK;

	for (size_t i = 0; i < list->table.rows.count && status == PK_OK; i++)
		status = read_row(list, &list->table.rows.at[i]);
	if (status != PK_OK || list->insisted)
		return status;
	if (list->triples >= 3 && list->numbered == list->triples)
		return pk_refuse(list->document, list->first_triple,
		                 "the first column may number the rows; " OFFER);
	if (list->triples && list->count_first == list->triples)
		return pk_refuse(list->document, list->first_triple,
		                 "the first column may be the count; " OFFER);
	if (list->name_first || (list->triples && list->least_first == list->triples))
		pk_explain(list->document, list->first_triple,
		           "three numbers are read as width, height and count; see --columns");
	return PK_OK;
}

pk_status pk_read_bare_list(pk_listing *listing)
{
	pk_document *document = listing->document;
	char separator = find_separator(document);
	bare_list list = {.document = document,
	                  .parts = {.separator = separator, .habitat = PK_IN_LINE},
	                  .insisted = document->format_given};
	pk_status status = pk_table_read(&list.table, document, separator);

	if (status == PK_OK)
		status = read_rows(&list);
	pk_table_free(&list.table);
	if (status == PK_OK)
		status = pk_parts_to_listing(&list.parts, listing);
	free(list.parts.rows.at);
	return status;
}
