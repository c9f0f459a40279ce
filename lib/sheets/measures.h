/*
 * Measures of copies by which no sheet holds more than PK_SHEET_MEASURE, as it holds no more than
 * its area. The copies' total by each is a lower bound on the number of sheets.
 */
#ifndef PK_SHEETS_MEASURES_H
#define PK_SHEETS_MEASURES_H

#include "bound/conservative-scale.h"

enum { PK_MEASURES = 8, PK_SHEET_MEASURE = 1 << 29 };

/* Some of the measures: plain area, and where the turns that begin on each axis end. */
enum { PK_BY_SHEET_AREA = 0, PK_SCALED_FROM_X = 5, PK_SCALED_FROM_Y = 7 };

/* Of one copy, or of what is left of a sheet. */
typedef struct {
	int32_t by[PK_MEASURES];
} pk_measured;

typedef struct {
	pk_measured *kinds;
	pk_wide totals[PK_MEASURES]; /* of all copies */
	uint32_t count, strongest;   /* of the measures found so far */
	bool out_of_memory;

	const pk_problem *problem;
	pk_pool pool;
	pk_len *sides[2]; /* by axis and orientation: as last scaled, in sheet measures */
	pk_problem box;   /* what the scale in hand is of */
	pk_conservative_scale scale;
} pk_sheet_measures;

/* For rectangles on one stock. To be closed even if this is false, which means out of memory. */
bool pk_measures_open(pk_sheet_measures *measures, const pk_problem *problem);
void pk_measures_close(pk_sheet_measures *measures);

/* Goes on until the meter pauses, memory runs out or there are PK_MEASURES. */
void pk_measures_find(pk_sheet_measures *measures, pk_meter *meter);

#endif
