/* TI's filters, recovered from the plots and tables of its data manuals (SLES043A, figures 3-3 to
 * 3-6; SLES209E, figures 3-2 to 3-4). docs/signal-path.md says which taps are certain. */
#include "dsp/filters.h"

/* The colour low-pass, ([1 1] / 2)^8 x ([1 0 1] / 2)^4 x [5 6 5] / 16, from its centre. Q16. */
enum { G0 = 9876, G1 = 9230, G2 = 7520, G3 = 5308, G4 = 3208 };
enum { G5 = 1628, G6 = 672, G7 = 213, G8 = 46, G9 = 5 };

/* The compensator that follows it at 6.75 MHz, [-side centre -side] / 2, is multiplied in, so that
 * it has no rounding errors to amplify. Its taps are two pixels apart. */
#define COMPENSATED(centre, side)                                                                  \
    {                                                                                              \
        {                                                                                          \
            ((centre)*G0 - (side) * (G2 + G2)) / 2, (centre)*G1 - (side) * (G1 + G3),              \
                (centre)*G2 - (side) * (G0 + G4), (centre)*G3 - (side) * (G1 + G5),                \
                (centre)*G4 - (side) * (G2 + G6), (centre)*G5 - (side) * (G3 + G7),                \
                (centre)*G6 - (side) * (G4 + G8), (centre)*G7 - (side) * (G5 + G9),                \
                (centre)*G8 - (side)*G6, (centre)*G9 - (side)*G7, -(side)*G8, -(side)*G9,          \
        }                                                                                          \
    }

const dsp_colour_low_pass dsp_colour_low_passes[2] = {COMPENSATED(6, 2), COMPENSATED(8, 3)};

#define Q15(numerator, denominator) (((numerator)*32768 + (denominator) / 2) / (denominator))

const dsp_fir dsp_notch_filters[DSP_NOTCH_COUNT] = {
    [DSP_NOTCH_1] = {1, {Q15(2, 8), Q15(3, 8)}},
    [DSP_NOTCH_2] = {1, {-Q15(2, 8), Q15(5, 8)}},
    [DSP_NOTCH_3] = {2, {Q15(2, 8), 0, Q15(3, 8)}},
    /* These two are not TI's. They are triangles, whose lengths set the width of the trap. */
    [DSP_NOTCH_1200_KHZ] = {6,
                            {Q15(25, 157), Q15(21, 157), Q15(17, 157), Q15(13, 157), Q15(9, 157),
                             Q15(5, 157), Q15(1, 157)}},
    [DSP_NOTCH_700_KHZ] = {10,
                           {Q15(53, 563), Q15(48, 563), Q15(43, 563), Q15(38, 563), Q15(33, 563),
                            Q15(28, 563), Q15(23, 563), Q15(18, 563), Q15(13, 563), Q15(8, 563),
                            Q15(3, 563)}},
};

/* [-1 -2 1 4 1 -2 -1] / 16, whose greatest gain is 16/27. */
#define PEAKING(sixteenth)                                                                         \
    {                                                                                              \
        3,                                                                                         \
        {                                                                                          \
            4 * (sixteenth), (sixteenth), -2 * (sixteenth), -(sixteenth)                           \
        }                                                                                          \
    }

const dsp_fir dsp_peaking_filters[2] = {
    [DSP_PEAKING_PLAIN] = PEAKING(Q15(1, 16)),
    [DSP_PEAKING_UNIT] = PEAKING(Q15(27, 16 * 16)),
};
