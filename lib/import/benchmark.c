/*
 * The files of the strip-packing literature: a head that gives the number of items and the strip,
 * in either order, and then a row for each item. Counting the rows tells which number of the head
 * is which, and shows a file that was cut short. A height in the head is a known optimum, and is
 * not read.
 */

#include <string.h>

#include "base/option.h"
#include "import/cutlist/columns.h"
#include "import/formats.h"

enum {
	MOST_FIELDS = 8,
	LIBRARY_FIELDS = 6, /* in 2DPackLib: id, width, height, demand, most copies, profit */
	FEWEST_AMBIGUOUS_ROWS =
		5 /* with fewer, a first row that equals their count is taken for chance */
};

typedef struct {
	pk_substring at[MOST_FIELDS];
	size_t count; /* 0 unless the line is all numbers */
	uint32_t line;
} number_row;

typedef struct {
	number_row first_row;
	size_t rows;
	bool numbered;          /* the rows begin with 1, 2, 3 or 0, 1, 2 */
	pk_len widest, tallest; /* if the rows are plain pairs */
} benchmark_body;

typedef struct {
	pk_substring items, width; /* the width may be empty */
	uint32_t line;
	benchmark_body rest;
	bool ambiguous; /* it may be the first row of a bare list */
} benchmark_head;

/* A file that went through a spreadsheet has other separators than blanks, and perhaps quotes. */
static number_row numbers_after(const pk_document *document, uint32_t line)
{
	number_row found = {.line = pk_document_next(document, line)};
	const char *text = pk_document_line(document, found.line);
	const char *separators = strpbrk(text, " \t;") ? " \t;" : ",";

	while (*(text += strspn(text, separators)) && *text != '#') {
		bool quoted = *text == '"';
		pk_substring word = {text + quoted, strspn(text + quoted, PK_DIGITS "+-.")};

		text = word.text + word.length;
		if (found.count == MOST_FIELDS || (quoted && *text++ != '"') ||
		    !strchr(separators, *text))
			return (number_row){.line = found.line};
		if (word.length)
			found.at[found.count++] = word;
	}
	return found;
}

/* 0 if the word is no size. */
static pk_len size_of(pk_substring word)
{
	pk_len size;

	return word.length && !pk_parse_length(word.text, word.length, PK_AS_SIZE, &size) ? size
	                                                                                  : 0;
}

static bool equals(pk_substring word, size_t count)
{
	return size_of(word) == (pk_len)count * PK_UNIT;
}

static benchmark_body body_after(const pk_document *document, uint32_t line)
{
	benchmark_body rest = {.first_row = numbers_after(document, line)};
	size_t start = !equals(rest.first_row.at[0], 0);

	rest.numbered = rest.first_row.count >= 3;
	for (number_row row = rest.first_row; row.line; row = numbers_after(document, row.line)) {
		rest.numbered &= row.count && equals(row.at[0], start + rest.rows);
		rest.widest = pk_max(rest.widest, size_of(row.at[0]));
		rest.tallest = pk_max(rest.tallest, size_of(row.at[1]));
		rest.rows++;
	}
	return rest;
}

/* A head on one line: "N W", "W N" or "N W H". */
static bool find_short_head(const pk_document *document, const number_row *top,
                            benchmark_head *found)
{
	benchmark_body rest = body_after(document, top->line);
	size_t items = top->count == 2 && !equals(top->at[0], rest.rows);

	*found = (benchmark_head){top->at[items], top->at[!items], top->line, rest, !rest.numbered};
	if (!rest.rows || !equals(found->items, rest.rows))
		return false;
	if (rest.numbered)
		return top->count == 2 || !equals(top->at[0], 0);
	return document->format_given ||
	       (rest.first_row.count == 2 && rest.rows >= FEWEST_AMBIGUOUS_ROWS &&
	        size_of(found->width) >= rest.widest);
}

static bool find_head_after(const pk_document *document, uint32_t line, benchmark_head *found)
{
	number_row top = numbers_after(document, line);
	number_row next = numbers_after(document, top.line);
	if (!top.count || top.count > 3 || !next.count)
		return false;
	if (top.count > 1 && next.count > 1)
		return !line && find_short_head(document, &top, found);

	benchmark_body rest = body_after(document, next.line);
	bool swapped = top.count > 1 || (next.count == 1 && !equals(top.at[0], rest.rows) &&
	                                 equals(next.at[0], rest.rows));
	const number_row *items = swapped ? &next : &top, *strip = swapped ? &top : &next;
	*found = (benchmark_head){items->at[0], strip->at[0], items->line, rest, false};

	/* With a row too few, the second line is an item, unless it could hold all the others. */
	bool holds_rest = strip->count == 2 && size_of(strip->at[0]) >= rest.widest &&
	                  size_of(strip->at[1]) >= rest.tallest;
	if (next.count > 1 && equals(top.at[0], rest.rows + 1) && !holds_rest &&
	    next.count == rest.first_row.count)
		*found = (benchmark_head){
			top.at[0], {0}, top.line, body_after(document, top.line), false};
	return top.count < 3;
}

/* A line with the name of the instance may stand above the head, if the count of rows agrees. */
static bool find_head(const pk_document *document, benchmark_head *found)
{
	number_row top = numbers_after(document, 0);

	if (top.count)
		return find_head_after(document, 0, found);
	return top.line && find_head_after(document, top.line, found) && found->width.length &&
	       equals(found->items, found->rest.rows);
}

