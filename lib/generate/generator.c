#include "generate/generator.h"

#include <string.h>

pk_point pk_container_sides(const pk_record *record)
{
	if (record->goal->has_stock)
		return (pk_point){record->stocks.at[0].w, record->stocks.at[0].h};
	return (pk_point){record->width, record->height};
}

pk_point pk_usable_sides(const pk_generator *generator)
{
	pk_point sides = pk_container_sides(generator->record);
	pk_len margins = 2 * generator->record->margin;

	return (pk_point){pk_max(sides.x - margins, 0), pk_max(sides.y - margins, 0)};
}

pk_len pk_square_side(const pk_generator *generator, unsigned percent)
{
	const pk_record *record = generator->record;
	pk_wide area = 0;
	pk_len longest = 0;

	for (size_t i = 0; i < record->items.count; i++) {
		const pk_item *item = &record->items.at[i];
		area += (pk_wide)(item->w + record->gap) * (item->h + record->gap) * item->count;
		longest = pk_max(longest, pk_max(item->w, item->h));
	}
	pk_len side = pk_square_root(area / 100 * percent) / PK_UNIT * PK_UNIT;
	return pk_min(pk_max(side, longest) + 2 * record->margin, PK_MOST_SIZE);
}

pk_shown pk_serial_name(const char *prefix, size_t index)
{
	pk_shown name;

	*pk_format_whole(stpcpy(name.text, prefix), index + 1) = '\0';
	return name;
}
