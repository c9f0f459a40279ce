/* Cells for spreadsheets, as RFC 4180 has them but for the line ends. */
#ifndef PK_EXPORT_CELLS_H
#define PK_EXPORT_CELLS_H

#include "export/format.h"

/* A spreadsheet runs such a cell, even in quotes. An apostrophe in front stops it. */
bool pk_starts_like_formula(const char *text);

/* Writes the header, after a byte-order mark if the option asks for one. */
void pk_put_csv_header(pk_writer *writer, const char *header);

/* The texts make one cell, with a line for each. */
void pk_put_lines_cell(pk_output *out, const char *const *lines, size_t count);
void pk_put_cell(pk_output *out, const char *text);

/* Each after a comma. */
void pk_put_length_cells(pk_output *out, const pk_len *lengths, size_t count);

#endif