bool pk_is_benchmark(const pk_document *document)
{
	benchmark_head found;

	return find_head(document, &found) &&
	       !(found.ambiguous && pk_option_text(document->context, "columns"));
}

/* The places of the fields in a row; PK_NONE for none. */
typedef struct {
	uint32_t name, x, y, count;
} benchmark_fields;

static pk_status find_fields(const pk_document *document, const benchmark_body *rest,
                             benchmark_fields *places)
{
	size_t count = rest->first_row.count;
	pk_column_rules rules;
	pk_table_columns columns;
	pk_status status = pk_column_rules_open(&rules, document->context);

	if (status == PK_OK && rules.in_order) {
		pk_columns_find(&columns, &rules, NULL, NULL);
		*places = (benchmark_fields){columns.of[PK_ROLE_NAME], columns.x, columns.y,
		                             columns.of[PK_ROLE_COUNT]};
	} else if (count <= 2) {
		*places = (benchmark_fields){PK_NONE, 0, 1, PK_NONE};
	} else if (rest->numbered && (count == 3 || count == LIBRARY_FIELDS)) {
		*places = (benchmark_fields){0, 1, 2, count == 3 ? PK_NONE : 3};
	} else if (status == PK_OK) {
		status = pk_refuse(document, rest->first_row.line,
		                   "these %zu numbers can be read in several ways; name them with "
		                   "--columns, as in --columns %s",
		                   count,
		                   rest->numbered ? "id,width,height,count" : "width,height,count");
	}
	pk_column_rules_close(&rules);
	return status;
}

static pk_substring field(const number_row *row, uint32_t place)
{
	return place < row->count ? row->at[place] : (pk_substring){"", 0};
}

static pk_status read_count(const pk_listing *listing, const number_row *row, uint32_t place,
                            uint32_t *count)
{
	pk_substring word = field(row, place);
	uint64_t whole;

	if (!pk_parse_whole(word.text, word.length, &whole) || whole > PK_MOST_COPIES)
		return pk_refuse(listing->document, row->line, "%s is not a count up to %d",
		                 pk_quote_substring(word).text, PK_MOST_COPIES);
	*count = (uint32_t)whole;
	return PK_OK;
}

static pk_status read_row(pk_listing *listing, const number_row *row, benchmark_fields places,
                          size_t *copies)
{
	pk_item item = pk_rect_item(NULL, 0, 0, row->line);

	if (pk_listing_length(listing, row->line, field(row, places.x), PK_AS_SIZE, &item.w) ||
	    pk_listing_length(listing, row->line, field(row, places.y), PK_AS_SIZE, &item.h) ||
	    (places.count != PK_NONE && read_count(listing, row, places.count, &item.count)))
		return PK_ERROR;

	/* Where 2DPackLib demands no copy, as in a knapsack, the most that it allows are taken. */
	if (!item.count && row->count == LIBRARY_FIELDS && places.count == 3 &&
	    read_count(listing, row, 4, &item.count) != PK_OK)
		return PK_ERROR;
	*copies += item.count;
	if (item.count)
		return pk_listing_add(listing, item, field(row, places.name), NULL, 0);
	pk_remark(listing->document, row->line, "left out: the quantity is 0");
	return PK_OK;
}

static pk_status read_body(pk_listing *listing, const benchmark_head *top)
{
	const pk_document *document = listing->document;
	const number_row *first = &top->rest.first_row;
	benchmark_fields places = {0};
	size_t copies = 0;

	if (find_fields(document, &top->rest, &places) != PK_OK)
		return PK_ERROR;
	for (number_row row = *first; row.line; row = numbers_after(document, row.line)) {
		if (!row.count || row.count != first->count)
			return pk_refuse(document, row.line, "%s is not a row of %zu plain numbers",
			                 pk_quote(pk_document_line(document, row.line)).text,
			                 first->count < 2 ? 2 : first->count);
		if (read_row(listing, &row, places, &copies) != PK_OK)
			return PK_ERROR;
	}
	if (!equals(top->items, top->rest.rows) && !equals(top->items, copies))
		return pk_refuse(document, top->line,
		                 "the number of items is given as %s, but %zu rows follow the head",
		                 pk_quote_substring(top->items).text, top->rest.rows);
	return PK_OK;
}

pk_status pk_read_benchmark(pk_listing *listing)
{
	const pk_document *document = listing->document;
	benchmark_head top;

	if (!find_head(document, &top))
		return pk_refuse(
			document, pk_document_next(document, 0),
			"a benchmark begins with the number of items and the strip's width");
	if (top.ambiguous && !document->format_given)
		return pk_refuse(
			document, top.line,
			"this may be an item, or the number of items and a strip; settle it "
			"with --format list or --format benchmark");
	if (top.width.length) {
		listing->goal = &pk_goals[PK_STRIP];
		if (pk_listing_length(listing, top.line, top.width, PK_AS_SIZE, &listing->width) !=
		    PK_OK)
			return PK_ERROR;
	} else {
		pk_explain(document, top.line, "no strip is given: every row below is an item");
	}
	return read_body(listing, &top);
}
