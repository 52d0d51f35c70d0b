/* Writing volts as a file's codes. */
#ifndef TOOLS_GEN_SAMPLE_FILE_H
#define TOOLS_GEN_SAMPLE_FILE_H

#include <stdio.h>

#include "board/signals/gen/encoder/encoder.h"

typedef struct {
    unsigned bytes; /* little-endian */
    bool is_signed, is_float;
    /* In unsigned codes, of 16 bits at most: s32 is s16 with more fraction. */
    float blanking_code, codes_per_volt;
} sample_coding;

/* In the order of sample_coding_at. */
#define SAMPLE_FORMATS "u8|s8|u16|s16|s32|f32"

/* `centred` is for wires without sync, whose zero is in the middle of the range. */
sample_coding sample_coding_at(unsigned format, bool centred);
/* Turns the signal over, as an SDR's envelope is. */
void sample_coding_invert(sample_coding *coding);

typedef struct {
    FILE *stream;
    sample_coding coding;
    uint64_t written, clipped;
} sample_file;

void sample_file_write(sample_file *file, const float *volts, size_t count);
/* Copies up to `count` samples, and returns how many there were. */
size_t sample_file_copy(sample_file *file, encoder *from, size_t count);

#endif
