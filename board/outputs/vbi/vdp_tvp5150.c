/* SLES213 sections 3.20.58 and 3.20.65 to 3.20.67. */
#include "board/outputs/vbi/vdp_driver.h"

enum { RAM_DATA = 0xC3, RAM_ADDRESS = 0xC4, FIFO_OUTPUT = 0xCD, MODES = 0xD0 };
enum { MODE_COUNT = 44, FIRST_LINE = 6, OFFSET_625 = 3, MODE_OFF = 0xFF, MODE_SEND = 0x40 };
enum { ROW_BYTES = 16 };

static tvpemu_result load_row(session *owner, unsigned format)
{
    const unsigned address = (2 * format + 1) * ROW_BYTES;
    const uint8_t pointer[] = {(uint8_t)address, (uint8_t)(address >> 8)};
    const tvpemu_result result = session_write(owner, RAM_ADDRESS, pointer, sizeof pointer);
    return result ? result : session_write(owner, RAM_DATA, tvpemu_vdp_row(format), ROW_BYTES);
}

static tvpemu_result start(session *owner)
{
    const uint8_t off = MODE_OFF;
    const uint8_t to_video = 0;
    /* The RAM needs every line off, and a reset leaves the first one on. */
    tvpemu_result result = session_write(owner, MODES, &off, 1);
    for (unsigned format = 0; format < SERVICE_COUNT && !result; format++) {
        result = load_row(owner, format);
    }
    return result ? result : session_write(owner, FIFO_OUTPUT, &to_video, 1);
}

static uint8_t mode_at(const vdp_lines *lines, unsigned index)
{
    if (!lines) {
        return MODE_OFF;
    }
    const unsigned line = FIRST_LINE + index / 2 - (lines->frame_lines == 625 ? OFFSET_625 : 0);
    const data_service service =
        line <= VDP_LAST_LINE ? lines->service[index % 2][line] : SERVICE_NONE;
    return service == SERVICE_NONE ? MODE_OFF : (uint8_t)(MODE_SEND | service);
}

static tvpemu_result set_lines(session *owner, const vdp_lines *lines, const vdp_lines *before)
{
    uint8_t modes[MODE_COUNT];
    unsigned first = MODE_COUNT;
    unsigned last = 0;
    for (unsigned i = 0; i < MODE_COUNT; i++) {
        const uint8_t present = tvpemu_peek(session_chip(owner), (uint8_t)(MODES + i));
        modes[i] = present == mode_at(before, i) ? mode_at(lines, i) : present;
        if (modes[i] != present) {
            first = first < i ? first : i;
            last = i;
        }
    }
    return first > last
               ? TVPEMU_OK
               : session_write(owner, (uint8_t)(MODES + first), &modes[first], last - first + 1);
}

const vdp_driver tvp5150_vdp_driver = {start, set_lines};
