/* SLES140G tables 2-95 to 2-97 and 2-119. The chip has one mode for all the VBI's lines and nine
 * exceptions, so the lines that show a signal are served first. */
#include <string.h>

#include "board/outputs/vbi/vdp_driver.h"

enum { FIFO_OUTPUT = 0xC0, GLOBAL_MODE = 0xD8, VBUS_DATA = 0xE1, VBUS_ADDRESS = 0xE8 };
enum { FIRST_LINE = 6, EXCEPTIONS = 9, FORMATS = 5 };
enum { MODE_OFF = 0xFF, MODE_SEND = 0x40, MODE_FIELD_2 = 0x08 };

typedef struct {
    uint8_t global;
    uint8_t general[EXCEPTIONS][2]; /* a line, and its mode */
} line_modes;

static uint8_t format_of(data_service service)
{
    return family_format(service_describe(service)->family);
}

static uint8_t commonest_format(const vdp_lines *lines)
{
    enum { SIGNAL_VOTES = 2 * VDP_LAST_LINE };
    unsigned votes[FORMATS] = {0};
    uint8_t winner = 0;
    for (unsigned i = 2 * FIRST_LINE; i < 2 * (VDP_LAST_LINE + 1); i++) {
        const data_service service = lines->service[i % 2][i / 2];
        if (service != SERVICE_NONE) {
            const uint8_t format = format_of(service);
            votes[format] += lines->has_signal[i % 2][i / 2] ? SIGNAL_VOTES : 1;
            winner = votes[format] > votes[winner] ? format : winner;
        }
    }
    return winner;
}

/* From the last line up, where the services with a line of their own are. */
static unsigned add_exceptions(line_modes *modes, unsigned count, const vdp_lines *lines,
                               bool with_signal)
{
    for (unsigned i = 2 * VDP_LAST_LINE + 1; i >= 2 * FIRST_LINE && count < EXCEPTIONS; i--) {
        const data_service service = lines->service[i % 2][i / 2];
        if (service != SERVICE_NONE && lines->has_signal[i % 2][i / 2] == with_signal &&
            (MODE_SEND | format_of(service)) != modes->global) {
            modes->general[count][0] = (uint8_t)(i / 2);
            modes->general[count++][1] =
                (uint8_t)(MODE_SEND | i % 2 * MODE_FIELD_2 | format_of(service));
        }
    }
    return count;
}

/* For NULL, those of a reset. */
static line_modes modes_for(const vdp_lines *lines)
{
    line_modes modes = {.global = MODE_OFF};
    for (unsigned i = 0; i < EXCEPTIONS; i++) {
        modes.general[i][1] = MODE_OFF;
    }
    if (lines) {
        modes.global = MODE_SEND | commonest_format(lines);
        add_exceptions(&modes, add_exceptions(&modes, 0, lines, true), lines, false);
    }
    return modes;
}

static tvpemu_result start(session *owner)
{
    const uint8_t to_video = 0;
    return session_write(owner, FIFO_OUTPUT, &to_video, 1);
}

static tvpemu_result point_at_modes(session *owner)
{
    static const uint8_t address[] = {0x00, 0x06, 0x80};
    return session_write(owner, VBUS_ADDRESS, address, sizeof address);
}

/* What is not as we left it was set by the user, and stays. */
static tvpemu_result set_lines(session *owner, const vdp_lines *lines, const vdp_lines *before)
{
    const line_modes ours = modes_for(before);
    line_modes modes = modes_for(lines);
    if (memcmp(&modes, &ours, sizeof modes) == 0) {
        return TVPEMU_OK;
    }
    uint8_t present[EXCEPTIONS][2] = {{0}};
    tvpemu_result result = point_at_modes(owner);
    result = result ? result : session_read(owner, VBUS_DATA, present[0], sizeof present);
    for (unsigned i = 0; i < EXCEPTIONS; i++) {
        if (memcmp(present[i], ours.general[i], sizeof present[i]) != 0) {
            memcpy(modes.general[i], present[i], sizeof present[i]);
        }
    }
    result = result ? result : point_at_modes(owner);
    result = result ? result : session_write(owner, VBUS_DATA, modes.general[0], sizeof present);
    if (result || tvpemu_peek(session_chip(owner), GLOBAL_MODE) != ours.global) {
        return result;
    }
    return session_write(owner, GLOBAL_MODE, &modes.global, 1);
}

const vdp_driver tvp5147_vdp_driver = {start, set_lines};
