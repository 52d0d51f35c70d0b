/* A script is kept as text and parsed again as it runs, so a long recording takes little memory. */
#include "board/scripts/language/script.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "board/scripts/language/step.h"

/* Signals past this many are closed after the check, and opened again when their turn comes. */
enum { MAX_OPEN_PLUGS = 8 };
/* More than any chip has inputs. */
enum { MAX_INPUT_LINES = 16 };

/* The signal of an `input` or `plug` line. */
typedef struct held_plug {
    struct held_plug *next;
    plug *signal; /* NULL once it has been plugged */
    unsigned long line;
    bool at_power_on;
} held_plug;

struct script {
    char *name;
    tvpemu_model model;
    char *text; /* the lines, each with its NUL */
    size_t size;
    unsigned long first_line;
    unsigned long chip_line;
    unsigned long last_action_line;
    unsigned long last_check_line;
    held_plug *plugs;
    held_plug **next_plug;
    unsigned input_count;
    unsigned plug_count;
    char line[TEXT_MAX_LINE_BYTES + 1]; /* being parsed */
    script_step step;
};

void script_free(script *self)
{
    if (!self) {
        return;
    }
    while (self->plugs) {
        held_plug *held = self->plugs;
        self->plugs = held->next;
        plug_free(held->signal);
        free(held);
    }
    free(self->name);
    free(self->text);
    free(self);
}

static bool hold_plug(script *self, unsigned long line, const session_options *options, error *err)
{
    plug *signal = self->step.signal;
    held_plug *held = malloc(sizeof *held);
    if (!held) {
        plug_free(signal);
        return FAIL(err, "out of memory");
    }
    *held = (held_plug){NULL, signal, line, self->step.kind == STEP_INPUT};
    *self->next_plug = held;
    self->next_plug = &held->next;
    if (held->at_power_on) {
        /* The command line may replace it, so it is opened later, before anything runs. */
        return ++self->input_count <= MAX_INPUT_LINES ||
               FAIL(err, "more than the limit of %d input lines; use plug", MAX_INPUT_LINES);
    }
    const bool ok = plug_open(signal, options->files, console_warnings(options->voice), err);
    if (++self->plug_count > MAX_OPEN_PLUGS) {
        plug_rest(signal);
    }
    return ok;
}

static bool describe_board(script *self, session_options *options, error *err)
{
    const script_step *step = &self->step;
    if (self->last_action_line) {
        return FAIL(err,
                    "version, chip, i2csel, crystal-error, cold, frames and input go before the "
                    "other commands%s",
                    step->kind == STEP_INPUT ? "; later, use plug" : "");
    }
    if (step->kind == STEP_CHIP && self->plugs) {
        return FAIL(err, "chip goes before input");
    }
    if (step->kind == STEP_CHIP && !options->chip.given) {
        options->chip.model = self->model = (tvpemu_model)step->amount;
    }
    options->i2csel |= step->kind == STEP_I2CSEL && step->amount;
    if (step->kind == STEP_CRYSTAL && !options->crystal.given) {
        options->crystal.error_ppb = step->crystal_error_ppb;
    }
    options->cold |= step->kind == STEP_COLD;
    if (step->kind == STEP_FRAMES && !options->frames) {
        options->frames = step->amount;
    }
    return true;
}

static bool check_line(script *self, char *text, unsigned long line, const char *folder,
                       session_options *options, error *err)
{
    const script_step *step = &self->step;
    if (!step_parse(text, self->model, folder, &self->step, err) ||
        (step->signal && !hold_plug(self, line, options, err))) {
        return false;
    }
    self->chip_line = step->kind == STEP_CHIP ? line : self->chip_line;
    if (step_describes_board(step)) {
        return describe_board(self, options, err);
    }
    self->last_action_line = step->kind == STEP_NOTHING ? self->last_action_line : line;
    self->last_check_line = step_is_check(step) ? line : self->last_check_line;
    return true;
}

static bool is_only(const char *line, const char *word)
{
    line += strspn(line, " \t");
    const size_t length = strlen(word);
    return !strncasecmp(line, word, length) && !line[length + strspn(line + length, " \t")];
}

static bool read_lines(script *self, text_reader *reader, const char *last_line, const char *folder,
                       session_options *options, error *err)
{
    FILE *store = open_memstream(&self->text, &self->size);
    if (!store) {
        return FAIL(err, "out of memory");
    }
    bool ok = true;
    size_t total = 0;
    while (ok) {
        char *text = text_next_line(reader);
        if (!text || (last_line && is_only(text, last_line))) {
            break;
        }
        total += fwrite(text, 1, strlen(text) + 1, store);
        ok = (total <= SCRIPT_MAX_BYTES ||
              FAIL(err, "the script is longer than the limit of %d MiB", SCRIPT_MAX_BYTES >> 20)) &&
             check_line(self, text, text_line_number(reader), folder, options, err);
    }
    const bool stored = !ferror(store);
    if (fclose(store) || !stored) {
        return FAIL(err, "out of memory");
    }
    return ok ? text_ok(reader, err) : text_locate(reader, err);
}

