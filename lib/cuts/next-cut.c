/*
 * The stage tree says which copies each stage parts, but leaves open when to cut off waste, and
 * whether to part neighbours at once or later. These rules decide it, the first that applies:
 *
 * 1. Free the reserved offcut: the largest that the cuts at the far end of this piece can leave.
 * 2. Trim all groups of the piece with one cut, if that needs no turn.
 * 3. Keep neighbours of equal breadth together, so that one cut trims them all.
 * 4. Cut off the first group.
 *
 * Rules 1 and 3 may spend further stages, but only within the limit. The search for an offcut
 * follows only last children, so those of different pieces share no group: the cost is linear.
 */
#include "cuts/next-cut.h"

/* Each search may walk all of a long run again, and later ones find less. Set by judgement. */
enum { MOST_SEARCHES = 3 };

static const pk_stage_group *group_at(const pk_saw_job *job, uint32_t index)
{
	return &job->tree->groups.at[index];
}

static void summarize_run(const pk_saw_job *job, uint32_t first, uint32_t end)
{
	for (uint32_t i = end; i-- > first;) {
		pk_run_summary run = {group_at(job, i)->bounds, group_at(job, i)->stages_left};

		if (i + 1 < end) {
			run.bounds = pk_box_around(run.bounds, job->runs[i + 1].bounds);
			run.stages_left =
				(uint32_t)pk_max(run.stages_left, job->runs[i + 1].stages_left);
		}
		job->runs[i] = run;
	}
}

void pk_summarize_runs(const pk_saw_job *job)
{
	summarize_run(job, 0, 1);
	for (uint32_t i = 0; i < job->tree->groups.count; i++)
		summarize_run(job, group_at(job, i)->first_child,
		              group_at(job, i)->first_child + group_at(job, i)->child_count);
}

static bool is_one_copy(const pk_workpiece *piece)
{
	return piece->end - piece->first == 1;
}

/* Afterwards a run of one group is one copy. */
static void enter_only_group(const pk_saw_job *job, pk_workpiece *piece)
{
	while (piece->end - piece->first == 1 && group_at(job, piece->first)->child_count > 0) {
		const pk_stage_group *group = group_at(job, piece->first);

		piece->first = group->first_child;
		piece->end = group->first_child + group->child_count;
	}
}

/* The axis along which the groups of the piece follow one another. */
static pk_axis run_axis(const pk_saw_job *job, const pk_workpiece *piece)
{
	return pk_other_axis(pk_stage_axis(job->tree, group_at(job, piece->first)));
}

static uint32_t stage_of(const pk_workpiece *piece, pk_axis across)
{
	return piece->stage + (across != piece->across);
}

static pk_box side_of(const pk_saw_job *job, pk_box box, pk_blade blade, bool high)
{
	pk_len low_edge = pk_box_low(box, blade.across), high_edge = pk_box_high(box, blade.across);

	return high ? pk_box_between(box, blade.across,
	                             pk_min(blade.position + job->gap, high_edge), high_edge)
	            : pk_box_between(box, blade.across, low_edge, pk_max(blade.position, low_edge));
}

/* The cut along one edge of the copies. False if that is the piece's edge already. */
static bool find_trim(const pk_saw_job *job, const pk_workpiece *piece, pk_axis across, bool high,
                      pk_next_cut *cut)
{
	pk_box bounds = job->runs[piece->first].bounds;

	if (high) {
		*cut = (pk_next_cut){{across, pk_box_high(bounds, across)}, piece->end};
		return pk_box_high(bounds, across) < pk_box_high(piece->box, across);
	}
	*cut = (pk_next_cut){{across, pk_box_low(bounds, across) - job->gap}, piece->first};
	return pk_box_low(bounds, across) > pk_box_low(piece->box, across);
}

/* Whether the stages that are left still part the copies after such a cut. */
static bool may_trim(const pk_saw_job *job, const pk_workpiece *piece, pk_axis across)
{
	return is_one_copy(piece) || stage_of(piece, across) + (across != run_axis(job, piece)) +
	                                             job->runs[piece->first].stages_left <=
	                                     job->most_stages;
}

static bool has_reserved(const pk_workpiece *piece)
{
	return pk_box_area(piece->reserved.box) > 0;
}

static bool spares_reserved(const pk_saw_job *job, const pk_workpiece *piece, pk_blade blade)
{
	return !has_reserved(piece) ||
	       pk_box_contains(side_of(job, piece->box, blade, false), piece->reserved.box) ||
	       pk_box_contains(side_of(job, piece->box, blade, true), piece->reserved.box);
}

static void consider_offcut(const pk_saw_job *job, const pk_workpiece *piece, pk_axis across,
                            bool high, pk_reserved_offcut *best)
{
	pk_next_cut cut;

	if (!find_trim(job, piece, across, high, &cut) || !may_trim(job, piece, across))
		return;

	pk_box waste = side_of(job, piece->box, cut.blade, high);
	if (pk_min(pk_box_side(waste, PK_X), pk_box_side(waste, PK_Y)) >= job->least_offcut &&
	    pk_box_area(waste) > pk_box_area(best->box))
		*best = (pk_reserved_offcut){waste, cut.blade, piece->first};
}

