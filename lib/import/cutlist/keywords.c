#include "import/cutlist/keywords.h"

#include <string.h>

#define YES "yes|y|true|t|1|x|on|ja|j|wahr|oui|vrai|si|sim|verdadero|vero|waar|tak|да|是"
#define NO "no|n|false|f|0|off|nein|falsch|non|faux|nao|falso|nee|onwaar|nej|nie|нет|否"
#define TOTALS "total|totals|subtotal|sum|summe|gesamt|totaal|totale|totaux|summa|razem|итого|合计"

bool pk_says_nothing(const char *cell)
{
	const char *rest = cell;
	uint32_t letter;

	while ((letter = pk_next_letter(&rest)) == '-')
		;
	return !letter || (*cell != '#' && pk_is_among(pk_plain_words_of(cell).text,
	                                               "n a|na|n d|k a|nan|null|nil"));
}

pk_yes_no pk_yes_no_of(const char *cell)
{
	pk_plain_words plain = pk_plain_words_of(cell);
	pk_numeral numeral;

	if (pk_is_numeral(cell, &numeral) && !numeral.unit)
		return numeral.numerator == 0                     ? PK_SAYS_NO
		       : numeral.numerator == numeral.denominator ? PK_SAYS_YES
		                                                  : PK_UNCLEAR;
	if (pk_says_nothing(cell) || pk_is_among(plain.text, "default|same as material"))
		return PK_SAYS_NOTHING;
	return pk_is_among(plain.text, YES)  ? PK_SAYS_YES
	       : pk_is_among(plain.text, NO) ? PK_SAYS_NO
	                                     : PK_UNCLEAR;
}

/* What the words of a phrase speak of. */
enum {
	NOT = 1 << 0,
	ANY = 1 << 1,
	TURN = 1 << 2,
	LOCK = 1 << 3,
	LENGTH = 1 << 4,
	WIDTH = 1 << 5,
	ACROSS = 1 << 6,
	PAGE = 1 << 7,
	ALONG = 1 << 8,
	SQUARE_TO = 1 << 9,
	FILLER = 1 << 10,
	UNKNOWN = 1 << 11,
};
enum { DIRECTIONS = LENGTH | WIDTH | ACROSS | PAGE };

static unsigned topics_of(const char *plain)
{
	static const char *const words[] = {
		"no|not|non|don|dont|doesn|never|cannot|without|kein|keine|nicht|ohne|sans|sin|"
		"senza|sem|geen|bez|без",
		"any|free|either|both|ignore|irrelevant|egal|beliebig|libre|indifferent",
		"rotate|rotation|rotatable|turn|allow|allowed|drehbar",
		"fixed|lock|locked|grain|grained|with|along|parallel|match|matched|follow|matter|"
		"matters|care|important|critical|preference|applicable|required|maserung|fil|veta",
		"l|length|lengthwise|lengthways|long|longitudinal|langs|laengs|lange|longueur|"
		"largo|lunghezza|comprimento|lengte|wzdluz|вдоль",
		"w|width|widthwise|widthways|short|breite|largeur|ancho|larghezza|largura|breedte",
		"across|cross|crosswise|crossgrain|against|perpendicular|transverse|transversal|"
		"quer|travers|dwars|poprzek|поперек",
		"h|v|horizontal|horizontally|vertical|vertically|upright|up|top|front|left|height|"
		"portrait|landscape",
		"along|parallel",
		"perpendicular|against",
		"the|to|its|run|runs|direction|side|edge|part|panel",
	};
	unsigned topics = 0;

	for (pk_substring word; (word = pk_next_word(&plain)).length;) {
		unsigned own = 0;

		for (size_t i = 0; i < PK_COUNT(words); i++)
			own |= (unsigned)pk_substring_among(word, words[i]) << i;
		topics |= own ? own : UNKNOWN;
	}
	return topics;
}

