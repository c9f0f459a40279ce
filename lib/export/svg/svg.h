/*
 * The parts of the SVG writer. Each record is drawn on a panel of its own, in pixels from the top
 * left and about a thousand across whatever the size of the job, since viewers compute in 32-bit
 * floats. The size of the whole document then gives the true scale.
 */
#ifndef PK_EXPORT_SVG_SVG_H
#define PK_EXPORT_SVG_SVG_H

#include "check/check.h"
#include "export/plot.h"
#include "export/svg/lettering.h"
#include "text/output.h"

#define PK_INK "#26323c"
#define PK_FAINT_INK "#66737f"
#define PK_FLOOR "#f3f4f6"
#define PK_RED "#d62728"
#define PK_FAINT " fill=\"" PK_FAINT_INK "\""
#define PK_BOLD " font-weight=\"bold\""
#define PK_BOLD_WIDTH 1.12 /* how much wider it runs */

/* Styles that the key under the caption shows too. */
#define PK_KEEPOUT_STYLE " fill=\"url(#hatch)\" stroke=\"" PK_FAINT_INK "\""
#define PK_FLAW_STYLE " fill=\"" PK_RED "\" fill-opacity=\".45\" stroke=\"" PK_RED "\""
#define PK_ZONE_STYLE                                                                              \
	" fill=\"#5b6abf\" fill-opacity=\".13\" stroke=\"#5b6abf\" stroke-opacity=\".55\""
#define PK_GHOST_STYLE                                                                             \
	" fill=\"#fff\" fill-opacity=\".75\" stroke=\"" PK_INK "\" stroke-dasharray=\"5 3\""
#define PK_DOT_STYLE " fill=\"" PK_INK "\" stroke=\"#fff\""
#define PK_LATE_STYLE " fill=\"url(#late)\" stroke=\"" PK_RED "\""

/* A browser slows down past so many elements, so more than these are drawn in bulk. */
enum { PK_MOST_ELEMENTS = 20000 };

typedef struct {
	double x, y;
} pk_pixels;

typedef struct {
	double x, y, w, h;
} pk_area;

/* Where a part of the job's plane lies on the panel. What is beyond it is drawn at its edge. */
typedef struct {
	pk_box world;
	pk_pixels corner, scale; /* the top left; pixels in a millionth */
} pk_view;

/* A copy as it is drawn. One that is not placed lies at (0, 0). */
typedef struct {
	pk_placement copy;
	pk_area area;
	bool placed;
} pk_figure;

typedef struct {
	pk_output *out;
	pk_plot plot;
	pk_flaws flaws;
	bool schedule;
	pk_pixels scale;    /* pixels in a millionth; they differ for a schedule or a thin job */
	double line;        /* the width of outlines */
	pk_wide least_area; /* smaller copies are drawn in bulk, without title or label */
	PK_ARRAY(pk_figure) figures; /* scratch */
} pk_canvas;

/* svg-marks.c: the elements. `style` is attributes, each after a blank. */
pk_pixels pk_view_point(const pk_view *view, pk_len x, pk_len y);
pk_area pk_view_area(const pk_view *view, pk_box box);
void pk_svg_attribute(pk_output *out, const char *name, double number);
void pk_svg_title(pk_output *out, const char *text);
void pk_svg_open_rect(pk_output *out, pk_area area);
void pk_svg_rect(pk_output *out, pk_area area, const char *style);
void pk_svg_titled_rect(pk_output *out, pk_area area, const char *style, const char *title);
void pk_svg_open_dot(pk_output *out, pk_pixels centre, double radius);
void pk_svg_text(pk_output *out, pk_pixels at, double size, const char *style, const char *text);
void pk_svg_turned_text(pk_output *out, pk_pixels at, double size, const char *style,
                        const char *text);

/* Path data. */
void pk_svg_move(pk_output *out, double x, double y);
void pk_svg_step(pk_output *out, char command, double number);
void pk_svg_box(pk_output *out, pk_area area);
void pk_svg_span(pk_output *out, pk_pixels from, double length, bool upright, double tick);

/* Many shapes in few paths, each short enough for any XML parser. Add before each shape. */
typedef struct {
	const char *style;
	size_t corners;
} pk_bulk;

void pk_bulk_add(pk_output *out, pk_bulk *bulk, size_t corners);
void pk_bulk_end(pk_output *out, pk_bulk *bulk);

