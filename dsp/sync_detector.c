#include "dsp/sync_detector.h"

#include "dsp/filters.h"
#include "dsp/fixed.h"
#include "dsp/standard.h"

/* In clocks from the leading edge. A pulse lasts 127, and picture may start again at 250. */
enum {
    FRONT_START = -28,
    FRONT_LENGTH = 16,
    TIP_START = 16,
    TIP_PARTS = 6,
    TIP_PART = 16,
    PORCH_START = 140,
    PORCH_END = PORCH_START + DSP_LEVEL_WINDOW,
    EDGE_REACH = 12,
    BROAD_START = 160,
    BROAD_PARTS = 8,
    BROAD_PART = 64,
    SEARCH_STEP = 4,
    SEARCH_WIDTH = 120,
    SEARCHED_STEPS = (DSP_MAX_LINE_CLOCKS + 128) / SEARCH_STEP,
    SEARCH_SLACK = 2 * EDGE_REACH,
};

/* What a pulse may look like. Noise is measured as dsp_sync_limits has it. */
enum {
    SAGGING_DIVISOR = 3,    /* the front porch may be this part of the back one */
    RAISED_PORCH_RATIO = 2, /* a back porch more than this many times the front is not blanking */
    FRONT_DOUBT_THIRDS = 4, /* of the noise: what it may move the front porch by */
    TIP_SPREAD_NOISES = 5,  /* what noise may spread the parts of the tip by */
    DROWNED_RATIO = 8,      /* under this many times the noise, a pulse's edge cannot be judged */
};

static inline int32_t mean_q4(const int16_t *samples, int count)
{
    return dsp_sum(samples, count) * 16 / count;
}

int32_t dsp_sync_porch_q4(const int16_t *samples)
{
    return (int32_t)dsp_shift(dsp_dot(samples + PORCH_START, dsp_level_window, DSP_LEVEL_WINDOW),
                              DSP_WEIGHT_BITS - 4);
}

/* From the area under the edge, which noise and the edge's shape leave unbiased. */
static int32_t edge_offset_q8(const int16_t *samples, int32_t tip_q4, int32_t height_q4)
{
    const int64_t area_q4 = 16 * (int64_t)dsp_sum(samples - EDGE_REACH, 2 * EDGE_REACH) -
                            2 * EDGE_REACH * (int64_t)tip_q4;
    const int64_t high_clocks_q8 = dsp_limit(area_q4 * 256 / height_q4, 0, 2 * EDGE_REACH * 256);
    return (int32_t)(high_clocks_q8 - EDGE_REACH * 256 - 128);
}

/* Returns the level at the tip's ends. A dropout raises some parts, and then the lowest is true. */
static int32_t measure_tip(const int16_t *edge, int32_t noise_q4, dsp_sync_pulse *pulse)
{
    int32_t parts[TIP_PARTS];
    int32_t halves[2] = {0};
    int64_t lowest = INT32_MAX;
    int64_t highest = INT32_MIN;
    for (int i = 0; i < TIP_PARTS; i++) {
        parts[i] = mean_q4(edge + TIP_START + i * TIP_PART, TIP_PART);
        halves[2 * i / TIP_PARTS] += parts[i] / (TIP_PARTS / 2);
        lowest = dsp_min(lowest, parts[i]);
        highest = dsp_max(highest, parts[i]);
    }
    const int64_t halfway_q4 = lowest + (pulse->porch_q4 - lowest) / 2;
    if (highest > halfway_q4 + TIP_SPREAD_NOISES * (int64_t)noise_q4) {
        pulse->damaged = true;
        pulse->tip_q4 = (int32_t)lowest;
        return (int32_t)dsp_max(parts[0], parts[TIP_PARTS - 1]);
    }
    pulse->tip_q4 = (halves[0] + halves[1]) / 2;
    pulse->tilt_q4 = halves[0] - halves[1];
    return pulse->tip_q4 - pulse->tilt_q4;
}

/* Heights above the tip. */
typedef struct {
    int32_t front_q4; /* of the front porch, and of the back one */
    int32_t back_q4;
    int32_t end_q4;   /* of the tip's own end, up or down */
    int32_t doubt_q4; /* what noise may have done to the front porch */
} pulse_shape;

static int32_t highest_front_q4(const pulse_shape *shape)
{
    return shape->front_q4 + shape->doubt_q4;
}

/* A broad pulse is still low there. */
static bool has_back_porch(const pulse_shape *shape, int32_t least_height_q4)
{
    return shape->back_q4 > least_height_q4;
}

