#include "base/unicode.h"

static bool is_surrogate(uint32_t code)
{
	return code >= 0xd800 && code < 0xe000;
}

char *pk_encode_utf8(char *to, uint32_t code)
{
	static const uint32_t leads[] = {0, 0xc0, 0xe0, 0xf0};
	int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);

	*to++ = (char)(leads[more] | code >> 6 * more);
	while (more-- > 0)
		*to++ = (char)(0x80 | (code >> 6 * more & 0x3f));
	return to;
}

/* Whether a code is a character, and needs the `more` continuation bytes that it came with. */
static bool is_well_formed(uint32_t code, size_t more)
{
	static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};

	return code >= least[more] && code <= 0x10ffff && !is_surrogate(code);
}

uint32_t pk_next_character(const char **text)
{
	uint32_t code = (unsigned char)*(*text)++;

	if (code < 0x80)
		return code;
	if (code < 0xc0 || code >= 0xf8)
		return PK_REPLACEMENT;

	unsigned more = code >= 0xf0 ? 3 : code >= 0xe0 ? 2 : 1;
	code &= 0x3fU >> more;
	for (unsigned i = 0; i < more; i++) {
		unsigned char byte = (unsigned char)**text;
		if ((byte & 0xc0) != 0x80)
			return PK_REPLACEMENT;
		code = code << 6 | (byte & 0x3f);
		++*text;
	}
	return is_well_formed(code, more) ? code : PK_REPLACEMENT;
}

bool pk_is_utf8(const char *text, size_t length)
{
	for (size_t at = 0; at < length;) {
		uint32_t code = (unsigned char)text[at++];
		if (code < 0x80)
			continue;
		size_t more = code >= 0xf0 ? 3 : code >= 0xe0 ? 2 : 1;
		if (code < 0xc0 || code >= 0xf8 || length - at < more)
			return false;
		code &= 0x3fU >> more;
		for (size_t end = at + more; at < end; at++) {
			if ((text[at] & 0xc0) != 0x80)
				return false;
			code = code << 6 | (text[at] & 0x3f);
		}
		if (!is_well_formed(code, more))
			return false;
	}
	return true;
}

char *pk_from_windows_1252(const char *text, size_t length, char *to)
{
	/* Elsewhere it agrees with Unicode. */
	static const uint16_t from_0x80[32] = {
		0x20ac, 0xfffd, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
		0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0xfffd, 0x017d, 0xfffd,
		0xfffd, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
		0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0xfffd, 0x017e, 0x0178,
	};

	for (size_t i = 0; i < length; i++) {
		uint32_t code = (unsigned char)text[i];
		to = pk_encode_utf8(to,
		                    code >= 0x80 && code < 0xa0 ? from_0x80[code - 0x80] : code);
	}
	return to;
}

static uint32_t unit_at(const char *text, bool big_endian)
{
	return (uint32_t)(unsigned char)text[!big_endian] << 8 | (unsigned char)text[big_endian];
}

size_t pk_from_utf16(const char *text, size_t length, bool big_endian, char **to)
{
	size_t at = 0;

	for (; at + 2 <= length; at += 2) {
		uint32_t code = unit_at(text + at, big_endian);
		if (is_surrogate(code)) {
			uint32_t low = at + 4 <= length ? unit_at(text + at + 2, big_endian) : 0;
			if (code >= 0xdc00 || low < 0xdc00 || low >= 0xe000)
				break;
			code = 0x10000 + ((code - 0xd800) << 10) + (low - 0xdc00);
			at += 2;
		}
		*to = pk_encode_utf8(*to, code);
	}
	return at;
}
