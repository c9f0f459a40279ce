/*
 * A line of the pk format, split into words and KEY=VALUE options, and the conversion of each
 * field. Only the first error is reported, and later conversions are harmless; so the parser of a
 * line reads on, and tests `failed` before it changes the record.
 */
#ifndef PK_TEXT_FIELDS_H
#define PK_TEXT_FIELDS_H

#include "model/record.h"
#include "text/source.h"

typedef struct {
	const char *key; /* NULL for a word */
	char *text;
	size_t length;
	bool taken;
} pk_field;

typedef struct {
	pk_context *context;
	pk_where where;
	PK_ARRAY(pk_field) words, options; /* the keyword is word 0 */
	bool may_be_foreign; /* nothing so far shows that the input is in this format */
	bool failed;
} pk_fields;

void pk_fields_split(pk_fields *fields, pk_line line);

void pk_fields_refuse(pk_fields *fields, const char *format, ...) PK_PRINTF(2);

/* The same, but on the first line of the input it suggests pk-import. */
void pk_fields_refuse_form(pk_fields *fields, const char *format, ...) PK_PRINTF(2);

/* NULL if the line lacks the option. Options that nobody takes are refused at the end. */
const pk_field *pk_take_option(pk_fields *fields, const char *key);
void pk_refuse_other_options(pk_fields *fields);

/* Each gives `otherwise` for a NULL field. */
pk_len pk_field_length(pk_fields *fields, const pk_field *field, pk_range range, pk_len otherwise);
uint32_t pk_field_whole(pk_fields *fields, const pk_field *field, uint32_t least, uint32_t most,
                        uint32_t otherwise);
bool pk_field_yes(pk_fields *fields, const pk_field *field);

/* The place of the field among the words, in any letter case; 0 for a NULL field. */
unsigned pk_field_choice(pk_fields *fields, const pk_field *field, const char *const *words,
                         size_t count);

/* The index of a declared name; PK_NONE for a NULL field. */
uint32_t pk_field_name(pk_fields *fields, const pk_field *field, const pk_names *names,
                       const char *kind);

/* Splits a field such as 1,2 into exactly `count` parts, which do not end in NULs. */
bool pk_field_parts(const pk_field *field, char separator, pk_field *parts, size_t count);

/* Whether text is a lower-case word, in any letter case. */
static inline bool pk_spells(const char *text, const char *word)
{
	for (; *word; text++, word++)
		if (*text != *word && (*text < 'A' || *text > 'Z' || *text - 'A' + 'a' != *word))
			return false;
	return *text == '\0';
}

#endif
