#include "tools/streams/diff.h"

#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <string.h>

#include "board/outputs/files/png.h"
#include "board/report/summary.h"
#include "tools/streams/place.h"
#include "util/memory.h"

typedef struct {
    bt656_reader *reader;
    const bt656_line *line; /* NULL at the end */
    stream_place place;
    uint64_t field; /* counted from where the comparison starts */
} side;

typedef struct {
    const diff_options *options;
    FILE *out;
    side sides[2];
    unsigned shift; /* from 8-bit codes to the words that are compared */
    uint64_t lines;
    uint64_t picture_samples;
    uint64_t squared_error;
    unsigned largest;
    uint64_t differing_samples;
    uint64_t differing_fields;
    uint64_t last_differing_field;

    framer *frames; /* of the difference picture */
    bool marked;
    uint64_t marked_offset;
    bool chosen;
    picture shown;
} comparison;

static void advance(comparison *self, int which)
{
    side *from = &self->sides[which];
    const uint64_t first = self->options->first_field[which];
    do {
        from->line = bt656_read_line(from->reader);
        if (from->line) {
            place_advance(&from->place, from->line);
        }
    } while (from->line && from->place.field < first);
    from->field = from->place.field - first;
    if (self->options->fields && from->field >= self->options->fields + (first == 0)) {
        from->line = NULL;
    }
}

__attribute__((format(printf, 3, 4))) static void differ(comparison *self, const side *at,
                                                         const char *format, ...)
{
    if (self->differing_fields == 0) {
        char place[PLACE_TEXT_BYTES];
        char text[128];
        va_list values;
        va_start(values, format);
        vsnprintf(text, sizeof text, format, values);
        va_end(values);
        summary_line(self->out, "First", "%s%s", place_text(&at->place, place), text);
    }
    self->differing_fields += !self->differing_fields || at->field != self->last_differing_field;
    self->last_differing_field = at->field;
}

static unsigned word_of(const comparison *self, int which, uint32_t index)
{
    const bt656_line *line = self->sides[which].line;
    return self->shift ? line->words[index] : line->bytes[index];
}

static unsigned distance_at(const comparison *self, uint32_t a_index, uint32_t b_index)
{
    return (unsigned)abs((int)word_of(self, 0, a_index) - (int)word_of(self, 1, b_index));
}

static bool tolerated(const comparison *self, unsigned distance)
{
    return distance <= self->options->tolerance << self->shift;
}

static uint32_t shorter(uint32_t a, uint32_t b)
{
    return a < b ? a : b;
}

static void compare_blanking(comparison *self, const bt656_line *a, const bt656_line *b)
{
    /* Codes and packets are not levels, so no tolerance applies to them. */
    bt656_packet packet = {0};
    const bool exact = bt656_next_packet(a, &packet) || bt656_next_packet(b, &packet);
    const uint32_t count = shorter(a->active, b->active);
    for (uint32_t i = 0; i < count; i++) {
        const unsigned distance = distance_at(self, i, i);
        const bool in_code = i < BT656_CODE_CLOCKS || i + BT656_CODE_CLOCKS >= count;
        if (distance && (exact || in_code || !tolerated(self, distance))) {
            self->differing_samples++;
            differ(self, self->sides, ", clock %" PRIu32 " from EAV: %02x in A, %02x in B", i,
                   word_of(self, 0, i), word_of(self, 1, i));
        }
    }
}

static void compare_active(comparison *self, const bt656_line *a, const bt656_line *b,
                           uint32_t count)
{
    static const char *const components[] = {"Cb", "Y", "Cr", "Y"};
    self->picture_samples += a->v ? 0 : count;
    if (self->shift ? !memcmp(a->words + a->active, b->words + b->active, count * sizeof *a->words)
                    : !memcmp(a->bytes + a->active, b->bytes + b->active, count)) {
        return;
    }
    for (uint32_t i = 0; i < count; i++) {
        const unsigned distance = distance_at(self, a->active + i, b->active + i);
        self->squared_error += a->v ? 0 : distance * distance;
        self->largest = distance > self->largest ? distance : self->largest;
        if (!tolerated(self, distance)) {
            self->differing_samples++;
            differ(self, self->sides, ", pixel %" PRIu32 ": %s is %u in A, %u in B",
                   i & 1 ? i / 2 : i / 4 * 2, components[i % 4], word_of(self, 0, a->active + i),
                   word_of(self, 1, b->active + i));
        }
    }
}

static void keep_picture(void *user, const picture *frame)
{
    comparison *self = user;
    if (!self->chosen) {
        self->shown = *frame;
        self->chosen = self->marked && self->marked_offset >= frame->first_clock;
    }
}

