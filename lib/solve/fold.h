/* From a record to a problem, and from a layout back to `at` lines. */
#ifndef PK_SOLVE_FOLD_H
#define PK_SOLVE_FOLD_H

#include "model/layout.h"

typedef enum {
	/* Every placed copy stays. Each item with copies left is a kind, in input order. */
	PK_FOLD_TO_ADD,
	/* Only fixed copies stay. Equal items are one kind, and kinds come by falling area. */
	PK_FOLD_TO_SEARCH
} pk_fold_purpose;

/* An orientation as an `at` line gives it. */
typedef struct {
	uint32_t mode;
	pk_turn turn;
} pk_mode_turn;

/* An item as a part of its kind. It has a mode and turn for each of the kind's orientations. */
typedef struct {
	uint32_t item, kind, count, first_mode_turn;
	uint32_t first_mode_place; /* if it has several modes */
} pk_folded_item;

/* How a job with `align` is rounded: see fold-align.c. */
typedef enum { PK_UNROUNDED, PK_INWARD, PK_OUTWARD } pk_fold_direction;

typedef struct {
	pk_fold_direction direction;
	pk_len step;          /* in millionths; 0 if nothing is rounded */
	pk_point least, most; /* slack, among the orientations that fit */
	bool clips;           /* an orientation that fits unrounded is cut down to the container */
	bool lossy;           /* the two directions may differ */
} pk_fold_rounding;

typedef struct {
	pk_problem problem;
	pk_pool pool;
	pk_fold_purpose purpose;
	pk_fold_rounding rounding;
	pk_len origin;         /* the record's x and y of the problem's 0 */
	pk_folded_item *items; /* kind by kind */
	PK_ARRAY(pk_mode_turn) mode_turns;
	/* By mode, upright and sideways: which of the kind's orientations it is, or PK_NONE. */
	PK_ARRAY(uint32_t) mode_places;
	uint32_t *first_item; /* by kind, and one more */
	uint32_t *item_of;    /* by item, or PK_NONE */
} pk_fold;

/*
 * The record's placements must be valid. The fold is to be freed whatever the status. Its problem
 * has PK_ALIGN only where rounding would change the job.
 */
pk_status pk_fold_record(pk_context *context, const pk_record *record, pk_fold_purpose purpose,
                         pk_fold *fold);

/* The same, rounded in a given direction. Only a record with `align` may be rounded. */
pk_status pk_fold_rounded(pk_context *context, const pk_record *record, pk_fold_purpose purpose,
                          pk_fold_direction direction, pk_fold *fold);
void pk_fold_free(pk_fold *fold);

/* The orientation that an item takes in a mode and turn, or PK_NONE if the problem lacks it. */
uint32_t pk_fold_orientation(const pk_fold *fold, const pk_record *record, uint32_t item,
                             uint32_t mode, pk_turn turn);

/*
 * The copies that need not stay, moved down and left to whole numbers, which keeps them valid.
 * Their order does not depend on that of the `at` lines.
 */
bool pk_fold_layout(const pk_fold *fold, const pk_record *record, pk_layout *layout);

/*
 * Restates a layout of one fold of the record for another. False if memory runs out, or if `to` is
 * rounded and lacks one of the orientations.
 */
bool pk_refold_layout(const pk_fold *from, const pk_layout *layout, const pk_record *record,
                      const pk_fold *to, pk_layout *restated);

/* Replaces the copies that need not stay by an `at` line for each spot, in the spots' order. */
pk_status pk_unfold_layout(pk_context *context, const pk_fold *fold, const pk_layout *layout,
                           pk_record *record);

#endif
