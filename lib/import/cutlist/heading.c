/*
 * A heading is looked up without its unit: first whole, then without words like "cut" and "part",
 * and last word by word, which yields only a guess.
 */
#include "import/cutlist/heading.h"

#include <string.h>

#define RAW                                                                                        \
	"raw|rough|cut|cutting|blank|gross|brut|brute|bruto|bruta|roh|zuschnitt|debit|crudo|"      \
	"cruda|corte|grezzo|grezza|taglio|onbewerkt|wstepna|пильная|原始"
#define FINISHED "finished|finish|final|net|netto|bbox|fertig|fini|finie|capable|finita|afgewerkt"
#define STOCK "stock|sheet|sheets|bin"
#define FILLERS                                                                                    \
	"part|parts|piece|pieces|item|items|panel|panels|overall|bounding|box|of|the|per|each|"    \
	"de|del|du|la|en|van|eur|usd|gbp|chf|pln|€"
#define NEGATIONS "no|not|non|never|don|dont|ignore|disable|prevent|forbid|forbidden"
#define LOCKS "lock|locked|fix|fixed"

/* A heading with one of the first is about something else; with one of the others it may be. */
#define OTHER_SUBJECTS                                                                               \
	"edge|edges|edging|band|banding|kante|kantenband|chant|borde|canto|bordo|кромка|area|" \
	"weight|"                                                                                    \
	"trim|kerf|offset|margin|groove|grooving|hole|holes|waste|url|pos|position"
#define DOUBTFUL_WORDS "price|cost|total|sum|min|max|linear|running|left|remaining|hand|source"

/* Nothing is guessed from a long heading, or from a short word or start of one. Set by trial. */
enum { MOST_GUESSED_WORDS = 4, SHORTEST_GUESSED_WORD = 3, SHORTEST_ABBREVIATION = 4 };

