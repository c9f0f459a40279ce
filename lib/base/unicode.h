/* UTF-8, and conversions to it. */
#ifndef PK_BASE_UNICODE_H
#define PK_BASE_UNICODE_H

#include "base/number.h"

enum { PK_REPLACEMENT = 0xfffd };

/* Reads one character and moves past it. What is not UTF-8 reads as PK_REPLACEMENT. */
uint32_t pk_next_character(const char **text);

/* Writes at most 4 bytes, and returns the end. */
char *pk_encode_utf8(char *to, uint32_t code);

bool pk_is_utf8(const char *text, size_t length);

/* Writes at most 3 bytes for each, and returns the end. */
char *pk_from_windows_1252(const char *text, size_t length, char *to);

/* Writes at *to and advances it, up to a damaged or unfinished character. Returns bytes read. */
size_t pk_from_utf16(const char *text, size_t length, bool big_endian, char **to);

#endif
