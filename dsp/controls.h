/* What a chip tells the signal path, and what it is told: plain structs, no register in sight. */
#ifndef DSP_CONTROLS_H
#define DSP_CONTROLS_H

#include <stdbool.h>
#include <stdint.h>

#include "dsp/filters.h"
#include "dsp/standard.h"

enum { DSP_MAX_CHANNELS = 3 };

typedef enum { DSP_COMPOSITE, DSP_SVIDEO, DSP_COMPONENT } dsp_signal_kind;

/* A control loop runs, rests at its nominal value, or holds its last one. */
typedef enum { DSP_LOOP_AUTO, DSP_LOOP_FIXED, DSP_LOOP_FROZEN } dsp_loop_mode;

typedef enum { DSP_AUTO, DSP_FORCE_OFF, DSP_FORCE_ON } dsp_override;

/* How fast the gain moves one way, once a signal has been acquired. */
typedef struct {
    uint16_t delay_fields;
    uint8_t slowness; /* each field takes 1 / (2 + 2 x slowness) of the error */
} dsp_gain_pace;

/* What a gain control can hold to its nominal height. Sets of them have a bit for each. */
typedef enum {
    DSP_SYNC_HEIGHT,
    DSP_BURST_HEIGHT,
    DSP_COMPOSITE_PEAK,
    DSP_LUMA_PEAK,
    DSP_REFERENCE_COUNT,
} dsp_gain_reference;

static inline uint8_t dsp_reference_if(bool wanted, dsp_gain_reference reference)
{
    return (uint8_t)((unsigned)wanted << reference);
}

/* A second gain, after Y/C separation, that gives back what the first has taken away. */
typedef struct {
    uint8_t references; /* none: the gain is 1 */
    uint8_t yields_to;  /* it is 1 as well while one of these has lowered the first */
} dsp_back_end_controls;

/* When the level of blanking is taken. */
typedef enum {
    DSP_CLAMP_EACH_LINE,
    DSP_CLAMP_EACH_FIELD, /* so that hum gets through */
    DSP_CLAMP_AT_CLOCK,   /* on each line, from whatever comes just before `blank_end_clock` */
} dsp_clamp_mode;

enum {
    DSP_UNIT_GAIN_Q12 = 4096,
    /* If the ADC spans 1 V at a gain of 1, this brings 150 mV of sync to its nominal height. */
    DSP_NOMINAL_GAIN_Q12 =
        DSP_UNIT_GAIN_Q12 * DSP_SYNC_HEIGHT_300_MV / (DSP_SAMPLE_RANGE / 2) * 1000 / 300,
};

typedef struct {
    dsp_signal_kind kind;
    uint8_t adc_bits;
    uint8_t channels_off;      /* a bit for each channel that reads flat */
    int16_t nominal_sync;      /* 300 mV of sync as it reaches the pin, in sample units */
    uint16_t nominal_gain_q12; /* what that needs; also the gain of DSP_LOOP_FIXED */

    dsp_loop_mode offset;
    dsp_clamp_mode clamp;
    uint16_t blank_end_clock; /* within the line */

    dsp_loop_mode gain;
    uint8_t references;      /* the gain is the least that any of these asks for */
    int16_t composite_limit; /* of DSP_COMPOSITE_PEAK, as an ADC sample */
    uint16_t least_gain_q12;
    uint16_t most_gain_q12;
    dsp_gain_pace rise;
    dsp_gain_pace fall;            /* its slowness is for the peaks only */
    bool manual[DSP_MAX_CHANNELS]; /* the channel takes `manual_gain_q12`, and not the loop's */
    uint16_t manual_gain_q12[DSP_MAX_CHANNELS];
    dsp_back_end_controls back_end;
} dsp_front_end_controls;

typedef enum { DSP_LINES_ADAPTIVE, DSP_LINES_FAST, DSP_LINES_SLOW } dsp_line_response;

/* Jitter counts towards VCR mode. Both are in per cent of the usual. */
typedef struct {
    uint16_t limit;  /* of the jitter in a field */
    uint16_t weight; /* of a field that is over it; at 0, jitter never counts */
} dsp_shake_controls;

/* The raster without a signal. */
typedef enum { DSP_IDLE_AS_LAST, DSP_IDLE_525, DSP_IDLE_625 } dsp_idle_raster;

typedef struct {
    uint8_t standards;       /* a bit for each dsp_standard allowed; one bit forces it */
    dsp_override vcr;        /* VCR mode: a fast line PLL, and the trap in place of the comb */
    dsp_override agc_pulses; /* Macrovision */
    uint8_t macrovision_on_frames;
    uint8_t macrovision_off_frames;
    dsp_line_response response; /* of the line PLL */
    bool free_run;              /* it ignores the sync pulses */
    bool skip_head_switch;      /* it ignores those that end a field of nonstandard length */
    uint8_t extra_lock_fields;  /* before vertical lock is reported */
    dsp_shake_controls shake;
    int16_t least_sync; /* at the pin and the nominal gain; smaller pulses are not seen */
    dsp_idle_raster idle_raster;
} dsp_timing_controls;

