/*
 * Alignment by rounding. Two copies at multiples of a step are apart just if they are still apart
 * with their sides rounded up to it. So with all lengths such multiples, alignment asks nothing
 * more of a packer.
 *
 * What rounding adds to a side is its slack. The slack of a copy may hang over the container's far
 * edge or into an obstacle, and does not count towards the value. A rounded problem grants all
 * copies the same slack: inward the least, so that its layouts are valid, and outward the most, so
 * that its bounds are true. Where the two agree, nothing is lost.
 */
#include "model/item.h"
#include "solve/fold-steps.h"

static pk_len slack_of(const pk_record *record, pk_len side)
{
	return pk_round_up(side + record->gap, record->constraints.align) - side - record->gap;
}

static void include_slack(pk_fold_rounding *rounding, const pk_record *record, pk_len w, pk_len h)
{
	pk_point slack = {slack_of(record, w), slack_of(record, h)};

	if (!pk_record_has_room(record, w, h))
		return;
	rounding->least =
		(pk_point){pk_min(rounding->least.x, slack.x), pk_min(rounding->least.y, slack.y)};
	rounding->most =
		(pk_point){pk_max(rounding->most.x, slack.x), pk_max(rounding->most.y, slack.y)};
}

static pk_point granted_slack(const pk_fold_rounding *rounding)
{
	return rounding->direction == PK_INWARD ? rounding->least : rounding->most;
}

void pk_start_rounding(pk_fold *fold, const pk_record *record, pk_fold_direction direction)
{
	pk_fold_rounding *rounding = &fold->rounding;
	pk_len step = record->constraints.align;

	*rounding = (pk_fold_rounding){direction, step, .least = {step - 1, step - 1},
	                               .clips = record->stocks.count <= 1 &&
	                                        record->keepouts.count == 0};
	for (const pk_item *item = record->items.at; item < record->items.at + record->items.count;
	     item++)
		for (uint32_t i = 0; i < pk_item_mode_count(item); i++) {
			pk_mode mode = pk_item_mode(item, i);
			include_slack(rounding, record, mode.w, mode.h);
			if (pk_item_allows(record, item, (pk_turn){1, false}))
				include_slack(rounding, record, mode.h, mode.w);
		}
	for (size_t i = 0; i < record->placements.count; i++)
		rounding->clips &= !pk_stays(fold, &record->placements.at[i]);
	rounding->lossy =
		rounding->least.x != rounding->most.x || rounding->least.y != rounding->most.y;

	pk_point slack = granted_slack(rounding);
	fold->problem.padding.x += slack.x;
	fold->problem.padding.y += slack.y;
	fold->problem.constraints.features &= ~(pk_features)PK_ALIGN;
	fold->problem.constraints.align = 0;
}

pk_point pk_round_container(const pk_fold_rounding *rounding, pk_point sides)
{
	pk_point slack = granted_slack(rounding);

	if (!rounding->step)
		return sides;
	return (pk_point){pk_round_down(sides.x + slack.x, rounding->step),
	                  pk_round_down(sides.y + slack.y, rounding->step)};
}

/* A copy that spans the container has nothing beside it, so there its own slack does no harm. */
void pk_round_orientation(const pk_fold *fold, pk_orientation *orientation)
{
	const pk_fold_rounding *rounding = &fold->rounding;

	orientation->w = pk_round_up(orientation->w, rounding->step);
	orientation->h = pk_round_up(orientation->h, rounding->step);
	if (rounding->clips) {
		orientation->w = pk_min(orientation->w, fold->problem.width);
		orientation->h = pk_min(orientation->h, fold->problem.height);
	}
}

/* Inward it grants no slack at all, which could leave nothing of a thin obstacle. */
pk_box pk_round_obstacle(pk_fold_rounding *rounding, pk_box box)
{
	pk_len step = rounding->step;
	pk_box inward = {pk_round_down(box.x0, step), pk_round_down(box.y0, step),
	                 pk_round_up(box.x1, step), pk_round_up(box.y1, step)};
	pk_box outward = {pk_round_down(box.x0 + rounding->most.x, step),
	                  pk_round_down(box.y0 + rounding->most.y, step), inward.x1, inward.y1};

	rounding->lossy |= inward.x0 != outward.x0 || inward.y0 != outward.y0;
	return rounding->direction == PK_INWARD ? inward : outward;
}

/*
 * The box of a copy that stays, which no guillotine cut may cross. Outward, cuts ignore it. Inward,
 * it takes at least the first step, though it lies before that.
 */
bool pk_round_uncut(pk_fold_rounding *rounding, pk_box *box)
{
	pk_len step = rounding->step;

	rounding->lossy |= box->x0 % step != 0 || box->y0 % step != 0;
	*box = (pk_box){pk_round_down(box->x0, step), pk_round_down(box->y0, step),
	                pk_max(pk_round_up(box->x1, step), step),
	                pk_max(pk_round_up(box->y1, step), step)};
	return rounding->direction == PK_INWARD;
}

/*
 * Bounds rely on the reach being the far edge of an obstacle. Outward, a copy whose obstacle has
 * vanished or ends past its reach therefore counts for nothing.
 */
pk_point pk_round_reach(pk_fold_rounding *rounding, pk_box copy, pk_box obstacle)
{
	bool vanished = pk_box_is_empty(obstacle);
	pk_point slack = granted_slack(rounding), reach = {copy.x1 + slack.x, copy.y1 + slack.y};

	rounding->lossy |= vanished || reach.x != obstacle.x1 || reach.y != obstacle.y1;
	if (rounding->direction == PK_INWARD)
		return (pk_point){obstacle.x1, obstacle.y1};
	return (pk_point){!vanished && obstacle.x1 <= reach.x ? obstacle.x1 : 0,
	                  !vanished && obstacle.y1 <= reach.y ? obstacle.y1 : 0};
}