/* The headings as pk_plain_words_of() leaves them, with the blanks taken out. */
static const struct {
	pk_column_role role;
	pk_heading_priority priority;
	const char *words;
} vocabulary[] = {
	{PK_ROLE_LENGTH, PK_PLAIN,
         "length|lengths|longside|len|l|lg|lgth|lng|long|lenght|lange|laenge|longueur|largo|"
         "longitud|lunghezza|comprimento|lengte|langd|lengde|langde|pituus|dlugosc|delka|длина|"
         "довжина|uzunluk|hossz|lungime|אורך|"
         "长|长度|長さ|길이"},
	{PK_ROLE_WIDTH, PK_PLAIN,
         "width|widths|short|shortside|w|wd|wid|wdth|wide|widht|breadth|b|breite|largeur|ancho|"
         "anchura|larghezza|largura|breedte|bredd|bredde|leveys|szerokosc|sirka|ширина|genislik|"
         "szelesseg|latime|רוחב|宽|宽度|"
         "幅|너비"},
	{PK_ROLE_HEIGHT, PK_PLAIN,
         "height|heights|h|ht|hgt|high|heigth|hight|hohe|hoehe|hauteur|alto|altura|altezza|"
         "hoogte|hojd|hoyde|hojde|korkeus|wysokosc|vyska|высота|高|高度|高さ|높이"},
	{PK_ROLE_DEPTH, PK_PLAIN,
         "depth|d|deep|z|dz|sizez|zsize|dimz|zdim|lenz|lengthz|zlength|dim3|dimc|side3|sidec|size3|"
         "dimension3|tiefe|"
         "profondeur|fondo|profundidad|profondita|diepte|глубина"},
	{PK_ROLE_X, PK_PLAIN,
         "x|dx|lenx|lengthx|xlength|sizex|xsize|dimx|xdim|dim1|dimension1|size1|side1|sidea|dima"},
	{PK_ROLE_Y, PK_PLAIN,
         "y|dy|leny|lengthy|ylength|sizey|ysize|dimy|ydim|dim2|dimension2|size2|side2|sideb|dimb"},
	{PK_ROLE_SIZE, PK_PLAIN,
         "size|sizes|dimension|dimensions|dim|dims|measurements|resolution|mase|masse|grose|"
         "abmessung|abmessungen|taille|medidas|dimensioni|afmeting|размер|尺寸|lxw|wxh|lxb|bxh|"
         "lxwxt|txwxl|lengthxwidth|widthxheight"},
	{PK_ROLE_TURNED_SIZE, PK_PLAIN, "wxl|hxw|widthxlength|heightxwidth"},
	{PK_ROLE_THICKNESS, PK_PLAIN,
         "thickness|thick|thk|th|t|gauge|materialthickness|dicke|starke|staerke|epaisseur|ep|"
         "espesor|grosor|spessore|espessura|dikte|tjocklek|tykkelse|paksuus|grubosc|tloustka|"
         "толщина|товщина|kalinlik|עובי|厚|厚度|厚さ|두께"},
	{PK_ROLE_COUNT, PK_PLAIN,
         "quantity|count|qtypcs|quantitypcs|qtynos|quantities|qty|q|qnt|qnty|qtty|quant|copies|"
         "pcs|demand|nooff|numberoff|howmany|totalqty|qtytotal|totalquantity|anzahl|anz|menge|"
         "stuck|stueck|stuckzahl|stk|quantite|qte|cantidad|cant|quantita|qta|quantidade|qtd|"
         "qtde|aantal|antal|antall|maara|kpl|ilosc|szt|pocet|количество|колво|шт|кількість|adet|"
         "darab|"
         "cantitate|כמות|数量|枚数|수량"},
	{PK_ROLE_COUNT, PK_WEAK,
         "pieces|parts|items|panels|sheets|amount|amt|pc|off|nb|needed|required|reqd|repeat|"
         "multiplicity|instances|piezas|pezzi|stuks"},
	{PK_ROLE_NUMBER, PK_PLAIN, "number|no|n|nr|num|#|nombre|numero|nummer"},
	{PK_ROLE_NAME, PK_STRONG,
         "name|names|label|filename|bezeichnung|benennung|nom|nome|naam|namn|navn|nimi|nazwa|"
         "nazev|название|наименование|имя|名称|名前|品名|이름"},
	{PK_ROLE_NAME, PK_PLAIN,
         "part|piece|panel|designation|description|desc|title|component|file|sprite|image|teil|"
         "bauteil|beschreibung|libelle|pieza|descripcion|descrizione|peca|descricao|onderdeel|"
         "omschrijving|opis|oznaczenie|designacion|деталь"},
	{PK_ROLE_NAME, PK_WEAK,
         "id|item|ref|reference|code|mark|tag|sku|pos|position|index|row|line|element|partno|"
         "part#|partnumber|itemno|item#|itemnumber|pieceno|panelno|sno|srno|slno"},
	{PK_ROLE_MATERIAL, PK_PLAIN,
         "material|materials|materialname|mat|matl|werkstoff|materiau|matiere|materiale|"
         "materiaal|materialu|материал|материала|матеріал|材质|材料|材質|재질"},
	{PK_ROLE_MATERIAL, PK_WEAK,
         "materialtype|materialcode|species|wood|timber|decor|dekor|substrate|fabric"},
	{PK_ROLE_MAY_TURN, PK_PLAIN,
         "rotate|rotation|canrotate|mayrotate|allowrotate|allowrotation|rotationallowed|"
         "ignoregrain|rotations|rotatable|rot|canturn|mayturn|turnable|drehbar|drehen|girar|"
         "rotar|rotacion|rotazione|draaien|поворот"},
	{PK_ROLE_LOCKED, PK_PLAIN,
         "oriented|lockrotation|donotrotate|orientated|locked|lock|fixed|norotate|norotation|"
         "fixedorientation|lockorientation|keeporientation"},
	{PK_ROLE_GRAIN, PK_PLAIN,
         "grain|graindirection|graindir|hasgrain|grained|orientation|direction|maserung|"
         "faserrichtung|fil|sensdufil|veta|venatura|veio|nerf|sloje|uslojenie|текстура"},
	{PK_ROLE_ENABLED, PK_PLAIN, "enabled|enable|active|include|included|aktiv|actif"},
	{PK_ROLE_DISABLED, PK_PLAIN, "disabled|disable|exclude|excluded|ignore|omit"},
	{PK_ROLE_TYPE, PK_PLAIN, "type|kind|role|category|typ|tipo|тип"},
	{PK_ROLE_STOCK, PK_PLAIN, "stock|isstock|issheet"},
	{PK_ROLE_COST, PK_PLAIN,
         "cost|price|unitcost|unitprice|preis|prix|precio|prezzo|prijs|cena|цена"},
	{PK_ROLE_IN_STORE, PK_PLAIN, "instock|onhand|available|bestand|copiesmin"},
	{PK_ROLE_PROFIT, PK_PLAIN, "profit|value|worth"},
	{PK_ROLE_UNIT, PK_PLAIN, "unit|units|uom|einheit|unite|unidad|unidades"},
	/* These may be materials, but too often are not. */
	{PK_ROLE_UNKNOWN, PK_WEAK, "board|boardtype|sheet|plate|color|colour|finish|grade|glass"},
	{PK_ROLE_SKIP, PK_PLAIN,
         "skip|weight|area|turn|rotated|mirror|mode|record|job|note|notes|comment|"
         "comments|remarks|total"},
};

