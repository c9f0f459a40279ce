/* Reading other formats. */
#ifndef PK_IMPORT_IMPORT_H
#define PK_IMPORT_IMPORT_H

#include "base/option.h"

extern const pk_option pk_import_options[];

#endif
