/* The DCMI itself, after RM0090, section 15.5: from the chip's pins, a clock at a time, to words
 * for the DMA and flags for the processor. It knows nothing of fields, so each is a frame to it. */
#include <string.h>

#include "hosts/stm32/dcmi_review.h"

enum {
    FIFO_WORDS = 8,
    PREAMBLE = 0xFF0000,
    PREAMBLE_BYTES = 3,
    REVIEW_CLOCKS = 1728 * 625 * 3 / 2, /* a whole field of each kind lies within this */
    EARLY_BITS = 0x155 /* those that have changed already, when data is sampled as it changes */
};

DCMI_TypeDef tvpemu_stm32_dcmi;

static struct {
    bool started;
    tvpemu_model model;
    unsigned shift; /* from the chip's bus to its top 8 bits */
    dcmi_settings settings;
    bool enabled;

    uint16_t last_word;
    uint32_t sent;       /* the chip's last bytes */
    uint32_t sampled;    /* and the same as they were sampled */
    unsigned held;       /* of those, how many came after the last code */
    bool between_frames; /* the end of one has been seen, so the next is whole */
    bool in_frame, in_line;
    bool capturing;
    uint32_t frames_seen;
    uint32_t line, clock; /* within the frame and the line */

    uint32_t word;
    unsigned word_bytes;
    uint32_t fifo[FIFO_WORDS];
    unsigned fifo_count;
    bool overran;

    dcmi_tally tally;
    bool tallying;
    dcmi_fault fault;
    uint32_t frames, overruns;
    uint64_t bytes, last_frame_bytes;
    uint32_t lines, last_frame_lines;
} port;

static void update_flags(void)
{
    const uint32_t before = DCMI->MISR;
    DCMI->RISR &= ~DCMI->ICR;
    DCMI->ICR = 0;
    DCMI->MISR = DCMI->RISR & DCMI->IER;
    if (DCMI->MISR & ~before) {
        dcmi_request_interrupt();
    }
}

static void flag(uint32_t flags)
{
    if (port.enabled) {
        update_flags();
        DCMI->RISR |= flags;
        update_flags();
    }
}

static void drain_fifo(void)
{
    while (port.fifo_count && dma_take(port.fifo[0])) {
        memmove(port.fifo, port.fifo + 1, --port.fifo_count * sizeof *port.fifo);
    }
}

/* An overrun empties the FIFO, and loses the rest of the frame. */
static void push_word(void)
{
    DCMI->DR = port.word;
    if (port.overran) {
        port.fifo_count = 0;
    } else if (port.fifo_count == FIFO_WORDS) {
        port.overran = true;
        port.overruns++;
        flag(DCMI_IT_OVR);
    } else {
        port.fifo[port.fifo_count++] = port.word;
        drain_fifo();
    }
    port.word = port.word_bytes = 0;
}

static void push_byte(uint32_t byte)
{
    port.word |= (byte & UINT8_MAX) << 8 * port.word_bytes;
    port.bytes++;
    if (++port.word_bytes == sizeof port.word) {
        push_word();
    }
}

static bool is_within(uint32_t position, uint32_t start, uint32_t size)
{
    return !(port.settings.control & DCMI_CR_CROP) ||
           position - (start & CROP_MASK) <= (size & CROP_MASK);
}

static bool keeps_line(void)
{
    const dcmi_settings *settings = &port.settings;
    const bool even = settings->control & DCMI_OELS_EVEN;
    return port.capturing &&
           is_within(port.line, settings->crop_start >> 16, settings->crop_size >> 16) &&
           (!(settings->control & DCMI_LSM_ALTERNATE_2) || port.line % 2 == even);
}

static void take_data(uint32_t data)
{
    /* By BSM and OEBS: of each four bytes, those that are kept. */
    static const uint8_t kept[4][2] = {{0xF, 0xF}, {0x5, 0xA}, {0x1, 0x2}, {0x3, 0xC}};
    const dcmi_settings *settings = &port.settings;
    const uint32_t clock = port.clock++;
    if (!keeps_line() || !is_within(clock, settings->crop_start, settings->crop_size)) {
        return;
    }
    if (settings->control & DCMI_EXTEND_DATA_14B) {
        push_byte(data);
        push_byte(data >> 8);
    } else if (kept[settings->control >> 16 & 3][(settings->control & DCMI_OEBS_EVEN) != 0] >>
                   clock % 4 &
               1) {
        push_byte(data);
    }
}

static void end_capture(void)
{
    if (port.capturing && port.lines) {
        if (port.word_bytes) {
            push_word();
        }
        port.frames++;
        port.last_frame_bytes = port.bytes;
        port.last_frame_lines = port.lines;
        CLEAR_BIT(DCMI->CR, DCMI->CR & DCMI_CR_CM ? DCMI_CR_CAPTURE : 0);
        flag(DCMI_IT_FRAME);
    }
    port.capturing = false;
}

