#include "tests/diagnosis/receiver.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    LINES = 2 * BENCH_MAX_LINES,
    CLOCKS = (LINES + 1) * BENCH_MAX_CLOCKS,
    PIXELS = BENCH_ACTIVE_CLOCKS / 2,
    BAR = PIXELS / 8,
    MARGIN = 32, /* of each bar, on either side */
    GOOD_CODES = 8,
    RUINED_CODES = 64,
    LEAST_LINES = 200,
};

typedef struct {
    int active; /* the clock where an uncropped picture starts */
    int number;
    double time_ns;
    bool cropped; /* AVID is driven, and does not mark the whole picture */
} line_mark;

typedef struct {
    uint8_t y[CLOCKS]; /* the top 8 bits, with the chroma bus folded in */
    line_mark lines[LINES + 2];
    int clocks;
    int line_count;
    int shift;
    bool undriven;
    uint32_t last_pins;
    int rises[TVPEMU_PIN_SCLK];
} capture;

typedef struct {
    int lines;
    int changed;
    int ruined;
} tally;

static void count_rises(capture *c, const tvpemu_span *span)
{
    for (uint32_t i = 0; i < span->count; i++) {
        const uint32_t pins = (span->timing[i] | span->steady) & span->driven;
        const uint32_t risen = pins & ~c->last_pins & (TVPEMU_PIN_BIT(TVPEMU_PIN_SCLK) - 1);
        for (int pin = 0; risen >> pin; pin++) {
            c->rises[pin] += (int)(risen >> pin & 1);
        }
        c->last_pins = pins;
    }
}

static bool crops(const tvpemu_span *span)
{
    const uint32_t avid = span->driven & TVPEMU_PIN_BIT(TVPEMU_PIN_AVID);
    bool differs = false;
    for (uint32_t i = 0; avid && i < span->count; i++) {
        const bool active = span->line_clock + i + BENCH_ACTIVE_CLOCKS >= span->line_clocks;
        differs |= active != ((span->timing[i] & avid) != 0);
    }
    return differs;
}

static void take_span(void *user, const tvpemu_span *span)
{
    capture *c = user;
    if (span->line_clock == 0 && c->line_count <= LINES) {
        c->lines[c->line_count++] = (line_mark){c->clocks + span->line_clocks - BENCH_ACTIVE_CLOCKS,
                                                span->line, (double)span->time_ps / 1e3, false};
    }
    if (c->line_count == 0 || c->line_count > LINES) {
        return;
    }
    c->undriven |= !span->y_driven || !(span->driven & TVPEMU_PIN_BIT(TVPEMU_PIN_SCLK));
    count_rises(c, span);
    c->lines[c->line_count - 1].cropped |= crops(span);
    for (uint32_t i = 0; i < span->count; i++) {
        const bool from_c = span->c_driven && (span->line_clock + i) % 2 == 0;
        c->y[c->clocks++] = (uint8_t)((from_c ? span->c[i] : span->y[i]) >> c->shift);
    }
}

/* The worst bar's distance from its codes, dots included, if the words are in this order. */
static double error_as(const char *order, const uint8_t *words, int count, int first_pixel)
{
    static const uint8_t bars[3][8] = {{235, 162, 131, 112, 84, 65, 35, 16},
                                       {128, 44, 156, 72, 184, 100, 212, 128},
                                       {128, 142, 44, 58, 198, 212, 114, 128}};
    int sums[3][8] = {0};
    int counts[3][8] = {0};
    int pixel = first_pixel;
    for (int i = 0, next = 0; i < count; i++, next = order[next + 1] ? next + 1 : 0) {
        const int part = order[next] == 'Y' ? 0 : order[next] == 'b' ? 1 : 2;
        if (pixel >= 0 && pixel < PIXELS && pixel % BAR >= MARGIN && pixel % BAR < BAR - MARGIN) {
            sums[part][pixel / BAR] += abs(words[i] - bars[part][pixel / BAR]);
            counts[part][pixel / BAR]++;
        }
        pixel += part == 0;
    }
    double worst = -1;
    for (int part = 0; part < 3; part++) {
        for (int bar = 0; bar < 8; bar++) {
            worst = counts[part][bar] ? fmax(worst, (double)sums[part][bar] / counts[part][bar])
                                      : worst;
        }
    }
    return worst < 0 ? RUINED_CODES : worst;
}

