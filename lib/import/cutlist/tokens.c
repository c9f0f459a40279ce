#include "import/cutlist/tokens.h"

#include <string.h>

static bool at_boundary(const char *text)
{
	if (*text == ',' || *text == ';')
		return !pk_is_digit(text[1]);
	text += *text == ')' || *text == ':';
	return !*text || strchr(" \t,", *text);
}

static bool is_bare_number(const pk_token *token)
{
	return token->number.text && !token->number.unit && !token->sign_after;
}

/* Reads a number with what belongs to it, and returns its end, or NULL. */
static const char *scan_number(const pk_tokens *tokens, const char *text, pk_token *token)
{
	pk_numeral numeral;
	const char *end = pk_scan_numeral(text, PK_IN_LINE, &numeral), *digits;

	if (!end)
		return NULL;
	token->number = (pk_number_text){text, numeral.unit};

	/* In "64 64 in game.png" or "64 64 piece" the word after the sides begins the name. */
	bool name_may_follow = tokens->count == 1 && is_bare_number(&tokens->at[0]) &&
	                       !token->sign_before && !token->sign_apart;
	const char *last_word = end;
	while (last_word > text && !pk_is_blank(last_word[-1]))
		last_word--;
	if (name_may_follow && last_word > text &&
	    pk_substring_among((pk_substring){last_word, (size_t)(end - last_word)},
	                       "in|m|foot|feet|yard|meter|pixel")) {
		token->number.unit = NULL;
		return last_word - 1;
	}
	if (name_may_follow || pk_scan_times(pk_skip_blanks(end)))
		return end;

	const char *count_end = pk_scan_quantity(text, PK_IN_LINE, &digits);
	token->is_count |= count_end > end && at_boundary(count_end);
	return count_end > end && at_boundary(count_end) ? count_end : end;
}

/* Adds the numbers of a word such as 600x400, and returns its end; or adds none and is NULL. */
static const char *add_numbers(pk_tokens *tokens, const char *text, pk_token token)
{
	size_t before = tokens->count;
	const char *start = text, *after_sign = pk_scan_times(text);
	bool bracketed = *text == '(';

	if (bracketed)
		after_sign = pk_scan_times(++text);
	token.sign_before = after_sign;
	text = after_sign ? after_sign : text;
	while (tokens->count < PK_MOST_TOKENS - 1 && (text = scan_number(tokens, text, &token))) {
		after_sign = pk_scan_times(text);
		text = after_sign ? after_sign : text;
		token.sign_after = after_sign;
		token.is_count |= bracketed && *text == ')' && tokens->count == before;
		token.substring = (pk_substring){start, (size_t)(text - start) + (*text == ')')};
		tokens->at[tokens->count++] = token;
		if (at_boundary(text))
			return text + (*text == ')' || *text == ':');
		if (!after_sign)
			break;
		token = (pk_token){.cell = token.cell, .sign_before = true};
		start = text;
	}
	tokens->count = before;
	return NULL;
}

static const char *end_of_word(const char *text)
{
	const char *closing = *text == '"' ? strchr(text + 1, '"') : NULL;

	if (closing && at_boundary(closing + 1))
		return closing + 1;
	return text + strcspn(text, PK_BLANKS);
}

/* A word that only says what the number after it is. */
static bool is_prefix(pk_substring word, pk_token *number)
{
	word.length -= word.length > 1 && strchr(":=.", word.text[word.length - 1]);
	number->sign_apart = pk_scan_times(word.text) == word.text + word.length ||
	                     pk_substring_among(word, "by");
	number->is_count = pk_substring_among(word, "qty|quantity|count|copies");
	return number->sign_apart || number->is_count;
}

static bool is_punctuation(pk_substring word)
{
	const char *text = word.text;
	uint32_t code = pk_next_letter(&text);

	return text == word.text + word.length &&
	       (code == 0x2022 /* a bullet */ || (code < 0x80 && strchr("-*:=|", (int)code)));
}

static const char *add_word(pk_tokens *tokens, const char *text, uint32_t cell)
{
	const char *end =
		tokens->count + 1 < PK_MOST_TOKENS ? end_of_word(text) : strchr(text, '\0');
	pk_substring word = {text, (size_t)(end - text)};
	pk_token number = {.cell = cell};

	if (is_punctuation(word) && (*text != '*' || !tokens->count))
		return end;

	const char *numbers_end =
		is_prefix(word, &number) ? add_numbers(tokens, pk_skip_blanks(end), number) : NULL;
	if (numbers_end)
		return numbers_end;
	tokens->at[tokens->count++] = (pk_token){.substring = word, .cell = cell};
	return end;
}

void pk_tokenize(pk_tokens *tokens, const char *text, uint32_t cell)
{
	while (*(text += strspn(text, " \t,;")) && tokens->count < PK_MOST_TOKENS &&
	       strncmp(text, "# ", 2) != 0) {
		const char *end = add_numbers(tokens, text, (pk_token){.cell = cell});

		text = end ? end : add_word(tokens, text, cell);
	}
}
