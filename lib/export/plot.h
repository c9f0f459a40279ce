/* A record as drawings and exports need it: its copies board by board, and their outlines. */
#ifndef PK_EXPORT_PLOT_H
#define PK_EXPORT_PLOT_H

#include "check/measure.h"
#include "export/outline.h"
#include "model/item.h"

typedef struct {
	uint32_t *at;
	size_t count;
} pk_indices;

/* A sheet that holds a copy, or under any other goal the one container. */
typedef struct {
	pk_sheet sheet;
	pk_box frame;
	pk_indices placements, keepouts; /* in input order; only the keepouts of this very sheet */
	pk_wide covered;
} pk_board;

enum { PK_SPACES = 2 };

typedef struct {
	pk_outline outline;
	pk_box spaces[PK_SPACES]; /* the roomiest of its level slabs, and of its upright ones */
} pk_silhouette;

typedef struct {
	const pk_record *record;
	pk_pool pool;
	pk_measures measures;
	PK_ARRAY(pk_board) boards; /* in the order of their sheets */
	pk_indices common_keepouts;
	const pk_silhouette **blocks; /* by item, unturned; NULL for a rectangle */
	uint32_t *left;               /* by item: the copies that are not placed */
} pk_plot;

/* To be closed even if this is false, which means out of memory. */
bool pk_plot_open(pk_plot *plot, const pk_record *record);
void pk_plot_close(pk_plot *plot);

/* Gives the boards their keepouts again, after some were added. */
bool pk_plot_share_keepouts(pk_plot *plot);

/* Counts through a board's own keepouts and the common ones. NULL after the last. */
const pk_keepout *pk_board_keepout(const pk_plot *plot, const pk_board *board, size_t index);

/* Empty for a rectangle. */
static inline pk_outline pk_plot_outline(const pk_plot *plot, uint32_t item)
{
	return plot->blocks[item] ? plot->blocks[item]->outline : (pk_outline){0};
}

/* A corner of a ring of the copy's item, where it lies. Mirroring keeps the inside on the left. */
pk_point pk_copy_corner(const pk_record *record, const pk_placement *copy, const pk_ring *ring,
                        size_t index);

/* One of the boxes within a copy that have most room for a label. */
pk_box pk_copy_space(const pk_plot *plot, const pk_placement *copy, size_t index);

/* SHEET:K, as in an `at` line. */
typedef struct {
	char text[PK_MOST_NAME + PK_DECIMAL_SIZE];
} pk_sheet_name;

pk_sheet_name pk_name_sheet(const pk_record *record, pk_sheet sheet);

#endif
