/* Sheets in a grid, each under its name and fill. Those that are cut alike are drawn once. */
#include <inttypes.h>
#include <math.h>

#include "base/sort.h"
#include "export/svg/svg.h"

#define HEADING 38.0
#define SPACING 26.0
#define NAME_TYPE 13.0
#define DETAIL_TYPE 11.0

static int compare_copies(const void *context, uint32_t first, uint32_t second)
{
	const pk_placement *copies = context, *a = &copies[first], *b = &copies[second];
	const pk_len keys[][2] = {{a->y, b->y},
	                          {a->x, b->x},
	                          {a->item, b->item},
	                          {a->turn.quarters, b->turn.quarters},
	                          {a->turn.mirrored, b->turn.mirrored}};

	for (size_t i = 0; i < PK_COUNT(keys); i++)
		if (keys[i][0] != keys[i][1])
			return pk_compare(keys[i][0], keys[i][1]);
	return 0;
}

/* The copies of each board must be sorted. */
static int compare_boards(const void *context, uint32_t first, uint32_t second)
{
	const pk_plot *plot = context;
	const pk_board *a = &plot->boards.at[first], *b = &plot->boards.at[second];

	if (a->sheet.stock != b->sheet.stock)
		return pk_compare(a->sheet.stock, b->sheet.stock);
	if (a->placements.count != b->placements.count)
		return a->placements.count < b->placements.count ? -1 : 1;
	for (size_t i = 0; i < a->placements.count; i++) {
		int order = compare_copies(plot->record->placements.at, a->placements.at[i],
		                           b->placements.at[i]);
		if (order)
			return order;
	}
	return 0;
}

/* A sheet with a keepout or a flaw of its own is like no other. */
static bool stands_alone(const pk_board *board, const bool *flawed)
{
	for (size_t i = 0; i < board->placements.count; i++)
		if (flawed[board->placements.at[i]])
			return true;
	return board->keepouts.count;
}

/* Gives each pile the place of its first board, and leaves the other places empty. */
static bool pile_boards(pk_canvas *canvas, pk_pile *piles)
{
	pk_plot *plot = &canvas->plot;
	const pk_record *record = plot->record;
	uint32_t *order = PK_NEW(&plot->pool, uint32_t, plot->boards.count), count = 0;
	bool *flawed = PK_NEW(&plot->pool, bool, record->placements.count);

	if (plot->pool.failed)
		return false;
	for (size_t i = 0; i < canvas->flaws.count; i++)
		flawed[canvas->flaws.at[i].placement] = true;
	for (uint32_t i = 0, last = (uint32_t)plot->boards.count; i < plot->boards.count; i++) {
		pk_board *board = &plot->boards.at[i];

		if (!pk_sort_indices(board->placements.at, board->placements.count, compare_copies,
		                     record->placements.at))
			return false;
		if (stands_alone(board, flawed)) {
			order[--last] = i;
			piles[i] = (pk_pile){*board, {&order[last], 1}};
		} else {
			order[count++] = i;
		}
	}
	if (!pk_sort_indices(order, count, compare_boards, plot))
		return false;
	for (uint32_t first = 0, end = 0; first < count; first = end) {
		while (end < count && !compare_boards(plot, order[first], order[end]))
			end++;
		piles[order[first]] =
			(pk_pile){plot->boards.at[order[first]], {&order[first], end - first}};
	}
	return true;
}

/* Before anything is placed, one sheet of each stock shows what there is to cut. */
static bool pile_stocks(pk_plot *plot)
{
	for (uint32_t i = 0; i < plot->record->stocks.count; i++) {
		const pk_stock *stock = &plot->record->stocks.at[i];

		if (!PK_PUSH(plot->boards,
		             (pk_board){.sheet = {i, 1}, .frame = {0, 0, stock->w, stock->h}}))
			return false;
	}
	return pk_plot_share_keepouts(plot);
}

bool pk_pile_sheets(pk_canvas *canvas, pk_piles *piles)
{
	pk_plot *plot = &canvas->plot;

	if (!plot->boards.count && !pile_stocks(plot))
		return false;
	*piles = (pk_piles){PK_NEW(&plot->pool, pk_pile, plot->boards.count), 0};
	if (!piles->at || !pile_boards(canvas, piles->at))
		return false;
	for (size_t i = 0; i < plot->boards.count; i++)
		if (piles->at[i].members.count)
			piles->at[piles->count++] = piles->at[i];
	return true;
}

