#include "export/steps.h"

#include <inttypes.h>

static const pk_sawn_piece *piece_at(const pk_scene *scene, uint32_t index)
{
	return index == PK_NONE ? NULL : &scene->replay.pieces[index];
}

pk_cutting_step pk_step_of(const pk_scene *scene, uint32_t cut)
{
	static const char *const edges[2][2] = {
		[PK_X] = {"bottom", "top"}, [PK_Y] = {"left", "right"}};
	const pk_saw_step *sawn = &scene->replay.steps[cut];
	const pk_sawn_piece *low = piece_at(scene, sawn->sides[0]),
			    *high = piece_at(scene, sawn->sides[1]);
	bool from_high = !low || (high && high->copies > 0 && low->copies == 0);
	pk_cutting_step step = {.cut = &scene->record->cuts.at[cut],
	                        .number = scene->step_numbers[cut],
	                        .piece = piece_at(scene, sawn->piece),
	                        .sides = {from_high ? high : low, from_high ? low : high}};

	step.edge = edges[step.cut->along][from_high];
	if (step.sides[0])
		step.fence = pk_box_side(step.sides[0]->box, pk_other_axis(step.cut->along));
	return step;
}

pk_piece_fate pk_fate_of(const pk_sawn_piece *piece)
{
	if (piece->parted_by != PK_NONE)
		return PK_TO_CUT;
	if (piece->placement != PK_NONE)
		return PK_TO_USE;
	return piece->offcut != PK_NONE ? PK_TO_KEEP : PK_TO_DISCARD;
}

void pk_append_piece_name(pk_text_buffer *buffer, const pk_scene *scene, const pk_sawn_piece *piece)
{
	if (piece->made_by == PK_NONE) {
		pk_append(buffer, "sheet");
		return;
	}

	pk_cutting_step step = pk_step_of(scene, piece->made_by);
	pk_append(buffer, "%" PRIu32 "%c", step.number, step.sides[0] == piece ? 'a' : 'b');
}

uint32_t pk_piece_item(const pk_scene *scene, const pk_sawn_piece *piece)
{
	return scene->record->placements.at[piece->placement].item;
}
