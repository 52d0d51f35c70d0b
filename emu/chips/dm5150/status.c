/* The status registers and the interrupts. Without video they all read as after reset. */
#include "dsp/fixed.h"
#include "emu/chips/dm5150/binding.h"

enum {
    COLOUR_SEARCH_FIELDS = 6, /* before video is reported as having no colour */
    UPDATE_ROW = 32,          /* the first field's figures are in, and the line has a plain sync */
    UNIT_COLOUR_GAIN = 4,
};

static int32_t measured_offset(const emu_core *core)
{
    const uint32_t rate = core->state.status.line_rate_millihz;
    return rate ? dm5150_offset_measure(rate, core->line.clocks) : 0;
}

int32_t dm5150_clock_offset(const emu_core *core)
{
    if (emu_get(core, DM5150_SWFIXCLOCKOFF)) {
        const int32_t sign = 1 << (DM5150_CLKOFF_BITS - 1);
        const int32_t bits = emu_get(core, DM5150_CLKOFF_HIGH) << 16 |
                             emu_byte(core, DM5150_CLKOFF_FIRST + 1) << 8 |
                             emu_byte(core, DM5150_CLKOFF_FIRST);
        return (bits ^ sign) - sign;
    }
    return emu_get(core, DM5150_CLKOFFDIS) ? 0 : dm5150_state_of(core)->video.offset.ppm;
}

bool dm5150_lines_are_in_margin(const emu_core *core)
{
    const regs_bits margin = dm5150_state_of(core)->video.present ? DM5150_LMARG27 : DM5150_MARG27;
    return dsp_abs(dm5150_offset_drift(measured_offset(core), core->line.clocks)) <=
           emu_get(core, margin);
}

static void lose_video(emu_core *core)
{
    static const regs_bits measured[] = {
        DM5150_CLKLOCK_STST, DM5150_DET_NONILT,    DM5150_DAGC_GAIN,     DM5150_AAGC_GAIN,
        DM5150_SYNC_TIP_LOW, DM5150_SYNC_TIP_HIGH, DM5150_BLANK_TIP_LOW, DM5150_BLANK_TIP_HIGH,
        DM5150_LOCKCAM_DET,  DM5150_OBFOVF,        DM5150_OBFUDF,
    };
    dm5150_video *video = &dm5150_state_of(core)->video;
    for (size_t i = 0; i < EMU_COUNT(measured); i++) {
        emu_set(core, measured[i], 0);
    }
    emu_set(core, DM5150_CAGC_GAIN, UNIT_COLOUR_GAIN);
    if (video->mode) {
        emu_set(core, DM5150_VLOST, 1);
    }
    *video = (dm5150_video){0};
}

static void update_mode(emu_core *core)
{
    dm5150_state *chip = dm5150_state_of(core);
    dm5150_video *video = &chip->video;
    const dsp_status *status = &core->state.status;
    const uint8_t mono = core->state.out.frame_lines == 625 ? DM5150_MONO_625 : DM5150_MONO_525;
    const uint8_t mode = status->colour_killed ? mono : dm5150_mode_of(status->standard);
    if (mode != video->mode && (status->colour_lock || video->fields >= COLOUR_SEARCH_FIELDS)) {
        if (!video->mode) {
            emu_set(core, DM5150_VDET, 1);
        }
        if (chip->last_mode && chip->last_mode != mode) {
            emu_set(core, DM5150_MDCHG, 1);
        }
        video->mode = chip->last_mode = mode;
        video->colour_fields = 0;
    }
    emu_set(core, DM5150_DET_NONILT, emu_get(core, DM5150_NONINTEN) && status->progressive);
}

/* The analog stage does what it can in whole steps, and the digital one the rest. */
static void update_gain(emu_core *core)
{
    const int gain_q12 = core->state.status.gain_q12;
    const bool manual = core->state.setup.controls.front_end.manual[0];
    const int64_t analog =
        dsp_limit((gain_q12 + 1) * 5 / 4096 - 5, 0, manual ? 15 : emu_get(core, DM5150_AGC_LMT));
    const int64_t sixteenths = (gain_q12 * 32 / dm5150_analog_gain_q12((unsigned)analog) + 1) / 2;
    emu_set(core, DM5150_AAGC_GAIN, (unsigned)analog);
    emu_set(core, DM5150_DAGC_GAIN, (unsigned)dsp_limit(sixteenths - 16, 0, 15));
}

