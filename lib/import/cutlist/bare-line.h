/* Which tokens of a line in a bare list are the sides, and which is the count. */
#ifndef PK_IMPORT_CUTLIST_BARE_LINE_H
#define PK_IMPORT_CUTLIST_BARE_LINE_H

#include "import/cutlist/tokens.h"

#define PK_ADVISE_COLUMNS "name the columns with --columns"
#define PK_ADVISE_COLUMNS_OR_LIST PK_ADVISE_COLUMNS ", or give --format list for W H COUNT NAME"

/* How clearly two neighbouring numbers are the two sides, from least to most. */
typedef enum {
	PK_UNRELATED,
	PK_SIGN_ON_ONE,  /* 2x 600, 400 x2 */
	PK_SIDE_BY_SIDE, /* 600 400 */
	PK_JOINED,       /* 600 x 400, 600mm 400mm */
	PK_TOUCHING      /* 600x400 */
} pk_side_pairing;

/* The sides and the count of a line, as indices of its tokens. */
typedef struct {
	pk_tokens tokens;
	size_t x;     /* y is the next */
	size_t count; /* or SIZE_MAX */
	pk_side_pairing pairing;
} pk_bare_line;

pk_side_pairing pk_pairing_of(const pk_token *a, const pk_token *b);

/* The sides are the clearest pair in the first run of numbers. False if there is none. */
bool pk_find_sides(pk_bare_line *line);

/*
 * Returns NULL, or why the count cannot be told. With `format_given`, W H COUNT is never refused.
 */
const char *pk_find_count(pk_bare_line *line, bool format_given);

/* The character after the sides in a line such as 9 17 ", or NULL if the line is not so. */
const char *pk_glyph_of(const char *text);

/* Whether a line is like A 9 17, with any character but a digit. */
bool pk_begins_with_glyph(const char *text);

double pk_token_value(const pk_bare_line *line, size_t index);

/* Whether a token is a number with no unit, and whether a sign or a word marks it as a count. */
bool pk_may_be_count(const pk_bare_line *line, size_t index);
bool pk_is_marked_as_count(const pk_bare_line *line, size_t index);

/* Whether the token `small` looks like a count beside the other two, as in 2 600 400. */
bool pk_is_likelier_count(const pk_bare_line *line, size_t small, size_t large, size_t other);

#endif
