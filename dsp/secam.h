/* SECAM: bell filter, FM discriminator and de-emphasis (ITU-R BT.470, table 2). */
#ifndef DSP_SECAM_H
#define DSP_SECAM_H

#include "dsp/line_store.h"

/* From a line of the subcarrier at 6.75 MHz, mixed down from the bell's centre, to U (a Db line)
 * or V (a Dr line) at the scale that a PAL demodulator gives them. */
void dsp_secam_demodulate(const dsp_kernels *kernels, dsp_chroma mixed, bool blue,
                          dsp_chroma_line *out);

#endif
