#include "import/cutlist/bare-doubts.h"

/* With fewer rows after it, a first row counts them or differs from them by chance. By trial. */
enum { FEWEST_ROWS_UNDER_HEAD = 3 };

void pk_note_triple(pk_triples *triples, const pk_bare_line *line, uint32_t line_number)
{
	const pk_token *at = line->tokens.at;
	size_t lead = line->x < line->count ? line->x : line->count;

	if (line->count == SIZE_MAX || !pk_may_be_count(line, lead) ||
	    pk_is_marked_as_count(line, line->count))
		return;
	if (at[lead].sign_after)
		return;

	double value = pk_token_value(line, lead);
	triples->numbered += triples->count ? value == triples->row_number + 1 : value <= 1;
	triples->count_first +=
		lead == line->x && pk_is_likelier_count(line, lead, lead + 1, lead + 2);
	triples->least_first += lead == line->x && value < pk_token_value(line, lead + 1) &&
	                        2 * value < pk_token_value(line, lead + 2);
	triples->area_last +=
		lead == 0 && value > 1 &&
		value * pk_token_value(line, lead + 1) == pk_token_value(line, lead + 2);
	triples->name_first +=
		lead > 0 && line->pairing == PK_SIDE_BY_SIDE && at[0].cell == at[lead].cell;
	triples->row_number = value;
	if (!triples->count++)
		triples->first_line = line_number;
}

static double value_of(const char *number)
{
	return number ? pk_estimate_number((pk_number_text){number, NULL}, PK_IN_LINE) : 0;
}

/* Whether a first row without a name counts the others or their copies, or is alone in its shape.
 */
static bool may_have_head(const pk_listed_parts *parts)
{
	const pk_listed_part *first = parts->rows.at, *end = first + parts->rows.count;
	double others = (double)parts->rows.count - 1;
	double x = value_of(first->x.text), y = value_of(first->y.text);
	bool counts =
		x == others || y == others || x + y == others || value_of(first->count) == others;
	bool largest = true, all_named = true, alone = true;
	double copies = 0;

	for (const pk_listed_part *part = first + 1; part < end && (all_named || alone || largest);
	     part++) {
		copies += part->count ? value_of(part->count) : 1;
		largest &= value_of(part->x.text) <= x && value_of(part->y.text) <= y;
		all_named &= part->name != NULL;
		alone &= !part->count != !first->count;
	}
	counts |= largest && value_of(first->count) == copies;
	if (others >= (double)FEWEST_ROWS_UNDER_HEAD)
		return counts || alone || all_named;
	return others > 1 && largest && (counts || alone);
}

/* Whether a comment above the list speaks of the count before it speaks of a side. */
static bool comment_puts_count_first(const pk_document *document)
{
	for (uint32_t line = 1, first = pk_document_next(document, 0); line < first; line++) {
		pk_plain_words plain = pk_plain_words_of(pk_document_line(document, line));
		const char *rest = plain.text + (plain.text[0] == '#');
		bool counted = false;

		for (pk_substring word; (word = pk_next_word(&rest)).length;) {
			if (pk_substring_among(word, "width|length|height|w|l|h")) {
				if (counted)
					return true;
				break;
			}
			counted |= pk_substring_among(word, "count|quantity|qty|copies");
		}
	}
	return false;
}

pk_status pk_raise_doubts(const pk_document *document, const pk_listed_parts *parts,
                          const pk_triples *triples)
{
	if (triples->count >= 3 && triples->numbered == triples->count)
		return pk_refuse(
			document, triples->first_line,
			"the first column may number the rows; " PK_ADVISE_COLUMNS_OR_LIST);
	if (triples->count &&
	    (triples->count_first == triples->count || comment_puts_count_first(document)))
		return pk_refuse(document, triples->first_line,
		                 "the first column may be the count; " PK_ADVISE_COLUMNS_OR_LIST);
	if (parts->rows.count && !parts->rows.at[0].name && !document->is_stock &&
	    may_have_head(parts))
		pk_explain(document, parts->rows.at[0].line,
		           "this row is read as an item; if it is a head, give --format benchmark, "
		           "or delete it");
	if (triples->count && triples->area_last == triples->count)
		pk_explain(
			document, triples->first_line,
			"the third number is read as a count, though it equals the area; if it is "
			"an area or a profit, give --columns width,height,-");
	else if (triples->name_first || (triples->count && triples->least_first == triples->count))
		pk_explain(document, triples->first_line,
		           "three numbers are read as width, height and count; see --columns");
	return PK_OK;
}
