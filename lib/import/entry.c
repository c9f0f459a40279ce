#include "import/entry.h"

pk_bond pk_bond_between(const pk_token *a, const pk_token *b)
{
	if (!a->figure.text || !b->figure.text || a->counted || b->counted)
		return PK_UNRELATED;
	if (b->sign_apart || (a->figure.scale && b->figure.scale && !a->sign_after))
		return PK_JOINED;
	if (a->sign_after != b->sign_before)
		return PK_LEANING;
	return a->sign_after ? PK_TOUCHING : PK_SIDE_BY_SIDE;
}

bool pk_find_sides(pk_entry *line)
{
	line->firmness = PK_UNRELATED;
	for (size_t i = 0; i + 1 < line->tokens.count; i++) {
		pk_bond here = pk_bond_between(&line->tokens.at[i], &line->tokens.at[i + 1]);

		if (here == PK_UNRELATED && line->firmness != PK_UNRELATED)
			break;
		if (here > line->firmness) {
			line->firmness = here;
			line->x = i;
		}
	}
	return line->firmness != PK_UNRELATED;
}

double pk_entry_value(const pk_entry *line, size_t index)
{
	return pk_figure_estimate(line->tokens.at[index].figure, PK_IN_LINE);
}

bool pk_can_count(const pk_entry *line, size_t index)
{
	return index < line->tokens.count && line->tokens.at[index].figure.text &&
	       !line->tokens.at[index].figure.scale;
}

bool pk_is_marked(const pk_entry *line, size_t index)
{
	const pk_token *token = &line->tokens.at[index];
	bool joined_back = index > 0 && pk_bond_between(token - 1, token) == PK_TOUCHING;
	bool joined_on =
		index + 1 < line->tokens.count && pk_bond_between(token, token + 1) >= PK_JOINED;

	return pk_can_count(line, index) && !joined_back && !joined_on &&
	       (token->counted || token->sign_before || token->sign_after || token->sign_apart);
}

bool pk_is_likelier_count(const pk_entry *line, size_t small, size_t large, size_t other)
{
	return pk_can_count(line, small) && pk_entry_value(line, small) <= 12 &&
	       pk_entry_value(line, large) >= 100 && pk_entry_value(line, other) >= 100;
}

/* Returns NULL, or why the count cannot be told. */
static const char *place_count(pk_entry *line)
{
	const pk_token *at = line->tokens.at;
	size_t x = line->x, after = x + 2, last = line->tokens.count - 1;
	bool number_before = x > 0 && pk_can_count(line, x - 1),
	     number_after = pk_can_count(line, after);

	/* In "64 64 01 intro.png" the number begins the name. */
	if (number_after && after < last && !at[after + 1].figure.text &&
	    at[after + 1].cell == at[after].cell && at[after].figure.text[0] == '0' &&
	    pk_is_digit(at[after].figure.text[1]))
		number_after = false;
	line->count = SIZE_MAX;
	if (number_before && (x == 1 || at[x - 1].counted || at[x - 1].sign_after)) {
		if (number_after ||
		    (line->firmness == PK_JOINED && pk_is_likelier_count(line, x + 1, x, x - 1)))
			return "either end of this row may be its count; " PK_ASK;
		line->count = x - 1;
	} else if (number_after) {
		line->count = after;
	} else if (last >= after && pk_is_marked(line, last)) {
		line->count = last;
	} else if (x > 0 && pk_is_marked(line, 0)) {
		line->count = 0;
	} else if (number_before) {
		return "the number before the sizes may be a count or end the name; " PK_ASK;
	}
	return NULL;
}

const char *pk_find_count(pk_entry *line, bool insisted)
{
	const pk_token *at = line->tokens.at;
	size_t x = line->x, after = x + 2, last = line->tokens.count - 1;

	if (after <= last && line->firmness >= PK_JOINED &&
	    pk_bond_between(&at[x + 1], &at[after]) == line->firmness)
		return "of three sizes one may be a thickness or a count; " PK_ASK;

	const char *doubt = place_count(line);
	if (doubt || insisted || line->count != after)
		return doubt;
	if (pk_can_count(line, after + 1) &&
	    (after + 1 == last || at[after + 1].cell != at[after].cell ||
	     line->firmness == PK_SIDE_BY_SIDE))
		return "the row has more numbers than two sides and a count; " PK_OFFER;
	if ((x > 0 || line->firmness == PK_JOINED) && line->firmness != PK_TOUCHING &&
	    pk_is_likelier_count(line, x, x + 1, after))
		return "the first number may be a side, a count or part of the name; " PK_OFFER;
	return NULL;
}
