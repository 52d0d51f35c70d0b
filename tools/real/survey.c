#include "tools/real/survey.h"

#include <math.h>
#include <stdarg.h>
#include <string.h>

#include "tools/real/steps.h"
#include "util/interrupt.h"
#include "util/memory.h"

enum { MAX_LINES = 64, LINE_BYTES = 160, MAX_READ_BYTES = 256, SELECT_NS = 1000000 };

/* Two times agree within three fields, since the signal's phase is unknown, plus this share of the
 * shorter. */
#define PHASE_MS 60.0
#define TIME_TOLERANCE 0.25
#define QUESTION_MARK "# Question: "

/* The scripts, one after the other. The build makes this from questions/. */
static const char *const script_lines[] = {
#include "survey_lines.h"
    NULL};

typedef struct {
    bool asked;
    bool passed;
    double ms; /* since the last write */
    uint8_t bytes[MAX_READ_BYTES];
} answer;

typedef struct {
    chip_link *chip;
    const char *recipe;
    FILE *out;
    register_dump settings;
    const char *const *lines; /* of the question in hand */
    unsigned line_count;
    answer real[MAX_LINES];
    answer model[MAX_LINES];
    unsigned answers, differences;
    script_step step;
    uint8_t got[STEP_MAX_BYTES];
} survey;

static unsigned question_length(const char *const *lines)
{
    unsigned count = 1;
    while (lines[count] && strncmp(lines[count], QUESTION_MARK, strlen(QUESTION_MARK)) != 0) {
        count++;
    }
    return count;
}

static bool is_for(const char *const *lines, tvpemu_model model)
{
    char chips[LINE_BYTES];
    char name[LINE_BYTES];
    snprintf(chips, sizeof chips, "%s ", lines[1]);
    snprintf(name, sizeof name, " %s ", tvpemu_describe(model)->name);
    return strstr(chips, name) != NULL;
}

void survey_list(FILE *out, tvpemu_model model)
{
    for (const char *const *lines = script_lines; *lines; lines += question_length(lines)) {
        for (unsigned i = 0; is_for(lines, model) && i <= question_length(lines); i++) {
            fprintf(out, "%s\n", i < question_length(lines) ? lines[i] : "");
        }
    }
}

/* Each is read just before it is judged, since one write can change what a later register shows. */
static bool give_settings(const chip_link *link, const register_dump *settings, error *err)
{
    for (unsigned address = 0; address < DUMP_REGISTERS; address++) {
        const uint8_t *wanted = &settings->value[address];
        uint8_t now = 0;
        if (settings->state[address] == DUMP_READ &&
            (!link_read(link, (uint8_t)address, &now, 1, err) ||
             (now != *wanted && !link_write(link, (uint8_t)address, wanted, 1, err)))) {
            return false;
        }
    }
    return true;
}

static void ask(survey *self, chip_link *link, answer *answers)
{
    const script_step *step = &self->step;
    uint64_t write_ns = link_time_ns(link);
    error err;
    memset(answers, 0, MAX_LINES * sizeof answers[0]);
    for (unsigned i = 0; i < self->line_count && !interrupt_requested(); i++) {
        answer *given = &answers[i];
        given->asked = true;
        given->passed = steps_parse(self->lines[i], link->model, &self->step, &err) &&
                        steps_run(step, link, 0, self->got, &err);
        given->ms = (double)(link_time_ns(link) - write_ns) / 1e6;
        memcpy(given->bytes, self->got, sizeof given->bytes);
        write_ns = step->kind == STEP_WRITE ? link_time_ns(link) : write_ns;
        if (!given->passed && step->demand == MUST_PASS) {
            return;
        }
    }
}

/* A fresh model with the chip's settings, and the signal on the input that those select. */
static bool ask_model(survey *self, bool with_signal, error *err)
{
    const tvpemu_board_options options = {
        .size = sizeof options, .model = self->chip->model, .flags = TVPEMU_BOARD_NO_ENVIRONMENT};
    chip_link link = {.model = options.model,
                      .board = tvpemu_board_open(&options, err->text, sizeof err->text)};
    bool ok = link.board && give_settings(&link, &self->settings, err);
    if (ok && with_signal) {
        tvpemu_status status = {.size = sizeof status};
        tvpemu_board_wait(link.board, SELECT_NS);
        tvpemu_get_status(tvpemu_board_chip(link.board), &status);
        const tvpemu_source video = {.size = sizeof video,
                                     .input = tvpemu_input_name(link.model, status.input),
                                     .recipe = self->recipe};
        ok = tvpemu_board_plug(link.board, &video) == TVPEMU_OK ||
             FAIL(err, "--gen: %s", tvpemu_board_error(link.board));
    }
    if (ok) {
        ask(self, &link, self->model);
    }
    tvpemu_board_close(link.board);
    return ok;
}

