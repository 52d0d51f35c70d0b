/* A session's checks, its summary, and the end of its files. */
#include <stdlib.h>
#include <string.h>

#include "board/report/json.h"
#include "board/report/summary.h"
#include "board/session/state.h"
#include "util/interrupt.h"

void session_complain(session *self, const error *err)
{
    progress_clear(&self->progress);
    console_error(self->options.voice, err);
    self->check_failed = true;
    if (!self->failure.text[0]) {
        self->failure = *err;
    }
}

const char *session_failure(const session *self)
{
    return self->failure.text;
}

void session_explain(session *self, const tvpemu_cause *cause, bool fails)
{
    for (unsigned i = 0; i < self->host_cause_count; i++) {
        if (!strcmp(self->host_causes[i].name, cause->name)) {
            self->host_cause_fails[i] |= fails;
            return;
        }
    }
    char *texts = NULL;
    if (self->host_cause_count == MAX_HOST_CAUSES ||
        asprintf(&texts, "%s%c%s%c%s", cause->name, 0, cause->problem, 0, cause->fix) < 0) {
        self->check_failed |= fails;
        return;
    }
    const char *problem = strchr(texts, '\0') + 1;
    self->host_cause_fails[self->host_cause_count] = fails;
    self->host_causes[self->host_cause_count++] =
        (tvpemu_cause){.name = texts, .problem = problem, .fix = strchr(problem, '\0') + 1};
}

static void judge_host_causes(session *self)
{
    for (unsigned i = 0; i < self->host_cause_count; i++) {
        const tvpemu_cause *cause = &self->host_causes[i];
        if (self->host_cause_fails[i] || self->options.strict) {
            error err;
            error_set(&err, "%s: %s; %s", cause->name, cause->problem, cause->fix);
            session_complain(self, &err);
        }
    }
}

void close_watchers(session *self, bool keep)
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
static void conclude(session *self)
{
    const run_facts *facts = &self->facts;
    FILE *log = session_log(self);
    const bool unlocked = self->options.decoding && !facts->first_lock_ns;
    const bool broke_rules = self->options.strict && tvpemu_finding_at(self->chip, 0);
    if (log) {
        summary_signal(log, facts);
    }
    close_watchers(self, !unlocked);
    self->facts.host_causes = self->host_causes;
    self->facts.host_cause_count = self->host_cause_count;
    FILE *even_if_quiet = console_stream(self->options.voice, TVPEMU_MESSAGE_SUMMARY);
    if (log || (broke_rules && even_if_quiet)) {
        summary_findings(even_if_quiet, facts);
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
        summary_no_lock(log, facts);
    }
    if (broke_rules) {
        error_set(&err, "--strict: the findings above fail the run; --silence NAME allows one");
        session_complain(self, &err);
    }
    judge_host_causes(self);
}

static exit_status status_of(const session *self)
{
    return session_failed(self) ? STATUS_BAD_INPUT
           : self->check_failed ? STATUS_CHECK_FAILED
                                : STATUS_DONE;
}

static void complete_files(session *self)
{
    error err;
    if (!record_end(self->record, self->facts.clocks, &self->warnings, &err) ||
        (self->report_file && !session_failed(self) &&
         !report_json(outfile_stream(self->report_file), &self->facts, status_of(self),
                      self->failure.text, &err))) {
        session_fail(self, &err);
    }
    self->trace = NULL;
}

exit_status session_finish(session *self)
{
    progress_clear(&self->progress);
    if (console_prints(self->options.voice)) {
        fflush(console_stream(self->options.voice, TVPEMU_MESSAGE_READ));
    }
    if (interrupt_requested()) {
        session_stop(self);
    }
    check_inputs(self);
    tvpemu_review(self->chip);
    facts_conclude(&self->facts);
    bt656_flush(&self->receiver);
    if (session_failed(self)) {
        close_watchers(self, false);
    } else {
        conclude(self);
    }
    complete_files(self);
    self->stopped = true;
    if (session_failed(self) && self->failure.text[0]) {
        console_error(self->options.voice, &self->failure);
    }
    return status_of(self);
}
