/* The coarse and fine gains, and the settings of the two AGCs (2.1.3). */
#include "emu/chips/tvp5147/binding.h"

enum {
    NOMINAL_COARSE = 2, /* table 2-73 */
    NOMINAL_FINE = 0x900,
    TOP_COARSE = 15,
    LEAST_FINE = 0x400,
    TOP_FINE = 0xFFF,
    COARSE_BASE = 5, /* tenths */
    NOMINAL_PRODUCT = (COARSE_BASE + NOMINAL_COARSE) * NOMINAL_FINE,
};

/* In the order of their registers. */
typedef enum { FINE_PB, FINE_Y_CHROMA, FINE_PR, FINE_CVBS_LUMA } fine_gain;

/* By kind of signal, and then by wire. */
static const uint8_t fine_gain_of[][DSP_MAX_CHANNELS] = {
    [DSP_COMPOSITE] = {FINE_CVBS_LUMA},
    [DSP_SVIDEO] = {FINE_CVBS_LUMA, FINE_Y_CHROMA},
    [DSP_COMPONENT] = {FINE_Y_CHROMA, FINE_PB, FINE_PR},
};

static const emu_rule ignored = {
    .id = EMU_WRITE_IGNORED,
    .problem = "a manual gain was written while the AGC was on, to no effect",
    .fix = "write 0Ch to 01h first, and the gains after that",
    .mends = {EMU_MEND(REGS_BITS(TVP5147_GAIN_CONTROL, 1, 0), 0)},
    .group = 1,
};

static const emu_rule low_byte_last = {
    .id = EMU_WRITE_ORDER,
    .problem = "the low byte of a fine gain was written last, and has not taken effect",
    .fix = "write the low byte, and then the high one",
};

static uint8_t fine_address(unsigned gain)
{
    return (uint8_t)(TVP5147_FINE_GAIN_PB + 2 * gain);
}

static uint16_t written_fine_gain(const emu_core *core, unsigned gain)
{
    return tvp5147_word(core, fine_address(gain)) & TOP_FINE;
}

static uint16_t gain_q12(unsigned coarse, unsigned fine)
{
    unsigned product = (COARSE_BASE + coarse) * fine;
    return (uint16_t)((product * DSP_NOMINAL_GAIN_Q12 + NOMINAL_PRODUCT / 2) / NOMINAL_PRODUCT);
}

/* The coarse step is the one that leaves the fine gain nearest its nominal value. */
uint16_t tvp5147_gain_status(const emu_core *core)
{
    unsigned product =
        core->state.status.gain_q12 * (unsigned)NOMINAL_PRODUCT / DSP_NOMINAL_GAIN_Q12;
    unsigned tenths = (product + NOMINAL_FINE / 2) / NOMINAL_FINE;
    unsigned coarse = tenths < COARSE_BASE ? 0 : tenths - COARSE_BASE;
    coarse = coarse < TOP_COARSE ? coarse : TOP_COARSE;
    unsigned fine = product / (COARSE_BASE + coarse);
    return (uint16_t)(coarse << 12 | (fine < TOP_FINE ? fine : TOP_FINE));
}

/* Chroma is manual whenever luma is. */
static bool is_manual(uint8_t gain_control, size_t wire)
{
    return !regs_extract(TVP5147_AGC_LUMA, gain_control) ||
           (wire != 0 && !regs_extract(TVP5147_AGC_CHROMA, gain_control));
}

/* The other gains may each be a chroma wire's, but this one is only ever luma's. */
static bool takes_writes(const tvp5147_state *chip, uint8_t address)
{
    return is_manual(chip->gain_control, address < fine_address(FINE_CVBS_LUMA));
}

static void set_coarse_gain(emu_core *core, unsigned channel, unsigned coarse)
{
    tvp5147_state_of(core)->coarse_gain[channel] = (uint8_t)coarse;
    emu_set(core, (regs_bits)((TVP5147_COARSE_GAIN + channel) << 8 | TVP5147_COARSE_CODE), coarse);
}

static void set_fine_gain(emu_core *core, unsigned gain, unsigned fine)
{
    tvp5147_state_of(core)->fine_gain[gain] = (uint16_t)fine;
    tvp5147_set_word(core, fine_address(gain), fine);
}

static void set_gains(emu_core *core, unsigned coarse, unsigned fine)
{
    for (unsigned i = 0; i < TVP5147_CHANNELS; i++) {
        set_coarse_gain(core, i, coarse);
    }
    for (unsigned i = 0; i < TVP5147_FINE_GAINS; i++) {
        set_fine_gain(core, i, fine);
    }
}

void tvp5147_reset_gains(emu_core *core)
{
    tvp5147_state_of(core)->gain_control = emu_byte(core, TVP5147_GAIN_CONTROL);
    set_gains(core, NOMINAL_COARSE, NOMINAL_FINE);
}

/* Manual gain starts from where the AGC was (table 2-14). Gains that were manual already stay. */
void tvp5147_gain_control_written(emu_core *core)
{
    tvp5147_state *chip = tvp5147_state_of(core);
    uint8_t before = chip->gain_control;
    chip->gain_control = emu_byte(core, TVP5147_GAIN_CONTROL);
    const unsigned coarse = tvp5147_gain_status(core) >> 12;
    const unsigned fine = tvp5147_gain_status(core) & TOP_FINE;
    if (!is_manual(before, 1) && is_manual(chip->gain_control, 1)) {
        set_gains(core, coarse, fine);
    } else if (!is_manual(before, 0) && is_manual(chip->gain_control, 0)) {
        const emu_setup *setup = &core->state.setup;
        set_coarse_gain(core, setup->input[0] / TVP5147_CHANNEL_INPUTS, coarse);
        set_fine_gain(core, fine_gain_of[setup->controls.front_end.kind][0], fine);
        set_fine_gain(core, FINE_CVBS_LUMA, fine);
    }
}

