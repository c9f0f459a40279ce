/*
 * The table of goals, and the features by which a job tells what it asks of a packer. Code tests a
 * goal's properties rather than its name, so that a new goal behaves as its row says.
 */
#ifndef PK_MODEL_GOAL_H
#define PK_MODEL_GOAL_H

#include <stdbool.h>

/*
 * A tool or a method lists the features that it knows, and is never given a job with any other.
 * So a new goal or constraint, having a bit of its own, reaches only the code that asks for it.
 */
enum {
	/* Each goal has one of these. */
	PK_OPEN_SIDES = 1 << 0,
	PK_OPEN_HEIGHT = 1 << 1,
	PK_FIXED_SIDES = 1 << 2,
	PK_STOCK = 1 << 3,
	PK_SPATIAL_COSTS = 1 << 4,

	/* What the job holds. */
	PK_BLOCKS = 1 << 5,
	PK_OBSTACLES = 1 << 6,
	PK_OVERLAPPING_OBSTACLES = 1 << 15, /* see pk_obstacle_form */
	PK_MODES = 1 << 9,    /* a kind of rectangles has orientations that are not turns of one */
	PK_PROFITS = 1 << 10, /* some copies are optional, and the value is the profit left out */

	/* Constraints: see model/constraints.h. */
	PK_GUILLOTINE = 1 << 7,
	PK_ALIGN = 1 << 8,

	/* Common sets. */
	PK_FIXED_WIDTH = PK_OPEN_HEIGHT | PK_FIXED_SIDES,
	PK_ONE_CONTAINER = PK_FIXED_WIDTH | PK_OPEN_SIDES,
	PK_ANY_GEOMETRY = PK_BLOCKS | PK_OBSTACLES
};

typedef unsigned pk_features;

/* What the value of a layout is. A switch on it has no default, so the compiler finds them all. */
typedef enum {
	PK_LEAST_AREA,
	PK_LEAST_HEIGHT,
	PK_LEAST_LEFT_OUT,
	PK_LEAST_STOCK_COST,
	PK_LEAST_SPATIAL_COST
} pk_objective;

typedef struct {
	const char *word; /* in the format */
	pk_features feature;
	pk_objective objective;
	bool fixed_width, fixed_height; /* the record gives that side of the one container */
	bool open_width, open_height;   /* the layout decides it, and the value grows with it */
	bool leaves_out;                /* a layout that lacks copies has a value too */
	bool takes_profits;             /* items may be optional */
	bool has_stock;                 /* the containers are sheets */
	bool has_costs;                 /* there is no container; positions and modes have costs */
} pk_goal;

enum { PK_FREE, PK_STRIP, PK_BOX, PK_SHEET, PK_COSTS, PK_GOALS };

extern const pk_goal pk_goals[PK_GOALS];

#endif
