/* Making a chip, connecting it, and looking inside. */
#include "emu/chip.h"

#include <stdlib.h>
#include <string.h>

#include "emu/crystal.h"
#include "vbi/kernels.h"

enum { ALIGNMENT = 64, MAX_STRUCT_SIZE = 4096 };

_Static_assert((int)TVPEMU_PAL_60 == DSP_PAL_60 && (int)TVPEMU_COMPONENT == DSP_COMPONENT &&
                   (int)TVPEMU_KERNELS_NEON == SIMD_NEON,
               "the public enums follow those of the signal path");

static bool is_struct_size(size_t size)
{
    return size > sizeof(size_t) && size <= MAX_STRUCT_SIZE;
}

bool emu_import(void *ours, size_t our_size, const void *theirs)
{
    memset(ours, 0, our_size);
    if (!theirs) {
        return true;
    }
    size_t their_size = *(const size_t *)theirs;
    if (!is_struct_size(their_size)) {
        return false;
    }
    memcpy(ours, theirs, their_size < our_size ? their_size : our_size);
    return true;
}

bool emu_export(void *theirs, size_t their_size, const void *ours, size_t our_size)
{
    if (!theirs || !is_struct_size(their_size)) {
        return false;
    }
    memset(theirs, 0, their_size);
    memcpy(theirs, ours, their_size < our_size ? their_size : our_size);
    return true;
}

static void *allocate(size_t size)
{
    size_t rounded = (size / ALIGNMENT + 1) * ALIGNMENT;
    void *memory = aligned_alloc(ALIGNMENT, rounded);
    return memory ? memset(memory, 0, rounded) : NULL;
}

static tvpemu_chip *allocate_chip(const emu_model *model)
{
    tvpemu_chip *chip = allocate(sizeof *chip);
    if (!chip) {
        return NULL;
    }
    chip->core.model = model;
    chip->core.binding = allocate(model->binding_size);
    chip->decoder = allocate(dsp_decoder_size());
    chip->inputs = allocate(model->info.input_count * sizeof *chip->inputs);
    chip->diagnosis = allocate(emu_diagnosis_size(model));
    if (!chip->core.binding || !chip->decoder || !chip->inputs || !chip->diagnosis) {
        tvpemu_destroy(chip);
        return NULL;
    }
    return chip;
}

tvpemu_result tvpemu_create(const tvpemu_options *options, tvpemu_chip **chip)
{
    tvpemu_options chosen;
    if (!chip) {
        return TVPEMU_ERROR_ARGUMENT;
    }
    *chip = NULL;
    if (!emu_import(&chosen, sizeof chosen, options)) {
        return TVPEMU_ERROR_ARGUMENT;
    }
    const emu_model *model = emu_find_model(chosen.model);
    if (!model || (unsigned)chosen.kernels > TVPEMU_KERNELS_NEON ||
        chosen.crystal_error_ppb > TVPEMU_MAX_CRYSTAL_ERROR_PPB ||
        chosen.crystal_error_ppb < -TVPEMU_MAX_CRYSTAL_ERROR_PPB) {
        return TVPEMU_ERROR_ARGUMENT;
    }
    const dsp_kernels *kernels = dsp_kernels_find((simd_version)chosen.kernels);
    if (!kernels) {
        return TVPEMU_ERROR_UNSUPPORTED;
    }
    tvpemu_chip *made = allocate_chip(model);
    if (!made) {
        return TVPEMU_ERROR_MEMORY;
    }
    made->kernels = kernels;
    made->core.slicer_kernels = vbi_kernels_find((simd_version)chosen.kernels);
    made->board.strap = chosen.i2csel;
    made->board.crystal_error_ppb = (int32_t)chosen.crystal_error_ppb;
    made->board.wires = (i2c_wires){.scl = true, .sda = true};
    made->core.outside = emu_resting_pins(made);
    emu_end_reset(made);
    emu_update_pins(made);
    *chip = made;
    return TVPEMU_OK;
}

