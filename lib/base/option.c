#include "base/option.h"

#include <inttypes.h>
#include <string.h>
#include <strings.h>

#include "base/decimal.h"

int pk_find_choice(const char *choices, const char *word, size_t length)
{
	for (int place = 0;; place++) {
		const char *end = choices;

		while (*end && *end != '|') /* for such short words strcspn() is slower */
			end++;
		if ((size_t)(end - choices) == length && strncasecmp(choices, word, length) == 0)
			return place;
		if (!*end)
			return -1;
		choices = end + 1;
	}
}

static bool parse_choices(const char *choices, const char *list, unsigned *bits)
{
	for (*bits = 0;;) {
		size_t size = strcspn(list, ",");
		int place = pk_find_choice(choices, list, size);
		if (place < 0)
			return false;
		*bits |= 1U << place;
		if (list[size] == '\0')
			return true;
		list += size + 1;
	}
}

static bool parse_part(const char *text, uint64_t most, pk_len pair[2])
{
	const char *slash = strchr(text, '/');
	uint64_t index, count;

	if (!slash || !pk_parse_whole(text, (size_t)(slash - text), &index) ||
	    !pk_parse_whole(slash + 1, strlen(slash + 1), &count))
		return false;
	pair[0] = (pk_len)index;
	pair[1] = (pk_len)count;
	return index >= 1 && index <= count && count <= most;
}

static pk_status check(pk_context *context, const pk_option *option, const char *value)
{
	const char *name = option->name, *fault = NULL;
	const char *choices = option->type == PK_SWITCH ? "yes|no" : option->choices;
	size_t length = strlen(value);
	pk_len pair[2];
	uint64_t whole;
	unsigned bits;

	switch (option->type) {
	case PK_SWITCH:
	case PK_CHOICE:
	case PK_CHOICES:
		if (parse_choices(choices, value, &bits) &&
		    (option->type == PK_CHOICES || !strchr(value, ',')))
			return PK_OK;
		return pk_fail(context, PK_NOWHERE, "%s: '%s' is not among %s", name, value,
		               choices);
	case PK_WHOLE:
		if (pk_parse_whole(value, length, &whole) && whole >= option->least &&
		    whole <= option->most)
			return PK_OK;
		return pk_fail(context, PK_NOWHERE,
		               "%s: '%s' is not a whole number from %" PRIu64 " to %" PRIu64, name,
		               value, option->least, option->most);
	case PK_PART:
		if (parse_part(value, option->most, pair))
			return PK_OK;
		return pk_fail(context, PK_NOWHERE,
		               "%s: '%s' is not I/N with 1 <= I <= N <= %" PRIu64, name, value,
		               option->most);
	case PK_DECIMAL:
		fault = pk_parse_length(value, length, PK_AS_DISTANCE, pair);
		break;
	case PK_SIZE:
	case PK_DISTANCE:
	case PK_DIMENSIONS:
	case PK_POINT:
	case PK_TEXT:
		break;
	}
	return fault ? pk_fail(context, PK_NOWHERE, "%s: '%s' %s", name, value, fault) : PK_OK;
}

static pk_setting *find(const pk_context *context, const char *name)
{
	for (size_t i = 0; i < context->settings.count; i++)
		if (strcmp(context->settings.at[i].name, name) == 0)
			return &context->settings.at[i];
	return NULL;
}

pk_status pk_option_store(pk_context *context, const pk_option *option, const char *value)
{
	pk_setting *setting = find(context, option->name), fresh = {option->name, NULL};

	if (value && check(context, option, value))
		return PK_ERROR;
	if (value && !(fresh.value = pk_pool_text(&context->pool, value, strlen(value))))
		return pk_out_of_memory(context);
	if (setting)
		*setting = fresh;
	else if (!PK_PUSH(context->settings, fresh))
		return pk_out_of_memory(context);
	return PK_OK;
}

const char *pk_option_text(const pk_context *context, const char *name)
{
	const pk_setting *setting = find(context, name);

	return setting ? setting->value : NULL;
}

bool pk_option_on(const pk_context *context, const char *name)
{
	return pk_option_choice(context, name, "no|yes", 0) == 1;
}

uint64_t pk_option_whole(const pk_context *context, const char *name, uint64_t otherwise)
{
	const char *text = pk_option_text(context, name);
	uint64_t whole;

	return text && pk_parse_whole(text, strlen(text), &whole) ? whole : otherwise;
}

pk_len pk_option_decimal(const pk_context *context, const char *name, pk_len otherwise)
{
	const char *text = pk_option_text(context, name);
	pk_len length = otherwise;

	if (text)
		pk_parse_length(text, strlen(text), PK_AS_DISTANCE, &length);
	return length;
}

bool pk_option_part(const pk_context *context, const char *name, pk_len pair[2])
{
	const char *text = pk_option_text(context, name);

	return text && parse_part(text, INT64_MAX, pair);
}

unsigned pk_option_choice(const pk_context *context, const char *name, const char *choices,
                          unsigned otherwise)
{
	const char *text = pk_option_text(context, name);
	int place = text ? pk_find_choice(choices, text, strlen(text)) : -1;

	return place < 0 ? otherwise : (unsigned)place;
}

unsigned pk_option_choices(const pk_context *context, const char *name, const char *choices,
                           unsigned otherwise)
{
	const char *text = pk_option_text(context, name);
	unsigned bits;

	return text && parse_choices(choices, text, &bits) ? bits : otherwise;
}
