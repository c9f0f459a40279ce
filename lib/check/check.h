/* The judge of layouts. It works on records, and shares no placement logic with the packers. */
#ifndef PK_CHECK_CHECK_H
#define PK_CHECK_CHECK_H

#include "model/record.h"

typedef enum {
	PK_TOO_MANY,
	PK_BAD_TURN,
	PK_BAD_SHEET,
	PK_OUTSIDE,
	PK_PAST_CAPS,
	PK_NOT_ALIGNED,
	PK_INFINITE_COST,
	PK_OVERLAP,
	PK_ON_KEEPOUT,
	PK_NOT_PARTED
} pk_flaw_type;

enum { PK_MOST_NAMED = 8, PK_MOST_FLAWS_SOUGHT = 10000 };

/* Copies that no edge-to-edge cut parts, or none within the limit on stages. */
typedef struct {
	uint32_t count, named[PK_MOST_NAMED]; /* the first few placements */
	uint32_t stages;                      /* that the sheet needs, or PK_NO_STAGES */
	bool fixed;                           /* the fixed copies alone have this flaw */
} pk_unparted;

typedef struct {
	pk_flaw_type type;
	uint32_t placement;
	uint32_t other;       /* the placement or keepout that it meets, or PK_NONE */
	pk_box where;         /* what the two have in common once both are grown by the gap */
	pk_unparted unparted; /* with PK_NOT_PARTED, where `where` is the box round them */
} pk_flaw;

typedef PK_ARRAY(pk_flaw) pk_flaws;

/*
 * Lists up to `most` flaws; missing copies are none. Two blocks have a flaw for each pair of their
 * parts that overlap. False means out of memory.
 */
bool pk_find_flaws(const pk_record *record, size_t most, pk_flaws *flaws);

/* The same, as if the record had a `guillotine` line. */
bool pk_find_flaws_for_saw(const pk_record *record, size_t most, pk_flaws *flaws);

/* Words a flaw, and returns the line of its placement. */
pk_where pk_describe_flaw(const pk_record *record, const pk_flaw *flaw, char text[PK_MESSAGE_SIZE]);

/* These fail on a flaw, or on the first there is, with `advice` after its description. */
pk_status pk_refuse_flaw(pk_context *context, const pk_record *record, const pk_flaw *flaw,
                         const char *advice);
pk_status pk_require_valid(pk_context *context, const pk_record *record, const char *advice);

/* Words the flaws as notices, up to a limit. */
void pk_report_flaws(pk_context *context, const pk_record *record, const pk_flaws *flaws);

/* As in ": it is too large"; or "" if the item would fit an empty container. */
const char *pk_why_missing(const pk_record *record, const pk_item *item);

/* Names the items with required copies left out, and returns PK_NO if there are any. */
pk_status pk_report_missing(pk_context *context, const pk_record *record);

#endif
