#include "export/svg/keys.h"

#include <inttypes.h>
#include <math.h>

#include "export/svg/elements.h"
#include "export/svg/fit-text.h"
#include "export/svg/style.h"

/* In pixels, set by eye. */
#define CALLOUT_FONT 7.5
#define CALLOUT_STEP 7.0
#define PADDING 1.2
#define LEAST_SLIVER 30.0 /* its length */

enum { CALLOUT_RINGS = 3, LETTERS = sizeof PK_KEY_LETTERS - 1 };

pk_shown pk_key_of(const pk_canvas *canvas, uint32_t item)
{
	pk_shown key = {""};
	size_t length = 0;

	if (canvas->keys_are_numbers) {
		snprintf(key.text, sizeof key.text, "#%" PRIu32, item + 1);
		return key;
	}
	for (uint32_t rest = item + 1; rest > 0; rest = (rest - 1) / LETTERS)
		length++;
	for (uint32_t rest = item + 1; rest > 0; rest = (rest - 1) / LETTERS)
		key.text[--length] = PK_KEY_LETTERS[(rest - 1) % LETTERS];
	return key;
}

static void draw_callout(pk_canvas *canvas, pk_pixels target, pk_pixel_rect tag, const char *text)
{
	pk_output *out = canvas->out;
	pk_pixels centre = pk_rect_centre(tag);

	pk_svg_line(out, target, centre, " stroke=\"" PK_INK "\" stroke-width=\".6\"");
	pk_svg_rect(out, tag, " fill=\"#fff\" stroke=\"" PK_INK "\" stroke-width=\".6\"");
	pk_put_centred(canvas, centre, CALLOUT_FONT, false, PK_KEY_STYLE, text);
	pk_occupy(&canvas->lettered, pk_rect_widened(tag, PADDING));
}

/* `away` is the room between the tag and the copy. */
static bool put_callout_at(pk_canvas *canvas, pk_pixel_rect copy, pk_pixels target, double away,
                           const char *text)
{
	static const pk_pixels directions[] = {{0, -1}, {1, 0},   {0, 1}, {-1, 0},
	                                       {1, -1}, {-1, -1}, {1, 1}, {-1, 1}};
	pk_pixel_rect tag =
		pk_rect_widened(pk_line_rect(target, CALLOUT_FONT, false, text), PADDING);

	for (size_t i = 0; i < PK_COUNT(directions); i++) {
		pk_pixel_rect moved = tag;

		/* Beside the long side of a sliver, not far off at its end. */
		if ((directions[i].x != 0 && copy.w > tag.w) ||
		    (directions[i].y != 0 && copy.h > tag.h))
			continue;
		moved.x += directions[i].x * ((copy.w + tag.w) / 2 + away);
		moved.y += directions[i].y * ((copy.h + tag.h) / 2 + away);
		if (pk_occupied(&canvas->lettered, moved) == 0) {
			draw_callout(canvas, target, moved, text);
			return true;
		}
	}
	return false;
}

bool pk_put_callout(pk_canvas *canvas, pk_pixel_rect copy, const char *text)
{
	/* Of its length: slivers that lie side by side need their tags at different places. */
	static const double shares[] = {0.5, 0.35, 0.65, 0.2, 0.8};
	size_t places = fmax(copy.w, copy.h) > LEAST_SLIVER ? PK_COUNT(shares) : 1;

	for (int ring = 0; ring < CALLOUT_RINGS; ring++) {
		for (size_t i = 0; i < places; i++) {
			pk_pixels target = {copy.x + copy.w * (copy.w > copy.h ? shares[i] : 0.5),
			                    copy.y + copy.h * (copy.w > copy.h ? 0.5 : shares[i])};

			if (put_callout_at(canvas, copy, target, CALLOUT_STEP * (ring + 0.5), text))
				return true;
		}
	}
	return false;
}
