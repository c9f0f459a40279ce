/* The fields of a line are hashed in sequence, and lines are summed, so their order is lost. */
#include "check/fingerprint.h"

#include "base/random.h"
#include "model/item.h"

static uint64_t with(uint64_t hash, int64_t field)
{
	return pk_mix(pk_mix(hash + 1) + (uint64_t)field);
}

static uint64_t with_name(uint64_t hash, const char *name)
{
	do
		hash = with(hash, *name);
	while (*name++);
	return hash;
}

static uint64_t with_box(uint64_t hash, pk_box box)
{
	return with(with(with(with(hash, box.x0), box.y0), box.x1), box.y1);
}

static uint64_t with_sheet(uint64_t hash, const pk_record *record, pk_sheet on)
{
	return on.number ? with(with_name(hash, record->stocks.at[on.stock].name), on.number)
	                 : hash;
}

static uint64_t with_curve(uint64_t hash, const pk_record *record, uint32_t index)
{
	const pk_curve *curve = pk_record_curve(record, index);

	if (!curve)
		return with(hash, 0);
	for (uint32_t i = 0; i < curve->count; i++)
		hash = with(with(hash, curve->points[i].x), curve->points[i].y);
	return with(with(hash, curve->left), curve->right);
}

static uint64_t hash_goal(const pk_record *record)
{
	uint64_t sum =
		with(with((uint64_t)(record->goal - pk_goals), record->width), record->height);

	if (record->goal->has_costs)
		sum = with(with(sum, record->combination), record->mode_combination);
	if (record->aspect || record->pow2)
		sum = with(with(sum, record->aspect), record->pow2);
	for (size_t i = 0; i < record->stocks.count; i++) {
		const pk_stock *stock = &record->stocks.at[i];
		uint64_t hash = with(with(with_name(0, stock->name), stock->w), stock->h);

		sum += with(with(hash, stock->cost), stock->count);
	}
	return sum;
}

uint64_t pk_hash_constraints(const pk_constraints *constraints)
{
	uint64_t hash = with(constraints->features, constraints->align);

	return with(with(hash, constraints->stages), constraints->first_cut);
}

static uint64_t hash_item(const pk_record *record, const pk_item *item)
{
	uint64_t hash = with(with(with_name(0, item->name), item->count),
	                     pk_item_allows(record, item, (pk_turn){0, true}));

	if (item->optional)
		hash = with(hash, item->profit);
	for (uint8_t quarters = 1; quarters <= 2; quarters++)
		hash = with(hash, pk_item_allows(record, item, (pk_turn){quarters, false}));
	for (uint32_t i = 0; i < pk_item_mode_count(item); i++) {
		pk_mode mode = pk_item_mode(item, i);

		hash = with(with(with(hash, mode.w), mode.h), mode.cost);
		hash = with_curve(with_curve(hash, record, mode.xcost), record, mode.ycost);
	}
	if (!pk_item_is_rectangle(item))
		for (uint32_t i = 0; i < item->extra->part_count; i++)
			hash = with_box(hash, item->extra->parts[i]);
	return hash;
}

static uint64_t hash_copy(const pk_record *record, const pk_placement *copy)
{
	uint64_t hash =
		with(with(with_name(0, record->items.at[copy->item].name), copy->x), copy->y);

	hash = with(with(with(hash, copy->mode), copy->turn.quarters), copy->turn.mirrored);
	return with_sheet(hash, record, copy->on);
}

pk_fingerprint pk_record_fingerprint(const pk_record *record)
{
	pk_fingerprint print = {.goal = hash_goal(record),
	                        .settings = with(with(record->unit, record->gap), record->margin)};

	print.constraints = pk_hash_constraints(&record->constraints);
	for (size_t i = 0; i < record->items.count; i++)
		print.items += hash_item(record, &record->items.at[i]);
	for (size_t i = 0; i < record->keepouts.count; i++) {
		const pk_keepout *keepout = &record->keepouts.at[i];

		print.keepouts += with_sheet(with_box(0, keepout->box), record, keepout->on);
	}
	for (size_t i = 0; i < record->placements.count; i++)
		if (record->placements.at[i].fixed)
			print.fixed += hash_copy(record, &record->placements.at[i]);
	return print;
}

const char *pk_fingerprint_difference(pk_fingerprint a, pk_fingerprint b)
{
	if (a.goal != b.goal)
		return "goals";
	if (a.settings != b.settings)
		return "units, gaps or margins";
	if (a.constraints != b.constraints)
		return "constraints";
	if (a.items != b.items)
		return "items or their rotations";
	if (a.keepouts != b.keepouts)
		return "keepouts";
	return a.fixed != b.fixed ? "fixed copies" : NULL;
}
