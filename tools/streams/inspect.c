#include "tools/streams/inspect.h"

#include <inttypes.h>
#include <stdarg.h>
#include <string.h>

#include "board/outputs/vbi/listing.h"
#include "board/report/summary.h"
#include "tools/streams/place.h"
#include "tools/streams/sequence.h"
#include "util/memory.h"

enum {
    LISTED_RUNS = 20,
    /* A stream that opens with an undriven bus starts at reset. Its first lines may see the crop
     * being set, and its first fields the chip locking. */
    UNDRIVEN_CLOCKS = 64,
    SETUP_LINES = 100,
    LOCKING_FIELDS = 16,
    PROGRESSIVE_FIELDS = 4, /* of one length in a row, to tell no interlace from a lost line */
    COUNTER_LINE_STEP = 3,  /* the motion pattern is looked for on one line in this many */
    TEXT_BYTES = 128,
};

typedef struct {
    uint64_t offset;
    const raster *raster;
    unsigned lines;
    unsigned blank_lines;
    unsigned lines_to_f_change; /* 0 if it never does */
    unsigned width;
    bool f;      /* of its first line, before F changes */
    bool mixed;  /* it has lines of both rasters */
    bool broken; /* the codes stopped in it */
    bool picture_f;
    counter_tally counters;
} field_shape;

typedef struct {
    const inspect_options *options;
    bt656_reader *reader;
    FILE *out;
    stream_place place;
    uint64_t lines;
    fault_list faults;
    uint64_t first_offset;
    uint32_t active_clocks;
    bool bare;                 /* a dump with nothing between EAV and SAV */
    uint8_t least[4], most[4]; /* Cb Y Cr Y */

    field_shape field;
    unsigned last_field_lines;
    unsigned same_length_fields;
    uint64_t regular_fields;
    char doubt[2 * TEXT_BYTES]; /* a fault, unless the stream proves not to be interlaced */

    uint64_t runs; /* of fields with one description */
    uint64_t run_first, run_last;
    char run_text[2 * TEXT_BYTES];
    vbi_listing packets;
    field_sequence motion;
    counter_reading last_counter;
    bool last_picture_f;
} inspection;

__attribute__((format(printf, 3, 4))) static void line_fault(inspection *self, uint64_t offset,
                                                             const char *format, ...)
{
    char place[PLACE_TEXT_BYTES];
    char text[2 * TEXT_BYTES];
    const int used = snprintf(text, sizeof text, "%s, clock %" PRIu64 ": ",
                              place_text(&self->place, place), offset);
    va_list values;
    va_start(values, format);
    vsnprintf(text + used, sizeof text - (size_t)used, format, values);
    va_end(values);
    fault_add(&self->faults, "%s", text);
}

static bool starts_at_reset(const inspection *self)
{
    return !self->options->strict && bt656_leading_zeros(self->reader) >= UNDRIVEN_CLOCKS;
}

static void check_codes(inspection *self, const bt656_line *line)
{
    const uint32_t sav = line->active - BT656_CODE_CLOCKS;
    if (line->faults & BT656_EAV_PROTECTION) {
        line_fault(self, line->offset, "EAV %02x has wrong protection bits", line->bytes[3]);
    }
    if (line->faults & BT656_SAV_PROTECTION) {
        line_fault(self, line->offset + sav, "SAV %02x has wrong protection bits",
                   line->bytes[sav + 3]);
    }
    if (line->faults & BT656_SAV_DIFFERS) {
        line_fault(self, line->offset + sav, "SAV %02x has another F or V than its EAV, %02x",
                   line->bytes[sav + 3], line->bytes[3]);
    }
}

static const uint8_t *find_reserved(const uint8_t *words, size_t count)
{
    const uint8_t *reserved = memchr(words, 0x00, count);
    return reserved ? reserved : memchr(words, 0xff, count);
}

/* Between EAV and SAV, outside any packets. */
static void check_blanking(inspection *self, const bt656_line *line)
{
    bt656_packet packet = {0};
    uint32_t from = BT656_CODE_CLOCKS;
    for (bool more = true; more; from = packet.start + packet.length) {
        more = bt656_next_packet(line, &packet);
        const uint32_t to = more ? packet.start : line->active - BT656_CODE_CLOCKS;
        const uint8_t *reserved = to > from ? find_reserved(line->bytes + from, to - from) : NULL;
        if (reserved) {
            line_fault(self, line->offset + (size_t)(reserved - line->bytes),
                       "the blanking holds %02x, which is kept for codes", *reserved);
            return;
        }
    }
}

