/* Y/C separation (SLES213, 3.2 to 3.5). Once demodulated, colour is the same from line
 * to line while luma near the subcarrier changes sign, so the comb works on U and V. Luma is the
 * composite less the remodulated result. */
#ifndef DSP_COMB_H
#define DSP_COMB_H

#include "dsp/controls.h"
#include "dsp/line_store.h"

typedef struct {
    dsp_chroma_line memory;
    dsp_chroma_line chroma[2]; /* the comb's result */
    dsp_chroma_line shaped[2];
    dsp_chroma_line averaged[2]; /* after the PAL delay line */
} dsp_comb;

/* `line` points into an array, at the line that goes out; [-2] is the oldest, and [2] the newest.
 */
typedef const dsp_stored_line *const *dsp_aperture;

dsp_chroma dsp_comb_run(dsp_comb *comb, const dsp_kernels *kernels,
                        const dsp_chroma_controls *controls, dsp_standard standard,
                        dsp_aperture line);

/* The chroma path's own choice of weights. It adapts where `combed` did. */
dsp_chroma dsp_comb_reshape(dsp_comb *comb, const dsp_kernels *kernels,
                            const dsp_chroma_controls *controls, dsp_chroma combed,
                            dsp_aperture line);

/* The PAL delay line: a phase error turns neighbouring lines opposite ways, and cancels. */
dsp_chroma dsp_comb_average_pal(dsp_comb *comb, const dsp_kernels *kernels, dsp_chroma chroma,
                                dsp_aperture line);

#endif
