/* The options that change a job: its goal, rotation, gap and margin. */
#ifndef PK_MODEL_SETTINGS_H
#define PK_MODEL_SETTINGS_H

#include "base/option.h"
#include "model/record.h"

/* width, box, free, sheet, rotate, gap, margin, fresh; seed, time, steps, jobs; partial. */
extern const pk_option pk_model_options[];

/* A new constraint leaves the layout as it is: see pk_adopt_settings() in check/adopt.h. */
pk_status pk_apply_settings(pk_context *context, pk_record *record);

/* Refuses settings and items that do not go with the goal. */
pk_status pk_require_consistent(pk_context *context, const pk_record *record);

#endif
