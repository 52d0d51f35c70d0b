/* The symptoms of the outputs, the input and the lock. */
#include "emu/diagnosis/examine.h"

#include "dsp/agc.h"
#include "dsp/fixed.h"

enum {
    /* How long each search may take, in lines. */
    SYNC_SEARCH_LINES = 1600,
    FIELD_SEARCH_LINES = 4700,
    LEAST_WIDTH = DSP_ACTIVE_PIXELS / 8,
    USUAL_CROP_PIXELS = DSP_ACTIVE_PIXELS - 640,
    PAIR_CLOCKS = 4,
    FEW_LINES = 16,
};

bool emu_vblk_covers_picture(const emu_core *core, bool (*in_vblk)(const emu_core *core, int line))
{
    const unsigned frame_lines = core->state.out.frame_lines;
    int covered = 0;
    for (unsigned line = 1; line <= frame_lines; line++) {
        covered += !emu_bt656_bits(frame_lines, line, false).v && in_vblk(core, (int)line);
    }
    return covered > FEW_LINES;
}

static int width_of(emu_crop crop)
{
    return DSP_ACTIVE_PIXELS + (crop.stop - crop.start) / 2;
}

int emu_cropped_width(const emu_core *core)
{
    emu_symptoms symptoms = {0};
    emu_framing framing = {0};
    core->model->advice->examine(core, &symptoms, &framing);
    return width_of(framing.crop);
}

static void examine_outputs(const emu_core *core, emu_framing *framing, bool *has)
{
    const emu_drive drive = core->model->binding->drive(core);
    const tvpemu_format format = core->state.setup.format;
    const bool needs_pins = format == TVPEMU_FORMAT_DISCRETE || format == TVPEMU_FORMAT_WIDE;
    has[EMU_SENDS_RAW] = format == TVPEMU_FORMAT_OTHER;
    has[EMU_SENDS_NO_CLOCK] = !(drive.driven & TVPEMU_PIN_BIT(TVPEMU_PIN_SCLK));
    has[EMU_SENDS_NO_DATA] |= !drive.y_driven;
    has[EMU_SENDS_NO_SYNCS] = needs_pins && !framing->sync_pins;
    has[EMU_NEEDS_SYNC_PINS] = needs_pins && framing->sync_pins;
    has[EMU_HALVES_CLOCK] = drive.clock_divider > 1 && format != TVPEMU_FORMAT_WIDE;
    has[EMU_PACKS_CHROMA] = format == TVPEMU_FORMAT_411 || format == TVPEMU_FORMAT_420;
    if (needs_pins && !(drive.driven & TVPEMU_PIN_BIT(TVPEMU_PIN_AVID))) {
        framing->crop = (emu_crop){0}; /* it moves nothing that is on the pins */
    }
}

static void examine_crop(const emu_evidence *evidence, const emu_core *core, emu_crop crop,
                         bool *has)
{
    const int width = width_of(crop);
    const bool ruined = width < LEAST_WIDTH || 2 * (width + EMU_CODE_CLOCKS) > core->line.clocks;
    has[EMU_CROPS_ALL] = ruined;
    has[EMU_CROPS_MUCH] = !ruined && dsp_abs(width - DSP_ACTIVE_PIXELS) > USUAL_CROP_PIXELS;
    has[EMU_SWAPS_CHROMA] = !ruined && evidence->has_colour && crop.start % PAIR_CLOCKS != 0;
}

static bool misses_sync(const emu_evidence *evidence, const dsp_controls *controls)
{
    const emu_pin_sighting pin = emu_pin_of(evidence->chip, evidence->route->input[0]);
    const int32_t height = pin.sync_height ? pin.sync_height : controls->front_end.nominal_sync;
    const dsp_agc agc = {.gain_q12 = (uint16_t)dsp_max(evidence->status->gain_q12, 1)};
    const int32_t least = dsp_agc_least_sync_q4(&agc, controls) / 16;
    /* Pulses within a little of the threshold are missed often enough to prevent lock. */
    const bool marginal = evidence->watch->seeking_lines > SYNC_SEARCH_LINES;
    return !evidence->status->horizontal_lock && least >= (marginal ? height - height / 8 : height);
}