typedef struct {
    bool pedestal;   /* 525-line standards only */
    bool trap;       /* in place of the comb */
    dsp_notch notch; /* of the trap */
    bool bypass;     /* neither comb nor trap: the subcarrier stays in */
    uint8_t peaking; /* gain in halves: 0, 1, 2 or 4 */
    dsp_peaking_band peaking_band;
    int8_t delay_pixels;
    /* In 8-bit codes, Y = black_q4 / 16 + 219 x gain_q7 / 128 x level. */
    int16_t black_q4;
    uint16_t gain_q7;
} dsp_luma_controls;

/* Colour transient improvement. */
typedef struct {
    uint8_t gain_q4;
    uint8_t coring_q2; /* 8-bit codes; a transient that bends less than this is left alone */
} dsp_transient_controls;

/* The weights of the lines that the chroma comb sums, the oldest first. */
typedef enum {
    DSP_COMB_DEFAULT, /* what cancels luma in the standard being decoded */
    DSP_COMB_2_LINE,
    DSP_COMB_1_2_1,
    DSP_COMB_1_0_1,
    DSP_COMB_1_1_1_1,
    DSP_COMB_1_3_3_1,
} dsp_comb_shape;

typedef struct {
    bool comb;
    dsp_comb_shape shape;
    bool two_line_fallback; /* where it cannot comb, an adaptive comb sums two lines, not one */
    bool adaptive;
    uint8_t comb_lines; /* 4 or 5 */
    bool wideband;      /* the colour low-pass, which shapes the trap as well */
    dsp_notch notch;
    dsp_loop_mode gain;
    uint16_t least_gain_q8;
    uint16_t most_gain_q8;
    bool pll_frozen;
    uint8_t pll_slowness; /* each step, up to 5, adds half of the loop's usual memory */
    dsp_override killer;
    uint16_t killer_level_q12; /* the burst may fall to this part of nominal */
    uint16_t saturation_q7;
    int16_t cr_trim_q7;          /* added to that for Cr */
    int16_t hue;                 /* turns, Q16 */
    dsp_override pal_delay_line; /* DSP_AUTO: with the comb */
    dsp_transient_controls transients;
    bool pal_switch_inverted; /* which negates V */
    bool fixed_frequency;     /* along a line; the burst still sets the phase */
    int32_t frequency_ppm;    /* of that, above the crystal's subcarrier */
} dsp_chroma_controls;

typedef struct {
    uint8_t bits;        /* 8 or 10 */
    bool extended;       /* clip at 1 and 254, not at the BT.601 limits */
    int8_t shift_pixels; /* the active line starts this much later: -16 to 16 */
} dsp_output_controls;

typedef struct {
    dsp_front_end_controls front_end;
    dsp_timing_controls timing;
    dsp_luma_controls luma;
    dsp_chroma_controls chroma;
    dsp_output_controls output;
} dsp_controls;

/* A plain decoder of every standard. A chip starts from these, and sets what its registers say. */
extern const dsp_controls dsp_default_controls;

typedef enum { DSP_STRIPES_NONE, DSP_STRIPES_TWO_LINE, DSP_STRIPES_FOUR_LINE } dsp_colour_stripes;

typedef struct {
    bool horizontal_lock;
    bool vertical_lock;
    bool colour_lock;
    bool colour_killed;
    bool vcr;
    bool unsteady; /* the lines are as a VCR's, whatever mode is forced */
    bool weak_signal;
    bool drowned;    /* signal to noise is under about 15 dB */
    bool peak_white; /* after the gain, a peak that the AGC watches is at its limit or over */
    bool overloaded; /* the picture reaches the top of the ADC */
    bool sync_lost_to_gain; /* the pin has sync pulses, and the gain leaves them too small to see */
    bool subcarrier_off;    /* the bursts are the standard's kind, and too far off its frequency */
    bool line_alternating;  /* as measured, even where the standard is masked */
    bool pal_switch;        /* on line 1 of the latest field 1 */
    bool progressive;
    bool agc_pulses;
    dsp_colour_stripes stripes;
    dsp_standard standard;
    dsp_standard seen; /* by the bursts, allowed or not; DSP_STANDARD_COUNT if none */
    bool excluded; /* the field rate or the bursts are those of a standard that is not allowed */
    uint16_t frame_lines;       /* counted over the last two fields; 0 until then */
    uint32_t line_rate_millihz; /* 0 without sync pulses */
    /* Levels over the last field, all 0 without sync pulses. At the pin, in sample units: */
    int16_t sync_height;
    int16_t peak_height; /* of the composite, above blanking */
    /* After the gain, as parts of nominal: */
    uint16_t sync_level_q8;
    uint16_t white_level_q8; /* the brightest luma, after the back-end gain too */
    uint16_t burst_level_q8; /* 0 without colour lock, and in SECAM */
    uint16_t gain_q12;
    uint16_t colour_gain_q8;  /* what the colour gain control applies: 256 at nominal burst */
    uint8_t sch_phase;        /* turns, Q8 */
    uint32_t subcarrier_step; /* turns in an SCLK, Q32 */
} dsp_status;

#endif
