#include "emu/chips/dm5150/effects.h"

#include <string.h>

enum { NEUTRAL = 0x80, BLACK = 0x10, PAIR_WORDS = 4 };

void dm5150_effect_mirror(uint16_t *words)
{
    uint16_t line[DSP_ACTIVE_CLOCKS];
    memcpy(line, words, sizeof line);
    for (int i = 0; i < DSP_ACTIVE_CLOCKS; i += PAIR_WORDS) {
        const uint16_t *pair = line + DSP_ACTIVE_CLOCKS - PAIR_WORDS - i;
        words[i] = pair[0];
        words[i + 1] = pair[3];
        words[i + 2] = pair[2];
        words[i + 3] = pair[1];
    }
}

/* The next two run on every line by default, so they visit luma too and choose without a branch,
 * which compilers turn into vector instructions. */

void dm5150_effect_core_chroma(uint16_t *words, uint16_t range)
{
    const uint16_t span = (uint16_t)(range ? 2 * range - 1 : 0);
    for (int i = 0; i < DSP_ACTIVE_CLOCKS; i++) {
        const uint16_t above_lowest = (uint16_t)(words[i] + range - NEUTRAL - 1);
        const uint16_t limit = i & 1 ? 0 : span;
        words[i] = above_lowest < limit ? NEUTRAL : words[i];
    }
}

void dm5150_effect_average_chroma(uint16_t *restrict words, dm5150_line_delay *restrict delay,
                                  bool first)
{
    if (first) {
        memcpy(delay->words, words, sizeof delay->words);
    }
    for (int i = 0; i < DSP_ACTIVE_CLOCKS; i++) {
        const uint16_t word = words[i];
        /* A half rounds to even, so that neutral stays neutral in noise. */
        const uint16_t sum = (uint16_t)(word + delay->words[i]);
        const uint16_t mean = (uint16_t)(sum + (sum >> 1 & 1)) >> 1;
        delay->words[i] = word;
        words[i] = i & 1 ? word : mean;
    }
}

void dm5150_effect_blank(uint16_t *words, int first, int end)
{
    for (int i = first; i < end; i++) {
        words[i] = i & 1 ? BLACK : NEUTRAL;
    }
}

int dm5150_effect_pack(uint16_t *words, int count, dm5150_packing packing)
{
    /* A bit for each word of two pixel pairs that is left out. */
    static const uint8_t dropped[] = {
        [DM5150_PACK_411] = 0x50,
        [DM5150_PACK_420_CB] = 0x44,
        [DM5150_PACK_420_CR] = 0x11,
    };
    int kept = 0;
    for (int i = 0; i < count; i++) {
        words[kept] = words[i];
        kept += !(dropped[packing] >> (i & 7) & 1);
    }
    return kept;
}
