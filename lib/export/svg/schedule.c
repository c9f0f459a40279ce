/*
 * A `costs` record in which x is time. A job's window is a stretch over which its xcost curve is
 * least, from the first such start to the last such finish; outside it the job is early or late.
 */
#include <math.h>

#include "export/svg/svg.h"

typedef struct {
	bool exists;
	pk_len ready, due;
	pk_len lateness; /* below 0 for a job that is early */
} window;

static const pk_curve *curve_at(const pk_record *record, uint32_t index)
{
	return index == PK_NONE ? NULL : &record->curves.at[index];
}

static bool has_slope(const pk_curve *curve)
{
	return curve && (curve->left || curve->right);
}

/* Floorplans have curves too, but not on most items, or else alike in x and y. */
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
static window find_window(const pk_record *record, const pk_placement *copy)
{
	const pk_curve *curve =
		curve_at(record, pk_item_mode(&record->items.at[copy->item], copy->mode).xcost);
	pk_box box = pk_placement_box(record, copy);
	pk_len least = PK_FORBIDDEN - 1;
	window nearest = {0};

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
			nearest = (window){true, first, last + box.x1 - box.x0, lateness};
	}
	return nearest;
}

/* The windows and the hall, as far as they lie within the jobs' own span on any side. */
pk_box pk_schedule_world(const pk_record *record, pk_box jobs)
{
	pk_len w = pk_min(jobs.x1 - jobs.x0, PK_MOST_COORDINATE),
	       h = pk_min(jobs.y1 - jobs.y0, PK_MOST_COORDINATE);
	pk_box world = jobs;
	bool begun = record->placements.count, known = begun;

	for (uint32_t i = 0; i < record->items.count; i++) {
		pk_mode mode = pk_item_mode(&record->items.at[i], 0);
		const pk_curve *hall = curve_at(record, mode.ycost);
		window time = find_window(record, &(pk_placement){.x = jobs.x0, .item = i});
		pk_box box = {time.ready, jobs.y0, time.due, jobs.y1};

		if (!time.exists)
			continue;
		if (hall) {
			box.y0 = hall->points[0].x;
			box.y1 = hall->points[hall->count - 1].x + mode.h;
		}
		world = known ? pk_box_around(world, box) : box;
		known = true;
	}
	return begun ? pk_box_common(world,
	                             (pk_box){jobs.x0 - w, jobs.y0 - h, jobs.x1 + w, jobs.y1 + h})
	             : world;
}

void pk_say_lateness(pk_phrase *phrase, const pk_record *record, const pk_placement *copy,
                     pk_precision precision)
{
	pk_len lateness = find_window(record, copy).lateness;

	if (!lateness)
		return;
	pk_say_length(phrase, llabs(lateness), precision);
	pk_say(phrase, lateness > 0 ? " late" : " early");
}

void pk_say_timing(pk_phrase *phrase, const pk_record *record, const pk_figure *figure)
{
	window time = find_window(record, &figure->copy);

	if (time.exists)
		pk_say(phrase, ", ready at %s, due at %s", pk_show_length(time.ready).text,
		       pk_show_length(time.due).text);
	if (figure->placed && time.lateness) {
		pk_say(phrase, ", ");
		pk_say_lateness(phrase, record, &figure->copy, PK_EXACTLY);
	}
}

size_t pk_count_untimely(const pk_record *record)
{
	size_t count = 0;

	for (size_t i = 0; i < record->placements.count; i++)
		count += find_window(record, &record->placements.at[i]).lateness != 0;
	return count;
}

double pk_window_band(const pk_figure *figure)
{
	return fmin(16, figure->area.h / 4);
}

/* Neighbours in a row have their lines at different heights, so that each can be followed. */
static double window_height(const pk_figure *figure)
{
	pk_area area = figure->area;

	return area.y + area.h - pk_window_band(figure) * (1 + figure->copy.item % 4) / 4;
}

static void draw_lateness(pk_canvas *canvas, const pk_view *view, const pk_figure *figure)
{
	window time = find_window(canvas->plot.record, &figure->copy);
	pk_box job = pk_placement_box(canvas->plot.record, &figure->copy), outside = job;

	if (!time.lateness)
		return;
	if (time.lateness > 0)
		outside.x0 = time.due;
	else
		outside.x1 = time.ready;
	pk_svg_rect(canvas->out, pk_view_area(view, pk_box_common(job, outside)),
	            " class=\"late\"" PK_LATE_STYLE);

	/* A job that misses its window altogether is tied to it. */
	pk_area span = pk_view_area(view, outside);
	pk_svg_rect(canvas->out, (pk_area){span.x, window_height(figure), span.w, 0},
	            " stroke=\"" PK_RED "\"");
}

/* In the shade of the job, and heavier along the job itself, to show whose it is. */
static void draw_windows_of(pk_canvas *canvas, const pk_view *view, size_t colour, bool heavy)
{
	pk_bulk lines = {pk_colours[colour].stroke, 0};

	for (size_t i = 0; i < canvas->figures.count; i++) {
		const pk_figure *figure = &canvas->figures.at[i];

		if (figure->copy.item % PK_COLOURS != colour)
			continue;

		window time = find_window(canvas->plot.record, &figure->copy);
		pk_area span = heavy ? figure->area
		                     : pk_view_area(view, (pk_box){time.ready, 0, time.due, 0});
		if (!time.exists)
			continue;
		pk_bulk_add(canvas->out, &lines, 6);
		pk_svg_span(canvas->out, (pk_pixels){span.x, window_height(figure)}, span.w, false,
		            heavy ? 0 : 3 * canvas->line);
	}
	pk_bulk_end(canvas->out, &lines);
}

void pk_draw_windows(pk_canvas *canvas, const pk_view *view)
{
	for (int heavy = 0; heavy < 2; heavy++) {
		pk_put(canvas->out, "<g class=\"windows\" pointer-events=\"none\"");
		pk_svg_attribute(canvas->out, "stroke-width", (heavy ? 2.5 : 0.9) * canvas->line);
		pk_put(canvas->out, ">\n");
		for (size_t i = 0; !heavy && i < canvas->figures.count; i++)
			draw_lateness(canvas, view, &canvas->figures.at[i]);
		for (size_t colour = 0; colour < PK_COLOURS; colour++)
			draw_windows_of(canvas, view, colour, heavy);
		pk_put(canvas->out, "</g>\n");
	}
}
