/* One burst a line cannot tell a subcarrier from its sidebands, which lie at every multiple of the
 * line rate, and in PAL of half of it. The way that the phase turns within each burst can. */
#ifndef DSP_SIDEBAND_H
#define DSP_SIDEBAND_H

#include "dsp/burst.h"

/* Sums over recent bursts, which fade from field to field. */
typedef struct {
    int32_t lines;
    int64_t power;
    int64_t rise_squared;
    dsp_correlation turn;          /* of each burst's late half with its early one */
    dsp_correlation echo;          /* of what follows the burst with the burst */
    dsp_correlation inverted_echo; /* the part of that from PAL's inverted lines */
} dsp_sideband_detector;

void dsp_sideband_count(dsp_sideband_detector *detector, const dsp_burst *burst, bool inverted);

/* Whether the subcarrier is surely not the one that a loop at `step` from nominal follows. */
bool dsp_sideband_end_field(dsp_sideband_detector *detector, const dsp_standard_info *standard,
                            int32_t step);

#endif