/* No setting mends this, so it goes by the chip's own. */
static bool has_swapped_wires(const tvpemu_chip *chip)
{
    const emu_setup *setup = &chip->core.state.setup;
    return setup->controls.front_end.kind == DSP_SVIDEO &&
           emu_pin_of(chip, setup->input[0]).content == EMU_PIN_CHROMA &&
           emu_pin_of(chip, setup->input[1]).content == EMU_PIN_LUMA;
}

static void examine_input(const emu_evidence *evidence, const emu_core *core, bool *has)
{
    const emu_setup *setup = &core->state.setup;
    const bool connected = setup->input[0] < core->model->info.input_count;
    const bool fault = evidence->chip->board.signal_lost;
    has[EMU_HAS_LOST_SIGNAL] = fault;
    has[EMU_HAS_NO_SIGNAL] = !fault && !evidence->has_signal;
    has[EMU_SELECTS_NOTHING] = !connected;
    has[EMU_HAS_SWAPPED_WIRES] = has_swapped_wires(evidence->chip);
    has[EMU_SELECTS_WRONG_INPUT] = connected && !has[EMU_HAS_SWAPPED_WIRES] &&
                                   evidence->has_signal &&
                                   setup->input[0] != evidence->route->input[0];
    has[EMU_MISSES_SYNC] = misses_sync(evidence, &setup->controls);
    has[EMU_RUNS_FREE] = setup->controls.timing.free_run;
}

static bool allows_raster(unsigned standards, unsigned frame_lines)
{
    for (dsp_standard standard = DSP_NTSC; standard < DSP_STANDARD_COUNT; standard++) {
        if (standards >> standard & 1 &&
            dsp_standard_describe(standard)->raster->frame_lines == frame_lines) {
            return true;
        }
    }
    return false;
}

static void examine_lock(const emu_evidence *evidence, const emu_setup *setup, bool *has)
{
    const dsp_status *status = evidence->status;
    const emu_watch *watch = evidence->watch;
    const dsp_timing_controls *timing = &setup->controls.timing;
    const unsigned lines = emu_signal_lines(status);
    if (status->excluded && lines && !allows_raster(timing->standards, lines)) {
        has[emu_standard_is_forced(setup) ? EMU_FORCES_RASTER : EMU_MASKS_RASTER] = true;
    }
    if (!status->horizontal_lock) {
        const emu_pin_content content = emu_pin_of(evidence->chip, setup->input[0]).content;
        const bool hopeless =
            !emu_may_have_sync(content) || watch->seeking_lines > SYNC_SEARCH_LINES;
        has[!status->line_rate_millihz && hopeless ? EMU_HAS_NO_SYNC : EMU_SEEKS_LINES] = true;
    } else if (!status->vertical_lock) {
        has[watch->seeking_fields > FIELD_SEARCH_LINES ? EMU_ROLLS : EMU_SEEKS_FIELDS] = true;
    }
    has[EMU_TAKES_TAPE_FOR_TV] =
        status->unsteady && (timing->vcr == DSP_FORCE_OFF || timing->response == DSP_LINES_SLOW);
}

emu_symptoms emu_examine(const emu_evidence *evidence, const emu_core *core)
{
    const emu_setup *setup = &core->state.setup;
    emu_symptoms symptoms = {0};
    emu_framing framing = {0};
    bool *has = symptoms.has;
    core->model->advice->examine(core, &symptoms, &framing);
    has[EMU_IS_HELD_DOWN] = evidence->chip->board.standby;
    has[EMU_IS_IN_RESET] = evidence->chip->board.in_reset;
    has[EMU_LACKS_CHROMA_ADC] &= evidence->has_colour;
    has[EMU_KEEPS_SUBCARRIER] &= evidence->has_colour;
    examine_outputs(core, &framing, has);
    examine_crop(evidence, core, framing.crop, has);
    examine_input(evidence, core, has);
    examine_lock(evidence, setup, has);
    emu_examine_luma(evidence, &setup->controls, has);
    emu_examine_colour(evidence, setup, has);
    return symptoms;
}
