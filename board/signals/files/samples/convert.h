/* From a file's codes to the chip's sample units, with the same result on every processor. */
#ifndef BOARD_SIGNALS_FILES_SAMPLES_CONVERT_H
#define BOARD_SIGNALS_FILES_SAMPLES_CONVERT_H

#include <stdint.h>

#include "board/signals/files/samples/format.h"

typedef struct {
    sample_format format;
    /* 8 and 16 bits. Codes are first limited to those whose result fits, so that all the
     * arithmetic can then wrap in 16-bit lanes. The gain is whole + fraction / 65536. */
    uint16_t sign_flip;
    int16_t lowest, highest;
    int16_t gain_whole, gain_fraction;
    int16_t bias;
    /* s32 and f32. */
    float zero, gain;
    /* The rest. */
    double wide_zero, wide_gain;
} converter;

/* For (code - zero) * gain, limited to 16 bits. */
converter converter_for(sample_format format, double zero, double gain);

/* Returns false if a float was not a finite number; it becomes 0. */
bool convert_samples(const converter *self, const void *codes, int16_t *samples, size_t count);

#endif
