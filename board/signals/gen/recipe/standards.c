#include "board/signals/gen/recipe/standards.h"

static const scan_system scan_525 = {
    .lines = 525,
    .line_samples = 1716,
    .first_pixel = 122,
    .rows = 486,
    .mains_hz = 60,
    .vsync_pulses = 6,
    .line_1 = 0,
    .field_blanking = 40,
    .burst_resumes = 19,
    .white_volts = 100.0 / 140,
    .sync_depth = 0.4,
    .sync_us = 4.7,
    .equalising_us = 2.3,
    .serration_us = 4.7,
    .sync_rise_us = 0.14,
    .picture_start_us = 9.4,
    .front_porch_us = 1.5,
    .blanking_rise_us = 0.14,
};

static const scan_system scan_625 = {
    .lines = 625,
    .line_samples = 1728,
    .first_pixel = 132,
    .rows = 576,
    .mains_hz = 50,
    .vsync_pulses = 5,
    .line_1 = 5,
    .field_blanking = 50,
    .burst_resumes = 15,
    .white_volts = 0.7,
    .sync_depth = 3.0 / 7,
    .sync_us = 4.7,
    .equalising_us = 2.35,
    .serration_us = 4.7,
    .sync_rise_us = 0.2,
    .picture_start_us = 10.5,
    .front_porch_us = 1.5,
    .blanking_rise_us = 0.3,
};

static const tv_standard standards[GEN_STANDARD_COUNT] = {
    [GEN_NTSC] = {"NTSC", &scan_525, COLOUR_NTSC, true, {315e6, 88}, 0.4, 5.308, 9},
    [GEN_PAL] = {"PAL", &scan_625, COLOUR_PAL, false, {17734475, 4}, 3.0 / 7, 5.6, 10},
    /* For SECAM, the bell's centre, the height there, and where the subcarrier starts. */
    [GEN_SECAM] = {"SECAM", &scan_625, COLOUR_SECAM, false, {4286000, 1}, 0.23, 5.6, 0},
    [GEN_PAL_M] = {"PAL-M", &scan_525, COLOUR_PAL, true, {511312500, 143}, 3.0 / 7, 5.8, 9},
    [GEN_PAL_N] = {"PAL-N", &scan_625, COLOUR_PAL, false, {17734475, 4}, 3.0 / 7, 5.6, 10},
    [GEN_PAL_NC] = {"PAL-Nc", &scan_625, COLOUR_PAL, false, {14328225, 4}, 3.0 / 7, 5.6, 9},
    [GEN_NTSC_443] = {"NTSC 4.43", &scan_525, COLOUR_NTSC, true, {17734475, 4}, 0.4, 5.308, 11},
    [GEN_PAL_60] = {"PAL-60", &scan_525, COLOUR_PAL, false, {17734475, 4}, 3.0 / 7, 5.308, 11},
};

const tv_standard *gen_describe_standard(gen_standard standard)
{
    return &standards[standard];
}

double gen_pedestal_height(const gen_recipe *recipe)
{
    bool present = recipe->pedestal == GEN_PEDESTAL_USUAL ? standards[recipe->standard].pedestal
                                                          : recipe->pedestal == GEN_PEDESTAL_ON;
    return present ? 0.075 : 0;
}
