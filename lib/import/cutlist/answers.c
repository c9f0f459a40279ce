#include "import/cutlist/answers.h"

#include <string.h>

#define YES "yes|y|true|t|1|x|on|ja|j|wahr|oui|vrai|si|sim|verdadero|vero|waar|tak|да|是"
#define NO "no|n|false|f|0|off|nein|falsch|non|faux|nao|falso|nee|onwaar|nej|nie|нет|否"
#define TOTALS "total|totals|subtotal|sum|summe|gesamt|totaal|totale|totaux|summa|razem|итого|合计"

pk_answer pk_answer_of(const char *cell)
{
	pk_key key = pk_key_of(cell);
	pk_numeral numeral;

	if (pk_is_numeral(cell, &numeral) && !numeral.scale)
		return numeral.numerator == 0                     ? PK_SAYS_NO
		       : numeral.numerator == numeral.denominator ? PK_SAYS_YES
		                                                  : PK_UNCLEAR;
	if (!cell[strspn(cell, "-")] || pk_is_among(key.text, "n a|na"))
		return PK_UNANSWERED;
	return pk_is_among(key.text, YES)  ? PK_SAYS_YES
	       : pk_is_among(key.text, NO) ? PK_SAYS_NO
	                                   : PK_UNCLEAR;
}

bool pk_rotation_of(const char *cell, pk_role role, pk_rotation *rotation, pk_grain *grain)
{
	static const struct {
		pk_rotation rotation;
		pk_grain grain;
		const char *words;
	} phrases[] = {
		{PK_ROTATE_YES, PK_AS_WRITTEN,
	         "any|free|either|both|allow|allowed|rotate|ignore|no grain|egal"},
		{PK_ROTATE_NO, PK_AS_WRITTEN,
	         "fixed|lock|locked|not allowed|l|length|lengthwise|long|along|along length|with|"
	         "with grain|parallel|grain|langs|lange|longueur"},
		{PK_ROTATE_NO, PK_ON_WIDTH, "w|width|widthwise|along width|breite|largeur"},
		{PK_ROTATE_NO, PK_ACROSS, "across|cross|crosswise|cross grain|quer"},
		{PK_ROTATE_NO, PK_ON_PAGE, "h|v|horizontal|vertical|height|portrait|landscape"},
	};
	bool frees = role == PK_ROLE_MAY_TURN;
	pk_answer answer = pk_answer_of(cell);
	pk_key key = pk_key_of(cell);

	*rotation = PK_ROTATE_UNSET;
	*grain = PK_AS_WRITTEN;
	if (pk_is_among(key.text, "none|keine|aucun"))
		answer = PK_SAYS_NO;
	if (answer == PK_SAYS_YES || answer == PK_SAYS_NO)
		*rotation = (answer == PK_SAYS_YES) == frees ? PK_ROTATE_YES : PK_ROTATE_NO;
	else if (frees && pk_is_among(key.text, "90|0 90|0 90 180 270"))
		*rotation = PK_ROTATE_YES;
	else if (frees && pk_is_among(key.text, "180|0 180"))
		*rotation = PK_ROTATE_180;
	for (size_t i = 0; i < PK_COUNT(phrases) && *rotation == PK_ROTATE_UNSET; i++) {
		if (pk_is_among(key.text, phrases[i].words)) {
			*rotation = phrases[i].rotation;
			*grain = phrases[i].grain;
		}
	}
	return answer == PK_UNANSWERED || *rotation != PK_ROTATE_UNSET;
}

pk_sort pk_sort_of(const char *cell)
{
	static const char *const sorts[] = {
		[PK_A_PART] = "part|parts|piece|pieces|item|items|panel|panels|cut|cuts|cut list|"
			      "cutlist|parts list|teil|teile",
		[PK_A_BOARD] = "board|boards|plate|platte|bin|bins",
		[PK_A_SHEET] = "sheet|sheets|sheet size|sheet sizes",
		[PK_AN_OFFCUT] = "offcut|offcuts|remnant|remnants|lager",
		[PK_IN_STOCK] = "stock|stocks|stock sheet|stock sheets|stock panel|stock panels|"
				"stock size|stock sizes|sheet stock",
	};
	pk_key key = pk_key_of(cell);
	pk_span words = {key.text, strlen(key.text)};
	pk_sort sort = PK_IN_STOCK;

	/* "Sheet 2" is a sheet. */
	while (words.length && strchr(PK_DIGITS " #", words.text[words.length - 1]))
		words.length--;
	while (sort != PK_SOMETHING_ELSE && !pk_span_among(words, sorts[sort]))
		sort--;
	return sort;
}

bool pk_names_stock(const char *name)
{
	return name && strchr("sSoOrR", *name) && pk_sort_of(name) >= PK_A_SHEET;
}

bool pk_is_total(const char *cell, bool loosely)
{
	pk_key key = pk_key_of(cell);
	const char *rest = key.text;
	pk_span word = pk_next_word(&rest);

	if (pk_span_among(word, "grand|sub"))
		word = pk_next_word(&rest);
	return pk_span_among(word, TOTALS) &&
	       (loosely || !*rest ||
	        pk_is_among(rest + 1, "parts|pieces|items|panels|qty|quantity|area|general"));
}

const pk_scale *pk_unit_of_title(const char *title)
{
	pk_key key = pk_key_of(title);
	const char *rest = key.text + (key.text[0] == '#');
	bool announced = false;

	for (pk_span word; (word = pk_next_word(&rest)).length;) {
		const pk_scale *scale = pk_span_among(word, "in|\"") ? NULL : pk_scale_named(word);

		if (announced && scale)
			return scale;
		announced = pk_span_among(word, "in|en|unit|units|sizes|dimensions|measurements");
	}
	return NULL;
}
