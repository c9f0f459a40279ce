/*
 * EnumerateBL of Imahori, Chien, Tanaka and Yagiura (2014). A line rises through the boxes, cut
 * into cells by their left and right edges, and a tally holds the boxes that cover each cell. At
 * equal x right edges come first (the paper's Rule A), so boxes that only touch have a free cell
 * between them. A stable point is the start of a run of free cells inside a top edge.
 *
 * There are two departures. All top edges at one height leave before any is searched, and equal
 * edges share a cell, which does the work of the paper's further rules for ties. And the plane is
 * swept in bands, each with cells of its own, so that the tally and the sorts stay in the cache. A
 * band admits several times as many boxes as it inherits, so all bands together hold O(n).
 *
 * K points among n boxes take O((n + K) log n) time and O(n) memory.
 */
#include "positions/sweep.h"

#include "base/sort.h"
#include "positions/tally.h"

enum { LEAST_ADMITTED = 1024, ADMITTED_PER_INHERITED = 4 };

typedef PK_ARRAY(pk_keyed) keyed_list;

typedef struct {
	pk_boxes boxes; /* those inherited, then those admitted, by rising y0 */
	pk_len ceiling; /* top edges above it are left to later bands */

	PK_ARRAY(pk_cells) spans; /* by box */
	PK_ARRAY(pk_len) starts;  /* by cell: its least x */
	keyed_list sides, tops;
	pk_tally tally;

	pk_point_handler *report;
	void *user;
	bool stopped;
} band;

/* Drops what cannot matter, and adds the floor and the left wall. Nothing lies beyond the others.
 */
static bool enclose(pk_boxes *boxes, pk_box window)
{
	pk_box around = {window.x0 - 1, window.y0 - 1, window.x1 + 1, window.y1 + 1};
	size_t kept = 0;

	for (size_t i = 0; i < boxes->count; i++) {
		pk_box box = boxes->at[i];

		if (box.x0 < window.x1 && box.x1 > window.x0 && box.y0 < window.y1 &&
		    box.y1 > window.y0)
			boxes->at[kept++] = pk_box_common(box, around);
	}
	boxes->count = kept;
	return PK_PUSH(*boxes, (pk_box){around.x0, around.y0, around.x1, window.y0}) &&
	       PK_PUSH(*boxes, (pk_box){around.x0, around.y0, window.x0, around.y1});
}

/* Side i is the right edge of box i, and side count + i its left edge. */
static bool sort_sides(band *b)
{
	uint32_t count = (uint32_t)b->boxes.count;

	b->sides.count = 2 * b->boxes.count;
	if (!PK_RESERVE(b->sides, b->sides.count))
		return false;
	for (uint32_t i = 0; i < count; i++) {
		b->sides.at[i] = (pk_keyed){b->boxes.at[i].x1, i};
		b->sides.at[count + i] = (pk_keyed){b->boxes.at[i].x0, count + i};
	}
	return pk_sort_keyed(b->sides.at, b->sides.count);
}

/* Also lists the top edges of the band, from left to right. */
static bool cut_into_cells(band *b)
{
	uint32_t count = (uint32_t)b->boxes.count, cell = 0;
	bool was_left = true;

	if (!sort_sides(b) || !PK_RESERVE(b->spans, count) || !PK_RESERVE(b->tops, count) ||
	    !PK_RESERVE(b->starts, b->sides.count))
		return false;
	b->tops.count = 0;
	b->starts.at[0] = b->sides.at[0].key;
	for (size_t i = 0; i < b->sides.count; i++) {
		pk_keyed side = b->sides.at[i];
		bool left = side.value >= count;
		uint32_t box = left ? side.value - count : side.value;

		cell += side.key != b->starts.at[cell] || left != was_left;
		was_left = left;
		b->starts.at[cell] = side.key;
		if (!left) {
			b->spans.at[box].to = cell;
			continue;
		}
		b->spans.at[box].from = cell;
		if (b->boxes.at[box].y1 <= b->ceiling)
			b->tops.at[b->tops.count++] = (pk_keyed){b->boxes.at[box].y1, box};
	}
	return pk_tally_reset(&b->tally, cell + 1);
}

