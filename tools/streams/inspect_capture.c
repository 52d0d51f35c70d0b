#include "tools/streams/inspect_capture.h"

#include <inttypes.h>
#include <stdlib.h>

#include "board/report/summary.h"
#include "tools/streams/sequence.h"

typedef struct {
    capture in;
    fault_list faults;
    field_sequence sequence;
    field_order order;
    bool is_uyvy;
    uint64_t frames;
    uint64_t holding[HOLDS_TORN_FIELDS + 1]; /* frames, by their content */
    uint64_t bottom_first;                   /* woven ones whose odd rows are the earlier */
} inspection;

static counter_reading read_luma(const uint8_t *luma, size_t step, frame_size size)
{
    counter_tally tally = {0};
    for (unsigned row = 0; row < size.height; row++) {
        tally_row(&tally, row, luma + row * step * size.width, step, size.width);
    }
    return tally_of_frame(&tally);
}

/* Luma is the byte of each pair that has the counter. *is_uyvy says which to try first. */
static counter_reading read_raw(const uint8_t *frame, frame_size size, bool *is_uyvy)
{
    counter_reading reading = read_luma(frame + *is_uyvy, 2, size);
    if (reading.content == HOLDS_NOTHING) {
        reading = read_luma(frame + !*is_uyvy, 2, size);
        *is_uyvy ^= reading.content != HOLDS_NOTHING;
    }
    return reading;
}

/* Of a few frames from the file's end, where the chip has locked. At a wrong size they are torn,
 * or their fields are mixed, or they are all the same. */
static int size_merit(const bt656_reader *file, frame_size size)
{
    enum { TRIED = 4 };
    static const int merits[] = {[HOLDS_ONE_FIELD] = 2,
                                 [HOLDS_WOVEN_FIELDS] = 3,
                                 [HOLDS_MIXED_FIELDS] = 1,
                                 [HOLDS_TORN_FIELDS] = -3};
    const size_t bytes = (size_t)2 * size.width * size.height;
    const uint64_t frames = bt656_file_bytes(file) % bytes ? 0 : bt656_file_bytes(file) / bytes;
    uint8_t *frame = malloc(bytes);
    int merit = 0, tried = 0, last = COUNTER_UNREAD;
    bool is_uyvy = false;
    for (uint64_t at = frames; frame && at > 0 && tried < TRIED; at--, tried++) {
        if (bt656_read_at(file, (at - 1) * bytes, frame, bytes)) {
            const counter_reading reading = read_raw(frame, size, &is_uyvy);
            merit += reading.numbers[0] == last ? -1 : merits[reading.content];
            last = reading.numbers[0];
        }
    }
    free(frame);
    return tried ? 12 * merit / tried : 0;
}

frame_size capture_guess_size(const bt656_reader *file)
{
    static const frame_size usual[] = {
        {720, 576}, {720, 486}, {720, 480}, {768, 576}, {704, 576},
        {704, 480}, {640, 480}, {720, 288}, {720, 240}, {640, 240},
        {360, 288}, {360, 240}, {352, 288}, {352, 240}, {320, 240},
    };
    frame_size best = {0, 0};
    int most = 0;
    for (size_t i = 0; i < sizeof usual / sizeof usual[0]; i++) {
        const int merit = size_merit(file, usual[i]);
        if (merit > most) {
            most = merit;
            best = usual[i];
        }
    }
    return best;
}

static void take_pair(inspection *self, const counter_reading *reading)
{
    const int *numbers = reading->numbers;
    const bool woven = reading->content == HOLDS_WOVEN_FIELDS;
    const bool both = numbers[0] != COUNTER_UNREAD && numbers[1] != COUNTER_UNREAD;
    bool first = both ? counter_distance(numbers[1], numbers[0]) < 0 : self->bottom_first > 0;
    if (reading->rows_swapped) {
        sequence_note_swap(&self->sequence, self->frames, "each is on the other's rows");
    } else if (woven) {
        self->bottom_first += both && first;
        first = self->order == ORDER_UNSTATED ? first : self->order == ORDER_BOTTOM_FIRST;
    }
    sequence_add(&self->sequence, self->frames, numbers[first], false);
    sequence_add(&self->sequence, self->frames, numbers[!first], false);
}

