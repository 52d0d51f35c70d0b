/* Opening a user's file for reading, with messages that say what is wrong. */
#ifndef UTIL_FILE_H
#define UTIL_FILE_H

#include <stddef.h>
#include <stdint.h>

#include "util/error.h"

/* A descriptor for the caller to close, or -1. "-" is standard input. Refuses a directory. */
int file_open(const char *path, error *err);

/* Reads what is ready. *got is 0 at the end, and after Ctrl-C. */
bool file_read_some(int fd, void *bytes, size_t capacity, size_t *got, error *err);
/* Reads `count` bytes, or as many as there are. */
bool file_read_at(int fd, uint64_t offset, void *bytes, size_t count, size_t *got, error *err);

/* The path, or "standard input". */
const char *file_display_name(const char *path);

#endif
