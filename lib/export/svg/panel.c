/* The drawing of one record: its scale, and where caption, boards, tray and part list go. */
#include <math.h>

#include "export/svg/svg.h"

#define BORDER 26.0
#define USUAL_SIDE 860.0
#define LEAST_SIDE 420.0
#define LONG_SIDE 2400.0     /* what a thin container may take, so that it has some breadth */
#define LONGEST_SIDE 20000.0 /* and one that must keep its proportions */
#define SHRUNK_SIDE 100.0    /* the least, beside the container of a larger record */
#define LEAST_BREADTH 48.0
#define JOB_SIDE 75.0
#define RULER_ROOM 40.0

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

/* Time and place have scales of their own, at which a job has room for its name. */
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

/* Shrinks the scale until the tray is not much larger than a usual container. */
static void allow_for_tray(pk_canvas *canvas, pk_pixels size)
{
	const pk_record *record = canvas->plot.record;
	pk_pixels *scale = &canvas->scale;
	double longest = 0, area = 0;

	for (size_t i = 0; i < record->items.count; i++) {
		double w = (double)record->items.at[i].w * scale->x;
		double h = (double)record->items.at[i].h * scale->y;

		if (canvas->plot.left[i]) {
			longest = fmax(longest, fmax(w, h));
			area += w * h;
		}
	}
	double allowed = fmax(USUAL_SIDE, fmax(size.x * scale->x, size.y * scale->y));
	double excess = fmax(1, fmax(longest / allowed, sqrt(area) / USUAL_SIDE));
	*scale = (pk_pixels){scale->x / excess, scale->y / excess};
}

/* Lines thin out as copies shrink, and in a crowd only the largest have elements of their own. */
static void choose_detail(pk_canvas *canvas, pk_piles piles)
{
	const pk_record *record = canvas->plot.record;
	double sides = 0, copies = 0;
	pk_wide area = 0;
	size_t shown = 0;

	for (size_t i = 0; i < piles.count; i++) {
		shown += piles.at[i].board.placements.count;
		area += piles.at[i].board.covered;
	}
	for (size_t i = 0; i < record->items.count; i++) {
		const pk_item *item = &record->items.at[i];

		sides += item->count *
		         fmin((double)item->w * canvas->scale.x, (double)item->h * canvas->scale.y);
		copies += item->count;
		shown += canvas->plot.left[i] > 0;
		area += canvas->plot.left[i] ? pk_item_area(item, 0) : 0;
	}
	canvas->line = copies > 0 ? fmin(1, fmax(0.02, sides / copies / 14)) : 1;
	canvas->least_area = shown > PK_MOST_ELEMENTS ? area / (PK_MOST_ELEMENTS / 10) + 1 : 0;
}

static void choose_scale(pk_canvas *canvas, pk_piles piles, double pixel, pk_panel *panel)
{
	const pk_record *record = canvas->plot.record;
	pk_pixels size = {1, 1};

	for (size_t i = 0; i < piles.count; i++) {
		pk_pixels board = box_size(pk_board_world(canvas, &piles.at[i].board));
		size = (pk_pixels){fmax(size.x, board.x), fmax(size.y, board.y)};
	}
	double side = fmax(USUAL_SIDE / sqrt(sqrt((double)piles.count) + (piles.count > 1)), 240);
	canvas->scale = canvas->schedule ? schedule_scale(record, size)
	                                 : container_scale(record, size, side);
	allow_for_tray(canvas, size);

	panel->unit = canvas->schedule ? PK_NO_UNIT : record->unit;
	double millionth = pk_unit_millimetres(panel->unit) / PK_UNIT;
	if (pixel > 0)
		canvas->scale = (pk_pixels){millionth / pixel, millionth / pixel};
	panel->pixel = pixel > 0 ? pixel : millionth / canvas->scale.x;
	choose_detail(canvas, piles);

	/* A crowd, or a layout with flaws to look for, has no pixels to spare. */
	bool spare = !canvas->least_area && !canvas->flaws.count;
	panel->longest_pixel = spare ? millionth * fmax(size.x, size.y) / SHRUNK_SIDE : 0;
}

static bool draw_container(pk_canvas *canvas, const pk_board *board, pk_area *area)
{
	pk_view view = {.world = pk_board_world(canvas, board), .scale = canvas->scale};
	double left = canvas->plot.record->goal->has_costs ? pk_axis_room(&view) : RULER_ROOM;

	view.corner = (pk_pixels){area->x + left, area->y};

	pk_area drawn = pk_view_area(&view, view.world);
	area->w = left + drawn.w;
	area->h = drawn.h + RULER_ROOM;
	return pk_draw_board(canvas, board, &view);
}

static bool any_left(const pk_plot *plot)
{
	for (size_t i = 0; i < plot->record->items.count; i++)
		if (plot->left[i])
			return true;
	return false;
}

/* Beside the boards, or below them if they lie flat. */
static bool add_tray(pk_canvas *canvas, pk_area *body)
{
	bool below = body->w > 1.6 * body->h;
	pk_area tray = {body->x + (below ? 0 : body->w + BORDER),
	                body->y + (below ? body->h + BORDER : 0), 0, 0};

	if (!pk_draw_tray(canvas, below ? (pk_pixels){body->w, 0} : (pk_pixels){240, body->h},
	                  &tray))
		return false;
	body->w = fmax(body->w, tray.x + tray.w - body->x);
	body->h = fmax(body->h, tray.y + tray.h - body->y);
	return true;
}

static void add_part_list(pk_canvas *canvas, pk_area *body)
{
	pk_area list = {body->x, body->y + body->h + BORDER / 2, body->w, 0};

	pk_draw_part_list(canvas, &list);
	if (list.h > 0) {
		body->w = fmax(body->w, list.w);
		body->h = list.y + list.h - body->y;
	}
}

static bool draw_parts(pk_canvas *canvas, double pixel, pk_panel *panel)
{
	bool sheets = canvas->plot.record->goal->has_stock;
	pk_pile only = {0};
	pk_piles piles = {&only, 1};

	if (!sheets)
		only.board = canvas->plot.boards.at[0];
	else if (!pk_pile_sheets(canvas, &piles))
		return false;
	choose_scale(canvas, piles, pixel, panel);

	pk_area caption = {BORDER, BORDER, USUAL_SIDE, 0};
	pk_draw_caption(canvas, &caption);

	pk_area body = {BORDER, caption.y + caption.h + 22, 0, 0};
	if (!(sheets ? pk_draw_sheets(canvas, piles, &body)
	             : draw_container(canvas, &only.board, &body)))
		return false;
	if (any_left(&canvas->plot) && !add_tray(canvas, &body))
		return false;
	body.w = fmax(body.w, caption.w);
	if (panel->unit)
		add_part_list(canvas, &body);
	panel->size = (pk_pixels){ceil(body.w + 2 * BORDER), ceil(body.y + body.h + BORDER)};
	return true;
}

bool pk_draw_panel(pk_output *out, const pk_record *record, double pixel, pk_panel *panel)
{
	pk_canvas canvas = {.out = out, .schedule = pk_is_schedule(record)};
	bool ok = pk_plot_open(&canvas.plot, record) &&
	          pk_find_flaws(record, PK_MOST_ELEMENTS, &canvas.flaws) &&
	          draw_parts(&canvas, pixel, panel);

	pk_plot_close(&canvas.plot);
	free(canvas.flaws.at);
	free(canvas.figures.at);
	return ok;
}
