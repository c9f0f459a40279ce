/* Groups parts and stock by material and thickness, since each group is a job of its own. */
#ifndef PK_IMPORT_CUTLIST_MATERIALS_H
#define PK_IMPORT_CUTLIST_MATERIALS_H

#include "import/cutlist/parts.h"

/* Starts as pk_grouping_start() leaves it. */
typedef struct {
	pk_listing *listing;
	pk_names keys; /* by material */
	PK_ARRAY(char) key;
	bool by_material, by_thickness; /* whether any item has one */
} pk_material_grouping;

pk_material_grouping pk_grouping_start(const pk_listed_parts *parts, pk_listing *listing);
pk_status pk_grouping_add(pk_material_grouping *grouping, const pk_listed_part *row,
                          pk_listing_entry entry);

/* Gives each material the stock that suits it, and says which stock suits none. */
pk_status pk_grouping_finish(pk_material_grouping *grouping);
void pk_grouping_free(pk_material_grouping *grouping);

#endif
