/* A label for each placed copy, sheet by sheet, to cut out and stick on. */
#ifndef PK_EXPORT_HTML_PART_LABELS_H
#define PK_EXPORT_HTML_PART_LABELS_H

#include "export/html/report.h"

/* False means out of memory. */
bool pk_add_part_labels(pk_report_record *entry);

#endif
