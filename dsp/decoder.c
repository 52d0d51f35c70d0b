#include "dsp/decoder.h"

#include <string.h>

#include "dsp/adc.h"
#include "dsp/agc.h"
#include "dsp/autoswitch.h"
#include "dsp/colour.h"
#include "dsp/demodulator.h"
#include "dsp/macrovision.h"
#include "dsp/picture.h"
#include "dsp/timing.h"

struct dsp_decoder {
    /* The composite or luma pin, and the ADC of a chroma pin: the line being worked on. */
    _Alignas(64) int16_t pin[DSP_SYNC_HISTORY + DSP_MAX_LINE_CLOCKS];
    _Alignas(64) int16_t chroma_adc[DSP_ADC_HISTORY + DSP_ADC_LENGTH];
    _Alignas(64) int16_t chroma_decimated[DSP_LINE_PIXELS + DSP_VECTOR_SLACK];
    dsp_stored_line lines[DSP_STORED_LINES];
    dsp_picture picture;
    dsp_timing timing;
    dsp_agc agc;
    dsp_colour colour;
    dsp_macrovision macrovision;
    int32_t chroma_blank_q4[DSP_MAX_CHANNELS - 1];
    uint32_t clock_ticks; /* of the line being sampled */
    int16_t zero;         /* the level that the luma ADC takes for blanking */
    uint16_t clocks;
    uint16_t last_clocks; /* of the line before it */
    uint8_t newest;       /* in `lines` */
    uint8_t sch_phase;
    bool pal_switch;
};

/* One line's work. */
typedef struct {
    dsp_decoder *decoder;
    const dsp_kernels *kernels;
    const dsp_controls *controls;
    const dsp_channels *channels;
    const dsp_raster *raster;
    dsp_stored_line *line;
} line_job;

size_t dsp_decoder_size(void)
{
    return sizeof(dsp_decoder);
}

static const dsp_raster *raster_of(const dsp_decoder *decoder)
{
    return dsp_standard_describe(decoder->colour.standard)->raster;
}

static dsp_stored_line *stored(dsp_decoder *decoder, int age)
{
    return &decoder->lines[(decoder->newest + DSP_STORED_LINES - age) % DSP_STORED_LINES];
}

static int16_t first_work_pixel(const dsp_raster *raster, const dsp_controls *controls)
{
    return (int16_t)(raster->active_clock / 2 - DSP_MARGIN_PIXELS + controls->output.shift_pixels);
}

static void sample(const line_job *job, int channel, int16_t *samples)
{
    const bool off = job->controls->front_end.channels_off >> channel & 1;
    dsp_input_sample(off ? NULL : job->channels->input[channel], job->kernels,
                     &job->channels->source[channel], job->decoder->clock_ticks,
                     job->decoder->clocks, samples);
}

static void digitise(const line_job *job, int channel, const int16_t *samples, int16_t zero,
                     int16_t *adc, int16_t *decimated)
{
    const dsp_front_end_controls *controls = &job->controls->front_end;
    const dsp_adc setting = {zero, dsp_agc_scale_q16(&job->decoder->agc, controls, channel),
                             controls->adc_bits, channel != 0};
    dsp_adc_convert(&setting, job->kernels, samples, job->decoder->clocks, adc);
    dsp_decimate(job->kernels, adc, DSP_LINE_PIXELS, decimated);
}

static int16_t find_zero(const line_job *job, const int16_t *pin)
{
    enum { BLANK_CLOCKS = 16 };
    dsp_decoder *decoder = job->decoder;
    const dsp_front_end_controls *controls = &job->controls->front_end;
    const int16_t clamped =
        dsp_clamp_zero(&decoder->timing.clamp, controls->offset,
                       dsp_agc_expected_sync_q8(&decoder->agc, controls, job->raster));
    if (controls->clamp == DSP_CLAMP_AT_CLOCK) {
        const int16_t *blank = pin + controls->blank_end_clock - BLANK_CLOCKS;
        decoder->zero = (int16_t)(dsp_sum(blank, BLANK_CLOCKS) / BLANK_CLOCKS);
    } else if (controls->clamp == DSP_CLAMP_EACH_LINE ||
               !dsp_vertical_locked(&decoder->timing.vertical) ||
               job->line->position.row == DSP_FIRST_PLAIN_ROW) {
        decoder->zero = clamped;
    }
    return decoder->zero;
}

