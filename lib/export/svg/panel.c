#include "export/svg/panel.h"

#include <math.h>

#include "export/svg/caption.h"
#include "export/svg/container.h"
#include "export/svg/part-list.h"
#include "export/svg/rulers.h"
#include "export/svg/schedule.h"
#include "export/svg/sheets.h"
#include "export/svg/unplaced.h"
#include "export/svg/viewport.h"

/* Lengths are in pixels. All these numbers were set by eye. */
#define BORDER 26.0
#define USUAL_SIDE 860.0
#define LEAST_SIDE 420.0
#define LONG_SIDE 2400.0     /* to which a thin container grows, to gain breadth */
#define LONGEST_SIDE 20000.0 /* the same for one with a unit, which is never stretched */
#define SHRUNK_SIDE 100.0    /* the least, beside the container of a larger record */
#define LEAST_BREADTH 48.0
#define JOB_SIDE 75.0 /* of the mean job of a schedule */
#define RULER_ROOM 40.0
#define LEAST_SHEET_SIDE 240.0 /* however many sheets there are */
#define CUT_SHEET_SIDE 720.0   /* the same where the numbers of cuts need room */
#define UNPLACED_WIDTH 240.0   /* the least for rows of unplaced items beside the containers */
#define CAPTION_GAP 22.0
#define WIDE_ASPECT 1.6 /* unplaced items go below containers that are wider than this */
#define LEAST_STROKE 0.02
#define STROKES_IN_SIDE 14 /* the mean shorter side of a copy, over the width of its outline */

double pk_unit_millimetres(pk_unit unit)
{
	static const double millimetres[] = {
		[PK_MM] = 1, [PK_CM] = 10, [PK_M] = 1000, [PK_IN] = 25.4, [PK_PX] = 25.4 / 96};

	return millimetres[unit];
}

static pk_pixels box_size(pk_box box)
{
	return (pk_pixels){(double)pk_max(box.x1 - box.x0, 1), (double)pk_max(box.y1 - box.y0, 1)};
}

/* The longer side takes about `side` pixels. A thin container is enlarged, or else stretched. */
static pk_pixels container_scale(const pk_record *record, pk_pixels size, double side)
{
	double length = fmax(size.x, size.y), breadth = fmin(size.x, size.y);

	/* At true scale a small job takes fewer pixels, or its lettering would be too fine. */
	if (record->unit) {
		double true_side = length / PK_UNIT * pk_unit_millimetres(record->unit) /
		                   pk_unit_millimetres(PK_PX);
		side = fmin(side, fmax(true_side, LEAST_SIDE));
	}

	double scale = fmax(side / length,
	                    fmin(side / 4 / breadth, LONG_SIDE * side / USUAL_SIDE / length));
	double shortfall = LEAST_BREADTH / (breadth * scale);
	if (shortfall <= 1 || record->goal->has_stock)
		return (pk_pixels){scale, scale};
	if (record->unit) {
		scale = fmin(scale * shortfall, LONGEST_SIDE / length);
		return (pk_pixels){scale, scale};
	}

	double stretched = scale * (double)pk_round_step(2 * shortfall);
	return size.x < size.y ? (pk_pixels){stretched, scale} : (pk_pixels){scale, stretched};
}

/* Time and position each have their own scale, at which the mean job has room for its name. */
static pk_pixels schedule_scale(const pk_record *record, pk_pixels size)
{
	pk_pixels sum = {0, 0};
	double count = (double)record->items.count;

	for (size_t i = 0; i < record->items.count; i++) {
		sum.x += (double)record->items.at[i].w;
		sum.y += (double)record->items.at[i].h;
	}
	double width = fmin(fmax(JOB_SIDE * size.x * count / sum.x, USUAL_SIDE), 2 * LONG_SIDE);
	double height = fmin(fmax(JOB_SIDE * size.y * count / sum.y, 2 * JOB_SIDE), USUAL_SIDE);
	return (pk_pixels){width / size.x, height / size.y};
}

/* Shrinks the scale until the unplaced items take not much more room than a usual container. */
static void allow_for_unplaced(pk_canvas *canvas, pk_pixels size)
{
	const pk_record *record = canvas->scene.record;
	pk_pixels *scale = &canvas->scale;
	double longest = 0, area = 0;

	for (size_t i = 0; i < record->items.count; i++) {
		double w = (double)record->items.at[i].w * scale->x;
		double h = (double)record->items.at[i].h * scale->y;

		if (canvas->scene.unplaced[i]) {
			longest = fmax(longest, fmax(w, h));
			area += w * h;
		}
	}
	double allowed = fmax(USUAL_SIDE, fmax(size.x * scale->x, size.y * scale->y));
	double excess = fmax(1, fmax(longest / allowed, sqrt(area) / USUAL_SIDE));
	*scale = (pk_pixels){scale->x / excess, scale->y / excess};
}

/* Outlines get thinner as copies shrink. Of very many copies, all but the largest are batched. */
static void choose_detail(pk_canvas *canvas, pk_sheet_groups groups)
{
	const pk_record *record = canvas->scene.record;
	double sides = 0, copies = 0;
	pk_wide area = 0;
	size_t shown = 0;

	for (size_t i = 0; i < groups.count; i++) {
		shown += groups.at[i].container.placements.count;
		area += groups.at[i].container.covered;
	}
	for (size_t i = 0; i < record->items.count; i++) {
		const pk_item *item = &record->items.at[i];

		sides += item->count *
		         fmin((double)item->w * canvas->scale.x, (double)item->h * canvas->scale.y);
		copies += item->count;
		shown += canvas->scene.unplaced[i] > 0;
		area += canvas->scene.unplaced[i] ? pk_item_area(item, 0) : 0;
	}
	canvas->stroke_width =
		copies > 0 ? fmin(1, fmax(LEAST_STROKE, sides / copies / STROKES_IN_SIDE)) : 1;
	canvas->batch_below_area = pk_batching_area(shown, area);
}

