/* Saws a layout by its `cut` lines, to judge them and to learn what each one does. */
#ifndef PK_CHECK_REPLAY_H
#define PK_CHECK_REPLAY_H

#include "model/record.h"

/* A whole sheet, or what a cut leaves on one of its sides. Each index may be PK_NONE. */
typedef struct {
	pk_box box;
	uint32_t made_by, parted_by; /* cuts */
	uint32_t placement, offcut;  /* what it is, if it is never parted */
	uint32_t copies;             /* that it holds */
} pk_sawn_piece;

/* Pieces. A side is PK_NONE where the blade leaves nothing. */
typedef struct {
	uint32_t piece, sides[2]; /* the low side first */
} pk_saw_step;

typedef struct {
	pk_pool pool;
	pk_sawn_piece *pieces;
	size_t piece_count;
	pk_saw_step *steps; /* by cut */

	/* The first thing that is wrong, which leaves the rest incomplete; or "". */
	char fault[PK_MESSAGE_SIZE];
	uint32_t fault_line;
} pk_replay;

static inline bool pk_has_cuts(const pk_record *record)
{
	return record->cuts.count > 0 || record->offcuts.count > 0;
}

/* Ends with pk_pool_free(&replay->pool), even if this is false, which means out of memory. */
bool pk_replay_cuts(const pk_record *record, pk_replay *replay);

/* Where the cuts do not match the layout, the first words the fault and returns PK_NO. */
pk_status pk_report_cuts(pk_context *context, const pk_record *record);
pk_status pk_require_true_cuts(pk_context *context, const pk_record *record, const char *advice);
pk_status pk_drop_stale_cuts(pk_context *context, pk_record *record);

#endif
