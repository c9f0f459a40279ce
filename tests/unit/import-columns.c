/*
 * A table of known parts has its columns renamed, shuffled and added to, and gains rows that are no
 * parts. Each thing that then comes out wrong must be covered by a message about its own column or
 * row: one that calls the column unread, or refuses the table. With known headings all is right.
 */
#include <string.h>

#include "import/import.h"
#include "support/support.h"

enum { CASES = 1500, MOST_PARTS = 6, MOST_EXTRAS = 3, CHOICES = 6, KNOWN_CHOICES = 4 };
enum { NAME, LENGTH, WIDTH, COUNT, MATERIAL, GRAIN, ROLES, MOST_COLUMNS = ROLES + MOST_EXTRAS };

/* The last two of each are in no vocabulary. */
static const char *const headings[ROLES][CHOICES] = {
	{"Name", "PART", "Bezeichnung", "Opis", "Osa", "Wotsit"},
	{"Length", "Len.", "Długość", "Cut length", "Fad", "Hyd"},
	{"Width", "W", "Ancho", "Cut width", "Leithead", "Lled"},
	{"Qty", "Copies", "Anzahl", "Quant.", "Nifer", "Kogus"},
	{"Material", "Materials", "Werkstoff", "Mater.", "Pren", "Aine"},
	{"Grain", "GRAINS", "Maserung", "Grain direction", "Graen", "Syy"},
};

/* Columns that say nothing of the layout: a heading, and two cells. */
static const char *const extras[][3] = {
	{"Room", "Hall", "Attic"},       {"Edge L1", "yes", "no"}, {"Notes", "sand it", ""},
	{"Weight", "3.5", "12"},         {"Zq", "17", "400"},      {"Supplier", "Acme", "Acme"},
	{"Edge length 2", "720", "564"}, {"Done", "1", "0"},       {"", "x", ""},
};

static const char *const materials[] = {"Oak", "MDF"};
static const char *const grains[][2] = {{"no", "yes"}, {"0", "1"}, {"none", "along the length"}};

typedef struct {
	int sides[2], count, material;
	bool grained;
} known_part;

typedef struct {
	known_part parts[MOST_PARTS];
	int part_count, column_count, grain_style;
	uint32_t order[MOST_COLUMNS];
	const char *titles[MOST_COLUMNS];
	int extra[MOST_COLUMNS]; /* of the columns from ROLES on */
	char separator;
	bool all_known;
} known_table;

static known_table random_table(pk_random *random)
{
	known_table table = {.part_count = random_int(random, 1, MOST_PARTS),
	                     .column_count = ROLES + random_int(random, 0, MOST_EXTRAS),
	                     .grain_style = random_int(random, 0, PK_COUNT(grains) - 1),
	                     .separator = ",;\t"[random_int(random, 0, 2)],
	                     .all_known = true};

	for (int i = 0; i < table.column_count; i++) {
		int choice = random_int(random, 0,
		                        random_int(random, 0, 2) ? KNOWN_CHOICES - 1 : CHOICES - 1);

		table.order[i] = (uint32_t)i;
		table.extra[i] = random_int(random, 0, PK_COUNT(extras) - 1);
		table.titles[i] = i < ROLES ? headings[i][choice] : extras[table.extra[i]][0];
		table.all_known &= i >= ROLES || choice < KNOWN_CHOICES;
	}
	pk_random_shuffle(random, table.order, (size_t)table.column_count);
	for (known_part *part = table.parts; part < table.parts + table.part_count; part++) {
		part->sides[0] = 100 * random_int(random, 1, 9);
		part->sides[1] = 100 * random_int(random, 1, 5);
		part->count = random_int(random, 1, 4);
		part->material = random_int(random, 0, 1);
		part->grained = random_int(random, 0, 1);
	}
	return table;
}

/* A NULL cell is empty. */
static void append_cells(test_text *text, const known_table *table, const char *const *cells)
{
	for (int i = 0; i < table->column_count; i++)
		append(text, "%s%c", cells[table->order[i]] ? cells[table->order[i]] : "",
		       i + 1 < table->column_count ? table->separator : '\n');
}

static void append_part(test_text *text, const known_table *table, int index)
{
	const known_part *part = &table->parts[index];
	char numbers[COUNT + 1][PK_DECIMAL_SIZE];
	const char *cells[MOST_COLUMNS] = {numbers[NAME],
	                                   numbers[LENGTH],
	                                   numbers[WIDTH],
	                                   numbers[COUNT],
	                                   materials[part->material],
	                                   grains[table->grain_style][part->grained]};

	snprintf(numbers[NAME], PK_DECIMAL_SIZE, "Shelf %c", 'A' + index);
	snprintf(numbers[LENGTH], PK_DECIMAL_SIZE, "%d", part->sides[0]);
	snprintf(numbers[WIDTH], PK_DECIMAL_SIZE, "%d", part->sides[1]);
	snprintf(numbers[COUNT], PK_DECIMAL_SIZE, "%d", part->count);
	for (int i = ROLES; i < table->column_count; i++)
		cells[i] = extras[table->extra[i]][1 + index % 2];
	append_cells(text, table, cells);
}

