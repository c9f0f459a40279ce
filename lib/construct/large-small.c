/*
 * The Large/Small rule of Hu, Hashimoto, Imahori and Yagiura (2012).
 *
 * A kind nests if it fits in the blank part of the bounding box of another copy, its host. The
 * Small kinds are those of less area than any kind that does not nest. The paper tests every pair.
 * Here a rectangle is never a host, a kind no smaller than one that has failed is not tested, and
 * the host that served last is asked first.
 */
#include "construct/ranking.h"

#include "geometry/cursor.h"

typedef struct {
	const pk_problem *problem;
	pk_meter *meter;
	PK_ARRAY(uint32_t) hosts; /* shapes */
	uint32_t loaded;          /* the host whose parts are in `taken` */
	pk_box_tree taken;
	pk_cursor cursor;
	bool failed;
} nesting;

static void load_host(nesting *nest, uint32_t host)
{
	const pk_orientation *orientation = &nest->problem->orientations[host];

	pk_box_tree_clear(&nest->taken);
	for (uint32_t part = 0; part < orientation->part_count; part++)
		nest->failed |= !pk_box_tree_add(&nest->taken, orientation->parts[part], part);
	pk_spend(nest->meter, (int64_t)orientation->part_count * 5);
	nest->loaded = host;
}

static bool nests_in(nesting *nest, uint32_t guest, uint32_t host)
{
	const pk_problem *problem = nest->problem;
	const pk_orientation *outer = &problem->orientations[host];
	const pk_kind *kind = &problem->kinds[guest];

	if ((outer->kind == guest && kind->count == 1) ||
	    kind->area + problem->kinds[outer->kind].area > (pk_wide)outer->w * outer->h)
		return false;
	for (uint32_t i = 0; i < kind->orientation_count; i++) {
		pk_cursor_state state = pk_cursor_start(
			&nest->cursor, &problem->orientations[kind->first_orientation + i],
			outer->w, outer->h);
		if (state == PK_CURSOR_MOVED && nest->loaded != host)
			load_host(nest, host);
		while (state == PK_CURSOR_MOVED && !nest->meter->expired)
			state = pk_cursor_step(&nest->cursor, &nest->taken, nest->meter);
		nest->failed |= state == PK_CURSOR_FAILED;
		if (state == PK_CURSOR_FITS)
			return true;
	}
	return false;
}

static bool nests(nesting *nest, uint32_t guest)
{
	uint32_t *hosts = nest->hosts.at;

	for (size_t i = 0; i < nest->hosts.count && !nest->meter->expired; i++) {
		uint32_t host = hosts[i];
		pk_spend(nest->meter, 1);
		if (nests_in(nest, guest, host)) {
			for (; i > 0; i--)
				hosts[i] = hosts[i - 1];
			hosts[0] = host;
			return true;
		}
	}
	return false;
}

bool pk_least_large_area(const pk_problem *problem, pk_meter *meter, pk_wide *area)
{
	nesting nest = {.problem = problem, .meter = meter, .loaded = PK_NONE};

	for (uint32_t orientation = 0; orientation < problem->orientation_count; orientation++)
		if (problem->orientations[orientation].parts)
			nest.failed |= !PK_PUSH(nest.hosts, orientation);

	/* Kinds often come by falling area, and an early failure spares the larger ones. */
	*area = PK_WIDE_MAX;
	for (uint32_t kind = problem->kind_count; kind-- > 0 && !nest.failed;)
		if (problem->kinds[kind].true_area < *area && !nests(&nest, kind))
			*area = problem->kinds[kind].true_area;
	free(nest.hosts.at);
	pk_box_tree_free(&nest.taken);
	pk_cursor_free(&nest.cursor);
	return !nest.failed;
}
