/* No-fit polygons and bottom-left stable positions among the placed copies of a record. */
#ifndef PK_POSITIONS_POSITIONS_H
#define PK_POSITIONS_POSITIONS_H

#include "base/option.h"

extern const pk_option pk_positions_options[];

#endif
