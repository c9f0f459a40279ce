/* A row of tab-separated figures for each record. */
#include <string.h>

#include "check/check.h"
#include "check/measure.h"
#include "export/cells.h"

static void put_cell(pk_output *out, bool known, pk_wide value)
{
	pk_put_char(out, '\t');
	if (known)
		pk_put_value(out, value);
	else
		pk_put_char(out, '-');
}

/* A spreadsheet takes off the quotes round a cell, and may then find a formula. */
static void put_name(pk_output *out, const char *name)
{
	if (name && pk_starts_like_formula(name + strspn(name, "\" \t\n")))
		pk_put_char(out, '\'');
	for (name = name ? name : "-"; *name; name++)
		pk_put_char(out, (char)(*name == '\t' || *name == '\n' ? ' ' : *name));
}

/* The status follows from the layout; the result line only supplies a bound or infeasibility. */
static const char *status_of(const pk_record *record, bool valid, pk_wide value)
{
	const pk_result *result = &record->result;

	if (!valid)
		return "invalid";
	if (pk_record_missing(record) > 0)
		return pk_verdict_words[result->status == PK_INFEASIBLE ? PK_INFEASIBLE
		                                                        : PK_UNKNOWN];
	bool proved = (result->present && result->bound == value) ||
	              (record->goal->leaves_out && value == 0);
	return pk_verdict_words[proved ? PK_OPTIMAL : PK_FEASIBLE];
}

/* The header comes with the first record, and fixes the columns of all. */
typedef struct {
	bool has_profit;
} stat_columns;

/* NULL if out of memory. */
static const stat_columns *columns_for(pk_writer *writer, const pk_record *record)
{
	stat_columns *columns = writer->state;

	if (!columns && (writer->state = columns = malloc(sizeof *columns))) {
		columns->has_profit = pk_record_has_profits(record);
		pk_put(&writer->out,
		       "name\titems\tplaced\twidth\theight\tsheets\tfill\tvalue\tbound\tstatus");
		pk_put(&writer->out, columns->has_profit ? "\tprofit\n" : "\n");
	}
	return columns;
}

static pk_status write_row(pk_writer *writer, const pk_record *record)
{
	pk_output *out = &writer->out;
	pk_flaws flaws = {0};
	pk_measures measures;
	bool measured = pk_find_flaws(record, 1, &flaws) && pk_measure(record, &measures);

	free(flaws.at);
	const stat_columns *columns = measured ? columns_for(writer, record) : NULL;
	if (!columns)
		return pk_out_of_memory(writer->context);

	bool valid = flaws.count == 0;
	bool valued = measures.missing == 0 || record->goal->leaves_out;
	put_name(out, record->name);
	put_cell(out, true, (pk_wide)record->copies * PK_VALUE_UNIT);
	put_cell(out, true, (pk_wide)record->placements.count * PK_VALUE_UNIT);
	put_cell(out, true, (pk_wide)measures.width * PK_UNIT);
	put_cell(out, true, (pk_wide)measures.height * PK_UNIT);
	put_cell(out, record->goal->has_stock, (pk_wide)measures.sheets * PK_VALUE_UNIT);
	put_cell(out, true, pk_fill(measures.covered, measures.space));
	put_cell(out, valid && valued && measures.value != PK_INFINITE, measures.value);
	put_cell(out, record->result.present && record->result.bound >= 0, record->result.bound);
	pk_put_format(out, "\t%s", status_of(record, valid, measures.value));
	if (columns->has_profit)
		put_cell(out, valid && pk_record_has_profits(record), measures.profit);
	pk_put_char(out, '\n');
	return PK_OK;
}

static pk_status close_stat(pk_writer *writer)
{
	free(writer->state);
	return PK_OK;
}

const pk_output_format pk_stat_format = {"stat", write_row, close_stat};
