/* Numbers as people write them, read exactly: 1.234,5  1,234.5  7.2E+02  29-1/2"  2' 6"  60 cm. */
#ifndef PK_MODEL_NUMERAL_H
#define PK_MODEL_NUMERAL_H

#include "base/words.h"
#include "model/record.h"

/* A unit as files write it. There are more of these than a record has. */
typedef struct {
	const char *words;   /* its spellings, with | between */
	pk_len microns;      /* 0 for pixels */
	pk_unit record_unit; /* the nearest that a record can have */
} pk_written_unit;

const pk_written_unit *pk_unit_named(pk_substring word); /* or NULL */
const pk_written_unit *pk_written_unit_of(pk_unit unit);

typedef struct {
	pk_wide numerator, denominator; /* a value above 10^10 is held as 10^10 */
	const pk_written_unit *unit;    /* or NULL */
	char mark;                      /* the decimal mark that it shows or implies, or 0 */
	bool ambiguous; /* like 1,250: if its mark is not decimal, it is 1000 times as much */
} pk_numeral;

/* Where a numeral stands. Only in a cell of its own can a blank separate thousands. */
typedef enum { PK_IN_LINE, PK_IN_CELL } pk_numeral_place;

/* Reads the numeral that a text begins with, and returns its end, or NULL. */
const char *pk_scan_numeral(const char *text, pk_numeral_place place, pk_numeral *numeral);

/* One without a unit is in the target already. False between pixels and other units. */
bool pk_convert_numeral(pk_numeral *numeral, const pk_written_unit *target);

/* Whether a cell holds a numeral and nothing else. */
bool pk_is_numeral(const char *cell, pk_numeral *numeral);

/*
 * Reads a number as programs print it, such as 1.2e+06 or 1.33333333333333, rounded up to the
 * places of a value. Returns NULL or the fault, like pk_parse_decimal().
 */
const char *pk_parse_scientific(pk_substring word, pk_wide *value);

/* Steps over a multiplication sign, or returns NULL. */
const char *pk_scan_times(const char *text);

/* A numeral that is not yet read, with the unit that applies to it, or NULL. */
typedef struct {
	const char *text;
	const pk_written_unit *unit;
} pk_number_text;

/*
 * Up to three numerals joined by multiplication signs: 600 x 400 x 18 mm. One without a unit takes
 * that of the next.
 */
typedef struct {
	pk_number_text numbers[3];
	size_t count;
	const char *end;
} pk_size_text;

pk_size_text pk_scan_size(const char *text, pk_numeral_place place);

/* Reads a quantity such as 2, 2x, x2 or 2 pcs. Returns its end, or NULL, and finds its numeral. */
const char *pk_scan_quantity(const char *text, pk_numeral_place place, const char **numeral);

/* An approximate value for comparisons, in millimetres where there is a unit. */
double pk_estimate_number(pk_number_text number, pk_numeral_place place);

#endif
