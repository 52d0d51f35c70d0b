/* The one place that reads users' text. It streams, and always gives valid UTF-8.
 *
 * Accepted: UTF-8, UTF-16 and UTF-32 with a byte-order mark; UTF-8 and UTF-16 without; stray
 * Windows-1252 bytes; LF, CRLF and CR. Unusual spaces become ' ', the minus sign and en dash
 * become '-', and zero-width characters are dropped. Binary data is refused. */
#ifndef UTIL_TEXT_H
#define UTIL_TEXT_H

#include <stdbool.h>
#include <stddef.h>

#include "util/error.h"

enum { TEXT_MAX_LINE_BYTES = 65536 };

typedef struct text_reader text_reader;

/* "-" is standard input. NULL on failure. */
text_reader *text_open(const char *path, error *err);
/* `data` must outlive the reader. `name` is for messages. */
text_reader *text_open_memory(const char *name, const void *data, size_t size, error *err);
/* For a stream of the caller's. `pull` gives 0 at the end. */
typedef size_t (*text_pull_fn)(void *user, void *bytes, size_t capacity);
text_reader *text_open_feed(const char *name, text_pull_fn pull, void *user, error *err);
void text_close(text_reader *reader);

/* The next line without its ending, which the caller may change and use until the next call.
 * NULL at the end and on failure, so follow the loop with text_ok. */
char *text_next_line(text_reader *reader);
/* For formats that ignore lines: up to `capacity` (at least 4) bytes, and no further than the
 * end of a line; 0 at the end. */
size_t text_read(text_reader *reader, char *bytes, size_t capacity);
/* False if reading failed; `err` then has the name, the line and the cause. */
bool text_ok(const text_reader *reader, error *err);

const char *text_name(const text_reader *reader);
/* Of the line last given, from 1. */
unsigned long text_line_number(const text_reader *reader);
/* Puts "name:line: " before the error. Returns false, for `return text_locate(...)`. */
bool text_locate(const text_reader *reader, error *err);

/* Whether the first bytes of a file would be read as text. */
bool text_is_plausible(const void *data, size_t size);

/* Cuts white space from both ends, in place. */
char *text_trim(char *text);
/* Cuts the next word from *cursor at white space, in place. NULL when there is none. */
char *text_next_word(char **cursor);
/* In any letter case. */
bool text_ends_with(const char *text, const char *ending);

#endif
