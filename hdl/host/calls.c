/* What a bench can ask of an instance: signals, faults and the count of findings. */
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "hdl/host/instance.h"

__attribute__((format(printf, 2, 3))) static void fail(const hdl_instance *self, const char *format,
                                                       ...)
{
    char why[TVPEMU_MESSAGE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(why, sizeof why, format, arguments);
    va_end(arguments);
    tvpemu_board_fail(self->board, why);
}

static void plug_or_fail(const hdl_instance *self, const tvpemu_source *source)
{
    if (tvpemu_board_plug(self->board, source) != TVPEMU_OK) {
        fail(self, "%s", tvpemu_board_error(self->board));
    }
}

/* The parameters say all that there is to know of the file, so the board works nothing out. */
static void plug_file(const hdl_instance *self, const char *input, const char *path)
{
    if (!(self->rate_hz >= TVPEMU_MIN_RATE_HZ && self->rate_hz <= TVPEMU_MAX_RATE_HZ)) {
        fail(self, "RATE_HZ must be from 8.0e6 to 250.0e6");
        return;
    }
    if (self->sync_codes <= 0) {
        fail(self, "SYNC_CODES must be above 0");
        return;
    }
    if (access(path, R_OK) != 0) {
        fail(self, "%s: %s; give a file of samples, or a recipe that starts with --", path,
             strerror(errno));
        return;
    }
    const double nominal_sync = tvpemu_describe(tvpemu_board_model(self->board))->nominal_sync;
    char options[64];
    snprintf(options, sizeof options, "--no-invert --volts-per-unit %.12g",
             nominal_sync / self->sync_codes / TVPEMU_UNITS_PER_VOLT);
    plug_or_fail(self, &(tvpemu_source){.size = sizeof(tvpemu_source),
                                        .input = input,
                                        .path = path,
                                        .format = "s16",
                                        .options = options,
                                        .loop = self->loop,
                                        .rate_millihz = (uint64_t)(self->rate_hz * 1000)});
}

void tvpemu_hdl_plug(hdl_instance *self, int input, const char *text)
{
    if (!self->board) {
        return;
    }
    hdl_catch_up(self);
    const tvpemu_model model = tvpemu_board_model(self->board);
    const char *name = tvpemu_input_name(model, (unsigned)input);
    if (!name) {
        fail(self, "plug: the chip has no input %d; they are 0 to %d", input,
             tvpemu_describe(model)->input_count - 1);
    } else if (!text[0]) {
        tvpemu_board_unplug(self->board, name);
    } else if (!strncmp(text, "--", 2)) {
        plug_or_fail(
            self, &(tvpemu_source){.size = sizeof(tvpemu_source), .input = name, .recipe = text});
    } else {
        plug_file(self, name, text);
    }
}

void tvpemu_hdl_use_files(hdl_instance *self, const char *first, const char *second, double rate_hz,
                          int sync_codes, int loop)
{
    self->rate_hz = rate_hz;
    self->sync_codes = sync_codes;
    self->loop = loop;
    if (tvpemu_board_setting(self->board, TVPEMU_SETTING_INPUT) ||
        tvpemu_board_setting(self->board, "gen") || tvpemu_board_setting(self->board, "plug")) {
        return;
    }
    if (first[0]) {
        tvpemu_hdl_plug(self, 0, first);
    }
    if (second[0]) {
        tvpemu_hdl_plug(self, 1, second);
    }
}

void tvpemu_hdl_inject(hdl_instance *self, int fault, int amount)
{
    hdl_catch_up(self);
    if (self->board &&
        tvpemu_board_inject(self->board, (tvpemu_fault)fault, (uint32_t)amount) != TVPEMU_OK) {
        char why[TVPEMU_MESSAGE_BYTES];
        snprintf(why, sizeof why,
                 "inject: there is no fault %d; 0 is signal lost, 1 no acknowledge, 2 SDA stuck "
                 "and 3 a long stretch",
                 fault);
        tvpemu_board_warn(self->board, why);
    }
}

int tvpemu_hdl_findings(hdl_instance *self)
{
    if (!self->board) {
        return self->findings;
    }
    hdl_catch_up(self);
    tvpemu_board_review(self->board);
    unsigned count = 0;
    while (tvpemu_finding_at(self->chip, count)) {
        count++;
    }
    return (int)count;
}
