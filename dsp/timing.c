#include "dsp/timing.h"

#include "dsp/fixed.h"

enum {
    FAINTEST_DIVISOR = 8, /* of the nominal sync height */
    GATE_CLOCKS = 24,
    SEARCH_EVERY_ROWS = 64,
    LEAST_FIELD_LINES = 64,
    NOISE_LINES = 16,
    /* At 20 dB signal to noise, the tip's tilt changes by this part of the height each line. */
    NOISY_DIVISOR = 11,
    DROWNED_DIVISOR = 6, /* and at 15 dB */
    /* Mean timing error, Q8: 45 ns, and twice what the noise alone would cause. */
    JITTER_LIMIT_Q8 = 312,
    JITTER_PER_NOISE_Q8 = 34 * 256,
    UNSTEADY_FIELDS = 3,
    STEADY_FIELDS = 6,
    HEAD_SWITCH_ROWS = 8,
};

/* Looks where the pulse should be, which is cheap. A full search now and then makes sure that
 * the loop is not holding on to a dark bar in the picture. */
static dsp_sync_pulse find_pulse(const dsp_timing *timing, const dsp_controls *controls,
                                 const dsp_pin_line *line)
{
    const int32_t faintest_q4 = controls->front_end.nominal_sync * 16 / FAINTEST_DIVISOR;
    const dsp_sync_limits limits = {
        (int32_t)dsp_max(faintest_q4, timing->clamp.height_q8 / 16 * 2 / 5), timing->noise_q4};
    const int expected = dsp_line_pll_expected(&timing->pll, line->clock_ticks);
    dsp_sync_pulse in_place = {0};
    if (dsp_line_pll_following(&timing->pll) && dsp_abs(expected) <= GATE_CLOCKS) {
        in_place = dsp_sync_measure(line->samples, expected, limits);
    }
    const bool routine = timing->vertical.position.row % SEARCH_EVERY_ROWS == SEARCH_EVERY_ROWS - 1;
    if (in_place.found && timing->pll.rival.memory == 0 && !routine) {
        return in_place;
    }
    const dsp_sync_pulse lowest = dsp_sync_search(line->samples, line->clocks, limits);
    /* With the true pulse damaged, the back porch or a black bar can be the lowest stretch. */
    const int32_t most_q4 =
        in_place.found ? in_place.tip_q4 - faintest_q4 : dsp_clamp_slice_q4(&timing->clamp);
    return lowest.found && lowest.tip_q4 < most_q4 ? lowest : in_place;
}

static void follow_levels(dsp_timing *timing, const dsp_sync_pulse *pulse, const int16_t *samples)
{
    dsp_sync_sums *sums = &timing->sums;
    sums->jumps += timing->pll.jumped;
    if (pulse->found && !pulse->damaged) {
        const int32_t change_q4 = (int32_t)dsp_abs(pulse->tilt_q4 - timing->tilt_q4);
        timing->noise_q4 += (change_q4 - timing->noise_q4) / NOISE_LINES;
        timing->tilt_q4 = pulse->tilt_q4;
    }
    if (!timing->pll.hit) {
        dsp_clamp_coast(&timing->clamp, dsp_sync_porch_q4(samples));
    } else if (dsp_clamp_update(&timing->clamp, pulse)) {
        sums->lines++;
        sums->height_q4 += pulse->porch_q4 - pulse->tip_q4;
        sums->noise_q4 += timing->noise_q4;
        sums->error_q8 += dsp_abs(timing->pll.error_q8);
        sums->period_ticks += timing->pll.followed.period;
    }
}

static void detect_vertical(dsp_timing *timing, const dsp_raster *raster,
                            const dsp_timing_controls *controls, const dsp_pin_line *line)
{
    const dsp_clamp *clamp = &timing->clamp;
    const int32_t slice_q4 = dsp_clamp_slice_q4(clamp);
    const bool watching = dsp_line_pll_following(&timing->pll) && clamp->height_q8 != 0;
    const bool broad[2] = {
        watching && dsp_sync_is_broad(line->samples, slice_q4),
        watching && dsp_sync_is_broad(line->samples + line->clocks / 2, slice_q4),
    };
    dsp_vertical_detect(&timing->vertical, raster, broad, controls->extra_lock_fields);
}

