/* What happens between one line and the next. */
#include "emu/chip.h"

#include <string.h>

#include "dsp/analog_output.h"
#include "emu/crystal.h"

static void configure(tvpemu_chip *chip)
{
    emu_core *core = &chip->core;
    memset(&core->state.setup, 0, sizeof core->state.setup);
    core->model->binding->configure(core, &core->state.setup);
    core->state.requests.reconfigure = false;
}

/* The signals run on whether or not they are selected, and whatever state the chip is in. */
static void pass_time(tvpemu_chip *chip)
{
    emu_timebase *time = &chip->board.time;
    for (unsigned i = 0; time->clock && i < chip->core.model->info.input_count; i++) {
        if (chip->inputs[i].live) {
            dsp_input_advance(&chip->inputs[i], chip->kernels, &chip->sources[i],
                              chip->board.sampling_ticks, (uint16_t)time->clock);
        }
    }
    emu_timebase_end_line(time);
}

static dsp_channels select_channels(tvpemu_chip *chip)
{
    static const uint8_t wires[] = {[DSP_COMPOSITE] = 1, [DSP_SVIDEO] = 2, [DSP_COMPONENT] = 3};
    const emu_setup *setup = &chip->core.state.setup;
    dsp_channels channels = {0};
    for (unsigned i = 0; i < wires[setup->controls.front_end.kind]; i++) {
        unsigned input = setup->input[i];
        if (input < chip->core.model->info.input_count && chip->inputs[input].live &&
            !chip->board.signal_lost) {
            channels.input[i] = &chip->inputs[input];
            channels.source[i] = chip->sources[input];
        }
    }
    return channels;
}

static void reset_path(tvpemu_chip *chip)
{
    emu_state *state = &chip->core.state;
    dsp_decoder_reset(chip->decoder, &state->setup.controls, &chip->core.line, &state->status);
    state->requests.restart = false;
}

static void run_path(tvpemu_chip *chip)
{
    emu_state *state = &chip->core.state;
    bool stopped = emu_is_halted(chip) || state->setup.stopped;
    if (state->requests.restart || stopped != chip->path_stopped) {
        reset_path(chip);
    } else if (!stopped) {
        if (state->requests.subcarrier) {
            dsp_decoder_reset_subcarrier(chip->decoder);
        }
        dsp_channels channels = select_channels(chip);
        dsp_decoder_run_line(chip->decoder, chip->kernels, &state->setup.controls, &channels,
                             &chip->core.line, &state->status);
    }
    state->requests.subcarrier = false;
    chip->path_stopped = stopped;
}

/* It is not delayed, so it carries the line that is being sampled. */
static void draw_analog_output(tvpemu_chip *chip)
{
    const emu_setup *setup = &chip->core.state.setup;
    const dsp_line *line = &chip->core.line;
    const unsigned input = setup->analog_output.input;
    chip->has_analog = setup->analog_output.gain_q8 && !chip->path_stopped;
    if (chip->has_analog) {
        dsp_input_sample(chip->board.signal_lost ? NULL : &chip->inputs[input], chip->kernels,
                         &chip->sources[input], line->clock_ticks, line->clocks, chip->analog);
        dsp_analog_output(chip->analog, line->clocks, setup->analog_output.gain_q8,
                          -TVPEMU_UNITS_PER_VOLT);
    }
}

static void begin_line(tvpemu_chip *chip)
{
    emu_core *core = &chip->core;
    chip->board.sampling_ticks = core->line.clock_ticks;
    chip->board.time.clock_ticks = (uint32_t)emu_crystal_divide(chip, core->line.clock_ticks);
    if (!chip->path_stopped && core->line.position.row == 0) {
        chip->board.fields++;
    }
    emu_format_begin(&core->state.out, &core->line, core->model->info.bus_bits);
    core->model->binding->line(core);
    emu_format_end(&core->state.out);
    draw_analog_output(chip);
}

void emu_restart(tvpemu_chip *chip)
{
    emu_core *core = &chip->core;
    pass_time(chip);
    memset(&core->state, 0, sizeof core->state);
    memset(core->binding, 0, core->model->binding_size);
    regs_reset(&core->state.regs, core->model->registers);
    if (core->model->binding->reset) {
        core->model->binding->reset(core);
    }
    configure(chip);
    reset_path(chip);
    chip->path_stopped = emu_is_halted(chip) || core->state.setup.stopped;
    chip->review_lines = 0;
    begin_line(chip);
}

void emu_next_line(tvpemu_chip *chip)
{
    /* Not at creation, when the host has had no chance to observe. */
    emu_crystal_check(chip);
    emu_port_finish_write(chip);
    if (chip->core.state.requests.reset) {
        emu_restart(chip);
        return;
    }
    if (chip->core.state.requests.reconfigure) {
        configure(chip);
    }
    run_path(chip);
    emu_watch_line(chip);
    pass_time(chip);
    begin_line(chip);
    if (chip->review_lines == 1) {
        emu_check_settings(chip);
    } else if (chip->review_lines) {
        chip->review_lines--;
    }
}
