#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "board/outputs/files/sink.h"
#include "board/report/summary.h"
#include "util/memory.h"
#include "util/number.h"

/* The first is the default. */
static const sink_kind *const kinds[] = {
    &bt656_sink, &y4m_sink, &png_sink, &vcd_sink, &y16_sink, &yc16_sink, &t42_sink, &s16_sink,
};

enum { KIND_COUNT = sizeof kinds / sizeof kinds[0] };

static const sink_kind *kind_named(const char *name, size_t length)
{
    for (size_t i = 0; i < KIND_COUNT; i++) {
        if (strlen(kinds[i]->extension) == length &&
            !strncasecmp(name, kinds[i]->extension, length)) {
            return kinds[i];
        }
    }
    return NULL;
}

static bool is_stream(const char *path)
{
    struct stat file;
    return !strcmp(path, "-") || !strcmp(path, "/dev/stdout") ||
           (!stat(path, &file) && !S_ISREG(file.st_mode));
}

/* Steps *path past a "KIND:" prefix. */
static const sink_kind *kind_of(const char **path, error *err)
{
    const char *colon = strchr(*path, ':');
    const char *dot = strrchr(*path, '.');
    const sink_kind *kind = colon ? kind_named(*path, (size_t)(colon - *path)) : NULL;
    if (kind) {
        *path = colon + 1;
        return kind;
    }
    kind = dot ? kind_named(dot + 1, strlen(dot + 1)) : NULL;
    if (kind || is_stream(*path)) {
        return kind ? kind : kinds[0];
    }
    char all[128] = "";
    for (size_t i = 0; i < KIND_COUNT; i++) {
        snprintf(all + strlen(all), sizeof all - strlen(all), " .%s", kinds[i]->extension);
    }
    error_set(err, "'%s' has no known extension; end it in one of%s, or write 656:NAME", *path,
              all);
    return NULL;
}

static bool take_path(void *target, const char *value, error *err)
{
    const char *path = value;
    return kind_of(&path, err) && option_append(target, value, err);
}

static bool take_time(void *target, const char *value, error *err)
{
    return parse_duration(value, target, err);
}

const option_group output_group = {
    .title = "Outputs",
    .rows =
        (const option_row[]){
            {"output", "FILE",
             "by extension: .656 (the bus, a byte a clock), .y4m (video), .png (the last whole "
             "frame), .vcd (the pins), .y16 and .yc16 (the whole bus), .t42 (teletext), .s16 (the "
             "analog output); '-' is .656 on standard output, and a prefix, as in y4m:-, sets the "
             "kind; repeatable",
             take_path, offsetof(output_options, paths), 'o'},
            {"vcd-from", "TIME", "start the .vcd at this time after power-on, such as 200ms",
             take_time, offsetof(output_options, vcd_from_ns), 0},
            {"vcd-until", "TIME", "end it at this time", take_time,
             offsetof(output_options, vcd_until_ns), 0},
            {"vcd-pins", "NAMES", "keep only these in it, such as SCL,SDA or YOUT,HSYNC",
             option_text, offsetof(output_options, vcd_pins), 0},
            {0},
        },
};

static void check_file(void *state, session *owner)
{
    const sink *self = state;
    error err;
    if (!outfile_ok(self->file, &err)) {
        session_fail(owner, &err);
    } else if (outfile_stopped(self->file)) {
        session_stop(owner);
    }
}

/* A pipe's reader may be waiting for the rest, and the host for that reader. */
static void flush_file(void *state)
{
    const sink *self = state;
    fflush(self->out);
}

static bool close_sink(void *state, bool keep, error *err)
{
    sink *self = state;
    char description[512] = "";
    bool ok = self->kind->finish(state, keep, description, sizeof description, err);
    const bool replaces = outfile_replaces(self->file);
    /* A new file harms nothing, so what a failed run gave is kept. */
    const bool wanted = ok && description[0] && (keep || !replaces);
    FILE *log = session_failed(self->owner) ? NULL : session_log(self->owner);
    fflush(self->out);
    if (log && wanted && outfile_ok(self->file, err)) {
        summary_line(log, "Output", "%s: %s", outfile_path(self->file), description);
    } else if (ok && !wanted && !session_failed(self->owner)) {
        warn_to(session_warnings(self->owner), "%s was %s, because %s", outfile_path(self->file),
                replaces ? "left as it was" : "not written",
                keep ? self->kind->why_empty : "the chip did not lock");
    }
    if (wanted) {
        ok = outfile_keep(self->file, err);
    } else {
        outfile_discard(self->file);
    }
    free(self);
    return ok;
}

static bool attach(session *owner, const char *path, const output_options *options, error *err)
{
    const sink_kind *kind = kind_of(&path, err);
    if (!kind) {
        return false;
    }
    if (kind != &vcd_sink && !strcmp(path, "-") && isatty(STDOUT_FILENO)) {
        return FAIL(err, "standard output is a terminal; pipe it, or name a file");
    }
    sink *self = allocate(kind->size, err);
    if (!self) {
        return false;
    }
    *self = (sink){kind, owner, file_set_open(session_files(owner), path, err), NULL};
    self->out = self->file ? outfile_stream(self->file) : NULL;
    if (!self->file || (kind->start && !kind->start(self, options, err))) {
        outfile_discard(self->file);
        free(self);
        return false;
    }
    session_watcher watcher = kind->watcher;
    watcher.user = self;
    watcher.tick = check_file;
    watcher.stopped = flush_file;
    watcher.close = close_sink;
    watcher.has_audience = !kind->is_still && outfile_is_pipe(self->file);
    watcher.fills_disk = !kind->is_still && outfile_is_on_disk(self->file);
    return session_watch(owner, &watcher, err);
}

bool outputs_need_vbi(const output_options *options)
{
    for (size_t i = 0; i < options->paths.count; i++) {
        const char *path = options->paths.items[i];
        error ignored;
        if (kind_of(&path, &ignored) == &t42_sink) {
            return true;
        }
    }
    return false;
}

bool outputs_attach(session *owner, const output_options *options, error *err)
{
    for (size_t i = 0; i < options->paths.count; i++) {
        if (!attach(owner, options->paths.items[i], options, err)) {
            return false;
        }
    }
    return true;
}