static void append_other_row(test_text *text, pk_random *random, const known_table *table)
{
	static const char *const rows[][MOST_COLUMNS] = {
		{"Hinge", "n/a", "n/a", "8"},
		{"Screws", NULL, NULL, "50"},
		{"Total", NULL, NULL, "9"},
		{"Spare", "600", "400", "0"},
		{"Glue", "0", "0", "1"},
		{"Carcass"},
		{NULL},
	};
	int kind = random_int(random, 0, PK_COUNT(rows) + 1);

	if (kind < (int)PK_COUNT(rows))
		append_cells(text, table, rows[kind]);
	else if (kind == PK_COUNT(rows))
		append(text, "# 2 doors of 600 x 400 to follow\n");
	else
		append_cells(text, table, table->titles);
}

static test_text write_table(pk_random *random, const known_table *table)
{
	test_text text = {0};

	append(&text, "%s", random_int(random, 0, 3) ? "" : "Kitchen, second draft\n\n");
	append_cells(&text, table, table->titles);
	for (int i = 0; i < table->part_count; i++) {
		append_part(&text, table, i);
		if (random_int(random, 0, 2) == 0)
			append_other_row(&text, random, table);
	}
	return text;
}

/* Which roles came out wrong, as bits. Parts keep their order within a material. */
static unsigned compare_record(const known_table *table, const pk_record *record, int *found)
{
	unsigned wrong = 0;
	int index = -1;

	for (const pk_item *item = record->items.at; item < record->items.at + record->items.count;
	     item++) {
		do
			index++;
		while (index < table->part_count && record->name &&
		       strcmp(record->name, materials[table->parts[index].material]) != 0);
		if (index >= table->part_count)
			return wrong | 1U << ROLES;

		const known_part *part = &table->parts[index];
		wrong |= (unsigned)(strncmp(item->name, "Shelf", 5) != 0) << NAME |
		         (unsigned)(item->w != part->sides[0] * PK_UNIT) << LENGTH |
		         (unsigned)(item->h != part->sides[1] * PK_UNIT) << WIDTH |
		         (unsigned)(item->count != (uint32_t)part->count) << COUNT |
		         (unsigned)!record->name << MATERIAL |
		         (unsigned)(item->rotate != (part->grained ? PK_ROTATE_NO : PK_ROTATE_YES))
		                 << GRAIN;
		++*found;
	}
	return wrong;
}

static void keep_message(void *messages, pk_level level, const char *text)
{
	if (level != PK_DETAIL)
		append(messages, "%s\n", text);
}

/* Whether a notice lists the column among the unread ones, or says that it gives the names. */
static bool is_doubted(const char *messages, const char *title)
{
	char quoted[PK_DECIMAL_SIZE], as_name[2 * PK_DECIMAL_SIZE];
	const char *unread = strstr(messages, "not read: ");

	snprintf(quoted, sizeof quoted, "'%s'", title);
	snprintf(as_name, sizeof as_name, "%s as name", quoted);

	const char *place = unread ? strstr(unread, quoted) : NULL;
	return strstr(messages, as_name) || (place && place < strstr(unread, "; read: "));
}

/* Returns whether all came out right. */
static bool check_table(const known_table *table, const test_text *text)
{
	pk_context *context = pk_context_new();
	test_text messages = {0};
	unsigned wrong = 0;
	int found = 0;
	pk_record *record;
	pk_status status;

	append(&messages, "\n");
	pk_on_message(context, keep_message, &messages);

	pk_reader *reader = pk_import_source(
		context, pk_source_open_text(context, text->at, text->count, "list"));
	while ((status = pk_read(reader, &record)) == PK_OK && record) {
		wrong |= compare_record(table, record, &found);
		pk_record_free(record);
	}

	/* Rows that are no parts can hide only behind an unread quantity, or merge behind a name.
	 */
	bool right = status == PK_OK && !wrong && found == table->part_count, covered = true;
	bool out_of_step = found != table->part_count || wrong >> ROLES;
	if (status != PK_OK)
		covered = strstr(pk_error(context), "--columns");
	else if (out_of_step)
		covered = is_doubted(messages.at, table->titles[COUNT]) ||
		          is_doubted(messages.at, table->titles[NAME]);
	for (int role = 0; role < ROLES && status == PK_OK && !out_of_step; role++)
		covered &= !(wrong >> role & 1) || is_doubted(messages.at, table->titles[role]);
	if (!right && (!covered || table->all_known))
		fprintf(stderr, "%s%s", text->at, messages.at);
	EXPECT(right || (covered && !table->all_known));
	free(messages.at);
	pk_reader_close(reader);
	pk_context_free(context);
	return right;
}

int main(void)
{
	pk_random random = pk_random_stream(1, 0);
	int right = 0;

	for (int round = 0; round < CASES; round++) {
		known_table table = random_table(&random);
		test_text text = write_table(&random, &table);

		right += check_table(&table, &text);
		free(text.at);
	}
	EXPECT(right > CASES / 3 && right < CASES);
	return 0;
}
