#include "board/signals/files/samples/format.h"

#include <math.h>
#include <stdint.h>
#include <string.h>
#include <strings.h>

static const struct {
    const char *name, *big_endian_name;
    size_t bytes;
    number_kind kind;
} FORMATS[SAMPLE_FORMAT_COUNT] = {
    [SAMPLES_UNKNOWN] = {"unknown", "unknown", 1, NUMBER_UNSIGNED},
    [SAMPLES_U8] = {"u8", "u8", 1, NUMBER_UNSIGNED},
    [SAMPLES_S8] = {"s8", "s8", 1, NUMBER_SIGNED},
    [SAMPLES_U16] = {"u16", "u16be", 2, NUMBER_UNSIGNED},
    [SAMPLES_S16] = {"s16", "s16be", 2, NUMBER_SIGNED},
    [SAMPLES_U24] = {"u24", "u24be", 3, NUMBER_UNSIGNED},
    [SAMPLES_S24] = {"s24", "s24be", 3, NUMBER_SIGNED},
    [SAMPLES_U32] = {"u32", "u32be", 4, NUMBER_UNSIGNED},
    [SAMPLES_S32] = {"s32", "s32be", 4, NUMBER_SIGNED},
    [SAMPLES_S64] = {"s64", "s64be", 8, NUMBER_SIGNED},
    [SAMPLES_F32] = {"f32", "f32be", 4, NUMBER_FLOAT},
    [SAMPLES_F64] = {"f64", "f64be", 8, NUMBER_FLOAT},
};

size_t sample_bytes(sample_format format)
{
    return FORMATS[format].bytes;
}

number_kind sample_kind(sample_format format)
{
    return FORMATS[format].kind;
}

double sample_full_scale(sample_format format)
{
    return sample_kind(format) == NUMBER_FLOAT ? 2 : ldexp(1, 8 * (int)sample_bytes(format));
}

sample_format sample_format_of(number_kind kind, size_t bytes)
{
    for (sample_format format = SAMPLES_U8; format < SAMPLE_FORMAT_COUNT; format++) {
        if (FORMATS[format].kind == kind && FORMATS[format].bytes == bytes) {
            return format;
        }
    }
    return SAMPLES_UNKNOWN;
}

sample_format other_signedness(sample_format format)
{
    const number_kind kind = sample_kind(format);
    const sample_format other = sample_format_of(
        kind == NUMBER_SIGNED ? NUMBER_UNSIGNED : NUMBER_SIGNED, sample_bytes(format));
    return kind == NUMBER_FLOAT || other == SAMPLES_UNKNOWN ? format : other;
}

const char *sample_format_name(sample_format format, bool big_endian)
{
    return big_endian ? FORMATS[format].big_endian_name : FORMATS[format].name;
}

sample_format sample_format_named(const char *name, bool *big_endian)
{
    for (sample_format format = SAMPLES_U8; format < SAMPLE_FORMAT_COUNT; format++) {
        const size_t length = strlen(FORMATS[format].name);
        if (strncasecmp(name, FORMATS[format].name, length) != 0) {
            continue;
        }
        const char *order = name + length;
        if (!*order || strcasecmp(order, "le") == 0 || strcasecmp(order, "be") == 0) {
            *big_endian = sample_bytes(format) > 1 && strcasecmp(order, "be") == 0;
            return format;
        }
    }
    return SAMPLES_UNKNOWN;
}

double sample_value(sample_format format, const void *sample)
{
    if (format == SAMPLES_F32) {
        float value;
        memcpy(&value, sample, sizeof value);
        return value;
    }
    if (format == SAMPLES_F64) {
        double value;
        memcpy(&value, sample, sizeof value);
        return value;
    }
    const uint8_t *bytes = sample;
    const size_t width = sample_bytes(format);
    const uint8_t top = bytes[HOST_IS_BIG_ENDIAN ? 0 : width - 1];
    uint64_t code = sample_kind(format) == NUMBER_SIGNED && top >= 0x80 ? UINT64_MAX : 0;
    for (size_t i = 0; i < width; i++) {
        code = code << 8 | bytes[HOST_IS_BIG_ENDIAN ? i : width - 1 - i];
    }
    return (double)(int64_t)code;
}