/* The front porch may sag after a bright line, but the signal must fall from something. */
static bool has_front_porch(const pulse_shape *shape, int32_t least_height_q4)
{
    return highest_front_q4(shape) >= dsp_min(shape->back_q4 / SAGGING_DIVISOR, least_height_q4);
}

/* An equalising pulse is over by half way. */
static bool stays_low(const pulse_shape *shape)
{
    const int64_t height_q4 =
        dsp_min(shape->back_q4, RAISED_PORCH_RATIO * (int64_t)highest_front_q4(shape));
    return dsp_abs(shape->end_q4) - shape->doubt_q4 / 2 <= height_q4 / 2;
}

/* By a Macrovision AGC pulse, so that the front porch has the true height. */
static bool back_porch_is_raised(const pulse_shape *shape)
{
    return shape->back_q4 > RAISED_PORCH_RATIO * highest_front_q4(shape);
}

/* An edge at the end of the window is somewhere beyond it, unless noise has put it there. */
static bool edge_is_in_reach(int32_t offset_q8, int32_t height_q4, int32_t noise_q4)
{
    return dsp_abs(offset_q8) < (EDGE_REACH - 1) * 256 || DROWNED_RATIO * noise_q4 > height_q4;
}

dsp_sync_pulse dsp_sync_measure(const int16_t *samples, int clock, dsp_sync_limits limits)
{
    const int16_t *edge = samples + clock;
    dsp_sync_pulse pulse = {.porch_q4 = dsp_sync_porch_q4(edge)};
    const int32_t end_q4 = measure_tip(edge, limits.noise_q4, &pulse);
    const pulse_shape shape = {
        .front_q4 = mean_q4(edge + FRONT_START, FRONT_LENGTH) - pulse.tip_q4,
        .back_q4 = pulse.porch_q4 - pulse.tip_q4,
        .end_q4 = end_q4 - pulse.tip_q4,
        .doubt_q4 = limits.noise_q4 * FRONT_DOUBT_THIRDS / 3,
    };
    if (!has_back_porch(&shape, limits.least_height_q4) ||
        !has_front_porch(&shape, limits.least_height_q4) || !stays_low(&shape)) {
        return pulse;
    }
    const int32_t height_q4 =
        back_porch_is_raised(&shape) ? highest_front_q4(&shape) : shape.back_q4;
    const int32_t offset_q8 = edge_offset_q8(edge, pulse.tip_q4, height_q4);
    pulse.edge_q8 = clock * 256 + offset_q8;
    pulse.found = edge_is_in_reach(offset_q8, height_q4, limits.noise_q4);
    return pulse;
}

/* No picture stays below blanking for as long as a sync pulse lasts. */
static int lowest_stretch(const int16_t *samples, int first, int clocks)
{
    enum { WIDTH_STEPS = SEARCH_WIDTH / SEARCH_STEP };
    int32_t steps[SEARCHED_STEPS];
    for (int i = 0; i < SEARCHED_STEPS; i++) {
        const int16_t *step = samples + first + i * SEARCH_STEP;
        steps[i] = step[0] + step[1] + step[2] + step[3];
    }
    int32_t sum = dsp_sum(samples + first, SEARCH_WIDTH);
    int32_t lowest = sum;
    int start = first;
    for (int i = 0; (i + 1) * SEARCH_STEP < clocks; i++) {
        sum += steps[i + WIDTH_STEPS] - steps[i];
        if (sum < lowest) {
            lowest = sum;
            start = first + (i + 1) * SEARCH_STEP;
        }
    }
    return start;
}

dsp_sync_pulse dsp_sync_search(const int16_t *samples, int clocks, dsp_sync_limits limits)
{
    _Static_assert(DSP_SYNC_HISTORY >= PORCH_END + 2 * SEARCH_SLACK - FRONT_START, "history");
    const int start = lowest_stretch(samples, -PORCH_END - SEARCH_SLACK, clocks);
    const dsp_sync_pulse rough = dsp_sync_measure(samples, start - SEARCH_STEP, limits);
    if (!rough.found) {
        return rough;
    }
    return dsp_sync_measure(samples, (int)dsp_shift(rough.edge_q8, 8), limits);
}

bool dsp_sync_is_broad(const int16_t *samples, int32_t slice_q4)
{
    int high_parts = 0;
    for (int i = 0; i < BROAD_PARTS && 2 * high_parts < BROAD_PARTS; i++) {
        high_parts += mean_q4(samples + BROAD_START + i * BROAD_PART, BROAD_PART) >= slice_q4;
    }
    return 2 * high_parts < BROAD_PARTS;
}
