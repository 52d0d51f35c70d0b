/* The kinds of number that a file may hold. */
#ifndef BOARD_SIGNALS_FILES_SAMPLES_FORMAT_H
#define BOARD_SIGNALS_FILES_SAMPLES_FORMAT_H

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    SAMPLES_UNKNOWN = 0,
    SAMPLES_U8,
    SAMPLES_S8,
    SAMPLES_U16,
    SAMPLES_S16,
    SAMPLES_S32,
    SAMPLES_F32,
    SAMPLES_U24,
    SAMPLES_S24,
    SAMPLES_U32,
    SAMPLES_S64,
    SAMPLES_F64,
    SAMPLE_FORMAT_COUNT
} sample_format;

#define SAMPLE_FORMAT_NAMES "u8|s8|u16|s16|u24|s24|u32|s32|s64|f32|f64"
#define HOST_IS_BIG_ENDIAN (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__)

enum { WIDEST_SAMPLE_BYTES = 8 };

typedef enum { NUMBER_UNSIGNED, NUMBER_SIGNED, NUMBER_FLOAT } number_kind;

size_t sample_bytes(sample_format format);
number_kind sample_kind(sample_format format);
/* The span of its codes; 2 for floats. */
double sample_full_scale(sample_format format);

/* SAMPLES_UNKNOWN if there is none. */
sample_format sample_format_of(number_kind kind, size_t bytes);
/* The format of the same width and the other sign, or this one if there is none. */
sample_format other_signedness(sample_format format);

/* As in "s16" and "s16be". */
const char *sample_format_name(sample_format format, bool big_endian);
/* Takes "s16le" too. SAMPLES_UNKNOWN if it is none. */
sample_format sample_format_named(const char *name, bool *big_endian);

/* Of one sample in this machine's byte order. */
double sample_value(sample_format format, const void *sample);

#endif
