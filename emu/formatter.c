#include "emu/formatter.h"

#include <string.h>

/* Loops work on this many clocks at a time, which compilers turn into vector instructions. */
enum { LANES = 8 };

enum { BLANK_CHROMA = 0x80, BLANK_LUMA = 0x10 };

static int clamp(int value, int low, int high)
{
    return value < low ? low : value > high ? high : value;
}

static int active_start(const emu_formatter *out)
{
    return out->clocks - DSP_ACTIVE_CLOCKS;
}

/* An 8-bit code on this bus. */
static uint16_t widened(const emu_formatter *out, unsigned code)
{
    return (uint16_t)(code << out->extra_bits);
}

void emu_format_begin(emu_formatter *out, const dsp_line *line, unsigned bus_bits)
{
    out->clocks = line->clocks;
    out->line = line->position.line;
    out->frame_lines = line->clocks == DSP_MAX_LINE_CLOCKS ? 625 : 525;
    out->extra_bits = (uint8_t)(bus_bits - 8);
    out->due_count = out->carried_count;
    out->carried_count = 0;
    emu_format_clear_pins(out);
}

/* ---- Data ---- */

/* `count` is a multiple of 4. */
static void repeat(uint16_t *words, const uint16_t pattern[4], int count)
{
    uint64_t group;
    memcpy(&group, pattern, sizeof group);
    for (int i = 0; i < count; i += 4) {
        memcpy(words + i, &group, sizeof group);
    }
}

void emu_format_still(emu_formatter *out)
{
    memset(out->y, 0, sizeof out->y);
    memset(out->c, 0, sizeof out->c);
}

void emu_format_blanking(emu_formatter *out)
{
    uint16_t chroma = widened(out, BLANK_CHROMA);
    uint16_t luma = widened(out, BLANK_LUMA);
    repeat(out->y, (const uint16_t[]){chroma, luma, chroma, luma}, active_start(out));
}

void emu_format_picture(emu_formatter *out, const uint16_t *words)
{
    memcpy(emu_format_active(out), words, DSP_ACTIVE_CLOCKS * sizeof *words);
}

void emu_format_flat(emu_formatter *out, const uint16_t colour[4])
{
    repeat(emu_format_active(out), colour, DSP_ACTIVE_CLOCKS);
}

/* The first active sample, from the leading edge of sync. */
static int first_sample(const emu_formatter *out)
{
    return dsp_standard_describe(out->frame_lines == 625 ? DSP_PAL : DSP_NTSC)
        ->raster->active_clock;
}

static int sample_shift(const emu_formatter *out)
{
    return DSP_SAMPLE_BITS - 8 - out->extra_bits;
}

static void put_samples(uint16_t *restrict words, const int16_t *restrict samples, int count,
                        int shift, int low, int high)
{
    for (int i = 0; i < count; i++) {
        words[i] = (uint16_t)clamp(samples[i] >> shift, low, high);
    }
}

static void put_legal_samples(emu_formatter *out, const int16_t *samples, int count)
{
    put_samples(emu_format_active(out), samples, count, sample_shift(out), widened(out, 0x01),
                widened(out, 0xFF) - 1);
}

void emu_format_raw(emu_formatter *out, const dsp_line *line)
{
    put_legal_samples(out, line->adc + first_sample(out), DSP_ACTIVE_CLOCKS);
}

void emu_format_decimated(emu_formatter *out, const dsp_line *line)
{
    uint16_t *words = emu_format_active(out);
    put_legal_samples(out, line->decimated + first_sample(out) / 2, DSP_ACTIVE_PIXELS);
    for (int i = DSP_ACTIVE_CLOCKS - 1; i > 0; i--) {
        words[i] = words[i / 2];
    }
}

void emu_format_adc(emu_formatter *out, const dsp_line *line)
{
    put_samples(out->y, line->adc + first_sample(out) - active_start(out), out->clocks,
                sample_shift(out), 0, widened(out, 0x100) - 1);
}

