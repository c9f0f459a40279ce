/*
 * The fillable lengths are subset sums of the copies' sides, kept as bit sets. Short sums follow
 * the copies that are left, at a shift for each copy until no new sum appears. Long sums would cost
 * too much for each node, so they are tabulated once, from all copies.
 */
#include "beam/rect/lookahead.h"

#include "base/sort.h"
#include "bound/side-sums.h"

static bool tabulate(pk_fillable_lengths *fillable, const pk_rect_demand *demands,
                     uint32_t demand_count, bool heights, pk_len reach, pk_pool *pool)
{
	if (reach < PK_SHORT_SUMS)
		return true;
	uint16_t *table = PK_NEW(pool, uint16_t, (size_t)reach + 1);
	pk_sums sums = {PK_NEW(pool, uint64_t, (size_t)reach / 64 + 1), reach};

	if (pool->failed)
		return false;
	sums.bits[0] = 1;
	for (const pk_rect_demand *demand = demands; demand < demands + demand_count; demand++) {
		for (uint32_t copy = 0; copy < demand->count; copy++)
			if (!pk_sums_add(&sums, demand->orientations, demand->orientation_count,
			                 heights != demand->swapped))
				break;
	}
	for (pk_len gap = 1; gap <= reach; gap++)
		table[gap] = pk_sums_has(&sums, gap) ? 0 : (uint16_t)(table[gap - 1] + 1);
	*fillable = (pk_fillable_lengths){.table = table, .table_size = reach + 1};
	return true;
}

/* Lists the orientations demand by demand, and a key of its width for each. */
static void list_orientations(const pk_rect_demand *demands, uint32_t demand_count,
                              pk_rect_orientation *listed, pk_keyed *keys)
{
	uint32_t count = 0;

	for (uint32_t i = 0; i < demand_count; i++) {
		const pk_rect_demand *demand = &demands[i];
		for (uint32_t k = 0; k < demand->orientation_count; k++, count++) {
			const pk_orientation *own = &demand->orientations[k];
			pk_len w = demand->swapped ? own->h : own->w,
			       h = demand->swapped ? own->w : own->h;
			listed[count] = (pk_rect_orientation){
				w, h, demand->price - pk_excess_area(demand, w, h), i, 0};
			keys[count] = (pk_keyed){w, count};
		}
	}
}

/* Copies them into the table in the order of `keys`. `last` is scratch, by demand. */
static void link_orientations(pk_rect_table *table, const pk_rect_orientation *listed,
                              const pk_keyed *keys, uint32_t *last)
{
	for (uint32_t i = 0; i < table->count; i++)
		last[listed[keys[i].value].demand] = i;
	for (uint32_t i = 0; i < table->count; i++) {
		pk_rect_orientation rect = listed[keys[i].value];
		rect.sibling = last[rect.demand];
		last[rect.demand] = i;
		table->orientations[i] = rect;
		table->largest = (pk_point){rect.w, pk_max(table->largest.y, rect.h)};
	}
}

bool pk_rect_table_make(pk_rect_table *table, const pk_rect_demand *demands, uint32_t demand_count,
                        pk_point reach, pk_pool *pool)
{
	*table = (pk_rect_table){.demands = demands};
	for (uint32_t i = 0; i < demand_count; i++)
		table->count += demands[i].orientation_count;
	table->words = (table->count + 63) / 64;
	table->orientations = PK_NEW(pool, pk_rect_orientation, table->count);
	table->by_height = PK_NEW(pool, uint32_t, table->count);
	pk_rect_orientation *listed = PK_NEW(pool, pk_rect_orientation, table->count);
	pk_keyed *keys = PK_NEW(pool, pk_keyed, table->count);
	uint32_t *last = PK_NEW(pool, uint32_t, demand_count);

	if (pool->failed)
		return false;
	list_orientations(demands, demand_count, listed, keys);
	if (!pk_sort_keyed(keys, table->count))
		return false;
	link_orientations(table, listed, keys, last);

	for (uint32_t i = 0; i < table->count; i++)
		keys[i] = (pk_keyed){table->orientations[i].h, i};
	if (!pk_sort_keyed(keys, table->count))
		return false;
	for (uint32_t i = 0; i < table->count; i++)
		table->by_height[i] = keys[i].value;
	return tabulate(&table->across, demands, demand_count, false, reach.x, pool) &&
	       tabulate(&table->up, demands, demand_count, true, reach.y, pool);
}

/* Counts the orientations of a demand as different copies, which can only add sums. */
static pk_fillable_lengths fillable_by(const pk_rect_table *table, pk_rects_left left, bool heights)
{
	pk_fillable_lengths fillable = heights ? table->up : table->across;
	pk_bits128 sums = 1;

	fillable.shortest = INT64_MAX;
	for (uint32_t rank = 0; rank < table->count; rank++) {
		uint32_t index = heights ? table->by_height[rank] : rank;
		if (!pk_has_bit(left.available, index))
			continue;
		const pk_rect_orientation *orientation = &table->orientations[index];
		pk_len side = heights ? orientation->h : orientation->w;
		fillable.shortest = pk_min(fillable.shortest, side);
		if (side >= PK_SHORT_SUMS || ~sums >> side == 0)
			break;
		pk_bits128 before = 0;
		for (uint32_t copies = left.counts[orientation->demand];
		     copies > 0 && sums != before; copies--) {
			before = sums;
			sums |= sums << side;
		}
	}
	fillable.sums[0] = (uint64_t)sums;
	fillable.sums[1] = (uint64_t)(sums >> 64);
	return fillable;
}

/* `sizes` is as pk_array_skyline_free_sizes() lists them. */
static bool fits(const pk_point *sizes, uint32_t count, pk_len w, pk_len h)
{
	for (uint32_t i = 0; i < count; i++)
		if (w <= sizes[i].x)
			return h <= sizes[i].y;
	return false;
}

/* Whether an orientation of a demand fits, given the first of them. */
static bool any_fits(const pk_rect_table *table, uint32_t first, const pk_point *sizes,
                     uint32_t count)
{
	uint32_t index = first;

	do {
		const pk_rect_orientation *rect = &table->orientations[index];
		if (fits(sizes, count, rect->w, rect->h))
			return true;
		index = rect->sibling;
	} while (index != first);
	return false;
}

static double unplaceable_area(const pk_rect_table *table, pk_rects_left left,
                               const pk_point *sizes, uint32_t count)
{
	double area = 0;

	if (fits(sizes, count, table->largest.x, table->largest.y))
		return 0;
	for (uint32_t word = 0; word < table->words; word++) {
		for (uint64_t bits = left.available[word]; bits; bits &= bits - 1) {
			uint32_t index = 64 * word + pk_lowest_bit(bits);
			const pk_rect_orientation *rect = &table->orientations[index];
			if (rect->sibling >= index && !any_fits(table, index, sizes, count))
				area += table->demands[rect->demand].loss *
				        left.counts[rect->demand];
		}
	}
	return area;
}

pk_lookahead pk_look_ahead(const pk_rect_table *table, pk_rects_left left,
                           const pk_array_skyline *skyline, pk_point *sizes)
{
	return (pk_lookahead){
		fillable_by(table, left, false), fillable_by(table, left, true),
		unplaceable_area(table, left, sizes, pk_array_skyline_free_sizes(skyline, sizes))};
}
