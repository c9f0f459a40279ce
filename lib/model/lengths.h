/* Options that are lengths. They may have units and fractions, as in 4x8ft and 1/8. */
#ifndef PK_MODEL_LENGTHS_H
#define PK_MODEL_LENGTHS_H

#include "base/option.h"
#include "model/record.h"

/* Checks the value of an option if its type is one of lengths. The value may be NULL. */
pk_status pk_check_lengths(pk_context *context, const pk_option *option, const char *value);

/*
 * Sets one length, or two for PK_DIMENSIONS and PK_POINT, in the record's unit; or none if the
 * option is not set. Past 6 places a distance is rounded up, and the others towards 0. Fails if a
 * unit cannot be converted.
 */
pk_status pk_option_lengths(pk_context *context, const char *name, pk_option_type type,
                            pk_unit unit, pk_len *lengths);

#endif