static void start_line(void)
{
    const uint32_t skipped = (1U << (port.settings.control >> 8 & 3)) - 1;
    if (port.line == 0 && port.enabled && DCMI->CR & DCMI_CR_CAPTURE && port.between_frames) {
        port.capturing = (port.frames_seen++ & skipped) == 0 || DCMI->CR & DCMI_CR_CM;
        port.overran = false;
        port.bytes = port.lines = port.word = port.word_bytes = 0;
    }
    port.between_frames = false;
    port.in_line = true;
    port.clock = 0;
}

static void end_line(void)
{
    const dcmi_settings *settings = &port.settings;
    dcmi_tally *tally = &port.tally;
    if (!port.in_line) {
        return;
    }
    if (keeps_line()) {
        port.lines++;
        flag(DCMI_IT_LINE);
    }
    port.in_line = false;
    port.line++;
    tally->longest_line = port.clock > tally->longest_line ? port.clock : tally->longest_line;
    tally->most_lines = port.line > tally->most_lines ? port.line : tally->most_lines;
    if (port.lines &&
        !is_within(port.line, settings->crop_start >> 16, settings->crop_size >> 16)) {
        end_capture();
    }
}

static void end_frame(void)
{
    end_line();
    if (port.line) {
        flag(DCMI_IT_VSYNC);
    }
    end_capture();
    port.in_frame = false;
    port.between_frames = true;
    port.line = 0;
}

static void show_syncs(bool between_lines, bool between_frames)
{
    DCMI->SR = (between_lines ? DCMI_SR_HSYNC : 0U) | (between_frames ? DCMI_SR_VSYNC : 0U);
}

static void follow_syncs(uint32_t data, uint32_t high_pins)
{
    const dcmi_settings *settings = &port.settings;
    const bool in_hsync = (high_pins >> settings->sync_pins[DCMI_HSYNC] & 1) ==
                          ((settings->control & DCMI_HSPOLARITY_HIGH) != 0);
    const bool in_vsync = (high_pins >> settings->sync_pins[DCMI_VSYNC] & 1) ==
                          ((settings->control & DCMI_VSPOLARITY_HIGH) != 0);
    show_syncs(in_hsync, in_vsync);
    if (in_vsync) {
        end_frame();
    } else if (in_hsync) {
        end_line();
    } else {
        if (!port.in_line) {
            start_line();
        }
        take_data(data);
    }
}

/* FFh for the frame's end stands for every code that is not in use, and for its start it stands for
 * the first line's. */
static void obey_code(uint8_t code)
{
    const dcmi_settings *settings = &port.settings;
    const bool any_start = dcmi_code(settings, FRAME_START) == ANY_CODE;
    const bool starts_frame = !any_start && dcmi_matches(settings, FRAME_START, code);
    const bool starts_line = dcmi_matches(settings, LINE_START, code);
    const bool ends_line = dcmi_matches(settings, LINE_END, code);
    const bool ends_frame = dcmi_code(settings, FRAME_END) == ANY_CODE
                                ? !starts_frame && !starts_line && !ends_line
                                : dcmi_matches(settings, FRAME_END, code);
    if (ends_frame) {
        end_frame();
    } else if (port.in_line && ends_line) {
        end_line();
    } else if (port.in_line && port.capturing) {
        flag(DCMI_IT_ERR);
        port.capturing = port.in_line = false;
    }
    port.in_frame |= starts_frame || (any_start && starts_line);
    if (starts_line && port.in_frame) {
        start_line();
    }
}

/* Data runs three bytes late, so that a code's preamble is never taken for it. */
static void follow_codes(uint8_t byte)
{
    const uint32_t before = port.sampled & 0xFFFFFF;
    port.sampled = before << 8 | byte;
    if (before == PREAMBLE) {
        obey_code(byte);
        show_syncs(!port.in_line, !port.in_frame);
        port.held = 0;
    } else if (port.held < PREAMBLE_BYTES) {
        port.held++;
    } else if (port.in_line) {
        take_data(before >> 16);
    }
}

static void sample(uint16_t word, uint32_t high_pins)
{
    const uint32_t control = port.settings.control;
    if ((port.sent & 0xFFFFFF) == PREAMBLE) {
        port.tally.codes[word >> port.shift & UINT8_MAX] = true;
    }
    port.sent = port.sent << 8 | (uint8_t)(word >> port.shift);
    const uint32_t data = control & DCMI_PCKPOLARITY_RISING
                              ? word
                              : (word & EARLY_BITS) | (port.last_word & ~(uint32_t)EARLY_BITS);
    port.last_word = word;
    if (control & DCMI_CR_ESS) {
        follow_codes((uint8_t)(data >> port.shift));
    } else {
        follow_syncs(control & DCMI_EXTEND_DATA_14B ? data : data >> port.shift, high_pins);
    }
}

/* The last review counts, so that a fault of the first moments is forgiven. Once a capture is
 * over, the firmware may turn the chip's outputs off. */
static void review(void)
{
    const dcmi_tally *tally = &port.tally;
    const bool is_over = port.frames && !(DCMI->CR & DCMI_CR_CAPTURE);
    if (!is_over || (tally->clocked == tally->clocks && tally->with_data == tally->clocks)) {
        port.fault = dcmi_review(tally, port.model);
    }
    port.tallying = false;
}