/* The ADC's samples behind a preamble, which TI's chips can send on lines with V = 0 too. */
static bool is_raw_vbi(const bt656_line *line)
{
    static const uint8_t preamble[] = {0x00, 0xff, 0xff};
    return line->length - line->active > sizeof preamble &&
           memcmp(line->bytes + line->active, preamble, sizeof preamble) == 0;
}

static void check_samples(inspection *self, const bt656_line *line)
{
    enum { LANES = 16 }; /* so that the loop becomes vector instructions */
    const uint8_t *samples = line->bytes + line->active;
    const uint32_t count = line->length - line->active;
    uint8_t least[LANES];
    uint8_t most[LANES] = {0};
    memset(least, UINT8_MAX, sizeof least);
    for (size_t at = 0; at + LANES <= count; at += LANES) {
        for (size_t i = 0; i < LANES; i++) {
            least[i] = samples[at + i] < least[i] ? samples[at + i] : least[i];
            most[i] = samples[at + i] > most[i] ? samples[at + i] : most[i];
        }
    }
    for (size_t i = 0; i < LANES; i++) {
        self->least[i % 4] = least[i] < self->least[i % 4] ? least[i] : self->least[i % 4];
        self->most[i % 4] = most[i] > self->most[i % 4] ? most[i] : self->most[i % 4];
    }
    const uint8_t *reserved = find_reserved(samples, count);
    if (reserved) {
        line_fault(self, line->offset + (size_t)(reserved - line->bytes),
                   "pixel %td holds %02x, which is kept for codes", (reserved - samples) / 2,
                   *reserved);
    }
}

static void check_layout(inspection *self, const bt656_line *line)
{
    const uint32_t active_clocks = line->length - line->active;
    if (!self->bare && line->length != self->place.lines->line_clocks) {
        line_fault(self, line->offset, "the line has %" PRIu32 " clocks, not %u", line->length,
                   self->place.lines->line_clocks);
    } else if (line->faults & (BT656_NO_SAV | BT656_EXTRA_SAV)) {
        line_fault(self, line->offset, "the line has %s SAV",
                   line->faults & BT656_NO_SAV ? "no" : "more than one");
    } else {
        if (active_clocks != self->active_clocks && active_clocks % 4) {
            line_fault(self, line->offset,
                       "%" PRIu32 " active clocks are not whole Cb Y Cr Y groups", active_clocks);
        } else if (active_clocks != self->active_clocks && self->active_clocks) {
            line_fault(self, line->offset, "%" PRIu32 " active clocks, after lines of %" PRIu32,
                       active_clocks, self->active_clocks);
        }
        self->active_clocks = active_clocks;
        check_blanking(self, line);
        if (!line->v && !is_raw_vbi(line)) {
            check_samples(self, line);
        }
    }
}

static void check_line(inspection *self, const bt656_line *line)
{
    check_codes(self, line);
    if (!(line->faults & BT656_UNFINISHED)) {
        if (self->lines >= SETUP_LINES || !starts_at_reset(self)) {
            check_layout(self, line);
        }
    } else if (line->length >= BT656_LINE_CLOCKS_625 + BT656_CODE_CLOCKS) {
        self->field.broken = true;
        line_fault(self, line->offset, "the timing codes stop after this EAV");
    }
}

static void end_run(inspection *self)
{
    if (self->run_text[0] && (++self->runs <= LISTED_RUNS || self->options->every_field)) {
        char numbers[PLACE_TEXT_BYTES];
        snprintf(numbers, sizeof numbers,
                 self->run_first == self->run_last ? "%" PRIu64 : "%" PRIu64 "-%" PRIu64,
                 self->run_first, self->run_last);
        summary_line(self->out, "Fields", "%s: %s", numbers, self->run_text);
    }
    self->run_text[0] = '\0';
}

static void list_field(inspection *self, uint64_t number, const char *text)
{
    if (strcmp(text, self->run_text) != 0 || self->options->every_field) {
        end_run(self);
        self->run_first = number;
        snprintf(self->run_text, sizeof self->run_text, "%s", text);
    }
    self->run_last = number;
}

static void settle_doubt(inspection *self)
{
    if (self->doubt[0]) {
        fault_add(&self->faults, "%s", self->doubt);
        self->doubt[0] = '\0';
    }
}

