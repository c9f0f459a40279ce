#include "import/cutlist/bare-line.h"

#include <string.h>

/* Set by trial. */
enum { MOST_LIKELY_COUNT = 12, LEAST_LIKELY_SIDE = 100 };

pk_side_pairing pk_pairing_of(const pk_token *a, const pk_token *b)
{
	if (!a->number.text || !b->number.text || a->is_count || b->is_count)
		return PK_UNRELATED;
	if (b->sign_apart || (a->number.unit && b->number.unit && !a->sign_after))
		return PK_JOINED;
	if (a->sign_after != b->sign_before)
		return PK_SIGN_ON_ONE;
	return a->sign_after ? PK_TOUCHING : PK_SIDE_BY_SIDE;
}

bool pk_find_sides(pk_bare_line *line)
{
	line->pairing = PK_UNRELATED;
	for (size_t i = 0; i + 1 < line->tokens.count; i++) {
		pk_side_pairing here = pk_pairing_of(&line->tokens.at[i], &line->tokens.at[i + 1]);

		if (here == PK_UNRELATED && line->pairing != PK_UNRELATED)
			break;
		if (here > line->pairing) {
			line->pairing = here;
			line->x = i;
		}
	}
	return line->pairing != PK_UNRELATED;
}

/* What follows the two whole numbers at the start of a text, or NULL. */
static const char *skip_sides(const char *text)
{
	for (int side = 0; side < 2; side++) {
		size_t digits = strspn(text, PK_DIGITS);

		if (!digits || (text[digits] && !pk_is_blank(text[digits])))
			return NULL;
		text = pk_skip_blanks(text + digits);
	}
	return text;
}

const char *pk_glyph_of(const char *text)
{
	const char *glyph = skip_sides(text), *end = glyph;

	return glyph && pk_next_letter(&end) && !*pk_skip_blanks(end) ? glyph : NULL;
}

bool pk_begins_with_glyph(const char *text)
{
	if (pk_is_digit(*text) || !pk_next_letter(&text) || !pk_is_blank(*text))
		return false;
	text = skip_sides(pk_skip_blanks(text));
	return text && !*text;
}

double pk_token_value(const pk_bare_line *line, size_t index)
{
	return pk_estimate_number(line->tokens.at[index].number, PK_IN_LINE);
}

bool pk_may_be_count(const pk_bare_line *line, size_t index)
{
	return index < line->tokens.count && line->tokens.at[index].number.text &&
	       !line->tokens.at[index].number.unit;
}

bool pk_is_marked_as_count(const pk_bare_line *line, size_t index)
{
	const pk_token *token = &line->tokens.at[index];
	bool joined_back = index > 0 && pk_pairing_of(token - 1, token) == PK_TOUCHING;
	bool joined_on =
		index + 1 < line->tokens.count && pk_pairing_of(token, token + 1) >= PK_JOINED;

	return pk_may_be_count(line, index) && !joined_back && !joined_on &&
	       (token->is_count || token->sign_before || token->sign_after || token->sign_apart);
}

bool pk_is_likelier_count(const pk_bare_line *line, size_t small, size_t large, size_t other)
{
	return pk_may_be_count(line, small) &&
	       pk_token_value(line, small) <= (double)MOST_LIKELY_COUNT &&
	       pk_token_value(line, large) >= (double)LEAST_LIKELY_SIDE &&
	       pk_token_value(line, other) >= (double)LEAST_LIKELY_SIDE;
}

/* Returns NULL, or why the count cannot be told. */
static const char *place_count(pk_bare_line *line)
{
	const pk_token *at = line->tokens.at;
	size_t x = line->x, after = x + 2, last = line->tokens.count - 1;
	bool number_before = x > 0 && pk_may_be_count(line, x - 1),
	     number_after = pk_may_be_count(line, after);

	/* In "64 64 01 intro.png" the number begins the name. */
	if (number_after && after < last && !at[after + 1].number.text &&
	    at[after + 1].cell == at[after].cell && at[after].number.text[0] == '0' &&
	    pk_is_digit(at[after].number.text[1]))
		number_after = false;
	line->count = SIZE_MAX;
	if (number_before && (x == 1 || at[x - 1].is_count || at[x - 1].sign_after)) {
		if (number_after ||
		    (line->pairing == PK_JOINED && pk_is_likelier_count(line, x + 1, x, x - 1)))
			return "either end of this row may be its count; " PK_ADVISE_COLUMNS;
		line->count = x - 1;
	} else if (number_after) {
		line->count = after;
	} else if (last >= after && pk_is_marked_as_count(line, last)) {
		line->count = last;
	} else if (x > 0 && pk_is_marked_as_count(line, 0)) {
		line->count = 0;
	} else if (number_before) {
		return "the number before the sizes may be a count or end the "
		       "name; " PK_ADVISE_COLUMNS;
	}
	return NULL;
}

const char *pk_find_count(pk_bare_line *line, bool format_given)
{
	const pk_token *at = line->tokens.at;
	size_t x = line->x, after = x + 2, last = line->tokens.count - 1;

	if (after <= last && line->pairing >= PK_JOINED &&
	    pk_pairing_of(&at[x + 1], &at[after]) == line->pairing)
		return "of three sizes one may be a thickness or a count; " PK_ADVISE_COLUMNS;

	const char *ambiguity = place_count(line);
	if (ambiguity || format_given || line->count != after)
		return ambiguity;
	if (pk_may_be_count(line, after + 1) &&
	    (after + 1 == last || at[after + 1].cell != at[after].cell ||
	     line->pairing == PK_SIDE_BY_SIDE))
		return "the row has more numbers than two sides and a "
		       "count; " PK_ADVISE_COLUMNS_OR_LIST;
	if ((x > 0 || line->pairing == PK_JOINED) && line->pairing != PK_TOUCHING &&
	    pk_is_likelier_count(line, x, x + 1, after))
		return "the first number may be a side, a count or part of the "
		       "name; " PK_ADVISE_COLUMNS_OR_LIST;
	return NULL;
}