static bool add_words(pk_known_headings *known, uint8_t entry)
{
	const char *words = vocabulary[entry].words;
	char *word = pk_pool_text(&known->pool, words, strlen(words));

	for (char *end = word; word; end++) {
		if (*end && *end != '|')
			continue;

		bool last = !*end;
		*end = '\0';
		uint32_t index = pk_names_add(&known->words, word, (size_t)(end - word));
		if (index == PK_NONE ||
		    (index == known->entries.count && !PK_PUSH(known->entries, entry)))
			break;
		if (last)
			return true;
		word = end + 1;
	}
	return false;
}

bool pk_known_headings_open(pk_known_headings *known)
{
	*known = (pk_known_headings){0};
	for (size_t entry = 0; entry < PK_COUNT(vocabulary); entry++)
		if (!add_words(known, (uint8_t)entry))
			return false;
	return true;
}

void pk_known_headings_close(pk_known_headings *known)
{
	pk_names_free(&known->words);
	free(known->entries.at);
	pk_pool_free(&known->pool);
}

typedef struct {
	pk_substring at[PK_PLAIN_WORDS_SIZE];
	size_t count;
} heading_words;

/* Takes out the words among the choices, and says whether there were any. */
static bool remove_words(heading_words *words, const char *choices)
{
	size_t before = words->count;

	words->count = 0;
	for (size_t i = 0; i < before; i++)
		if (!pk_substring_among(words->at[i], choices))
			words->at[words->count++] = words->at[i];
	return words->count < before;
}

static bool look_up(const pk_known_headings *known, const pk_substring *words, size_t count,
                    pk_heading *heading)
{
	char joined[PK_PLAIN_WORDS_SIZE];
	size_t length = 0;

	for (size_t i = 0; i < count; length += words[i++].length)
		memcpy(joined + length, words[i].text, words[i].length);

	uint32_t word = pk_names_find(&known->words, joined, length);
	if (word == PK_NONE)
		return false;
	heading->role = vocabulary[known->entries.at[word]].role;
	heading->priority = vocabulary[known->entries.at[word]].priority;
	return true;
}

static const pk_written_unit *split_off_unit(const char *plain, heading_words *words)
{
	const pk_written_unit *found = NULL;

	for (words->count = 0; *plain; plain += *plain == ' ') {
		pk_substring word = {plain, strcspn(plain, " ")};
		const pk_written_unit *unit = words->count ? pk_unit_named(word) : NULL;

		plain += word.length;
		if (!unit)
			words->at[words->count++] = word;
		else /* of "in mm" the last counts, and of "ft in" the first */
			found = found && unit->record_unit == PK_IN ? found : unit;
	}
	return found;
}

static pk_column_role reversed(pk_column_role role)
{
	return role == PK_ROLE_MAY_TURN ? PK_ROLE_LOCKED : PK_ROLE_MAY_TURN;
}

/* A word is also known by its plural, and the first of a role by its start, as in "Thickn." */
static bool look_up_loosely(const pk_known_headings *known, pk_substring word, pk_heading *heading)
{
	pk_substring singular = {word.text, word.length - (word.text[word.length - 1] == 's')};

	if (word.length < SHORTEST_GUESSED_WORD)
		return false;
	if (look_up(known, &word, 1, heading))
		return true;
	if (singular.length < SHORTEST_ABBREVIATION)
		return false;
	if (look_up(known, &singular, 1, heading))
		return true;
	for (size_t i = 0; i < PK_COUNT(vocabulary); i++) {
		const char *first = vocabulary[i].words;

		if (vocabulary[i].priority == PK_PLAIN &&
		    strncmp(first, word.text, word.length) == 0)
			return look_up(known, &(pk_substring){first, strcspn(first, "|")}, 1,
			               heading);
	}
	return false;
}

static pk_column_role guess_role(const pk_known_headings *known, heading_words *words)
{
	pk_column_role role = PK_ROLE_UNKNOWN;
	pk_heading word;

	if (remove_words(words, OTHER_SUBJECTS))
		return PK_ROLE_SKIP;
	if (words->count > MOST_GUESSED_WORDS || remove_words(words, DOUBTFUL_WORDS))
		return PK_ROLE_UNKNOWN;

	bool legend = remove_words(words, "yes");
	bool negated = remove_words(words, NEGATIONS) && !legend,
	     locked = remove_words(words, LOCKS);
	for (size_t i = 0; i < words->count; i++) {
		if (!look_up_loosely(known, words->at[i], &word))
			continue;
		if (word.role == PK_ROLE_MAY_TURN || word.role == PK_ROLE_GRAIN)
			return negated != (locked && word.role == PK_ROLE_MAY_TURN)
			               ? reversed(word.role)
			               : word.role;
		/* The earlier role wins: "material thickness" is a thickness. */
		bool decisive = word.priority > PK_WEAK && word.role != PK_ROLE_SKIP &&
		                word.role != PK_ROLE_NUMBER && word.role <= PK_ROLE_MATERIAL;
		if (decisive && (role == PK_ROLE_UNKNOWN || role == PK_ROLE_NAME ||
		                 (word.role < role && word.role != PK_ROLE_NAME)))
			role = word.role;
	}
	return role;
}

