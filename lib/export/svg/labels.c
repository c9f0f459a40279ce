#include "export/svg/labels.h"

#include <inttypes.h>
#include <math.h>

#include "export/lettering.h"
#include "export/svg/copies.h"
#include "export/svg/keys.h"
#include "export/svg/schedule.h"
#include "export/svg/sizes.h"
#include "export/svg/style.h"

/* Set by eye. A name is shortened further, and set smaller, only where it cannot have a key. */
#define FEWEST_EMS 14.0
#define FEWEST_EMS_UNKEYED 7.0
#define SMALLEST_FONT 4.5

/* The line below a copy's name: its lateness in a schedule, and its mode. */
static void append_detail(pk_text_buffer *buffer, const pk_canvas *canvas,
                          const pk_drawn_copy *drawn)
{
	const pk_record *record = canvas->scene.record;

	if (!drawn->placed || record->zones.count)
		return;
	if (canvas->schedule)
		pk_append_lateness(buffer, record, &drawn->copy, PK_BRIEFLY);
	if (pk_item_mode_count(&record->items.at[drawn->copy.item]) > 1)
		pk_append(buffer, "%smode %" PRIu32, buffer->length ? ", " : "",
		          drawn->copy.mode + 1);
}

/* A job in time has a window instead, and no-fit polygons crowd the picture enough. */
static bool shows_sizes(const pk_canvas *canvas, const pk_drawn_copy *drawn)
{
	return !(canvas->schedule && drawn->placed) && !canvas->scene.record->zones.count;
}

static pk_text_fit best_fit(const pk_canvas *canvas, const pk_drawn_copy *drawn,
                            const pk_label_text *label, bool clear_of_edges)
{
	pk_text_fit best = {0};

	for (size_t i = 0; i < PK_LABEL_BOXES; i++) {
		pk_pixel_rect rect = pk_label_rect(canvas, drawn, i);
		pk_text_fit fit =
			pk_fit_text(label, clear_of_edges ? pk_within_edge_lengths(rect) : rect);

		if (fit.score > best.score)
			best = fit;
	}
	return best;
}

static bool put_alone(pk_canvas *canvas, const pk_drawn_copy *drawn, const pk_label_text *label)
{
	pk_text_fit fit = {0};

	if (canvas->scene.blocks[drawn->copy.item] && shows_sizes(canvas, drawn))
		fit = best_fit(canvas, drawn, label, true);
	if (fit.font == 0)
		fit = best_fit(canvas, drawn, label, false);
	if (fit.font > 0)
		pk_put_fitted(canvas, label, fit);
	return fit.font > 0;
}

static bool put_with_sizes(pk_canvas *canvas, const pk_drawn_copy *drawn,
                           const pk_label_text *label)
{
	pk_drawn_box box = {pk_placement_box(canvas->scene.record, &drawn->copy), drawn->rect};

	return !canvas->scene.blocks[drawn->copy.item] && shows_sizes(canvas, drawn) &&
	       (pk_put_between_sizes(canvas, box, label) || pk_put_beside_size(canvas, box, label));
}

/* A name that is as short as a key is its own. */
static bool needs_key(const pk_canvas *canvas, uint32_t item)
{
	return pk_text_width(canvas->scene.record->items.at[item].name) >
	       pk_text_width(pk_key_of(canvas, item).text);
}

/* False if nothing fits. */
static bool label_copy(pk_canvas *canvas, pk_drawn_copy drawn, bool keyed)
{
	pk_text_buffer text = {0}, detail = {0};

	pk_append_name(&text, canvas, &drawn);
	append_detail(&detail, canvas, &drawn);
	if (canvas->schedule && drawn.placed)
		drawn.rect.h -= pk_window_band(&drawn);

	pk_label_text name = pk_label_text_of(text.text, detail.text, "", canvas->least_font);
	name.least_width = FEWEST_EMS;
	if (put_with_sizes(canvas, &drawn, &name) || put_alone(canvas, &drawn, &name))
		return true;
	if (!keyed) {
		name.least_width = FEWEST_EMS_UNKEYED;
		name.least_font = SMALLEST_FONT;
		return put_alone(canvas, &drawn, &name);
	}
	if (!needs_key(canvas, drawn.copy.item))
		return false;

	pk_shown letters = pk_key_of(canvas, drawn.copy.item);
	pk_label_text key = pk_label_text_of(letters.text, "", PK_KEY_STYLE, canvas->least_font);
	key.may_turn = false;
	if (!put_with_sizes(canvas, &drawn, &key) && !put_alone(canvas, &drawn, &key))
		return false;
	return canvas->keyed[drawn.copy.item] = true;
}

static void call_out(pk_canvas *canvas, const pk_drawn_copy *drawn)
{
	uint32_t item = drawn->copy.item;
	pk_pixel_rect rect = pk_label_rect(canvas, drawn, 0);

	if (needs_key(canvas, item))
		canvas->keyed[item] |= pk_put_callout(canvas, rect, pk_key_of(canvas, item).text);
	else
		pk_put_callout(canvas, rect, canvas->scene.record->items.at[item].name);
}

/* Tags come last, and hide neither lettering nor another copy that waits for one. */
bool pk_label_copies(pk_canvas *canvas, const pk_drawn_copy *copies, size_t count, bool listed)
{
	bool keyed = listed && canvas->uses_keys, done = true;
	PK_ARRAY(size_t) too_small = {0};

	pk_put(canvas->out, "<g class=\"labels\"" PK_LABELS_STYLE ">\n");
	for (size_t i = 0; done && i < count; i++) {
		const pk_drawn_copy *drawn = &copies[i];

		if (pk_copy_is_batched(canvas, drawn))
			continue;
		if (fmin(drawn->rect.w, drawn->rect.h) < SMALLEST_FONT ||
		    !label_copy(canvas, *drawn, keyed))
			done = !keyed || PK_PUSH(too_small, i);
		else if (canvas->scene.blocks[drawn->copy.item] && shows_sizes(canvas, drawn))
			done = pk_put_edge_lengths(canvas, drawn);
	}
	for (size_t i = 0; i < too_small.count; i++)
		pk_occupy(&canvas->lettered, pk_label_rect(canvas, &copies[too_small.at[i]], 0));
	for (size_t i = 0; i < too_small.count; i++)
		call_out(canvas, &copies[too_small.at[i]]);
	pk_put(canvas->out, "</g>\n");
	free(too_small.at);
	return done;
}
