#include "board/signals/files/guess/check.h"

#include "board/signals/files/guess/runs.h"
#include "board/signals/files/guess/sign.h"
#include "emu/tvpemu.h"

enum { PULSES_EXAMINED = 24, STRETCH_SAMPLES = 64, LONGEST_LAG = 8, PICTURE_US = 56 };

/* In sync heights. */
static const double CLEAN_NOISE = 0.08;
static const double PLAIN_PATTERN = 0.25;     /* in tips and porches */
static const double PLAIN_ALTERNATION = 0.03; /* in the picture */
static const double ROUGH_PORCH = 0.3;
static const double HIGHEST_PICTURE = 24; /* white, over a tenth of the standard's sync */

static const double PORCH_OVER_TIP = 8;
static const double MOST_OF_STEP = 0.7;
static const double PLAIN_SHARE = 0.25;
static const double EVEN_NOISE = 0.8;    /* no lag has a smaller step than this part of the first */
static const double WRAP_STEP = 0.8;     /* of the format's range */
static const double FEWEST_WRAPS = 1e-3; /* of all steps */

/* In sync heights, for each lag. */
typedef struct {
    double at[LONGEST_LAG + 1];
} steps;

static steps part_steps(const scanner *scan, const track *from, pulse_part part)
{
    const double us = samples_per_us(scan->sync.line_samples);
    const size_t count = (size_t)fmin((part.to_us - part.from_us) * us, RUN_SAMPLES);
    const size_t pulses = scan->pulse_count < PULSES_EXAMINED ? scan->pulse_count : PULSES_EXAMINED;
    steps mean = {0};
    for (size_t i = 0; i < pulses; i++) {
        double x[RUN_SAMPLES];
        const uint64_t position = (uint64_t)(scan->pulses[i].edge + part.from_us * us);
        const size_t got = track_read_values(from, position, x, count);
        for (size_t lag = 1; lag <= LONGEST_LAG; lag++) {
            mean.at[lag] += mean_step(x, got, lag) / (double)pulses / scan->sync.height;
        }
    }
    return mean;
}

/* Tips and front porches are flat, unless the samples are read too narrow. */
static steps flat_part_steps(const scanner *scan, const track *from, bool *blanking_leaps)
{
    steps mean = part_steps(scan, from, (pulse_part){-3.5, -0.8});
    const steps early = part_steps(scan, from, EARLY_PORCH);
    const steps late = part_steps(scan, from, LATE_PORCH);
    *blanking_leaps = fmin(early.at[1], late.at[1]) > ROUGH_PORCH + PORCH_OVER_TIP * mean.at[1];
    const double porch_samples =
        (LATE_PORCH.to_us - LATE_PORCH.from_us) * samples_per_us(scan->sync.line_samples);
    for (size_t lag = 1; lag <= LONGEST_LAG; lag++) {
        /* A porch that is too short for the lag is taken to have no pattern. */
        const size_t at = (double)lag + 1 <= porch_samples ? lag : 1;
        mean.at[lag] = (mean.at[lag] + fmin(early.at[at], late.at[at])) / 2;
    }
    return mean;
}

/* How far every `period`th sample lies from the others. The window is triangular, so that a
 * subcarrier does not leak in. */
static double beat(const double x[STRETCH_SAMPLES], size_t period)
{
    const double half = STRETCH_SAMPLES / 2.0;
    double sums[3] = {0};
    double weights[3] = {0};
    for (size_t i = 0; i < STRETCH_SAMPLES; i++) {
        sums[i % period] += x[i] * (half - fabs((double)i - half));
        weights[i % period] += half - fabs((double)i - half);
    }
    double highest = -INFINITY;
    double lowest = INFINITY;
    for (size_t i = 0; i < period; i++) {
        highest = fmax(highest, sums[i] / weights[i]);
        lowest = fmin(lowest, sums[i] / weights[i]);
    }
    return highest - lowest;
}

/* Video has next to nothing at a half or a third of a high enough rate. */
typedef struct {
    double size;  /* the mean, in sync heights */
    double share; /* of the stretches in which it makes most of each step */
} beating;

static beating measure_beating(const scanner *scan, const track *from, size_t period)
{
    beating sum = {0};
    double stretches = 0;
    for (size_t run = 0; run < RUNS; run++) {
        double x[RUN_SAMPLES];
        const uint64_t position = (uint64_t)scan->pulses[0].edge + run * RUN_STEP;
        const size_t count = track_read_values(from, position, x, RUN_SAMPLES);
        for (size_t i = 0; i + STRETCH_SAMPLES <= count; i += STRETCH_SAMPLES) {
            const double size = beat(x + i, period);
            const double step = mean_step(x + i, STRETCH_SAMPLES, 1);
            sum.size += size / scan->sync.height;
            sum.share += step > 0 && size > MOST_OF_STEP * step;
            stretches++;
        }
    }
    return stretches > 0 ? (beating){sum.size / stretches, sum.share / stretches} : sum;
}

