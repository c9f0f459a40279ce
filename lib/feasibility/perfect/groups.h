/* Copies joined into larger rectangles, for the search in joins.c. */
#ifndef PK_FEASIBILITY_PERFECT_GROUPS_H
#define PK_FEASIBILITY_PERFECT_GROUPS_H

#include "feasibility/engine.h"

enum {
	PK_MOST_JOINED = 512, /* copies; the search for a pinwheel is quadratic in them */
	PK_PINWHEEL = 5,      /* its members */
	PK_SIDE_BUCKETS = 256 /* for the top 8 bits of a hash */
};

/* A group as it is used: perhaps with x and y exchanged. */
typedef struct {
	pk_len w, h;
	uint32_t group;
	bool turned;
} pk_tile;

/* A copy, a pair, or a pinwheel: its arms counter-clockwise from the bottom left, then its hub. */
typedef struct {
	pk_len w, h;
	pk_tile members[PK_PINWHEEL];
	uint32_t member_count;    /* 0 for a copy */
	uint32_t orientations[2]; /* of a copy: as it is, and turned */
	bool turns;
} pk_joined_group;

/* Tiles that can be looked up by a side. They count from 1, and 0 ends a chain. */
typedef struct {
	pk_point room; /* that every tile, and every join, must fit */
	uint32_t count;
	pk_tile *tiles;
	uint16_t *next_of_width, *next_of_height;
	uint16_t first_of_width[PK_SIDE_BUCKETS], first_of_height[PK_SIDE_BUCKETS];
} pk_tiles;

/* The caller tests the pool. */
void pk_tiles_allocate(pk_tiles *tiles, size_t most_groups, pk_pool *pool);

/* Lists every way to use the chosen groups, in their order. False if one of them does not fit. */
bool pk_tiles_list(pk_tiles *tiles, const pk_joined_group *groups, const uint32_t *chosen,
                   size_t count);

/* These find the first join there is, and set the sides and the members of the whole. */
bool pk_tiles_find_pair(const pk_tiles *tiles, pk_joined_group *whole, pk_meter *meter);
bool pk_tiles_find_pinwheel(const pk_tiles *tiles, pk_joined_group *whole, pk_meter *meter);

/* Adds the copies of a tile to the task's layout. */
void pk_tile_lay(pk_task *task, const pk_joined_group *groups, pk_tile tile, pk_point at);

#endif
