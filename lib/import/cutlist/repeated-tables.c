#include "import/cutlist/repeated-tables.h"

#include <math.h>
#include <string.h>

enum { MOST_COMPARED_TABLES = 64 }; /* each comparison sorts all the parts before it */

typedef struct {
	double shorter, longer, copies;
	const char *material;
	bool is_later;
} sized_copies;

typedef enum { HAS_NEW_SIZE, HAS_NO_NEW_SIZE, HAS_SAME_COPIES } table_likeness;

static int compare_sizes(const void *left, const void *right)
{
	const sized_copies *a = left, *b = right;

	if (a->shorter != b->shorter)
		return a->shorter < b->shorter ? -1 : 1;
	if (a->longer != b->longer)
		return a->longer < b->longer ? -1 : 1;
	return strcmp(a->material, b->material);
}

/* Compares the parts from `first` to `end` with all before. Stock is no part. */
static table_likeness compare_tables(const pk_listed_parts *parts, size_t first, size_t end,
                                     sized_copies *sizes)
{
	bool by_material = parts->rows.at[0].material && parts->rows.at[first].material;
	bool same = true, any_later = false;
	size_t count = 0;

	for (size_t i = 0; i < end; i++) {
		const pk_listed_part *part = &parts->rows.at[i];
		double x = pk_estimate_number((pk_number_text){part->x.text, NULL}, parts->place);
		double y = pk_estimate_number((pk_number_text){part->y.text, NULL}, parts->place);
		pk_number_text copies = {part->count ? part->count : "1", NULL};

		if (part->stock && i >= first)
			return HAS_NEW_SIZE;
		if (!part->stock)
			sizes[count++] = (sized_copies){
				fmin(x, y), fmax(x, y), pk_estimate_number(copies, parts->place),
				by_material && part->material ? part->material : "", i >= first};
	}
	qsort(sizes, count, sizeof *sizes, compare_sizes);
	for (size_t i = 0, j = 0; i < count; i = j) {
		double copies[2] = {0};

		for (; j < count && compare_sizes(&sizes[i], &sizes[j]) == 0; j++)
			copies[sizes[j].is_later] += sizes[j].copies;
		if (copies[0] == 0)
			return HAS_NEW_SIZE;
		same &= copies[0] == copies[1];
		any_later |= copies[1] > 0;
	}
	return same ? HAS_SAME_COPIES : any_later ? HAS_NO_NEW_SIZE : HAS_NEW_SIZE;
}

static bool have_one_header(const pk_document *document, const pk_listed_table *a,
                            const pk_listed_table *b)
{
	return strcmp(pk_document_line(document, a->line), pk_document_line(document, b->line)) ==
	       0;
}

bool pk_drop_repeated_tables(pk_listed_parts *parts, pk_document *document)
{
	if (parts->tables.count < 2)
		return true;

	const pk_listed_table *tables = parts->tables.at, *last = tables + parts->tables.count;
	size_t dropped = 0;
	sized_copies *sizes = malloc(parts->rows.count * sizeof *sizes);
	if (!sizes)
		return false;
	for (const pk_listed_table *table = tables + 1, *next;
	     table < last && table - tables < MOST_COMPARED_TABLES; table = next) {
		bool is_new = !have_one_header(document, tables, table);

		/* The detail may come in several tables, such as one for each sheet. */
		next = table + 1;
		while (is_new && next < last && have_one_header(document, table, next))
			next++;

		size_t first = table->first_part - dropped;
		size_t end = next < last ? next->first_part - dropped : parts->rows.count;
		table_likeness likeness = compare_tables(parts, first, end, sizes);
		if (likeness == HAS_SAME_COPIES && is_new) {
			pk_remark(document, table->line,
			          "this table is left out: it repeats the parts above");
			memmove(&parts->rows.at[first], &parts->rows.at[end],
			        (parts->rows.count - end) * sizeof *parts->rows.at);
			parts->rows.count -= end - first;
			dropped += end - first;
		} else if (likeness != HAS_NEW_SIZE) {
			pk_remark(document, table->line,
			          "this table is read too, but has no new size; if it repeats the "
			          "parts above, delete it");
		}
	}
	free(sizes);
	return true;
}
