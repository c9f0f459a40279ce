/*
 * What the Bookshelf and .block formats share. Both declare how many blocks they hold, which shows
 * a file that was cut short, and both list terminals, which take no room.
 */
#ifndef PK_IMPORT_FLOORPLAN_H
#define PK_IMPORT_FLOORPLAN_H

#include "import/corners.h"

typedef struct {
	pk_listing *listing;
	uint32_t line;
	pk_corner_array corners; /* scratch */
	uint64_t declared;       /* the number of blocks */
	uint32_t declared_on;    /* the last line that adds to it, or 0 */
} pk_floorplan_reader;

/* Has read_line() read each line that is neither blank, a comment nor a count of blocks. */
pk_status pk_read_floorplan(pk_listing *listing,
                            pk_status (*read_line)(pk_floorplan_reader *reader, const char *text));

/* Whether a line lists a terminal, or says how many there are. */
bool pk_is_terminal_line(const char *text);

/* The word before the colon of "Key : value". The text is left at the value. */
pk_substring pk_floorplan_key(const char **text);

pk_status pk_floorplan_count(const pk_floorplan_reader *reader, const char **text, uint64_t *whole);

#endif
