/* Strings for the formats that are JSON. */
#ifndef PK_EXPORT_JSON_STRING_H
#define PK_EXPORT_JSON_STRING_H

#include "text/output.h"

/* Writes null for NULL. */
void pk_put_json_string(pk_output *out, const char *text);

#endif