/* As in "ply:1–3, 7 (×4)". */
static void say_sheets(pk_phrase *phrase, const pk_plot *plot, const pk_pile *pile)
{
	enum { MOST_RUNS = 6 };
	const pk_board *boards = plot->boards.at;
	pk_indices members = pile->members;

	pk_say(phrase, "%s", plot->record->stocks.at[pile->board.sheet.stock].name);
	for (size_t i = 0, runs = 0; pile->board.placements.count && i < members.count; i++) {
		uint32_t first = boards[members.at[i]].sheet.number, last = first;

		if (runs++ == MOST_RUNS) {
			pk_say(phrase, ", …");
			break;
		}
		for (; i + 1 < members.count && boards[members.at[i + 1]].sheet.number == last + 1;
		     i++)
			last++;
		pk_say(phrase, "%s%" PRIu32, runs == 1 ? ":" : ", ", first);
		if (last > first)
			pk_say(phrase, "–%" PRIu32, last);
	}
	if (members.count > 1)
		pk_say(phrase, " (×%zu)", members.count);
}

static pk_phrase sheet_detail(const pk_record *record, const pk_board *board)
{
	uint32_t in_stock = record->stocks.at[board->sheet.stock].count;
	pk_phrase detail = {0};

	pk_say_size(&detail, board->frame.x1, board->frame.y1, record->unit, PK_BRIEFLY);
	if (board->placements.count)
		pk_say(&detail, " · fill %s%%",
		       pk_show_value(pk_fill(board->covered, pk_box_area(board->frame))).text);
	else if (in_stock != PK_NONE)
		pk_say(&detail, " · %" PRIu32 " in stock", in_stock);
	return detail;
}

static bool draw_pile(pk_canvas *canvas, const pk_pile *pile, pk_area cell)
{
	pk_view view = {
		pk_board_world(canvas, &pile->board), {cell.x, cell.y + HEADING}, canvas->scale};
	pk_phrase name = {0}, shortened = {0};

	say_sheets(&name, &canvas->plot, pile);
	pk_say_within(&shortened, name.text, cell.w / NAME_TYPE / PK_BOLD_WIDTH);
	pk_put(canvas->out, "<g class=\"sheet\">\n");
	pk_svg_text(canvas->out, (pk_pixels){cell.x, cell.y + NAME_TYPE}, NAME_TYPE, PK_BOLD,
	            shortened.text);
	pk_svg_text(canvas->out, (pk_pixels){cell.x, cell.y + HEADING - 9}, DETAIL_TYPE, PK_FAINT,
	            sheet_detail(canvas->plot.record, &pile->board).text);

	bool ok = pk_draw_board(canvas, &pile->board, &view);
	pk_put(canvas->out, "</g>\n");
	return ok;
}

bool pk_draw_sheets(pk_canvas *canvas, pk_piles piles, pk_area *area)
{
	pk_area *cells = PK_NEW(&canvas->plot.pool, pk_area, piles.count);

	if (!cells)
		return false;
	for (size_t i = 0; i < piles.count; i++) {
		pk_view view = {.world = pk_board_world(canvas, &piles.at[i].board),
		                .scale = canvas->scale};
		pk_area sheet = pk_view_area(&view, view.world);
		pk_phrase detail = sheet_detail(canvas->plot.record, &piles.at[i].board);

		cells[i].w = fmax(sheet.w, fmax(pk_text_width(detail.text), 16) * DETAIL_TYPE);
		cells[i].h = HEADING + sheet.h;
	}

	pk_pixels size =
		pk_flow(cells, piles.count, pk_grid_width(cells, piles.count, SPACING), SPACING);
	for (size_t i = 0; i < piles.count; i++) {
		cells[i].x += area->x;
		cells[i].y += area->y;
		if (!draw_pile(canvas, &piles.at[i], cells[i]))
			return false;
	}
	area->w = size.x;
	area->h = size.y;
	return true;
}
