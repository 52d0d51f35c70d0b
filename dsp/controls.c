#include "dsp/controls.h"

const dsp_controls dsp_default_controls = {
    .front_end =
        {
            .kind = DSP_COMPOSITE,
            .adc_bits = 9,
            .nominal_sync = (DSP_SAMPLE_RANGE * 150 + 500) / 1000,
            .nominal_gain_q12 = DSP_NOMINAL_GAIN_Q12,
            .offset = DSP_LOOP_AUTO,
            .clamp = DSP_CLAMP_EACH_LINE,
            .gain = DSP_LOOP_AUTO,
            .references = 1 << DSP_SYNC_HEIGHT | 1 << DSP_COMPOSITE_PEAK | 1 << DSP_LUMA_PEAK,
            .composite_limit = DSP_SAMPLE_RANGE - (DSP_SAMPLE_RANGE - DSP_BLANK_LEVEL) / 64,
            .least_gain_q12 = DSP_UNIT_GAIN_Q12,
            .most_gain_q12 = 4 * DSP_UNIT_GAIN_Q12,
        },
    .timing =
        {
            .standards = (1 << DSP_STANDARD_COUNT) - 1,
            .vcr = DSP_AUTO,
            .agc_pulses = DSP_AUTO,
            .macrovision_on_frames = 1,
            .macrovision_off_frames = 1,
            .response = DSP_LINES_ADAPTIVE,
            .shake = {.limit = 100, .weight = 100},
            .idle_raster = DSP_IDLE_AS_LAST,
        },
    .luma = {.notch = DSP_NO_NOTCH,
             .peaking_band = DSP_PEAKING_PLAIN,
             .black_q4 = 16 * 16,
             .gain_q7 = 128},
    .chroma =
        {
            .comb = true,
            .shape = DSP_COMB_DEFAULT,
            .adaptive = true,
            .comb_lines = 4,
            .notch = DSP_NO_NOTCH,
            .gain = DSP_LOOP_AUTO,
            .least_gain_q8 = 256 / 2,
            .most_gain_q8 = 256 * 8,
            .killer = DSP_AUTO,
            .killer_level_q12 = 4096 / 16,
            .saturation_q7 = 128,
            .pal_delay_line = DSP_AUTO,
        },
    .output = {.bits = 8},
};
