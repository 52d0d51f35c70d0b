/* The lines of a stream file, one at a time: .y16 as words, and anything else as bytes. */
#ifndef BOARD_CAPTURE_BT656_READER_H
#define BOARD_CAPTURE_BT656_READER_H

#include "board/capture/bt656/receiver.h"
#include "util/error.h"

typedef struct bt656_reader bt656_reader;

/* "-" is standard input. NULL on failure, and for an empty file or one of another format. */
bt656_reader *bt656_open(const char *path, error *err);
/* `data` must outlive the reader. */
bt656_reader *bt656_open_memory(const void *data, size_t size, error *err);
void bt656_close(bt656_reader *self);

/* It lasts until the next call. NULL at the end and on failure, so follow with bt656_read_ok. */
const bt656_line *bt656_read_line(bt656_reader *self);
bool bt656_read_ok(const bt656_reader *self, error *err);

/* Of the words in its lines: 8, or 10 for a .y16. */
unsigned bt656_bits(const bt656_reader *self);
/* So far, and how many of the first were 00. */
uint64_t bt656_clocks(const bt656_reader *self);
uint64_t bt656_leading_zeros(const bt656_reader *self);

#endif
