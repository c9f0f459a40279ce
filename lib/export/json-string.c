#include "export/json-string.h"

#include <inttypes.h>

#include "base/unicode.h"

void pk_put_json_string(pk_output *out, const char *text)
{
	if (!text) {
		pk_put(out, "null");
		return;
	}
	pk_put_char(out, '"');
	while (*text) {
		const char *start = text;
		uint32_t code = pk_next_character(&text);

		if (code == '"' || code == '\\')
			pk_put_char(out, '\\');
		if (code < ' ' || code == PK_REPLACEMENT)
			pk_put_format(out, "\\u%04" PRIx32, code);
		else
			pk_put_bytes(out, start, (size_t)(text - start));
	}
	pk_put_char(out, '"');
}