/* The composite or luma pin, through the timing processor, the clamp, the gain and the ADC. */
static void run_luma_channel(const line_job *job)
{
    dsp_decoder *decoder = job->decoder;
    dsp_timing *timing = &decoder->timing;
    int16_t *pin = decoder->pin + DSP_SYNC_HISTORY;
    memcpy(decoder->pin, decoder->pin + decoder->last_clocks, DSP_SYNC_HISTORY * sizeof *pin);
    sample(job, 0, pin);
    const dsp_pin_line line = {pin, decoder->clocks, decoder->clock_ticks,
                               dsp_agc_least_sync_q4(&decoder->agc, job->controls)};
    dsp_timing_run_line(timing, job->raster, job->controls, &line);
    job->line->position = timing->vertical.position;
    job->line->aligned = timing->aligned;
    job->line->first_pixel = first_work_pixel(job->raster, job->controls);

    const int16_t zero = find_zero(job, pin);
    if (timing->aligned) {
        dsp_agc_watch(&decoder->agc, job->kernels, job->raster, job->line->position, pin, zero);
    }
    memcpy(job->line->adc, stored(decoder, 1)->adc + decoder->last_clocks,
           DSP_ADC_HISTORY * sizeof *pin);
    digitise(job, 0, pin, zero, job->line->adc + DSP_ADC_HISTORY, job->line->decimated);
}

/* C, Pb or Pr: clamped on the back porch, and given the luma's gain. */
static void run_chroma_channel(const line_job *job, int channel, int16_t *decimated)
{
    enum { CLAMP_DIVISOR = 4 };
    _Alignas(64) int16_t pin[DSP_MAX_LINE_CLOCKS];
    int32_t *blank_q4 = &job->decoder->chroma_blank_q4[channel - 1];
    sample(job, channel, pin);
    *blank_q4 += (dsp_sync_porch_q4(pin) - *blank_q4) / CLAMP_DIVISOR;
    digitise(job, channel, pin, dsp_saturate(dsp_shift(*blank_q4, 4)),
             job->decoder->chroma_adc + DSP_ADC_HISTORY, decimated);
}

static void run_subcarrier(const line_job *job, const int16_t *samples, int16_t zero)
{
    dsp_decoder *decoder = job->decoder;
    const dsp_burst_line burst = {samples, zero, job->line->position, decoder->timing.aligned,
                                  decoder->clock_ticks};
    dsp_colour_run_line(&decoder->colour, job->kernels, &job->controls->chroma, decoder->timing.vcr,
                        &burst);
    const dsp_oscillator subcarrier = dsp_colour_subcarrier(&decoder->colour, decoder->clock_ticks);
    /* SECAM's carrier swings over 0.9 MHz, across which only the narrower filter is flat. */
    const bool wideband = job->controls->chroma.wideband && decoder->colour.standard != DSP_SECAM;
    dsp_demodulate(job->kernels, &subcarrier, wideband, samples, zero, job->line);
    job->line->inverted = decoder->colour.pll.inverted;
    if (job->line->position.line == 1) {
        decoder->sch_phase = (uint8_t)((subcarrier.phase + (1U << 23)) >> 24);
        decoder->pal_switch = subcarrier.invert_v;
    }
}

static void run_chroma(const line_job *job)
{
    int16_t *decimated = job->decoder->chroma_decimated;
    switch (job->controls->front_end.kind) {
    case DSP_COMPOSITE:
        run_subcarrier(job, job->line->decimated, DSP_BLANK_LEVEL);
        break;
    case DSP_SVIDEO:
        run_chroma_channel(job, 1, decimated);
        run_subcarrier(job, decimated, 0);
        break;
    case DSP_COMPONENT:
        for (int i = 0; i < 2; i++) {
            run_chroma_channel(job, 1 + i, decimated);
            dsp_take_component(job->kernels, decimated, i, job->line);
        }
        job->line->inverted = false;
        break;
    }
}

/* The slow loops, which the chip's microprocessor runs in the vertical interval. */
static void end_field(const line_job *job)
{
    dsp_decoder *decoder = job->decoder;
    dsp_timing *timing = &decoder->timing;
    const dsp_controls *controls = job->controls;
    dsp_timing_end_field(timing, job->raster, &controls->timing,
                         dsp_colour_incoherent(&decoder->colour, timing->period_ticks));
    dsp_colour_end_field(&decoder->colour, controls, timing->period_ticks);
    dsp_agc_end_field(&decoder->agc, &controls->front_end, job->raster,
                      &(dsp_agc_references){timing->height_q4, decoder->colour.burst_q8,
                                            timing->noisy.on,
                                            dsp_vertical_locked(&timing->vertical)});
    dsp_macrovision_end_field(&decoder->macrovision, &controls->timing,
                              timing->vertical.position.field == 0,
                              dsp_vertical_locked(&timing->vertical));
}

