#include "export/tally.h"

#include "base/sort.h"

bool pk_tally_parts(pk_tally *tally, const pk_record *record, const pk_scene_container *container)
{
	size_t count = container ? container->placements.count : record->placements.count;
	pk_keyed *copies = calloc(count + 1, sizeof *copies);

	for (uint32_t i = 0; copies && i < count; i++) {
		uint32_t index = container ? container->placements.at[i] : i;
		const pk_placement *copy = &record->placements.at[index];

		copies[i] = (pk_keyed){(pk_len)copy->item << 32 | copy->mode, index};
	}

	bool done = copies && pk_sort_keyed(copies, count);
	tally->count = 0;
	for (size_t i = 0; done && i < count; i++) {
		const pk_placement *copy = &record->placements.at[copies[i].value];

		if (i > 0 && copies[i].key == copies[i - 1].key)
			tally->at[tally->count - 1].count++;
		else
			done = PK_PUSH(*tally, (pk_part_count){copy->item, copy->mode, 1});
	}
	free(copies);
	return done;
}
