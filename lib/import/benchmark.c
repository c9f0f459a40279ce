/*
 * The files of the packing literature: one or more jobs, each a head and then a row for each item.
 * The container is a strip unless the layout is that of a sheet problem, or --goal says otherwise.
 */
#include <string.h>

#include "import/benchmark-fields.h"
#include "import/formats.h"
#include "import/options.h"

typedef struct {
	pk_listing *listing;
	pk_benchmark_job job;
	pk_benchmark_fields fields;
	size_t field_count; /* of the rows that `fields` were found for */
	size_t copies;      /* in this job */
	bool demands_all;   /* no row of this job allows more copies than it demands */
	bool reads_profits, profits_explained;
} benchmark_reader;

static bool has_option(const pk_document *document, const char *name)
{
	return pk_option_text(document->context, name) != NULL;
}

bool pk_is_benchmark(const pk_document *document)
{
	pk_benchmark_job job;

	return pk_find_first_job(document, &job) &&
	       !(job.ambiguous && has_option(document, "columns") && !has_option(document, "goal"));
}

static pk_substring field(const pk_number_row *row, uint32_t place)
{
	return place < row->count ? row->at[place] : (pk_substring){"", 0};
}

/* Leaves the count as it is where there is no such field. */
static pk_status read_count(const pk_listing *listing, const pk_number_row *row, uint32_t place,
                            uint32_t *count)
{
	pk_substring word = field(row, place);
	pk_len number;

	if (place == PK_NONE)
		return PK_OK;
	if (pk_parse_length(word.text, word.length, PK_AS_DISTANCE, &number) || number % PK_UNIT ||
	    number / PK_UNIT > PK_MOST_COPIES)
		return pk_refuse(listing->document, row->line, "%s is not a count up to %d",
		                 pk_quote_substring(word).text, PK_MOST_COPIES);
	*count = (uint32_t)(number / PK_UNIT);
	return PK_OK;
}

static pk_status read_sides(const pk_listing *listing, const pk_number_row *row, uint32_t x,
                            uint32_t y, pk_item *item)
{
	return pk_listing_length(listing, row->line, field(row, x), PK_AS_SIZE, &item->w)
	               ? PK_ERROR
	               : pk_listing_length(listing, row->line, field(row, y), PK_AS_SIZE, &item->h);
}

static pk_status add_copies(benchmark_reader *reader, const pk_number_row *row, pk_item item)
{
	reader->copies += item.count;
	if (item.count)
		return pk_listing_add(reader->listing, item, field(row, reader->fields.name), NULL,
		                      0);
	pk_remark(reader->listing->document, row->line, "left out: the quantity is 0");
	return PK_OK;
}

/* The copies that are demanded are required, unless that would leave nothing to choose. */
static pk_status add_with_profit(benchmark_reader *reader, const pk_number_row *row, pk_item item,
                                 uint32_t demand)
{
	pk_item required = item;

	required.count = demand;
	if (pk_listing_length(reader->listing, row->line, field(row, reader->fields.profit),
	                      PK_AS_COST, &item.profit))
		return PK_ERROR;
	if (demand && (!item.profit || !reader->demands_all)) {
		if (add_copies(reader, row, required) != PK_OK)
			return PK_ERROR;
		if (!item.profit || item.count <= demand)
			return PK_OK;
		item.count -= demand;
	}
	item.optional = true;
	return add_copies(reader, row, item);
}

static pk_status read_item(benchmark_reader *reader, const pk_number_row *row)
{
	const pk_listing *listing = reader->listing;
	const pk_benchmark_fields *fields = &reader->fields;
	pk_item item = pk_rect_item(NULL, 0, 0, row->line);
	uint32_t demand = 0;

	if (read_sides(listing, row, fields->x, fields->y, &item) ||
	    read_count(listing, row, fields->count, &item.count) ||
	    read_count(listing, row, fields->demand, &demand))
		return PK_ERROR;
	if (reader->reads_profits && fields->profit != PK_NONE)
		return add_with_profit(reader, row, item, demand);
	if (pk_number_at(row, fields->profit) && !reader->profits_explained) {
		pk_explain(listing->document, row->line,
		           "the profits are not used; --goal box reads them");
		reader->profits_explained = true;
	}
	item.count = demand ? demand : item.count;
	return add_copies(reader, row, item);
}