script *script_load(text_reader *reader, const char *last_line, const char *folder,
                    session_options *options, error *err)
{
    script *self = calloc(1, sizeof *self);
    char *name = strdup(text_name(reader));
    if (!self || !name) {
        free(self);
        free(name);
        error_set(err, "out of memory");
        return NULL;
    }
    self->name = name;
    self->model = options->chip.model;
    self->first_line = text_line_number(reader) + 1;
    self->next_plug = &self->plugs;
    if (!read_lines(self, reader, last_line, folder, options, err)) {
        script_free(self);
        return NULL;
    }
    return self;
}

static plug *release(held_plug *held)
{
    plug *signal = held->signal;
    held->signal = NULL;
    return signal;
}

bool script_plug_inputs(script *self, session *owner, plug *replacement, error *err)
{
    held_plug *held = self->plugs;
    if (replacement && held && held->at_power_on) {
        if (!replacement->named) {
            replacement->named = held->signal->named;
            replacement->input = held->signal->input;
        }
        held = held->next;
    }
    if (replacement && !session_plug(owner, replacement, err)) {
        return false;
    }
    for (; held && held->at_power_on; held = held->next) {
        if (!session_plug(owner, release(held), err)) {
            error_prefix(err, "%s:%lu", self->name, held->line);
            return false;
        }
    }
    return true;
}

/* The session has stopped with `line` not done. A check that did not run has not passed. */
static exit_status stopped_at(const script *self, const session *owner, unsigned long line,
                              error *err)
{
    if (!session_at_frame_limit(owner) || line > self->last_action_line) {
        return STATUS_DONE;
    }
    if (line > self->last_check_line) {
        warn_to(session_warnings(owner), "%s:%lu: the frame limit came before this line",
                self->name, line);
        return STATUS_DONE;
    }
    error_set(err, "%s:%lu: the frame limit came before this check was made; give more --frames",
              self->name, self->last_check_line);
    return STATUS_CHECK_FAILED;
}

static exit_status run_line(script *self, const char *text, session *owner, FILE *out, error *err)
{
    snprintf(self->line, sizeof self->line, "%s", text);
    if (!step_parse(self->line, self->model, NULL, &self->step, err)) {
        return STATUS_BAD_INPUT;
    }
    return step_run(&self->step, owner, out ? out : session_results(owner), err);
}

exit_status script_run(script *self, session *owner, FILE *out, error *err)
{
    if (!self->last_action_line) {
        warn_to(session_warnings(owner), "%s: has no commands to run", self->name);
    }
    held_plug *held = self->plugs;
    unsigned long line = self->first_line;
    for (size_t at = 0; at < self->size; at += strlen(self->text + at) + 1, line++) {
        if (!session_run_ns(owner, 0)) {
            return stopped_at(self, owner, line, err);
        }
        exit_status status = STATUS_DONE;
        if (held && held->line == line) {
            const bool ok = held->at_power_on || session_plug(owner, release(held), err);
            status = ok ? STATUS_DONE : STATUS_BAD_INPUT;
            held = held->next;
        } else {
            status = run_line(self, self->text + at, owner, out, err);
        }
        if (status && session_stopped(owner)) {
            return stopped_at(self, owner, line, err);
        }
        if (status) {
            error_prefix(err, "%s:%lu", self->name, line);
            return status;
        }
    }
    FILE *results = out ? out : session_results(owner);
    if (self->step.compared && results) {
        fprintf(results,
                "The model answers %" PRIu64 " of %" PRIu64 " captured transfers differently.\n",
                self->step.differing, self->step.compared);
    }
    return STATUS_DONE;
}

bool script_reads_stdin(const script *self)
{
    for (const held_plug *held = self->plugs; held; held = held->next) {
        if (held->signal->path && !strcmp(held->signal->path, "-")) {
            return true;
        }
    }
    return false;
}

void script_print(FILE *out, const script *self, const char *folder)
{
    if (folder) {
        fprintf(out, "chip %s\n", tvpemu_describe(self->model)->name);
    }
    const held_plug *held = self->plugs;
    unsigned long line = self->first_line;
    for (size_t at = 0; at < self->size; at += strlen(self->text + at) + 1, line++) {
        if (folder && line == self->chip_line) {
            continue;
        }
        if (folder && held && held->line == line) {
            fputs(held->at_power_on ? "input " : "plug ", out);
            plug_print(out, held->signal, folder);
            held = held->next;
        } else {
            fputs(self->text + at, out);
        }
        fputc('\n', out);
    }
}

exit_status session_execute(session *owner, const char *line, FILE *out, error *err)
{
    char *text = strdup(line);
    script_step step = {0};
    bool ok = text ? step_parse(text, session_model(owner), NULL, &step, err)
                   : FAIL(err, "out of memory");
    ok = ok && (!step_describes_board(&step) || FAIL(err, "that command can only open a script"));
    const exit_status status = ok ? step_run(&step, owner, out, err) : STATUS_BAD_INPUT;
    plug_free(step.signal);
    free(text);
    return status;
}
