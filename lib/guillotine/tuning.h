/* The tuned numbers of ruin and recreate on slicing trees. */
#ifndef PK_GUILLOTINE_TUNING_H
#define PK_GUILLOTINE_TUNING_H

#include "solve/ruin-recreate.h"

typedef struct {
	pk_recreation_tuning recreation;

	double most_removed; /* copies, before the last subtree */
	double new_bin_odds; /* of taking the next subtree from another bin */
	double parent_odds;  /* of taking a subtree's parent instead */

	double sliver_cost;  /* of an opening: the smaller strip that a copy leaves in it */
	double trim_cost;    /* the waste where the copy is narrower than its neighbours */
	double growth_cost;  /* and where it is broader */
	double pass_odds;    /* of passing over a better opening */
	double one_way_odds; /* of trying one random orientation only */

	double spare_merit;   /* of a bin: its free area, squared, as a share of its own */
	double opening_merit; /* the area of its largest opening */
} pk_tree_tuning;

/* For a job whose largest container holds so many copies of the mean area. */
const pk_tree_tuning *pk_tree_tuning_for(double copies);

#endif
