/* A record as the user wrote it: names, exact decimals (in millionths), gap and margin. */
#ifndef PK_MODEL_RECORD_H
#define PK_MODEL_RECORD_H

#include "base/context.h"
#include "base/decimal.h"
#include "base/names.h"
#include "model/constraints.h"
#include "model/curve.h"
#include "model/sides.h"

enum {
	PK_MOST_COPIES = 10000000, /* that are required, or that could be placed */
	PK_MOST_OPTIONAL_COUNT = 1000000000,
	PK_MOST_CORNERS = 10000,
	PK_MOST_CROSSING_PARTS = 100000, /* see `crossing_parts` */
	PK_MOST_PLACED_PARTS = 10000000, /* of all the placed copies that are not rectangles */
	PK_MOST_NAME = 1000,
	PK_MOST_NOTE = 100000,
	PK_MOST_LINE = 1 << 20,
	PK_MOST_TEXT = 1 << 30
};

typedef enum { PK_NO_UNIT, PK_MM, PK_CM, PK_M, PK_IN, PK_PX } pk_unit;
typedef enum { PK_ROTATE_UNSET, PK_ROTATE_NO, PK_ROTATE_180, PK_ROTATE_YES } pk_rotation;
typedef enum { PK_MIRROR_UNSET, PK_MIRROR_NO, PK_MIRROR_YES } pk_mirroring;
typedef enum { PK_RECT, PK_POLY, PK_BLOCK } pk_form;
typedef enum { PK_UNKNOWN, PK_FEASIBLE, PK_OPTIMAL, PK_INFEASIBLE } pk_verdict;

/* The words for these, by their values. An unset one is "". */
extern const char *const pk_unit_words[6];
extern const char *const pk_rotation_words[4];
extern const char *const pk_mirroring_words[3];
extern const char *const pk_first_cut_words[3];
extern const char *const pk_form_words[3];
extern const char *const pk_verdict_words[4];
extern const char *const pk_combination_words[3];

/* Mirrored left to right, then turned counter-clockwise. */
typedef struct {
	uint8_t quarters;
	bool mirrored;
} pk_turn;

typedef struct {
	pk_len w, h, cost;
	uint32_t xcost, ycost; /* curves, or PK_NONE */
} pk_mode;

/* What an item has beyond the sides of a plain rectangle. */
typedef struct {
	const pk_point *corners; /* as written; a block has (X, Y) and (W, H) for each rectangle */
	const pk_box *parts;     /* as pk_boxes_unite() leaves them, from (0, 0) */
	uint32_t corner_count, part_count;
	PK_ARRAY(pk_mode) modes; /* with the item's own line first, or empty */
	PK_ARRAY(const char *) notes;
} pk_item_extra;

typedef struct {
	const char *name;
	pk_item_extra *extra; /* may be NULL */
	pk_len w, h;          /* of the bounding box */
	pk_len profit;        /* of each copy; 0 unless it is optional */
	uint32_t line, count;
	uint32_t group;       /* or PK_NONE */
	uint8_t form, rotate; /* a pk_form and a pk_rotation */
	uint8_t mirror;       /* a pk_mirroring */
	bool optional;        /* it has `profit=` */
} pk_item;

typedef struct {
	const char *name;
	pk_len w, h;
	pk_len cost;          /* -1 for the area */
	uint32_t count, line; /* PK_NONE for no limit */
	bool pow2;            /* as the last page of an atlas, it is cropped to powers of two */
} pk_stock;

/* The number-th sheet of a stock, from 1. Number 0 is no sheet in particular. */
typedef struct {
	uint32_t stock, number;
} pk_sheet;

typedef struct {
	pk_box box;
	pk_sheet on;
	uint32_t line;
} pk_keepout;

/* An `at` line, or a `pos` line. */
typedef struct {
	pk_len x, y;
	uint32_t item, line;
	pk_sheet on;
	uint32_t mode; /* from 0 */
	pk_turn turn;
	bool fixed;
} pk_placement;

/* A `seq` line. */
typedef struct {
	uint32_t item, line;
	uint32_t plus, minus, mode; /* all from 0 */
	pk_turn turn;
} pk_rank;

/* An `nfp` line. */
typedef struct {
	pk_box box;
	uint32_t moving, fixed;
	pk_turn turn;
} pk_zone;

/* A `cut` line. The blade runs along an axis, and removes from `position` to a gap beyond it. */
typedef struct {
	pk_len position, from, to;
	pk_sheet on;
	uint32_t stage, line;
	pk_axis along;
} pk_saw_cut;

/* An `offcut` line. */
typedef struct {
	pk_box box;
	pk_sheet on;
	uint32_t line;
} pk_offcut;

/* What one shard of an exact search knows of its own part. */
typedef struct {
	uint32_t index, count; /* from 1; count is 0 where there are no shards */
	uint64_t split;        /* equal for shards that divided the search alike */
	pk_wide bound; /* the part holds no smaller value; PK_INFINITE: no complete layout */
	bool finished;
} pk_shard;

