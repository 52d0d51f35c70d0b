#include "tools/gen/sample_file.h"

#include <string.h>

enum { BLOCK = 2048 };

sample_coding sample_coding_at(unsigned format, bool centred)
{
    /* 8 bits hold -400 to 1100 mV, and the others 1.6 V each way. */
    static const sample_coding codings[] = {
        {1, false, false, 68, 170},      {1, true, false, 68, 170},
        {2, false, false, 32768, 20000}, {2, true, false, 32768, 20000},
        {4, true, false, 32768, 20000},  {4, true, true, 0, 1},
    };
    sample_coding coding = codings[format];
    if (centred && coding.bytes == 1) {
        coding.blanking_code = 128;
    }
    return coding;
}

void sample_coding_invert(sample_coding *coding)
{
    coding->codes_per_volt = -coding->codes_per_volt;
    if (coding->bytes == 1) {
        coding->blanking_code = 256 - coding->blanking_code;
    }
}

/* Returns how many were clipped. */
static unsigned to_integers(const sample_coding *coding, const float *volts, size_t count,
                            uint32_t *words)
{
    const float fraction = coding->bytes == 4 ? 128 : 1;
    const float zero = coding->blanking_code * fraction, scale = coding->codes_per_volt * fraction;
    const float most = (coding->bytes == 1 ? 256.0F : 65536.0F) * fraction - 1;
    const uint32_t sign = coding->is_signed ? UINT32_C(1) << (8 * coding->bytes - 1) : 0;
    const unsigned shift = coding->bytes == 4 ? 9 : 0;
    unsigned clipped = 0;
    for (size_t i = 0; i < count; i++) {
        float code = zero + scale * volts[i];
        clipped += (unsigned)(code < -0.5F) + (unsigned)(code > most + 0.5F);
        words[i] = (uint32_t)encoder_quantise(code, most) << shift ^ sign;
    }
    return clipped;
}

static inline void pack(const uint32_t *words, size_t count, unsigned size, uint8_t *bytes)
{
    for (size_t i = 0; i < count; i++) {
        for (unsigned byte = 0; byte < size; byte++) {
            bytes[i * size + byte] = (uint8_t)(words[i] >> (8 * byte));
        }
    }
}

static void write_block(sample_file *file, const float *volts, size_t count)
{
    const sample_coding *coding = &file->coding;
    uint32_t words[BLOCK];
    if (coding->is_float) {
        for (size_t i = 0; i < count; i++) {
            float value = volts[i] * coding->codes_per_volt;
            memcpy(&words[i], &value, sizeof value);
        }
    } else {
        file->clipped += to_integers(coding, volts, count, words);
    }

    /* Constant sizes let the loops vectorise. */
    uint8_t bytes[sizeof words];
    if (coding->bytes == 1) {
        pack(words, count, 1, bytes);
    } else if (coding->bytes == 2) {
        pack(words, count, 2, bytes);
    } else {
        pack(words, count, 4, bytes);
    }
    fwrite(bytes, coding->bytes, count, file->stream);
    file->written += count;
}

void sample_file_write(sample_file *file, const float *volts, size_t count)
{
    for (size_t done = 0; done < count; done += BLOCK) {
        write_block(file, &volts[done], count - done < BLOCK ? count - done : BLOCK);
    }
}

size_t sample_file_copy(sample_file *file, encoder *from, size_t count)
{
    size_t done = 0;
    const float *volts;
    for (size_t got; done < count && (got = encoder_read(from, count - done, &volts));
         done += got) {
        sample_file_write(file, volts, got);
    }
    return done;
}
