/* Text for drawings: composing it, and estimating the room that it takes. */
#ifndef PK_EXPORT_LETTERING_H
#define PK_EXPORT_LETTERING_H

#include "model/record.h"

/* An estimate in ems of a wide sans-serif face, so that text fits in whichever the viewer has. */
double pk_text_width(const char *text);

/* The length of the first of two lines that are as even as its words allow, or 0. */
size_t pk_line_break(const char *text);

/* Starts as {0}. What does not fit is left off. */
typedef struct {
	size_t length;
	char text[PK_MESSAGE_SIZE];
} pk_text_buffer;

void pk_append(pk_text_buffer *buffer, const char *format, ...) PK_PRINTF(2);

/* Appends the text, with an ellipsis for as much of its middle as would pass `width` ems. */
void pk_append_shortened(pk_text_buffer *buffer, const char *text, double width);

/* A brief number is exact if it has few decimals. Otherwise it is rounded, and begins with ≈. */
typedef enum { PK_EXACTLY, PK_BRIEFLY } pk_precision;

void pk_append_value(pk_text_buffer *buffer, pk_wide value, pk_precision precision);
void pk_append_length(pk_text_buffer *buffer, pk_len length, pk_precision precision);

/* Inches are a fraction where that is exact, as in "3 3/32". Neither names the unit. */
void pk_append_side(pk_text_buffer *buffer, pk_len length, pk_unit unit, pk_precision precision);
void pk_append_sides(pk_text_buffer *buffer, pk_len w, pk_len h, pk_unit unit,
                     pk_precision precision);

/* As in " mm"; and in "600 × 400 mm". */
void pk_append_unit(pk_text_buffer *buffer, pk_unit unit);
void pk_append_size(pk_text_buffer *buffer, pk_len w, pk_len h, pk_unit unit,
                    pk_precision precision);

/* With semicolons between. */
void pk_append_notes(pk_text_buffer *buffer, const pk_item *item);

/* As in ", mirrored, turned 90°"; nothing for a copy that is neither. */
void pk_append_turn(pk_text_buffer *buffer, pk_turn turn);

#endif