bool lines_are_too_short(double line_samples)
{
    return line_samples < 0.95 * TVPEMU_MIN_RATE_HZ * 64e-6;
}

static bool picture_wraps(const scanner *scan, const track *from)
{
    if (sample_kind(from->format) == NUMBER_FLOAT) {
        return false;
    }
    const double us = samples_per_us(scan->sync.line_samples);
    const size_t count = (size_t)fmin(PICTURE_US * us, RUN_SAMPLES);
    const double jump = WRAP_STEP * sample_full_scale(from->format);
    size_t wraps = 0;
    for (size_t run = 0; run < RUNS; run++) {
        double x[RUN_SAMPLES];
        const double into_line = us / 2 + (PICTURE_US * us - (double)count) * (double)run / RUNS;
        const double edge = scan->pulses[run * scan->pulse_count / RUNS].edge;
        const size_t got = track_read_values(from, (uint64_t)(edge + into_line), x, count);
        for (size_t i = 1; i < got; i++) {
            wraps += fabs(x[i] - x[i - 1]) > jump;
        }
    }
    return (double)wraps > FEWEST_WRAPS * RUNS * (double)count;
}

/* Means of 2 us leave out the subcarrier. */
double peak_luma(const scanner *scan)
{
    const double us = samples_per_us(scan->sync.line_samples);
    double peak = 0;
    double before = 0;
    for (size_t i = 0; i < scan->pulse_count; i++) {
        const sync_pulse *pulse = &scan->pulses[i];
        double brightest = 0;
        for (int to_us = 8; to_us <= PICTURE_US && pulse->edge + to_us * us < scan->view.end;
             to_us += 2) {
            const double to = pulse->edge + to_us * us;
            brightest = fmax(brightest, window_mean(&scan->view, to - 2 * us, to) - pulse->porch);
        }
        peak = fmax(peak, fmin(brightest, before));
        before = brightest;
    }
    return peak;
}

static reading_check check_samples(const scanner *scan, const track *from)
{
    bool blanking_leaps;
    const steps flat = flat_part_steps(scan, from, &blanking_leaps);
    double least = INFINITY;
    for (size_t lag = 2; lag <= LONGEST_LAG; lag++) {
        least = fmin(least, flat.at[lag]);
    }
    reading_check check = {.noise = flat.at[1],
                           .noise_is_even = least >= EVEN_NOISE * flat.at[1],
                           .blanking_leaps = blanking_leaps};
    bool takes_turns = false;
    for (size_t period = 2; period <= 3; period++) {
        /* With no noise, the parts of wider samples can agree in the flat parts. */
        const beating found = measure_beating(scan, from, period);
        const bool has_room = !lines_are_too_short(scan->sync.line_samples / (double)period);
        takes_turns |= has_room && found.share > PLAIN_SHARE &&
                       found.size > 2 * check.noise + PLAIN_ALTERNATION;
        check.beats |= (has_room || period == 2) && found.share > PLAIN_SHARE;
    }
    if (check.noise > 2 * least + PLAIN_PATTERN || takes_turns) {
        check.state = READING_INTERLEAVED;
    } else if (picture_wraps(scan, from)) {
        check.state = READING_WRAPS;
    } else if (peak_luma(scan) > HIGHEST_PICTURE * scan->sync.height) {
        check.state = READING_OUT_OF_SCALE;
    } else {
        check.state =
            has_room_for_white(from->format, &scan->sync) ? READING_SOUND : READING_CRAMPED;
    }
    return check;
}

reading_check check_reading(scanner *scan, sighting *video)
{
    const reading_check check =
        follow_line_sync(scan, &video->from, video->start, PROBE_LINES, &video->sync)
            ? check_samples(scan, &video->from)
            : (reading_check){.state = READING_CRAMPED, .noise = INFINITY};
    video->garbled = check.state < READING_CRAMPED;
    return check;
}

bool reading_is_clean(const reading_check *check)
{
    return check->noise < CLEAN_NOISE && check->state >= READING_CRAMPED;
}

const char *reading_symptom(const reading_check *check)
{
    switch (check->state) {
    case READING_INTERLEAVED:
        return "its neighbouring samples are not of one signal";
    case READING_WRAPS:
        return "its picture jumps between the ends of the range";
    case READING_OUT_OF_SCALE:
        return "its picture is out of all proportion to its sync";
    default:
        if (check->blanking_leaps) {
            return "its blanking is far rougher than its sync tips, as with 16-bit floats or a "
                   "sign and magnitude";
        }
        return isfinite(check->noise) && check->noise > PLAIN_PATTERN && !check->noise_is_even
                   ? "its sync pulses have a pattern in them"
                   : NULL;
    }
}