/* 0 for whichever the standard has. */
static uint16_t idle_frame_lines(const dsp_timing_controls *controls)
{
    static const uint16_t lines[] = {[DSP_IDLE_525] = 525, [DSP_IDLE_625] = 625};
    return lines[controls->idle_raster];
}

static void follow_raster(dsp_decoder *decoder, const dsp_timing_controls *controls)
{
    dsp_vertical *vertical = &decoder->timing.vertical;
    const dsp_raster *before = raster_of(decoder);
    const bool idle =
        controls->idle_raster != DSP_IDLE_AS_LAST && !dsp_line_pll_following(&decoder->timing.pll);
    const dsp_standard standard =
        dsp_autoswitch_raster(decoder->colour.standard, controls->standards,
                              idle ? idle_frame_lines(controls) : dsp_vertical_family(vertical));
    if (standard != decoder->colour.standard) {
        dsp_colour_reset(&decoder->colour, standard);
    }
    if (raster_of(decoder) != before) {
        dsp_vertical_set_raster(vertical, raster_of(decoder));
    }
}

static void advance(const line_job *job)
{
    dsp_decoder *decoder = job->decoder;
    dsp_colour_advance(&decoder->colour, (uint64_t)decoder->clock_ticks * decoder->clocks);
    dsp_vertical_advance(&decoder->timing.vertical, job->raster);
    if (decoder->timing.vertical.position.row == 0) {
        end_field(job);
    }
    follow_raster(decoder, &job->controls->timing);
    decoder->last_clocks = decoder->clocks;
    decoder->clocks = raster_of(decoder)->line_clocks;
    decoder->clock_ticks = dsp_line_pll_clock_ticks(&decoder->timing.pll, decoder->clocks);
}

static bool excluded(const dsp_decoder *decoder, const dsp_timing_controls *controls)
{
    const uint16_t family = dsp_vertical_family(&decoder->timing.vertical);
    const dsp_standard seen = decoder->colour.seen;
    return (family != 0 && family != raster_of(decoder)->frame_lines) ||
           (seen != DSP_STANDARD_COUNT && !(controls->standards >> seen & 1));
}

static void report(const dsp_decoder *decoder, const dsp_controls *controls, dsp_status *status)
{
    const dsp_timing *timing = &decoder->timing;
    const dsp_colour *colour = &decoder->colour;
    const dsp_macrovision *macrovision = &decoder->macrovision;
    const dsp_field_levels *levels = &decoder->agc.levels;
    const bool component = controls->front_end.kind == DSP_COMPONENT;
    const bool synced = timing->pll.locked && dsp_vertical_locked(&timing->vertical);
    const int64_t line_millihz_q24 = (int64_t)DSP_CLOCK_HZ * 1000 * DSP_NOMINAL_CLOCK_TICKS;
    const dsp_override pulses = controls->timing.agc_pulses;
    *status = (dsp_status){
        .horizontal_lock = timing->pll.locked,
        .vertical_lock = synced,
        .colour_lock = timing->pll.locked && colour->locked.on,
        .colour_killed = component ? controls->chroma.killer == DSP_FORCE_ON
                                   : dsp_colour_killed(colour, &controls->chroma),
        .vcr = timing->vcr,
        .unsteady = timing->unsteady.on,
        .weak_signal = timing->noisy.on || levels->starved,
        .drowned = timing->drowned.on,
        .peak_white = levels->peak_white,
        .overloaded = levels->overloaded,
        .sync_lost_to_gain = timing->too_small,
        .subcarrier_off = colour->off_frequency,
        .line_alternating = colour->seen != DSP_STANDARD_COUNT &&
                            dsp_standard_describe(colour->seen)->colour != DSP_COLOUR_NTSC,
        .pal_switch = decoder->pal_switch,
        .progressive = timing->vertical.length % 2 == 0,
        .agc_pulses = pulses == DSP_AUTO ? macrovision->agc_pulses.on : pulses == DSP_FORCE_ON,
        .stripes = macrovision->striped.on ? macrovision->stripes : DSP_STRIPES_NONE,
        .standard = colour->standard,
        .seen = colour->seen,
        .excluded = excluded(decoder, &controls->timing),
        .frame_lines = dsp_vertical_frame_lines(&timing->vertical),
        .line_rate_millihz =
            timing->period_ticks ? (uint32_t)(line_millihz_q24 / timing->period_ticks) : 0,
        .sync_height = dsp_saturate(timing->height_q4 / 16),
        .peak_height = levels->peak_height,
        .sync_level_q8 = levels->sync_level_q8,
        .white_level_q8 = levels->white_level_q8,
        .burst_level_q8 = (uint16_t)colour->burst_q8,
        .gain_q12 = decoder->agc.gain_q12,
        .colour_gain_q8 = (uint16_t)dsp_shift(dsp_colour_gain_q12(colour, &controls->chroma), 4),
        .sch_phase = decoder->sch_phase,
        .subcarrier_step = dsp_colour_subcarrier(colour, decoder->clock_ticks).step / 2,
    };
}