/* What is wrong with a field of an interlaced stream, or "". */
static void judge_field(const field_shape *field, bool *early_v, char text[TEXT_BYTES])
{
    const raster *lines = raster_as_blanked(field->raster, field->f, field->blank_lines);
    const unsigned start = lines->active_end[field->f];
    const unsigned frame = lines->frame_lines;
    const unsigned length = (lines->active_end[!field->f] + frame - start) % frame;
    const unsigned blank = (lines->active_start[!field->f] + frame - start - 1) % frame;
    const unsigned to_f_change = (lines->field_start[!field->f] + frame - start - 1) % frame;
    *early_v = lines->early_lines && field->blank_lines == blank - lines->early_lines;
    text[0] = '\0';
    if (field->mixed) {
        snprintf(text, TEXT_BYTES, "%u lines, of both 1716 and 1728 clocks", field->lines);
    } else if (field->lines != length) {
        snprintf(text, TEXT_BYTES, "%u lines, not %u", field->lines, length);
    } else if (!field->lines_to_f_change) {
        snprintf(text, TEXT_BYTES, "F does not change");
    } else if (field->lines_to_f_change != to_f_change) {
        snprintf(text, TEXT_BYTES, "F changes %u lines after V rises, not %u",
                 field->lines_to_f_change, to_f_change);
    } else if (field->blank_lines != blank && !*early_v &&
               !raster_is_480(lines, field->blank_lines)) {
        snprintf(text, TEXT_BYTES, "V is 1 for %u lines, not %u", field->blank_lines, blank);
    }
}

/* The same, in a dump that kept only the lines with V = 0. */
static void judge_active_lines(const field_shape *field, char text[TEXT_BYTES])
{
    const raster *lines = field->raster;
    const unsigned count = field->lines;
    const unsigned usual = lines->active_end[field->f] - lines->active_start[field->f] + 1U;
    text[0] = '\0';
    if (count != usual && count != usual + lines->early_lines &&
        !(lines->frame_lines == 525 && count == RASTER_480_FIELD_LINES)) {
        snprintf(text, TEXT_BYTES, "%u active lines, not %u", count, usual);
    }
}

static void end_field(inspection *self, uint64_t number)
{
    const field_shape *field = &self->field;
    const unsigned frame_lines = field->raster->frame_lines;
    const bool half_frame = field->lines == frame_lines / 2 || field->lines == frame_lines / 2 + 1;
    self->same_length_fields =
        field->lines == self->last_field_lines ? self->same_length_fields + 1 : 1;
    self->last_field_lines = field->lines;
    if (self->same_length_fields == 1) {
        settle_doubt(self);
    }
    bool early_v = false;
    char wrong[TEXT_BYTES];
    char text[2 * TEXT_BYTES];
    if (field->blank_lines) {
        judge_field(field, &early_v, wrong);
    } else {
        judge_active_lines(field, wrong);
    }
    if (half_frame && self->same_length_fields >= PROGRESSIVE_FIELDS) {
        self->doubt[0] = '\0';
        snprintf(text, sizeof text, "%u lines each, not interlaced, %u pixels wide", field->lines,
                 field->width);
    } else if (!wrong[0]) {
        char clocks[32];
        snprintf(clocks, sizeof clocks, " of %u clocks", field->raster->line_clocks);
        self->regular_fields++;
        snprintf(text, sizeof text, "%u lines a frame%s, interlaced, %u pixels wide%s", frame_lines,
                 self->bare ? "" : clocks, field->width,
                 early_v                                            ? ", V as in BT.656-3"
                 : raster_is_480(field->raster, field->blank_lines) ? ", 480 lines active"
                                                                    : "");
    } else if (number <= LOCKING_FIELDS && starts_at_reset(self)) {
        snprintf(text, sizeof text, "%s, while the chip locks", wrong);
    } else {
        snprintf(text, sizeof text, "field %" PRIu64 ", clock %" PRIu64 ": %s", number,
                 field->offset, wrong);
        if (half_frame) {
            memcpy(self->doubt, text, sizeof text);
        } else {
            fault_add(&self->faults, "%s", text);
        }
        memcpy(text, wrong, sizeof wrong);
    }
    list_field(self, number, text);
}

/* Adds the field that has just ended to the motion pattern's sequence. */
static void follow_counter(inspection *self, uint64_t number)
{
    const counter_reading reading = tally_of_field(&self->field.counters);
    const counter_reading last = self->last_counter;
    self->last_counter = reading;
    const bool as_in_bt656 = self->regular_fields > 0;
    if (number <= LOCKING_FIELDS && starts_at_reset(self) && !as_in_bt656) {
        return;
    }
    if (reading.content == HOLDS_NOTHING && self->field.lines == self->field.blank_lines) {
        return;
    }
    if (reading.content == HOLDS_TORN_FIELDS) {
        sequence_add_torn(&self->motion, number, &reading, 1);
        return;
    }
    const bool interlaced = reading.content == HOLDS_ONE_FIELD && last.content == HOLDS_ONE_FIELD &&
                            reading.upper != last.upper;
    if (interlaced && reading.numbers[0] % 2 == 0 && self->field.picture_f &&
        !self->last_picture_f) {
        sequence_note_swap(&self->motion, number, "the pattern's first field has F = 1");
    }
    self->last_picture_f = self->field.picture_f;
    sequence_add(&self->motion, number, reading.numbers[0], false);
}

