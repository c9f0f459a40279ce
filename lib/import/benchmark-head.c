/*
 * Benchmark files do not say how they are laid out, so each known layout is tried, and the one
 * whose head counts the rows beneath it is taken. A head of one line could also be the first row of
 * a bare list; it is believed only if its container holds every item.
 */
#include "import/benchmark-head.h"

#include <string.h>

#include "import/formats.h"

enum {
	MOST_TITLES = 4,        /* lines of words above a head; set by trial */
	FEWEST_COUNTED_ROWS = 3 /* with fewer, a first row that equals their count is chance */
};

/*
 * A head has a letter for each number, and / between its lines: n counts the items and m the kinds
 * of stock, W and H are the container's sides, and - is not read.
 */
#define BERKEY_WANG "-/n/--/HW"
static const char *const layouts[] = {
	"n/WH", "WH/n", "n/W", "W/n", BERKEY_WANG, "n/WH-", "n/-/WH", "WH/n/-",
	"n",    "nW",   "Wn",  "nWH", "WHn",       "mn",    "WH",
};
enum { LAYOUTS_SURE_BY_SHAPE = 4 }; /* the first so many are heads even if they miscount */

/* A file that went through a spreadsheet has other separators than blanks, and perhaps quotes. */
pk_number_row pk_numbers_after(const pk_document *document, uint32_t line)
{
	pk_number_row found = {.line = pk_document_next(document, line)};
	const char *text = pk_document_line(document, found.line);
	const char *separators = strpbrk(text, " \t;") && !strstr(text, ", ") ? " \t;" : " \t;,";

	while (*(text += strspn(text, separators)) && *text != '#') {
		bool quoted = *text == '"';
		pk_substring word = {text + quoted, strspn(text + quoted, PK_DIGITS "+-.")};

		text = word.text + word.length;
		if (found.count == PK_MOST_NUMBERS || (quoted && *text++ != '"') ||
		    !strchr(separators, *text) ||
		    strspn(word.text, "+-.") == (word.length ? word.length : SIZE_MAX)) {
			found.labelled = true;
			break;
		}
		if (word.length)
			found.at[found.count++] = word;
	}
	return found;
}

static pk_len size_of(pk_substring word)
{
	pk_len size;

	return word.length && !pk_parse_length(word.text, word.length, PK_AS_SIZE, &size) ? size
	                                                                                  : 0;
}

pk_len pk_number_at(const pk_number_row *row, size_t field)
{
	return field < row->count ? size_of(row->at[field]) : 0;
}

/* 0 if the word is no count. */
static size_t count_of(pk_substring word)
{
	pk_len size = size_of(word);

	return size % PK_UNIT ? 0 : (size_t)(size / PK_UNIT);
}

static bool is_one_line(const char *layout)
{
	return !strchr(layout, '/') && layout[1];
}

/* Whether the lines after `line` have as many numbers as the layout has letters. */
static bool read_head(const pk_document *document, const char *layout, uint32_t line,
                      pk_benchmark_job *job)
{
	*job = (pk_benchmark_job){.layout = layout,
	                          .first_line = pk_document_next(document, line),
	                          .last_line = line,
	                          .heights_first = strcmp(layout, BERKEY_WANG) == 0};
	job->on_sheets = job->heights_first || *layout == 'm';
	for (const char *letter = layout; *letter; letter += *letter == '/') {
		pk_number_row row = pk_numbers_after(document, job->last_line);

		if (row.count != strcspn(letter, "/") || (row.labelled && is_one_line(layout)))
			return false;
		job->last_line = row.line;
		for (const pk_substring *word = row.at; word < row.at + row.count;
		     word++, letter++) {
			if (*letter == 'n') {
				job->items = *word;
				job->items_line = row.line;
			} else if (*letter == 'W') {
				job->width = *word;
				job->width_line = row.line;
			} else if (*letter == 'H' && size_of(*word)) {
				job->height = *word;
			} else if (*letter == 'm' && !(job->stock_rows = count_of(*word))) {
				return false;
			}
		}
	}
	return true;
}