void tvpemu_destroy(tvpemu_chip *chip)
{
    if (chip) {
        free(chip->diagnosis);
        free(chip->inputs);
        free(chip->decoder);
        free(chip->core.binding);
        free(chip);
    }
}

static bool has_input(const tvpemu_chip *chip, unsigned input)
{
    return chip && input < chip->core.model->info.input_count;
}

tvpemu_result tvpemu_plug(tvpemu_chip *chip, unsigned input, const tvpemu_signal *signal)
{
    tvpemu_signal given;
    if (!has_input(chip, input) || !emu_import(&given, sizeof given, signal) || !given.read) {
        return TVPEMU_ERROR_ARGUMENT;
    }
    if (given.rate_millihz < TVPEMU_MIN_RATE_HZ * UINT64_C(1000) ||
        given.rate_millihz > TVPEMU_MAX_RATE_HZ * UINT64_C(1000)) {
        return TVPEMU_ERROR_RATE;
    }
    chip->sources[input] = (dsp_source){.read = given.read, .user = given.user};
    dsp_input_plug(&chip->inputs[input], emu_crystal_divide(chip, given.rate_millihz));
    return TVPEMU_OK;
}

tvpemu_result tvpemu_unplug(tvpemu_chip *chip, unsigned input)
{
    if (!has_input(chip, input)) {
        return TVPEMU_ERROR_ARGUMENT;
    }
    chip->sources[input] = (dsp_source){0};
    dsp_input_unplug(&chip->inputs[input]);
    return TVPEMU_OK;
}

tvpemu_result tvpemu_get_status(const tvpemu_chip *chip, tvpemu_status *status)
{
    if (!chip || !status) {
        return TVPEMU_ERROR_ARGUMENT;
    }
    const dsp_status *path = &chip->core.state.status;
    const emu_setup *setup = &chip->core.state.setup;
    const tvpemu_status ours = {
        .size = status->size,
        .horizontal_lock = path->horizontal_lock,
        .vertical_lock = path->vertical_lock,
        .colour_lock = path->colour_lock,
        .vcr_mode = path->vcr,
        .weak_signal = path->weak_signal,
        .interrupt = chip->view.drive.interrupt,
        .standard = (tvpemu_standard)path->standard,
        .format = setup->format,
        .kind = (tvpemu_signal_kind)setup->controls.front_end.kind,
        .input = setup->input[0],
        .frame_lines = path->frame_lines,
        .line = chip->core.line.position.line,
        .line_clock = (uint16_t)chip->board.time.clock,
        .line_clocks = chip->core.line.clocks,
        .fields = chip->board.fields,
        .line_rate_millihz = path->line_rate_millihz,
        .gain_q12 = path->gain_q12,
        .sync_height = path->sync_height,
    };
    return emu_export(status, ours.size, &ours, sizeof ours) ? TVPEMU_OK : TVPEMU_ERROR_ARGUMENT;
}

tvpemu_result tvpemu_inject(tvpemu_chip *chip, tvpemu_fault fault, uint32_t amount)
{
    if (!chip) {
        return TVPEMU_ERROR_ARGUMENT;
    }
    switch (fault) {
    case TVPEMU_FAULT_SIGNAL_LOST:
        chip->board.signal_lost = amount != 0;
        break;
    case TVPEMU_FAULT_NACK:
        chip->board.nacks = amount;
        break;
    case TVPEMU_FAULT_SDA_STUCK:
        chip->port.stuck_pulses = amount;
        break;
    case TVPEMU_FAULT_STRETCH:
        chip->board.stretch_us = amount;
        chip->port.stretch_end_ns = 0;
        break;
    default:
        return TVPEMU_ERROR_ARGUMENT;
    }
    emu_update_pins(chip);
    return TVPEMU_OK;
}