/* Reads a clause such as "yes", "no grain" or "along the width". False if it is not understood. */
static bool read_clause(const char *clause, bool yes_allows_turning, pk_rotation *rotation,
                        pk_grain *grain)
{
	pk_plain_words plain = pk_plain_words_of(clause);
	pk_yes_no answer = pk_is_among(plain.text, "none|keine|aucun|ninguna|brak")
	                           ? PK_SAYS_NO
	                           : pk_yes_no_of(clause);
	bool answered = answer == PK_SAYS_YES || answer == PK_SAYS_NO, turns;
	unsigned topics = answered ? 0 : topics_of(plain.text);

	if (answered) {
		turns = (answer == PK_SAYS_YES) == yes_allows_turning;
	} else if (topics & DIRECTIONS) {
		if (topics & (NOT | ANY) || (topics & LENGTH && topics & WIDTH))
			return false;
		turns = false;
		*grain = topics & SQUARE_TO && topics & WIDTH ? PK_GRAIN_ON_LENGTH
		         : topics & ACROSS                    ? PK_GRAIN_ACROSS
		         : topics & WIDTH                     ? PK_GRAIN_ON_WIDTH
		         : topics & LENGTH                    ? PK_GRAIN_ON_LENGTH
		                                              : PK_GRAIN_ON_PAGE;
	} else if (topics & (ANY | TURN | LOCK)) {
		/* "Along the depth" has a direction, but not one that is known. */
		if ((topics & LOCK && topics & TURN) || (topics & ALONG && topics & UNKNOWN))
			return false;
		turns = (topics & ANY || !(topics & LOCK)) == !(topics & NOT);
	} else {
		return false;
	}
	*rotation = turns ? PK_ROTATE_YES : PK_ROTATE_NO;
	return true;
}

/* The first clause that is understood holds, but a later one may say which way a grain runs. */
bool pk_rotation_of(const char *cell, pk_column_role role, pk_rotation *rotation, pk_grain *grain)
{
	bool yes_allows_turning = role == PK_ROLE_MAY_TURN;
	pk_plain_words plain = pk_plain_words_of(cell);
	pk_numeral numeral;

	*rotation = PK_ROTATE_UNSET;
	*grain = PK_GRAIN_AS_WRITTEN;
	if (pk_yes_no_of(cell) == PK_SAYS_NOTHING)
		return true;
	if (yes_allows_turning && pk_is_among(plain.text, "90|0 90|0 90 180 270"))
		*rotation = PK_ROTATE_YES;
	else if (yes_allows_turning && pk_is_among(plain.text, "180|0 180"))
		*rotation = PK_ROTATE_180;
	else if (pk_is_numeral(cell, &numeral))
		return read_clause(cell, yes_allows_turning, rotation, grain);

	while (*cell && *grain == PK_GRAIN_AS_WRITTEN && *rotation <= PK_ROTATE_NO) {
		char clause[PK_PLAIN_WORDS_SIZE];
		size_t length = strcspn(cell, "([,;");
		pk_rotation said;

		snprintf(clause, sizeof clause, "%.*s", (int)length, cell);
		if (read_clause(clause, yes_allows_turning, &said, grain) && !*rotation)
			*rotation = said;
		cell += length + (cell[length] != '\0');
	}
	return *rotation != PK_ROTATE_UNSET;
}

pk_row_type pk_row_type_of(const char *cell)
{
	static const char *const type_words[] = {
		[PK_TYPE_PART] =
			"part|parts|piece|pieces|item|items|panel|panels|cut|cuts|cut list|"
			"cutlist|parts list|input "
			"panel|teil|teile|zuschnitt|pieza|piezas|corte|pezzo|pezzi|peca|pecas|"
			"onderdeel|element|formatka|деталь|детали",
		[PK_TYPE_HARDWARE] =
			"hardware|labour|labor|edging|edge banding|input hardware|input "
			"labour|input edging|input group|beschlag|quincaillerie|herraje",
		[PK_TYPE_BOARD] = "board|boards|plate|platte|platten|tafel|bin|bins|panneau|plaque|"
				  "feuille|lamina|laminas|tablero|placa|plancha|hoja|chapa|lastra|"
				  "foglio|plaat|plyta|arkusz|лист|плита",
		[PK_TYPE_SHEET] = "sheet|sheets|sheet size|sheet sizes",
		[PK_TYPE_OFFCUT] = "offcut|offcuts|remnant|remnants|lager|reststuck|chute|retal|"
				   "sobrante|остаток",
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

bool pk_mentions_stock(const char *text)
{
	if (!text || !strpbrk(text, PK_BLANKS))
		return false;

	pk_plain_words plain = pk_plain_words_of(text);
	const char *rest = plain.text;
	for (pk_substring word; (word = pk_next_word(&rest)).length;)
		if (pk_substring_among(word, "stock|sheet|sheets|offcut|offcuts|remnant|remnants"))
			return true;
	return false;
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
