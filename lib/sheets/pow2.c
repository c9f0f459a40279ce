/* The boxes are few, so all are tried: by rising area, and of one area the squarest first. */
#include "sheets/pow2.h"

#include <limits.h>

#include "base/bits.h"

static bool fits_box(pk_fit_solver *solver, pk_worker *worker, const pk_pow2_request *request,
                     pk_point sides)
{
	pk_container box = request->container;
	pk_point room = pk_extent_within(worker->problem, sides);

	box.width = pk_min(box.width, room.x);
	box.height = pk_min(box.height, room.y);
	return box.width >= pk_max(request->fixed.x, 1) &&
	       box.height >= pk_max(request->fixed.y, 1) &&
	       pk_fit_all(solver, worker, box, request->ticks) == PK_FIT_FOUND;
}

static int exponent_of(pk_len side)
{
	return (int)pk_highest_bit((uint64_t)(side / PK_UNIT));
}

bool pk_fit_pow2_box(pk_fit_solver *solver, pk_worker *worker, const pk_pow2_request *request)
{
	pk_problem loose = pk_problem_as_free(worker->problem, 0, 0);

	loose.side_rule = (pk_side_rule){.pow2 = true};
	loose.fixed_w = loose.fixed_h = 0;
	pk_point now = pk_problem_sides(&loose, request->reach.x, request->reach.y);
	pk_point most =
		pk_problem_sides(&loose, request->container.width, request->container.height);
	int area_now = exponent_of(now.x) + exponent_of(now.y);
	int across = exponent_of(most.x), up = exponent_of(most.y);

	/* The lengths in these loops are exponents. */
	for (int area = 0; area <= area_now; area++) {
		int too_long = area < area_now ? INT_MAX : exponent_of(pk_max(now.x, now.y));
		if (((pk_wide)PK_VALUE_UNIT << area) < request->least_value)
			continue;
		for (int shorter = area / 2; shorter >= 0 && pk_spend(&worker->meter, 0);
		     shorter--) {
			int longer = area - shorter;
			if (longer >= too_long)
				break;
			if (longer <= across && shorter <= up &&
			    fits_box(solver, worker, request,
			             (pk_point){PK_UNIT << longer, PK_UNIT << shorter}))
				return true;
			if (longer > shorter && shorter <= across && longer <= up &&
			    fits_box(solver, worker, request,
			             (pk_point){PK_UNIT << shorter, PK_UNIT << longer}))
				return true;
		}
	}
	return false;
}
