/*
 * DXF of release 12, which every CAD and CAM program reads. Sheets lie in a row from left to right,
 * and each record above the last. That release can only tell metric from imperial, and readers take
 * metric for mm; so records in cm and m are written in mm.
 */
#include "export/dxf-entities.h"
#include "export/export.h"
#include "export/lettering.h"

/* Notes take a quarter of the box, along its longer side. */
static void put_name(pk_dxf *dxf, const pk_item *item, pk_box box, pk_len height)
{
	if (pk_item_note(item, 0)) {
		pk_axis across = pk_box_side(box, PK_X) < pk_box_side(box, PK_Y) ? PK_X : PK_Y;
		pk_len low = pk_box_low(box, across), border = low + pk_box_side(box, across) / 4;
		pk_text_buffer notes = {0};

		pk_append_notes(&notes, item);
		pk_dxf_text(dxf, "NOTES", pk_box_between(box, across, low, border), height / 2,
		            notes.text);
	}
	pk_dxf_text(dxf, "LABELS", box, height, item->name);
}

/* Holes come first, as they must be cut while the part is still held. */
static void put_copy(pk_dxf *dxf, const pk_scene *scene, const pk_placement *copy,
                     pk_len label_height)
{
	const pk_record *record = scene->record;
	pk_block_outline outline = pk_scene_outline(scene, copy->item);

	if (!outline.count)
		pk_dxf_box(dxf, "PARTS", pk_placement_box(record, copy));
	for (size_t i = outline.count; i-- > 0;) {
		pk_dxf_open_polyline(dxf, "PARTS");
		for (size_t j = 0; j < outline.rings[i].count; j++)
			pk_dxf_vertex(dxf, "PARTS",
			              pk_copy_corner(record, copy, &outline.rings[i], j));
		pk_dxf_close_polyline(dxf, "PARTS");
	}

	pk_box level = pk_copy_label_box(scene, copy, 0),
	       upright = pk_copy_label_box(scene, copy, 1);
	put_name(dxf, &record->items.at[copy->item],
	         pk_box_area(upright) > pk_box_area(level) ? upright : level, label_height);
}

/* The middle of the blade's path. */
static void put_cut(pk_dxf *dxf, const pk_record *record, const pk_saw_cut *cut)
{
	pk_len middle = cut->position + record->gap / 2;
	pk_box line =
		pk_box_between(pk_cut_band(record, cut), pk_other_axis(cut->along), middle, middle);

	pk_dxf_line(dxf, "CUTS", (pk_point){line.x0, line.y0}, (pk_point){line.x1, line.y1});
}

/* Under the goal `costs`, copies may lie anywhere. */
static pk_box container_extent(const pk_scene *scene, const pk_scene_container *container)
{
	pk_box extent = scene->record->goal->has_costs ? (pk_box){0} : container->frame;

	for (size_t i = 0; i < container->placements.count; i++)
		extent = pk_box_around(
			extent,
			pk_placement_box(
				scene->record,
				&scene->record->placements.at[container->placements.at[i]]));
	return extent;
}

static void put_container(pk_dxf *dxf, const pk_scene *scene, const pk_scene_container *container,
                          pk_box extent, pk_len spacing)
{
	const pk_record *record = scene->record;
	const pk_keepout *keepout;

	if (!record->goal->has_costs && pk_box_area(extent))
		pk_dxf_box(dxf, "SHEETS", extent);
	if (record->goal->has_stock)
		pk_dxf_text(dxf, "LABELS", (pk_box){0, extent.y1, extent.x1, extent.y1 + spacing},
		            spacing / 4, pk_name_sheet(record, container->sheet).text);
	for (size_t i = 0; (keepout = pk_container_keepout(scene, container, i)); i++)
		if (pk_box_overlaps(keepout->box, extent))
			pk_dxf_box(dxf, "KEEPOUTS", pk_box_common(keepout->box, extent));
	for (size_t i = 0; i < container->placements.count; i++)
		put_copy(dxf, scene, &record->placements.at[container->placements.at[i]],
		         spacing / 4);
	for (size_t i = 0; i < container->cuts.count; i++)
		put_cut(dxf, record, &record->cuts.at[container->cuts.at[i]]);
	for (size_t i = 0; i < container->offcuts.count; i++)
		pk_dxf_box(dxf, "OFFCUTS", record->offcuts.at[container->offcuts.at[i]].box);
}

/* A tenth of the mean side, rounded down to one significant digit. */
static pk_len container_spacing(pk_measures measures)
{
	pk_len tenth = pk_max(pk_square_root((pk_wide)measures.width * measures.height) / 10, 1),
	       power = 1;

	while (tenth / power >= 10)
		power *= 10;
	return tenth / power * power;
}

static pk_unit unit_in_file(pk_unit unit)
{
	return unit == PK_CM || unit == PK_M ? PK_MM : unit;
}

/* NULL if out of memory. */
static pk_dxf *open_dxf(pk_unit unit)
{
	pk_dxf *dxf = calloc(1, sizeof *dxf);

	if (!dxf || !pk_spool_open(&dxf->entities)) {
		free(dxf);
		return NULL;
	}
	dxf->unit = unit;
	return dxf;
}

static pk_status put_record(pk_writer *writer, const pk_scene *scene)
{
	const pk_record *record = scene->record;
	pk_len spacing = container_spacing(scene->measures), top = 0;

	if (!writer->state)
		writer->state = open_dxf(unit_in_file(record->unit));

	pk_dxf *dxf = writer->state;
	if (!dxf)
		return pk_out_of_memory(writer->context);
	if (unit_in_file(record->unit) != dxf->unit)
		return pk_fail(
			writer->context, pk_line_of(record, record->line),
			"a DXF file has one unit, and this record's differs from the first's");
	dxf->scale = record->unit == PK_M ? 1000 : record->unit == PK_CM ? 10 : 1;
	dxf->origin.x = 0;
	for (size_t i = 0; i < scene->containers.count; i++) {
		pk_box extent = container_extent(scene, &scene->containers.at[i]);

		if (writer->records)
			dxf->origin.y -= (pk_wide)extent.y0 * dxf->scale;
		put_container(dxf, scene, &scene->containers.at[i], extent, spacing);
		dxf->origin.x += (pk_wide)(extent.x1 + spacing) * dxf->scale;
		top = pk_max(top, extent.y1);
	}
	dxf->origin.y += (pk_wide)(top + 2 * spacing) * dxf->scale;
	return PK_OK;
}

static pk_status write_dxf(pk_writer *writer, const pk_record *record)
{
	if (pk_origin_at_top(writer->context))
		return pk_fail(writer->context, PK_NOWHERE,
		               "in DXF the origin is always at the bottom left");
	return pk_export(writer, record, put_record);
}

static pk_status close_dxf(pk_writer *writer)
{
	pk_dxf *dxf = writer->state;

	if (!dxf)
		return PK_OK;

	pk_status status = pk_dxf_finish(writer->context, &writer->out, dxf);
	pk_spool_close(&dxf->entities);
	free(dxf);
	return status;
}

const pk_output_format pk_dxf_format = {"dxf", write_dxf, close_dxf};