static void tally_span(const tvpemu_span *span, bool clocked)
{
    dcmi_tally *tally = &port.tally;
    tally->clocks += span->count;
    tally->clocked += clocked ? span->count : 0;
    tally->with_data += span->y_driven ? span->count : 0;
    for (size_t sync = 0; sync < DCMI_SYNCS && !(tally->settings.control & DCMI_CR_ESS); sync++) {
        const tvpemu_pin pin = tally->settings.sync_pins[sync];
        for (uint32_t i = 0; i < span->count && span->driven >> pin & 1; i++) {
            tally->driven[sync]++;
            tally->high[sync] += (span->timing[i] | span->steady) >> pin & 1;
        }
    }
    if (tally->clocks >= REVIEW_CLOCKS) {
        review();
    }
}

void dcmi_port_update(void)
{
    const uint32_t control = DCMI->CR;
    const uint32_t mode_bits = ~(uint32_t)(DCMI_CR_CAPTURE | DCMI_CR_ENABLE | DCMI_CR_CM);
    if (!(control & DCMI_CR_ENABLE)) {
        port.capturing = false;
        port.fifo_count = 0;
    } else {
        mcu_sleep_lightly();
        const dcmi_settings old = port.settings;
        port.settings.control = control & mode_bits;
        port.settings.codes = DCMI->ESCR;
        port.settings.unmasks = DCMI->ESUR;
        port.settings.crop_start = DCMI->CWSTRTR;
        port.settings.crop_size = DCMI->CWSIZER;
        if (!port.enabled || memcmp(&old, &port.settings, sizeof old) != 0) {
            port.between_frames = port.in_frame = port.in_line = false;
            port.line = 0;
        }
        if (control & DCMI_CR_CAPTURE &&
            (!port.tallying || memcmp(&port.tally.settings, &port.settings, sizeof old) != 0)) {
            port.tally = (dcmi_tally){.settings = port.settings};
            port.tallying = true;
        }
    }
    port.enabled = control & DCMI_CR_ENABLE;
    dma_update();
    drain_fifo();
    update_flags();
}

/* A review that has begun is finished, even if the firmware has stopped the DCMI. */
static void watch_span(void *unused, const tvpemu_span *span)
{
    (void)unused;
    dcmi_port_update();
    if (!port.tallying && !port.enabled) {
        return;
    }
    const bool clocked = span->driven & TVPEMU_PIN_BIT(TVPEMU_PIN_SCLK);
    for (uint32_t i = 0; i < span->count && clocked; i++) {
        if (span->clock_divider != 2 || (span->line_clock + i) % 2 == 0) {
            sample(span->y[i], (span->timing[i] | span->steady) & span->driven);
        }
    }
    if (port.tallying) {
        tally_span(span, clocked);
    }
}

static void summarise(void *unused, tvpemu_board *board)
{
    (void)unused;
    char text[TVPEMU_MESSAGE_BYTES] = "captured no frame";
    if (port.frames) {
        snprintf(text, sizeof text, "captured %u frame%s, the last of %u lines and %llu bytes",
                 port.frames, port.frames == 1 ? "" : "s", port.last_frame_lines,
                 (unsigned long long)port.last_frame_bytes);
    }
    tvpemu_board_summarise(board, "DCMI", text);
    if (port.fault.name) {
        tvpemu_board_explain(board, port.fault.name, port.fault.problem, port.fault.fix, false);
    } else if (port.overruns) {
        tvpemu_board_explain(
            board, "dcmi-overrun",
            "the DCMI's FIFO overran, since the DMA had stopped while a frame was still coming",
            "give the DMA the length of a whole frame in 32-bit words, crop the frame, or use "
            "DMA_CIRCULAR",
            false);
    }
}

/* The chip's pin that --pins wires to one of an input's pins, or else `usual`. */
static tvpemu_pin sync_pin(const char *const *names, tvpemu_pin usual)
{
    for (; *names; names++) {
        for (tvpemu_pin pin = TVPEMU_PIN_HSYNC; pin <= TVPEMU_PIN_INTREQ; pin++) {
            const int wired = mcu_pin_wired_to(pin);
            if (wired == gpio_find_pin(*names) && !gpio_is_plain_input(wired)) {
                return pin;
            }
        }
    }
    return usual;
}

void dcmi_port_start(void)
{
    if (port.started) {
        return;
    }
    tvpemu_board *board = mcu_board();
    port.started = true;
    port.model = tvpemu_board_model(board);
    port.shift = tvpemu_describe(port.model)->bus_bits - 8U;
    port.settings.sync_pins[DCMI_HSYNC] =
        sync_pin((const char *[]){"PA4", "PH8", NULL}, TVPEMU_PIN_HSYNC);
    port.settings.sync_pins[DCMI_VSYNC] =
        sync_pin((const char *[]){"PB7", "PG9", "PI5", NULL}, TVPEMU_PIN_VSYNC);
    tvpemu_board_watch(
        board,
        &(tvpemu_watcher){.size = sizeof(tvpemu_watcher), .span = watch_span, .finish = summarise});
}
