/* Making instances. */
#ifndef PK_GENERATE_GENERATE_H
#define PK_GENERATE_GENERATE_H

#include "base/option.h"

extern const pk_option pk_generate_options[];

#endif
