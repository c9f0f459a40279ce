#include "text/fields.h"

#include <stdarg.h>
#include <string.h>

enum { MOST_SHOWN = 200 }; /* bytes of a field that a message repeats */

static void refuse(pk_fields *fields, bool hint, const char *format, va_list arguments)
{
	char text[PK_MESSAGE_SIZE];

	if (fields->failed)
		return;
	fields->failed = true;
	vsnprintf(text, sizeof text, format, arguments);
	pk_fail(fields->context, fields->where, "%s%s", text,
	        hint ? "; if this is a CSV or another format, pass it through pk-import first"
	             : "");
}

void pk_fields_refuse(pk_fields *fields, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	refuse(fields, false, format, arguments);
	va_end(arguments);
}

void pk_fields_refuse_form(pk_fields *fields, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	refuse(fields, fields->may_be_foreign, format, arguments);
	va_end(arguments);
}

/* The bytes in the blank at `at`, or 0. Text pasted from a page may have no-break spaces. */
static size_t blank_size(const char *at)
{
	if (*at == ' ' || *at == '\t' || *at == '\f' || *at == '\v')
		return 1;
	return at[0] == '\xc2' && at[1] == '\xa0' ? 2 : 0;
}

static char *skip_bare(char *at, char stop)
{
	while ((*at > '"' && *at != stop) || (*at && *at != stop && *at != '"' && !blank_size(at)))
		at++;
	return at;
}

/* Unescapes in place the text after an opening quote, and returns what follows the closing one. */
static char *unquote(pk_fields *fields, pk_field *field)
{
	char *from = field->text + 1, *to = field->text;

	for (; *from && *from != '"'; from++) {
		bool escaped = *from == '\\';
		from += escaped;
		if (escaped && *from != '"' && *from != '\\' && *from != 'n') {
			pk_fields_refuse_form(fields,
			                      "in quotes, \\ stands only before \", \\ or n");
			return from;
		}
		*to++ = (char)(escaped && *from == 'n' ? '\n' : *from);
	}
	if (!*from) {
		pk_fields_refuse_form(fields, "a quote is not closed");
		return from;
	}
	field->length = (size_t)(to - field->text);
	return from + 1;
}

/* Returns where the next field may start. */
static char *split_field(pk_fields *fields, char *at)
{
	pk_field field = {.text = at};

	at = skip_bare(at, '=');
	if (*at == '=') {
		*at++ = '\0';
		field = (pk_field){.key = field.text, .text = at};
		at = skip_bare(at, '\0');
	}
	field.length = (size_t)(at - field.text);
	if (*at == '"' && field.length == 0)
		at = unquote(fields, &field);

	size_t blank = blank_size(at);
	if (*at && !blank)
		pk_fields_refuse_form(fields, "a quote stands inside a word; write \"a \\\" b\"");
	field.text[field.length] = '\0';
	if (!(field.key ? PK_PUSH(fields->options, field) : PK_PUSH(fields->words, field)))
		pk_fields_refuse(fields, "out of memory");
	return at + blank;
}

/* Most lines are nothing but ASCII words with single spaces. Returns where that stops being so. */
static char *split_plain_words(pk_fields *fields, char *at)
{
	while (fields->words.count < fields->words.room) {
		char *end = at;

		while (*end > '#' && *end <= '~' && *end != '=')
			end++;
		if (end == at || (*end != ' ' && *end != '\0'))
			break;
		fields->words.at[fields->words.count++] =
			(pk_field){.text = at, .length = (size_t)(end - at)};
		at = *end ? end + 1 : end;
		*end = '\0';
	}
	return at;
}

void pk_fields_split(pk_fields *fields, pk_line line)
{
	fields->where = line.where;
	fields->words.count = fields->options.count = 0;

	char *at = split_plain_words(fields, line.text);
	while (*at && *at != '#' && !fields->failed) {
		size_t blank = blank_size(at);
		at = blank ? at + blank : split_field(fields, at);
	}
}

const pk_field *pk_take_option(pk_fields *fields, const char *key)
{
	pk_field *found = NULL;

	for (size_t i = 0; i < fields->options.count; i++) {
		if (!pk_spells(fields->options.at[i].key, key))
			continue;
		if (found)
			pk_fields_refuse(fields, "%s= is given twice", key);
		found = &fields->options.at[i];
		found->taken = true;
	}
	return found;
}

void pk_refuse_other_options(pk_fields *fields)
{
	for (size_t i = 0; i < fields->options.count; i++)
		if (!fields->options.at[i].taken)
			pk_fields_refuse(fields, "unknown key '%.200s' in a `%s` line",
			                 fields->options.at[i].key, fields->words.at[0].text);
}

static void refuse_field(pk_fields *fields, const pk_field *field, const char *fault)
{
	pk_fields_refuse(
		fields, "%s%s'%.*s' %s", field->key ? field->key : "", field->key ? ": " : "",
		(int)(field->length < MOST_SHOWN ? field->length : MOST_SHOWN), field->text, fault);
}

pk_len pk_field_length(pk_fields *fields, const pk_field *field, pk_range range, pk_len otherwise)
{
	pk_len length = otherwise;
	const char *fault =
		field ? pk_parse_length(field->text, field->length, range, &length) : NULL;

	if (fault)
		refuse_field(fields, field, fault);
	return length;
}

uint32_t pk_field_whole(pk_fields *fields, const pk_field *field, uint32_t least, uint32_t most,
                        uint32_t otherwise)
{
	char fault[80];
	uint64_t number;

	if (!field)
		return otherwise;
	if (pk_parse_whole(field->text, field->length, &number) && number >= least &&
	    number <= most)
		return (uint32_t)number;
	snprintf(fault, sizeof fault, "is not a whole number from %lu to the limit of %lu",
	         (unsigned long)least, (unsigned long)most);
	refuse_field(fields, field, fault);
	return least;
}

unsigned pk_field_choice(pk_fields *fields, const pk_field *field, const char *const *words,
                         size_t count)
{
	char fault[128] = "is not one of:";

	if (!field)
		return 0;
	for (unsigned i = 0; i < count; i++)
		if (*words[i] && pk_spells(field->text, words[i]))
			return i;
	for (size_t i = 0; i < count; i++)
		if (*words[i])
			snprintf(fault + strlen(fault), sizeof fault - strlen(fault), " %s",
			         words[i]);
	refuse_field(fields, field, fault);
	return 0;
}

bool pk_field_yes(pk_fields *fields, const pk_field *field)
{
	static const char *const words[] = {"no", "yes"};

	return pk_field_choice(fields, field, words, PK_COUNT(words)) == 1;
}

uint32_t pk_field_name(pk_fields *fields, const pk_field *field, const pk_names *names,
                       const char *kind)
{
	if (!field)
		return PK_NONE;
	uint32_t index = pk_names_find(names, field->text, field->length);
	if (index == PK_NONE)
		pk_fields_refuse(fields, "unknown %s '%.*s': a name is declared before it is used",
		                 kind, (int)pk_min((pk_len)field->length, PK_MOST_NAME),
		                 field->text);
	return index;
}

bool pk_field_parts(const pk_field *field, char separator, pk_field *parts, size_t count)
{
	char *at = field->text, *end = at + field->length;

	for (size_t i = 0; i < count; i++) {
		char *found = memchr(at, separator, (size_t)(end - at));
		if ((found == NULL) != (i + 1 == count))
			return false;
		parts[i] = (pk_field){.key = field->key,
		                      .text = at,
		                      .length = (size_t)((found ? found : end) - at)};
		at = found ? found + 1 : end;
	}
	return true;
}
