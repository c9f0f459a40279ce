/* Writing HTML. A user's text only ever becomes the content of an element, and is escaped. */
#ifndef PK_EXPORT_HTML_MARKUP_H
#define PK_EXPORT_HTML_MARKUP_H

#include "export/lettering.h"
#include "text/output.h"

/* The markup before and after is written as it is. */
void pk_html_text(pk_output *out, const char *before, const char *text, const char *after);

void pk_html_count(pk_output *out, size_t count, const char *noun); /* as in "1 part", "2 parts" */

/* To a tenth of a per cent, and 100% only if nothing is wasted. */
void pk_html_yield(pk_output *out, double covered, double space);

/* Without their unit, and never broken across lines. */
void pk_html_side(pk_output *out, pk_len length, pk_unit unit);
void pk_html_sides(pk_output *out, pk_len w, pk_len h, pk_unit unit);

/* With the unit. */
void pk_html_size(pk_output *out, pk_len w, pk_len h, pk_unit unit);

/* Each note as a line of its own. */
void pk_html_notes(pk_output *out, const pk_item *item);

#endif