/* Sets the corners of the areas, in rows of up to `width`, and returns the size of it all. */
pk_pixels pk_flow(pk_area *areas, size_t count, double width, double spacing);

/* The width at which they flow into a grid that is about as wide as high, with even rows. */
double pk_grid_width(const pk_area *areas, size_t count, double spacing);

/* svg-figures.c: copies. Items take the colours in turn. */
typedef struct {
	const char *fill, *stroke; /* styles: a tint, and a dark shade of it */
} pk_colour;

enum { PK_COLOURS = 12 };

extern const pk_colour pk_colours[PK_COLOURS];

void pk_say_name(pk_phrase *phrase, const pk_canvas *canvas, const pk_figure *figure);
void pk_say_turn(pk_phrase *phrase, pk_turn turn);
void pk_say_size(pk_phrase *phrase, pk_len w, pk_len h, pk_unit unit, pk_precision precision);
void pk_draw_shape(pk_canvas *canvas, const pk_figure *figure, const char *style,
                   const char *title); /* NULL for its own */
void pk_draw_figures(pk_canvas *canvas);
bool pk_figure_in_bulk(const pk_canvas *canvas, const pk_figure *figure);
pk_view pk_figure_view(const pk_record *record, const pk_figure *figure);

/* svg-labels.c */
void pk_say_detail(pk_phrase *phrase, const pk_canvas *canvas, const pk_figure *figure);
void pk_label_figures(pk_canvas *canvas, const pk_figure *figures, size_t count);

/* svg-board.c: one container and all that is on it. False means out of memory, here and below. */
pk_box pk_board_world(const pk_canvas *canvas, const pk_board *board);
pk_figure pk_figure_of(const pk_record *record, const pk_view *view, const pk_placement *copy);
bool pk_draw_board(pk_canvas *canvas, const pk_board *board, const pk_view *view);

/* svg-findings.c: flaws, no-fit polygons and positions. */
void pk_draw_flaws(pk_canvas *canvas, const pk_board *board, const pk_view *view);
void pk_draw_zones(pk_canvas *canvas, const pk_view *view);
void pk_draw_positions(pk_canvas *canvas, const pk_view *view);

/* svg-rulers.c */
void pk_draw_dimensions(pk_canvas *canvas, pk_box frame, const pk_view *view);
void pk_draw_axes(pk_canvas *canvas, const pk_view *view);
double pk_axis_room(const pk_view *view); /* to the left of it */
pk_len pk_round_step(double least);

/* svg-schedule.c */
bool pk_is_schedule(const pk_record *record);
pk_box pk_schedule_world(const pk_record *record, pk_box jobs);
void pk_say_timing(pk_phrase *phrase, const pk_record *record, const pk_figure *figure);
void pk_say_lateness(pk_phrase *phrase, const pk_record *record, const pk_placement *copy,
                     pk_precision precision);
size_t pk_count_untimely(const pk_record *record);
double pk_window_band(const pk_figure *figure); /* the height that it takes of the job */
void pk_draw_windows(pk_canvas *canvas, const pk_view *view);

/* svg-sheets.c: boards that are alike are drawn once. */
typedef struct {
	pk_board board;
	pk_indices members; /* the boards that it stands for */
} pk_pile;

typedef struct {
	pk_pile *at;
	size_t count;
} pk_piles;

bool pk_pile_sheets(pk_canvas *canvas, pk_piles *piles);

/* This and the next three start at the corner of the area, and set its size. */
bool pk_draw_sheets(pk_canvas *canvas, pk_piles piles, pk_area *area);

/* svg-tray.c: the items with copies left. */
bool pk_draw_tray(pk_canvas *canvas, pk_pixels room, pk_area *area);

/* svg-parts.c: what is placed, unless it is too much, in the width that the area comes with. */
void pk_draw_part_list(pk_canvas *canvas, pk_area *area);

/* svg-caption.c: a long name is shortened to the width that the area comes with. */
void pk_draw_caption(pk_canvas *canvas, pk_area *area);

/* svg-panel.c */
typedef struct {
	pk_pixels size;
	pk_unit unit;
	double pixel;         /* its true length in millimetres, or 0 without a unit */
	double longest_pixel; /* at which the record could still be made out */
} pk_panel;

/* A pixel of 0 leaves the choice to the panel. */
bool pk_draw_panel(pk_output *out, const pk_record *record, double pixel, pk_panel *panel);
double pk_unit_millimetres(pk_unit unit);

#endif
