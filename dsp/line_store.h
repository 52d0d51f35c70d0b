/* The line delays: what is kept of each line between sampling it and putting it out. */
#ifndef DSP_LINE_STORE_H
#define DSP_LINE_STORE_H

#include "dsp/decimator.h"
#include "dsp/standard.h"

enum {
    DSP_STORED_LINES = 5, /* the line that goes out, and two either side */
    /* The picture is worked on with a margin, for the filters and the luma delay. */
    DSP_MARGIN_PIXELS = 24,
    DSP_WORK_PIXELS = DSP_ACTIVE_PIXELS + 2 * DSP_MARGIN_PIXELS,
    DSP_WORK_CHROMA = DSP_WORK_PIXELS / 2,
    /* Either side of that, as far as any filter reaches. */
    DSP_GUARD = 16,
    DSP_PADDED_CHROMA = DSP_GUARD + DSP_WORK_CHROMA + DSP_GUARD,
    DSP_LINE_PIXELS = 928, /* to the end of the guard, at the greatest shift */
    DSP_ADC_HISTORY = 64,
    DSP_ADC_LENGTH = DSP_DECIMATOR_READS(DSP_LINE_PIXELS),
};

_Static_assert(DSP_WORK_CHROMA % DSP_VECTOR_SLACK == 0 && DSP_PADDED_CHROMA % DSP_VECTOR_SLACK == 0,
               "the work is whole vectors");

/* At 6.75 MHz. Use DSP_WORK of it. */
typedef struct {
    _Alignas(64) int16_t padded[DSP_PADDED_CHROMA];
} dsp_chroma_line;

#define DSP_WORK(line) ((line).padded + DSP_GUARD)

static inline dsp_chroma dsp_pair(const dsp_chroma_line parts[2])
{
    return (dsp_chroma){{DSP_WORK(parts[0]), DSP_WORK(parts[1])}};
}

typedef struct {
    /* Composite or luma. After the line's end both hold blanking. */
    _Alignas(64) int16_t adc[DSP_ADC_HISTORY + DSP_ADC_LENGTH];
    _Alignas(64) int16_t decimated[DSP_LINE_PIXELS];
    dsp_chroma_line carrier[2][2]; /* at the even pixels and the odd ones; of U and V */
    dsp_chroma_line chroma[2];     /* U and V as demodulated, cross-colour and all */
    dsp_position position;
    int16_t first_pixel; /* of the margin, counted from the leading edge of sync */
    bool inverted;
    bool aligned;
} dsp_stored_line;

#endif
