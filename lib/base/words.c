#include "base/words.h"

#include <string.h>

#include "base/option.h"
#include "base/unicode.h"

/* The letters from U+00C0 to U+017F without their accents. */
static const char unaccented[] = "aaaaaaaceeeeiiiidnoooooxouuuuyts"
				 "aaaaaaaceeeeiiiidnooooo/ouuuuyty"
				 "aaaaaaccccccccddddeeeeeeeeeegggg"
				 "gggghhhhiiiiiiiiiiiijjkkklllllll"
				 "lllnnnnnnnnnoooooooorrrrrrssssss"
				 "ssttttttuuuuuuuuuuuuwwyyyzzzzzzs";

static const struct {
	uint32_t first, last, plain;
} look_alikes[] = {
	{0x00b5, 0x00b5, 'u'},
	{0x03bc, 0x03bc, 'u'},
	{0x2007, 0x200a, PK_NO_BREAK_SPACE},
	{0x2010, 0x2015, '-'},
	{0x2018, 0x2019, '\''},
	{0x201c, 0x201d, '"'},
	{0x202f, 0x202f, PK_NO_BREAK_SPACE},
	{0x2032, 0x2032, '\''},
	{0x2033, 0x2033, '"'},
	{0x2044, 0x2044, '/'},
	{0x2116, 0x2116, '#'},
	{0x2212, 0x2212, '-'},
	{0x2248, 0x2248, '~'},
	{0x2713, 0x2715, 'x'},
	{0x3000, 0x3000, ' '},
};

pk_substring pk_next_word(const char **text)
{
	const char *start = pk_skip_blanks(*text);
	size_t length = *start == '#' ? 0 : strcspn(start, PK_BLANKS);

	*text = start + length;
	return (pk_substring){start, length};
}

pk_substring pk_trim(const char *start, const char *end)
{
	while (start < end && (pk_is_blank(*start) || *start == '\n'))
		start++;
	while (start < end && (pk_is_blank(end[-1]) || end[-1] == '\n'))
		end--;
	return (pk_substring){start, (size_t)(end - start)};
}

bool pk_is_comment(const char *line)
{
	line = pk_skip_blanks(line);
	if (line[0] == '/' && line[1] == '/')
		return true;
	return *line == '#' &&
	       !pk_substring_among(
		       (pk_substring){line, strcspn(line, " \t,;|")},
		       "#DIV/0!|#N/A|#NAME?|#NULL!|#NUM!|#REF!|#VALUE!|#WERT!|#NV|#BEZUG!");
}

static bool continues_character(char byte)
{
	return ((unsigned char)byte & 0xc0) == 0x80;
}

/* Unlike pk_next_character(), this stops at the NUL and does not check the encoding. */
static uint32_t decode(const char **text)
{
	uint32_t code = (unsigned char)**text;
	int more = code >= 0xf0 ? 3 : code >= 0xe0 ? 2 : code >= 0xc0;

	*text += code != 0;
	if (more)
		code &= 0x3fU >> more;
	for (; more && continues_character(**text); more--)
		code = code << 6 | ((unsigned char)*(*text)++ & 0x3fU);
	return code;
}

uint32_t pk_next_any_letter(const char **text)
{
	uint32_t code = decode(text);

	if (code >= 0xff01 && code <= 0xff5e) /* full-width ASCII */
		code -= 0xfee0;
	if ((code >= 'A' && code <= 'Z') || (code >= 0x410 && code <= 0x42f)) /* or Cyrillic */
		return code + 0x20;
	if (code < 0x80)
		return code;
	if (code >= 0xc0 && code <= 0x17f)
		return (uint32_t)unaccented[code - 0xc0];
	for (size_t i = 0; i < PK_COUNT(look_alikes); i++)
		if (code >= look_alikes[i].first && code <= look_alikes[i].last)
			return look_alikes[i].plain;
	return code;
}

/* Accents that are stored apart from their letters, and characters of no width. */
static bool is_invisible(uint32_t code)
{
	return (code >= 0x300 && code <= 0x36f) || (code >= 0x200b && code <= 0x200f) ||
	       code == 0xfeff;
}

char *pk_simplify(char *plain, const char *text)
{
	while (*text) {
		uint32_t code = pk_next_letter(&text);

		if (code > ' ' && code != PK_NO_BREAK_SPACE && !is_invisible(code) &&
		    (code != '.' || *text))
			plain = pk_encode_utf8(plain, code);
	}
	return plain;
}

static bool is_in_word(uint32_t code)
{
	return (code >= 'a' && code <= 'z') || (code >= '0' && code <= '9') || code >= 0xc0;
}

pk_plain_words pk_plain_words_of(const char *text)
{
	pk_plain_words plain;
	char *end = plain.text;

	for (bool apart = false, after_small = false; *text;) {
		bool capital = *text >= 'A' && *text <= 'Z';
		bool small = *text >= 'a' && *text <= 'z';
		uint32_t code = pk_next_letter(&text);
		bool sign = code == '#' || code == '"'; /* for "number" and "inches" */

		if (is_invisible(code))
			continue;
		apart |= !is_in_word(code) || (capital && after_small);
		after_small = small;
		if (!is_in_word(code) && !sign)
			continue;
		if (end + sizeof " four" > plain.text + sizeof plain.text)
			return (pk_plain_words){"?"};
		if (apart && end > plain.text)
			*end++ = ' ';
		end = pk_encode_utf8(end, code);
		apart = sign;
	}
	*end = '\0';
	return plain;
}

bool pk_substring_among(pk_substring word, const char *choices)
{
	return word.length && pk_find_choice(choices, word.text, word.length) >= 0;
}

bool pk_is_among(const char *word, const char *choices)
{
	return pk_substring_among((pk_substring){word, strlen(word)}, choices);
}

pk_excerpt pk_quote_substring(pk_substring substring)
{
	pk_excerpt excerpt = {"'"};
	size_t most = sizeof excerpt.text - sizeof "'...'";
	size_t length = substring.length < most ? substring.length : most;

	while (length && length < substring.length && continues_character(substring.text[length]))
		length--;
	memcpy(excerpt.text + 1, substring.text, length);
	for (size_t i = 1; i <= length; i++)
		if ((unsigned char)excerpt.text[i] < ' ')
			excerpt.text[i] = ' ';

	const char *ending = length < substring.length ? "...'" : "'";
	memcpy(excerpt.text + 1 + length, ending, strlen(ending) + 1);
	return excerpt;
}

pk_excerpt pk_quote(const char *text)
{
	return pk_quote_substring(pk_trim(text, text + strlen(text)));
}
