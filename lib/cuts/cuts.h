/* The options of pk_cuts(). */
#ifndef PK_CUTS_CUTS_H
#define PK_CUTS_CUTS_H

#include "base/option.h"

extern const pk_option pk_cuts_options[];

#endif