void emu_format_signed_chroma(emu_formatter *out)
{
    uint16_t *words = emu_format_active(out);
    uint16_t sign = widened(out, 0x80);
    for (int i = 0; i < DSP_ACTIVE_CLOCKS; i += 2) {
        words[i] ^= sign;
    }
}

void emu_format_words(emu_formatter *out, int clock, const uint16_t *words, size_t count)
{
    int first = clamp(clock, 0, out->clocks);
    int end = clamp(clock + (int)count, 0, out->clocks);
    if (first < end) {
        memcpy(out->y + first, words + (first - clock), (size_t)(end - first) * sizeof *words);
    }
}

emu_sync_bits emu_bt656_bits(unsigned frame_lines, unsigned line, bool revision_3)
{
    if (frame_lines == 625) {
        return (emu_sync_bits){
            .f = line >= 313,
            .v = line <= 22 || (line >= 311 && line <= 335) || line >= 624,
        };
    }
    unsigned blank_lines = revision_3 ? 9 : 19;
    return (emu_sync_bits){
        .f = line <= 3 || line >= 266,
        .v = line <= blank_lines || (line >= 264 && line < 264 + blank_lines),
    };
}

static void put_code(emu_formatter *out, int clock, emu_sync_bits bits, unsigned h)
{
    unsigned f = bits.f;
    unsigned v = bits.v;
    unsigned status =
        0x80 | f << 6 | v << 5 | h << 4 | (v ^ h) << 3 | (f ^ h) << 2 | (f ^ v) << 1 | (f ^ v ^ h);
    const uint16_t code[EMU_CODE_CLOCKS] = {(uint16_t)(widened(out, 0x100) - 1), 0, 0,
                                            widened(out, status)};
    emu_format_words(out, clock, code, EMU_CODE_CLOCKS);
}

void emu_format_codes(emu_formatter *out, emu_crop crop, emu_sync_bits now, emu_sync_bits next)
{
    int sav = active_start(out) - EMU_CODE_CLOCKS + crop.start;
    put_code(out, crop.stop, now, 1);
    put_code(out, sav, now, 0);
    put_code(out, crop.stop + out->clocks, next, 1);
    put_code(out, sav + out->clocks, next, 0);
}

void emu_format_ancillary(emu_formatter *out, emu_crop crop, const uint16_t *packet, size_t count)
{
    int clock = crop.stop + EMU_CODE_CLOCKS;
    emu_format_words(out, clock, out->carried, out->due_count);
    out->carried_count = (uint16_t)count;
    if (count) {
        emu_format_words(out, clock + out->clocks, packet, count);
        memcpy(out->carried, packet, count * sizeof *packet);
    }
}

void emu_format_widen(emu_formatter *out)
{
    for (int i = 0; i < out->clocks; i += 2) {
        out->c[i] = out->c[i + 1] = out->y[i];
        out->y[i] = out->y[i + 1];
    }
}

/* ---- Timing pins ---- */

static void invert(emu_formatter *out, uint16_t pins, int first, int end)
{
    uint16_t *level = out->timing + first;
    const uint16_t *last = out->timing + end;
    for (; last - level >= LANES; level += LANES) {
        for (int lane = 0; lane < LANES; lane++) {
            level[lane] ^= pins;
        }
    }
    for (; level < last; level++) {
        *level ^= pins;
    }
}

void emu_format_clear_pins(emu_formatter *out)
{
    const uint16_t pins = out->resting_pins;
#pragma GCC unroll 8
    for (int i = 0; i < DSP_MAX_LINE_CLOCKS; i++) {
        out->timing[i] = pins;
    }
    out->filled_pins = pins;
    out->resting_pins = 0;
}

void emu_format_end(emu_formatter *out)
{
    if (out->filled_pins != out->resting_pins) {
        invert(out, out->filled_pins ^ out->resting_pins, 0, DSP_MAX_LINE_CLOCKS);
    }
}

