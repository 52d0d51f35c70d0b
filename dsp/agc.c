#include "dsp/agc.h"

#include "dsp/fixed.h"

enum {
    WATCH_EVERY_ROWS = 8,
    WATCHED_CLOCKS = 1408,
    LUMA_CLOCKS = 64, /* a mean this long has next to no subcarrier or noise */
    /* Above blanking: the top of the ADC, and just under code 254. */
    ADC_HEADROOM = DSP_SAMPLE_RANGE - DSP_BLANK_LEVEL,
    LUMA_LIMIT = DSP_WHITE_HEIGHT * (253 - 16) / 219,
    AT_LIMIT_DIVISOR = 64,  /* a peak within this part of its limit has reached it */
    LEAST_SYNC_DIVISOR = 4, /* of the nominal height, at the ADC */
    UNLIMITED = INT32_MAX,
    ACQUIRE_FIELDS = 8, /* after lock, before the gain takes its slow pace */
    PEAKS = 1 << DSP_COMPOSITE_PEAK | 1 << DSP_LUMA_PEAK,
};

void dsp_agc_reset(dsp_agc *agc, const dsp_front_end_controls *controls)
{
    *agc = (dsp_agc){.gain_q12 = controls->nominal_gain_q12, .back_end_q12 = DSP_UNIT_GAIN_Q12};
}

static void meter(dsp_peak_meter *peak, int32_t level)
{
    peak->highest = (int32_t)dsp_max(peak->highest, dsp_min(level, peak->last));
    peak->last = level;
}

void dsp_agc_watch(dsp_agc *agc, const dsp_kernels *kernels, const dsp_raster *raster,
                   dsp_position position, const int16_t *samples, int16_t zero)
{
    if (position.row % WATCH_EVERY_ROWS != 0 || !dsp_is_picture(raster, position)) {
        return;
    }
    const int16_t *picture = samples + raster->active_clock;
    int64_t brightest = INT32_MIN;
    for (int i = 0; i < WATCHED_CLOCKS; i += LUMA_CLOCKS) {
        brightest = dsp_max(brightest, dsp_sum(picture + i, LUMA_CLOCKS));
    }
    meter(&agc->luma, (int32_t)(brightest / LUMA_CLOCKS) - zero);
    meter(&agc->composite, kernels->peak(picture, WATCHED_CLOCKS) - zero);
}

/* Never 0, so that it can be divided by. */
static uint16_t gain_of(const dsp_agc *agc, const dsp_front_end_controls *controls, int channel)
{
    if (controls->manual[channel]) {
        return (uint16_t)dsp_max(controls->manual_gain_q12[channel], 1);
    }
    return controls->gain == DSP_LOOP_FIXED ? controls->nominal_gain_q12 : agc->gain_q12;
}

static bool loop_runs(const dsp_front_end_controls *controls)
{
    return controls->gain == DSP_LOOP_AUTO && !controls->manual[0];
}

/* A height at the pin times its gain, Q12, is constant for a nominal signal: this, for its sync. */
static int64_t nominal_product(const dsp_front_end_controls *controls)
{
    return (int64_t)controls->nominal_sync * controls->nominal_gain_q12;
}

/* The same for the raster's sync, which on 525 lines is 286 mV. Q8. */
static int64_t sync_product_q8(const dsp_front_end_controls *controls, const dsp_raster *raster)
{
    return nominal_product(controls) * 256 * raster->sync_q12 / DSP_THREE_SEVENTHS_Q12;
}

int32_t dsp_agc_scale_q16(const dsp_agc *agc, const dsp_front_end_controls *controls, int channel)
{
    const int64_t gain = gain_of(agc, controls, channel);
    return (int32_t)(gain * DSP_SYNC_HEIGHT_300_MV * 65536 / nominal_product(controls));
}

int32_t dsp_agc_expected_sync_q8(const dsp_agc *agc, const dsp_front_end_controls *controls,
                                 const dsp_raster *raster)
{
    return (int32_t)dsp_min(sync_product_q8(controls, raster) / gain_of(agc, controls, 0),
                            INT16_MAX * 256);
}

