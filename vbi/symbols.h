/* Clock recovery: the level of each symbol that follows a preamble. */
#ifndef VBI_SYMBOLS_H
#define VBI_SYMBOLS_H

#include "vbi/preamble.h"

enum { VBI_MAX_SYMBOLS = VBI_MAX_LINE_CLOCKS / 2 };

typedef struct {
    int16_t centre[VBI_MAX_SYMBOLS + VBI_VECTOR_SLACK]; /* the level in the middle of each symbol */
    int16_t edge[VBI_MAX_SYMBOLS + VBI_VECTOR_SLACK];   /* and where it meets the one before */
    int32_t count;
    int32_t start_q16; /* of the preamble, in clocks */
    int32_t end_q16;
    int32_t low; /* the mean level of the zeros, and of the ones */
    int32_t high;
    int32_t threshold;
    vbi_fit fit; /* to those levels */
} vbi_symbols;

/* False if they run off the line, or do not have the levels of data. */
bool vbi_sample_symbols(const vbi_service *service, const vbi_waveform *wave,
                        const vbi_preamble *preamble, int32_t count, vbi_symbols *line);

static inline bool vbi_is_high(const vbi_symbols *line, int32_t index)
{
    return line->centre[index] > line->threshold;
}

#endif
