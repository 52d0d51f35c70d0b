/* A session's beginning, and what it belongs to. */
#include <stdlib.h>

#include "board/report/trace.h"
#include "board/session/names.h"
#include "board/session/state.h"
#include "util/memory.h"

/* Of an endless signal, when nothing else would end the run. */
enum { DEFAULT_FRAMES = 50 };

static bool choose_kernels(tvpemu_kernels *kernels, error *err)
{
    const char *name = getenv("TVPEMU_KERNELS");
    if (*kernels == TVPEMU_KERNELS_BEST && name && *name && !find_kernels(name, kernels, err)) {
        error_prefix(err, "TVPEMU_KERNELS");
        return false;
    }
    return true;
}

static bool create_chip(session *self, error *err)
{
    const session_options *options = &self->options;
    tvpemu_options chip = {sizeof chip, options->chip.model, options->kernels, options->i2csel,
                           options->crystal.error_ppb};
    if (!choose_kernels(&chip.kernels, err)) {
        return false;
    }
    tvpemu_result result = tvpemu_create(&chip, &self->chip);
    if (result == TVPEMU_ERROR_UNSUPPORTED) {
        return FAIL(err, "this processor or this build lacks those kernels; try --kernels best");
    }
    result = result ? result : tvpemu_bus_create(&self->bus_options, &self->bus);
    result = result ? result : tvpemu_bus_attach(self->bus, self->chip);
    return !result || FAIL(err, "cannot create the chip: %s", tvpemu_result_text(result));
}

void session_destroy(session *self)
{
    if (!self) {
        return;
    }
    stop_for(self, ENDED_IN_FAILURE);
    close_watchers(self, false);
    free_inputs(self);
    record_free(self->record);
    for (unsigned i = 0; i < self->host_cause_count; i++) {
        free((char *)self->host_causes[i].name);
    }
    tvpemu_bus_destroy(self->bus);
    tvpemu_destroy(self->chip);
    framer_destroy(self->frames);
    free(self);
}

session *session_create(const session_options *options, error *err)
{
    session *self = allocate(sizeof *self, err);
    if (!self) {
        return NULL;
    }
    self->options = *options;
    self->warnings = console_warnings(options->voice);
    self->info = tvpemu_describe(options->chip.model);
    self->device = self->info->i2c_address[options->i2csel];
    self->bus_options = (tvpemu_bus_options){sizeof self->bus_options, BUS_DEFAULT_RATE_HZ,
                                             BUS_DEFAULT_TIMEOUT_US, false};
    if (!create_chip(self, err)) {
        session_destroy(self);
        return NULL;
    }
    self->facts =
        (run_facts){.model = options->chip.model, .chip = self->chip, .streams = options->streams};
    set_frame_limit(self, options->frames);
    watch_chip(self);
    return self;
}

static void limit_endless_signal(session *self)
{
    bool has_audience = false;
    bool fills_disk = false;
    for (size_t i = 0; i < self->watcher_count; i++) {
        has_audience |= self->watchers[i].has_audience;
        fills_disk |= self->watchers[i].fills_disk;
    }
    if (self->first->owner->endless && !self->options.frames && (fills_disk || !has_audience)) {
        warn_to(&self->warnings,
                "the input has no end, so decoding stops after %d frames; --frames sets that",
                DEFAULT_FRAMES);
        set_frame_limit(self, DEFAULT_FRAMES);
    }
}

static bool open_optional(const session *self, const char *path, outfile **file, error *err)
{
    *file = path ? file_set_open(self->options.files, path, err) : NULL;
    return *file || !path;
}

static bool open_recording(session *self, error *err)
{
    self->record = record_open(&self->options, err);
    /* The first signal goes first, since a replay's INPUT stands in for it. */
    bool ok =
        self->record && (!self->first || record_plug(self->record, 0, self->first->owner, err));
    for (unsigned i = 0; ok && i < MAX_INPUTS; i++) {
        const connection *input = &self->inputs[i];
        if (input->owner && input->owner->input == i && input != self->first) {
            ok = record_plug(self->record, 0, input->owner, err);
        }
    }
    return ok;
}

static bool open_files(session *self, error *err)
{
    const session_options *options = &self->options;
    if (!open_optional(self, options->report_path, &self->report_file, err) ||
        !open_optional(self, options->trace_path, &self->trace_file, err)) {
        return false;
    }
    if (self->trace_file) {
        self->trace = outfile_stream(self->trace_file);
    } else if (options->trace) {
        /* To ask for a trace is to ask for printing. */
        self->trace =
            options->voice ? console_stream(options->voice, TVPEMU_MESSAGE_TRACE) : stderr;
    }
    return !options->record_path || open_recording(self, err);
}

static bool write_register(session *self, tvpemu_write write, error *err)
{
    tvpemu_run_until(self->chip, self->info->ready_ns);
    const tvpemu_result result = session_write(self, write.address, &write.value, 1);
    return !result || FAIL(err, "writing %02x=%02x: %s", write.address, write.value,
                           tvpemu_result_text(result));
}

static bool write_start_up(session *self, error *err)
{
    const tvpemu_model model = self->facts.model;
    for (unsigned i = 0; tvpemu_startup_write(model, i); i++) {
        if (!write_register(self, *tvpemu_startup_write(model, i), err)) {
            return false;
        }
    }
    const tvpemu_route *route = self->first->owner->route;
    if (route->has_prepare && !write_register(self, route->prepare, err)) {
        return false;
    }
    return route == tvpemu_route_at(model, 0) || write_register(self, route->select, err);
}

bool session_start(session *self, error *err)
{
    const session_options *options = &self->options;
    self->started = true;
    if (options->decoding) {
        limit_endless_signal(self);
    }
    if (!open_files(self, err)) {
        return false;
    }
    if (options->progress && !options->quiet && self->trace != stderr) {
        progress_start(&self->progress);
    }
    if (!options->cold) {
        tvpemu_run_until(self->chip, self->info->ready_ns);
    }
    bool ok = record_begin(self->record, tvpemu_clocks(self->chip), err);
    for (size_t i = 0; ok && i < options->silenced.count; i++) {
        session_silence(self, options->silenced.items[i]);
    }
    return ok && (!options->decoding || write_start_up(self, err));
}

bool session_write_sets(session *self, error *err)
{
    const write_list *sets = &self->options.sets;
    if (sets->count) {
        tvpemu_run_until(self->chip, self->info->ready_ns); /* a cold board has not waited */
    }
    bool ok = true;
    for (size_t i = 0; ok && i < sets->count; i++) {
        ok = write_register(self, sets->items[i], err);
    }
    return ok;
}

const tvpemu_chip *session_chip(const session *self)
{
    return self->chip;
}

tvpemu_model session_model(const session *self)
{
    return self->facts.model;
}

uint64_t session_watched_ns(const session *self)
{
    return self->facts.time_ns;
}

file_set *session_files(const session *self)
{
    return self->options.files;
}

const warning_sink *session_warnings(const session *self)
{
    return &self->warnings;
}

void session_trace(session *self, const char *text)
{
    trace_event(self->trace, tvpemu_time_ns(self->chip), "%s", text);
}

FILE *session_results(session *self)
{
    const console *voice = self->options.voice;
    progress_clear(&self->progress);
    const bool displaced = console_prints(voice) && file_set_holds_stdout(self->options.files);
    return console_stream(voice, displaced ? TVPEMU_MESSAGE_SUMMARY : TVPEMU_MESSAGE_READ);
}

FILE *session_log(const session *self)
{
    return self->options.quiet ? NULL : console_stream(self->options.voice, TVPEMU_MESSAGE_SUMMARY);
}