static void choose_scale(pk_canvas *canvas, pk_sheet_groups groups, double pixel, pk_panel *panel)
{
	const pk_record *record = canvas->scene.record;
	pk_pixels size = {1, 1};

	for (size_t i = 0; i < groups.count; i++) {
		pk_pixels container = box_size(pk_container_world(canvas, &groups.at[i].container));
		size = (pk_pixels){fmax(size.x, container.x), fmax(size.y, container.y)};
	}
	double side = fmax(USUAL_SIDE / sqrt(sqrt((double)groups.count) + (groups.count > 1)),
	                   canvas->scene.has_cuts ? CUT_SHEET_SIDE : LEAST_SHEET_SIDE);
	canvas->scale = canvas->schedule ? schedule_scale(record, size)
	                                 : container_scale(record, size, side);
	allow_for_unplaced(canvas, size);

	panel->unit = canvas->schedule ? PK_NO_UNIT : record->unit;
	double millionth = pk_unit_millimetres(panel->unit) / PK_UNIT;
	if (pixel > 0)
		canvas->scale = (pk_pixels){millionth / pixel, millionth / pixel};
	panel->pixel = pixel > 0 ? pixel : millionth / canvas->scale.x;
	choose_detail(canvas, groups);

	/* Batched copies and flaws would be lost in a smaller drawing. */
	bool may_shrink = !canvas->batch_below_area && !canvas->flaws.count;
	panel->longest_pixel = may_shrink ? millionth * fmax(size.x, size.y) / SHRUNK_SIDE : 0;
}

static bool draw_only_container(pk_canvas *canvas, const pk_scene_container *container,
                                pk_pixel_rect *rect)
{
	pk_viewport view = {.world = pk_container_world(canvas, container), .scale = canvas->scale};
	double left = canvas->scene.record->goal->has_costs ? pk_axis_room(&view) : RULER_ROOM;

	view.corner = (pk_pixels){rect->x + left, rect->y};

	pk_pixel_rect drawn = pk_view_rect(&view, view.world);
	rect->w = left + drawn.w;
	rect->h = drawn.h + RULER_ROOM;
	return pk_draw_container(canvas, container, &view);
}

static bool any_unplaced(const pk_scene *scene)
{
	for (size_t i = 0; i < scene->record->items.count; i++)
		if (scene->unplaced[i])
			return true;
	return false;
}

/* Beside the containers, or below them if they are wide. */
static bool add_unplaced(pk_canvas *canvas, pk_pixel_rect *body)
{
	bool below = body->w > WIDE_ASPECT * body->h;
	pk_pixel_rect unplaced = {body->x + (below ? 0 : body->w + BORDER),
	                          body->y + (below ? body->h + BORDER : 0), 0, 0};

	if (!pk_draw_unplaced(
		    canvas, below ? (pk_pixels){body->w, 0} : (pk_pixels){UNPLACED_WIDTH, body->h},
		    &unplaced))
		return false;
	body->w = fmax(body->w, unplaced.x + unplaced.w - body->x);
	body->h = fmax(body->h, unplaced.y + unplaced.h - body->y);
	return true;
}

static bool add_part_list(pk_canvas *canvas, bool whole, pk_pixel_rect *body)
{
	pk_pixel_rect list = {body->x, body->y + body->h + BORDER / 2, body->w, 0};

	if (!pk_draw_part_list(canvas, whole, &list))
		return false;
	if (list.h > 0) {
		body->w = fmax(body->w, list.w);
		body->h = list.y + list.h - body->y;
	}
	return true;
}

static bool draw_contents(pk_canvas *canvas, double pixel, pk_panel *panel)
{
	bool sheets = canvas->scene.record->goal->has_stock;
	pk_sheet_group only = {0};
	pk_sheet_groups groups = {&only, 1};

	if (!sheets)
		only.container = canvas->scene.containers.at[0];
	else if (!pk_group_sheets(canvas, &groups))
		return false;
	choose_scale(canvas, groups, pixel, panel);

	pk_pixel_rect caption = {BORDER, BORDER, USUAL_SIDE, 0};
	pk_draw_caption(canvas, &caption);

	pk_pixel_rect body = {BORDER, caption.y + caption.h + CAPTION_GAP, 0, 0};
	if (!(sheets ? pk_draw_sheets(canvas, groups, &body)
	             : draw_only_container(canvas, &only.container, &body)))
		return false;
	if (any_unplaced(&canvas->scene) && !add_unplaced(canvas, &body))
		return false;
	body.w = fmax(body.w, caption.w);
	if (!add_part_list(canvas, panel->unit, &body))
		return false;
	panel->size = (pk_pixels){ceil(body.w + 2 * BORDER), ceil(body.y + body.h + BORDER)};
	return true;
}

bool pk_draw_panel(pk_output *out, const pk_record *record, double pixel, pk_panel *panel)
{
	pk_canvas canvas;
	bool ok = pk_canvas_open(&canvas, out, record) && draw_contents(&canvas, pixel, panel);

	pk_canvas_close(&canvas);
	return ok;
}
