/*
 * After its sides a row may have a count and a profit, and authors differ on their order. A profit
 * is often the item's area, and a count is a small number.
 */
#include "import/benchmark-fields.h"

#include "import/cutlist/columns.h"

/* Set by trial: a count is at most 20, and counts add up to at most a quarter of the areas. */
enum { MOST_BENCHMARK_COUNT = 20, AREA_PER_COUNT = 4 };

typedef struct {
	bool is_area, is_small;
	bool is_count; /* small beside the areas too, or its sum is the declared number of items */
} field_summary;

static field_summary summarize(const pk_document *document, const pk_benchmark_job *job,
                               uint32_t field)
{
	field_summary seen = {.is_area = true, .is_small = true};
	pk_number_row row = job->first_row;
	double sum = 0, areas = 0;
	uint64_t declared;

	for (size_t i = 0; i < job->rows; i++, row = pk_numbers_after(document, row.line)) {
		pk_len value = pk_number_at(&row, field);
		pk_wide area = (pk_wide)pk_number_at(&row, job->numbered) *
		               pk_number_at(&row, job->numbered + 1U);

		seen.is_area &= (pk_wide)value * PK_UNIT == area;
		seen.is_small &= value % PK_UNIT == 0 && value <= MOST_BENCHMARK_COUNT * PK_UNIT;
		sum += (double)value / PK_UNIT;
		areas += (double)area / (double)PK_VALUE_UNIT;
	}
	seen.is_small &= !seen.is_area;
	seen.is_count = (seen.is_small && (double)AREA_PER_COUNT * sum <= areas) ||
	                (pk_parse_whole(job->items.text, job->items.length, &declared) &&
	                 sum == (double)declared);
	return seen;
}

/* Places the fields that follow the sides, and returns their description, or NULL. */
static const char *place_further_fields(const pk_document *document, const pk_benchmark_job *job,
                                        pk_benchmark_fields *fields)
{
	uint32_t first = fields->y + 1, last = (uint32_t)job->first_row.count - 1;
	field_summary one = summarize(document, job, first), other = summarize(document, job, last);

	if (first == last) {
		*(one.is_area ? &fields->profit : &fields->count) = first;
		return one.is_area ? "a profit" : one.is_count ? "a count" : NULL;
	}
	if (first + 1 == last) {
		bool count_first = other.is_area || (one.is_small && !other.is_small);
		bool profit_first = one.is_area || (other.is_small && !one.is_small);

		fields->count = count_first ? first : last;
		fields->profit = count_first ? last : first;
		return count_first == profit_first ? NULL
		       : count_first               ? "a count and a profit"
		                                   : "a profit and a count";
	}
	*fields = (pk_benchmark_fields){fields->name, fields->x, fields->y, first + 1, last, first};
	return first + 2 == last &&
	                       (job->numbered ||
	                        (summarize(document, job, first + 1).is_small && !other.is_small))
	               ? "the copies required, the most allowed, and a profit"
	               : NULL;
}

static pk_status infer_fields(const pk_document *document, const pk_benchmark_job *job,
                              pk_benchmark_fields *fields)
{
	uint32_t x = job->numbered, line = job->first_row.line;
	size_t further = job->first_row.count - x - 2;
	const char *sides = job->numbered ? "id,width,height" : "width,height";

	*fields = (pk_benchmark_fields){x ? 0 : PK_NONE, x, x + 1, PK_NONE, PK_NONE, PK_NONE};
	if (job->heights_first && !further)
		*fields = (pk_benchmark_fields){fields->name, x + 1, x, PK_NONE, PK_NONE, PK_NONE};
	if (!further)
		return PK_OK;

	const char *description = place_further_fields(document, job, fields);
	if (!description)
		return pk_refuse(document, line,
		                 "these %zu numbers can be read in several ways; name them, as in "
		                 "--columns %s,%s or --columns %s,%s",
		                 job->first_row.count, sides,
		                 further > 1 ? "count,profit" : "count", sides,
		                 further > 1 ? "profit,count" : "profit");
	if (!job->numbered || fields->demand == PK_NONE) /* else it is the form of 2DPackLib */
		pk_explain(document, line,
		           "after the sides, a row is taken to give %s; see --columns",
		           description);
	return PK_OK;
}

pk_status pk_find_benchmark_fields(const pk_document *document, const pk_benchmark_job *job,
                                   pk_benchmark_fields *fields)
{
	pk_column_rules rules;
	pk_table_columns columns;
	pk_status status = pk_column_rules_open(&rules, document);

	if (status == PK_OK && rules.in_order) {
		pk_columns_find(&columns, &rules, NULL, NULL);
		*fields = (pk_benchmark_fields){
			columns.of[PK_ROLE_NAME],   columns.x, columns.y, columns.of[PK_ROLE_COUNT],
			columns.of[PK_ROLE_PROFIT], PK_NONE};
	} else if (status == PK_OK && rules.assignments.count) {
		status = pk_refuse(document, job->first_row.line,
		                   "a benchmark has no headings; give --columns in order");
	} else if (status == PK_OK) {
		status = infer_fields(document, job, fields);
	}
	pk_column_rules_close(&rules);
	return status;
}
