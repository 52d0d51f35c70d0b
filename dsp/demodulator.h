/* The quadrature demodulator and the colour low-pass filter (SLES213, 3.2). */
#ifndef DSP_DEMODULATOR_H
#define DSP_DEMODULATOR_H

#include "dsp/line_store.h"

/* Fills the line's `carrier` and `chroma` from 13.5 MHz samples whose blanking is at `zero`. */
void dsp_demodulate(const dsp_kernels *kernels, const dsp_oscillator *subcarrier, bool wideband,
                    const int16_t *samples, int16_t zero, dsp_stored_line *line);

/* Fills one part of the line's `chroma` from a wire that needs no demodulating. Reads
 * DSP_VECTOR_SLACK past the line's DSP_LINE_PIXELS. */
void dsp_take_component(const dsp_kernels *kernels, const int16_t *samples, int part,
                        dsp_stored_line *line);

#endif
