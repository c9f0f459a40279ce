/* The tuned numbers of ruin and recreate. */
#ifndef PK_GUILLOTINE_TUNING_H
#define PK_GUILLOTINE_TUNING_H

typedef struct {
	double most_removed; /* copies, before the last subtree */
	double new_bin_odds; /* of taking the next subtree from another bin */
	double parent_odds;  /* of taking a subtree's parent instead */

	double most_noise;    /* in the order of insertion, as a share of a weight */
	double unplaced_lead; /* a factor in that order */

	double sliver_cost;  /* of an opening: the smaller strip that a copy leaves in it */
	double trim_cost;    /* the waste where the copy is narrower than its neighbours */
	double growth_cost;  /* and where it is broader */
	double pass_odds;    /* of passing over a better opening */
	double one_way_odds; /* of trying one random orientation only */

	double spare_merit;   /* of a bin: its free area, squared, as a share of its own */
	double opening_merit; /* the area of its largest opening */
	double likely_merit;  /* in mean areas: a step that would need more is cut short */
	double temperature;   /* in mean areas */

	double rise;       /* of a weight, as a share of its value */
	double rise_floor; /* and of so many mean areas */
	double decay;      /* of what it has risen */
} pk_recreate_tuning;

/* For a job whose largest container holds so many copies of the mean area. */
const pk_recreate_tuning *pk_recreate_tuning_for(double copies);

#endif
