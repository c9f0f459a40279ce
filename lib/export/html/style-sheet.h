/* The report's CSS, and the measures of it on which the layout of a page relies. */
#ifndef PK_EXPORT_HTML_STYLE_SHEET_H
#define PK_EXPORT_HTML_STYLE_SHEET_H

#include "export/html/report.h"

/* In millimetres: a column of the lists with its gutter, and a row. */
#define PK_LIST_WIDTH 85.0
#define PK_LIST_ROW 3.7
#define PK_DENSE_SHARE 0.8 /* of both, in the class `dense` */

/* What fits on a line of some cells of those lists, as pk_text_width() counts it. */
#define PK_NAME_EMS 10.0
#define PK_NOTE_EMS 27.0
#define PK_PIECE_EMS 9.0
#define PK_OUTCOME_EMS 6.2

/* Within the margins, in millimetres. */
pk_pixels pk_page_size(bool letter, bool portrait);

void pk_put_style_sheet(pk_output *out, const pk_report *report);

#endif