/* Numbers have 12 places, and are -1 where they are not given. */
typedef struct {
	bool present;
	pk_verdict status;
	pk_wide value, bound, width, height, sheets, fill, placed, profit;
	const char *by;
	pk_shard shard;
	uint32_t line;
} pk_result;

struct pk_record {
	pk_pool pool;
	const char *file, *name; /* either may be NULL */
	uint32_t line, goal_line;

	const pk_goal *goal;
	pk_len width, height; /* of a strip or box, or the caps on a free box; 0 for none */
	pk_len aspect;        /* of a free box; 0 for none */
	bool pow2;            /* its sides are powers of two */
	pk_combination combination, mode_combination;
	pk_unit unit;
	pk_rotation rotate;
	pk_mirroring mirror;
	pk_len gap, margin;
	pk_constraints constraints;

	PK_ARRAY(pk_stock) stocks;
	PK_ARRAY(pk_curve) curves;
	PK_ARRAY(pk_item) items;
	pk_names stock_names, curve_names, item_names;
	size_t copies, optional_copies; /* the first includes the second */
	pk_wide profit;                 /* of all copies */
	size_t crossing_parts; /* what blocks have beyond a few parts for each rectangle written */
	PK_ARRAY(pk_keepout) keepouts;

	PK_ARRAY(pk_placement) placements, positions;
	PK_ARRAY(pk_rank) ranks;
	PK_ARRAY(pk_zone) zones;
	PK_ARRAY(pk_saw_cut) cuts; /* in the order of sawing */
	PK_ARRAY(pk_offcut) offcuts;
	pk_result result;
};

static inline pk_where pk_line_of(const pk_record *record, uint32_t line)
{
	return (pk_where){record->file, line};
}

static inline bool pk_record_has_profits(const pk_record *record)
{
	return record->optional_copies > 0;
}

/* Orders sheets by stock, and then by number. */
static inline pk_len pk_sheet_key(pk_sheet sheet)
{
	return (pk_len)sheet.stock << 32 | sheet.number;
}

static inline int pk_sheet_compare(pk_sheet a, pk_sheet b)
{
	return pk_compare(pk_sheet_key(a), pk_sheet_key(b));
}

pk_record *pk_record_new(const char *file);

/* One copy of a plain rectangle, for the caller to adjust and add. */
pk_item pk_rect_item(const char *name, pk_len w, pk_len h, uint32_t line);

/* These copy the name and the points, and refuse what is repeated or past a limit. */
pk_status pk_record_add_item(pk_context *context, pk_record *record, pk_item item);
pk_status pk_record_add_shape(pk_context *context, pk_record *record, pk_item item,
                              const pk_point *corners, size_t count); /* as item.form says */
pk_status pk_record_add_stock(pk_context *context, pk_record *record, pk_stock stock);
pk_status pk_record_add_curve(pk_context *context, pk_record *record, pk_curve curve);

/* The first mode gives costs to the item's own sides; any other becomes its next. */
pk_status pk_record_add_mode(pk_context *context, pk_record *record, uint32_t item, pk_mode mode,
                             bool first);

/* Copies the text, with LF for each line end. `line` is for the message if it is too long. */
pk_status pk_record_add_note(pk_context *context, pk_record *record, uint32_t item,
                             const char *text, uint32_t line);

/* An item's notes by index. NULL after the last. */
const char *pk_item_note(const pk_item *item, size_t index);

/* Drops the seq, pos, nfp and result lines. */
void pk_record_drop_findings(pk_record *record);
void pk_record_drop_cuts(pk_record *record); /* and the offcuts */
void pk_record_drop_unfixed(pk_record *record);

/* How many copies of each item are placed, for the caller to free; NULL if out of memory. */
uint32_t *pk_record_placed_counts(const pk_record *record);

/* How many copies that are not optional are left out, if the layout has none too many. */
size_t pk_record_missing(const pk_record *record);

/* What the goal and `align` ask of the sides of a free box; under other goals, nothing. */
pk_side_rule pk_record_side_rule(const pk_record *record);

/* The least x and y of a copy that is not fixed. */
pk_len pk_record_origin(const pk_record *record);

/* How far copies and their margin may reach in the one container: see pk_greatest_extent(). */
pk_point pk_record_limits(const pk_record *record);

typedef struct {
	char text[PK_MOST_NAME + PK_DECIMAL_SIZE];
} pk_sheet_name;

/* SHEET:K, as in an `at` line; and for a message, "sheet SHEET:K" or "the layout". */
pk_sheet_name pk_name_sheet(const pk_record *record, pk_sheet sheet);
pk_sheet_name pk_name_container(const pk_record *record, pk_sheet sheet);

/* Whether a rectangle alone would fit the container, or a sheet, if it had no keepouts. */
bool pk_record_has_room(const pk_record *record, pk_len w, pk_len h);

/* What the blade removes. It may hang over the edge of the piece. */
pk_box pk_cut_band(const pk_record *record, const pk_saw_cut *cut);

pk_wide pk_stock_cost(const pk_stock *stock);
bool pk_name_needs_quotes(const char *name);

#endif
