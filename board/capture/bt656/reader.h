/* The lines of a stream file, one at a time. Its first timing codes show whether it holds bytes or
 * 16-bit words, and in which order and bits. With none, a .y16 is words and anything else bytes. */
#ifndef BOARD_CAPTURE_BT656_READER_H
#define BOARD_CAPTURE_BT656_READER_H

#include "board/capture/bt656/receiver.h"
#include "util/error.h"

typedef struct bt656_reader bt656_reader;

/* "-" is standard input. NULL on failure, and for an empty file or one of another format. */
bt656_reader *bt656_open(const char *path, error *err);
/* The same, but it also takes files of frames, which the last four functions read. */
bt656_reader *bt656_open_any(const char *path, error *err);
/* `data` must outlive the reader. */
bt656_reader *bt656_open_memory(const void *data, size_t size, error *err);
void bt656_close(bt656_reader *self);

/* It lasts until the next call. NULL at the end and on failure, so follow with bt656_read_ok. */
const bt656_line *bt656_read_line(bt656_reader *self);
bool bt656_read_ok(const bt656_reader *self, error *err);

/* Of the words in its lines: 8, or 10 for a file of words. */
unsigned bt656_bits(const bt656_reader *self);
/* So far, and how many of the first were 00. */
uint64_t bt656_clocks(const bt656_reader *self);
uint64_t bt656_leading_zeros(const bt656_reader *self);
/* Whether timing codes were seen near the start. */
bool bt656_opens_with_codes(const bt656_reader *self);
/* For messages. */
const char *bt656_name(const bt656_reader *self);

bool bt656_starts_with(bt656_reader *self, const char *magic);
/* Returns how many there were. */
size_t bt656_read_bytes(bt656_reader *self, void *bytes, size_t count);
/* These two give 0 and false for a pipe. */
uint64_t bt656_file_bytes(const bt656_reader *self);
bool bt656_read_at(const bt656_reader *self, uint64_t offset, void *bytes, size_t count);

#endif
