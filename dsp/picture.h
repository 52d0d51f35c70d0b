/* The luminance and chrominance processors (SLES213, 3.5 and 3.6): from the stored
 * lines to one line of BT.601 words. */
#ifndef DSP_PICTURE_H
#define DSP_PICTURE_H

#include "dsp/comb.h"

enum { DSP_LUMA_GUARD = 2 * DSP_GUARD }; /* for the longest luma delay, and peaking */

typedef struct {
    dsp_comb comb;
    _Alignas(64) int16_t luma[DSP_LUMA_GUARD + DSP_WORK_PIXELS + DSP_LUMA_GUARD];
    dsp_chroma_line notched[2]; /* for the trap, and then for the chroma */
    dsp_chroma_line secam[2];   /* U and V; each stays for the line that does not carry it */
    _Alignas(64) uint16_t words[2 * DSP_WORK_PIXELS];
} dsp_picture;

/* What the rest of the path has found out. */
typedef struct {
    dsp_standard standard;
    bool has_burst;
    bool combable; /* colour is locked, and lines are steady */
    bool killed;
    int32_t colour_gain_q12;
    int32_t back_end_gain_q12;
} dsp_picture_conditions;

/* Returns DSP_ACTIVE_CLOCKS words. */
const uint16_t *dsp_picture_run(dsp_picture *picture, const dsp_kernels *kernels,
                                const dsp_controls *controls,
                                const dsp_picture_conditions *conditions, dsp_aperture line);

#endif
