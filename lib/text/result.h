/* The numbers of a result line, by key, in the order in which they are written. */
#ifndef PK_TEXT_RESULT_H
#define PK_TEXT_RESULT_H

#include "model/record.h"

enum { PK_RESULT_NUMBERS = 8 };

extern const char *const pk_result_keys[PK_RESULT_NUMBERS];

pk_wide *pk_result_number(pk_result *result, size_t index);

#endif
