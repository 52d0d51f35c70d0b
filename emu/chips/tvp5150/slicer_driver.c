/* A driver for the slicer, for hosts that have none (SLES213 3.20.58 and 3.20.65 to 3.20.67). */
#include "emu/chips/tvp5150/binding.h"

enum { MODE_COUNT = 44, FIRST_LINE = 6, OFFSET_625 = 3, MODE_OFF = 0xFF, MODE_SEND = 0x40 };

static tvpemu_result load_row(const tvpemu_register_io *io, unsigned format)
{
    const unsigned address = (2 * format + 1) * VBI_ROW_BYTES;
    const uint8_t pointer[] = {(uint8_t)address, (uint8_t)(address >> 8)};
    const tvpemu_result result =
        io->write(io->user, TVP5150_RAM_ADDRESS_LOW, pointer, sizeof pointer);
    return result ? result
                  : io->write(io->user, TVP5150_RAM_DATA, tvpemu_vdp_row(format), VBI_ROW_BYTES);
}

static tvpemu_result start(const tvpemu_register_io *io)
{
    const uint8_t off = MODE_OFF;
    const uint8_t to_video = 0;
    /* The RAM needs every line off, and a reset leaves the first one on. */
    tvpemu_result result = io->write(io->user, TVP5150_LINE_MODE_FIRST, &off, 1);
    for (unsigned format = 0; tvpemu_vdp_row(format) && !result; format++) {
        result = load_row(io, format);
    }
    return result ? result
                  : io->write(io->user, regs_address_of(TVP5150_HOST_ACCESS), &to_video, 1);
}

static uint8_t mode_at(const tvpemu_slicer_plan *plan, unsigned index)
{
    if (!plan) {
        return MODE_OFF;
    }
    const unsigned line = FIRST_LINE + index / 2 - (plan->frame_lines == 625 ? OFFSET_625 : 0);
    const uint8_t service =
        line < TVPEMU_SLICER_LINES ? plan->service[index % 2][line] : TVPEMU_NO_SERVICE;
    return service == TVPEMU_NO_SERVICE ? MODE_OFF : (uint8_t)(MODE_SEND | service);
}

static tvpemu_result set(const tvpemu_chip *chip, const tvpemu_register_io *io,
                         const tvpemu_slicer_plan *plan, const tvpemu_slicer_plan *before)
{
    uint8_t modes[MODE_COUNT];
    unsigned first = MODE_COUNT;
    unsigned last = 0;
    for (unsigned i = 0; i < MODE_COUNT; i++) {
        const uint8_t present = tvpemu_peek(chip, (uint8_t)(TVP5150_LINE_MODE_FIRST + i));
        modes[i] = present == mode_at(before, i) ? mode_at(plan, i) : present;
        if (modes[i] != present) {
            first = first < i ? first : i;
            last = i;
        }
    }
    return first > last ? TVPEMU_OK
                        : io->write(io->user, (uint8_t)(TVP5150_LINE_MODE_FIRST + first),
                                    &modes[first], last - first + 1);
}

const emu_slicer_driver tvp5150_slicer_driver = {start, set};
