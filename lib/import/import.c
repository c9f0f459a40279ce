/* Recognises the format of a file, has it read, and yields its records one by one. */
#include "import/import.h"

#include <string.h>

#include "check/adopt.h"
#include "import/formats.h"
#include "import/stock.h"
#include "model/numeral.h"
#include "text/reader.h"

enum { SUSPECT_MILLIMETRES = 10000 }; /* a longer container suggests a wrong unit */

typedef struct {
	pk_document document, stock_document;
	pk_listing listing, stock;
	size_t next_material;
	bool only_stock, grain_explained;
	pk_reader *native; /* if the file is pk already */
} import_state;

static bool shows_pk(const char *line)
{
	pk_substring keyword = pk_next_word(&line), name = pk_next_word(&line),
		     third = pk_next_word(&line);

	if (pk_substring_among(keyword, "pk"))
		return pk_substring_among(name, "1") && !third.length;
	if (pk_substring_among(keyword, "rect"))
		return *name.text == '"' ||
		       (name.length && !pk_is_digit(*name.text) && pk_is_digit(*third.text) &&
		        pk_next_word(&line).length);
	return pk_substring_among(keyword, "poly|block") && !memchr(name.text, ',', name.length) &&
	       strspn(third.text, PK_DIGITS "-.") < third.length &&
	       third.text[strspn(third.text, PK_DIGITS "-.")] == ',';
}

static bool is_pk(const pk_document *document)
{
	return pk_document_any_line(document, shows_pk);
}

/*
 * In the order of PK_IMPORT_FORMATS after "auto". The first that fits is taken, so the formats that
 * are easiest to recognise come first.
 */
static const struct {
	const char *title;
	bool (*fits)(const pk_document *document);
	pk_status (*read)(pk_listing *listing);
} formats[] = {
	{"pk", is_pk, NULL},
	{"a Bookshelf floorplan", pk_is_bookshelf, pk_read_bookshelf},
	{"a .block floorplan", pk_is_block_file, pk_read_block_file},
	{"drawn shapes", pk_is_drawing, pk_read_drawing},
	{"a listing of images", pk_is_image_listing, pk_read_image_listing},
	{"a benchmark", pk_is_benchmark, pk_read_benchmark},
	{"a cut list", pk_is_cut_list, pk_read_cut_list},
	{"a cut list", NULL, pk_read_cut_list},
	{"polygon corners", pk_is_corner_list, pk_read_corner_list},
	{"a bare list", pk_is_bare_list, pk_read_bare_list},
};

/* A line such as "alu 15 28 : N", or the head of a Bookshelf file that lists no sizes. */
static bool shows_placement_or_nets(const char *line)
{
	const char *rest = line, *colon = strrchr(line, ':');
	pk_substring first = pk_next_word(&rest), second = pk_next_word(&rest);

	if (pk_substring_among(first, "UCSC|UCLA"))
		return pk_substring_among(second, "pl|nets|scl|wts");
	if (pk_substring_among(first, "NetDegree|NetDegree:"))
		return true;
	if (!colon || !second.length || !strchr(PK_DIGITS "-", *second.text) ||
	    !pk_next_word(&rest).length || rest > colon++)
		return false;
	return pk_substring_among(pk_next_word(&colon), "N|S|E|W|FN|FS|FE|FW") &&
	       (!*pk_skip_blanks(colon) || *pk_skip_blanks(colon) == '/');
}

static pk_status find_format(pk_document *document, size_t *format)
{
	unsigned given = pk_option_choice(document->context, "import-format", PK_IMPORT_FORMATS, 0);
	uint32_t line = pk_document_next(document, 0);
	const char *first = pk_skip_blanks(pk_document_line(document, line));

	document->format_given = given > 0;
	if (given) {
		*format = given - 1;
		return PK_OK;
	}
	if (*first == '<' ||
	    (*first && strchr("{[", *first) && strchr("\"{", *pk_skip_blanks(first + 1))))
		return pk_refuse(document, line, "%s is not read; save the list as CSV",
		                 *first == '<' ? "XML or HTML" : "JSON");
	if (pk_document_any_line(document, shows_placement_or_nets))
		return pk_refuse(document, line,
		                 "this is a Bookshelf placement or netlist: it gives positions or "
		                 "wires, not sizes; import the .blocks file");
	for (*format = 0; *format < PK_COUNT(formats); ++*format)
		if (formats[*format].fits && formats[*format].fits(document))
			return PK_OK;
	if (pk_has_image_ending(first))
		return pk_refuse(document, line,
		                 "this is the name of an image; give images as operands, as in "
		                 "pk-import sprites/*.png");
	return pk_refuse(document, line ? line : 1, "%s",
	                 line ? "no sizes are found; see pk-import(1) for the formats, or name the "
	                        "columns with --columns"
	                      : "the input holds no parts");
}

