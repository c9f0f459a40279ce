/*
 * Stock suits the parts of its material and thickness. Where it leaves out either, it suits any. It
 * may also give both as its material, in the words that name the record: "Oak 18mm".
 */
#include "import/stock.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "base/option.h"
#include "import/cutlist/materials.h"
#include "import/formats.h"

static pk_status load(pk_document *document, pk_context *context, const char *path)
{
	bool standard = strcmp(path, "-") == 0;
	const char *name = standard ? "stdin" : path;
	int descriptor = standard ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);

	if (descriptor < 0)
		return pk_fail(context, (pk_where){path, 0}, "%s", strerror(errno));

	pk_source *source = pk_source_open(context, descriptor, name);
	pk_status status = source ? pk_document_load(document, context, source) : PK_ERROR;
	pk_source_close(source);
	if (!standard)
		close(descriptor);
	document->file = name;
	document->is_stock = true;
	return status;
}

pk_status pk_read_stock_file(pk_listing *parts, pk_listing *stock)
{
	pk_context *context = parts->document->context;
	pk_document *document = stock->document;

	parts->stock_file = stock;
	stock->parts_file = parts;
	stock->unit = parts->unit;
	if (load(document, context, pk_option_text(context, "stock")) != PK_OK ||
	    (pk_is_cut_list(document) ? pk_read_cut_list(stock) : pk_read_bare_list(stock)))
		return PK_ERROR;
	if (!stock->entries.count)
		return pk_refuse(document, 0, "the file holds no stock");
	if (stock->unit == parts->unit)
		return PK_OK;
	if (stock->unit != PK_MM)
		return pk_refuse(parts->document, 0,
		                 "the parts have no unit, though the stock is in %s; give theirs "
		                 "with --unit",
		                 pk_unit_words[stock->unit]);
	pk_explain(parts->document, 0, "the parts take the unit of the stock (mm); see --unit");
	parts->unit = PK_MM;
	return PK_OK;
}

/* Links a material to the stock that suits it, and counts these uses. False if there is none. */
static bool link_stock(pk_material *material, const char *key, const pk_listing *stock,
                       uint32_t *uses)
{
	const char *newline = strchr(key, '\n');
	char joined[PK_MATERIAL_KEY_SIZE];
	size_t length = pk_material_key(joined, material->name);
	const pk_substring keys[PK_COUNT(material->suitable)] = {{key, strlen(key)},
	                                                         {joined, length},
	                                                         {key, (size_t)(newline - key) + 1},
	                                                         {newline, strlen(newline)},
	                                                         {newline, 1}};
	size_t found = 0;

	for (size_t i = 0; i < PK_COUNT(keys); i++) {
		uint32_t other = pk_names_find(&stock->keys, keys[i].text, keys[i].length);
		bool suits = other != PK_NONE && stock->materials.at[other].stock.first;

		for (size_t j = 0; j < found; j++)
			suits &= material->suitable[j] != other + 1;
		if (suits) {
			material->suitable[found++] = other + 1;
			uses[other]++;
		}
	}
	return found;
}

static void explain_uses(const pk_listing *stock, const pk_material *material, uint32_t uses)
{
	for (uint32_t next = material->stock.first; next; next = stock->entries.at[next - 1].next) {
		const pk_item *sheet = &stock->entries.at[next - 1].item;

		if (uses == 0 && !stock->parts_file)
			pk_remark(stock->document, sheet->line,
			          "left out: no part has the material and thickness of this stock");
		else if (uses > 1 && (stock->parts_file || sheet->count != PK_NONE))
			pk_remark(stock->document, sheet->line,
			          "this stock lacks a material or a thickness, so %u records each "
			          "have all of it",
			          uses);
	}
}

/* A file of stock may list a whole store, so one notice names all that is not used. */
static void explain_unused(const pk_listing *stock, const uint32_t *uses)
{
	char names[PK_MESSAGE_SIZE / 2];
	size_t length = 0, unnamed = 0;

	for (size_t i = 0; i < stock->materials.count; i++) {
		const char *name = stock->materials.at[i].name;

		if (uses[i] || !name)
			continue;
		if (length + sizeof(pk_excerpt) + sizeof ", " > sizeof names)
			unnamed++;
		else
			length += (size_t)snprintf(names + length, sizeof names - length, "%s%s",
			                           length ? ", " : "", pk_quote(name).text);
	}
	if (length)
		pk_explain(stock->document, 0, "no part needs the stock of %s%s", names,
		           unnamed ? " and others" : "");
}

static pk_status report_lack(const pk_listing *listing, const pk_material *material)
{
	uint32_t line = listing->entries.at[material->items.first - 1].item.line;
	const char *name = material->name ? material->name : "";

	if (!listing->stock_file) {
		pk_explain(listing->document, line,
		           "no stock has the material and thickness of this part");
		return PK_OK;
	}
	return pk_refuse(listing->document, line, "%s has no stock for %s%s%s",
	                 listing->stock_file->document->file,
	                 *name ? "the material '" : "parts without a material", name,
	                 *name ? "'" : "");
}

pk_status pk_match_stock(pk_listing *listing)
{
	const pk_listing *stock = listing->stock_file ? listing->stock_file : listing;
	uint32_t *uses = PK_NEW(&listing->document->pool, uint32_t, stock->materials.count);
	pk_status status = PK_OK;

	if (!uses)
		return pk_out_of_memory(listing->document->context);
	if (!stock->keys.names.count || !pk_listing_has_stock(stock))
		return PK_OK;
	for (size_t i = 0; i < listing->materials.count; i++) {
		pk_material *material = &listing->materials.at[i];
		const char *key = listing->keys.names.count ? listing->keys.names.at[i] : "\n";

		if (material->items.first && !link_stock(material, key, stock, uses) &&
		    report_lack(listing, material) != PK_OK)
			status = PK_ERROR;
	}
	for (size_t i = 0; i < stock->materials.count && status == PK_OK; i++)
		explain_uses(stock, &stock->materials.at[i], uses[i]);
	if (listing->stock_file)
		explain_unused(stock, uses);
	return status;
}
