/* The parts of pk.h that belong to no one folder: options by name, and a view of a record. */
#include <string.h>

#include "construct/construct.h"
#include "cuts/cuts.h"
#include "exact/exact.h"
#include "export/format.h"
#include "generate/generate.h"
#include "import/import.h"
#include "model/item.h"
#include "model/lengths.h"
#include "model/settings.h"
#include "positions/positions.h"
#include "seqpair/seqpair.h"

pk_status pk_set(pk_context *context, const char *option, const char *value)
{
	static const pk_option *const tables[] = {
		pk_model_options,     pk_generate_options,  pk_import_options,
		pk_positions_options, pk_construct_options, pk_seqpair_options,
		pk_exact_options,     pk_export_options,    pk_cuts_options,
	};

	for (size_t i = 0; i < PK_COUNT(tables); i++)
		for (const pk_option *known = tables[i]; known->name; known++)
			if (strcmp(known->name, option) == 0)
				return pk_check_lengths(context, known, value)
				               ? PK_ERROR
				               : pk_option_store(context, known, value);
	return pk_fail(context, PK_NOWHERE, "unknown option '%s'", option);
}

const char *pk_record_name(const pk_record *record)
{
	return record->name;
}

size_t pk_record_placed(const pk_record *record)
{
	return record->placements.count;
}

pk_copy pk_record_at(const pk_record *record, size_t index)
{
	if (index >= record->placements.count)
		return (pk_copy){0};

	const pk_placement *placement = &record->placements.at[index];
	pk_box box = pk_placement_box(record, placement);
	return (pk_copy){
		.item = record->items.at[placement->item].name,
		.stock = placement->on.number ? record->stocks.at[placement->on.stock].name : NULL,
		.x = box.x0,
		.y = box.y0,
		.width = box.x1 - box.x0,
		.height = box.y1 - box.y0,
		.turn = 90U * placement->turn.quarters,
		.mirrored = placement->turn.mirrored,
		.mode = placement->mode + 1,
		.sheet = placement->on.number,
	};
}

size_t pk_record_items(const pk_record *record)
{
	return record->items.count;
}

const char *pk_record_item_name(const pk_record *record, size_t item)
{
	return item < record->items.count ? record->items.at[item].name : NULL;
}

size_t pk_record_item_of(const pk_record *record, size_t index)
{
	return index < record->placements.count ? record->placements.at[index].item : SIZE_MAX;
}

size_t pk_record_left_out(const pk_record *record, size_t *counts)
{
	size_t placed = record->placements.count;

	for (size_t i = 0; counts && i < record->items.count; i++)
		counts[i] = record->items.at[i].count;
	for (size_t i = 0; counts && i < placed; i++) {
		size_t *count = &counts[record->placements.at[i].item];
		*count -= *count > 0;
	}
	return placed < record->copies ? record->copies - placed : 0;
}