/* Cuts off one group after another in thought, and looks at the waste round what remains. */
static pk_reserved_offcut find_offcut(const pk_saw_job *job, pk_workpiece piece)
{
	pk_reserved_offcut best = {0};

	for (;; piece.first++) {
		enter_only_group(job, &piece);

		pk_axis along = run_axis(job, &piece), across = pk_other_axis(along);
		pk_blade blade = {along, pk_box_high(group_at(job, piece.first)->bounds, along)};

		consider_offcut(job, &piece, along, false, &best);
		consider_offcut(job, &piece, across, false, &best);
		consider_offcut(job, &piece, across, true, &best);
		if (is_one_copy(&piece)) {
			consider_offcut(job, &piece, along, true, &best);
			return best;
		}
		piece.box = side_of(job, piece.box, blade, true);
		piece.stage = stage_of(&piece, along);
		piece.across = along;
	}
}

static bool choose_trim(const pk_saw_job *job, const pk_workpiece *piece, pk_axis across,
                        pk_next_cut *cut)
{
	for (int high = 0; high < 2; high++)
		if (find_trim(job, piece, across, high, cut) &&
		    spares_reserved(job, piece, cut->blade))
			return true;
	return false;
}

static bool same_edges(pk_box a, pk_box b, pk_axis axis)
{
	return pk_box_low(a, axis) == pk_box_low(b, axis) &&
	       pk_box_high(a, axis) == pk_box_high(b, axis);
}

static pk_next_cut cut_before(const pk_saw_job *job, pk_axis along, uint32_t split)
{
	return (pk_next_cut){{along, pk_box_high(group_at(job, split - 1)->bounds, along)}, split};
}

/* The end of the first groups that one later cut can trim together. */
static uint32_t end_of_equals(const pk_saw_job *job, const pk_workpiece *piece)
{
	pk_axis along = run_axis(job, piece), across = pk_other_axis(along);
	const pk_stage_group *first = group_at(job, piece->first);
	uint32_t end = piece->first + 1, parting_stage = stage_of(piece, along) + 2;

	if (same_edges(first->bounds, piece->box, across) ||
	    parting_stage + first->stages_left > job->most_stages)
		return end;
	while (end < piece->end && same_edges(first->bounds, group_at(job, end)->bounds, across) &&
	       parting_stage + group_at(job, end)->stages_left <= job->most_stages &&
	       !(has_reserved(piece) && piece->reserved.group == end && end + 1 < piece->end))
		end++;
	if (end < piece->end || !has_reserved(piece))
		return end;

	/* The last group stays behind if the reserved offcut lies beside it or within it. */
	pk_box beyond = side_of(job, piece->box, cut_before(job, along, end).blade, true);
	return pk_box_contains(beyond, piece->reserved.box) ? end : end - 1;
}

bool pk_choose_cut(const pk_saw_job *job, pk_workpiece *piece, pk_next_cut *cut)
{
	enter_only_group(job, piece);
	if (!has_reserved(piece) && piece->searches < MOST_SEARCHES) {
		piece->reserved = find_offcut(job, *piece);
		piece->searches = has_reserved(piece) ? piece->searches + 1 : MOST_SEARCHES;
	}
	if (has_reserved(piece) && piece->reserved.group == piece->first) {
		pk_blade blade = piece->reserved.blade;
		bool high = pk_box_low(piece->reserved.box, blade.across) >= blade.position;

		*cut = (pk_next_cut){blade, high ? piece->end : piece->first};
		return true;
	}
	if (is_one_copy(piece))
		return choose_trim(job, piece, piece->across, cut) ||
		       choose_trim(job, piece, pk_other_axis(piece->across), cut);

	pk_axis along = run_axis(job, piece), across = pk_other_axis(along);
	if (piece->across == across && choose_trim(job, piece, across, cut))
		return true;

	uint32_t end = end_of_equals(job, piece);
	if (end == piece->end)
		return find_trim(job, piece, along, true, cut) ||
		       choose_trim(job, piece, across, cut);
	*cut = cut_before(job, along, end);
	return true;
}

void pk_split_workpiece(const pk_saw_job *job, const pk_workpiece *piece, pk_next_cut cut,
                        pk_workpiece sides[2])
{
	for (int high = 0; high < 2; high++) {
		pk_workpiece *side = &sides[high];

		*side = *piece;
		side->box = side_of(job, piece->box, cut.blade, high);
		*(high ? &side->first : &side->end) = cut.split;
		side->across = cut.blade.across;
		side->stage = stage_of(piece, cut.blade.across);
		if (!pk_box_contains(side->box, piece->reserved.box))
			side->reserved = (pk_reserved_offcut){0};
	}
	if (cut.split > piece->first && cut.split < piece->end) {
		summarize_run(job, piece->first, cut.split);
		sides[0].searches = 0;
	}
}