/* The name of the material, in any language, has a higher priority than its type. */
static bool names_material(const pk_known_headings *known, const heading_words *words,
                           pk_heading *heading)
{
	pk_heading first, second;

	if (words->count != 2 || !look_up(known, &words->at[0], 1, &first) ||
	    !look_up(known, &words->at[1], 1, &second) ||
	    (first.role != PK_ROLE_MATERIAL && second.role != PK_ROLE_MATERIAL))
		return false;

	const pk_heading *other = first.role == PK_ROLE_MATERIAL ? &second : &first;
	bool is_name = other->role == PK_ROLE_NUMBER ||
	               (other->role == PK_ROLE_NAME && other->priority == PK_STRONG);
	if (!is_name && other->role != PK_ROLE_TYPE)
		return false;
	heading->role = PK_ROLE_MATERIAL;
	heading->priority = is_name ? PK_PLAIN : PK_WEAK;
	return true;
}

/* "Number of parts", "No. required", "# of pieces". */
static bool asks_how_many(const heading_words *words)
{
	return words->count >= 2 &&
	       pk_substring_among(words->at[0], "#|number|no|nr|num|n|nombre") &&
	       pk_substring_among(
		       words->at[1],
		       "of|de|parts|pieces|items|panels|copies|pcs|required|needed|reqd");
}

static pk_heading heading_of_words(const pk_known_headings *known, const char *plain)
{
	heading_words words;
	pk_heading heading = {.unit = split_off_unit(plain, &words)};
	bool counts = asks_how_many(&words);

	if (words.count > 1 &&
	    pk_substring_among(words.at[0], "#")) /* a header may be a comment too */
		memmove(words.at, words.at + 1, --words.count * sizeof *words.at);
	if (look_up(known, words.at, words.count, &heading))
		return heading;

	bool raw = remove_words(&words, RAW), finished = remove_words(&words, FINISHED);
	heading.of_stock = remove_words(&words, STOCK);
	remove_words(&words, FILLERS);
	if (names_material(known, &words, &heading))
		return heading;
	if (counts && words.count <= 2) {
		heading.role = PK_ROLE_COUNT;
		heading.priority = words.count == 2 ? PK_GUESSED : PK_PLAIN;
	} else if (!look_up(known, words.at, words.count, &heading)) {
		heading.role = guess_role(known, &words);
	} else if (heading.role == PK_ROLE_NAME && heading.of_stock) {
		heading.priority = PK_GUESSED;
	} else if (raw != finished) {
		heading.priority = raw ? PK_STRONG : PK_WEAK;
	}
	return heading;
}

static pk_heading heading_of_text(const pk_known_headings *known, const char *text)
{
	pk_heading whole = heading_of_words(known, pk_plain_words_of(text).text);
	size_t length = strcspn(text, "([");
	char before[PK_PLAIN_WORDS_SIZE];

	if (!text[length] || whole.priority > PK_GUESSED || length >= sizeof before)
		return whole;

	/* What stands in brackets may be a legend, as in "Rotate (1=yes, 0=no)", or a remark. */
	bool legend = strpbrk(text + length, "/=");
	snprintf(before, sizeof before, "%.*s", (int)length, text);
	pk_heading heading = heading_of_words(known, pk_plain_words_of(before).text);
	if (!legend && whole.role > PK_ROLE_SKIP)
		return whole;
	heading.priority = legend ? heading.priority : PK_GUESSED;
	heading.unit = legend ? heading.unit : whole.unit;
	return heading;
}

pk_heading pk_heading_of(const pk_known_headings *known, const char *text)
{
	pk_heading heading = heading_of_text(known, text);

	/* A price by length or area is not that of a sheet. */
	if (heading.role == PK_ROLE_COST &&
	    (heading.unit || strchr(text, '2') || strstr(text, "²") ||
	     strstr(pk_plain_words_of(text).text, "sq")))
		heading.role = PK_ROLE_SKIP;
	return heading;
}
