#include "board/signals/files/guess/guess.h"

#include <math.h>

enum {
    RUNS = 16,
    RUN_SAMPLES = 1024,
    RUN_STEP = 7001, /* spreads the runs past the vertical interval, and over the line */
    PULSES_EXAMINED = 24,
    STRETCH_SAMPLES = 64
};

/* In sync heights above blanking (BT.470). */
static const double WHITE = 2.33;

static sample_format other_signedness(sample_format format)
{
    static const sample_format other[] = {
        [SAMPLES_U8] = SAMPLES_S8,   [SAMPLES_S8] = SAMPLES_U8,   [SAMPLES_U16] = SAMPLES_S16,
        [SAMPLES_S16] = SAMPLES_U16, [SAMPLES_S32] = SAMPLES_S32, [SAMPLES_F32] = SAMPLES_F32};
    return other[format];
}

/* The mean step between samples that are `lag` apart. */
static double mean_step(const double *x, size_t count, size_t lag)
{
    double sum = 0;
    for (size_t i = lag; i < count; i++) {
        sum += fabs(x[i] - x[i - lag]);
    }
    return count > lag ? sum / (double)(count - lag) : 0;
}

static double roughness(track from, sample_format format, uint64_t offset)
{
    from.format = format;
    double sum = 0;
    for (size_t run = 0; run < RUNS; run++) {
        double x[RUN_SAMPLES];
        const uint64_t position = offset / track_stride(&from) + run * RUN_STEP;
        sum += mean_step(x, track_read_values(&from, position, x, RUN_SAMPLES), 1);
    }
    return sum;
}

/* With the wrong sign, the signal jumps wherever it crosses the middle of its range. */
static bool wraps_more(const track *from, sample_format format, uint64_t offset)
{
    return roughness(*from, other_signedness(format), offset) <
           0.98 * roughness(*from, format, offset);
}

/* Integers read as floats span a huge range of magnitudes. */
static bool are_floats(track from, uint64_t offset)
{
    from.format = SAMPLES_F32;
    size_t total = 0;
    size_t wild = 0;
    for (size_t run = 0; run < RUNS; run++) {
        float x[RUN_SAMPLES];
        const size_t count =
            track_read(&from, offset / track_stride(&from) + run * RUN_STEP, x, RUN_SAMPLES);
        for (size_t i = 0; i < count; i++) {
            wild += x[i] != 0 && !(fabsf(x[i]) > 1e-20F && fabsf(x[i]) < 1e10F);
        }
        total += count;
    }
    return wild <= total / 32;
}

sample_format guess_signedness(const track *from, uint64_t offset)
{
    return wraps_more(from, from->format, offset) ? other_signedness(from->format) : from->format;
}

format_list guess_formats(const track *from, uint64_t offset)
{
    static const sample_format is_unsigned[] = {SAMPLES_U8, SAMPLES_U16};
    format_list list;
    for (size_t i = 0; i < 2; i++) {
        track trial = *from;
        trial.format =
            from->format == other_signedness(is_unsigned[i]) ? from->format : is_unsigned[i];
        list.at[2 * i] = guess_signedness(&trial, offset);
        list.at[2 * i + 1] = other_signedness(list.at[2 * i]);
    }
    list.at[4] = are_floats(*from, offset) ? SAMPLES_F32 : SAMPLES_S32;
    return list;
}

static double part_step(const scanner *scan, const track *from, pulse_part part, size_t lag)
{
    const double us = samples_per_us(scan->sync.line_samples);
    const size_t count = (size_t)fmin((part.to_us - part.from_us) * us, RUN_SAMPLES);
    const size_t pulses = scan->pulse_count < PULSES_EXAMINED ? scan->pulse_count : PULSES_EXAMINED;
    double sum = 0;
    for (size_t i = 0; i < pulses; i++) {
        double x[RUN_SAMPLES];
        const uint64_t position = (uint64_t)(scan->pulses[i].edge + part.from_us * us);
        sum += mean_step(x, track_read_values(from, position, x, count), lag);
    }
    return sum / (double)pulses / scan->sync.height;
}

