/* A name of its own for each placed copy, for the formats that look copies up by name. */
#ifndef PK_EXPORT_COPY_NAMES_H
#define PK_EXPORT_COPY_NAMES_H

#include "model/record.h"

/* What a format makes of an item's name. It lasts as long as the pool; NULL if out of memory. */
typedef const char *pk_name_speller(pk_pool *pool, const char *name);

/*
 * The names, by placement; NULL if out of memory. An item's first copy has the item's name, as
 * spell() has it unless that is NULL. A further copy, and one whose name an earlier item has taken,
 * gets the first free suffix of -2, -3 and so on.
 */
const char **pk_name_copies(pk_pool *pool, const pk_record *record, pk_name_speller *spell);

/* The indices of the placements, item by item; NULL if out of memory. */
uint32_t *pk_placements_by_item(pk_pool *pool, const pk_record *record);

#endif