/* A receiver may know 4:1:1 and 4:2:0 as well. Under one bar is not a picture. */
static void judge_line(tally *t, const uint8_t *words, int count, int first_pixel,
                       bool in_its_field)
{
    static const char *const orders[] = {"bYrY", "bYrYYY", "bYY", "YrY"};
    double distance = RUINED_CODES;
    const int packings = count <= BENCH_ACTIVE_CLOCKS * 3 / 4 ? COUNT(orders) : 1;
    for (int i = 0;
         in_its_field && count >= 2 * BAR * 3 / 4 && i < packings && distance > GOOD_CODES; i++) {
        distance = fmin(distance, error_as(orders[i], words, count, first_pixel));
    }
    t->lines++;
    t->changed += distance > GOOD_CODES || count < BENCH_ACTIVE_CLOCKS * 8 / 9;
    t->ruined += distance >= RUINED_CODES;
}

static int next_code(const capture *c, int from)
{
    for (int i = from; i + 4 <= c->clocks; i++) {
        if (c->y[i] == 0xFF && c->y[i + 1] == 0 && c->y[i + 2] == 0 && c->y[i + 3] & 0x80) {
            return i;
        }
    }
    return -1;
}

/* F must be that of the field that was sent, which the time tells. */
static tally receive_codes(const capture *c, uint64_t start_ns, double frame_ns)
{
    enum { F = 0x40, V = 0x20, H = 0x10, LATENCY_NS = 150000 };
    tally t = {0};
    const line_mark *line = c->lines;
    unsigned last = V;
    for (int code = next_code(c, 0), end; code >= 0 && (end = next_code(c, code + 4)) >= 0;
         code = end) {
        const unsigned bits = c->y[code + 3];
        if (bits & H) {
            continue;
        }
        while (line < c->lines + LINES - 1 &&
               line->active + BENCH_ACTIVE_CLOCKS < (code + end) / 2) {
            line++;
        }
        const double fields = 2 * (line->time_ns - LATENCY_NS - (double)start_ns) / frame_ns;
        const bool near_edge = fabs(fields - round(fields)) < 0.05;
        if (!(bits & V)) {
            judge_line(&t, c->y + code + 4, end - code - 4, (code + 4 - line->active) / 2,
                       near_edge || (bits & F ? 1 : 0) == (long)fields % 2);
            t.changed += !(last & V) && (bits ^ last) & F ? LINES : 0;
        }
        last = bits;
    }
    return t;
}

/* Such a receiver counts from the pulses, so it can be set for any place of theirs. */
static tally receive_sync_pins(const capture *c)
{
    bool lines = false;
    bool fields = false;
    for (int pin = 0; pin < TVPEMU_PIN_SCLK; pin++) {
        const bool horizontal = pin == TVPEMU_PIN_HSYNC || pin == TVPEMU_PIN_AVID;
        lines |= horizontal && c->rises[pin] > LEAST_LINES;
        fields |= !horizontal && c->rises[pin] >= 2 && c->rises[pin] <= 6;
    }
    tally t = {0};
    for (const line_mark *line = c->lines; lines && fields && line < c->lines + LINES; line++) {
        if (line->number >= 25 && line->number <= 260) {
            judge_line(&t, c->y + line->active, BENCH_ACTIVE_CLOCKS, 0, true);
            t.changed += line->cropped;
        }
    }
    return t;
}

sight receive_bars(bench *b, uint64_t start_ns, double frame_ns)
{
    capture *c = calloc(1, sizeof *c);
    ck_assert_ptr_nonnull(c);
    c->shift = tvpemu_describe(b->model)->bus_bits - 8;
    tvpemu_observe(
        b->chip, &(tvpemu_observer){.size = sizeof(tvpemu_observer), .user = c, .span = take_span});
    while (c->line_count <= LINES) {
        tvpemu_run(b->chip, BENCH_MAX_CLOCKS);
    }
    tvpemu_observe(b->chip, NULL);
    const tally t =
        next_code(c, 0) >= 0 ? receive_codes(c, start_ns, frame_ns) : receive_sync_pins(c);
    const bool nothing = c->undriven || t.lines < LEAST_LINES;
    free(c);
    return nothing                           ? SEEN_NOTHING
           : t.ruined * 100 > 6 * t.lines    ? SEEN_RUINED
           : t.changed * 1000 > 16 * t.lines ? SEEN_CHANGED
                                             : SEEN_GOOD;
}
