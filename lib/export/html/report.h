/* What the parts of the report share. Lengths on the page are in millimetres. */
#ifndef PK_EXPORT_HTML_REPORT_H
#define PK_EXPORT_HTML_REPORT_H

#include "export/spool.h"
#include "export/svg/sheets.h"

/* The summary comes first but covers every record, so each section waits in a spool of its own. */
typedef enum {
	PK_UNPLACED_ROWS,
	PK_GRAIN_WARNINGS,
	PK_STOCK_ROWS,
	PK_OFFCUT_ROWS,
	PK_SHEET_PAGES,
	PK_PART_LABELS,
	PK_REPORT_SECTIONS
} pk_report_section;

typedef struct {
	size_t copies, placed, containers, unpriced; /* the last are containers with no price */
	size_t uncut, offcuts;                       /* the first are containers with no cuts */
	/* Optional copies count only if they are placed. */
	bool has_profits;
	pk_wide cost, profit;
	double covered, space; /* in square millimetres, or square units for a record with none */
} pk_report_totals;

typedef struct {
	pk_spool sections[PK_REPORT_SECTIONS];
	pk_report_totals totals;
	pk_text_buffer title;
	bool letter, portrait;
	pk_pixels page; /* within its margins */
} pk_report;

/* A record while it is added to the report. */
typedef struct {
	pk_report *report;
	pk_canvas canvas;
	pk_sheet_groups groups;  /* under a goal with no stock, just the one container */
	pk_text_buffer material; /* the record's name, or a stand-in */
} pk_report_record;

#endif