/* A loop that finds no sync would raise the gain as far as it can. */
int32_t dsp_agc_least_sync_q4(const dsp_agc *agc, const dsp_controls *controls)
{
    const dsp_front_end_controls *front_end = &controls->front_end;
    const int32_t slice_q4 = 16 * controls->timing.least_sync;
    const int64_t least_product_q4 = 16 * nominal_product(front_end) / LEAST_SYNC_DIVISOR;
    if (loop_runs(front_end)) {
        return (int32_t)dsp_max(least_product_q4 / front_end->most_gain_q12, slice_q4);
    }
    const int64_t product_q4 =
        dsp_max(least_product_q4, (int64_t)slice_q4 * front_end->nominal_gain_q12);
    return (int32_t)dsp_min(product_q4 / gain_of(agc, front_end, 0), INT32_MAX);
}

/* The gain that brings the peak to `limit` above the ADC's blanking. */
static int64_t gain_for_peak(const dsp_front_end_controls *controls, const dsp_peak_meter *peak,
                             int64_t limit)
{
    if (peak->highest <= 0) {
        return UNLIMITED;
    }
    return limit * nominal_product(controls) / ((int64_t)DSP_SYNC_HEIGHT_300_MV * peak->highest);
}

/* A burst may be 3% off (BT.470), so that near to the sync's gain it asks for the same. By twice
 * that it asks for its own, with no step between for noise to hunt across. */
static int64_t gain_for_burst(const dsp_agc *agc, int32_t burst_q8, int64_t for_sync)
{
    if (burst_q8 <= 0) {
        return UNLIMITED;
    }
    const int64_t difference = agc->gain_q12 * 256 / burst_q8 - for_sync;
    const int64_t most = 2 * dsp_max(dsp_abs(difference) - for_sync / 32, 0);
    return for_sync + dsp_limit(difference, -most, most);
}

/* The gain that each reference asks for: UNLIMITED if it has nothing to say. */
typedef struct {
    int64_t by[DSP_REFERENCE_COUNT];
} gain_votes;

static gain_votes take_votes(const dsp_agc *agc, const dsp_front_end_controls *controls,
                             const dsp_raster *raster, const dsp_agc_references *references)
{
    const int64_t composite_limit = controls->composite_limit - DSP_BLANK_LEVEL;
    const int64_t for_sync = sync_product_q8(controls, raster) / (references->sync_q4 * 16);
    return (gain_votes){{
        [DSP_SYNC_HEIGHT] = for_sync,
        [DSP_BURST_HEIGHT] = gain_for_burst(agc, references->burst_q8, for_sync),
        [DSP_COMPOSITE_PEAK] = references->noisy
                                   ? UNLIMITED
                                   : gain_for_peak(controls, &agc->composite, composite_limit),
        [DSP_LUMA_PEAK] = gain_for_peak(controls, &agc->luma, LUMA_LIMIT),
    }};
}

/* The least gain that any of `references` asks for, and which does. */
static int64_t least_vote(const gain_votes *votes, unsigned references, dsp_gain_reference *winner)
{
    int64_t least = UNLIMITED;
    for (dsp_gain_reference i = DSP_SYNC_HEIGHT; i < DSP_REFERENCE_COUNT; i++) {
        if ((references >> i & 1) && votes->by[i] < least) {
            least = votes->by[i];
            *winner = i;
        }
    }
    return least;
}

static uint16_t part_q8(int64_t gain_q12, int64_t whole_gain_q12)
{
    return (uint16_t)dsp_min((gain_q12 * 512 / dsp_max(whole_gain_q12, 1) + 1) / 2, UINT16_MAX);
}

/* What the gain in force made of the field. */
static dsp_field_levels measure_levels(const dsp_agc *agc, const dsp_front_end_controls *controls,
                                       const gain_votes *votes)
{
    dsp_gain_reference peak = DSP_LUMA_PEAK;
    const int64_t gain = gain_of(agc, controls, 0);
    return (dsp_field_levels){
        .peak_white = least_vote(votes, controls->references & PEAKS, &peak) <=
                      gain + gain / AT_LIMIT_DIVISOR,
        .overloaded = gain_for_peak(controls, &agc->composite, ADC_HEADROOM) <= gain,
        .starved = votes->by[DSP_SYNC_HEIGHT] > controls->most_gain_q12,
        .peak_height = dsp_saturate(agc->composite.highest),
        .sync_level_q8 = part_q8(gain, votes->by[DSP_SYNC_HEIGHT]),
        .white_level_q8 = part_q8(gain * agc->back_end_q12 / DSP_UNIT_GAIN_Q12,
                                  gain_for_peak(controls, &agc->luma, DSP_WHITE_HEIGHT)),
    };
}

