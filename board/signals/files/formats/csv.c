/* An oscilloscope's table, read to its end at once: the rate comes from its first and last times,
 * and a bad line should stop a run before it starts. */
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "board/signals/files/formats/average.h"
#include "board/signals/files/formats/containers.h"
#include "board/signals/files/formats/csv_layout.h"
#include "util/memory.h"

/* Times are printed to some six digits. */
static const double RATE_TOLERANCE = 2e-5;
static const double HIGHEST_RATE_HZ = 100e9;

/* Midway between two rows whose times differ. However coarse the times, that is within a row of
 * the truth. */
typedef struct {
    double time;
    uint64_t row; /* the second */
} time_mark;

typedef struct {
    stream *file;
    uint64_t offset;
    text_reader *text;
    csv_layout layout;
    float values[TRACK_MAX_CHANNELS]; /* of the last row */
    uint64_t rows;
    uint64_t overloads;
    double last_time, shortest_step, longest_step;
    time_mark first_mark, last_mark;
    unsigned long longest_step_line;
    bool has_bad_line; /* which is an error only if samples follow it */
    error bad_line;
} table;

static size_t pull_text(void *user, void *bytes, size_t capacity)
{
    table *self = user;
    const size_t got = self->file->read_at(self->file, self->offset, bytes, capacity);
    self->offset += got;
    return got;
}

static bool restart(table *self, const char *name, error *err)
{
    text_close(self->text);
    self->offset = 0;
    self->text = text_open_feed(name, pull_text, self, err);
    return self->text != NULL;
}

static bool read_cell(table *self, const csv_row *row, unsigned column, double *value)
{
    const char *cell = column < row->count ? row->cell[column] : "";
    if (csv_number(cell, value)) {
        return true;
    }
    if (!self->has_bad_line) {
        self->has_bad_line = true;
        error_set(&self->bad_line, "column %u has '%.80s' in place of a number", column + 1, cell);
        text_locate(self->text, &self->bad_line);
    }
    return false;
}

static bool note_time(table *self, double time, error *err)
{
    const double step = time - self->last_time;
    if (!isfinite(time)) {
        error_set(err, "the time is not a number; mend or remove the line");
        return text_locate(self->text, err);
    }
    if (self->rows > 0 && step < 0) {
        error_set(err, "the time goes back, from %.9g to %.9g; export one sweep, in order",
                  self->last_time, time);
        return text_locate(self->text, err);
    }
    if (self->rows == 0) {
        self->shortest_step = INFINITY;
    } else {
        self->shortest_step = fmin(self->shortest_step, step);
        if (step > 0) {
            self->last_mark = (time_mark){time - step / 2, self->rows};
            self->first_mark = self->first_mark.row ? self->first_mark : self->last_mark;
        }
        if (step > self->longest_step) {
            self->longest_step = step;
            self->longest_step_line = text_line_number(self->text);
        }
    }
    self->last_time = time;
    return true;
}

/* Adds to `rows` if the line is a row of samples. */
static bool read_line(table *self, char *line, error *err)
{
    const csv_layout *layout = &self->layout;
    if (text_line_number(self->text) < layout->first_line || !line[strspn(line, " \t,;\"")] ||
        line[0] == '#') {
        return true;
    }
    const csv_row row = csv_split(line, layout->separator);
    double time = 0;
    double values[TRACK_MAX_CHANNELS] = {0};
    bool complete = layout->time_column == NO_COLUMN ||
                    read_cell(self, &row, (unsigned)layout->time_column, &time);
    for (unsigned i = 0; complete && i < layout->channels; i++) {
        complete = read_cell(self, &row, layout->channel_column[i], &values[i]);
    }
    if (!complete) {
        return true;
    }
    if (self->has_bad_line) {
        return FAIL(err, "%s; mend or remove the line", self->bad_line.text);
    }
    if (!note_time(self, time, err)) {
        return false;
    }
    for (unsigned i = 0; i < layout->channels; i++) {
        const bool usable = fabs(values[i]) < 1e30;
        self->overloads += !usable;
        self->values[i] = usable ? (float)values[i] : self->values[i];
    }
    self->rows++;
    return true;
}