/* Reports the runs of free cells that start in the range, after its first cell. */
static void report_runs(band *b, pk_cells range, pk_len y)
{
	uint32_t first = range.from;

	while (!b->stopped && (range.from = pk_tally_seek(&b->tally, range, false)) < range.to) {
		if (range.from > first)
			b->stopped = !b->report(b->user, (pk_point){b->starts.at[range.from], y});
		range.from = pk_tally_seek(&b->tally, range, true);
	}
}

/* Takes away the top edges at one height and searches them, each cell once. Returns how many. */
static size_t pass_tops(band *b, const pk_keyed *tops, size_t most)
{
	size_t count = 0;
	uint32_t searched = 0;

	for (; count < most && tops[count].key == tops[0].key; count++)
		pk_tally_remove(&b->tally, b->spans.at[tops[count].value]);
	for (size_t i = 0; i < count; i++) {
		pk_cells span = b->spans.at[tops[i].value];

		if (span.from < searched)
			span.from = searched;
		if (span.from < span.to) {
			report_runs(b, span, tops[0].key);
			searched = span.to - 1;
		}
	}
	return count;
}

static bool sweep_band(band *b)
{
	size_t entered = 0;

	if (!cut_into_cells(b) || !pk_sort_keyed(b->tops.at, b->tops.count))
		return false;
	for (size_t top = 0; top < b->tops.count && !b->stopped;) {
		while (entered < b->boxes.count && b->boxes.at[entered].y0 < b->tops.at[top].key)
			pk_tally_add(&b->tally, b->spans.at[entered++]);
		top += pass_tops(b, b->tops.at + top, b->tops.count - top);
	}
	return true;
}

static void drop_passed(band *b)
{
	size_t kept = 0;

	for (size_t i = 0; i < b->boxes.count; i++) {
		b->boxes.at[kept] = b->boxes.at[i];
		kept += b->boxes.at[i].y1 > b->ceiling;
	}
	b->boxes.count = kept;
}

static bool sweep_bands(band *b, const pk_boxes *boxes, const pk_keyed *bottoms, pk_len highest)
{
	for (size_t next = 0; next < boxes->count && !b->stopped;) {
		size_t end = next + LEAST_ADMITTED + ADMITTED_PER_INHERITED * b->boxes.count;

		if (end > boxes->count)
			end = boxes->count;
		if (!PK_RESERVE(b->boxes, b->boxes.count + end - next))
			return false;
		for (; next < end; next++)
			b->boxes.at[b->boxes.count++] = boxes->at[bottoms[next].value];
		b->ceiling = end < boxes->count ? bottoms[end].key : highest;
		if (!sweep_band(b))
			return false;
		drop_passed(b);
	}
	return true;
}

/* For the caller to free; NULL if out of memory. */
static pk_keyed *sorted_bottoms(const pk_boxes *boxes)
{
	pk_keyed *bottoms =
		boxes->count <= INT32_MAX ? calloc(boxes->count, sizeof *bottoms) : NULL;

	if (!bottoms)
		return NULL;
	for (uint32_t i = 0; i < boxes->count; i++)
		bottoms[i] = (pk_keyed){boxes->at[i].y0, i};
	if (pk_sort_keyed(bottoms, boxes->count))
		return bottoms;
	free(bottoms);
	return NULL;
}

bool pk_sweep_stable_points(pk_boxes *boxes, pk_box window, pk_point_handler *report, void *user)
{
	if (window.x0 > window.x1 || window.y0 > window.y1)
		return true;

	band b = {.report = report, .user = user};
	pk_keyed *bottoms = enclose(boxes, window) ? sorted_bottoms(boxes) : NULL;
	bool done = bottoms && sweep_bands(&b, boxes, bottoms, window.y1);

	free(bottoms);
	free(b.boxes.at);
	free(b.spans.at);
	free(b.starts.at);
	free(b.sides.at);
	free(b.tops.at);
	free(b.tally.nodes.at);
	return done;
}
