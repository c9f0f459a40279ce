/* Making instances. pk_generate() itself is declared in pk.h. */
#ifndef PK_GENERATE_GENERATE_H
#define PK_GENERATE_GENERATE_H

#include "base/option.h"

extern const pk_option pk_generate_options[];

#endif
