/* A row for each cut, in the order of sawing. */
#include <inttypes.h>

#include "export/cells.h"
#include "export/export.h"
#include "export/steps.h"

/* Two cells: what the side is, and its name if it has one. */
static void put_side(pk_output *out, const pk_scene *scene, const pk_sawn_piece *side)
{
	static const char *const fates[] = {[PK_TO_CUT] = "piece",
	                                    [PK_TO_USE] = "part",
	                                    [PK_TO_KEEP] = "offcut",
	                                    [PK_TO_DISCARD] = "waste"};
	pk_piece_fate fate = side ? pk_fate_of(side) : PK_TO_DISCARD;
	pk_text_buffer name = {0};

	if (fate == PK_TO_CUT)
		pk_append_piece_name(&name, scene, side);
	else if (fate == PK_TO_USE)
		pk_append(&name, "%s", scene->record->items.at[pk_piece_item(scene, side)].name);
	pk_put_char(out, ',');
	pk_put(out, fates[fate]);
	pk_put_char(out, ',');
	pk_put_cell(out, name.text);
}

static void put_step(pk_output *out, const pk_scene *scene, pk_cutting_step step, pk_saw_cut cut)
{
	const pk_record *record = scene->record;
	const pk_len piece[] = {pk_box_side(step.piece->box, PK_X),
	                        pk_box_side(step.piece->box, PK_Y), step.fence};
	const pk_len line[] = {cut.position, cut.from, cut.to, cut.stage * PK_UNIT};
	pk_text_buffer name = {0};

	if (record->goal->has_stock)
		pk_put_cell(out, pk_name_sheet(record, cut.on).text);
	pk_append(&name, ",%" PRIu32 ",", step.number);
	pk_append_piece_name(&name, scene, step.piece);
	pk_put(out, name.text);
	pk_put_length_cells(out, piece, PK_COUNT(piece));
	pk_put_char(out, ',');
	pk_put(out, step.edge);
	put_side(out, scene, step.sides[0]);
	put_side(out, scene, step.sides[1]);
	pk_put(out, cut.along == PK_X ? ",x" : ",y");
	pk_put_length_cells(out, line, PK_COUNT(line));
	pk_put_char(out, ',');
	pk_put_cell(out, record->name ? record->name : "");
	pk_put_char(out, '\n');
}

/* A copy that fills its whole container needs no cut. */
static bool needs_cuts(const pk_scene *scene)
{
	for (size_t i = 0; i < scene->containers.count; i++) {
		const pk_scene_container *container = &scene->containers.at[i];
		const pk_placement *copies = scene->record->placements.at;

		if (container->placements.count > 1 ||
		    (container->placements.count == 1 &&
		     !pk_box_contains(
			     pk_placement_box(scene->record, &copies[container->placements.at[0]]),
			     container->frame)))
			return true;
	}
	return false;
}

static pk_status put_steps(pk_writer *writer, const pk_scene *scene)
{
	const pk_record *record = scene->record;
	bool from_top = pk_origin_at_top(writer->context);

	if (!scene->has_cuts && needs_cuts(scene))
		return pk_fail(writer->context, pk_line_of(record, record->line),
		               "the record has no `cut` lines; pass it through pk-cuts first");
	if (!writer->records)
		pk_put_csv_header(writer,
		                  "sheet,step,piece,width,height,fence,edge,a,a_name,b,b_name,"
		                  "along,position,from,to,stage,record\n");
	for (size_t i = 0; i < scene->containers.count; i++) {
		const pk_scene_container *container = &scene->containers.at[i];

		for (size_t j = 0; j < container->cuts.count; j++) {
			pk_cutting_step step = pk_step_of(scene, container->cuts.at[j]);
			put_step(&writer->out, scene, step,
			         pk_exported_cut(scene, container, step.cut, from_top));
		}
	}
	return PK_OK;
}

static pk_status write_cuts(pk_writer *writer, const pk_record *record)
{
	return pk_export(writer, record, put_steps);
}

const pk_output_format pk_cuts_format = {"cuts", write_cuts, NULL};
