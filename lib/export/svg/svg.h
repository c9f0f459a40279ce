/*
 * The parts of the SVG writer. Each record is drawn on a panel of its own, in pixels from the top
 * left and about a thousand across whatever the size of the job, since viewers compute in 32-bit
 * floats. The size of the whole document then gives the true scale.
 */
#ifndef PK_EXPORT_SVG_SVG_H
#define PK_EXPORT_SVG_SVG_H

#include "check/check.h"
#include "export/lettering.h"
#include "export/scene.h"
#include "text/output.h"

#define PK_INK "#26323c"
#define PK_FAINT_INK "#66737f"
#define PK_BACKGROUND "#f3f4f6"
#define PK_RED "#d62728"
#define PK_FAINT " fill=\"" PK_FAINT_INK "\""
#define PK_BOLD " font-weight=\"bold\""
#define PK_BOLD_WIDTH 1.12 /* how much wider it runs */

/* Styles that the key under the caption shows too. */
#define PK_KEEPOUT_STYLE " fill=\"url(#hatch)\" stroke=\"" PK_FAINT_INK "\""
#define PK_FLAW_STYLE " fill=\"" PK_RED "\" fill-opacity=\".45\" stroke=\"" PK_RED "\""
#define PK_ZONE_STYLE                                                                              \
	" fill=\"#5b6abf\" fill-opacity=\".13\" stroke=\"#5b6abf\" stroke-opacity=\".55\""
#define PK_PREVIEW_STYLE                                                                           \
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
} pk_pixel_rect;

/* Where a part of the job's plane lies on the panel. What is beyond it is drawn at its edge. */
typedef struct {
	pk_box world;
	pk_pixels corner, scale; /* the top left; pixels in a millionth */
} pk_viewport;

/* A copy as it is drawn. One that is not placed lies at (0, 0). */
typedef struct {
	pk_placement copy;
	pk_pixel_rect rect;
	bool placed;
} pk_drawn_copy;

typedef struct {
	pk_output *out;
	pk_scene scene;
	pk_flaws flaws;
	bool schedule;
	pk_pixels scale;     /* pixels in a millionth; they differ for a schedule or a thin job */
	double stroke_width; /* the width of outlines */
	pk_wide batch_below_area; /* smaller copies are drawn in bulk, without title or label */
	PK_ARRAY(pk_drawn_copy) copies; /* scratch */
} pk_canvas;

/* svg-marks.c: the elements. `style` is attributes, each after a blank. */
pk_pixels pk_view_point(const pk_viewport *view, pk_len x, pk_len y);
pk_pixel_rect pk_view_rect(const pk_viewport *view, pk_box box);
void pk_svg_attribute(pk_output *out, const char *name, double number);
void pk_svg_title(pk_output *out, const char *text);
void pk_svg_open_rect(pk_output *out, pk_pixel_rect rect);
void pk_svg_rect(pk_output *out, pk_pixel_rect rect, const char *style);
void pk_svg_titled_rect(pk_output *out, pk_pixel_rect rect, const char *style, const char *title);
void pk_svg_open_dot(pk_output *out, pk_pixels centre, double radius);
void pk_svg_text(pk_output *out, pk_pixels at, double size, const char *style, const char *text);
void pk_svg_turned_text(pk_output *out, pk_pixels at, double size, const char *style,
                        const char *text);

/* Path data. */
void pk_svg_move(pk_output *out, double x, double y);
void pk_svg_command(pk_output *out, char command, double number);
void pk_svg_box(pk_output *out, pk_pixel_rect rect);
void pk_svg_ticked_line(pk_output *out, pk_pixels from, double length, bool upright, double tick);

/* Many shapes in few paths, each short enough for any XML parser. Add before each shape. */
typedef struct {
	const char *style;
	size_t corners;
} pk_path_batch;

void pk_batch_add(pk_output *out, pk_path_batch *batch, size_t corners);
void pk_batch_end(pk_output *out, pk_path_batch *batch);

/* Sets the corners of the areas, in rows of up to `width`, and returns the size of it all. */
pk_pixels pk_arrange_in_rows(pk_pixel_rect *rects, size_t count, double width, double spacing);

