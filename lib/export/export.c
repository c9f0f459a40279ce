#include "export/export.h"

#include "check/check.h"
#include "check/replay.h"

pk_status pk_require_exportable(pk_context *context, const pk_record *record)
{
	if (pk_require_valid(context, record, "an invalid layout is not exported"))
		return PK_ERROR;
	return pk_require_true_cuts(context, record, "pk-cuts lists the cuts anew");
}

pk_status pk_export(pk_writer *writer, const pk_record *record,
                    pk_status (*put)(pk_writer *writer, const pk_scene *scene))
{
	pk_context *context = writer->context;
	pk_scene scene;

	if (pk_require_exportable(context, record))
		return PK_ERROR;

	pk_status status =
		pk_scene_open(&scene, record) ? put(writer, &scene) : pk_out_of_memory(context);
	pk_scene_close(&scene);
	return status ? status : pk_report_missing(context, record);
}

pk_status pk_require_one_layout(const pk_writer *writer, const pk_record *record)
{
	pk_where where = pk_line_of(record, record->line);

	if (writer->records)
		return pk_fail(writer->context, where,
		               "the format %s holds one record, and this is a further one",
		               writer->format->name);
	if (!record->placements.count)
		return pk_fail(writer->context, where,
		               "no copy is placed; a packer such as pk-pack must come first");
	return PK_OK;
}

bool pk_origin_at_top(const pk_context *context)
{
	return pk_option_choice(context, "origin", PK_ORIGINS, 0) == 1;
}

pk_box pk_box_from_origin(const pk_scene_container *container, pk_box box, bool from_top)
{
	pk_len top = container->frame.y1;

	return from_top ? (pk_box){box.x0, top - box.y1, box.x1, top - box.y0} : box;
}

pk_box pk_exported_box(const pk_scene *scene, const pk_scene_container *container,
                       const pk_placement *copy, bool from_top)
{
	return pk_box_from_origin(container, pk_placement_box(scene->record, copy), from_top);
}

pk_saw_cut pk_exported_cut(const pk_scene *scene, const pk_scene_container *container,
                           const pk_saw_cut *cut, bool from_top)
{
	pk_box band = pk_box_from_origin(container, pk_cut_band(scene->record, cut), from_top);
	pk_saw_cut exported = *cut;

	exported.position = pk_box_low(band, pk_other_axis(cut->along));
	exported.from = pk_box_low(band, cut->along);
	exported.to = pk_box_high(band, cut->along);
	return exported;
}
