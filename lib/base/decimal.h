/* Exact decimals. A length has 6 places; a value (an area, a cost, a result) has 12. */
#ifndef PK_BASE_DECIMAL_H
#define PK_BASE_DECIMAL_H

#include "base/number.h"
#include "pk.h"

#define PK_MOST_SIZE (INT64_C(1000000000) * PK_UNIT)
#define PK_MOST_COORDINATE (INT64_C(1000000000000) * PK_UNIT)
#define PK_VALUE_UNIT ((pk_wide)PK_UNIT * PK_UNIT)

enum { PK_LENGTH_PLACES = 6, PK_VALUE_PLACES = 12, PK_DECIMAL_SIZE = 48 };

typedef enum { PK_AS_SIZE, PK_AS_DISTANCE, PK_AS_COORDINATE, PK_AS_COST } pk_range;

/*
 * The parsers return NULL, or what is wrong, worded to follow the number: "is not a number".
 * A size is above 0, and a distance or a cost at least 0.
 */
const char *pk_parse_decimal(const char *text, size_t length, int places, pk_wide *number);
const char *pk_parse_length(const char *text, size_t length, pk_range range, pk_len *number);
bool pk_parse_whole(const char *text, size_t length, uint64_t *number);

/* These write at most PK_DECIMAL_SIZE bytes, with no NUL, and return the end. */
char *pk_format_decimal(char *text, pk_wide number, int places);
char *pk_format_length(char *text, pk_len length);
char *pk_format_whole(char *text, uint64_t number);

/* For messages: printf("%s", pk_show_length(width).text). */
typedef struct {
	char text[PK_DECIMAL_SIZE];
} pk_shown;

pk_shown pk_show_length(pk_len length);
pk_shown pk_show_value(pk_wide value);

#endif
