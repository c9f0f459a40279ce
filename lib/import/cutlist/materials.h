/* Groups parts and stock by material and thickness, since each group is a job of its own. */
#ifndef PK_IMPORT_CUTLIST_MATERIALS_H
#define PK_IMPORT_CUTLIST_MATERIALS_H

#include "import/cutlist/parts.h"

enum { PK_MATERIAL_KEY_SIZE = 2 * PK_MOST_NAME + PK_DECIMAL_SIZE };

/* Writes the key of a name, or of NULL, with no thickness and no NUL. Returns its length. */
size_t pk_material_key(char key[PK_MATERIAL_KEY_SIZE], const char *name);

/* Material and thickness count if any part has them. Stock may get its material from its name. */
void pk_choose_grouping(pk_listed_parts *parts, pk_listing *listing);

pk_status pk_add_to_material(pk_listing *listing, const pk_listed_part *row,
                             pk_listing_entry entry);

#endif
