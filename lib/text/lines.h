/* The parsers of the kinds of line. */
#ifndef PK_TEXT_LINES_H
#define PK_TEXT_LINES_H

#include "text/fields.h"

/* A record while it is being read. */
typedef struct {
	pk_record *record;
	pk_fields fields;
	PK_ARRAY(pk_point) points;
	uint32_t next_item; /* the item after the one that was last named */
	bool in_order;      /* that one was itself the next in order */
} pk_parse_state;

/* A table of these ends with a NULL keyword. */
typedef struct {
	const char *keyword, *usage;
	size_t least, most; /* words after the keyword */
	bool once;
	void (*parse)(pk_parse_state *state, const pk_field *words);
} pk_line_kind;

extern const pk_line_kind pk_job_lines[], pk_layout_lines[];

pk_sheet pk_take_sheet(pk_parse_state *state);

/* What can be checked of the `at` and `seq` lines only when all lines are in. */
pk_status pk_check_layout_lines(pk_context *context, const pk_record *record);

#endif
