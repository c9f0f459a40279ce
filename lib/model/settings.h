/* The options that change a job: its goal and its settings. */
#ifndef PK_MODEL_SETTINGS_H
#define PK_MODEL_SETTINGS_H

#include "base/option.h"
#include "model/record.h"

/* Those options, and the ones that all searches share. */
extern const pk_option pk_model_options[];

/* A new constraint or shape of a free box leaves the layout as it is: see check/adopt.h. */
pk_status pk_apply_settings(pk_context *context, pk_record *record);

/* Refuses settings and items that do not go with the goal. */
pk_status pk_require_consistent(pk_context *context, const pk_record *record);

#endif
