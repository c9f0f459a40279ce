/*
 * Traces the boundary of disjoint boxes in time linear in their number.
 *
 * Along each height, bottoms of boxes count +1 and tops -1, so seams cancel, and each stretch with
 * a sum other than 0 is a horizontal edge of the boundary. The ends of these edges, sorted by x and
 * then y, pair up as the vertical edges. Where two parts touch at just a corner, each ring keeps to
 * its own part.
 */
#include "export/outline.h"

#include "base/sort.h"

typedef struct {
	pk_point at;
	int step;
} edge_event;

/* Edge e runs from ends[2e] to ends[2e + 1]. */
typedef struct {
	pk_pool scratch;
	pk_point *ends;
	uint32_t *next; /* by edge; PK_NONE once it is in a ring */
	pk_keyed *order;
	uint32_t edge_count;
} outline_tracer;

static bool runs_right(const outline_tracer *tracer, size_t edge)
{
	return tracer->ends[2 * edge].x < tracer->ends[2 * edge + 1].x;
}

static bool sort_events(const edge_event *events, uint32_t count, pk_keyed *order)
{
	for (uint32_t i = 0; i < count; i++)
		order[i] = (pk_keyed){events[i].at.x, i};
	if (!pk_sort_keyed(order, count))
		return false;
	for (uint32_t i = 0; i < count; i++)
		order[i].key = events[order[i].value].at.y;
	return pk_sort_keyed(order, count);
}

static void find_horizontal_edges(outline_tracer *tracer, const edge_event *events, uint32_t count)
{
	pk_point start = {0};
	int sum = 0;

	for (uint32_t i = 0; i < count;) {
		pk_point at = events[tracer->order[i].value].at;
		int before = sum;

		for (; i < count; i++) {
			const edge_event *here = &events[tracer->order[i].value];
			if (here->at.x != at.x || here->at.y != at.y)
				break;
			sum += here->step;
		}
		if (sum == before)
			continue;
		if (before) {
			pk_point *ends = &tracer->ends[2 * (size_t)tracer->edge_count++];
			ends[0] = before > 0 ? start : at;
			ends[1] = before > 0 ? at : start;
		}
		start = at;
	}
}

static bool link_edges(outline_tracer *tracer)
{
	uint32_t count = 2 * tracer->edge_count;
	pk_keyed *order = tracer->order;

	/* Of two ends at one point, that of a top edge belongs with the end below. */
	for (uint32_t i = 0; i < count; i++)
		order[i] = (pk_keyed){2 * tracer->ends[i].y + runs_right(tracer, i / 2), i};
	if (!pk_sort_keyed(order, count))
		return false;
	for (uint32_t i = 0; i < count; i++)
		order[i].key = tracer->ends[order[i].value].x;
	if (!pk_sort_keyed(order, count))
		return false;
	for (uint32_t i = 0; i < count; i++)
		if (order[i].value % 2)
			tracer->next[order[i].value / 2] = order[i ^ 1].value / 2;
	return true;
}

static bool gather_rings(outline_tracer *tracer, pk_pool *pool, pk_block_outline *outline)
{
	pk_point *corners = PK_NEW(pool, pk_point, 2 * (size_t)tracer->edge_count);
	pk_ring *rings = PK_NEW(&tracer->scratch, pk_ring, tracer->edge_count / 2);
	size_t count = 0;

	if (!corners || !rings)
		return false;
	for (size_t first = 0; first < tracer->edge_count; first++) {
		size_t length = 0;

		for (size_t edge = first; tracer->next[edge] != PK_NONE;) {
			uint32_t next = tracer->next[edge];

			corners[length++] = tracer->ends[2 * edge];
			corners[length++] = tracer->ends[2 * edge + 1];
			tracer->next[edge] = PK_NONE;
			edge = next;
		}
		if (length)
			rings[count++] = (pk_ring){corners, length, !runs_right(tracer, first)};
		corners += length;
	}
	*outline = (pk_block_outline){pk_pool_copy(pool, rings, count, sizeof *rings), count};
	return outline->rings;
}

bool pk_trace_outline(pk_pool *pool, const pk_box *boxes, size_t count, pk_block_outline *outline)
{
	if (count > UINT32_MAX / 8)
		return false;

	uint32_t event_count = 4 * (uint32_t)count;
	outline_tracer tracer = {0};
	edge_event *events = PK_NEW(&tracer.scratch, edge_event, event_count);

	tracer.ends = PK_NEW(&tracer.scratch, pk_point, 2 * (size_t)event_count);
	tracer.order = PK_NEW(&tracer.scratch, pk_keyed, 2 * (size_t)event_count);
	tracer.next = PK_NEW(&tracer.scratch, uint32_t, event_count);

	bool ok = !tracer.scratch.failed;
	for (size_t i = 0; ok && i < count; i++) {
		pk_box box = boxes[i];

		events[4 * i] = (edge_event){{box.x0, box.y0}, 1};
		events[4 * i + 1] = (edge_event){{box.x1, box.y0}, -1};
		events[4 * i + 2] = (edge_event){{box.x0, box.y1}, -1};
		events[4 * i + 3] = (edge_event){{box.x1, box.y1}, 1};
	}
	ok = ok && sort_events(events, event_count, tracer.order);
	if (ok)
		find_horizontal_edges(&tracer, events, event_count);
	ok = ok && link_edges(&tracer) && gather_rings(&tracer, pool, outline);
	pk_pool_free(&tracer.scratch);
	return ok;
}
