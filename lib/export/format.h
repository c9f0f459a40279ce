/* What stands behind pk_write(): a format in which records can be written. */
#ifndef PK_EXPORT_FORMAT_H
#define PK_EXPORT_FORMAT_H

#include "base/option.h"
#include "model/record.h"
#include "text/output.h"

#define PK_ORIGINS "bottom-left|top-left"
#define PK_PAPERS "a4|letter"
#define PK_ATLAS_DESCRIPTIONS "texturepacker|libgdx|css"

typedef struct {
	const char *name;
	pk_status (*write)(pk_writer *writer, const pk_record *record);
	pk_status (*close)(
		pk_writer *writer); /* ends the document and frees `state`; may be NULL */
} pk_output_format;

struct pk_writer {
	pk_context *context;
	const pk_output_format *format;
	void *state;    /* the format's own */
	size_t records; /* written so far */
	pk_output out;
};

extern const pk_output_format pk_stat_format, pk_svg_format, pk_csv_format, pk_json_format,
	pk_dxf_format, pk_cuts_format, pk_html_format;
extern const pk_output_format pk_texturepacker_format, pk_libgdx_format, pk_css_format,
	pk_magick_format, pk_pl_format;
extern const pk_option pk_export_options[];

#endif