double flat_part_step(const scanner *scan, const track *from, size_t lag)
{
    const double tip = part_step(scan, from, (pulse_part){-3.5, -0.8}, lag);
    const double porch =
        fmin(part_step(scan, from, EARLY_PORCH, lag), part_step(scan, from, LATE_PORCH, lag));
    return (tip + porch) / 2;
}

/* Under a triangular window, so that a subcarrier does not leak in. */
static double even_less_odd(const double x[STRETCH_SAMPLES])
{
    const double half = STRETCH_SAMPLES / 2.0;
    double sum = 0;
    for (size_t i = 0; i < STRETCH_SAMPLES; i++) {
        sum += (i % 2 ? -x[i] : x[i]) * (half - fabs((double)i - half));
    }
    return 2 * sum / (half * half);
}

double alternation(const scanner *scan, const track *from)
{
    double sum = 0;
    size_t stretches = 0;
    for (size_t run = 0; run < RUNS; run++) {
        double x[RUN_SAMPLES];
        const uint64_t position = (uint64_t)scan->pulses[0].edge + run * RUN_STEP;
        const size_t count = track_read_values(from, position, x, RUN_SAMPLES);
        for (size_t i = 0; i + STRETCH_SAMPLES <= count; i += STRETCH_SAMPLES) {
            sum += fabs(even_less_odd(x + i));
            stretches++;
        }
    }
    return stretches > 0 ? sum / (double)stretches / scan->sync.height : 0;
}

void leave_room_for_white(track *from, uint64_t offset, line_sync *sync)
{
    const sample_format other = other_signedness(from->format);
    const double span = sample_full_scale(from->format);
    const double lowest = from->format == SAMPLES_U8 || from->format == SAMPLES_U16 ? 0 : -span / 2;
    const double other_lowest = -span / 2 - lowest;
    const double blanking = sync->blanking + span * ((sync->blanking < other_lowest) -
                                                     (sync->blanking >= other_lowest + span));
    const double swing = WHITE * (sync->inverted ? -sync->height : sync->height);
    const bool fits = fabs(sync->blanking + swing - lowest - span / 2) < span / 2;
    const bool other_fits = fabs(blanking + swing - other_lowest - span / 2) < span / 2;
    if (other != from->format && !fits && other_fits && !wraps_more(from, other, offset)) {
        from->format = other;
        sync->blanking = blanking;
    }
}

double well_known_rate(double rate_hz, double tolerance)
{
    static const double NTSC_MHZ = 315.0 / 88;
    static const double PAL_MHZ = 4.43361875;
    const double known_mhz[] = {/* Multiples of a subcarrier, square pixels and BT.601. */
                                3 * NTSC_MHZ, 4 * NTSC_MHZ, 5 * NTSC_MHZ, 6 * NTSC_MHZ,
                                8 * NTSC_MHZ, 10 * NTSC_MHZ, 3 * PAL_MHZ, 4 * PAL_MHZ, 8 * PAL_MHZ,
                                135.0 / 11, 270.0 / 11, 14.75, 29.5, 13.5, 20.25, 27, 54, 108,
                                /* Radios, oscilloscopes and capture cards. */
                                8, 9, 10, 12, 12.5, 14, 15, 16, 18, 20, 24, 25, 28, 30, 30.72,
                                31.25, 32, 36, 40, 48, 50, 56, 60, 61.44, 62.5, 64, 65, 75, 80, 100,
                                120, 125, 150, 160, 200, 250};
    double best = 0;
    for (size_t i = 0; i < sizeof known_mhz / sizeof *known_mhz; i++) {
        const double distance = fabs(known_mhz[i] * 1e6 / rate_hz - 1);
        if (distance <= tolerance) {
            tolerance = distance;
            best = known_mhz[i] * 1e6;
        }
    }
    return best;
}
