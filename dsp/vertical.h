/* Vertical sync and field detection, and the line counter that they steer. */
#ifndef DSP_VERTICAL_H
#define DSP_VERTICAL_H

#include "dsp/standard.h"

typedef enum {
    DSP_VERTICAL_SEEKING,  /* the counter jumps to every sync */
    DSP_VERTICAL_LOCKED,   /* it is a flywheel, and ignores a sync that is out of place */
    DSP_VERTICAL_COASTING, /* still locked, but the last field had no sync in its place */
} dsp_vertical_state;

/* Lengths are in half lines: odd for interlaced video, even for progressive. */
typedef struct {
    dsp_position position; /* of the line being sampled */
    uint16_t length;       /* of a field, as the counter runs */
    uint16_t measured[2];  /* between vertical syncs, the latest first; 0 if unknown */
    uint16_t since_sync;
    uint8_t broad; /* a bit for each recent half line */
    dsp_vertical_state state;
    uint8_t syncs_in_place; /* in a row, while seeking */
    uint8_t fields_coasted; /* in a row */
    uint8_t strange_fields; /* in a row, that did not last `length` */
    bool field_had_sync;    /* in its place */
} dsp_vertical;

static inline bool dsp_vertical_locked(const dsp_vertical *vertical)
{
    return vertical->state != DSP_VERTICAL_SEEKING;
}

/* Starts counting in this raster, unlocked. What has been measured stays. */
void dsp_vertical_set_raster(dsp_vertical *vertical, const dsp_raster *raster);

/* Takes the two halves of the line just sampled, and corrects its position if they end a sync. */
void dsp_vertical_detect(dsp_vertical *vertical, const dsp_raster *raster, const bool broad[2],
                         uint8_t extra_lock_fields);

/* Moves on to the next line. */
void dsp_vertical_advance(dsp_vertical *vertical, const dsp_raster *raster);

/* 525 or 625, whichever the signal is nearer to; 0 while that is unclear. */
uint16_t dsp_vertical_family(const dsp_vertical *vertical);

uint16_t dsp_vertical_frame_lines(const dsp_vertical *vertical);

#endif