static pk_status open_native(import_state *state)
{
	pk_document *document = &state->document;
	size_t size = 0;

	for (size_t i = 0; i < document->lines.count; i++)
		size += strlen(document->lines.at[i]) + 1;

	char *text = PK_NEW(&document->pool, char, size + 1), *end = text;
	if (!text)
		return pk_out_of_memory(document->context);
	for (size_t i = 0; i < document->lines.count; i++) {
		end = stpcpy(end, document->lines.at[i]);
		*end++ = '\n';
	}
	state->native = pk_reader_open_text(document->context, text, size, document->file);
	return state->native ? PK_OK : PK_ERROR;
}

/* Whether a container that is given without a unit would be suspiciously long in the file's. */
static bool is_in_other_unit(const char *container, pk_unit unit)
{
	pk_size_text size = pk_scan_size(container, PK_IN_LINE);
	bool suspect = false;

	for (size_t i = 0; i < size.count && unit > PK_MM && unit != PK_PX; i++) {
		pk_number_text side = {size.numbers[i].text, pk_written_unit_of(unit)};

		suspect |= !size.numbers[i].unit &&
		           pk_estimate_number(side, PK_IN_LINE) >= SUSPECT_MILLIMETRES;
	}
	return suspect;
}

/* Where an option sets the goal: says what that overrides. */
static void explain_goal_option(const pk_listing *listing, const char *container)
{
	if (pk_listing_has_stock(listing))
		pk_explain(listing->document, 0,
		           "the stock is left out, since a flag sets the goal");
	if (is_in_other_unit(container, listing->unit))
		pk_explain(
			listing->document, 0,
			"the flags are taken in %s, like the file; for millimetres give --unit mm",
			pk_unit_words[listing->unit]);
}

/* A fraction suggests inches. */
static void explain_fractions(const pk_listing *listing)
{
	static const char *const flags[] = {"gap", "margin"};

	for (size_t i = 0; i < PK_COUNT(flags) && listing->unit == PK_MM; i++) {
		const char *value = pk_option_text(listing->document->context, flags[i]);
		pk_numeral numeral;

		if (value && strchr(value, '/') && pk_is_numeral(value, &numeral) && !numeral.unit)
			pk_explain(listing->document, 0,
			           "--%s %s is taken in mm, like the file; for inches write %sin",
			           flags[i], value, value);
	}
}

static bool locks_an_item(const pk_record *record)
{
	for (size_t i = 0; i < record->items.count; i++)
		if (record->items.at[i].rotate == PK_ROTATE_NO)
			return true;
	return false;
}

/* Boards are sold as "4 x 8", with the grain along the 8. False if there is nothing to say. */
static bool explain_short_grain(const pk_document *document, const pk_record *record)
{
	pk_point sides = {record->width, record->goal == &pk_goals[PK_BOX] ? record->height : 0};

	for (size_t i = 0; i < record->stocks.count && sides.x >= sides.y; i++)
		sides = (pk_point){record->stocks.at[i].w, record->stocks.at[i].h};
	if (sides.x >= sides.y || !locks_an_item(record))
		return false;

	pk_explain(document, 0,
	           "the grain is taken to run along x, the short side of the %sx%s sheet; if it "
	           "runs along the long side, give the sheet as %sx%s",
	           pk_show_length(sides.x).text, pk_show_length(sides.y).text,
	           pk_show_length(sides.y).text, pk_show_length(sides.x).text);
	return true;
}

/* Makes a strip, a box or stock of the one container that the file gives. */
static pk_status convert_container(pk_context *context, pk_record *record)
{
	static const pk_goal *const goals[] = {&pk_goals[PK_STRIP], &pk_goals[PK_BOX],
	                                       &pk_goals[PK_SHEET]};
	const pk_goal *goal = goals[pk_option_choice(context, "goal", PK_IMPORT_GOALS, 0)];
	pk_stock sheet = {
		.name = "s", .w = record->width, .h = record->height, .cost = -1, .count = PK_NONE};

	if (record->goal == goal)
		return PK_OK;
	if (record->stocks.count)
		sheet = record->stocks.at[0];
	if (record->stocks.count > 1 || !sheet.w || (!sheet.h && goal != goals[0]))
		return pk_fail(
			context, pk_line_of(record, 0),
			"--goal %s needs one container, but the file gives %s; give it with --%s",
			goal->word,
			record->stocks.count ? "several"
			: sheet.w            ? "only a width"
					     : "none",
			goal == goals[0] ? "width" : goal->word);
	record->goal = goal;
	record->width = goal->has_stock ? 0 : sheet.w;
	record->height = goal->has_stock || goal == goals[0] ? 0 : sheet.h;
	record->stocks.count = 0;
	pk_names_free(&record->stock_names);
	return goal->has_stock ? pk_record_add_stock(context, record, sheet) : PK_OK;
}

