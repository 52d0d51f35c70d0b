/* The bit slicer: one line of ADC samples to bytes, for any service. It keeps no state. */
#ifndef VBI_SLICER_H
#define VBI_SLICER_H

#include "vbi/kernels.h"
#include "vbi/service.h"

/* Samples are at the line-locked 27 MHz, from the leading edge of sync, on this scale. */
enum {
    VBI_BLANK_LEVEL = 128 * 32,                     /* a 9-bit code, left-justified in 14 bits */
    VBI_WHITE_HEIGHT = (128 - 16) * 32 * 700 / 300, /* if 300 mV of sync reach down to code 16 */
    VBI_MAX_LINE_CLOCKS = 1728,
};

typedef struct {
    uint8_t data[VBI_MAX_BYTES];
    uint8_t count;
    uint16_t first_clock; /* where the run-in began */
    uint16_t last_clock;  /* and the data ended */
} vbi_sliced;

/* False if the line does not carry the service. */
bool vbi_slice(const vbi_kernels *kernels, const vbi_service *service, const int16_t *adc,
               unsigned clocks, vbi_sliced *sliced);

#endif
