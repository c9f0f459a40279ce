#include "import/encoding.h"

#include <iconv.h>
#include <string.h>

#include "base/option.h"
#include "base/unicode.h"
#include "import/cutlist/heading.h"

enum { SAMPLED_LINES = 8, SHORTEST_CYRILLIC_WORD = 3 }; /* set by trial */
enum { MOST_BYTES_PER_BYTE = 4 };

/* What spreadsheets save, after Windows-1252. One that the system lacks is passed over. */
static const char *const code_pages[] = {
	"Windows-1250", "Windows-1251", "Windows-1254", "Windows-1255", "GBK",   "BIG5",
	"CP932",        "SHIFT_JIS",    "EUC-KR",       "KOI8-R",       "CP866", "MACINTOSH",
};

typedef struct {
	const char *name; /* NULL for Windows-1252, which needs no iconv */
	iconv_t converter;
	PK_ARRAY(char) text; /* the last line, decoded */
} line_decoder;

static bool open_decoder(line_decoder *decoder, const char *name)
{
	*decoder = (line_decoder){.name = name};
	if (name)
		decoder->converter = iconv_open("UTF-8", name);
	return !name || (intptr_t)decoder->converter != -1;
}

static void close_decoder(line_decoder *decoder)
{
	if (decoder->name)
		iconv_close(decoder->converter);
	free(decoder->text.at);
}

/* False if the line is not in the encoding, or memory runs out. */
static bool decode(line_decoder *decoder, char *line)
{
	size_t left = strlen(line), room = MOST_BYTES_PER_BYTE * (left + 1);

	if (!PK_RESERVE(decoder->text, room + 1))
		return false;

	char *end = decoder->text.at;
	if (!decoder->name)
		end = pk_from_windows_1252(line, left, end);
	else if (iconv(decoder->converter, &line, &left, &end, &room) == (size_t)-1 ||
	         iconv(decoder->converter, NULL, NULL, &end, &room) == (size_t)-1)
		return false;
	*end = '\0';
	return true;
}

static bool is_utf8(const char *line)
{
	return pk_is_utf8(line, strlen(line));
}

static bool is_ascii(const char *text)
{
	while (*text && (unsigned char)*text < 0x80)
		text++;
	return !*text;
}

/* How many cells of a line, which this cuts up, are known headings outside ASCII. */
static size_t count_headings(const pk_known_headings *known, char *line)
{
	size_t count = 0;
	char *rest;

	for (char *word = strtok_r(line, ",;|\t (", &rest); word;
	     word = strtok_r(NULL, ",;|\t (", &rest))
		count += !is_ascii(word) && strlen(pk_plain_words_of(word).text) > 1 &&
		         pk_heading_of(known, word).priority > PK_GUESSED;
	return count;
}

static size_t score_encoding(const pk_document *document, const pk_known_headings *known,
                             size_t first, const char *name)
{
	line_decoder decoder;
	size_t score = 0;

	if (!open_decoder(&decoder, name))
		return 0;
	for (size_t i = first; i < document->lines.count && i < first + SAMPLED_LINES; i++) {
		if (!decode(&decoder, document->lines.at[i])) {
			score = 0;
			break;
		}
		score += count_headings(known, decoder.text.at);
	}
	close_decoder(&decoder);
	return score;
}

/* Accents stand among plain letters; whole words of the bytes from 0xc0 are likelier Cyrillic. */
static bool looks_cyrillic(const char *line)
{
	size_t run = 0, longest = 0;

	for (const unsigned char *byte = (const unsigned char *)line; *byte; byte++) {
		if (*byte >= 0x80 && *byte < 0xc0 && !strchr("\xa8\xb8\xb9", *byte)) /* Ё, ё, № */
			return false;
		run = *byte >= 0x80 ? run + 1 : 0;
		longest = run > longest ? run : longest;
	}
	return longest >= SHORTEST_CYRILLIC_WORD;
}

static const char *guess_encoding(const pk_document *document, size_t first)
{
	pk_known_headings known;
	const char *best = NULL;

	if (pk_known_headings_open(&known)) {
		size_t best_score = score_encoding(document, &known, first, NULL);

		if (!best_score && looks_cyrillic(document->lines.at[first]))
			best = "Windows-1251";
		for (size_t i = 0; i < PK_COUNT(code_pages); i++) {
			size_t score = score_encoding(document, &known, first, code_pages[i]);

			if (score > best_score) {
				best_score = score;
				best = code_pages[i];
			}
		}
	}
	pk_known_headings_close(&known);
	return best;
}

/* Under Windows-1252 a line of UTF-8 stays, as in joined files; in others it may be chance. */
static pk_status decode_lines(pk_document *document, line_decoder *decoder)
{
	for (size_t i = 0; i < document->lines.count; i++) {
		char **line = &document->lines.at[i];

		if (decoder->name ? is_ascii(*line) : is_utf8(*line))
			continue;
		if (!decode(decoder, *line))
			return pk_fail(document->context,
			               (pk_where){document->file, (uint32_t)i + 1},
			               "this line is not %s; see --encoding",
			               decoder->name ? decoder->name : "Windows-1252");
		*line = pk_pool_text(&document->pool, decoder->text.at, strlen(decoder->text.at));
		if (!*line)
			return pk_out_of_memory(document->context);
	}
	return PK_OK;
}

pk_status pk_decode_document(pk_document *document)
{
	const char *given = pk_option_text(document->context, "encoding"), *name = given;
	size_t first = 0;
	line_decoder decoder;

	while (first < document->lines.count && is_utf8(document->lines.at[first]))
		first++;

	bool needed = first < document->lines.count;
	if (needed && !given) {
		name = guess_encoding(document, first);
		pk_notice(document->context, (pk_where){document->file, (uint32_t)first + 1},
		          "this is not UTF-8; read as %s; see --encoding",
		          name ? name : "Windows-1252");
	}
	if (!open_decoder(&decoder, name))
		return pk_fail(document->context, PK_NOWHERE,
		               "encoding: %s is not known here; iconv -l lists those that are",
		               pk_quote(name).text);

	pk_status status = needed ? decode_lines(document, &decoder) : PK_OK;
	close_decoder(&decoder);
	return status;
}
