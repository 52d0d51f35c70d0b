/* Automatic gain control, and the levels that a field had on either side of the gain. Sync height
 * sets the gain, once a field; the other references only lower it. */
#ifndef DSP_AGC_H
#define DSP_AGC_H

#include "dsp/controls.h"
#include "dsp/kernels.h"

/* The highest level that two watched lines in a row reached, so that no dropout counts. */
typedef struct {
    int32_t last;
    int32_t highest;
} dsp_peak_meter;

/* Of the last field. dsp_status describes them. */
typedef struct {
    bool peak_white;
    bool overloaded;
    bool starved; /* the sync is too small for the greatest gain */
    int16_t peak_height;
    uint16_t sync_level_q8;
    uint16_t white_level_q8;
} dsp_field_levels;

typedef struct {
    uint16_t gain_q12;
    uint16_t back_end_q12;
    bool settled;
    uint8_t locked_fields;
    uint8_t lowered_by;    /* a bit for the reference that last lowered the gain */
    int16_t waited_fields; /* in a row that wanted more gain; if negative, less */
    dsp_peak_meter composite;
    dsp_peak_meter luma;
    dsp_field_levels levels;
} dsp_agc;

/* What a field showed. */
typedef struct {
    int32_t sync_q4;  /* at the pin; 0 without sync pulses */
    int32_t burst_q8; /* after the gain, as a part of nominal; 0 without colour */
    bool noisy;       /* so the composite's peaks are not the picture's */
    bool locked;
} dsp_agc_references;

void dsp_agc_reset(dsp_agc *agc, const dsp_front_end_controls *controls);

/* Takes a picture line as the pin gave it, with blanking at `zero`. */
void dsp_agc_watch(dsp_agc *agc, const dsp_kernels *kernels, const dsp_raster *raster,
                   dsp_position position, const int16_t *samples, int16_t zero);

void dsp_agc_end_field(dsp_agc *agc, const dsp_front_end_controls *controls,
                       const dsp_raster *raster, const dsp_agc_references *references);

/* From the pin's units to those of a channel's ADC, Q16. */
int32_t dsp_agc_scale_q16(const dsp_agc *agc, const dsp_front_end_controls *controls, int channel);

/* The sync height at the pin that the present gain brings to its nominal height. */
int32_t dsp_agc_expected_sync_q8(const dsp_agc *agc, const dsp_front_end_controls *controls,
                                 const dsp_raster *raster);

/* The smallest sync pulse at the pin that could be seen behind the gain stage. */
int32_t dsp_agc_least_sync_q4(const dsp_agc *agc, const dsp_controls *controls);

#endif
