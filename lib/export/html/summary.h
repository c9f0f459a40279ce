/* The first page: what is not placed, what to buy, and which offcuts to keep. */
#ifndef PK_EXPORT_HTML_SUMMARY_H
#define PK_EXPORT_HTML_SUMMARY_H

#include "export/html/report.h"

/* Adds a record's rows and totals. False means out of memory. */
bool pk_add_to_summary(pk_report_record *entry);

pk_status pk_put_summary(pk_context *context, pk_output *out, pk_report *report);

#endif
