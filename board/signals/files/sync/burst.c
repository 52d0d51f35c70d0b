#include "board/signals/files/sync/burst.h"

#include <complex.h>
#include <math.h>

#include "board/signals/files/sync/field_sync.h"

enum { MOST_BURSTS = 128, FEWEST_PAIRS = 16, MOST_SAMPLES = 512 };

/* BT.470. */
static const double NTSC_HZ = 315e6 / 88;
static const double PAL_HZ = 4433618.75;
static const double PAL_M_HZ = 909.0 / 4 * 4.5e6 / 286;
static const double PAL_NC_HZ = 3582056.25;

/* After the trailing edge of sync, every standard's burst covers this. */
static const double FROM_US = 1.1, LENGTH_US = 1.8;
static const double FAINTEST = 0.1;        /* in sync heights; the standard's is 0.5 */
static const double STEADY = 0.85;         /* correlation between like bursts */
static const double NEAR_HALF_RATE = 0.04; /* in cycles a sample; the burst then meets its alias */
static const double PLAINLY_STRONGER = 2;
/* In cycles. Home computers round 227.5 a line up to 228, never down, so a tie goes that way. */
static const double SURPLUS = 0.1;

typedef struct {
    size_t count;
    double cycles_per_sample;
    double power; /* the mean */
    double position[MOST_BURSTS];
    double complex phasor[MOST_BURSTS]; /* at that position */
} burst_train;

static void demodulate(const scanner *scan, const track *from, double cycles_per_sample,
                       burst_train *train)
{
    const double us = samples_per_us(scan->sync.line_samples);
    const size_t length = (size_t)fmin(LENGTH_US * us, MOST_SAMPLES);
    double complex weights[MOST_SAMPLES];
    for (size_t k = 0; k < length; k++) {
        const double hann = pow(sin(M_PI * ((double)k + 0.5) / (double)length), 2);
        weights[k] =
            4 * hann / (double)length * cexp(-2 * M_PI * I * cycles_per_sample * (double)k);
    }
    *train =
        (burst_train){.cycles_per_sample = cycles_per_sample,
                      .count = scan->pulse_count < MOST_BURSTS ? scan->pulse_count : MOST_BURSTS};
    for (size_t i = 0; i < train->count; i++) {
        double x[MOST_SAMPLES];
        train->position[i] = floor(scan->pulses[i].edge + FROM_US * us);
        const size_t got = track_read_values(from, (uint64_t)train->position[i], x, length);
        double mean = 0;
        for (size_t k = 0; k < got; k++) {
            mean += x[k] / (double)got;
        }
        for (size_t k = 0; k < got; k++) {
            train->phasor[i] += (x[k] - mean) * weights[k];
        }
        train->power += pow(cabs(train->phasor[i]), 2) / (double)train->count;
    }
}

/* Its angle is how far the burst turns in `lines` lines, and its size is 1 if it always does. */
static double complex correlate(const burst_train *train, double line_samples, size_t lines)
{
    double complex sum = 0;
    double power = 0;
    size_t pairs = 0;
    for (size_t i = lines; i < train->count; i++) {
        const double excess =
            train->position[i] - train->position[i - lines] - (double)lines * line_samples;
        if (fabs(excess) < line_samples / 4) {
            const double complex product = train->phasor[i] * conj(train->phasor[i - lines]);
            sum += product * cexp(-2 * M_PI * I * train->cycles_per_sample * excess);
            power += cabs(product);
            pairs++;
        }
    }
    return pairs >= FEWEST_PAIRS && power > 0 ? sum / power : 0;
}

burst_clock measure_burst(const scanner *scan, const track *chroma, double height, double rate_hz,
                          unsigned frame_lines)
{
    /* Near 8 MHz each subcarrier is the other's alias, so the usual one is given the benefit. */
    const bool is_525 = is_525_line_family(frame_lines);
    burst_train usual;
    burst_train unusual;
    demodulate(scan, chroma, (is_525 ? NTSC_HZ : PAL_HZ) / rate_hz, &usual);
    demodulate(scan, chroma, (is_525 ? PAL_HZ : NTSC_HZ) / rate_hz, &unusual);
    const bool is_usual = unusual.power <= PLAINLY_STRONGER * usual.power;
    const burst_train *train = is_usual ? &usual : &unusual;

    const double line_samples = scan->sync.line_samples;
    const double complex after_one = correlate(train, line_samples, 1);
    const double complex after_two = correlate(train, line_samples, 2);
    if (fabs(train->cycles_per_sample - 0.5) < NEAR_HALF_RATE) {
        return (burst_clock){0};
    }
    const bool has_colour = sqrt(train->power) >= FAINTEST * height;
    if (!has_colour || cabs(after_two) < STEADY) {
        return (burst_clock){.has_colour = has_colour};
    }
    const bool swings = cabs(after_one) < cabs(after_two) / 2;
    const double near_3_58_hz = !swings ? NTSC_HZ : is_525 ? PAL_M_HZ : PAL_NC_HZ;
    return (burst_clock){.has_colour = true,
                         .swings = swings,
                         .subcarrier_hz = is_usual == is_525 ? near_3_58_hz : PAL_HZ,
                         .span_samples = (swings ? 2 : 1) * line_samples,
                         .cycles = carg(swings ? after_two : after_one) / (2 * M_PI)};
}

double burst_rate_near(const burst_clock *burst, double rate_hz)
{
    const double expected = burst->subcarrier_hz * burst->span_samples / rate_hz;
    return rate_hz * expected /
           (expected + SURPLUS + remainder(burst->cycles - expected - SURPLUS, 1));
}
