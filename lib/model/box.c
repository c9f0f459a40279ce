/* Regions are cut into boxes by one sweep, from slab to slab between the levels of their edges. */
#include "model/box.h"

#include "base/sort.h"

typedef struct {
	bool outline;    /* the input is the upright edges of a polygon, not boxes */
	pk_boxes active; /* the input that spans the slab, by x0 */
	pk_boxes result;
	pk_unite_allowance *allowance;
	PK_ARRAY(size_t) below, here; /* the results that reach the slab, and those that span it */
} slab_sweep;

pk_wide pk_boxes_area(const pk_box *boxes, size_t count)
{
	pk_wide area = 0;

	for (size_t i = 0; i < count; i++)
		area += pk_box_area(boxes[i]);
	return area;
}

static int compare_edges(const void *a, const void *b)
{
	const pk_box *one = a, *other = b;
	const int orders[] = {pk_compare(one->y0, other->y0), pk_compare(one->x0, other->x0),
	                      pk_compare(one->y1, other->y1), pk_compare(one->x1, other->x1)};

	for (size_t i = 0; i < PK_COUNT(orders); i++)
		if (orders[i])
			return orders[i];
	return 0;
}

void pk_boxes_sort(pk_box *boxes, size_t count)
{
	if (count > 1)
		qsort(boxes, count, sizeof *boxes, compare_edges);
}

static bool activate(slab_sweep *sweep, pk_box box)
{
	pk_boxes *active = &sweep->active;

	if (!PK_PUSH(*active, box))
		return false;
	size_t at = active->count - 1;
	for (; at > 0 && active->at[at - 1].x0 > box.x0; at--)
		active->at[at] = active->at[at - 1];
	active->at[at] = box;
	sweep->allowance->steps -= (int64_t)(active->count - at);
	return true;
}

/* Drops what ends at the level, and returns the next level at which anything does. */
static pk_len retire(pk_boxes *active, pk_len level)
{
	pk_len next = INT64_MAX;
	size_t kept = 0;

	for (size_t i = 0; i < active->count; i++) {
		if (active->at[i].y1 <= level)
			continue;
		next = pk_min(next, active->at[i].y1);
		active->at[kept++] = active->at[i];
	}
	active->count = kept;
	return next;
}

/* The run of the slab that starts at active box *from, which moves on past it. */
static pk_box next_run(const slab_sweep *sweep, size_t *from, pk_len bottom, pk_len top)
{
	const pk_box *active = sweep->active.at;
	pk_box run = {active[*from].x0, bottom, active[*from].x1, top};

	++*from;
	if (sweep->outline)
		run.x1 = active[(*from)++].x0;
	for (; !sweep->outline && *from < sweep->active.count && active[*from].x0 <= run.x1;
	     ++*from)
		run.x1 = pk_max(run.x1, active[*from].x1);
	return run;
}

static bool cut_slab(slab_sweep *sweep, pk_len bottom, pk_len top)
{
	size_t under = 0, before = sweep->result.count;

	sweep->here.count = 0;
	for (size_t from = 0; from < sweep->active.count;) {
		pk_box run = next_run(sweep, &from, bottom, top);
		while (under < sweep->below.count &&
		       sweep->result.at[sweep->below.at[under]].x0 < run.x0)
			under++;

		pk_box *last = under < sweep->below.count
		                       ? &sweep->result.at[sweep->below.at[under]]
		                       : NULL;
		bool continues = last && last->x0 == run.x0 && last->x1 == run.x1;
		if (!PK_PUSH(sweep->here, continues ? sweep->below.at[under] : sweep->result.count))
			return false;
		if (continues)
			last->y1 = top;
		else if (!PK_PUSH(sweep->result, run))
			return false;
	}
	sweep->allowance->boxes -= (int64_t)(sweep->result.count - before);
	sweep->allowance->steps -= (int64_t)sweep->active.count;
	if (!PK_RESERVE(sweep->below, sweep->here.count))
		return false;
	for (sweep->below.count = 0; sweep->below.count < sweep->here.count; sweep->below.count++)
		sweep->below.at[sweep->below.count] = sweep->here.at[sweep->below.count];
	return true;
}

static bool cut_slabs(slab_sweep *sweep, const pk_box *input, pk_keyed *starts, size_t count)
{
	for (size_t i = 0; i < count; i++)
		starts[i] = (pk_keyed){input[i].y0, (uint32_t)i};
	if (!pk_sort_keyed(starts, count))
		return false;

	size_t next = 0;
	for (pk_len bottom = starts[0].key;
	     bottom < INT64_MAX && !pk_is_overdrawn(*sweep->allowance);) {
		for (; next < count && starts[next].key == bottom; next++)
			if (!activate(sweep, input[starts[next].value]))
				return false;
		pk_len top = retire(&sweep->active, bottom);
		if (next < count)
			top = pk_min(top, starts[next].key);
		if (!cut_slab(sweep, bottom, top))
			return false;
		bottom = top;
	}
	return true;
}

static bool recut(pk_boxes *boxes, bool outline, pk_unite_allowance *allowance)
{
	slab_sweep sweep = {.outline = outline, .allowance = allowance};
	pk_keyed *starts = malloc(boxes->count * sizeof *starts);
	bool done = starts && cut_slabs(&sweep, boxes->at, starts, boxes->count);

	free(starts);
	free(sweep.active.at);
	free(sweep.below.at);
	free(sweep.here.at);
	free(boxes->at);
	*boxes = sweep.result;
	return done;
}

bool pk_boxes_unite_within(pk_boxes *boxes, pk_unite_allowance *allowance)
{
	return boxes->count < 2 || recut(boxes, false, allowance);
}

bool pk_boxes_unite(pk_boxes *boxes)
{
	return pk_boxes_unite_within(boxes, &(pk_unite_allowance){INT64_MAX, INT64_MAX});
}

static bool touch(pk_box a, pk_box b)
{
	return a.x0 <= b.x1 && b.x0 <= a.x1 && a.y0 <= b.y1 && b.y0 <= a.y1;
}

static bool is_simple(const pk_box *edges, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		pk_box joint = pk_box_common(edges[i], edges[(i + 1) % count]);
		if (joint.x0 < joint.x1 || joint.y0 < joint.y1)
			return false;
		for (size_t j = i + 2; j < count - (i == 0); j++)
			if (touch(edges[i], edges[j]))
				return false;
	}
	return true;
}

const char *pk_polygon_boxes(const pk_point *corners, size_t count, pk_boxes *boxes)
{
	const char *no_memory = "needs more memory than there is";

	boxes->count = 0;
	for (size_t i = 0; i < count; i++) {
		pk_point a = corners[i], b = corners[(i + 1) % count];
		pk_box edge =
			pk_box_around((pk_box){a.x, a.y, a.x, a.y}, (pk_box){b.x, b.y, b.x, b.y});
		if (a.x != b.x && a.y != b.y)
			return "has an edge that is neither level nor upright";
		if ((a.x != b.x || a.y != b.y) && !PK_PUSH(*boxes, edge))
			return no_memory;
	}
	if (boxes->count < 4)
		return "has fewer than 4 corners";
	if (!is_simple(boxes->at, boxes->count))
		return "crosses or touches itself (a shape with holes is a `block`)";

	size_t upright = 0;
	for (size_t i = 0; i < boxes->count; i++)
		if (boxes->at[i].y0 < boxes->at[i].y1)
			boxes->at[upright++] = boxes->at[i];
	boxes->count = upright;
	return upright > 0 && recut(boxes, true, &(pk_unite_allowance){INT64_MAX, INT64_MAX})
	               ? NULL
	               : no_memory;
}
