/* File names are any bytes; JSON and XML must be UTF-8. */
#ifndef UTIL_UTF8_H
#define UTIL_UTF8_H

#include <stddef.h>
#include <stdint.h>

enum { UTF8_MAX_BYTES = 4 };

/* Of a character that starts with this byte; 0 if none does. */
size_t utf8_length(uint8_t lead);
/* The length of the first character, which goes to `code_point`; 0 if it is not valid UTF-8. */
size_t utf8_decode(const char *text, uint32_t *code_point);

/* A copy for the caller to free, with U+FFFD for each stray byte. NULL if out of memory. */
char *utf8_repaired(const char *text);

#endif
