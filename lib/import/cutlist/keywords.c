#include "import/cutlist/keywords.h"

#include <string.h>

#define YES "yes|y|true|t|1|x|on|ja|j|wahr|oui|vrai|si|sim|verdadero|vero|waar|tak|да|是"
#define NO "no|n|false|f|0|off|nein|falsch|non|faux|nao|falso|nee|onwaar|nej|nie|нет|否"
#define TOTALS "total|totals|subtotal|sum|summe|gesamt|totaal|totale|totaux|summa|razem|итого|合计"

pk_yes_no pk_yes_no_of(const char *cell)
{
	pk_plain_words plain = pk_plain_words_of(cell);
	pk_numeral numeral;

	if (pk_is_numeral(cell, &numeral) && !numeral.unit)
		return numeral.numerator == 0                     ? PK_SAYS_NO
		       : numeral.numerator == numeral.denominator ? PK_SAYS_YES
		                                                  : PK_UNCLEAR;
	if (!cell[strspn(cell, "-")] || pk_is_among(plain.text, "n a|na"))
		return PK_SAYS_NOTHING;
	return pk_is_among(plain.text, YES)  ? PK_SAYS_YES
	       : pk_is_among(plain.text, NO) ? PK_SAYS_NO
	                                     : PK_UNCLEAR;
}

bool pk_rotation_of(const char *cell, pk_column_role role, pk_rotation *rotation, pk_grain *grain)
{
	static const struct {
		pk_rotation rotation;
		pk_grain grain;
		const char *words;
	} directions[] = {
		{PK_ROTATE_YES, PK_GRAIN_AS_WRITTEN,
	         "any|free|either|both|allow|allowed|rotate|ignore|no grain|egal"},
		{PK_ROTATE_NO, PK_GRAIN_AS_WRITTEN,
	         "fixed|lock|locked|not allowed|l|length|lengthwise|long|along|along length|with|"
	         "with grain|parallel|grain|langs|lange|longueur"},
		{PK_ROTATE_NO, PK_GRAIN_ON_WIDTH, "w|width|widthwise|along width|breite|largeur"},
		{PK_ROTATE_NO, PK_GRAIN_ACROSS, "across|cross|crosswise|cross grain|quer"},
		{PK_ROTATE_NO, PK_GRAIN_ON_PAGE,
	         "h|v|horizontal|vertical|height|portrait|landscape"},
	};
	bool yes_allows_turning = role == PK_ROLE_MAY_TURN;
	pk_yes_no answer = pk_yes_no_of(cell);
	pk_plain_words plain = pk_plain_words_of(cell);

	*rotation = PK_ROTATE_UNSET;
	*grain = PK_GRAIN_AS_WRITTEN;
	if (pk_is_among(plain.text, "none|keine|aucun"))
		answer = PK_SAYS_NO;
	if (answer == PK_SAYS_YES || answer == PK_SAYS_NO)
		*rotation = (answer == PK_SAYS_YES) == yes_allows_turning ? PK_ROTATE_YES
		                                                          : PK_ROTATE_NO;
	else if (yes_allows_turning && pk_is_among(plain.text, "90|0 90|0 90 180 270"))
		*rotation = PK_ROTATE_YES;
	else if (yes_allows_turning && pk_is_among(plain.text, "180|0 180"))
		*rotation = PK_ROTATE_180;
	for (size_t i = 0; i < PK_COUNT(directions) && *rotation == PK_ROTATE_UNSET; i++) {
		if (pk_is_among(plain.text, directions[i].words)) {
			*rotation = directions[i].rotation;
			*grain = directions[i].grain;
		}
	}
	return answer == PK_SAYS_NOTHING || *rotation != PK_ROTATE_UNSET;
}

pk_row_type pk_row_type_of(const char *cell)
{
	static const char *const type_words[] = {
		[PK_TYPE_PART] =
			"part|parts|piece|pieces|item|items|panel|panels|cut|cuts|cut list|"
			"cutlist|parts list|teil|teile",
		[PK_TYPE_BOARD] = "board|boards|plate|platte|bin|bins",
		[PK_TYPE_SHEET] = "sheet|sheets|sheet size|sheet sizes",
		[PK_TYPE_OFFCUT] = "offcut|offcuts|remnant|remnants|lager",
		[PK_TYPE_STOCK] = "stock|stocks|stock sheet|stock sheets|stock panel|stock panels|"
				  "stock size|stock sizes|sheet stock",
	};
	pk_plain_words plain = pk_plain_words_of(cell);
	pk_substring words = {plain.text, strlen(plain.text)};
	pk_row_type row_type = PK_TYPE_STOCK;

	/* "Sheet 2" is a sheet. */
	while (words.length && strchr(PK_DIGITS " #", words.text[words.length - 1]))
		words.length--;
	while (row_type != PK_TYPE_OTHER && !pk_substring_among(words, type_words[row_type]))
		row_type--;
	return row_type;
}

bool pk_names_stock(const char *name)
{
	return name && strchr("sSoOrR", *name) && pk_row_type_of(name) >= PK_TYPE_SHEET;
}

bool pk_is_total(const char *cell, bool loosely)
{
	pk_plain_words plain = pk_plain_words_of(cell);
	const char *rest = plain.text;
	pk_substring word = pk_next_word(&rest);

	if (pk_substring_among(word, "grand|sub"))
		word = pk_next_word(&rest);
	return pk_substring_among(word, TOTALS) &&
	       (loosely || !*rest ||
	        pk_is_among(rest + 1, "parts|pieces|items|panels|qty|quantity|area|general"));
}

const pk_written_unit *pk_unit_of_title(const char *title)
{
	pk_plain_words plain = pk_plain_words_of(title);
	const char *rest = plain.text + (plain.text[0] == '#');
	bool announced = false;

	for (pk_substring word; (word = pk_next_word(&rest)).length;) {
		const pk_written_unit *unit =
			pk_substring_among(word, "in|\"") ? NULL : pk_unit_named(word);

		if (announced && unit)
			return unit;
		announced =
			pk_substring_among(word, "in|en|unit|units|sizes|dimensions|measurements");
	}
	return NULL;
}