static void put_out(dsp_decoder *decoder, const dsp_kernels *kernels, const dsp_controls *controls,
                    dsp_line *line, dsp_status *status)
{
    report(decoder, controls, status);
    const dsp_stored_line *lines[DSP_STORED_LINES];
    for (int age = 0; age < DSP_STORED_LINES; age++) {
        lines[DSP_STORED_LINES - 1 - age] = stored(decoder, age);
    }
    const dsp_aperture aperture = lines + DSP_STORED_LINES - 1 - DSP_DELAY_LINES;
    const dsp_picture_conditions conditions = {
        .standard = status->standard,
        .has_burst = decoder->colour.present.on,
        .combable = decoder->colour.locked.on && !status->vcr,
        .killed = status->colour_killed,
        .colour_gain_q12 = dsp_colour_gain_q12(&decoder->colour, &controls->chroma),
        .back_end_gain_q12 = decoder->agc.back_end_q12,
    };
    *line = (dsp_line){
        .position = aperture[0]->position,
        .next = aperture[1]->position,
        .clocks = decoder->clocks,
        .clock_ticks = decoder->clock_ticks,
        .pal_inverted = aperture[0]->inverted,
        .aligned = aperture[0]->aligned,
        .words = dsp_picture_run(&decoder->picture, kernels, controls, &conditions, aperture),
        .adc = aperture[0]->adc + DSP_ADC_HISTORY,
        .decimated = aperture[0]->decimated,
    };
}

void dsp_decoder_run_line(dsp_decoder *decoder, const dsp_kernels *kernels,
                          const dsp_controls *controls, const dsp_channels *channels,
                          dsp_line *line, dsp_status *status)
{
    decoder->newest = (uint8_t)((decoder->newest + 1) % DSP_STORED_LINES);
    const line_job job = {decoder,           kernels, controls, channels, raster_of(decoder),
                          stored(decoder, 0)};
    run_luma_channel(&job);
    run_chroma(&job);
    dsp_macrovision_run_line(&decoder->macrovision, job.raster, job.line->position,
                             decoder->pin + DSP_SYNC_HISTORY, &decoder->timing.clamp,
                             decoder->colour.pll.striped && decoder->colour.locked.on);
    advance(&job);
    put_out(decoder, kernels, controls, line, status);
}

static void blank(int16_t *samples, size_t size)
{
    for (size_t i = 0; i < size / sizeof *samples; i++) {
        samples[i] = DSP_BLANK_LEVEL;
    }
}

void dsp_decoder_reset(dsp_decoder *decoder, const dsp_controls *controls, dsp_line *line,
                       dsp_status *status)
{
    memset(decoder, 0, sizeof *decoder);
    dsp_colour_reset(&decoder->colour, dsp_autoswitch_raster(DSP_NTSC, controls->timing.standards,
                                                             idle_frame_lines(&controls->timing)));
    const dsp_raster *raster = raster_of(decoder);
    dsp_agc_reset(&decoder->agc, &controls->front_end);
    decoder->clocks = decoder->last_clocks = raster->line_clocks;
    decoder->clock_ticks = DSP_NOMINAL_CLOCK_TICKS;
    dsp_vertical *vertical = &decoder->timing.vertical;
    dsp_vertical_set_raster(vertical, raster);
    for (int age = DSP_STORED_LINES - 1; age >= 0; age--) {
        dsp_stored_line *blank_line = stored(decoder, age);
        blank(blank_line->adc, sizeof blank_line->adc);
        blank(blank_line->decimated, sizeof blank_line->decimated);
        blank_line->first_pixel = first_work_pixel(raster, controls);
        blank_line->position = vertical->position;
        if (age <= DSP_DELAY_LINES) {
            dsp_vertical_advance(vertical, raster);
        }
    }
    put_out(decoder, dsp_kernels_find(SIMD_PORTABLE), controls, line, status);
}

void dsp_decoder_reset_subcarrier(dsp_decoder *decoder)
{
    dsp_colour *colour = &decoder->colour;
    colour->pll.offset -= dsp_colour_subcarrier(colour, decoder->clock_ticks).phase;
}