/* A new signal gets its gain at once. After that, part of the error goes each field. */
static void approach(dsp_agc *agc, const dsp_front_end_controls *controls, int64_t wanted,
                     bool for_a_peak)
{
    const bool falls = wanted < agc->gain_q12;
    dsp_gain_pace pace = {0};
    if (agc->locked_fields == ACQUIRE_FIELDS) {
        pace = falls ? controls->fall : controls->rise;
        pace.slowness = falls && !for_a_peak ? 0 : pace.slowness;
    }
    const int64_t waited = dsp_max(falls ? -agc->waited_fields : agc->waited_fields, 0);
    const int64_t next = wanted == agc->gain_q12 ? 0 : dsp_min(waited + 1, INT16_MAX);
    agc->waited_fields = (int16_t)(falls ? -next : next);
    if (waited >= pace.delay_fields) {
        const int parts = 2 + 2 * pace.slowness;
        const int64_t left = agc->settled ? (agc->gain_q12 - wanted) * (parts - 1) / parts : 0;
        agc->gain_q12 = (uint16_t)(wanted + left);
    }
}

static void run_front_end(dsp_agc *agc, const dsp_front_end_controls *controls,
                          const gain_votes *votes)
{
    dsp_gain_reference winner = DSP_SYNC_HEIGHT;
    const int64_t wanted = least_vote(votes, controls->references, &winner);
    if (!loop_runs(controls) || wanted == UNLIMITED) {
        return;
    }
    const uint16_t before = agc->gain_q12;
    approach(agc, controls, dsp_limit(wanted, controls->least_gain_q12, controls->most_gain_q12),
             PEAKS >> winner & 1);
    if (agc->gain_q12 < before) {
        agc->lowered_by = dsp_reference_if(true, winner);
    }
}

/* It brings a luma peak up to white, but never makes a dark picture brighter than it was sent. A
 * sync of more than the nominal height says nothing of the picture (SLES140G, table 2-73). */
static uint16_t back_end_gain_q12(const dsp_agc *agc, const dsp_front_end_controls *controls,
                                  const dsp_raster *raster, gain_votes votes)
{
    const dsp_back_end_controls *back_end = &controls->back_end;
    if (!back_end->references || (back_end->yields_to & agc->lowered_by)) {
        return DSP_UNIT_GAIN_Q12;
    }
    const int64_t for_sync = votes.by[DSP_SYNC_HEIGHT];
    const int64_t for_white = gain_for_peak(controls, &agc->luma, DSP_WHITE_HEIGHT);
    const int64_t as_sent = dsp_max(for_sync, controls->nominal_gain_q12 * 700 / raster->white_mv);
    votes.by[DSP_LUMA_PEAK] = for_white;
    votes.by[DSP_SYNC_HEIGHT] = dsp_limit(for_white, for_sync, as_sent);
    dsp_gain_reference winner = DSP_SYNC_HEIGHT;
    const int64_t wanted = dsp_min(least_vote(&votes, back_end->references, &winner), as_sent);
    return (uint16_t)dsp_limit(wanted * DSP_UNIT_GAIN_Q12 / agc->gain_q12, DSP_UNIT_GAIN_Q12,
                               2 * DSP_UNIT_GAIN_Q12);
}

void dsp_agc_end_field(dsp_agc *agc, const dsp_front_end_controls *controls,
                       const dsp_raster *raster, const dsp_agc_references *references)
{
    const bool measured = references->sync_q4 > 0;
    agc->locked_fields =
        references->locked ? (uint8_t)dsp_min(agc->locked_fields + 1, ACQUIRE_FIELDS) : 0;
    agc->gain_q12 = gain_of(agc, controls, 0);
    if (measured) {
        const gain_votes votes = take_votes(agc, controls, raster, references);
        agc->levels = measure_levels(agc, controls, &votes);
        run_front_end(agc, controls, &votes);
        agc->back_end_q12 = back_end_gain_q12(agc, controls, raster, votes);
    } else {
        agc->levels = (dsp_field_levels){0};
        agc->back_end_q12 = DSP_UNIT_GAIN_Q12;
    }
    agc->settled = measured;
    agc->composite = agc->luma = (dsp_peak_meter){0};
}
