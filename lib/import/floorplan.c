#include "import/floorplan.h"

#include <inttypes.h>
#include <string.h>

#define BLOCK_COUNTS                                                                               \
	"NumBlocks|NumSoftBlocks|NumHardBlocks|NumSoftRectangularBlocks|NumSoftRectilinearBlocks|" \
	"NumHardRectilinearBlocks"

pk_substring pk_floorplan_key(const char **text)
{
	const char *start = pk_skip_blanks(*text);
	pk_substring key = {start, strcspn(start, ": \t")};
	const char *rest = pk_skip_blanks(start + key.length);

	*text = rest + (*rest == ':');
	return key;
}

pk_status pk_floorplan_count(const pk_floorplan_reader *reader, const char **text, uint64_t *whole)
{
	pk_substring word = pk_next_word(text);

	if (pk_parse_whole(word.text, word.length, whole) && *whole <= PK_MOST_COPIES)
		return PK_OK;
	return pk_refuse(reader->listing->document, reader->line, "%s is not a count up to %d",
	                 pk_quote_substring(word).text, PK_MOST_COPIES);
}

bool pk_is_terminal_line(const char *text)
{
	const char *value = text;

	pk_next_word(&text);
	return pk_substring_among(pk_floorplan_key(&value), "NumTerminals") ||
	       pk_substring_among(pk_next_word(&text), "terminal");
}

static pk_status read_declared_count(pk_floorplan_reader *reader, const char *value)
{
	uint64_t count;

	if (pk_floorplan_count(reader, &value, &count) != PK_OK)
		return PK_ERROR;
	reader->declared += count;
	reader->declared_on = reader->line;
	return PK_OK;
}

pk_status pk_read_floorplan(pk_listing *listing,
                            pk_status (*read_line)(pk_floorplan_reader *reader, const char *text))
{
	pk_floorplan_reader reader = {.listing = listing};
	pk_status status = PK_OK;

	while (status == PK_OK &&
	       (reader.line = pk_document_next(listing->document, reader.line))) {
		const char *text = pk_document_line(listing->document, reader.line), *value = text;

		if (pk_substring_among(pk_floorplan_key(&value), BLOCK_COUNTS))
			status = read_declared_count(&reader, value);
		else
			status = read_line(&reader, text);
	}
	free(reader.corners.at);
	if (status == PK_OK && reader.declared_on && reader.declared != listing->entries.count)
		return pk_refuse(listing->document, reader.declared_on,
		                 "%" PRIu64 " blocks are declared, but the file holds %zu",
		                 reader.declared, listing->entries.count);
	return status;
}
