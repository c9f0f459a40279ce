#include "export/svg/schedule.h"

#include <math.h>

#include "export/lettering.h"
#include "export/svg/elements.h"
#include "export/svg/style.h"
#include "export/svg/viewport.h"

/* Set by eye. */
#define LARGEST_BAND 16.0 /* pixels */
#define HEAVY_STROKE 2.5  /* times that of outlines */
#define LIGHT_STROKE 0.9

typedef struct {
	bool exists;
	pk_len ready, due;
	pk_len lateness; /* below 0 for a job that is early */
} time_window;

static const pk_curve *curve_at(const pk_record *record, uint32_t index)
{
	return index == PK_NONE ? NULL : &record->curves.at[index];
}

static bool has_slope(const pk_curve *curve)
{
	return curve && (curve->left || curve->right);
}

/*
 * In a schedule most items have an xcost curve that slopes or starts late, unlike their ycost
 * curve. Floorplans have curves too, but on few items, or alike in x and y.
 */
bool pk_is_schedule(const pk_record *record)
{
	size_t timed = 0;

	if (!record->goal->has_costs || record->combination == PK_PRODUCT)
		return false;
	for (size_t i = 0; i < record->items.count; i++) {
		pk_mode mode = pk_item_mode(&record->items.at[i], 0);
		const pk_curve *time = curve_at(record, mode.xcost),
			       *place = curve_at(record, mode.ycost);

		if (time)
			timed += (has_slope(time) && !has_slope(place)) ||
			         time->points[0].x > (place ? place->points[0].x : 0);
	}
	return 2 * timed > record->items.count;
}

/* Of several windows, the one nearest to the job. */
static time_window find_window(const pk_record *record, const pk_placement *copy)
{
	const pk_curve *curve =
		curve_at(record, pk_item_mode(&record->items.at[copy->item], copy->mode).xcost);
	pk_box box = pk_placement_box(record, copy);
	pk_len least = PK_FORBIDDEN - 1;
	time_window nearest = {0};

	for (uint32_t i = 0; curve && i < curve->count; i++)
		least = pk_min(least, curve->points[i].y);
	for (uint32_t i = 0; curve && i < curve->count; i++) {
		pk_len first = curve->points[i].x;

		if (curve->points[i].y != least)
			continue;
		while (i + 1 < curve->count && curve->points[i + 1].y == least)
			i++;

		pk_len last = curve->points[i].x;
		pk_len lateness = copy->x - pk_min(pk_max(copy->x, first), last);
		if (!nearest.exists || llabs(lateness) < llabs(nearest.lateness))
			nearest = (time_window){true, first, last + box.x1 - box.x0, lateness};
	}
	return nearest;
}

/* Adds the windows and the range of the ycost curves, up to the size of `jobs` on each side. */
pk_box pk_schedule_world(const pk_record *record, pk_box jobs)
{
	pk_len w = pk_min(jobs.x1 - jobs.x0, PK_MOST_COORDINATE),
	       h = pk_min(jobs.y1 - jobs.y0, PK_MOST_COORDINATE);
	pk_box world = jobs;
	bool any_placed = record->placements.count, known = any_placed;

	for (uint32_t i = 0; i < record->items.count; i++) {
		pk_mode mode = pk_item_mode(&record->items.at[i], 0);
		const pk_curve *place = curve_at(record, mode.ycost);
		time_window time = find_window(record, &(pk_placement){.x = jobs.x0, .item = i});
		pk_box box = {time.ready, jobs.y0, time.due, jobs.y1};

		if (!time.exists)
			continue;
		if (place) {
			box.y0 = place->points[0].x;
			box.y1 = place->points[place->count - 1].x + mode.h;
		}
		world = known ? pk_box_around(world, box) : box;
		known = true;
	}
	return any_placed ? pk_box_common(world, (pk_box){jobs.x0 - w, jobs.y0 - h, jobs.x1 + w,
	                                                  jobs.y1 + h})
	                  : world;
}