static void take_frame(inspection *self)
{
    const capture *in = &self->in;
    const counter_reading reading = in->is_y4m ? read_luma(in->frame, in->luma_step, in->size)
                                               : read_raw(in->frame, in->size, &self->is_uyvy);
    self->holding[reading.content]++;
    const uint64_t pairs = self->holding[HOLDS_WOVEN_FIELDS] + self->holding[HOLDS_MIXED_FIELDS];
    const unsigned fields = pairs >= self->holding[HOLDS_ONE_FIELD] ? 2 : 1;
    if (reading.content == HOLDS_TORN_FIELDS) {
        sequence_add_torn(&self->sequence, self->frames, &reading, fields);
    } else if (reading.content == HOLDS_WOVEN_FIELDS || reading.content == HOLDS_MIXED_FIELDS) {
        take_pair(self, &reading);
    } else {
        for (unsigned i = 0; i < fields; i++) {
            sequence_add(&self->sequence, self->frames, reading.numbers[0], fields == 1);
        }
    }
    self->frames++;
}

static const char *weave_text(const inspection *self)
{
    const uint64_t woven = self->holding[HOLDS_WOVEN_FIELDS];
    if (self->holding[HOLDS_MIXED_FIELDS] > woven) {
        return ", fields mixed by scaling, so that their order cannot be checked";
    }
    if (self->holding[HOLDS_ONE_FIELD] > woven) {
        return ", one field in each";
    }
    return woven == 0                       ? ""
           : 2 * self->bottom_first > woven ? ", woven with the bottom field first"
                                            : ", woven with the top field first";
}

static bool conclude(inspection *self)
{
    const capture *in = &self->in;
    FILE *out = self->faults.out;
    const bool has_pattern = self->frames > self->holding[HOLDS_NOTHING];
    if (in->left_over) {
        fault_add(&self->faults, "frame %" PRIu64 ": it has only %zu of its %zu bytes",
                  self->frames, in->left_over, in->frame_bytes);
    }
    sequence_finish(&self->sequence);
    summary_line(out, "Capture", "%" PRIu64 " frames of %ux%u, %s%s", self->frames, in->size.width,
                 in->size.height,
                 in->is_y4m      ? "YUV4MPEG2"
                 : !has_pattern  ? "raw"
                 : self->is_uyvy ? "UYVY"
                                 : "YUYV",
                 weave_text(self));
    if (!has_pattern) {
        summary_line(out, "Result",
                     "no field counter to check; capture a signal made with --pattern motion");
        return false;
    }
    if (!self->faults.list_all && self->faults.count > LISTED_FAULTS) {
        summary_line(out, "More", "--all lists every fault");
    }
    faults_conclude(&self->faults, "no faults");
    return self->faults.count == 0;
}

exit_status inspect_capture(bt656_reader *file, const inspect_options *options, FILE *out,
                            error *err)
{
    inspection self = {.faults = {.out = out, .list_all = options->every_field}};
    self.sequence = (field_sequence){.faults = &self.faults, .unit = "frame"};
    bool got = true;
    bool ok = capture_open(&self.in, file, options->size, err);
    self.order = options->order ? options->order : self.in.order;
    while (ok && got && !ferror(out)) {
        ok = capture_read(&self.in, &got, err);
        if (ok && got) {
            take_frame(&self);
        }
    }
    capture_close(&self.in);
    return !ok ? STATUS_BAD_INPUT : conclude(&self) ? STATUS_DONE : STATUS_CHECK_FAILED;
}
