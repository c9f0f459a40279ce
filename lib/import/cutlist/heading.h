/* What the heading of a column says that it holds. */
#ifndef PK_IMPORT_CUTLIST_HEADING_H
#define PK_IMPORT_CUTLIST_HEADING_H

#include "import/document.h"
#include "model/numeral.h"

typedef enum {
	PK_ROLE_UNKNOWN,
	PK_ROLE_SKIP,
	PK_ROLE_LENGTH,
	PK_ROLE_WIDTH,
	PK_ROLE_HEIGHT,
	PK_ROLE_DEPTH,
	PK_ROLE_X,
	PK_ROLE_Y,
	PK_ROLE_SIZE,
	PK_ROLE_TURNED_SIZE, /* both sides in a cell, with y first */
	PK_ROLE_THICKNESS,
	PK_ROLE_COUNT,
	PK_ROLE_NUMBER, /* of the row, or of copies */
	PK_ROLE_NAME,
	PK_ROLE_MATERIAL,
	PK_ROLE_MAY_TURN,
	PK_ROLE_LOCKED,
	PK_ROLE_GRAIN,
	PK_ROLE_ENABLED,
	PK_ROLE_DISABLED,
	PK_ROLE_TYPE,  /* part or stock */
	PK_ROLE_STOCK, /* yes or no, or a material */
	PK_ROLE_COST,
	PK_ROLE_IN_STORE, /* how many sheets there are */
	PK_ROLE_PROFIT,
	PK_ROLE_UNIT,
	PK_ROLES
} pk_column_role;

/* Among columns of one role the highest priority wins. */
typedef enum {
	PK_GUESSED, /* from one word of the heading, or from the cells */
	PK_WEAK,    /* "Id", "Finished length" */
	PK_PLAIN,   /* "Part", "Length" */
	PK_STRONG,  /* "Name", "Cut length" */
	PK_GIVEN    /* by --columns */
} pk_heading_priority;

typedef struct {
	const pk_written_unit *unit;
	pk_column_role role;
	pk_heading_priority priority;
	bool of_stock; /* as in "Sheet length" */
} pk_heading;

/* The known headings, ready for look-up. To be closed even if it fails to open. */
typedef struct {
	pk_names words;
	PK_ARRAY(uint8_t) entries; /* by word: its row of the vocabulary */
	pk_pool pool;
} pk_known_headings;

bool pk_known_headings_open(pk_known_headings *known);
void pk_known_headings_close(pk_known_headings *known);
pk_heading pk_heading_of(const pk_known_headings *known, const char *text);

static inline bool pk_role_is_side(pk_column_role role)
{
	return role >= PK_ROLE_LENGTH && role <= PK_ROLE_TURNED_SIZE;
}

#endif
