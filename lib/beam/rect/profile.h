/*
 * The top of what is filled in a box, as a short array of ledges from left to right. It is cheap
 * to copy, which a search needs more than it needs fast updates.
 */
#ifndef PK_BEAM_RECT_PROFILE_H
#define PK_BEAM_RECT_PROFILE_H

#include "model/box.h"

typedef struct {
	pk_box box;
	uint32_t kind;
} pk_piece;

typedef PK_ARRAY(pk_piece) pk_pieces;

/*
 * Ledges 1 to `count` each reach from their x to the next one's, at a y unlike their neighbours'.
 * Ledges 0 and count + 1 are the walls, as high as the box. Covering adds at most one ledge.
 */
typedef struct {
	pk_point *ledges;
	uint32_t count;
} pk_profile;

/* Of the ledges lower than both neighbours, that of least width or headroom; 0 in a full box. */
static inline uint32_t pk_tightest_valley(const pk_profile *profile)
{
	const pk_point *ledges = profile->ledges;
	pk_len tightest = INT64_MAX;
	uint32_t valley = 0;

	for (uint32_t i = 1; i <= profile->count; i++) {
		pk_len width = pk_min(ledges[i + 1].x - ledges[i].x, ledges[0].y - ledges[i].y);
		bool better = (ledges[i].y < ledges[i - 1].y) & (ledges[i].y < ledges[i + 1].y) &
		              (width < tightest);
		tightest = better ? width : tightest;
		valley = better ? i : valley;
	}
	return valley;
}

/* Sets a box on a ledge, at its left or right end, and returns where. */
pk_box pk_profile_cover(pk_profile *profile, uint32_t ledge, pk_len w, pk_len h, bool right);

/* Gives up a valley as far as its lower neighbour, and returns the area lost. */
pk_wide pk_profile_abandon(pk_profile *profile, uint32_t valley);

/*
 * The sizes of the largest boxes that fit above the profile, by falling height and rising width.
 * `rooms` has space for one for each ledge. Returns how many.
 */
uint32_t pk_profile_rooms(const pk_profile *profile, pk_point *rooms);

/* Lets a box fall onto the profile, which gains at most two ledges, and returns where it lands. */
pk_box pk_profile_drop(pk_profile *profile, pk_box box);

pk_profile pk_empty_profile(pk_point *ledges, pk_point sides);

#endif
