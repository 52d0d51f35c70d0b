/* Reads JSON of any size as a stream of values, each with its path. */
#ifndef UTIL_JSON_READER_H
#define UTIL_JSON_READER_H

#include "util/text.h"

enum { JSON_MAX_DEPTH = 64, JSON_MAX_VALUE_BYTES = 1 << 20 };

/* `path` is as in "fields[].isFirstField". `value` is a string without its quotes, a number as
 * written, "true" or "false"; nulls are left out, and Python's NaN and Infinity are 0. Both are cut
 * at 255 bytes. */
typedef bool (*json_value_fn)(void *user, const char *path, const char *value, error *err);

bool json_read(text_reader *text, json_value_fn take, void *user, error *err);

#endif