static void take_line(inspection *self, const bt656_line *line)
{
    field_shape *field = &self->field;
    self->bare = self->lines ? self->bare : line_lacks_blanking(line);
    if (place_advance(&self->place, line)) {
        field->raster = self->bare ? self->place.lines : field->raster;
        if (self->place.field > 1 && !field->broken) {
            end_field(self, self->place.field - 1);
        }
        follow_counter(self, self->place.field - 1);
        *field = (field_shape){.offset = line->offset, .raster = self->place.lines, .f = line->f};
    }
    if (line->f != field->f && !field->lines_to_f_change) {
        field->lines_to_f_change = field->lines;
    }
    field->mixed |= field->raster != self->place.lines;
    field->lines++;
    field->blank_lines += line->v;
    check_line(self, line);
    if (!line->v && field->lines % COUNTER_LINE_STEP == 0) {
        field->picture_f = line->f;
        tally_row(&field->counters, 0, line->bytes + line->active + 1, 2,
                  (line->length - line->active) / 2);
    }
    field->width = self->active_clocks / 2;
    self->first_offset = self->lines++ ? self->first_offset : line->offset;
    vbi_listing_feed(&self->packets, line);
}

static void print_totals(const inspection *self)
{
    FILE *out = self->out;
    const uint64_t whole_fields = self->place.field ? self->place.field - 1 : 0;
    summary_line(out, "Stream",
                 "%" PRIu64 " clocks, %" PRIu64 " lines, %" PRIu64 " whole fields, %" PRIu64
                 " of them as in BT.656",
                 bt656_clocks(self->reader), self->lines, whole_fields, self->regular_fields);
    summary_line(out, "Start", "the first EAV is at clock %" PRIu64 "%s", self->first_offset,
                 bt656_leading_zeros(self->reader) >= UNDRIVEN_CLOCKS ? ", after an undriven bus"
                                                                      : "");
    if (self->bare || (!self->place.seen_v && whole_fields)) {
        summary_line(out, "Blanking", "the dump leaves out the %s blanking",
                     !self->bare          ? "vertical"
                     : self->place.seen_v ? "horizontal"
                                          : "horizontal and vertical");
    }
    if (self->least[1] <= self->most[1]) {
        summary_line(out, "Levels", "Y %u-%u, Cb %u-%u, Cr %u-%u",
                     self->least[1] < self->least[3] ? self->least[1] : self->least[3],
                     self->most[1] > self->most[3] ? self->most[1] : self->most[3], self->least[0],
                     self->most[0], self->least[2], self->most[2]);
    }
    if (!self->options->every_field &&
        (self->runs > LISTED_RUNS || self->faults.count > LISTED_FAULTS)) {
        summary_line(out, "More", "--all lists every field and fault");
    }
}

static bool conclude(inspection *self)
{
    const uint64_t clocks = bt656_clocks(self->reader);
    if (!self->lines) {
        summary_line(self->out, "Result", "no EAV in %" PRIu64 " clocks: %s", clocks,
                     bt656_leading_zeros(self->reader) == clocks
                         ? "every one is 00, as when the chip's outputs are not enabled"
                         : "the chip may be set to discrete syncs, or this is not BT.656; a dump "
                           "of pictures alone needs --size, as in --size 720x576");
        return false;
    }
    end_run(self);
    settle_doubt(self);
    follow_counter(self, self->place.field);
    sequence_finish(&self->motion);
    const bool packets_sound = vbi_listing_finish(&self->packets);
    print_totals(self);
    faults_conclude(&self->faults, packets_sound ? "no faults" : "faulty packets");
    return !self->faults.count && packets_sound;
}

exit_status inspect_stream(bt656_reader *reader, const inspect_options *options, FILE *out,
                           error *err)
{
    inspection *self = allocate(sizeof *self, err);
    if (!self) {
        return STATUS_BAD_INPUT;
    }
    self->options = options;
    self->reader = reader;
    self->out = out;
    self->faults = (fault_list){.out = out, .list_all = options->every_field};
    self->motion = (field_sequence){.faults = &self->faults, .unit = "field"};
    memset(self->least, UINT8_MAX, sizeof self->least);
    vbi_listing_init(&self->packets, options->every_packet, out);
    for (const bt656_line *line; !ferror(out) && (line = bt656_read_line(reader));) {
        take_line(self, line);
    }
    exit_status status = STATUS_BAD_INPUT;
    if (bt656_read_ok(reader, err)) {
        status = conclude(self) ? STATUS_DONE : STATUS_CHECK_FAILED;
    }
    free(self);
    return status;
}
