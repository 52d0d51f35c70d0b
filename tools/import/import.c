#include "tools/import/import.h"

#include <math.h>

#include "tools/import/format.h"
#include "util/memory.h"

static const capture_format *const formats[] = {&vcd_format, &sigrok_format, &saleae_format,
                                                &ftrace_format};

bool format_number(const char *text, double *value)
{
    char *end = NULL;
    *value = strtod(text, &end);
    return end != text && !*end && fabs(*value) < 1e20;
}

/* Lines before the first that a format knows, such as a shell's prompt, are passed over. */
static const capture_format *recognise(text_reader *reader, char **line, error *err)
{
    while ((*line = text_next_line(reader))) {
        *line = text_trim(*line);
        for (size_t i = 0; i < sizeof formats / sizeof formats[0]; i++) {
            if (formats[i]->recognises(*line)) {
                return formats[i];
            }
        }
    }
    if (text_ok(reader, err)) {
        error_set(err,
                  "%s:1: %s is not a VCD, sigrok-cli's I2C annotations, a Saleae export or Linux's "
                  "i2c trace events; export the capture as one of those",
                  text_name(reader), text_line_number(reader) ? "this" : "an empty file");
    }
    return NULL;
}

static bool read_lines(text_reader *reader, char *line, const capture_format *format, void *state,
                       bus_traffic *bus, error *err)
{
    for (; line && !ferror(bus->writer.out); line = text_next_line(reader)) {
        if (!format->read_line(state, bus, text_trim(line), err)) {
            return text_locate(reader, err);
        }
    }
    if (!text_ok(reader, err)) {
        return false;
    }
    if (format->end && !format->end(state, bus, err)) {
        return text_locate(reader, err);
    }
    traffic_stop(bus);
    if (!writer_finish(&bus->writer, format->name, bus->end_s, err)) {
        error_prefix(err, "%s", text_name(reader));
        return false;
    }
    return true;
}

bool import_capture(text_reader *reader, const import_options *options, FILE *out, FILE *notes,
                    error *err)
{
    char *line = NULL;
    const capture_format *format = recognise(reader, &line, err);
    bus_traffic *bus = format ? allocate(sizeof *bus, err) : NULL;
    void *state = bus ? allocate(format->state_size, err) : NULL;
    bool ok = state && writer_open(&bus->writer, options, out, notes, err);
    if (ok) {
        bus->end_s = -INFINITY;
        ok = read_lines(reader, line, format, state, bus, err);
        writer_close(&bus->writer, !ok);
    }
    free(state);
    free(bus);
    return ok;
}
