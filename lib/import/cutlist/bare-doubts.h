/* Other readings of a bare list, which show only once all its rows are seen. */
#ifndef PK_IMPORT_CUTLIST_BARE_DOUBTS_H
#define PK_IMPORT_CUTLIST_BARE_DOUBTS_H

#include "import/cutlist/bare-line.h"
#include "import/cutlist/parts.h"

/* Rows of three plain numbers, and those of them that could be read in another way. */
typedef struct {
	size_t count;
	size_t numbered;     /* the first number is one more than that of the row before */
	size_t count_first;  /* it looks like a count */
	size_t least_first;  /* it is the least of the three, and under half of the last */
	size_t area_last;    /* the last is the product of the other two */
	size_t name_first;   /* it may be the end of the name */
	double row_number;   /* the first number of the last such row */
	uint32_t first_line; /* of the first such row */
} pk_triples;

void pk_note_triple(pk_triples *triples, const pk_bare_line *line, uint32_t line_number);

/* Refuses the list if another reading is as likely, and gives a notice if one is less so. */
pk_status pk_raise_doubts(const pk_document *document, const pk_listed_parts *parts,
                          const pk_triples *triples);

#endif
