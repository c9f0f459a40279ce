#include "export/dxf-entities.h"

#include <inttypes.h>
#include <math.h>

#include "base/unicode.h"
#include "export/lettering.h"

#define CAPITAL_HEIGHT 0.72 /* of an em; DXF measures text by it */

#define LENGTH_SHARE 0.85 /* of its box, that a label may take; set by eye */

enum { MOST_TEXT = 240 }; /* bytes, safely below the 255 of DXF release 12 */

/* Colours are indices into the AutoCAD palette. */
static const struct {
	const char *name;
	int colour;
} layers[] = {{"0", 7},        {"PARTS", 7}, {"LABELS", 3},  {"SHEETS", 5},
              {"KEEPOUTS", 1}, {"CUTS", 6},  {"OFFCUTS", 4}, {"NOTES", 8}};

static void put_number(pk_output *out, unsigned code, pk_wide millionths)
{
	pk_put_whole(out, code);
	pk_put_char(out, '\n');
	pk_put_value(out, millionths * PK_UNIT);
	pk_put_char(out, '\n');
}

/* Where a point of the current container lies in the file, whose extents then include it. */
static pk_dxf_point locate(pk_dxf *dxf, pk_point point)
{
	pk_dxf_point at = {dxf->origin.x + (pk_wide)point.x * dxf->scale,
	                   dxf->origin.y + (pk_wide)point.y * dxf->scale};

	if (!dxf->has_extents)
		dxf->least = dxf->most = at;
	dxf->has_extents = true;
	dxf->least =
		(pk_dxf_point){pk_wide_min(dxf->least.x, at.x), pk_wide_min(dxf->least.y, at.y)};
	dxf->most = (pk_dxf_point){pk_wide_max(dxf->most.x, at.x), pk_wide_max(dxf->most.y, at.y)};
	return at;
}

static void put_point(pk_output *out, unsigned code, pk_dxf_point at)
{
	put_number(out, code, at.x);
	put_number(out, code + 10, at.y);
}

static pk_output *open_entity(pk_dxf *dxf, const char *type, const char *layer)
{
	pk_output *out = &dxf->entities.out;

	pk_put(out, "0\n");
	pk_put(out, type);
	pk_put(out, "\n8\n");
	pk_put(out, layer);
	pk_put_char(out, '\n');
	return out;
}

void pk_dxf_open_polyline(pk_dxf *dxf, const char *layer)
{
	pk_put(open_entity(dxf, "POLYLINE", layer), "66\n1\n10\n0\n20\n0\n30\n0\n70\n1\n");
}

void pk_dxf_vertex(pk_dxf *dxf, const char *layer, pk_point point)
{
	put_point(open_entity(dxf, "VERTEX", layer), 10, locate(dxf, point));
}

void pk_dxf_close_polyline(pk_dxf *dxf, const char *layer)
{
	open_entity(dxf, "SEQEND", layer);
}

void pk_dxf_box(pk_dxf *dxf, const char *layer, pk_box box)
{
	const pk_point corners[] = {
		{box.x0, box.y0}, {box.x1, box.y0}, {box.x1, box.y1}, {box.x0, box.y1}};

	pk_dxf_open_polyline(dxf, layer);
	for (size_t i = 0; i < PK_COUNT(corners); i++)
		pk_dxf_vertex(dxf, layer, corners[i]);
	pk_dxf_close_polyline(dxf, layer);
}

void pk_dxf_line(pk_dxf *dxf, const char *layer, pk_point from, pk_point to)
{
	pk_output *out = open_entity(dxf, "LINE", layer);

	put_point(out, 10, locate(dxf, from));
	put_point(out, 11, locate(dxf, to));
}

/*
 * DXF gives ^ and \ a meaning, so they are escaped, as is all that is not ASCII. %% begins a code
 * for which no escape works in every reader, so a zero-width space goes between the two. Inkscape
 * stops at a character that XML lacks.
 */
