/* A session's beginning and end. */
#include <stdlib.h>

#include "board/report/json.h"
#include "board/report/summary.h"
#include "board/session/names.h"
#include "board/session/state.h"
#include "util/interrupt.h"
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

static void destroy(session *self)
{
    if (self->chip) {
        free_inputs(self);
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
    self->info = tvpemu_describe(options->chip.model);
    self->device = self->info->i2c_address[options->i2csel];
    self->bus_options = (tvpemu_bus_options){sizeof self->bus_options, BUS_DEFAULT_RATE_HZ,
                                             BUS_DEFAULT_TIMEOUT_US, false};
    if (!create_chip(self, err)) {
        destroy(self);
        return NULL;
    }
    self->facts = (run_facts){.model = options->chip.model, .chip = self->chip};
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
        warn_user("the input has no end, so decoding stops after %d frames; --frames sets that",
                  DEFAULT_FRAMES);
        set_frame_limit(self, DEFAULT_FRAMES);
    }
}

static bool open_optional(const char *path, outfile **file, error *err)
{
    *file = path ? outfile_open(path, err) : NULL;
    return *file || !path;
}

static bool open_files(session *self, error *err)
{
    const session_options *options = &self->options;
    if (!open_optional(options->report_path, &self->report_file, err) ||
        !open_optional(options->trace_path, &self->trace_file, err)) {
        return false;
    }
    self->trace = options->trace ? stderr : NULL;
    self->trace = self->trace_file ? outfile_stream(self->trace_file) : self->trace;
    if (!options->record_path) {
        return true;
    }
    self->record = record_open(options, err);
    /* The first signal goes first, since a replay's INPUT stands in for it. */
    if (self->first) {
        record_plug(self->record, 0, self->first->owner);
    }
    for (unsigned i = 0; i < MAX_INPUTS; i++) {
        const connection *input = &self->inputs[i];
        if (input->owner && input->owner->input == i && input != self->first) {
            record_plug(self->record, 0, input->owner);
        }
    }
    return self->record != NULL;
}

static bool write_register(session *self, tvpemu_write write, error *err)
{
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
    tvpemu_run_until(self->chip, self->info->ready_ns);
    bool ok = record_begin(self->record, tvpemu_clocks(self->chip), err);
    for (size_t i = 0; ok && i < options->silenced.count; i++) {
        session_silence(self, options->silenced.items[i]);
    }
    ok = ok && (!options->decoding || write_start_up(self, err));
    for (size_t i = 0; ok && i < options->sets.count; i++) {
        ok = write_register(self, options->sets.items[i], err);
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

FILE *session_results(session *self)
{
    progress_clear(&self->progress);
    return outfile_holds_stdout() ? stderr : stdout;
}

FILE *session_log(const session *self)
{
    return self->options.quiet ? NULL : stderr;
}

void session_complain(session *self, const error *err)
{
    progress_clear(&self->progress);
    fflush(stdout);
    error_report(err);
    if (!self->failure.text[0]) {
        self->failure = *err;
    }
}

static void close_watchers(session *self, bool keep)
{
    for (size_t i = 0; i < self->watcher_count; i++) {
        const session_watcher *watcher = &self->watchers[i];
        error err;
        if (watcher->close && !watcher->close(watcher->user, keep && !session_failed(self), &err)) {
            session_fail(self, &err);
        }
    }
    self->watcher_count = 0;
}

/* Prints the summary around the watchers' own lines, and makes the session's own checks. */
static bool conclude(session *self)
{
    const run_facts *facts = &self->facts;
    FILE *log = session_log(self);
    const bool unlocked = self->options.decoding && !facts->first_lock_ns;
    const bool broke_rules = self->options.strict && tvpemu_finding_at(self->chip, 0);
    if (log) {
        summary_signal(log, facts);
    }
    close_watchers(self, !unlocked);
    if (log || broke_rules) {
        summary_findings(stderr, facts);
    }
    if (log) {
        summary_causes(log, facts);
    }
    error err;
    facts_explain_no_lock(facts, err.text, sizeof err.text);
    const bool failed_to_lock = unlocked && facts->ending != ENDED_BY_USER;
    if (failed_to_lock) {
        error_prefix(&err, "never locked");
        session_complain(self, &err);
    } else if (log && !facts->first_lock_ns && facts->signal_count) {
        summary_line(log, "No lock", "%s", err.text);
    }
    if (broke_rules) {
        error_set(&err, "--strict: the findings above fail the run; --silence NAME allows one");
        session_complain(self, &err);
    }
    return !failed_to_lock && !broke_rules;
}

static void close_files(session *self, exit_status status)
{
    error err;
    if (!record_close(self->record, self->facts.clocks, &err)) {
        session_fail(self, &err);
    }
    if (self->report_file && !session_failed(self) &&
        !report_json(outfile_stream(self->report_file), &self->facts, status, self->failure.text,
                     &err)) {
        session_fail(self, &err);
    }
    outfile *const files[] = {self->trace_file, self->report_file};
    for (size_t i = 0; i < sizeof files / sizeof files[0]; i++) {
        if (session_failed(self)) {
            outfile_discard(files[i]);
        } else if (!outfile_commit(files[i], &err)) {
            session_fail(self, &err);
        }
    }
}

exit_status session_close(session *self, exit_status status)
{
    progress_clear(&self->progress);
    fflush(stdout);
    if (interrupt_requested()) {
        session_stop(self);
    }
    check_inputs(self);
    tvpemu_review(self->chip);
    bt656_flush(&self->receiver);
    if (status == STATUS_BAD_INPUT && !session_failed(self)) {
        session_fail(self, &(error){""}); /* the caller has said why */
    }
    if (session_failed(self)) {
        close_watchers(self, false);
    } else if (!conclude(self)) {
        status = STATUS_CHECK_FAILED;
    }
    close_files(self, status);
    if (session_failed(self)) {
        status = self->failure.text[0] ? error_report(&self->failure) : STATUS_BAD_INPUT;
    }
    destroy(self);
    return status;
}

void session_abandon(session *self)
{
    session_fail(self, &(error){""});
    self->failure.text[0] = '\0';
    session_close(self, STATUS_BAD_INPUT);
}
