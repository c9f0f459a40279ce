/* The parts of a list: how many copies there are of each item in each mode. */
#ifndef PK_EXPORT_TALLY_H
#define PK_EXPORT_TALLY_H

#include "export/scene.h"

typedef struct {
	uint32_t item, mode, count;
} pk_part_count;

typedef PK_ARRAY(pk_part_count) pk_tally;

/* Of one container, or of all if it is NULL; in the order of the items. False if out of memory. */
bool pk_tally_parts(pk_tally *tally, const pk_record *record, const pk_scene_container *container);

#endif
