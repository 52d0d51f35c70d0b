/* Checks the host's arguments, and hands them to the chip's own driver for its VBI slicer. */
#include "emu/chip.h"

static tvpemu_result import_io(const tvpemu_chip *chip, const tvpemu_register_io *io,
                               tvpemu_register_io *ours)
{
    if (!chip || !emu_import(ours, sizeof *ours, io) || !ours->write || !ours->read) {
        return TVPEMU_ERROR_ARGUMENT;
    }
    return chip->core.model->info.has_slicer ? TVPEMU_OK : TVPEMU_ERROR_UNSUPPORTED;
}

static bool import_plan(const tvpemu_slicer_plan *plan, tvpemu_slicer_plan *ours)
{
    bool valid = emu_import(ours, sizeof *ours, plan) &&
                 (ours->frame_lines == 525 || ours->frame_lines == 625);
    for (unsigned i = 0; i < 2 * TVPEMU_SLICER_LINES; i++) {
        valid &= ours->service[i % 2][i / 2] <= TVPEMU_NO_SERVICE;
    }
    return valid;
}

tvpemu_result tvpemu_slicer_start(const tvpemu_chip *chip, const tvpemu_register_io *io)
{
    tvpemu_register_io port;
    const tvpemu_result result = import_io(chip, io, &port);
    return result ? result : chip->core.model->slicer_driver->start(&port);
}

tvpemu_result tvpemu_slicer_set(const tvpemu_chip *chip, const tvpemu_register_io *io,
                                const tvpemu_slicer_plan *plan, const tvpemu_slicer_plan *before)
{
    tvpemu_register_io port;
    tvpemu_slicer_plan wanted;
    tvpemu_slicer_plan last;
    if (!import_plan(plan, &wanted) || (before && !import_plan(before, &last))) {
        return TVPEMU_ERROR_ARGUMENT;
    }
    const tvpemu_result result = import_io(chip, io, &port);
    return result
               ? result
               : chip->core.model->slicer_driver->set(chip, &port, &wanted, before ? &last : NULL);
}
