#include "emu/crystal.h"

enum { BILLION = 1000000000, PPB_PER_PPM = 1000 };

static const emu_rule out_of_tolerance = {
    .id = EMU_CRYSTAL_ERROR,
    .problem = "the crystal is further from its frequency than the datasheet allows",
    .fix = "fit one within the datasheet's tolerance, with the load capacitors that it asks for",
};

uint64_t emu_crystal_divide(const tvpemu_chip *chip, uint64_t value)
{
    const int64_t error_ppb = chip->board.crystal_error_ppb;
    if (!error_ppb) {
        return value;
    }
    /* The highest rate, in millihertz, times the greatest error is within 62 bits. */
    const int64_t speed = BILLION + error_ppb;
    const int64_t excess = (int64_t)value * error_ppb + (error_ppb < 0 ? -speed : speed) / 2;
    return (uint64_t)((int64_t)value - excess / speed);
}

void emu_crystal_check(tvpemu_chip *chip)
{
    const emu_model *model = chip->core.model;
    const int32_t error_ppb = chip->board.crystal_error_ppb;
    const int32_t limit_ppb = model->crystal_tolerance_ppm * PPB_PER_PPM;
    if (!chip->board.crystal_checked && (error_ppb > limit_ppb || error_ppb < -limit_ppb)) {
        emu_report_in(chip, &out_of_tolerance, model->sections.crystal);
    }
    chip->board.crystal_checked = true;
}
