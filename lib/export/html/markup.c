#include "export/html/markup.h"

#include <math.h>

#include "export/svg/elements.h"

#define UNBROKEN "<span class=\"size\">"

void pk_html_text(pk_output *out, const char *before, const char *text, const char *after)
{
	pk_put(out, before);
	pk_put_markup_text(out, text);
	pk_put(out, after);
}

void pk_html_count(pk_output *out, size_t count, const char *noun)
{
	pk_put_whole(out, count);
	pk_html_text(out, " ", noun, count == 1 ? "" : "s");
}

void pk_html_yield(pk_output *out, double covered, double space)
{
	double tenths = fmin(floor(1000 * covered / space + 0.5), covered < space ? 999 : 1000);

	pk_put_length(out, (pk_len)tenths * (PK_UNIT / 10));
	pk_put_char(out, '%');
}

void pk_html_side(pk_output *out, pk_len length, pk_unit unit)
{
	pk_text_buffer text = {0};

	pk_append_side(&text, length, unit, PK_EXACTLY);
	pk_html_text(out, UNBROKEN, text.text, "</span>");
}

void pk_html_sides(pk_output *out, pk_len w, pk_len h, pk_unit unit)
{
	pk_text_buffer text = {0};

	pk_append_sides(&text, w, h, unit, PK_EXACTLY);
	pk_html_text(out, UNBROKEN, text.text, "</span>");
}

void pk_html_size(pk_output *out, pk_len w, pk_len h, pk_unit unit)
{
	pk_text_buffer text = {0};

	pk_append_size(&text, w, h, unit, PK_EXACTLY);
	pk_html_text(out, UNBROKEN, text.text, "</span>");
}

void pk_html_notes(pk_output *out, const pk_item *item)
{
	for (size_t i = 0; pk_item_note(item, i); i++)
		pk_html_text(out, "<span class=\"note\">", pk_item_note(item, i), "</span>");
}
