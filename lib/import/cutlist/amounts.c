#include "import/cutlist/amounts.h"

#include <string.h>

#include "import/cutlist/keywords.h"

/* The number in $45.90, Fr. 45 or .50, or NULL. */
static const char *amount_in(const char *price)
{
	const char *digit = strpbrk(price, PK_DIGITS);

	return digit && digit > price && digit[-1] == '.' &&
	                       (digit == price + 1 || digit[-2] == '$')
	               ? digit - 1
	               : digit;
}

/* A sign or a bracket before the number makes it negative, and # is a spreadsheet's error. */
static bool is_amount(const char *cell, const char *amount)
{
	return amount && *cell != '#' && cell + strcspn(cell, "-(") > amount && !strstr(cell, "−");
}

/* Whether what follows the number makes it a price by length or area, or one end of a range. */
static bool is_qualified(const char *amount)
{
	pk_numeral numeral;
	const char *rest = pk_scan_numeral(amount, PK_IN_CELL, &numeral);

	if (!rest || numeral.unit)
		return true;

	pk_plain_words plain = pk_plain_words_of(rest);
	const char *words = plain.text;

	for (pk_substring word; (word = pk_next_word(&words)).length;)
		if (pk_unit_named(word) || pk_substring_among(word, "sq|sqm|sqft|qm|lm|lfm"))
			return true;
	return strpbrk(rest, PK_DIGITS) != NULL;
}

static pk_status read_price(const pk_cut_list_reader *list, const pk_table_row *row,
                            pk_listed_part *part)
{
	const char *cell = pk_cell_for(list, row, PK_ROLE_COST);

	part->cost = amount_in(cell);
	if (part->stock && part->cost && (!is_amount(cell, part->cost) || is_qualified(part->cost)))
		return pk_refuse(list->document, row->line, "%s is not the price of one sheet",
		                 pk_quote(cell).text);
	return PK_OK;
}

/* A part whose profit is blank is required. */
static pk_status read_profit(const pk_cut_list_reader *list, const pk_table_row *row,
                             pk_listed_part *part)
{
	const char *cell = pk_cell_for(list, row, PK_ROLE_PROFIT);

	if (part->stock == PK_SURE_STOCK || pk_says_nothing(cell))
		return PK_OK;
	part->profit = amount_in(cell);
	if (!is_amount(cell, part->profit) || is_qualified(part->profit))
		return pk_refuse(list->document, row->line, "%s is not a profit of 0 or more",
		                 pk_quote(cell).text);
	return PK_OK;
}

pk_status pk_read_amounts(const pk_cut_list_reader *list, const pk_table_row *row,
                          pk_listed_part *part)
{
	return read_price(list, row, part) == PK_OK ? read_profit(list, row, part) : PK_ERROR;
}
