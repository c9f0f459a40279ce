/*
 * Traces the boundary of disjoint boxes in time linear in their number.
 *
 * Along each height, bottoms of boxes count +1 and tops -1, so seams cancel, and each stretch
 * with a sum other than 0 is a level edge of the boundary. The ends of these edges, sorted by x
 * and then y, pair up as the upright edges. Where two parts touch at just a corner, each ring
 * keeps to its own part.
 */
#include "export/outline.h"

#include "base/sort.h"

typedef struct {
	pk_point at;
	int step;
} event;

/* Edge e runs from ends[2e] to ends[2e + 1]. */
typedef struct {
	pk_pool scratch;
	pk_point *ends;
	uint32_t *next; /* by edge; PK_NONE once it is in a ring */
	pk_keyed *order;
	uint32_t edge_count;
} tracer;

static bool runs_right(const tracer *trace, size_t edge)
{
	return trace->ends[2 * edge].x < trace->ends[2 * edge + 1].x;
}

static bool sort_events(const event *events, uint32_t count, pk_keyed *order)
{
	for (uint32_t i = 0; i < count; i++)
		order[i] = (pk_keyed){events[i].at.x, i};
	if (!pk_sort_keyed(order, count))
		return false;
	for (uint32_t i = 0; i < count; i++)
		order[i].key = events[order[i].value].at.y;
	return pk_sort_keyed(order, count);
}

static void find_level_edges(tracer *trace, const event *events, uint32_t count)
{
	pk_point start = {0};
	int sum = 0;

	for (uint32_t i = 0; i < count;) {
		pk_point at = events[trace->order[i].value].at;
		int before = sum;

		for (; i < count; i++) {
			const event *here = &events[trace->order[i].value];
			if (here->at.x != at.x || here->at.y != at.y)
				break;
			sum += here->step;
		}
		if (sum == before)
			continue;
		if (before) {
			pk_point *ends = &trace->ends[2 * (size_t)trace->edge_count++];
			ends[0] = before > 0 ? start : at;
			ends[1] = before > 0 ? at : start;
		}
		start = at;
	}
}

static bool link_edges(tracer *trace)
{
	uint32_t count = 2 * trace->edge_count;
	pk_keyed *order = trace->order;

	/* Of two ends at one point, that of a top edge belongs with the end below. */
	for (uint32_t i = 0; i < count; i++)
		order[i] = (pk_keyed){2 * trace->ends[i].y + runs_right(trace, i / 2), i};
	if (!pk_sort_keyed(order, count))
		return false;
	for (uint32_t i = 0; i < count; i++)
		order[i].key = trace->ends[order[i].value].x;
	if (!pk_sort_keyed(order, count))
		return false;
	for (uint32_t i = 0; i < count; i++)
		if (order[i].value % 2)
			trace->next[order[i].value / 2] = order[i ^ 1].value / 2;
	return true;
}

static bool gather_rings(tracer *trace, pk_pool *pool, pk_outline *outline)
{
	pk_point *corners = PK_NEW(pool, pk_point, 2 * (size_t)trace->edge_count);
	pk_ring *rings = PK_NEW(&trace->scratch, pk_ring, trace->edge_count / 2);
	size_t count = 0;

	if (!corners || !rings)
		return false;
	for (size_t first = 0; first < trace->edge_count; first++) {
		size_t length = 0;

		for (size_t edge = first; trace->next[edge] != PK_NONE;) {
			uint32_t next = trace->next[edge];

			corners[length++] = trace->ends[2 * edge];
			corners[length++] = trace->ends[2 * edge + 1];
			trace->next[edge] = PK_NONE;
			edge = next;
		}
		if (length)
			rings[count++] = (pk_ring){corners, length, !runs_right(trace, first)};
		corners += length;
	}
	*outline = (pk_outline){pk_pool_copy(pool, rings, count, sizeof *rings), count};
	return outline->rings;
}

bool pk_trace_outline(pk_pool *pool, const pk_box *boxes, size_t count, pk_outline *outline)
{
	if (count > UINT32_MAX / 8)
		return false;

	uint32_t event_count = 4 * (uint32_t)count;
	tracer trace = {0};
	event *events = PK_NEW(&trace.scratch, event, event_count);

	trace.ends = PK_NEW(&trace.scratch, pk_point, 2 * (size_t)event_count);
	trace.order = PK_NEW(&trace.scratch, pk_keyed, 2 * (size_t)event_count);
	trace.next = PK_NEW(&trace.scratch, uint32_t, event_count);

	bool ok = !trace.scratch.failed;
	for (size_t i = 0; ok && i < count; i++) {
		pk_box box = boxes[i];

		events[4 * i] = (event){{box.x0, box.y0}, 1};
		events[4 * i + 1] = (event){{box.x1, box.y0}, -1};
		events[4 * i + 2] = (event){{box.x0, box.y1}, -1};
		events[4 * i + 3] = (event){{box.x1, box.y1}, 1};
	}
	ok = ok && sort_events(events, event_count, trace.order);
	if (ok)
		find_level_edges(&trace, events, event_count);
	ok = ok && link_edges(&trace) && gather_rings(&trace, pool, outline);
	pk_pool_free(&trace.scratch);
	return ok;
}
