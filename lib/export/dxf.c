/*
 * DXF of release 12, which every CAD and CAM program reads: closed polylines and lines of text, in
 * the record's own unit. Sheets lie in a row from left to right, and each record above the last.
 */
#include <inttypes.h>
#include <math.h>

#include "base/unicode.h"
#include "export/export.h"
#include "export/lettering.h"

#define CAPITAL_HEIGHT 0.72 /* of an em; DXF measures text by it */

#define LENGTH_SHARE 0.85 /* of its box, that a label may take; set by eye */

enum { MOST_TEXT = 240 }; /* bytes, safely below the 255 of the release */

typedef struct {
	pk_output *out;
	pk_unit unit;
	pk_wide x, y; /* the origin of the current container */
} dxf_writer;

/* Colours are indices into the AutoCAD palette. */
static const struct {
	const char *name;
	int colour;
} layers[] = {{"0", 7}, {"PARTS", 7}, {"LABELS", 3}, {"SHEETS", 5}, {"KEEPOUTS", 1}};

static void put_head(pk_output *out, pk_unit unit)
{
	static const int unit_codes[] = {
		[PK_IN] = 1, [PK_MM] = 4, [PK_CM] = 5, [PK_M] = 6, [PK_PX] = 0};

	pk_put_format(out,
	              "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1009\n9\n$INSUNITS\n70\n%d\n9\n$"
	              "MEASUREMENT\n70\n%d\n0\nENDSEC\n",
	              unit_codes[unit], unit != PK_IN);
	pk_put(out,
	       "0\nSECTION\n2\nTABLES\n0\nTABLE\n2\nLTYPE\n70\n1\n"
	       "0\nLTYPE\n2\nCONTINUOUS\n70\n0\n3\nSolid line\n72\n65\n73\n0\n40\n0\n0\nENDTAB\n");
	pk_put_format(out, "0\nTABLE\n2\nLAYER\n70\n%zu\n", PK_COUNT(layers));
	for (size_t i = 0; i < PK_COUNT(layers); i++)
		pk_put_format(out, "0\nLAYER\n2\n%s\n70\n0\n62\n%d\n6\nCONTINUOUS\n",
		              layers[i].name, layers[i].colour);
	pk_put(out, "0\nENDTAB\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n");
}

static void put_number(pk_output *out, unsigned code, pk_wide millionths)
{
	pk_put_whole(out, code);
	pk_put_char(out, '\n');
	pk_put_value(out, millionths * PK_UNIT);
	pk_put_char(out, '\n');
}

static void put_point(const dxf_writer *dxf, unsigned code, pk_point point)
{
	put_number(dxf->out, code, dxf->x + point.x);
	put_number(dxf->out, code + 10, dxf->y + point.y);
}

static void put_entity(pk_output *out, const char *type, const char *layer)
{
	pk_put(out, "0\n");
	pk_put(out, type);
	pk_put(out, "\n8\n");
	pk_put(out, layer);
	pk_put_char(out, '\n');
}

static void open_polyline(pk_output *out, const char *layer)
{
	put_entity(out, "POLYLINE", layer);
	pk_put(out, "66\n1\n10\n0\n20\n0\n30\n0\n70\n1\n");
}

static void put_vertex(const dxf_writer *dxf, const char *layer, pk_point point)
{
	put_entity(dxf->out, "VERTEX", layer);
	put_point(dxf, 10, point);
}

static void put_box(const dxf_writer *dxf, const char *layer, pk_box box)
{
	const pk_point corners[] = {
		{box.x0, box.y0}, {box.x1, box.y0}, {box.x1, box.y1}, {box.x0, box.y1}};

	open_polyline(dxf->out, layer);
	for (size_t i = 0; i < PK_COUNT(corners); i++)
		put_vertex(dxf, layer, corners[i]);
	put_entity(dxf->out, "SEQEND", layer);
}

/* DXF gives %%, ^ and \ a meaning, so they are escaped, as is all that is not ASCII. */
static void put_escaped(pk_output *out, const char *text)
{
	pk_text_buffer escaped = {0};

	while (*text && escaped.length < MOST_TEXT) {
		uint32_t code = pk_next_character(&text);

		if (code == '^')
			pk_append(&escaped, "^ ");
		else if (code == '\\' || code > '~' || (code == '%' && *text == '%'))
			pk_append(&escaped, "\\U+%04" PRIX32,
			          code > 0xffff ? PK_REPLACEMENT : code);
		else
			pk_append(&escaped, "%c", code < ' ' ? ' ' : (int)code);
	}
	pk_put_format(out, "1\n%s%s\n", escaped.text, *text ? "..." : "");
}