/* Steps over at most `most` rows of as many numbers as the first. Only that may have a label. */
static size_t pass_rows(const pk_document *document, const pk_number_row *first, size_t most,
                        uint32_t *last_line)
{
	size_t rows = 0;

	for (pk_number_row row = *first;
	     rows < most && row.count >= 2 && row.count == first->count && !(row.labelled && rows);
	     row = pk_numbers_after(document, row.line)) {
		*last_line = row.line;
		rows++;
	}
	return rows;
}

/* A job ends at the end of the file, at prose, or at another head. */
static bool ends_job(const pk_document *document, const pk_benchmark_job *job)
{
	pk_number_row next = pk_numbers_after(document, job->last_line);
	pk_benchmark_job following;

	return !next.count || (next.labelled && next.line > job->last_line + 1) ||
	       read_head(document, job->layout, job->last_line, &following);
}

/* Whether each of some rows fits the container, either way round. A height of 0 is no limit. */
static bool holds_rows(const pk_document *document, pk_number_row row, size_t rows, size_t x,
                       const pk_len container[2])
{
	for (size_t i = 0; i < rows; i++, row = pk_numbers_after(document, row.line)) {
		pk_len w = pk_number_at(&row, x), h = pk_number_at(&row, x + 1);

		if (container[1] ? pk_max(w, h) > pk_max(container[0], container[1]) ||
		                           pk_min(w, h) > pk_min(container[0], container[1])
		                 : w > container[0])
			return false;
	}
	return true;
}

static void examine_rows(const pk_document *document, pk_benchmark_job *job)
{
	pk_len container[2] = {size_of(job->width), size_of(job->height)};
	pk_number_row row = job->first_stock;

	for (size_t i = 0; i < job->stock_rows; i++, row = pk_numbers_after(document, row.line))
		for (size_t side = 0; side < 2; side++)
			container[side] = pk_max(container[side], pk_number_at(&row, side));

	size_t start = pk_number_at(&row, 0) != 0;
	job->numbered = row.count >= 3;
	for (size_t i = 0; i < job->rows && job->numbered; i++) {
		job->numbered = pk_number_at(&row, 0) == (pk_len)(start + i) * PK_UNIT;
		row = pk_numbers_after(document, row.line);
	}
	job->holds_all = holds_rows(document, job->first_row, job->rows, job->numbered, container);
}

/* Finds the rows of a head. If it miscounts them, they are all that have the shape of the first. */
static bool read_job(const pk_document *document, const char *layout, uint32_t line,
                     pk_benchmark_job *job)
{
	if (!read_head(document, layout, line, job))
		return false;
	job->first_stock = pk_numbers_after(document, job->last_line);
	if (pass_rows(document, &job->first_stock, job->stock_rows, &job->last_line) <
	    job->stock_rows)
		return false;
	job->first_row = pk_numbers_after(document, job->last_line);

	/* A head that neither counts its rows nor differs from them is a row itself. */
	if (!job->items.length && job->first_row.count == strlen(layout) && !document->format_given)
		return false;

	size_t declared = job->items.length ? count_of(job->items) : SIZE_MAX;
	job->rows = pass_rows(document, &job->first_row, declared, &job->last_line);
	job->exact = job->rows && (job->rows == declared || !job->items.length) &&
	             ends_job(document, job);
	if (!job->exact && is_one_line(layout))
		return false;
	if (!job->exact)
		job->rows = pass_rows(document, &job->first_row, SIZE_MAX, &job->last_line);
	examine_rows(document, job);
	return true;
}

/* The last of the few lines of words that follow `line`, or `line` itself. */
static uint32_t pass_titles(const pk_document *document, uint32_t line)
{
	for (int i = 0; i < MOST_TITLES; i++) {
		pk_number_row row = pk_numbers_after(document, line);

		if (row.count || !row.line)
			break;
		line = row.line;
	}
	return line;
}

bool pk_find_next_job(const pk_document *document, pk_benchmark_job *job)
{
	uint32_t line = pass_titles(document, job->last_line);
	pk_benchmark_job next;

	if (!read_job(document, job->layout, line, &next) ||
	    (line != job->last_line && !next.exact))
		return false;
	next.title = line != job->last_line ? line : 0;
	*job = next;
	return true;
}

