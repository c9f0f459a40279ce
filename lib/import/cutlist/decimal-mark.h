/* Whether 1,250 and 1.250 have decimals or thousands, going by the other numbers of a list. */
#ifndef PK_IMPORT_CUTLIST_DECIMAL_MARK_H
#define PK_IMPORT_CUTLIST_DECIMAL_MARK_H

#include "import/cutlist/parts.h"

typedef struct {
	const pk_document *document;
	char shown;                  /* the decimal mark of the file or of --decimal, or 0 */
	char separator;              /* of the cells */
	bool point_seen, comma_seen; /* as decimal marks */
	bool large_side_seen;
	bool given, explained;
} pk_decimal_mark;

pk_decimal_mark pk_find_decimal_mark(const pk_listed_parts *parts, const pk_document *document);

/* Gives an ambiguous numeral its value, or refuses it. */
pk_status pk_resolve_mark(pk_decimal_mark *evidence, uint32_t line, pk_substring spelling,
                          bool is_side, pk_numeral *numeral);

#endif