void emu_format_invert(emu_formatter *out, uint16_t pins, int first, int end)
{
    if (!pins) {
        return;
    }
    first = clamp(first, 0, out->clocks);
    end = clamp(end, 0, out->clocks);
    if (end - first > out->clocks / 2) {
        out->resting_pins ^= pins;
        invert(out, pins, 0, first);
        invert(out, pins, end, out->clocks);
    } else {
        invert(out, pins, first, end);
    }
}

static int modulo(int value, int period)
{
    int remainder = value % period;
    return remainder < 0 ? remainder + period : remainder;
}

void emu_format_line_pulse(emu_formatter *out, uint16_t pins, int first, int width)
{
    int start = modulo(first, out->clocks);
    emu_format_invert(out, pins, start, start + width);
    emu_format_invert(out, pins, 0, start + width - out->clocks);
}

static int frame_clocks(const emu_formatter *out)
{
    return out->frame_lines * out->clocks;
}

static int clocks_between(const emu_formatter *out, emu_instant from, emu_instant to)
{
    return modulo((to.line - from.line) * out->clocks + to.clock - from.clock, frame_clocks(out));
}

bool emu_format_is_within(const emu_formatter *out, emu_instant when, emu_instant first,
                          emu_instant end)
{
    return clocks_between(out, first, when) < clocks_between(out, first, end);
}

void emu_format_frame_pulse(emu_formatter *out, uint16_t pins, emu_instant first, emu_instant end)
{
    if (pins) {
        int width = clocks_between(out, first, end);
        int start = clocks_between(out, (emu_instant){(int16_t)out->line, 0}, first);
        emu_format_invert(out, pins, start, start + width);
        emu_format_invert(out, pins, 0, start + width - frame_clocks(out));
    }
}

void emu_format_active_pulse(emu_formatter *out, uint16_t pins, emu_crop crop, int lead,
                             const bool active[3])
{
    int first = active_start(out) + crop.start - lead;
    int width = clamp(out->clocks + crop.stop - first, 0, out->clocks);
    for (int i = 0; i < 3; i++) {
        int start = first + (i - 1) * out->clocks;
        emu_format_invert(out, active[i] ? pins : 0, start, start + width);
    }
}

void emu_format_pixel_clock(emu_formatter *out, uint16_t pins)
{
    for (int i = 0; pins && i < out->clocks; i += 2) {
        out->timing[i] ^= pins;
    }
}

/* Pulls a high pin low for each 0 of the last `count` bits of `word`, top bit first. Returns the
 * clock after them. */
static int send_bits(emu_formatter *out, uint16_t pins, int clock, uint32_t word, int count,
                     int bit_clocks)
{
    for (int bit = count - 1; bit >= 0; bit--) {
        uint16_t low = word >> bit & 1 ? 0 : pins;
        for (int i = 0; i < bit_clocks; i++) {
            out->timing[clock++] ^= low;
        }
    }
    return clock;
}

/* The figures are those of SLES209E. Both frames start after the 128 slow clocks of RTC's lead. */
void emu_format_genlock(emu_formatter *out, uint16_t pins, const emu_genlock *frame)
{
    enum { SLOW = 4, START = 128 * SLOW };
    if (!pins) {
        return;
    }
    emu_format_invert(out, pins, 0, out->clocks);
    if (frame->rtc) {
        int clock = send_bits(out, pins, START, 0, 1, 2 * SLOW) + 16 * SLOW;
        clock = send_bits(out, pins, clock, frame->subcarrier_step >> 10, 22, 2 * SLOW);
        uint32_t last_bit = frame->rtc_23_bits ? frame->subcarrier_step >> 9 : 1;
        clock = send_bits(out, pins, clock, last_bit, 1, SLOW) + 4 * SLOW;
        send_bits(out, pins, clock, (unsigned)frame->pal_switch << 1 | !frame->phase_reset, 2,
                  SLOW);
    } else {
        /* The start bit is the 0 above the 23 bits. */
        int clock = send_bits(out, pins, START, frame->subcarrier_step >> 9, 24, 1) + 7;
        send_bits(out, pins, clock, !frame->phase_reset, 1, 1);
    }
}
