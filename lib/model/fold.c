#include <string.h>

#include "model/folding.h"
#include "model/item.h"

/* In millionths. A side of 0 has no limit but that on coordinates. */
static pk_len folded_side(const pk_record *record, pk_len side)
{
	pk_len inner = (side ? side : PK_MOST_COORDINATE) - 2 * record->margin;

	return inner > 0 ? inner + record->gap : 0;
}

static pk_supply *fold_container(pk_fold *fold, const pk_record *record)
{
	pk_problem *problem = &fold->problem;
	pk_supply *supplies = PK_NEW(&fold->pool, pk_supply, record->stocks.count);

	if (record->goal != PK_SHEET) {
		problem->width = folded_side(record, record->width);
		problem->height = folded_side(record, record->height);
	}
	for (size_t i = 0; supplies && i < record->stocks.count; i++) {
		const pk_stock *stock = &record->stocks.at[i];
		supplies[i] =
			(pk_supply){folded_side(record, stock->w), folded_side(record, stock->h),
		                    stock->count, pk_stock_cost(stock)};
		problem->width = pk_max(problem->width, supplies[i].w);
		problem->height = pk_max(problem->height, supplies[i].h);
	}
	problem->supplies = supplies;
	problem->supply_count = (uint32_t)record->stocks.count;
	return supplies;
}

static bool count_upright(pk_fold *fold)
{
	pk_problem *problem = &fold->problem;
	uint32_t *upright = PK_NEW(&fold->pool, uint32_t, problem->shape_count);

	for (uint32_t i = 0; upright && i < fold->first_member[problem->kind_count]; i++) {
		const pk_member *member = &fold->members[i];
		const pk_kind *kind = &problem->kinds[member->kind];
		for (uint32_t shape = 0; shape < kind->shape_count; shape++) {
			pk_pose pose = fold->poses.at[member->first_pose + shape];
			if (pose.mode == 0 && pose.turn.quarters == 0 && !pose.turn.mirrored)
				upright[kind->first_shape + shape] += member->count;
		}
	}
	problem->upright = upright;
	return upright != NULL;
}

pk_status pk_fold_record(pk_context *context, const pk_record *record, pk_fold_purpose purpose,
                         pk_fold *fold)
{
	*fold = (pk_fold){
		.purpose = purpose,
		.problem = {.goal = record->goal,
	                    .rectangles = true,
	                    .gap = record->gap,
	                    .margin = record->margin,
	                    .combination = record->combination,
	                    .mode_combination = record->mode_combination},
	};
	pk_supply *supplies = fold_container(fold, record);

	if (!supplies || !pk_fold_items(fold, record) || !pk_fold_space(fold, record) ||
	    (purpose == PK_FOLD_TO_SEARCH && !pk_merge_kinds(fold, record)) || !count_upright(fold))
		return pk_out_of_memory(context);
	for (size_t i = 0; i < record->stocks.count; i++) {
		supplies[i].w /= fold->problem.scale;
		supplies[i].h /= fold->problem.scale;
	}
	return PK_OK;
}

void pk_fold_free(pk_fold *fold)
{
	pk_pool_free(&fold->pool);
	free(fold->poses.at);
	*fold = (pk_fold){0};
}

static bool poses_alike(const pk_record *record, const pk_item *item, pk_pose a, pk_pose b)
{
	pk_mode one = pk_item_mode(item, a.mode), other = pk_item_mode(item, b.mode);
	pk_boxes these = {0}, those = {0};
	bool alike = one.cost == other.cost && one.xcost == other.xcost &&
	             one.ycost == other.ycost &&
	             pk_item_parts(item, a.mode, a.turn, record->gap, &these) &&
	             pk_item_parts(item, b.mode, b.turn, record->gap, &those) &&
	             these.count == those.count &&
	             memcmp(these.at, those.at, these.count * sizeof *these.at) == 0;

	free(these.at);
	free(those.at);
	return alike;
}

uint32_t pk_fold_shape(const pk_fold *fold, const pk_record *record, uint32_t item, uint32_t mode,
                       pk_turn turn)
{
	if (fold->member_of[item] == PK_NONE)
		return PK_NONE;
	const pk_member *member = &fold->members[fold->member_of[item]];
	const pk_kind *kind = &fold->problem.kinds[member->kind];
	const pk_pose *poses = &fold->poses.at[member->first_pose];

	for (uint32_t i = 0; i < kind->shape_count; i++)
		if (poses[i].mode == mode && poses[i].turn.quarters == turn.quarters &&
		    poses[i].turn.mirrored == turn.mirrored)
			return kind->first_shape + i;
	for (uint32_t i = 0; i < kind->shape_count; i++)
		if (poses_alike(record, &record->items.at[item], poses[i], (pk_pose){mode, turn}))
			return kind->first_shape + i;
	return PK_NONE;
}

bool pk_fold_layout(const pk_fold *fold, const pk_record *record, pk_layout *layout)
{
	const pk_problem *problem = &fold->problem;

	layout->count = 0;
	for (size_t i = 0; i < record->placements.count; i++) {
		const pk_placement *at = &record->placements.at[i];
		if (pk_stays(fold, at))
			continue;
		pk_spot spot = {(at->x - problem->margin) / problem->scale,
		                (at->y - problem->margin) / problem->scale,
		                pk_fold_shape(fold, record, at->item, at->mode, at->turn), at->on};
		if (spot.shape == PK_NONE || !PK_PUSH(*layout, spot))
			return false;
	}
	return true;
}

/* Which of a kind's items the next copy belongs to. */
typedef struct {
	uint32_t members_done, copies_done;
} cursor;

static bool unfold_spot(const pk_fold *fold, const pk_spot *spot, cursor *cursors, pk_placement *at)
{
	const pk_problem *problem = &fold->problem;
	uint32_t kind = problem->shapes[spot->shape].kind;
	cursor *next = &cursors[kind];
	uint32_t index = fold->first_member[kind] + next->members_done;

	if (index == fold->first_member[kind + 1])
		return false;
	const pk_member *member = &fold->members[index];
	pk_pose pose =
		fold->poses.at[member->first_pose + spot->shape - problem->kinds[kind].first_shape];
	*at = (pk_placement){.x = spot->x * problem->scale + problem->margin,
	                     .y = spot->y * problem->scale + problem->margin,
	                     .item = member->item,
	                     .on = spot->on,
	                     .mode = pose.mode,
	                     .turn = pose.turn};
	if (++next->copies_done == member->count)
		*next = (cursor){next->members_done + 1, 0};
	return true;
}

pk_status pk_unfold_layout(pk_context *context, const pk_fold *fold, const pk_layout *layout,
                           pk_record *record)
{
	cursor *cursors = calloc((size_t)fold->problem.kind_count + 1, sizeof *cursors);
	size_t done = 0;

	if (fold->purpose == PK_FOLD_TO_SEARCH)
		pk_record_drop_unfixed(record);
	if (!cursors || !PK_RESERVE(record->placements, record->placements.count + layout->count)) {
		free(cursors);
		return pk_out_of_memory(context);
	}
	while (done < layout->count &&
	       unfold_spot(fold, &layout->at[done], cursors,
	                   &record->placements.at[record->placements.count])) {
		record->placements.count++;
		done++;
	}
	free(cursors);
	if (done < layout->count)
		return pk_fail(context, pk_line_of(record, record->line),
		               "a layout has more copies than the job; this is a fault in pk");
	return PK_OK;
}