static void put_escaped(pk_output *out, const char *text)
{
	pk_text_buffer escaped = {0};

	while (*text && escaped.length < MOST_TEXT) {
		uint32_t code = pk_next_character(&text);

		if (code == '^')
			pk_append(&escaped, "^ ");
		else if (code == '%' && *text == '%')
			pk_append(&escaped, "%%\\U+200B");
		else if (code == '\\' || code > '~')
			pk_append(&escaped, "\\U+%04" PRIX32,
			          code > PK_REPLACEMENT ? PK_REPLACEMENT : code);
		else
			pk_append(&escaped, "%c", code < ' ' ? ' ' : (int)code);
	}
	pk_put(out, "1\n");
	pk_put(out, escaped.text);
	pk_put(out, *text ? "...\n" : "\n");
}

static double text_height(double length, double depth, const char *text)
{
	return CAPITAL_HEIGHT *
	       fmin(LENGTH_SHARE * length / fmax(pk_text_width(text), 1), depth / 2);
}

void pk_dxf_text(pk_dxf *dxf, const char *layer, pk_box box, pk_len most, const char *text)
{
	double w = (double)(box.x1 - box.x0), h = (double)(box.y1 - box.y0);
	pk_len level = pk_min((pk_len)text_height(w, h, text), most),
	       upright = pk_min((pk_len)text_height(h, w, text), most);
	pk_dxf_point centre = locate(dxf, (pk_point){(box.x0 + box.x1) / 2, (box.y0 + box.y1) / 2});
	bool turned = 2 * upright > 3 * level;
	pk_output *out = open_entity(dxf, "TEXT", layer);

	locate(dxf, (pk_point){box.x0, box.y0});
	locate(dxf, (pk_point){box.x1, box.y1});
	put_point(out, 10, centre);
	put_number(out, 40, (pk_wide)pk_max(turned ? upright : level, 1) * dxf->scale);
	put_escaped(out, text);
	pk_put(out, turned ? "50\n90\n72\n1\n" : "72\n1\n");
	put_point(out, 11, centre);
	pk_put(out, "73\n2\n");
}

static void put_header(pk_output *out, const pk_dxf *dxf)
{
	pk_put_format(out,
	              "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1009\n"
	              "9\n$INSUNITS\n70\n%d\n9\n$MEASUREMENT\n70\n%d\n",
	              dxf->unit == PK_IN   ? 1
	              : dxf->unit == PK_MM ? 4
	                                   : 0,
	              dxf->unit != PK_IN);
	pk_put(out, "9\n$EXTMIN\n");
	put_point(out, 10, dxf->least);
	pk_put(out, "30\n0\n9\n$EXTMAX\n");
	put_point(out, 10, dxf->most);
	pk_put(out, "30\n0\n0\nENDSEC\n");
}

pk_status pk_dxf_finish(pk_context *context, pk_output *out, pk_dxf *dxf)
{
	put_header(out, dxf);
	pk_put(out,
	       "0\nSECTION\n2\nTABLES\n0\nTABLE\n2\nLTYPE\n70\n1\n"
	       "0\nLTYPE\n2\nCONTINUOUS\n70\n0\n3\nSolid line\n72\n65\n73\n0\n40\n0\n0\nENDTAB\n");
	pk_put_format(out, "0\nTABLE\n2\nLAYER\n70\n%zu\n", PK_COUNT(layers));
	for (size_t i = 0; i < PK_COUNT(layers); i++)
		pk_put_format(out, "0\nLAYER\n2\n%s\n70\n0\n62\n%d\n6\nCONTINUOUS\n",
		              layers[i].name, layers[i].colour);
	pk_put(out, "0\nENDTAB\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n");
	if (pk_put_spool(context, out, &dxf->entities))
		return PK_ERROR;
	pk_put(out, "0\nENDSEC\n0\nEOF\n");
	return PK_OK;
}
