/* A page for each distinct sheet: its drawing, its parts to tick off, and its cuts. */
#ifndef PK_EXPORT_HTML_SHEET_PAGE_H
#define PK_EXPORT_HTML_SHEET_PAGE_H

#include "export/html/report.h"

/* False means out of memory. */
bool pk_add_sheet_page(pk_report_record *entry, const pk_sheet_group *group);

#endif
