#include "export/plot.h"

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
	if (plot->record->goal->has_stock) {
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
	if (!order || (!record->goal->has_stock && !add_board(plot, (pk_sheet){0}, order)))
		return false;
	for (size_t i = 0; i < record->placements.count; i++) {
		const pk_placement *copy = &record->placements.at[order[i]];
		size_t count = plot->boards.count;
		bool starts_sheet =
			record->goal->has_stock &&
			(!count || pk_sheet_compare(copy->on, plot->boards.at[count - 1].sheet));

		if (starts_sheet && !add_board(plot, copy->on, order + i))
			return false;

		pk_board *board = &plot->boards.at[plot->boards.count - 1];
		board->placements.count++;
		board->covered += pk_item_area(&record->items.at[copy->item], copy->mode);
	}
	return true;
}

static pk_box transposed(pk_box box)
{
	return (pk_box){box.y0, box.x0, box.y1, box.x1};
}

/* For a line of text along x, which has no use for a box that is tall, or very long. */
static pk_box roomiest(const pk_box *boxes, size_t count)
{
	pk_box best = {0};
	pk_wide most = 0;

	for (size_t i = 0; i < count; i++) {
		pk_len w = boxes[i].x1 - boxes[i].x0, h = boxes[i].y1 - boxes[i].y0;
		pk_wide room = (pk_wide)pk_min(w, 4 * h) * pk_min(h, w);

		if (room > most) {
			most = room;
			best = boxes[i];
		}
	}
	return best;
}

/* NULL if out of memory. */
static const pk_silhouette *survey_block(pk_pool *pool, const pk_box *parts, size_t count)
{
	pk_silhouette *block = PK_NEW(pool, pk_silhouette, 1);
	pk_boxes upright = {0};
	bool ok = block && pk_trace_outline(pool, parts, count, &block->outline);

	for (size_t i = 0; ok && i < count; i++)
		ok = PK_PUSH(upright, transposed(parts[i]));
	ok = ok && pk_boxes_unite(&upright);
	if (ok) {
		block->spaces[0] = roomiest(parts, count);
		block->spaces[1] = transposed(roomiest(upright.at, upright.count));
	}
	free(upright.at);
	return ok ? block : NULL;
}

static bool survey_items(pk_plot *plot)
{
	const pk_record *record = plot->record;

	plot->blocks = PK_NEW(&plot->pool, const pk_silhouette *, record->items.count);
	plot->left = pk_record_placed_counts(record);
	if (!plot->blocks || !plot->left)
		return false;
	for (size_t i = 0; i < record->items.count; i++) {
		const pk_item *item = &record->items.at[i];

		plot->left[i] = item->count > plot->left[i] ? item->count - plot->left[i] : 0;
		if (pk_item_is_rectangle(item))
			continue;
		plot->blocks[i] =
			survey_block(&plot->pool, item->extra->parts, item->extra->part_count);
		if (!plot->blocks[i])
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

pk_box pk_copy_space(const pk_plot *plot, const pk_placement *copy, size_t index)
{
	if (!plot->blocks[copy->item])
		return pk_placement_box(plot->record, copy);

	const pk_item *item = &plot->record->items.at[copy->item];
	pk_box part = plot->blocks[copy->item]->spaces[index];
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
