#include "emu/diagnosis/watch.h"

#include "dsp/fixed.h"
#include "dsp/sync_detector.h"
#include "emu/diagnosis/state.h"

enum {
    LOOK_EVERY_LINES = 61,
    AGREEING_LOOKS = 3, /* one look at most falls in the vertical sync */
    OVERDRIVEN_FIELDS = 4,
    CLIPPED_CHROMA = 126, /* codes from neutral */
    CLIPPED_WORDS = 32,
};

static const emu_rule overdriven = {
    .id = EMU_INPUT_OVERDRIVEN,
    .problem = "from the tip of sync to its peak, the signal is larger than the pin is rated for",
    .fix = "lower the level at the pin, with the divider or termination that the datasheet shows",
};

static void take_sighting(emu_watch *watch, unsigned input, emu_pin_sighting seen)
{
    const bool again = seen.content == watch->rivals[input].content;
    watch->rivals[input].content = seen.content;
    watch->rivals[input].count =
        (uint8_t)(again ? dsp_min(watch->rivals[input].count + 1, AGREEING_LOOKS) : 1);
    if (watch->rivals[input].count == AGREEING_LOOKS) {
        watch->pins[input] = seen;
    }
}

/* It reads no more of a source than the passing of this line does. */
static void look_at_pins(tvpemu_chip *chip, emu_watch *watch)
{
    _Alignas(64) int16_t ring[DSP_MAX_LINE_CLOCKS + 2 * EMU_SIGHTING_MARGIN];
    int16_t *samples = ring + EMU_SIGHTING_MARGIN;
    const tvpemu_model_info *info = &chip->core.model->info;
    const uint16_t clocks = (uint16_t)chip->board.time.clock;
    for (unsigned input = 0; input < info->input_count; input++) {
        if (chip->inputs[input].live) {
            dsp_input_sample(&chip->inputs[input], chip->kernels, &chip->sources[input],
                             chip->board.sampling_ticks, clocks, samples);
            take_sighting(watch, input, emu_sight_pin(samples, clocks, info->nominal_sync));
        } else {
            watch->pins[input] = (emu_pin_sighting){0};
            watch->rivals[input].count = 0;
        }
    }
}

static void count_look(uint8_t *looks, bool shown)
{
    *looks = (uint8_t)dsp_limit(*looks + (shown ? 2 : -1), 0, EMU_MOST_LOOKS);
}

static bool clips_chroma(const uint16_t *words, unsigned bits)
{
    int clipped = 0;
    for (int i = 0; i < DSP_ACTIVE_CLOCKS; i += 2) {
        const int offset = (words[i] >> (bits - 8)) - 128;
        clipped += offset >= CLIPPED_CHROMA || offset <= -CLIPPED_CHROMA;
    }
    return clipped >= CLIPPED_WORDS;
}

static void look_at_output(const emu_core *core, emu_watch *watch)
{
    const dsp_line *line = &core->line;
    if (line->aligned && line->position.row >= DSP_FIRST_PLAIN_ROW) {
        const int64_t error = dsp_sync_porch_q4(line->adc) / 16 - DSP_BLANK_LEVEL;
        count_look(&watch->off_black, dsp_abs(error) > DSP_WHITE_HEIGHT / 8);
        count_look(&watch->clipped_chroma,
                   clips_chroma(line->words, core->state.setup.controls.output.bits));
    }
}

static void check_input_range(tvpemu_chip *chip, emu_watch *watch)
{
    const dsp_status *status = &chip->core.state.status;
    const emu_advice *advice = chip->core.model->advice;
    const int32_t most = advice->most_input_mv * TVPEMU_UNITS_PER_VOLT / 1000;
    /* Edges overshoot a little, and the peaks of a noisy signal are not its own. */
    const bool over = status->horizontal_lock && !status->weak_signal &&
                      status->sync_height + status->peak_height > most + most / 32;
    watch->overdriven_fields = over ? (uint8_t)dsp_min(watch->overdriven_fields + 1, UINT8_MAX) : 0;
    if (watch->overdriven_fields == OVERDRIVEN_FIELDS) {
        emu_report_in(chip, &overdriven, advice->sections.input_range);
    }
}

static void count_while(uint16_t *lines, bool lasts)
{
    *lines = lasts ? (uint16_t)dsp_min(*lines + 1, UINT16_MAX) : 0;
}

void emu_watch_line(tvpemu_chip *chip)
{
    emu_watch *watch = &chip->diagnosis->watch;
    const dsp_status *status = &chip->core.state.status;
    const uint8_t selected = chip->core.state.setup.input[0];
    if (watch->lines_to_look-- == 0) {
        watch->lines_to_look = LOOK_EVERY_LINES - 1;
        look_at_pins(chip, watch);
        look_at_output(&chip->core, watch);
    }
    if (chip->core.line.position.row == 0) {
        check_input_range(chip, watch);
    }
    const bool has_video = selected == watch->selected && !chip->path_stopped &&
                           !chip->board.signal_lost &&
                           emu_may_have_sync(emu_pin_of(chip, selected).content);
    watch->selected = selected;
    count_while(&watch->seeking_lines, has_video && !status->horizontal_lock);
    count_while(&watch->seeking_fields, status->horizontal_lock && !status->vertical_lock);
    count_while(&watch->seeking_colour, status->vertical_lock && !status->colour_lock);
}

emu_pin_sighting emu_pin_of(const tvpemu_chip *chip, unsigned input)
{
    if (input >= chip->core.model->info.input_count || !chip->inputs[input].live) {
        return (emu_pin_sighting){.content = EMU_PIN_UNPLUGGED};
    }
    const emu_pin_sighting seen = chip->diagnosis->watch.pins[input];
    return seen.content ? seen : (emu_pin_sighting){.content = EMU_PIN_UNKNOWN};
}
