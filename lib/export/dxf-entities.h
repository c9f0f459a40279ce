/* The syntax of DXF release 12: its header, closed polylines, lines and text. */
#ifndef PK_EXPORT_DXF_ENTITIES_H
#define PK_EXPORT_DXF_ENTITIES_H

#include "export/spool.h"
#include "model/record.h"

typedef struct {
	pk_wide x, y;
} pk_dxf_point;

/* The header gives the extents, so the entities wait in memory. */
typedef struct {
	pk_spool entities;
	pk_unit unit;        /* of the file */
	int scale;           /* of the file's units in one of the record's */
	pk_dxf_point origin; /* of the current container, in the file's unit */
	pk_dxf_point least, most;
	bool has_extents;
} pk_dxf;

/* A polyline takes any number of vertices before it is closed. */
void pk_dxf_open_polyline(pk_dxf *dxf, const char *layer);
void pk_dxf_vertex(pk_dxf *dxf, const char *layer, pk_point point);
void pk_dxf_close_polyline(pk_dxf *dxf, const char *layer);

void pk_dxf_box(pk_dxf *dxf, const char *layer, pk_box box);
void pk_dxf_line(pk_dxf *dxf, const char *layer, pk_point from, pk_point to);

/* Centred in the box, no higher than `most`, and turned if that lets it be much larger. */
void pk_dxf_text(pk_dxf *dxf, const char *layer, pk_box box, pk_len most, const char *text);

/* Writes the whole file. */
pk_status pk_dxf_finish(pk_context *context, pk_output *out, pk_dxf *dxf);

#endif
