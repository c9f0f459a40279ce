/* Writing the pk format. */
#ifndef PK_TEXT_WRITE_H
#define PK_TEXT_WRITE_H

#include "model/record.h"
#include "text/output.h"

void pk_put_record(pk_output *out, const pk_record *record);

/* For tools that stream lines of their own: all but the `pos`, `nfp`, `result` and `end` lines. */
void pk_put_record_head(pk_output *out, const pk_record *record);
void pk_put_position(pk_output *out, const pk_record *record, const pk_placement *position);
void pk_put_zone(pk_output *out, const pk_record *record, const pk_zone *zone);
void pk_put_record_tail(pk_output *out, const pk_record *record); /* `result` and `end` */

void pk_put_name(pk_output *out, const char *name); /* in quotes where it needs them */

#endif
