#include "text/result.h"

#include <string.h>

const char *const pk_result_keys[PK_RESULT_NUMBERS] = {
	"value", "bound", "width", "height", "sheets", "fill", "placed",
};

pk_wide *pk_result_number(pk_result *result, size_t index)
{
	pk_wide *numbers[PK_RESULT_NUMBERS] = {
		&result->value,  &result->bound, &result->width,  &result->height,
		&result->sheets, &result->fill,  &result->placed,
	};

	return numbers[index];
}

pk_status pk_record_result(const pk_record *record, const char *key, char *text, size_t size)
{
	pk_result result = record->result;
	const char *found = NULL;
	pk_shown number;

	if (strcmp(key, "status") == 0)
		found = pk_verdict_words[result.status];
	if (strcmp(key, "by") == 0)
		found = result.by;
	for (size_t i = 0; i < PK_RESULT_NUMBERS; i++) {
		if (strcmp(key, pk_result_keys[i]) == 0 && *pk_result_number(&result, i) >= 0) {
			number = pk_show_value(*pk_result_number(&result, i));
			found = number.text;
		}
	}
	if (!result.present || !found)
		return PK_NO;
	return (size_t)snprintf(text, size, "%s", found) < size ? PK_OK : PK_ERROR;
}