static size_t pull_rows(void *user, stream *out, void *bytes)
{
    table *self = user;
    const size_t row_bytes = self->layout.channels * sizeof(float);
    size_t filled = 0;
    for (char *line;
         filled + row_bytes <= STREAM_PULL_BYTES && (line = text_next_line(self->text));) {
        const uint64_t rows = self->rows;
        if (!read_line(self, line, &out->failure)) {
            out->failed = true;
            return 0;
        }
        if (self->rows > rows) {
            memcpy((char *)bytes + filled, self->values, row_bytes);
            filled += row_bytes;
        }
    }
    out->failed |= !text_ok(self->text, &out->failure);
    stream_inherit_failure(out, self->file);
    return filled;
}

static void close_table(void *user)
{
    table *self = user;
    text_close(self->text);
    stream_close(self->file);
    free(self);
}

static bool find_rate(recording *self, const table *rows, error *err)
{
    double interval_s = rows->layout.interval_s;
    if (rows->last_mark.row > rows->first_mark.row) {
        const double step = (rows->last_mark.time - rows->first_mark.time) /
                            (double)(rows->last_mark.row - rows->first_mark.row);
        /* Where no time repeats, rounding makes one step at most twice another. */
        if (rows->shortest_step > 0 && rows->longest_step > 2.5 * step) {
            return FAIL(err, "%s:%lu: the time jumps by %.1f samples; export evenly spaced samples",
                        self->path, rows->longest_step_line, rows->longest_step / step);
        }
        const bool has_unit = rows->layout.time_unit_s > 0;
        interval_s = step * (has_unit ? rows->layout.time_unit_s : 1);
        self->trust = has_unit ? RATE_OF_TABLE : RATE_UNITLESS;
    }
    if (interval_s >= 1 / HIGHEST_RATE_HZ) {
        const double known = well_known_rate(1 / interval_s, RATE_TOLERANCE);
        self->rate_hz = known > 0                             ? known
                        : 1 / interval_s < TVPEMU_MIN_RATE_HZ ? 1 / interval_s
                                                              : round(1 / interval_s);
    }
    return true;
}

static bool read_rows(recording *self, const table *rows, error *err)
{
    if (!stream_find_size(self->samples.bytes)) {
        return self->samples.bytes->failed
                   ? FAIL(err, "%s", self->samples.bytes->failure.text)
                   : FAIL(err, "%s: it has more than the limit of %d million values; export fewer",
                          self->path, (int)(STREAM_KEEP_BYTES / sizeof(float) / 1000000));
    }
    if (rows->has_bad_line) {
        warn_to(&self->warnings, "%s; the table ends there, or is cut short", rows->bad_line.text);
    }
    if (rows->overloads > 0) {
        warn_to(&self->warnings,
                "%s: %" PRIu64 " values are out of the oscilloscope's range; each repeats the "
                "one before",
                self->path, rows->overloads);
    }
    return find_rate(self, rows, err) &&
           (self->rate_hz <= TVPEMU_MAX_RATE_HZ || average_down(self, err));
}

bool read_csv(recording *self, error *err)
{
    table *rows = allocate(sizeof *rows, err);
    if (!rows) {
        return false;
    }
    rows->file = self->samples.bytes;
    self->samples.bytes = NULL;
    if (!restart(rows, self->path, err) || !csv_find_layout(rows->text, &rows->layout, err) ||
        !restart(rows, self->path, err)) {
        close_table(rows);
        return false;
    }
    rows->file->keeping = false;
    self->container = "CSV";
    self->format_stated = self->decoded = true;
    self->trust = RATE_OF_TABLE;
    memcpy(self->channel_names, rows->layout.channel_names, sizeof self->channel_names);
    self->samples = (track){
        .format = SAMPLES_F32, .big_endian = HOST_IS_BIG_ENDIAN, .channels = rows->layout.channels};
    const stream_feed feed = {.pull = pull_rows, .close = close_table, .user = rows};
    self->samples.bytes = stream_from_feed(&feed, err);
    return self->samples.bytes && read_rows(self, rows, err);
}
