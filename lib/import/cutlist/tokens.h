/* A line of a bare list, as numbers and words. */
#ifndef PK_IMPORT_CUTLIST_TOKENS_H
#define PK_IMPORT_CUTLIST_TOKENS_H

#include "model/numeral.h"

enum { PK_MOST_TOKENS = 16 }; /* the last takes the rest of the line */

typedef struct {
	pk_substring substring;
	pk_number_text number; /* its text is NULL for a word */
	uint32_t cell;
	bool sign_before, sign_after; /* a multiplication sign touches it: x2, 2x */
	bool sign_apart;              /* one stands before it, between blanks */
	bool is_count;                /* 2 pcs, qty 2, (2) */
} pk_token;

typedef struct {
	pk_token at[PK_MOST_TOKENS];
	size_t count;
} pk_tokens;

/* Adds the tokens of a line, or of the cell with the given number. */
void pk_tokenize(pk_tokens *tokens, const char *text, uint32_t cell);

#endif
