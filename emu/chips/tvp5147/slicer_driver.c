/* A driver for the slicer, for hosts that have none (SLES140G tables 2-95 to 2-97 and 2-119). The
 * chip has one mode for all the VBI's lines and nine exceptions, so urgent lines are served first.
 */
#include <string.h>

#include "emu/chips/tvp5147/binding.h"

enum { FIFO_OUTPUT = 0xC0, GLOBAL_MODE = 0xD8, VBUS_DATA = 0xE1, VBUS_ADDRESS = 0xE8 };
enum { FIRST_LINE = 6, EXCEPTIONS = 9, FORMATS = 5 };
enum { MODE_OFF = 0xFF, MODE_SEND = 0x40, MODE_FIELD_2 = 0x08 };

typedef struct {
    uint8_t global;
    uint8_t general[EXCEPTIONS][2]; /* a line, and its mode */
} line_modes;

/* Teletext, captions, WSS and CGMS, VITC, and VPS and Gemstar. */
static uint8_t format_of(uint8_t service)
{
    static const uint8_t formats[TVPEMU_NO_SERVICE] = {0, 0, 0, 0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4};
    return formats[service];
}

static uint8_t commonest_format(const tvpemu_slicer_plan *plan)
{
    enum { URGENT_VOTES = 2 * TVPEMU_SLICER_LINES };
    unsigned votes[FORMATS] = {0};
    uint8_t winner = 0;
    for (unsigned i = 2 * FIRST_LINE; i < 2 * TVPEMU_SLICER_LINES; i++) {
        const uint8_t service = plan->service[i % 2][i / 2];
        if (service != TVPEMU_NO_SERVICE) {
            const uint8_t format = format_of(service);
            votes[format] += plan->urgent[i % 2][i / 2] ? URGENT_VOTES : 1;
            winner = votes[format] > votes[winner] ? format : winner;
        }
    }
    return winner;
}

/* From the last line up, where the services with a line of their own are. */
static unsigned add_exceptions(line_modes *modes, unsigned count, const tvpemu_slicer_plan *plan,
                               bool urgent)
{
    for (unsigned i = 2 * TVPEMU_SLICER_LINES - 1; i >= 2 * FIRST_LINE && count < EXCEPTIONS; i--) {
        const uint8_t service = plan->service[i % 2][i / 2];
        if (service != TVPEMU_NO_SERVICE && plan->urgent[i % 2][i / 2] == urgent &&
            (MODE_SEND | format_of(service)) != modes->global) {
            modes->general[count][0] = (uint8_t)(i / 2);
            modes->general[count++][1] =
                (uint8_t)(MODE_SEND | i % 2 * MODE_FIELD_2 | format_of(service));
        }
    }
    return count;
}

/* For NULL, those of a reset. */
static line_modes modes_for(const tvpemu_slicer_plan *plan)
{
    line_modes modes = {.global = MODE_OFF};
    for (unsigned i = 0; i < EXCEPTIONS; i++) {
        modes.general[i][1] = MODE_OFF;
    }
    if (plan) {
        modes.global = MODE_SEND | commonest_format(plan);
        add_exceptions(&modes, add_exceptions(&modes, 0, plan, true), plan, false);
    }
    return modes;
}

static tvpemu_result start(const tvpemu_register_io *io)
{
    const uint8_t to_video = 0;
    return io->write(io->user, FIFO_OUTPUT, &to_video, 1);
}

static tvpemu_result point_at_modes(const tvpemu_register_io *io)
{
    static const uint8_t address[] = {0x00, 0x06, 0x80};
    return io->write(io->user, VBUS_ADDRESS, address, sizeof address);
}

/* What is not as we left it was set by the user, and stays. */
static tvpemu_result set(const tvpemu_chip *chip, const tvpemu_register_io *io,
                         const tvpemu_slicer_plan *plan, const tvpemu_slicer_plan *before)
{
    const line_modes ours = modes_for(before);
    line_modes modes = modes_for(plan);
    if (memcmp(&modes, &ours, sizeof modes) == 0) {
        return TVPEMU_OK;
    }
    uint8_t present[EXCEPTIONS][2] = {{0}};
    tvpemu_result result = point_at_modes(io);
    result = result ? result : io->read(io->user, VBUS_DATA, present[0], sizeof present);
    for (unsigned i = 0; i < EXCEPTIONS; i++) {
        if (memcmp(present[i], ours.general[i], sizeof present[i]) != 0) {
            memcpy(modes.general[i], present[i], sizeof present[i]);
        }
    }
    result = result ? result : point_at_modes(io);
    result = result ? result : io->write(io->user, VBUS_DATA, modes.general[0], sizeof present);
    if (result || tvpemu_peek(chip, GLOBAL_MODE) != ours.global) {
        return result;
    }
    return io->write(io->user, GLOBAL_MODE, &modes.global, 1);
}

const emu_slicer_driver tvp5147_slicer_driver = {start, set};
