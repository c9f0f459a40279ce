#include "export/export.h"

#include "check/check.h"

pk_status pk_export(pk_writer *writer, const pk_record *record,
                    pk_status (*put)(pk_writer *writer, const pk_plot *plot))
{
	pk_context *context = writer->context;
	pk_plot plot;

	if (pk_require_valid(context, record, "an invalid layout is not exported"))
		return PK_ERROR;

	pk_status status =
		pk_plot_open(&plot, record) ? put(writer, &plot) : pk_out_of_memory(context);
	pk_plot_close(&plot);
	return status ? status : pk_report_missing(context, record);
}

bool pk_origin_at_top(const pk_context *context)
{
	return pk_option_choice(context, "origin", PK_ORIGINS, 0) == 1;
}

pk_box pk_exported_box(const pk_plot *plot, const pk_board *board, const pk_placement *copy,
                       bool from_top)
{
	pk_box box = pk_placement_box(plot->record, copy);
	pk_len top = board->frame.y1;

	return from_top ? (pk_box){box.x0, top - box.y1, box.x1, top - box.y0} : box;
}
