#include "tools/import/writer.h"

#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>

#include "board/scripts/language/script.h"

enum { MAX_HELD_BYTES = 1 << 20 };

#define DEFAULT_RATE_HZ 400e3
#define RATE_TOLERANCE 0.03 /* what an analyser's sampling can add to a byte's length */
#define LONGEST_LEAD_S 10.0 /* a first time beyond this is a clock's reading, and not a wait */
#define USUAL_LEAD_S 1.0
#define TAIL_S 0.5 /* for the chip to lock, and show what the last write did */
#define LONGEST_S 9e6

__attribute__((format(printf, 2, 3))) static void put(script_writer *self, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    const int count = vfprintf(self->held ? self->held : self->out, format, values);
    va_end(values);
    self->size += count > 0 ? (uint64_t)count : 0;
}

void writer_warn(script_writer *self, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    fputs("tvpemu: warning: ", self->notes);
    vfprintf(self->notes, format, values);
    fputc('\n', self->notes);
    va_end(values);
}

bool writer_open(script_writer *self, const import_options *options, FILE *out, FILE *notes,
                 error *err)
{
    *self = (script_writer){.options = options,
                            .out = out,
                            .notes = notes,
                            .i2csel = options->i2csel,
                            .rate_hz = DEFAULT_RATE_HZ,
                            .subaddress = -1};
    self->held = open_memstream(&self->held_text, &self->held_size);
    return self->held || FAIL(err, "out of memory");
}

static const tvpemu_model_info *chip_of(const script_writer *self)
{
    return tvpemu_describe(self->options->model);
}

static void write_opening(script_writer *self)
{
    if (!self->held) {
        return;
    }
    fclose(self->held);
    self->held = NULL;
    put(self, "# A capture of a real bus. 'tvpemu run' replays it.\nversion 1\nchip %s\n%s%s",
        chip_of(self)->name, self->i2csel ? "i2csel 1\n" : "", self->options->cold ? "cold\n" : "");
    fwrite(self->held_text, 1, self->held_size, self->out);
}

static void put_time(script_writer *self, double time_s)
{
    if (!self->timed && !self->options->cold) {
        const double lead_s = time_s > LONGEST_LEAD_S ? USUAL_LEAD_S : time_s;
        self->origin_s = time_s - fmax(lead_s, chip_of(self)->ready_ns / 1e9);
    }
    self->timed = true;
    const double script_s = fmin(time_s - self->origin_s, LONGEST_S);
    if (script_s > self->last_s) {
        self->last_s = script_s;
        put(self, "at %.6fms\n", script_s * 1e3);
    }
}

static void put_rate(script_writer *self, double bit_s)
{
    static const double usual_hz[] = {100e3, 400e3, 1e6};
    double rate_hz = round(fmin(fmax(1 / bit_s, 1e3), 3.4e6) / 1e3) * 1e3;
    for (size_t i = 0; i < sizeof usual_hz / sizeof usual_hz[0]; i++) {
        rate_hz = fabs(rate_hz / usual_hz[i] - 1) <= RATE_TOLERANCE ? usual_hz[i] : rate_hz;
    }
    if (fabs(rate_hz / self->rate_hz - 1) > RATE_TOLERANCE) {
        self->rate_hz = rate_hz;
        put(self, "bus rate %.0fk\n", rate_hz / 1e3);
    }
}

void writer_pin(script_writer *self, double time_s, tvpemu_pin pin, bool high)
{
    if (!isnan(time_s)) {
        put_time(self, time_s);
    }
    self->has_pins = true;
    self->subaddress = -1;
    put(self, "drive %s %s\n", tvpemu_pin_name(self->options->model, pin), high ? "high" : "low");
    if (self->size > MAX_HELD_BYTES) {
        write_opening(self);
    }
}

/* Whether the bytes from `first` on are one message that went as a master means it to. */
static bool is_plain(const bus_transfer *transfer, size_t first, size_t end, bool read)
{
    bool plain = end >= first + 2 && end <= transfer->count;
    for (size_t i = first; plain && i < end; i++) {
        const bus_byte *byte = &transfer->bytes[i];
        const bus_answer wrong = read && i + 1 == end ? ANSWER_ACK : ANSWER_NACK;
        plain = byte->known && byte->is_address == (i == first) && byte->read == read &&
                byte->answer != wrong;
    }
    return plain;
}

static void put_values(script_writer *self, const bus_transfer *transfer, size_t first)
{
    for (size_t i = first; i < transfer->count; i++) {
        put(self, " %02x", transfer->bytes[i].value);
    }
    put(self, "\n");
}

static void put_steps(script_writer *self, const bus_transfer *transfer)
{
    static const char *const answers[] = {"", "=ack", "=nack"};
    put(self, "i2c");
    for (size_t i = 0; i < transfer->count; i++) {
        const bus_byte *byte = &transfer->bytes[i];
        const bool ends = i + 1 < transfer->count ? byte[1].is_address : transfer->stopped;
        if (byte->is_address || !byte->read) {
            put(self, "%s %02x%s", byte->is_address ? " start" : "", byte->value,
                answers[byte->answer]);
            continue;
        }
        put(self, (byte->answer ? byte->answer == ANSWER_NACK : ends) ? " last" : " read");
        if (byte->known) {
            put(self, "=%02x", byte->value);
        }
    }
    put(self, transfer->stopped ? " stop\n" : "\n");
}

