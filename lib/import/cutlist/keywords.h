/* The keywords in the cells of a cut list: yes and no, grain, part or stock, totals and units. */
#ifndef PK_IMPORT_CUTLIST_KEYWORDS_H
#define PK_IMPORT_CUTLIST_KEYWORDS_H

#include "import/cutlist/heading.h"

typedef enum { PK_UNCLEAR, PK_SAYS_NOTHING, PK_SAYS_NO, PK_SAYS_YES } pk_yes_no;

/* Whether a cell is empty, or holds a dash or a word such as n/a. */
bool pk_says_nothing(const char *cell);

pk_yes_no pk_yes_no_of(const char *cell);

/* The way that the grain is said to run. */
typedef enum {
	PK_GRAIN_AS_WRITTEN,
	PK_GRAIN_ON_LENGTH,
	PK_GRAIN_ON_WIDTH,
	PK_GRAIN_ACROSS,
	PK_GRAIN_ON_PAGE
} pk_grain;

/*
 * Reads a cell under a heading of the given role: yes allows turning under "Rotate", and forbids it
 * under "Locked" or "Grain". False if the cell is not understood.
 */
bool pk_rotation_of(const char *cell, pk_column_role role, pk_rotation *rotation, pk_grain *grain);

/*
 * What a cell says that its row is. Later ones are more surely stock: a board or a sheet may also
 * be a part, or what one is made of.
 */
typedef enum {
	PK_TYPE_OTHER,
	PK_TYPE_PART,
	PK_TYPE_HARDWARE, /* or anything else that is not cut */
	PK_TYPE_BOARD,
	PK_TYPE_SHEET,
	PK_TYPE_OFFCUT,
	PK_TYPE_STOCK
} pk_row_type;

pk_row_type pk_row_type_of(const char *cell);

/* Whether a name, which may be NULL, is one like "Stock" or "Sheet 2". */
bool pk_names_stock(const char *name);

/* Whether it only has such a word among others, as "Plywood sheet" and "Sheets used" do. */
bool pk_mentions_stock(const char *text);

/* Whether a cell labels a row of totals. If `loosely`, its first word is enough. */
bool pk_is_total(const char *cell, bool loosely);

/* The unit that a title such as "All sizes in mm" gives, or NULL. */
const pk_written_unit *pk_unit_of_title(const char *title);

#endif