static pk_status find_stock(import_state *state)
{
	pk_context *context = state->document.context;

	if (pk_option_text(context, "stock")) {
		if (pk_container_option(context))
			return pk_fail(context, PK_NOWHERE,
			               "--stock gives the containers, so it does not go with a "
			               "flag that gives one");
		if (pk_listing_has_stock(&state->listing))
			pk_explain(&state->document, 0,
			           "the file's own stock is left out, since --stock gives it");
		state->stock.document = &state->stock_document;
		if (pk_read_stock_file(&state->listing, &state->stock) != PK_OK)
			return PK_ERROR;
	}
	return state->only_stock || pk_container_option(context) ? PK_OK
	                                                         : pk_match_stock(&state->listing);
}

static pk_status read_document(import_state *state, pk_context *context, pk_source *source)
{
	pk_listing *listing = &state->listing;
	size_t format = 0;

	listing->goal = &pk_goals[PK_FREE];
	if (pk_document_load(&state->document, context, source) != PK_OK ||
	    find_format(&state->document, &format) != PK_OK)
		return PK_ERROR;
	pk_detail(context, "%s: reading %s", state->document.file, formats[format].title);
	if (!formats[format].read &&
	    (pk_option_text(context, "stock") || pk_option_text(context, "goal")))
		return pk_refuse(&state->document, 0,
		                 "--stock and --goal are for other formats; this is pk already");
	if (!formats[format].read)
		return open_native(state);

	listing->document = &state->document;
	listing->unit = (pk_unit)pk_option_choice(context, "unit", "|" PK_IMPORT_UNITS, PK_NO_UNIT);
	if (formats[format].read(listing) != PK_OK)
		return PK_ERROR;
	if (!listing->entries.count)
		return pk_refuse(&state->document, 0, "the input holds no parts");

	if (pk_container_option(context))
		explain_goal_option(listing, pk_container_option(context));
	explain_fractions(listing);
	state->only_stock = true;
	for (size_t i = 0; i < listing->materials.count; i++)
		state->only_stock &= !listing->materials.at[i].items.first;
	if (state->only_stock && pk_option_text(context, "stock"))
		return pk_refuse(&state->document, 0, "the input holds stock, but no parts");
	if (state->only_stock)
		pk_explain(&state->document, 0,
		           "the input holds stock, but no parts; give it after --stock, as in "
		           "pk-import parts.csv --stock stock.csv");
	return find_stock(state);
}

static pk_status next_foreign(import_state *state, pk_record **record)
{
	while (state->next_material < state->listing.materials.count) {
		const pk_material *material = &state->listing.materials.at[state->next_material++];

		if (material->items.first || state->only_stock)
			return pk_listing_record(&state->listing, material, record);
	}
	pk_sum_up_remarks(&state->document);
	pk_sum_up_remarks(&state->stock_document);
	state->document.remarks = state->stock_document.remarks = 0;
	return PK_OK;
}

static void release(void *opaque)
{
	import_state *state = opaque;

	pk_reader_close(state->native);
	pk_listing_free(&state->listing);
	pk_listing_free(&state->stock);
	pk_document_free(&state->document);
	pk_document_free(&state->stock_document);
	free(state);
}

static pk_status next_record(pk_reader *reader, pk_record **record)
{
	if (!reader->state) {
		reader->state = calloc(1, sizeof(import_state));
		reader->release = release;
		if (!reader->state)
			return pk_out_of_memory(reader->context);
		if (read_document(reader->state, reader->context, reader->source) != PK_OK)
			return PK_ERROR;
	}

	import_state *state = reader->state;
	pk_status status =
		state->native ? pk_read(state->native, record) : next_foreign(state, record);
	if (status == PK_OK && *record && pk_option_text(reader->context, "goal") &&
	    !pk_container_option(reader->context))
		status = convert_container(reader->context, *record);
	if (status == PK_OK && *record)
		status = pk_adopt_settings(reader->context, *record);
	if (status == PK_OK && *record && state->listing.has_grain && !state->grain_explained)
		state->grain_explained = explain_short_grain(&state->document, *record);
	if (status != PK_OK) {
		pk_record_free(*record);
		*record = NULL;
	}
	return status;
}

pk_reader *pk_import_source(pk_context *context, pk_source *source)
{
	return pk_reader_new(context, source, next_record);
}

pk_reader *pk_reader_import(pk_context *context, int descriptor, const char *name)
{
	return pk_import_source(context, pk_source_open(context, descriptor, name));
}
