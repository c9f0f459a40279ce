#include "convert/plot.h"

#include <inttypes.h>

#include "base/sort.h"

static int compare_keepouts(const void *context, uint32_t a, uint32_t b)
{
	const pk_keepout *keepouts = context;

	return pk_sheet_compare(keepouts[a].on, keepouts[b].on);
}

bool pk_plot_share_keepouts(pk_plot *plot)
{
	const pk_keepout *keepouts = plot->record->keepouts.at;
	size_t count = plot->record->keepouts.count, next = 0;
	uint32_t *common = PK_NEW(&plot->pool, uint32_t, count);
	uint32_t *own = PK_NEW(&plot->pool, uint32_t, count);
	size_t common_count = 0, own_count = 0;

	if (plot->pool.failed)
		return false;
	for (uint32_t i = 0; i < count; i++)
		if (keepouts[i].on.number)
			own[own_count++] = i;
		else
			common[common_count++] = i;
	plot->common_keepouts = (pk_indices){common, common_count};
	if (!pk_sort_indices(own, own_count, compare_keepouts, keepouts))
		return false;
	for (size_t i = 0; i < plot->boards.count; i++) {
		pk_board *board = &plot->boards.at[i];

		while (next < own_count &&
		       pk_sheet_compare(keepouts[own[next]].on, board->sheet) < 0)
			next++;
		board->keepouts.at = own + next;
		for (; next < own_count && !pk_sheet_compare(keepouts[own[next]].on, board->sheet);
		     next++)
			board->keepouts.count++;
	}
	return true;
}

static bool add_board(pk_plot *plot, pk_sheet sheet, uint32_t *placements)
{
	pk_board board = {.sheet = sheet,
	                  .frame = {0, 0, plot->measures.width, plot->measures.height}};

	board.placements.at = placements;
	if (plot->record->goal == PK_SHEET) {
		const pk_stock *stock = &plot->record->stocks.at[sheet.stock];
		board.frame = (pk_box){0, 0, stock->w, stock->h};
	}
	return PK_PUSH(plot->boards, board);
}

static bool find_boards(pk_plot *plot)
{
	const pk_record *record = plot->record;
	uint32_t *sorted = pk_placements_by_sheet(record);
	uint32_t *order =
		sorted ? pk_pool_copy(&plot->pool, sorted, record->placements.count, sizeof *sorted)
		       : NULL;

	free(sorted);
	if (!order || (record->goal != PK_SHEET && !add_board(plot, (pk_sheet){0}, order)))
		return false;
	for (size_t i = 0; i < record->placements.count; i++) {
		const pk_placement *copy = &record->placements.at[order[i]];
		size_t count = plot->boards.count;
		bool starts_sheet =
			record->goal == PK_SHEET &&
			(!count || pk_sheet_compare(copy->on, plot->boards.at[count - 1].sheet));

		if (starts_sheet && !add_board(plot, copy->on, order + i))
			return false;

		pk_board *board = &plot->boards.at[plot->boards.count - 1];
		board->placements.count++;
		board->covered += pk_item_area(&record->items.at[copy->item], copy->mode);
	}
	return true;
}

static bool survey_items(pk_plot *plot)
{
	const pk_record *record = plot->record;

	plot->outlines = PK_NEW(&plot->pool, pk_outline, record->items.count);
	plot->left = pk_record_placed_counts(record);
	if (!plot->outlines || !plot->left)
		return false;
	for (size_t i = 0; i < record->items.count; i++) {
		const pk_item *item = &record->items.at[i];

		plot->left[i] = item->count > plot->left[i] ? item->count - plot->left[i] : 0;
		if (!pk_item_is_rectangle(item) &&
		    !pk_trace_outline(&plot->pool, item->extra->parts, item->extra->part_count,
		                      &plot->outlines[i]))
			return false;
	}
	return true;
}

bool pk_plot_open(pk_plot *plot, const pk_record *record)
{
	*plot = (pk_plot){.record = record};
	return pk_measure(record, &plot->measures) && find_boards(plot) &&
	       pk_plot_share_keepouts(plot) && survey_items(plot);
}

void pk_plot_close(pk_plot *plot)
{
	free(plot->boards.at);
	free(plot->left);
	pk_pool_free(&plot->pool);
}

const pk_keepout *pk_board_keepout(const pk_plot *plot, const pk_board *board, size_t index)
{
	const pk_keepout *keepouts = plot->record->keepouts.at;

	if (index < board->keepouts.count)
		return &keepouts[board->keepouts.at[index]];
	index -= board->keepouts.count;
	return index < plot->common_keepouts.count ? &keepouts[plot->common_keepouts.at[index]]
	                                           : NULL;
}

static pk_point place_point(const pk_item *item, const pk_placement *copy, pk_point point)
{
	pk_point size = {item->w, item->h};

	if (copy->turn.mirrored)
		point.x = size.x - point.x;
	for (unsigned i = 0; i < copy->turn.quarters; i++) {
		point = (pk_point){size.y - point.y, point.x};
		size = (pk_point){size.y, size.x};
	}
	return (pk_point){copy->x + point.x, copy->y + point.y};
}

pk_point pk_copy_corner(const pk_record *record, const pk_placement *copy, const pk_ring *ring,
                        size_t index)
{
	pk_point corner = ring->corners[copy->turn.mirrored ? ring->count - 1 - index : index];

	return place_point(&record->items.at[copy->item], copy, corner);
}

uint32_t pk_copy_part_count(const pk_record *record, const pk_placement *copy)
{
	const pk_item *item = &record->items.at[copy->item];

	return pk_item_is_rectangle(item) ? 1 : item->extra->part_count;
}

pk_box pk_copy_part(const pk_record *record, const pk_placement *copy, uint32_t index)
{
	const pk_item *item = &record->items.at[copy->item];

	if (pk_item_is_rectangle(item))
		return pk_placement_box(record, copy);

	pk_box part = item->extra->parts[index];
	pk_point a = place_point(item, copy, (pk_point){part.x0, part.y0});
	pk_point b = place_point(item, copy, (pk_point){part.x1, part.y1});
	return (pk_box){pk_min(a.x, b.x), pk_min(a.y, b.y), pk_max(a.x, b.x), pk_max(a.y, b.y)};
}

pk_sheet_name pk_name_sheet(const pk_record *record, pk_sheet sheet)
{
	pk_sheet_name name;

	snprintf(name.text, sizeof name.text, "%s:%" PRIu32, record->stocks.at[sheet.stock].name,
	         sheet.number);
	return name;
}
