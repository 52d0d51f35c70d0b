/* What is done to a finished line: DSP_ACTIVE_CLOCKS of 8-bit Cb Y Cr Y, changed in place. */
#ifndef EMU_CHIPS_DM5150_EFFECTS_H
#define EMU_CHIPS_DM5150_EFFECTS_H

#include <stdbool.h>
#include <stdint.h>

#include "dsp/standard.h"

/* Left for right. */
void dm5150_effect_mirror(uint16_t *words);

/* Cb and Cr that are nearer to neutral than `range` become neutral. */
void dm5150_effect_core_chroma(uint16_t *words, uint16_t range);

typedef struct {
    uint16_t words[DSP_ACTIVE_CLOCKS];
} dm5150_line_delay;

/* Cb and Cr become the mean of this line's and the last one's, unless this is the `first`. */
void dm5150_effect_average_chroma(uint16_t *restrict words, dm5150_line_delay *restrict delay,
                                  bool first);

/* Black, from `first` up to `end`. */
void dm5150_effect_blank(uint16_t *words, int first, int end);

/* Three words for every four. */
typedef enum {
    DM5150_PACK_411,    /* Cb Y Cr Y Y Y */
    DM5150_PACK_420_CB, /* Cb Y Y */
    DM5150_PACK_420_CR, /* Y Cr Y */
} dm5150_packing;

/* Packs the first `count` words, and returns how many they have become. */
int dm5150_effect_pack(uint16_t *words, int count, dm5150_packing packing);

#endif