/* The width at which they flow into a grid that is about as wide as high, with even rows. */
double pk_grid_width(const pk_pixel_rect *rects, size_t count, double spacing);

/* svg-figures.c: copies. Items take the colours in turn. */
typedef struct {
	const char *fill, *stroke; /* styles: a tint, and a dark shade of it */
} pk_colour;

enum { PK_COLOURS = 12 };

extern const pk_colour pk_colours[PK_COLOURS];

void pk_append_name(pk_text_buffer *buffer, const pk_canvas *canvas, const pk_drawn_copy *drawn);
void pk_append_turn(pk_text_buffer *buffer, pk_turn turn);
void pk_append_size(pk_text_buffer *buffer, pk_len w, pk_len h, pk_unit unit,
                    pk_precision precision);
void pk_draw_shape(pk_canvas *canvas, const pk_drawn_copy *drawn, const char *style,
                   const char *title); /* NULL for its own */
void pk_draw_copies(pk_canvas *canvas);
bool pk_copy_is_batched(const pk_canvas *canvas, const pk_drawn_copy *drawn);
pk_viewport pk_copy_viewport(const pk_record *record, const pk_drawn_copy *drawn);

/* svg-labels.c */
void pk_append_detail(pk_text_buffer *buffer, const pk_canvas *canvas, const pk_drawn_copy *drawn);
void pk_label_copies(pk_canvas *canvas, const pk_drawn_copy *copies, size_t count);

/* svg-board.c: one container and all that is on it. False means out of memory, here and below. */
pk_box pk_container_world(const pk_canvas *canvas, const pk_scene_container *container);
pk_drawn_copy pk_drawn_copy_of(const pk_record *record, const pk_viewport *view,
                               const pk_placement *copy);
bool pk_draw_container(pk_canvas *canvas, const pk_scene_container *container,
                       const pk_viewport *view);

/* svg-findings.c: flaws, no-fit polygons and positions. */
void pk_draw_flaws(pk_canvas *canvas, const pk_scene_container *container, const pk_viewport *view);
void pk_draw_zones(pk_canvas *canvas, const pk_viewport *view);
void pk_draw_positions(pk_canvas *canvas, const pk_viewport *view);

/* svg-rulers.c */
void pk_draw_dimensions(pk_canvas *canvas, pk_box frame, const pk_viewport *view);
void pk_draw_axes(pk_canvas *canvas, const pk_viewport *view);
double pk_axis_room(const pk_viewport *view); /* to the left of it */
pk_len pk_round_step(double least);

/* svg-schedule.c */
bool pk_is_schedule(const pk_record *record);
pk_box pk_schedule_world(const pk_record *record, pk_box jobs);
void pk_append_timing(pk_text_buffer *buffer, const pk_record *record, const pk_drawn_copy *drawn);
void pk_append_lateness(pk_text_buffer *buffer, const pk_record *record, const pk_placement *copy,
                        pk_precision precision);
size_t pk_count_late_or_early(const pk_record *record);
double pk_window_band(const pk_drawn_copy *drawn); /* the height that it takes of the job */
void pk_draw_windows(pk_canvas *canvas, const pk_viewport *view);

/* svg-sheets.c: boards that are alike are drawn once. */
typedef struct {
	pk_scene_container container;
	pk_index_list members; /* the boards that it stands for */
} pk_sheet_group;

typedef struct {
	pk_sheet_group *at;
	size_t count;
} pk_sheet_groups;

bool pk_group_sheets(pk_canvas *canvas, pk_sheet_groups *groups);

/* This and the next three start at the corner of the area, and set its size. */
bool pk_draw_sheets(pk_canvas *canvas, pk_sheet_groups groups, pk_pixel_rect *rect);

/* svg-tray.c: the items with copies left. */
bool pk_draw_unplaced(pk_canvas *canvas, pk_pixels room, pk_pixel_rect *rect);

/* svg-parts.c: what is placed, unless it is too much, in the width that the area comes with. */
void pk_draw_part_list(pk_canvas *canvas, pk_pixel_rect *rect);

/* svg-caption.c: a long name is shortened to the width that the area comes with. */
void pk_draw_caption(pk_canvas *canvas, pk_pixel_rect *rect);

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
