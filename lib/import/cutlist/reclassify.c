#include "import/cutlist/reclassify.h"

#include <math.h>
#include <string.h>

#define SUM_TOLERANCE 1e-9 /* relative; for the rounding of doubles */

static bool is_named_as_stock(const char *file)
{
	pk_plain_words plain = pk_plain_words_of(pk_quote_substring(pk_file_stem(file)).text);
	const char *last = strrchr(plain.text, ' ');

	return pk_is_among(last ? last + 1 : plain.text, "stock|bins|offcuts");
}

static void decide_likely_stock(pk_listed_parts *parts, pk_document *document)
{
	size_t likely = 0, sure = 0;

	for (size_t i = 0; i < parts->rows.count; i++) {
		likely += parts->rows.at[i].stock == PK_LIKELY_STOCK;
		sure += parts->rows.at[i].stock == PK_SURE_STOCK;
	}
	if (parts->rows.count && (likely == parts->rows.count ||
	                          (!likely && !sure && is_named_as_stock(document->file))))
		pk_explain(document, 0,
		           "every row is read as a part; if they are stock, give the file with "
		           "--stock");
	for (size_t i = 0; i < parts->rows.count; i++) {
		pk_listed_part *part = &parts->rows.at[i];

		if (likely == parts->rows.count)
			part->stock = PK_NOT_STOCK;
		else if (part->stock == PK_LIKELY_STOCK &&
		         (i == 0 || part[-1].stock != part->stock))
			pk_remark(document, part->line, "%s read as stock",
			          i + 1 < parts->rows.count && part[1].stock == part->stock
			                  ? "rows from here are"
			                  : "this row is");
	}
}

/* A row without a name, at the foot of named ones, whose sides are the sums of theirs. */
static bool ends_in_totals(const pk_listed_parts *parts)
{
	if (parts->rows.count < 3)
		return false;

	const pk_listed_part *last = &parts->rows.at[parts->rows.count - 1];
	double x = pk_estimate_number(last->x, parts->place), x_left = x;
	double y = pk_estimate_number(last->y, parts->place), y_left = y;
	if (last->name || last->stock)
		return false;
	for (const pk_listed_part *part = parts->rows.at; part < last; part++) {
		if (!part->name)
			return false;
		x_left -= pk_estimate_number(part->x, parts->place);
		y_left -= pk_estimate_number(part->y, parts->place);
	}
	return fabs(x_left) < x * SUM_TOLERANCE && fabs(y_left) < y * SUM_TOLERANCE;
}

void pk_reclassify_parts(pk_listed_parts *parts, pk_document *document)
{
	if (ends_in_totals(parts))
		pk_remark(document, parts->rows.at[--parts->rows.count].line,
		          "left out: its sizes are the totals of those above; a part needs a name");
	if (!document->is_stock)
		decide_likely_stock(parts, document);
	for (size_t i = 0; i < parts->rows.count && document->is_stock; i++)
		parts->rows.at[i].stock = PK_SURE_STOCK;
}
