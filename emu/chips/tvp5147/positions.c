/* Where AVID, HS, VS and VBLK start and stop: a bank of 16h-25h for each raster (2.9). */
#include <string.h>

#include "emu/chips/ti/codes.h"
#include "emu/chips/tvp5147/binding.h"

enum { POSITION_MASK = 0x3FF };

/* Tables 2-32 to 2-39. The register table has those of 525 lines. */
const uint16_t tvp5147_defaults_625[TVP5147_POSITIONS] = {95, 815, 0, 64, 1, 4, 623, 23};

static const emu_rule in_autoswitch = {
    .id = EMU_WRITE_ORDER,
    .section = "2.9",
    .problem = "a sync position was written in autoswitch mode, so it went to whichever of the "
               "525-line and 625-line sets was in use",
    .fix = "force the standard in 02h, write 16h-25h, and then go back to autoswitch",
    .group = 1,
};

static const emu_rule low_byte_last = {
    .id = EMU_WRITE_ORDER,
    .problem = "the low byte of a sync position was written last, and has not taken effect",
    .fix = "write the low byte, and then the high one, even if that does not change",
};

static const emu_rule odd_width = {
    .id = EMU_CROP_ODD_WIDTH,
    .problem = "AVID has an odd number of pixels, which puts receivers out of step",
    .fix = "make the stop pixel less the start pixel even",
};

static const emu_rule odd_start = {
    .id = EMU_CROP_ODD_START,
    .problem = "AVID starts an odd number of pixels from its default, so SAV is followed by Cr, "
               "where ITU-R BT.656 has Cb",
    .fix = "move the start and stop pixels by even numbers",
};

static const emu_rule avid_range = {
    .id = EMU_CROP_RANGE,
    .problem = "AVID's start and stop pixels put SAV and EAV out of order",
    .fix = "they count from HS: full width is 85 to 805, or 95 to 815 on 625 lines",
};

static unsigned index_of(uint8_t address)
{
    return (address - (unsigned)TVP5147_AVID_START) / 2;
}

static uint16_t written(const tvp5147_sync_bank *bank, size_t index)
{
    return (bank->written[2 * index + 1] << 8 | bank->written[2 * index]) & POSITION_MASK;
}

void tvp5147_reset_positions(emu_core *core)
{
    tvp5147_sync_bank *banks = tvp5147_state_of(core)->banks;
    memcpy(banks[0].written, &core->state.regs.value[TVP5147_AVID_START], sizeof banks->written);
    for (size_t i = 0; i < TVP5147_POSITIONS; i++) {
        banks[0].latched[i] = written(&banks[0], i);
        banks[1].latched[i] = tvp5147_defaults_625[i];
        banks[1].written[2 * i] = (uint8_t)tvp5147_defaults_625[i];
        banks[1].written[2 * i + 1] = (uint8_t)(tvp5147_defaults_625[i] >> 8);
    }
}

void tvp5147_position_written(emu_core *core, uint8_t address)
{
    tvp5147_state *chip = tvp5147_state_of(core);
    tvp5147_sync_bank *bank = &chip->banks[chip->shows_625];
    bank->written[address - TVP5147_AVID_START] = emu_byte(core, address);
    if (address % 2) {
        bank->latched[index_of(address)] = written(bank, index_of(address));
        emu_report_if(core, !emu_get(core, TVP5147_FORCED_STANDARD), &in_autoswitch, address);
    }
}

void tvp5147_show_bank(emu_core *core)
{
    tvp5147_state *chip = tvp5147_state_of(core);
    unsigned forced = emu_get(core, TVP5147_FORCED_STANDARD);
    dsp_standard standard = forced ? (dsp_standard)(forced - 1) : core->state.status.standard;
    bool is_625 = dsp_standard_describe(standard)->raster->frame_lines == 625;
    if (is_625 != chip->shows_625) {
        chip->shows_625 = is_625;
        memcpy(&core->state.regs.value[TVP5147_AVID_START], chip->banks[is_625].written,
               sizeof chip->banks->written);
    }
}

static int nominal_start(bool is_625)
{
    enum { START_525 = 85 };
    return is_625 ? tvp5147_defaults_625[0] : START_525;
}

static emu_crop crop_of(const tvp5147_state *chip, bool is_625)
{
    const uint16_t *latched = chip->banks[is_625].latched;
    int start = nominal_start(is_625);
    return (emu_crop){(int16_t)(2 * (latched[0] - start)),
                      (int16_t)(2 * (latched[1] - start - DSP_ACTIVE_PIXELS))};
}

static void review_bank(emu_core *core, bool is_625)
{
    const tvp5147_state *chip = tvp5147_state_of(core);
    const tvp5147_sync_bank *bank = &chip->banks[is_625];
    for (size_t i = 0; i < TVP5147_POSITIONS; i++) {
        if (bank->latched[i] != written(bank, i)) {
            emu_rule rule = low_byte_last;
            rule.mends[0].address =
                (uint8_t)(is_625 == chip->shows_625 ? TVP5147_AVID_START + 2 * i + 1 : 0);
            emu_report(core, &rule, TVP5147_AVID_START + 2 * (int)i, bank->written[2 * i]);
        }
    }
    int line_clocks = dsp_standard_describe(is_625 ? DSP_PAL : DSP_NTSC)->raster->line_clocks;
    if (ti_crop_is_out_of_range(crop_of(chip, is_625), line_clocks)) {
        emu_report(core, &avid_range, TVP5147_AVID_STOP, EMU_NONE);
    } else if ((bank->latched[1] - bank->latched[0]) % 2) {
        emu_report(core, &odd_width, TVP5147_AVID_STOP, EMU_NONE);
    } else if ((bank->latched[0] - nominal_start(is_625)) % 2) {
        emu_report(core, &odd_start, TVP5147_AVID_START, EMU_NONE);
    }
}

void tvp5147_review_positions(emu_core *core)
{
    review_bank(core, false);
    review_bank(core, true);
}

static bool decodes_625(const emu_core *core)
{
    return core->state.out.frame_lines == 625;
}

int tvp5147_position(const emu_core *core, uint8_t address)
{
    return tvp5147_state_of(core)->banks[decodes_625(core)].latched[index_of(address)];
}

int tvp5147_clock_of(const emu_core *core, int pixel)
{
    return core->state.out.clocks - DSP_ACTIVE_CLOCKS +
           2 * (pixel - nominal_start(decodes_625(core)));
}

emu_crop tvp5147_crop(const emu_core *core)
{
    return crop_of(tvp5147_state_of(core), decodes_625(core));
}
