/* Applies the options that change a job, and keeps its layout if that is still valid. */
#ifndef PK_CHECK_ADOPT_H
#define PK_CHECK_ADOPT_H

#include "model/record.h"

/*
 * As pk_apply_settings(). If that changes a constraint or the shape of a free box, the result and
 * the cuts are dropped, and so are the unfixed placements of a layout that is no longer valid.
 */
pk_status pk_adopt_settings(pk_context *context, pk_record *record);

#endif