static void update_colour_gain(emu_core *core)
{
    dm5150_video *video = &dm5150_state_of(core)->video;
    const unsigned quarters = (core->state.status.colour_gain_q8 + 32U) / 64;
    if (emu_get(core, DM5150_CAGCLOCKOPT) && quarters != emu_get(core, DM5150_CAGC_GAIN)) {
        video->colour_fields = 0;
    }
    video->colour_fields =
        (uint8_t)dsp_min(video->colour_fields + core->state.status.colour_lock, UINT8_MAX);
    emu_set(core, DM5150_CAGC_GAIN, quarters);
}

/* On the sync tip and the front porch. */
static void update_levels(emu_core *core)
{
    enum { TIP_CLOCK = 32, TIP_CLOCKS = 64, PORCH_CLOCK = -24, PORCH_CLOCKS = 16 };
    const int16_t *adc = core->line.adc;
    const unsigned tip =
        (unsigned)dm5150_code_of(dsp_sum(adc + TIP_CLOCK, TIP_CLOCKS) / TIP_CLOCKS);
    const unsigned blank =
        (unsigned)dm5150_code_of(dsp_sum(adc + PORCH_CLOCK, PORCH_CLOCKS) / PORCH_CLOCKS);
    emu_set(core, DM5150_SYNC_TIP_LOW, tip);
    emu_set(core, DM5150_SYNC_TIP_HIGH, tip >> 8);
    emu_set(core, DM5150_BLANK_TIP_LOW, blank);
    emu_set(core, DM5150_BLANK_TIP_HIGH, blank >> 8);
}

static void track_offset(emu_core *core)
{
    dm5150_offset *offset = &dm5150_state_of(core)->video.offset;
    const dm5150_offset_controls controls = {
        .window_ppm = 8 * emu_get(core, DM5150_CLKOFF_LOCK),
        .hold_when_locked = emu_get(core, DM5150_CLKLOCKOPT),
    };
    if (emu_get(core, DM5150_CLKOFFDIS)) {
        *offset = (dm5150_offset){0};
    } else if (emu_get(core, DM5150_CLKOFF_TRACKEN) && core->state.status.line_rate_millihz) {
        dm5150_offset_track(offset, &controls, measured_offset(core));
    }
    emu_set(core, DM5150_CLKLOCK_STST, offset->locked);
}

/* Its lines follow the mains, so they drift against any offset that has been learnt. */
static void detect_camera(emu_core *core, int32_t error_ppm)
{
    static const uint8_t wait_frames[] = {0, 8, 16, 16};
    const emu_formatter *out = &core->state.out;
    const int32_t drift = dm5150_offset_drift(error_ppm, out->frame_lines * out->clocks / 2);
    const bool looks =
        emu_get(core, DM5150_HLOCKDET1) && emu_get(core, DM5150_ALINELOCK) &&
        dm5150_state_of(core)->video.fields > 1 + 2 * wait_frames[emu_get(core, DM5150_LLCFASTMD)];
    const bool found =
        emu_get(core, DM5150_LOCKCAM_DET) || dsp_abs(drift) > emu_get(core, DM5150_LLOCKTH);
    emu_set(core, DM5150_LOCKCAM_DET, looks && found);
}

/* The buffer takes up what the offset in use leaves over, in the course of an active line. */
static void watch_buffer(emu_core *core, int32_t error_ppm)
{
    const int32_t words =
        emu_get(core, DM5150_OBFTH) + 1 + dm5150_offset_drift(error_ppm, DSP_ACTIVE_CLOCKS);
    const bool sticks = !emu_get(core, DM5150_ORSTOPT);
    emu_set(core, DM5150_OBFOVF,
            words > DM5150_BUFFER_WORDS || (sticks && emu_get(core, DM5150_OBFOVF)));
    emu_set(core, DM5150_OBFUDF, words <= 0 || (sticks && emu_get(core, DM5150_OBFUDF)));
}

static void update_field(emu_core *core)
{
    dm5150_video *video = &dm5150_state_of(core)->video;
    const int32_t error_ppm = measured_offset(core) - dm5150_clock_offset(core);
    video->fields = (uint8_t)dsp_min(video->fields + 1, UINT8_MAX);
    update_mode(core);
    update_gain(core);
    update_colour_gain(core);
    update_levels(core);
    track_offset(core);
    detect_camera(core, error_ppm);
    watch_buffer(core, error_ppm);
}

void dm5150_update_status(emu_core *core)
{
    dm5150_video *video = &dm5150_state_of(core)->video;
    const dsp_status *status = &core->state.status;
    const bool present =
        status->horizontal_lock && status->vertical_lock && dm5150_lines_are_in_margin(core);
    if (video->present && !present) {
        lose_video(core);
    }
    video->present = present;
    if (core->line.position.row == UPDATE_ROW && present) {
        update_field(core);
    }
    /* In the vertical interval, so that no filter changes within a picture. */
    core->state.requests.reconfigure |= core->line.position.row == 0;
}
