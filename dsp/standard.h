/* Television standards as data (ITU-R BT.470 and BT.601). */
#ifndef DSP_STANDARD_H
#define DSP_STANDARD_H

#include <stdbool.h>
#include <stdint.h>

enum {
    DSP_CLOCK_HZ = 27000000,
    DSP_MAX_LINE_CLOCKS = 1728,
    DSP_ACTIVE_PIXELS = 720,
    DSP_ACTIVE_CLOCKS = 2 * DSP_ACTIVE_PIXELS,
};

/* Times inside the path are in ticks: nominal 27 MHz clocks, Q24. */
enum { DSP_TICK_BITS = 24, DSP_NOMINAL_CLOCK_TICKS = 1 << DSP_TICK_BITS };

/* ADC samples are left-justified in 14 bits: code = sample >> (DSP_SAMPLE_BITS - adc_bits). With
 * the loops settled, a 9-bit ADC has the sync tip at code 16 and blanking at code 128. */
enum {
    DSP_SAMPLE_BITS = 14,
    DSP_SAMPLE_RANGE = 1 << DSP_SAMPLE_BITS,
    DSP_BLANK_LEVEL = DSP_SAMPLE_RANGE * 128 / 512,
    DSP_SYNC_HEIGHT_300_MV = DSP_SAMPLE_RANGE * (128 - 16) / 512,
    DSP_WHITE_HEIGHT = DSP_SYNC_HEIGHT_300_MV * 700 / 300, /* above blanking */
};

/* The height of sync and of the burst, over that of white: on 525 lines, and on 625. */
enum { DSP_FOUR_TENTHS_Q12 = 4096 * 4 / 10, DSP_THREE_SEVENTHS_Q12 = 4096 * 3 / 7 };

/* Rows before this one may hold equalising and broad pulses, and have no burst. */
enum { DSP_FIRST_PLAIN_ROW = 9 };

typedef enum {
    DSP_NTSC,
    DSP_PAL,
    DSP_PAL_M,
    DSP_PAL_NC,
    DSP_NTSC_443,
    DSP_SECAM,
    DSP_PAL_60,
    DSP_STANDARD_COUNT,
} dsp_standard;

typedef enum { DSP_COLOUR_NTSC, DSP_COLOUR_PAL, DSP_COLOUR_SECAM } dsp_colour_system;

/* A field's rows count from the line where its vertical blanking starts. */
typedef struct {
    uint16_t frame_lines;
    uint16_t line_clocks;
    uint16_t active_clock;  /* the first Cb, from the leading edge of sync */
    uint16_t first_line[2]; /* of each field */
    uint16_t field_rows[2];
    uint8_t vsync_row[2];   /* the broad pulses start in this row: at its start, at its middle */
    uint8_t picture_row[2]; /* the first that carries picture */
    int16_t white_mv;       /* above blanking, in a signal of 1 V */
    int16_t sync_q12;       /* sync height over the height of white */
} dsp_raster;

typedef struct {
    const dsp_raster *raster;
    dsp_colour_system colour;
    uint32_t subcarrier_step; /* turns in a 27 MHz clock, Q32; the bell's centre for SECAM */
    int16_t burst_q12;        /* peak-to-peak burst over the height of white */
    uint8_t burst_clock;      /* its middle, from the leading edge of sync */
    uint8_t burst_end_clock;  /* the latest that it falls to half */
} dsp_standard_info;

/* Where a line stands in the raster. A field of nonstandard length ends early, or repeats its last
 * line number; a progressive source still alternates between the two fields' numbers. */
typedef struct {
    uint16_t line; /* BT.470 */
    uint16_t row;  /* lines since this field's vertical blanking began */
    uint8_t field; /* 0 or 1; changes with row 0 */
} dsp_position;

const dsp_standard_info *dsp_standard_describe(dsp_standard standard);

static inline bool dsp_is_picture(const dsp_raster *raster, dsp_position position)
{
    const int lines = position.line - raster->first_line[position.field];
    return (lines < 0 ? lines + raster->frame_lines : lines) >= raster->picture_row[position.field];
}

#endif