__attribute__((format(printf, 3, 4))) static void report(survey *self, bool differs,
                                                         const char *format, ...)
{
    va_list values;
    va_start(values, format);
    fputs(differs ? "differs  " : "same     ", self->out);
    vfprintf(self->out, format, values);
    fputc('\n', self->out);
    va_end(values);
    self->answers++;
    self->differences += differs;
}

static void compare_reads(survey *self, const char *line, const answer *real, const answer *model)
{
    const script_step *step = &self->step;
    if (!memcmp(real->bytes, model->bytes, step->count)) {
        report(self, false, "%s", line);
    }
    for (size_t i = 0; i < step->count; i++) {
        if (real->bytes[i] != model->bytes[i]) {
            report(self, true, "%s: at %02Xh the chip read %02Xh, and the model %02Xh", line,
                   link_burst_address(self->chip->model, step->subaddress, i), real->bytes[i],
                   model->bytes[i]);
        }
    }
}

static void compare_line(survey *self, unsigned index)
{
    const char *line = self->lines[index];
    const answer *real = &self->real[index];
    const answer *model = &self->model[index];
    const script_step *step = &self->step;
    error err;
    if (!real->asked || !model->asked || !steps_parse(line, self->chip->model, &self->step, &err)) {
        return;
    }
    if (step->demand == MUST_PASS && step->kind == STEP_EXPECT) {
        if (!real->passed || !model->passed) {
            fprintf(self->out, "skipped  %s did not lock; check the signal and --gen\n",
                    real->passed ? "the model" : "the chip");
        }
    } else if (real->passed != model->passed) {
        report(self, true, "%s: it %s on the chip, and %s on the model", line,
               real->passed ? "passed" : "failed", model->passed ? "passed" : "failed");
    } else if (real->passed && step->kind == STEP_READ) {
        compare_reads(self, line, real, model);
    } else if (real->passed && step->kind == STEP_EXPECT && step->duration > 0) {
        report(self,
               fabs(real->ms - model->ms) > PHASE_MS + TIME_TOLERANCE * fmin(real->ms, model->ms),
               "%s: the chip took %.0f ms, and the model %.0f ms", line, real->ms, model->ms);
    } else if (step->demand != MUST_PASS || !real->passed) {
        report(self, false, "%s: it %s on both", line, real->passed ? "passed" : "failed");
    }
}

static bool put_question(survey *self, error *err)
{
    const bool needs_signal = !strcmp(self->lines[2], "# Needs a signal.");
    fprintf(self->out, "\n%s\n", self->lines[0]);
    if (needs_signal && !self->recipe) {
        fputs("skipped  connect a signal, and describe it with --gen\n", self->out);
        return true;
    }
    if (!ask_model(self, needs_signal, err)) {
        return false;
    }
    ask(self, self->chip, self->real);
    if (!give_settings(self->chip, &self->settings, err)) {
        error_prefix(err, "the chip's settings could not be put back, so reset it");
        return false;
    }
    for (unsigned i = 0; i < self->line_count; i++) {
        compare_line(self, i);
    }
    return !interrupt_requested() || FAIL(err, "interrupted; the chip has its settings back");
}

static void print_heading(const survey *self)
{
    const tvpemu_model_info *info = tvpemu_describe(self->chip->model);
    fprintf(self->out, "tvpemu-survey 1\ntvpemu %s\nchip %s\nrevision %u\nsignal %s\nsettings",
            tvpemu_version(), info->name, (unsigned)info->revision,
            self->recipe ? self->recipe : "none");
    for (unsigned address = 0; address < DUMP_REGISTERS; address++) {
        if (self->settings.state[address] == DUMP_READ) {
            fprintf(self->out, " %02x=%02x", address, self->settings.value[address]);
        }
    }
    fputc('\n', self->out);
}

bool survey_run(chip_link *chip, const char *recipe, FILE *out, error *err)
{
    survey *self = allocate(sizeof *self, err);
    if (!self) {
        return false;
    }
    self->chip = chip;
    self->recipe = recipe;
    self->out = out;
    /* The model is asked an empty question, to find a bad recipe before the chip is touched. */
    bool ok = link_dump(chip, link_is_setting, &self->settings, err) &&
              ask_model(self, recipe != NULL, err);
    if (ok) {
        print_heading(self);
    }
    for (self->lines = script_lines; ok && *self->lines; self->lines += self->line_count) {
        self->line_count = question_length(self->lines);
        ok = !is_for(self->lines, chip->model) ||
             (self->line_count <= MAX_LINES ? put_question(self, err)
                                            : FAIL(err, "a question has over %d lines", MAX_LINES));
    }
    if (ok) {
        fprintf(out, "\n%u of %u answers differ from the model's.\n", self->differences,
                self->answers);
    }
    free(self);
    return ok;
}
