#include "dsp/standard.h"

/* Turns in a 27 MHz clock, Q32, of `numerator / denominator` hertz. */
#define STEP(numerator, denominator)                                                               \
    (uint32_t)((((uint64_t)(numerator) << 32) / (denominator) + DSP_CLOCK_HZ / 2) / DSP_CLOCK_HZ)

#define STEP_NTSC STEP(315000000, 88)
#define STEP_PAL STEP(17734475, 4)
#define STEP_PAL_M STEP(511312500, 143)
#define STEP_PAL_NC STEP(14328225, 4)
#define STEP_BELL STEP(4286000, 1)

static const dsp_raster raster_525 = {
    .frame_lines = 525,
    .line_clocks = 1716,
    .active_clock = 244,
    .first_line = {1, 264},
    .field_rows = {263, 262},
    .vsync_row = {3, 2},
    .picture_row = {20, 19},
    .white_mv = 714,
    .sync_q12 = DSP_FOUR_TENTHS_Q12,
};

static const dsp_raster raster_625 = {
    .frame_lines = 625,
    .line_clocks = 1728,
    .active_clock = 264,
    .first_line = {624, 311},
    .field_rows = {312, 313},
    .vsync_row = {2, 2},
    .picture_row = {24, 25},
    .white_mv = 700,
    .sync_q12 = DSP_THREE_SEVENTHS_Q12,
};

static const dsp_standard_info standards[DSP_STANDARD_COUNT] = {
    [DSP_NTSC] = {&raster_525, DSP_COLOUR_NTSC, STEP_NTSC, DSP_FOUR_TENTHS_Q12, 178, 211},
    [DSP_PAL] = {&raster_625, DSP_COLOUR_PAL, STEP_PAL, DSP_THREE_SEVENTHS_Q12, 182, 214},
    [DSP_PAL_M] = {&raster_525, DSP_COLOUR_PAL, STEP_PAL_M, DSP_THREE_SEVENTHS_Q12, 184, 224},
    [DSP_PAL_NC] = {&raster_625, DSP_COLOUR_PAL, STEP_PAL_NC, DSP_THREE_SEVENTHS_Q12, 184, 219},
    [DSP_NTSC_443] = {&raster_525, DSP_COLOUR_NTSC, STEP_PAL, DSP_FOUR_TENTHS_Q12, 176, 208},
    [DSP_SECAM] = {&raster_625, DSP_COLOUR_SECAM, STEP_BELL, 4096 * 23 / 100, 216, 248},
    [DSP_PAL_60] = {&raster_525, DSP_COLOUR_PAL, STEP_PAL, DSP_THREE_SEVENTHS_Q12, 176, 208},
};

const dsp_standard_info *dsp_standard_describe(dsp_standard standard)
{
    return &standards[standard];
}
