/*
 * Options are named texts. Each part of the library lists its own in a table, against which
 * pk_set() checks a value; so reading one cannot fail.
 */
#ifndef PK_BASE_OPTION_H
#define PK_BASE_OPTION_H

#include "base/context.h"

typedef enum {
	PK_SWITCH,     /* yes or no */
	PK_WHOLE,      /* from `least` to `most` */
	PK_DECIMAL,    /* at least 0 */
	PK_SIZE,       /* a length above 0. This and the next three are read by model/lengths.h */
	PK_DISTANCE,   /* a length, at least 0 */
	PK_DIMENSIONS, /* WxH */
	PK_POINT,      /* X,Y */
	PK_PART,       /* I/N, with 1 <= I <= N <= `most` */
	PK_CHOICE,     /* one of `choices` */
	PK_CHOICES,    /* some of `choices`, with commas between */
	PK_TEXT
} pk_option_type;

/* A table of these ends with a NULL name. */
typedef struct {
	const char *name;
	pk_option_type type;
	const char *choices; /* as in "area|width|height" */
	uint64_t least, most;
} pk_option;

/* A NULL value unsets the option. */
pk_status pk_option_store(pk_context *context, const pk_option *option, const char *value);

const char *pk_option_text(const pk_context *context, const char *name); /* NULL if not set */
bool pk_option_on(const pk_context *context, const char *name);
uint64_t pk_option_whole(const pk_context *context, const char *name, uint64_t otherwise);

/* In millionths. */
pk_len pk_option_decimal(const pk_context *context, const char *name, pk_len otherwise);

/* False if the option is not set. */
bool pk_option_part(const pk_context *context, const char *name, pk_len pair[2]);

/* The place of the value among the choices, from 0; and a bit for the place of each value. */
unsigned pk_option_choice(const pk_context *context, const char *name, const char *choices,
                          unsigned otherwise);
unsigned pk_option_choices(const pk_context *context, const char *name, const char *choices,
                           unsigned otherwise);

/* The place of a word among "a|b|c", in any letter case, or -1. */
int pk_find_choice(const char *choices, const char *word, size_t length);

#endif