static bool ignores_pulse(const dsp_vertical *vertical, const dsp_raster *raster,
                          const dsp_timing_controls *controls)
{
    return controls->free_run ||
           (controls->skip_head_switch && vertical->length != raster->frame_lines &&
            vertical->position.row + HEAD_SWITCH_ROWS >= vertical->length / 2);
}

static dsp_pll_speed pll_speed(const dsp_timing *timing, dsp_line_response response)
{
    if (response != DSP_LINES_ADAPTIVE) {
        return response == DSP_LINES_FAST ? DSP_PLL_FAST : DSP_PLL_SLOW;
    }
    return timing->noisy.on ? DSP_PLL_SLOW : timing->vcr ? DSP_PLL_FAST : DSP_PLL_NORMAL;
}

void dsp_timing_run_line(dsp_timing *timing, const dsp_raster *raster, const dsp_controls *controls,
                         const dsp_pin_line *line)
{
    dsp_sync_pulse pulse = ignores_pulse(&timing->vertical, raster, &controls->timing)
                               ? (dsp_sync_pulse){0}
                               : find_pulse(timing, controls, line);
    if (pulse.found && pulse.porch_q4 - pulse.tip_q4 < line->least_sync_q4) {
        pulse.found = false;
        timing->sums.small_pulses++;
    }
    const dsp_pll_speed speed = pll_speed(timing, controls->timing.response);
    dsp_line_pll_update(&timing->pll, &pulse, speed, line->clock_ticks, line->clocks);
    timing->aligned = timing->pll.hit && dsp_abs(pulse.edge_q8) <= GATE_CLOCKS * 256;
    follow_levels(timing, &pulse, line->samples);
    detect_vertical(timing, raster, &controls->timing, line);
}

static bool jitters(const dsp_sync_sums *sums, const dsp_shake_controls *shake)
{
    const int64_t from_noise = JITTER_PER_NOISE_Q8 * sums->noise_q4 / sums->height_q4;
    const int64_t limit_q8 = JITTER_LIMIT_Q8 * shake->limit / 100;
    return shake->weight > 0 && sums->error_q8 / sums->lines > limit_q8 + from_noise;
}

void dsp_timing_end_field(dsp_timing *timing, const dsp_raster *raster,
                          const dsp_timing_controls *controls, bool incoherent)
{
    const dsp_sync_sums *sums = &timing->sums;
    const bool measured = sums->lines >= LEAST_FIELD_LINES;
    timing->too_small = !measured && sums->small_pulses >= LEAST_FIELD_LINES;
    timing->height_q4 = measured ? (int32_t)(sums->height_q4 / sums->lines) : 0;
    timing->period_ticks = measured ? sums->period_ticks / sums->lines : 0;
    const bool noisy = measured && sums->noise_q4 * NOISY_DIVISOR > sums->height_q4;
    const bool unsteady =
        measured && (incoherent || jitters(sums, &controls->shake) || (sums->jumps && !noisy));
    const bool drowned = measured && sums->noise_q4 * DROWNED_DIVISOR > sums->height_q4;
    dsp_debounce_update(&timing->noisy, noisy, 1, STEADY_FIELDS);
    dsp_debounce_update(&timing->drowned, drowned, UNSTEADY_FIELDS, STEADY_FIELDS);
    const int fields = (int)(UNSTEADY_FIELDS * 100 / dsp_max(controls->shake.weight, 1));
    dsp_debounce_update(&timing->unsteady, unsteady, fields, STEADY_FIELDS);
    const dsp_override vcr = controls->vcr;
    const bool nonstandard = timing->vertical.length != raster->frame_lines;
    timing->vcr = vcr == DSP_AUTO ? nonstandard || timing->unsteady.on : vcr == DSP_FORCE_ON;
    timing->sums = (dsp_sync_sums){0};
}
