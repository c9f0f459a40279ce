/* The rows under one header, and what the cells of a column have in common. */
#ifndef PK_IMPORT_CUTLIST_SECTION_H
#define PK_IMPORT_CUTLIST_SECTION_H

#include "import/cutlist/columns.h"

enum { PK_FEW_VALUES = 8 }; /* set by trial */

typedef struct {
	pk_table_columns *columns;
	const pk_document *document;
	const pk_cell_table *table;
	const pk_table_row *rows;
	size_t count;
} pk_table_section;

/* Of the cells that are filled, in the rows that have sides. What "all" are is false of none. */
typedef struct {
	size_t filled, blank, numbers, zeros;
	const char *values[PK_FEW_VALUES]; /* the first that differ */
	size_t value_count;
	bool few;       /* there are no others */
	bool words;     /* some are neither numbers nor yes or no */
	bool whole;     /* all are whole numbers */
	bool numbering; /* they go up in ones, from 0 or 1 */
	bool yes_or_no; /* all are; so are 0 and 1 */
	bool grains;    /* all could say how the grain runs */
	bool thinner;   /* all are lengths, and no more than either side */
	bool areas;     /* all are the product of the sides */
	bool near[2];   /* all are lengths near x; near y */
	unsigned types; /* a bit for each pk_row_type among the values */
} pk_column_summary;

pk_column_summary pk_summarize_column(const pk_table_section *section, uint32_t column);

/* The heading in quotes, or "column 3" if there is none. */
pk_excerpt pk_column_label(const pk_table_section *section, uint32_t column);

/* Another column that measures side x (0) or y (1), as a raw size does; or PK_NONE. */
uint32_t pk_other_measure(const pk_table_section *section, int side);

/* "give --columns count=3", or "add count=3 to --columns" if that flag is in use. */
typedef struct {
	char text[2 * PK_EXCERPT_SIZE];
} pk_advice;

pk_advice pk_advise_role(const pk_table_section *section, const char *role, uint32_t column);
pk_advice pk_advise_roles(const pk_table_section *section, const char *role, uint32_t column,
                          const char *second_role, uint32_t second_column);

/* Names both sides, so that following it cannot pair a raw side with a finished one by accident. */
pk_advice pk_advise_sides(const pk_table_section *section, uint32_t x, uint32_t y);

#endif
