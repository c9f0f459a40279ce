/* Text as people type it: letter case, accents and typographic forms do not tell words apart. */
#ifndef PK_BASE_WORDS_H
#define PK_BASE_WORDS_H

#include "base/number.h"

#define PK_DIGITS "0123456789"
#define PK_BLANKS " \t"

enum { PK_NO_BREAK_SPACE = 0xa0, PK_PLAIN_WORDS_SIZE = 96, PK_EXCERPT_SIZE = 64 };

typedef struct {
	const char *text;
	size_t length;
} pk_substring;

static inline bool pk_is_digit(char c)
{
	return c >= '0' && c <= '9';
}

static inline bool pk_is_blank(char c)
{
	return c == ' ' || c == '\t';
}

static inline const char *pk_skip_blanks(const char *text)
{
	while (pk_is_blank(*text))
		text++;
	return text;
}

/* The next run of other characters than blanks; its length is 0 at the end or at a # comment. */
pk_substring pk_next_word(const char **text);
pk_substring pk_trim(const char *start, const char *end);

/* Whether a line begins with //, or with # other than in a spreadsheet's #REF! or #N/A. */
bool pk_is_comment(const char *line);

/*
 * Steps over a character of UTF-8, though never over the NUL, and returns its plain form: in lower
 * case, without accent, and in ASCII where it has a look-alike there.
 */
uint32_t pk_next_any_letter(const char **text);

static inline uint32_t pk_next_letter(const char **text)
{
	uint32_t byte = (unsigned char)**text;

	if (byte >= 0x80)
		return pk_next_any_letter(text);
	*text += byte != 0;
	return byte >= 'A' && byte <= 'Z' ? byte + ('a' - 'A') : byte;
}

/* Writes the plain form of a text, without blanks, and returns the end. It is never longer. */
char *pk_simplify(char *plain, const char *text);

/* The plain words of a text, with single blanks between; "?" if they are too many. */
typedef struct {
	char text[PK_PLAIN_WORDS_SIZE];
} pk_plain_words;

pk_plain_words pk_plain_words_of(const char *text);

/* Whether a word, in any letter case, is one of "a|b|c". */
bool pk_is_among(const char *word, const char *choices);
bool pk_substring_among(pk_substring word, const char *choices);

/* The start of a text in quotes, for a message. */
typedef struct {
	char text[PK_EXCERPT_SIZE];
} pk_excerpt;

pk_excerpt pk_quote(const char *text);
pk_excerpt pk_quote_substring(pk_substring substring);

#endif