/* With a row too few, the line after a lone count is an item, unless it could hold the others. */
static bool lacks_container(const pk_document *document, const pk_benchmark_job *job)
{
	const pk_number_row *first = &job->first_row;
	const pk_len sides[2] = {pk_number_at(first, 0), pk_number_at(first, 1)};

	return first->count > 2 || !holds_rows(document, pk_numbers_after(document, first->line),
	                                       job->rows - 1, 0, sides);
}

/* Whether a line is a head at all, and not a row; and if so, whether that is still in doubt. */
static bool is_one_line_head(const pk_document *document, pk_benchmark_job *job)
{
	bool counted = job->items.length, differs = strlen(job->layout) != job->first_row.count;
	bool likely = true, holds = true;
	pk_benchmark_job last = *job;

	do {
		likely &= last.stock_rows + last.rows >= FEWEST_COUNTED_ROWS;
		holds &= last.holds_all;
	} while (counted && pk_find_next_job(document, &last));

	if (pk_numbers_after(document, last.last_line).count)
		return false;
	if (document->format_given)
		return counted || holds;
	if (counted && job->numbered && !job->stock_rows && (differs || likely || holds))
		return differs || size_of(pk_numbers_after(document, job->title).at[0]);
	job->ambiguous = !job->stock_rows || job->first_stock.count == job->first_row.count;
	return likely && holds;
}

/* Whether a layout that counts the rows does so by more than chance. */
static bool is_believed(const pk_document *document, size_t layout, pk_benchmark_job *job)
{
	if (job->heights_first ? job->first_row.count > 2U + job->numbered
	                       : job->first_row.labelled)
		return false;

	/* What passed for a title may be the header of a table. */
	if (job->title && !document->format_given &&
	    (is_one_line(job->layout) || !pk_columns_option(document)) && pk_is_cut_list(document))
		return false;
	if (is_one_line(job->layout))
		return is_one_line_head(document, job);
	if (!job->width.length)
		return !job->title && lacks_container(document, job);
	return layout < LAYOUTS_SURE_BY_SHAPE || job->holds_all;
}

static bool find_exact_job(const pk_document *document, uint32_t line, pk_benchmark_job *job)
{
	uint32_t title = pass_titles(document, line);

	for (size_t i = 0; i < PK_COUNT(layouts); i++) {
		if (!read_job(document, layouts[i], title, job) || !job->exact)
			continue;
		job->title = title != line ? title : 0;
		if (is_believed(document, i, job))
			return true;
	}
	return false;
}

static bool reads_alike(const pk_benchmark_job *a, const pk_benchmark_job *b)
{
	return a->rows == b->rows && size_of(a->width) == size_of(b->width) &&
	       size_of(a->height) == size_of(b->height);
}

bool pk_find_other_reading(const pk_document *document, const pk_benchmark_job *job,
                           pk_benchmark_job *other)
{
	for (size_t i = 0; i < PK_COUNT(layouts); i++) {
		if (layouts[i] == job->layout ||
		    !read_job(document, layouts[i], job->first_line - 1, other) || !other->exact ||
		    !other->items.length || !other->width.length || reads_alike(job, other))
			continue;
		other->title = job->title;
		if (is_believed(document, i, other))
			return true;
	}
	return false;
}

/* OR-Library puts the number of jobs above the first. */
static bool find_counted_jobs(const pk_document *document, pk_benchmark_job *job)
{
	pk_number_row top = pk_numbers_after(document, 0);
	size_t jobs = 1;

	if (top.count != 1 || !find_exact_job(document, top.line, job))
		return false;
	for (pk_benchmark_job each = *job; pk_find_next_job(document, &each);)
		jobs++;
	job->ambiguous = false;
	return jobs == count_of(top.at[0]);
}

bool pk_find_first_job(const pk_document *document, pk_benchmark_job *job)
{
	pk_number_row top = pk_numbers_after(document, 0);

	if (find_exact_job(document, 0, job) || find_counted_jobs(document, job))
		return true;
	if (top.labelled)
		return strstr(pk_document_line(document, top.line), "CLASS") &&
		       read_job(document, BERKEY_WANG, 0, job);
	for (size_t i = 0; i < LAYOUTS_SURE_BY_SHAPE; i++)
		if (read_job(document, layouts[i], 0, job))
			return true;
	return false;
}