static bool demands_all(const benchmark_reader *reader)
{
	pk_number_row row = reader->job.first_row;

	for (size_t i = 0; i < reader->job.rows; i++) {
		if (pk_number_at(&row, reader->fields.demand) !=
		    pk_number_at(&row, reader->fields.count))
			return false;
		row = pk_numbers_after(reader->listing->document, row.line);
	}
	return true;
}

static pk_status add_stock(pk_listing *listing, pk_item sheet, pk_len cost)
{
	pk_material *job = &listing->materials.at[listing->materials.count - 1];

	sheet.count = PK_NONE;
	return pk_listing_append(listing, &job->stock,
	                         (pk_listing_entry){.item = sheet, .cost = cost});
}

static pk_status read_stock_rows(const benchmark_reader *reader)
{
	const pk_document *document = reader->listing->document;
	pk_number_row row = reader->job.first_stock;

	for (size_t i = 0; i < reader->job.stock_rows; i++) {
		pk_item sheet = pk_rect_item(NULL, 0, 0, row.line);

		if (read_sides(reader->listing, &row, 0, 1, &sheet) ||
		    add_stock(reader->listing, sheet, -1))
			return PK_ERROR;
		row = pk_numbers_after(document, row.line);
	}
	return PK_OK;
}

static pk_status read_container(const benchmark_reader *reader)
{
	pk_listing *listing = reader->listing;
	const pk_benchmark_job *job = &reader->job;
	pk_material *material = &listing->materials.at[listing->materials.count - 1];
	pk_item sheet = pk_rect_item("s", 0, 0, job->width_line);

	if (!job->width.length)
		return read_stock_rows(reader);
	if (pk_listing_length(listing, job->width_line, job->width, PK_AS_SIZE, &sheet.w) ||
	    ((job->height.length || job->on_sheets) &&
	     pk_listing_length(listing, job->width_line, job->height, PK_AS_SIZE, &sheet.h)))
		return PK_ERROR;

	/* --goal turns a kind of stock into any other container. */
	if (job->on_sheets || (sheet.h && has_option(listing->document, "goal")))
		return add_stock(listing, sheet, -1);
	listing->goal = &pk_goals[PK_STRIP];
	material->strip_width = sheet.w;
	return PK_OK;
}

static pk_status check_count(const benchmark_reader *reader)
{
	const pk_document *document = reader->listing->document;
	const pk_benchmark_job *job = &reader->job;
	pk_number_row next = pk_numbers_after(document, job->last_line);
	uint64_t declared = 0;

	if (job->exact)
		return PK_OK;
	pk_parse_whole(job->items.text, job->items.length, &declared);
	if (next.line &&
	    (next.line == job->last_line + 1 || !job->rows || declared == reader->copies))
		return pk_refuse(document, next.line, "%s is not a row of %zu plain numbers",
		                 pk_quote(pk_document_line(document, next.line)).text,
		                 job->rows ? job->first_row.count : 2);
	if (declared != reader->copies)
		return pk_refuse(document, job->items_line,
		                 "the number of items is given as %s, but %zu rows follow the head",
		                 pk_quote_substring(job->items).text, job->rows);
	return PK_OK;
}

static pk_status read_job(benchmark_reader *reader)
{
	pk_listing *listing = reader->listing;
	const pk_benchmark_job *job = &reader->job;
	pk_number_row row = job->first_row;

	if (!PK_PUSH(listing->materials, (pk_material){0}))
		return pk_out_of_memory(listing->document->context);
	if (read_container(reader) != PK_OK)
		return PK_ERROR;
	if (job->rows && row.count != reader->field_count &&
	    pk_find_benchmark_fields(listing->document, job, &reader->fields) != PK_OK)
		return PK_ERROR;
	reader->field_count = row.count;
	reader->copies = 0;
	reader->demands_all = reader->fields.demand != PK_NONE && demands_all(reader);
	for (size_t i = 0; i < job->rows; i++, row = pk_numbers_after(listing->document, row.line))
		if (read_item(reader, &row) != PK_OK)
			return PK_ERROR;
	return check_count(reader);
}

