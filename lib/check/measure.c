#include "check/measure.h"

#include "base/sort.h"
#include "model/item.h"

/* As the packers leave them, unless there are several stocks or copies that stay. */
static bool are_in_sheet_order(const pk_record *record)
{
	const pk_placement *copies = record->placements.at;

	for (size_t i = 1; record->goal->has_stock && i < record->placements.count; i++)
		if (pk_sheet_key(copies[i - 1].on) > pk_sheet_key(copies[i].on))
			return false;
	return true;
}

uint32_t *pk_placements_by_sheet(const pk_record *record)
{
	size_t count = record->placements.count;
	uint32_t *order = calloc(count + 1, sizeof *order);

	if (are_in_sheet_order(record)) {
		for (uint32_t i = 0; order && i < count; i++)
			order[i] = i;
		return order;
	}
	pk_keyed *keys = malloc((count + 1) * sizeof *keys);
	for (size_t i = 0; keys && i < count; i++)
		keys[i] = (pk_keyed){pk_sheet_key(record->placements.at[i].on), (uint32_t)i};
	if (order && keys && pk_sort_keyed(keys, count)) {
		for (size_t i = 0; i < count; i++)
			order[i] = keys[i].value;
	} else {
		free(order);
		order = NULL;
	}
	free(keys);
	return order;
}

static bool measure_sheets(const pk_record *record, pk_measures *measures)
{
	uint32_t *order = pk_placements_by_sheet(record);
	pk_sheet last = {0};

	if (!order)
		return false;
	for (size_t i = 0; i < record->placements.count; i++) {
		pk_sheet sheet = record->placements.at[order[i]].on;
		if (sheet.number == 0 || pk_sheet_compare(sheet, last) == 0)
			continue;
		const pk_stock *stock = &record->stocks.at[sheet.stock];
		if ((pk_wide)stock->w * stock->h > (pk_wide)measures->width * measures->height) {
			measures->width = stock->w;
			measures->height = stock->h;
		}
		measures->sheets++;
		measures->space += (pk_wide)stock->w * stock->h;
		measures->stock_cost += pk_stock_cost(stock);
		last = sheet;
	}
	free(order);
	return true;
}

static pk_wide spatial_cost(const pk_record *record)
{
	pk_costs all = {0};

	for (size_t i = 0; i < record->placements.count; i++)
		all = pk_join_costs(record->mode_combination, all,
		                    pk_placement_costs(record, &record->placements.at[i]));
	return pk_total_cost(record->combination, all.x, all.y, all.mode);
}

static pk_wide value_of(const pk_record *record, const pk_measures *measures)
{
	switch (record->goal->objective) {
	case PK_LEAST_AREA:
		return measures->space;
	case PK_LEAST_HEIGHT:
		return (pk_wide)measures->height * PK_UNIT;
	case PK_LEAST_LEFT_OUT:
		return pk_record_has_profits(record)
		               ? pk_wide_max(record->profit * PK_UNIT - measures->profit, 0)
		               : (pk_wide)measures->missing * PK_VALUE_UNIT;
	case PK_LEAST_STOCK_COST:
		return measures->stock_cost;
	case PK_LEAST_SPATIAL_COST:
		return spatial_cost(record);
	}
	return PK_INFINITE;
}

bool pk_measure(const pk_record *record, pk_measures *measures)
{
	size_t placed = record->placements.count;
	pk_len margin = placed > 0 ? record->margin : 0;
	pk_box reach = {0};

	*measures = (pk_measures){.missing = pk_record_missing(record)};
	for (size_t i = 0; i < placed; i++) {
		const pk_placement *placement = &record->placements.at[i];
		reach = pk_box_around(reach, pk_placement_box(record, placement));
		measures->covered +=
			pk_item_area(&record->items.at[placement->item], placement->mode);
		measures->profit += (pk_wide)record->items.at[placement->item].profit * PK_UNIT;
	}
	if (record->goal->has_stock && !measure_sheets(record, measures))
		return false;
	if (!record->goal->has_stock) {
		pk_point sides = pk_least_box(
			pk_record_side_rule(record),
			(pk_point){reach.x1 - reach.x0 + margin, reach.y1 - reach.y0 + margin});
		measures->width = record->goal->fixed_width ? record->width : sides.x;
		measures->height = record->goal->fixed_height ? record->height : sides.y;
		measures->space = (pk_wide)measures->width * measures->height;
	}
	measures->value = value_of(record, measures);
	return true;
}

pk_box pk_container_frame(const pk_record *record, const pk_measures *measures, pk_sheet sheet)
{
	if (!record->goal->has_stock)
		return (pk_box){0, 0, measures->width, measures->height};
	return (pk_box){0, 0, record->stocks.at[sheet.stock].w, record->stocks.at[sheet.stock].h};
}

pk_wide pk_fill(pk_wide covered, pk_wide space)
{
	const pk_wide all = 10000; /* hundredths of a per cent */
	bool wasted = covered < space;

	while (covered > PK_WIDE_MAX / (4 * all)) {
		covered /= 2;
		space /= 2;
	}
	if (space == 0)
		return 0;
	pk_wide fill = pk_wide_min((covered * all + space / 2) / space, INT64_MAX);
	return (wasted ? pk_wide_min(fill, all - 1) : fill) * (PK_VALUE_UNIT / 100);
}

pk_status pk_record_conclude(pk_context *context, pk_record *record, const char *by, pk_wide bound,
                             bool infeasible)
{
	bool complete = pk_record_missing(record) == 0, box = record->goal->leaves_out;
	bool profits = pk_record_has_profits(record);
	bool sheets = record->goal->has_stock;
	pk_measures measures;

	if (!pk_measure(record, &measures))
		return pk_out_of_memory(context);
	if (measures.value == PK_INFINITE)
		return pk_fail(context, pk_line_of(record, record->goal_line),
		               "the cost of the layout is past the limit on numbers");
	if (complete && (infeasible || bound > measures.value))
		return pk_fail(context, pk_line_of(record, record->line),
		               "a layout of value %s contradicts what was taken as proved",
		               pk_show_value(measures.value).text);

	pk_verdict status = infeasible ? PK_INFEASIBLE : PK_UNKNOWN;
	if (complete)
		status = measures.value == bound ? PK_OPTIMAL : PK_FEASIBLE;
	record->result = (pk_result){
		.present = true,
		.status = status,
		.value = complete || box ? measures.value : -1,
		.bound = infeasible && (!box || profits) ? -1 : bound,
		.width = (pk_wide)measures.width * PK_UNIT,
		.height = (pk_wide)measures.height * PK_UNIT,
		.sheets = sheets ? (pk_wide)measures.sheets * PK_VALUE_UNIT : -1,
		.fill = pk_fill(measures.covered, measures.space),
		.placed = (pk_wide)record->placements.count * PK_VALUE_UNIT,
		.profit = profits ? measures.profit : -1,
		.by = by,
	};
	return PK_OK;
}
