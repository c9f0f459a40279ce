/* Which cut to make next on one piece. */
#ifndef PK_CUTS_NEXT_CUT_H
#define PK_CUTS_NEXT_CUT_H

#include "check/stages.h"

/* A run is some neighbouring children of one group. This sums it up from one of them on. */
typedef struct {
	pk_box bounds;
	uint32_t stages_left; /* the most of any of them */
} pk_run_summary;

typedef struct {
	const pk_stage_tree *tree;
	pk_run_summary *runs; /* by the first group of the run */
	pk_len gap, least_offcut;
	uint32_t most_stages;
} pk_saw_job;

/* A cut across an axis, which removes from `position` to a gap beyond it. */
typedef struct {
	pk_axis across;
	pk_len position;
} pk_blade;

/* An offcut that no cut may cross, and the cut that frees it once the run begins with `group`. */
typedef struct {
	pk_box box; /* empty if there is none */
	pk_blade blade;
	uint32_t group;
} pk_reserved_offcut;

typedef struct {
	pk_box box;
	uint32_t first, end; /* the run of groups that it holds; empty for waste */
	pk_axis across;      /* of the cuts of the stage that made it */
	uint32_t stage;
	pk_reserved_offcut reserved;
	unsigned searches; /* for an offcut to reserve, so far */
} pk_workpiece;

typedef struct {
	pk_blade blade;
	uint32_t split; /* the groups before this one lie on the low side */
} pk_next_cut;

/* Fills job->runs, which has room for every group. */
void pk_summarize_runs(const pk_saw_job *job);

/* False if the piece is one copy and no more. Asking twice gives the same answer. */
bool pk_choose_cut(const pk_saw_job *job, pk_workpiece *piece, pk_next_cut *cut);

/* The low side comes first. Either may have an empty box. */
void pk_split_workpiece(const pk_saw_job *job, const pk_workpiece *piece, pk_next_cut cut,
                        pk_workpiece sides[2]);

#endif
