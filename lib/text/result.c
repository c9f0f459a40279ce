#include "text/result.h"

#include <float.h>
#include <string.h>

const char *const pk_result_keys[PK_RESULT_NUMBERS] = {
	"value", "bound", "width", "height", "sheets", "fill", "placed", "profit",
};

pk_wide *pk_result_number(pk_result *result, size_t index)
{
	pk_wide *numbers[PK_RESULT_NUMBERS] = {
		&result->value,  &result->bound, &result->width,  &result->height,
		&result->sheets, &result->fill,  &result->placed, &result->profit,
	};

	return numbers[index];
}

/* With 12 places; -1 if the record has no such number. */
static pk_wide number_named(const pk_record *record, const char *key)
{
	pk_result result = record->result;

	for (size_t i = 0; result.present && i < PK_RESULT_NUMBERS; i++)
		if (strcmp(key, pk_result_keys[i]) == 0)
			return *pk_result_number(&result, i);
	return -1;
}

double pk_record_number(const pk_record *record, const char *key)
{
	pk_wide number = number_named(record, key), units = number / PK_VALUE_UNIT;

	if (number < 0)
		return -1;
	/* In one step, a large whole number would be rounded before the division. */
	if (number >> DBL_MANT_DIG)
		return (double)units + (double)(number % PK_VALUE_UNIT) / (double)PK_VALUE_UNIT;
	return (double)number / (double)PK_VALUE_UNIT;
}

pk_status pk_record_size(const pk_record *record, int64_t *width, int64_t *height)
{
	pk_wide across = number_named(record, "width"), up = number_named(record, "height");

	*width = *height = 0;
	if (across < 0 || up < 0)
		return PK_NO;
	if (pk_wide_max(across, up) / PK_UNIT > INT64_MAX)
		return PK_ERROR;
	*width = (int64_t)(across / PK_UNIT);
	*height = (int64_t)(up / PK_UNIT);
	return PK_OK;
}

pk_status pk_record_result(const pk_record *record, const char *key, char *text, size_t size)
{
	const pk_result *result = &record->result;
	pk_wide number = number_named(record, key);
	pk_shown shown = pk_show_value(number);
	const char *found = number >= 0 ? shown.text : NULL;

	if (strcmp(key, "status") == 0)
		found = pk_verdict_words[result->status];
	if (strcmp(key, "by") == 0)
		found = result->by;
	if (!result->present || !found)
		return PK_NO;
	return (size_t)snprintf(text, size, "%s", found) < size ? PK_OK : PK_ERROR;
}