void tvp5147_gain_written(emu_core *core, uint8_t address)
{
    tvp5147_state *chip = tvp5147_state_of(core);
    if (!takes_writes(chip, address)) {
        emu_report_if(core, true, &ignored, address);
    } else if (address < TVP5147_FINE_GAIN_PB) {
        chip->coarse_gain[address - TVP5147_COARSE_GAIN] =
            regs_extract(TVP5147_COARSE_CODE, emu_byte(core, address));
    } else if (address % 2) {
        unsigned gain = (address - (unsigned)TVP5147_FINE_GAIN_PB) / 2;
        chip->fine_gain[gain] = written_fine_gain(core, gain);
    }
}

void tvp5147_review_gains(emu_core *core)
{
    const tvp5147_state *chip = tvp5147_state_of(core);
    for (unsigned i = 0; i < TVP5147_FINE_GAINS; i++) {
        const bool pending = chip->fine_gain[i] != written_fine_gain(core, i);
        emu_rule rule = low_byte_last;
        rule.mends[0].address = fine_address(i) + 1;
        emu_report_if(core, pending && takes_writes(chip, fine_address(i)), &rule, fine_address(i));
    }
}

static dsp_back_end_controls back_end(const emu_core *core, bool has_burst)
{
    return (dsp_back_end_controls){
        .references =
            dsp_reference_if(!emu_get(core, TVP5147_SYNC_A_OFF), DSP_SYNC_HEIGHT) |
            dsp_reference_if(has_burst && !emu_get(core, TVP5147_BURST_A_OFF), DSP_BURST_HEIGHT) |
            dsp_reference_if(!emu_get(core, TVP5147_LUMA_PEAK_A_OFF), DSP_LUMA_PEAK),
        .yields_to = dsp_reference_if(emu_get(core, TVP5147_YIELD_TO_SYNC), DSP_SYNC_HEIGHT) |
                     dsp_reference_if(emu_get(core, TVP5147_YIELD_TO_BURST), DSP_BURST_HEIGHT) |
                     dsp_reference_if(emu_get(core, TVP5147_YIELD_TO_PEAK), DSP_COMPOSITE_PEAK),
    };
}

static dsp_gain_pace pace(const emu_core *core, regs_bits delay_frames, regs_bits speed)
{
    return (dsp_gain_pace){(uint16_t)(2 * emu_get(core, delay_frames)), emu_get(core, speed)};
}

static void configure_manual(const emu_core *core, emu_setup *setup)
{
    const tvp5147_state *chip = tvp5147_state_of(core);
    dsp_front_end_controls *controls = &setup->controls.front_end;
    for (size_t wire = 0; wire < DSP_MAX_CHANNELS; wire++) {
        controls->manual[wire] = is_manual(chip->gain_control, wire);
        if (controls->manual[wire]) {
            unsigned coarse = chip->coarse_gain[setup->input[wire] / TVP5147_CHANNEL_INPUTS];
            unsigned fine = chip->fine_gain[fine_gain_of[controls->kind][wire]];
            controls->manual_gain_q12[wire] = gain_q12(coarse, fine);
        }
    }
}

void tvp5147_configure_gains(const emu_core *core, emu_setup *setup)
{
    dsp_front_end_controls *controls = &setup->controls.front_end;
    configure_manual(core, setup);
    if (controls->manual[0]) {
        controls->gain = DSP_LOOP_FROZEN;
        return;
    }
    /* A burst whose gain the loop does not set says nothing of that gain. */
    bool has_burst =
        controls->kind == DSP_COMPOSITE || (controls->kind == DSP_SVIDEO && !controls->manual[1]);
    controls->references =
        dsp_reference_if(!emu_get(core, TVP5147_SYNC_B_OFF), DSP_SYNC_HEIGHT) |
        dsp_reference_if(has_burst && !emu_get(core, TVP5147_BURST_B_OFF), DSP_BURST_HEIGHT) |
        dsp_reference_if(!emu_get(core, TVP5147_COMPOSITE_PEAK_OFF), DSP_COMPOSITE_PEAK) |
        dsp_reference_if(!emu_get(core, TVP5147_LUMA_PEAK_B_OFF), DSP_LUMA_PEAK);
    controls->gain =
        emu_get(core, TVP5147_FRONT_END_REFERENCES_OFF) == 0xF ? DSP_LOOP_FIXED : DSP_LOOP_AUTO;
    controls->least_gain_q12 = gain_q12(0, LEAST_FINE);
    controls->most_gain_q12 = gain_q12(TOP_COARSE, NOMINAL_FINE);
    controls->rise = pace(core, TVP5147_INCREMENT_DELAY, TVP5147_INCREMENT_SPEED);
    controls->fall = pace(core, TVP5147_DECREMENT_DELAY, TVP5147_DECREMENT_SPEED);
    controls->back_end = back_end(core, has_burst);
}