static void put_transfer(script_writer *self, const bus_transfer *transfer)
{
    const size_t count = transfer->count;
    const bool whole = transfer->stopped && !transfer->continues_piece &&
                       transfer->device == chip_of(self)->i2c_address[self->i2csel];
    const int subaddress = self->subaddress;
    self->subaddress = -1;
    if (whole && is_plain(transfer, 0, count, false)) {
        /* A real chip may answer sooner after a reset than its datasheet promises. */
        put(self, self->has_pins || self->options->cold ? "try w" : "w");
        put_values(self, transfer, 1);
        self->subaddress = count == 2 ? transfer->bytes[1].value : -1;
    } else if (whole && is_plain(transfer, 0, 2, false) && is_plain(transfer, 2, count, true)) {
        put(self, "compare %02x", transfer->bytes[1].value);
        put_values(self, transfer, 3);
    } else if (whole && subaddress >= 0 && is_plain(transfer, 0, count, true)) {
        put(self, "compare %02x", (unsigned)subaddress);
        put_values(self, transfer, 1);
    } else {
        put_steps(self, transfer);
    }
}

bool writer_is_chips_address(const script_writer *self, unsigned device)
{
    return device == chip_of(self)->i2c_address[0] || device == chip_of(self)->i2c_address[1];
}

/* Its own two addresses, and what a driver makes of them by confusing 7 bits with 8. */
bool writer_is_for_chip(const script_writer *self, unsigned device)
{
    bool found = false;
    for (unsigned strap = 0; strap < 2; strap++) {
        const unsigned own = chip_of(self)->i2c_address[strap];
        found |= device == own || device == own >> 1 || device == (own << 1) % BUS_ADDRESSES;
    }
    return found;
}

/* What another device answered was not meant for the chip. What nobody did may have been. */
static bool is_wanted(script_writer *self, const bus_transfer *transfer)
{
    const uint8_t *own = chip_of(self)->i2c_address;
    if (!transfer->answered) {
        return writer_is_for_chip(self, transfer->device);
    }
    if (self->held && !self->options->strap_given) {
        self->i2csel = transfer->device == own[1];
    }
    return transfer->device == own[self->i2csel];
}

void writer_transfer(script_writer *self, const bus_transfer *transfer)
{
    if (!is_wanted(self, transfer)) {
        self->skipped[transfer->device] += !transfer->continues_piece;
        return;
    }
    if (transfer->answered || self->size > MAX_HELD_BYTES) {
        write_opening(self);
    }
    if (!transfer->continues_piece) {
        self->kept++;
        if (transfer->bit_s > 0) {
            put_rate(self, transfer->bit_s);
        }
        put_time(self, transfer->time_s);
    }
    put_transfer(self, transfer);
}

static void describe_skipped(const script_writer *self, char *text, size_t size)
{
    uint64_t total = 0;
    for (unsigned device = 0; device < BUS_ADDRESSES; device++) {
        total += self->skipped[device];
    }
    size_t used = (size_t)snprintf(text, size, "skipped %" PRIu64 " for other devices", total);
    const char *separator = ":";
    for (unsigned device = 0; device < BUS_ADDRESSES && used < size; device++) {
        if (self->skipped[device]) {
            used += (size_t)snprintf(text + used, size - used, "%s %" PRIu64 " at %02Xh", separator,
                                     self->skipped[device], device);
            separator = ",";
        }
    }
}

bool writer_finish(script_writer *self, const char *format_name, double end_s, error *err)
{
    const tvpemu_model_info *chip = chip_of(self);
    char skipped[2048];
    describe_skipped(self, skipped, sizeof skipped);
    if (self->kept == 0) {
        return FAIL(err,
                    "read as %s, it has no transfer for a %s at %02Xh or %02Xh (%.300s); check "
                    "--chip, and that SCL and SDA are not swapped",
                    format_name, chip->title, chip->i2c_address[0], chip->i2c_address[1], skipped);
    }
    write_opening(self);
    put_time(self, fmax(end_s, self->origin_s + self->last_s + TAIL_S));
    fprintf(self->notes, "Imported %" PRIu64 " transfer%s for the %s from %s, and %s.\n",
            self->kept, self->kept == 1 ? "" : "s", chip->title, format_name, skipped);
    put(self, "# The import %s.\n", skipped);
    if (self->size > SCRIPT_MAX_BYTES) {
        writer_warn(self,
                    "the script is longer than the %d MiB that 'tvpemu run' takes; import a "
                    "shorter part of the capture",
                    SCRIPT_MAX_BYTES >> 20);
    }
    return true;
}

void writer_close(script_writer *self, bool failed)
{
    if (self->held) {
        fclose(self->held);
    } else if (failed) {
        fputs("import-failed-here\n", self->out);
    }
    free(self->held_text);
}