/* One of several jobs is named by its title, or else by the file and its place in it. */
static pk_status name_job(pk_listing *listing, size_t index, uint32_t title)
{
	pk_document *document = listing->document;
	const char *line = pk_document_line(document, title);
	pk_substring words = pk_trim(line, strchr(line, '\0')), stem = pk_file_stem(document->file);
	char name[PK_MOST_NAME + 1];

	if (!title || words.length > PK_MOST_NAME || !strpbrk(line, PK_DIGITS)) {
		snprintf(name, sizeof name, "%.*s%s%zu",
		         (int)pk_min((pk_len)stem.length, PK_MOST_NAME / 2), stem.text,
		         stem.length ? "-" : "job-", index + 1);
		words = (pk_substring){name, strlen(name)};
	}
	listing->materials.at[index].name = pk_pool_text(&document->pool, words.text, words.length);
	return document->pool.failed ? pk_out_of_memory(document->context) : PK_OK;
}

/* As in "3 items in 10 x 8". */
static void describe_reading(const pk_benchmark_job *job, char *text, size_t size)
{
	snprintf(text, size, "%zu items in %s%.*s%s%.*s", job->rows,
	         job->height.length ? "" : "a width of ", (int)job->width.length, job->width.text,
	         job->height.length ? " x " : "", (int)job->height.length,
	         job->height.length ? job->height.text : "");
}

static void explain_choice_of_head(const pk_document *document, const pk_benchmark_job *job)
{
	pk_benchmark_job other;
	char taken[100], not_taken[100];

	if (!job->width.length || !pk_find_other_reading(document, job, &other))
		return;
	describe_reading(job, taken, sizeof taken);
	describe_reading(&other, not_taken, sizeof not_taken);
	pk_explain(
		document, job->first_line,
		"the head is taken to give %s, but may give %s; to settle it, write the number of "
		"items on one line and the container on the next",
		taken, not_taken);
}

static void explain_head(const pk_document *document, const pk_benchmark_job *job)
{
	bool goal_given = has_option(document, "goal") || has_option(document, "stock") ||
	                  pk_container_option(document->context);

	explain_choice_of_head(document, job);
	if (job->stock_rows)
		pk_explain(
			document, job->first_line,
			"this line is taken to count the rows of stock, whose sides are read, and "
			"then those of items; for a plain list give --format list");
	else if (job->heights_first && !pk_numbers_after(document, job->first_line - 1).labelled)
		pk_explain(document, job->first_line,
		           "the head is taken for Berkey and Wang's: a class, the number of items, "
		           "two numbers that are not read, and the sheet; heights come first");
	else if (!job->width.length)
		pk_explain(document, job->first_line,
		           "no strip is given: every row below is an item");
	else if (job->height.length && !job->on_sheets && !goal_given)
		pk_explain(document, job->width_line,
		           "the height %s is not used, since the goal is a strip; --goal box or "
		           "--goal sheet uses it",
		           pk_quote_substring(job->height).text);
}

pk_status pk_read_benchmark(pk_listing *listing)
{
	pk_document *document = listing->document;
	benchmark_reader reader = {.listing = listing,
	                           .reads_profits = pk_reads_profits(document->context)};

	if (!pk_find_first_job(document, &reader.job))
		return pk_refuse(document, pk_document_next(document, 0),
		                 "no head counts the rows and gives a container that holds them");
	if (reader.job.ambiguous && !has_option(document, "goal"))
		return pk_refuse(document, reader.job.first_line,
		                 "this may be an item, or a head that gives the container; settle "
		                 "it with --format list or --format benchmark");
	for (bool more = true; more;) {
		size_t index = listing->materials.count;
		uint32_t title = reader.job.title;

		if (read_job(&reader) != PK_OK)
			return PK_ERROR;
		if (!index)
			explain_head(document, &reader.job);
		more = pk_find_next_job(document, &reader.job);
		if ((more || index) && name_job(listing, index, title) != PK_OK)
			return PK_ERROR;
	}

	uint32_t rest = pk_document_next(document, reader.job.last_line);
	if (rest)
		pk_explain(document, rest, "%s and all after it are left out: the rows have ended",
		           pk_quote(pk_document_line(document, rest)).text);
	return PK_OK;
}