static double text_height(double length, double depth, const char *text)
{
	return CAPITAL_HEIGHT *
	       fmin(LENGTH_SHARE * length / fmax(pk_text_width(text), 1), depth / 2);
}

/* Centred in the box, no higher than `most`, and turned if that lets it be much larger. */
static void put_label(const dxf_writer *dxf, pk_box box, pk_len most, const char *text)
{
	double w = (double)(box.x1 - box.x0), h = (double)(box.y1 - box.y0);
	pk_len level = pk_min((pk_len)text_height(w, h, text), most),
	       upright = pk_min((pk_len)text_height(h, w, text), most);
	pk_point centre = {(box.x0 + box.x1) / 2, (box.y0 + box.y1) / 2};
	bool turned = 2 * upright > 3 * level;

	put_entity(dxf->out, "TEXT", "LABELS");
	put_point(dxf, 10, centre);
	put_number(dxf->out, 40, pk_max(turned ? upright : level, 1));
	put_escaped(dxf->out, text);
	pk_put(dxf->out, turned ? "50\n90\n72\n1\n" : "72\n1\n");
	put_point(dxf, 11, centre);
	pk_put(dxf->out, "73\n2\n");
}

/* Holes come first, as they must be cut while the part is still held. */
static void put_copy(const dxf_writer *dxf, const pk_scene *scene, const pk_placement *copy,
                     pk_len label_height)
{
	const pk_record *record = scene->record;
	pk_block_outline outline = pk_scene_outline(scene, copy->item);

	if (!outline.count)
		put_box(dxf, "PARTS", pk_placement_box(record, copy));
	for (size_t i = outline.count; i-- > 0;) {
		open_polyline(dxf->out, "PARTS");
		for (size_t j = 0; j < outline.rings[i].count; j++)
			put_vertex(dxf, "PARTS",
			           pk_copy_corner(record, copy, &outline.rings[i], j));
		put_entity(dxf->out, "SEQEND", "PARTS");
	}

	pk_box level = pk_copy_label_box(scene, copy, 0),
	       upright = pk_copy_label_box(scene, copy, 1);
	put_label(dxf, pk_box_area(upright) > pk_box_area(level) ? upright : level, label_height,
	          record->items.at[copy->item].name);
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

static void put_container(const dxf_writer *dxf, const pk_scene *scene,
                          const pk_scene_container *container, pk_box extent, pk_len spacing)
{
	const pk_record *record = scene->record;
	const pk_keepout *keepout;

	if (!record->goal->has_costs && pk_box_area(extent))
		put_box(dxf, "SHEETS", extent);
	if (record->goal->has_stock)
		put_label(dxf, (pk_box){0, extent.y1, extent.x1, extent.y1 + spacing}, spacing / 4,
		          pk_name_sheet(record, container->sheet).text);
	for (size_t i = 0; (keepout = pk_container_keepout(scene, container, i)); i++)
		if (pk_box_overlaps(keepout->box, extent))
			put_box(dxf, "KEEPOUTS", pk_box_common(keepout->box, extent));
	for (size_t i = 0; i < container->placements.count; i++)
		put_copy(dxf, scene, &record->placements.at[container->placements.at[i]],
		         spacing / 4);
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

static pk_status put_record(pk_writer *writer, const pk_scene *scene)
{
	const pk_record *record = scene->record;
	pk_len spacing = container_spacing(scene->measures), top = 0;
	dxf_writer *dxf = writer->state;

	if (!dxf) {
		writer->state = dxf = malloc(sizeof *dxf);
		if (!dxf)
			return pk_out_of_memory(writer->context);
		*dxf = (dxf_writer){.out = &writer->out, .unit = record->unit};
		put_head(dxf->out, record->unit);
	}
	if (record->unit != dxf->unit)
		return pk_fail(
			writer->context, pk_line_of(record, record->line),
			"a DXF file has one unit, and this record's differs from the first's");
	dxf->x = 0;
	for (size_t i = 0; i < scene->containers.count; i++) {
		pk_box extent = container_extent(scene, &scene->containers.at[i]);

		if (writer->records)
			dxf->y -= extent.y0;
		put_container(dxf, scene, &scene->containers.at[i], extent, spacing);
		dxf->x += extent.x1 + spacing;
		top = pk_max(top, extent.y1);
	}
	dxf->y += top + 2 * spacing;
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
	if (writer->state)
		pk_put(&writer->out, "0\nENDSEC\n0\nEOF\n");
	free(writer->state);
	return PK_OK;
}

const pk_output_format pk_dxf_format = {"dxf", write_dxf, close_dxf};