static void draw_line(comparison *self, const bt656_line *a, const bt656_line *b, uint32_t count)
{
    static const uint16_t red[4] = {90, 81, 240, 81};
    uint16_t words[BT656_MAX_LINE_CLOCKS];
    for (uint32_t i = 0; i < a->length - a->active; i++) {
        words[a->active + i] = i & 1 ? (uint16_t)(16 + a->bytes[a->active + i] / 3) : 128;
    }
    for (uint32_t i = 0; !a->v && i < count / 4 * 4; i++) {
        if (!tolerated(self, distance_at(self, a->active + i, b->active + i))) {
            memcpy(words + a->active + i / 4 * 4, red, sizeof red);
            self->marked = true;
            self->marked_offset = a->offset;
        }
    }
    bt656_line drawn = *a;
    drawn.words = words;
    framer_feed_line(self->frames, &drawn);
}

static void compare_lines(comparison *self)
{
    const bt656_line *a = self->sides[0].line;
    const bt656_line *b = self->sides[1].line;
    const bool picture_only = self->options->picture_only;
    const uint32_t count = shorter(a->length - a->active, b->length - b->active);
    self->lines++;
    if (!picture_only) {
        compare_blanking(self, a, b);
    }
    if (!picture_only || !a->v || !b->v) {
        compare_active(self, a, b, count);
    }
    if (a->length != b->length || a->active != b->active) {
        differ(self, self->sides,
               ": A's has %" PRIu32 " clocks with %" PRIu32 " active, B's %" PRIu32
               " with %" PRIu32,
               a->length, a->length - a->active, b->length, b->length - b->active);
    }
    if (self->frames && !self->chosen) {
        draw_line(self, a, b, count);
    }
}

static void compare(comparison *self)
{
    const side *a = &self->sides[0];
    const side *b = &self->sides[1];
    while (a->line && b->line) {
        if (a->field == b->field) {
            compare_lines(self);
            advance(self, 0);
            advance(self, 1);
        } else {
            const int behind = b->field < a->field;
            differ(self, &self->sides[behind], ": only %c's field has this line", 'A' + behind);
            advance(self, behind);
        }
    }
    if (a->line || b->line) {
        const int longer = b->line != NULL;
        differ(self, &self->sides[longer], ": %c has ended", 'B' - longer);
        summary_line(self->out, "Length", "%c goes on after %c has ended", 'A' + longer,
                     'B' - longer);
    }
}

static void print_totals(const comparison *self)
{
    if (self->squared_error) {
        const double peak = 255 << self->shift;
        summary_line(
            self->out, "Picture", "largest difference %u, PSNR %.1f dB", self->largest,
            10 * log10(peak * peak * (double)self->picture_samples / (double)self->squared_error));
    }
    if (self->differing_fields) {
        summary_line(self->out, "Result",
                     "different in %" PRIu64 " field(s) and %" PRIu64 " sample(s), over %" PRIu64
                     " lines",
                     self->differing_fields, self->differing_samples, self->lines);
    } else {
        summary_line(self->out, "Result", "the same%s, over %" PRIu64 " lines",
                     self->largest ? " within the tolerance" : "", self->lines);
    }
}

static bool run(comparison *self, FILE *png, error *err)
{
    advance(self, 0);
    advance(self, 1);
    const bool has_lines = self->sides[0].line || self->sides[1].line;
    compare(self);
    if (!bt656_read_ok(self->sides[0].reader, err) || !bt656_read_ok(self->sides[1].reader, err)) {
        return false;
    }
    if (!has_lines) {
        return FAIL(err,
                    "neither stream has %s; 'tvpemu inspect' describes one, and cmp compares bytes",
                    self->sides[0].place.lines ? "that many fields" : "an EAV");
    }
    print_totals(self);
    return !png || !self->shown.width || write_png(png, &self->shown, err);
}

exit_status diff_streams(bt656_reader *const readers[2], const diff_options *options, FILE *out,
                         FILE *png, error *err)
{
    comparison *self = allocate(sizeof *self, err);
    if (!self) {
        return STATUS_BAD_INPUT;
    }
    self->options = options;
    self->out = out;
    self->sides[0].reader = readers[0];
    self->sides[1].reader = readers[1];
    self->shift = bt656_bits(readers[0]) == bt656_bits(readers[1]) ? bt656_bits(readers[0]) - 8 : 0;
    self->frames = png ? framer_create(8, keep_picture, self) : NULL;
    exit_status status = STATUS_BAD_INPUT;
    if ((!png || self->frames || FAIL(err, "out of memory")) && run(self, png, err)) {
        status = self->differing_fields ? STATUS_CHECK_FAILED : STATUS_DONE;
    }
    framer_destroy(self->frames);
    free(self);
    return status;
}
