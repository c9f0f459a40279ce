/* The bounding rules (I) to (III), which compare a staircase with the remaining rectangles. */
#ifndef PK_FEASIBILITY_KENMOCHI_BOUNDING_H
#define PK_FEASIBILITY_KENMOCHI_BOUNDING_H

#include "feasibility/kenmochi/placement.h"

/* Applies those that the task asks for. False, and counted, if one of them prunes the node. */
bool pk_staircase_rules_pass(const pk_partial_placement *partial, pk_meter *meter);

#endif
