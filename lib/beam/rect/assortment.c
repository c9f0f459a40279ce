#include "beam/rect/assortment.h"

#include "base/sort.h"
#include "bound/side-sums.h"

static bool tabulate(pk_shortages *shortages, const pk_lot *lots, uint32_t lot_count, bool heights,
                     pk_len reach, pk_pool *pool)
{
	if (reach < 128)
		return true;
	uint16_t *table = PK_NEW(pool, uint16_t, (size_t)reach + 1);
	pk_sums sums = {PK_NEW(pool, uint64_t, (size_t)reach / 64 + 1), reach};

	if (pool->failed)
		return false;
	sums.bits[0] = 1;
	for (const pk_lot *lot = lots; lot < lots + lot_count; lot++) {
		pk_len sides[] = {heights ? lot->h : lot->w, heights ? lot->w : lot->h};
		for (uint32_t copy = 0; copy < lot->count; copy++)
			if (!pk_sums_add(&sums, sides[0], sides[lot->turns]))
				break;
	}
	for (pk_len gap = 1; gap <= reach; gap++)
		table[gap] = pk_sums_has(&sums, gap) ? 0 : (uint16_t)(table[gap - 1] + 1);
	*shortages = (pk_shortages){.table = table, .table_size = reach + 1};
	return true;
}

/* `keys` holds twice the lot, plus 1 if it is turned, by rising width. */
static void list_stances(pk_assortment *all, const pk_lot *lots, const pk_keyed *keys,
                         uint32_t *first)
{
	for (uint32_t i = all->count; i-- > 0;)
		first[keys[i].value / 2] = i;
	for (uint32_t i = 0; i < all->count; i++) {
		uint32_t lot = keys[i].value / 2;
		pk_len h = keys[i].value % 2 ? lots[lot].w : lots[lot].h;
		all->stances[i] = (pk_stance){keys[i].key, h, lots[lot].price, lot, first[lot]};
		all->stances[first[lot]].twin = i;
		all->largest = (pk_point){keys[i].key, pk_max(all->largest.y, h)};
	}
}

bool pk_assortment_start(pk_assortment *all, const pk_lot *lots, uint32_t lot_count, pk_point reach,
                         pk_pool *pool)
{
	pk_keyed *keys = PK_NEW(pool, pk_keyed, 2 * (size_t)lot_count);
	uint32_t *first = PK_NEW(pool, uint32_t, lot_count);

	*all = (pk_assortment){.stances = PK_NEW(pool, pk_stance, 2 * (size_t)lot_count),
	                       .by_height = PK_NEW(pool, uint32_t, 2 * (size_t)lot_count)};
	if (pool->failed)
		return false;
	for (uint32_t i = 0; i < lot_count; i++) {
		keys[all->count++] = (pk_keyed){lots[i].w, 2 * i};
		if (lots[i].turns)
			keys[all->count++] = (pk_keyed){lots[i].h, 2 * i + 1};
	}
	all->words = (all->count + 63) / 64;
	if (!pk_sort_keyed(keys, all->count))
		return false;
	list_stances(all, lots, keys, first);

	for (uint32_t i = 0; i < all->count; i++)
		keys[i] = (pk_keyed){all->stances[i].h, i};
	if (!pk_sort_keyed(keys, all->count))
		return false;
	for (uint32_t i = 0; i < all->count; i++)
		all->by_height[i] = keys[i].value;
	return tabulate(&all->across, lots, lot_count, false, reach.x, pool) &&
	       tabulate(&all->up, lots, lot_count, true, reach.y, pool);
}

/* Takes the two orientations of a lot for different copies, which can only add sums. */
static pk_shortages shortages_of(const pk_assortment *all, pk_remainder left, bool heights)
{
	pk_shortages shortages = heights ? all->up : all->across;
	pk_bits128 sums = 1;

	shortages.shortest = INT64_MAX;
	for (uint32_t rank = 0; rank < all->count; rank++) {
		uint32_t index = heights ? all->by_height[rank] : rank;
		if (!pk_has_bit(left.alive, index))
			continue;
		const pk_stance *stance = &all->stances[index];
		pk_len side = heights ? stance->h : stance->w;
		shortages.shortest = pk_min(shortages.shortest, side);
		if (side >= 128 || ~sums >> side == 0)
			break;
		pk_bits128 before = 0;
		for (uint32_t copies = left.counts[stance->lot]; copies > 0 && sums != before;
		     copies--) {
			before = sums;
			sums |= sums << side;
		}
	}
	shortages.sums[0] = (uint64_t)sums;
	shortages.sums[1] = (uint64_t)(sums >> 64);
	return shortages;
}

static bool has_room(const pk_point *rooms, uint32_t count, pk_len w, pk_len h)
{
	for (uint32_t i = 0; i < count; i++)
		if (w <= rooms[i].x)
			return h <= rooms[i].y;
	return false;
}

static double area_stranded(const pk_assortment *all, pk_remainder left, const pk_point *rooms,
                            uint32_t count)
{
	double area = 0;

	if (has_room(rooms, count, all->largest.x, all->largest.y))
		return 0;
	for (uint32_t word = 0; word < all->words; word++) {
		for (uint64_t bits = left.alive[word]; bits; bits &= bits - 1) {
			uint32_t index = 64 * word + pk_lowest_bit(bits);
			const pk_stance *s = &all->stances[index];
			if (s->twin >= index && !has_room(rooms, count, s->w, s->h) &&
			    (s->twin == index || !has_room(rooms, count, s->h, s->w)))
				area += (double)s->w * (double)s->h * left.counts[s->lot];
		}
	}
	return area;
}

pk_outlook pk_look_ahead(const pk_assortment *all, pk_remainder left, const pk_profile *profile,
                         pk_point *rooms)
{
	return (pk_outlook){shortages_of(all, left, false), shortages_of(all, left, true),
	                    area_stranded(all, left, rooms, pk_profile_rooms(profile, rooms))};
}