void pk_append_lateness(pk_text_buffer *buffer, const pk_record *record, const pk_placement *copy,
                        pk_precision precision)
{
	pk_len lateness = find_window(record, copy).lateness;

	if (!lateness)
		return;
	pk_append_length(buffer, llabs(lateness), precision);
	pk_append(buffer, lateness > 0 ? " late" : " early");
}

void pk_append_timing(pk_text_buffer *buffer, const pk_record *record, const pk_drawn_copy *drawn)
{
	time_window time = find_window(record, &drawn->copy);

	if (time.exists)
		pk_append(buffer, ", ready at %s, due at %s", pk_show_length(time.ready).text,
		          pk_show_length(time.due).text);
	if (drawn->placed && time.lateness) {
		pk_append(buffer, ", ");
		pk_append_lateness(buffer, record, &drawn->copy, PK_EXACTLY);
	}
}

size_t pk_count_late_or_early(const pk_record *record)
{
	size_t count = 0;

	for (size_t i = 0; i < record->placements.count; i++)
		count += find_window(record, &record->placements.at[i]).lateness != 0;
	return count;
}

double pk_window_band(const pk_drawn_copy *drawn)
{
	return fmin(LARGEST_BAND, drawn->rect.h / 4);
}

/* Neighbours in a row have their lines at different heights, so that each can be followed. */
static double window_height(const pk_drawn_copy *drawn)
{
	pk_pixel_rect rect = drawn->rect;

	return rect.y + rect.h - pk_window_band(drawn) * (1 + drawn->copy.item % 4) / 4;
}

static void draw_lateness(pk_canvas *canvas, const pk_viewport *view, const pk_drawn_copy *drawn)
{
	time_window time = find_window(canvas->scene.record, &drawn->copy);
	pk_box job = pk_placement_box(canvas->scene.record, &drawn->copy), outside = job;

	if (!time.lateness)
		return;
	if (time.lateness > 0)
		outside.x0 = time.due;
	else
		outside.x1 = time.ready;
	pk_svg_rect(canvas->out, pk_view_rect(view, pk_box_common(job, outside)),
	            " class=\"late\"" PK_LATE_STYLE);

	/* A line joins a job to a window that it misses altogether. */
	pk_pixel_rect span = pk_view_rect(view, outside);
	pk_svg_rect(canvas->out, (pk_pixel_rect){span.x, window_height(drawn), span.w, 0},
	            " stroke=\"" PK_RED "\"");
}

/* In the shade of the job, and heavier along the job itself, to show whose it is. */
static void draw_windows_of(pk_canvas *canvas, const pk_viewport *view, size_t colour, bool heavy)
{
	pk_path_batch lines = {pk_colours[colour].stroke, 0};

	for (size_t i = 0; i < canvas->copies.count; i++) {
		const pk_drawn_copy *drawn = &canvas->copies.at[i];

		if (drawn->copy.item % PK_COLOURS != colour)
			continue;

		time_window time = find_window(canvas->scene.record, &drawn->copy);
		pk_pixel_rect span =
			heavy ? drawn->rect
			      : pk_view_rect(view, (pk_box){time.ready, 0, time.due, 0});
		if (!time.exists)
			continue;
		pk_batch_add(canvas->out, &lines, 6);
		pk_svg_ticked_line(canvas->out, (pk_pixels){span.x, window_height(drawn)}, span.w,
		                   false, heavy ? 0 : 3 * canvas->stroke_width);
	}
	pk_batch_end(canvas->out, &lines);
}

void pk_draw_windows(pk_canvas *canvas, const pk_viewport *view)
{
	for (int heavy = 0; heavy < 2; heavy++) {
		pk_put(canvas->out, "<g class=\"windows\" pointer-events=\"none\"");
		pk_svg_attribute(canvas->out, "stroke-width",
		                 (heavy ? HEAVY_STROKE : LIGHT_STROKE) * canvas->stroke_width);
		pk_put(canvas->out, ">\n");
		for (size_t i = 0; !heavy && i < canvas->copies.count; i++)
			draw_lateness(canvas, view, &canvas->copies.at[i]);
		for (size_t colour = 0; colour < PK_COLOURS; colour++)
			draw_windows_of(canvas, view, colour, heavy);
		pk_put(canvas->out, "</g>\n");
	}
}
