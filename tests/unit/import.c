/*
 * Random cut lists, written as spreadsheets of any locale would, must come back as the parts that
 * they were made from: equal parts of one name merged, as a search through all rows would have it.
 */
#include <inttypes.h>
#include <string.h>

#include "import/import.h"
#include "support/support.h"

enum { MOST_ROWS = 8, CASES = 600 };
enum { NAME, LENGTH, WIDTH, COUNT, COLUMNS };

typedef struct {
	int name, count;
	pk_len sides[2]; /* in thousandths of the column's unit */
} list_row;

typedef struct {
	char separator, mark;
	const char *thousands;
	bool inches[2], unit_in_cells;
	uint32_t order[COLUMNS];
} list_style;

static const char *const names[] = {"Side", "Rail, top", "12\" shelf", "Door 2; left"};

static list_style random_style(pk_random *random)
{
	list_style how = {.separator = ",;\t|"[random_int(random, 0, 3)],
	                  .mark = ".,"[random_int(random, 0, 1)],
	                  .inches = {random_int(random, 0, 1), random_int(random, 0, 1)},
	                  .unit_in_cells = random_int(random, 0, 1),
	                  .order = {NAME, LENGTH, WIDTH, COUNT}};
	const char *const groupings[] = {"", how.mark == '.' ? "," : ".", " ", "\xc2\xa0", "'"};

	how.thousands = groupings[random_int(random, 0, PK_COUNT(groupings) - 1)];
	pk_random_shuffle(random, how.order, COLUMNS);
	return how;
}

static void append_cell(test_text *text, const list_style *how, const char *cell)
{
	bool quoted = strchr(cell, how->separator);

	append(text, "%s", quoted ? "\"" : "");
	for (; *cell; cell++)
		append(text, *cell == '"' && quoted ? "%c\"" : "%c", *cell);
	append(text, "%s", quoted ? "\"" : "");
}

static void append_side(test_text *cell, pk_random *random, const list_style *how, pk_len side,
                        bool inches)
{
	pk_len whole = side / 1000, rest = side % 1000;

	if (inches && rest && whole < 1000 && random_int(random, 0, 1)) {
		append(cell, "%" PRId64 "%c%" PRId64 "/8", whole, " -"[random_int(random, 0, 1)],
		       rest / 125);
	} else {
		if (whole >= 1000)
			append(cell, "%" PRId64 "%s%03" PRId64, whole / 1000, how->thousands,
			       whole % 1000);
		else
			append(cell, "%" PRId64, whole);
		if (rest)
			append(cell, rest % 100 ? "%c%03d" : "%c%d", how->mark,
			       (int)(rest % 100 ? rest : rest / 100));
	}
	if (how->unit_in_cells)
		append(cell, "%s", inches ? "\"" : " mm");
}

/* The header, if there is no part. */
static void append_row(test_text *text, pk_random *random, const list_style *how,
                       const list_row *row)
{
	static const char *const headings[] = {"Part", "Length", "Width", "Qty"};

	for (int i = 0; i < COLUMNS; i++) {
		uint32_t column = how->order[i];
		bool side = column == LENGTH || column == WIDTH,
		     inches = side && how->inches[column - LENGTH];
		test_text cell = {0};

		if (!row)
			append(&cell, "%s%s", headings[column],
			       !side || how->unit_in_cells ? ""
			       : inches                    ? " (in)"
			                                   : " (mm)");
		else if (side)
			append_side(&cell, random, how, row->sides[column - LENGTH], inches);
		else if (column == COUNT)
			append(&cell, "%d", row->count);
		else
			append(&cell, "%s", names[row->name]);
		append_cell(text, how, cell.at);
		append(text, "%c", i + 1 < COLUMNS ? how->separator : '\n');
		free(cell.at);
	}
}

static pk_len in_millionths(const list_style *how, const list_row *row, int side)
{
	bool converted = how->inches[side] && !how->inches[!side];

	return row->sides[side] * (converted ? 25400 : 1000);
}

static bool matches(const pk_record *record, const list_style *how, const list_row *rows, int count)
{
	const pk_item *item = record->items.at, *end = item + record->items.count;

	for (int i = 0; i < count; i++) {
		uint32_t copies = 0;
		bool repeated = false;

		for (int j = 0; j < count; j++) {
			bool equal = rows[j].name == rows[i].name &&
			             rows[j].sides[0] == rows[i].sides[0] &&
			             rows[j].sides[1] == rows[i].sides[1];
			copies += equal ? (uint32_t)rows[j].count : 0;
			repeated |= equal && j < i;
		}
		if (repeated)
			continue;
		if (item == end || item->w != in_millionths(how, &rows[i], 0) ||
		    item->h != in_millionths(how, &rows[i], 1) || item->count != copies ||
		    strncmp(item->name, names[rows[i].name], strlen(names[rows[i].name])) != 0)
			return false;
		item++;
	}
	return item == end;
}

static void note_decimal(void *noted, pk_level level, const char *text)
{
	*(bool *)noted |= level != PK_DETAIL && strstr(text, "--decimal");
}

/* Without the decimal mark a list may be refused or misread, but only with a pointer to it. */
static void check_list(const test_text *text, const list_style *how, const list_row *rows,
                       int count, bool mark_given)
{
	pk_context *context = pk_context_new();
	bool pointed = false;
	pk_record *record;

	pk_on_message(context, note_decimal, &pointed);
	if (mark_given)
		EXPECT(pk_set(context, "decimal", how->mark == '.' ? "point" : "comma") == PK_OK);

	pk_reader *reader = pk_import_source(
		context, pk_source_open_text(context, text->at, text->count, "list"));
	bool right = pk_read(reader, &record) == PK_OK && matches(record, how, rows, count);
	bool excused = !mark_given && (pointed || strstr(pk_error(context), "--decimal"));
	if (!right && !excused)
		fprintf(stderr, "%s%s\n", text->at, pk_error(context));
	EXPECT(right || excused);
	pk_record_free(record);
	pk_reader_close(reader);
	pk_context_free(context);
}

int main(void)
{
	static const pk_len millimetres[] = {600000, 412500, 1200000, 2440000, 1234500, 18125};
	static const pk_len inches[] = {750, 1125, 11250, 29500, 96000, 120000};
	pk_random random = pk_random_stream(1, 0);

	for (int round = 0; round < CASES; round++) {
		list_style how = random_style(&random);
		int count = random_int(&random, 1, MOST_ROWS), choices = random_int(&random, 1, 5);
		list_row rows[MOST_ROWS];
		test_text text = {0};

		append_row(&text, &random, &how, NULL);
		for (list_row *row = rows; row < rows + count; row++) {
			row->name = random_int(&random, 0, PK_COUNT(names) - 1);
			row->count = random_int(&random, 1, 9);
			for (int side = 0; side < 2; side++)
				row->sides[side] = (how.inches[side] ? inches : millimetres)
					[random_int(&random, choices - 1, 5) % (choices + 1)];
			append_row(&text, &random, &how, row);
		}
		check_list(&text, &how, rows, count, true);
		check_list(&text, &how, rows, count, false);
		free(text.at);
	}
	return 0;
}
