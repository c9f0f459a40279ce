/*
 * EnumerateBL of Imahori, Chien, Tanaka and Yagiura (2014, section 3.3). A sweep line rises through
 * the boxes. Their left and right edges cut it into cells, and a tree holds each cell's overlap
 * number, the number of boxes that cover it. At equal x right edges come first (the paper's Rule
 * A), so boxes that only touch have a free cell between them. A stable point is the start of a run
 * of free cells inside a top edge.
 *
 * There are two departures. All top edges at one height leave before any is searched, and equal
 * edges share a cell, which does the work of the paper's further rules for ties. And the plane is
 * swept in horizontal bands, each with cells of its own, so that the tree and the sorts stay in the
 * cache. A band has several times as many new boxes as ones carried over from the band below, so
 * all bands together hold O(n).
 *
 * K points among n boxes take O((n + K) log n) time and O(n) memory.
 */
#include "positions/enumerate-bl.h"

#include "base/sort.h"
#include "positions/overlap-tree.h"

/* A band takes LEAST_NEW boxes, and NEW_PER_CARRIED more for each carried over. Set by trial. */
enum { LEAST_NEW = 1024, NEW_PER_CARRIED = 4 };

typedef PK_ARRAY(pk_keyed) bl_edges;

typedef struct {
	pk_boxes boxes; /* those carried over, then the new ones, by rising y0 */
	pk_len ceiling; /* top edges above it are left to later bands */

	PK_ARRAY(pk_cell_range) spans; /* by box */
	PK_ARRAY(pk_len) starts;       /* by cell: its least x */
	bl_edges sides;                /* the left and right edges, by x */
	bl_edges tops;                 /* the top edges up to the ceiling */
	pk_overlap_tree tree;

	pk_point_handler *report;
	void *user;
	bool stopped;
} bl_band;

/*
 * Clips the boxes to the window, and adds one for its floor and one for its left wall. The other
 * two walls need none, since no point beyond them is searched.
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
static bool sort_sides(bl_band *band)
{
	uint32_t count = (uint32_t)band->boxes.count;

	band->sides.count = 2 * band->boxes.count;
	if (!PK_RESERVE(band->sides, band->sides.count))
		return false;
	for (uint32_t i = 0; i < count; i++) {
		band->sides.at[i] = (pk_keyed){band->boxes.at[i].x1, i};
		band->sides.at[count + i] = (pk_keyed){band->boxes.at[i].x0, count + i};
	}
	return pk_sort_keyed(band->sides.at, band->sides.count);
}

/* Sets the cells and the span of each box, and lists the top edges from left to right. */
static bool cut_into_cells(bl_band *band)
{
	uint32_t count = (uint32_t)band->boxes.count, cell = 0;
	bool was_left = true;

	if (!sort_sides(band) || !PK_RESERVE(band->spans, count) ||
	    !PK_RESERVE(band->tops, count) || !PK_RESERVE(band->starts, band->sides.count))
		return false;
	band->tops.count = 0;
	band->starts.at[0] = band->sides.at[0].key;
	for (size_t i = 0; i < band->sides.count; i++) {
		pk_keyed side = band->sides.at[i];
		bool left = side.value >= count;
		uint32_t box = left ? side.value - count : side.value;

		cell += side.key != band->starts.at[cell] || left != was_left;
		was_left = left;
		band->starts.at[cell] = side.key;
		if (!left) {
			band->spans.at[box].to = cell;
			continue;
		}
		band->spans.at[box].from = cell;
		if (band->boxes.at[box].y1 <= band->ceiling)
			band->tops.at[band->tops.count++] = (pk_keyed){band->boxes.at[box].y1, box};
	}
	return pk_overlap_tree_reset(&band->tree, cell + 1);
}

/* Reports the runs of free cells that start in the range, after its first cell. */
static void report_runs(bl_band *band, pk_cell_range range, pk_len y)
{
	uint32_t first = range.from;

	while (!band->stopped &&
	       (range.from = pk_overlap_tree_seek(&band->tree, range, false)) < range.to) {
		if (range.from > first)
			band->stopped = !band->report(band->user,
			                              (pk_point){band->starts.at[range.from], y});
		range.from = pk_overlap_tree_seek(&band->tree, range, true);
	}
}

/* Takes away the top edges at one height and searches them, each cell once. Returns how many. */
static size_t pass_tops(bl_band *band, const pk_keyed *tops, size_t most)
{
	size_t count = 0;
	uint32_t searched = 0;

	for (; count < most && tops[count].key == tops[0].key; count++)
		pk_overlap_tree_remove(&band->tree, band->spans.at[tops[count].value]);
	for (size_t i = 0; i < count; i++) {
		pk_cell_range span = band->spans.at[tops[i].value];

		if (span.from < searched)
			span.from = searched;
		if (span.from < span.to) {
			report_runs(band, span, tops[0].key);
			searched = span.to - 1;
		}
	}
	return count;
}

static bool sweep_band(bl_band *band)
{
	size_t entered = 0;

	if (!cut_into_cells(band) || !pk_sort_keyed(band->tops.at, band->tops.count))
		return false;
	for (size_t top = 0; top < band->tops.count && !band->stopped;) {
		while (entered < band->boxes.count &&
		       band->boxes.at[entered].y0 < band->tops.at[top].key)
			pk_overlap_tree_add(&band->tree, band->spans.at[entered++]);
		top += pass_tops(band, band->tops.at + top, band->tops.count - top);
	}
	return true;
}

static void drop_passed(bl_band *band)
{
	size_t kept = 0;

	for (size_t i = 0; i < band->boxes.count; i++) {
		band->boxes.at[kept] = band->boxes.at[i];
		kept += band->boxes.at[i].y1 > band->ceiling;
	}
	band->boxes.count = kept;
}

static bool sweep_bands(bl_band *band, const pk_boxes *boxes, const pk_keyed *bottoms,
                        pk_len highest)
{
	for (size_t next = 0; next < boxes->count && !band->stopped;) {
		size_t end = next + LEAST_NEW + NEW_PER_CARRIED * band->boxes.count;

		if (end > boxes->count)
			end = boxes->count;
		if (!PK_RESERVE(band->boxes, band->boxes.count + end - next))
			return false;
		for (; next < end; next++)
			band->boxes.at[band->boxes.count++] = boxes->at[bottoms[next].value];
		band->ceiling = end < boxes->count ? bottoms[end].key : highest;
		if (!sweep_band(band))
			return false;
		drop_passed(band);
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

bool pk_enumerate_bl(pk_boxes *boxes, pk_box window, pk_point_handler *report, void *user)
{
	if (window.x0 > window.x1 || window.y0 > window.y1)
		return true;

	bl_band band = {.report = report, .user = user};
	pk_keyed *bottoms = enclose(boxes, window) ? sorted_bottoms(boxes) : NULL;
	bool done = bottoms && sweep_bands(&band, boxes, bottoms, window.y1);

	free(bottoms);
	free(band.boxes.at);
	free(band.spans.at);
	free(band.starts.at);
	free(band.sides.at);
	free(band.tops.at);
	free(band.tree.nodes.at);
	return done;
}
